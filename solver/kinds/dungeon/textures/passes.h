/* The passes over a weave, in their usual order. Each leaves the local rules as true as it found
 * them. */
#ifndef SOLVER_KINDS_DUNGEON_TEXTURES_PASSES_H
#define SOLVER_KINDS_DUNGEON_TEXTURES_PASSES_H

#include "solver/kinds/dungeon/textures/weave.h"

/* lattice.c. A maze on the lattice that goes best with the rules, for a weave to be loyal to. */
Grid draw_lattice_maze(Weave *weave, int attempt);

/* fill.c. Leaves no cell UNSET, and mends the flaws that it can. False if some are left. */
bool fill_weave(Weave *weave, int loyalty);

/* fill.c. Tries a patch that makes the facts true and changes little else; it is left under way.
 * `changed`, unless NULL, becomes its part of the map. */
bool try_facts(Weave *weave, const IntList *facts, Rect *changed);

/* features.c. Makes and holds the nooks and clearings that tiles will need. */
void add_features(Weave *weave);

/* features.c. How many tiles that are not pinned will need a nook. */
int nooks_needed(const Problem *problem);

/* features.c. Puts floor on the free cells that `clearance` keeps clear around the other tiles. */
void clear_around_pins(const Problem *problem, Grid *fixed);

/* balance.c. Brings the walls and dead ends within their rules, and with `blend` the windows near
 * to the sample's frequencies. It parts nothing that is joined, as far as a patch can see. */
void balance_weave(Weave *weave, bool blend);

/* connect.c. Joins the open cells into one piece, in at most so many rounds. False if it can't. */
bool connect_weave(Weave *weave, int rounds);

/* connect.c. How many more pieces the open cells near `rect` make than before the patch. */
int pieces_gained(Weave *weave, Rect rect);

/* lengthen.c. Walls off short cuts, or digs them, until the way through is as long as the rules
 * want and has a chokepoint for each lock. Takes one piece, and leaves one. The start and the exit
 * are put on the ends of that way, unless there is more to where they go. */
void fit_route(Weave *weave, int attempt);

#endif
