#include "solver/play/guide.h"

#include "solver/play/traits.h"

enum { GUIDE_BYTES = 96 << 20, BRIDGES_MAX = 6, REFINED_NODES_MAX = 200000 };

struct Guide {
    States *real;
    Tileset tiles;
    Grid map;
    int spare_goal; /* 1 stands for the goals that take blocks, so that no play ends too soon */
    Game game;
    States states;
    Sweep sweep;
    Inflow inflow;
    Price *bounds;      /* for each node that the sweep came to */
    IntList situations; /* for each real one, the easier one, or NO_STATE until it is asked for */
};

static bool comes_from_plates(const Tileset *tiles, ItemId item) {
    for (int id = 0; item && id < tiles->count; id++)
        if (tiles->tiles[id].plate && tiles->tiles[id].gives == item)
            return true;
    return false;
}

/* Says whether that changed who may enter. */
static bool loosen(const Tileset *real, Tile *tile) {
    Tile before = *tile;
    if (tile->plate || tile->pit) {
        tile->goal = false;
        tile->gives = ITEM_NONE;
        tile->amount.gives = 0;
    }
    tile->needs = comes_from_plates(real, tile->needs) ? ITEM_NONE : tile->needs;
    tile->bars = comes_from_plates(real, tile->bars) ? ITEM_NONE : tile->bars;
    tile->crumbles &= tile->goal || tile->gives || tile->spends || tile->drops || tile->warps[0];
    tile->pushable = tile->pit = tile->plate = tile->slides = tile->carries = false;
    return tile->needs != before.needs || tile->bars != before.bars ||
           tile->crumbles != before.crumbles || before.pit || before.pushable;
}

/* False if a warp might be refused in one level and not in the other. */
static bool loosen_tiles(Guide *guide) {
    const Game *real = guide->real->game;
    TileMask uncertain = NO_TILES;
    guide->tiles = *real->tiles;
    MASK_EACH (id, real->present) {
        const Tile *tile = &real->tiles->tiles[id];
        bool loosened = loosen(real->tiles, &guide->tiles.tiles[id]);
        uncertain |=
            mask_if(loosened || (real->blocks.count && tile_bears_block(tile)), mask_of(id));
        guide->spare_goal |= tile->goal && (tile->plate || tile->pit);
    }
    MASK_EACH (id, real->present) {
        int partner = tileset_by_name(real->tiles, real->tiles->tiles[id].warps);
        if (partner >= 0 && mask_has(uncertain, partner))
            return false;
    }
    return true;
}

/* Writes the state of a real node over one of the easier level. */
static void project(Guide *guide, int node, State *state) {
    const State *real = states_load(guide->real, node);
    const Game *game = &guide->game;
    state->at = real->at;
    state->held = real->held;
    state->goals_left = game->goal_count + guide->spare_goal;
    for (int word = 0; word < words_for_bits(game->latches.count); word++)
        state->used[word] = 0;
    for (int latch = 0; latch < game->latches.count; latch++) {
        int cell = game->latches.items[latch];
        if (state_has_used(guide->real->game, real, cell)) {
            bit_set(state->used, latch);
            state->goals_left -= game->tiles->tiles[game->map->cells[cell]].goal;
        }
    }
}

static bool explore(Guide *guide) {
    guide->game = game_new(&guide->tiles, &guide->map, false);
    State first = state_new(&guide->game, (Point){0});
    project(guide, 0, &first);
    Allowance allowance = guide->real->allowance;
    allowance.bytes = GUIDE_BYTES;
    guide->states = states_new(&guide->game, first, allowance);
    guide->sweep = (Sweep){.states = &guide->states, .measures = true};
    bool whole = sweep_finish(&guide->sweep);
    guide->inflow = whole ? inflow_of(&guide->states) : (Inflow){0};
    guide->bounds = mem_resize(NULL, (size_t)guide->sweep.count, sizeof(Price));
    return !guide->states.halt;
}

static void forget(Guide *guide) {
    free(guide->bounds);
    inflow_free(&guide->inflow);
    sweep_free(&guide->sweep);
    states_free(&guide->states);
    game_free(&guide->game);
}

static bool wins(const Guide *guide, int node) {
    const Tile *tile = game_tile(&guide->game, states_place(&guide->states, node));
    return law_wins(guide->tiles.win, tile, guide->real->game->goal_count,
                    states_facts(&guide->states, node)->goals_left - guide->spare_goal);
}

/* A step off a tile that slides or carries may be part of a ride, and so costs nothing. */
static Price link_price(Guide *guide, const Query *query, int link) {
    Point from = states_place(&guide->states, link / guide->game.move_count);
    const Tile *tile = game_tile(guide->real->game, from);
    return query_price(query, &guide->states, link, tile->slides || tile->carries);
}

/* `via`, unless it is NULL, gains the link by which each node is best left. */
static void bound_backwards(Guide *guide, const Query *query, int *via) {
    Heap heap = {0};
    for (int node = 0; node < guide->sweep.count; node++) {
        guide->bounds[node] = wins(guide, node) ? 0 : PRICE_UNREACHED;
        if (guide->bounds[node] == 0)
            heap_push(&heap, (Waiting){.place = node});
    }
    while (heap.count > 0 && states_spend(guide->real, 1)) {
        Waiting next = heap_pop(&heap);
        if (next.cost != guide->bounds[next.place])
            continue;
        for (int at = guide->inflow.first[next.place]; at < guide->inflow.first[next.place + 1];
             at++) {
            int link = guide->inflow.links[at], from = link / guide->game.move_count;
            Price price = link_price(guide, query, link);
            if (price == PRICE_UNREACHED || next.cost + price >= guide->bounds[from])
                continue;
            guide->bounds[from] = next.cost + price;
            heap_push(&heap, (Waiting){.cost = next.cost + price, .place = from});
            if (via)
                via[from] = link;
        }
    }
    VEC_FREE(&heap);
}

void guide_aim(Guide *guide, const Query *query) {
    bound_backwards(guide, query, NULL);
}

/* A crack that holds in the easier level, with no more than two ways off it. */
static bool is_bridge(const Guide *guide, int cell) {
    const Game *real = guide->real->game;
    const Tile *tile = &real->tiles->tiles[real->map->cells[cell]];
    int ways = 0;
    for (Direction way = NORTH; way < DIRECTIONS; way++) {
        int next = grid_neighbour(real->map, cell, way);
        const Tile *beside = next < 0 ? NULL : &real->tiles->tiles[real->map->cells[next]];
        ways += beside && !beside->solid && !beside->deadly;
    }
    return ways <= 2 && tile->crumbles && !tile->joined && !tile_is_ride(tile) &&
           guide->game.idle[guide->map.cells[cell]];
}

/* A bridge that the easier level's route crosses twice, or -1. */
static int recrossed_bridge(Guide *guide) {
    int *via = NEW(int, guide->sweep.count), bridge = -1;
    bool *crossed = NEW(bool, grid_area(&guide->map));
    bound_backwards(guide, &(Query){0}, via);
    bool routed = !guide->real->halt && guide->bounds[0] != PRICE_UNREACHED;
    for (int node = 0; routed && bridge < 0 && !wins(guide, node);) {
        node = arc_node(guide->states.arcs[via[node]]);
        int cell = grid_cell(&guide->map, states_place(&guide->states, node));
        bridge = crossed[cell] && is_bridge(guide, cell) ? cell : -1;
        crossed[cell] = true;
    }
    free(via);
    free(crossed);
    return bridge;
}

/* The bounds are worthless while they count on a way back over a bridge that will be gone. So such
 * bridges are made to crumble again, one at a time. */
static bool refine(Guide *guide) {
    TileId fragile = (TileId)guide->tiles.count;
    if (!tileset_define(&guide->tiles, 0, "guide-bridge", "crumbles", &(Job){0}))
        return true;
    for (int round = 0; round < BRIDGES_MAX && guide->sweep.count < REFINED_NODES_MAX; round++) {
        int bridge = recrossed_bridge(guide);
        if (bridge < 0)
            break;
        forget(guide);
        guide->map.cells[bridge] = fragile;
        if (!explore(guide))
            return false;
    }
    return true;
}

static bool has_cracks(const Game *game) {
    MASK_EACH (id, game->present)
        if (game->tiles->tiles[id].crumbles)
            return true;
    return false;
}

Guide *guide_new(States *real) {
    Guide *guide = NEW(Guide, 1);
    guide->real = real;
    guide->map = grid_copy(real->game->map);
    if (!real->halt && loosen_tiles(guide) && explore(guide) &&
        (!has_cracks(real->game) || refine(guide)))
        return guide;
    guide_free(guide);
    return NULL;
}

void guide_free(Guide *guide) {
    if (!guide)
        return;
    forget(guide);
    grid_free(&guide->map);
    VEC_FREE(&guide->situations);
    free(guide);
}

Price guide_bound(Guide *guide, int node) {
    States *easier = &guide->states;
    int situation = states_situation(guide->real, node);
    while (guide->situations.count <= situation)
        VEC_PUSH(&guide->situations, NO_STATE);
    int *known = &guide->situations.items[situation];
    if (*known == NO_STATE) {
        project(guide, node, &easier->state);
        easier->loaded = NO_STATE;
        *known = states_add_situation(easier, &easier->state);
    }
    int twin = states_add_node(easier, *known, states_place(guide->real, node));
    return twin != NO_STATE && twin < guide->sweep.count ? guide->bounds[twin] : 0;
}

bool guide_may_meet(Guide *guide, const uint8_t *marks) {
    return sweep_to_meeting(&guide->states, marks, NULL, NULL) >= 0 || guide->states.halt;
}

const int *guide_distances(const Guide *guide) {
    return guide->sweep.distances;
}

const bool *guide_looked_at(const Guide *guide) {
    return guide->game.looked_at;
}
