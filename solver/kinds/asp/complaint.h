/* What clingo says about a program, with the places in the user's own files. */
#ifndef SOLVER_KINDS_ASP_COMPLAINT_H
#define SOLVER_KINDS_ASP_COMPLAINT_H

#include "solver/kinds/asp/source.h"

/* Makes its first error the job's. Returns whether the program looks like one for clingo 3, and if
 * so adds a hint. */
bool complaint_blame(const char *complaint, const Source *source, Job *job);

/* Makes notes of its warnings, such as an atom that nothing derives: most likely a misspelling. */
void complaint_warn(const char *complaint, const Source *source, Job *job);

#endif
