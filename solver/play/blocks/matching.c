#include "solver/play/blocks/matching.h"

enum { NO_TARGET = -1 };

Matching matching_new(Warehouse *house) {
    Matching matching = {house, NEW(MatchedTarget, house->block_count), NEW(bool, house->size + 1)};
    for (int i = 0; i < house->block_count; i++)
        matching.targets[i].block = (Square)house->size;
    return matching;
}

void matching_free(Matching *matching) {
    free(matching->targets);
    free(matching->unmatched);
}

static const int *pushes_from(const Warehouse *house, Square block) {
    return house->pushes + block * house->block_count;
}

/* Offers the targets that are not settled to `block`, which would give up the target `previous`.
 * Returns the one with the least slack. */
static int relax(Matching *matching, Square block, int previous, int64_t base) {
    const int *pushes = pushes_from(matching->house, block);
    int count = matching->house->block_count, nearest = 0;
    int64_t least = INT64_MAX;
    for (int i = 0; i < count; i++) {
        MatchedTarget *target = &matching->targets[i];
        if (target->settled)
            continue;
        int64_t slack = base + pushes[i] - target->potential;
        if (slack < target->slack) {
            target->slack = slack;
            target->previous = previous;
        }
        if (target->slack < least) {
            least = target->slack;
            nearest = i;
        }
    }
    matching->house->work += count / 2 + 1;
    return nearest;
}

/* Finds the cheapest chain of blocks that each take the next one's target, and shifts them. */
static void add_block(Matching *matching, Square block) {
    const Warehouse *house = matching->house;
    MatchedTarget *targets = matching->targets;
    for (int i = 0; i < house->block_count; i++) {
        targets[i].slack = INT64_MAX;
        targets[i].settled = false;
    }
    int last = relax(matching, block, NO_TARGET, 0);
    while (targets[last].block != house->size) {
        MatchedTarget *taken = &targets[last];
        taken->settled = true;
        int64_t held = pushes_from(house, taken->block)[last] - taken->potential;
        last = relax(matching, taken->block, last, taken->slack - held);
    }
    for (int i = 0; i < house->block_count; i++)
        if (targets[i].settled)
            targets[i].potential += targets[i].slack - targets[last].slack;
    for (; targets[last].previous != NO_TARGET; last = targets[last].previous)
        targets[last].block = targets[targets[last].previous].block;
    targets[last].block = block;
}

int matching_pushes(Matching *matching, const Square *blocks) {
    const Warehouse *house = matching->house;
    int count = house->block_count;
    for (int i = 0; i < count; i++)
        matching->unmatched[blocks[i]] = true;
    for (int i = 0; i < count; i++) {
        Square *block = &matching->targets[i].block;
        if (matching->unmatched[*block])
            matching->unmatched[*block] = false;
        else
            *block = (Square)house->size;
    }
    for (int i = 0; i < count; i++)
        if (matching->unmatched[blocks[i]]) {
            matching->unmatched[blocks[i]] = false;
            add_block(matching, blocks[i]);
        }
    int64_t total = 0;
    for (int i = 0; i < count; i++)
        total += pushes_from(house, matching->targets[i].block)[i];
    return total < NO_PUSHES ? (int)total : NO_PUSHES;
}
