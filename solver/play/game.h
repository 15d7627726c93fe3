/* A map made ready for play, the state of one play on it, and the step from one state to the next.
 * Playing, replaying, searching and explaining all go through game_step(). */
#ifndef SOLVER_PLAY_GAME_H
#define SOLVER_PLAY_GAME_H

#include "solver/play/laws.h"
#include "src/route.h"

enum { NO_LATCH = -1 };

/* A latch is the one bit that says whether a tile is used; `joined` tiles that touch share one. */
typedef struct {
    const Tileset *tiles;
    const Grid *map;
    int move_count;
    TileMask present;
    Items plenty;
    bool idle[LIMIT_TILES]; /* entering such a tile always works, and does nothing */
    IntList latches;        /* the first cell of each */
    int *links;             /* for each cell, one more than its latch */
    int *partners;  /* for each warp that has been entered, two more than its partner's cell */
    IntList blocks; /* the cells in which they begin */
    int goal_count;
    bool *looked_at; /* for each cell, whether any step so far has depended on its tile */
} Game;

typedef struct {
    Point at;
    int goals_left;
    uint64_t *used; /* a bit for each latch */
    IntList blocks; /* their cells, in increasing order */
    Items held;
} State;

/* What one key press did. A zeroed Step is ready, and it can be used again and again. */
typedef struct {
    Footprints entered;
    PointList used;      /* by the player, or by the block that filled them */
    bool changed;        /* more of the state than where the player is */
    Hindrance hindrance; /* what refused the step, or else what ended its ride, if anything did */
    Point hindered_at;
} Step;

/* The map must have no free tile, and outlive the game. A game that is `thorough` also keeps track
 * of items that can make no difference, as a player would want and a search would not. */
Game game_new(const Tileset *tiles, const Grid *map, bool thorough);
void game_free(Game *game);

State state_new(const Game *game, Point start);

/* The state after the first `count` moves, all of which can be made. */
State state_after(Game *game, Point start, const char *moves, int count);
void state_free(State *state);
void step_free(Step *step);

/* Makes a move in a play that is not won yet, with the ride that follows. False if it can't be made
 * or would lose; the player has not moved then, but if `step->changed` the rest of the state is
 * spoilt. */
bool game_step(Game *game, State *state, Move move, Step *step);

static inline const Tile *game_tile(const Game *game, Point at) {
    return &game->tiles->tiles[grid_get(game->map, at)];
}

static inline int game_latch(const Game *game, int cell) {
    return game->links[cell] - 1;
}

static inline bool game_won(const Game *game, const State *state) {
    return law_wins(game->tiles->win, game_tile(game, state->at), game->goal_count,
                    state->goals_left);
}

bool state_has_used(const Game *game, const State *state, int cell);
bool state_has_block(const State *state, int cell);

#endif
