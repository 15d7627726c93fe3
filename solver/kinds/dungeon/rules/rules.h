/* The dungeon's rules. Each is one entry, with its words, its checker and its encoder side by side.
 *
 * A rule of shape can be read off the map. A rule of play speaks of what the player can do, so the
 * playtester reports it, and its witnesses become clauses. */
#ifndef SOLVER_KINDS_DUNGEON_RULES_RULES_H
#define SOLVER_KINDS_DUNGEON_RULES_RULES_H

#include "solver/engine/encoding.h"
#include "solver/engine/gauge.h"

typedef struct Playtest Playtest;

/* How a map breaks a rule of shape. A zeroed one is empty. */
typedef struct {
    Text message;    /* empty if the rule holds */
    PointList tiles; /* the offenders; none where it is the map as a whole */
    int gap;         /* how far off it is, in the rule's own unit; 0 to go by the offenders */
} Offence;

typedef struct {
    RuleType type;

    /* NULL for all but the rules of shape. Fills in how `map`, which has no free tile, breaks the
     * rule. The level gives the tiles, the pins and the other rules. */
    void (*check)(const Level *level, const Grid *map, const Rule *rule, Offence *offence);

    /* Optional. Tells the solver all that can be said of the rule before there is a map to play. */
    void (*encode)(Encoding *encoding, const Rule *rule, Lit guard);

    /* For a rule of shape that is a sum over cells. */
    void (*gauge)(Gauge *gauge);

    /* For a rule of shape that encode() does not say in full. Adds to the verdict's latest fault
     * the terms of a clause that its map, which has the offence, breaks. */
    void (*explain)(const Level *level, const Rule *rule, const Offence *offence, Verdict *verdict);

    /* For a rule of play. Adds the faults of the playtest's map, with their clauses. If the rule is
     * about winning, some play wins. */
    void (*verify)(Playtest *playtest, const Rule *rule);

    bool needs_win;  /* it is broken where no play wins */
    bool needs_play; /* it speaks of plays, but may hold where none wins */
} DungeonRule;

extern const DungeonRule RULE_COUNT, RULE_WALLS, RULE_DEAD_ENDS;      /* amounts.c */
extern const DungeonRule RULE_THICK_WALLS, RULE_NOOK, RULE_CLEARANCE; /* style.c */
extern const DungeonRule RULE_GEM_NOOK, RULE_ALTAR_ROOM;              /* short for those two */
extern const DungeonRule RULE_CORNERS, RULE_OPPOSITE_EDGES;           /* layout.c */
extern const DungeonRule RULE_BORDER, RULE_SYMMETRY;
extern const DungeonRule RULE_NEAR, RULE_APART;          /* distance.c */
extern const DungeonRule RULE_SPACING;                   /* spacing.c */
extern const DungeonRule RULE_FORBID, RULE_CONTAINS;     /* patterns.c */
extern const DungeonRule RULE_LIKE;                      /* like.c */
extern const DungeonRule RULE_ROOMS, RULE_NO_IDLE_ROOMS; /* rooms.c */
extern const DungeonRule RULE_LOOPS;                     /* loops.c */
extern const DungeonRule RULE_MIN_LEG, RULE_ROUTE;       /* lengths.c */
extern const DungeonRule RULE_MAXIMIZE, RULE_MINIMIZE;
extern const DungeonRule RULE_PLAYABLE, RULE_CONNECTED; /* playing.c */
extern const DungeonRule RULE_NO_SOFTLOCK, RULE_PUSHES;
extern const DungeonRule RULE_MUST, RULE_ASIDE; /* visits.c */
extern const DungeonRule RULE_BEFORE, RULE_ORDER, RULE_GUARDS;

/* `gem-nook` is a RULE_NOOK here, and `altar-room` a RULE_CLEARANCE. */
static inline const DungeonRule *dungeon_rule(const Rule *rule) {
    return (const DungeonRule *)rule_meaning(rule);
}

static inline bool dungeon_rule_is(const Rule *rule, const DungeonRule *entry) {
    return dungeon_rule(rule) == entry;
}

/* Whether it speaks of winning plays, and so does not apply under `win none`. */
static inline bool rule_is_about_winning(const Rule *rule) {
    return dungeon_rule(rule)->needs_win || dungeon_rule_is(rule, &RULE_NO_SOFTLOCK) ||
           (rule_sense(rule) && string_is(rule->type->choices[rule->choice], "route"));
}

/* Whether the rule bounds a number of things, so that none of them is at fault by itself. */
static inline bool rule_counts(const Rule *rule) {
    return rule->type->args[0] == ARG_RANGE || rule->type->args[1] == ARG_RANGE;
}

/* Whether each of the rule's tiles has to come before the next. */
static inline bool rule_is_ordering(const Rule *rule) {
    return dungeon_rule_is(rule, &RULE_BEFORE) || dungeon_rule_is(rule, &RULE_ORDER);
}

static inline bool rule_is_about_pair(const Rule *rule, TileId a, TileId b) {
    return (rule->tiles[0] == a && rule->tiles[1] == b) ||
           (rule->tiles[0] == b && rule->tiles[1] == a);
}

/* How often the rule makes every winning play step on `tile`, which it sets; 0 for most rules. */
static inline int rule_must(const Rule *rule, TileId *tile) {
    *tile = rule->tiles[int_max(0, rule->tile_count - 1)];
    return dungeon_rule_is(rule, &RULE_MUST) ? rule->number : dungeon_rule_is(rule, &RULE_ORDER);
}

/* Of the rules in force of that entry whose first tile is `tile`, the one with the greatest number;
 * or NULL. */
const Rule *rule_about(const Problem *problem, const DungeonRule *entry, TileId tile);

/* ---- What the rules share with each other and with the sketch ---- */

enum { ALTAR_CLEARANCE = 2, NOOK_WALLS = 3 };

void offence_free(Offence *offence);

/* If there are offenders, words the message: "the wall at 3,4 is thin", or "3 walls are thin, the
 * first at 3,4". */
void offence_word(Offence *offence, const char *noun, const char *of_one, const char *of_many);

/* The same, where the two differ only in a verb, and the rest is formatted. */
void offence_word_with(Offence *offence, const char *noun, const char *verb_of_one,
                       const char *verb_of_many, const char *format, ...) PRINTF_LIKE(5);

/* Adds the cells to which the rule's gauge gives more than 0. */
void offence_gather(Offence *offence, const Level *level, const Grid *map, const Rule *rule);

/* "there are 3 rooms, but the rule asks for 7..", if the count is out of range. */
void offence_of_count(Offence *offence, int count, const char *noun, Range range);

/* Whether problem_excuses() the rule in every cell of a part of the map. */
bool excuses_all(const Problem *problem, const Rule *rule, Rect part);

Rect count_region(const Rule *rule, const Grid *map);
Range walls_in_tiles(const Rule *rule, const Grid *map);
PointList dead_ends_of(const Tileset *tiles, const Grid *map);
void encode_dead_ends(Encoding *encoding, Lit guard, Range range);
void encode_route(Encoding *encoding, Lit guard, Range range);

/* The tiles of an `order` that no pin and no `count` rule, on or off, speaks of. */
TileMask order_uncounted(const Level *level, const Rule *order);

/* The tiles between which the three legs of a tame world lie. */
extern const TileId LEG_ENDS[LEGS_MAX + 1];

/* The fewest steps that a draft should give each leg: for `min-leg`, and for a `spacing` between
 * the leg's two ends. */
void legs_to_aim_at(const Problem *problem, int legs[LEGS_MAX]);

/* No valid level's route is shorter, or longer. */
int shortest_route(const Problem *problem);
int longest_route(const Problem *problem);

/* Whether a pinned wall is exempt from thick-walls. */
bool is_thin_on_purpose(const Grid *pins, Point at);

/* Where `corners` wants TILE_START or TILE_EXIT; false if one is pinned, and so exempt. */
bool corner_of(const Level *level, TileId end, Point *corner);

/* The mirror images of a cell under a `symmetry` rule; returns their number. */
int mirror_images(const Rule *rule, const Grid *map, Point at, Point images[3]);

/* How many other cells within `distance` of `at` hold the tile; it stops counting at `enough`. */
int count_near(const Grid *map, Point at, TileId tile, int distance, int enough);

static inline bool has_tile_near(const Grid *map, Point at, TileId tile, int distance) {
    return count_near(map, at, tile, distance, 1) > 0;
}

/* Adds the literals that say that another such tile is near. */
void gather_near(Encoding *encoding, int cell, TileMask tiles, int distance, LitList *lits);

/* Every `tile` that the rule does not excuse has another of `others` within `distance`. Where that
 * would take too many clauses, it only says that there is one somewhere. */
void encode_near(Encoding *encoding, const Rule *rule, Lit guard, TileId tile, TileMask others,
                 int distance);

/* If the cell holds `tile`, no other within `distance` holds `other`. */
void encode_apart_at(Encoding *encoding, Lit guard, int cell, TileId tile, TileId other,
                     int distance);

#endif
