/* A map of open and solid cells under the rules that are local, and the one way in which it
 * changes: a patch is unpicked and solved anew. The change is then kept, or undone. */
#ifndef SOLVER_KINDS_DUNGEON_TEXTURES_WEAVE_H
#define SOLVER_KINDS_DUNGEON_TEXTURES_WEAVE_H

#include "solver/kinds/dungeon/textures/bans.h"
#include "solver/kinds/dungeon/textures/lexicon.h"

enum { OPEN, SOLID, UNSET };

/* One `like` rule. */
typedef struct {
    Lexicon lexicon;
    Outline *outlines; /* of the map's windows, by their top left cells */
} Likeness;

typedef struct {
    Problem *problem;
    Random *random;
    Grid *fixed; /* the tiles that are given, and TILE_FREE */
    const Rule *symmetry;
    Bans bans;
    VEC(Likeness) likenesses;
    VEC(Lexicon) guides; /* larger windows of the first sample, largest first; they only advise */

    Grid cells;   /* OPEN, SOLID or UNSET */
    Grid kept;    /* the cells before the patch under way */
    Grid liked;   /* what a loyal patch goes by where nothing is kept yet; may be no grid */
    bool *held;   /* no patch may change it */
    bool *deadly; /* open, but no way through */
    bool hollow;  /* a lone open cell counts as part of the rock around it */
    int home;     /* a cell of the largest piece, when the pieces were last looked for */
    int lean;     /* how often the odds of a solid cell are doubled; or halved, below 0 */

    IntList unpicked; /* the cells of the patch under way */
    bool *in_patch;
    IntList trail; /* those of them that are set, in order */
} Weave;

/* The free cells of `fixed`, which has to outlive the weave, begin UNSET. */
Weave weave_new(Problem *problem, Random *random, Grid *fixed);
void weave_free(Weave *weave);

/* Sets a cell whatever the rules say, as part of the patch under way. */
void weave_force(Weave *weave, int cell, int value);

/* Whether a window or a ban that the cell is in is broken. */
bool weave_is_flawed_at(Weave *weave, int cell);

/* The corners of the windows of that side which a cell is in; empty if the map is too small. */
Rect weave_windows_over(const Weave *weave, int side, int cell);

/* The part of the map within `margin` of `rect`. */
Rect weave_around(const Weave *weave, Rect rect, int margin);

/* About how far a change has to be able to spread. */
int weave_reach(const Weave *weave);

typedef struct {
    Rect rect;
    const IntList *facts; /* that it has to make true; may be NULL */
    int loyalty;          /* the percentage of choices that go to what was there before */
} Patch;

/* patch.c. If it finds no way soon, it is false and has been undone. */
bool weave_patch(Weave *weave, Patch patch);

/* One of these ends each patch. */
void weave_keep(Weave *weave);
void weave_undo(Weave *weave);

/* For patch.c. */
void weave_set(Weave *weave, int cell, int value);
void weave_unpick(Weave *weave, int cell);

static inline bool weave_is_passable(const Weave *weave, const Grid *cells, int cell) {
    return cells->cells[cell] == OPEN && !weave->deadly[cell];
}

#endif
