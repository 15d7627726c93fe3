/* `before A B`. A designer's first try is apt to be `before gem altar`, which fails because nothing
 * can lie behind a gem in a nook. Witnesses would never finish showing that, so it is argued here:
 * take a play that steps on a B, leave out its visits to the A, and then go back for those. */
#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/kinds/dungeon/world.h"

/* The literal under which a rule holds all over the map. */
static Lit holds_everywhere(const Encoding *encoding, const Rule *rule) {
    const Problem *problem = encoding->problem;
    if (!rule || problem->demands[problem_index(problem, rule)].excused)
        return LIT_FALSE;
    return encoding_guard(encoding, rule);
}

/* False if a play may lose an item that it needs for the way back. */
static bool can_go_back(const Tileset *tiles, const World *world) {
    for (int item = 1; item <= tiles->item_count; item++)
        if (mask_any(world->palette & tiles_taking(tiles, (ItemId)item)) &&
            mask_any(world->palette & tiles_wanting(tiles, (ItemId)item) & world->traits.needing))
            return false;
    return true;
}

/* The literal under which no way has to lead through the tile. */
static Lit is_avoidable(const Encoding *encoding, const World *world, TileId tile) {
    if (tile == TILE_GEM)
        return holds_everywhere(encoding, problem_find(encoding->problem, &RULE_GEM_NOOK.type));
    bool only_walls_hinder = !mask_any(world->palette & ~world->traits.free & ~mask_of(TILE_WALL));
    return tile == TILE_ALTAR && only_walls_hinder
               ? holds_everywhere(encoding, problem_find(encoding->problem, &RULE_ALTAR_ROOM.type))
               : LIT_FALSE;
}

/* The literal under which some winning play steps on each tile of that kind. */
static Lit is_visited(Encoding *encoding, const World *world, TileId tile) {
    if (mask_has(world->required, tile))
        return LIT_TRUE;
    Lit can_still_win =
        mask_any(world->palette & world->traits.spending)
            ? holds_everywhere(encoding, problem_find(encoding->problem, &RULE_NO_SOFTLOCK.type))
            : LIT_TRUE;
    return gate_and(
        encoding->sat,
        LITS(holds_everywhere(encoding, problem_find(encoding->problem, &RULE_CONNECTED.type)),
             can_still_win));
}

static void encode_before(Encoding *encoding, const Rule *rule, Lit guard) {
    World world = world_of(encoding->problem);
    TileId first = rule->tiles[0], second = rule->tiles[1];
    if (!world.tame || !can_go_back(&encoding->problem->level->tiles, &world) || first == second ||
        mask_has(world.traits.blocking | world.traits.starts, second))
        return;
    Lit avoidable = is_avoidable(encoding, &world, first);
    Lit visited = is_visited(encoding, &world, second);
    encoding_count(encoding, gate_and(encoding->sat, LITS(guard, avoidable, visited)),
                   mask_of(second), grid_rect(&encoding->map), (Range){0, 0});
}

const DungeonRule RULE_BEFORE = {
    .type = {.name = "before",
             .usage = "A B",
             .help = "no winning play steps on a B before an A",
             .args = {ARG_TILE, ARG_TILE},
             .example = "gem altar"},
    .encode = encode_before,
    .needs_win = true,
};

TileMask order_uncounted(const Level *level, const Rule *order) {
    TileMask tiles = NO_TILES;
    for (int i = 0; i < order->tile_count; i++)
        tiles |= mask_of(order->tiles[i]);
    VEC_EACH (const Rule, rule, &level->rules)
        if (dungeon_rule_is(rule, &RULE_COUNT))
            tiles &= ~mask_of(rule->tiles[0]);
    return tiles & ~(mask_of_grid(&level->pins) | mask_of(TILE_WALL) | mask_of(TILE_FLOOR));
}

const DungeonRule RULE_ORDER = {
    .type = {.name = "order",
             .usage = "A B ...",
             .help = "every winning play comes to these tiles, in this order",
             .args = {ARG_TILES},
             .example = "key door"},
    .needs_win = true,
};

const DungeonRule RULE_GUARDS = {
    .type = {.name = "guards",
             .usage = "A B N",
             .help = "no play reaches a B without passing an A within N of it",
             .args = {ARG_TILE, ARG_TILE, ARG_NUMBER},
             .example = "monster treasure 5"},
    .needs_play = true,
};
