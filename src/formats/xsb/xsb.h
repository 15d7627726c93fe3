/* What the two halves of the xsb format share. */
#ifndef SRC_FORMATS_XSB_XSB_H
#define SRC_FORMATS_XSB_XSB_H

#include "src/formats/format.h"

/* The anchors of the comments that keep a level's heading and its notes. Each comment is a space
 * and then the line. A .warren file has the first above its map, and the others at its end. */
#define XSB_HEADING "map"
#define XSB_NOTES "notes"

bool xsb_write(const Writing *writing);
bool xsb_write_back(const Writing *writing);

#endif
