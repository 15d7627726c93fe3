#include "solver/kinds/dungeon/sketch/plan/mission.h"

#include "solver/kinds/dungeon/sketch/canvas/quota.h"

enum { COPIES_MAX = 24, TILES_PER_RIVER = 18 };

/* The tiles of one kind that could become stages: those on the map, and those still to come. */
typedef struct {
    Stage stages[COPIES_MAX];
    int count, placed; /* those on the map come first */
} Copies;

typedef struct {
    Canvas *canvas;
    const Tileset *tiles;
    Mission *mission;
    TileMask scheduled;
    int depth;                          /* of one stage's wanting another's item */
    int held[ITEMS_MAX + 1];            /* by the player, after the stages so far */
    StageMask suppliers[ITEMS_MAX + 1]; /* the stages that last gave each item */
} Composer;

bool is_barrier(const Canvas *canvas, int spot) {
    TileId tile = canvas->tiles[spot];
    if (tile <= TILE_FLOOR || !mask_has(canvas->brief.gates, tile) ||
        mask_has(canvas->traits.warping, tile))
        return false;
    return mask_has(canvas->brief.locks | canvas->brief.terrain | canvas->brief.halls |
                        canvas->traits.pushable,
                    tile) ||
           open_around(canvas, spot) == 2;
}

/* Of a river or a double door, only the first spot stands for the stage. */
static bool leads_its_kind(const Canvas *canvas, int spot) {
    TileId tile = canvas->tiles[spot];
    if (!mask_has(canvas->brief.gates, tile))
        return true;
    if (mask_has(canvas->traits.warping, tile))
        return canvas_find(canvas, mask_of(tile), NOWHERE) == spot;
    return is_barrier(canvas, spot) && canvas->tiles[spot - 1] != tile &&
           canvas->tiles[spot - canvas->stride] != tile;
}

static int count_stages(const Mission *mission, TileId tile, const Rule *rule, bool placed) {
    int count = 0;
    for (int i = 0; i < mission->count; i++)
        count += mission->stages[i].tile == tile &&
                 (mission->stages[i].spot != NOWHERE) == placed &&
                 (!rule || mission->stages[i].rule == rule);
    return count;
}

static bool has_stage_at(const Mission *mission, int spot) {
    for (int i = 0; i < mission->count; i++)
        if (mission->stages[i].spot == spot)
            return true;
    return false;
}

static void add_copy(Copies *copies, Stage stage) {
    if (copies->count < COPIES_MAX)
        copies->stages[copies->count++] = stage;
}

/* Those on the map that are no stages yet. */
static void find_copies(const Composer *composer, TileId tile, Copies *copies) {
    const Canvas *canvas = composer->canvas;
    const Mission *mission = composer->mission;
    copies->count = 0;
    for (int spot = NOWHERE;
         copies->count < COPIES_MAX && (spot = canvas_find(canvas, mask_of(tile), spot));)
        if (leads_its_kind(canvas, spot) && !has_stage_at(mission, spot))
            add_copy(copies, (Stage){.tile = tile, .spot = spot});
    copies->placed = copies->count;
}

/* Adds those still to come. It asks for no more than `least` in all, unless a rule does. */
static void plan_copies(const Composer *composer, TileId tile, int least, Copies *copies) {
    const Canvas *canvas = composer->canvas;
    const Mission *mission = composer->mission;
    for (const Rule *rule = NULL; (rule = quota_next(canvas, rule));) {
        if (rule->tiles[0] != tile)
            continue;
        int promised = rule->has_region ? count_stages(mission, tile, rule, false)
                                        : count_stages(mission, tile, NULL, false) + copies->count -
                                              copies->placed;
        int wanted = int_max(quota_missing(canvas, rule) - promised, least - copies->count);
        for (wanted = int_min(int_min(wanted, COPIES_MAX), quota_spare(canvas, rule) - promised);
             wanted > 0; wanted--)
            add_copy(copies, (Stage){.tile = tile, .rule = rule});
    }
}

static bool add_stage(Composer *composer, Stage stage);

static bool add_giver(Composer *composer, ItemId item) {
    Canvas *canvas = composer->canvas;
    Copies copies;
    for (int least = 0; least <= 1; least++) {
        MASK_EACH (giver, tiles_giving(composer->tiles, item) & canvas->problem->palette) {
            find_copies(composer, giver, &copies);
            plan_copies(composer, giver, least, &copies);
            if (copies.count)
                return add_stage(composer,
                                 copies.stages[random_below(canvas->random, copies.count)]);
        }
    }
    return false;
}

/* Adds the stages that give the player enough of an item. False if there are too few. */
static bool supply(Composer *composer, ItemId item, int amount, StageMask *openers) {
    StageMask fresh = 0;
    while (item && composer->held[item] < amount && add_giver(composer, item))
        fresh |= stage_bit(composer->mission->count - 1);
    composer->suppliers[item] = fresh ? fresh : composer->suppliers[item];
    *openers |= composer->suppliers[item];
    return !item || composer->held[item] >= amount;
}

static void trade(Composer *composer, const Tile *tile) {
    composer->held[tile->spends] -= tile->amount.spends;
    composer->held[tile->accepts] -= tile->amount.accepts;
    composer->held[tile->drops] = 0;
    composer->held[tile->gives] += tile->amount.gives;
    composer->held[tile->toggles] = 1;
}

/* A goal that is a gate can be passed empty-handed, and what it accepts may lie behind it. */
static bool is_paid_later(const Canvas *canvas, const Stage *stage) {
    return !stage->returns_to &&
           mask_has(canvas->brief.gates & canvas->traits.goals & canvas->traits.accepting,
                    stage->tile);
}

/* A gate that nothing can open is left out, unless it is there already. */
static bool add_stage(Composer *composer, Stage stage) {
    enum { DEEPEST = 8 };
    const Tile *tile =
        &composer->tiles->tiles[is_paid_later(composer->canvas, &stage) ? TILE_FLOOR : stage.tile];
    bool gate = mask_has(composer->canvas->brief.gates, stage.tile) && !stage.returns_to;
    Mission *mission = composer->mission;
    if (composer->depth == DEEPEST)
        return false;
    composer->depth++;
    bool opened = supply(composer, tile->needs, tile->amount.needs, &stage.openers);
    opened &= supply(composer, tile->spends, tile->amount.spends, &stage.openers);
    supply(composer, tile->accepts, tile->amount.accepts, &stage.openers);
    composer->depth--;
    if (mission->count >= STAGES_MAX - !tile->exit || (!opened && !stage.spot))
        return false;
    int index = mission->count++;
    for (int i = 0; i < index; i++)
        if ((stage.openers & stage_bit(i)) && !mission->stages[i].opens)
            mission->stages[i].opens = index;
    mission->stages[index] = stage;
    mission->gates |= gate ? stage_bit(index) : 0;
    mission->unplaced |= stage.spot ? 0 : stage_bit(index);
    mission->ends |= tile->goal || tile->exit ? stage_bit(index) : 0;
    trade(composer, tile);
    if (gate && tile->gives)
        composer->suppliers[tile->gives] = stage_bit(index);
    return true;
}

/* The fewest copies that have to bar the way. A pool that is pinned may lie where it can't, so some
 * sketches add a river of their own. */
static int copies_needed(const Canvas *canvas, TileId tile, int placed) {
    if (!mask_has(canvas->brief.asked, tile))
        return 0;
    if (mask_has(canvas->traits.warping, tile))
        return 2;
    bool doubts = mask_has(canvas->brief.terrain, tile) && !canvas->mending && canvas->attempt % 2;
    return doubts ? placed + 1 : 1;
}

/* How many stages the copies of a tile make. The rest widen a river, or become scenery. */
static int stages_wanted(const Canvas *canvas, TileId tile, const Copies *copies) {
    int placed = copies->placed, must = brief_must(canvas->problem, tile);
    if (mask_has(canvas->traits.warping, tile))
        return placed ? 1 : int_max(1, copies->count - 1);
    if (mask_has(canvas->brief.terrain, tile) && !canvas->mending && !canvas->small)
        must = int_max(must, 1 + copies->count / TILES_PER_RIVER);
    if (mask_has(canvas->brief.terrain, tile) ||
        (mask_has(canvas->brief.gates, tile) && !mask_has(canvas->brief.locks, tile)))
        return int_max(int_max(placed, copies_needed(canvas, tile, placed)), int_max(1, must));
    return copies->count;
}

/* What a play is held to pass if this tile has to come first: itself, or the gate that it opens. */
static TileId enforcer_of(const Canvas *canvas, TileId tile) {
    const Tileset *tiles = &canvas->problem->level->tiles;
    TileMask opened = canvas->brief.locks & opened_by(tiles, tile);
    return mask_has(canvas->brief.gates, tile) || !mask_any(opened) ? tile : mask_first(opened);
}

static void schedule(Composer *composer, TileId tile) {
    Canvas *canvas = composer->canvas;
    const Tile *kind = &composer->tiles->tiles[tile];
    if (mask_has(composer->scheduled, tile))
        return;
    composer->scheduled |= mask_of(tile);
    TileMask with_givers = mask_of(tile) | keys_to(composer->tiles, tile) |
                           mask_if(!is_paid_later(canvas, &(Stage){.tile = tile}),
                                   tiles_giving(composer->tiles, kind->accepts));
    MASK_EACH (earlier, brief_earlier(canvas->problem, with_givers))
        if (mask_has(canvas->brief.gates | canvas->traits.goals, enforcer_of(canvas, earlier)))
            schedule(composer, enforcer_of(canvas, earlier));
    Copies copies;
    find_copies(composer, tile, &copies);
    plan_copies(composer, tile, copies_needed(canvas, tile, copies.placed), &copies);
    copies.count = int_min(copies.count, stages_wanted(canvas, tile, &copies) -
                                             count_stages(composer->mission, tile, NULL, false));
    while (copies.count > 0) {
        Stage *chosen = &copies.stages[random_below(canvas->random, copies.count)];
        add_stage(composer, *chosen);
        *chosen = copies.stages[--copies.count];
    }
    if (*kind->warps) /* stairs down and stairs up are one gate */
        composer->scheduled |= mask_of(brief_far_end(canvas->problem, tile));
}

/* Gates with no way back come first, when the player has nothing to leave behind, and so do
 * gatehouses; then warps, which would lead round any lock before them. Of the rest, the nearer
 * comes first if it is there. */
static void schedule_gates(Composer *composer) {
    Canvas *canvas = composer->canvas;
    int start = composer->mission->stages[0].spot, across = canvas->width + canvas->height;
    for (TileMask left = canvas->brief.gates & ~canvas->brief.openers; mask_any(left);
         left &= ~composer->scheduled) {
        Lot next = {0};
        MASK_EACH (tile, left) {
            int spot = canvas_find(canvas, mask_of(tile), NOWHERE);
            int turn = spot && start ? spots_apart(canvas, start, spot) : 0;
            turn += random_below(canvas->random, spot && start ? across / 2 + 1 : across);
            turn -= mask_has(canvas->brief.final | canvas->brief.halls, tile) ? 4 * across
                    : mask_has(canvas->traits.warping, tile)                  ? 2 * across
                                                                              : 0;
            lot_offer(&next, canvas->random, tile, turn, 1);
        }
        schedule(composer, (TileId)next.spot);
    }
}

static void schedule_returns(Composer *composer) {
    for (int i = 1, count = composer->mission->count; i < count; i++) {
        const Stage *gate = &composer->mission->stages[i];
        if (is_paid_later(composer->canvas, gate))
            add_stage(composer, (Stage){.tile = gate->tile, .spot = gate->spot, .returns_to = i});
    }
}

static void add_end(Composer *composer, TileMask ends, TileId usual) {
    const Canvas *canvas = composer->canvas;
    Stage stage = {.tile = usual, .spot = canvas_find(canvas, ends, NOWHERE)};
    for (const Rule *rule = NULL; !stage.spot && !stage.rule && (rule = quota_next(canvas, rule));)
        if (mask_has(ends, rule->tiles[0]) && quota_missing(canvas, rule))
            stage = (Stage){.tile = rule->tiles[0], .rule = rule};
    stage.tile = stage.spot ? canvas->tiles[stage.spot] : stage.tile;
    add_stage(composer, stage);
}

StageMask mission_gates_before(const Mission *mission, const Canvas *canvas, TileId tile) {
    StageMask gates = 0;
    MASK_EACH (earlier, brief_earlier(canvas->problem, mask_of(tile))) {
        TileId enforcer = enforcer_of(canvas, earlier);
        int stage = 0;
        while (stage < mission->count && mission->stages[stage].tile != enforcer)
            stage++;
        gates |= stage < mission->count && enforcer != tile ? stage_bit(stage) : 0;
    }
    return gates & mission->gates;
}

/* What opens the locks of a gatehouse has to lie beyond it, or they would be a way round. */
static void keep_keys_behind(const Canvas *canvas, int gatehouse, Mission *mission) {
    StageMask gate = 0;
    for (Stage *stage = mission->stages; stage < mission->stages + mission->count; stage++) {
        stage->within |= mask_has(canvas->brief.beyond, stage->tile) ? gate : 0;
        gate |= stage->spot == gatehouse && !stage->returns_to
                    ? stage_bit((int)(stage - mission->stages))
                    : 0;
    }
}

static void relate_stages(const Canvas *canvas, Mission *mission) {
    const Tileset *tiles = &canvas->problem->level->tiles;
    StageMask no_way_back = 0;
    for (int i = 0; i < mission->count; i++) {
        Stage *stage = &mission->stages[i];
        ItemId item = stage->opens ? tiles->tiles[mission->stages[stage->opens].tile].spends : 0;
        int spenders = 0;
        for (int other = 0; item && other < mission->count; other++)
            spenders += tiles->tiles[mission->stages[other].tile].spends == item;
        stage->fungible = spenders > 1;
        stage->after = mission_gates_before(mission, canvas, stage->tile) & stages_before(i);
        stage->within = stage->returns_to ? 0 : no_way_back;
        if (!mask_has(canvas->brief.locks, stage->tile)) /* it can be entered empty-handed */
            stage->within |= stage->after & stage->openers;
        no_way_back |=
            mask_has(canvas->brief.final, stage->tile) ? stage_bit(i) & mission->gates : 0;
    }
    /* The way out is in the lair of the last goal, unless a leg lies between them. */
    Stage *exit = &mission->stages[mission->count - 1];
    exit->with_last = mission->count > 2 && !exit->spot && exit[-1].tile != TILE_ALTAR &&
                      !(exit->rule && exit->rule->has_region) &&
                      mask_has(canvas->traits.exits, exit->tile) &&
                      mask_has(canvas->traits.goals & ~canvas->brief.gates, exit[-1].tile);
}

void mission_compose(Canvas *canvas, Mission *mission) {
    const Tileset *tiles = &canvas->problem->level->tiles;
    Composer composer = {.canvas = canvas, .tiles = tiles, .mission = mission};
    mission->count = 0;
    mission->gates = mission->unplaced = mission->ends = 0;
    for (int item = 1; item <= tiles->item_count; item++)
        composer.held[item] = tiles->holding[item];
    add_end(&composer, canvas->traits.starts, TILE_START);
    if (mission->count != 1) { /* a start that wants something is beyond planning */
        *mission = (Mission){0};
        return;
    }
    schedule_gates(&composer);
    schedule_returns(&composer);
    MASK_EACH (goal, canvas->traits.goals & canvas->problem->palette)
        schedule(&composer, goal);
    if (mask_any(canvas->traits.exits))
        add_end(&composer, canvas->traits.exits, TILE_EXIT);
    relate_stages(canvas, mission);
    mission->before_rewards = 0;
    MASK_EACH (reward, canvas->brief.rewards)
        mission->before_rewards |= mission_gates_before(mission, canvas, reward);
    int gatehouse = find_gatehouse(canvas);
    if (gatehouse)
        keep_keys_behind(canvas, gatehouse, mission);
}

int mission_least_walk(const Mission *mission, const Canvas *canvas, int first, int second) {
    const int *legs = canvas->brief.lengths.legs;
    TileId from = mission->stages[first].tile, to = mission->stages[second].tile;
    bool to_exit = second == mission->count - 1;
    if (first == 0 && to == TILE_GEM)
        return legs[0];
    if (from == TILE_ALTAR && to_exit)
        return legs[2];
    if (from == TILE_GEM && to == TILE_ALTAR && mission->stages[first].opens == second)
        return legs[1] * 2 / int_max(2, stages_count(mission->ends));
    if (first == 0 && to_exit && mission->count == 2 + stages_count(mission->gates))
        return legs[0];
    return canvas->brief.spaced ? brief_least_apart(canvas->problem, from, to) : 0;
}
