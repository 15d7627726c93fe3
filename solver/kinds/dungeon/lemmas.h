/* From the playtester's witnesses to clauses.
 *
 * A clause may exclude only levels that have the same flaw. With one-way tiles and spent keys,
 * opening a tile can make a level worse and closing one can make it better, so each function here
 * says what it takes for granted. Each adds its terms to the verdict's latest fault. */
#ifndef SOLVER_KINDS_DUNGEON_LEMMAS_H
#define SOLVER_KINDS_DUNGEON_LEMMAS_H

#include "solver/engine/verdict.h"
#include "solver/kinds/dungeon/world.h"
#include "solver/play/play.h"

typedef struct {
    Problem *problem;
    Verdict *verdict;
    const Grid *map;
    World world;
    Play *play;
} Playtest;

/* "This play can no longer be made, or no longer wins." Inert tiles may change into each other,
 * except those that are `named`. */
void lemma_spoil_play(Playtest *playtest, const char *moves, TileMask named);

/* "A play can do something that none of these could." Closing a tile only takes plays away. */
void lemma_add_plays(Playtest *playtest, const Play *play);

/* After `moves`, no win is left: "that play is spoilt, or it can do more from there". */
void lemma_softlock(Playtest *playtest, const char *moves);

/* In a tame world, adds a fault if the leg has a short path that needs no item; else is false. */
bool lemma_short_path(Playtest *playtest, int rule, int leg, int least);

/* cuts.c. Each adds faults for what is walled off from the start, and says whether there were any.
 * The first is for what a win needs; the second for the `tiles` that no play reaches. */
bool lemma_cut_off_win(Playtest *playtest, int rule);
bool lemma_cut_off_tiles(Playtest *playtest, int rule, const PointList *tiles);

#endif
