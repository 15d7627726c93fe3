#include "solver/kinds/dungeon/sketch/canvas/canvas.h"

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
    canvas->brief = brief_read(problem, &canvas->traits);
    if (canvas->symmetry)
        canvas->mirrors =
            mirror_images(canvas->symmetry, &problem->pins, (Point){0}, (Point[3]){0});
    canvas->connected = true;
}

Canvas canvas_new(Problem *problem, Random *random, const Grid *map, const Grid *fixed) {
    int stride = map->width + 2;
    Canvas canvas = {.problem = problem,
                     .random = random,
                     .look = (Look)problem->level->look,
                     .style = &STYLES[problem->level->look],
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
    for (int spot = NOWHERE; (spot = canvas_find(&canvas, ~mask_below(TILE_FLOOR + 1), spot));)
        canvas_tally(&canvas, spot, 1);
    return canvas;
}

Canvas canvas_copy(const Canvas *canvas) {
    Canvas copy = *canvas;
    copy.grid = grid_copy(&canvas->grid);
    copy.tiles = copy.grid.cells;
    copy.holds = mem_copy(canvas->holds, (size_t)canvas->size, 1);
    copy.queue = mem_resize(NULL, (size_t)canvas->size, sizeof(int));
    copy.tally = mem_copy(canvas->tally, (size_t)canvas->problem->level->rules.count, sizeof(int));
    VEC_COPY(&copy.screens, &canvas->screens);
    VEC_COPY(&copy.entries, &canvas->entries);
    return copy;
}

void canvas_copy_out(const Canvas *canvas, Grid *map) {
    for (int y = 0; y < map->height; y++)
        memcpy(map->cells + y * map->width, canvas->tiles + (y + 1) * canvas->stride + 1,
               (size_t)map->width);
    VEC_EACH (const Screen, screen, &canvas->screens)
        grid_set(map, canvas_point(canvas, screen->spot), screen->tile);
}

Offence canvas_check(const Canvas *canvas, const Rule *rule) {
    Grid map = grid_new(canvas->width, canvas->height, TILE_WALL);
    Offence offence = {0};
    canvas_copy_out(canvas, &map);
    dungeon_rule(rule)->check(canvas->problem->level, &map, rule, &offence);
    grid_free(&map);
    return offence;
}

void canvas_free(Canvas *canvas) {
    grid_free(&canvas->grid);
    free(canvas->holds);
    free(canvas->queue);
    free(canvas->tally);
    VEC_FREE(&canvas->screens);
    VEC_FREE(&canvas->entries);
}

void canvas_tally(Canvas *canvas, int spot, int change) {
    const RuleList *rules = &canvas->problem->level->rules;
    for (int i = 0; i < rules->count; i++)
        if (canvas_counts(canvas, &rules->items[i], canvas->tiles[spot], spot))
            canvas->tally[i] += change;
}

void canvas_screen(Canvas *canvas, int spot, TileId shown) {
    VEC_PUSH(&canvas->screens, (Screen){spot, canvas->tiles[spot]});
    canvas->tiles[spot] = shown;
}

int canvas_image(const Canvas *canvas, int spot, int mirror) {
    Point images[3];
    mirror_images(canvas->symmetry, &canvas->problem->pins, canvas_point(canvas, spot), images);
    return canvas_spot(canvas, images[mirror]);
}

void canvas_shape_images(Canvas *canvas, int spot, TileId tile, Hold hold) {
    for (int mirror = 0; mirror < canvas->mirrors; mirror++) {
        int image = canvas_image(canvas, spot, mirror);
        if (canvas->holds[image] >= SHAPED)
            continue;
        if (tile == TILE_WALL || is_wall(canvas, image))
            canvas->tiles[image] = tile;
        canvas->holds[image] = (uint8_t)hold;
    }
}

int canvas_carve_rect(Canvas *canvas, Rect rect, Hold hold) {
    int opened = 0;
    rect = rects_shared(rect, canvas_rect(canvas));
    for (int y = rect.first.y; y <= rect.last.y; y++) {
        for (int x = rect.first.x; x <= rect.last.x; x++) {
            int spot = canvas_spot(canvas, (Point){x, y});
            opened += is_wall(canvas, spot) && canvas->holds[spot] < SHAPED;
            canvas_shape(canvas, spot, TILE_FLOOR, hold);
        }
    }
    return opened;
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

bool canvas_can_wear(const Canvas *canvas, int spot, TileId beside) {
    if (!canvas_can_open(canvas, spot))
        return false;
    int edges = 0;
    for (int way = 0; way < DIRECTIONS; way++) {
        int step = canvas->offsets[way], turn = canvas->offsets[(way + 1) % DIRECTIONS];
        for (int near = spot + step, i = 0; i < 2; i++, near += turn) {
            TileId tile = canvas->tiles[near];
            if (tile > TILE_FLOOR && tile != beside && (tile != FENCE || !canvas->small))
                return false;
            edges += is_open(canvas, near) != is_open(canvas, i ? spot + turn : near + turn);
        }
        if (is_wall(canvas, spot + step) && is_open(canvas, spot + 2 * step))
            return false;
    }
    return edges == 2;
}

bool is_nook(const Canvas *canvas, int spot) {
    return (is_wall(canvas, spot) || canvas->tiles[spot] == TILE_FLOOR) &&
           walls_around(canvas, spot) == NOOK_WALLS && open_around(canvas, spot) == 1 &&
           (!is_wall(canvas, spot) || canvas_can_open(canvas, spot));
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

int canvas_warp_partner(const Canvas *canvas, int spot) {
    TileMask far = mask_of(brief_far_end(canvas->problem, canvas->tiles[spot]));
    int partner = canvas_find(canvas, far, spot);
    partner = partner ? partner : canvas_find(canvas, far, NOWHERE);
    return partner == spot ? NOWHERE : partner;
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
