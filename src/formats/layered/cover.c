/* From a shape to cells. A centre on a left or top edge is inside, and on the others outside, so
 * that shapes which touch share no cell and leave none out. */
#include "src/formats/layered/shape.h"

#include <math.h>

/* Places are rounded to this part of a cell, which hides the last bits of sines and quotients. */
static const double GRAIN = 1 << 16;

typedef struct {
    Cover *cover;
    ShapeKind kind;
    int count;
    Vector *points; /* in cells */
    bool is_wall;
} Outline;

static double snap(double place) {
    return round(place * GRAIN) / GRAIN;
}

static double cross(Vector a, Vector b) {
    return a.x * b.y - a.y * b.x;
}

static double length_of(Vector a) {
    return sqrt(a.x * a.x + a.y * a.y);
}

static Vector along(Vector from, Vector to, double share) {
    return (Vector){from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share};
}

static bool spend(Cover *cover, int64_t steps) {
    return (cover->steps -= steps) >= 0;
}

static Outline outline_of(Cover *cover, Shape shape, Transform to_cells) {
    Outline outline = {cover, shape.kind, shape.count, NEW(Vector, shape.count), false};
    for (int i = 0; i < shape.count; i++) {
        Vector point = transform_apply(to_cells, shape.points[i]);
        outline.points[i] = (Vector){snap(point.x), snap(point.y)};
    }
    return outline;
}

static Vector corner(const Outline *outline, int index) {
    return outline->points[index % outline->count];
}

static void add_run(Cover *cover, int y, int first, int last) {
    Run run = {y, int_max(first, cover->clip.first.x), int_min(last, cover->clip.last.x)};
    if (y >= cover->clip.first.y && y <= cover->clip.last.y && run.first <= run.last &&
        spend(cover, 4 + (int64_t)run.last - run.first))
        VEC_PUSH(&cover->runs, run);
}

static void add_cell(Cover *cover, Vector place) {
    int x = cell_of(snap(place.x));
    add_run(cover, cell_of(snap(place.y)), x, x);
}

/* The first cell whose centre is at or past a place. */
static int first_centre(double place) {
    return -cell_of(0.5 - snap(place));
}

static int compare_places(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static int cross_polygon(const Outline *outline, double y, double *places) {
    int count = 0;
    for (int i = 0; i < outline->count; i++) {
        Vector a = corner(outline, i), b = corner(outline, i + 1);
        if ((a.y <= y) != (b.y <= y))
            places[count++] = along(a, b, (y - a.y) / (b.y - a.y)).x;
    }
    qsort(places, (size_t)count, sizeof *places, compare_places);
    return count;
}

/* The ellipse is the centre plus u cos t + v sin t. */
static int cross_ellipse(const Outline *outline, double y, double *places) {
    Vector centre = along(corner(outline, 0), corner(outline, 2), 0.5);
    Vector u = vector_subtract(along(corner(outline, 1), corner(outline, 2), 0.5), centre);
    Vector v = vector_subtract(along(corner(outline, 2), corner(outline, 3), 0.5), centre);
    double reach = u.y * u.y + v.y * v.y, down = y - centre.y;
    if (down * down >= reach)
        return 0;
    double middle = centre.x + down * (u.x * u.y + v.x * v.y) / reach;
    double half = fabs(cross(u, v)) * sqrt(reach - down * down) / reach;
    places[0] = middle - half;
    places[1] = middle + half;
    return 2;
}

static void fill(const Outline *outline) {
    if (outline->kind == SHAPE_POINT || outline->kind == SHAPE_LINE)
        return;
    Cover *cover = outline->cover;
    Vector low, high;
    shape_bounds((Shape){outline->kind, outline->count, outline->points},
                 transform_of((Vector){1, 1}, (Vector){0}), &low, &high);
    double *places = NEW(double, outline->count);
    int last = int_min(first_centre(high.y) - 1, cover->clip.last.y);
    for (int y = int_max(first_centre(low.y), cover->clip.first.y);
         y <= last && spend(cover, outline->count); y++) {
        int count = (outline->kind == SHAPE_ELLIPSE ? cross_ellipse
                                                    : cross_polygon)(outline, y + 0.5, places);
        for (int i = 0; i + 1 < count; i += 2)
            add_run(cover, y, first_centre(places[i]), first_centre(places[i + 1]) - 1);
    }
    free(places);
}

/* A place in the middle of something thin that runs in the direction `way`. */
static void add_thin(const Outline *outline, Vector place, Vector way) {
    Cover *cover = outline->cover;
    place = (Vector){snap(place.x), snap(place.y)};
    bool upright = way.x == 0 && place.x == floor(place.x);
    bool level = way.y == 0 && place.y == floor(place.y);
    Point cell = {cell_of(place.x), cell_of(place.y)}, other = {cell.x - upright, cell.y - level};
    if (outline->is_wall && (upright || level)) {
        if (!cover->has_between && rect_contains(cover->clip, cell) &&
            rect_contains(cover->clip, other)) {
            cover->has_between = true;
            cover->between = cell;
        }
        return;
    }
    cell = rect_contains(cover->clip, cell) ? cell : other;
    add_run(cover, cell.y, cell.x, cell.x);
}

/* How far from `from` to `to` the next line of the grid is met, after the share `past`. */
static double next_crossing(double from, double to, double past) {
    if (from == to)
        return 1;
    double place = snap(from + (to - from) * past);
    return ((to > from ? floor(place) + 1 : ceil(place) - 1) - from) / (to - from);
}

/* Cuts off what lies past a line, on which `normal` stands. False if that is all of it. */
static bool cut_at(Vector *from, Vector *to, Vector normal, double line) {
    double first = from->x * normal.x + from->y * normal.y - line;
    double second = to->x * normal.x + to->y * normal.y - line;
    if (first > 0 && second > 0)
        return false;
    if (first > 0)
        *from = along(*to, *from, second / (second - first));
    else if (second > 0)
        *to = along(*from, *to, first / (first - second));
    return true;
}

/* An edge is walked a cell at a time, which a stray point far off the map would make slow. */
static bool cut_to_map(const Cover *cover, Vector *from, Vector *to) {
    enum { MARGIN = 64 };
    Rect near = rect_padded(cover->clip, MARGIN);
    return cut_at(from, to, (Vector){1, 0}, near.last.x) &&
           cut_at(from, to, (Vector){0, 1}, near.last.y) &&
           cut_at(from, to, (Vector){-1, 0}, -near.first.x) &&
           cut_at(from, to, (Vector){0, -1}, -near.first.y);
}

static void add_segment(const Outline *outline, Vector from, Vector to) {
    if (!cut_to_map(outline->cover, &from, &to))
        return;
    for (double share = 0; share < 1 && spend(outline->cover, 4);) {
        double next =
            fmin(1, fmin(next_crossing(from.x, to.x, share), next_crossing(from.y, to.y, share)));
        add_thin(outline, along(from, to, (share + next) / 2), vector_subtract(to, from));
        share = next;
    }
}

static void add_middle_of_box(const Outline *outline) {
    Vector u = vector_subtract(corner(outline, 1), corner(outline, 0));
    Vector v = vector_subtract(corner(outline, 3), corner(outline, 0));
    double longer = fmax(length_of(u), length_of(v));
    int side = length_of(u) > length_of(v);
    if (longer >= 1 && fabs(cross(u, v)) < longer * (1 - 4 / GRAIN))
        add_segment(outline, along(corner(outline, side), corner(outline, side + 1), 0.5),
                    along(corner(outline, side + 2), corner(outline, side + 3), 0.5));
}

/* How far it is from a place on one edge, straight inward, to an edge that faces it; or 1. */
static double thickness_at(const Outline *outline, int edge, Vector place, Vector inward) {
    double nearest = 1;
    bool facing = false;
    for (int i = 0; i < outline->count; i++) {
        Vector way = vector_subtract(corner(outline, i + 1), corner(outline, i));
        Vector to_edge = vector_subtract(corner(outline, i), place);
        double slant = cross(inward, way);
        if (i == edge || slant == 0)
            continue;
        double distance = cross(to_edge, way) / slant, share = cross(to_edge, inward) / slant;
        if (distance > -1 / GRAIN && distance < nearest && share >= 0 && share <= 1) {
            nearest = distance;
            facing = fabs(slant) > 0.8 * length_of(way);
        }
    }
    return facing ? snap(nearest) : 1;
}

static void add_middle_of_polygon(const Outline *outline) {
    enum { SAMPLES_PER_CELL = 4 };
    double area = 0;
    for (int i = 0; i < outline->count; i++)
        area += cross(corner(outline, i), corner(outline, i + 1));
    for (int i = 0; i < outline->count; i++) {
        Vector from = corner(outline, i), to = corner(outline, i + 1);
        if (!cut_to_map(outline->cover, &from, &to))
            continue;
        Vector way = vector_subtract(to, from);
        double length = length_of(way) * (area < 0 ? -1 : 1);
        int samples = -cell_of(-fabs(length) * SAMPLES_PER_CELL);
        for (int n = 0; n < samples && spend(outline->cover, 1 + outline->count / 4); n++) {
            Vector place = along(from, to, (n + 0.5) / samples);
            Vector inward = {-way.y / length, way.x / length};
            double thickness = thickness_at(outline, i, place, inward);
            if (thickness < 1)
                add_thin(outline, along(place, vector_add(place, inward), thickness / 2), way);
        }
    }
}

void cover_centres(Cover *cover, Shape shape, Transform to_cells) {
    Outline outline = outline_of(cover, shape, to_cells);
    fill(&outline);
    free(outline.points);
}

void cover_without_gaps(Cover *cover, Shape shape, Transform to_cells, bool is_wall) {
    Outline outline = outline_of(cover, shape, to_cells);
    outline.is_wall = is_wall;
    int before = cover->runs.count;
    fill(&outline);
    if (shape.kind == SHAPE_BOX || shape.kind == SHAPE_ELLIPSE)
        add_middle_of_box(&outline);
    if (shape.kind == SHAPE_POLYGON)
        add_middle_of_polygon(&outline);
    for (int i = 0; shape.kind == SHAPE_LINE && i + 1 < shape.count; i++)
        if (length_of(vector_subtract(corner(&outline, i + 1), corner(&outline, i))) > 0)
            add_segment(&outline, corner(&outline, i), corner(&outline, i + 1));
    Vector low, high;
    shape_bounds(shape, to_cells, &low, &high);
    bool small = high.x - low.x < 1 && high.y - low.y < 1;
    if (cover->runs.count == before && !cover->has_between && (small || shape.kind != SHAPE_LINE))
        cover_middle(cover, shape, to_cells);
    free(outline.points);
}

void cover_middle(Cover *cover, Shape shape, Transform to_cells) {
    Vector low, high;
    shape_bounds(shape, to_cells, &low, &high);
    add_cell(cover, along(low, high, 0.5));
}
