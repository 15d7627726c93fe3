/* Writing a Sokoban level: alone, or back into its collection. */
#include "src/formats/decode.h"
#include "src/formats/xsb/board.h"
#include "src/formats/xsb/xsb.h"

#include <string.h>

/* One of "#-@+$*.?", or 0 for a tile that does what the format can't say. */
static char meaning_of(const Tileset *tiles, TileId id) {
    if (id == TILE_FREE)
        return '?';
    const Tile *tile = &tiles->tiles[id];
    Tile rest = *tile;
    rest.solid = rest.start = rest.pushable = rest.plate = rest.goal = false;
    Text others = {0};
    tile_format_properties(tiles, &rest, &others);
    bool plain = !others.length && tile->plate == tile->goal;
    text_free(&others);
    if (!plain)
        return 0;
    if (tile->solid)
        return '#';
    return "-.@+$*"[tile->goal + (tile->start ? 2 : tile->pushable ? 4 : 0)];
}

static bool find_meanings(const Level *level, Grid *meanings, Job *job) {
    const Grid *map = &level->map;
    char of_tile[TILE_FREE + 1] = {[TILE_FREE] = '?'};
    MASK_EACH (id, mask_of_grid(map) & mask_below(level->tiles.count)) {
        const char *name = tileset_name(&level->tiles, id);
        of_tile[id] = meaning_of(&level->tiles, id);
        if (!of_tile[id])
            return job_fail(job,
                            "xsb holds walls, blocks, targets and a start, but not the %s at "
                            "" POINT_FORMAT,
                            name, POINT_ARGS(grid_point(map, grid_find(map, id))));
        if (of_tile[id] == '-' && id != TILE_FLOOR)
            job_note(job, "xsb has no glyph for %s, so it is written as floor", name);
    }
    if (level->tiles.moves != MOVES_4)
        job_note(job, "xsb has no diagonal moves, so `moves 8` is lost");
    *meanings = grid_copy(map);
    for (int cell = 0; cell < grid_area(map); cell++)
        meanings->cells[cell] = (TileId)of_tile[map->cells[cell]];
    return true;
}

static bool is_open_along(const Grid *meanings, Point from, Direction way) {
    for (; grid_contains(meanings, from); from = point_step(from, way))
        if (!strchr("#*?", grid_get(meanings, from)))
            return true;
    return false;
}

/* A board has to be closed, so each side of the map that is not gains a wall. */
static bool enclose(Grid *meanings) {
    Point first = {0, 0}, last = grid_rect(meanings).last;
    int left = is_open_along(meanings, first, SOUTH), top = is_open_along(meanings, first, EAST);
    int width = meanings->width + left + is_open_along(meanings, last, NORTH);
    int height = meanings->height + top + is_open_along(meanings, last, WEST);
    if (width == meanings->width && height == meanings->height)
        return false;
    Grid closed = grid_new(width, height, '#');
    for (int y = 0; y < meanings->height; y++)
        memcpy(closed.cells + (y + top) * width + left, meanings->cells + y * meanings->width,
               (size_t)meanings->width);
    grid_replace(meanings, closed);
    return true;
}

static bool is_beside_open(const Grid *meanings, int cell) {
    for (Direction way = NORTH; way < DIRECTIONS; way++) {
        int next = grid_neighbour(meanings, cell, way);
        if (next >= 0 && !strchr("#*", meanings->cells[next]))
            return true;
    }
    return false;
}

/* Spells `meanings` as `old` does wherever that still reads right. `old` may be of another size. */
static Grid spell(const Grid *meanings, const Grid *old) {
    bool lettered = grid_find(old, 'p') >= 0 || grid_find(old, 'P') >= 0;
    bool same_size = old->width == meanings->width && old->height == meanings->height;
    int floor = grid_find(old, '-') >= 0 ? '-' : grid_find(old, '_') >= 0 ? '_' : ' ';
    const char *usual = "#@+$*.?", *glyphs = lettered ? "#pPbB.?" : usual;
    Grid spelt = grid_copy(meanings);
    for (int cell = 0; cell < grid_area(meanings); cell++) {
        TileId meaning = meanings->cells[cell], was = same_size ? old->cells[cell] : '?';
        bool outside =
            meaning == '#' && board_meaning(was) == '-' && !is_beside_open(meanings, cell);
        if (outside || (board_meaning(was) == (char)meaning && was != PAST_THE_ROW))
            spelt.cells[cell] = was;
        else
            spelt.cells[cell] =
                (TileId)(meaning == '-' ? floor : glyphs[strchr(usual, meaning) - usual]);
    }
    for (int cell = grid_area(meanings) - 2; cell >= 0; cell--) /* a row may have grown longer */
        if (spelt.cells[cell] == PAST_THE_ROW && (cell + 1) % spelt.width &&
            spelt.cells[cell + 1] != PAST_THE_ROW)
            spelt.cells[cell] = (TileId)floor;
    Grid read_back = grid_copy(&spelt);
    board_interpret(&read_back);
    for (int cell = 0; cell < grid_area(meanings); cell++)
        if (meanings->cells[cell] == '#' && read_back.cells[cell] != '#')
            spelt.cells[cell] = '#';
    grid_free(&read_back);
    return spelt;
}

static bool spell_level(const Level *level, const Grid *old, Grid *spelt, Job *job) {
    Grid meanings;
    if (!find_meanings(level, &meanings, job))
        return false;
    if (enclose(&meanings))
        job_note(job, "a Sokoban board has to be closed, so walls are added round the map");
    *spelt = spell(&meanings, old);
    grid_free(&meanings);
    return true;
}

static void write_row(const Grid *spelt, int y, bool encoded, Text *out) {
    const TileId *row = spelt->cells + y * spelt->width;
    for (int x = 0, run; x < spelt->width && row[x] != PAST_THE_ROW; x += run) {
        for (run = 1; encoded && x + run < spelt->width && row[x + run] == row[x];)
            run++;
        if (run > 1)
            text_printf(out, "%d", run);
        text_add_char(out, (char)row[x]);
    }
}

/* Comments that were not read from a collection get the mark that tells them from a board. */
static void write_comments(const Level *level, bool notes, Text *out) {
    bool own = string_is(level->origin.format, XSB_FORMAT.name);
    VEC_EACH (const Comment, comment, &level->comments) {
        if (string_is(comment->anchor, XSB_NOTES) != notes)
            continue;
        const char *line = comment->text + (comment->text[0] == ' ');
        text_printf(out, "%s%s\n", own || !line[0] || line[0] == ';' ? "" : "; ", line);
    }
}

/* The line below also keeps a board without * or + from passing for a plain grid. */
static void write_title(const Level *level, Text *out) {
    if (string_is(level->origin.format, XSB_FORMAT.name))
        return;
    text_add(out, "Title: ");
    if (level->origin.name)
        text_add_printable(out, level->origin.name);
    else if (level->has_seed)
        text_printf(out, "seed %llu", (unsigned long long)level->seed);
    else
        text_add(out, "untitled");
    text_add_char(out, '\n');
}

bool xsb_write(const Writing *writing) {
    const Level *level = writing->level;
    const Origin *origin = &level->origin;
    Grid old = grid_new(level->map.width, level->map.height, '?'), spelt;
    if (string_is(origin->format, XSB_FORMAT.name) && origin->glyphs.count == grid_area(&old))
        for (int cell = 0; cell < grid_area(&old); cell++)
            old.cells[cell] = (TileId)origin->glyphs.items[cell];
    bool written = spell_level(level, &old, &spelt, writing->job);
    grid_free(&old);
    if (!written)
        return false;
    write_comments(level, false, writing->out);
    for (int y = 0; y < spelt.height; y++) {
        write_row(&spelt, y, false, writing->out);
        text_add_char(writing->out, '\n');
    }
    write_title(level, writing->out);
    write_comments(level, true, writing->out);
    grid_free(&spelt);
    return true;
}

static bool row_is_as_it_was(const Grid *spelt, const SpeltBoard *old, int y) {
    return spelt->width == old->spelt.width && spelt->height == old->spelt.height &&
           memcmp(spelt->cells + y * spelt->width, old->spelt.cells + y * spelt->width,
                  (size_t)spelt->width) == 0;
}

/* Adds the rows of `spelt` in the manner of the old board, without the last line ending. */
static void rewrite_rows(const Collection *collection, const Entry *entry, const SpeltBoard *old,
                         const Grid *spelt, Text *out) {
    const CollectionLine *lines = &collection->lines.items[entry->board];
    const char *ending = collection->lines.items[0].text + collection->lines.items[0].length;
    bool piped = entry->notes - entry->board < old->spelt.height;
    const char *between = piped                           ? "|"
                          : string_starts(ending, "\r\n") ? "\r\n"
                          : *ending == '\r'               ? "\r"
                                                          : "\n";
    for (int y = 0; y < spelt->height; y++) {
        text_add(out, y ? between : "");
        if (!piped && row_is_as_it_was(spelt, old, y)) {
            text_add_bytes(out, lines[y].text, (size_t)lines[y].length);
        } else {
            text_printf(out, "%*s", old->indent, "");
            write_row(spelt, y, old->encoded, out);
        }
    }
}

static bool has_solution(const Collection *collection, const Entry *entry) {
    for (int i = entry->notes; i < entry->end; i++) {
        const CollectionLine *line = &collection->lines.items[i];
        if (line->length > 3 && (int)strspn(line->text, "lurdLURD0123456789()") >= line->length)
            return true;
    }
    return false;
}

static bool replace_board(const Level *level, const Collection *collection, const char *text,
                          Text *out, Job *job) {
    if (level->origin.number < 1 || level->origin.number > collection->entries.count)
        return job_fail(job, "the level can't be found again in this file: write to another");
    const Entry *entry = &collection->entries.items[level->origin.number - 1];
    const CollectionLine *last = &collection->lines.items[entry->notes - 1];
    SpeltBoard old;
    Grid spelt = {0};
    if (!spelt_board_read(collection, entry, &old, job))
        return false;
    bool written = spell_level(level, &old.spelt, &spelt, job);
    if (written && grid_equal(&spelt, &old.spelt)) {
        text_add(out, text);
    } else if (written) {
        text_add_bytes(out, text, (size_t)(collection->lines.items[entry->board].text - text));
        rewrite_rows(collection, entry, &old, &spelt, out);
        text_add(out, last->text + last->length);
        if (has_solution(collection, entry))
            job_note(job, "the solution in the file is kept, but is for the level as it was");
    }
    grid_free(&spelt);
    spelt_board_free(&old);
    return written;
}

bool xsb_write_back(const Writing *writing) {
    const Text *bytes = &writing->level->origin.original->bytes;
    const char *wide = decode_wide_encoding(bytes);
    Text narrow = {0}, edited = {0};
    if (wide)
        decode_convert(wide, "UTF-8", bytes->data, bytes->length, &narrow);
    const char *text = text_string(wide ? &narrow : bytes);
    Collection collection;
    bool written = collection_scan(&collection, text, writing->job) &&
                   replace_board(writing->level, &collection, text, wide ? &edited : writing->out,
                                 writing->job);
    if (written && wide)
        written = decode_convert("UTF-8", wide, edited.data, edited.length, writing->out) ||
                  job_fail(writing->job, "the text can't be written as %s", wide);
    collection_free(&collection);
    text_free(&narrow);
    text_free(&edited);
    return written;
}
