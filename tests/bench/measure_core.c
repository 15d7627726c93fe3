/* Times warren's own work, with start-up left out. bench.py runs it and adds the peer.
 *
 *     measure_core WORK RUNS 'HEADER; LINES' [PINS]
 *
 * prints the median, 95th percentile and mean in milliseconds, and one figure of the work's own. */
#include "src/base/random.h"
#include "tests/bench/harness.h"

typedef struct {
    Job job;
    double proved;
} Stopwatch;

static void hear_of_proof(void *listener, const char *message) {
    Stopwatch *watch = listener;
    watch->proved = string_starts(message, "impossible") ? job_clock() : watch->proved;
    watch->job.next_progress = 0;
}

/* Returns the seconds until the conflict is minimal. `proof` gains the milliseconds of the proof.
 */
static double refute(const Level *level, uint64_t seed, double *proof) {
    Stopwatch watch = {.job = {.on_progress = hear_of_proof, .listener = &watch}};
    Solution solution = {0};
    double began = job_clock();
    if (solver_generate(level, &(Request){.seed = seed}, &solution, &watch.job) !=
        OUTCOME_IMPOSSIBLE)
        exit(1);
    *proof += 1000 * (watch.proved - began);
    solution_free(&solution);
    job_free(&watch.job);
    return job_clock() - began;
}

/* Pins a percentage of a valid level of any look, or for 0 a 12x12 block of it. */
static void pin_from_another(Level *level, int percent, uint64_t seed) {
    Random random = random_seeded(seed);
    int look = level->look;
    grid_fill(&level->pins, TILE_FREE);
    level->look = (int)(seed % 3);
    timed_generate(level, seed + 1000000);
    level->look = look;
    Point corner = {random_below(&random, level->map.width - 11), 0};
    corner.y = random_below(&random, level->map.height - 11);
    for (int cell = 0; cell < grid_area(&level->map); cell++)
        if (percent ? random_percent(&random, percent)
                    : rect_contains((Rect){corner, {corner.x + 11, corner.y + 11}},
                                    grid_point(&level->map, cell)))
            level->pins.cells[cell] = level->map.cells[cell];
}

static int clear_squares(const Grid *map) {
    int count = 0;
    for (int cell = 0; cell < grid_area(map); cell++) {
        bool clear = !grid_on_edge(map, grid_point(map, cell));
        for (int i = 0; clear && i < 9; i++)
            clear = map->cells[cell + (i / 3 - 1) * map->width + i % 3 - 1] != TILE_WALL;
        count += clear;
    }
    return count;
}

static double plain_search(const Grid *map) {
    double began = job_clock();
    int area = grid_area(map), *distances = NEW(int, area), *queue = NEW(int, area), count = 1;
    distances[0] = 1;
    for (int i = 0; i < count; i++) {
        int cell = queue[i], x = cell % map->width;
        int beside[] = {cell - map->width, cell + map->width, x > 0 ? cell - 1 : -1,
                        x + 1 < map->width ? cell + 1 : -1};
        for (int way = 0; way < DIRECTIONS; way++)
            if (beside[way] >= 0 && beside[way] < area && map->cells[beside[way]] != TILE_WALL &&
                !distances[beside[way]])
                distances[queue[count++] = beside[way]] = distances[cell] + 1;
    }
    double seconds = distances[area - 1] ? job_clock() - began : -1;
    free(distances);
    free(queue);
    return seconds;
}

/* On a map with a quarter of its tiles walls. `plain` gains the milliseconds of one search. */
static double check(Level *level, uint64_t seed, double *plain) {
    Random random = random_seeded(seed);
    Grid *map = &level->map;
    for (int cell = 0; cell < grid_area(map); cell++)
        map->cells[cell] = random_percent(&random, 25) && cell >= 9 * map->width &&
                                   cell < grid_area(map) - 9 * map->width
                               ? TILE_WALL
                               : TILE_FLOOR;
    map->cells[0] = TILE_START;
    map->cells[grid_area(map) - 1] = TILE_EXIT;
    *plain += 1000 * plain_search(map);
    Report report = {0};
    Job job = {0};
    double began = job_clock();
    solver_check(level, (CheckOptions){.breaches = true}, &report, &job);
    double seconds = job_clock() - began;
    report_free(&report);
    job_free(&job);
    return seconds;
}

int main(int argc, char **argv) {
    int runs = 0, percent = 0;
    if (argc < 4 || !parse_number(argv[2], &runs, &(Job){0}) || runs < 1 ||
        (argc > 4 && !parse_number(argv[4], &percent, &(Job){0})))
        return 2;
    const char *work = argv[1];
    Level level = level_from(argv[3]);
    double *times = NEW(double, runs), figure = 0;
    for (int run = 0; run < runs; run++) {
        uint64_t seed = (uint64_t)run + 1;
        if (string_is(work, "pinned"))
            pin_from_another(&level, percent, seed);
        Grid before = grid_copy(&level.map);
        times[run] = 1000 * (string_is(work, "check")    ? check(&level, seed, &figure)
                             : string_is(work, "refute") ? refute(&level, seed, &figure)
                                                         : timed_generate(&level, seed));
        figure += string_is(work, "squares") ? clear_squares(&level.map) : 0;
        figure += string_is(work, "differ") && run ? 100.0 * grid_difference(&before, &level.map) /
                                                         grid_area(&before) * runs / (runs - 1)
                                                   : 0;
        grid_free(&before);
    }
    print_measure(times, runs, figure / runs);
    free(times);
    level_free(&level);
    return 0;
}
