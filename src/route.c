#include "src/route.h"

PointList route_trace(const Grid *map, Point start, const char *moves) {
    PointList trace = {0};
    VEC_PUSH(&trace, start);
    for (const char *move = moves; move && *move; move++) {
        start = grid_step_around(map, start, direction_of_letter(*move));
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
