#include "solver/play/blocks/push_search.h"

#include "solver/play/blocks/corrals.h"
#include "solver/play/blocks/frozen.h"
#include "solver/play/blocks/matching.h"
#include "solver/play/blocks/subsets.h"
#include "src/base/keyset.h"

#include <limits.h>

enum {
    MEMORY_BUDGET = 448 << 20, /* for nodes; the subsets have a budget of their own */
    COST_MAX = 1 << 22,
    POLL_EVERY = 1 << 15, /* work */
    NO_NODE = -1,
};

typedef struct {
    int parent, cost;
    unsigned bound : 31; /* on the cost that is left; NO_PUSHES if there is no win */
    bool expanded : 1;
} Node;

typedef struct {
    Warehouse *house;
    PushQuestion question;
    Matching matching;
    Corrals corrals;
    Subsets subsets; /* made larger as the search goes on */
    uint8_t *occupied;
    uint16_t *to_exit; /* the steps from each square to an exit, through blocks */

    KeySet positions; /* numbered as the nodes are */
    VEC(Node) nodes;
    KeySet zones; /* where walks are free: those expanded, with the player anywhere in reach */
    IntList zone_costs;
    VEC(IntList) open; /* by cost plus bound */
    int least;         /* no win costs less */

    int unchecked; /* the nodes below this are older than the subsets */
    int64_t next_subsets, next_poll;
    bool out_of_memory;

    int best, best_cost; /* the cheapest win so far */
    int fullest, most_filled;
} Search;

static void enqueue(Search *search, int number) {
    const Node *node = &search->nodes.items[number];
    if (node->bound == NO_PUSHES)
        return;
    int total = int_max(search->least, node->cost + node->bound);
    if (total > COST_MAX) {
        search->out_of_memory = true;
        return;
    }
    while (search->open.count <= total)
        VEC_PUSH(&search->open, (IntList){0});
    VEC_PUSH(&search->open.items[total], number);
}

/* The node that looks cheapest, and of those the latest; NO_NODE if none can beat the best win. */
static int dequeue(Search *search) {
    for (; search->least < int_min(search->open.count, search->best_cost); search->least++) {
        IntList *bucket = &search->open.items[search->least];
        while (bucket->count) {
            int number = bucket->items[--bucket->count];
            if (!search->nodes.items[number].expanded)
                return number;
        }
        VEC_FREE(bucket);
    }
    return NO_NODE;
}

static int bound_of(Search *search, const Square *blocks, Square player, int moved) {
    int bound = subsets_bound(&search->subsets, search->house, blocks, player, moved);
    if (bound == SUBSET_DEADLOCK)
        return NO_PUSHES;
    if (search->to_exit && search->question.metric == FEWEST_MOVES)
        bound = int_max(bound, search->to_exit[player]);
    return int_max(bound, matching_pushes(&search->matching, blocks));
}

static int add_position(Search *search, KeySet *set, const Square *blocks, Square player) {
    uint64_t key[POSITION_WORDS_MAX];
    position_pack(search->house, blocks, search->house->block_count, player, key);
    int number = keyset_add(set, key);
    search->out_of_memory |= number < 0;
    search->house->work += 16;
    return number;
}

static void arrive(Search *search, const Square *blocks, Square player, int moved, Node arrival) {
    int number = add_position(search, &search->positions, blocks, player);
    if (number == search->nodes.count) {
        arrival.bound = (unsigned)bound_of(search, blocks, player, moved) & INT_MAX;
        VEC_PUSH(&search->nodes, arrival);
    } else if (number >= 0 && arrival.cost < search->nodes.items[number].cost) {
        arrival.bound = search->nodes.items[number].bound;
        search->nodes.items[number] = arrival;
    } else {
        return;
    }
    enqueue(search, number);
}

/* Tries every push that the last flood allows. */
static void push_all(Search *search, int number, const Square *blocks) {
    const Warehouse *house = search->house;
    uint8_t *occupied = search->occupied;
    int count = house->block_count, cost = search->nodes.items[number].cost;
    bool worth_pushing[BLOCKS_MAX];
    for (int i = 0; i < count; i++)
        occupied[blocks[i]] = worth_pushing[i] = true;
    if (search->question.metric == FEWEST_PUSHES)
        corrals_prune(&search->corrals, blocks, worth_pushing);
    for (int i = 0; i < count; i++)
        for (Direction way = NORTH; way < DIRECTIONS && worth_pushing[i]; way++) {
            Square from = blocks[i], to = house->next[from][way];
            Square behind = house->next[from][direction_opposite(way)];
            if (!warehouse_reaches(house, behind) || !house->live[to] || occupied[to])
                continue;
            occupied[from] = false;
            occupied[to] = true;
            bool frozen = frozen_off_target(house, occupied, to);
            occupied[to] = false;
            occupied[from] = true;
            if (frozen)
                continue;
            Square after[BLOCKS_MAX];
            int moved = blocks_move(after, blocks, count, i, to);
            int walk = search->question.metric == FEWEST_MOVES ? house->walk[behind] : 0;
            arrive(search, after, from, moved, (Node){.parent = number, .cost = cost + walk + 1});
        }
    for (int i = 0; i < count; i++)
        occupied[blocks[i]] = false;
}

/* The nearest exit that the last flood came to, or the wall. */
static Square nearest_exit(const Warehouse *house) {
    for (int i = 0; i < house->reached_count; i++)
        if (house->flags[house->reached[i]] & PLAN_EXIT)
            return house->reached[i];
    return (Square)house->size;
}

/* Takes note of a node that has been flooded, if it wins or comes closer than any before. */
static void note_progress(Search *search, int number, const Square *blocks) {
    const Warehouse *house = search->house;
    int filled = 0, cost = search->nodes.items[number].cost;
    for (int i = 0; i < house->block_count; i++)
        filled += (house->flags[blocks[i]] & PLAN_TARGET) != 0;
    if (filled > search->most_filled) {
        search->most_filled = filled;
        search->fullest = number;
    }
    if (filled < house->target_count)
        return;
    if (search->question.to_exit) {
        Square exit = nearest_exit(house);
        if (exit == house->size)
            return;
        cost += search->question.metric == FEWEST_MOVES ? house->walk[exit] : 0;
    }
    if (cost < search->best_cost) {
        search->best_cost = cost;
        search->best = number;
    }
}

/* Whether the zone of the last flood has been expanded with these blocks, at no greater cost. */
static bool zone_is_known(Search *search, const Square *blocks, int cost) {
    int zone = add_position(search, &search->zones, blocks, warehouse_zone(search->house));
    if (zone == search->zone_costs.count)
        VEC_PUSH(&search->zone_costs, INT_MAX);
    if (zone < 0 || search->zone_costs.items[zone] <= cost)
        return true;
    search->zone_costs.items[zone] = cost;
    return false;
}

static Square unpack(const Search *search, int number, Square *blocks) {
    return position_unpack(search->house, keyset_key(&search->positions, number),
                           search->house->block_count, blocks);
}

static void expand(Search *search, int number) {
    Warehouse *house = search->house;
    Square blocks[BLOCKS_MAX], player = unpack(search, number, blocks);
    Node *node = &search->nodes.items[number];
    node->expanded = true;
    if (number < search->unchecked &&
        subsets_bound(&search->subsets, house, blocks, player, ANY_BLOCK) == SUBSET_DEADLOCK) {
        node->bound = NO_PUSHES;
        return;
    }
    warehouse_flood(house, blocks, house->block_count, player);
    if (search->question.metric == FEWEST_PUSHES && zone_is_known(search, blocks, node->cost))
        return;
    note_progress(search, number, blocks);
    push_all(search, number, blocks);
}

/* Larger subsets are tabled once the search has cost about as much as they will. The search for the
 * fewest pushes has less to gain, since its matching is a good bound already. */
static void plan_subsets(Search *search) {
    int patience = search->question.metric == FEWEST_MOVES ? 1 : 3;
    int64_t entries = subsets_entries(search->house, search->subsets.size + 1);
    search->next_subsets =
        entries == INT64_MAX ? INT64_MAX : search->house->work + patience * entries;
}

static void enlarge_subsets(Search *search) {
    Subsets *subsets = &search->subsets, larger;
    search->next_subsets = INT64_MAX;
    if (!subsets_build(&larger, search->house, subsets->size + 1, search->question.metric,
                       search->question.job))
        return;
    subsets_free(subsets);
    *subsets = larger;
    search->unchecked = search->nodes.count;
    plan_subsets(search);
}

static bool may_go_on(Search *search) {
    const Warehouse *house = search->house;
    Job *job = search->question.job;
    size_t key_bytes = (size_t)search->positions.words * sizeof(uint64_t) + 4 * sizeof(int);
    size_t bytes = (size_t)search->nodes.count * (key_bytes + sizeof(Node) + sizeof(int)) +
                   (size_t)search->zones.count * (key_bytes + sizeof(int));
    if (search->out_of_memory || bytes > MEMORY_BUDGET)
        return job_give_up(job, "the playtest ran out of memory: %d blocks make too many states",
                           house->block_count);
    if (house->work > search->question.work_limit)
        return job_give_up(job, "the playtest ran out of steps");
    if (house->work < search->next_poll)
        return true;
    search->next_poll = house->work + POLL_EVERY;
    return !job_expired(job) ||
           job_give_up(job, "the playtest ran out of time: %d blocks make too many states",
                       house->block_count);
}

/* Adds the walk and the push that lead to a node from its parent. */
static void trace_push(Search *search, int number, Text *moves) {
    Warehouse *house = search->house;
    Square before[BLOCKS_MAX], after[BLOCKS_MAX], from = unpack(search, number, after);
    Square player = unpack(search, search->nodes.items[number].parent, before);
    warehouse_flood(house, before, house->block_count, player);
    int moved = 0;
    while (house->walk[after[moved]] == STEPS_BLOCKED)
        moved++;
    Direction way = NORTH;
    while (house->next[from][way] != after[moved])
        way++;
    warehouse_trace(house, house->next[from][direction_opposite(way)], moves);
    text_add_char(moves, direction_letter(way));
}

static void trace(Search *search, int last, Text *moves) {
    Warehouse *house = search->house;
    IntList path = {0};
    for (int number = last; number > 0; number = search->nodes.items[number].parent)
        VEC_PUSH(&path, number);
    while (path.count)
        trace_push(search, path.items[--path.count], moves);
    VEC_FREE(&path);
    if (last != search->best || !search->question.to_exit)
        return;
    Square blocks[BLOCKS_MAX], player = unpack(search, last, blocks);
    warehouse_flood(house, blocks, house->block_count, player);
    warehouse_trace(house, nearest_exit(house), moves);
}

static Search search_new(Warehouse *house, PushQuestion question) {
    int words = position_words(house, house->block_count);
    return (Search){.house = house,
                    .question = question,
                    .matching = matching_new(house),
                    .corrals = corrals_new(house),
                    .occupied = NEW(uint8_t, house->size + 1),
                    .to_exit = question.to_exit ? warehouse_steps_to_exit(house) : NULL,
                    .positions = {.words = words},
                    .zones = {.words = words},
                    .best = NO_NODE,
                    .best_cost = INT_MAX};
}

static void search_free(Search *search) {
    matching_free(&search->matching);
    corrals_free(&search->corrals);
    subsets_free(&search->subsets);
    VEC_FREE(&search->zone_costs);
    free(search->occupied);
    free(search->to_exit);
    keyset_free(&search->positions);
    keyset_free(&search->zones);
    VEC_FREE(&search->nodes);
    VEC_EACH (IntList, bucket, &search->open)
        VEC_FREE(bucket);
    VEC_FREE(&search->open);
}

static bool is_lost_at_once(Search *search) {
    const Warehouse *house = search->house;
    return (search->to_exit && search->to_exit[house->start] == STEPS_UNREACHED) ||
           matching_pushes(&search->matching, house->blocks) == NO_PUSHES ||
           frozen_at_start(house, NULL);
}

int push_search(Warehouse *house, PushQuestion question, Text *moves) {
    if (house->short_of_blocks)
        return SOKOBAN_NO_WIN;
    Search search = search_new(house, question);
    plan_subsets(&search);
    if (!is_lost_at_once(&search))
        arrive(&search, house->blocks, house->start, ANY_BLOCK, (Node){.parent = NO_NODE});
    int number;
    bool going;
    while ((going = may_go_on(&search)) && (number = dequeue(&search)) != NO_NODE) {
        expand(&search, number);
        if (house->work >= search.next_subsets)
            enlarge_subsets(&search);
    }
    bool won = search.best != NO_NODE;
    if (going)
        trace(&search, won ? search.best : search.fullest, moves);
    search_free(&search);
    return !going ? SOKOBAN_GAVE_UP : won ? search.best_cost : SOKOBAN_NO_WIN;
}
