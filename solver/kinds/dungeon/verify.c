/* The playtester's verdict on a candidate, rule by rule. */
#include "solver/kinds/dungeon/dungeon.h"
#include "solver/kinds/dungeon/lemmas.h"
#include "solver/kinds/dungeon/rules/rules.h"

/* Begins a fault of play, and says whether its terms are wanted. */
static bool fault(Trial *trial, const Rule *rule) {
    verdict_fault(trial->verdict, problem_index(trial->problem, rule));
    return trial->verdict->explain;
}

static void drop_excused(const Trial *trial, const Rule *rule, PointList *tiles) {
    int kept = 0;
    VEC_EACH (const Point, at, tiles)
        if (!problem_excuses(trial->problem, rule, grid_cell(trial->map, *at)))
            tiles->items[kept++] = *at;
    tiles->count = kept;
}

static void verify_shape(Trial *trial, const Rule *rule) {
    Offence offence = {0};
    Range target = trial->problem->demands[problem_index(trial->problem, rule)].target;
    if (dungeon_rule(rule)->check)
        dungeon_rule(rule)->check(trial->problem->level, trial->map, rule, &offence);
    else if (rule_sense(rule) && !problem_bounds(trial->problem, rule, "route", &target) &&
             !range_contains(target,
                             trial->problem->space->measure(trial->problem, rule, trial->map)))
        fault(trial, rule);
    bool located = offence.tiles.count > 0;
    if (!dungeon_rule_is(rule, &RULE_COUNT) && !dungeon_rule_is(rule, &RULE_DEAD_ENDS))
        drop_excused(trial, rule, &offence.tiles);
    if (offence.message.length && (!located || offence.tiles.count)) {
        fault(trial, rule);
        VEC_EACH (const Point, at, &offence.tiles)
            verdict_blame(trial->verdict, grid_cell(trial->map, *at));
        trial->verdict->gravity += located ? offence.tiles.count : GRAVITY_OF_PLAY / 2;
    }
    offence_free(&offence);
}

/* The leg, or for ALL_LEGS the route, is at least that long. */
static void verify_length(Trial *trial, const Rule *rule, int leg, int least) {
    int steps = play_shortest(trial->play, leg, NO_SPOT, NULL, NULL);
    if (steps == NO_PLAY || steps >= least)
        return;
    trial->verdict->gravity += least - steps;
    if (trial->verdict->explain && leg != ALL_LEGS &&
        lemma_short_path(trial, problem_index(trial->problem, rule), leg, least))
        return;
    Text moves = {0};
    if (fault(trial, rule) && play_shortest(trial->play, leg, NO_SPOT, &moves, NULL) != NO_PLAY)
        lemma_spoil_play(trial, moves.data, mask_of(TILE_GEM));
    text_free(&moves);
}

static void verify_route(Trial *trial, const Rule *rule, Range range) {
    int steps = play_shortest(trial->play, ALL_LEGS, NO_SPOT, NULL, NULL);
    verify_length(trial, rule, ALL_LEGS, range.min);
    trial->verdict->gravity += int_max(0, steps - range.max);
    if (steps > range.max && fault(trial, rule))
        lemma_add_plays(trial, trial->play);
}

static void verify_steps_onto(Trial *trial, const Rule *rule) {
    Text moves = {0}, *witness = trial->verdict->explain ? &moves : NULL;
    bool must = dungeon_rule_is(rule, &RULE_MUST);
    int found = must ? play_fewest_onto(trial->play, rule->tiles[0], rule->number, witness)
                     : play_out_of_order(trial->play, rule->tiles[0], rule->tiles[1], witness);
    if (found != NO_PLAY && (!must || found < rule->number) && fault(trial, rule))
        lemma_spoil_play(trial, text_string(&moves),
                         mask_of(rule->tiles[0]) | (must ? 0 : mask_of(rule->tiles[1])));
    text_free(&moves);
}

static void verify_no_softlock(Trial *trial, const Rule *rule) {
    Text moves = {0};
    if (play_softlock(trial->play, trial->verdict->explain ? &moves : NULL) != NO_PLAY &&
        fault(trial, rule)) {
        lemma_softlock(trial, text_string(&moves));
        /* The rule also holds where no play wins, unless another forbids that. */
        const Rule *needs_win = world_needs_win(trial->problem);
        text_clear(&moves);
        if (needs_win)
            verdict_rely_on(trial->verdict, problem_index(trial->problem, needs_win));
        else if (play_shortest(trial->play, ALL_LEGS, NO_SPOT, &moves, NULL) != NO_PLAY)
            lemma_spoil_play(trial, moves.data, 0);
    }
    text_free(&moves);
}

static void verify_connected(Trial *trial, const Rule *rule) {
    PointList lost = {0};
    play_unreachable(trial->play, &lost);
    drop_excused(trial, rule, &lost);
    bool explained =
        lost.count == 0 || (trial->verdict->explain &&
                            lemma_cut_off_tiles(trial, problem_index(trial->problem, rule), &lost));
    if (!explained && fault(trial, rule)) {
        int cell = grid_cell(trial->map, lost.items[0]);
        verdict_allow(trial->verdict, cell,
                      trial->world.traits.blocking | trial->world.traits.starts);
        lemma_add_plays(trial, trial->play);
        VEC_EACH (const Point, at, &lost)
            verdict_blame(trial->verdict, grid_cell(trial->map, *at));
    }
    VEC_FREE(&lost);
}

static void verify_play_rule(Trial *trial, const Rule *rule) {
    Range range = {0};
    if (dungeon_rule_is(rule, &RULE_CONNECTED))
        verify_connected(trial, rule);
    if (!play_winnable(trial->play))
        return;
    for (int leg = 0; dungeon_rule_is(rule, &RULE_MIN_LEG) && leg < play_leg_count(trial->play);
         leg++)
        verify_length(trial, rule, leg, rule_leg(rule, leg, trial->map));
    if (problem_bounds(trial->problem, rule, "route", &range))
        verify_route(trial, rule, range);
    if (dungeon_rule_is(rule, &RULE_MUST) || dungeon_rule_is(rule, &RULE_BEFORE))
        verify_steps_onto(trial, rule);
    if (dungeon_rule_is(rule, &RULE_NO_SOFTLOCK))
        verify_no_softlock(trial, rule);
}

static bool verify_play(Trial *trial, Point start) {
    Problem *problem = trial->problem;
    Verdict *verdict = trial->verdict;
    const Rule *needs_win = world_needs_win(problem);
    if (!needs_win && !problem_find(problem, &RULE_CONNECTED.type) &&
        !problem_find(problem, &RULE_NO_SOFTLOCK.type))
        return true;
    int faults = verdict->faults.count;
    trial->play = play_open(&problem->level->tiles, trial->map, start, NULL, problem->job);
    if (needs_win && !play_winnable(trial->play) && !trial->play->gave_up) {
        verdict->gravity += 2 * GRAVITY_OF_PLAY;
        if (!(verdict->explain && lemma_cut_off_win(trial, problem_index(problem, needs_win))) &&
            fault(trial, needs_win))
            lemma_add_plays(trial, trial->play);
    }
    VEC_EACH (const Rule, rule, &problem->level->rules)
        if (problem_in_force(problem, rule) && !dungeon_rule(rule)->check)
            verify_play_rule(trial, rule);
    verdict->gravity += GRAVITY_OF_PLAY * (verdict->faults.count - faults);
    verdict->steps += trial->play->board.work;
    bool finished = !trial->play->gave_up;
    play_close(trial->play);
    return finished;
}

bool dungeon_verify(Problem *problem, Verdict *verdict) {
    Trial trial = {
        .problem = problem, .verdict = verdict, .map = verdict->map, .world = world_of(problem)};
    VEC_EACH (const Rule, rule, &problem->level->rules)
        if (!verdict->encoded && problem_in_force(problem, rule))
            verify_shape(&trial, rule);
    PointList starts = find_tiles(trial.map, trial.world.traits.starts & problem->palette);
    PointList exits = find_tiles(trial.map, trial.world.traits.exits & problem->palette);
    bool lawful = starts.count == 1 && exits.count > 0;
    if (!lawful) {
        verdict_fault(verdict, NO_RULE);
        verdict->gravity += 8 * GRAVITY_OF_PLAY;
    }
    bool finished = !lawful || verify_play(&trial, starts.items[0]);
    VEC_FREE(&starts);
    VEC_FREE(&exits);
    return finished;
}
