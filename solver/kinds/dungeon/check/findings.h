/* The playtester's findings, each put in a designer's words with the play that shows it. */
#ifndef SOLVER_KINDS_DUNGEON_CHECK_FINDINGS_H
#define SOLVER_KINDS_DUNGEON_CHECK_FINDINGS_H

#include "solver/kinds/dungeon/dungeon.h"
#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/play/play.h"
#include "solver/play/replay.h"

typedef struct {
    const Level *level;
    const Grid *map;
    CheckOptions options;
    Play *play;
    Report *report;
} Inspection;

static inline const Tile *tile_at(const Inspection *inspection, Point at) {
    return &inspection->level->tiles.tiles[grid_get(inspection->map, at)];
}

static inline const char *name_at(const Inspection *inspection, Point at) {
    return tile_at(inspection, at)->name;
}

static inline Replay replay_of(const Inspection *inspection, const char *moves) {
    return replay_run(&inspection->level->tiles, inspection->map, inspection->play->origin, moves);
}

/* In a vast level, a flaw is looked for only if a rule forbids it. */
static inline bool is_looked_for(const Inspection *inspection, int rule) {
    return rule != NO_RULE || !inspection->play->vast;
}

/* check.c. Says whether the level can be played at all, and finds its start. */
bool check_ends(const Level *level, Report *report);
Footprints footprints_in(const Inspection *inspection, const char *moves);

void find_unwinnable(Inspection *inspection); /* unwinnable.c */
void find_shortcuts(Inspection *inspection);  /* shortcuts.c, with the route's other faults */
void find_softlock(Inspection *inspection);   /* softlock.c */
void find_skippable(Inspection *inspection);  /* locks.c */
void find_out_of_order(Inspection *inspection);

/* causes.c. Each adds words, after `lead`, only if it has something to say, and says whether it
 * had. */

/* That the map does not give what one of these tiles wants. */
bool word_unsupplied(const Inspection *inspection, const PointList *tiles, const char *lead,
                     Text *out);

/* That a warp leads nowhere. */
bool word_idle_warp(const Inspection *inspection, const char *lead, Text *out);

/* obstacle.c. Adds how near `play` gets to a tile that it can't reach, and what stops it there.
 * `moves` gains the play that gets so far. Says whether it blamed an item that nothing gives. */
bool word_obstacle(const Inspection *inspection, Play *play, Point target, Text *moves, Text *out);

/* The steps of the plain walk to the nearest exit, or NO_PLAY. It minds only solid and deadly
 * tiles, and follows warps. */
int plain_walk_length(const Inspection *inspection);

#endif
