/* The verdict on a candidate, rule by rule. */
#include "solver/kinds/dungeon/dungeon.h"
#include "solver/kinds/dungeon/lemmas.h"
#include "solver/kinds/dungeon/rules/rules.h"

bool playtest_fault(Playtest *playtest, const Rule *rule, int gap) {
    verdict_fault(playtest->verdict, problem_index(playtest->problem, rule));
    verdict_gap(playtest->verdict, int_max(1, gap));
    return playtest->verdict->explain;
}

void playtest_drop_excused(const Playtest *playtest, const Rule *rule, PointList *tiles) {
    int kept = 0;
    VEC_EACH (const Point, at, tiles)
        if (!problem_excuses(playtest->problem, rule, grid_cell(playtest->map, *at)))
            tiles->items[kept++] = *at;
    tiles->count = kept;
}

static void verify_shape(Playtest *playtest, const Rule *rule) {
    const DungeonRule *entry = dungeon_rule(rule);
    Offence offence = {0};
    entry->check(playtest->problem->level, playtest->map, rule, &offence);
    bool located = offence.tiles.count > 0;
    if (!rule_counts(rule))
        playtest_drop_excused(playtest, rule, &offence.tiles);
    if (offence.message.length && (!located || offence.tiles.count)) {
        if (playtest_fault(playtest, rule, offence.gap ? offence.gap : offence.tiles.count) &&
            entry->explain)
            entry->explain(playtest->problem->level, rule, &offence, playtest->verdict);
        VEC_EACH (const Point, at, &offence.tiles)
            verdict_blame(playtest->verdict, grid_cell(playtest->map, *at));
        playtest->verdict->gravity += located ? offence.tiles.count : GRAVITY_OF_PLAY / 2;
    }
    offence_free(&offence);
}

static void verify_objective(Playtest *playtest, const Rule *rule) {
    Problem *problem = playtest->problem;
    Range target = problem->demands[problem_index(problem, rule)].target;
    int gap = range_distance(target, problem->space->measure(problem, rule, playtest->map));
    if (gap > 0)
        playtest_fault(playtest, rule, gap);
}

static bool is_played(const Rule *rule) {
    return rule_is_about_winning(rule) || dungeon_rule(rule)->needs_play;
}

void verify_rule(Playtest *playtest, const Rule *rule) {
    const DungeonRule *entry = dungeon_rule(rule);
    if (!world_heeds(playtest->problem, rule))
        return;
    if (entry->check)
        verify_shape(playtest, rule);
    else if (!is_played(rule) && rule_sense(rule))
        verify_objective(playtest, rule);
    else if (!playtest->play || (rule_is_about_winning(rule) && !play_winnable(playtest->play)))
        return;
    else if (rule_sense(rule))
        RULE_ROUTE.verify(playtest, rule);
    else if (entry->verify)
        entry->verify(playtest, rule);
}

bool verify_needs_play(const Problem *problem) {
    VEC_EACH (const Rule, rule, &problem->level->rules)
        if (world_heeds(problem, rule) && is_played(rule))
            return true;
    return false;
}

static void verify_play(Playtest *playtest) {
    Problem *problem = playtest->problem;
    Verdict *verdict = playtest->verdict;
    const Rule *needs_win = world_needs_win(problem);
    int faults = verdict->faults.count;
    if (needs_win && !play_winnable(playtest->play) && !playtest->play->gave_up) {
        verdict->gravity += 2 * GRAVITY_OF_PLAY;
        if (!(verdict->explain && lemma_cut_off_win(playtest, problem_index(problem, needs_win))) &&
            playtest_fault(playtest, needs_win, 1))
            lemma_add_plays(playtest, playtest->play);
    }
    VEC_EACH (const Rule, rule, &problem->level->rules)
        if (is_played(rule))
            verify_rule(playtest, rule);
    verdict->gravity += GRAVITY_OF_PLAY * (verdict->faults.count - faults);
}

/* A draft with too many states to explore is passed over, since the next may have fewer. A model of
 * the solver's can't be: to exclude it unjudged would spoil a proof. */
static bool open_and_verify_play(Playtest *playtest, Point start) {
    enum { DRAFT_WORK = 20000000 };
    Problem *problem = playtest->problem;
    Verdict *verdict = playtest->verdict;
    Job own = job_within(problem->job), *job = verdict->encoded ? problem->job : &own;
    playtest->play = play_open(&problem->level->tiles, playtest->map, start, NULL, job);
    if (!verdict->explain)
        play_spare_states(playtest->play);
    if (!verdict->encoded)
        play_limit_work(playtest->play, verdict->patience && verdict->patience < DRAFT_WORK
                                            ? verdict->patience
                                            : DRAFT_WORK);
    verify_play(playtest);
    verdict->steps += playtest->play->board.work;
    bool judged = !playtest->play->gave_up,
         passed_over = !judged && !verdict->encoded && !job_expired(job);
    if (passed_over) {
        verdict_fault(verdict, NO_RULE);
        verdict->gravity += 4 * GRAVITY_OF_PLAY;
    }
    play_close(playtest->play);
    job_free(&own);
    return judged || passed_over;
}

bool dungeon_verify(Problem *problem, Verdict *verdict) {
    Playtest playtest = {
        .problem = problem, .verdict = verdict, .map = verdict->map, .world = world_of(problem)};
    const Tileset *tiles = &problem->level->tiles;
    VEC_EACH (const Rule, rule, &problem->level->rules)
        if (!is_played(rule) && (!verdict->encoded || dungeon_rule(rule)->explain))
            verify_rule(&playtest, rule);
    PointList starts = find_tiles(playtest.map, playtest.world.traits.starts & problem->palette);
    PointList ends =
        find_tiles(playtest.map, tiles_to_win(tiles, &playtest.world.traits) & problem->palette);
    bool lawful = starts.count == 1 && (ends.count > 0 || tiles->win == WIN_NONE);
    if (!lawful) {
        verdict_fault(verdict, NO_RULE);
        verdict->gravity += 8 * GRAVITY_OF_PLAY;
    }
    bool finished =
        !lawful || !verify_needs_play(problem) || open_and_verify_play(&playtest, starts.items[0]);
    VEC_FREE(&starts);
    VEC_FREE(&ends);
    return finished;
}
