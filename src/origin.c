#include "src/origin.h"

Origin origin_copy(const Origin *origin) {
    Origin copy = *origin;
    copy.path = mem_string(origin->path);
    VEC_COPY(&copy.rows, &origin->rows);
    VEC_COPY(&copy.glyphs, &origin->glyphs);
    return copy;
}

void origin_forget_cells(Origin *origin) {
    VEC_FREE(&origin->rows);
    VEC_FREE(&origin->glyphs);
}

void origin_free(Origin *origin) {
    origin_forget_cells(origin);
    free(origin->path);
    *origin = (Origin){0};
}
