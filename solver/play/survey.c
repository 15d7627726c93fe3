/* The answers of the general search about where plays get to. */
#include "solver/play/general.h"

enum { SURVEYED_NODES = 100000 };

static Sweep *surveyor(Play *play) {
    return play->vast ? &general_of(play)->survey : &general_of(play)->sweep;
}

/* Whether every cell that the guide reaches has been seen, but for pits, which no rule asks about.
 */
static bool has_seen_all(Play *play) {
    General *general = play->general;
    const Guide *guide = general_guide(play);
    const int *seen = general->survey.distances;
    for (int *cell = &general->unseen; guide && seen && *cell < grid_area(play->board.map); ++*cell)
        if (seen[*cell] < 0 && guide_distances(guide)[*cell] >= 0 &&
            !mask_has(play->board.traits.pits, play->board.map->cells[*cell]))
            return false;
    return guide && seen;
}

bool general_survey(Play *play, bool thorough) {
    Sweep *sweep = surveyor(play);
    if (!play->vast)
        sweep_finish(sweep);
    while (play->vast && (thorough ? !has_seen_all(play) : sweep->done < SURVEYED_NODES) &&
           sweep_next(sweep) != NO_STATE)
        continue;
    return general_goes_on(play) && (thorough || sweep_is_whole(sweep));
}

bool general_was_seen(Play *play, Point at) {
    return surveyor(play)->distances[grid_cell(play->board.map, at)] >= 0;
}

bool play_may_reach(Play *play, Point at) {
    if (play_survey(play) || play->gave_up)
        return play_was_seen(play, at);
    const Guide *guide = general_guide(play);
    return !guide || guide_distances(guide)[grid_cell(play->board.map, at)] >= 0;
}

void general_touched(Play *play, bool *cells) {
    General *general = general_of(play);
    const Guide *guide = general_guide(play);
    const bool *looked_at = guide ? guide_looked_at(guide) : general->game.looked_at;
    bool unknown = !guide && general->sokoban;
    for (int cell = 0, area = grid_area(play->board.map); cell < area; cell++)
        cells[cell] |= unknown || looked_at[cell];
}

/* Cracks count as used too, but to wear them out is no progress. */
static bool is_further(const Play *play, int node, int other) {
    const States *states = &play->general->states;
    const Situation *a = states_facts(states, node), *b = states_facts(states, other);
    if (a->goals_left != b->goals_left)
        return a->goals_left < b->goals_left;
    if (mask_any(play->board.present & play->board.traits.crumbling))
        return a->leg > b->leg;
    return a->used > b->used;
}

/* The link of a ride that passes over a cell, as far on as can be; or -1. */
static int furthest_ride(Play *play, Point at) {
    const Sweep *sweep = surveyor(play);
    States *states = sweep->states;
    int move_count = states->game->move_count, best = -1;
    uint8_t *marks = NEW(uint8_t, grid_area(play->board.map));
    marks[grid_cell(play->board.map, at)] = CELL_SOUGHT;
    for (int i = 0; i < sweep->count && states_spend(states, 1); i++) {
        int node = sweep->order[i], first = node * move_count;
        if (states->arcs[first] == ARC_UNKNOWN ||
            (best >= 0 && !is_further(play, node, best / move_count)))
            continue;
        for (int link = first + move_count - 1; link >= first; link--)
            if (states->arcs[link] != NO_ARC && passage_of(states, link, marks).meets)
                best = link;
    }
    free(marks);
    return best;
}

/* The furthest node; at that place, unless it is NULL. */
static int furthest_node(Play *play, const Point *at) {
    const Sweep *sweep = surveyor(play);
    int best = NO_STATE;
    for (const int *node = sweep->order; node < sweep->order + sweep->count; node++)
        if ((!at || point_equal(states_place(sweep->states, *node), *at)) &&
            (best == NO_STATE || is_further(play, *node, best) ||
             (sweep->depth[*node] < sweep->depth[best] && !is_further(play, best, *node))))
            best = *node;
    return best;
}

int general_furthest_to(Play *play, Point at, Text *moves) {
    const Sweep *sweep = surveyor(play);
    int node = furthest_node(play, &at);
    if (node != NO_STATE)
        return states_trace(sweep->states, sweep->via, node, moves, NULL);
    int link = furthest_ride(play, at);
    return general_goes_on(play) && link >= 0
               ? states_trace_link(sweep->states, sweep->via, link, moves)
               : NO_PLAY;
}

int general_furthest(Play *play, Text *moves) {
    const Sweep *sweep = surveyor(play);
    if (!play->general->sokoban)
        return states_trace(sweep->states, sweep->via, furthest_node(play, NULL), moves, NULL);
    size_t before = moves->length;
    text_add(moves, "");
    general_solve_sokoban(play, 0, FEWEST_PUSHES, moves);
    return (int)(moves->length - before);
}

int *general_distances(Play *play) {
    return mem_copy(surveyor(play)->distances, (size_t)grid_area(play->board.map), sizeof(int));
}
