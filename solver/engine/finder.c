#include "solver/engine/finder.h"

enum {
    SKETCH_STEPS_PER_CELL = 8,
    SKETCH_STEPS = 300,
    FIRST_SKETCHES = 150000, /* steps */
    FIRST_SEARCH = 60000,
};

void finder_reset(Finder *finder) {
    encoding_free(finder->whole);
    finder->whole = NULL;
}

void finder_free(Finder *finder) {
    finder_reset(finder);
    grid_free(&finder->map);
    verdict_free(&finder->verdict);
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
    if (job_expired(problem->job) || !problem->space->verify(problem, verdict))
        return SAT_HALTED;
    problem->steps += verdict->steps + SKETCH_STEPS + SKETCH_STEPS_PER_CELL * grid_area(map);
    count_misses(problem, verdict);
    if (verdict->faults.count > 0)
        return SAT_STALLED;
    grid_replace(&finder->map, grid_copy(map));
    return SAT_SATISFIED;
}

/* A sketch promises nothing, so whatever it put where it may not is replaced. */
static void conform(const Problem *problem, Grid *map) {
    for (int cell = 0; cell < grid_area(map); cell++) {
        TileMask domain = problem_domain(problem, cell);
        if (map->cells[cell] == TILE_FREE || !mask_has(domain, map->cells[cell]))
            map->cells[cell] = mask_first(domain);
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
static SatResult try_sketches(Finder *finder, int64_t budget, Grid *best) {
    Problem *problem = finder->problem;
    Grid fixed = problem_fixed(problem);
    int64_t last_step = problem->steps + budget;
    SatResult result = SAT_STALLED;
    int least = INT32_MAX;
    /* A few local faults are quicker to repair than to avoid, once the map is large. */
    bool large = grid_area(&fixed) > FORESEE_AREA;
    for (int drawn = 0; result == SAT_STALLED && (problem->steps < last_step || drawn < 4);
         drawn++) {
        Grid map = grid_copy(&fixed);
        sketch(finder, &map);
        result = finder_judge(finder, &map, false);
        if (finder->verdict.gravity < least) {
            least = finder->verdict.gravity;
            grid_replace(best, map);
        } else {
            grid_free(&map);
        }
        if (large && least < GRAVITY_OF_PLAY)
            break;
    }
    grid_free(&fixed);
    return result;
}

static SatResult search_whole(Finder *finder, const Grid *hint, int64_t budget) {
    if (!finder->whole)
        finder->whole = encoding_new(finder->problem, NULL);
    Encoding *whole = finder->whole;
    sat_set_loyal(whole->sat, whole->stalls == 0);
    encoding_hint(whole, hint);
    SatResult result = encoding_solve(whole, budget);
    if (result == SAT_SATISFIED)
        grid_replace(&finder->map, grid_copy(&whole->map));
    if (result == SAT_STALLED)
        encoding_reinforce(whole);
    return result;
}

/* No one method is best for every request, so each round gives all three more to spend. The
 * search, which alone can prove anything, gets the most. */
SatResult finder_find(Finder *finder, int64_t budget) {
    Problem *problem = finder->problem;
    int64_t last_step = problem->steps + budget, area = grid_area(&problem->pins);
    int64_t sketching = FIRST_SKETCHES, searching = FIRST_SEARCH + 150 * area;
    SatResult result = SAT_STALLED;
    Grid best = {0};
    if (problem_is_refuted(problem))
        return SAT_REFUTED;
    for (int round = 1; result == SAT_STALLED && problem->steps < last_step; round++) {
        result = try_sketches(finder, sketching, &best);
        if (result == SAT_STALLED)
            result = repair_draft(finder, &best, NULL, sketching + 100 * area);
        if (result == SAT_STALLED && (area <= FORESEE_AREA || round % 2 == 0))
            result = search_whole(finder, &best, searching);
        if (!finder->quiet)
            job_progress(problem->job, "solving: round %d, %d sketches", round, finder->attempts);
        sketching += sketching / 8;
        searching += searching / 4;
    }
    grid_free(&best);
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
