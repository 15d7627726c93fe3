/* The order in which fixes are looked for: the kind's own patches, then the solver. */
#include "solver/engine/fixes.h"

#include "solver/engine/fix_mender.h"
#include "solver/engine/fixing.h"
#include "solver/engine/operations.h"

/* Up to this area, each fix is checked for the shortcuts that only a breach shows. */
enum { BREACHES_AREA = 400 };

void fixes_free(Fixes *fixes) {
    VEC_EACH (Fix, fix, &fixes->list)
        fix_free(fix);
    VEC_FREE(&fixes->list);
    solution_free(&fixes->failure);
}

const Fix *fixes_first_clean(const FixList *fixes) {
    VEC_EACH (const Fix, fix, fixes)
        if (fix->harm == 0)
            return fix;
    return NULL;
}

TileMask fix_tiles(const Fix *fix) {
    TileMask tiles = NO_TILES;
    VEC_EACH (const Change, change, &fix->solution.changes)
        tiles |= mask_of(change->from) | mask_of(change->to);
    return tiles;
}

void fix_apply(Level *level, const Grid *fixed, TileMask movable) {
    for (int cell = 0; cell < grid_area(fixed); cell++) {
        TileId tile = fixed->cells[cell];
        if (tile != level->map.cells[cell] &&
            (mask_has(movable, tile) || mask_has(movable, level->pins.cells[cell])))
            level->pins.cells[cell] = mask_has(movable, tile) ? tile : TILE_FREE;
        level->map.cells[cell] = tile;
    }
}

/* The n-th cell that a tile leaves goes with the n-th that it comes to. */
const Change *fix_other_half(const Solution *fix, const Change *change, TileMask movable) {
    bool leaves = mask_has(movable, change->from);
    if (leaves == mask_has(movable, change->to))
        return NULL;
    int before = 0;
    for (const Change *other = fix->changes.items; other < change; other++)
        before += leaves ? other->from == change->from && !mask_has(movable, other->to)
                         : other->to == change->to && !mask_has(movable, other->from);
    VEC_EACH (const Change, other, &fix->changes)
        if ((leaves ? other->to == change->from && !mask_has(movable, other->from)
                    : other->from == change->to && !mask_has(movable, other->to)) &&
            before-- == 0)
            return other;
    return NULL;
}

TileMask solver_worth_moving(const Level *level, const Report *report) {
    const Mender *mender = kind_of(level)->mender;
    return mender ? mender->worth_moving(level, report) : NO_TILES;
}

/* The level as the solver gets it: movable tiles are not pinned, and may be placed. */
static Level loosened(const Level *level, TileMask movable) {
    Level loose = level_copy(level);
    level_unpin(&loose, movable);
    MASK_EACH (tile, movable) {
        char *rule = string_printf("count %s 0..", tileset_name(&level->tiles, tile));
        level_default_rule(&loose, rule);
        free(rule);
    }
    return loose;
}

static Outcome ask_the_solver(Fixing *fixing, Solution *failure) {
    Level loose = loosened(fixing->level, fixing->request->movable);
    Outcome outcome = OUTCOME_OK;
    if (fixing->found.count == 0) {
        outcome = kind_of(&loose)->fix(&loose, failure, fixing->job);
        if (outcome == OUTCOME_OK)
            fixing_offer(fixing, &failure->map, NULL);
        if (outcome == OUTCOME_OK && failure->proved && !mask_any(fixing->request->movable))
            fixing->least = fixing->found.items[0].size;
    }
    const Mender *mender = kind_of(&loose)->mender;
    int size = outcome == OUTCOME_OK ? fixing->found.items[0].size : 0;
    if (mender && size > fixing->least && fixing->least > 0 && !mask_any(fixing->request->movable))
        fixing->least = int_max(fixing->least, mender->least(&loose, size));
    if (outcome == OUTCOME_OK && !fixing->request->hasty)
        fix_exactly(fixing, &loose);
    level_free(&loose);
    return operation_explained(outcome, fixing->job);
}

static Outcome search(Fixing *fixing, Solution *failure) {
    const FixRequest *request = fixing->request;
    bool whole = grid_find(&fixing->level->map, TILE_FREE) < 0;
    fixing->least = whole; /* as it stands, it has flaws */
    if (request->known)
        fixing_offer(fixing, request->known, NULL);
    if (whole && kind_of(fixing->level)->mender && !fixing_is_content(fixing, NUMBER_MAX))
        fix_by_patches(fixing);
    if (request->most)
        return job_outcome(fixing->job,
                           fixing->found.count > 0 ||
                               job_give_up(fixing->job, "no fix that small was found"));
    if (!request->warning && !request->all_warnings)
        return ask_the_solver(fixing, failure);
    /* The solver knows only rules, so there is no proof that a warning has to stay. */
    return job_outcome(fixing->job,
                       fixing->found.count > 0 ||
                           job_give_up(fixing->job, "no fix was found for the warning%s",
                                       request->warning ? "" : "s"));
}

static bool has_changes_of(const Fix *fix, const Fix *part) {
    VEC_EACH (const Change, change, &part->solution.changes)
        if (grid_get(&fix->solution.map, change->at) != change->to)
            return false;
    return true;
}

static bool is_redundant(const Fix *fix, const FixList *chosen) {
    VEC_EACH (const Fix, other, chosen)
        if (has_changes_of(fix, other) && (fix->harm > 0 || other->harm == 0))
            return true;
    return false;
}

/* Moves the best to the list. A padded fix is there only for want of another that is clean. */
static void hand_over(Fixing *fixing, FixList *chosen) {
    bool lean_is_clean = false, has_clean = false;
    VEC_EACH (const Fix, fix, &fixing->found)
        lean_is_clean |= fix->harm == 0 && !fix->padded;
    VEC_EACH (Fix, fix, &fixing->found) {
        bool first_clean = fix->harm == 0 && !has_clean;
        bool wanted = fix->padded
                          ? first_clean && !lean_is_clean
                          : first_clean || chosen->count < int_max(1, fixing->request->count);
        if (wanted && !is_redundant(fix, chosen)) {
            fix->solution.proved = fix->size <= fixing->least;
            has_clean |= fix->harm == 0;
            VEC_PUSH(chosen, *fix);
        } else {
            fix_free(fix);
        }
    }
    VEC_FREE(&fixing->found);
}

Outcome solver_fixes(const Level *level, const FixRequest *request, Fixes *fixes, Job *job) {
    bool breaches = grid_area(&level->map) <= BREACHES_AREA || request->all_warnings ||
                    (request->warning && request->warning->has_breach);
    bool mends = kind_of(level)->mender;
    Fixing fixing = {.level = level,
                     .request = request,
                     .job = job,
                     .options = {.breaches = mends && breaches, .distances = mends},
                     .seen.words = 1};
    Outcome outcome = solver_check(level, fixing.options, &fixing.before, job);
    if (outcome == OUTCOME_OK && !fixing_obstacle(&fixing, &fixing.before))
        VEC_PUSH(&fixing.found,
                 (Fix){.solution = {.map = grid_copy(&level->map), .optimised = true}});
    else if (outcome == OUTCOME_OK)
        outcome = operation_fits(level, job) ? search(&fixing, &fixes->failure) : OUTCOME_ERROR;
    hand_over(&fixing, &fixes->list);
    report_free(&fixing.before);
    keyset_free(&fixing.seen);
    return outcome;
}

Outcome solver_fix(const Level *level, Solution *solution, Job *job) {
    Fixes fixes = {0};
    Outcome outcome = solver_fixes(level, &(FixRequest){0}, &fixes, job);
    Solution *answer = outcome == OUTCOME_OK ? &fixes.list.items[0].solution : &fixes.failure;
    *solution = *answer;
    *answer = (Solution){0};
    fixes_free(&fixes);
    return outcome;
}
