/* The solver's findings as scripts and games read them. */
#ifndef SOLVER_REPORT_JSON_H
#define SOLVER_REPORT_JSON_H

#include "solver/report/report.h"
#include "solver/report/solution.h"

#include <jansson.h>

json_t *report_json(const Level *level, const Report *report, bool ok);
json_t *gave_up_json(const Level *level, const Miss *miss); /* `miss` may be NULL */
json_t *conflict_json(const Level *level, const Conflict *conflict);

#endif
