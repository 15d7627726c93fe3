/* A ground program, in clingo's intermediate format (aspif), and the means to add to it. Atoms are
 * numbers from 1, and a negative literal is the atom's default negation. Everything that warren
 * asks of a design space is put in these numbers, and never as text. */
#ifndef SOLVER_KINDS_ASP_GROUND_H
#define SOLVER_KINDS_ASP_GROUND_H

#include "solver/kinds/asp/source.h"

/* The body holds if the weights of its true literals reach the bound. */
typedef struct {
    bool choice;
    int first_head, heads; /* in the program's numbers */
    int first_term, terms; /* each two numbers: a literal and its weight */
    int bound;
} GroundRule;

typedef struct {
    char *text;
    int atom;     /* true where the symbol is shown */
    bool is_fact; /* which is everywhere */
} Symbol;

typedef struct {
    int atoms;
    int truth; /* an atom that always holds */
    VEC(GroundRule) rules;
    IntList numbers;
    VEC(Symbol) symbols;
    Text statements; /* all but the minimize statements, the outputs and the projections */
    Text objectives;
    bool has_theory; /* or #edge: constraints that are not among the rules */
    bool too_large;
} Ground;

/* Grounds the source with the level's constants. Free the program whatever the outcome. */
Outcome ground_source(const Level *level, const Source *source, Ground *ground, Job *job);

/* Takes in one line of aspif; false once the program is too large. */
bool ground_read_line(void *ground, const char *line);
void ground_free(Ground *ground);

/* Statements in the making. */
typedef struct {
    Text text;
    int atoms; /* the highest in use */
} Addition;

/* Spreads numbers into the two arguments `lits, count`. */
#define BODY(...) (const int[]){__VA_ARGS__}, LENGTH(((const int[]){__VA_ARGS__}))

/* With a head of 0 it is a constraint. */
void add_rule(Addition *addition, int head, const int *body, int count);

/* `terms` has a literal and a weight for each of `count`. */
void add_weight_rule(Addition *addition, int head, int bound, const int *terms, int count);

#endif
