/* Making the way through a texture as long as the rules want. A wall is put across the shortest
 * way; if that parts the map, it is joined again somewhere else. What is no worse is kept, so the
 * loops go first, which also leaves chokepoints for locks. */
#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/kinds/dungeon/textures/passes.h"
#include "solver/play/traits.h"

enum { NO_CELL = -1, UNSEEN = -1, WALL_LENGTH_MAX = 10, CHOKEPOINT_WORTH = 6 };

typedef struct {
    Weave *weave;
    int start, exit; /* cells, or NO_CELL where the choice is free */
    Range length;
    int chokepoints;
    bool errands; /* the route goes to other places on its way */

    int *steps;
    IntList order; /* of the last flood */
    IntList way;   /* the longest that the ends allow */
} Routing;

static int flood(Routing *routing, int source) {
    const Weave *weave = routing->weave;
    VEC_EACH (const int, cell, &routing->order)
        routing->steps[*cell] = UNSEEN;
    routing->order.count = routing->steps[source] = 0;
    VEC_PUSH(&routing->order, source);
    for (int i = 0; i < routing->order.count; i++)
        for (Direction way = NORTH; way < DIRECTIONS; way++) {
            int cell = routing->order.items[i], next = grid_neighbour(&weave->cells, cell, way);
            if (next < 0 || routing->steps[next] != UNSEEN ||
                !weave_is_passable(weave, &weave->cells, next))
                continue;
            routing->steps[next] = routing->steps[cell] + 1;
            VEC_PUSH(&routing->order, next);
        }
    weave->problem->steps += 2 * routing->order.count;
    return routing->order.items[routing->order.count - 1];
}

static void trace_way(Routing *routing, int cell) {
    routing->way.count = 0;
    for (Direction way = NORTH; routing->steps[cell] != UNSEEN;) {
        VEC_PUSH(&routing->way, cell);
        if (routing->steps[cell] == 0)
            return;
        int next;
        while ((next = grid_neighbour(&routing->weave->cells, cell, way)) < 0 ||
               routing->steps[next] != routing->steps[cell] - 1)
            way = (way + 1) % DIRECTIONS;
        cell = next;
    }
}

/* The cells of the way that nothing leads round, well spread along it. Going along it, each
 * cell floods what lies off the way, and so learns how far ahead that comes back. */
static int count_chokepoints(Routing *routing) {
    int apart = int_max(3, routing->way.count / (2 * routing->chokepoints + 1));
    const Weave *weave = routing->weave;
    int *places = NEW(int, grid_area(&weave->cells)), ahead = 0, count = 0, last = 0;
    IntList stack = {0};
    for (int i = 0; i < routing->way.count; i++)
        places[routing->way.items[i]] = i + 1;
    for (int place = 1; place < routing->way.count; place++) {
        if (ahead <= place && place - last >= apart) {
            count++;
            last = place;
        }
        for (VEC_PUSH(&stack, routing->way.items[place - 1]); stack.count;) {
            int cell = stack.items[--stack.count];
            for (Direction way = NORTH; way < DIRECTIONS; way++) {
                int next = grid_neighbour(&weave->cells, cell, way);
                if (next < 0 || !weave_is_passable(weave, &weave->cells, next))
                    continue;
                if (!places[next])
                    VEC_PUSH(&stack, next);
                ahead = int_max(ahead, places[next]);
                places[next] = places[next] ? places[next] : UNSEEN;
            }
        }
    }
    weave->problem->steps += 2 * routing->order.count;
    VEC_FREE(&stack);
    free(places);
    return count;
}

/* Sets the way, and returns how far it is from what is wanted. */
static int measure(Routing *routing) {
    int from = routing->start != NO_CELL ? routing->start : routing->exit;
    if (from == NO_CELL) {
        int any = routing->weave->home;
        if (!weave_is_passable(routing->weave, &routing->weave->cells, any))
            any = grid_find(&routing->weave->cells, OPEN);
        if (any < 0)
            return INT32_MAX;
        from = flood(routing, any);
    }
    int farthest = flood(routing, from);
    trace_way(routing,
              routing->start != NO_CELL && routing->exit != NO_CELL ? routing->exit : farthest);
    if (!routing->way.count)
        return INT32_MAX;
    int lacking = routing->chokepoints ? routing->chokepoints - count_chokepoints(routing) : 0;
    return range_distance(routing->length, routing->way.count - 1) +
           CHOKEPOINT_WORTH * int_max(0, lacking);
}

/* Adds the run of cells like `cell` that goes on from it one way, as facts that turn them over.
 * False if it is too long, or has a cell that is held. */
static bool add_run(const Weave *weave, int cell, Direction way, IntList *facts) {
    int value = weave->cells.cells[cell];
    while ((cell = grid_neighbour(&weave->cells, cell, way)) >= 0 &&
           weave->cells.cells[cell] == value) {
        if (weave->held[cell] || facts->count >= WALL_LENGTH_MAX)
            return false;
        VEC_PUSH(facts, fact_of(cell, value == OPEN));
    }
    return cell >= 0 || value == OPEN;
}

/* A wall across the way, or with `gap` one that leaves a tile to pass by; or a cut through the rock
 * beside it. The shortest of a few. */
static void choose_stroke(Routing *routing, const IntList *way, bool digging, bool gap,
                          IntList *best) {
    enum { CHOICES = 4 };
    Weave *weave = routing->weave;
    IntList facts = {0};
    best->count = 0;
    for (int i = 0; i < CHOICES; i++) {
        int cell = way->items[random_below(weave->random, way->count)];
        Direction across = (Direction)random_below(weave->random, DIRECTIONS);
        cell = digging ? grid_neighbour(&weave->cells, cell, across) : cell;
        if (cell < 0 || weave->held[cell] || (weave->cells.cells[cell] == SOLID) != digging)
            continue;
        facts.count = 0;
        VEC_PUSH(&facts, fact_of(cell, !digging && !gap));
        if (add_run(weave, cell, across, &facts) &&
            add_run(weave, cell, direction_opposite(across), &facts) && facts.count > gap &&
            (!best->count || facts.count < best->count)) {
            VEC_FREE(best);
            VEC_COPY(best, &facts);
        }
    }
    VEC_FREE(&facts);
}

/* False if the map is not one piece afterwards, or is as it was. */
static bool make_stroke(Weave *weave, const IntList *facts, int boldness) {
    enum { ROUNDS = 2 };
    Rect changed;
    if (!try_facts(weave, facts, boldness, &changed))
        return false;
    bool parted = pieces_gained(weave, changed) > 0;
    weave_keep(weave);
    VEC_EACH (const int, fact, facts)
        weave->held[fact_cell(*fact)] = true;
    bool whole = !parted || connect_weave(weave, ROUNDS);
    VEC_EACH (const int, fact, facts)
        weave->held[fact_cell(*fact)] = false;
    return whole;
}

static void go_back_to(Weave *weave, const Grid *cells) {
    for (int cell = 0; cell < grid_area(cells); cell++)
        if (weave->cells.cells[cell] != cells->cells[cell])
            weave_force(weave, cell, cells->cells[cell]);
    weave_keep(weave);
    weave->problem->steps += grid_area(cells) / 8;
}

static int find_fixed(const Weave *weave, TileMask tiles) {
    PointList found = find_tiles(weave->fixed, tiles & weave->problem->palette);
    int cell = found.count ? grid_cell(weave->fixed, found.items[0]) : NO_CELL;
    VEC_FREE(&found);
    return cell;
}

/* An errand to a gem and an altar makes the route longer than the way through, by what can only be
 * guessed here; later attempts count on less. */
static void read_rules(Routing *routing, int attempt) {
    const Problem *problem = routing->weave->problem;
    Traits traits = traits_of(&problem->level->tiles);
    routing->start = find_fixed(routing->weave, traits.starts);
    routing->exit = find_fixed(routing->weave, traits.exits);
    Range route = problem_range(problem, "route");
    routing->errands =
        mask_any(problem->palette & (traits.goals | traits.spending | traits.needing));
    int least = int_min(route.min, grid_area(&problem->pins));
    least = routing->errands ? least * int_min(4 + attempt % 8, 10) / 10 : least;
    int legs[LEGS_MAX];
    legs_to_aim_at(problem, legs);
    least = int_max(least, int_min(legs[0], grid_area(&problem->pins)) *
                               (mask_has(problem->palette, TILE_ALTAR) ? 3 : 2) / 2);
    VEC_EACH (const Rule, rule, &problem->level->rules) {
        TileId tile;
        if (!problem_in_force(problem, rule))
            continue;
        routing->chokepoints +=
            dungeon_rule_is(rule, &RULE_ORDER)
                ? rule->tile_count / 2
                : int_min(rule_must(rule, &tile), LIMIT_SIDE) + rule_is_ordering(rule);
    }
    bool both = routing->start != NO_CELL && routing->exit != NO_CELL;
    routing->length = (Range){int_min(least, route.max), both ? route.max : RANGE_OPEN};
}

static void improve(Routing *routing) {
    enum { PATIENCE = 400 };
    Weave *weave = routing->weave;
    Grid kept = grid_copy(&weave->cells);
    IntList way = {0}, facts = {0};
    int gap = measure(routing);
    VEC_COPY(&way, &routing->way);
    for (int left = PATIENCE; gap && way.count && left > 0 && !job_expired(weave->problem->job);
         left--) {
        bool fits = range_contains(routing->length, way.count - 1);
        choose_stroke(routing, &way, way.count - 1 > routing->length.max,
                      fits && random_percent(weave->random, 60), &facts);
        int now = make_stroke(weave, &facts, BOLDNESS_MAX * (PATIENCE - left) / PATIENCE)
                      ? measure(routing)
                      : INT32_MAX;
        if (now > gap) {
            go_back_to(weave, &kept);
            continue;
        }
        left = now < gap ? PATIENCE : left;
        gap = now;
        grid_overlay(&kept, &weave->cells);
        VEC_FREE(&way);
        VEC_COPY(&way, &routing->way);
    }
    VEC_FREE(&way);
    VEC_FREE(&facts);
    grid_free(&kept);
}

static bool is_unruled(const Problem *problem, TileId end) {
    VEC_EACH (const Rule, rule, &problem->level->rules)
        for (int i = 0; i < rule->tile_count && problem_in_force(problem, rule); i++)
            if (rule->tiles[i] == end && (!dungeon_rule_is(rule, &RULE_COUNT) || rule->has_region))
                return false;
    return true;
}

static void place_end(Weave *weave, int cell, TileId end) {
    if (weave->fixed->cells[cell] != TILE_FREE || !is_unruled(weave->problem, end) ||
        !mask_has(weave->problem->domains[cell], end))
        return;
    weave->fixed->cells[cell] = end;
    weave->held[cell] = true;
}

/* The way runs from its far end back to where it was measured from. */
static void place_ends(Routing *routing) {
    measure(routing);
    const IntList *way = &routing->way;
    int steps = int_min(way->count - 1, problem_range(routing->weave->problem, "route").max);
    if (steps < 1)
        return;
    int near = way->items[way->count - 1], far = way->items[way->count - 1 - steps];
    if (routing->start == NO_CELL)
        place_end(routing->weave, routing->exit == NO_CELL ? near : far, TILE_START);
    if (routing->exit == NO_CELL)
        place_end(routing->weave, far, TILE_EXIT);
}

void fit_route(Weave *weave, bool whole, int attempt) {
    int area = grid_area(&weave->cells);
    Routing routing = {weave, .steps = NEW(int, area)};
    for (int cell = 0; cell < area; cell++)
        routing.steps[cell] = UNSEEN;
    read_rules(&routing, attempt);
    bool asked = range_is_bounded(routing.length) || routing.chokepoints;
    if (asked && !weave->hollow) /* another honeycomb is cheaper than a change to this one */
        improve(&routing);
    if (!whole || (asked && (!routing.errands || routing.chokepoints)))
        place_ends(&routing);
    free(routing.steps);
    VEC_FREE(&routing.order);
    VEC_FREE(&routing.way);
}
