/* The passes over a weave, in their usual order. Each leaves the local rules as true as it found
 * them. */
#ifndef SOLVER_KINDS_DUNGEON_TEXTURES_PASSES_H
#define SOLVER_KINDS_DUNGEON_TEXTURES_PASSES_H

#include "solver/kinds/dungeon/textures/weave.h"

enum { BOLDNESS_MAX = 12 };

/* lattice.c. A maze on the lattice that goes best with the rules, for a weave to be loyal to. */
Grid draw_lattice_maze(Weave *weave, int attempt);

/* lattice.c. One passage from the top left to the bottom right, between walls of that thickness. */
Grid draw_meander(Random *random, const Grid *size, int wall, int inset);

/* fill.c. Leaves no cell UNSET, and mends the flaws that it can. False if some are left. */
bool fill_weave(Weave *weave, int loyalty);

/* fill.c. Tries a patch that makes the facts true, and leaves it under way. With `boldness` above 0
 * it may be larger, and change more than it has to. `changed` becomes its part of the map. */
bool try_facts(Weave *weave, const IntList *facts, int boldness, Rect *changed);

/* features.c. Makes and holds the nooks and clearings that tiles will need. */
void add_features(Weave *weave);

/* features.c. How many tiles that are not pinned will need a nook. */
int nooks_needed(const Problem *problem);

/* features.c. Puts the tiles that have a `clearance` on free cells. Where rooms are forbidden, it
 * is only the tile in its middle that lets a clearing off. */
void fix_halls(const Problem *problem, Random *random, Grid *fixed);

/* features.c. Puts floor on the free cells that `clearance` keeps clear around the other tiles. */
void clear_around_pins(const Problem *problem, Grid *fixed);

/* balance.c. Brings the walls and dead ends within their rules, and spends `blending` steps for
 * each cell on bringing the windows near to the sample's frequencies. Unless it `may_part` them,
 * cells that are joined stay so. */
void balance_weave(Weave *weave, int blending, bool may_part);

/* connect.c. Joins the open cells into one piece, in at most so many rounds. False if it can't. */
bool connect_weave(Weave *weave, int rounds);

/* connect.c. How many more pieces the open cells near `rect` make than before the patch. */
int pieces_gained(Weave *weave, Rect rect);

/* lengthen.c. Walls off short cuts, or digs them, until the way through is as long as the rules
 * want and has a chokepoint for each lock. It parts nothing that is joined. The start and the exit
 * are put on the ends of that way, where that matters: also if the map is not
 * `whole`. */
void fit_route(Weave *weave, bool whole, int attempt);

#endif
