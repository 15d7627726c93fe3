/* One request, as the engine and a design space share it. The engine alone changes it. */
#ifndef SOLVER_ENGINE_PROBLEM_H
#define SOLVER_ENGINE_PROBLEM_H

#include "solver/report.h"

/* A set of tiles. */
typedef uint64_t TileMask;

static inline TileMask mask_of(TileId tile) {
    return (TileMask)1 << tile;
}

static inline bool mask_has(TileMask mask, TileId tile) {
    return mask >> tile & 1;
}

static inline bool mask_is_single(TileMask mask) {
    return mask && !(mask & (mask - 1));
}

/* The lowest tile of a mask that is not empty. */
static inline TileId mask_first(TileMask mask) {
    return (TileId)__builtin_ctzll(mask);
}

typedef struct DesignSpace DesignSpace;

/* How one of the level's rules takes part just now. */
typedef struct {
    bool in_force;
    Range target;  /* `maximize` and `minimize`, when in force, ask for a measure within this */
    bool *excused; /* for each cell, or NULL; see problem_excuses() */
} Demand;

typedef struct {
    const DesignSpace *space;
    void *state; /* what the space's open() returned */
    Job *job;

    /* The full request. Corners, exemptions and the tiles that may be placed follow from its pins
     * and rules, even while a conflict is being shrunk. */
    const Level *level;

    Grid pins;         /* the pins in force, and the tiles held outside a region */
    Demand *demands;   /* for each of the level's rules */
    TileMask *domains; /* for each cell, the tiles that it may hold when no pin is in force there */
    TileMask palette;  /* all of those together */
} Problem;

/* Ask this, and not Rule.on. */
static inline bool problem_in_force(const Problem *problem, int rule) {
    return problem->demands[rule].in_force;
}

/* Whether `rule` was already broken at `cell`, outside the region that is being filled. Such a
 * fault is let be: neither encode nor report it. */
static inline bool problem_excuses(const Problem *problem, int rule, int cell) {
    return rule != NO_RULE && problem->demands[rule].excused &&
           problem->demands[rule].excused[cell];
}

/* The index of the first rule of that type that is in force, or NO_RULE. */
int problem_find_rule(const Problem *problem, const RuleType *type);

#endif
