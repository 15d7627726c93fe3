/* The text of answer set programs, as clingo reads and prints it: terms, atoms and comments. */
#ifndef SRC_FORMATS_TERMS_H
#define SRC_FORMATS_TERMS_H

#include "src/base/text.h"

/* Part of a longer text. */
typedef struct {
    const char *text;
    int length;
} Slice;

Slice slice_of(const char *string);
Slice slice_trimmed(const char *text, int length);
bool slice_is(Slice slice, const char *string);

enum { ATOM_ARGS_MAX = 4 };

/* name(arg, ...). A tuple has an empty name. */
typedef struct {
    Slice name;
    Slice args[ATOM_ARGS_MAX];
    int arity; /* may be more than are kept */
} Atom;

Atom atom_split(Slice term);

/* Steps `argument`, which starts zeroed, through all the arguments of a term. */
bool term_next_argument(Slice term, Slice *argument);
bool atom_is(const Atom *atom, const char *name, int arity);

/* The length of the term that `text` begins with: up to one of `stops` outside brackets of any
 * shape and strings, or to `most`. */
int term_length(const char *text, int most, const char *stops);

/* The length of the statement that `text` begins with, up to its full stop. */
int statement_length(const char *text);

bool term_number(Slice term, int *number);

/* Orders ground terms as clingo does: numbers, names, strings, and then the rest by their number of
 * arguments, their name, and the arguments in turn. */
int term_compare(Slice a, Slice b);

/* Adds a term for a person to read. A string loses its quotes, and join(A,B,...) is its arguments
 * with nothing between. Nothing that is added can drive a terminal. */
void term_add_words(Slice term, Text *out);

/* Turns the comments into spaces, so that all else keeps its line and column. Returns a %* that is
 * never closed, or NULL. */
const char *comments_blank(char *text);

/* The length of the string that begins here, or 0 if it is not one that clingo takes. */
int string_length(const char *text);

#endif
