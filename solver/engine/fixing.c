/* From valid maps to fixes: each is trimmed, graded and put in its place in the list. */
#include "solver/engine/fixing.h"

#include "solver/engine/fix_mender.h"
#include "solver/engine/operations.h"

#include <string.h>

enum {
    TRIMMED_MAX = 64, /* changes; each costs a playtest */
    PAIRED_MAX = 6,   /* up to this many, every two are left out together too */
    BREACH_COST = 16, /* playtests */
};

void harm_add(Harm *harm, int weight, const char *format, ...) {
    Text clause = {0};
    va_list args;
    va_start(args, format);
    text_vprintf(&clause, format, args);
    va_end(args);
    harm->weight += weight;
    VEC_PUSH(&harm->clauses, text_take(&clause));
}

void fix_free(Fix *fix) {
    solution_free(&fix->solution);
    free(fix->drawback);
    *fix = (Fix){0};
}

bool fixing_check(Fixing *fixing, const Grid *map, Report *report) {
    Level trial = *fixing->level; /* a view, with grids of its own */
    trial.map = grid_copy(&trial.map);
    trial.pins = grid_copy(&trial.pins);
    fix_apply(&trial, map, fixing->request->movable);
    Job quiet = job_within(fixing->job);
    bool finished =
        !job_expired(&quiet) && solver_check(&trial, fixing->options, report, &quiet) == OUTCOME_OK;
    bool breached = fixing->options.breaches && report->route.winnable;
    fixing->work += (int64_t)grid_area(map) * (breached ? BREACH_COST : 1);
    job_free(&quiet);
    grid_free(&trial.map);
    grid_free(&trial.pins);
    return finished;
}

static int count_code(const Report *report, const char *code) {
    int count = 0;
    VEC_EACH (const Flaw, flaw, &report->flaws)
        count += string_is(flaw->code, code);
    return count;
}

/* Where a level has several flaws of one code, the words before the figures tell them apart. */
static bool is_same_flaw(const Fixing *fixing, const Flaw *old, const Flaw *flaw) {
    return string_is(old->code, flaw->code) &&
           (count_code(&fixing->before, old->code) <= 1 ||
            strncmp(old->message, flaw->message, strcspn(old->message, "0123456789")) == 0);
}

const Flaw *fixing_obstacle(const Fixing *fixing, const Report *report) {
    const FixRequest *request = fixing->request;
    VEC_EACH (const Flaw, flaw, &report->flaws)
        if (flaw->severity == SEVERITY_ERROR)
            return flaw;
    bool for_warnings = request->warning || request->all_warnings;
    VEC_EACH (const Flaw, flaw, &report->flaws) /* where no play wins, the rest go unseen */
        if (request->all_warnings || (for_warnings && string_is(flaw->code, "unwinnable")) ||
            (request->warning && is_same_flaw(fixing, request->warning, flaw)))
            return flaw;
    return NULL;
}

static bool is_new(const Fixing *fixing, const Report *report, const Flaw *flaw) {
    bool known = false;
    VEC_EACH (const Flaw, old, &fixing->before.flaws)
        known |= is_same_flaw(fixing, old, flaw) &&
                 (!string_is(old->code, "unreachable") || flaw->tiles.count <= old->tiles.count);
    return !known || count_code(report, flaw->code) > count_code(&fixing->before, flaw->code);
}

const Flaw *fixing_new_warning(const Fixing *fixing, const Report *report) {
    VEC_EACH (const Flaw, flaw, &report->flaws)
        if (is_new(fixing, report, flaw))
            return flaw;
    return NULL;
}

/* Where no play won, the level's own warnings went unseen, and the fix is not blamed for any. */
static void grade(const Fixing *fixing, const Report *report, Fix *fix) {
    const Level *level = fixing->level;
    const Mender *mender = kind_of(level)->mender;
    Harm harm = {0};
    if (mender && grid_find(&level->map, TILE_FREE) < 0)
        mender->assess(level, &fix->solution.map, fixing->request->movable, &harm);
    bool explained = harm.weight > 0;
    VEC_EACH (const Flaw, flaw, &report->flaws) {
        fix->warnings += is_new(fixing, report, flaw);
        if (!fixing->before.route.winnable || !is_new(fixing, report, flaw))
            continue;
        if (explained)
            harm.weight += HARM_OF_WARNING;
        else
            harm_add(&harm, HARM_OF_WARNING, "adds a warning (%s)", flaw->message);
    }
    Text words = {0};
    for (int i = 0; i < harm.clauses.count; i++) {
        text_add_separator(&words, i, harm.clauses.count, "and");
        text_printf(&words, "%s%s", i ? "" : "it ", harm.clauses.items[i]);
    }
    fix->drawback = words.data;
    fix->harm = harm.weight;
    fix->route = report->route.steps;
    strings_free(&harm.clauses);
}

static Fix fix_of(const Fixing *fixing, const Grid *map, const Report *report) {
    const Grid *old = &fixing->level->map;
    Fix fix = {.solution = {.map = grid_copy(map), .optimised = true}};
    for (int cell = 0; cell < grid_area(map); cell++)
        if (old->cells[cell] != map->cells[cell])
            VEC_PUSH(&fix.solution.changes,
                     (Change){grid_point(map, cell), old->cells[cell], map->cells[cell], NULL});
    VEC_EACH (const Change, change, &fix.solution.changes) {
        const Change *half = fix_other_half(&fix.solution, change, fixing->request->movable);
        fix.size += change->from != TILE_FREE && !(half && half < change);
    }
    grade(fixing, report, &fix);
    return fix;
}

static void undo(const Fixing *fixing, const Fix *fix, const Change *change, Grid *map) {
    const Change *half = fix_other_half(&fix->solution, change, fixing->request->movable);
    grid_set(map, change->at, change->from);
    if (half)
        grid_set(map, half->at, half->from);
}

/* Replaces the fix with one that lacks these two changes, which may be one, if that is as good.
 * Otherwise a single change learns what would be wrong without it. */
static bool do_without(Fixing *fixing, Fix *fix, Change *change, const Change *other) {
    Grid map = grid_copy(&fix->solution.map);
    undo(fixing, fix, change, &map);
    undo(fixing, fix, other, &map);
    Report own = {0};
    bool unchanged = grid_equal(&map, &fixing->level->map), replaced = false;
    bool checked = unchanged || fixing_check(fixing, &map, &own);
    const Flaw *flaw = checked ? fixing_obstacle(fixing, unchanged ? &fixing->before : &own) : NULL;
    if (flaw && change == other) {
        change->reason = string_printf("%s [%s]", flaw->message, flaw->code);
    } else if (checked && !flaw && !unchanged) {
        Fix lesser = fix_of(fixing, &map, &own);
        replaced = lesser.harm == 0 || fix->harm > 0;
        fix->padded = !replaced;
        if (!replaced && change == other)
            change->reason = mem_string(lesser.drawback);
        fix_free(replaced ? fix : &lesser);
        if (replaced)
            *fix = lesser;
    }
    report_free(&own);
    grid_free(&map);
    return replaced;
}

/* Says whether it found changes to do without. */
static bool trim(Fixing *fixing, Fix *fix) {
    Change *changes = fix->solution.changes.items;
    int count = fix->solution.changes.count;
    if (fix->size > TRIMMED_MAX)
        return false;
    for (int i = 0; i < count; i++)
        if (changes[i].from != TILE_FREE && do_without(fixing, fix, &changes[i], &changes[i]))
            return true;
    for (int i = 0; fix->size > 2 && count <= PAIRED_MAX && i < count; i++)
        for (int j = 0; j < i; j++)
            if (changes[i].from != TILE_FREE && changes[j].from != TILE_FREE &&
                do_without(fixing, fix, &changes[i], &changes[j]))
                return true;
    return false;
}

static bool is_better(const Fix *a, const Fix *b) {
    return a->size != b->size           ? a->size < b->size
           : a->warnings != b->warnings ? a->warnings < b->warnings
           : a->harm != b->harm         ? a->harm < b->harm
                                        : a->route > b->route;
}

static bool is_unseen(Fixing *fixing, const Grid *map) {
    int known = fixing->seen.count;
    return keyset_add(&fixing->seen, (const uint64_t[]){grid_hash(map)}) == known;
}

void fixing_offer(Fixing *fixing, const Grid *map, const Report *report) {
    if (!is_unseen(fixing, map))
        return;
    Report own = {0};
    if (!report && !fixing_check(fixing, map, &own))
        report_free(&own); /* it is valid all the same, and goes ungraded */
    Fix fix = fix_of(fixing, map, report ? report : &own);
    report_free(&own);
    bool trimmed = false;
    while (map != fixing->request->known && trim(fixing, &fix))
        trimmed = true;
    if (trimmed && !is_unseen(fixing, &fix.solution.map)) {
        fix_free(&fix);
        return;
    }
    VEC_PUSH(&fixing->found, fix);
    Fix *place = &fixing->found.items[fixing->found.count - 1];
    for (; place > fixing->found.items && is_better(&fix, place - 1); place--)
        *place = place[-1];
    *place = fix;
}

bool fixing_is_content(const Fixing *fixing, int size) {
    int count = 0;
    bool clean = false;
    VEC_EACH (const Fix, fix, &fixing->found) {
        count += fix->size <= size && !fix->padded;
        clean |= fix->size <= size && fix->harm == 0;
    }
    return clean && count >= fixing->request->count;
}
