/* A plain, slow playtester for tiny maps, which shares no code with the real one. A state is a cell
 * and the set of used cells. */
#ifndef TESTS_SUPPORT_ORACLE_H
#define TESTS_SUPPORT_ORACLE_H

#include "src/base/random.h"
#include "src/level.h"

enum { ORACLE_CELLS = 32, ORACLE_NONE = -1 };

typedef struct {
    int cell;
    uint32_t used;
    int next[DIRECTIONS];
    int depth;
    bool won, winnable;
} OracleState;

typedef struct {
    const Tileset *tiles;
    const Grid *map;
    VEC(OracleState) states; /* none, unless there is one start and an exit */
    int route, softlock, leg_count, legs[LEGS_MAX];
    uint32_t unreached;
} Oracle;

Oracle oracle_new(const Tileset *tiles, const Grid *map);
void oracle_free(Oracle *oracle);
int oracle_fewest_onto(const Oracle *oracle, TileId tile);
bool oracle_out_of_order(const Oracle *oracle, TileId earlier, TileId later);

/* The state that a play ends in, or NULL if a move is not allowed. */
const OracleState *oracle_replay(const Oracle *oracle, const char *moves);

/* Whether a map keeps the level's pins and its rules that are on. Rules of play are judged here,
 * and rules of shape by their own checkers, which the encoders do not use. */
bool oracle_accepts(const Level *level, const Grid *map);

/* Header lines for tiles with unusual mixes of properties, spelt 1 to 6. */
extern const char ODD_TILES[];

#endif
