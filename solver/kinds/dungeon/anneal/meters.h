/* The rules that have a gauge, kept up to date edit by edit, at a cost that does not grow with the
 * map. */
#ifndef SOLVER_KINDS_DUNGEON_ANNEAL_METERS_H
#define SOLVER_KINDS_DUNGEON_ANNEAL_METERS_H

#include "solver/engine/gauge.h"
#include "solver/kinds/dungeon/anneal/draft.h"

typedef struct {
    Gauge gauge;
    int sum;
    int unit;   /* the cost of being one off */
    int weight; /* that, and more while the rule stays broken */
    bool subject[LIMIT_TILES], read[LIMIT_TILES];
    bool sparse;    /* it is quicker to ask every feature than every cell in sight */
    uint8_t *parts; /* for each cell, what it adds */
    bool *listed;
    IntList adding; /* the cells that add something, and some that did */
} Meter;

/* What a cell added before. */
typedef struct {
    Meter *meter;
    int cell;
    uint8_t part;
} Reading;

typedef struct {
    Draft *draft;
    VEC(Meter) all;
    VEC(Reading) readings; /* that can still be taken back */
    bool *covers;          /* for each of the level's rules */
    int *asked, asking;    /* for each cell, the last update that it was in */
} Meters;

Meters meters_open(Draft *draft);
void meters_close(Meters *meters);

/* Takes in the draft's edits from number `first` on. */
void meters_update(Meters *meters, int first);

/* Takes back the readings from number `first` on. */
void meters_undo(Meters *meters, int first);

static inline int meter_gap(const Meter *meter) {
    return range_distance(meter->gauge.wanted, meter->sum);
}

/* How far off they all are: by their weights, or else by their units. */
int meters_cost(const Meters *meters, bool weighted);

/* Makes the rules that are broken count for more, and the others for less again. */
void meters_stress(Meters *meters);

/* One of the broken rules, or NULL. */
Meter *meters_pick(Meters *meters, Random *random);

/* One of the cells that add to a sum, which must not be 0. */
int meter_pick_cell(Meter *meter, Random *random);

/* How much `tile` would offend at a spot, on the draft as it is now. */
int meters_offence(const Meters *meters, int spot, TileId tile);

#endif
