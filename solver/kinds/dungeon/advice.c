/* The usual conflicts, in a designer's words. */
#include "solver/kinds/dungeon/dungeon.h"
#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/play/traits.h"

static const Rule *member(const Level *level, const Conflict *conflict, const DungeonRule *entry) {
    VEC_EACH (const int, index, &conflict->rules)
        if (level->rules.items[*index].type == &entry->type)
            return &level->rules.items[*index];
    return NULL;
}

static PointList pins_of(const Level *level, const Conflict *conflict, TileMask tiles) {
    PointList pins = {0};
    VEC_EACH (const Point, at, &conflict->pins)
        if (mask_has(tiles, grid_get(&level->pins, *at)))
            VEC_PUSH(&pins, *at);
    return pins;
}

/* For a rule about one pinned tile's surroundings, which other pins or the edge deny it. */
static void advise_surroundings(const Level *level, const Conflict *conflict, TileId tile,
                                const char *wants, Text *advice) {
    PointList subjects = pins_of(level, conflict, mask_of(tile)),
              others = pins_of(level, conflict, ~mask_of(tile));
    if (subjects.count == 1) {
        text_printf(advice, "The %s at " POINT_FORMAT " needs %s, but ",
                    tileset_name(&level->tiles, tile), POINT_ARGS(subjects.items[0]), wants);
        for (int i = 0; i < others.count; i++) {
            text_add_separator(advice, i, others.count, "and");
            text_printf(advice, POINT_FORMAT " is pinned as %s", POINT_ARGS(others.items[i]),
                        tileset_name(&level->tiles, grid_get(&level->pins, others.items[i])));
        }
        if (grid_on_edge(&level->pins, subjects.items[0]))
            text_add(advice, others.count ? ", and it is on the edge" : "it is on the edge");
        text_add(advice, ".");
    }
    VEC_FREE(&subjects);
    VEC_FREE(&others);
}

static void advise_barrier(const Level *level, const Conflict *conflict, Text *advice) {
    VEC_EACH (const int, index, &conflict->rules) {
        const Rule *rule = &level->rules.items[*index];
        if (!dungeon_rule_is(rule, &RULE_PLAYABLE) && !dungeon_rule_is(rule, &RULE_CONNECTED) &&
            !dungeon_rule_is(rule, &RULE_CORNERS))
            return;
    }
    Traits traits = traits_of(&level->tiles);
    PointList barrier = pins_of(
        level, conflict, traits.blocking | traits.needing | traits.spending | traits.oneways);
    bool playable = member(level, conflict, &RULE_PLAYABLE);
    if (barrier.count && (playable || member(level, conflict, &RULE_CONNECTED))) {
        text_printf(advice, "The pin%s at ", plural(barrier.count));
        points_format(&barrier, advice);
        text_printf(advice, " cut%s %s.", barrier.count == 1 ? "s" : "",
                    playable ? "off every way to win" : "part of the map off from the start");
    }
    VEC_FREE(&barrier);
}

static void advise_count(const Level *level, const Conflict *conflict, const Rule *rule,
                         Text *advice) {
    PointList pins = pins_of(level, conflict, mask_of(rule->tiles[0]));
    if (pins.count > rule->range.max) {
        text_printf(advice, "There may be %d %s at most, but it is pinned at ", rule->range.max,
                    tileset_name(&level->tiles, rule->tiles[0]));
        points_format(&pins, advice);
        text_add(advice, ".");
    }
    VEC_FREE(&pins);
}

static bool has_three_legs(const Level *level) {
    VEC_EACH (const Rule, rule, &level->rules)
        if (rule->on && dungeon_rule_is(rule, &RULE_COUNT) && rule->tiles[0] == TILE_ALTAR &&
            rule->range.min > 0)
            return true;
    return false;
}

static void advise_lengths(const Level *level, const Rule *legs, const Rule *route, Text *advice) {
    int64_t steps = 0;
    for (int leg = 0; leg < LEGS_MAX; leg++)
        steps += rule_leg(legs, leg, &level->pins);
    if (steps > route->range.max && rule_leg(legs, 0, &level->pins) <= route->range.max)
        text_printf(
            advice,
            "The three legs add up to %lld steps or more, but the route may have %d at most.",
            (long long)steps, route->range.max);
}

static void advise_order(const Level *level, const Conflict *conflict, const Rule *before,
                         Text *advice) {
    bool nook = before->tiles[0] == TILE_GEM && member(level, conflict, &RULE_GEM_NOOK);
    bool hall = before->tiles[0] == TILE_ALTAR && member(level, conflict, &RULE_ALTAR_ROOM);
    if (nook || hall)
        text_printf(advice, "%s, so it can't guard the way to the %s.",
                    nook ? "The gem lies in a dead end" : "The altar can be walked round",
                    tileset_name(&level->tiles, before->tiles[1]));
}

void dungeon_advise(const Level *level, const Conflict *conflict, Text *advice) {
    bool alone = conflict->rules.count == 1 && conflict->minimal;
    const Rule *legs = member(level, conflict, &RULE_MIN_LEG),
               *route = member(level, conflict, &RULE_ROUTE);
    if (legs && route && conflict->rules.count == 2 && conflict->pins.count == 0 &&
        has_three_legs(level))
        advise_lengths(level, legs, route, advice);
    else if (alone && member(level, conflict, &RULE_ALTAR_ROOM))
        advise_surroundings(level, conflict, TILE_ALTAR, "two clear steps around it", advice);
    else if (alone && member(level, conflict, &RULE_GEM_NOOK))
        advise_surroundings(level, conflict, TILE_GEM, "walls on three sides", advice);
    else if (alone && member(level, conflict, &RULE_COUNT))
        advise_count(level, conflict, member(level, conflict, &RULE_COUNT), advice);
    else if (member(level, conflict, &RULE_BEFORE) && conflict->pins.count == 0)
        advise_order(level, conflict, member(level, conflict, &RULE_BEFORE), advice);
    else if (conflict->minimal)
        advise_barrier(level, conflict, advice);
}
