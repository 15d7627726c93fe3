/* What a dungeon is given without asking: default rules and pins, and givers for its locks. */
#include "solver/kinds/dungeon/dungeon.h"
#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/play/traits.h"

void assume_corners(Level *level, Job *job) {
    Traits traits = traits_of(&level->tiles);
    Rect corners = {0};
    corner_of(level, TILE_START, &corners.first);
    corner_of(level, TILE_EXIT, &corners.last);
    if (!grid_contains(&level->map, corners.first) || point_equal(corners.first, corners.last) ||
        grid_get(&level->map, corners.first) != TILE_FLOOR ||
        grid_get(&level->map, corners.last) != TILE_FLOOR ||
        mask_any(mask_of_grid(&level->map) & (traits.starts | traits.exits)))
        return;
    level_pin(level, corners.first, TILE_START);
    level_pin(level, corners.last, TILE_EXIT);
    job_note(job,
             "%s has no start and no exit: taking " POINT_FORMAT " and " POINT_FORMAT " as those",
             level->origin.path ? level->origin.path : "the map", POINT_ARGS(corners.first),
             POINT_ARGS(corners.last));
}

void dungeon_adopt(Level *level, Purpose purpose, bool bare, Job *job) {
    if (!bare)
        return;
    if (level_is_sketch(level, purpose)) {
        level_use_preset(level, "default", job);
        return;
    }
    level_add_rule(level, "playable", job);
    level_add_rule(level, "no-softlock", job);
    level_unpin(level, mask_of(TILE_WALL) | mask_of(TILE_FLOOR));
    if (purpose != PURPOSE_CONVERT)
        assume_corners(level, job);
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
    rules_put(&level->rules, &(Rule){.type = &RULE_COUNT.type,
                                     .on = true,
                                     .tiles = {mask_first(givers)},
                                     .range = {count, count}});
    job_note(job, "added `rule count %s %d`, for the pinned %s",
             tileset_name(tiles, mask_first(givers)), count,
             tileset_name(tiles, mask_first(wanting)));
}

Outcome dungeon_prepare(Level *level, Purpose purpose, Job *job) {
    if (purpose != PURPOSE_FILL)
        return OUTCOME_OK;
    TileMask pinned = mask_of_grid(&level->pins);
    for (int item = 1; item <= level->tiles.item_count; item++)
        supply(level, (ItemId)item, pinned, job);
    return OUTCOME_OK;
}
