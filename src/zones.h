/* The progression of a dungeon: the zones that locks, one-way tiles and warps divide it into, and
 * how they join. It is read off the map, so a level has one whether or not it can be won. */
#ifndef SRC_ZONES_H
#define SRC_ZONES_H

#include "src/tiles.h"

enum { NO_ZONE = -1 };

/* A zone, or else a gate: dividing tiles of one kind that touch, such as a door or a pool of lava.
 */
typedef struct {
    bool is_gate;
    bool reached; /* if not, no play gets there even if nothing is ever used up */
    int order;    /* from 0, as a player can open the parts up */
    int zone;     /* the same among the zones alone; NO_ZONE for a gate */
    int first;    /* its first cell in reading order */
    int area;
} Part;

/* A step or a warp leads from one part to the other. */
typedef struct {
    int from, to;
} PartLink;

typedef struct {
    int *part_of; /* for each cell; -1 where it is solid, deadly or free */
    VEC(Part) parts;
    VEC(PartLink) links; /* in increasing order */
    int zone_count;
} Zones;

Zones zones_of(const Tileset *tiles, const Grid *map);
void zones_free(Zones *zones);

/* The index of the first link that leaves this part or a later one. */
int zones_first_link(const Zones *zones, int part);

static inline int zone_at(const Zones *zones, int cell) {
    return zones->part_of[cell] < 0 ? NO_ZONE : zones->parts.items[zones->part_of[cell]].zone;
}

/* Zones that follow each other get colours that are easy to tell apart. */
Colour zone_colour(int zone);

#endif
