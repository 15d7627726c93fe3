#include "solver/kinds/dungeon/puzzles/pulls.h"

#include "solver/play/blocks/matching.h"
#include "src/base/keyset.h"

/* What makes a position look far from won. */
enum { WORTH_OF_PUSH = 4, WORTH_OF_TURN = 3, WORTH_OF_PLACE = 12, WORTH_BY_LOT = 4 };

typedef struct {
    int position; /* its number in `arrivals` */
    int turns;    /* how often the pulls that led here went on to another block or direction */
    int worth;
    Direction way; /* of the last of them */
} Pull;

typedef VEC(Pull) PullList;

typedef struct {
    Warehouse *house;
    PullOrder order;
    Matching matching;
    KeySet arrivals; /* positions as a pull leaves them */
    KeySet zones;    /* those expanded, with the player anywhere in reach */
    PullList next;
    OpeningList openings;
} Puller;

/* The position's number if it is new to the set, or else -1. */
static int add_new(Puller *puller, KeySet *set, const Square *blocks, Square player) {
    uint64_t key[POSITION_WORDS_MAX];
    position_pack(puller->house, blocks, puller->house->block_count, player, key);
    int known = set->count;
    puller->house->work += 8;
    return keyset_add(set, key) == known ? known : -1;
}

static void arrive(Puller *puller, const Square *blocks, Square player, int turns, Direction way) {
    int position = add_new(puller, &puller->arrivals, blocks, player);
    if (position >= 0)
        VEC_PUSH(&puller->next, (Pull){position, turns, 0, way});
}

static Square unpack(const Puller *puller, const Pull *pull, Square *blocks) {
    return position_unpack(puller->house, keyset_key(&puller->arrivals, pull->position),
                           puller->house->block_count, blocks);
}

static int blocks_in_place(const Puller *puller, const Square *blocks) {
    int count = 0;
    for (int i = 0; i < puller->house->block_count; i++)
        count += puller->order.may_hold[blocks[i]] & MAY_HOLD_BLOCK;
    return count;
}

static int by_worth(const void *a, const void *b) {
    const Pull *first = a, *second = b;
    return first->worth != second->worth ? second->worth - first->worth
                                         : first->position - second->position;
}

static void rank(Puller *puller, PullList *layer, int depth) {
    int kept = 0;
    VEC_EACH (Pull, pull, layer) {
        Square blocks[BLOCKS_MAX];
        unpack(puller, pull, blocks);
        int pushes = matching_pushes(&puller->matching, blocks);
        pull->worth = WORTH_OF_PUSH * pushes + WORTH_OF_TURN * pull->turns +
                      WORTH_OF_PLACE * blocks_in_place(puller, blocks) +
                      random_below(puller->order.random, WORTH_BY_LOT);
        if (!puller->order.direct || pushes >= depth)
            layer->items[kept++] = *pull;
    }
    layer->count = kept;
    qsort(layer->items, (size_t)layer->count, sizeof(Pull), by_worth);
    puller->house->work += 10 * (int64_t)layer->count;
}

/* Keeps the position of the last flood as an opening, if it can be one. */
static void offer(Puller *puller, Opening *opening) {
    const Warehouse *house = puller->house;
    if (blocks_in_place(puller, opening->blocks) < house->block_count)
        return;
    int places = 0;
    for (int i = 0; i < house->reached_count; i++)
        if (puller->order.may_hold[house->reached[i]] & MAY_HOLD_PLAYER &&
            random_below(puller->order.random, ++places) == 0)
            opening->player = house->reached[i];
    if (places)
        VEC_PUSH(&puller->openings, *opening);
}

static void pull_all(Puller *puller, const Pull *last, const Square *blocks, Square player) {
    const Warehouse *house = puller->house;
    for (int i = 0; i < house->block_count; i++)
        for (Direction way = NORTH; way < DIRECTIONS; way++) {
            Square to = house->next[blocks[i]][way], back = house->next[to][way], after[BLOCKS_MAX];
            if (!warehouse_reaches(house, to) || !warehouse_reaches(house, back) ||
                !house->live[to])
                continue;
            blocks_move(after, blocks, house->block_count, i, to);
            arrive(puller, after, back, last->turns + (to != player || way != last->way), way);
        }
}

static void expand_layer(Puller *puller, const PullList *layer, int depth) {
    Warehouse *house = puller->house;
    int openings = puller->openings.count;
    Opening opening = {.depth = depth};
    for (int i = 0, expanded = 0; i < layer->count && expanded < puller->order.beam; i++) {
        Square player = unpack(puller, &layer->items[i], opening.blocks);
        warehouse_flood(house, opening.blocks, house->block_count, player);
        if (add_new(puller, &puller->zones, opening.blocks, warehouse_zone(house)) < 0)
            continue;
        expanded++;
        if (puller->openings.count == openings)
            offer(puller, &opening);
        pull_all(puller, &layer->items[i], opening.blocks, player);
    }
}

/* The play ends beside some block; where there is an exit, on the same side of them as that. */
static void arrive_at_wins(Puller *puller) {
    const Warehouse *house = puller->house;
    for (int square = 0; square < house->size; square++)
        if (house->flags[square] & PLAN_EXIT)
            arrive(puller, house->blocks, (Square)square, 0, DIRECTIONS);
    if (puller->next.count)
        return;
    for (int i = 0; i < house->block_count; i++)
        for (Direction way = NORTH; way < DIRECTIONS; way++) {
            Square beside = house->next[house->blocks[i]][way];
            if ((house->flags[beside] & (PLAN_OPEN | PLAN_BLOCK)) == PLAN_OPEN)
                arrive(puller, house->blocks, beside, 0, DIRECTIONS);
        }
}

OpeningList pull_blocks(Warehouse *house, PullOrder order) {
    int words = position_words(house, house->block_count);
    Puller puller = {house, order, matching_new(house), .arrivals.words = words,
                     .zones.words = words};
    arrive_at_wins(&puller);
    for (int depth = 0; puller.next.count && depth <= order.deepest && !job_expired(order.job);
         depth++) {
        PullList layer = puller.next;
        puller.next = (PullList){0};
        rank(&puller, &layer, depth);
        expand_layer(&puller, &layer, depth);
        VEC_FREE(&layer);
    }
    VEC_FREE(&puller.next);
    keyset_free(&puller.arrivals);
    keyset_free(&puller.zones);
    matching_free(&puller.matching);
    return puller.openings;
}
