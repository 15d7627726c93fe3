/* The floor of a Sokoban level as a graph of squares, and the walks over it.
 *
 * A square is a cell that the player could get to if no block were in the way. Squares are numbered
 * from 0, and `size` stands for a wall. */
#ifndef SOLVER_PLAY_BLOCKS_WAREHOUSE_H
#define SOLVER_PLAY_BLOCKS_WAREHOUSE_H

#include "src/base/text.h"
#include "src/grid.h"

/* A floor plan is a Grid of these; 0 is a wall. */
enum {
    PLAN_OPEN = 1,  /* the player can stand here */
    PLAN_BEARS = 2, /* and so can a block */
    PLAN_FLOOR = PLAN_OPEN | PLAN_BEARS,
    PLAN_TARGET = 4,
    PLAN_BLOCK = 8,
    PLAN_EXIT = 16,
};

typedef enum { FEWEST_MOVES, FEWEST_PUSHES, SOKOBAN_METRICS } SokobanMetric;

typedef uint16_t Square;

enum {
    BLOCKS_MAX = 256,
    STEPS_BLOCKED = UINT16_MAX - 1, /* in `walk`: a block or a wall */
    STEPS_UNREACHED = UINT16_MAX,
    NO_PUSHES = 1 << 25, /* more than all blocks together can need */
};

typedef struct {
    int size;
    int *cells;     /* of each square */
    uint8_t *flags; /* of each square, and 0 for the wall */
    Square (*next)[DIRECTIONS];

    Square start;
    int block_count, target_count;
    Square blocks[BLOCKS_MAX], targets[BLOCKS_MAX]; /* both in increasing order */
    bool short_of_blocks; /* or a target is empty where the player can never come */

    /* From a square to each of `block_count` targets, for a block that is alone on the floor. With
     * spare blocks, the targets that are lacking are everywhere. */
    int *pushes;
    bool *live; /* whether a block there can get to any of those */

    /* The last flood. */
    uint16_t *walk;  /* the steps to each square */
    Square *reached; /* nearest first */
    int reached_count;

    int64_t work; /* squares looked at so far */
} Warehouse;

/* False, with nothing to free, if the floor is too large or has too many blocks. */
bool warehouse_build(Warehouse *house, const Grid *plan, int start_cell);
void warehouse_free(Warehouse *house);

/* Takes the start and the blocks anew from a plan in which only those have moved. */
void warehouse_arrange(Warehouse *house, const Grid *plan, int start_cell);

static inline bool warehouse_has_spares(const Warehouse *house) {
    return house->block_count > house->target_count;
}

/* Finds the walks from `player` among `count` blocks. */
void warehouse_flood(Warehouse *house, const Square *blocks, int count, Square player);

static inline bool warehouse_reaches(const Warehouse *house, Square square) {
    return house->walk[square] < STEPS_BLOCKED;
}

/* The lowest square of the last flood, which stands for all of them. */
Square warehouse_zone(const Warehouse *house);

/* Adds the moves by which the last flood came to `square`. */
void warehouse_trace(const Warehouse *house, Square square, Text *moves);

/* The steps from each square to an exit, through any blocks; for the caller to free. */
uint16_t *warehouse_steps_to_exit(Warehouse *house);

/* Copies an increasing list, with the block at `index` put on `square`. Returns its new index. */
static inline int blocks_move(Square *after, const Square *before, int count, int index,
                              Square square) {
    for (int i = 0; i < count; i++)
        after[i] = before[i];
    for (; index > 0 && after[index - 1] > square; index--)
        after[index] = after[index - 1];
    for (; index + 1 < count && after[index + 1] < square; index++)
        after[index] = after[index + 1];
    after[index] = square;
    return index;
}

/* A position is the player and `count` blocks, packed into so many words. */
enum { POSITION_WORDS_MAX = BLOCKS_MAX / 4 + 1 };
int position_words(const Warehouse *house, int count);
void position_pack(const Warehouse *house, const Square *blocks, int count, Square player,
                   uint64_t *words);

/* Returns the player. */
Square position_unpack(const Warehouse *house, const uint64_t *words, int count, Square *blocks);

#endif
