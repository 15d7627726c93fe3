/* The playtester's findings, each put in a designer's words with the play that shows it. */
#ifndef SOLVER_KINDS_DUNGEON_CHECK_FINDINGS_H
#define SOLVER_KINDS_DUNGEON_CHECK_FINDINGS_H

#include "solver/kinds/dungeon/dungeon.h"
#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/play/play.h"

typedef struct {
    const Level *level;
    const Grid *map;
    CheckOptions options;
    Play *play;
    Report *report;
} Inspection;

static inline const char *name_at(const Inspection *inspection, Point at) {
    return tileset_name(&inspection->level->tiles, grid_get(inspection->map, at));
}

void find_unwinnable(Inspection *inspection); /* unwinnable.c */
void find_shortcuts(Inspection *inspection);  /* shortcuts.c, with the route's other faults */
void find_softlock(Inspection *inspection);   /* locks.c */
void find_skippable(Inspection *inspection);
void find_out_of_order(Inspection *inspection);

#endif
