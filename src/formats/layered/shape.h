/* The outlines of objects, and the cells that they cover. */
#ifndef SRC_FORMATS_LAYERED_SHAPE_H
#define SRC_FORMATS_LAYERED_SHAPE_H

#include "src/formats/markup/arena.h"

#include "src/base/geometry.h"

typedef struct {
    double x, y;
} Vector;

/* Takes (1,0) to origin + x, and (0,1) to origin + y. */
typedef struct {
    Vector origin, x, y;
} Transform;

/* A box has its four corners in turn, and an ellipse those of the box around it. */
typedef enum { SHAPE_POINT, SHAPE_BOX, SHAPE_ELLIPSE, SHAPE_POLYGON, SHAPE_LINE } ShapeKind;

typedef struct {
    ShapeKind kind;
    int count;
    const Vector *points;
} Shape;

typedef struct {
    int count;
    const Shape *items;
} Shapes;

/* Cells side by side in a row; both ends are inside. */
typedef struct {
    int y, first, last;
} Run;

typedef VEC(Run) RunList;

/* Gathers covered cells, in which a cell may occur twice. */
typedef struct {
    RunList runs;
    Rect clip;        /* cells outside are left out */
    int64_t steps;    /* what it may still do; below 0 it has given up */
    bool has_between; /* a wall runs along the line between two cells, */
    Point between;    /* of which this is one */
} Cover;

static inline Vector vector_add(Vector a, Vector b) {
    return (Vector){a.x + b.x, a.y + b.y};
}

static inline Vector vector_subtract(Vector a, Vector b) {
    return (Vector){a.x - b.x, a.y - b.y};
}

static inline Vector vector_times(Vector a, Vector b) {
    return (Vector){a.x * b.x, a.y * b.y};
}

/* Start from NO_CELLS. */
#define NO_CELLS ((Rect){{INT32_MAX, INT32_MAX}, {INT32_MIN, INT32_MIN}})
static inline Rect rect_including(Rect rect, Point at) {
    return (Rect){{int_min(rect.first.x, at.x), int_min(rect.first.y, at.y)},
                  {int_max(rect.last.x, at.x), int_max(rect.last.y, at.y)}};
}

/* Scales, and then moves. */
static inline Transform transform_of(Vector scale, Vector origin) {
    return (Transform){origin, {scale.x, 0}, {0, scale.y}};
}

Vector transform_apply(Transform transform, Vector point);
Transform transform_then(Transform first, Transform second);

/* Clockwise on a screen. Quarter turns are exact. */
Transform transform_turning(double degrees);

/* The cell that holds a place along one axis. */
int cell_of(double place);

Shape shape_of_box(Arena *arena, ShapeKind kind, Vector size, Transform transform);
Shape shape_transformed(Arena *arena, Shape shape, Transform transform);

/* The corners of the upright box around a shape. */
void shape_bounds(Shape shape, Transform transform, Vector *low, Vector *high);

/* These take `to_cells` to a plane in which cells are unit squares. The first adds the cells whose
 * centres lie in the shape. The second also adds, where the shape is thinner than a cell, those
 * that its middle passes through. The third adds only the one at its middle. */
void cover_centres(Cover *cover, Shape shape, Transform to_cells);
void cover_without_gaps(Cover *cover, Shape shape, Transform to_cells, bool is_wall);
void cover_middle(Cover *cover, Shape shape, Transform to_cells);

/* How much of the box from 0,0 to `size` the shapes cover, from 0 to 1, erring on the high side. */
double shapes_share(Shapes shapes, Vector size);

#endif
