/* Writing a level into a map, or in its manner: redraw, check, and only then write. */
#include "src/base/bulk.h"
#include "src/base/file.h"
#include "src/formats/layered/import.h"
#include "src/formats/layered/redraw.h"
#include "src/formats/layered/summary.h"
#include "src/formats/markup/splice.h"
#include "src/header.h"

#include <limits.h>
#include <string.h>

enum { ALWAYS_CHECKED_BYTES = 4 << 20 };

static bool same_lines(const Tileset *a, const Tileset *b) {
    Text left = {0}, right = {0};
    tileset_format(a, &left);
    tileset_format(b, &right);
    bool same = string_is(text_string(&left), text_string(&right));
    text_free(&left);
    text_free(&right);
    return same;
}

bool import_is_unchanged(const Import *import, const Level *level) {
    return grid_equal(&import->composition.grid, &level->map) &&
           import->tiles.count == level->tiles.count && same_lines(&import->tiles, &level->tiles);
}

/* The tile that reading the file will have for one of the level's, or -1. A new file can bring
 * tiles along; one that is written back has only what it and its legend say. */
static int counterpart(Meanings *meanings, const Tileset *own, int id, bool afresh) {
    const Tile *tile = &own->tiles[id];
    int known = tileset_by_name(meanings->tiles, tile->name);
    if (known < 0 && afresh) {
        Text properties = {0};
        tile_format_properties(own, tile, &properties);
        tileset_define(meanings->tiles, 0, tile->name, text_string(&properties), &(Job){0});
        text_free(&properties);
    } else if (known < 0) {
        meaning_of_class(meanings, tile->name); /* a key or a door of a new colour */
    }
    return tileset_by_name(meanings->tiles, tile->name);
}

static bool translate(const Level *level, Meanings *meanings, bool afresh, Grid *wanted, Job *job) {
    TileId ids[TILE_FREE + 1] = {[TILE_FREE] = TILE_FREE};
    bool renumbers = false;
    TileMask used = mask_of_grid(&level->map);
    MASK_EACH (id, used) {
        int tile = counterpart(meanings, &level->tiles, id, afresh);
        if (tile < 0)
            return job_fail(job,
                            "this map has no %s, and could not be read with one: add a `tile` line "
                            "for it to the legend, or write to a .warren file",
                            level->tiles.tiles[id].name);
        ids[id] = (TileId)tile;
        renumbers |= tile != id;
    }
    *wanted = grid_copy(&level->map);
    for (int cell = 0, area = grid_area(wanted); renumbers && cell < area; cell++)
        wanted->cells[cell] = ids[wanted->cells[cell]];
    return true;
}

static bool fail_to_hold(const Rewrite *rewrite, const Grid *got, Job *job) {
    const Tileset *tiles = rewrite->meanings->tiles;
    const Grid *wanted = rewrite->wanted;
    if (got->width != wanted->width || got->height != wanted->height)
        return job_fail(
            job,
            "this map can't hold the level: it is infinite, and would be read as %dx%d, not %dx%d",
            got->width, got->height, wanted->width, wanted->height);
    int cell = 0;
    while (got->cells[cell] == wanted->cells[cell])
        cell++;
    Point at = grid_point(got, cell);
    return job_fail(job,
                    "this map can't hold the %s: " POINT_FORMAT
                    " would be read as %s, not %s. Nothing was written; "
                    "make this change in the map's own editor, or write to another file",
                    rewrite->afresh ? "level" : "change", POINT_ARGS(at),
                    tileset_name(tiles, got->cells[cell]),
                    tileset_name(tiles, wanted->cells[cell]));
}

static bool fail_to_read(Job *job) {
    return !job->error.gave_up &&
           job_fail(job, "this map can't hold the change, as it could not be read again: %s",
                    job->error.message);
}

bool rewrite_check(const Rewrite *rewrite, const Map *again) {
    Job *job = rewrite->writing->job;
    if (!again)
        return fail_to_read(job);
    const char *file = rewrite->writing->path ? rewrite->writing->path : "FILE";
    Composition composition;
    bool right =
        compose(again, rewrite->meanings, rewrite->from, &composition, job) &&
        (grid_equal(&composition.grid, rewrite->wanted) ||
         fail_to_hold(rewrite, &composition.grid, job)) &&
        (summary_is_enough(again, &composition, rewrite->meanings, file, job) || fail_to_read(job));
    composition_free(&composition);
    return right;
}

static bool has_effects_afar(const Map *draft, const Composition *composition) {
    bool afar = draft->infinite || composition->empty_cells;
    VEC_EACH (const Use, use, &composition->uses)
        afar |= use->footprint.count > 0;
    VEC_EACH (const Layer, layer, &draft->layers) {
        afar |= layer_has_cells(layer) && layer->cell.x != composition->cell.x;
        VEC_EACH (const Object, object, &layer->objects)
            afar |= object->fate != OBJECT_KEPT;
    }
    return afar;
}

/* Where each cell stands for itself alone, it is enough to compose the part that has changed. */
static bool check_draft(const Rewrite *rewrite, const Composition *old) {
    if (rewrite->afresh || has_effects_afar(rewrite->draft, old))
        return rewrite_check(rewrite, rewrite->draft);
    const Grid *wanted = rewrite->wanted;
    int first = 0, last = wanted->height - 1;
    size_t row = (size_t)wanted->width;
    while (first < last && memcmp(wanted->cells + first * wanted->width,
                                  old->grid.cells + first * wanted->width, row) == 0)
        first++;
    while (first < last && memcmp(wanted->cells + last * wanted->width,
                                  old->grid.cells + last * wanted->width, row) == 0)
        last--;
    Map part = *rewrite->draft;
    part.corner.y = first;
    part.size.y = (last - first + 1) * old->cell.y;
    Composition composition;
    bool right = compose(&part, rewrite->meanings, NULL, &composition, &(Job){0}) &&
                 !has_effects_afar(&part, &composition) &&
                 grid_equal(&composition.grid, &(Grid){wanted->width, last - first + 1,
                                                       wanted->cells + first * wanted->width});
    composition_free(&composition);
    return right || rewrite_check(rewrite, rewrite->draft);
}

bool rewrite_is_worth_checking(const Rewrite *rewrite, const Text *text) {
    return text->length <= ALWAYS_CHECKED_BYTES ||
           (rewrite->afresh && text->length <= LIMIT_INPUT_BYTES / 4);
}

typedef struct {
    Splices splices;
    const char *way; /* from the new folder to the old, with a slash at its end */
    bool (*holds_path)(const Node *parent, const Node *member);
} Relocation;

/* Joins two relative paths, so that "maps/" and "../art.png" give "art.png". */
static char *join(const char *way, const char *path) {
    int length = (int)strlen(way);
    while (string_starts(path, "../") && length > 0) {
        int start = length - 1;
        while (start > 0 && way[start - 1] != '/')
            start--;
        if (string_starts(way + start, "../"))
            break;
        length = start;
        path += strlen("../");
    }
    return string_printf("%.*s%s", length, way, path);
}

static void move_paths(Relocation *move, const Node *parent) {
    NODE_CHILDREN (member, parent) {
        const char *path = member->text;
        if (member->first) {
            move_paths(move, member);
        } else if (*path && *path != '/' && !strchr(path, ':') &&
                   move->holds_path(parent, member)) {
            char *moved = join(move->way, path);
            splice_string(&move->splices, parent, member->name, moved);
            free(moved);
        }
    }
}

/* "" if it is the same folder, or the output goes to none. */
static char *way_back(const char *from, const char *to) {
    char folder[PATH_MAX], *beside = path_beside(to, ".");
    bool known = from && !file_is_stream(from) && realpath(beside, folder);
    free(beside);
    if (!known)
        return mem_string("");
    char *inside = string_printf("%s/", string_is(folder, "/") ? "" : folder);
    char *way = path_seen_from(from, inside);
    free(inside);
    return way;
}

bool rewrite_deliver(const Rewrite *rewrite, const Document *like, Text *text,
                     bool (*holds_path)(const Node *parent, const Node *member)) {
    const Writing *writing = rewrite->writing;
    char *way = rewrite->in_place ? mem_string("") : way_back(writing->path, like->path);
    Document *document = *way ? document_parse_like(like, text, writing->job) : NULL;
    bool delivered = document || !*way;
    if (document) {
        Relocation move = {.way = way, .holds_path = holds_path};
        move_paths(&move, document->root);
        text_clear(text);
        splices_apply(&move.splices, document->text, text);
    }
    if (delivered)
        document_encode(like, text, writing->out);
    document_release(document);
    free(way);
    return delivered;
}

/* The lines that a new file needs, beside the template's legend, to be read as the level. */
static char *header_for(const Writing *writing, const Import *import) {
    const Level *level = writing->level;
    Text header = {0};
    header_format_meaning(level, writing->path, &header);
    if (!header.length ||
        (level->schema == level->catalog[0] && same_lines(&level->tiles, &import->tiles)))
        text_free(&header);
    return header.data;
}

static bool redraw_and_write(const Import *import, Rewrite rewrite) {
    const Writing *writing = rewrite.writing;
    Tileset *tiles = mem_copy(&import->tiles, 1, sizeof *tiles);
    Meanings meanings;
    Grid wanted = {0};
    Map draft = map_draft(&import->map);
    char *header = rewrite.afresh ? header_for(writing, import) : NULL;
    rewrite.map = &import->map;
    rewrite.draft = &draft;
    rewrite.wanted = &wanted;
    rewrite.header = header;
    rewrite.meanings = &meanings;
    rewrite.from = import->has_from && !rewrite.afresh ? &import->from : NULL;
    Redrawing redrawing = {&import->map, &import->composition, &meanings,
                           &wanted,      rewrite.afresh,       &draft};
    bool written = meanings_open(&meanings, &import->legend, tiles, writing->job) &&
                   translate(writing->level, &meanings, rewrite.afresh, &wanted, writing->job);
    if (written && rewrite.in_place && grid_equal(&wanted, &import->composition.grid)) {
        const Text *bytes = &writing->level->origin.original->bytes;
        bulk_reserve(writing->out, bytes->length);
        text_add_bytes(writing->out, bytes->data, bytes->length);
        rewrite.draft = NULL;
    }
    written = written && (!rewrite.draft || (redraw(&redrawing, writing->job) &&
                                             check_draft(&rewrite, &import->composition) &&
                                             import->rewriter(&rewrite)));
    free(header);
    map_free(&draft);
    grid_free(&wanted);
    meanings_free(&meanings);
    free(tiles);
    return written;
}

static bool has_size_of(const Import *import, const Level *level) {
    return level->map.width == import->composition.grid.width &&
           level->map.height == import->composition.grid.height;
}

bool import_write_back(const Writing *writing) {
    const Level *level = writing->level;
    const Import *import = import_of(level);
    if (!has_size_of(import, level))
        return job_fail(
            writing->job,
            "this map is %dx%d, and can't hold a level of %dx%d. Write that to another file; "
            "`--template %s` keeps the art",
            import->composition.grid.width, import->composition.grid.height, level->map.width,
            level->map.height, level->origin.path);
    return redraw_and_write(import, (Rewrite){.writing = writing, .in_place = true});
}

/* A level that is its own template keeps all that it had. */
bool import_write_like(const Writing *writing, const Level *template) {
    const Import *import = import_of(template);
    bool afresh = import != import_of(writing->level) || !has_size_of(import, writing->level);
    return redraw_and_write(import, (Rewrite){.writing = writing, .afresh = afresh});
}
