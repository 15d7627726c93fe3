/* Filling a selection. What is already wrong wholly outside it is not this fill's business. */
#include "solver/engine/finder.h"

static bool is_inside(const Problem *problem, Rect region, int cell) {
    return rect_contains(region, grid_point(&problem->pins, cell));
}

static bool lies_outside(const Problem *problem, Rect region, const Lemma *lemma) {
    for (int i = 0; i < lemma->blamed_count; i++)
        if (is_inside(problem, region, lemma->blamed[i]))
            return false;
    return true;
}

/* Excuses the cells outside that are at fault, and notes the rules that are broken only there. */
static void excuse(Problem *problem, Rect region, const Verdict *verdict, IntList *outside) {
    for (int fault = 0; fault < verdict->faults.count; fault++) {
        Lemma lemma = verdict_lemma(verdict, fault);
        if (lemma.rule_count == 0)
            continue;
        Demand *demand = &problem->demands[lemma.rules[0]];
        if (!demand->excused)
            demand->excused = NEW(bool, grid_area(&problem->pins));
        for (int i = 0; i < lemma.blamed_count; i++)
            demand->excused[lemma.blamed[i]] = !is_inside(problem, region, lemma.blamed[i]);
        if (lies_outside(problem, region, &lemma))
            VEC_PUSH(outside, lemma.rules[0]);
    }
}

static SatResult find(Finder *finder, const Request *request, int64_t budget) {
    int64_t area = grid_area(&finder->problem->pins);
    SatResult result =
        request->keep_map ? finder_repair(finder, &finder->problem->level->map, 500000 + 300 * area)
                          : SAT_STALLED;
    return result == SAT_STALLED ? finder_find(finder, budget) : result;
}

SatResult region_find(Finder *finder, const Request *request) {
    enum { WITH_OLD_FAULTS = 5000000 };
    Problem *problem = finder->problem;
    const Grid *old = &problem->level->map;
    if (!request->has_region)
        return find(finder, request, SAT_UNLIMITED);
    for (int cell = 0; cell < grid_area(old); cell++) {
        if (old->cells[cell] != TILE_FREE && !is_inside(problem, request->region, cell)) {
            problem->domains[cell] = mask_of(old->cells[cell]);
            problem->palette |= problem->domains[cell];
            problem->pins.cells[cell] = TILE_FREE;
        }
    }
    Grid whole = finder_complete(finder, old);
    IntList outside = {0};
    SatResult result = finder_judge(finder, &whole, true);
    if (result != SAT_HALTED) {
        excuse(problem, request->region, &finder->verdict, &outside);
        result = find(finder, request, outside.count ? WITH_OLD_FAULTS : SAT_UNLIMITED);
    }
    if (outside.count && (result == SAT_REFUTED || result == SAT_STALLED)) {
        VEC_EACH (int, rule, &outside)
            problem->demands[*rule].in_force = false;
        finder_reset(finder);
        result = find(finder, request, SAT_UNLIMITED);
    }
    VEC_FREE(&outside);
    grid_free(&whole);
    return result;
}
