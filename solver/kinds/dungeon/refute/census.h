/* Proofs that need no search. A census bounds how many there are of each tile, and each bound
 * remembers the rules that it rests on. An argument then looks for two bounds that cross. */
#ifndef SOLVER_KINDS_DUNGEON_REFUTE_CENSUS_H
#define SOLVER_KINDS_DUNGEON_REFUTE_CENSUS_H

#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/kinds/dungeon/world.h"

/* A number, and why. As a fact, it holds if its value is not 0. */
typedef struct {
    int value;
    bool pins;      /* it rests on pins */
    uint64_t rules; /* 1 << index for each; the top bit stands for all the later ones */
} Bound;

typedef struct {
    const Problem *problem;
    const Level *level;
    World world;
    int width, height, area;
    VEC(const Rule *) rules; /* those that hold all over the map */
    Bound least[LIMIT_TILES], most[LIMIT_TILES];
    Bound open;                 /* the fewest tiles that are not wall */
    Bound stepped[LIMIT_TILES]; /* fact: every winning play steps on such a tile */
    Bound wins;                 /* fact: some play does */

    Bound reasons;  /* of the proof, once there is one */
    PointList pins; /* that it rests on, where it can name them */
    Text *cause;
} Census;

/* Goes through the census's rules of one entry. */
// NOLINTBEGIN(bugprone-macro-parentheses): the name is being declared
#define CENSUS_EACH(rule, census, entry)                                                           \
    for (int rule##_at = 0; rule##_at < (census)->rules.count; rule##_at++)                        \
        for (const Rule *rule = (census)->rules.items[rule##_at];                                  \
             rule && dungeon_rule_is(rule, entry); rule = NULL)
// NOLINTEND(bugprone-macro-parentheses)

/* ---- Bounds ---- */

static inline Bound bound_of(int64_t value) {
    return (Bound){.value = (int)(value < 0 ? 0 : value < RANGE_OPEN ? value : RANGE_OPEN)};
}

/* Another value that follows from `from`. */
static inline Bound bound_from(Bound from, int64_t value) {
    from.value = bound_of(value).value;
    return from;
}

/* The value of `bound`, resting on the reasons of `other` too. */
static inline Bound bound_with(Bound bound, Bound other) {
    return (Bound){bound.value, bound.pins || other.pins, bound.rules | other.rules};
}

static inline Bound bound_plus(Bound a, Bound b) {
    return bound_from(bound_with(a, b), (int64_t)a.value + b.value);
}

static inline Bound bound_minus(Bound a, Bound b) {
    return bound_from(bound_with(a, b), (int64_t)a.value - b.value);
}

static inline Bound fact_and(Bound a, Bound b) {
    return a.value && b.value ? bound_with(bound_from(a, 1), b) : bound_of(0);
}

/* Each says whether that changed the bound. */
static inline bool bound_raise(Bound *bound, Bound other) {
    bool raised = other.value > bound->value;
    *bound = raised ? other : *bound;
    return raised;
}

static inline bool bound_lower(Bound *bound, Bound other) {
    bool lowered = other.value < bound->value;
    *bound = lowered ? other : *bound;
    return lowered;
}

/* ---- census.c ---- */

Bound census_by(const Census *census, const Rule *rule, int64_t value);

/* The fact that a rule of that entry holds. */
Bound census_has(const Census *census, const DungeonRule *entry);

/* The fact that `corners` puts such a tile in a very corner of the map. */
Bound census_in_corner(const Census *census, TileId tile);

/* The rule of that entry about `tile` with the greatest number, or NULL. */
const Rule *census_about(const Census *census, const DungeonRule *entry, TileId tile);

Bound census_least_of(const Census *census, TileMask tiles);
Bound census_most_of(const Census *census, TileMask tiles);

static inline const char *census_name(const Census *census, TileId tile) {
    return tileset_name(&census->level->tiles, tile);
}

/* Ends the search for a proof with this one, and is true. */
bool census_prove(Census *census, Bound reasons, const char *format, ...) PRINTF_LIKE(3);

/* Proves it if more are needed than there is room for. `noun` is what they are, in the singular. */
bool census_clash(Census *census, Bound least, Bound most, const char *noun);

/* The same, where the cause has what is needed already. */
bool census_prove_room(Census *census, Bound least, Bound most);

/* ---- The arguments. Each may tighten the census, and is true if it has found a proof. ---- */

bool refute_counts(Census *census);  /* counts.c; it fills in `least` and `most` */
bool refute_visits(Census *census);  /* visits.c; it fills in `stepped` */
bool refute_pairs(Census *census);   /* pairs.c */
bool refute_room(Census *census);    /* room.c */
bool refute_lengths(Census *census); /* lengths.c */

/* counts.c. Whether the bounds on single tiles cross, or their sums miss the map's area. */
bool refute_totals(Census *census);

/* visits.c. The tiles that a play may get the item from by stepping on them. False if it has other
 * ways. */
bool census_givers(const Census *census, ItemId item, TileMask *givers);

/* visits.c. The fact that some play, winning or not, steps on such a tile. */
Bound census_reached(const Census *census, TileId tile);

/* pairs.c. No `a` has a shorter distance to another tile that is a `b`, or a shorter walk. */
Bound distance_at_least(const Census *census, TileId a, TileId b);
Bound walk_at_least(const Census *census, TileId a, TileId b);

/* pairs.c. Between two tiles of which there is one each. */
Bound distance_at_most(const Census *census, TileId a, TileId b);

/* sample.c */
bool refute_sample(Census *census, const Rule *like);

/* density.c. What `forbid`, `like` and `rooms 0` allow in a small block raises the `least` walls
 * and floor in a part of the map. */
void bound_density(const Census *census, Rect part, Bound *least);

/* density.c. Lowers the most walls to none, where any would shut a tile in. */
void bound_rings(Census *census);

/* density.c. Where bare floor can't make a room, each needs some other tile in it. */
Bound rooms_at_most(const Census *census);

/* bypass.c. Facts about a tile that the player need not pass through: that a play which steps on it
 * can win without, or can get to a `later` tile without. `past` has, for each tile, the fact that
 * the play has stepped on one by then. `how` is set to the reason, in words. */
Bound win_can_bypass(const Census *census, TileId tile, const char **how);
Bound play_can_bypass(const Census *census, TileId tile, TileId later, const Bound *past,
                      const char **how);

/* ---- retrace.c ---- */

/* Whether the tiles have one property each: a plain lever, say, or plain ice. */
static inline bool are_plain(const Census *census, TileMask tiles) {
    return mask_equal(tiles_of_one_property(&census->level->tiles, tiles), tiles);
}

/* The tiles that accept the item; and those that accept one which others need or spend, or for
 * which they give another. */
TileMask census_accepting(const Census *census, ItemId item);
TileMask census_meddlers(const Census *census);

/* A lever that does for a play what a pick-up would, if there is one; and whether all else is keys
 * and locks. */
TileMask lever_as_key(const Census *census);
bool plays_by_keys(const Census *census);

/* Whether, among the tiles that a play has `met`, a slide back ends where the slide began, or goes
 * on as a step from there would. */
bool slides_retrace(const Census *census, TileMask met);

/* Whether there is one plain block, and every step but a push can be taken back. */
bool only_a_block_is_final(const Census *census);

/* The fact that a visit to the only such tile does nothing until a `later` one has been stepped on,
 * since that gives what it accepts. A win that leaves such visits out is still a win. */
Bound visits_are_idle(const Census *census, TileId tile, TileId later);

/* The fact that no play that steps on such a tile ever gets off it. */
Bound census_traps(const Census *census, TileId tile);

/* The fact that a play which wastes every such tile that it comes to can still win. */
Bound win_can_waste(const Census *census, TileId tile);

/* The fact that any play can be carried on to a win, if there is one. */
Bound plays_never_stick(const Census *census);

/* Whether a winning play that has bypassed a tile can go back for it, and still win. */
bool plays_can_go_back(const Census *census);

#endif
