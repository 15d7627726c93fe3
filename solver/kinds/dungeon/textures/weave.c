#include "solver/kinds/dungeon/textures/weave.h"

#include "solver/kinds/dungeon/rules/rules.h"

/* The rule's own windows say little of how wide a room or how long a wall is. So the choices that
 * they leave are made by the largest window that fits, as in the texture synthesis of Efros and
 * Leung. */
static void add_guides(Weave *weave, const Rule *like) {
    enum { SIDE_LARGEST = 5, SIDE_LEAST = 3, SAMPLE_AREA_MAX = 4096 };
    const Level *level = weave->problem->level;
    Grid sample = rule_pattern(like, level);
    Rule larger = *like;
    for (larger.number = grid_area(&sample) <= SAMPLE_AREA_MAX ? SIDE_LARGEST : SIDE_LEAST;
         larger.number > like->number && larger.number >= SIDE_LEAST; larger.number--)
        VEC_PUSH(&weave->guides, lexicon_new(windows_of(level, &larger)));
    grid_free(&sample);
}

Weave weave_new(Problem *problem, Random *random, Grid *fixed) {
    int area = grid_area(fixed);
    Weave weave = {.problem = problem,
                   .random = random,
                   .fixed = fixed,
                   .symmetry = problem_find(problem, &RULE_SYMMETRY.type),
                   .bans = bans_of(problem, fixed),
                   .cells = grid_new(fixed->width, fixed->height, UNSET),
                   .held = NEW(bool, area),
                   .deadly = NEW(bool, area),
                   .in_patch = NEW(bool, area)};
    problem->steps += weave.bans.facts.count;
    VEC_EACH (const Rule, rule, &problem->level->rules) {
        if (!dungeon_rule_is(rule, &RULE_LIKE) || !problem_in_force(problem, rule))
            continue;
        if (!weave.likenesses.count)
            add_guides(&weave, rule);
        VEC_PUSH(&weave.likenesses,
                 (Likeness){lexicon_new(windows_of(problem->level, rule)), NEW(Outline, area)});
    }
    for (int cell = 0; cell < area; cell++) {
        if (fixed->cells[cell] == TILE_FREE)
            continue;
        const Tile *tile = &problem->level->tiles.tiles[fixed->cells[cell]];
        weave_set(&weave, cell, tile->solid ? SOLID : OPEN);
        weave.held[cell] = true;
        weave.deadly[cell] = tile->deadly || tile->pit;
    }
    weave.kept = grid_copy(&weave.cells);
    return weave;
}

void weave_free(Weave *weave) {
    VEC_EACH (Likeness, likeness, &weave->likenesses) {
        lexicon_free(&likeness->lexicon);
        free(likeness->outlines);
    }
    VEC_EACH (Lexicon, guide, &weave->guides)
        lexicon_free(guide);
    VEC_FREE(&weave->likenesses);
    VEC_FREE(&weave->guides);
    VEC_FREE(&weave->unpicked);
    VEC_FREE(&weave->trail);
    bans_free(&weave->bans);
    grid_free(&weave->cells);
    grid_free(&weave->kept);
    grid_free(&weave->liked);
    free(weave->held);
    free(weave->deadly);
    free(weave->in_patch);
}

Rect weave_windows_over(const Weave *weave, int side, int cell) {
    Point at = grid_point(&weave->cells, cell);
    return (Rect){
        {int_max(0, at.x - side + 1), int_max(0, at.y - side + 1)},
        {int_min(at.x, weave->cells.width - side), int_min(at.y, weave->cells.height - side)}};
}

Rect weave_around(const Weave *weave, Rect rect, int margin) {
    return (Rect){{int_max(0, rect.first.x - margin), int_max(0, rect.first.y - margin)},
                  {int_min(weave->cells.width - 1, rect.last.x + margin),
                   int_min(weave->cells.height - 1, rect.last.y + margin)}};
}

int weave_reach(const Weave *weave) {
    int reach = 2;
    VEC_EACH (const Likeness, likeness, &weave->likenesses)
        reach = int_max(reach, likeness->lexicon.side);
    return reach;
}

void weave_set(Weave *weave, int cell, int value) {
    int width = weave->cells.width;
    weave->cells.cells[cell] = (TileId)value;
    VEC_EACH (Likeness, likeness, &weave->likenesses) {
        int side = likeness->lexicon.side;
        Rect corners = weave_windows_over(weave, side, cell);
        Point at = grid_point(&weave->cells, cell);
        for (int y = corners.first.y; y <= corners.last.y; y++)
            for (int x = corners.first.x; x <= corners.last.x; x++) {
                Outline *outline = &likeness->outlines[y * width + x];
                uint64_t bit = (uint64_t)1 << ((at.y - y) * side + at.x - x);
                outline->known = (outline->known & ~bit) | (value != UNSET ? bit : 0);
                outline->solid = (outline->solid & ~bit) | (value == SOLID ? bit : 0);
            }
        weave->problem->steps += side;
    }
}

void weave_unpick(Weave *weave, int cell) {
    if (weave->in_patch[cell])
        return;
    weave->in_patch[cell] = true;
    VEC_PUSH(&weave->unpicked, cell);
    weave_set(weave, cell, UNSET);
}

void weave_force(Weave *weave, int cell, int value) {
    weave_unpick(weave, cell);
    weave_set(weave, cell, value);
}

static bool ban_holds(const Weave *weave, int ban) {
    for (const int *fact = weave->bans.facts.items + ban; *fact != END_OF_BAN; fact++)
        if (weave->cells.cells[fact_cell(*fact)] != fact_is_solid(*fact))
            return false;
    return true;
}

bool weave_is_flawed_at(Weave *weave, int cell) {
    int fact = fact_of(cell, weave->cells.cells[cell] == SOLID);
    for (int use = weave->bans.first_use[fact]; use < weave->bans.first_use[fact + 1]; use++)
        if (ban_holds(weave, weave->bans.uses[use]))
            return true;
    VEC_EACH (Likeness, likeness, &weave->likenesses) {
        Rect corners = weave_windows_over(weave, likeness->lexicon.side, cell);
        for (Point at = corners.first; at.y <= corners.last.y; at.y++)
            for (at.x = corners.first.x; at.x <= corners.last.x; at.x++)
                if (lexicon_complete(&likeness->lexicon,
                                     likeness->outlines[grid_cell(&weave->cells, at)])
                        ->first == NO_WINDOW)
                    return true;
    }
    return false;
}

static void take_steps(Problem *problem, Lexicon *lexicon) {
    problem->steps += lexicon->steps / 2;
    lexicon->steps = 0;
}

void weave_keep(Weave *weave) {
    VEC_EACH (const int, cell, &weave->unpicked) {
        weave->kept.cells[*cell] = weave->cells.cells[*cell];
        weave->in_patch[*cell] = false;
    }
    VEC_EACH (Likeness, likeness, &weave->likenesses)
        take_steps(weave->problem, &likeness->lexicon);
    VEC_EACH (Lexicon, guide, &weave->guides)
        take_steps(weave->problem, guide);
    weave->problem->steps += 20 + 2 * weave->unpicked.count;
    weave->unpicked.count = weave->trail.count = 0;
}

void weave_undo(Weave *weave) {
    VEC_EACH (const int, cell, &weave->unpicked)
        if (weave->cells.cells[*cell] != weave->kept.cells[*cell])
            weave_set(weave, *cell, weave->kept.cells[*cell]);
    weave_keep(weave);
}
