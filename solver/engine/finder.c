#include "solver/engine/finder.h"

enum {
    SKETCH_STEPS_PER_CELL = 8,
    SKETCH_STEPS = 300,
    FEWEST_SKETCHES = 5,
    FEWEST_TINY_SKETCHES = 2,
    SKETCHING_SHARE = 6, /* one part in so many of a turn */
    REPAIR_SHARE = 4,
    FIRST_PATIENCE = 300000, /* it grows with the work that has been done */
    PATIENCE_PER_CELL = 200,
};

void finder_reset(Finder *finder) {
    encoding_free(finder->whole);
    finder->whole = NULL;
}

void finder_forget(Finder *finder) {
    grid_free(&finder->work.drawn);
    grid_free(&finder->work.draft.map);
    grid_free(&finder->nearest.map);
    finder->work.promising = false;
    finder->hinted = 0;
    finder->probed = false;
}

static void keep_if_better(Candidate *best, const Grid *map, int gravity) {
    if (best->map.cells && best->gravity <= gravity)
        return;
    grid_replace(&best->map, grid_copy(map));
    best->gravity = gravity;
}

void finder_offer(Finder *finder, const Grid *map, int gravity) {
    keep_if_better(&finder->nearest, map, gravity);
}

void finder_free(Finder *finder) {
    finder_reset(finder);
    finder_forget(finder);
    grid_free(&finder->map);
    verdict_free(&finder->verdict);
}

/* A map that lacks its altar may break few rules, but it is not near to what was asked for. */
static void weigh_missing_tiles(const Problem *problem, Verdict *verdict) {
    for (int fault = 0; fault < verdict->faults.count; fault++) {
        Lemma lemma = verdict_lemma(verdict, fault);
        const Rule *rule = lemma.rule_count ? &problem->level->rules.items[lemma.rules[0]] : NULL;
        if (rule && rule_is_count(rule) && !rule->has_region && rule->range.min > 0 &&
            grid_find(verdict->map, rule->tiles[0]) < 0)
            verdict->gravity += 3 * GRAVITY_OF_PLAY;
    }
}

static void count_misses(Problem *problem, const Verdict *verdict) {
    for (int fault = 0, last = NO_RULE; fault < verdict->faults.count; fault++) {
        Lemma lemma = verdict_lemma(verdict, fault);
        if (lemma.rule_count > 0 && lemma.rules[0] != last)
            problem->demands[last = lemma.rules[0]].misses++;
    }
}

SatResult finder_judge(Finder *finder, const Grid *map, bool explain) {
    Problem *problem = finder->problem;
    Verdict *verdict = &finder->verdict;
    verdict_clear(verdict);
    verdict->map = map;
    verdict->explain = explain;
    verdict->patience =
        finder->drawing ? FIRST_PATIENCE + PATIENCE_PER_CELL * grid_area(map) + problem->steps : 0;
    if (job_expired(problem->job) || !problem->space->verify(problem, verdict))
        return SAT_HALTED;
    problem->steps += verdict->steps + SKETCH_STEPS + SKETCH_STEPS_PER_CELL * grid_area(map);
    count_misses(problem, verdict);
    weigh_missing_tiles(problem, verdict);
    if (verdict->faults.count > 0) {
        finder_offer(finder, map, verdict->gravity);
        return SAT_STALLED;
    }
    grid_replace(&finder->map, grid_copy(map));
    return SAT_SATISFIED;
}

/* A sketch promises nothing, so whatever it put where it may not is replaced. */
static void conform(const Problem *problem, Grid *map) {
    for (int cell = 0; cell < grid_area(map); cell++) {
        if (problem->pins.cells[cell] != TILE_FREE)
            map->cells[cell] = problem->pins.cells[cell];
        else if (map->cells[cell] == TILE_FREE ||
                 !mask_has_at(&problem->domains[cell], map->cells[cell]))
            map->cells[cell] = mask_first(problem->domains[cell]);
    }
}

static void sketch(Finder *finder, Grid *map) {
    finder->problem->space->sketch(finder->problem, &finder->random, finder->attempts++, map);
    conform(finder->problem, map);
}

Grid finder_complete(Finder *finder, const Grid *map) {
    Grid whole = grid_copy(map);
    for (int cell = 0; cell < grid_area(map); cell++) {
        TileMask domain = problem_domain(finder->problem, cell);
        if (mask_is_single(domain))
            whole.cells[cell] = mask_first(domain);
        else if (map->cells[cell] != TILE_FREE && !mask_has(domain, map->cells[cell]))
            whole.cells[cell] = TILE_FREE;
    }
    if (grid_find(&whole, TILE_FREE) >= 0)
        sketch(finder, &whole);
    return whole;
}

/* Draws sketches until one is valid or the work is spent; leaves the least faulty in `best`. */
static SatResult try_sketches(Finder *finder, int64_t budget, Candidate *best) {
    Problem *problem = finder->problem;
    Grid fixed = problem_fixed(problem);
    int64_t last_step = problem->steps + budget;
    SatResult result = SAT_STALLED;
    /* A few local faults are quicker to repair than to avoid, once the map is large. */
    bool large = grid_area(&fixed) > FORESEE_AREA;
    int fewest = grid_area(&fixed) < TINY_AREA ? FEWEST_TINY_SKETCHES : FEWEST_SKETCHES;
    for (int drawn = 0; result == SAT_STALLED && (problem->steps < last_step || drawn < fewest);
         drawn++) {
        Grid map = grid_copy(&fixed);
        sketch(finder, &map);
        result = finder_judge(finder, &map, false);
        if (result == SAT_STALLED)
            keep_if_better(best, &map, finder->verdict.gravity);
        grid_free(&map);
        if (large && best->gravity < GRAVITY_OF_PLAY)
            break;
    }
    grid_free(&fixed);
    return result;
}

SatResult finder_improve(Finder *finder, const Grid *drawn, Grid *map, int64_t budget) {
    Problem *problem = finder->problem;
    if (!problem->space->improve)
        return SAT_STALLED;
    finder->work.promising = problem->space->improve(problem, &finder->random, drawn, map, budget);
    return finder_judge(finder, map, false);
}

/* A fresh sketch takes the place of the draft unless that is better, and still getting better. */
static SatResult draw_once(Finder *finder, int64_t budget) {
    Work *work = &finder->work;
    Candidate fresh = {0};
    SatResult result = try_sketches(finder, budget / SKETCHING_SHARE, &fresh);
    if (result == SAT_STALLED && (!work->promising || fresh.gravity < work->draft.gravity / 2)) {
        grid_replace(&work->drawn, grid_copy(&fresh.map));
        grid_replace(&work->draft.map, grid_copy(&fresh.map));
    }
    grid_free(&fresh.map);
    if (result == SAT_STALLED)
        result = finder_improve(finder, &work->drawn, &work->draft.map, budget);
    work->draft.gravity = finder->verdict.gravity;
    if (result == SAT_STALLED && !work->promising)
        result = repair_draft(finder, &work->draft.map, NULL, budget / REPAIR_SHARE);
    return result;
}

SatResult finder_draw(Finder *finder, int64_t budget) {
    int64_t last_step = finder->problem->steps + budget - budget / 3;
    finder->drawing = true;
    SatResult result = draw_once(finder, budget);
    while (result == SAT_STALLED && finder->problem->steps < last_step)
        result = draw_once(finder, last_step + budget / 3 - finder->problem->steps);
    finder->drawing = false;
    return result;
}

SatResult finder_repair(Finder *finder, const Grid *old, int64_t budget) {
    Problem *problem = finder->problem;
    Grid draft = finder_complete(finder, old);
    SatResult result = finder_judge(finder, &draft, false);
    if (result == SAT_STALLED && problem->space->mend) {
        problem->space->mend(problem, &finder->random, &draft);
        conform(problem, &draft);
    }
    if (result == SAT_STALLED)
        result = repair_draft(finder, &draft, old, budget);
    grid_free(&draft);
    return result;
}
