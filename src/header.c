#include "src/header.h"

#include "src/base/file.h"
#include "src/preset.h"
#include "src/stock.h"

#include <inttypes.h>
#include <string.h>

bool header_parse_kind(const Schema *const *catalog, const char *name, const Schema **schema,
                       Job *job) {
    const char *names[16] = {0};
    for (int i = 0; catalog[i]; i++)
        names[i] = catalog[i]->name;
    int index = 0;
    bool known = parse_choice(name, names, "kind", &index, job);
    *schema = catalog[index];
    return known;
}

static bool apply_kind(Level *level, Words *words, Job *job) {
    const Schema *schema = NULL;
    if (!header_parse_kind(level->catalog, words_take(words), &schema, job))
        return false;
    if (schema != level->schema)
        level_set_schema(level, schema);
    return true;
}

static bool apply_size(Level *level, Words *words, Job *job) {
    int width = 0, height = 0;
    return parse_size(words_take(words), &width, &height, job) &&
           level_resize(level, level_side_in_tiles(level, width),
                        level_side_in_tiles(level, height), job);
}

static bool apply_seed(Level *level, Words *words, Job *job) {
    return level->has_seed = parse_seed(words_take(words), &level->seed, job);
}

static bool apply_look(Level *level, Words *words, Job *job) {
    if (!level->schema->looks)
        return job_fail(job, "the %s kind has no looks", level->schema->name);
    return parse_choice(words_take(words), level->schema->looks, "look", &level->look, job);
}

static bool apply_preset(Level *level, Words *words, Job *job) {
    return preset_apply(level, words_take(words), header_apply, job);
}

static bool apply_rule(Level *level, Words *words, Job *job) {
    return rule_line_apply(level, words, job);
}

static bool apply_tile(Level *level, Words *words, Job *job) {
    if (level->tiles.numbered)
        return job_fail(job, "the %s kind has numbers, and no glyphs", level->schema->name);
    return tileset_declare(&level->tiles, words, job);
}

static bool has_mechanics(const Level *level, Job *job) {
    return level->tiles.mechanics ||
           job_fail(job, "the %s kind is played in one way only", level->schema->name);
}

static bool apply_moves(Level *level, Words *words, Job *job) {
    return has_mechanics(level, job) && tileset_set_moves(&level->tiles, words, job);
}

static bool apply_holding(Level *level, Words *words, Job *job) {
    return has_mechanics(level, job) && tileset_set_holding(&level->tiles, words, job);
}

static bool apply_win(Level *level, Words *words, Job *job) {
    return has_mechanics(level, job) && tileset_set_win(&level->tiles, words, job);
}

static bool apply_stock(Level *level, Words *words, Job *job) {
    if (!level->tiles.mechanics)
        return job_fail(job, "the %s kind has no stock tiles", level->schema->name);
    if (string_is(words_peek(words), "all")) {
        words_take(words);
        stock_add_all(&level->tiles);
        return true;
    }
    bool added = true;
    do
        added = stock_add(&level->tiles, words_take(words), &(TileId){0}, job);
    while (added && words_peek(words));
    return added;
}

const Directive HEADER_DIRECTIVES[] = {
    {.name = "kind", .usage = "KIND", .help = "the kind of level", .apply = apply_kind},
    {.name = "size", .usage = "WxH", .help = "the size; pins stay in place", .apply = apply_size},
    {.name = "seed", .usage = "N", .help = "which level comes out", .apply = apply_seed},
    {.name = "look", .usage = "LOOK", .help = "rooms, caves or tunnels", .apply = apply_look},
    {.name = "preset", .usage = "PRESET", .help = "replaces all rules", .apply = apply_preset},
    {.name = "rule", .usage = "NAME [ARGS] [on|off]", .help = "sets a rule", .apply = apply_rule},
    {.name = "tile",
     .usage = "GLYPH NAME [PROPS]",
     .help = "adds a tile",
     .apply = apply_tile,
     .early = true},
    {.name = "stock",
     .usage = "all|NAME...",
     .help = "adds stock tiles",
     .apply = apply_stock,
     .early = true},
    {.name = "moves",
     .usage = "4|8 [squeeze]",
     .help = "allows diagonal steps, or not",
     .apply = apply_moves,
     .early = true},
    {.name = "holding",
     .usage = "ITEM [N]",
     .help = "what the player sets out with",
     .apply = apply_holding,
     .early = true},
    {.name = "win",
     .usage = "exit|goals|none",
     .help = "what ends the play",
     .apply = apply_win,
     .early = true},
    {0},
};

static const Directive *find_in(const Directive *directives, const char *name) {
    for (const Directive *directive = directives; directive && directive->name; directive++)
        if (string_is(name, directive->name))
            return directive;
    return NULL;
}

/* `schema` becomes the kind that the level has to be for this directive. */
static const Directive *find_directive(const Level *level, const char *name,
                                       const Schema **schema) {
    *schema = level->schema;
    const Directive *found = find_in(HEADER_DIRECTIVES, name);
    found = found ? found : find_in(level->schema->directives, name);
    for (const Schema *const *other = level->catalog; !found && *other; other++) {
        const Directive *foreign = find_in((*other)->directives, name);
        if (foreign && foreign->implies_kind) {
            *schema = *other;
            found = foreign;
        }
    }
    return found;
}

const Directive *header_find(const Level *level, const char *name) {
    const Schema *schema = NULL;
    return find_directive(level, name, &schema);
}

bool header_apply(Level *level, const char *line, Job *job) {
    Words words = words_split(line);
    const char *name = words_take(&words);
    const Schema *schema = NULL;
    const Directive *directive = find_directive(level, name, &schema);
    if (directive && schema != level->schema)
        level_set_schema(level, schema);
    bool applied = directive ? directive->apply(level, &words, job) && words_end(&words, job)
                             : job_fail(job, "the %s kind has no setting called '%.60s'",
                                        level->schema->name, name ? name : "");
    if (!applied && !job->error.file[0])
        job->error.column = words_column(&words);
    words_free(&words);
    return applied;
}

bool header_edit(Level *level, const char *line, Job *job) {
    Level edited = level_copy(level);
    line += strspn(line, " \t");
    bool derives = !string_starts(line, "rule ") && !string_starts(line, "seed ");
    bool applied = header_apply(&edited, line, job) && (!derives || level_derive(&edited, job));
    if (applied && edited.schema != level->schema)
        level_adopt(&edited, PURPOSE_FILL, true, job);
    level_free(applied ? level : &edited);
    if (applied)
        *level = edited;
    return applied;
}

void header_format_tiles(const Level *level, const char *file, Text *out) {
    VEC_EACH (const Setting, setting, &level->settings) {
        const char *rest = setting->line + setting->path_at;
        char *shown = setting->path_at && file ? path_seen_from(file, rest) : mem_string(rest);
        text_printf(out, "%.*s%s\n", setting->path_at, setting->line, shown);
        free(shown);
    }
    tileset_format(&level->tiles, out);
}

void header_format_meaning(const Level *level, const char *file, Text *out) {
    if (level->schema != level->catalog[0])
        text_printf(out, "kind %s\n", level->schema->name);
    header_format_tiles(level, file, out);
}

void header_format(const Level *level, const char *file, Text *out) {
    text_printf(out, "kind %s\n", level->schema->name);
    if (level->has_seed)
        text_printf(out, "seed %" PRIu64 "\n", level->seed);
    if (level->schema->looks)
        text_printf(out, "look %s\n", level->schema->looks[level->look]);
    header_format_tiles(level, file, out);
    patterns_format(&level->patterns, &level->tiles, out);
    VEC_EACH (const Rule, rule, &level->rules) {
        text_add(out, "rule ");
        rule_format(rule, &level->tiles, out);
        text_add(out, rule->on ? "\n" : " off\n");
    }
}
