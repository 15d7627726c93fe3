/* Rules about where a pattern occurs, however turned or mirrored. */
#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/kinds/dungeon/rules/stencil.h"

static int matches_at(const Gauge *gauge, const Grid *map, Point anchor) {
    const Stencil *stencil = gauge->data;
    int count = 0;
    for (int shape = 0; shape < stencil->shape_count; shape++)
        count += stencil_matches(stencil, &stencil->shapes[shape], map, anchor, &(Rect){0});
    return count;
}

static Range occurrences_wanted(const Rule *rule) {
    return dungeon_rule_is(rule, &RULE_FORBID) ? (Range){0, 0} : rule->range;
}

static void gauge_pattern(Gauge *gauge) {
    Stencil *stencil = stencil_of(gauge->level, gauge->rule);
    gauge->at = matches_at;
    gauge->wanted = occurrences_wanted(gauge->rule);
    for (int shape = 0; shape < stencil->shape_count; shape++)
        gauge->subjects |=
            stencil->size ? mask_of(stencil->shapes[shape].cells[0].tile) : ALL_TILES;
    gauge->reads = stencil->tiles;
    gauge->sight = stencil->reach;
    gauge->data = stencil;
}

/* Counts the occurrences, and lists the cells within their frames. */
static int find_occurrences(const Stencil *stencil, const Grid *map, PointList *tiles) {
    bool *covered = NEW(bool, grid_area(map));
    int count = 0;
    Rect frame = {0};
    for (const Shape *shape = stencil->shapes; shape < stencil->shapes + stencil->shape_count;
         shape++) {
        for (Point at = {0}; at.y < map->height; at.y++) {
            for (at.x = 0; at.x < map->width; at.x++) {
                if (!stencil_matches(stencil, shape, map, at, &frame))
                    continue;
                count++;
                for (int y = frame.first.y; y <= frame.last.y; y++)
                    for (int x = frame.first.x; x <= frame.last.x; x++)
                        covered[y * map->width + x] = true;
            }
        }
    }
    for (int cell = 0; count && cell < grid_area(map); cell++)
        if (covered[cell])
            VEC_PUSH(tiles, grid_point(map, cell));
    free(covered);
    return count;
}

static void check_pattern(const Level *level, const Grid *map, const Rule *rule, Offence *offence) {
    Stencil *stencil = stencil_of(level, rule);
    int count = find_occurrences(stencil, map, &offence->tiles);
    Range wanted = occurrences_wanted(rule);
    free(stencil);
    offence->gap = range_distance(wanted, count);
    if (count <= wanted.max)
        offence->tiles.count = 0;
    if (offence->gap && dungeon_rule_is(rule, &RULE_FORBID)) {
        text_printf(&offence->message, "the pattern %s occurs at " POINT_FORMAT, rule->word,
                    POINT_ARGS(offence->tiles.items[0]));
    } else if (offence->gap) {
        text_printf(&offence->message, "the pattern %s is in %d place%s, but the rule asks for ",
                    rule->word, count, plural(count));
        range_format(wanted, &offence->message);
    }
}

/* Sets `cells` to the literals that together make an occurrence; false if there can be none. */
static bool gather_occurrence(Encoding *encoding, const Stencil *stencil, const Shape *shape,
                              Point anchor, LitList *cells) {
    cells->count = 0;
    for (int i = 0; i < stencil->size; i++) {
        int cell = grid_cell(&encoding->map, stencil_point(shape, i, anchor));
        Lit lit = encoding_is(encoding, cell, shape->cells[i].tile);
        if (lit == LIT_FALSE)
            return false;
        VEC_PUSH(cells, lit);
    }
    return true;
}

static void encode_pattern(Encoding *encoding, const Rule *rule, Lit guard) {
    Stencil *stencil = stencil_of(encoding->problem->level, rule);
    const Grid *map = &encoding->map;
    LitList cells = {0}, occurrences = {0};
    Rect frame = {0};
    for (const Shape *shape = stencil->shapes; shape < stencil->shapes + stencil->shape_count;
         shape++) {
        for (int cell = 0; cell < grid_area(map) && !sat_halted(encoding->sat); cell++) {
            Point anchor = grid_point(map, cell);
            if (!stencil_fits(stencil, shape, map, anchor, &frame) ||
                !gather_occurrence(encoding, stencil, shape, anchor, &cells))
                continue;
            if (dungeon_rule_is(rule, &RULE_CONTAINS)) {
                Lit all = gate_and(encoding->sat, cells.items, cells.count);
                VEC_PUSH(&occurrences, all);
            } else if (!excuses_all(encoding->problem, rule, frame)) {
                VEC_PUSH(&cells, guard);
                VEC_EACH (Lit, lit, &cells)
                    *lit = lit_not(*lit);
                sat_add_clause(encoding->sat, cells.items, cells.count);
            }
        }
    }
    sat_add_count(encoding->sat, guard, occurrences.items, occurrences.count,
                  occurrences_wanted(rule));
    VEC_FREE(&cells);
    VEC_FREE(&occurrences);
    free(stencil);
}

const DungeonRule RULE_FORBID = {
    .type = {.name = "forbid",
             .usage = "PATTERN",
             .help = "the pattern occurs nowhere, however turned or mirrored",
             .args = {ARG_PATTERN},
             .example = "W./.W"},
    .check = check_pattern,
    .encode = encode_pattern,
    .gauge = gauge_pattern,
};

const DungeonRule RULE_CONTAINS = {
    .type = {.name = "contains",
             .usage = "PATTERN RANGE",
             .help = "the pattern is in that many places, however turned or mirrored",
             .args = {ARG_PATTERN, ARG_RANGE},
             .example = ".../.W./... 1.."},
    .check = check_pattern,
    .encode = encode_pattern,
    .gauge = gauge_pattern,
};
