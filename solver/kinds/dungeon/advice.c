/* The usual conflicts with pins, in a designer's words. A proof in refute/ brings its own. */
#include "solver/kinds/dungeon/dungeon.h"
#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/play/traits.h"

static const Rule *member(const Level *level, const Conflict *conflict, const DungeonRule *entry) {
    VEC_EACH (const int, index, &conflict->rules)
        if (dungeon_rule_is(&level->rules.items[*index], entry))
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
    PointList barrier =
        pins_of(level, conflict,
                traits.blocking | traits.needing | traits.spending | traits.oneways |
                    traits.barring | traits.riding | traits.pushable | traits.pits);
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

static void advise_clearance(const Level *level, const Conflict *conflict, const Rule *rule,
                             Text *advice) {
    char *wants = rule->number == 2   ? mem_string("two clear steps around it")
                  : rule->number == 0 ? mem_string("to be off the edge")
                                      : string_printf("%d clear step%s around it", rule->number,
                                                      plural(rule->number));
    advise_surroundings(level, conflict, rule->tiles[0], wants, advice);
    free(wants);
}

/* For pins that break a rule by themselves: what `check` would say of them, with `filler` between.
 */
static void advise_broken(const Level *level, const Conflict *conflict, const Rule *rule,
                          TileId filler, Text *advice) {
    Grid map = grid_new(level->pins.width, level->pins.height, filler);
    VEC_EACH (const Point, at, &conflict->pins)
        grid_set(&map, *at, grid_get(&level->pins, *at));
    Offence offence = {0};
    dungeon_rule(rule)->check(level, &map, rule, &offence);
    int pinned = 0;
    VEC_EACH (const Point, at, &offence.tiles)
        pinned += grid_get(&map, *at) != filler;
    if (pinned > 0 && pinned == offence.tiles.count)
        text_printf(advice, "As pinned, %s.", offence.message.data);
    offence_free(&offence);
    grid_free(&map);
}

/* A rule that clashes with the pins alone. */
static void advise_rule(const Level *level, const Conflict *conflict, const Rule *rule,
                        Text *advice) {
    if (dungeon_rule_is(rule, &RULE_CLEARANCE)) {
        advise_clearance(level, conflict, rule, advice);
    } else if (dungeon_rule_is(rule, &RULE_NOOK)) {
        advise_surroundings(level, conflict, rule->tiles[0], "walls on three sides", advice);
    } else if (dungeon_rule_is(rule, &RULE_COUNT)) {
        advise_count(level, conflict, rule, advice);
    } else if (dungeon_rule_is(rule, &RULE_LIKE)) {
        text_add(advice, "The pins at ");
        points_format(&conflict->pins, advice);
        text_printf(advice, " make a shape that the pattern %s does not have.", rule->word);
    } else if (dungeon_rule_is(rule, &RULE_CONTAINS) && rule->range.max == RANGE_OPEN) {
        text_printf(advice, "The pins leave too little room for the pattern %s.", rule->word);
    } else if (dungeon_rule_is(rule, &RULE_NO_IDLE_ROOMS)) {
        text_add(advice, "The pins make a room that holds nothing and has no second doorway.");
    } else if (dungeon_rule_is(rule, &RULE_GUARDS)) {
        text_printf(advice,
                    "The pins let a play reach the %s without passing any %s within %d of it.",
                    tileset_name(&level->tiles, rule->tiles[1]),
                    tileset_name(&level->tiles, rule->tiles[0]), rule->number);
    } else if (dungeon_rule_is(rule, &RULE_SPACING) || dungeon_rule_is(rule, &RULE_APART) ||
               dungeon_rule_is(rule, &RULE_FORBID) || dungeon_rule_is(rule, &RULE_BORDER)) {
        advise_broken(level, conflict, rule,
                      dungeon_rule_is(rule, &RULE_BORDER) ? TILE_WALL : TILE_FLOOR, advice);
    }
}

void dungeon_advise(const Level *level, const Conflict *conflict, Text *advice) {
    if (!conflict->minimal || conflict->pins.count == 0)
        return;
    if (conflict->rules.count == 1)
        advise_rule(level, conflict, &level->rules.items[conflict->rules.items[0]], advice);
    if (advice->length == 0)
        advise_barrier(level, conflict, advice);
}
