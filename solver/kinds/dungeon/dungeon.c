#include "solver/kinds/dungeon/dungeon.h"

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
    {0},
};

static const RuleType *const RULE_TYPES[] = {
    &RULE_COUNT.type,
    &RULE_WALLS.type,
    &RULE_THICK_WALLS.type,
    &RULE_GEM_NOOK.type,
    &RULE_ALTAR_ROOM.type,
    &RULE_CORNERS.type,
    &RULE_OPPOSITE_EDGES.type,
    &RULE_BORDER.type,
    &RULE_SYMMETRY.type,
    &RULE_DEAD_ENDS.type,
    &RULE_NEAR.type,
    &RULE_APART.type,
    &RULE_FORBID.type,
    &RULE_PLAYABLE.type,
    &RULE_MIN_LEG.type,
    &RULE_ROUTE.type,
    &RULE_MUST.type,
    &RULE_BEFORE.type,
    &RULE_CONNECTED.type,
    &RULE_NO_SOFTLOCK.type,
    &RULE_MAXIMIZE.type,
    &RULE_MINIMIZE.type,
    NULL,
};

static const char *const LOOKS[] = {"rooms", "caves", "tunnels", NULL};

static const DesignSpace SPACE = {
    .common = {1 << TILE_WALL | 1 << TILE_FLOOR},
    .allow = dungeon_allow,
    .sketch = sketch_draw,
    .mend = sketch_mend,
    .encode = dungeon_encode,
    .verify = dungeon_verify,
    .reinforce = dungeon_reinforce,
    .foresee = dungeon_foresee,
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
               .width = 10,
               .height = 10,
               .add_tiles = add_tiles,
               .adopt = dungeon_adopt},
    .space = &SPACE,
    .prepare = dungeon_prepare,
    .check = dungeon_check,
    .walk = dungeon_walk,
    .generate = engine_generate,
    .fix = engine_fix,
    .count = engine_count,
    .enumerate = engine_enumerate,
    .force = engine_force,
};
