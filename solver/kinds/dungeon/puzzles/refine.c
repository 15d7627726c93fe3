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

static int shape_gap(const Puzzle *puzzle) {
    Problem *problem = puzzle->problem;
    int gap = 0;
    VEC_EACH (const Rule, rule, &problem->level->rules) {
        if (!dungeon_rule(rule)->check || !problem_in_force(problem, rule))
            continue;
        Offence offence = {0};
        dungeon_rule(rule)->check(problem->level, &puzzle->map, rule, &offence);
        if (offence.message.length)
            gap += int_clamp(offence.gap ? offence.gap : offence.tiles.count, 1, GAP_MAX);
        offence_free(&offence);
        problem->steps += 10 + grid_area(&puzzle->map) / 8;
    }
    return gap;
}

static int verifier_gap(const Puzzle *puzzle) {
    Problem *problem = puzzle->problem;
    Verdict verdict = {.map = &puzzle->map, .encoded = true};
    int gap = problem->space->verify(problem, &verdict) ? 0 : GAP_MAX;
    VEC_EACH (const Fault, fault, &verdict.faults)
        gap = int_min(gap + int_clamp(fault->gap, 1, GAP_MAX), GAP_MAX);
    problem->steps += verdict.steps + 300 + 8 * grid_area(&puzzle->map);
    verdict_free(&verdict);
    return gap;
}

/* The verifier is slow, and is not asked about a draft that costs more than `bar` without it. */
static Score score(Puzzle *puzzle, const PuzzleSort *sort, bool polish, int bar) {
    enum { UNVERIFIED = 8 };
    int gap = shape_gap(puzzle);
    Appraisal appraisal = sort->appraise(puzzle);
    int shortfall = int_min(appraisal.shortfall, GAP_MAX);
    int cost = SHAPE_COST * gap + SHORTFALL_COST * shortfall - (polish ? appraisal.merit : 0);
    if (!appraisal.complete) {
        int rest = cost <= bar && puzzle->trail.count ? verifier_gap(puzzle) : UNVERIFIED;
        cost += SHORTFALL_COST * rest;
        gap += rest;
    }
    return (Score){cost, !gap && !shortfall};
}

static int pick(Puzzle *puzzle, const IntList *cells) {
    return cells->items[random_below(puzzle->random, cells->count)];
}

static int pick_beside(Puzzle *puzzle, int cell) {
    return grid_neighbour(&puzzle->map, cell, (Direction)random_below(puzzle->random, DIRECTIONS));
}

/* A cell that is not held and has such a tile, or with `other` any tile but that or wall; or -1. */
static int pick_tile(Puzzle *puzzle, TileId tile, bool other) {
    int chosen = -1, seen = 0;
    for (int cell = 0; cell < grid_area(&puzzle->map); cell++) {
        TileId here = puzzle->map.cells[cell];
        if ((other ? here != tile && here != TILE_WALL && puzzle->freedom[cell] != CELL_HELD
                   : here == tile && puzzle->freedom[cell] == CELL_LOOSE) &&
            random_below(puzzle->random, ++seen) == 0)
            chosen = cell;
    }
    return chosen;
}

static bool flip(Puzzle *puzzle, int cell) {
    return cell >= 0 &&
           puzzle_shape(puzzle, cell,
                        puzzle->map.cells[cell] == TILE_WALL ? puzzle->ground : TILE_WALL);
}

static bool move_wall(Puzzle *puzzle, int to) {
    int from = pick_tile(puzzle, TILE_WALL, false);
    if (from < 0)
        return false;
    to = to < 0 ? pick_beside(puzzle, from) : to;
    if (!puzzle_is_vacant(puzzle, to) || !flip(puzzle, to))
        return false;
    flip(puzzle, from);
    return true;
}

static bool move_piece(Puzzle *puzzle) {
    int from = pick_tile(puzzle, puzzle->ground, true);
    if (from < 0)
        return false;
    TileId piece = puzzle->map.cells[from];
    int to = random_percent(puzzle->random, 50)
                 ? pick_beside(puzzle, from)
                 : random_below(puzzle->random, grid_area(&puzzle->map));
    if (!puzzle_takes(puzzle, to, piece))
        return false;
    puzzle_lift(puzzle, from);
    puzzle->map.cells[to] = piece;
    return true;
}

/* Walls matter most on the solution, where they bar it, and beside it, where they make it. */
static bool mutate(Puzzle *puzzle) {
    int roll = random_below(puzzle->random, 100);
    int cell = pick(puzzle, puzzle->trail.count && roll % 4 ? &puzzle->trail : &puzzle->loose);
    if (roll < 30)
        return move_piece(puzzle);
    if (roll < 45)
        return move_wall(puzzle, -1);
    if (roll < 60)
        return move_wall(puzzle, cell);
    if (roll < 70)
        return flip(puzzle, pick_tile(puzzle, TILE_WALL, false));
    return flip(puzzle, roll < 85 ? cell : pick_beside(puzzle, cell));
}

static void copy_trail(IntList *to, const IntList *from) {
    to->count = 0;
    VEC_EACH (const int, cell, from)
        VEC_PUSH(to, *cell);
}

static void save(Snapshot *snapshot, const Puzzle *puzzle, Score score) {
    memcpy(snapshot->map.cells, puzzle->map.cells, (size_t)grid_area(&puzzle->map));
    copy_trail(&snapshot->trail, &puzzle->trail);
    snapshot->score = score;
}

static void restore(Puzzle *puzzle, const Snapshot *snapshot) {
    memcpy(puzzle->map.cells, snapshot->map.cells, (size_t)grid_area(&puzzle->map));
    copy_trail(&puzzle->trail, &snapshot->trail);
}

static bool is_better(Score a, Score b) {
    return a.valid != b.valid ? a.valid : a.cost < b.cost;
}

static Effort effort_for(const Puzzle *puzzle, const PuzzleSort *sort) {
    Effort effort = sort->effort(puzzle);
    return (Effort){puzzle_worth(puzzle, effort.polish), puzzle_worth(puzzle, effort.patience)};
}

void refine(Puzzle *puzzle, const PuzzleSort *sort, bool polish) {
    enum { CHANGE_COST = 4 };
    Problem *problem = puzzle->problem;
    Effort effort = effort_for(puzzle, sort);
    int64_t began = problem->steps;
    Grid first = grid_copy(&puzzle->map);
    Snapshot kept = {.map = grid_copy(&first)}, best = {.map = grid_copy(&first)};
    save(&kept, puzzle, score(puzzle, sort, polish, INT_MAX));
    save(&best, puzzle, kept.score);
    while (puzzle->loose.count && !job_expired(problem->job) &&
           problem->steps - began < (best.score.valid ? polish * effort.polish : effort.patience)) {
        problem->steps += 10 + grid_area(&first) / 8;
        if (!mutate(puzzle))
            continue;
        int tolerance = best.score.valid ? TOLERANCE : TOLERANCE_WHILE_INVALID;
        int bar = kept.score.cost +
                  random_below(puzzle->random, 1 + random_below(puzzle->random, tolerance));
        Score now = score(puzzle, sort, polish, bar);
        now.cost += polish ? 0 : CHANGE_COST * grid_difference(&first, &puzzle->map);
        if (is_better(now, best.score))
            save(&best, puzzle, now);
        if (now.cost <= bar && (now.valid || !kept.score.valid))
            save(&kept, puzzle, now);
        else
            restore(puzzle, &kept);
    }
    restore(puzzle, &best);
    grid_free(&first);
    grid_free(&kept.map);
    grid_free(&best.map);
    VEC_FREE(&kept.trail);
    VEC_FREE(&best.trail);
}
