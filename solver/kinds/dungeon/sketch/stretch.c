#include "solver/kinds/dungeon/sketch/stretch.h"

enum {
    STEP_COST = 2, /* of a step that a leg lacks, where a wall too few or too many costs 1 */
    SHAPE_COST = 4,
    WARMTH_PERCENT = 43, /* the chance that a change for the worse by 1 is taken */
    PATIENCE = 100,      /* moves for each tile, since the last record */
    LARGEST_MOVE = 12,   /* tiles; more would wall up whole rooms, and leave the map half unused */
    UNSEEN = -1,
    SHUT = -2,
};

/* The inner loop, and so without branches. Leaves the spots reached in the canvas's queue. */
static int flood(Canvas *canvas, int source, int *distances) {
    int *queue = canvas->queue, count = 1;
    distances[queue[0] = source] = 0;
    for (int i = 0; i < count; i++) {
        int spot = queue[i], further = distances[spot] + 1;
        for (int way = 0; way < DIRECTIONS; way++) {
            int next = queue[count] = spot + canvas->offsets[way];
            bool fresh = distances[next] == UNSEEN;
            distances[next] = fresh ? further : distances[next];
            count += fresh;
        }
    }
    canvas->problem->steps += count;
    return count;
}

/* Walls up what has been cut off. False if some of that has to stay, and to be reached. */
static bool fill_pockets(Stretch *stretch) {
    const Canvas *canvas = stretch->canvas;
    for (int spot = 0; spot < canvas->size; spot++) {
        if (stretch->from_start[spot] != UNSEEN)
            continue;
        if (canvas->holds[spot] != LOOSE && canvas->connected)
            return false;
        if (!canvas->symmetry)
            stretch_set(stretch, spot, TILE_WALL);
    }
    return true;
}

static bool altar_has_room(const Stretch *stretch) {
    const Canvas *canvas = stretch->canvas;
    return is_open(canvas, stretch->altar) &&
           !(canvas->hall && has_tile_near(&canvas->grid, grid_point(&canvas->grid, stretch->altar),
                                           TILE_WALL, ALTAR_CLEARANCE));
}

/* The steps that are lacking with the gem in the best place for it. */
static int quest_shortfall(Stretch *stretch) {
    Canvas *canvas = stretch->canvas;
    int reached = flood(canvas, stretch->altar, stretch->from_altar), least = FAR / 4;
    int last_leg = stretch->from_altar[stretch->exit];
    for (int i = 1; i < reached; i++) {
        int spot = canvas->queue[i];
        int shortfall = lengths_shortfall(&stretch->wanted, stretch->from_start[spot],
                                          stretch->from_altar[spot], last_leg);
        if (shortfall < least && stretch->gem_places[spot])
            least = int_min(
                least, shortfall + (canvas->nook ? int_max(0, 3 - walls_around(canvas, spot)) : 0));
    }
    return least + int_max(0, stretch->wanted.legs[2] - last_leg);
}

/* The dead ends that are too few or too many, and the patterns that are forbidden. */
static int shape_faults(const Stretch *stretch) {
    const Canvas *canvas = stretch->canvas;
    Problem *problem = canvas->problem;
    int faults = 0;
    if (range_is_bounded(stretch->dead_ends))
        faults = range_distance(stretch->dead_ends, /* less the one that the gem will take */
                                count_dead_ends(canvas) - (stretch->altar && canvas->nook));
    VEC_EACH (const Rule, rule, &problem->level->rules) {
        if (dungeon_rule_is(rule, &RULE_FORBID) && problem_in_force(problem, rule)) {
            faults += count_forbidden(rule, &problem->level->tiles, &canvas->grid);
            problem->steps += canvas->size;
        }
    }
    return faults;
}

int stretch_cost(Stretch *stretch) {
    Canvas *canvas = stretch->canvas;
    if (stretch->altar && !altar_has_room(stretch))
        return FAR;
    int open = 0;
    for (int spot = 0; spot < canvas->size; spot++) {
        stretch->from_start[spot] = stretch->from_altar[spot] =
            is_open(canvas, spot) ? UNSEEN : SHUT;
        open += is_open(canvas, spot);
    }
    int reached = flood(canvas, stretch->start, stretch->from_start);
    int route = stretch->from_start[stretch->exit];
    if (route < 0 || (stretch->altar && stretch->from_start[stretch->altar] < 0) ||
        (reached < open && !fill_pockets(stretch)))
        return FAR;
    int shortfall = stretch->altar ? quest_shortfall(stretch)
                                   : int_max(0, stretch->wanted.legs[0] - route) +
                                         range_distance(stretch->wanted.route, route);
    return STEP_COST * shortfall + SHAPE_COST * shape_faults(stretch) +
           range_distance(canvas->walls, stretch->walls);
}

/* Says whether the rules were met. */
static bool anneal(Stretch *stretch) {
    int cost = stretch_cost(stretch), record = cost, patience = PATIENCE * stretch->canvas->size;
    for (int idle = 0; cost > 0 && cost < FAR && idle < patience && stretch_may_go_on(stretch);
         idle++) {
        int bearable = cost + stretch_tolerance(stretch, WARMTH_PERCENT);
        int after = stretch_move(stretch) ? stretch_cost(stretch) : FAR;
        if (after <= bearable && (stretch->canvas->small || stretch->flipped.count <= LARGEST_MOVE))
            cost = after;
        else
            stretch_take_back(stretch);
        idle = cost < record ? 0 : idle;
        record = int_min(record, cost);
    }
    return cost == 0;
}

/* The only such tile; NOWHERE if there is none, and FAR if there are more. */
static int find_only(const Canvas *canvas, TileMask tiles) {
    int spot = canvas_find(canvas, tiles, NOWHERE);
    return spot && canvas_find(canvas, tiles, spot) ? FAR : spot;
}

static const Rule *rule_that_places(const Canvas *canvas, TileId tile) {
    const Rule *rule = NULL;
    while ((rule = quota_next(canvas, rule)) &&
           !(rule->tiles[0] == tile && quota_missing(canvas, rule)))
        continue;
    return rule;
}

/* Where a tile that was at `old`, and has been lifted unless it is pinned, may end up. */
static bool *places_for(const Canvas *canvas, TileId tile, int old, int margin) {
    bool *places = NEW(bool, canvas->size);
    const Rule *rule = rule_that_places(canvas, tile);
    for (int spot = 0; rule && spot < canvas->size; spot++)
        places[spot] = canvas_contains(canvas, canvas_point(canvas, spot), margin) &&
                       quota_allows(canvas, rule, spot);
    places[old] = true;
    return places;
}

void stretch_sketch(Canvas *canvas) {
    int altar = find_only(canvas, mask_of(TILE_ALTAR));
    int gem = altar ? find_only(canvas, mask_of(TILE_GEM)) : NOWHERE;
    Stretch stretch = {.canvas = canvas,
                       .wanted = lengths_wanted(canvas),
                       .dead_ends = problem_range(canvas->problem, "dead-ends"),
                       .start = find_only(canvas, canvas->traits.starts),
                       .exit = find_only(canvas, canvas->traits.exits),
                       .altar = altar};
    if (!stretch.start || !stretch.exit || stretch.start + stretch.exit >= FAR)
        return;
    if (altar && (!gem || altar + gem >= FAR)) { /* such legs are left to luck; shape is not */
        stretch.wanted = (Lengths){.route = {0, RANGE_OPEN}};
        stretch.altar = gem = NOWHERE;
    }
    if (gem) {
        canvas_remove(canvas, gem);
        canvas_remove(canvas, stretch.altar);
    }
    settle_afresh(canvas);
    canvas->connected = problem_find(canvas->problem, &RULE_CONNECTED.type);
    stretch.gem_places = places_for(canvas, TILE_GEM, gem, 0);
    stretch.altar_places = places_for(canvas, TILE_ALTAR, stretch.altar, canvas->hall);
    stretch.walls = grid_count(&canvas->grid, TILE_WALL);
    stretch.from_start = NEW(int, 2 * canvas->size);
    stretch.from_altar = stretch.from_start + canvas->size;
    stretch.drawn = grid_copy(&canvas->grid);
    if (anneal(&stretch) && stretch.moves > 0)
        stretch_polish(&stretch);
    if (gem)
        canvas_place(canvas, stretch.altar, TILE_ALTAR);
    settle_afresh(canvas);
    place_quest(canvas);
    free(stretch.gem_places);
    free(stretch.altar_places);
    free(stretch.from_start);
    grid_free(&stretch.drawn);
    VEC_FREE(&stretch.flipped);
}
