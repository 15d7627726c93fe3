/* Which tiles a play has to step on, and in what order. */
#include "solver/kinds/dungeon/refute/census.h"

/* No winning play steps on a `later` tile before an `earlier` one. */
typedef struct {
    TileId earlier, later;
    Bound why;
} Precedence;

typedef VEC(Precedence) Precedences;

bool census_givers(const Census *census, ItemId item, TileMask *givers) {
    const World *world = &census->world;
    *givers = tiles_giving(&census->level->tiles, item) & world->palette;
    return item && !census->level->tiles.holding[item] && !mask_any(*givers & world->traits.plates);
}

/* With `of_wins` false, only those that bind every play. */
static Precedences list_precedences(const Census *census, bool of_wins) {
    const World *world = &census->world;
    Precedences list = {0};
    VEC_EACH (const Rule *const, rule, &census->rules) {
        bool orders = (of_wins && rule_is_ordering(*rule)) || dungeon_rule_is(*rule, &RULE_GUARDS);
        for (int i = 1; orders && i < (*rule)->tile_count; i++)
            VEC_PUSH(&list, (Precedence){(*rule)->tiles[i - 1], (*rule)->tiles[i],
                                         census_by(census, *rule, 1)});
    }
    MASK_EACH (lock, world->palette & (world->traits.needing | world->traits.spending)) {
        const Tile *tile = &census->level->tiles.tiles[lock];
        TileMask givers = NO_TILES;
        for (int i = 0; i < 2; i++)
            if (census_givers(census, i ? tile->spends : tile->needs, &givers) &&
                mask_is_single(givers))
                VEC_PUSH(&list, (Precedence){mask_first(givers), lock, bound_of(1)});
    }
    return list;
}

/* What holds of a later tile holds of the earlier one. */
static void spread_back(const Precedences *list, Bound *facts) {
    for (bool spread = true; spread;) {
        spread = false;
        VEC_EACH (const Precedence, pair, list)
            spread |= bound_raise(&facts[pair->earlier], fact_and(facts[pair->later], pair->why));
    }
}

static void find_stepped(Census *census, const Precedences *list) {
    const World *world = &census->world;
    VEC_EACH (const Rule *const, rule, &census->rules) {
        TileId tile = 0;
        if (rule_must(*rule, &tile) > 0)
            bound_raise(&census->stepped[tile], census_by(census, *rule, 1));
    }
    TileMask blocks = world->traits.pushable & world->palette;
    CENSUS_EACH(pushes, census, &RULE_PUSHES)
    if (pushes->range.min > 0 && mask_is_single(blocks))
        bound_raise(&census->stepped[mask_first(blocks)], census_by(census, pushes, 1));
    TileMask exits = world->traits.exits & world->palette, givers = NO_TILES;
    if (mask_is_single(exits))
        bound_raise(&census->stepped[mask_first(exits)], census->wins);
    MASK_EACH (goal, world->required & world->traits.goals & world->palette) {
        Bound needed = fact_and(census->wins, census->least[goal]);
        bound_raise(&census->stepped[goal], needed);
        if (census_givers(census, census->level->tiles.tiles[goal].accepts, &givers) &&
            mask_is_single(givers))
            bound_raise(&census->stepped[mask_first(givers)], needed);
    }
    spread_back(list, census->stepped);
}

Bound census_reached(const Census *census, TileId tile) {
    const Traits *traits = &census->world.traits;
    if (census->stepped[tile].value ||
        mask_has(traits->blocking | traits->pits | traits->starts, tile))
        return census->stepped[tile];
    return fact_and(census->least[tile], census_has(census, &RULE_CONNECTED));
}

/* Whether a play that has to step on the tile can't. */
static bool refute_entry(Census *census, TileId id, Bound entered) {
    const Tile *tile = &census->level->tiles.tiles[id];
    if (tile->solid || tile->deadly)
        return census_prove(census, entered,
                            "A play would have to step on the %s, which can't be done.",
                            tile->name);
    const Rule *nook = census_about(census, &RULE_NOOK, id);
    if (tile->pushable && !tile->start && nook &&
        mask_has(census->world.traits.blocking, TILE_WALL))
        return census_prove(census, bound_with(entered, census_by(census, nook, 1)),
                            "A play would have to push the %s, which is jammed in its nook.",
                            tile->name);
    bound_raise(&census->least[id], entered);
    for (int i = 0; census->most[id].value > 0 && i < 2; i++) {
        ItemId item = i ? tile->spends : tile->needs;
        if (item &&
            world_supply(census->problem, item) < (i ? tile->amount.spends : tile->amount.needs))
            return census_prove(
                census,
                bound_with(entered,
                           census_most_of(census, tiles_giving(&census->level->tiles, item))),
                "A play has to step on the %s, but there is not enough %s to be had: pin or count "
                "a "
                "tile that gives it.",
                tile->name, census->level->tiles.items[item]);
    }
    return false;
}

/* Each goal that takes an item has to be given it, and so has each lock that is opened. */
static bool refute_supply(Census *census, ItemId item) {
    const Tileset *tiles = &census->level->tiles;
    const World *world = &census->world;
    Bound taken = bound_of(0);
    MASK_EACH (id,
               tiles_taking(tiles, item) & world->required & world->traits.goals & world->palette) {
        const Tile *tile = &tiles->tiles[id];
        int64_t each = tile->spends == item ? tile->amount.spends : tile->amount.accepts;
        taken = bound_plus(taken, bound_from(census->least[id], each * census->least[id].value));
    }
    if (taken.value == 0 || taken.value <= world_supply(census->problem, item))
        return false;
    return census_prove(census,
                        bound_with(bound_with(taken, census->wins),
                                   census_most_of(census, tiles_giving(tiles, item))),
                        "The goals take %d of the item %s, and there may be only %d to be had.",
                        taken.value, tiles->items[item], world_supply(census->problem, item));
}

/* Whether a tile that is visited has to come before itself. */
static bool refute_circle(Census *census, const Precedences *list, const Precedence *pair,
                          Bound visited) {
    Bound before[LIMIT_TILES] = {0};
    before[pair->earlier] = fact_and(visited, pair->why);
    spread_back(list, before);
    const char *earlier = census_name(census, pair->earlier),
               *later = census_name(census, pair->later);
    if (before[pair->later].value && pair->earlier == pair->later)
        return census_prove(census, before[pair->later],
                            "The first %s that a play steps on has no other before it.", later);
    return before[pair->later].value &&
           census_prove(census, before[pair->later],
                        "The %s has to come before the %s, and the %s before the %s.", earlier,
                        later, later, earlier);
}

/* `entered` is the fact that a play for which the precedence holds steps on the later tile; and
 * `binding`, that it also holds for the same play with the earlier tile left out. */
static bool refute_precedence(Census *census, const Precedences *list, const Precedence *pair,
                              Bound entered, Bound binding) {
    const World *world = &census->world;
    const char *earlier = census_name(census, pair->earlier),
               *later = census_name(census, pair->later), *how = NULL;
    Bound why = fact_and(entered, pair->why);
    if (!why.value)
        return false;
    if (mask_has(world->traits.exits, pair->earlier) && !world_has(world, world->traits.goals))
        return census_prove(census, why, "A play ends at the %s, so the %s can't come after it.",
                            earlier, later);
    Bound past[LIMIT_TILES] = {0};
    past[pair->earlier] = bound_of(1);
    spread_back(list, past);
    past[pair->earlier] = bound_of(0);
    Bound bypass = fact_and(fact_and(why, binding),
                            play_can_bypass(census, pair->earlier, pair->later, past, &how));
    if (bypass.value && pair->earlier != pair->later)
        return census_prove(census, bypass, "The %s %s, so it can't guard the way to the %s.",
                            earlier, how, later);
    return refute_entry(census, pair->earlier, why);
}

static bool refute_orders(Census *census, const Precedences *list) {
    Bound visited[LIMIT_TILES] = {0}; /* by some winning play */
    Bound carries_on = fact_and(census->wins, plays_never_stick(census));
    VEC_EACH (const Precedence, pair, list) {
        bound_raise(&visited[pair->later], census->stepped[pair->later]);
        bound_raise(&visited[pair->later],
                    fact_and(census_reached(census, pair->later), carries_on));
    }
    spread_back(list, visited);
    VEC_EACH (const Precedence, pair, list) {
        Bound binding = plays_can_go_back(census) ? bound_of(1) : carries_on;
        bound_raise(&binding, visits_are_idle(census, pair->earlier, pair->later));
        if (pair->why.rules && mask_has(census->world.traits.starts, pair->later) &&
            census->wins.value && census->least[pair->later].value)
            return census_prove(
                census, bound_with(bound_with(pair->why, census->wins), census->least[pair->later]),
                "Every play sets out from the %s, so nothing comes before it.",
                census_name(census, pair->later));
        if (refute_circle(census, list, pair, visited[pair->later]) ||
            refute_precedence(census, list, pair, visited[pair->later], binding))
            return true;
    }
    return false;
}

/* `guards` binds every play, winning or not. */
static bool refute_guards(Census *census, const Precedences *list, const Rule *rule) {
    Precedence pair = {rule->tiles[0], rule->tiles[1], census_by(census, rule, 1)};
    Bound reached = fact_and(census_reached(census, pair.later), pair.why);
    if (reached.value && rule->number == 0)
        return census_prove(census, reached, "Nothing is within a distance of 0 of the %s.",
                            census_name(census, pair.later));
    return refute_circle(census, list, &pair, reached) ||
           refute_precedence(census, &(Precedences){0}, &pair, reached, bound_of(1));
}

static bool refute_trap(Census *census, TileId tile) {
    Bound entered = census->stepped[tile];
    bound_raise(&entered, fact_and(fact_and(census_reached(census, tile), census->wins),
                                   census_has(census, &RULE_NO_SOFTLOCK)));
    Bound stuck = fact_and(entered, census_traps(census, tile));
    return stuck.value &&
           census_prove(census, stuck, "A play has to step on the %s, and can't get off it again.",
                        census_name(census, tile));
}

static bool refute_stepped(Census *census, TileId tile) {
    const Rule *aside = census_about(census, &RULE_ASIDE, tile);
    const char *name = census_name(census, tile), *how = NULL;
    Bound stepped = census->stepped[tile];
    if (aside && aside->number > 0)
        return census_prove(census, bound_with(stepped, census_by(census, aside, 1)),
                            "Every winning play steps on %s %s, so it lies on the route.",
                            census->most[tile].value > 1 ? "some" : "the", name);
    CENSUS_EACH(pushes, census, &RULE_PUSHES)
    if (pushes->range.max == 0 &&
        mask_has(census->world.traits.pushable | census->world.traits.pits, tile))
        return census_prove(census, bound_with(stepped, census_by(census, pushes, 1)),
                            "No play steps on the %s without a push.", name);
    Bound wasted = fact_and(stepped, win_can_waste(census, tile));
    if (wasted.value)
        return census_prove(census, wasted,
                            "Every win has to cross a %s, but a play can step on each and back, "
                            "and is then stuck.",
                            name);
    Bound bypass = win_can_bypass(census, tile, &how);
    return bypass.value && census_prove(census, bound_with(stepped, bypass),
                                        "The %s %s, and a play can win without it.", name, how);
}

bool refute_visits(Census *census) {
    Precedences list = list_precedences(census, true);
    find_stepped(census, &list);
    bool refuted = false;
    for (int tile = 0; !refuted && tile < census->level->tiles.count; tile++) {
        Bound reached = census->least[tile].value ? census_reached(census, (TileId)tile)
                                                  : census->stepped[tile];
        refuted = (reached.value && (refute_entry(census, (TileId)tile, reached) ||
                                     refute_trap(census, (TileId)tile))) ||
                  (census->stepped[tile].value && refute_stepped(census, (TileId)tile));
    }
    for (int item = 1; !refuted && census->wins.value && item <= census->level->tiles.item_count;
         item++)
        refuted = refute_supply(census, (ItemId)item);
    refuted = refuted || (list.count > 0 && refute_orders(census, &list));
    VEC_FREE(&list);
    list = list_precedences(census, false);
    CENSUS_EACH(rule, census, &RULE_GUARDS)
    refuted = refuted || refute_guards(census, &list, rule);
    VEC_FREE(&list);
    return refuted;
}
