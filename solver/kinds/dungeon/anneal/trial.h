/* Trying a draft against the rules that have no gauge: those of play, and those that need the whole
 * map. It costs as much as many edits, so local search does it as seldom as it can. */
#ifndef SOLVER_KINDS_DUNGEON_ANNEAL_TRIAL_H
#define SOLVER_KINDS_DUNGEON_ANNEAL_TRIAL_H

#include "solver/engine/verdict.h"
#include "solver/kinds/dungeon/anneal/draft.h"
#include "solver/kinds/dungeon/world.h"

enum { COST_OF_STEP = 16, COST_OF_SNAG = 64, COST_OF_GAP = 96, COST_OF_NO_WIN = 1 << 22 };

typedef enum {
    SNAG_SHORT, /* a leg or the route */
    SNAG_LONG,
    SNAG_CUT_OFF,
    SNAG_PLAY,    /* any other rule of play */
    SNAG_SHAPE,   /* a rule about the walls of the whole map */
    SNAG_SPACING, /* one about where some tiles are in it */
    SNAG_KINDS,
} SnagKind;

typedef struct {
    SnagKind kind;
    const Rule *rule; /* or NULL */
    int gap;
    int first, count; /* its spots; for a length, in the order of the play */
} Snag;

typedef struct {
    int cost;
    VEC(Snag) snags;
    IntList spots;
} Findings;

typedef VEC(const Rule *) RulePointers;

/* What a draft must do to pass. */
typedef struct {
    int bearable;      /* cost no more */
    const Rule *aimed; /* and be nearer to this rule, unless it is NULL */
} Terms;

typedef struct {
    Draft *draft;
    World world;
    int legs[LEGS_MAX]; /* the least of each */
    Range route;
    bool needs_win, needs_play, connected;
    bool surveyable;             /* a few floods tell all that the playtester would */
    bool walks_plainly;          /* no play gets further than a flood */
    RulePointers shapes, played; /* the rules to verify, but for the lengths */

    Findings findings; /* of the last draft that passed */
    int *from_gem, *from_altar;
    Verdict verdict; /* of the trial that is under way, */
    int cost;        /* and what it has come to so far */
} Trial;

/* `gauged` has, for each of the level's rules, whether it is looked after elsewhere. */
Trial trial_open(Draft *draft, const bool *gauged);
void trial_close(Trial *trial);

/* Says whether the draft passes. If so, the findings and the draft's trodden
 * spots are brought up to date. */
bool trial_run(Trial *trial, Terms terms);

/* ---- Shared by trial.c and survey.c ---- */

/* The steps that a leg, or for LEGS_MAX the route, should have. */
static inline Range trial_wanted(const Trial *trial, int length) {
    return length < LEGS_MAX ? (Range){trial->legs[length], RANGE_OPEN} : trial->route;
}

static inline int trial_cost_of_length(const Trial *trial, int length, int steps) {
    return COST_OF_STEP * int_min(range_distance(trial_wanted(trial, length), steps),
                                  COST_OF_NO_WIN / COST_OF_STEP / 8);
}

static inline int trial_cost_of_snag(int gap) {
    return gap ? COST_OF_SNAG + COST_OF_GAP * int_min(gap, COST_OF_NO_WIN / COST_OF_GAP / 16) : 0;
}

/* Forgets the findings, for new ones: the verdict's so far, and others of that cost. */
void trial_begin(Trial *trial, int cost);

/* Begins a snag, to which trial_blame() adds spots. */
void trial_add_snag(Trial *trial, SnagKind kind, const Rule *rule, int gap);
void trial_blame(Trial *trial, int spot);

/* Begins a snag if a length is amiss, and says whether it is. */
bool trial_add_length(Trial *trial, int length, int steps);

typedef enum { SURVEY_PASSED, SURVEY_FAILED, SURVEY_UNFIT } SurveyResult;

/* survey.c. As trial_run(), for a surveyable world. Some drafts are still for the playtester. */
SurveyResult survey_run(Trial *trial, int bearable);

#endif
