#include "solver/kinds/dungeon/sketch/canvas.h"

#include <string.h>

enum { SMALL_SIDE = 16 };

static void read_rules(Canvas *canvas) {
    const Problem *problem = canvas->problem;
    const Rule *walls = problem_find(problem, &RULE_WALLS.type);
    Range asked = problem_range(problem, "walls");
    canvas->walls = walls ? walls_in_tiles(walls, &problem->pins) : asked;
    canvas->walls =
        (Range){int_max(canvas->walls.min, asked.min), int_min(canvas->walls.max, asked.max)};
    canvas->symmetry = problem_find(problem, &RULE_SYMMETRY.type);
    canvas->thick = problem_find(problem, &RULE_THICK_WALLS.type);
    canvas->nook = problem_find(problem, &RULE_GEM_NOOK.type);
    canvas->hall = problem_find(problem, &RULE_ALTAR_ROOM.type);
    canvas->connected = true;
}

Canvas canvas_new(Problem *problem, Random *random, const Grid *map, const Grid *fixed) {
    int stride = map->width + 2;
    Canvas canvas = {.problem = problem,
                     .random = random,
                     .look = (Look)problem->level->look,
                     .traits = traits_of(&problem->level->tiles),
                     .small = int_min(map->width, map->height) < SMALL_SIDE,
                     .grid = grid_new(stride, map->height + 2, FENCE),
                     .width = map->width,
                     .height = map->height,
                     .stride = stride,
                     .size = stride * (map->height + 2),
                     .offsets = {-stride, 1, stride, -1}};
    canvas.tiles = canvas.grid.cells;
    canvas.holds = memset(mem_resize(NULL, (size_t)canvas.size, 1), FIXED, (size_t)canvas.size);
    canvas.queue = mem_resize(NULL, (size_t)canvas.size, sizeof(int));
    canvas.tally = NEW(int, problem->level->rules.count);
    for (int tile = 0; tile < problem->level->tiles.count; tile++)
        canvas.passable[tile] = !mask_has(canvas.traits.blocking, tile);
    for (int y = 0, cell = 0; y < map->height; y++) {
        for (int spot = (y + 1) * stride + 1, end = spot + map->width; spot < end; spot++, cell++) {
            canvas.tiles[spot] = map->cells[cell] == TILE_FREE ? TILE_WALL : map->cells[cell];
            canvas.holds[spot] = fixed->cells[cell] == TILE_FREE ? LOOSE : FIXED;
        }
    }
    read_rules(&canvas);
    quota_count(&canvas);
    return canvas;
}

void canvas_copy_out(const Canvas *canvas, Grid *map) {
    for (int y = 0; y < map->height; y++)
        memcpy(map->cells + y * map->width, canvas->tiles + (y + 1) * canvas->stride + 1,
               (size_t)map->width);
}

void canvas_free(Canvas *canvas) {
    grid_free(&canvas->grid);
    free(canvas->holds);
    free(canvas->queue);
    free(canvas->tally);
}

void canvas_shape_images(Canvas *canvas, int spot, TileId tile, Hold hold) {
    Point images[3];
    for (int i = mirror_images(canvas->symmetry, &canvas->problem->pins, canvas_point(canvas, spot),
                               images);
         i-- > 0;) {
        int image = canvas_spot(canvas, images[i]);
        if (canvas->holds[image] >= SHAPED)
            continue;
        if (tile == TILE_WALL || is_wall(canvas, image))
            canvas->tiles[image] = tile;
        canvas->holds[image] = (uint8_t)hold;
    }
}

bool canvas_can_close(const Canvas *canvas, int spot) {
    int groups = 0;
    for (int way = 0; way < DIRECTIONS; way++) {
        int side = spot + canvas->offsets[way], turn = canvas->offsets[(way + 1) % DIRECTIONS];
        groups += is_open(canvas, side) &&
                  !(is_open(canvas, side + turn) && is_open(canvas, spot + turn));
    }
    return groups <= 1;
}

bool canvas_can_open(const Canvas *canvas, int spot) {
    if (!is_wall(canvas, spot) || canvas->holds[spot] != LOOSE || open_around(canvas, spot) == 0)
        return false;
    for (int way = 0; canvas->thick && way < DIRECTIONS; way++)
        if (is_wall(canvas, spot + canvas->offsets[way]) &&
            walls_around(canvas, spot + canvas->offsets[way]) < 3)
            return false;
    return true;
}

int *canvas_distances(Canvas *canvas, int source, TileMask blocked) {
    int *distances = mem_resize(NULL, (size_t)canvas->size, sizeof(int)), count = 0;
    bool passable[FENCE + 1] = {0};
    for (int tile = 0; tile < canvas->problem->level->tiles.count; tile++)
        passable[tile] = canvas->passable[tile] && !mask_has(blocked, tile);
    for (int spot = 0; spot < canvas->size; spot++)
        distances[spot] = FAR;
    if (source != NOWHERE) {
        distances[source] = 0;
        canvas->queue[count++] = source;
    }
    for (int i = 0; i < count; i++) {
        for (int way = 0; way < DIRECTIONS; way++) {
            int next = canvas->queue[i] + canvas->offsets[way];
            if (passable[canvas->tiles[next]] && distances[next] == FAR) {
                distances[next] = distances[canvas->queue[i]] + 1;
                canvas->queue[count++] = next;
            }
        }
    }
    canvas->queue[count] = NOWHERE;
    canvas->problem->steps += count;
    return distances;
}

int canvas_find(const Canvas *canvas, TileMask tiles, int after) {
    int first = canvas->size;
    MASK_EACH (tile, tiles & canvas->problem->palette) {
        const TileId *found = memchr(canvas->tiles + after + 1, tile, (size_t)(first - after - 1));
        first = found ? (int)(found - canvas->tiles) : first;
    }
    return first < canvas->size ? first : NOWHERE;
}

Point canvas_random_point(Canvas *canvas, int margin) {
    int left = int_min(margin, (canvas->width - 1) / 2),
        top = int_min(margin, (canvas->height - 1) / 2);
    int x = random_between(canvas->random, left, canvas->width - 1 - left);
    return (Point){x, random_between(canvas->random, top, canvas->height - 1 - top)};
}

void lot_offer(Lot *lot, Random *random, int spot, int shortfall, int tickets) {
    if (lot->spot != NOWHERE && shortfall > lot->shortfall)
        return;
    if (lot->spot == NOWHERE || shortfall < lot->shortfall)
        *lot = (Lot){spot, shortfall, 0};
    lot->tickets = int_min(lot->tickets + tickets, NUMBER_MAX);
    if (random_below(random, lot->tickets) < tickets)
        lot->spot = spot;
}
