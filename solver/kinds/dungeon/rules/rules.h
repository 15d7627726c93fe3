/* The dungeon's rules. Each is one entry, with its words, its checker and its encoder side by side.
 *
 * A rule of shape can be read off the map. A rule of play speaks of what the player can do, so the
 * playtester reports it, and verify.c turns its witnesses into clauses. */
#ifndef SOLVER_KINDS_DUNGEON_RULES_RULES_H
#define SOLVER_KINDS_DUNGEON_RULES_RULES_H

#include "solver/engine/encoding.h"

/* How a map breaks a rule of shape. A zeroed one is empty. */
typedef struct {
    Text message;    /* empty if the rule holds */
    PointList tiles; /* the offenders; none where it is the map as a whole */
} Offence;

typedef struct {
    RuleType type;

    /* NULL for all but the rules of shape. Fills in how `map`, which has no free tile, breaks the
     * rule. The level gives the tiles, the pins and the other rules. */
    void (*check)(const Level *level, const Grid *map, const Rule *rule, Offence *offence);

    /* Optional. Tells the solver all that can be said of the rule before there is a map to play. */
    void (*encode)(Encoding *encoding, const Rule *rule, Lit guard);

    bool needs_win; /* it is broken where no play wins */
} DungeonRule;

extern const DungeonRule RULE_COUNT, RULE_WALLS, RULE_DEAD_ENDS;           /* amounts.c */
extern const DungeonRule RULE_THICK_WALLS, RULE_GEM_NOOK, RULE_ALTAR_ROOM; /* style.c */
extern const DungeonRule RULE_CORNERS, RULE_OPPOSITE_EDGES, RULE_BORDER,
    RULE_SYMMETRY;                                                           /* layout.c */
extern const DungeonRule RULE_NEAR, RULE_APART, RULE_FORBID;                 /* patterns.c */
extern const DungeonRule RULE_PLAYABLE, RULE_MIN_LEG, RULE_ROUTE, RULE_MUST; /* playing.c */
extern const DungeonRule RULE_CONNECTED, RULE_NO_SOFTLOCK, RULE_MAXIMIZE, RULE_MINIMIZE;
extern const DungeonRule RULE_BEFORE; /* order.c */

static inline const DungeonRule *dungeon_rule(const Rule *rule) {
    return (const DungeonRule *)rule->type;
}

static inline bool dungeon_rule_is(const Rule *rule, const DungeonRule *entry) {
    return rule->type == &entry->type;
}

/* ---- What the rules share with each other and with the sketch ---- */

enum { ALTAR_CLEARANCE = 2 };

void offence_free(Offence *offence);

/* If there are offenders, words the message: "the wall at 3,4 is thin", or "3 walls are thin, the
 * first at 3,4". */
void offence_word(Offence *offence, const char *noun, const char *of_one, const char *of_many);

Rect count_region(const Rule *rule, const Grid *map);
Range walls_in_tiles(const Rule *rule, const Grid *map);
PointList dead_ends_of(const Tileset *tiles, const Grid *map);
void encode_dead_ends(Encoding *encoding, Lit guard, Range range);
void encode_route(Encoding *encoding, Lit guard, Range range);

/* No valid level's route is shorter, or longer. */
int shortest_route(const Problem *problem);
int longest_route(const Problem *problem);

/* Whether a pinned wall is exempt from thick-walls. */
bool is_thin_on_purpose(const Grid *pins, Point at);

/* Where `corners` wants TILE_START or TILE_EXIT; false if one is pinned, and so exempt. */
bool corner_of(const Level *level, TileId end, Point *corner);

/* The mirror images of a cell under a `symmetry` rule; returns their number. */
int mirror_images(const Rule *rule, const Grid *map, Point at, Point images[3]);

/* Whether another cell within `distance` of `at` holds the tile. */
bool has_tile_near(const Grid *map, Point at, TileId tile, int distance);

/* How often the pattern of a `forbid` rule occurs. */
int count_forbidden(const Rule *rule, const Tileset *tiles, const Grid *map);

/* Adds the literals that say that another such tile is near. */
void gather_near(Encoding *encoding, int cell, TileMask tiles, int distance, LitList *lits);

/* If the cell holds `tile`, no other within `distance` holds `other`. */
void encode_apart_at(Encoding *encoding, Lit guard, int cell, TileId tile, TileId other,
                     int distance);

#endif
