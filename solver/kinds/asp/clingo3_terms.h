/* The terms and literals of clingo 3. */
#ifndef SOLVER_KINDS_ASP_CLINGO3_TERMS_H
#define SOLVER_KINDS_ASP_CLINGO3_TERMS_H

#include "src/base/vec.h"
#include "src/formats/terms.h"

/* Adds a statement on one line, with today's spelling of its arithmetic. */
void clingo3_respell(Slice statement, Text *out);

/* The literals that one with pools stands for: p(a;b,c) is p(a,c) and p(b,c), and p(a,b;;c,d) is
 * p(a,b) and p(c,d). What they mean together depends on where they stand. */
StringList clingo3_unpool(Slice literal);

/* Adds ",X" for each variable of `text`, after giving a name to each anonymous one that can have
 * one. */
void clingo3_list_variables(Text *text, Text *out);

#endif
