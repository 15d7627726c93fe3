#include "solver/kinds/dungeon/sketch/canvas/quota.h"

const Rule *quota_next(const Canvas *canvas, const Rule *rule) {
    const RuleList *rules = &canvas->problem->level->rules;
    int turn =
        !rule ? 0
              : 1 + problem_index(canvas->problem, rule) + (rule->has_region ? 0 : rules->count);
    for (; turn < 2 * rules->count; turn++) {
        rule = &rules->items[turn % rules->count];
        if (dungeon_rule_is(rule, &RULE_COUNT) && rule->has_region == (turn < rules->count) &&
            rule->tiles[0] > TILE_FLOOR && problem_in_force(canvas->problem, rule))
            return rule;
    }
    return NULL;
}

int quota_missing(const Canvas *canvas, const Rule *rule) {
    return int_clamp(rule->range.min - canvas->tally[problem_index(canvas->problem, rule)], 0,
                     canvas->size);
}

int quota_spare(const Canvas *canvas, const Rule *rule) {
    return int_clamp(rule->range.max - canvas->tally[problem_index(canvas->problem, rule)], 0,
                     canvas->size);
}

const Rule *quota_rule_for(const Canvas *canvas, TileMask tiles) {
    const Rule *roomy = NULL;
    for (const Rule *rule = NULL; (rule = quota_next(canvas, rule));) {
        if (mask_has(tiles, rule->tiles[0]) && quota_missing(canvas, rule))
            return rule;
        roomy = mask_has(tiles, rule->tiles[0]) && quota_spare(canvas, rule) ? rule : roomy;
    }
    return roomy;
}

Range quota_wanted(const Canvas *canvas, TileMask tiles) {
    Range all = {0, 0};
    MASK_EACH (tile, tiles & canvas->problem->palette) {
        Range one = {0, 0};
        for (const Rule *rule = NULL; (rule = quota_next(canvas, rule));) {
            int missing = quota_missing(canvas, rule), spare = quota_spare(canvas, rule);
            if (rule->tiles[0] == tile)
                one = rule->has_region ? (Range){one.min + missing, one.max + spare}
                                       : (Range){int_max(one.min, missing), spare};
        }
        all = (Range){all.min + one.min, all.max + one.max};
    }
    return all;
}

int quota_room(const Canvas *canvas, TileId tile, int spot) {
    const Problem *problem = canvas->problem;
    int room = RANGE_OPEN;
    if (canvas->holds[spot] == FIXED || canvas->tiles[spot] > TILE_FLOOR ||
        !mask_has(problem->domains[grid_cell(&problem->pins, canvas_point(canvas, spot))], tile))
        return 0;
    VEC_EACH (const Rule, rule, &problem->level->rules)
        if (canvas_counts(canvas, rule, tile, spot))
            room = int_min(room, rule->range.max - canvas->tally[problem_index(problem, rule)]);
    return room;
}

static bool is_near(const Canvas *canvas, int spot, TileId tile, int distance) {
    return has_tile_near(&canvas->grid, grid_point(&canvas->grid, spot), tile, distance);
}

/* The last of its kind to be placed has to serve a tile that is still without one. */
static bool serves(const Canvas *canvas, TileId a, TileId b, int distance, int spot) {
    bool any_waits = false;
    for (int other = NOWHERE; a > TILE_FLOOR && (other = canvas_find(canvas, mask_of(a), other));) {
        bool waits = !is_near(canvas, other, b, distance);
        if (waits && spots_apart(canvas, other, spot) <= distance)
            return true;
        any_waits |= waits;
    }
    return !any_waits;
}

static bool keeps_distance(const Canvas *canvas, const Rule *rule, TileId tile, int spot) {
    TileId a = rule->tiles[0], b = rule->tiles[1];
    if (dungeon_rule_is(rule, &RULE_APART))
        return (tile != a && tile != b) || !is_near(canvas, spot, tile == a ? b : a, rule->number);
    if (tile == a && !is_near(canvas, spot, b, rule->number) &&
        canvas_find(canvas, mask_of(b), NOWHERE))
        return false;
    return tile != b || a == b || serves(canvas, a, b, rule->number, spot);
}

/* The steps to the nearest other such tile, or FAR if that is more than `most`. */
static int walk_to_nearest(const Canvas *canvas, int spot, TileId tile, int most) {
    if (!is_near(canvas, spot, tile, most))
        return FAR;
    bool *seen = NEW(bool, canvas->size);
    IntList queue = {0};
    VEC_PUSH(&queue, spot);
    seen[spot] = true;
    int found = FAR;
    for (int steps = 1, i = 0; steps <= most && found == FAR && i < queue.count; steps++) {
        for (int end = queue.count; i < end; i++) {
            for (int way = 0; way < DIRECTIONS; way++) {
                int next = queue.items[i] + canvas->offsets[way];
                if (seen[next] || !is_open(canvas, next))
                    continue;
                seen[next] = true;
                found = canvas->tiles[next] == tile ? steps : found;
                VEC_PUSH(&queue, next);
            }
        }
    }
    canvas->problem->steps += queue.count;
    VEC_FREE(&queue);
    free(seen);
    return found;
}

static bool keeps_spacing(const Canvas *canvas, const Rule *rule, TileId tile, int spot) {
    TileId a = rule->tiles[0], b = rule->tiles[1];
    if (tile != a && tile != b)
        return true;
    if (walk_to_nearest(canvas, spot, tile == a ? b : a, rule->range.min - 1) < FAR)
        return false;
    return tile != a || rule->range.max >= canvas->size ||
           !canvas_find(canvas, mask_of(b), NOWHERE) ||
           walk_to_nearest(canvas, spot, b, rule->range.max) < FAR;
}

bool quota_permits(const Canvas *canvas, const Rule *rule, TileId tile, int spot) {
    if ((rule && !canvas_counts(canvas, rule, tile, spot)) || quota_room(canvas, tile, spot) <= 0 ||
        (canvas->brief.border && tile != TILE_START && tile != TILE_EXIT &&
         !canvas_contains(canvas, canvas_point(canvas, spot), 1)))
        return false;
    VEC_EACH (const Rule, other, &canvas->problem->level->rules) {
        if (other->tile_count != 2 || !problem_in_force(canvas->problem, other))
            continue;
        if ((dungeon_rule_is(other, &RULE_NEAR) || dungeon_rule_is(other, &RULE_APART)) &&
            !keeps_distance(canvas, other, tile, spot))
            return false;
        if (dungeon_rule_is(other, &RULE_GUARDS) && other->tiles[0] == tile &&
            mask_has(canvas->brief.halls | canvas->brief.nooks, tile) &&
            !serves(canvas, other->tiles[1], tile, other->number, spot))
            return false;
        if (dungeon_rule_is(other, &RULE_SPACING) && !keeps_spacing(canvas, other, tile, spot))
            return false;
    }
    return true;
}

void canvas_place(Canvas *canvas, int spot, TileId tile) {
    if (canvas->holds[spot] == FIXED)
        return;
    canvas->holds[spot] = LOOSE;
    canvas_shape(canvas, spot, TILE_FLOOR, SHAPED);
    canvas_tally(canvas, spot, -1);
    canvas->tiles[spot] = tile;
    canvas_tally(canvas, spot, 1);
}

void canvas_remove(Canvas *canvas, int spot) {
    canvas_place(canvas, spot, TILE_FLOOR);
    canvas->holds[spot] = canvas->holds[spot] == FIXED ? FIXED : LOOSE;
}
