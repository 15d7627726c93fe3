/* measure_puzzles WORK FILE: solves each level of a Sokoban collection, and prints a line for each
 * with the answer and the milliseconds of processor time. WORK is `plain`, `moves` or `both` (moves
 * and then pushes, as `check` does). */
#include "solver/play/blocks/sokoban.h"
#include "src/load.h"
#include "tests/bench/harness.h"
#include "tests/support/plain_sokoban.h"

#include <stdio.h>
#include <time.h>

enum { WORK_LIMIT = 150000000 }; /* about two seconds */

static int solve(const Level *level, bool both) {
    int start = 0;
    while (!level->tiles.tiles[level->map.cells[start]].start)
        start++;
    Job job = {0};
    Text moves = {0};
    Sokoban *sokoban =
        sokoban_open(&level->tiles, &level->map, grid_point(&level->map, start), true, &job);
    if (!sokoban)
        return SOKOBAN_GAVE_UP;
    sokoban_limit_work(sokoban, WORK_LIMIT);
    int route = sokoban_solve(sokoban, FEWEST_MOVES, &moves);
    if (both && route >= 0 && sokoban_solve(sokoban, FEWEST_PUSHES, NULL) < 0)
        route = SOKOBAN_GAVE_UP;
    sokoban_close(sokoban);
    text_free(&moves);
    return route;
}

static bool measure(void *work, Level *level, Job *job) {
    (void)job;
    clock_t began = clock();
    int route = string_is(work, "plain") ? plain_sokoban_solve(&level->tiles, &level->map, false)
                                         : solve(level, string_is(work, "both"));
    printf("%d %g\n", route, 1000.0 * (double)(clock() - began) / CLOCKS_PER_SEC);
    level_free(level);
    return true;
}

int main(int count, char **arguments) {
    Loader loader = {.catalog = KINDS, .purpose = PURPOSE_CONVERT, .options.legend = "sokoban"};
    Job job = {0};
    bool measured = count == 3 && load_each(&loader, arguments[2], measure, arguments[1], &job);
    if (!measured)
        fprintf(stderr, "%s\n", count == 3 ? job.error.message : "expected WORK FILE");
    job_free(&job);
    return !measured;
}
