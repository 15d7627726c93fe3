/* A level that comes from a layered map: reading it, and writing in that map or in its manner. */
#ifndef SRC_FORMATS_LAYERED_IMPORT_H
#define SRC_FORMATS_LAYERED_IMPORT_H

#include "src/formats/format.h"
#include "src/formats/layered/composition.h"

typedef struct Rewrite Rewrite;

/* A format's part in writing: it makes the draft's changes in the map's text, checks the result
 * with rewrite_check() and hands it to rewrite_deliver(). */
typedef bool Rewriter(const Rewrite *rewrite);

/* What such a level keeps as its `origin.parsed`. */
typedef struct {
    Memo memo;
    Map map;
    Legend legend;
    Tileset tiles; /* as they were when it had been read */
    Composition composition;
    bool has_from;
    Point from;
    Rewriter *rewriter;
} Import;

struct Rewrite {
    const Writing *writing;
    const Map *map, *draft;
    bool in_place;      /* the output replaces the file that was read */
    bool afresh;        /* the draft is another level, and keeps only the map's manner */
    const Grid *wanted; /* what the result has to read as */
    const char *header; /* lines that the result needs for that, or NULL */
    Meanings *meanings;
    const Point *from;
};

/* Takes over the map, and makes the next level of it. */
bool import_read(Reading *reading, Map *map, Rewriter *rewriter);

/* NULL for a level from any other file. */
const Import *import_of(const Level *level);

/* Whether the level has the map and the tiles that it was read with. */
bool import_is_unchanged(const Import *import, const Level *level);

/* A Format's write_back() and write_like(). */
bool import_write_back(const Writing *writing);
bool import_write_like(const Writing *writing, const Level *template);

/* Whether to read the changed text back. Only a few cells changed in a large file are trusted. */
bool rewrite_is_worth_checking(const Rewrite *rewrite, const Text *text);

/* Fails unless `again`, the result as it was read back, is what is wanted. NULL if it could not be.
 */
bool rewrite_check(const Rewrite *rewrite, const Map *again);

/* Adds `text`, which was made from `like`, to the output. If that goes to another folder, the paths
 * in it are made to lead to the same files. */
bool rewrite_deliver(const Rewrite *rewrite, const Document *like, Text *text,
                     bool (*holds_path)(const Node *parent, const Node *member));

#endif
