/* A design space, grounded, with its symbols sorted into what they mean for a level. */
#ifndef SOLVER_KINDS_ASP_SPACE_H
#define SOLVER_KINDS_ASP_SPACE_H

#include "solver/kinds/asp/ground.h"
#include "solver/report/solution.h"

/* The atom holds where the cell has that tile. */
typedef struct {
    int cell;
    TileId tile;
    int atom;
} Option;

/* A flaw(RULE, PLACE) atom. */
typedef struct {
    char *rule;
    int cell; /* or -1 */
    int atom;
} Blemish;

typedef VEC(Option) OptionList;

typedef struct {
    const Level *level;
    Source source;
    Ground ground;
    Tileset tiles; /* the level's, and those that the program names */
    Grid size;     /* with no cells */
    Point origin;  /* the program's coordinates of the top left cell */

    OptionList options; /* by cell; in each model, one for each cell holds */
    OptionList moves;   /* play((X,Y),NAME): what a play puts on the map */
    VEC(Blemish) flaws;
    IntList design;
    int concept; /* 0 if the program has neither __level_design nor __concept */
} Space;

/* Free the space whatever the outcome. */
Outcome space_open(const Level *level, Space *space, Job *job);
void space_free(Space *space);

/* A literal that holds where the cell has the tile. */
int space_literal(const Space *space, int cell, TileId tile);

/* The cell at a tuple (X,Y), or -1. */
int space_cell(const Space *space, const char *term, int length);

/* The index of the level's rule for a flaw, if that is on; else NO_RULE. */
int space_rule(const Space *space, const Blemish *flaw);

/* `model` says of each atom whether it holds. */
Grid space_map(const Space *space, const bool *model);

#endif
