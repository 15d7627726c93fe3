/* The prompt's commands: its own, every header line, and every action that has a name. */
#include "src/base/random.h"
#include "src/header.h"
#include "ui/editor/model/actions.h"
#include "ui/editor/model/bindings.h"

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
    editor->after_save = THEN_QUIT;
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
    uint64_t seed = random_fresh_seed();
    if ((words_peek(words) && !parse_seed(words_take(words), &seed, job)) || !words_end(words, job))
        return false;
    solve_wish(editor, (Wish){TASK_GENERATE, solve_request(editor, seed), .announces = force});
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
    const char *name = words_take(words);
    return (name || job_fail(job, "a tile is missing")) && words_end(words, job) &&
           palette_choose(editor, name, job);
}

static bool run_level(Editor *editor, Words *words, bool force, Job *job) {
    char *name = words_take_rest(words);
    int number = 0;
    bool found = (*name || job_fail(job, "expected the number or the name of a level")) &&
                 file_find_level(editor, name, &number, job);
    if (found)
        file_go_to_level(editor, number, force);
    free(name);
    return found;
}

static bool run_overlay(Editor *editor, Words *words, bool force, Job *job) {
    (void)force;
    int overlay = OVERLAYS;
    if ((words_peek(words) &&
         !parse_choice(words_take(words), OVERLAY_NAMES, "overlay", &overlay, job)) ||
        !words_end(words, job))
        return false;
    act_overlay(editor, overlay);
    return true;
}

static const PromptCommand COMMANDS[] = {
    {"write", "w", "[FILE]", "saves, and carries on with that file", run_write, true},
    {"wq", NULL, "[FILE]", "saves and quits", run_write_quit, true},
    {"edit", "e", "FILE", "opens another level", run_edit, true},
    {"level", NULL, "N|NAME", "goes to another level of the file", run_level, false},
    {"generate", NULL, "[SEED]", "fills the map", run_generate, false},
    {"quit", "q", "", "quits; after any of these, ! skips the question", run_quit, false},
    {"goto", NULL, "X,Y", "moves the cursor", run_goto, false},
    {"brush", NULL, "NAME", "chooses the brush", run_brush, false},
    {"overlay", NULL, "[NAME]", "route, distance, unreachable, forced, zones or none", run_overlay,
     false},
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

bool command_takes_path(const char *name) {
    const PromptCommand *command = find_command(name);
    return (command && command->takes_path) || string_is(name, "space");
}

static int count_on(const RuleList *rules) {
    int count = 0;
    VEC_EACH (const Rule, rule, rules)
        count += rule->on;
    return count;
}

/* Says what a header line has cost, where that is more than it names. */
static void announce(Editor *editor, const char *name, int pins_before, Point size_before) {
    const Level *level = &editor->level;
    int lost = pins_before - editor_pin_count(editor);
    Text news = {0};
    if (string_is(name, "preset"))
        text_printf(&news, "replaced all rules with these %d, and g fills the map by them; ",
                    count_on(&level->rules));
    else if (level->map.width < size_before.x || level->map.height < size_before.y)
        text_add(&news, "the map is cut down; ");
    if (lost > 0)
        text_printf(&news, "%d pin%s lost; ", lost, plural(lost));
    if (news.length)
        editor_say(editor, "%su undoes it", news.data);
    editor->alarm = lost > 0;
    text_free(&news);
}

static bool run_header_line(Editor *editor, const char *line, const char *name, Job *job) {
    Level *level = &editor->level;
    if (!header_find(level, name))
        return job_fail(job, "unknown command '%.40s'; Tab completes, and ? lists them", name);
    const Schema *kind = level->schema;
    int pins = editor_pin_count(editor);
    Point size = {level->map.width, level->map.height};
    if (!header_edit(level, line, job))
        return false;
    if (!editor_edited(editor, false))
        return true;
    announce(editor, name, pins, size);
    if (level->schema != kind || string_is(name, "space"))
        solve_wish(editor, (Wish){TASK_GENERATE, {.seed = random_fresh_seed()}, .amends = true});
    return true;
}

/* A `pattern` line with no rows takes those of the selection. */
static bool run_pattern(Editor *editor, const char *name, Job *job) {
    Level *level = &editor->level;
    Rect part = editor_selection(editor);
    Text line = {0};
    bool made =
        (editor->selecting || job_fail(job, "select the pattern first with v, or give its rows")) &&
        pattern_line(name, &level->map, part, &level->tiles, &level->tiles, &line, job) &&
        run_header_line(editor, line.data, "pattern", job);
    text_free(&line);
    if (!made)
        return false;
    editor->selecting = false;
    editor_say(editor,
               "The pattern %s is %dx%d. Make a rule of it? (c the level contains it, f forbid it, "
               "l draw walls like it, n no rule)",
               name, rect_width(part), rect_height(part));
    editor_ask(editor, ASK_PATTERN, name);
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
    if (string_is(name, "pattern") && words->all.count == 2)
        return run_pattern(editor, words_take(words), job);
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
