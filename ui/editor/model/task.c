#include "ui/editor/model/task.h"

enum { CANDIDATES = 3 * SUGGESTIONS_MAX };

static const double GALLERY_PATIENCE = 0.5; /* seconds, after which no spare candidates are made */

static void suggestion_free(Suggestion *suggestion) {
    grid_free(&suggestion->map);
    report_free(&suggestion->report);
}

void suggestions_free(SuggestionList *suggestions) {
    VEC_EACH (Suggestion, suggestion, suggestions)
        suggestion_free(suggestion);
    VEC_FREE(suggestions);
}

/* Drops one of the two most alike until few enough are left, and no two are the same. */
static void keep_most_different(SuggestionList *list) {
    for (;;) {
        int least = INT32_MAX, loser = 0;
        for (int a = 0; a < list->count; a++) {
            for (int b = 0; b < a; b++) {
                int difference = grid_difference(&list->items[a].map, &list->items[b].map);
                loser = difference < least ? a : loser;
                least = int_min(least, difference);
            }
        }
        if (list->count <= SUGGESTIONS_MAX && least > 0)
            return;
        suggestion_free(&list->items[loser]);
        list->items[loser] = list->items[--list->count];
    }
}

static Outcome suggest(Task *task) {
    Outcome outcome = OUTCOME_OK;
    Request request = task->request;
    double began = job_clock();
    for (int i = 0; outcome == OUTCOME_OK && i < CANDIDATES &&
                    (i < SUGGESTIONS_MAX || job_clock() < began + GALLERY_PATIENCE);
         i++, request.seed++) {
        solution_free(&task->solution);
        outcome = solver_generate(&task->level, &request, &task->solution, &task->job);
        if (outcome == OUTCOME_OK)
            VEC_PUSH(&task->suggestions,
                     (Suggestion){.seed = request.seed, .map = grid_copy(&task->solution.map)});
    }
    keep_most_different(&task->suggestions);
    VEC_EACH (Suggestion, suggestion, &task->suggestions) {
        Level filled = task->level;
        filled.map = suggestion->map;
        if (kind_of(&filled)->walk &&
            solver_check(&filled, (CheckOptions){0}, &suggestion->report, &task->job) != OUTCOME_OK)
            report_free(&suggestion->report);
    }
    return task->suggestions.count ? OUTCOME_OK : outcome;
}

static Outcome perform(Task *task) {
    bool fills =
        task->kind == TASK_GENERATE || task->kind == TASK_SUGGEST || task->kind == TASK_FORCE;
    Outcome outcome =
        solver_prepare(&task->level, fills ? PURPOSE_FILL : PURPOSE_INSPECT, &task->job);
    if (outcome != OUTCOME_OK)
        return outcome;
    switch (task->kind) {
    case TASK_GENERATE:
        return solver_generate(&task->level, &task->request, &task->solution, &task->job);
    case TASK_FIX:
        return solver_fix(&task->level, &task->solution, &task->job);
    case TASK_SUGGEST:
        return suggest(task);
    case TASK_OUTLOOK:
        return solver_walk(&task->level, task->moves, true, &task->walk, &task->job);
    case TASK_FORCE:
        return solver_force(&task->level, &task->forced, &task->job);
    default:
        return solver_check(&task->level, task->options, &task->report, &task->job);
    }
}

void task_run(Task *task) {
    Job limits = job_start(task->time_limit);
    double began = job_clock();
    task->job.deadline = limits.deadline;
    task->job.next_progress = limits.next_progress;
    task->outcome = perform(task);
    task->seconds = job_clock() - began;
}

void task_free(Task *task) {
    level_free(&task->level);
    free(task->moves);
    job_free(&task->job);
    solution_free(&task->solution);
    report_free(&task->report);
    walk_free(&task->walk);
    grid_free(&task->forced);
    suggestions_free(&task->suggestions);
    *task = (Task){0};
}
