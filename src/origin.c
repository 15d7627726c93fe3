#include "src/origin.h"

Origin origin_copy(const Origin *origin) {
    Origin copy = *origin;
    copy.path = mem_string(origin->path);
    copy.name = mem_string(origin->name);
    copy.unread = strings_copy(&origin->unread);
    copy.original = original_hold(origin->original);
    copy.parsed = memo_share(origin->parsed);
    VEC_COPY(&copy.stand_ins, &origin->stand_ins);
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
    free(origin->name);
    strings_free(&origin->unread);
    original_release(origin->original);
    memo_release(origin->parsed);
    VEC_FREE(&origin->stand_ins);
    *origin = (Origin){0};
}

Grid origin_map_for_file(const Origin *origin, const Grid *map) {
    Grid copy = grid_copy(map);
    VEC_EACH (const StandIn, stand_in, &origin->stand_ins)
        if (grid_contains(map, stand_in->at) && grid_get(map, stand_in->at) == stand_in->taken_as)
            grid_set(&copy, stand_in->at, stand_in->in_file);
    return copy;
}

static void original_destroy(Memo *memo) {
    text_free(&((Original *)memo)->bytes);
    free(memo);
}

Original *original_new(const Text *bytes) {
    Original *original = NEW(Original, 1);
    original->memo = (Memo){1, original_destroy};
    text_add_bytes(&original->bytes, text_string(bytes), bytes->length);
    return original;
}

Original *original_hold(Original *original) {
    return (Original *)memo_share((Memo *)original);
}

void original_release(Original *original) {
    memo_release((Memo *)original);
}
