/* The properties of a tile: their words, and which of them go together. */
#ifndef SRC_TILE_PROPERTIES_H
#define SRC_TILE_PROPERTIES_H

#include "src/tiles.h"

/* Takes the rest of a `tile` line. Any property but a colour replaces all that the tile had. */
bool tile_parse_properties(Tileset *set, Words *words, Tile *tile, Job *job);

/* Fails if an item that a lever or a plate switches is put to any use but `needs` and `bars`. */
bool tileset_check_switches(const Tileset *set, Job *job);

#endif
