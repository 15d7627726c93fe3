/* What a level remembers of the file that it came from. */
#ifndef SRC_ORIGIN_H
#define SRC_ORIGIN_H

#include "src/base/text.h"
#include "src/base/vec.h"

/* Where a row of the map stands in its file: tile x is at `column + x * stride`. */
typedef struct {
    int line, column, stride;
} RowPlace;

/* All of it may be missing. */
typedef struct {
    char *path;
    const char *format;
    VEC(RowPlace) rows;
    VEC(Glyph) glyphs; /* each cell as it was spelt, if any tile was spelt in two ways */
} Origin;

Origin origin_copy(const Origin *origin);
void origin_free(Origin *origin);

/* Drops what no longer holds once the map has another size or kind. */
void origin_forget_cells(Origin *origin);

#endif
