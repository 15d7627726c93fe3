/* Answers the questions of sections/tail.py, a line for a line, with start-up left out.
 *
 *     solve MILLISECONDS SEED HEADER; LINES; pin X,Y=TILE
 *         the outcome, the milliseconds that it took, and the map's tiles by name or the advice
 *     holds RULE
 *         1 if the last map keeps the rule, and otherwise 0 */
#include "src/header.h"
#include "src/stock.h"
#include "tests/bench/harness.h"

#include <stdio.h>
#include <string.h>

static bool pin(Level *level, char *words, Job *job) {
    Point at = {0};
    TileId tile = TILE_FREE;
    bool read = parse_point(strsep(&words, "="), &at, job) && words &&
                grid_contains(&level->map, at) && stock_parse(&level->tiles, words, &tile, job);
    if (read)
        level_pin(level, at, tile);
    return read;
}

static bool read_request(Level *level, char *lines, Job *job) {
    for (char *line; (line = strsep(&lines, ";"));)
        if (!(string_starts(line, "pin ") ? pin(level, line + strlen("pin "), job)
                                          : header_edit(level, line, job)))
            return false;
    return solver_prepare(level, PURPOSE_FILL, job) == OUTCOME_OK;
}

static void solve(Level *level, char *words) {
    Job job = {0};
    int limit = 0;
    Request request = {0};
    if (!parse_number(strsep(&words, " "), &limit, &job) ||
        !parse_seed(strsep(&words, " "), &request.seed, &job) ||
        !read_request(level, words, &job)) {
        printf("%d 0 %s\n", OUTCOME_ERROR, job.error.message);
        job_free(&job);
        return;
    }
    Solution solution = {0};
    double began = job_clock();
    job.deadline = began + limit / 1000.0;
    Outcome outcome = solver_generate(level, &request, &solution, &job);
    printf("%d %g %s", outcome, 1000 * (job_clock() - began),
           outcome == OUTCOME_IMPOSSIBLE ? solution.conflict.advice : job.error.message);
    for (int cell = 0; outcome == OUTCOME_OK && cell < grid_area(&level->map); cell++)
        printf(" %s", tileset_name(&level->tiles, solution.map.cells[cell]));
    putchar('\n');
    if (outcome == OUTCOME_OK)
        grid_overlay(&level->map, &solution.map);
    solution_free(&solution);
    job_free(&job);
}

static bool holds(Level *level, const char *rule) {
    Job job = {0};
    Report report = {0};
    level->rules.count = 0;
    bool kept = level_add_rule(level, rule, &job) &&
                solver_check(level, (CheckOptions){0}, &report, &job) == OUTCOME_OK &&
                report_count(&report, SEVERITY_ERROR) == 0;
    report_free(&report);
    job_free(&job);
    return kept;
}

int main(void) {
    Level level = level_new(KINDS);
    char *line = NULL;
    for (size_t size = 0; getline(&line, &size, stdin) > 0; fflush(stdout)) {
        line[strcspn(line, "\n")] = '\0';
        if (string_starts(line, "holds ")) {
            printf("%d\n", holds(&level, line + strlen("holds ")));
        } else if (string_starts(line, "solve ")) {
            level_free(&level);
            level = level_new(KINDS);
            solve(&level, line + strlen("solve "));
        }
    }
    free(line);
    level_free(&level);
    return 0;
}
