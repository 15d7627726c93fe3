#include "solver/kinds/dungeon/sketch/carve/pins.h"

enum { STREWN_PERCENT = 12, OUTLINE_PERCENT = 75, LEAST_OUTLINE = 12, LONGEST_EXTENSION = 3 };

static bool is_pinned_wall(const Canvas *canvas, int spot) {
    return is_wall(canvas, spot) && canvas->holds[spot] == FIXED;
}

/* The spot of a 3x3 square, in reading order. */
static int in_square(const Canvas *canvas, int middle, int index) {
    return middle + (index / 3 - 1) * canvas->stride + index % 3 - 1;
}

/* Amid pinned floor, and with no pinned wall near, the designer most likely meant floor. */
static void fill_gaps(Canvas *canvas) {
    for (int spot = canvas->stride + 1; spot < canvas->size - canvas->stride - 1; spot++) {
        bool between =
            (is_open(canvas, spot - 1) && is_open(canvas, spot + 1)) ||
            (is_open(canvas, spot - canvas->stride) && is_open(canvas, spot + canvas->stride));
        int open = 0, shut = 0;
        for (int i = 0; between && canvas->holds[spot] == LOOSE && i < 9; i++) {
            int near = in_square(canvas, spot, i);
            open += canvas->holds[near] == FIXED && is_open(canvas, near);
            shut += is_pinned_wall(canvas, near);
        }
        if (open >= 2 && !shut)
            canvas_carve(canvas, spot);
    }
}

bool pins_are_strewn(const Canvas *canvas) {
    int strewn = 0;
    for (int spot = canvas->stride; spot < canvas->size - canvas->stride; spot++)
        strewn += canvas->holds[spot] == FIXED && canvas->tiles[spot] != FENCE &&
                  (canvas->holds[spot - 1] != FIXED || canvas->holds[spot + 1] != FIXED) &&
                  (canvas->holds[spot - canvas->stride] != FIXED ||
                   canvas->holds[spot + canvas->stride] != FIXED);
    return 100 * strewn > STREWN_PERCENT * canvas->width * canvas->height;
}

/* Among strewn pins, a square of nine with pinned floor all over it and no wall is part of a room.
 */
static void fill_squares(Canvas *canvas) {
    enum {
        TOP = 07,
        BOTTOM = 0700,
        LEFT = 0111,
        RIGHT = 0444
    }; /* its sides, a bit for each spot */
    for (int spot = canvas->stride + 1; spot < canvas->size - canvas->stride - 1; spot++) {
        int open = 0;
        for (int i = 0; i < 9 && open >= 0; i++) {
            int near = in_square(canvas, spot, i);
            if (canvas->holds[near] >= SHAPED)
                open = is_open(canvas, near) && !mask_has(canvas->brief.locks, canvas->tiles[near])
                           ? open | 1 << i
                           : -1;
        }
        int sides = !!(open & TOP) + !!(open & BOTTOM) + !!(open & LEFT) + !!(open & RIGHT);
        for (int i = 0; open > 0 && sides == DIRECTIONS && i < 9; i++)
            canvas_carve(canvas, in_square(canvas, spot, i));
    }
}

typedef enum { WIDE, NARROW, SEEN } Width;

/* Marks the spots at which a 3x3 square would cover a pinned wall or gate, or leave the map. */
static uint8_t *find_narrows(const Canvas *canvas) {
    uint8_t *widths = NEW(uint8_t, canvas->size);
    for (int spot = 0; spot < canvas->size; spot++) {
        if (canvas->tiles[spot] == FENCE)
            widths[spot] = NARROW;
        else if (canvas->holds[spot] == FIXED &&
                 mask_has(canvas->traits.solid | canvas->brief.locks, canvas->tiles[spot]))
            for (int i = 0; i < 9; i++)
                widths[in_square(canvas, spot, i)] = NARROW;
    }
    return widths;
}

/* Floods the wide ground from a spot, into the canvas's queue; no doorway lets it out. Returns its
 * size if pinned walls go nearly all round it and leave a way in, and else 0. */
static int flood_outline(Canvas *canvas, uint8_t *widths, int seed) {
    int count = 1, sides = 0, walled = 0, edge = 0;
    widths[canvas->queue[0] = seed] = SEEN;
    for (int i = 0; i < count; i++) {
        for (int way = 0; way < DIRECTIONS; way++) {
            int step = canvas->offsets[way], next = canvas->queue[i] + step;
            if (widths[next] == WIDE)
                widths[canvas->queue[count++] = next] = SEEN;
            if (widths[next] != NARROW)
                continue;
            sides++;
            edge += canvas->tiles[next] == FENCE;
            walled += canvas->tiles[next] != FENCE && is_pinned_wall(canvas, next + step);
        }
    }
    bool enclosed = sides >= LEAST_OUTLINE / 3 && 2 * edge <= sides && walled + edge < sides &&
                    100 * (walled + edge) >= OUTLINE_PERCENT * sides;
    return enclosed && 4 * count <= canvas->width * canvas->height ? count : 0;
}

static void fill_outlines(Canvas *canvas) {
    uint8_t *widths = find_narrows(canvas);
    for (int spot = 0; spot < canvas->size; spot++) {
        int count = widths[spot] == WIDE ? flood_outline(canvas, widths, spot) : 0;
        for (int i = 0; i < 9 * count; i++)
            canvas_shape(canvas, in_square(canvas, canvas->queue[i / 9], i % 9), TILE_FLOOR, LOOSE);
    }
    free(widths);
}

typedef enum { NO_EDGE, SHALLOW_EDGE, DEEP_EDGE } Edge;

/* Whether a spot is pinned open, or a pillar, with loose rock on one side; and if so, with more
 * floor behind. */
static Edge edge_at(const Canvas *canvas, int spot, int out) {
    bool pillar = is_pinned_wall(canvas, spot) && open_around(canvas, spot) == DIRECTIONS - 1;
    if (canvas->holds[spot] != FIXED || !(pillar || is_open(canvas, spot)) ||
        !is_wall(canvas, spot + out) || canvas->holds[spot + out] != LOOSE)
        return NO_EDGE;
    return is_open(canvas, spot - out) ? DEEP_EDGE : SHALLOW_EDGE;
}

/* The length of the side of a room that begins at a spot and is cut off by the rock; or 0. It ends
 * at pinned walls, or at doorways that lie along the cut. */
static int cut_side(const Canvas *canvas, int first, int along, int out) {
    Edge edge = edge_at(canvas, first, out);
    int length = 0;
    while (edge && edge_at(canvas, first + length * along, out) == edge)
        length++;
    for (int end = -1; length && end <= length; end += length + 1) {
        int spot = first + end * along;
        if (!is_pinned_wall(canvas, spot) &&
            !(edge == DEEP_EDGE && edge_at(canvas, spot, out) == SHALLOW_EDGE))
            return 0;
    }
    return length;
}

/* Whether a row can be dug, with rock left at its ends and beyond it. */
static bool row_is_free(const Canvas *canvas, int first, int length, int along, int out) {
    for (int i = -1; i <= length; i++) {
        int spot = first + i * along;
        if (!is_wall(canvas, spot) || is_open(canvas, spot + out) ||
            (i >= 0 && i < length && canvas->holds[spot] != LOOSE))
            return false;
    }
    return true;
}

static void finish_cut_rooms(Canvas *canvas) {
    for (int spot = canvas->stride; spot < canvas->size - canvas->stride; spot++) {
        for (int way = 0; is_open(canvas, spot) && way < DIRECTIONS; way++) {
            int out = canvas->offsets[way], along = way % 2 ? canvas->stride : 1;
            int length = edge_at(canvas, spot - along, out) == edge_at(canvas, spot, out)
                             ? 0
                             : cut_side(canvas, spot, along, out);
            if (length < 2)
                continue;
            int least = is_open(canvas, spot - out) ? 1 : 2;
            int rows = random_between(canvas->random, least, LONGEST_EXTENSION);
            for (int row = spot + out; rows-- > 0 && row_is_free(canvas, row, length, along, out);
                 row += out)
                for (int i = 0; i < length; i++)
                    canvas_carve(canvas, row + i * along);
        }
    }
}

void follow_pins(Canvas *canvas) {
    int walls = 0;
    for (int spot = 0; spot < canvas->size; spot++)
        walls += is_pinned_wall(canvas, spot);
    if (pins_are_strewn(canvas))
        fill_squares(canvas);
    if (canvas_find(canvas, mask_of(TILE_FLOOR), NOWHERE))
        fill_gaps(canvas);
    if (walls >= LEAST_OUTLINE) {
        fill_outlines(canvas);
        finish_cut_rooms(canvas);
    }
}
