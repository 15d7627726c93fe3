/* Rooms and caves. Both are scattered the same way: a rectangle grows from a random seed until it
 * is large enough or comes too near another. A room fills it; a cave is a blob inside it. */
#include "solver/kinds/dungeon/sketch/canvas.h"

enum { CRAMPED_AREA = 140 };

typedef struct {
    Canvas *canvas;
    bool *taken; /* for each spot: no chamber may have it */
    int open;    /* tiles carved so far */
} Scatter;

static Rect grown(Rect rect, int by) {
    return (Rect){{rect.first.x - by, rect.first.y - by}, {rect.last.x + by, rect.last.y + by}};
}

static Rect clipped(const Canvas *canvas, Rect rect) {
    return (Rect){
        {int_max(rect.first.x, 0), int_max(rect.first.y, 0)},
        {int_min(rect.last.x, canvas->width - 1), int_min(rect.last.y, canvas->height - 1)}};
}

static void take(Scatter *scatter, Rect rect) {
    rect = clipped(scatter->canvas, rect);
    for (int y = rect.first.y; y <= rect.last.y; y++)
        for (int x = rect.first.x; x <= rect.last.x; x++)
            scatter->taken[canvas_spot(scatter->canvas, (Point){x, y})] = true;
}

static int carve_rect(Canvas *canvas, Rect rect) {
    rect = clipped(canvas, rect);
    for (int y = rect.first.y; y <= rect.last.y; y++)
        for (int x = rect.first.x; x <= rect.last.x; x++)
            canvas_carve(canvas, canvas_spot(canvas, (Point){x, y}));
    return (rect.last.x - rect.first.x + 1) * (rect.last.y - rect.first.y + 1);
}

/* How far a blob reaches towards a direction, in hundredths of its half-width: a closed curve
 * through eight random radii. */
static int radius_towards(const int radii[8], int dx, int dy) {
    int across = abs(dx), down = abs(dy);
    int level = dx >= 0 ? 0 : 4, upright = dy >= 0 ? 2 : 6;
    int diagonal = dy >= 0 ? (dx >= 0 ? 1 : 3) : (dx >= 0 ? 7 : 5);
    int slant = int_min(across, down), straight = int_max(across, down) - slant;
    return (radii[across > down ? level : upright] * straight + radii[diagonal] * slant) /
           int_max(1, straight + slant);
}

static int carve_blob(Canvas *canvas, Rect rect, Scatter *scatter) {
    int radii[8], width = rect.last.x - rect.first.x + 1, height = rect.last.y - rect.first.y + 1,
                  carved = 0;
    for (int i = 0; i < LENGTH(radii); i++)
        radii[i] = i % 2 ? random_between(canvas->random, width * height < 36 ? 85 : 62, 116)
                         : random_between(canvas->random, 84, 100);
    for (Point at = rect.first; at.y <= rect.last.y; at.y++) {
        for (at.x = rect.first.x; at.x <= rect.last.x; at.x++) {
            int dx = (2 * at.x - rect.first.x - rect.last.x) * 100 / width;
            int dy = (2 * at.y - rect.first.y - rect.last.y) * 100 / height;
            int radius = radius_towards(radii, dx, dy) + random_between(canvas->random, -4, 4);
            if (dx * dx + dy * dy > radius * radius || !canvas_contains(canvas, at, 0))
                continue;
            canvas_carve(canvas, canvas_spot(canvas, at));
            carved++;
            if (scatter)
                take(scatter, grown((Rect){at, at}, 2));
        }
    }
    return carved;
}

/* On a small map the hall takes half of the floor and has few places to go. Cutting some corners
 * gives it more shapes, and leaves floor for the rest. */
static void carve_cut_rect(Canvas *canvas, Rect rect) {
    enum { CUT_PERCENT = 15 }; /* more, and it would pass for a cave */
    for (Point at = rect.first; at.y <= rect.last.y; at.y++) {
        for (at.x = rect.first.x; at.x <= rect.last.x; at.x++) {
            bool corner = (at.x == rect.first.x || at.x == rect.last.x) &&
                          (at.y == rect.first.y || at.y == rect.last.y);
            if (canvas_contains(canvas, at, 0) && !(corner && canvas_contains(canvas, at, 1) &&
                                                    random_percent(canvas->random, CUT_PERCENT)))
                canvas_carve(canvas, canvas_spot(canvas, at));
        }
    }
}

void carve_hall(Canvas *canvas, Point altar) {
    Rect hall = grown((Rect){altar, altar}, ALTAR_CLEARANCE);
    if (!canvas->small && canvas->look != LOOK_TUNNELS) {
        int wider = random_between(canvas->random, 0, 2) + (canvas->look == LOOK_CAVES);
        int taller = random_between(canvas->random, !wider, 1) + (canvas->look == LOOK_CAVES);
        wider = int_clamp(int_min(hall.first.x, canvas->width - 1 - hall.last.x) - 1, 0, wider);
        taller = int_clamp(int_min(hall.first.y, canvas->height - 1 - hall.last.y) - 1, 0, taller);
        hall = (Rect){{hall.first.x - wider, hall.first.y - taller},
                      {hall.last.x + wider, hall.last.y + taller}};
    }
    /* Where sketches keep failing, some do with the least ground that the altar needs. */
    bool square = canvas->look == LOOK_ROOMS && canvas->attempt % 64 < 48;
    if (square && canvas->width * canvas->height < CRAMPED_AREA)
        carve_cut_rect(canvas, hall);
    else if (square)
        carve_rect(canvas, hall);
    else if (canvas->look == LOOK_CAVES)
        carve_blob(canvas, hall, NULL);
}

/* Whatever is open already keeps chambers at a distance, except lone pins: those they swallow. */
static void take_existing(Scatter *scatter) {
    const Canvas *canvas = scatter->canvas;
    for (int spot = 0; spot < canvas->size; spot++)
        scatter->taken[spot] = canvas->holds[spot] >= SHAPED && !is_open(canvas, spot);
    for (int spot = canvas->stride; spot < canvas->size - canvas->stride; spot++) {
        if (!is_open(canvas, spot))
            continue;
        Point at = canvas_point(canvas, spot);
        bool lone = open_around(canvas, spot) < 2 && canvas->tiles[spot] != TILE_ALTAR;
        scatter->open++;
        if (!lone && open_around(canvas, spot) < 4)
            take(scatter, grown((Rect){at, at}, 2));
        scatter->taken[spot] |= !lone;
    }
}

static bool try_to_grow(const Scatter *scatter, Rect *rect, Direction side) {
    const Canvas *canvas = scatter->canvas;
    Rect strip = {point_step(rect->first, side), point_step(rect->last, side)};
    if (side == NORTH || side == WEST)
        strip.last = side == NORTH ? (Point){strip.last.x, strip.first.y}
                                   : (Point){strip.first.x, strip.last.y};
    else
        strip.first = side == SOUTH ? (Point){strip.first.x, strip.last.y}
                                    : (Point){strip.last.x, strip.first.y};
    if (!canvas_contains(canvas, strip.first, !canvas->small))
        return false;
    for (int y = strip.first.y; y <= strip.last.y; y++)
        for (int x = strip.first.x; x <= strip.last.x; x++)
            if (scatter->taken[canvas_spot(canvas, (Point){x, y})])
                return false;
    *rect = (Rect){rect_between(rect->first, strip.first).first,
                   rect_between(rect->last, strip.last).last};
    return true;
}

static Rect grow_from(const Scatter *scatter, Point seed, Point size) {
    Rect rect = {seed, seed};
    for (int stuck = 0, side = random_below(scatter->canvas->random, DIRECTIONS);
         stuck < DIRECTIONS; side = (side + 1) % DIRECTIONS) {
        bool wanted = side % 2 ? rect.last.x - rect.first.x + 1 < size.x
                               : rect.last.y - rect.first.y + 1 < size.y;
        stuck = wanted && try_to_grow(scatter, &rect, (Direction)side) ? 0 : stuck + 1;
    }
    return rect;
}

static Point wanted_size(Canvas *canvas) {
    int side = int_min(canvas->width, canvas->height);
    int least = canvas->look == LOOK_CAVES ? 5 : 3;
    int most = int_clamp(side / 3 + (canvas->look == LOOK_CAVES ? 2 : 0), least + 1,
                         canvas->look == LOOK_CAVES ? 15 : 10);
    int width = random_between(canvas->random, least + !canvas->small, most);
    return (Point){width, random_between(canvas->random, int_max(least, width / 2),
                                         int_min(most - 1, width + 2))};
}

/* Under symmetry, a chamber's images keep others away too. */
static void take_with_images(Scatter *scatter, Rect rect) {
    const Canvas *canvas = scatter->canvas;
    Point firsts[3], lasts[3];
    int images = canvas->symmetry
                     ? mirror_images(canvas->symmetry, &canvas->problem->pins, rect.first, firsts)
                     : 0;
    for (int i = 0;
         i < images && mirror_images(canvas->symmetry, &canvas->problem->pins, rect.last, lasts);
         i++)
        take(scatter, rect_between(firsts[i], lasts[i]));
    if (canvas->look != LOOK_CAVES)
        take(scatter, rect);
}

static void try_chamber(Scatter *scatter, Point seed, int open_wanted) {
    Canvas *canvas = scatter->canvas;
    bool cave = canvas->look == LOOK_CAVES;
    Rect rect = grow_from(scatter, seed, wanted_size(canvas));
    int width = rect.last.x - rect.first.x + 1, height = rect.last.y - rect.first.y + 1;
    int copies = !canvas->symmetry ? 1
                                   : 1 + mirror_images(canvas->symmetry, &canvas->problem->pins,
                                                       seed, (Point[3]){0});
    if (int_min(width, height) < 3 + cave - canvas->small || width * height < 6 ||
        2 * int_max(width, height) > 5 * int_min(width, height) ||
        scatter->open + copies * width * height * 2 / 3 > open_wanted)
        return;
    scatter->open += copies * (cave ? carve_blob(canvas, rect, scatter) : carve_rect(canvas, rect));
    bool crowded =
        canvas->small || 5 * open_wanted > 2 * canvas->width * canvas->height + canvas->size / 4;
    take_with_images(scatter,
                     grown(rect, cave || crowded ? 2 : random_between(canvas->random, 2, 3)));
}

void carve_chambers(Canvas *canvas, int open_wanted) {
    Scatter scatter = {canvas, NEW(bool, canvas->size), 0};
    take_existing(&scatter);
    for (int tries = canvas->width * canvas->height / 4; tries > 0 && scatter.open < open_wanted;
         tries--) {
        Point seed = canvas_random_point(canvas, !canvas->small);
        if (!scatter.taken[canvas_spot(canvas, seed)])
            try_chamber(&scatter, seed, open_wanted);
    }
    free(scatter.taken);
}
