/* Exact answers for levels in which nothing happens but walking and pushing: Sokoban and its kin.
 * The search is A* over pushes, so it goes far beyond what a search over steps can hold. */
#ifndef SOLVER_PLAY_BLOCKS_SOKOBAN_H
#define SOLVER_PLAY_BLOCKS_SOKOBAN_H

#include "solver/play/blocks/push_search.h"
#include "src/tiles.h"

typedef struct Sokoban Sokoban;

/* What a tile is in a floor plan, or NOT_SOKOBAN if it does more than a plan can say. */
enum { NOT_SOKOBAN = -1 };
int sokoban_plan_of(const Tile *tile, bool win_by_goals);

/* For a player who has four moves and stands at `start`. With `win_by_goals` the play is won when
 * every target has a block, and otherwise at an exit after that. NULL if the map has no block, or
 * nothing to win by, has a tile that does anything else, or is too large: that takes the general
 * search. */
Sokoban *sokoban_open(const Tileset *tiles, const Grid *map, Point start, bool win_by_goals,
                      Job *job);
void sokoban_close(Sokoban *sokoban);

/* From now on, answers are for this position, which a play has to be able to get to. */
void sokoban_set_position(Sokoban *sokoban, Point player, const PointList *blocks);

/* The fewest moves or pushes of any winning play, which `moves` gains unless it is NULL. Or else
 * SOKOBAN_NO_WIN, which is proved, and `moves` gains the play that filled the most targets of those
 * that were tried; or SOKOBAN_GAVE_UP, and the job's error says why. Asking again is free. */
int sokoban_solve(Sokoban *sokoban, SokobanMetric metric, Text *moves);

/* Adds the blocks that are lost before the first move, since they can never get to a target, and
 * the targets that no block can get to. Both may be empty in a level that no play wins. */
void sokoban_hopeless(Sokoban *sokoban, PointList *blocks, PointList *targets);

/* Work is counted in squares looked at. Solving gives up once that much has been done in all. */
void sokoban_limit_work(Sokoban *sokoban, int64_t work);
int64_t sokoban_work(const Sokoban *sokoban);

#endif
