/* Times what a designer does with a dungeon that is there already.
 *
 *     measure_temples half|stroke RUNS 'HEADER; LINES'
 *
 * prints the median, 95th percentile and mean in milliseconds, and the median of the tiles changed.
 */
#include "src/base/random.h"
#include "tests/bench/harness.h"

/* Pins the left, right, top or bottom half, and draws the other afresh. */
static double redraw_half(Level *level, uint64_t seed) {
    const Grid *map = &level->map;
    for (int cell = 0; cell < grid_area(map); cell++) {
        Point at = grid_point(map, cell);
        bool first_half = seed % 4 < 2 ? 2 * at.x < map->width : 2 * at.y < map->height;
        level->pins.cells[cell] = first_half == seed % 2 ? map->cells[cell] : TILE_FREE;
    }
    return timed_generate(level, seed);
}

/* Turns a tile inside the border to wall, or a wall to floor, and has the map mended. */
static double stroke(Level *level, uint64_t seed) {
    Random random = random_seeded(seed);
    Point at = {random_between(&random, 1, level->map.width - 2), 0};
    at.y = random_between(&random, 1, level->map.height - 2);
    level_pin(level, at, grid_get(&level->map, at) == TILE_WALL ? TILE_FLOOR : TILE_WALL);
    Job job = job_start(60);
    Solution solution = {0};
    double began = job_clock();
    if (solver_generate(level, &(Request){.seed = seed, .keep_map = true}, &solution, &job) !=
        OUTCOME_OK)
        exit(1);
    double seconds = job_clock() - began;
    grid_replace(&level->map, grid_copy(&solution.map));
    solution_free(&solution);
    job_free(&job);
    return seconds;
}

int main(int argc, char **argv) {
    int runs = 0;
    if (argc != 4 || !parse_number(argv[2], &runs, &(Job){0}) || runs < 1)
        return 2;
    Level level = level_from(argv[3]);
    double *times = NEW(double, runs);
    int *changes = NEW(int, grid_area(&level.map) + 1), median = 0;
    for (int run = 0; run < runs; run++) {
        grid_fill(&level.pins, TILE_FREE);
        timed_generate(&level, (uint64_t)run + 1000000);
        Grid before = grid_copy(&level.map);
        times[run] =
            1000 * (string_is(argv[1], "half") ? redraw_half : stroke)(&level, (uint64_t)run + 1);
        changes[grid_difference(&before, &level.map)]++;
        grid_free(&before);
    }
    for (int seen = changes[0]; 2 * seen <= runs;)
        seen += changes[++median];
    print_measure(times, runs, median);
    free(times);
    free(changes);
    level_free(&level);
    return 0;
}
