/* A plain, slow playtester for tiny maps, which shares no code with the real one. Sets of cells are
 * bit masks. */
#ifndef TESTS_SUPPORT_ORACLE_H
#define TESTS_SUPPORT_ORACLE_H

#include "src/base/keyset.h"
#include "src/base/random.h"
#include "src/level.h"

enum { ORACLE_CELLS = 32, ORACLE_ITEMS = 20, ORACLE_MOVES = 8, ORACLE_NONE = -1 };

/* Four words, with no padding. */
typedef struct {
    int cell;
    uint32_t used, blocks;
    int8_t held[ORACLE_ITEMS];
} OraclePosition;

typedef struct {
    int next;         /* a state, or ORACLE_NONE */
    int first, count; /* the cells that it enters, among the oracle's `entered` */
    uint32_t cells;   /* the same, as a set */
    bool pushes;
} OracleStep;

typedef struct {
    OraclePosition position;
    int cell;
    OracleStep steps[ORACLE_MOVES];
    int depth, to_win; /* the second is ORACLE_NONE where no win is left */
    bool won, winnable;
} OracleState;

typedef struct {
    const Tileset *tiles;
    const Grid *map;
    VEC(OracleState) states; /* nearest first; none, unless there is one start and a way to end */
    KeySet positions;
    IntList entered;
    int route, softlock, leg_count, legs[LEGS_MAX];
    uint32_t unreached;
} Oracle;

Oracle oracle_new(const Tileset *tiles, const Grid *map);
void oracle_free(Oracle *oracle);

/* Each is ORACLE_NONE where there is no such play. */
int oracle_fewest_onto(const Oracle *oracle, TileId tile);
int oracle_fewest_pushes(const Oracle *oracle);
int oracle_by_way_of(const Oracle *oracle, int cell);

/* The steps of a shortest play that enters one of `late` before any of `early`. */
int oracle_first_met(const Oracle *oracle, uint32_t early, uint32_t late, bool must_win);
bool oracle_out_of_order(const Oracle *oracle, TileId earlier, TileId later);

/* The cells that hold a tile. */
uint32_t oracle_cells(const Oracle *oracle, TileId tile);

/* The state that a play ends in, or NULL if a move is not allowed. */
const OracleState *oracle_replay(const Oracle *oracle, const char *moves);

/* Whether a map keeps the level's pins and its rules that are on. Rules of play are judged here,
 * and rules of shape by their own checkers, which the encoders do not use. */
bool oracle_accepts(const Level *level, const Grid *map);

/* Header lines for tiles with unusual mixes of properties, spelt 1 to 6. */
extern const char ODD_TILES[];

/* oracle_step.c: the rules of play. A step adds the cells that it enters to `entered`. */
bool oracle_is_won(const Oracle *oracle, const OraclePosition *position);
bool oracle_step(Oracle *oracle, OraclePosition *position, int move);

#endif
