#include "solver/kinds/dungeon/dungeon.h"

#include "solver/kinds/dungeon/anneal/anneal.h"
#include "solver/kinds/dungeon/mend/mend.h"
#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/kinds/dungeon/sketch/sketch.h"

#define RULES(...)                                                                                 \
    (const char *const[]) {                                                                        \
        __VA_ARGS__, NULL                                                                          \
    }

static const Preset PRESETS[] = {
    {.name = "bare", .rules = RULES("count start 1", "count exit 1", "playable")},
    {.name = "classic",
     .base = "bare",
     .rules = RULES("count gem 1", "count altar 1", "corners", "walls 50..100", "thick-walls",
                    "gem-nook", "altar-room", "min-leg auto")},
    {.name = "default", .base = "classic", .rules = RULES("connected", "no-softlock")},
    {.name = "lava",
     .base = "default",
     .rules = RULES("count boots 1", "count lava 3..12", "must lava")},
    {.name = "keys", .base = "default", .rules = RULES("count key 2", "count door 2", "must door")},
    {.name = "temple",
     .base = "bare",
     .rules = RULES("border", "walls 45..75", "connected", "no-softlock", "dead-ends 0",
                    "no-idle-rooms", "loops 2..", "rooms 7..",
                    "order red-key red-door yellow-key yellow-door blue-key blue-door boss",
                    "clearance boss 2", "count treasure 3..6", "aside treasure 6",
                    "count monster 4..10", "guards monster treasure 5"),
     .width = 48,
     .height = 28},
    {.name = "sokoban",
     .rules = RULES("count start 1", "border", "count block 4", "count target 4", "playable",
                    "pushes 16.."),
     .line = "win goals",
     .undo = "win exit"},
    {.name = "ice",
     .base = "bare",
     .rules = RULES("border", "no-softlock", "route 10.."),
     .mostly = "ice",
     .width = 14,
     .height = 12},
    {0},
};

static const RuleType *const RULE_TYPES[] = {
    &RULE_COUNT.type,
    &RULE_WALLS.type,
    &RULE_THICK_WALLS.type,
    &RULE_GEM_NOOK.type,
    &RULE_ALTAR_ROOM.type,
    &RULE_NOOK.type,
    &RULE_CLEARANCE.type,
    &RULE_CORNERS.type,
    &RULE_OPPOSITE_EDGES.type,
    &RULE_BORDER.type,
    &RULE_SYMMETRY.type,
    &RULE_DEAD_ENDS.type,
    &RULE_ROOMS.type,
    &RULE_NO_IDLE_ROOMS.type,
    &RULE_LOOPS.type,
    &RULE_NEAR.type,
    &RULE_APART.type,
    &RULE_SPACING.type,
    &RULE_FORBID.type,
    &RULE_CONTAINS.type,
    &RULE_LIKE.type,
    &RULE_PLAYABLE.type,
    &RULE_MIN_LEG.type,
    &RULE_ROUTE.type,
    &RULE_PUSHES.type,
    &RULE_MUST.type,
    &RULE_BEFORE.type,
    &RULE_ORDER.type,
    &RULE_GUARDS.type,
    &RULE_ASIDE.type,
    &RULE_CONNECTED.type,
    &RULE_NO_SOFTLOCK.type,
    &RULE_MAXIMIZE.type,
    &RULE_MINIMIZE.type,
    NULL,
};

static bool apply_pattern(Level *level, Words *words, Job *job) {
    return patterns_declare(&level->patterns, &level->tiles, words, job);
}

static const Directive DIRECTIVES[] = {
    {.name = "pattern",
     .usage = "NAME ROWS",
     .help = "names a pattern for contains, like and forbid",
     .apply = apply_pattern},
    {0},
};

static const char *const LOOKS[] = {"rooms", "caves", "tunnels", NULL};

static const DesignSpace SPACE = {
    .common = {1 << TILE_WALL | 1 << TILE_FLOOR},
    .allow = dungeon_allow,
    .sketch = sketch_draw,
    .mend = sketch_mend,
    .refute = dungeon_refute,
    .improve = dungeon_improve,
    .encode = dungeon_encode,
    .verify = dungeon_verify,
    .reinforce = dungeon_reinforce,
    .foresee = dungeon_foresee,
    .implies = dungeon_implies,
    .orientations = dungeon_orientations,
    .measure = dungeon_measure,
    .limits = dungeon_limits,
    .advise = dungeon_advise,
};

static void add_tiles(Tileset *tiles) {
    tileset_add_built_in(tiles, TILES_BUILT_IN);
}

const Kind DUNGEON_KIND = {
    .schema = {.name = "dungeon",
               .summary = "walls, a gem for the altar, keys, lava and an exit",
               .rules = RULE_TYPES,
               .presets = PRESETS,
               .looks = LOOKS,
               .directives = DIRECTIVES,
               .width = 10,
               .height = 10,
               .add_tiles = add_tiles,
               .resized = dungeon_resized,
               .adopt = dungeon_adopt},
    .space = &SPACE,
    .prepare = dungeon_prepare,
    .check = dungeon_check,
    .walk = dungeon_walk,
    .generate = engine_generate,
    .fix = engine_fix,
    .mender = &DUNGEON_MENDER,
    .count = engine_count,
    .enumerate = engine_enumerate,
    .force = engine_force,
};
