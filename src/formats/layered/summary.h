/* What was understood of a map, and what was not. */
#ifndef SRC_FORMATS_LAYERED_SUMMARY_H
#define SRC_FORMATS_LAYERED_SUMMARY_H

#include "src/formats/layered/composition.h"

/* Adds "212 walls from the layer Obstacles, a start, 2 keys". */
void summary_recognised(const Map *map, const Composition *composition, const Tileset *tiles,
                        Text *out);

/* Adds a few words for each thing that the grid does not do justice to. */
void summary_unread(const Map *map, const Composition *composition, const Tileset *tiles,
                    StringList *unread);

/* Fails, with what to do about it, for a map of which too little is understood to judge it. */
bool summary_is_enough(const Map *map, const Composition *composition, const Meanings *meanings,
                       const char *file, Job *job);

#endif
