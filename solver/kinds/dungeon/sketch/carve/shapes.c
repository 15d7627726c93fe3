#include "solver/kinds/dungeon/sketch/carve/shapes.h"

enum { LEAST_ARM = 3, ALL_CORNERS = 15 };

/* A box with some corners cut away. */
typedef struct {
    int corners; /* a bit for each, in reading order */
    Point cut;   /* its columns and rows */
    bool slanted;
} Outline;

/* Its cut is nothing if the shape does not fit. */
static Outline outline_of(Random *random, RoomShape shape, Rect rect, int clearance) {
    static const int SIDES[] = {1 | 2, 4 | 8, 1 | 4, 2 | 8};
    int columns = rect_width(rect), rows = rect_height(rect), shorter = int_min(columns, rows);
    int slant = int_clamp((shorter - LEAST_ARM) / 2, 0, (shorter + 1) / 3);
    Point arms = {(columns - LEAST_ARM) / 2, (rows - LEAST_ARM) / 2};
    switch (shape) {
    case SHAPE_ROUND:
        return (Outline){ALL_CORNERS, {slant, slant}, true};
    case SHAPE_APSE:
        return (Outline){
            SIDES[2 * (columns > rows) + random_below(random, 2)], {slant, slant}, true};
    case SHAPE_CROSS:
        arms = (Point){int_min(arms.x, (columns + 1) / 3), int_min(arms.y, (rows + 1) / 3)};
        return (Outline){ALL_CORNERS, shorter < 2 * clearance + 3 ? (Point){0} : arms, false};
    case SHAPE_ELL:
        arms =
            (Point){int_min(columns / 2, columns - LEAST_ARM), int_min(rows / 2, rows - LEAST_ARM)};
        return (Outline){1 << random_below(random, 4),
                         clearance || int_min(arms.x, arms.y) < 2 ? (Point){0} : arms, false};
    default:
        return (Outline){0};
    }
}

static bool is_cut_away(const Outline *outline, Rect rect, Point at) {
    int left = at.x - rect.first.x, right = rect.last.x - at.x;
    int top = at.y - rect.first.y, bottom = rect.last.y - at.y;
    for (int corner = 0; corner < 4; corner++) {
        int x = corner & 1 ? right : left, y = corner & 2 ? bottom : top;
        if ((outline->corners >> corner & 1) && x < outline->cut.x && y < outline->cut.y &&
            (!outline->slanted || x + y < outline->cut.x))
            return true;
    }
    return false;
}

static RoomShape choose_shape(Canvas *canvas) {
    Lot lot = {0};
    for (int shape = 0; shape < SHAPES; shape++)
        if (canvas->style->shapes[shape])
            lot_offer(&lot, canvas->random, shape + 1, 0, canvas->style->shapes[shape]);
    return (RoomShape)(lot.spot - 1);
}

static int carve_point(Canvas *canvas, Point at) {
    return canvas_carve_rect(canvas, (Rect){at, at}, LOOSE);
}

static int carve_outline(Canvas *canvas, Rect rect, Outline outline) {
    int opened = 0;
    for (Point at = rect.first; outline.corners && at.y <= rect.last.y; at.y++)
        for (at.x = rect.first.x; at.x <= rect.last.x; at.x++)
            if (canvas_contains(canvas, at, 0) && is_open(canvas, canvas_spot(canvas, at)) &&
                is_cut_away(&outline, rect, at))
                outline.corners = 0;
    for (int y = rect.first.y; y <= rect.last.y; y++) {
        Rect row = {{rect.first.x, y}, {rect.last.x, y}};
        while (is_cut_away(&outline, rect, row.first))
            row.first.x++;
        while (is_cut_away(&outline, rect, row.last))
            row.last.x--;
        opened += canvas_carve_rect(canvas, row, LOOSE);
    }
    return opened;
}

/* How far a cave reaches towards a direction, in hundredths of its half-width: a closed curve
 * through eight random radii. */
static int radius_towards(const int radii[8], int dx, int dy) {
    int across = abs(dx), down = abs(dy);
    int level = dx >= 0 ? 0 : 4, upright = dy >= 0 ? 2 : 6;
    int diagonal = dy >= 0 ? (dx >= 0 ? 1 : 3) : (dx >= 0 ? 7 : 5);
    int slant = int_min(across, down), straight = int_max(across, down) - slant;
    return (radii[across > down ? level : upright] * straight + radii[diagonal] * slant) /
           int_max(1, straight + slant);
}

static int carve_cave(Canvas *canvas, Rect rect, int clearance) {
    int radii[8], columns = rect_width(rect), rows = rect_height(rect), opened = 0;
    Point middle = rect_middle(rect);
    for (int i = 0; i < LENGTH(radii); i++)
        radii[i] = i % 2 ? random_between(canvas->random, columns * rows < 36 ? 88 : 66, 120)
                         : random_between(canvas->random, 88, 104);
    rect = rects_shared(rect, canvas_rect(canvas));
    /* Whatever is open already has a lobe of the cave reach out to it. */
    IntList pins = {0};
    for (Point at = rect.first; at.y <= rect.last.y; at.y++) {
        for (at.x = rect.first.x; at.x <= rect.last.x; at.x++) {
            int dx = (2 * (at.x - middle.x) - (columns + 1) % 2) * 100 / columns;
            int dy = (2 * (at.y - middle.y) - (rows + 1) % 2) * 100 / rows;
            int radius = radius_towards(radii, dx, dy), spot = canvas_spot(canvas, at);
            if (dx * dx + dy * dy <= radius * radius || point_distance(at, middle) <= clearance ||
                (abs(at.x - middle.x) <= 1 && abs(at.y - middle.y) <= 1))
                opened += carve_point(canvas, at);
            else if (is_open(canvas, spot) && canvas->holds[spot] >= SHAPED)
                VEC_PUSH(&pins, spot);
        }
    }
    VEC_EACH (const int, pin, &pins) {
        for (Point at = canvas_point(canvas, *pin); point_distance(at, middle) > 1;) {
            Point inward = {at.x + (at.x <= middle.x ? 1 : -1), at.y + (at.y <= middle.y ? 1 : -1)};
            opened +=
                canvas_carve_rect(canvas, rects_shared(rect, rect_between(at, inward)), LOOSE);
            at = random_below(canvas->random, point_distance(at, middle)) < abs(at.x - middle.x)
                     ? (Point){inward.x, at.y}
                     : (Point){at.x, inward.y};
        }
    }
    VEC_FREE(&pins);
    return opened;
}

int carve_room(Canvas *canvas, Rect rect, int clearance) {
    RoomShape shape = choose_shape(canvas);
    if (shape == SHAPE_CAVE && int_min(rect_width(rect), rect_height(rect)) >= LEAST_ARM)
        return carve_cave(canvas, rect, clearance);
    return carve_outline(canvas, rect, outline_of(canvas->random, shape, rect, clearance));
}
