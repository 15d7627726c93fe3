#include "solver/kinds/dungeon/sketch/anneal.h"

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
static bool fill_pockets(Annealer *annealer) {
    const Canvas *canvas = annealer->canvas;
    for (int spot = 0; spot < canvas->size; spot++) {
        if (annealer->from_start[spot] != UNSEEN)
            continue;
        if (canvas->holds[spot] != LOOSE && canvas->connected)
            return false;
        if (!canvas->symmetry)
            anneal_set(annealer, spot, TILE_WALL);
    }
    return true;
}

static bool altar_has_room(const Annealer *annealer) {
    const Canvas *canvas = annealer->canvas;
    return is_open(canvas, annealer->altar) &&
           !(canvas->hall &&
             has_tile_near(&canvas->grid, grid_point(&canvas->grid, annealer->altar), TILE_WALL,
                           ALTAR_CLEARANCE));
}

/* The steps that are lacking with the gem in the best place for it. */
static int quest_shortfall(Annealer *annealer) {
    Canvas *canvas = annealer->canvas;
    int reached = flood(canvas, annealer->altar, annealer->from_altar), least = FAR / 4;
    int last_leg = annealer->from_altar[annealer->exit];
    for (int i = 1; i < reached; i++) {
        int spot = canvas->queue[i];
        int shortfall = lengths_shortfall(&annealer->wanted, annealer->from_start[spot],
                                          annealer->from_altar[spot], last_leg);
        if (shortfall < least && annealer->gem_places[spot])
            least = int_min(
                least, shortfall + (canvas->nook ? int_max(0, 3 - walls_around(canvas, spot)) : 0));
    }
    return least + int_max(0, annealer->wanted.legs[2] - last_leg);
}

/* The dead ends that are too few or too many, and the patterns that are forbidden. */
static int shape_faults(const Annealer *annealer) {
    const Canvas *canvas = annealer->canvas;
    Problem *problem = canvas->problem;
    int faults = 0;
    if (range_is_bounded(annealer->dead_ends))
        faults = range_distance(annealer->dead_ends, /* less the one that the gem will take */
                                count_dead_ends(canvas) - (annealer->altar && canvas->nook));
    VEC_EACH (const Rule, rule, &problem->level->rules) {
        if (dungeon_rule_is(rule, &RULE_FORBID) && problem_in_force(problem, rule)) {
            faults += count_forbidden(rule, &problem->level->tiles, &canvas->grid);
            problem->steps += canvas->size;
        }
    }
    return faults;
}

int anneal_cost(Annealer *annealer) {
    Canvas *canvas = annealer->canvas;
    if (annealer->altar && !altar_has_room(annealer))
        return FAR;
    int open = 0;
    for (int spot = 0; spot < canvas->size; spot++) {
        annealer->from_start[spot] = annealer->from_altar[spot] =
            is_open(canvas, spot) ? UNSEEN : SHUT;
        open += is_open(canvas, spot);
    }
    int reached = flood(canvas, annealer->start, annealer->from_start);
    int route = annealer->from_start[annealer->exit];
    if (route < 0 || (annealer->altar && annealer->from_start[annealer->altar] < 0) ||
        (reached < open && !fill_pockets(annealer)))
        return FAR;
    int shortfall = annealer->altar ? quest_shortfall(annealer)
                                    : int_max(0, annealer->wanted.legs[0] - route) +
                                          range_distance(annealer->wanted.route, route);
    return STEP_COST * shortfall + SHAPE_COST * shape_faults(annealer) +
           range_distance(canvas->walls, annealer->walls);
}

/* Says whether the rules were met. */
static bool anneal(Annealer *annealer) {
    int cost = anneal_cost(annealer), record = cost, patience = PATIENCE * annealer->canvas->size;
    for (int idle = 0; cost > 0 && cost < FAR && idle < patience && anneal_may_go_on(annealer);
         idle++) {
        int bearable = cost + anneal_tolerance(annealer, WARMTH_PERCENT);
        int after = anneal_move(annealer) ? anneal_cost(annealer) : FAR;
        if (after <= bearable &&
            (annealer->canvas->small || annealer->flipped.count <= LARGEST_MOVE))
            cost = after;
        else
            anneal_take_back(annealer);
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

void anneal_sketch(Canvas *canvas) {
    int altar = find_only(canvas, mask_of(TILE_ALTAR));
    int gem = altar ? find_only(canvas, mask_of(TILE_GEM)) : NOWHERE;
    Annealer annealer = {.canvas = canvas,
                         .wanted = lengths_wanted(canvas),
                         .dead_ends = problem_range(canvas->problem, "dead-ends"),
                         .start = find_only(canvas, canvas->traits.starts),
                         .exit = find_only(canvas, canvas->traits.exits),
                         .altar = altar};
    if (!annealer.start || !annealer.exit || annealer.start + annealer.exit >= FAR)
        return;
    if (altar && (!gem || altar + gem >= FAR)) { /* such legs are left to luck; shape is not */
        annealer.wanted = (Lengths){.route = {0, RANGE_OPEN}};
        annealer.altar = gem = NOWHERE;
    }
    if (gem) {
        canvas_remove(canvas, gem);
        canvas_remove(canvas, annealer.altar);
    }
    hold_only_required(canvas);
    canvas->connected = problem_find(canvas->problem, &RULE_CONNECTED.type);
    annealer.gem_places = places_for(canvas, TILE_GEM, gem, 0);
    annealer.altar_places = places_for(canvas, TILE_ALTAR, annealer.altar, canvas->hall);
    annealer.walls = grid_count(&canvas->grid, TILE_WALL);
    annealer.from_start = NEW(int, 2 * canvas->size);
    annealer.from_altar = annealer.from_start + canvas->size;
    annealer.drawn = grid_copy(&canvas->grid);
    if (anneal(&annealer) && annealer.moves > 0)
        anneal_smooth(&annealer);
    if (gem)
        canvas_place(canvas, annealer.altar, TILE_ALTAR);
    hold_only_required(canvas);
    place_quest(canvas);
    free(annealer.gem_places);
    free(annealer.altar_places);
    free(annealer.from_start);
    grid_free(&annealer.drawn);
    VEC_FREE(&annealer.flipped);
}
