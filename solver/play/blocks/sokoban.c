#include "solver/play/blocks/sokoban.h"

#include "solver/play/blocks/frozen.h"
#include "solver/play/traits.h"

typedef struct {
    bool known;
    int cost;
    Text moves;
} Answer;

struct Sokoban {
    Grid plan;
    Warehouse house;
    PushQuestion question;
    Answer answers[SOKOBAN_METRICS];
};

int sokoban_plan_of(const Tile *tile, bool win_by_goals) {
    if (tile->solid || tile->deadly)
        return tile->goal || tile->pushable ? NOT_SOKOBAN : 0;
    Tile rest = *tile;
    rest.goal &= !tile->plate;
    rest.plate = rest.exit = false;
    if (rest.pit || !tile_bears_block(&rest) || (tile->exit && (tile->plate || tile->pushable)))
        return NOT_SOKOBAN;
    if (tile->exit)
        return win_by_goals ? PLAN_OPEN : PLAN_OPEN | PLAN_EXIT;
    return PLAN_FLOOR | (tile->goal ? PLAN_TARGET : 0) | (tile->pushable ? PLAN_BLOCK : 0);
}

/* A zeroed Grid if the map is no Sokoban level. */
static Grid plan_of_map(const Tileset *tiles, const Grid *map, bool win_by_goals) {
    uint8_t plans[LIMIT_TILES];
    int all = 0, needed = PLAN_BLOCK | (win_by_goals ? PLAN_TARGET : PLAN_EXIT);
    MASK_EACH (tile, mask_of_grid(map)) {
        int plan = sokoban_plan_of(&tiles->tiles[tile], win_by_goals);
        if (plan == NOT_SOKOBAN)
            return (Grid){0};
        plans[tile] = (uint8_t)plan;
        all |= plan;
    }
    if ((all & needed) != needed)
        return (Grid){0};
    Grid plan = grid_copy(map);
    for (int cell = 0; cell < grid_area(map); cell++)
        plan.cells[cell] = plans[map->cells[cell]];
    return plan;
}

Sokoban *sokoban_open(const Tileset *tiles, const Grid *map, Point start, bool win_by_goals,
                      Job *job) {
    Sokoban *sokoban = NEW(Sokoban, 1);
    sokoban->plan = plan_of_map(tiles, map, win_by_goals);
    sokoban->question =
        (PushQuestion){.to_exit = !win_by_goals, .work_limit = INT64_MAX, .job = job};
    int footing = sokoban->plan.cells ? grid_get(&sokoban->plan, start) : 0;
    if ((footing & (PLAN_OPEN | PLAN_BLOCK)) == PLAN_OPEN &&
        warehouse_build(&sokoban->house, &sokoban->plan, grid_cell(map, start)))
        return sokoban;
    grid_free(&sokoban->plan);
    free(sokoban);
    return NULL;
}

static void forget_answers(Sokoban *sokoban) {
    for (int metric = 0; metric < SOKOBAN_METRICS; metric++) {
        text_free(&sokoban->answers[metric].moves);
        sokoban->answers[metric] = (Answer){0};
    }
}

void sokoban_set_position(Sokoban *sokoban, Point player, const PointList *blocks) {
    Warehouse *house = &sokoban->house;
    uint8_t *plan = sokoban->plan.cells;
    forget_answers(sokoban);
    for (int i = 0; i < house->block_count; i++)
        plan[house->cells[house->blocks[i]]] &= (uint8_t)~PLAN_BLOCK;
    VEC_EACH (const Point, block, blocks)
        plan[grid_cell(&sokoban->plan, *block)] |= PLAN_BLOCK;
    warehouse_arrange(house, &sokoban->plan, grid_cell(&sokoban->plan, player));
}

void sokoban_close(Sokoban *sokoban) {
    if (!sokoban)
        return;
    forget_answers(sokoban);
    warehouse_free(&sokoban->house);
    grid_free(&sokoban->plan);
    free(sokoban);
}

int sokoban_solve(Sokoban *sokoban, SokobanMetric metric, Text *moves) {
    Answer *answer = &sokoban->answers[metric], *other = &sokoban->answers[!metric];
    if (!answer->known && other->known && other->cost == SOKOBAN_NO_WIN)
        answer = other;
    if (!answer->known) {
        sokoban->question.metric = metric;
        answer->cost = push_search(&sokoban->house, sokoban->question, &answer->moves);
        answer->known = answer->cost != SOKOBAN_GAVE_UP;
    }
    if (moves)
        text_add(moves, text_string(&answer->moves));
    return answer->cost;
}

/* Marks the cells of the blocks that can get to a target, and of the targets that one can get to.
 */
static void mark_hopeful(const Warehouse *house, Grid *hopeful) {
    for (int i = 0; i < house->block_count; i++) {
        Square block = house->blocks[i];
        hopeful->cells[house->cells[block]] |= house->live[block] ? PLAN_BLOCK : 0;
        for (int target = 0; target < house->target_count; target++)
            if (house->pushes[block * house->block_count + target] != NO_PUSHES)
                hopeful->cells[house->cells[house->targets[target]]] |= PLAN_TARGET;
    }
}

void sokoban_hopeless(Sokoban *sokoban, PointList *blocks, PointList *targets) {
    const Warehouse *house = &sokoban->house;
    const Grid *plan = &sokoban->plan;
    if (house->block_count < house->target_count)
        return;
    Grid hopeful = grid_new(plan->width, plan->height, 0);
    mark_hopeful(house, &hopeful);
    IntList frozen = {0};
    frozen_at_start(house, &frozen);
    VEC_EACH (int, square, &frozen)
        hopeful.cells[house->cells[*square]] = 0;
    bool spares =
        grid_count(plan, PLAN_FLOOR | PLAN_BLOCK) > grid_count(plan, PLAN_FLOOR | PLAN_TARGET);
    for (int cell = 0; cell < grid_area(plan); cell++) {
        int holds = plan->cells[cell] & (PLAN_BLOCK | PLAN_TARGET);
        if (holds == PLAN_BLOCK && !hopeful.cells[cell] && !spares)
            VEC_PUSH(blocks, grid_point(plan, cell));
        if (holds == PLAN_TARGET && !hopeful.cells[cell])
            VEC_PUSH(targets, grid_point(plan, cell));
    }
    VEC_FREE(&frozen);
    grid_free(&hopeful);
}

void sokoban_limit_work(Sokoban *sokoban, int64_t work) {
    sokoban->question.work_limit = work;
}

int64_t sokoban_work(const Sokoban *sokoban) {
    return sokoban->house.work;
}
