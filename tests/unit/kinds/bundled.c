#include "tests/unit/kinds/bundled.h"

#include "solver/solver.h"
#include "tests/support/support.h"

Level bundled_level(const char *header, uint64_t seed) {
    Level level = test_level(header);
    Job job = job_start(200);
    Solution solution = {0};
    assert_true(level_derive(&level, &job));
    assert_int_equal(solver_generate(&level, &(Request){.seed = seed}, &solution, &job),
                     OUTCOME_OK);
    grid_replace(&level.map, grid_copy(&solution.map));
    solution_free(&solution);
    job_free(&job);
    return level;
}

const char *name_in(const Level *level, Point at) {
    return grid_contains(&level->map, at) ? tileset_name(&level->tiles, grid_get(&level->map, at))
                                          : "";
}
