/* What is true of every level that a problem allows. The stronger clauses rest on it.
 *
 * It comes from the cells' domains and the `count` rules. Those rules are in force whenever a rule
 * of play is, so no clause has to name them. */
#ifndef SOLVER_KINDS_DUNGEON_WORLD_H
#define SOLVER_KINDS_DUNGEON_WORLD_H

#include "solver/engine/problem.h"
#include "solver/play/traits.h"

typedef struct {
    Traits traits;
    TileMask palette;
    TileMask single;   /* there is exactly one such tile */
    TileMask required; /* every winning play steps on each such tile */
    TileMask vital;    /* no play wins if such a tile is walled off */
    TileMask arrivals; /* a warp may put the player on such a tile */

    /* Such a tile bears on plays that never come near it: a goal, the altar, the far end of a warp,
     * a part of a joined tile, or a plate that is pressed from the start. */
    TileMask remote;

    Moves moves;
    Win win;
    bool simple;  /* keys and locks alone: see plays_simply() */
    bool walks;   /* no tile moves the player on, so a step ends on a neighbour */
    bool growing; /* the state of play is a place and a set of used tiles, which only grows */

    /* Simple, with one ordinary gem for one ordinary altar, no other goal and no one-way tile.
     * Then, in a level that can be won, a short open path between a leg's ends makes that leg
     * short. */
    bool tame;
} World;

World world_of(const Problem *problem);

/* Whether each step goes to a tile that shares a side with the last. */
static inline bool world_steps_sideways(const World *world) {
    return world->walks && world->moves == MOVES_4;
}

static inline bool world_has(const World *world, TileMask tiles) {
    return mask_any(world->palette & tiles);
}

/* The tiles of which a level that is to be won must have one. */
static inline TileMask tiles_to_win(const Tileset *tiles, const Traits *traits) {
    return tiles->win == WIN_GOALS ? traits->goals : traits->exits;
}

/* No level has more such tiles, or fewer. */
int world_most(const Problem *problem, TileId tile);
int world_least(const Problem *problem, TileId tile);

/* No play comes by more of the item, in all. */
int world_supply(const Problem *problem, ItemId item);

/* The most tiles that a shortest play stands on between one change in its state and the next,
 * within a rectangle of that size; and the most such changes, to which levers and blocks set no
 * bound. */
int longest_run(const World *world, int width, int height);
int most_changes(const Problem *problem, const World *world);

/* Whether the rule is in force and says anything: under `win none`, those about winning do not. */
bool world_heeds(const Problem *problem, const Rule *rule);

/* The first rule in force that is broken where no play wins, or NULL. */
const Rule *world_needs_win(const Problem *problem);

#endif
