#include "solver/play/search.h"

#include <string.h>

enum { WORK_PER_CLOCK = 50000 };

static void heap_push(Search *search, Waiting entry) {
    VEC_PUSH(&search->heap, entry);
    Waiting *heap = search->heap.items;
    int at = search->heap.count - 1;
    for (; at > 0 && heap[(at - 1) / 2].cost > entry.cost; at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = entry;
}

static Waiting heap_pop(Search *search) {
    Waiting *heap = search->heap.items;
    Waiting first = heap[0], last = heap[--search->heap.count];
    int at = 0;
    for (int child = 1; child < search->heap.count; at = child, child = 2 * at + 1) {
        child += child + 1 < search->heap.count && heap[child + 1].cost < heap[child].cost;
        if (heap[child].cost >= last.cost)
            break;
        heap[at] = heap[child];
    }
    heap[at] = last;
    return first;
}

/* Makes the arrays cover the phases found so far. They get as much room as the phases have. */
static bool cover_phases(Search *search) {
    Phases *phases = search->hops->phases;
    int count = phases->used.count * phases->row;
    if (search->capacity < count) {
        size_t capacity = (size_t)phases->capacity * (size_t)phases->row;
        Cost *costs = realloc(search->costs, capacity * sizeof *costs);
        search->costs = costs ? costs : search->costs;
        int *parents = realloc(search->parents, capacity * sizeof *parents);
        search->parents = parents ? parents : search->parents;
        if (!costs || !parents)
            return !(phases->overflowed = true);
        search->capacity = (int)capacity;
    }
    while (search->node_count < count)
        search->costs[search->node_count++] = COST_UNREACHED;
    return true;
}

static void expand(Search *search, int phase, Waiting from) {
    Phases *phases = search->hops->phases;
    bool counts = search->leg == ALL_LEGS || search->leg == phases->phases[phase].leg;
    HopSpan span = hops_from(search->hops, phase, from.place);
    phases->board->work += span.count;
    for (const Hop *hop = span.first; hop < span.first + span.count; hop++) {
        int after = phases_enter(phases, phase, hop->place);
        int node = after * phases->row + hop->place;
        if (after == PHASE_BLOCKED || (node >= search->node_count && !cover_phases(search)))
            continue;
        Cost cost =
            from.cost + ((Cost)(counts ? hop->cost : 0) << 32) + (Cost)int_max(hop->cost, 1);
        if (cost >= search->costs[node])
            continue;
        search->costs[node] = cost;
        search->parents[node] = phase * phases->row + from.place;
        if (after == phase)
            heap_push(search, (Waiting){cost, hop->place});
    }
}

static bool search_phase(Search *search, int phase, int64_t *next_clock, const Job *job) {
    const Phases *phases = search->hops->phases;
    int first = phase * phases->row;
    for (int place = 0; place < phases->row; place++)
        if (search_reached(search, first + place))
            heap_push(search, (Waiting){search->costs[first + place], place});
    phases->board->work += phases->row / 4;
    while (search->heap.count > 0 && !phases->overflowed) {
        Waiting next = heap_pop(search);
        if (next.cost != search->costs[first + next.place])
            continue;
        if (!phases_won(phases, phase, next.place))
            expand(search, phase, next);
        else if (search->win == NO_NODE || next.cost < search->costs[search->win])
            search->win = first + next.place;
        if (phases->board->work >= *next_clock && job_expired(job))
            return false;
        if (phases->board->work >= *next_clock)
            *next_clock = phases->board->work + WORK_PER_CLOCK;
    }
    return !phases->overflowed;
}

bool search_run(Search *search, Job *job) {
    const Phases *phases = search->hops->phases;
    int64_t next_clock = phases->board->work + WORK_PER_CLOCK;
    search->win = NO_NODE;
    bool going = !phases->overflowed && cover_phases(search);
    if (going) {
        search->costs[phases_origin(phases)] = 0;
        search->parents[phases_origin(phases)] = NO_NODE;
    }
    for (int phase = 0; going && phase < phases->used.count; phase++)
        going = search_phase(search, phase, &next_clock, job);
    if (phases->overflowed)
        return job_give_up(job,
                           "the level has more states of play than fit the memory limit of 1 GiB");
    return going || job_give_up(job, "the playtest ran out of time");
}

void search_free(Search *search) {
    free(search->costs);
    free(search->parents);
    VEC_FREE(&search->heap);
}

void search_trace(const Search *search, int node, Text *moves, int *spent) {
    const Phases *phases = search->hops->phases;
    IntList chain = {0};
    for (; node != NO_NODE; node = search->parents[node])
        VEC_PUSH(&chain, node);
    text_add(moves, "");
    for (int i = chain.count - 1; i > 0; i--) {
        int phase = chain.items[i] / phases->row;
        size_t before = moves->length;
        hops_flood(search->hops, phase, chain.items[i] % phases->row);
        board_trace(phases->board, hops_arrival(search->hops, chain.items[i - 1] % phases->row),
                    moves);
        if (spent)
            spent[phases->phases[phase].leg] += (int)(moves->length - before);
    }
    VEC_FREE(&chain);
}
