/* Tiled maps. One reader and one writer serve XML and JSON, which differ in little but notation. */
#ifndef SRC_FORMATS_TILED_TILED_H
#define SRC_FORMATS_TILED_TILED_H

#include "src/formats/layered/import.h"
#include "src/formats/markup/splice.h"

/* The map property in which a written map says what its tiles mean. */
#define TILED_HEADER_PROPERTY "warren"

/* Takes over the document. Free the map whether or not it succeeds. */
bool tiled_read(Document *document, Map *map, Job *job);
bool tiled_rewrite(const Rewrite *rewrite);

/* ---- cells.c: the data of a tile layer ---- */

bool tiled_read_cells(Map *map, Layer *layer, Job *job);

/* Changes the data from what `old` has to what `plane` has. Afresh, nothing of it is kept. */
void tiled_change_cells(Splices *splices, const Map *map, const Layer *old, const Plane *plane,
                        bool afresh);

/* ---- own.c: maps in warren's own art ---- */

bool tiled_write_own(const Writing *writing, bool xml);

/* Whether the map is as warren wrote it, so that there is nothing in it to keep. */
bool tiled_is_own(const Map *map);

#endif
