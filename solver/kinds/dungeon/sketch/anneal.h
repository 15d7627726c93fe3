/* Annealing a sketch that misses its legs, its dead ends or a `forbid` rule: walls come and go at
 * random, and a change stays if it leaves the level hardly further from the rules than it was. */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_ANNEAL_H
#define SOLVER_KINDS_DUNGEON_SKETCH_ANNEAL_H

#include "solver/kinds/dungeon/sketch/canvas.h"

typedef struct {
    Canvas *canvas;
    Lengths wanted;
    Range dead_ends;
    int start, exit, altar; /* the altar is lifted off the canvas if it may move */
    bool *gem_places, *altar_places;
    int walls;
    Grid drawn; /* the canvas as it came */
    int moves;
    IntList flipped; /* by the move that is being tried */
    int altar_before;
    int *from_start, *from_altar;
} Annealer;

/* anneal.c. How far the canvas is from the rules, or FAR if it can't be won. Pockets that the move
 * has cut off are walled up, as part of it. */
int anneal_cost(Annealer *annealer);

/* smooth.c. For a canvas that costs nothing. */
void anneal_smooth(Annealer *annealer);

/* ---- moves.c ---- */

/* Changes a few walls, or moves the altar, and keeps the walls thick. False if nothing came of it,
 * or if it broke a rule that is not worth bending; it must be taken back even so. */
bool anneal_move(Annealer *annealer);
void anneal_take_back(Annealer *annealer);

/* Switches the walls between before the move and after it. */
void anneal_toggle(Annealer *annealer);

/* False once the job has expired. */
bool anneal_may_go_on(const Annealer *annealer);

/* How much worse the next move may make things: one more, with that chance, again and again. */
int anneal_tolerance(Annealer *annealer, int percent);

/* Makes a spot and its mirror images wall or floor, unless they are held. */
void anneal_set(Annealer *annealer, int spot, TileId tile);

#endif
