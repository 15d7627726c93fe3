#include "solver/engine/variation.h"

#include "solver/engine/operations.h"
#include "src/base/random.h"

enum { TRIES = 12 };

/* A side's first cell. The part may begin off the map and slide back, so that the edges get their
 * share. */
static int place_along(Random *random, int side, int length) {
    return int_clamp(random_between(random, -length / 2, side - length / 2), 0, side - length);
}

static Rect random_part(Random *random, const Grid *map, int percent) {
    int root = 10;
    while (root * root < 100 * percent)
        root++;
    int across = int_clamp(random_between(random, root * 3 / 4, root * 4 / 3), percent, 100);
    int width = int_clamp((map->width * across + 50) / 100, int_min(2, map->width), map->width);
    int height = int_clamp((grid_area(map) * percent / 100 + width / 2) / width,
                           int_min(2, map->height), map->height);
    Point first = {place_along(random, map->width, width), 0};
    first.y = place_along(random, map->height, height);
    return (Rect){first, {first.x + width - 1, first.y + height - 1}};
}

Outcome solver_vary(const Level *level, uint64_t seed, int percent, Solution *solution, Job *job) {
    Random random = random_seeded(seed);
    Outcome outcome = OUTCOME_IMPOSSIBLE;
    for (int i = 0; i < TRIES; i++) {
        Request request = {.seed = random_next(&random), .has_region = true};
        request.region = random_part(&random, &level->map, percent);
        solution_free(solution);
        outcome = solver_generate(level, &request, solution, job);
        bool same = outcome == OUTCOME_OK && grid_equal(&solution->map, &level->map);
        if (!same && outcome != OUTCOME_IMPOSSIBLE)
            break;
    }
    return outcome;
}
