/* What a dungeon is given without asking: default rules and pins, and givers for its locks. */
#include "solver/kinds/dungeon/dungeon.h"
#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/play/traits.h"
#include "src/preset.h"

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
        preset_apply(level, "default", job);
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

static void supply(Level *level, ItemId item, TileMask pinned, Job *job) {
    const Tileset *tiles = &level->tiles;
    TileMask givers = tiles_giving(tiles, item), wanting = tiles_wanting(tiles, item) & pinned;
    if (!mask_any(wanting) || !mask_any(givers) || mask_any(givers & pinned))
        return;
    VEC_EACH (const Rule, rule, &level->rules)
        if (dungeon_rule_is(rule, &RULE_COUNT) && mask_has(givers, rule->tiles[0]))
            return;
    PointList takers = find_tiles(&level->pins, tiles_taking(tiles, item));
    int count = int_max(1, takers.count);
    VEC_FREE(&takers);
    add_count(level, mask_first(givers), count);
    job_note(job, "added `rule count %s %d`, for the pinned %s",
             tileset_name(tiles, mask_first(givers)), count,
             tileset_name(tiles, mask_first(wanting)));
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

Outcome dungeon_prepare(Level *level, Purpose purpose, Job *job) {
    if (purpose == PURPOSE_FILL)
        add_implied_counts(level, job);
    note_idle_legs(level, purpose, job);
    note_overruled(level, job);
    return OUTCOME_OK;
}
