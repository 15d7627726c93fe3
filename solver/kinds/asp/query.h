/* Questions to a ground design space, each answered by one or a few runs of clingo. */
#ifndef SOLVER_KINDS_ASP_QUERY_H
#define SOLVER_KINDS_ASP_QUERY_H

#include "solver/kinds/asp/space.h"

/* Sees a model, and says whether to go on. */
typedef bool ModelVisitor(void *context, const bool *model);

typedef struct {
    const Space *space;
    Addition addition;
    StringList options;  /* for clingo */
    bool optimise;       /* there are minimize statements */
    ModelVisitor *visit; /* may be NULL */
    void *context;

    bool *model; /* the last one; NULL if there was none */
    bool proved; /* the search came to its end */
} Query;

Query query_new(const Space *space);
void query_free(Query *query);

void query_require(Query *query, int literal);

/* Requires the tiles of `grid` that are not free. */
void query_hold(Query *query, const Grid *grid);

/* Forbids the flaws whose rules are on; with `within`, only those that lie there, or nowhere. */
void query_forbid_flaws(Query *query, const Rect *within);
void query_vary(Query *query, uint64_t seed);

/* Prefers models in which few of the literals hold, before any wish of the program's own. */
void query_minimise(Query *query, const IntList *literals);

/* Has the search try the tiles of `map` first; with `fewest`, also minimises the changes. */
void query_stay_near(Query *query, const Grid *map, bool fewest);

/* One run. OUTCOME_IMPOSSIBLE is that there is no model. An optimisation that runs out of time with
 * a model in hand is OUTCOME_OK. */
Outcome query_run(Query *query, Job *job);

/* The same, but only a model whose design has no shortcut will do. */
Outcome query_find(Query *query, Job *job);

/* Makes `other`, and seeks in it a model with the design of `model` and without the concept. */
Outcome query_shortcut(const Space *space, const bool *model, Query *other, Job *job);

/* Visits one model for each map that is allowed. */
Outcome query_enumerate(Query *query, ModelVisitor *visit, void *context, Job *job);

#endif
