#include "src/level_options.h"

#include "src/header.h"
#include "src/stock.h"

#include <string.h>

/* The sorts of line, as bits. */
enum { KIND = 1, TILES = 2, SIZE = 4, PRESET = 8, RULE = 16, PATTERN = 32, OTHER = 64 };

void outer_lines_add(OuterLines *lines, const char *text, const char *file, int number) {
    VEC_PUSH(lines, (OuterLine){mem_string(text), mem_string(file), number, true});
}

static char *option_place(const char *option, const char *value) {
    return string_printf("--%s '%.80s'", option, value);
}

static bool fail_in_option(const char *option, const char *value, Job *job) {
    char *place = option_place(option, value);
    job_locate(job, place, 0, 0);
    free(place);
    return false;
}

static void add_option(OuterLines *lines, const char *option, const char *value) {
    if (!value)
        return;
    char *text =
        string_is(option, "set") ? mem_string(value) : string_printf("%s %s", option, value);
    VEC_PUSH(lines, (OuterLine){.text = text, .place = option_place(option, value)});
}

static void add_repeated(OuterLines *lines, const char *option, const StringList *values) {
    VEC_EACH (char *const, value, values)
        add_option(lines, option, *value);
}

void outer_lines_add_options(OuterLines *lines, const LevelOptions *options) {
    add_option(lines, "kind", options->kind);
    add_repeated(lines, "space", &options->spaces);
    add_repeated(lines, "const", &options->constants);
    add_repeated(lines, "tile", &options->tiles);
    add_option(lines, "size", options->size);
    add_option(lines, "seed", options->seed);
    add_option(lines, "look", options->look);
    add_option(lines, "preset", options->preset);
    add_repeated(lines, "set", &options->lines);
    add_repeated(lines, "rule", &options->rules);
}

void outer_lines_free(OuterLines *lines) {
    VEC_EACH (OuterLine, line, lines) {
        free(line->text);
        free(line->place);
    }
    VEC_FREE(lines);
}

/* Without a level, lines that define tiles are not told from others. */
static int sort_of(const OuterLine *line, const Level *level) {
    Words words = words_split(line->text);
    const char *name = words_take(&words);
    const Directive *directive = level ? header_find(level, name) : NULL;
    int sort = string_is(name, "kind")         ? KIND
               : string_is(name, "size")       ? SIZE
               : string_is(name, "preset")     ? PRESET
               : string_is(name, "rule")       ? RULE
               : string_is(name, "pattern")    ? PATTERN
               : directive && directive->early ? TILES
                                               : OTHER;
    words_free(&words);
    return sort;
}

static bool apply_line(const OuterLine *line, Level *level, Job *job) {
    char *file = level->origin.path; /* a path in the line is not relative to the level's file */
    level->origin.path = line->in_file ? line->place : NULL;
    bool applied = header_apply(level, line->text, job);
    level->origin.path = file;
    if (!applied)
        job_locate(job, line->place, line->number, 0);
    return applied;
}

static bool apply_sorts(const OuterLines *lines, int sorts, Level *level, Job *job) {
    VEC_EACH (const OuterLine, line, lines)
        if (sort_of(line, level) & sorts && !apply_line(line, level, job))
            return false;
    return true;
}

static bool have_sort(const OuterLines *lines, int sorts) {
    VEC_EACH (const OuterLine, line, lines)
        if (sort_of(line, NULL) & sorts)
            return true;
    return false;
}

bool outer_lines_have_kind(const OuterLines *lines) {
    return have_sort(lines, KIND);
}

bool outer_lines_choose_kind(const OuterLines *lines, Level *level, Job *job) {
    return apply_sorts(lines, KIND, level, job);
}

/* A rule or a preset may bring in stock tiles, which the grids can then use. The lines themselves
 * have their turn later, and so do their errors. */
static void take_tiles_of_rules(const OuterLines *lines, Level *level, const Job *job) {
    Level scratch = level_copy(level);
    Job quiet = job_within(job);
    VEC_EACH (const OuterLine, line, lines)
        if (sort_of(line, level) & (PRESET | RULE))
            apply_line(line, &scratch, &quiet);
    level->tiles = scratch.tiles;
    job_free(&quiet);
    level_free(&scratch);
}

static bool apply_sample(const Sample *sample, Level *level, Job *job) {
    const Level *from = &sample->level;
    Text line = {0};
    bool applied = pattern_line(sample->name, &from->map, grid_rect(&from->map), &from->tiles,
                                &level->tiles, &line, job) &&
                   header_apply(level, line.data, job);
    text_free(&line);
    return applied || fail_in_option("pattern", sample->name, job);
}

/* This is done twice: the file's rules may name them, and they replace the file's own patterns. */
static bool apply_patterns(const OuterLines *lines, const SampleList *samples, Level *level,
                           Job *job) {
    VEC_EACH (const Sample, sample, samples)
        if (!apply_sample(sample, level, job))
            return false;
    return apply_sorts(lines, PATTERN, level, job);
}

bool outer_lines_define_tiles(const OuterLines *lines, const SampleList *samples, Level *level,
                              Job *job) {
    if (!apply_sorts(lines, TILES, level, job) || !level_derive(level, job))
        return false;
    if (have_sort(lines, PRESET | RULE))
        take_tiles_of_rules(lines, level, job);
    return apply_patterns(lines, samples, level, job);
}

static bool parse_place(const char *word, const Grid *map, Point *at, Job *job) {
    return parse_point(word, at, job) &&
           (grid_contains(map, *at) ||
            job_fail(job, "that is outside the map, which is %dx%d", map->width, map->height));
}

static bool apply_pin(Level *level, const char *pin, Job *job) {
    char *place = mem_string(pin), *glyph = strchr(place, '=');
    Point at = {0};
    TileId tile = 0;
    if (glyph)
        *glyph++ = '\0';
    bool valid = (glyph || job_fail(job, "expected X,Y=GLYPH")) &&
                 parse_place(place, &level->map, &at, job) &&
                 stock_parse(&level->tiles, glyph, &tile, job);
    free(place);
    if (valid)
        level_pin(level, at, tile);
    return valid || fail_in_option("pin", pin, job);
}

static bool apply_pins(Level *level, const StringList *pins, Job *job) {
    VEC_EACH (char *const, pin, pins)
        if (!apply_pin(level, *pin, job))
            return false;
    return true;
}

static bool can_start_at(const Level *level, Point at, Job *job) {
    const Tileset *tiles = &level->tiles;
    TileId id = grid_get(&level->map, at);
    if (tiles->count <= TILE_START || !tiles->tiles[TILE_START].start)
        return job_fail(job, "the %s kind has no start that can be moved", level->schema->name);
    return id == TILE_FREE || !(tiles->tiles[id].solid || tiles->tiles[id].deadly) ||
           job_fail(job, "no play can begin there: it is %s", tiles->tiles[id].name);
}

static bool apply_from(Level *level, const char *from, Job *job) {
    Point at = {0};
    if (!parse_place(from, &level->map, &at, job) || !can_start_at(level, at, job))
        return fail_in_option("from", from, job);
    TileId start = TILE_START;
    for (int cell = 0; cell < grid_area(&level->map); cell++) {
        TileId id = level->map.cells[cell];
        if (id == TILE_FREE || !level->tiles.tiles[id].start)
            continue;
        if (cell == grid_cell(&level->map, at))
            start = id;
        else
            level_stand_in(level, grid_point(&level->map, cell), TILE_FLOOR);
    }
    level_stand_in(level, at, start);
    return true;
}

/* The kind's defaults depend on the settings and the pins, but must not override them: so those
 * come both before and after. */
bool outer_lines_finish(const OuterLines *lines, const LevelOptions *options, Purpose purpose,
                        bool bare, Level *level, Job *job) {
    if (!apply_patterns(lines, &options->samples, level, job) ||
        !apply_sorts(lines, SIZE | PRESET | OTHER, level, job) ||
        (have_sort(lines, SIZE | OTHER) && !level_derive(level, job)) ||
        !apply_pins(level, &options->pins, job) ||
        (options->from && !apply_from(level, options->from, job)))
        return false;
    if (bare)
        grid_overlay(&level->pins, &level->map);
    level_adopt(level, purpose, bare, job);
    return apply_pins(level, &options->pins, job) &&
           (!options->from || apply_from(level, options->from, job)) &&
           apply_sorts(lines, PRESET | RULE | OTHER, level, job);
}
