/* The kind whose design space is the user's own answer set program, solved by clingo. */
#ifndef SOLVER_KINDS_ASP_ASP_H
#define SOLVER_KINDS_ASP_ASP_H

#include "solver/engine/kind.h"
#include "solver/kinds/asp/query.h"

extern const Kind ASP_KIND;

/* Opens the level's space, and requires that it is of the level's size. */
Outcome asp_open(const Level *level, Space *space, Job *job);

/* check.c */
Outcome asp_check(const Level *level, CheckOptions options, Report *report, Job *job);

/* solve.c */
Outcome asp_generate(const Level *level, const Request *request, Solution *solution, Job *job);
Outcome asp_fix(const Level *level, Solution *solution, Job *job);
Outcome asp_enumerate(const Level *level, Visitor *visit, void *context, Job *job);
Outcome asp_force(const Level *level, Grid *forced, Job *job);

/* conflict.c. Shrinks `pins` and, `with_rules`, the rules that are on, given that together with
 * `held` they are impossible. Without the rules, the concept is not asked for either. */
void asp_conflict(const Space *space, const Grid *pins, const Grid *held, bool with_rules,
                  Conflict *conflict, Job *job);

#endif
