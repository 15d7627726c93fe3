/* What `check` says of one level, in each of its three forms. */
#ifndef UI_CLI_FINDINGS_H
#define UI_CLI_FINDINGS_H

#include "solver/solver.h"

typedef struct {
    const char *name;
    const char *opening, *separator; /* before all levels; between two that had something to say */
    void (*add_report)(const Level *level, const Report *report, bool ok, Text *out);

    /* For a file or level that could not be judged. NULL where standard error is enough. */
    void (*add_trouble)(const char *file, Outcome outcome, const Error *error, Text *out);
    void (*add_closing)(Text *out); /* may be NULL */
} FindingsForm;

extern const FindingsForm TEXT_FINDINGS, JSON_FINDINGS, SARIF_FINDINGS;

/* The line and column in the level's file at which to show a flaw. */
void flaw_place(const Level *level, const Report *report, const Flaw *flaw, int *line, int *column);

/* Adds the flaw's message, and the name of a rule that it doesn't give away. */
void flaw_describe(const Level *level, const Flaw *flaw, Text *out);

#endif
