/* Writing clingo's intermediate format, aspif. Atoms are numbers from 1, and a negative literal is
 * the atom's default negation. Everything that warren asks of a design space is put in these
 * numbers, and never as text. */
#ifndef SOLVER_KINDS_ASP_ASPIF_H
#define SOLVER_KINDS_ASP_ASPIF_H

#include "src/base/text.h"
#include "src/base/vec.h"

/* The number that each line begins with. */
typedef enum {
    ASPIF_END,
    ASPIF_RULE,
    ASPIF_MINIMIZE,
    ASPIF_PROJECT,
    ASPIF_OUTPUT,
    ASPIF_EXTERNAL,
    ASPIF_ASSUMPTION,
    ASPIF_HEURISTIC,
    ASPIF_EDGE,
    ASPIF_THEORY,
} Statement;

/* Statements in the making. */
typedef struct {
    Text text;
    int atoms; /* the highest in use */
} Addition;

/* Spreads numbers into the two arguments `lits, count`. */
#define BODY(...) (const int[]){__VA_ARGS__}, LENGTH(((const int[]){__VA_ARGS__}))

/* With a head of 0 it is a constraint. */
void add_rule(Addition *addition, int head, const int *body, int count);

/* In these three, `terms` has a literal and a weight for each of `count`. */
void add_weight_rule(Addition *addition, int head, int bound, const int *terms, int count);
void add_any_rule(Addition *addition, bool choice, const int *heads, int head_count, int bound,
                  const int *terms, int count);
void add_minimize(Addition *addition, int priority, const int *terms, int count);

void add_disjunction(Addition *addition, int one, int other);
void add_projection(Addition *addition, int atom);

/* Has the domain heuristic decide the atom before any that the program names, and try it true. */
void add_preference(Addition *addition, int atom);

/* Has a model list the atom, by its own number. */
void add_output(Addition *addition, int atom);

#endif
