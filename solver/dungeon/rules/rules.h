/* The dungeon's rules. Each is one entry, with its words, its checker and its encoder side by side.
 *
 * A rule of shape can be read off the map. A rule of play speaks of what the player can do, so the
 * playtester reports it. Look a rule up with rules_find(&level->rules, &RULE_BORDER.type). */
#ifndef SOLVER_DUNGEON_RULES_RULES_H
#define SOLVER_DUNGEON_RULES_RULES_H

#include "src/level.h"

typedef struct Encoding Encoding;

/* How a map breaks a rule of shape. A zeroed one is empty. */
typedef struct {
    Text message;
    PointList tiles; /* the offenders; none where it is the map as a whole */
} Offence;

typedef struct {
    RuleType type;

    /* NULL for all but the rules of shape. Says whether `map`, which has no free tile, obeys, and
     * if not, fills in `offence`. The level gives the tiles, the pins and the other rules. */
    bool (*check)(const Level *level, const Grid *map, const Rule *rule, Offence *offence);

    /* Tells the solver all that can be said of the rule before there is a map to play. */
    void (*encode)(Encoding *encoding, const Rule *rule);
} DungeonRule;

/* Rules of shape. */
extern const DungeonRule RULE_COUNT, RULE_WALLS, RULE_DEAD_ENDS;
extern const DungeonRule RULE_THICK_WALLS, RULE_GEM_NOOK, RULE_ALTAR_ROOM;
extern const DungeonRule RULE_CORNERS, RULE_OPPOSITE_EDGES, RULE_BORDER, RULE_SYMMETRY;
extern const DungeonRule RULE_NEAR, RULE_APART, RULE_FORBID;

/* Rules of play. */
extern const DungeonRule RULE_PLAYABLE, RULE_MIN_LEG, RULE_ROUTE, RULE_MUST, RULE_BEFORE;
extern const DungeonRule RULE_CONNECTED, RULE_NO_SOFTLOCK;

/* Not conditions, but what to make the most or the least of. */
extern const DungeonRule RULE_MAXIMIZE, RULE_MINIMIZE;

/* Every rule, in the order in which help shows them, and NULL last. */
extern const RuleType *const DUNGEON_RULES[];

/* The `choice` of RULE_SYMMETRY, and of RULE_MAXIMIZE and RULE_MINIMIZE. */
typedef enum { SYMMETRY_X, SYMMETRY_Y, SYMMETRY_XY, SYMMETRY_TURN } Symmetry;
typedef enum { MEASURE_ROUTE, MEASURE_WALLS, MEASURE_DEAD_ENDS } Measure;

static inline const DungeonRule *dungeon_rule(const Rule *rule) {
    return (const DungeonRule *)rule->type;
}

static inline bool dungeon_rule_is(const Rule *rule, const DungeonRule *entry) {
    return rule->type == &entry->type;
}

/* Whether the rule is broken where no play wins: playable, min-leg, route, must and before. */
static inline bool dungeon_rule_needs_win(const Rule *rule) {
    const DungeonRule *entry = dungeon_rule(rule);
    return entry == &RULE_PLAYABLE || entry == &RULE_MIN_LEG || entry == &RULE_ROUTE ||
           entry == &RULE_MUST || entry == &RULE_BEFORE;
}

static inline void offence_free(Offence *offence) {
    text_free(&offence->message);
    VEC_FREE(&offence->tiles);
}

#endif
