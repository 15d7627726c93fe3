#include "src/route.h"

/* On a map whose edges join, as some kinds' do. */
static Point move_around(const Grid *map, Point from, Move move) {
    Point to = point_move(from, move);
    return (Point){(to.x + map->width) % map->width, (to.y + map->height) % map->height};
}

Footprints footprints_of(const Footprints *known, const Grid *map, Point start, const char *moves) {
    Footprints trail = {0};
    if (known && known->count) {
        VEC_COPY(&trail, known);
        return trail;
    }
    VEC_PUSH(&trail, (Footprint){.at = start, .step = -1});
    for (int step = 0; moves && moves[step]; step++) {
        Move move = move_of_letter(moves[step]);
        start = move_around(map, start, move);
        VEC_PUSH(&trail, (Footprint){start, step, (uint8_t)move, GAIT_WALK});
    }
    return trail;
}

PointList route_trace(const Grid *map, Point start, const char *moves) {
    PointList trace = {0};
    VEC_PUSH(&trace, start);
    for (const char *move = moves; move && *move; move++) {
        start = move_around(map, start, move_of_letter(*move));
        VEC_PUSH(&trace, start);
    }
    return trace;
}

int route_leg_of_step(const Route *route, int step) {
    int leg = 0;
    while (leg < route->leg_count - 1 && step >= route->spent[leg])
        step -= route->spent[leg++];
    return leg;
}

Colour route_leg_colour(int leg) {
    static const Colour COLOURS[LEGS_MAX] = {COLOUR_GREEN, COLOUR_ORANGE, COLOUR_MAGENTA};
    return COLOURS[leg];
}
