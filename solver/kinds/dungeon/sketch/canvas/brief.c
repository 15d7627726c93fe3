#include "solver/kinds/dungeon/sketch/canvas/brief.h"

#include "solver/kinds/dungeon/world.h"

enum { LEAST_RIVER = 3 };

/* What the rules say of tiles, beyond what the brief keeps. */
typedef struct {
    TileMask musts, firsts, few, asides;
    bool pushes;
} Mentions;

/* A guard in a hall or a nook can't be posted in a doorway, so it is planned for as if it had to
 * come `before`. */
static bool orders(const Problem *problem, const Rule *rule) {
    return rule_is_ordering(rule) || (dungeon_rule_is(rule, &RULE_GUARDS) &&
                                      (brief_clearance(problem, rule->tiles[0]) ||
                                       rule_about(problem, &RULE_NOOK, rule->tiles[0])));
}

static void read_rule(const Problem *problem, const Rule *rule, Brief *brief, Mentions *mentions) {
    const DungeonRule *entry = dungeon_rule(rule);
    TileMask first = mask_of(rule->tiles[0]);
    TileId last = 0;
    if (rule_must(rule, &last))
        mentions->musts |= mask_of(last);
    for (int i = 0; orders(problem, rule) && i + 1 < rule->tile_count; i++)
        mentions->firsts |= mask_of(rule->tiles[i]);
    if (entry == &RULE_COUNT && !rule->has_region && rule->range.max < LEAST_RIVER)
        mentions->few |= first;
    else if (entry == &RULE_NOOK)
        brief->nooks |= first;
    else if (entry == &RULE_CLEARANCE)
        brief->halls |= first;
    else if (entry == &RULE_ASIDE)
        mentions->asides |= first;
    else if (entry == &RULE_ROOMS)
        brief->rooms = rule->range;
    else if (entry == &RULE_LOOPS)
        brief->loops = rule->range;
    if (entry == &RULE_GUARDS) {
        brief->guards |= first;
        brief->rewards |= mask_of(rule->tiles[1]);
    }
    mentions->pushes |= entry == &RULE_PUSHES && rule->range.min > 0;
    brief->spaced |= entry == &RULE_SPACING || entry == &RULE_APART;
    brief->leashed |= entry == &RULE_NEAR || entry == &RULE_GUARDS;
    brief->border |= entry == &RULE_BORDER;
    brief->no_softlock |= entry == &RULE_NO_SOFTLOCK;
}

/* Finds the openers, and returns those that open a lock. */
static TileMask read_items(const Problem *problem, const Traits *traits, Brief *brief) {
    const Tileset *tiles = &problem->level->tiles;
    TileMask keys = NO_TILES;
    MASK_EACH (tile, problem->palette & (traits->giving | traits->toggling)) {
        TileMask wanting = opened_by(tiles, tile) & problem->palette;
        brief->openers |= mask_if(mask_any(wanting), mask_of(tile));
        keys |= mask_if(mask_any(wanting & brief->locks), mask_of(tile));
        /* What a lever or a plate opens is a door, however many there are. */
        brief->terrain &= ~mask_if(mask_has(traits->toggling | traits->plates, tile), wanting);
    }
    return keys;
}

/* What has to lie off the route can't bar it, and nor can a lock that only such tiles open. */
static TileMask off_the_route(const Problem *problem, const Mentions *mentions,
                              const Brief *brief) {
    const Tileset *tiles = &problem->level->tiles;
    TileMask optional = mentions->asides;
    MASK_EACH (lock, brief->locks) {
        TileMask keys = keys_to(tiles, lock) & problem->palette;
        optional |= mask_if(mask_any(keys) && !mask_any(keys & ~mentions->asides), mask_of(lock));
    }
    return optional & ~brief->asked;
}

static void read_roles(const Problem *problem, const Traits *traits, const Mentions *mentions,
                       Brief *brief) {
    TileMask ends = traits->starts | traits->exits;
    TileMask usable = problem->palette & ~traits->blocking & ~ends & ~mask_of(TILE_FLOOR);
    brief->asked = (mentions->musts | mentions->firsts) & usable;
    brief->locks = (traits->needing | traits->spending | traits->barring | traits->pits) & usable &
                   ~traits->goals;
    brief->terrain = ((traits->needing & ~traits->spending & ~mentions->few) | traits->sliding) &
                     usable & ~traits->goals;
    TileMask keys = read_items(problem, traits, brief);
    brief->locks &= ~brief->openers & ~brief->nooks; /* a nook leads nowhere */
    brief->terrain &= ~brief->nooks;
    TileMask checkpoints =
        (mentions->musts & ~brief->openers & ~traits->goals) | (mentions->firsts & ~keys);
    checkpoints &= ~brief->nooks & ~brief->halls & ~traits->plates &
                   ~mask_if(mask_any(usable & (traits->pits | traits->plates)), traits->pushable);
    brief->gates = brief->locks | ((checkpoints | traits->warping) & usable);
    TileMask optional = off_the_route(problem, mentions, brief);
    brief->gates &= ~optional;
    brief->final = traits->oneways | traits->carrying | traits->crumbling | traits->barring;
    MASK_EACH (warp, traits->warping & usable)
        brief->final |=
            mask_if(!mask_has(traits->warping, brief_far_end(problem, warp)), mask_of(warp));
    brief->final &= brief->gates;
    brief->rewards = (brief->rewards | mentions->asides | mask_of(TILE_TREASURE)) & usable &
                     ~brief->gates & ~(brief->openers & ~optional) & ~traits->goals;
}

Brief brief_read(const Problem *problem, const Traits *traits) {
    Brief brief = {.lengths.route = problem_range(problem, "route"),
                   .dead_ends = problem_range(problem, "dead-ends"),
                   .rooms = {0, RANGE_OPEN},
                   .loops = {0, RANGE_OPEN}};
    Mentions mentions = {0};
    legs_to_aim_at(problem, brief.lengths.legs);
    VEC_EACH (const Rule, rule, &problem->level->rules)
        if (problem_in_force(problem, rule))
            read_rule(problem, rule, &brief, &mentions);
    brief.nooks &= problem->palette & ~traits->solid & ~mask_of(TILE_FLOOR);
    brief.halls &= problem->palette & ~traits->solid & ~mask_of(TILE_FLOOR);
    mentions.musts |= mask_if(mentions.pushes, traits->pushable | traits->pits);
    read_roles(problem, traits, &mentions, &brief);
    return brief;
}

static int number_about(const Problem *problem, const DungeonRule *entry, TileId tile) {
    const Rule *rule = rule_about(problem, entry, tile);
    return rule ? int_min(rule->number, grid_area(&problem->pins)) : 0;
}

int brief_clearance(const Problem *problem, TileId tile) {
    return int_min(number_about(problem, &RULE_CLEARANCE, tile),
                   problem->pins.width + problem->pins.height);
}

int brief_aside(const Problem *problem, TileId tile) {
    return number_about(problem, &RULE_ASIDE, tile);
}

int brief_must(const Problem *problem, TileId tile) {
    int most = 0;
    VEC_EACH (const Rule, rule, &problem->level->rules) {
        TileId named = 0;
        int times = problem_in_force(problem, rule) ? rule_must(rule, &named) : 0;
        most = named == tile ? int_max(most, times) : most;
    }
    return most;
}

TileMask brief_earlier(const Problem *problem, TileMask tiles) {
    TileMask earlier = NO_TILES;
    VEC_EACH (const Rule, rule, &problem->level->rules)
        if (dungeon_rule_is(rule, &RULE_GUARDS) && mask_has(tiles, rule->tiles[1]) &&
            problem_in_force(problem, rule))
            tiles |= mask_of(rule->tiles[0]);
    VEC_EACH (const Rule, rule, &problem->level->rules)
        for (int i = 1; i < rule->tile_count && orders(problem, rule); i++)
            if (mask_has(tiles, rule->tiles[i]) && problem_in_force(problem, rule))
                earlier |= mask_of(rule->tiles[i - 1]);
    return earlier;
}

TileMask brief_later(const Problem *problem, TileId tile) {
    TileMask later = NO_TILES;
    VEC_EACH (const Rule, rule, &problem->level->rules) {
        bool past = false;
        for (int i = 0;
             orders(problem, rule) && i < rule->tile_count && problem_in_force(problem, rule);
             i++) {
            later |= mask_if(past, mask_of(rule->tiles[i]));
            past |= rule->tiles[i] == tile;
        }
    }
    return later;
}

int brief_most_apart(const Problem *problem, TileId a, TileId b) {
    int most = RANGE_OPEN;
    VEC_EACH (const Rule, rule, &problem->level->rules)
        if ((dungeon_rule_is(rule, &RULE_NEAR) || dungeon_rule_is(rule, &RULE_GUARDS)) &&
            rule_is_about_pair(rule, a, b) && problem_in_force(problem, rule) &&
            world_least(problem, rule->tiles[dungeon_rule_is(rule, &RULE_NEAR)]) == 1)
            most = int_min(most, rule->number);
    return most;
}

int brief_least_apart(const Problem *problem, TileId a, TileId b) {
    int least = 0;
    VEC_EACH (const Rule, rule, &problem->level->rules) {
        if (!rule_is_about_pair(rule, a, b) || !problem_in_force(problem, rule))
            continue;
        least = int_max(least, dungeon_rule_is(rule, &RULE_SPACING) ? rule->range.min
                               : dungeon_rule_is(rule, &RULE_APART) ? rule->number * 3 / 2
                                                                    : 0);
    }
    return int_min(least, grid_area(&problem->pins));
}

TileId brief_far_end(const Problem *problem, TileId warp) {
    const Tileset *tiles = &problem->level->tiles;
    int far = tileset_by_name(tiles, tiles->tiles[warp].warps);
    return far < 0 ? warp : (TileId)far;
}
