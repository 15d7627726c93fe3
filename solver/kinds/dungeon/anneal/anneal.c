/* A move is made where a rule is broken, and stays if it leaves the map hardly worse than it was.
 *
 * The meters judge each move at once. A trial is dear, so moves wait for one in batches, which grow
 * while moves of their sort keep passing and shrink when they don't. The search starts cold and
 * minds the look; it warms, and minds it less, only for as long as it gets nowhere. */
#include "solver/kinds/dungeon/anneal/anneal.h"

#include "solver/kinds/dungeon/anneal/moves.h"

enum {
    ONE_MOVE = 16, /* trust is counted in parts of a move */
    TRUST_MAX = 256 * ONE_MOVE,
    FULL_BATCH = 1 << 16,

    COLDEST = 3, /* the mean of how much worse a move may make things */
    WARMEST = 10,
    SPELL = 300,         /* moves; after each without a record it gets warmer */
    PATIENCE = 25,       /* such spells in a row */
    STRICT_PERCENT = 50, /* of the moves for a rule, those that must bring it nearer */
    TASTEFUL_SPELLS = 8,
    COST_PER_FLOOD = 64, /* a move that saves so much has earned the time of one */
    EARNING_MAX = 1024,
    STEPS_PER_MOVE = 6,
    STEPS_PER_CLOCK = 100000,
    SMOOTHING_MOVES = 40, /* for each tile that has changed */
};

typedef enum { FOR_METER, FOR_SNAG, FOR_LOOKS } Motive;

/* Moves that have passed the meters, and wait for a trial. */
typedef struct {
    int fill;          /* up to FULL_BATCH */
    int debt;          /* what they have cost so far, beyond what was bearable */
    VEC(int *) trusts; /* that they rest on */
} Batch;

typedef struct {
    Draft draft;
    Meters meters;
    Trial trial;
    Aim aim; /* that every move starts from */
    Batch batch;
    Ledger ledger;
    int64_t trial_lead; /* the steps that trials have had, beyond their share */
    int64_t last_step, next_clock;
    int heat, idle; /* the latter in spells */
    bool smoothing, expired;
    int record;
    Grid best;
} Annealer;

static int distance_left(const Annealer *annealer) {
    return meters_cost(&annealer->meters, false) + annealer->trial.findings.cost;
}

static bool may_go_on(Annealer *annealer) {
    Problem *problem = annealer->draft.problem;
    if (problem->steps >= annealer->next_clock) {
        annealer->next_clock = problem->steps + STEPS_PER_CLOCK;
        annealer->expired |= job_expired(problem->job);
    }
    return problem->steps < annealer->last_step && !annealer->expired;
}

/* Nearly exponential, in integers: each halving of a random number adds the same. */
static int draw_tolerance(Annealer *annealer) {
    uint64_t bits = random_next(annealer->aim.random);
    int sixteenths = 16 * __builtin_clzll(bits | 1) + (int)(bits & 15);
    return sixteenths * annealer->heat / 23;
}

static void adjust_trust(int *trust, bool passed) {
    *trust = int_clamp(passed ? *trust + *trust / 4 : *trust / 2, ONE_MOVE, TRUST_MAX);
}

/* If the draft is bearable, nothing up to here can be taken back any more. */
static bool put_on_trial(Annealer *annealer, int debt, const Rule *aimed) {
    int64_t before = annealer->draft.problem->steps;
    int bearable = annealer->smoothing ? 0 : annealer->trial.findings.cost - debt;
    bool passed = bearable >= 0 && trial_run(&annealer->trial, (Terms){bearable, aimed});
    annealer->trial_lead += annealer->draft.problem->steps - before;
    if (!passed)
        return false;
    annealer->draft.edits.count = annealer->meters.readings.count = 0;
    annealer->batch.fill = annealer->batch.debt = 0;
    if (distance_left(annealer) < annealer->record) {
        annealer->record = distance_left(annealer);
        annealer->idle = -1;
        grid_overlay(&annealer->best, annealer->draft.map);
    }
    return true;
}

static void settle_batch(Annealer *annealer) {
    if (annealer->draft.edits.count == 0)
        return;
    Batch *batch = &annealer->batch;
    bool passed = put_on_trial(annealer, batch->debt - draw_tolerance(annealer), NULL);
    VEC_EACH (int *, trust, &batch->trusts)
        adjust_trust(*trust, passed);
    meters_undo(&annealer->meters, 0);
    draft_undo(&annealer->draft, 0);
    batch->fill = batch->debt = batch->trusts.count = 0;
}

static void join_batch(Batch *batch, int *trust, int debt) {
    batch->fill += FULL_BATCH * ONE_MOVE / *trust + 1;
    batch->debt += debt;
    VEC_EACH (int *, listed, &batch->trusts)
        if (*listed == trust)
            return;
    VEC_PUSH(&batch->trusts, trust);
}

/* For a move that the meters allow. `excess` is what it costs beyond the bearable. */
static bool admit(Annealer *annealer, const Aim *aim, Motive motive, Risk risk, int excess) {
    static const int FIRST_TRUST[RISKS] = {TRUST_MAX, 4 * ONE_MOVE, ONE_MOVE};
    Batch *batch = &annealer->batch;
    int *trust = &aim->credit->trust[risk];
    *trust = *trust ? *trust : FIRST_TRUST[risk];
    bool alone = motive == FOR_SNAG && risk == RISK_BOLD && (excess > 0 || aim->snag->rule);
    if (*trust >= 2 * ONE_MOVE && !alone) {
        int foreseen = aim->sure ? int_min(0, COST_OF_STEP * aim->hope) : 0;
        join_batch(batch, trust, risk == RISK_NONE ? 0 : int_max(excess, foreseen));
        return true;
    }
    if (motive != FOR_SNAG && annealer->trial_lead > 2 * annealer->draft.size * SPELL / 10)
        return false;
    int cost = annealer->trial.findings.cost;
    bool strict = motive == FOR_SNAG && (excess > 0 || random_percent(aim->random, STRICT_PERCENT));
    bool passed = put_on_trial(annealer, excess, strict ? aim->snag->rule : NULL);
    adjust_trust(trust, passed);
    aim->credit->saved += int_clamp(cost - annealer->trial.findings.cost, 0, EARNING_MAX);
    if (!passed && batch->fill > FULL_BATCH / 16) /* the fault may be with those that wait */
        batch->fill += FULL_BATCH / 16;
    return passed;
}

/* What a move for a snag may save, at best. */
static int hope_of(const Aim *aim, Risk risk) {
    bool unforeseen = risk != RISK_NONE && (!aim->sure || risk == RISK_BOLD);
    int luck = unforeseen ? COST_OF_STEP * int_min(aim->snag->gap, 2) : 0;
    if (aim->snag->kind <= SNAG_LONG)
        return luck + COST_OF_STEP * aim->hope;
    return luck + (aim->hope > 0 ? trial_cost_of_snag(aim->hope) : 0);
}

/* Says whether the move that began at edit number `first` should stay. */
static bool weigh(Annealer *annealer, const Aim *aim, Motive motive, int first) {
    int taste = annealer->smoothing || annealer->idle < TASTEFUL_SPELLS;
    int excess = taste * draft_ugliness(&annealer->draft, first) - draw_tolerance(annealer);
    int before = meters_cost(&annealer->meters, true);
    Risk risk = draft_risk(&annealer->draft, first);
    int hope = motive == FOR_SNAG ? hope_of(aim, risk) : 0;
    if (motive == FOR_SNAG && aim->snag->kind > SNAG_LONG) /* only a trial shows what it is worth */
        risk = RISK_BOLD;
    if (excess - before > hope)
        return false;
    meters_update(&annealer->meters, first);
    int after = meters_cost(&annealer->meters, true);
    excess += after - before;
    if (excess > hope || (annealer->smoothing && after > 0) ||
        !admit(annealer, aim, motive, risk, excess))
        return false;
    bool waiting = annealer->draft.edits.count > 0;
    aim->credit->saved += motive == FOR_METER    ? int_max(0, before - after)
                          : aim->sure && waiting ? int_max(0, hope)
                                                 : 0;
    return true;
}

static bool propose(Annealer *annealer, Aim *aim, Motive *motive) {
    Meter *meter = meters_pick(&annealer->meters, aim->random);
    const Findings *findings = &annealer->trial.findings;
    bool snagged = findings->snags.count > 0;
    if (meter && (!snagged || random_percent(aim->random, annealer->trial_lead > 0 ? 90 : 30))) {
        *motive = FOR_METER;
        return try_for_meter(aim, meter);
    }
    *motive = FOR_SNAG;
    return snagged && try_for_snag(aim, findings, random_percent(aim->random, 2 * annealer->idle));
}

/* With NO_PLACE, the move is for a rule; otherwise for the look at that spot. */
static void make_move(Annealer *annealer, int spot) {
    Problem *problem = annealer->draft.problem;
    int64_t first_step = problem->steps, steps = problem->steps - annealer->trial_lead;
    int edits = annealer->draft.edits.count, readings = annealer->meters.readings.count;
    Aim aim = annealer->aim;
    Motive motive = FOR_LOOKS;
    bool made = spot ? try_for_looks(&aim, spot) : propose(annealer, &aim, &motive);
    if (!made || annealer->draft.edits.count == edits || !weigh(annealer, &aim, motive, edits)) {
        meters_undo(&annealer->meters, readings);
        draft_undo(&annealer->draft, edits);
    }
    problem->steps += STEPS_PER_MOVE;
    annealer->ledger.spent += problem->steps - first_step;
    if (aim.credit)
        aim.credit->spent += problem->steps - first_step;
    int64_t limit = (int64_t)annealer->draft.size * SPELL;
    int64_t lead = annealer->trial_lead - 2 * (problem->steps - annealer->trial_lead - steps);
    annealer->trial_lead = lead < -limit ? -limit : lead > limit ? limit : lead;
    if (annealer->batch.fill >= FULL_BATCH || (!spot && distance_left(annealer) == 0))
        settle_batch(annealer);
}

static void search(Annealer *annealer) {
    while (annealer->record > 0 && annealer->idle < PATIENCE && may_go_on(annealer)) {
        for (int move = 0;
             move < SPELL + annealer->draft.size / 4 && annealer->record > 0 && may_go_on(annealer);
             move++)
            make_move(annealer, NO_PLACE);
        settle_batch(annealer);
        annealer->idle++;
        annealer->heat = int_clamp(annealer->heat + (annealer->idle ? 1 : -1), COLDEST, WARMEST);
        meters_stress(&annealer->meters);
        ledger_fade(&annealer->ledger);
    }
}

/* Searching frays a drawing. This mends what has changed, as far as the rules allow. */
static void smooth(Annealer *annealer, int64_t budget) {
    Draft *draft = &annealer->draft;
    IntList changed = {0};
    for (int cell = 0; cell < grid_area(draft->map); cell++)
        if (draft->map->cells[cell] != draft->drawn->cells[cell])
            VEC_PUSH(&changed, draft_spot_of_cell(draft, cell));
    annealer->smoothing = true;
    annealer->last_step = draft->problem->steps + budget;
    int moves = SMOOTHING_MOVES * changed.count;
    for (int move = 0; move < moves && may_go_on(annealer); move++) {
        annealer->heat =
            2 * move < moves && annealer->last_step - draft->problem->steps > budget / 2;
        make_move(annealer, changed.items[random_below(annealer->aim.random, changed.count)]);
    }
    settle_batch(annealer);
    grid_overlay(&annealer->best, draft->map);
    VEC_FREE(&changed);
}

bool dungeon_improve(Problem *problem, Random *random, const Grid *drawn, Grid *map,
                     int64_t budget) {
    int64_t first_step = problem->steps;
    Annealer annealer = {.draft = draft_open(problem, drawn, map),
                         .last_step = first_step + budget,
                         .heat = COLDEST,
                         .best = grid_copy(map)};
    annealer.meters = meters_open(&annealer.draft);
    annealer.trial = trial_open(&annealer.draft, annealer.meters.covers);
    annealer.aim = (Aim){.draft = &annealer.draft,
                         .meters = &annealer.meters,
                         .random = random,
                         .ledger = &annealer.ledger,
                         .near = NEW(int, annealer.draft.size),
                         .marks = NEW(int, annealer.draft.size),
                         .far = NEW(int, annealer.draft.size)};
    annealer.ledger.steps_per_cost = 1 + annealer.draft.size / COST_PER_FLOOD;
    trial_run(&annealer.trial, (Terms){.bearable = INT32_MAX});
    annealer.record = distance_left(&annealer);
    grid_overlay(&annealer.best, map);
    int at_first = annealer.record;
    search(&annealer);
    bool promising = annealer.idle < PATIENCE && 0 < annealer.record && annealer.record < at_first;
    if (annealer.record == 0)
        smooth(&annealer, 30 * annealer.draft.size + (problem->steps - first_step) / 2);
    grid_overlay(map, &annealer.best);
    VEC_FREE(&annealer.batch.trusts);
    free(annealer.aim.near);
    free(annealer.aim.far);
    free(annealer.aim.marks);
    grid_free(&annealer.best);
    trial_close(&annealer.trial);
    meters_close(&annealer.meters);
    draft_close(&annealer.draft);
    return promising;
}
