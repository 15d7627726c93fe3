#include "solver/kinds/dungeon/puzzles/refine.h"

#include "solver/engine/verdict.h"
#include "solver/kinds/dungeon/rules/rules.h"

#include <limits.h>
#include <string.h>

/* Costs are in units of merit. */
enum {
    SHORTFALL_COST = 12,
    SHAPE_COST = 24,
    GAP_MAX = 1 << 16,
    TOLERANCE = 8, /* a change is kept if it costs less than a random part of this */
    TOLERANCE_WHILE_INVALID = 20,
};

typedef struct {
    int cost;
    bool valid;
} Score;

/* A draft as it was. */
typedef struct {
    Grid map;
    IntList trail;
    Score score;
} Snapshot;

bool only_rules_of_play(const Problem *problem, const char *const *names) {
    VEC_EACH (const Rule, rule, &problem->level->rules) {
        bool known = dungeon_rule(rule)->check || !problem_in_force(problem, rule);
        const char *measure =
            rule_sense(rule) ? rule->type->choices[rule->choice] : rule_name(rule);
        for (const char *const *name = names; *name && !known; name++)
            known = string_is(measure, *name);
        if (!known)
            return false;
    }
    return true;
}

static int shape_gap(const Draft *draft) {
    Problem *problem = draft->problem;
    int gap = 0;
    VEC_EACH (const Rule, rule, &problem->level->rules) {
        if (!dungeon_rule(rule)->check || !problem_in_force(problem, rule))
            continue;
        Offence offence = {0};
        dungeon_rule(rule)->check(problem->level, &draft->map, rule, &offence);
        if (offence.message.length)
            gap += int_clamp(offence.gap ? offence.gap : offence.tiles.count, 1, GAP_MAX);
        offence_free(&offence);
        problem->steps += 10 + grid_area(&draft->map) / 8;
    }
    return gap;
}

static int verifier_gap(const Draft *draft) {
    Problem *problem = draft->problem;
    Verdict verdict = {.map = &draft->map, .encoded = true};
    int gap = problem->space->verify(problem, &verdict) ? 0 : GAP_MAX;
    VEC_EACH (const Fault, fault, &verdict.faults)
        gap = int_min(gap + int_clamp(fault->gap, 1, GAP_MAX), GAP_MAX);
    problem->steps += verdict.steps + 300 + 8 * grid_area(&draft->map);
    verdict_free(&verdict);
    return gap;
}

/* The verifier is slow, and is not asked about a draft that costs more than `bar` without it. */
static Score score(Draft *draft, const PuzzleSort *sort, bool polish, int bar) {
    enum { UNVERIFIED = 8 };
    int gap = shape_gap(draft);
    Appraisal appraisal = sort->appraise(draft);
    int shortfall = int_min(appraisal.shortfall, GAP_MAX);
    int cost = SHAPE_COST * gap + SHORTFALL_COST * shortfall - (polish ? appraisal.merit : 0);
    if (!appraisal.complete) {
        int rest = cost <= bar && draft->trail.count ? verifier_gap(draft) : UNVERIFIED;
        cost += SHORTFALL_COST * rest;
        gap += rest;
    }
    return (Score){cost, !gap && !shortfall};
}

static int pick(Draft *draft, const IntList *cells) {
    return cells->items[random_below(draft->random, cells->count)];
}

static int pick_beside(Draft *draft, int cell) {
    return grid_neighbour(&draft->map, cell, (Direction)random_below(draft->random, DIRECTIONS));
}

/* A cell that is not held and has such a tile, or with `other` any tile but that or wall; or -1. */
static int pick_tile(Draft *draft, TileId tile, bool other) {
    int chosen = -1, seen = 0;
    for (int cell = 0; cell < grid_area(&draft->map); cell++) {
        TileId here = draft->map.cells[cell];
        if ((other ? here != tile && here != TILE_WALL && draft->freedom[cell] != CELL_HELD
                   : here == tile && draft->freedom[cell] == CELL_LOOSE) &&
            random_below(draft->random, ++seen) == 0)
            chosen = cell;
    }
    return chosen;
}

static bool flip(Draft *draft, int cell) {
    return cell >= 0 &&
           draft_shape(draft, cell,
                       draft->map.cells[cell] == TILE_WALL ? draft->ground : TILE_WALL);
}

static bool move_wall(Draft *draft, int to) {
    int from = pick_tile(draft, TILE_WALL, false);
    if (from < 0)
        return false;
    to = to < 0 ? pick_beside(draft, from) : to;
    if (!draft_is_vacant(draft, to) || !flip(draft, to))
        return false;
    flip(draft, from);
    return true;
}

static bool move_piece(Draft *draft) {
    int from = pick_tile(draft, draft->ground, true);
    if (from < 0)
        return false;
    TileId piece = draft->map.cells[from];
    int to = random_percent(draft->random, 50)
                 ? pick_beside(draft, from)
                 : random_below(draft->random, grid_area(&draft->map));
    if (!draft_takes(draft, to, piece))
        return false;
    draft_lift(draft, from);
    draft->map.cells[to] = piece;
    return true;
}

/* Walls matter most on the solution, where they bar it, and beside it, where they make it. */
static bool mutate(Draft *draft) {
    int roll = random_below(draft->random, 100);
    int cell = pick(draft, draft->trail.count && roll % 4 ? &draft->trail : &draft->loose);
    if (roll < 30)
        return move_piece(draft);
    if (roll < 45)
        return move_wall(draft, -1);
    if (roll < 60)
        return move_wall(draft, cell);
    if (roll < 70)
        return flip(draft, pick_tile(draft, TILE_WALL, false));
    return flip(draft, roll < 85 ? cell : pick_beside(draft, cell));
}

static void copy_trail(IntList *to, const IntList *from) {
    to->count = 0;
    VEC_EACH (const int, cell, from)
        VEC_PUSH(to, *cell);
}

static void save(Snapshot *snapshot, const Draft *draft, Score score) {
    memcpy(snapshot->map.cells, draft->map.cells, (size_t)grid_area(&draft->map));
    copy_trail(&snapshot->trail, &draft->trail);
    snapshot->score = score;
}

static void restore(Draft *draft, const Snapshot *snapshot) {
    memcpy(draft->map.cells, snapshot->map.cells, (size_t)grid_area(&draft->map));
    copy_trail(&draft->trail, &snapshot->trail);
}

static bool is_better(Score a, Score b) {
    return a.valid != b.valid ? a.valid : a.cost < b.cost;
}

void refine(Draft *draft, const PuzzleSort *sort, bool polish) {
    enum { CHANGE_COST = 4 };
    Problem *problem = draft->problem;
    Effort effort = sort->effort(draft);
    int64_t began = problem->steps;
    Grid first = grid_copy(&draft->map);
    Snapshot kept = {.map = grid_copy(&first)}, best = {.map = grid_copy(&first)};
    save(&kept, draft, score(draft, sort, polish, INT_MAX));
    save(&best, draft, kept.score);
    while (draft->loose.count && !job_expired(problem->job) &&
           problem->steps - began < (best.score.valid ? polish * effort.polish : effort.patience)) {
        problem->steps += 10 + grid_area(&first) / 8;
        if (!mutate(draft))
            continue;
        int tolerance = best.score.valid ? TOLERANCE : TOLERANCE_WHILE_INVALID;
        int bar = kept.score.cost +
                  random_below(draft->random, 1 + random_below(draft->random, tolerance));
        Score now = score(draft, sort, polish, bar);
        now.cost += polish ? 0 : CHANGE_COST * grid_difference(&first, &draft->map);
        if (is_better(now, best.score))
            save(&best, draft, now);
        if (now.cost <= bar && (now.valid || !kept.score.valid))
            save(&kept, draft, now);
        else
            restore(draft, &kept);
    }
    restore(draft, &best);
    grid_free(&first);
    grid_free(&kept.map);
    grid_free(&best.map);
    VEC_FREE(&kept.trail);
    VEC_FREE(&best.trail);
}
