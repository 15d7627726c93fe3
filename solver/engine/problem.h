/* One request, as the engine and a design space share it. The engine alone changes it. */
#ifndef SOLVER_ENGINE_PROBLEM_H
#define SOLVER_ENGINE_PROBLEM_H

#include "solver/engine/design_space.h"
#include "solver/report/report.h"

/* How one of the level's rules takes part just now. */
typedef struct {
    bool in_force;
    Range target;  /* `maximize` and `minimize`, when in force, ask for a measure within this */
    bool *excused; /* for each cell, or NULL; see problem_excuses() */
    int misses;    /* the drafts that have broken it */
} Demand;

struct Problem {
    const DesignSpace *space;
    Job *job;

    /* The full request. Corners, exemptions and the tiles that may be placed follow from its pins
     * and rules, even while a conflict is being shrunk. */
    const Level *level;

    Grid pins;         /* those in force */
    Demand *demands;   /* for each of the level's rules */
    TileMask *domains; /* for each cell, the tiles that it may hold when no pin is in force there */
    TileMask palette;  /* all of those together */
    int64_t steps;     /* the work done so far; a step is about ten nanoseconds */
};

/* With `keep`, each cell may also hold what it holds in the level's map. */
Problem problem_open(const DesignSpace *space, const Level *level, bool keep, Job *job);
void problem_close(Problem *problem);

/* The same request, for another thread. Neither may change until the branch is merged back, which
 * adds up their misses. */
Problem problem_branch(const Problem *problem, Job *job);
void problem_merge(Problem *problem, Problem *branch);

/* As mask_has(), for a mask in an array: it reads one word, and copies none. */
static inline bool mask_has_at(const TileMask *mask, int tile) {
    return (*mask)[tile >> 6] >> (tile & 63) & 1;
}

/* The tiles that a cell may hold under the pins in force. */
static inline TileMask problem_domain(const Problem *problem, int cell) {
    TileId pin = problem->pins.cells[cell];
    return pin == TILE_FREE ? problem->domains[cell] : mask_of(pin);
}

/* The cells that can hold only one tile, and TILE_FREE elsewhere; for the caller to free. */
Grid problem_fixed(const Problem *problem);

static inline int problem_index(const Problem *problem, const Rule *rule) {
    return (int)(rule - problem->level->rules.items);
}

/* Ask this, and not Rule.on. */
static inline bool problem_in_force(const Problem *problem, const Rule *rule) {
    return problem->demands[problem_index(problem, rule)].in_force;
}

/* The first rule of that type that is in force, or NULL. */
const Rule *problem_find(const Problem *problem, const RuleType *type);

/* Whether `rule` was already broken at `cell`, outside the region that is being filled. Such a
 * fault is let be: neither encode nor report it. */
static inline bool problem_excuses(const Problem *problem, const Rule *rule, int cell) {
    const bool *excused = problem->demands[problem_index(problem, rule)].excused;
    return excused && excused[cell];
}

/* Whether the design space's counting proves that the pins and rules in force can't hold. */
bool problem_is_refuted(const Problem *problem);

static inline bool rule_is_count(const Rule *rule) {
    return string_is(rule_name(rule), "count");
}

/* 1 for `maximize`, -1 for `minimize`, and 0 for any other rule. */
int rule_sense(const Rule *rule);

/* Whether the rule, or the objective, is in force and holds the measure of that name to `range`. */
bool problem_bounds(const Problem *problem, const Rule *rule, const char *measure, Range *range);

/* What all the rules in force together allow of a measure. */
Range problem_range(const Problem *problem, const char *measure);

#endif
