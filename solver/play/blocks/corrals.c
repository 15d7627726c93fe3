#include "solver/play/blocks/corrals.h"

#include <limits.h>

enum { NO_CORRAL = INT_MAX };

Corrals corrals_new(Warehouse *house) {
    return (Corrals){house, NEW(int, house->size + 1), .members = NEW(Square, house->size)};
}

void corrals_free(Corrals *corrals) {
    free(corrals->marks);
    free(corrals->members);
}

static bool is_member(const Corrals *corrals, Square square) {
    return corrals->marks[square] == corrals->mark;
}

static void admit(Corrals *corrals, Square square) {
    if (square == corrals->house->size || is_member(corrals, square))
        return;
    corrals->marks[square] = corrals->mark;
    corrals->members[corrals->count++] = square;
}

/* The pushes that a block of the fence has now, or NO_CORRAL if one leads outwards. Whatever keeps
 * it from another push becomes part of the corral. */
static int fence_pushes(Corrals *corrals, Square block) {
    const Warehouse *house = corrals->house;
    int pushes = 0;
    for (Direction way = NORTH; way < DIRECTIONS; way++) {
        Square to = house->next[block][way], behind = house->next[block][direction_opposite(way)];
        if (!house->live[to] || (is_member(corrals, to) && house->walk[to] == STEPS_BLOCKED))
            continue;
        if (!warehouse_reaches(house, behind)) {
            admit(corrals, behind);
        } else if (warehouse_reaches(house, to)) {
            return NO_CORRAL;
        } else {
            admit(corrals, to);
            pushes += house->walk[to] == STEPS_UNREACHED;
        }
    }
    return pushes;
}

/* Grows a corral from a square that is not reached. Returns its pushes, or NO_CORRAL. */
static int grow_corral(Corrals *corrals, Square seed) {
    Warehouse *house = corrals->house;
    int pushes = 0;
    bool must_open = false;
    corrals->mark++;
    corrals->count = 0;
    admit(corrals, seed);
    for (int i = 0; i < corrals->count; i++, house->work++) {
        Square square = corrals->members[i];
        bool target = house->flags[square] & PLAN_TARGET;
        if (house->walk[square] == STEPS_UNREACHED) {
            must_open |= target;
            for (Direction way = NORTH; way < DIRECTIONS; way++)
                admit(corrals, house->next[square][way]);
            continue;
        }
        must_open |= !target && !warehouse_has_spares(house);
        int more = fence_pushes(corrals, square);
        if (more == NO_CORRAL)
            return NO_CORRAL;
        pushes += more;
    }
    return must_open ? pushes : NO_CORRAL;
}

void corrals_prune(Corrals *corrals, const Square *blocks, bool *worth_pushing) {
    const Warehouse *house = corrals->house;
    if (house->reached_count + house->block_count == house->size)
        return;
    int earlier = corrals->mark, fewest = NO_CORRAL;
    for (int i = 0; i < house->block_count; i++)
        for (Direction way = NORTH; way < DIRECTIONS; way++) {
            Square seed = house->next[blocks[i]][way];
            if (house->walk[seed] != STEPS_UNREACHED || corrals->marks[seed] > earlier)
                continue;
            int pushes = grow_corral(corrals, seed);
            if (pushes >= fewest)
                continue;
            fewest = pushes;
            for (int k = 0; k < house->block_count; k++)
                worth_pushing[k] = is_member(corrals, blocks[k]);
        }
}
