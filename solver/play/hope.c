/* Where a win is still to be had: softlocks, and plays that win out of order. */
#include "solver/play/play.h"
#include "solver/play/replay.h"

#include <string.h>

typedef struct {
    int from, next; /* `next` is the following link's index plus one */
} BackLink;

/* Scratch space for one phase. */
typedef struct {
    int *first_link; /* for each place: the links that lead to it */
    VEC(BackLink) links;
    IntList fresh;
} Backwards;

static void link_place(Play *play, int phase, int place, Backwards *back) {
    Phases *phases = &play->phases;
    bool *hopeful = &play->hopeful[phase * phases->row + place];
    *hopeful = phases_won(phases, phase, place);
    HopSpan span = *hopeful ? (HopSpan){0} : hops_from(&play->hops, phase, place);
    for (int i = 0; i < span.count && !*hopeful; i++) {
        int to = span.first[i].place, after = phases_enter(phases, phase, to);
        *hopeful = after != PHASE_BLOCKED && play->hopeful[after * phases->row + to];
        if (after == phase && !*hopeful) {
            VEC_PUSH(&back->links, (BackLink){place, back->first_link[to]});
            back->first_link[to] = back->links.count;
        }
    }
    if (*hopeful)
        VEC_PUSH(&back->fresh, place);
}

/* All later phases are done, so hope has only to spread backwards within this one. */
static void hope_in_phase(Play *play, int phase, Backwards *back) {
    int row = play->phases.row;
    bool *hopeful = play->hopeful + phase * row;
    memset(back->first_link, 0, (size_t)row * sizeof(int));
    back->links.count = 0;
    for (int place = 0; place < row; place++)
        if (search_reached(&play->shortest, phase * row + place))
            link_place(play, phase, place, back);
    while (back->fresh.count > 0) {
        int place = back->fresh.items[--back->fresh.count];
        for (int at = back->first_link[place]; at; at = back->links.items[at - 1].next) {
            int from = back->links.items[at - 1].from;
            if (!hopeful[from])
                VEC_PUSH(&back->fresh, from);
            hopeful[from] = true;
        }
    }
}

static bool in_time(Play *play, int count) {
    if (count % 1024 == 1023 && job_expired(play->job))
        play->gave_up = !job_give_up(play->job, "the playtest ran out of time");
    return !play->gave_up;
}

static bool find_hope(Play *play) {
    if (play->hopeful || !play_winnable(play))
        return play_winnable(play);
    play->hopeful = NEW(bool, play->shortest.node_count);
    Backwards back = {.first_link = NEW(int, play->phases.row)};
    for (int phase = play->phases.used.count - 1; phase >= 0 && in_time(play, phase); phase--)
        hope_in_phase(play, phase, &back);
    free(back.first_link);
    VEC_FREE(&back.links);
    VEC_FREE(&back.fresh);
    return !play->gave_up;
}

/* A search for the nearest place to stand, on one of some tiles, where hope is as wanted. */
typedef struct {
    Play *play;
    Search *search;
    TileMask tiles;
    bool hopeful;

    int node, spot, steps; /* the best so far: from this node, on to this spot */

    /* What lies between sites depends only on the flood, and on which of its hops are hopeful. */
    KeySet floods;
    VEC(Arrival) answers;
    uint64_t *key;
    bool *leads_on; /* for each spot */
    IntList stack;
} Probe;

/* Marks the spots of the board's flood from which one of those on the stack can be reached. */
static void flood_backwards(Probe *probe) {
    const Board *board = &probe->play->board;
    TileMask stops = board->stateful | (board->terrain.exits_open ? board->traits.exits : 0);
    for (int i = 0; i < probe->stack.count; i++) {
        for (Direction way = NORTH; way < DIRECTIONS; way++) {
            int to = probe->stack.items[i], from = to - board->offsets[way];
            if (!board->came[from] || probe->leads_on[from] || board_holds(board, from, stops) ||
                !board_allows(board, from, way))
                continue;
            probe->leads_on[from] = true;
            if (!board_holds(board, from, board->terrain.blocked | board->traits.blocking))
                VEC_PUSH(&probe->stack, from);
        }
    }
}

/* The nearest wanted spot that is no site, or NO_SPOT. The key says which sites are hopeful. */
static Arrival look_between(Probe *probe, int phase, int place) {
    Board *board = &probe->play->board;
    hops_flood(&probe->play->hops, phase, place);
    for (int i = 0; i < board->reached; i++)
        probe->leads_on[board->order[i]] = false;
    probe->stack.count = 0;
    VEC_EACH (const Arrival, arrival, &board->arrivals) {
        int site = board_site(board, arrival->spot);
        probe->leads_on[arrival->spot] = site < 0;
        if (site < 0 || bit_get(probe->key + 1, site))
            VEC_PUSH(&probe->stack, arrival->spot);
    }
    flood_backwards(probe);
    hops_flood(probe->search->hops, phase, place);
    for (int i = 1; i < board->reached; i++) {
        int spot = board->order[i];
        if (board_holds(board, spot, probe->tiles & ~board->stateful) &&
            probe->leads_on[spot] == probe->hopeful)
            return (Arrival){spot, board_steps(board, spot)};
    }
    return (Arrival){NO_SPOT, 0};
}

static Arrival recall_between(Probe *probe, int phase, int place) {
    Play *play = probe->play;
    Phases *phases = &play->phases;
    memset(probe->key, 0, (size_t)probe->floods.words * sizeof *probe->key);
    probe->key[0] =
        (uint64_t)phases->phases[phase].climate * (uint64_t)phases->row + (uint64_t)place;
    HopSpan span = hops_from(&play->hops, phase, place);
    for (const Hop *hop = span.first; hop < span.first + span.count; hop++) {
        int after = phases_enter(phases, phase, hop->place);
        if (after != PHASE_BLOCKED && play->hopeful[after * phases->row + hop->place])
            bit_set(probe->key + 1, hop->place);
    }
    int number = keyset_add(&probe->floods, probe->key);
    if (number < 0)
        mem_exhausted();
    if (number == probe->answers.count) {
        Arrival answer = look_between(probe, phase, place);
        VEC_PUSH(&probe->answers, answer);
    }
    return probe->answers.items[number];
}

static void probe_node(Probe *probe, int node, bool between_sites) {
    const Play *play = probe->play;
    int phase = node / play->phases.row, place = node % play->phases.row;
    int steps = search_cost(probe->search, node);
    Arrival found = {NO_SPOT, 0};
    if (play->hopeful[node] == probe->hopeful &&
        board_holds(&play->board, phases_spot(&play->phases, place), probe->tiles))
        found.spot = phases_spot(&play->phases, place);
    else if (between_sites && play->hopeful[node] && !phases_won(&play->phases, phase, place))
        found = recall_between(probe, phase, place);
    if (found.spot != NO_SPOT && steps + found.cost < probe->steps) {
        probe->node = node;
        probe->spot = found.cost ? found.spot : NO_SPOT;
        probe->steps = steps + found.cost;
    }
}

static int run_probe(Probe probe, bool between_sites, Text *moves) {
    Play *play = probe.play;
    const Phases *phases = &play->phases;
    probe.steps = INT32_MAX;
    probe.floods.words = 1 + words_for_bits(phases->row);
    probe.key = NEW(uint64_t, probe.floods.words);
    probe.leads_on = NEW(bool, between_sites ? play->board.size : 0);
    for (int node = 0; node < probe.search->node_count && in_time(play, node); node++)
        if (search_reached(probe.search, node) && search_cost(probe.search, node) < probe.steps &&
            node % phases->row != phases_win(phases))
            probe_node(&probe, node, between_sites);
    bool found = probe.steps < INT32_MAX && !play->gave_up;
    if (found && moves)
        search_trace(probe.search, probe.node, moves, NULL);
    if (found && moves && probe.spot != NO_SPOT) {
        hops_flood(probe.search->hops, probe.node / phases->row, probe.node % phases->row);
        board_trace(&play->board, probe.spot, moves);
    }
    keyset_free(&probe.floods);
    VEC_FREE(&probe.answers);
    VEC_FREE(&probe.stack);
    free(probe.key);
    free(probe.leads_on);
    return found ? probe.steps : NO_PLAY;
}

/* Unless one of these is so, a player between sites can always walk back to the last one. */
static bool has_no_way_back(const Play *play) {
    const Board *board = &play->board;
    return (board->present & board->traits.oneways) || (board->stateful & board->traits.needing) ||
           board_holds(board, play->phases.origin, board->stateful | ~board->traits.free);
}

int play_softlock(Play *play, Text *moves) {
    if (!find_hope(play))
        return NO_PLAY;
    Probe probe = {.play = play, .search = &play->shortest, .tiles = ALL_TILES, .hopeful = false};
    return run_probe(probe, has_no_way_back(play), moves);
}

/* Carries a hopeful play on to a win. */
static void finish_play(Play *play, Text *moves) {
    const Board *board = &play->board;
    Replay replay = replay_run(board->tiles, board->map, play->origin, text_string(moves));
    Play *rest = play_open(board->tiles, board->map, replay.at, &replay.used, play->job);
    play_shortest(rest, ALL_LEGS, NO_SPOT, moves, NULL);
    play->gave_up |= rest->gave_up;
    play_close(rest);
    replay_free(&replay);
}

int play_out_of_order(Play *play, TileId earlier, TileId later, Text *moves) {
    Hops hops = {.phases = &play->phases,
                 .terrain = {.counted = ALL_TILES, .blocked = mask_of(earlier)}};
    Search search = {.hops = &hops, .leg = ALL_LEGS};
    Probe probe = {.play = play, .search = &search, .tiles = mask_of(later), .hopeful = true};
    int steps =
        find_hope(play) && play_search(play, &search) ? run_probe(probe, true, moves) : NO_PLAY;
    search_free(&search);
    hops_free(&hops);
    if (steps != NO_PLAY && moves)
        finish_play(play, moves);
    return steps;
}
