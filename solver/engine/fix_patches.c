/* A beam search over the patches that the kind suggests. Each round takes the first flaw of the few
 * most promising drafts, and tries every patch for it. */
#include "solver/engine/fix_mender.h"
#include "solver/engine/fixing.h"

enum {
    BEAM = 3,
    ROUNDS = 24,
    WORK = 400000, /* cells checked, once there is a fix */
    WORK_FOR_FIRST = 30 * WORK,
    CHECK_COST = 200, /* what a check costs on the smallest map, in cells */
    PATCHES_MAX = 80, /* for one draft */
};

typedef struct {
    Grid map;
    Report report;
    int size;
    int64_t promise;
} Draft;

typedef struct {
    Draft drafts[BEAM];
    int count;
} Beam;

typedef struct {
    Fixing *fixing;
    KeySet tried;
    Beam next;
} Patching;

static void draft_free(Draft *draft) {
    grid_free(&draft->map);
    report_free(&draft->report);
}

/* A level that can be won is nearer to sound than any that can't. Among those that can't, the more
 * that is reached the better; among those that can, the fewer errors and the longer the legs. */
static int64_t promise_of(const Draft *draft) {
    enum { PER_ERROR = 1 << 20 };
    const Report *report = &draft->report;
    int64_t gain = report->route.steps;
    for (int leg = 0; leg < report->route.leg_count; leg++)
        gain += report->route.legs[leg];
    for (int cell = 0; !report->route.winnable && report->distance && cell < grid_area(&draft->map);
         cell++)
        gain += report->distance[cell] != UNREACHED;
    int64_t errors = report_count(report, SEVERITY_ERROR) + (report->route.winnable ? 0 : 100);
    return gain - draft->size - errors * PER_ERROR;
}

/* Takes over the draft. */
static void beam_add(Beam *beam, Draft draft) {
    draft.promise = promise_of(&draft);
    if (beam->count == BEAM) {
        bool better = draft.promise > beam->drafts[BEAM - 1].promise;
        draft_free(better ? &beam->drafts[--beam->count] : &draft);
        if (!better)
            return;
    }
    int place = beam->count++;
    for (; place > 0 && draft.promise > beam->drafts[place - 1].promise; place--)
        beam->drafts[place] = beam->drafts[place - 1];
    beam->drafts[place] = draft;
}

static bool is_spent(const Patching *patching) {
    const Fixing *fixing = patching->fixing;
    int64_t budget = !fixing->found.count     ? WORK_FOR_FIRST
                     : fixing->request->hasty ? WORK / 2
                                              : WORK;
    budget *= fixing->request->hasty ? 1 : int_clamp(fixing->request->count, 1, 8);
    return fixing->work + (int64_t)CHECK_COST * patching->tried.count > budget ||
           job_expired(fixing->job);
}

static void try_patch(Patching *patching, const Draft *from, const Patch *patch) {
    Fixing *fixing = patching->fixing;
    Draft draft = {.map = grid_copy(&from->map), .size = from->size + patch->size};
    VEC_EACH (const Edit, edit, &patch->edits)
        draft.map.cells[edit->cell] = edit->tile;
    int known = patching->tried.count;
    bool open = keyset_add(&patching->tried, (const uint64_t[]){grid_hash(&draft.map)}) == known &&
                fixing_check(fixing, &draft.map, &draft.report);
    if (open && !fixing_obstacle(fixing, &draft.report)) {
        fixing_offer(fixing, &draft.map, &draft.report);
        open = fixing->before.route.winnable && fixing_new_warning(fixing, &draft.report);
    }
    if (open)
        beam_add(&patching->next, draft);
    else
        draft_free(&draft);
}

/* What a draft has changed is pinned, so that no later patch takes it back. */
static PatchList patches_for(const Fixing *fixing, const Draft *draft) {
    Level trial = *fixing->level;
    trial.map = draft->map;
    trial.pins = grid_copy(&trial.pins);
    for (int cell = 0; cell < grid_area(&trial.map); cell++)
        if (trial.map.cells[cell] != fixing->level->map.cells[cell])
            trial.pins.cells[cell] = trial.map.cells[cell];
    const Flaw *flaw = fixing_obstacle(fixing, &draft->report);
    Ailment ailment = {&trial, &draft->report,
                       flaw ? flaw : fixing_new_warning(fixing, &draft->report),
                       fixing->request->movable};
    PatchList patches = {0};
    kind_of(&trial)->mender->suggest(&ailment, &patches);
    grid_free(&trial.pins);
    return patches;
}

/* The smallest patches go first, so that the larger are seldom needed. */
static void extend(Patching *patching, const Draft *draft) {
    if (patching->fixing->request->most && draft->size >= patching->fixing->request->most)
        return;
    PatchList patches = patches_for(patching->fixing, draft);
    int largest = 0, tried = 0;
    VEC_EACH (const Patch, patch, &patches)
        largest = int_max(largest, patch->size);
    if (patching->fixing->request->most)
        largest = int_min(largest, patching->fixing->request->most - draft->size);
    for (int size = 1;
         size <= largest && !fixing_is_content(patching->fixing, draft->size + size - 1); size++)
        VEC_EACH (const Patch, patch, &patches)
            if (patch->size == size && tried++ < PATCHES_MAX && !is_spent(patching))
                try_patch(patching, draft, patch);
    VEC_EACH (Patch, patch, &patches)
        VEC_FREE(&patch->edits);
    VEC_FREE(&patches);
}

void fix_by_patches(Fixing *fixing) {
    Patching patching = {.fixing = fixing, .tried.words = 1};
    extend(&patching, &(Draft){.map = fixing->level->map, .report = fixing->before});
    for (int round = 1; patching.next.count > 0; round++) {
        Beam beam = patching.next;
        patching.next.count = 0;
        for (int i = 0; i < beam.count; i++) {
            if (round < ROUNDS && !is_spent(&patching) &&
                !fixing_is_content(fixing, beam.drafts[i].size))
                extend(&patching, &beam.drafts[i]);
            draft_free(&beam.drafts[i]);
        }
    }
    keyset_free(&patching.tried);
}
