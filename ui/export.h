/* Saving a level together with what the playtester can add: the command line and the editor share
 * it. */
#ifndef UI_EXPORT_H
#define UI_EXPORT_H

#include "solver/solver.h"
#include "src/save.h"

typedef struct {
    const Format *format;
    Annotations
        annotations;  /* the route and the account are filled in where the format shows them */
    double seconds;   /* for that playtest; the job's own time may be spent by now */
    const char *path; /* where the bytes are going, or NULL */
} Export;

/* Adds the bytes to `out`, or if that is NULL, writes them to the path. */
Outcome export_level(const Level *level, Export export, Text *out, Job *job);

#endif
