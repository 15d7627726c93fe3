/* A file format: one constant table. To add one, write its file and put it in the list. */
#ifndef SRC_FORMATS_FORMAT_H
#define SRC_FORMATS_FORMAT_H

#include "src/account.h"
#include "src/formats/reading.h"
#include "src/route.h"

typedef struct Format Format;

/* What the solver has to add to the level. A zeroed one adds nothing. */
typedef struct {
    const Route *route;     /* for JSON's route, legs and solution, and for the overlay */
    const Account *account; /* may be NULL */
    const char *template;   /* the path of a map whose manner to write in, or NULL */
    const Loader *loader;   /* what that map is to be read with */
    bool overlay;           /* draw the route on a picture */
    bool zones;             /* and its zones */
    bool unicode;           /* the text is for a screen that has it */
    bool optimised;         /* an optimisation made this level, and `proved` says how it ended */
    bool proved;
} Annotations;

typedef struct {
    const Level *level;
    const Annotations *annotations;
    const char *path; /* where the bytes are going; NULL for a stream */
    Text *out;
    Job *job;
} Writing;

struct Format {
    const char *name;
    const char *extension, *other_extension; /* the second may be NULL */
    bool keeps_design, binary, shows_route, shows_account;
    const char *separator; /* between two levels in one stream; NULL if it holds only one */

    /* Both NULL if it can't be read. They see clean UTF-8, or the bytes if the format is binary or
     * `verbatim`; those formats are asked first. */
    bool verbatim;
    bool (*recognise)(const Reading *reading);
    bool (*read)(Reading *reading);

    /* NULL if it can't be written. */
    bool (*write)(const Writing *writing);

    /* Optional. Takes the place of write() over the file that the level was read from, if its
     * reader kept the original. It adds that file's bytes with only the level's changes made, or
     * refuses. The level's map is free of stand-ins, and may have another size by now. */
    bool (*write_back)(const Writing *writing);

    /* Optional. Writes the level in the manner of `template`, which was read in this format. */
    bool (*write_like)(const Writing *writing, const Level *template);
};

extern const Format GRID_FORMAT, CSV_FORMAT, WARREN_FORMAT, JSON_FORMAT, TMX_FORMAT, TMJ_FORMAT;
extern const Format XP_FORMAT, MOVING_AI_FORMAT, LP_FORMAT, PNG_FORMAT, SVG_FORMAT, XSB_FORMAT;
extern const Format TEXT_FORMAT, MIDI_FORMAT, DOT_FORMAT, LDTK_FORMAT, NUMBERS_FORMAT;

/* In the order in which they are asked whether they recognise an input, and NULL last. */
extern const Format *const FORMATS[];

#endif
