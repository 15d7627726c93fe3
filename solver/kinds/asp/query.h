/* A question to a ground design space, answered by one run of clingo. */
#ifndef SOLVER_KINDS_ASP_QUERY_H
#define SOLVER_KINDS_ASP_QUERY_H

#include "solver/kinds/asp/space.h"

/* Sees a model, and says whether to go on. */
typedef bool ModelVisitor(void *context, const bool *model);

typedef struct {
    const Space *space;
    Use use; /* which of the rules it has, and so which atoms its models tell of */
    Addition addition;
    bool varied; /* the search takes its chances from `seed` */
    uint64_t seed;
    bool guided;         /* there are preferences besides the program's own */
    bool optimise;       /* there are minimize statements */
    bool obeys_wishes;   /* the program's are among them */
    int conflicts;       /* the most that the search may meet; 0 for no limit */
    ModelVisitor *visit; /* if not NULL, it sees a model for each way to set the projected atoms */
    void *context;

    bool *model;  /* the last one; NULL if there was none */
    bool proved;  /* the search came to its end */
    bool stalled; /* it met its limit of conflicts */
} Query;

Query query_new(const Space *space, Use use);

/* The same question, with no answer yet. */
Query query_copy(const Query *query);
void query_free(Query *query);

void query_require(Query *query, int literal);

/* Requires the tiles of `grid` that are not free. */
void query_hold(Query *query, const Grid *grid);

/* Requires the level's pins; or just those that lie under another tile of its map. */
void query_keep_pins(Query *query);
void query_keep_underlays(Query *query);

/* Forbids the flaws whose rules are on; with `within`, only those that lie there, or nowhere. */
void query_forbid_flaws(Query *query, const Rect *within);
void query_vary(Query *query, uint64_t seed);

/* Prefers models in which few of the literals hold, before any wish of the program's own. */
void query_minimise(Query *query, const IntList *literals);

/* Adds the program's #minimize statements, if it has any. */
void query_obey_wishes(Query *query);

/* Has the search try the tiles of `map` first; with `fewest`, also minimises the changes. */
void query_stay_near(Query *query, const Grid *map, bool fewest);

/* OUTCOME_IMPOSSIBLE is that there is no model. An optimisation that runs out of time or conflicts
 * with a model in hand is OUTCOME_OK. */
Outcome query_run(Query *query, Job *job);

/* The bytes that clingo is given, near enough. */
size_t query_size(const Query *query);

/* Asks for a model with the design of `model`, and without the concept. */
Query query_for_shortcut(const Space *space, const bool *model, Use use);

#endif
