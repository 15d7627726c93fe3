#include "solver/play/blocks/frozen.h"

/* What `occupied` holds for a block: HELD is one that has not been shown able to move. */
enum { LOOSE = 1, HELD = 2 };

/* Whether a block could be pushed, if only those that are marked `in_the_way` stayed. */
static bool can_move(const Warehouse *house, const uint8_t *occupied, Square block,
                     int in_the_way) {
    for (Direction way = NORTH; way <= EAST; way++) {
        Square a = house->next[block][way], b = house->next[block][direction_opposite(way)];
        if (a != house->size && b != house->size && !((occupied[a] | occupied[b]) & in_the_way) &&
            (house->live[a] || house->live[b]))
            return true;
    }
    return false;
}

bool frozen_off_target(const Warehouse *house, uint8_t *occupied, Square block) {
    if (can_move(house, occupied, block, LOOSE))
        return false;
    Square group[BLOCKS_MAX];
    int count = 0;
    group[count++] = block;
    occupied[block] = HELD;
    for (int i = 0; i < count; i++)
        for (Direction way = NORTH; way < DIRECTIONS; way++) {
            Square beside = house->next[group[i]][way];
            if (occupied[beside] == LOOSE) {
                occupied[beside] = HELD;
                group[count++] = beside;
            }
        }
    for (int before = 0; before != count;) {
        before = count;
        for (int i = count - 1; i >= 0; i--)
            if (can_move(house, occupied, group[i], HELD)) {
                occupied[group[i]] = LOOSE;
                group[i] = group[--count];
            }
    }
    bool stays = occupied[block] == HELD;
    int lost = 0;
    for (int i = 0; i < count; i++) {
        occupied[group[i]] = LOOSE;
        lost += !(house->flags[group[i]] & PLAN_TARGET);
    }
    return stays && lost > house->block_count - house->target_count;
}

bool frozen_at_start(const Warehouse *house, IntList *lost) {
    uint8_t *occupied = NEW(uint8_t, house->size + 1);
    for (int i = 0; i < house->block_count; i++)
        occupied[house->blocks[i]] = LOOSE;
    bool any = false;
    for (int i = 0; i < house->block_count; i++) {
        Square block = house->blocks[i];
        if (house->flags[block] & PLAN_TARGET || !frozen_off_target(house, occupied, block))
            continue;
        any = true;
        if (lost)
            VEC_PUSH(lost, block);
    }
    free(occupied);
    return any;
}
