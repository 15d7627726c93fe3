#include "solver/play/sweep.h"

#include <string.h>

Passage passage_of(States *states, int link, const uint8_t *marks) {
    Passage passage = {0};
    if (!marks)
        return passage;
    const Footprints *entered = states_entered(states, link);
    VEC_EACH (const Footprint, footprint, entered) {
        uint8_t mark = marks[grid_cell(states->game->map, footprint->at)];
        passage.meets |= mark & CELL_SOUGHT && !passage.avoided;
        passage.avoided |= mark & CELL_AVOIDED;
        passage.sought += (mark & CELL_SOUGHT) != 0;
    }
    return passage;
}

static void cover(Sweep *sweep) {
    const States *states = sweep->states;
    sweep->order = mem_resize(sweep->order, (size_t)states->capacity, sizeof(int));
    sweep->via = mem_resize(sweep->via, (size_t)states->capacity, sizeof(int));
    sweep->depth = states_cover(states, sweep->depth, sweep->covered, sizeof(int));
    sweep->covered = states->capacity;
}

static void see(Sweep *sweep, Point at, int depth) {
    int *distance = &sweep->distances[grid_cell(sweep->states->game->map, at)];
    *distance = *distance < 0 ? depth : int_min(*distance, depth);
}

static void come_to(Sweep *sweep, int node, int link, int depth) {
    Point at = states_place(sweep->states, node);
    sweep->order[sweep->count++] = node;
    sweep->via[node] = link;
    sweep->depth[node] = depth;
    if (!sweep->win && states_won(sweep->states, node))
        sweep->win = node + 1;
    if (sweep->measures)
        see(sweep, at, depth);
    if (sweep->roams) {
        int visits = sweep->visits[grid_cell(sweep->states->game->map, at)]++;
        heap_push(&sweep->heap, (Waiting){.cost = price_of(visits, depth), .place = node});
    }
}

static void begin(Sweep *sweep) {
    int area = grid_area(sweep->states->game->map);
    if (sweep->measures)
        sweep->distances =
            memset(mem_resize(NULL, (size_t)area, sizeof(int)), 0xFF, (size_t)area * sizeof(int));
    if (sweep->roams)
        sweep->visits = NEW(int, area);
    cover(sweep);
    come_to(sweep, 0, -1, 0);
}

static void see_ride(Sweep *sweep, int link, int depth) {
    const Footprints *entered = states_entered(sweep->states, link);
    VEC_EACH (const Footprint, footprint, entered)
        see(sweep, footprint->at, depth);
}

int sweep_next(Sweep *sweep) {
    States *states = sweep->states;
    if (!states_spend(states, 1))
        return NO_STATE;
    if (sweep->count == 0)
        begin(sweep);
    if (sweep->done == sweep->count)
        return NO_STATE;
    int node = sweep->roams ? heap_pop(&sweep->heap).place : sweep->order[sweep->done];
    int moves = states->game->move_count, depth = sweep->depth[node] + 1;
    const Arc *arcs = states_arcs(states, node);
    sweep->done++;
    if (sweep->covered < states->capacity)
        cover(sweep);
    for (int move = 0, link = node * moves; move < moves; move++, link++) {
        if (arcs[move] == NO_ARC)
            continue;
        if (arcs[move] & ARC_RIDES && sweep->measures)
            see_ride(sweep, link, depth);
        if (sweep->depth[arc_node(arcs[move])] < 0 &&
            !(sweep->marks && passage_of(states, link, sweep->marks).avoided))
            come_to(sweep, arc_node(arcs[move]), link, depth);
    }
    return node;
}

bool sweep_finish(Sweep *sweep) {
    while (sweep_next(sweep) != NO_STATE)
        continue;
    return !sweep->states->halt;
}

void sweep_free(Sweep *sweep) {
    free(sweep->order);
    free(sweep->via);
    free(sweep->depth);
    free(sweep->distances);
    free(sweep->visits);
    VEC_FREE(&sweep->heap);
}

/* The first link from a node that makes a meeting, or -1. */
static int meeting_link(States *states, int node, const uint8_t *marks, const int *to_win) {
    int move_count = states->game->move_count;
    for (int link = node * move_count; link < (node + 1) * move_count; link++)
        if (states->arcs[link] != NO_ARC &&
            (!to_win || to_win[arc_node(states->arcs[link])] >= 0) &&
            passage_of(states, link, marks).meets)
            return link;
    return -1;
}

int sweep_to_meeting(States *states, const uint8_t *marks, const int *to_win, Text *moves) {
    if (states->halt)
        return -1;
    Sweep sweep = {.states = states, .marks = marks};
    bool at_once = marks[grid_cell(states->game->map, states_place(states, 0))] & CELL_SOUGHT;
    int link = -1;
    for (int node; !at_once && link < 0 && (node = sweep_next(&sweep)) != NO_STATE;)
        link = meeting_link(states, node, marks, to_win);
    int steps = at_once     ? states_trace(states, NULL, 0, moves, NULL)
                : link >= 0 ? states_trace_link(states, sweep.via, link, moves)
                            : -1;
    if (steps >= 0 && to_win && moves)
        trace_to_win(states, to_win, at_once ? 0 : arc_node(states->arcs[link]), moves);
    sweep_free(&sweep);
    return steps;
}

/* Going over links is so quick that it counts as no work, but the clock is still read. */
static bool goes_on_at(States *states, int link) {
    enum { LINKS_PER_POLL = 1 << 18 };
    if (link % LINKS_PER_POLL == LINKS_PER_POLL - 1 && job_expired(states->allowance.job))
        states->halt = HALT_TIME;
    return !states->halt;
}

Inflow inflow_of(States *states) {
    int link_count = states->count * states->game->move_count;
    Inflow inflow = {.first = NEW(int, states->count + 1)};
    for (int link = 0; link < link_count && goes_on_at(states, link); link++)
        if (states->arcs[link] != NO_ARC)
            inflow.first[arc_node(states->arcs[link])]++;
    for (int node = 0; node < states->count; node++)
        inflow.first[node + 1] += inflow.first[node];
    inflow.links = mem_resize(NULL, (size_t)inflow.first[states->count], sizeof(int));
    for (int link = link_count - 1; link >= 0 && goes_on_at(states, link); link--)
        if (states->arcs[link] != NO_ARC)
            inflow.links[--inflow.first[arc_node(states->arcs[link])]] = link;
    return inflow;
}

void inflow_free(Inflow *inflow) {
    free(inflow->first);
    free(inflow->links);
}

int *steps_to_win(States *states) {
    int *steps = states_cover(states, NULL, 0, sizeof(int));
    int *queue = mem_resize(NULL, (size_t)states->count, sizeof(int)), count = 0;
    for (int node = 0; node < states->count; node++)
        if (states_won(states, node))
            steps[queue[count++] = node] = 0;
    Inflow inflow = inflow_of(states);
    for (int i = 0; i < count && states_spend(states, 1); i++) {
        for (int at = inflow.first[queue[i]]; at < inflow.first[queue[i] + 1]; at++) {
            int from = inflow.links[at] / states->game->move_count;
            if (steps[from] < 0)
                steps[queue[count++] = from] = steps[queue[i]] + 1;
        }
    }
    inflow_free(&inflow);
    free(queue);
    return steps;
}

void trace_to_win(const States *states, const int *steps, int node, Text *moves) {
    while (steps[node] > 0) {
        const Arc *arcs = &states->arcs[node * states->game->move_count];
        Move move = 0;
        while (arcs[move] == NO_ARC || steps[arc_node(arcs[move])] != steps[node] - 1)
            move++;
        text_add_char(moves, move_letter(move));
        node = arc_node(arcs[move]);
    }
}
