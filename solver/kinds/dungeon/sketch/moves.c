/* The small changes that a sketch is annealed by. */
#include "solver/kinds/dungeon/sketch/anneal.h"

enum { ALTAR_MOVES_PERCENT = 5, STEPS_PER_MOVE = 8 };

static void flip(Annealer *annealer, int spot) {
    bool was_wall = is_wall(annealer->canvas, spot);
    annealer->canvas->tiles[spot] = was_wall ? TILE_FLOOR : TILE_WALL;
    annealer->walls += was_wall ? -1 : 1;
}

static void set_one(Annealer *annealer, int spot, TileId tile) {
    const Canvas *canvas = annealer->canvas;
    if (canvas->holds[spot] != LOOSE || canvas->tiles[spot] == tile)
        return;
    flip(annealer, spot);
    VEC_PUSH(&annealer->flipped, spot);
}

void anneal_set(Annealer *annealer, int spot, TileId tile) {
    const Canvas *canvas = annealer->canvas;
    set_one(annealer, spot, tile);
    if (!canvas->symmetry || canvas->holds[spot] != LOOSE)
        return;
    Point images[3];
    for (int i = mirror_images(canvas->symmetry, &canvas->problem->pins, canvas_point(canvas, spot),
                               images);
         i-- > 0;)
        set_one(annealer, canvas_spot(canvas, images[i]), tile);
}

void anneal_toggle(Annealer *annealer) {
    VEC_EACH (const int, spot, &annealer->flipped)
        flip(annealer, *spot);
}

void anneal_take_back(Annealer *annealer) {
    anneal_toggle(annealer);
    annealer->altar = annealer->altar_before;
}

bool anneal_may_go_on(const Annealer *annealer) {
    return annealer->moves % 256 != 0 || !job_expired(annealer->canvas->problem->job);
}

int anneal_tolerance(Annealer *annealer, int percent) {
    int tolerance = 0;
    while (random_percent(annealer->canvas->random, percent))
        tolerance++;
    return tolerance;
}

static bool open_if_thin(Annealer *annealer, int spot) {
    if (!is_wall(annealer->canvas, spot) || walls_around(annealer->canvas, spot) >= 2)
        return true;
    anneal_set(annealer, spot, TILE_FLOOR);
    return !is_wall(annealer->canvas, spot);
}

/* Opens the walls that the move has left thin. False if one of them is held. */
static bool erode(Annealer *annealer) {
    const Canvas *canvas = annealer->canvas;
    bool thick = true;
    for (int i = 0; canvas->thick && thick && i < annealer->flipped.count; i++) {
        int spot = annealer->flipped.items[i];
        open_if_thin(annealer, spot);
        for (int way = 0; !is_wall(canvas, spot) && way < DIRECTIONS; way++)
            thick &= open_if_thin(annealer, spot + canvas->offsets[way]);
    }
    return thick;
}

static bool move_altar(Annealer *annealer) {
    const Canvas *canvas = annealer->canvas;
    int spot = annealer->altar + canvas->offsets[random_below(canvas->random, DIRECTIONS)];
    if (!annealer->altar_places[spot])
        return false;
    annealer->altar = spot;
    Point at = canvas_point(canvas, spot);
    int reach = canvas->hall ? ALTAR_CLEARANCE : 0;
    for (int dy = -reach; dy <= reach; dy++)
        for (int dx = abs(dy) - reach; dx <= reach - abs(dy); dx++)
            if (canvas_contains(canvas, (Point){at.x + dx, at.y + dy}, 0))
                anneal_set(annealer, spot + dy * canvas->stride + dx, TILE_FLOOR);
    return erode(annealer);
}

/* A lone wall would be eroded at once, so half of the new ones come as blocks of four. */
static bool move_walls(Annealer *annealer) {
    Canvas *canvas = annealer->canvas;
    int spot = canvas_spot(canvas, canvas_random_point(canvas, 0)), walls = annealer->walls;
    if (is_wall(canvas, spot) && open_around(canvas, spot) == 0)
        return false;
    anneal_set(annealer, spot, is_wall(canvas, spot) ? TILE_FLOOR : TILE_WALL);
    int way = random_below(canvas->random, 2 * DIRECTIONS);
    if (annealer->walls > walls && way < DIRECTIONS) {
        int along = canvas->offsets[way], across = canvas->offsets[(way + 1) % DIRECTIONS];
        anneal_set(annealer, spot + along, TILE_WALL);
        anneal_set(annealer, spot + across, TILE_WALL);
        anneal_set(annealer, spot + along + across, TILE_WALL);
    }
    return erode(annealer) && annealer->walls != walls;
}

bool anneal_move(Annealer *annealer) {
    annealer->flipped.count = 0;
    annealer->altar_before = annealer->altar;
    annealer->moves++;
    annealer->canvas->problem->steps += STEPS_PER_MOVE;
    return annealer->altar && random_percent(annealer->canvas->random, ALTAR_MOVES_PERCENT)
               ? move_altar(annealer)
               : move_walls(annealer);
}
