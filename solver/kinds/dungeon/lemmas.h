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

typedef struct Playtest {
    Problem *problem;
    Verdict *verdict;
    const Grid *map;
    World world;
    Play *play;
} Playtest;

/* ---- verify.c ---- */

/* Adds the faults of one rule, if it is in force. For a rule of play, `play` has to be open. */
void verify_rule(Playtest *playtest, const Rule *rule);

/* Whether any rule in force is one of play. */
bool verify_needs_play(const Problem *problem);

/* Begins a fault that is `gap` off, and says whether its terms are wanted. */
bool playtest_fault(Playtest *playtest, const Rule *rule, int gap);
void playtest_drop_excused(const Playtest *playtest, const Rule *rule, PointList *tiles);

/* Where to put the moves of a witness: NULL if neither terms nor blame are wanted. */
static inline Text *playtest_witness(const Playtest *playtest, Text *moves) {
    return playtest->verdict->explain || playtest->verdict->locate ? moves : NULL;
}

/* rules/visits.c. A shortest play that comes to `guarded` before any of `all` the guards that is
 * near enough for the rule; its steps, or NO_PLAY. */
int play_unguarded(Play *play, const Rule *rule, const PointList *all, Point guarded, Text *moves);

/* ---- lemmas.c ---- */

/* The tiles that a rule speaks of by name, and where that matters: anywhere, for a `reach` of 0. */
typedef struct {
    TileMask tiles;
    Point centre;
    int reach;
} Named;

/* "This play can no longer be made, or no longer wins." Inert tiles may change into each other,
 * except those that are `named`. It blames the play's tiles, also where no terms are wanted. */
void lemma_spoil_play(Playtest *playtest, const char *moves, Named named);

/* "A play can do something that none of these could." Closing a tile only takes plays away, unless
 * it stops a ride. */
void lemma_add_plays(Playtest *playtest, Play *play);

/* After `moves`, no win is left: "that play is spoilt, or it can do more from there". */
void lemma_softlock(Playtest *playtest, const char *moves);

/* In a tame world, adds a fault if the leg has a short path that needs no item; else is false. */
bool lemma_short_path(Playtest *playtest, int rule, int leg, int least);

/* cuts.c. Each adds faults for what is walled off from the start, and says whether there were any.
 * The first is for what a win needs; the second for the `tiles` that no play reaches. */
bool lemma_cut_off_win(Playtest *playtest, int rule);
bool lemma_cut_off_tiles(Playtest *playtest, int rule, const PointList *tiles);

#endif
