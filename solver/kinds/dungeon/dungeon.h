/* The dungeon: the kind of level that a player walks through, picking things up. A maze is one
 * too, so the parts that it shares are declared here. */
#ifndef SOLVER_KINDS_DUNGEON_DUNGEON_H
#define SOLVER_KINDS_DUNGEON_DUNGEON_H

#include "solver/engine/engine.h"
#include "solver/engine/gauge.h"

extern const Kind DUNGEON_KIND;

/* adopt.c */
void dungeon_adopt(Level *level, Purpose purpose, bool bare, Job *job);
void dungeon_resized(Level *level, int old_area);
Outcome dungeon_prepare(Level *level, Purpose purpose, Job *job);

/* A map with no start and no exit gets them in its corners, if those are floor. */
void assume_corners(Level *level, Job *job);

/* check/ */
Outcome dungeon_check(const Level *level, CheckOptions options, Report *report, Job *job);
Outcome dungeon_walk(const Level *level, const char *moves, bool outlook, Walk *walk, Job *job);

/* space.c. The tiles that a rule lets the generator place: in its region, or anywhere. */
TileMask tiles_placed_for(const Level *level, const Rule *rule);
void dungeon_allow(const Level *level, TileMask *domains);
void dungeon_encode(Encoding *encoding, const Rule *rule, Lit guard);
int dungeon_measure(Problem *problem, const Rule *rule, const Grid *map);
Range dungeon_limits(const Problem *problem, const Rule *rule);

/* verify.c, cuts.c and distance_layers.c */
bool dungeon_verify(Problem *problem, Verdict *verdict);
void dungeon_foresee(Encoding *encoding, Verdict *verdict);
void dungeon_reinforce(Encoding *encoding);

/* redundancy.c */
bool dungeon_implies(const Problem *problem, const Rule *rule);
Orientations dungeon_orientations(const Problem *problem);

/* shortest_path.c. If `guard` holds, the only two cells that hold one of `ends` are joined over
 * `open` tiles, and no nearer than `least` steps. */
void encode_shortest_path(Encoding *encoding, Lit guard, TileMask ends, TileMask open, int least);

/* refute/ */
bool dungeon_refute(const Problem *problem, Conflict *conflict, Text *cause);

/* advice.c */
void dungeon_advise(const Level *level, const Conflict *conflict, Text *advice);

#endif
