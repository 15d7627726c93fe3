/* What a level remembers of the file that it came from. */
#ifndef SRC_ORIGIN_H
#define SRC_ORIGIN_H

#include "src/base/text.h"
#include "src/base/vec.h"
#include "src/grid.h"
#include "src/memo.h"

/* Where a row of the map stands in its file: tile x is at `column + x * stride`. */
typedef struct {
    int line, column, stride;
} RowPlace;

/* The file as it was read, shared by all its levels and their copies. It never changes. */
typedef struct {
    Memo memo;
    Text bytes;
} Original;

/* A tile that is taken to be another for the sake of play, as by --from. It is no edit. */
typedef struct {
    Point at;
    TileId in_file, taken_as;
} StandIn;

/* All of it may be missing. */
typedef struct {
    char *path;
    const char *format;
    char *name;         /* what the file calls this level */
    int number, count;  /* it is this one, from 1, of at least so many in the file */
    StringList unread;  /* what the reader did not understand, each in a few words */
    Original *original; /* for a format that is written back in place */
    Memo *parsed;       /* what its reader made of it, so that it need not be read again */
    VEC(StandIn) stand_ins;
    VEC(RowPlace) rows;
    VEC(Glyph) glyphs; /* each cell as it was spelt, if any tile was spelt in two ways */
} Origin;

Origin origin_copy(const Origin *origin);
void origin_free(Origin *origin);

/* Drops what no longer holds once the map has another size or kind. */
void origin_forget_cells(Origin *origin);

/* A copy of `map` to write back to the file: the stand-ins that are still there are undone. */
Grid origin_map_for_file(const Origin *origin, const Grid *map);

/* These two return a hold on the original, which original_release() ends. NULL is let be. */
Original *original_new(const Text *bytes);
Original *original_hold(Original *original);
void original_release(Original *original);

#endif
