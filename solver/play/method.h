/* For this folder: the questions of play.h that the layered and the general search each answer in
 * their own way. None is asked once the play has given up. */
#ifndef SOLVER_PLAY_METHOD_H
#define SOLVER_PLAY_METHOD_H

#include "solver/play/play.h"

struct Method {
    bool (*winnable)(Play *play);

    /* These four are asked only where some play wins. */
    int (*shortest)(Play *play, int leg, int wall, Text *moves, int *spent);
    int (*fewest_onto)(Play *play, TileId tile, int enough, Text *moves);
    int (*softlock)(Play *play, Text *moves);
    int (*out_of_order)(Play *play, TileId earlier, TileId later, Text *moves);

    /* Says whether every tile that can be reached has been seen. If `thorough`, it has to be. */
    bool (*survey)(Play *play, bool thorough);
    bool (*was_seen)(Play *play, Point at);
    void (*touched)(Play *play, bool *cells);
    int (*furthest_to)(Play *play, Point at, Text *moves);
    int (*furthest)(Play *play, Text *moves);
    int *(*distances)(Play *play);
};

extern const Method LAYERED_METHOD, GENERAL_METHOD;

/* Gives up, with an error that says which tiles made the level large. */
void play_give_up(Play *play, const char *why);

/* layered.c. The tiles at `used` are used already. */
bool layered_suits(const Board *board);
void layered_open(Play *play, const PointList *used);
bool layered_search(Play *play, Search *search);

/* softlocks.c */
int layered_softlock(Play *play, Text *moves);
int layered_out_of_order(Play *play, TileId earlier, TileId later, Text *moves);

/* idle_cracks.c. Each is true if a plainer level shows that the answer is NO_PLAY. */
bool plainer_has_no_softlock(Play *play);
bool plainer_has_no_way_by(Play *play, Point at, int enough);

/* general.c */
void general_free(General *general);

#define OUT_OF_MEMORY "the level has more states of play than fit the memory limit of 1 GiB"
#define OUT_OF_TIME "the playtest ran out of time"

#endif
