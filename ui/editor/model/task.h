/* A piece of the solver's work for the editor. It owns a copy of all that it reads, so it can run
 * on any thread. */
#ifndef UI_EDITOR_MODEL_TASK_H
#define UI_EDITOR_MODEL_TASK_H

#include "solver/solver.h"

typedef enum {
    TASK_NONE,
    TASK_GENERATE, /* these four are asked for, and Esc cancels them */
    TASK_FIX,
    TASK_SUGGEST,
    TASK_VARY,
    TASK_CHECK, /* these follow from the state of the editor */
    TASK_OUTLOOK,
    TASK_FORCE,
    TASK_MORE_FIXES,
    TASK_PROBE, /* whether a sketch can still be filled */
} TaskKind;

enum { SUGGESTIONS_MAX = 6 };

typedef struct {
    uint64_t seed;
    Grid map;
    Report report;
} Suggestion;

typedef VEC(Suggestion) SuggestionList;

typedef struct {
    Fix fix;
    TileMask movable;
} Proposal;

typedef VEC(Proposal) ProposalList;

/* The flaw that a fix is wanted for. */
typedef struct {
    int flaw;      /* its place in the report; -1 for whatever is wrong */
    bool breaches; /* that report has them */
} Aim;

typedef struct {
    TaskKind kind;
    int ticket; /* the editor's when the task was made; it is stale once they differ */
    Level level;
    Request request;
    CheckOptions options;
    Aim aim;
    int percent; /* of the map, that a variation may change */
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
    ProposalList proposals;
    const char *warning; /* the code of the one that they fix, if any */
} Task;

/* The job's `cancel` and listener may be set beforehand. */
void task_run(Task *task);
void task_free(Task *task);
void suggestions_free(SuggestionList *suggestions);

/* task_fixes.c. The second swaps live mode's repair, in the task's solution, for a cleaner one. */
Outcome task_find_fixes(Task *task);
void task_refine_repair(Task *task);
void proposal_list_free(ProposalList *proposals);

#endif
