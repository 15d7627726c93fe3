/* Sokoban collections: telling them from plain grids, and reading their levels. */
#include "src/base/file.h"
#include "src/bundle.h"
#include "src/formats/decode.h"
#include "src/formats/xsb/board.h"
#include "src/formats/xsb/xsb.h"
#include "src/header.h"

#include <string.h>
#include <strings.h>

static const char LEGEND[] = "sokoban";

static bool is_named_so(const Reading *reading) {
    const char *extension = reading->name ? path_extension(reading->name) : "";
    return strcasecmp(extension, XSB_FORMAT.extension) == 0 ||
           strcasecmp(extension, XSB_FORMAT.other_extension) == 0;
}

/* Whether a board is closed, and has one player and a target for each block. A dungeon that has
 * dots for its floor and a slip in it is most unlikely to. */
static bool is_playable(const Collection *collection, const Entry *entry) {
    SpeltBoard board;
    if (!spelt_board_read(collection, entry, &board, &(Job){0}))
        return false;
    const Grid *grid = &board.spelt;
    bool playable = board_interpret(&board.spelt) < 0 &&
                    grid_count(grid, '@') + grid_count(grid, '+') == 1 &&
                    grid_count(grid, '$') == grid_count(grid, '.') + grid_count(grid, '+') &&
                    grid_count(grid, '$') + grid_count(grid, '*') > 0;
    spelt_board_free(&board);
    return playable;
}

static bool discard(void *context, Level *level, Job *job) {
    (void)context;
    (void)job;
    level_free(level);
    return true;
}

/* Tries it, with the options that say what glyphs mean and none that choose among levels. */
static bool reads_as_a_grid(const Reading *reading) {
    Loader loader = {reading->loader->catalog, PURPOSE_CONVERT,
                     .options = {.samples = reading->loader->options.samples}};
    Job job = job_within(reading->job);
    Reading trial = {.loader = &loader,
                     .name = reading->name,
                     .bytes = reading->bytes,
                     .text = reading->text,
                     .job = &job,
                     .lines = reading->lines,
                     .sink = discard};
    bool read = GRID_FORMAT.read(&trial);
    trial.lines = (OuterLines){0};
    reading_free(&trial);
    job_free(&job);
    return read;
}

static bool recognise(const Reading *reading) {
    const char *text = text_string(reading->text), *legend = reading->loader->options.legend;
    if (reading->documents || !strchr(text, '#'))
        return false;
    bool asked = is_named_so(reading) || string_is(legend, LEGEND), playable = false;
    if (!asked && (!strpbrk(text, "@+pP") || !strpbrk(text, "$*bB")))
        return false;
    Collection collection;
    bool has_boards = collection_scan(&collection, text, &(Job){0}) && collection.entries.count;
    for (int i = 0; !asked && !playable && i < int_min(collection.entries.count, 4); i++)
        playable = is_playable(&collection, &collection.entries.items[i]);
    collection_free(&collection);
    if (!playable)
        return asked && has_boards;
    if (!reads_as_a_grid(reading))
        return true;
    if (!legend)
        job_note(reading->job, "%s is read as a plain grid; for Sokoban, add --legend %s",
                 reading->name ? reading->name : "this", LEGEND);
    return false;
}

static void keep_lines(const Collection *collection, int first, int end, const char *anchor,
                       Level *level) {
    const CollectionLine *lines = collection->lines.items;
    for (int i = first; i < end; i++)
        VEC_PUSH(&level->comments, (Comment){string_printf(" %.*s", lines[i].length, lines[i].text),
                                             mem_string(anchor)});
}

static void keep_comments(const Collection *collection, Entry entry, Level *level) {
    while (collection->lines.items[entry.first].kind == LINE_BLANK)
        entry.first++;
    while (collection->lines.items[entry.end - 1].kind == LINE_BLANK)
        entry.end--;
    keep_lines(collection, entry.first, entry.board, XSB_HEADING, level);
    keep_lines(collection, entry.notes, entry.end, XSB_NOTES, level);
}

static void set_map(const Reading *reading, const SpeltBoard *board, Level *level) {
    Grid map = grid_copy(&board->spelt);
    int leak = board_interpret(&map);
    TileId tiles[UINT8_MAX + 1];
    for (const char *glyph = "#-@+$*.?"; *glyph; glyph++)
        tiles[(int)*glyph] = (TileId)tileset_by_glyph(&level->tiles, (Glyph)*glyph);
    VEC_RESERVE(&level->origin.glyphs, grid_area(&map));
    for (int cell = 0; cell < grid_area(&map); cell++) {
        map.cells[cell] = tiles[map.cells[cell]];
        VEC_PUSH(&level->origin.glyphs, board->spelt.cells[cell]);
    }
    VEC_EACH (const int, index, &board->lines)
        VEC_PUSH(&level->origin.rows, (RowPlace){*index + 1, board->indent + 1, !board->encoded});
    if (leak >= 0)
        job_note(reading->job,
                 "%s:%d: warning: the walls are open at " POINT_FORMAT
                 ", so the board is taken to end where its rows do",
                 reading->name, board->lines.items[leak / map.width] + 1,
                 POINT_ARGS(grid_point(&map, leak)));
    reading_set_map(level, map);
    grid_overlay(&level->pins, &level->map);
    if (!level_is_sketch(level, reading->loader->purpose))
        level_unpin(level, mask_of(TILE_WALL) | mask_of(TILE_FLOOR));
}

static bool read_entry(Reading *reading, const Level *blank, const Collection *collection,
                       const Entry *entry) {
    char *title = collection_title(collection, entry);
    bool skipped = reading_skips(reading, title);
    Level *level = skipped ? NULL : reading_begin_like(reading, blank);
    if (!level) {
        free(title);
        return skipped;
    }
    level->origin.name = title;
    SpeltBoard board;
    if (!spelt_board_read(collection, entry, &board, reading->job))
        return false;
    set_map(reading, &board, level);
    spelt_board_free(&board);
    keep_comments(collection, *entry, level);
    reading_keep_original(reading, level);
    return true;
}

/* The glyphs mean what the bundled legend says. */
static bool open_level(Reading *reading) {
    Level *level = reading_begin(reading, NULL);
    if (level && !level->tiles.mechanics)
        return job_fail(reading->job, "this is a Sokoban file, and not a level of the %s kind",
                        level->schema->name);
    char *lines = mem_string(bundle_find("legends", LEGEND)->text), *rest = lines;
    bool opened = level;
    for (char *line; opened && (line = string_next_line(&rest));)
        opened = cut_comment(line) || header_apply(level, line, reading->job);
    free(lines);
    return opened && reading_define_tiles(reading, level) &&
           level_add_rule(level, "playable", reading->job);
}

static bool read_collection(Reading *reading) {
    if (!open_level(reading))
        return false;
    reading->designed = true;
    Level blank = reading_take_blank(reading);
    Collection collection;
    bool read = collection_scan(&collection, text_string(reading->text), reading->job);
    for (int i = 0; read && i < collection.entries.count; i++)
        read = read_entry(reading, &blank, &collection, &collection.entries.items[i]);
    collection_free(&collection);
    level_free(&blank);
    return read;
}

const Format XSB_FORMAT = {.name = "xsb",
                           .extension = "xsb",
                           .other_extension = "sok",
                           .separator = "\n",
                           .recognise = recognise,
                           .read = read_collection,
                           .write = xsb_write,
                           .write_back = xsb_write_back};
