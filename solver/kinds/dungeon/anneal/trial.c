#include "solver/kinds/dungeon/anneal/trial.h"

#include "solver/kinds/dungeon/lemmas.h"
#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/play/replay.h"

#include <string.h>

enum { STEPS_PER_PLAYTEST = 300, STEPS_PER_SPOT = 1, LENGTHS = LEGS_MAX + 1 };
enum { PLAY_WORK = 300000, PLAY_WORK_PER_SPOT = 300 }; /* the most for one trial */

void trial_begin(Trial *trial, int cost) {
    trial->findings.cost = cost;
    trial->findings.snags.count = trial->findings.spots.count = 0;
    memset(trial->draft->trodden, 0, (size_t)trial->draft->size);
}

void trial_add_snag(Trial *trial, SnagKind kind, const Rule *rule, int gap) {
    VEC_PUSH(&trial->findings.snags, (Snag){kind, rule, gap, trial->findings.spots.count, 0});
}

void trial_blame(Trial *trial, int spot) {
    VEC_PUSH(&trial->findings.spots, spot);
    trial->findings.snags.items[trial->findings.snags.count - 1].count++;
}

bool trial_add_length(Trial *trial, int length, int steps) {
    Range wanted = trial_wanted(trial, length);
    if (!range_contains(wanted, steps))
        trial_add_snag(trial, steps < wanted.min ? SNAG_SHORT : SNAG_LONG, NULL,
                       range_distance(wanted, steps));
    return !range_contains(wanted, steps);
}

static bool is_measured(const Trial *trial, Play *play, int length) {
    return range_is_bounded(trial_wanted(trial, length)) &&
           (length == LEGS_MAX || length < play_leg_count(play));
}

static int shortest(Play *play, int length, Text *moves, int *spent) {
    return play_shortest(play, length == LEGS_MAX ? ALL_LEGS : length, NO_SPOT, moves, spent);
}

/* Treads the part of a shortest play that makes up a length, and blames it if that is amiss. */
static void record_length(Trial *trial, Play *play, int length) {
    Draft *draft = trial->draft;
    Text moves = {0};
    int spent[LEGS_MAX] = {0}, first = 0, steps = shortest(play, length, &moves, spent);
    Replay replay =
        replay_run(&draft->problem->level->tiles, draft->map, play->origin, text_string(&moves));
    for (int leg = 0; length < LEGS_MAX && leg < length; leg++)
        first += spent[leg];
    bool amiss = steps != NO_PLAY && trial_add_length(trial, length, steps);
    VEC_EACH (const Footprint, print, &replay.trail) {
        if (print->step < first - 1 || print->step >= first + steps)
            continue;
        draft->trodden[draft_spot(draft, print->at)] = true;
        if (amiss)
            trial_blame(trial, draft_spot(draft, print->at));
    }
    draft->problem->steps += 4 * replay.trail.count;
    replay_free(&replay);
    text_free(&moves);
}

static void record_faults(Trial *trial) {
    const RuleList *rules = &trial->draft->problem->level->rules;
    for (int fault = 0; fault < trial->verdict.faults.count; fault++) {
        Lemma lemma = verdict_lemma(&trial->verdict, fault);
        const Rule *rule = lemma.rule_count ? &rules->items[lemma.rules[0]] : NULL;
        trial_add_snag(trial,
                       rule && dungeon_rule_is(rule, &RULE_CONNECTED) ? SNAG_CUT_OFF : SNAG_OTHER,
                       rule, trial->verdict.faults.items[fault].gap);
        for (int i = 0; i < lemma.blamed_count; i++)
            trial_blame(trial, draft_spot_of_cell(trial->draft, lemma.blamed[i]));
    }
}

/* With no win, what counts is how many features are out of reach. The way to them is sought from
 * either side. */
static bool judge_no_win(Trial *trial, Play *play, int bearable) {
    const Draft *draft = trial->draft;
    int lost = 0;
    VEC_EACH (const int, spot, &draft->features)
        lost += draft_is_open(draft, *spot) &&
                !(play && play_was_seen(play, draft_point(draft, *spot)));
    int cost = (play ? 1 : 2) * COST_OF_NO_WIN + 4 * trial_cost_of_snag(lost);
    if (cost > bearable)
        return false;
    trial_begin(trial, cost);
    for (int side = 0; side < 2; side++) {
        trial_add_snag(trial, SNAG_CUT_OFF, NULL, lost);
        for (int spot = 0; play && spot < draft->size; spot++)
            if (draft_is_open(draft, spot) && play_was_seen(play, draft_point(draft, spot)) == side)
                trial_blame(trial, spot);
    }
    return true;
}

/* `play` is NULL if no rule is about play. */
static bool judge(Trial *trial, Play *play, int bearable) {
    Draft *draft = trial->draft;
    bool won = play && play_winnable(play);
    if (trial->needs_win && !won)
        return bearable >= COST_OF_NO_WIN &&
               judge_no_win(trial, play->gave_up ? NULL : play, bearable);
    int cost = 0, charged = 0;
    for (int length = LENGTHS; won && cost <= bearable && length-- > 0;)
        if (is_measured(trial, play, length))
            cost += trial_cost_of_length(trial, length, shortest(play, length, NULL, NULL));
    Playtest playtest = {.problem = draft->problem,
                         .verdict = &trial->verdict,
                         .map = draft->map,
                         .world = trial->world,
                         .play = play};
    for (int i = 0; cost <= bearable && i < trial->others.count; i++) {
        verify_rule(&playtest, trial->others.items[i]);
        for (; charged < trial->verdict.faults.count; charged++)
            cost += trial_cost_of_snag(int_max(1, trial->verdict.faults.items[charged].gap));
        draft->problem->steps += draft->size / 4;
    }
    if (play && play->gave_up)
        return judge_no_win(trial, NULL, bearable);
    if (cost > bearable)
        return false;
    trial_begin(trial, cost);
    record_faults(trial);
    for (int length = 0; won && length < LENGTHS; length++)
        if (is_measured(trial, play, length))
            record_length(trial, play, length);
    return true;
}

/* NO_PLACE unless there is exactly one. */
static int find_start(const Trial *trial) {
    int start = NO_PLACE, count = 0;
    VEC_EACH (const int, spot, &trial->draft->features) {
        if (mask_has(trial->world.traits.starts, draft_tile(trial->draft, *spot))) {
            start = *spot;
            count++;
        }
    }
    return count == 1 ? start : NO_PLACE;
}

bool trial_run(Trial *trial, int bearable) {
    SurveyResult surveyed = trial->surveyable ? survey_run(trial, bearable) : SURVEY_UNFIT;
    if (surveyed != SURVEY_UNFIT)
        return surveyed == SURVEY_PASSED;
    Draft *draft = trial->draft;
    Problem *problem = draft->problem;
    int start = find_start(trial);
    if (!start)
        return judge_no_win(trial, NULL, bearable);
    verdict_clear(&trial->verdict);
    Job job = {.parent = problem->job}; /* a draft that is too much to play merely fails */
    Play *play = trial->needs_play ? play_open(&problem->level->tiles, draft->map,
                                               draft_point(draft, start), NULL, &job)
                                   : NULL;
    if (play)
        play_limit_work(play, PLAY_WORK + (int64_t)PLAY_WORK_PER_SPOT * draft->size);
    bool passed = judge(trial, play, bearable);
    problem->steps += trial->verdict.steps;
    if (play) {
        problem->steps += play->board.work + STEPS_PER_PLAYTEST + STEPS_PER_SPOT * draft->size;
        play_close(play);
    }
    job_free(&job);
    return passed;
}

static bool is_plain_world(const Problem *problem, const World *world) {
    const Traits *traits = &world->traits;
    TileMask palette = world->palette, quest = traits->goals | mask_of(TILE_ALTAR);
    return plays_simply(&problem->level->tiles, palette) &&
           !mask_any(palette & ~traits->free & ~traits->blocking) &&
           mask_equal(palette & traits->starts, mask_of(TILE_START)) &&
           mask_equal(palette & traits->exits, mask_of(TILE_EXIT)) &&
           (world->tame || !mask_any(palette & quest));
}

static void take_on(Trial *trial, const Rule *rule) {
    const Problem *problem = trial->draft->problem;
    Range range = {0};
    if (dungeon_rule_is(rule, &RULE_MIN_LEG)) {
        for (int leg = 0; leg < LEGS_MAX; leg++)
            trial->legs[leg] = rule_leg(rule, leg, trial->draft->map);
    } else if (!dungeon_rule_is(rule, &RULE_PLAYABLE) &&
               !problem_bounds(problem, rule, "route", &range)) {
        bool connected = dungeon_rule_is(rule, &RULE_CONNECTED);
        bool softlock = dungeon_rule_is(rule, &RULE_NO_SOFTLOCK);
        VEC_PUSH(&trial->others, rule);
        trial->connected |= connected;
        trial->surveyable &=
            (connected || softlock) && !problem->demands[problem_index(problem, rule)].excused;
    }
}

Trial trial_open(Draft *draft, const bool *gauged) {
    const Problem *problem = draft->problem;
    Trial trial = {.draft = draft,
                   .world = world_of(problem),
                   .route = problem_range(problem, "route"),
                   .needs_win = world_needs_win(problem),
                   .from_gem = NEW(int, draft->size),
                   .from_altar = NEW(int, draft->size),
                   .verdict = {.map = draft->map, .locate = true}};
    trial.needs_play = verify_needs_play(problem);
    trial.surveyable = trial.needs_win && is_plain_world(problem, &trial.world);
    VEC_EACH (const Rule, rule, &problem->level->rules)
        if (problem_in_force(problem, rule) && !gauged[problem_index(problem, rule)])
            take_on(&trial, rule);
    return trial;
}

void trial_close(Trial *trial) {
    VEC_FREE(&trial->others);
    VEC_FREE(&trial->findings.snags);
    VEC_FREE(&trial->findings.spots);
    free(trial->from_gem);
    free(trial->from_altar);
    verdict_free(&trial->verdict);
}
