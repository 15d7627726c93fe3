#include "src/formats/layered/import.h"

#include "src/formats/layered/summary.h"

#include <string.h>

enum { UNREAD_NOTED = 12 };

static void destroy(Memo *memo) {
    Import *import = (Import *)memo;
    composition_free(&import->composition);
    legend_free(&import->legend);
    map_free(&import->map);
    free(import);
}

const Import *import_of(const Level *level) {
    const Memo *parsed = level->origin.parsed;
    return parsed && parsed->destroy == destroy ? (const Import *)parsed : NULL;
}

static void note(const Import *import, const Level *level, Job *job) {
    const StringList *unread = &level->origin.unread;
    Text place = {0}, text = {0};
    text_add(&place, level->origin.path);
    if (import->map.name)
        text_printf(&place, " (%.60s)", import->map.name);
    summary_recognised(&import->map, &import->composition, &level->tiles, &text);
    job_note(job, "%s: read %s", place.data, text.data);
    text_clear(&text);
    int shown = int_min(unread->count, UNREAD_NOTED);
    for (int i = 0; i < shown; i++)
        text_printf(&text, "%s%s", i ? "; " : "", unread->items[i]);
    if (shown < unread->count)
        text_printf(&text, "; and %d more", unread->count - shown);
    if (shown)
        job_note(job, "%s: not understood: %s. See `warren legend %s`", place.data, text.data,
                 level->origin.path);
    text_free(&place);
    text_free(&text);
}

/* The layer to point findings at: the first with walls, or else the first. */
static const Layer *main_layer(const Import *import) {
    const Use *chosen = import->composition.uses.items;
    VEC_EACH (const Use, use, &import->composition.uses)
        if (chosen->meaning.tile != TILE_WALL && use->meaning.tile == TILE_WALL)
            chosen = use;
    return chosen ? &import->map.layers.items[chosen->layer] : NULL;
}

/* Where a layer's data has a line for each row, findings can name those lines. */
static void place_rows(const Import *import, Level *level) {
    const Layer *layer = main_layer(import);
    const Grid *grid = &import->composition.grid;
    const char *end = NULL, *at = layer && layer->data ? node_inside(layer->data, &end) : NULL;
    if (!at || layer->plane.width != grid->width || layer->plane.height != grid->height)
        return;
    at += strspn(at, " \t\r\n");
    Job place = {0};
    document_fail_at(import->map.home, at, &place);
    for (int line = place.error.line; at < end && *at >= '0' && *at <= '9'; line++) {
        int length = (int)strcspn(at, "\n]<");
        VEC_PUSH(&level->origin.rows,
                 (RowPlace){line, place.error.column, (length + 1) / grid->width});
        at += length + (at[length] == '\n');
        at += strspn(at, " \t");
    }
    if (level->origin.rows.count != grid->height)
        VEC_FREE(&level->origin.rows);
}

bool import_read(Reading *reading, Map *map, Rewriter *rewriter) {
    Level *level = reading_open(reading, NULL, map->header);
    if (!level) {
        map_free(map);
        return false;
    }
    Import *import = NEW(Import, 1);
    import->memo = (Memo){1, destroy};
    import->map = *map;
    import->legend = legend_copy(&reading->legend);
    import->rewriter = rewriter;
    import->has_from = parse_point(reading->loader->options.from, &import->from, &(Job){0});
    level->origin.parsed = &import->memo;
    level->origin.name = mem_string(map->name);
    reading_keep_original(reading, level);
    Meanings meanings;
    Job *job = reading->job;
    bool read = meanings_open(&meanings, &import->legend, &level->tiles, job) &&
                compose(&import->map, &meanings, import->has_from ? &import->from : NULL,
                        &import->composition, job) &&
                (reading->surveying || summary_is_enough(&import->map, &import->composition,
                                                         &meanings, reading->name, job));
    meanings_free(&meanings);
    if (!read && map->name && !job->error.gave_up)
        job_set_error(job, "level %.60s: %s", map->name, job->error.message);
    if (!read)
        return false;
    import->tiles = level->tiles;
    reading_set_map(level, grid_copy(&import->composition.grid));
    summary_unread(&import->map, &import->composition, &level->tiles, &level->origin.unread);
    place_rows(import, level);
    if (!reading->surveying)
        note(import, level, job);
    return true;
}
