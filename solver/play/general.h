/* For this folder: all that the general search keeps for one play. */
#ifndef SOLVER_PLAY_GENERAL_H
#define SOLVER_PLAY_GENERAL_H

#include "solver/play/blocks/sokoban.h"
#include "solver/play/guide.h"
#include "solver/play/method.h"

struct General {
    Game game;
    States states;
    Sweep sweep;      /* of all plays, nearest first, as far as it has been needed */
    Sokoban *sokoban; /* NULL unless the level is one */
    bool moved_on;    /* it has been set to another position than the origin's */

    /* Each of these is made when it is first needed. */
    bool has_route, has_guide;
    int route, spent[LEGS_MAX];
    Text route_moves;
    Guide *guide; /* only for a vast level, and not for every one */
    int *to_win;  /* for each node, the fewest steps to a win or -1 */
    int *by_way;  /* for each cell, the link by which the shortest win that enters it does so */
    Sweep survey; /* of a vast level */
    int unseen;   /* no cell before this one is left for it to find */
};

General *general_of(Play *play);
Guide *general_guide(Play *play);

/* False if the search has halted; the play has given up then. */
bool general_goes_on(Play *play);

/* Explores all states, and fills in `to_win`. */
bool general_explore(Play *play);

/* Marks each cell that holds the tile. `marks` may be NULL, for new ones that the caller frees. */
uint8_t *mark_tiles(const Grid *map, uint8_t *marks, TileId tile, uint8_t mark);

/* Asks the Sokoban search about the state of a node. */
int general_solve_sokoban(Play *play, int node, SokobanMetric metric, Text *moves);

/* lost_states.c and encounters.c */
int general_softlock(Play *play, Text *moves);
int general_out_of_order(Play *play, TileId earlier, TileId later, Text *moves);

/* survey.c */
bool general_survey(Play *play, bool thorough);
bool general_was_seen(Play *play, Point at);
void general_touched(Play *play, bool *cells);
int general_furthest_to(Play *play, Point at, Text *moves);
int general_furthest(Play *play, Text *moves);
int *general_distances(Play *play);

#endif
