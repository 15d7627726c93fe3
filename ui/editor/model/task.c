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
    bool varies = task->kind == TASK_VARY;
    StringList notes = strings_copy(&task->job.notes);
    double began = job_clock();
    for (int i = 0; outcome == OUTCOME_OK && i < CANDIDATES &&
                    (i < SUGGESTIONS_MAX || job_clock() < began + GALLERY_PATIENCE);
         i++, request.seed++) {
        solution_free(&task->solution);
        outcome = varies ? solver_vary(&task->level, request.seed, task->percent, &task->solution,
                                       &task->job)
                         : solver_generate(&task->level, &request, &task->solution, &task->job);
        if (outcome == OUTCOME_OK && !(varies && grid_equal(&task->solution.map, &task->level.map)))
            VEC_PUSH(&task->suggestions,
                     (Suggestion){.seed = request.seed, .map = grid_copy(&task->solution.map)});
    }
    keep_most_different(&task->suggestions);
    VEC_EACH (Suggestion, suggestion, &task->suggestions) {
        Level filled = task->level;
        filled.map = suggestion->map;
        if (!job_expired(&task->job) &&
            solver_check(&filled, (CheckOptions){0}, &suggestion->report, &task->job) != OUTCOME_OK)
            report_free(&suggestion->report);
    }
    strings_free(&task->job.notes); /* those of each single fill would bury the gallery */
    task->job.notes = notes;
    return task->suggestions.count ? OUTCOME_OK : outcome;
}

static Outcome generate(Task *task) {
    Outcome outcome = solver_generate(&task->level, &task->request, &task->solution, &task->job);
    if (outcome == OUTCOME_OK && task->request.keep_map)
        task_refine_repair(task);
    return outcome;
}

static Outcome perform(Task *task) {
    bool inspects = task->kind == TASK_CHECK || task->kind == TASK_OUTLOOK ||
                    task->kind == TASK_FIX || task->kind == TASK_MORE_FIXES;
    Outcome outcome =
        solver_prepare(&task->level, inspects ? PURPOSE_INSPECT : PURPOSE_FILL, &task->job);
    if (outcome != OUTCOME_OK)
        return outcome;
    switch (task->kind) {
    case TASK_GENERATE:
    case TASK_PROBE:
        return generate(task);
    case TASK_FIX:
    case TASK_MORE_FIXES:
        return task_find_fixes(task);
    case TASK_SUGGEST:
    case TASK_VARY:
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
    proposal_list_free(&task->proposals);
    *task = (Task){0};
}
