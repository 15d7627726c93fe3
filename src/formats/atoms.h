/* The map that the ground atoms of an answer set program describe. */
#ifndef SRC_FORMATS_ATOMS_H
#define SRC_FORMATS_ATOMS_H

#include "src/formats/terms.h"
#include "src/tiles.h"

/* A tuple (X,Y), in the program's own coordinates. */
bool term_point(Slice term, Point *point);

/* The tile that a sprite of this name is, which is added if it is new. */
bool term_tile(Slice term, Tileset *tiles, TileId *tile, Job *job);

/* A term as the name of a tile: a string loses its quotes, and spaces become underscores. */
void term_spell_name(Slice term, char name[NAME_SIZE]);

/* Adds `name` as a constant if it can be one, or else as a string. */
void term_add_name(const char *name, Text *out);

/* What an atom puts on the map. Where stamps meet, the highest rank wins, then the first name. The
 * lowest rank only gives the size, as its place. */
typedef enum { RANK_GRID, RANK_GROUND, RANK_COLOUR, RANK_END, RANK_SPRITE } Rank;

typedef struct {
    Rect place; /* in the program's own coordinates; more than one cell for an interval */
    Rank rank;
    TileId tile;
} Stamp;

typedef VEC(Stamp) StampList;

/* Adds the atom's stamp, if it makes one, and to `tiles` any tile that it names for the first time.
 */
bool stamps_add(StampList *stamps, Slice term, Tileset *tiles, Job *job);

bool stamp_beats(const Stamp *a, const Stamp *b, const Tileset *tiles);

/* The cells that the stamps span, from 1,1 unless some are lower. Fails past the limit on size. */
bool stamps_bounds(const StampList *stamps, Rect *bounds, Job *job);

/* Cells that no stamp covers are wall where others have ground, and otherwise floor. */
Grid stamps_draw(const StampList *stamps, Rect bounds, const Tileset *tiles);

#endif
