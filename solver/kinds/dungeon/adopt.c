/* What a dungeon is given without asking: default rules and pins, and givers for its locks. */
#include "solver/kinds/dungeon/dungeon.h"
#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/play/traits.h"
#include "src/base/groups.h"
#include "src/header.h"
#include "src/preset.h"
#include "src/stock.h"

void assume_corners(Level *level, Job *job) {
    Traits traits = traits_of(&level->tiles);
    Rect corners = {0};
    if (level->origin.unread.count > 0 || level->tiles.win != WIN_EXIT)
        return;
    corner_of(level, TILE_START, &corners.first);
    corner_of(level, TILE_EXIT, &corners.last);
    if (!grid_contains(&level->map, corners.first) || point_equal(corners.first, corners.last) ||
        grid_get(&level->map, corners.first) != TILE_FLOOR ||
        grid_get(&level->map, corners.last) != TILE_FLOOR ||
        mask_any(mask_of_grid(&level->map) & (traits.starts | traits.exits)))
        return;
    level_stand_in(level, corners.first, TILE_START);
    level_stand_in(level, corners.last, TILE_EXIT);
    job_note(job,
             "%s has no start and no exit: taking " POINT_FORMAT " and " POINT_FORMAT " as those",
             level->origin.path ? level->origin.path : "the map", POINT_ARGS(corners.first),
             POINT_ARGS(corners.last));
}

void dungeon_resized(Level *level, int old_area) {
    (void)old_area;
    preset_follow_size(level);
}

void dungeon_adopt(Level *level, Purpose purpose, bool bare, Job *job) {
    preset_follow_size(level);
    if (!bare)
        return;
    if (level_is_sketch(level, purpose)) {
        header_apply(level, "preset default", job);
        return;
    }
    if (level->tiles.win != WIN_NONE) {
        level_add_rule(level, "playable", job);
        level_add_rule(level, "no-softlock", job);
    }
    level_unpin(level, mask_of(TILE_WALL) | mask_of(TILE_FLOOR));
    if (purpose != PURPOSE_CONVERT)
        assume_corners(level, job);
}

static void add_count(Level *level, TileId tile, int count) {
    rules_put(&level->rules, &(Rule){.type = &RULE_COUNT.type,
                                     .on = true,
                                     .tiles = {tile},
                                     .tile_count = 1,
                                     .range = {count, count}});
}

/* A door of several joined tiles is one door. */
static int count_locks(const Level *level, TileId tile) {
    const Grid *pins = &level->pins;
    int count = grid_count(pins, tile);
    if (!level->tiles.tiles[tile].joined)
        return count;
    int *groups = groups_new(grid_area(pins));
    for (int cell = 0; cell < grid_area(pins); cell++) {
        for (Direction way = EAST; pins->cells[cell] == tile && way <= SOUTH; way++) {
            int next = grid_neighbour(pins, cell, way);
            count -= next >= 0 && pins->cells[next] == tile && groups_join(groups, cell, next);
        }
    }
    free(groups);
    return count;
}

/* Enough of the item to open every pinned lock that takes it, and then to pass any that needs it,
 * less what the player sets out with. */
static int64_t amount_wanted(const Level *level, ItemId item, TileMask locks) {
    int64_t taken = 0, needed = 0;
    MASK_EACH (id, locks) {
        const Tile *tile = &level->tiles.tiles[id];
        int each = tile->spends == item    ? tile->amount.spends
                   : tile->accepts == item ? tile->amount.accepts
                                           : 0;
        taken += (int64_t)each * count_locks(level, id);
        needed = tile->needs == item && tile->amount.needs > needed ? tile->amount.needs : needed;
    }
    return (taken > needed ? taken : needed) - level->tiles.holding[item];
}

static bool is_provided(const Level *level, TileMask tiles, TileMask pinned) {
    VEC_EACH (const Rule, rule, &level->rules)
        if (dungeon_rule_is(rule, &RULE_COUNT) && mask_has(tiles, rule->tiles[0]))
            return true;
    return mask_any(tiles & pinned);
}

static void supply_tile(Level *level, TileId tile, int count, TileId lock, Job *job) {
    add_count(level, tile, count);
    job_note(job, "added `rule count %s %d`, for the pinned %s", tileset_name(&level->tiles, tile),
             count, tileset_name(&level->tiles, lock));
}

/* A plate gives nothing without a block to push onto it. */
static void supply_blocks(Level *level, int count, TileId lock, TileMask pinned, Job *job) {
    TileMask blocks = traits_of(&level->tiles).pushable;
    TileId block = 0;
    if (is_provided(level, blocks, pinned))
        return;
    if (mask_any(blocks))
        supply_tile(level, mask_first(blocks), count, lock, job);
    else if (stock_offer(&level->tiles, "block") &&
             stock_add(&level->tiles, "block", &block, &(Job){0}))
        supply_tile(level, block, count, lock, job);
}

static void supply(Level *level, ItemId item, TileMask pinned, Job *job) {
    Tileset *tiles = &level->tiles;
    TileMask locks = tiles_wanting(tiles, item) & pinned;
    int64_t wanted = amount_wanted(level, item, locks);
    if (wanted <= 0)
        return;
    if (!mask_any(tiles_giving(tiles, item)) && stock_supplier(tiles, item))
        stock_add(tiles, stock_supplier(tiles, item), &(TileId){0}, &(Job){0});
    TileMask givers = tiles_giving(tiles, item);
    if (!mask_any(givers))
        return;
    const Tile *giver = &tiles->tiles[mask_first(givers)];
    int64_t each = giver->toggles == item ? wanted : giver->amount.gives,
            count = (wanted + each - 1) / each;
    count = count < NUMBER_MAX ? count : NUMBER_MAX;
    if (!is_provided(level, givers, pinned))
        supply_tile(level, mask_first(givers), (int)count, mask_first(locks), job);
    if (!mask_any(givers & ~traits_of(tiles).plates))
        supply_blocks(level, (int)count, mask_first(locks), pinned, job);
}

static void add_implied_counts(Level *level, Job *job) {
    TileMask pinned = mask_of_grid(&level->pins), ordered = NO_TILES;
    for (int item = 1; item <= level->tiles.item_count; item++)
        supply(level, (ItemId)item, pinned, job);
    VEC_EACH (const Rule, rule, &level->rules)
        if (rule->on && dungeon_rule_is(rule, &RULE_ORDER))
            ordered |= order_uncounted(level, rule);
    MASK_EACH (tile, ordered)
        add_count(level, tile, 1);
}

static bool may_have_altar(const Level *level, Purpose purpose) {
    if (purpose != PURPOSE_FILL)
        return grid_find(&level->map, TILE_ALTAR) >= 0;
    bool placed = grid_find(&level->pins, TILE_ALTAR) >= 0;
    VEC_EACH (const Rule, rule, &level->rules)
        placed |= rule->on && mask_has(tiles_placed_for(level, rule), TILE_ALTAR);
    return placed;
}

static void note_idle_legs(const Level *level, Purpose purpose, Job *job) {
    const Rule *rule = rules_find(&level->rules, &RULE_MIN_LEG.type);
    if (rule && (rule->legs[0] != rule->legs[1] || rule->legs[0] != rule->legs[2]) &&
        !may_have_altar(level, purpose))
        job_note(job,
                 "a level without an altar has one leg, so the %d and %d of `min-leg %d,%d,%d` do "
                 "nothing",
                 rule->legs[1], rule->legs[2], rule->legs[0], rule->legs[1], rule->legs[2]);
}

/* `clearance altar 1` is another rule than `altar-room`, and does not replace it. */
static void note_overruled(const Level *level, Job *job) {
    VEC_EACH (const Rule, shorthand, &level->rules)
        VEC_EACH (const Rule, rule, &level->rules)
            if (shorthand->on && rule->on && rule->type == shorthand->type->short_for &&
                rule->tiles[0] == shorthand->tiles[0] && rule->number < shorthand->number)
                job_note(job, "`%s` is on as well, and means `%s %s`", rule_name(shorthand),
                         rule_name(rule), shorthand->type->example);
}

/* `playable` and `no-softlock` come with every preset and every plain grid, and go unremarked. */
static void note_unwinnable_rules(const Level *level, Job *job) {
    VEC_EACH (const Rule, rule, &level->rules)
        if (level->tiles.win == WIN_NONE && rule->on && rule_is_about_winning(rule) &&
            rule->type->args[0])
            job_note(job, "`%s` does nothing under `win none`", rule_name(rule));
}

Outcome dungeon_prepare(Level *level, Purpose purpose, Job *job) {
    if (purpose == PURPOSE_FILL)
        add_implied_counts(level, job);
    note_idle_legs(level, purpose, job);
    note_overruled(level, job);
    note_unwinnable_rules(level, job);
    return OUTCOME_OK;
}
