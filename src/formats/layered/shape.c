#include "src/formats/layered/shape.h"

#include "src/base/words.h"

#include <math.h>

static Vector turn(Transform transform, Vector by) {
    return (Vector){by.x * transform.x.x + by.y * transform.y.x,
                    by.x * transform.x.y + by.y * transform.y.y};
}

Vector transform_apply(Transform transform, Vector point) {
    return vector_add(transform.origin, turn(transform, point));
}

Transform transform_then(Transform first, Transform second) {
    return (Transform){transform_apply(second, first.origin), turn(second, first.x),
                       turn(second, first.y)};
}

Transform transform_turning(double degrees) {
    double angle = fmod(degrees, 360) * M_PI / 180, sine = sin(angle), cosine = cos(angle);
    if (fmod(degrees, 90) == 0) {
        sine = round(sine);
        cosine = round(cosine);
    }
    return (Transform){.x = {cosine, sine}, .y = {-sine, cosine}};
}

int cell_of(double place) {
    return (int)floor(fmax(-NUMBER_MAX, fmin(place, NUMBER_MAX)));
}

Shape shape_transformed(Arena *arena, Shape shape, Transform transform) {
    Vector *points = ARENA_NEW(arena, Vector, shape.count);
    for (int i = 0; i < shape.count; i++)
        points[i] = transform_apply(transform, shape.points[i]);
    return (Shape){shape.kind, shape.count, points};
}

Shape shape_of_box(Arena *arena, ShapeKind kind, Vector size, Transform transform) {
    Vector corners[] = {{0, 0}, {size.x, 0}, size, {0, size.y}};
    bool is_point = size.x == 0 && size.y == 0;
    return shape_transformed(
        arena, (Shape){is_point ? SHAPE_POINT : kind, is_point ? 1 : 4, corners}, transform);
}

void shape_bounds(Shape shape, Transform transform, Vector *low, Vector *high) {
    *low = *high = transform_apply(transform, shape.points[0]);
    for (int i = 1; i < shape.count; i++) {
        Vector point = transform_apply(transform, shape.points[i]);
        *low = (Vector){fmin(low->x, point.x), fmin(low->y, point.y)};
        *high = (Vector){fmax(high->x, point.x), fmax(high->y, point.y)};
    }
}

double shapes_share(Shapes shapes, Vector size) {
    enum { SAMPLES = 64 };
    Cover cover = {.clip = {{0, 0}, {SAMPLES - 1, SAMPLES - 1}}, .steps = INT64_MAX};
    Transform scale = transform_of((Vector){SAMPLES / size.x, SAMPLES / size.y}, (Vector){0});
    uint64_t rows[SAMPLES] = {0};
    for (int i = 0; i < shapes.count; i++) {
        cover.runs.count = 0;
        cover_centres(&cover, shapes.items[i], scale);
        VEC_EACH (const Run, run, &cover.runs)
            rows[run->y] |= UINT64_MAX >> (SAMPLES - 1 - run->last) & UINT64_MAX << run->first;
    }
    VEC_FREE(&cover.runs);
    int covered = SAMPLES / 2; /* the samples that may lie right on a diagonal edge */
    for (int y = 0; y < SAMPLES; y++)
        covered += __builtin_popcountll(rows[y]);
    return (double)covered / (SAMPLES * SAMPLES);
}
