/* Where only walls hinder, and there is one gem for one altar or neither, each leg is a plain
 * distance. Two floods then stand in for a playtest, at a fraction of its cost. */
#include "solver/kinds/dungeon/anneal/trial.h"

/* The places where the legs begin and end; with one leg, the last three are all the exit. */
typedef struct {
    int start, gem, altar, exit;
} Stations;

static bool find_stations(const Trial *trial, Stations *stations) {
    *stations = (Stations){0};
    VEC_EACH (const int, spot, &trial->draft->features) {
        TileId tile = draft_tile(trial->draft, *spot);
        int *station = tile == TILE_START                      ? &stations->start
                       : tile == TILE_EXIT                     ? &stations->exit
                       : tile == TILE_ALTAR                    ? &stations->altar
                       : tile == TILE_GEM && trial->world.tame ? &stations->gem
                                                               : NULL;
        if (station && *station)
            return false;
        if (station)
            *station = *spot;
    }
    if (!trial->world.tame)
        stations->gem = stations->altar = stations->exit;
    return stations->start && stations->gem && stations->altar && stations->exit;
}

/* Treads a shortest way from `spot` down to the source of a flood. */
static void descend(Trial *trial, const int *distances, int spot, bool blame) {
    Draft *draft = trial->draft;
    draft->problem->steps += distances[spot] / 2;
    for (int way = 0;; spot += draft->offsets[way]) {
        draft->trodden[spot] = true;
        if (blame)
            trial_blame(trial, spot);
        if (distances[spot] == 0)
            return;
        while (distances[spot + draft->offsets[way]] != distances[spot] - 1)
            way = (way + 1) % DIRECTIONS;
    }
}

static void record(Trial *trial, const Stations *stations, const int *steps, int leg_count) {
    const int *floods[] = {trial->from_gem, trial->from_gem, trial->from_altar};
    const int ends[] = {stations->start, stations->altar, stations->exit};
    leg_count = int_min(leg_count, LEGS_MAX);
    for (int leg = 0; leg < leg_count; leg++)
        descend(trial, floods[leg], ends[leg], trial_add_length(trial, leg, steps[leg]));
    if (trial_add_length(trial, LEGS_MAX, steps[LEGS_MAX]))
        for (int leg = 0; leg < leg_count; leg++)
            descend(trial, floods[leg], ends[leg], true);
}

SurveyResult survey_run(Trial *trial, int bearable) {
    Draft *draft = trial->draft;
    Stations stations;
    if (!find_stations(trial, &stations))
        return SURVEY_UNFIT;
    bool three = trial->world.tame;
    if (!three) { /* the flood is from the start, since a play ends at the exit */
        stations.gem = stations.start;
        stations.start = stations.exit;
    }
    draft_flood(draft, stations.gem, three ? NO_PLACE : stations.exit, trial->from_gem);
    const int *from_gem = trial->from_gem;
    if (from_gem[stations.start] < 0 || from_gem[stations.altar] < 0 || from_gem[stations.exit] < 0)
        return bearable < COST_OF_NO_WIN ? SURVEY_FAILED : SURVEY_UNFIT;
    int steps[] = {from_gem[stations.start], three ? from_gem[stations.altar] : 0, 0, 0};
    int lost = trial->connected ? draft_count_unseen(draft, from_gem) : 0;
    int cost = trial_cost_of_snag(lost) + trial_cost_of_length(trial, 0, steps[0]) +
               (three ? trial_cost_of_length(trial, 1, steps[1]) : 0);
    if (three && cost <= bearable) {
        draft_flood(draft, stations.altar, NO_PLACE, trial->from_altar);
        steps[2] = trial->from_altar[stations.exit];
        cost += trial_cost_of_length(trial, 2, steps[2]);
    }
    steps[LEGS_MAX] = steps[0] + steps[1] + steps[2];
    cost += trial_cost_of_length(trial, LEGS_MAX, steps[LEGS_MAX]);
    if (cost > bearable)
        return SURVEY_FAILED;
    trial_begin(trial, cost);
    record(trial, &stations, steps, three ? LEGS_MAX : 1);
    if (lost)
        trial_add_snag(trial, SNAG_CUT_OFF, NULL, lost);
    for (int spot = 0; lost && spot < draft->size; spot++)
        if (from_gem[spot] == UNSEEN)
            trial_blame(trial, spot);
    return SURVEY_PASSED;
}
