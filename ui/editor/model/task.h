/* A piece of the solver's work for the editor. It owns a copy of all that it reads, so it can run
 * on any thread. */
#ifndef UI_EDITOR_MODEL_TASK_H
#define UI_EDITOR_MODEL_TASK_H

#include "solver/solver.h"

typedef enum {
    TASK_NONE,
    TASK_GENERATE, /* these three are asked for, and Esc cancels them */
    TASK_FIX,
    TASK_SUGGEST,
    TASK_CHECK, /* these follow from the state of the editor */
    TASK_OUTLOOK,
    TASK_FORCE,
} TaskKind;

enum { SUGGESTIONS_MAX = 6 };

typedef struct {
    uint64_t seed;
    Grid map;
    Report report;
} Suggestion;

typedef VEC(Suggestion) SuggestionList;

typedef struct {
    TaskKind kind;
    int ticket; /* the editor's when the task was made; it is stale once they differ */
    Level level;
    Request request;
    CheckOptions options;
    char *moves;
    double time_limit;

    Job job;
    Outcome outcome;
    double seconds;
    Solution solution;
    Report report;
    Walk walk;
    Grid forced;
    SuggestionList suggestions;
} Task;

/* The job's `cancel` and listener may be set beforehand. */
void task_run(Task *task);
void task_free(Task *task);
void suggestions_free(SuggestionList *suggestions);

#endif
