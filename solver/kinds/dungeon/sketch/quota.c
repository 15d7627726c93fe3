#include "solver/kinds/dungeon/sketch/canvas.h"

static bool counts(const Canvas *canvas, const Rule *rule, TileId tile, int spot) {
    return dungeon_rule_is(rule, &RULE_COUNT) && rule->tiles[0] == tile &&
           problem_in_force(canvas->problem, rule) &&
           (!rule->has_region || rect_contains(rule->region, canvas_point(canvas, spot)));
}

static void tally(Canvas *canvas, int spot, int change) {
    const RuleList *rules = &canvas->problem->level->rules;
    for (int i = 0; i < rules->count; i++)
        canvas->tally[i] +=
            counts(canvas, &rules->items[i], canvas->tiles[spot], spot) ? change : 0;
}

void quota_count(Canvas *canvas) {
    for (int spot = 0; spot < canvas->size; spot++)
        if (canvas->tiles[spot] > TILE_FLOOR && canvas->tiles[spot] != FENCE)
            tally(canvas, spot, 1);
}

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

int quota_room(const Canvas *canvas, TileId tile, int spot) {
    const Problem *problem = canvas->problem;
    int room = RANGE_OPEN;
    if (canvas->holds[spot] == FIXED || canvas->tiles[spot] > TILE_FLOOR ||
        !mask_has(problem->domains[grid_cell(&problem->pins, canvas_point(canvas, spot))], tile))
        return 0;
    VEC_EACH (const Rule, rule, &problem->level->rules)
        if (counts(canvas, rule, tile, spot))
            room = int_min(room, rule->range.max - canvas->tally[problem_index(problem, rule)]);
    return room;
}

static bool is_near(const Canvas *canvas, int spot, TileId tile, int distance) {
    return has_tile_near(&canvas->grid, grid_point(&canvas->grid, spot), tile, distance);
}

/* The last of its kind to be placed has to serve a tile that is still without one. */
static bool serves(const Canvas *canvas, const Rule *near, int spot) {
    bool any_waits = false;
    for (int other = NOWHERE; near->tiles[0] > TILE_FLOOR &&
                              (other = canvas_find(canvas, mask_of(near->tiles[0]), other));) {
        bool waits = !is_near(canvas, other, near->tiles[1], near->number);
        if (waits &&
            point_distance(canvas_point(canvas, other), canvas_point(canvas, spot)) <= near->number)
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
    return tile != b || serves(canvas, rule, spot);
}

bool quota_allows(const Canvas *canvas, const Rule *rule, int spot) {
    TileId tile = rule->tiles[0];
    if (!counts(canvas, rule, tile, spot) || quota_room(canvas, tile, spot) <= 0)
        return false;
    VEC_EACH (const Rule, other, &canvas->problem->level->rules) {
        if (!problem_in_force(canvas->problem, other))
            continue;
        if ((dungeon_rule_is(other, &RULE_NEAR) || dungeon_rule_is(other, &RULE_APART)) &&
            !keeps_distance(canvas, other, tile, spot))
            return false;
        if (dungeon_rule_is(other, &RULE_BORDER) && tile != TILE_START && tile != TILE_EXIT &&
            !canvas_contains(canvas, canvas_point(canvas, spot), 1))
            return false;
    }
    return true;
}

void canvas_place(Canvas *canvas, int spot, TileId tile) {
    if (canvas->holds[spot] == FIXED)
        return;
    canvas->holds[spot] = LOOSE;
    canvas_shape(canvas, spot, TILE_FLOOR, SHAPED);
    tally(canvas, spot, -1);
    canvas->tiles[spot] = tile;
    tally(canvas, spot, 1);
}

void canvas_remove(Canvas *canvas, int spot) {
    canvas_place(canvas, spot, TILE_FLOOR);
    canvas->holds[spot] = canvas->holds[spot] == FIXED ? FIXED : LOOSE;
}
