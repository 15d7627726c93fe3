/* A kind's own notion of a good repair: one constant table. Every fix is checked, so of its
 * functions only least() has to be right. */
#ifndef SOLVER_ENGINE_FIX_MENDER_H
#define SOLVER_ENGINE_FIX_MENDER_H

#include "solver/report/report.h"

typedef struct {
    int cell;
    TileId tile;
} Edit;

/* Edits that go together, such as the cells of a tunnel. */
typedef struct {
    VEC(Edit) edits;
    int size; /* as Fix.size counts */
} Patch;

typedef VEC(Patch) PatchList;

/* A map with one flaw to get rid of. */
typedef struct {
    const Level *level;
    const Report *report; /* with distances, if it can be played */
    const Flaw *flaw;
    TileMask movable;
} Ailment;

/* What a fix spoils. For comparison, a new warning weighs HARM_OF_WARNING. */
typedef struct {
    int weight;
    StringList clauses; /* "opens the outer wall at 3,1" */
} Harm;

enum { HARM_OF_WARNING = 10 };

/* On a map of more tiles than this, each candidate is dear and a proof seldom ends. */
enum { FIX_LARGE_AREA = 1024 };

typedef struct Mender {
    /* Adds patches that may cure the flaw or bring that nearer, the most natural first. They leave
     * pinned cells alone, unless those hold a movable tile. */
    void (*suggest)(const Ailment *ailment, PatchList *patches);

    /* Adds what `fixed` spoils of the level's own map. Neither has a free tile. */
    void (*assess)(const Level *level, const Grid *fixed, TileMask movable, Harm *harm);

    /* See solver_worth_moving(). */
    TileMask (*worth_moving)(const Level *level, const Report *report);

    /* No valid map differs from the level's in fewer cells. It may stop counting at `enough`. */
    int (*least)(const Level *level, int enough);
} Mender;

void harm_add(Harm *harm, int weight, const char *format, ...) PRINTF_LIKE(3);

#endif
