/* The prompt's commands: its own, every header line, and every action that has a name. */
#include "src/base/random.h"
#include "src/header.h"
#include "ui/editor/model/model.h"

#include <string.h>

typedef struct {
    const char *name, *alias, *usage, *help;
    bool (*run)(Editor *editor, Words *words, bool force, Job *job);
    bool takes_path;
} PromptCommand;

/* NULL if none is given. */
static char *take_path(Words *words) {
    char *typed = words_take_rest(words);
    const char *home = getenv("HOME");
    bool from_home = home && string_starts(typed, "~/");
    char *path = *typed ? string_printf("%s%s", from_home ? home : "", typed + from_home) : NULL;
    free(typed);
    return path;
}

static bool run_write(Editor *editor, Words *words, bool force, Job *job) {
    (void)job;
    char *path = take_path(words);
    file_save(editor, path, force);
    free(path);
    return true;
}

static bool run_write_quit(Editor *editor, Words *words, bool force, Job *job) {
    editor->quit_after_save = true;
    return run_write(editor, words, force, job);
}

static bool run_edit(Editor *editor, Words *words, bool force, Job *job) {
    char *path = words_peek(words) ? take_path(words) : mem_string(editor->document.path);
    if (!path)
        return job_fail(job, "expected the name of a file");
    file_open(editor, path, force);
    free(path);
    return true;
}

static bool run_quit(Editor *editor, Words *words, bool force, Job *job) {
    if (!words_end(words, job))
        return false;
    editor_quit(editor, force);
    return true;
}

static bool run_generate(Editor *editor, Words *words, bool force, Job *job) {
    (void)force;
    uint64_t seed = random_fresh_seed();
    if ((words_peek(words) && !parse_seed(words_take(words), &seed, job)) || !words_end(words, job))
        return false;
    solve_with_seed(editor, seed);
    return true;
}

static bool run_goto(Editor *editor, Words *words, bool force, Job *job) {
    (void)force;
    const Grid *map = &editor->level.map;
    Point at = {0};
    if (!parse_point(words_take(words), &at, job) || !words_end(words, job))
        return false;
    if (!grid_contains(map, at))
        return job_fail(job, POINT_FORMAT " is outside the map, which is %dx%d", POINT_ARGS(at),
                        map->width, map->height);
    editor_move_to(editor, at);
    return true;
}

static bool run_brush(Editor *editor, Words *words, bool force, Job *job) {
    (void)force;
    TileId tile = 0;
    if (!tileset_parse(&editor->level.tiles, words_take(words), &tile, job) ||
        !words_end(words, job))
        return false;
    editor->brush = tile == TILE_FREE ? editor->brush : tile;
    return tile != TILE_FREE || job_fail(job, "free is no brush: x frees");
}

static const PromptCommand COMMANDS[] = {
    {"write", "w", "[FILE]", "saves, and carries on with that file", run_write, true},
    {"wq", NULL, "[FILE]", "saves and quits", run_write_quit, true},
    {"edit", "e", "FILE", "opens another level", run_edit, true},
    {"quit", "q", "", "quits; after any of these four, ! skips the question", run_quit, false},
    {"generate", NULL, "[SEED]", "fills the map", run_generate, false},
    {"goto", NULL, "X,Y", "moves the cursor", run_goto, false},
    {"brush", NULL, "NAME", "chooses the brush", run_brush, false},
};

static const PromptCommand *find_command(const char *word) {
    size_t length = strcspn(word, "!");
    for (const PromptCommand *command = COMMANDS; command < COMMANDS + LENGTH(COMMANDS); command++)
        for (int i = 0; i < 2; i++) {
            const char *name = i ? command->alias : command->name;
            if (name && strlen(name) == length && strncmp(name, word, length) == 0)
                return command;
        }
    return NULL;
}

static bool run_header_line(Editor *editor, const char *line, const char *name, Job *job) {
    if (!header_find(&editor->level, name))
        return job_fail(job, "unknown command '%.40s'; Tab completes, and ? lists them", name);
    const Schema *kind = editor->level.schema;
    if (!header_edit(&editor->level, line, job))
        return false;
    bool new_kind = editor->level.schema != kind || string_is(name, "space");
    if (editor_edited(editor, false) && new_kind) {
        solve_with_seed(editor, random_fresh_seed());
        editor->amends = true;
    }
    return true;
}

static bool run_words(Editor *editor, Words *words, Job *job) {
    const char *name = words_take(words);
    if (!name)
        return true;
    const PromptCommand *command = find_command(name);
    if (command)
        return command->run(editor, words, strchr(name, '!'), job);
    for (const Action *action = ACTIONS; action->run; action++) {
        if (string_is(action->name, name)) {
            if (!words_end(words, job))
                return false;
            action->run(editor, action->argument);
            return true;
        }
    }
    return run_header_line(editor, words->line, name, job);
}

void command_run(Editor *editor, const char *line) {
    Words words = words_split(line);
    Job job = job_start(editor->time_limit);
    editor->mode = editor->mode == MODE_PROMPT ? editor->mode_before : editor->mode;
    text_clear(&editor->message);
    editor_hear(editor, &job, run_words(editor, &words, &job));
    job_free(&job);
    words_free(&words);
}

void commands_describe(const Editor *editor, StringList *lines) {
    for (const PromptCommand *command = COMMANDS; command < COMMANDS + LENGTH(COMMANDS); command++)
        VEC_PUSH(lines, string_printf("%s %s\t%s", command->name, command->usage, command->help));
    for (const Directive *line = HEADER_DIRECTIVES; line->name; line++)
        VEC_PUSH(lines, string_printf("%s %s\t%s", line->name, line->usage, line->help));
    for (const Schema *const *kind = editor->level.catalog; *kind; kind++)
        for (const Directive *line = (*kind)->directives; line && line->name; line++)
            if (header_find(&editor->level, line->name) == line)
                VEC_PUSH(lines, string_printf("%s %s\t%s", line->name, line->usage, line->help));
}

static void add_all(StringList *words, const char *const *choices) {
    for (; choices && *choices; choices++)
        strings_add(words, *choices);
}

static void add_tile_names(const Level *level, StringList *words) {
    for (int tile = 0; tile < level->tiles.count; tile++)
        strings_add(words, level->tiles.tiles[tile].name);
}

static void complete_rule(const Level *level, const Words *typed, StringList *words) {
    int arg = typed->all.count - 2;
    for (const RuleType *const *type = level->schema->rules; *type; type++) {
        if (arg < 0 && (*type)->name)
            strings_add(words, (*type)->name);
        if (arg < 0 || arg >= RULE_ARGS_MAX || !string_is((*type)->name, typed->all.items[1]))
            continue;
        if ((*type)->args[arg] == ARG_TILE)
            add_tile_names(level, words);
        add_all(words, arg == 0 ? (*type)->choices : NULL);
    }
    VEC_EACH (const Rule, rule, &level->rules)
        if (arg < 0 && !rule->type->name)
            strings_add(words, rule->word);
    add_all(words, words->count ? NULL : (const char *const[]){"on", "off", NULL});
}

static void complete_command(const Editor *editor, StringList *words) {
    commands_describe(editor, words);
    VEC_EACH (char *, line, words)
        (*line)[strcspn(*line, " ")] = '\0';
    for (const Action *action = ACTIONS; action->run; action++)
        if (action->name)
            strings_add(words, action->name);
}

bool command_complete(const Editor *editor, const char *before, StringList *words) {
    const Level *level = &editor->level;
    Words typed = words_split(before);
    const char *name = words_take(&typed);
    const PromptCommand *command = name ? find_command(name) : NULL;
    bool path = (command && command->takes_path) || string_is(name, "space");
    if (!name)
        complete_command(editor, words);
    if (string_is(name, "rule"))
        complete_rule(level, &typed, words);
    if (string_is(name, "brush") || (string_is(name, "tile") && typed.all.count == 2))
        add_tile_names(level, words);
    add_all(words, string_is(name, "look") ? level->schema->looks : NULL);
    for (const Preset *preset = level->schema->presets;
         string_is(name, "preset") && preset && preset->name; preset++)
        strings_add(words, preset->name);
    for (const Schema *const *kind = level->catalog; string_is(name, "kind") && *kind; kind++)
        strings_add(words, (*kind)->name);
    words_free(&typed);
    return !path;
}
