/* A ground program, as clingo gives it in aspif, with what is known of its structure. */
#ifndef SOLVER_KINDS_ASP_GROUND_H
#define SOLVER_KINDS_ASP_GROUND_H

#include "solver/kinds/asp/aspif.h"
#include "solver/kinds/asp/loops.h"

/* The body holds if the weights of its true literals reach the bound. */
typedef struct {
    bool choice;
    int first_head, heads; /* in the program's numbers */
    int first_term, terms; /* each two numbers: a literal and its weight */
    int bound;
} GroundRule;

/* A #minimize statement. Only the terms of its rule count. */
typedef struct {
    int priority;
    GroundRule sum;
} Objective;

/* The narrowest question that depends on an atom. Each question is put with only the rules that it
 * needs, so words and pictures cost a search nothing, and can't sway it. */
typedef enum {
    USE_ACCOUNT, /* what is there to tell about a model? */
    USE_LEVEL,   /* what is its map, and what are its flaws and costs? */
    USE_PLAY,    /* is it a model at all, of which design, and has it the concept? */
    USES,
} Use;

typedef enum {
    MEANS_NOTHING,
    MEANS_MAP,
    MEANS_UNDER,
    MEANS_FLAW,
    MEANS_DESIGN,
    MEANS_CONCEPT,
    MEANS_PLAY,
    MEANS_TRACE,
    MEANS_SAY,
    MEANS_NOTE,
    MEANS_LABEL, /* this and the rest are about looks */
    MEANS_GLYPH,
    MEANS_COLOUR,
} Meaning;

typedef struct {
    char *text;
    int atom; /* true where the symbol is shown; the program's `truth` for a fact */
    Meaning meaning;
    GroundRule condition; /* as it was read; the two above come with symbols_settle() */
} Symbol;

struct Ground {
    int atoms;
    VEC(GroundRule) rules;
    IntList numbers;
    VEC(Objective) objectives;
    VEC(Symbol) symbols;
    IntList externals; /* an atom and its value, for each declaration */
    IntList guided;    /* the atoms that #heuristic statements name */
    Text directives;   /* those statements, and any of #edge and of theories */
    bool has_theory;   /* or #edge: constraints that are not among the rules */
    bool too_large;

    /* ground_close() sets these, */
    int truth; /* an atom that always holds */

    /* and slice_program() these. */
    IntList *by_head; /* for each atom, the indices of the rules that can derive it */
    Components components;
    bool *guessed;     /* for each atom: its component has a choice, a disjunction or a negation */
    uint8_t *uses;     /* for each atom */
    Text slices[USES]; /* the statements of each use */
};

/* Takes in one line of aspif; false once the program is too large. */
bool ground_read_line(void *ground, const char *line);

/* After the last line: turns the externals into rules, and adds `truth`. */
void ground_close(Ground *ground);

/* Adds `rule`, with this as its head. */
void ground_derive(Ground *ground, int head, GroundRule rule);
void ground_free(Ground *ground);

static inline const int *rule_heads(const Ground *ground, const GroundRule *rule) {
    return ground->numbers.items + rule->first_head;
}

static inline const int *rule_terms(const Ground *ground, const GroundRule *rule) {
    return ground->numbers.items + rule->first_term;
}

#endif
