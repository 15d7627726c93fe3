/* A design space, grounded, with its symbols sorted into what they mean for a level. */
#ifndef SOLVER_KINDS_ASP_SPACE_H
#define SOLVER_KINDS_ASP_SPACE_H

#include "solver/kinds/asp/grounding.h"
#include "solver/report/solution.h"
#include "src/formats/terms.h"

/* The atom holds where the cell has that tile. */
typedef struct {
    int cell;
    TileId tile;
    int atom;
} Option;

/* A flaw(RULE, PLACE) atom. */
typedef struct {
    char *rule;
    Slice place;
    int cell; /* or -1 */
    int atom;
} Blemish;

typedef VEC(Option) OptionList;

typedef struct {
    const Level *level;
    Grounding *grounding;
    const Ground *ground; /* that grounding's */
    Addition definitions; /* of the options' atoms */
    Tileset tiles;        /* the level's, and those that the program names */
    Grid size;            /* with no cells */
    Point origin;         /* the program's coordinates of the top left cell */

    OptionList options;   /* by cell; in each model, one for each cell holds */
    OptionList underlays; /* by cell; the tile is there, or is __under what is there */
    OptionList moves;     /* play((X,Y),NAME): what a play puts on the map */
    OptionList traces;    /* trace((X,Y),NAME): what follows from that */
    VEC(Blemish) flaws;
    IntList design;
    int concept; /* 0 if the program has neither __level_design nor __concept */
} Space;

/* Free the space whatever the outcome. */
Outcome space_open(const Level *level, Space *space, Job *job);
void space_free(Space *space);

/* A literal that holds where the cell has the tile; and one that holds where it keeps such a pin.
 */
int space_literal(const Space *space, int cell, TileId tile);
int space_pin_literal(const Space *space, int cell, TileId tile);

/* The cell at a tuple (X,Y), or -1. */
int space_cell(const Space *space, Slice term);

/* The index of the level's rule for a flaw, if that is on; else NO_RULE. */
int space_rule(const Space *space, const Blemish *flaw);

/* Whether the program has a flaw of this name, or might have with other constants. */
bool space_knows_rule(const Space *space, const char *name);

/* `model` says of each atom whether it holds. The second has its play laid out on the map. */
Grid space_map(const Space *space, const bool *model);
Grid space_picture(const Space *space, const bool *model);

#endif
