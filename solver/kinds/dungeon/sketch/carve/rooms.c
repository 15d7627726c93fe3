#include "solver/kinds/dungeon/sketch/carve/rooms.h"

#include "solver/kinds/dungeon/sketch/canvas/quota.h"
#include "solver/kinds/dungeon/sketch/carve/allowance.h"
#include "solver/kinds/dungeon/sketch/carve/plots.h"
#include "solver/kinds/dungeon/sketch/carve/shapes.h"

enum {
    SIZE_WHIM = 50,      /* percent, either way */
    LONGEST_RATIO = 170, /* percent; of a room's sides, while there is floor enough without more */
    PLACINGS = 24,
    TYPICAL_ROOM = 40, /* tiles, for a guess at how many rooms the pins make */
};

typedef struct {
    Canvas *canvas;
    Estate estate;
    int share;     /* the percentage of each plot, with the rock around it, that is to be open */
    int owed;      /* the tiles by which the rooms so far fall short of that */
    int clearance; /* that a hall has to give */
    int left;      /* on a small map, the tiles that may still be opened */
} Builder;

/* The part of the map that the rest mirrors, within the margin. */
static Rect ground_to_divide(const Canvas *canvas) {
    bool flush =
        canvas->small || 100 * open_wanted(canvas) > OPEN_PERCENT * canvas->width * canvas->height;
    Rect ground = rect_padded(canvas_rect(canvas), flush && !canvas->brief.border ? 0 : -1);
    for (int mirror = 0; mirror < int_min(2, canvas->mirrors); mirror++) {
        if (canvas_point(canvas, canvas_image(canvas, canvas_spot(canvas, (Point){0}), mirror)).x)
            ground.last.x = (canvas->width - 1) / 2;
        else
            ground.last.y = (canvas->height - 1) / 2;
    }
    return ground;
}

/* A plot on a mirror's axis either lies across it, and has its room in the middle, or keeps away.
 */
static Rect fit_to_axes(const Canvas *canvas, Rect plot, Point *centred) {
    Rect ground = ground_to_divide(canvas);
    Point image = canvas_point(canvas, canvas_image(canvas, canvas_spot(canvas, (Point){0}), 0));
    bool may_cross = !(image.x && image.y);
    if (plot.last.x == ground.last.x && ground.last.x == (canvas->width - 1) / 2) {
        centred->x = may_cross && (rect_width(plot) < 5 || random_percent(canvas->random, 55));
        plot.last.x = centred->x ? canvas->width - 1 - plot.first.x : canvas->width / 2 - 2;
    }
    if (plot.last.y == ground.last.y && ground.last.y == (canvas->height - 1) / 2) {
        centred->y = may_cross && (rect_height(plot) < 5 || random_percent(canvas->random, 55));
        plot.last.y = centred->y ? canvas->height - 1 - plot.first.y : canvas->height / 2 - 2;
    }
    return plot;
}

/* An odd side has a middle, for a door to be in. */
static int odd_side(Canvas *canvas, int side, int least, int most) {
    side = int_min(int_max(side, least), most);
    if (side % 2 || canvas->small || canvas->look == LOOK_CAVES ||
        random_percent(canvas->random, 25))
        return side;
    return side < most ? side + 1 : side > least && side > 4 ? side - 1 : side;
}

static Point size_for(Builder *builder, Rect plot, int area, int least) {
    Canvas *canvas = builder->canvas;
    area += area * random_between(canvas->random, -SIZE_WHIM, SIZE_WHIM) / 100 + builder->owed / 2;
    area = int_max(area, 1) * (canvas->look == LOOK_CAVES ? 125 : 106) / 100;
    if (builder->share > OPEN_PERCENT && builder->owed >= 0)
        return (Point){rect_width(plot), rect_height(plot)};
    int slender = random_between(canvas->random, 60, 125);
    int ratio = builder->share > 50 ? 4 * LONGEST_RATIO : LONGEST_RATIO;
    int rows = int_max(square_root(area * slender / 100), area / rect_width(plot));
    rows =
        odd_side(canvas, int_min(rows, rect_width(plot) * ratio / 100), least, rect_height(plot));
    int columns = int_clamp(area / rows, rows * 100 / ratio, rows * ratio / 100);
    return (Point){odd_side(canvas, columns, least, rect_width(plot)), rows};
}

/* The least rectangle that holds the plot's seeds, which may lie in the margin. */
static Rect around_seeds(const Estate *estate, Rect part) {
    int seeds = estate_ground(estate, part).seeds;
    int *edges[] = {&part.first.x, &part.first.y, &part.last.x, &part.last.y};
    for (int edge = 0; edge < LENGTH(edges); edge++) {
        int inward = edge < 2 ? 1 : -1;
        do
            *edges[edge] += inward;
        while (rects_overlap(part, part) && estate_ground(estate, part).seeds == seeds);
        *edges[edge] -= inward;
    }
    return part;
}

/* Where a side of that length begins, within the plot's side and around `held`. */
static int place_side(Random *random, Range plot, Range held, int *length, bool centred) {
    plot = (Range){int_min(plot.min, held.min), int_max(plot.max, held.max)};
    *length = int_max(*length, held.max - held.min + 1);
    if (centred) {
        *length += (plot.max - plot.min + 1 - *length) % 2;
        return (plot.min + plot.max + 1 - *length) / 2;
    }
    return random_between(random, int_max(plot.min, held.max - *length + 1),
                          int_min(plot.max - *length + 1, held.min));
}

/* Tries places for a room, ever smaller, until one is clear. False if none will do. */
static bool place_room(const Builder *builder, Rect plot, Point size, Point centred, int least,
                       Rect *room) {
    const Estate *estate = &builder->estate;
    Canvas *canvas = builder->canvas;
    Rect reach = rect_padded(plot, 1), inner = rect_padded(canvas_rect(canvas), -1);
    reach = (Rect){{plot.first.x == 1 ? 0 : plot.first.x, plot.first.y == 1 ? 0 : plot.first.y},
                   {plot.last.x == inner.last.x ? reach.last.x : plot.last.x,
                    plot.last.y == inner.last.y ? reach.last.y : plot.last.y}};
    bool seeded = estate_ground(estate, reach).seeds > 0;
    Rect held = seeded ? around_seeds(estate, reach) : (Rect){plot.last, plot.first};
    int best = FAR;
    for (int try = 0; try < PLACINGS && best > 0; try++) {
        Point sides = size;
        Point first = {place_side(canvas->random, (Range){plot.first.x, plot.last.x},
                                  (Range){held.first.x, held.last.x}, &sides.x, centred.x),
                       0};
        first.y = place_side(canvas->random, (Range){plot.first.y, plot.last.y},
                             (Range){held.first.y, held.last.y}, &sides.y, centred.y);
        Rect rect = {first, {first.x + sides.x - 1, first.y + sides.y - 1}};
        Ground ground = estate_ground(estate, rect);
        int walls = canvas->brief.border ? estate_ground(estate, rects_shared(rect, inner)).walls
                                         : ground.walls;
        if (!ground.taken && 6 * walls <= sides.x * sides.y && walls < best) {
            best = walls;
            *room = rect;
        }
        int *longer = size.x > size.y ? &size.x : &size.y;
        *longer -= try % 2 && *longer > least;
    }
    return best < FAR;
}

static void build_on(Builder *builder, const Plot *plot, bool junction) {
    Canvas *canvas = builder->canvas;
    Point centred = {0};
    Rect ground = canvas->mirrors ? fit_to_axes(canvas, plot->rect, &centred) : plot->rect,
         room = {0};
    int least = plot->hall ? int_max(LEAST_ROOM, 2 * builder->clearance + 1)
                : junction ? 1
                           : LEAST_ROOM;
    int narrowest = int_min(rect_width(ground), rect_height(ground));
    if (narrowest < 1 || (!junction && narrowest < LEAST_ROOM - canvas->small))
        return;
    int area = (rect_width(ground) + ROOM_GAP) * (rect_height(ground) + ROOM_GAP) *
               share_within(canvas->problem, ground, builder->share) / 100;
    bool grand = plot->hall && !canvas->style->junction_percent;
    Point size = junction ? (Point){1, 1}
                          : size_for(builder, ground, area,
                                     grand ? int_max(least + 2, builder->estate.hall_side) : least);
    if (canvas->small && !plot->hall && 2 * size.x * size.y > 3 * builder->left)
        return;
    int opened = 0;
    if (place_room(builder, ground, size, centred, least - (canvas->small && !plot->hall), &room))
        opened = junction || builder->share > OPEN_PERCENT
                     ? canvas_carve_rect(canvas, room, LOOSE)
                     : carve_room(canvas, room, plot->hall ? builder->clearance : 0);
    builder->owed += junction ? 0 : area - opened;
    builder->left -= opened * (1 + canvas->mirrors);
}

/* What was drawn says little of how open the rest should be, unless the map is small. */
static int share_to_open(const Builder *builder, int open) {
    const Canvas *canvas = builder->canvas;
    int ground = int_max(1, estate_room(&builder->estate, canvas_rect(canvas)));
    int share = 100 * builder->left / ground, even = 100 * open / (canvas->width * canvas->height);
    return int_min(95, canvas->small ? share : int_clamp(share, even * 3 / 4, even + 8));
}

/* Sets the side that a hall needs, with some to spare on a roomy map, and returns how many. */
static int count_halls(Builder *builder) {
    enum { ROOMY_AREA = 1000, GRAND_SIDE = 7 };
    const Canvas *canvas = builder->canvas;
    MASK_EACH (tile, canvas->brief.halls)
        builder->clearance = int_max(builder->clearance, brief_clearance(canvas->problem, tile));
    bool grand =
        canvas->size >= ROOMY_AREA && !canvas->style->junction_percent && canvas->attempt < 8;
    builder->estate.hall_side = int_max(LEAST_ROOM, 2 * builder->clearance + 1);
    if (grand)
        builder->estate.hall_side = int_max(GRAND_SIDE, builder->estate.hall_side + 2);
    int halls = quota_wanted(canvas, canvas->brief.halls).min;
    halls += grand && canvas->size < 3 * ROOMY_AREA &&
             canvas->brief.rooms.max == RANGE_OPEN; /* for show */
    return (halls + canvas->mirrors) / (1 + canvas->mirrors);
}

void carve_rooms(Canvas *canvas, int open, bool halls) {
    int drawn = canvas->width * canvas->height - grid_count(&canvas->grid, TILE_WALL);
    if (canvas->small && !halls && open - drawn < LEAST_ROOM * LEAST_ROOM)
        return;
    Builder builder = {.canvas = canvas, .estate = estate_survey(canvas), .left = open - drawn};
    Estate *estate = &builder.estate;
    Rect ground = ground_to_divide(canvas);
    builder.share = share_to_open(&builder, open);
    int hall_count = halls ? count_halls(&builder) : 0;
    int plots = plots_wanted(canvas, builder.share, estate_room(estate, ground));
    estate_divide(estate, ground, plots + hall_count, hall_count);
    int *turns = canvas->queue;
    int rooms = rooms_wanted(canvas, estate->plots.count, drawn / TYPICAL_ROOM) - hall_count;
    for (int i = 0; i < estate->plots.count; i++)
        turns[i] = i;
    random_shuffle(canvas->random, turns, estate->plots.count);
    for (int i = 0; i < estate->plots.count; i++) {
        const Plot *plot = &estate->plots.items[turns[i]];
        build_on(&builder, plot, !plot->hall && rooms-- <= 0);
    }
    estate_free(estate);
}
