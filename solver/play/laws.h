/* What each property does to a player who comes to its tile. These, with src/ways.h, are the only
 * copies of those rules: step.c makes whole steps of them, and the layered search its floods and
 * layers. */
#ifndef SOLVER_PLAY_LAWS_H
#define SOLVER_PLAY_LAWS_H

#include "src/ways.h"

/* A number of each item. */
typedef struct {
    int64_t of[ITEMS_MAX + 1];
} Items;

/* What keeps a move from being made, or ends a ride. */
typedef enum {
    UNHINDERED,
    HINDERED_BY_EDGE,
    HINDERED_BY_SOLID,
    HINDERED_BY_CORNER,
    HINDERED_LEAVING, /* by the one-way tile that the player stands on */
    HINDERED_ENTERING,
    HINDERED_BY_NEED,
    HINDERED_BY_PRICE,
    HINDERED_BY_BAR,
    HINDERED_BY_HOLE, /* where a tile has crumbled */
    HINDERED_BY_PIT,
    HINDERED_BY_BLOCK, /* which rides and diagonal steps don't push */
    HINDERED_BY_JAM,   /* the block has nowhere to go */
    HINDERED_BY_DEATH,
    HINDERED_BY_ENDLESS_RIDE,
    HINDERED_BY_KEYS, /* the level has no such move */
} Hindrance;

/* What shuts every tile of a kind, used or not. */
static inline Hindrance law_shuts(const Tile *tile, const Items *held) {
    if (tile->needs && held->of[tile->needs] < tile->amount.needs)
        return HINDERED_BY_NEED;
    return tile->bars && held->of[tile->bars] > 0 ? HINDERED_BY_BAR : UNHINDERED;
}

/* What keeps the player out of one tile. */
static inline Hindrance law_refuses(const Tile *tile, const Items *held, bool used) {
    if (tile->solid)
        return HINDERED_BY_SOLID;
    if (used ? tile->crumbles : tile->pit)
        return used ? HINDERED_BY_HOLE : HINDERED_BY_PIT;
    Hindrance shut = law_shuts(tile, held);
    if (!shut && !used && tile->spends && held->of[tile->spends] < tile->amount.spends)
        return HINDERED_BY_PRICE;
    return shut;
}

/* Whether an entry uses a tile that is not used yet. A tile that does nothing but give an item of
 * which the player has `plenty` is left as it is, which spares a search many states. */
static inline bool law_uses(const Tile *tile, const Items *held, const Items *plenty) {
    if (tile->plate || tile->pit)
        return false;
    if (tile->accepts)
        return held->of[tile->accepts] >= tile->amount.accepts;
    return tile->spends || tile->goal || tile->drops || tile->crumbles ||
           (tile->gives && held->of[tile->gives] < plenty->of[tile->gives]);
}

/* What using it does to the player's items. The amounts of properties that it lacks are 0. */
static inline void law_trade(const Tile *tile, Items *held) {
    held->of[tile->spends] -= tile->amount.spends;
    held->of[tile->accepts] -= tile->amount.accepts;
    held->of[tile->drops] = 0;
    held->of[tile->gives] += tile->amount.gives;
}

/* What it does when a block comes onto the tile (`blocks` is 1) or leaves it (-1). Returns the
 * change in the number of goals that are used. */
static inline int law_weigh(const Tile *tile, int blocks, Items *held) {
    if (!tile->plate)
        return 0;
    held->of[tile->gives] += (int64_t)blocks * tile->amount.gives;
    return tile->goal ? blocks : 0;
}

/* Whether a player who stands on the tile has won. */
static inline bool law_wins(Win win, const Tile *tile, int goal_count, int goals_left) {
    return goals_left == 0 && (win == WIN_EXIT ? tile->exit : win == WIN_GOALS && goal_count > 0);
}

/* The leg that a play is in. */
static inline int law_leg(int altar_count, int altars_used, bool gem_used) {
    return !altar_count || !gem_used ? 0 : altars_used == altar_count ? 2 : 1;
}

/* Whether a tile can ever be used, by the player or by a block that fills it. */
static inline bool law_is_usable(const Tile *tile, const Items *plenty) {
    return tile->pit ||
           (!tile->plate && (tile->spends || tile->accepts || tile->goal || tile->drops ||
                             tile->crumbles || plenty->of[tile->gives] > 0));
}

/* What the player sets out with. */
void items_at_start(const Tileset *tiles, Items *held);

/* For each item, the number beyond which more makes no difference on a map of these tiles: 0 if
 * nothing asks for it, and INT64_MAX if it can be lost. */
void items_plenty(const Tileset *tiles, TileMask present, Items *plenty);

#endif
