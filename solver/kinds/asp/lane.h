/* One way to seek a design with no shortcut, a step at a time. A step finds a design and a winning
 * play together, and then looks for a shortcut in that design outright. The ways differ in what
 * they do about one:
 *
 * - Refuting rules out every design that lets the same play through. Its steps stay cheap, so it is
 *   best where good designs are common, or where the plays are few.
 * - Saturating rules out all plays at once, as far as a depth that grows while some slip through.
 * It is best where good designs are rare, and for proving that there is none. */
#ifndef SOLVER_KINDS_ASP_LANE_H
#define SOLVER_KINDS_ASP_LANE_H

#include "solver/kinds/asp/query.h"

/* The second begins as the first does, with other luck, since a saturation is large. */
typedef enum { LANE_REFUTES, LANE_SATURATES } Way;

typedef struct {
    Way way;
    Query query;          /* for the next step; in the end it has the model */
    Addition question;    /* what was asked, less the designs that have been tried */
    Addition refutations; /* their atoms follow the question's */
    size_t room;          /* for those; when it is full they are dropped, and it doubles */
    int depth;            /* of the saturation; 0 while there is none */
    bool deeper;          /* more depth would find more */
    int shortcuts;
} Lane;

/* The query must require the concept. */
Lane lane_new(Way way, const Query *query);
void lane_free(Lane *lane);

/* A measure of the work of the next step, which is known before it is taken. */
int64_t lane_price(const Lane *lane);

/* Takes a step, and says whether that ends the search, with this outcome. */
bool lane_step(Lane *lane, Outcome *outcome, Job *job);

#endif
