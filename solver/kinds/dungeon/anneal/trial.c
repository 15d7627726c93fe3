#include "solver/kinds/dungeon/anneal/trial.h"

#include "solver/kinds/dungeon/lemmas.h"
#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/play/replay.h"

#include <string.h>

enum { STEPS_PER_PLAYTEST = 300, LENGTHS = LEGS_MAX + 1 };
enum { PLAY_WORK = 300000, PLAY_WORK_PER_SPOT = 300 }; /* the most for one trial */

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

static SnagKind kind_of_snag(const Rule *rule) {
    if (!rule || !dungeon_rule(rule)->check)
        return rule && dungeon_rule_is(rule, &RULE_CONNECTED) ? SNAG_CUT_OFF : SNAG_PLAY;
    return rule->tile_count ? SNAG_SPACING : SNAG_SHAPE;
}

static void record_faults(Trial *trial) {
    const RuleList *rules = &trial->draft->problem->level->rules;
    for (int fault = 0; fault < trial->verdict.faults.count; fault++) {
        Lemma lemma = verdict_lemma(&trial->verdict, fault);
        const Rule *rule = lemma.rule_count ? &rules->items[lemma.rules[0]] : NULL;
        trial_add_snag(trial, kind_of_snag(rule), rule, trial->verdict.faults.items[fault].gap);
        for (int i = 0; i < lemma.blamed_count; i++)
            trial_blame(trial, draft_spot_of_cell(trial->draft, lemma.blamed[i]));
    }
}

void trial_begin(Trial *trial, int cost) {
    trial->findings.cost = trial->cost + cost;
    trial->findings.snags.count = trial->findings.spots.count = 0;
    memset(trial->draft->trodden, 0, (size_t)trial->draft->size);
    record_faults(trial);
}

/* With no win, what counts is how many features are out of reach. The way to them is sought from
 * either side. Without `play`, the draft can't even be played. */
static bool judge_no_win(Trial *trial, Play *play, int bearable) {
    const Draft *draft = trial->draft;
    if (bearable < COST_OF_NO_WIN)
        return false;
    int lost = 0;
    VEC_EACH (const int, spot, &draft->features)
        lost += draft_is_open(draft, *spot) &&
                !(play && play_was_seen(play, draft_point(draft, *spot)));
    int cost = (play ? 1 : 2) * COST_OF_NO_WIN + 4 * trial_cost_of_snag(lost);
    if (trial->cost + cost > bearable)
        return false;
    trial_begin(trial, cost);
    for (int side = 0; side < 2; side++) {
        trial_add_snag(trial, SNAG_CUT_OFF, NULL, int_max(1, lost));
        for (int spot = 0; play && spot < draft->size; spot++)
            if (draft_is_open(draft, spot) && play_was_seen(play, draft_point(draft, spot)) == side)
                trial_blame(trial, spot);
    }
    return true;
}

static int cost_so_far(const Trial *trial, const Rule *rule) {
    int cost = 0;
    VEC_EACH (const Snag, snag, &trial->findings.snags)
        cost += snag->rule == rule ? trial_cost_of_snag(snag->gap) : 0;
    return cost;
}

/* Adds a rule's faults to the verdict and their cost to the trial's. False if that ends it. */
static bool judge_rule(Trial *trial, Play *play, const Rule *rule, Terms terms) {
    Verdict *verdict = &trial->verdict;
    int first = verdict->faults.count, cost = 0;
    verify_rule(&(Playtest){.problem = trial->draft->problem,
                            .verdict = verdict,
                            .map = trial->draft->map,
                            .world = trial->world,
                            .play = play},
                rule);
    for (int fault = first; fault < verdict->faults.count; fault++)
        cost = int_min(cost + trial_cost_of_snag(verdict->faults.items[fault].gap),
                       COST_OF_NO_WIN / 8);
    trial->cost += cost;
    trial->draft->problem->steps += play ? trial->draft->size / 4 : trial->draft->size;
    return trial->cost <= terms.bearable &&
           (rule != terms.aimed || cost < cost_so_far(trial, rule));
}

/* The rule that is aimed at goes first, since most moves fail there. */
static bool judge_rules(Trial *trial, Play *play, const RulePointers *rules, Terms terms) {
    VEC_EACH (const Rule *const, rule, rules)
        if (*rule == terms.aimed && !judge_rule(trial, play, *rule, terms))
            return false;
    VEC_EACH (const Rule *const, rule, rules)
        if (*rule != terms.aimed && !judge_rule(trial, play, *rule, terms))
            return false;
    return true;
}

static bool judge_play(Trial *trial, Play *play, Terms terms) {
    bool won = play_winnable(play);
    if (trial->needs_win && !won)
        return judge_no_win(trial, play->gave_up ? NULL : play, terms.bearable);
    for (int length = LENGTHS; won && trial->cost <= terms.bearable && length-- > 0;)
        if (is_measured(trial, play, length))
            trial->cost += trial_cost_of_length(trial, length, shortest(play, length, NULL, NULL));
    if (trial->cost > terms.bearable || !judge_rules(trial, play, &trial->played, terms))
        return false;
    if (play->gave_up)
        return judge_no_win(trial, NULL, terms.bearable);
    trial_begin(trial, 0);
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

/* A flood sees much of what would take a playtest long to find out. */
static bool is_plainly_cut_off(Trial *trial, int start, int bearable) {
    Draft *draft = trial->draft;
    if (!trial->walks_plainly || bearable >= COST_OF_NO_WIN)
        return false;
    draft_flood(draft, start, NO_PLACE, trial->from_gem);
    VEC_EACH (const int, spot, &draft->features)
        if (trial->needs_win && trial->from_gem[*spot] == UNSEEN &&
            mask_has(trial->world.required, draft_tile(draft, *spot)))
            return true;
    return trial->connected &&
           trial->cost + trial_cost_of_snag(draft_count_unseen(draft, trial->from_gem)) > bearable;
}

static bool playtest(Trial *trial, Terms terms) {
    Draft *draft = trial->draft;
    Problem *problem = draft->problem;
    int start = find_start(trial);
    if (!start)
        return judge_no_win(trial, NULL, terms.bearable);
    if (is_plainly_cut_off(trial, start, terms.bearable))
        return false;
    Job job = {.parent = problem->job}; /* a draft that is too much to play merely fails */
    Play *play =
        play_open(&problem->level->tiles, draft->map, draft_point(draft, start), NULL, &job);
    play_spare_states(play);
    play_limit_work(play, PLAY_WORK + (int64_t)PLAY_WORK_PER_SPOT * draft->size);
    bool passed = judge_play(trial, play, terms);
    problem->steps += STEPS_PER_PLAYTEST + draft->size + play->board.work * (play->general ? 3 : 1);
    play_close(play);
    job_free(&job);
    return passed;
}

bool trial_run(Trial *trial, Terms terms) {
    verdict_clear(&trial->verdict);
    trial->cost = 0;
    if (!judge_rules(trial, NULL, &trial->shapes, terms))
        return false;
    if (!trial->needs_play) {
        trial_begin(trial, 0);
        return true;
    }
    SurveyResult surveyed =
        trial->surveyable ? survey_run(trial, terms.bearable - trial->cost) : SURVEY_UNFIT;
    return surveyed == SURVEY_UNFIT ? playtest(trial, terms) : surveyed == SURVEY_PASSED;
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
    if (dungeon_rule(rule)->check) {
        VEC_PUSH(&trial->shapes, rule);
    } else if (!dungeon_rule_is(rule, &RULE_PLAYABLE) && !dungeon_rule_is(rule, &RULE_MIN_LEG) &&
               !problem_bounds(problem, rule, "route", &range)) {
        bool connected = dungeon_rule_is(rule, &RULE_CONNECTED);
        bool softlock = dungeon_rule_is(rule, &RULE_NO_SOFTLOCK);
        VEC_PUSH(&trial->played, rule);
        bool excused = problem->demands[problem_index(problem, rule)].excused;
        trial->connected |= connected && !excused;
        trial->surveyable &= (connected || softlock) && !excused;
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
    if (trial.needs_win)
        legs_to_aim_at(problem, trial.legs);
    trial.needs_play = verify_needs_play(problem);
    trial.walks_plainly =
        problem->level->tiles.moves == MOVES_4 &&
        !mask_any(problem->palette & (trial.world.traits.warping | trial.world.traits.pits));
    trial.surveyable = trial.needs_win && is_plain_world(problem, &trial.world);
    VEC_EACH (const Rule, rule, &problem->level->rules)
        if (world_heeds(problem, rule) && !gauged[problem_index(problem, rule)])
            take_on(&trial, rule);
    return trial;
}

void trial_close(Trial *trial) {
    VEC_FREE(&trial->shapes);
    VEC_FREE(&trial->played);
    VEC_FREE(&trial->findings.snags);
    VEC_FREE(&trial->findings.spots);
    free(trial->from_gem);
    free(trial->from_altar);
    verdict_free(&trial->verdict);
}
