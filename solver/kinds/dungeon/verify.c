/* The playtester's verdict on a candidate, rule by rule. */
#include "solver/kinds/dungeon/dungeon.h"
#include "solver/kinds/dungeon/lemmas.h"
#include "solver/kinds/dungeon/rules/rules.h"

/* Begins a fault of play, and says whether its terms are wanted. */
static bool fault(Playtest *playtest, const Rule *rule) {
    verdict_fault(playtest->verdict, problem_index(playtest->problem, rule));
    return playtest->verdict->explain;
}

static void drop_excused(const Playtest *playtest, const Rule *rule, PointList *tiles) {
    int kept = 0;
    VEC_EACH (const Point, at, tiles)
        if (!problem_excuses(playtest->problem, rule, grid_cell(playtest->map, *at)))
            tiles->items[kept++] = *at;
    tiles->count = kept;
}

static void verify_shape(Playtest *playtest, const Rule *rule) {
    Offence offence = {0};
    Range target = playtest->problem->demands[problem_index(playtest->problem, rule)].target;
    if (dungeon_rule(rule)->check)
        dungeon_rule(rule)->check(playtest->problem->level, playtest->map, rule, &offence);
    else if (rule_sense(rule) && !problem_bounds(playtest->problem, rule, "route", &target) &&
             !range_contains(
                 target, playtest->problem->space->measure(playtest->problem, rule, playtest->map)))
        fault(playtest, rule);
    bool located = offence.tiles.count > 0;
    if (!rule_counts(rule))
        drop_excused(playtest, rule, &offence.tiles);
    if (offence.message.length && (!located || offence.tiles.count)) {
        if (fault(playtest, rule) && dungeon_rule(rule)->explain)
            dungeon_rule(rule)->explain(playtest->problem->level, rule, &offence,
                                        playtest->verdict);
        verdict_gap(playtest->verdict, int_max(1, offence.gap ? offence.gap : offence.tiles.count));
        VEC_EACH (const Point, at, &offence.tiles)
            verdict_blame(playtest->verdict, grid_cell(playtest->map, *at));
        playtest->verdict->gravity += located ? offence.tiles.count : GRAVITY_OF_PLAY / 2;
    }
    offence_free(&offence);
}

/* The leg, or for ALL_LEGS the route, is at least that long. */
static void verify_length(Playtest *playtest, const Rule *rule, int leg, int least) {
    int steps = play_shortest(playtest->play, leg, NO_SPOT, NULL, NULL);
    if (steps == NO_PLAY || steps >= least)
        return;
    playtest->verdict->gravity += least - steps;
    if (playtest->verdict->explain && leg != ALL_LEGS &&
        lemma_short_path(playtest, problem_index(playtest->problem, rule), leg, least))
        return;
    Text moves = {0};
    if (fault(playtest, rule) &&
        play_shortest(playtest->play, leg, NO_SPOT, &moves, NULL) != NO_PLAY)
        lemma_spoil_play(playtest, moves.data, mask_of(TILE_GEM));
    text_free(&moves);
}

static void verify_route(Playtest *playtest, const Rule *rule, Range range) {
    int steps = play_shortest(playtest->play, ALL_LEGS, NO_SPOT, NULL, NULL);
    verify_length(playtest, rule, ALL_LEGS, range.min);
    playtest->verdict->gravity += int_max(0, steps - range.max);
    if (steps > range.max && fault(playtest, rule))
        lemma_add_plays(playtest, playtest->play);
}

static void verify_steps_onto(Playtest *playtest, const Rule *rule) {
    Text moves = {0}, *witness = playtest->verdict->explain ? &moves : NULL;
    bool must = dungeon_rule_is(rule, &RULE_MUST);
    int found = must ? play_fewest_onto(playtest->play, rule->tiles[0], rule->number, witness)
                     : play_out_of_order(playtest->play, rule->tiles[0], rule->tiles[1], witness);
    if (found != NO_PLAY && (!must || found < rule->number) && fault(playtest, rule))
        lemma_spoil_play(playtest, text_string(&moves),
                         mask_of(rule->tiles[0]) | mask_if(!must, mask_of(rule->tiles[1])));
    text_free(&moves);
}

static void verify_no_softlock(Playtest *playtest, const Rule *rule) {
    Text moves = {0};
    if (play_softlock(playtest->play, playtest->verdict->explain ? &moves : NULL) != NO_PLAY &&
        fault(playtest, rule)) {
        lemma_softlock(playtest, text_string(&moves));
        /* The rule also holds where no play wins, unless another forbids that. */
        const Rule *needs_win = world_needs_win(playtest->problem);
        text_clear(&moves);
        if (needs_win)
            verdict_rely_on(playtest->verdict, problem_index(playtest->problem, needs_win));
        else if (play_shortest(playtest->play, ALL_LEGS, NO_SPOT, &moves, NULL) != NO_PLAY)
            lemma_spoil_play(playtest, moves.data, NO_TILES);
    }
    text_free(&moves);
}

static void verify_connected(Playtest *playtest, const Rule *rule) {
    PointList lost = {0};
    play_unreachable(playtest->play, &lost);
    drop_excused(playtest, rule, &lost);
    bool explained = lost.count == 0 ||
                     (playtest->verdict->explain &&
                      lemma_cut_off_tiles(playtest, problem_index(playtest->problem, rule), &lost));
    if (!explained && fault(playtest, rule)) {
        int cell = grid_cell(playtest->map, lost.items[0]);
        verdict_allow(playtest->verdict, cell,
                      playtest->world.traits.blocking | playtest->world.traits.starts);
        lemma_add_plays(playtest, playtest->play);
        VEC_EACH (const Point, at, &lost)
            verdict_blame(playtest->verdict, grid_cell(playtest->map, *at));
    }
    VEC_FREE(&lost);
}

static void verify_play_rule(Playtest *playtest, const Rule *rule) {
    Range range = {0};
    if (dungeon_rule_is(rule, &RULE_CONNECTED))
        verify_connected(playtest, rule);
    if (!play_winnable(playtest->play))
        return;
    for (int leg = 0; dungeon_rule_is(rule, &RULE_MIN_LEG) && leg < play_leg_count(playtest->play);
         leg++)
        verify_length(playtest, rule, leg, rule_leg(rule, leg, playtest->map));
    if (problem_bounds(playtest->problem, rule, "route", &range))
        verify_route(playtest, rule, range);
    if (dungeon_rule_is(rule, &RULE_MUST) || dungeon_rule_is(rule, &RULE_BEFORE))
        verify_steps_onto(playtest, rule);
    if (dungeon_rule_is(rule, &RULE_NO_SOFTLOCK))
        verify_no_softlock(playtest, rule);
}

static bool verify_play(Playtest *playtest, Point start) {
    Problem *problem = playtest->problem;
    Verdict *verdict = playtest->verdict;
    const Rule *needs_win = world_needs_win(problem);
    if (!needs_win && !problem_find(problem, &RULE_CONNECTED.type) &&
        !problem_find(problem, &RULE_NO_SOFTLOCK.type))
        return true;
    int faults = verdict->faults.count;
    playtest->play = play_open(&problem->level->tiles, playtest->map, start, NULL, problem->job);
    if (needs_win && !play_winnable(playtest->play) && !playtest->play->gave_up) {
        verdict->gravity += 2 * GRAVITY_OF_PLAY;
        if (!(verdict->explain && lemma_cut_off_win(playtest, problem_index(problem, needs_win))) &&
            fault(playtest, needs_win))
            lemma_add_plays(playtest, playtest->play);
    }
    VEC_EACH (const Rule, rule, &problem->level->rules)
        if (problem_in_force(problem, rule) && !dungeon_rule(rule)->check)
            verify_play_rule(playtest, rule);
    verdict->gravity += GRAVITY_OF_PLAY * (verdict->faults.count - faults);
    verdict->steps += playtest->play->board.work;
    bool finished = !playtest->play->gave_up;
    play_close(playtest->play);
    return finished;
}

bool dungeon_verify(Problem *problem, Verdict *verdict) {
    Playtest playtest = {
        .problem = problem, .verdict = verdict, .map = verdict->map, .world = world_of(problem)};
    VEC_EACH (const Rule, rule, &problem->level->rules)
        if ((!verdict->encoded || dungeon_rule(rule)->explain) && problem_in_force(problem, rule))
            verify_shape(&playtest, rule);
    PointList starts = find_tiles(playtest.map, playtest.world.traits.starts & problem->palette);
    PointList exits = find_tiles(playtest.map, playtest.world.traits.exits & problem->palette);
    bool lawful = starts.count == 1 && exits.count > 0;
    if (!lawful) {
        verdict_fault(verdict, NO_RULE);
        verdict->gravity += 8 * GRAVITY_OF_PLAY;
    }
    bool finished = !lawful || verify_play(&playtest, starts.items[0]);
    VEC_FREE(&starts);
    VEC_FREE(&exits);
    return finished;
}
