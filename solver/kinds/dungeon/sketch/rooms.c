#include "solver/kinds/dungeon/sketch/rooms.h"

#include "solver/kinds/dungeon/sketch/plots.h"
#include "solver/kinds/dungeon/sketch/quota.h"
#include "solver/kinds/dungeon/sketch/shapes.h"

enum {
    LEAST_ROOM = 3,       /* tiles along a side */
    CORRIDOR_PERCENT = 5, /* of the map */
    TUNNEL_PERCENT = 19,  /* of the map, where there are only junctions */
    SIZE_WHIM = 45,       /* percent, either way */
    PLACINGS = 24,
    STAGE_ROOMS_MAX = 40,
    CRAMPED_AREA = 140,
};

typedef struct {
    Canvas *canvas;
    Estate estate;
    int share; /* the percentage of each plot, with the rock around it, that is to be open */
    int owed;  /* the tiles by which the rooms so far fall short of that */
} Builder;

static int square_root(int number) {
    int root = 0;
    while ((root + 1) * (root + 1) <= number)
        root++;
    return root;
}

int open_wanted(const Canvas *canvas) {
    int area = canvas->width * canvas->height;
    int most = area - canvas->walls.min, least = area - int_min(area, canvas->walls.max);
    int corridors =
        canvas->small ? canvas->width + canvas->height - 6 : area * CORRIDOR_PERCENT / 100;
    int taste = canvas->small ? area * canvas->style->small_open_percent / 100
                              : area * canvas->style->open_percent / 100 + corridors;
    int leeway = canvas->small ? 0 : int_clamp((most - least) / 2, 0, area / 16);
    return int_clamp(taste, least + leeway, int_max(least, most - leeway)) -
           (canvas->look == LOOK_TUNNELS ? corridors / 2 : corridors);
}

/* A room for the start, each key, goal and reward, and one more in each zone. */
static int rooms_for_mission(const Canvas *canvas) {
    const Brief *brief = &canvas->brief;
    int gates = quota_wanted(canvas, brief->gates & ~brief->terrain).min +
                mask_count(brief->gates & brief->terrain);
    int visits = quota_wanted(canvas, brief->openers | canvas->traits.goals).min;
    return 3 + int_min(STAGE_ROOMS_MAX, gates + visits) +
           int_min(quota_wanted(canvas, brief->rewards).min, canvas->size / 200) +
           int_min(brief->loops.min, canvas->size / 200);
}

/* Much floor takes large plots, for less to be lost between them; and so does little, for there to
 * be few rooms. */
static int count_plots(const Builder *builder, int room) {
    const Canvas *canvas = builder->canvas;
    const Style *style = canvas->style;
    int area = canvas->width * canvas->height, share = builder->share;
    int plot = int_clamp(area / style->plots, style->least_plot, style->most_plot);
    plot = canvas->small ? int_min(plot, area / 4) : plot;
    int side = square_root(plot),
        least_room = style->junction_percent ? 1 : LEAST_ROOM * LEAST_ROOM;
    while (side < canvas->width + canvas->height &&
           (100 * (side - ROOM_GAP) * (side - ROOM_GAP) < (share + 4) * side * side ||
            100 * (least_room + side) > (share + CORRIDOR_PERCENT + 4) * side * side))
        plot = ++side, plot *= side;
    int wanted = int_min(canvas->brief.rooms.min, area);
    wanted = int_max(wanted + wanted / 4 + (wanted > 0), rooms_for_mission(canvas));
    plot = plot * random_between(canvas->random, 85, 115) / 100;
    return int_max(1, int_max(room / int_max(1, plot), (int)((int64_t)wanted * room / area) + 1));
}

/* The part of the map that the rest mirrors, within the margin. */
static Rect ground_to_divide(const Canvas *canvas) {
    Rect ground = rect_padded(canvas_rect(canvas), canvas->small && !canvas->brief.border ? 0 : -1);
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
        centred->x = may_cross && (rect_columns(plot) < 5 || random_percent(canvas->random, 55));
        plot.last.x = centred->x ? canvas->width - 1 - plot.first.x : canvas->width / 2 - 2;
    }
    if (plot.last.y == ground.last.y && ground.last.y == (canvas->height - 1) / 2) {
        centred->y = may_cross && (rect_rows(plot) < 5 || random_percent(canvas->random, 55));
        plot.last.y = centred->y ? canvas->height - 1 - plot.first.y : canvas->height / 2 - 2;
    }
    return plot;
}

/* A `count` of wall or floor in a region has its say over the plots there. */
static int share_of(const Builder *builder, Rect plot) {
    const Problem *problem = builder->canvas->problem;
    int share = builder->share;
    VEC_EACH (const Rule, rule, &problem->level->rules) {
        if (!rule->has_region || rule->tiles[0] > TILE_FLOOR || !problem_in_force(problem, rule) ||
            !rect_contains(rule->region, rect_middle(plot)))
            continue;
        int area = rect_columns(rule->region) * rect_rows(rule->region);
        Range walls = walls_counted(rule, rule->region);
        share = int_clamp(share, 100 - int_min(walls.max, area) * 100 / area,
                          100 - CORRIDOR_PERCENT - int_min(walls.min, area) * 100 / area);
    }
    return share;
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
    int slender = random_between(canvas->random, 70, 130);
    int rows =
        square_root((int)((int64_t)area * rect_rows(plot) * slender / (100 * rect_columns(plot))));
    rows = odd_side(canvas, int_max(rows, area / rect_columns(plot)), least, rect_rows(plot));
    int columns = odd_side(canvas, int_min(area / rows, 5 * rows / 2), least, rect_columns(plot));
    return (Point){columns, int_min(rows, int_max(least, 5 * columns / 2))};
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
    int least = plot->hall ? builder->estate.hall_side : junction ? 1 : LEAST_ROOM;
    int narrowest = int_min(rect_columns(ground), rect_rows(ground));
    if (narrowest < 1 || (!junction && narrowest < LEAST_ROOM - canvas->small))
        return;
    int area = (rect_columns(ground) + ROOM_GAP) * (rect_rows(ground) + ROOM_GAP) *
               share_of(builder, ground) / 100;
    bool grand = plot->hall && !canvas->style->junction_percent;
    Point size = junction ? (Point){1, 1} : size_for(builder, ground, area, least + 2 * grand);
    if (!place_room(builder, ground, size, centred, least - canvas->small, &room))
        builder->owed += area;
    else if (!junction)
        builder->owed += area - carve_room(canvas, room, plot->hall ? least / 2 : 0);
    else
        canvas_carve_rect(canvas, room, LOOSE);
}

/* How many of the plots get a room. Tunnels have only those that the rules need. */
static int count_rooms(const Builder *builder, int present) {
    const Canvas *canvas = builder->canvas;
    int plots = builder->estate.plots.count, copies = 1 + canvas->mirrors;
    int area = canvas->width * canvas->height, floor = area - int_min(area, canvas->walls.max);
    Range rule = canvas->brief.rooms;
    int rooms = plots * (100 - canvas->style->junction_percent) / 100;
    rooms = int_max(rooms, (floor + area / 25 - area * TUNNEL_PERCENT / 100) /
                               (LEAST_ROOM * LEAST_ROOM * copies));
    if (rule.min > 0)
        rooms = int_max(rooms, (int_min(rule.min, area) * 5 / 4 + 1 - present) / copies);
    return int_min(rooms, (rule.max - present) / copies);
}

void carve_rooms(Canvas *canvas, bool halls) {
    Builder builder = {.canvas = canvas, .estate = estate_survey(canvas)};
    Estate *estate = &builder.estate;
    Rect ground = ground_to_divide(canvas);
    int area = canvas->width * canvas->height, open = area - grid_count(&canvas->grid, TILE_WALL);
    int room = estate_room(estate, ground),
        whole = int_max(1, estate_room(estate, canvas_rect(canvas)));
    builder.share = int_clamp(100 * (open_wanted(canvas) - open) / whole, 0, 95);
    if (!canvas->small) /* what was drawn says little of how open the rest should be */
        builder.share = int_clamp(builder.share, 100 * open_wanted(canvas) / area * 3 / 4,
                                  100 * open_wanted(canvas) / area + 8);
    MASK_EACH (tile, mask_if(halls, canvas->brief.halls))
        estate->hall_side =
            int_max(estate->hall_side, 2 * brief_clearance(canvas->problem, tile) + 1);
    estate->hall_side = int_max(estate->hall_side, LEAST_ROOM);
    int hall_count = halls ? quota_wanted(canvas, canvas->brief.halls).min : 0;
    hall_count = (hall_count + canvas->mirrors) / (1 + canvas->mirrors);
    if (!canvas->small || builder.share > 4)
        estate_divide(estate, ground, count_plots(&builder, room) + hall_count, hall_count);
    int *turns = canvas->queue, rooms = count_rooms(&builder, open / 40) - hall_count;
    for (int i = 0; i < estate->plots.count; i++)
        turns[i] = i;
    random_shuffle(canvas->random, turns, estate->plots.count);
    for (int i = 0; i < estate->plots.count; i++) {
        const Plot *plot = &estate->plots.items[turns[i]];
        build_on(&builder, plot, !plot->hall && rooms-- <= 0);
    }
    estate_free(estate);
}

/* On a small map the hall takes half of the floor and has few places to go. Cutting some corners
 * gives it more shapes, and leaves floor for the rest. */
static void carve_cramped_hall(Canvas *canvas, Rect hall) {
    enum { CUT_PERCENT = 15 }; /* more, and it would pass for a cave */
    for (Point at = hall.first; at.y <= hall.last.y; at.y++) {
        for (at.x = hall.first.x; at.x <= hall.last.x; at.x++) {
            bool corner = (at.x == hall.first.x || at.x == hall.last.x) &&
                          (at.y == hall.first.y || at.y == hall.last.y);
            if (canvas_contains(canvas, at, 0) && !(corner && canvas_contains(canvas, at, 1) &&
                                                    random_percent(canvas->random, CUT_PERCENT)))
                canvas_carve(canvas, canvas_spot(canvas, at));
        }
    }
}

/* Whether a part lies within the margin, and has no wall that is held. */
static bool is_blank(const Canvas *canvas, Rect part) {
    for (Point at = part.first; at.y <= part.last.y; at.y++)
        for (at.x = part.first.x; at.x <= part.last.x; at.x++)
            if (!canvas_contains(canvas, at, 1) ||
                (is_wall(canvas, canvas_spot(canvas, at)) &&
                 canvas->holds[canvas_spot(canvas, at)] >= SHAPED))
                return false;
    return true;
}

void carve_halls(Canvas *canvas) {
    /* Where sketches keep failing, some do with the least ground that the tile needs. */
    if (canvas->look == LOOK_TUNNELS || canvas->attempt % 64 >= 48)
        return;
    for (int spot = NOWHERE; (spot = canvas_find(canvas, canvas->brief.halls, spot));) {
        Point at = canvas_point(canvas, spot);
        int clearance = brief_clearance(canvas->problem, canvas->tiles[spot]);
        Rect hall = rect_padded((Rect){at, at}, clearance), larger = rect_padded(hall, 1);
        if (canvas->look == LOOK_ROOMS && canvas->width * canvas->height < CRAMPED_AREA)
            carve_cramped_hall(canvas, hall);
        else
            carve_room(canvas, canvas->small || !is_blank(canvas, larger) ? hall : larger,
                       clearance);
    }
}
