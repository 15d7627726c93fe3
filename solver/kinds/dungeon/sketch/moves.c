/* The small changes that a sketch is stretched by. */
#include "solver/kinds/dungeon/sketch/stretch.h"

enum { ALTAR_MOVES_PERCENT = 5, STEPS_PER_MOVE = 8 };

static void flip(Stretch *stretch, int spot) {
    bool was_wall = is_wall(stretch->canvas, spot);
    stretch->canvas->tiles[spot] = was_wall ? TILE_FLOOR : TILE_WALL;
    stretch->walls += was_wall ? -1 : 1;
}

static void set_one(Stretch *stretch, int spot, TileId tile) {
    const Canvas *canvas = stretch->canvas;
    if (canvas->holds[spot] != LOOSE || canvas->tiles[spot] == tile)
        return;
    flip(stretch, spot);
    VEC_PUSH(&stretch->flipped, spot);
}

void stretch_set(Stretch *stretch, int spot, TileId tile) {
    const Canvas *canvas = stretch->canvas;
    set_one(stretch, spot, tile);
    if (!canvas->symmetry || canvas->holds[spot] != LOOSE)
        return;
    Point images[3];
    for (int i = mirror_images(canvas->symmetry, &canvas->problem->pins, canvas_point(canvas, spot),
                               images);
         i-- > 0;)
        set_one(stretch, canvas_spot(canvas, images[i]), tile);
}

void stretch_toggle(Stretch *stretch) {
    VEC_EACH (const int, spot, &stretch->flipped)
        flip(stretch, *spot);
}

void stretch_take_back(Stretch *stretch) {
    stretch_toggle(stretch);
    stretch->altar = stretch->altar_before;
}

bool stretch_may_go_on(const Stretch *stretch) {
    return stretch->moves % 256 != 0 || !job_expired(stretch->canvas->problem->job);
}

int stretch_tolerance(Stretch *stretch, int percent) {
    int tolerance = 0;
    while (random_percent(stretch->canvas->random, percent))
        tolerance++;
    return tolerance;
}

static bool open_if_thin(Stretch *stretch, int spot) {
    if (!is_wall(stretch->canvas, spot) || walls_around(stretch->canvas, spot) >= 2)
        return true;
    stretch_set(stretch, spot, TILE_FLOOR);
    return !is_wall(stretch->canvas, spot);
}

/* Opens the walls that the move has left thin. False if one of them is held. */
static bool erode(Stretch *stretch) {
    const Canvas *canvas = stretch->canvas;
    bool thick = true;
    for (int i = 0; canvas->thick && thick && i < stretch->flipped.count; i++) {
        int spot = stretch->flipped.items[i];
        open_if_thin(stretch, spot);
        for (int way = 0; !is_wall(canvas, spot) && way < DIRECTIONS; way++)
            thick &= open_if_thin(stretch, spot + canvas->offsets[way]);
    }
    return thick;
}

static bool move_altar(Stretch *stretch) {
    const Canvas *canvas = stretch->canvas;
    int spot = stretch->altar + canvas->offsets[random_below(canvas->random, DIRECTIONS)];
    if (!stretch->altar_places[spot])
        return false;
    stretch->altar = spot;
    Point at = canvas_point(canvas, spot);
    int reach = canvas->hall ? ALTAR_CLEARANCE : 0;
    for (int dy = -reach; dy <= reach; dy++)
        for (int dx = abs(dy) - reach; dx <= reach - abs(dy); dx++)
            if (canvas_contains(canvas, (Point){at.x + dx, at.y + dy}, 0))
                stretch_set(stretch, spot + dy * canvas->stride + dx, TILE_FLOOR);
    return erode(stretch);
}

/* A lone wall would be eroded at once, so half of the new ones come as blocks of four. */
static bool move_walls(Stretch *stretch) {
    Canvas *canvas = stretch->canvas;
    int spot = canvas_spot(canvas, canvas_random_point(canvas, 0)), walls = stretch->walls;
    if (is_wall(canvas, spot) && open_around(canvas, spot) == 0)
        return false;
    stretch_set(stretch, spot, is_wall(canvas, spot) ? TILE_FLOOR : TILE_WALL);
    int way = random_below(canvas->random, 2 * DIRECTIONS);
    if (stretch->walls > walls && way < DIRECTIONS) {
        int along = canvas->offsets[way], across = canvas->offsets[(way + 1) % DIRECTIONS];
        stretch_set(stretch, spot + along, TILE_WALL);
        stretch_set(stretch, spot + across, TILE_WALL);
        stretch_set(stretch, spot + along + across, TILE_WALL);
    }
    return erode(stretch) && stretch->walls != walls;
}

bool stretch_move(Stretch *stretch) {
    stretch->flipped.count = 0;
    stretch->altar_before = stretch->altar;
    stretch->moves++;
    stretch->canvas->problem->steps += STEPS_PER_MOVE;
    return stretch->altar && random_percent(stretch->canvas->random, ALTAR_MOVES_PERCENT)
               ? move_altar(stretch)
               : move_walls(stretch);
}
