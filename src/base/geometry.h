/* Places on a map. Inside the program they count from 0; users see them counted from 1. */
#ifndef SRC_BASE_GEOMETRY_H
#define SRC_BASE_GEOMETRY_H

#include "src/base/vec.h"

#include <stdbool.h>

typedef struct {
    int x, y;
} Point;

typedef VEC(Point) PointList;

/* Prints a point as users see it: printf("at " POINT_FORMAT, POINT_ARGS(point)). */
#define POINT_FORMAT "%d,%d"
#define POINT_ARGS(point) (point).x + 1, (point).y + 1

/* Both corners are inside. */
typedef struct {
    Point first, last;
} Rect;

typedef enum { NORTH, EAST, SOUTH, WEST, DIRECTIONS } Direction;

static inline int int_min(int a, int b) {
    return a < b ? a : b;
}

static inline int int_max(int a, int b) {
    return a > b ? a : b;
}

static inline int int_clamp(int value, int low, int high) {
    return int_max(low, int_min(value, high));
}

static inline Direction direction_opposite(Direction direction) {
    return (Direction)(direction ^ 2);
}

static inline char direction_letter(Direction direction) {
    return "NESW"[direction];
}

/* DIRECTIONS for anything but N, E, S and W. */
static inline Direction direction_of_letter(char letter) {
    Direction direction = NORTH;
    while (direction < DIRECTIONS && direction_letter(direction) != letter)
        direction++;
    return direction;
}

static inline Point point_step(Point from, Direction direction) {
    return (Point){from.x + (direction == EAST) - (direction == WEST),
                   from.y + (direction == SOUTH) - (direction == NORTH)};
}

static inline bool point_equal(Point a, Point b) {
    return a.x == b.x && a.y == b.y;
}

static inline int point_distance(Point a, Point b) {
    return abs(a.x - b.x) + abs(a.y - b.y);
}

static inline Rect rect_between(Point a, Point b) {
    return (Rect){{int_min(a.x, b.x), int_min(a.y, b.y)}, {int_max(a.x, b.x), int_max(a.y, b.y)}};
}

static inline Rect rect_padded(Rect rect, int by) {
    return (Rect){{rect.first.x - by, rect.first.y - by}, {rect.last.x + by, rect.last.y + by}};
}

static inline int rect_width(Rect rect) {
    return rect.last.x - rect.first.x + 1;
}

static inline int rect_height(Rect rect) {
    return rect.last.y - rect.first.y + 1;
}

/* 0 if its corners are crossed. */
static inline int rect_area(Rect rect) {
    return int_max(0, rect_width(rect)) * int_max(0, rect_height(rect));
}

static inline Point rect_middle(Rect rect) {
    return (Point){(rect.first.x + rect.last.x) / 2, (rect.first.y + rect.last.y) / 2};
}

/* What two have in common. It has no columns, or no rows, if that is nothing. */
static inline Rect rects_shared(Rect a, Rect b) {
    return (Rect){{int_max(a.first.x, b.first.x), int_max(a.first.y, b.first.y)},
                  {int_min(a.last.x, b.last.x), int_min(a.last.y, b.last.y)}};
}

static inline bool rects_overlap(Rect a, Rect b) {
    return rect_width(rects_shared(a, b)) > 0 && rect_height(rects_shared(a, b)) > 0;
}

static inline bool rect_contains(Rect rect, Point point) {
    return point.x >= rect.first.x && point.x <= rect.last.x && point.y >= rect.first.y &&
           point.y <= rect.last.y;
}

#endif
