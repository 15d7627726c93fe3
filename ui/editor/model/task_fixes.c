/* The tasks that repair: fixes to propose, and live mode's answer to a stroke. */
#include "ui/editor/model/task.h"

enum {
    PROPOSALS_MAX = 6,
    MOVES_MAX = 3,
    THOROUGH_AREA = 1024, /* on a larger map, the first proposal does not wait for the solver */
};

void proposal_list_free(ProposalList *proposals) {
    VEC_EACH (Proposal, proposal, proposals)
        fix_free(&proposal->fix);
    VEC_FREE(proposals);
}

/* Takes over the fix. Of two that are as small, a clean one comes first. */
static void propose(ProposalList *list, Fix *fix, TileMask movable) {
    VEC_PUSH(list, (Proposal){0});
    Proposal *place = &list->items[list->count - 1];
    for (; place > list->items &&
           (fix->size < place[-1].fix.size ||
            (fix->size == place[-1].fix.size && !fix->harm && place[-1].fix.harm));
         place--)
        *place = place[-1];
    *place = (Proposal){*fix, movable};
    *fix = (Fix){0};
}

static void propose_moves(const Level *level, FixRequest request, ProposalList *list,
                          const Job *job) {
    Fixes fixes = {0};
    Job quiet = job_within(job);
    bool desperate = list->count == 0;
    request.count = int_min(request.count, MOVES_MAX);
    request.hasty = true;
    request.known = NULL;
    if (mask_any(request.movable))
        solver_fixes(level, &request, &fixes, &quiet);
    VEC_EACH (Fix, fix, &fixes.list)
        if (mask_any(fix_tiles(fix) & request.movable) && (desperate || fix->harm == 0))
            propose(list, fix, request.movable);
    fixes_free(&fixes);
    job_free(&quiet);
}

/* The flaw that is shown, if it is a warning; with none shown, the first warning of a level that
 * has no errors. It may take the search for breaches to see one. */
static const Flaw *warning_aimed_at(Task *task) {
    Report *report = &task->report;
    Aim *aim = &task->aim;
    CheckOptions options = {.breaches = aim->flaw >= 0 && aim->breaches, .distances = true};
    bool checked = solver_check(&task->level, options, report, &task->job) == OUTCOME_OK;
    if (checked && report->flaws.count == 0 && !options.breaches) {
        report_free(report);
        options.breaches = true;
        checked = solver_check(&task->level, options, report, &task->job) == OUTCOME_OK;
    }
    if (aim->flaw < 0 && report_count(report, SEVERITY_ERROR) == 0)
        *aim = (Aim){0, options.breaches};
    bool found = checked && aim->flaw >= 0 && aim->flaw < report->flaws.count &&
                 report->flaws.items[aim->flaw].severity == SEVERITY_WARNING &&
                 kind_of(&task->level)->mender;
    aim->flaw = found ? aim->flaw : -1;
    return found ? &report->flaws.items[aim->flaw] : NULL;
}

/* One clean change can't be bettered, and if it is a move, the search for a wall or a tunnel that
 * would do instead may be long. */
static bool propose_one_change(Task *task, FixRequest request) {
    TileMask movable = solver_worth_moving(&task->level, &task->report);
    request.most = 1;
    for (int moving = 0; mask_any(movable) && moving <= 1 && !task->proposals.count; moving++) {
        Fixes fixes = {0};
        Job quiet = job_within(&task->job);
        request.movable = mask_if(moving, movable);
        solver_fixes(&task->level, &request, &fixes, &quiet);
        if (fixes.list.count > 0 && fixes.list.items[0].harm == 0)
            propose(&task->proposals, &fixes.list.items[0], request.movable);
        fixes_free(&fixes);
        job_free(&quiet);
    }
    return task->proposals.count > 0;
}

Outcome task_find_fixes(Task *task) {
    const Level *level = &task->level;
    bool first = task->kind == TASK_FIX;
    FixRequest request = {.count = first ? 1 : PROPOSALS_MAX,
                          .warning = warning_aimed_at(task),
                          .hasty = first && grid_area(&level->map) > THOROUGH_AREA};
    task->warning = request.warning ? request.warning->code : NULL;
    if (request.hasty && !request.warning && propose_one_change(task, request))
        return OUTCOME_OK;
    Fixes fixes = {0};
    Outcome outcome = solver_fixes(level, &request, &fixes, &task->job);
    bool plain_will_do = first && fixes.list.count > 0 && fixes.list.items[0].harm == 0;
    VEC_EACH (Fix, fix, &fixes.list)
        propose(&task->proposals, fix, NO_TILES);
    request.movable = plain_will_do ? NO_TILES : solver_worth_moving(level, &task->report);
    propose_moves(level, request, &task->proposals, &task->job);
    task->solution = fixes.failure;
    fixes.failure = (Solution){0};
    fixes_free(&fixes);
    return task->proposals.count ? OUTCOME_OK : outcome;
}

static bool could_move_instead(Task *task) {
    ProposalList moves = {0};
    bool clean = false;
    if (solver_check(&task->level, (CheckOptions){.distances = true}, &task->report, &task->job) ==
        OUTCOME_OK)
        propose_moves(&task->level,
                      (FixRequest){.movable = solver_worth_moving(&task->level, &task->report)},
                      &moves, &task->job);
    VEC_EACH (const Proposal, move, &moves)
        clean |= move->fix.harm == 0;
    proposal_list_free(&moves);
    return clean;
}

/* Where only moving a pinned key is clean, that is for the designer to decide. */
void task_refine_repair(Task *task) {
    const Level *level = &task->level;
    Grid *map = &task->solution.map;
    if (!kind_of(level)->mender || grid_equal(map, &level->map) ||
        grid_find(&level->map, TILE_FREE) >= 0)
        return;
    Fixes fixes = {0};
    Job quiet = job_within(&task->job);
    if (solver_fixes(level, &(FixRequest){.hasty = true, .known = map}, &fixes, &quiet) ==
        OUTCOME_OK) {
        const Fix *clean = fixes_first_clean(&fixes.list),
                  *fix = clean ? clean : &fixes.list.items[0];
        bool left = !clean && could_move_instead(task);
        if (left)
            job_note(
                &task->job,
                "live mode left the map alone: there is a repair, but %s. f proposes a clean one",
                fix->drawback);
        else if (!clean)
            job_note(&task->job, "repaired, but %s; u undoes it", fix->drawback);
        if (fix->size > 0)
            grid_replace(map, grid_copy(left ? &level->map : &fix->solution.map));
    }
    fixes_free(&fixes);
    job_free(&quiet);
}
