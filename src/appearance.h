/* How a design space wants its levels shown. It follows from the program alone, so no file keeps
 * it: the kind's derive() sets it whenever a level is opened or a setting changes. */
#ifndef SRC_APPEARANCE_H
#define SRC_APPEARANCE_H

#include "src/tiles.h"

enum { ROW_LABEL_MAX = 24, COLUMN_LABEL_MAX = 8 }; /* glyphs; the rest is cut off */

/* A zeroed Appearance changes nothing. Its glyphs are printable, and one column wide. */
typedef struct {
    bool palette[LIMIT_TILES]; /* the tiles that the space can place */
    bool has_palette;
    Glyph glyphs[LIMIT_TILES]; /* for a screen that has Unicode; 0 for the glyph of files */
    StringList rows, columns;  /* labels, by y and x from 0; "" for none; may stop short */
} Appearance;

Appearance appearance_copy(const Appearance *appearance);
void appearance_free(Appearance *appearance);

/* Whether a palette should list the tile. */
bool appearance_offers(const Appearance *appearance, TileId tile);

/* Row labels stand in a margin to the left of the grid. Its width includes a gap, and is 0 where
 * there are no labels. */
int appearance_margin(const Appearance *appearance);

/* Adds the whole margin of row `y`; blanks for a row with no label, or for -1. */
void appearance_add_margin(const Appearance *appearance, int y, bool ascii, Text *out);

/* Column labels read downwards in a heading, and end just above the grid. These are its number of
 * lines, and the glyph over column `x` in one of them. */
int appearance_heading(const Appearance *appearance);
Glyph appearance_heading_glyph(const Appearance *appearance, int x, int line, bool ascii);

#endif
