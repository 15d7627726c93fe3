#include "src/formats/atoms.h"

#include "src/level.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

/* N or N..M, where each may be negative. */
static bool term_span(Slice term, int *first, int *last) {
    char word[32], *end = NULL;
    if (snprintf(word, sizeof word, "%.*s", int_min(term.length, 40), term.text) >=
        (int)sizeof word)
        return false;
    long low = strtol(word, &end, 10), high = low;
    if (end > word && string_starts(end, "..") && end[2])
        high = strtol(end + 2, &end, 10);
    *first = (int)low;
    *last = (int)high;
    return end > word && !*end && low >= -NUMBER_MAX && low <= high && high <= NUMBER_MAX;
}

static bool place_of(Slice x, Slice y, Rect *place) {
    return term_span(x, &place->first.x, &place->last.x) &&
           term_span(y, &place->first.y, &place->last.y);
}

static bool tuple_place(Slice term, Rect *place) {
    Atom tuple = atom_split(term);
    return atom_is(&tuple, "", 2) && place_of(tuple.args[0], tuple.args[1], place);
}

bool term_point(Slice term, Point *point) {
    Rect place = {0};
    bool valid = tuple_place(term, &place);
    *point = place.first;
    return valid;
}

void term_add_name(const char *name, Text *out) {
    bool constant = islower((unsigned char)name[0]) && !string_is(name, "not");
    for (const char *at = name; *at; at++)
        constant = constant && (isalnum((unsigned char)*at) || *at == '_');
    if (constant) {
        text_add(out, name);
        return;
    }
    text_add_char(out, '"');
    for (const char *at = name; *at; at++) {
        if (*at == '"' || *at == '\\')
            text_add_char(out, '\\');
        text_add_char(out, *at);
    }
    text_add_char(out, '"');
}

void term_spell_name(Slice term, char name[NAME_SIZE]) {
    bool quoted = term.length >= 2 && term.text[0] == '"';
    int length = 0;
    for (int at = quoted; at < term.length - quoted && length < NAME_SIZE - 1; at++) {
        at += quoted && term.text[at] == '\\';
        name[length++] = (char)(term.text[at] == ' ' ? '_' : term.text[at]);
    }
    name[length] = '\0';
}

bool term_tile(Slice term, Tileset *tiles, TileId *tile, Job *job) {
    char name[NAME_SIZE];
    term_spell_name(term, name);
    *tile = TILE_FREE;
    return slice_is(term, "\"?\"") ||
           tileset_ensure(tiles, string_is(name, "finish") ? "exit" : name, tile, job);
}

/* A single character is a glyph; anything longer is a name. */
static bool character_tile(Slice term, Tileset *tiles, TileId *tile, Job *job) {
    char name[NAME_SIZE];
    term_spell_name(slice_is(term, "\" \"") || slice_is(term, "\"\"") ? slice_of(".") : term, name);
    Glyph glyph = 0;
    if (!parse_glyph(name, &glyph, &(Job){0}) || glyph == GLYPH_FREE)
        return tileset_ensure(tiles, glyph == GLYPH_FREE ? "unknown" : name, tile, job);
    int known = tileset_by_glyph(tiles, glyph);
    *tile = (TileId)known;
    if (known >= 0)
        tiles->tiles[known].glyph = glyph;
    return known >= 0 ||
           (tileset_ensure(tiles, name, tile, job) && tileset_spell(tiles, glyph, *tile, job));
}

static bool colour_tile(Slice term, Tileset *tiles, TileId *tile, Job *job) {
    int known = tiles->count;
    if (!term_tile(term, tiles, tile, job))
        return false;
    if (tiles->count > known)
        colour_parse(tiles->tiles[*tile].name, &tiles->tiles[*tile].colour, &(Job){0});
    return true;
}

bool stamps_add(StampList *stamps, Slice term, Tileset *tiles, Job *job) {
    Atom atom = atom_split(term);
    const Slice *args = atom.args;
    Stamp stamp = {.rank = RANK_SPRITE, .tile = TILE_FLOOR};
    bool named = true;
    if (atom_is(&atom, "tile", 1) && tuple_place(args[0], &stamp.place)) {
        stamp.rank = RANK_GROUND;
    } else if (atom_is(&atom, "tile_grid", 2) && place_of(args[0], args[1], &stamp.place)) {
        stamp.rank = RANK_GRID;
    } else if (atom_is(&atom, "sprite", 2) && tuple_place(args[0], &stamp.place)) {
        named = term_tile(args[1], tiles, &stamp.tile, job);
    } else if ((atom_is(&atom, "start", 1) || atom_is(&atom, "finish", 1)) &&
               tuple_place(args[0], &stamp.place)) {
        named = term_tile(atom.name, tiles, &stamp.tile, job);
    } else if (atom_is(&atom, "tile_char", 3) && place_of(args[0], args[1], &stamp.place)) {
        named = character_tile(args[2], tiles, &stamp.tile, job);
    } else if (atom_is(&atom, "tile_color", 3) && place_of(args[0], args[1], &stamp.place)) {
        named = colour_tile(args[2], tiles, &stamp.tile, job);
        stamp.rank = RANK_COLOUR;
    } else {
        return true;
    }
    if (stamp.rank == RANK_SPRITE && (stamp.tile == TILE_START || stamp.tile == TILE_EXIT))
        stamp.rank = RANK_END;
    if (named)
        VEC_PUSH(stamps, stamp);
    return named;
}

bool stamp_beats(const Stamp *a, const Stamp *b, const Tileset *tiles) {
    if (a->rank != b->rank)
        return a->rank > b->rank;
    return strcmp(tileset_name(tiles, a->tile), tileset_name(tiles, b->tile)) < 0;
}

bool stamps_bounds(const StampList *stamps, Rect *bounds, Job *job) {
    if (stamps->count == 0)
        return job_fail(job, "no atom describes a level: there must be tile((X,Y)) and "
                             "sprite((X,Y),NAME), or tile_grid(W,H) and tile_char(X,Y,C)");
    Point first = {1, 1}, last = {-NUMBER_MAX, -NUMBER_MAX}, size = {0, 0};
    double painted = 0;
    VEC_EACH (const Stamp, stamp, stamps) {
        Rect place = stamp->place;
        if (stamp->rank == RANK_GRID) {
            size = place.last;
            continue;
        }
        first = (Point){int_min(first.x, place.first.x), int_min(first.y, place.first.y)};
        last = (Point){int_max(last.x, place.last.x), int_max(last.y, place.last.y)};
        painted += (place.last.x - place.first.x + 1.0) * (place.last.y - place.first.y + 1.0);
    }
    if (size.x > 0 &&
        (first.x == 0 || first.y == 0)) /* a grid counts both ways from 0, or neither */
        first = (Point){int_min(first.x, 0), int_min(first.y, 0)};
    *bounds = (Rect){
        first, {int_max(last.x, first.x + size.x - 1), int_max(last.y, first.y + size.y - 1)}};
    return level_check_size((int64_t)bounds->last.x - first.x + 1,
                            (int64_t)bounds->last.y - first.y + 1, job) &&
           (painted <= LIMIT_UNPACKED_BYTES ||
            job_fail(job, "the intervals unpack to more than the limit of %d MiB",
                     LIMIT_UNPACKED_BYTES >> 20));
}

Grid stamps_draw(const StampList *stamps, Rect bounds, const Tileset *tiles) {
    Point origin = bounds.first;
    Grid map = grid_new(bounds.last.x - origin.x + 1, bounds.last.y - origin.y + 1, TILE_FLOOR);
    uint8_t *ranks = NEW(uint8_t, grid_area(&map));
    bool has_ground = false;
    VEC_EACH (const Stamp, stamp, stamps) {
        has_ground |= stamp->rank == RANK_GROUND;
        for (int y = stamp->place.first.y; stamp->rank != RANK_GRID && y <= stamp->place.last.y;
             y++) {
            for (int x = stamp->place.first.x; x <= stamp->place.last.x; x++) {
                int cell = grid_cell(&map, (Point){x - origin.x, y - origin.y});
                if (stamp_beats(stamp, &(Stamp){.rank = ranks[cell], .tile = map.cells[cell]},
                                tiles)) {
                    ranks[cell] = (uint8_t)stamp->rank;
                    map.cells[cell] = stamp->tile;
                }
            }
        }
    }
    for (int cell = 0; has_ground && cell < grid_area(&map); cell++)
        if (ranks[cell] == RANK_GRID)
            map.cells[cell] = TILE_WALL;
    free(ranks);
    return map;
}
