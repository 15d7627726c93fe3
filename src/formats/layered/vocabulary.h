/* The words that designers usually have for things. Case, spaces, `_` and `-` never matter. */
#ifndef SRC_FORMATS_LAYERED_VOCABULARY_H
#define SRC_FORMATS_LAYERED_VOCABULARY_H

#include "src/tiles.h"

/* What a word is good for, as bits. */
typedef enum {
    WORD_NAMES = 1,    /* as a class or a name, it is its tile */
    WORD_WALLS = 2,    /* in the name of a layer, it makes walls, */
    WORD_NO_WALLS = 4, /* unless one of these is there too */
    WORD_MARKS = 8,    /* in the name of a layer, it tells that the game does not draw it */
    WORD_SOLID = 16,   /* a property that makes a wall if it is true */
    WORD_OPEN = 32,    /* and one that does if it is false */
    WORD_CLASS = 64,   /* a property that holds a class */
    WORD_LOCK = 128,   /* a property that pairs keys with doors */
    WORD_GROUND = 256, /* as a class it is understood, and says no more than floor */
    WORD_COLOUR = 512, /* before "key" or "door", it pairs them */
} WordUse;

bool word_is(const char *text, WordUse use);

/* Whether one of the words in a name such as "CollisionLayer 2" has that use. */
bool name_has_word(const char *name, WordUse use);

/* The tile that `text` is the name of, or -1. The second also takes a usual word for one. */
int tile_named(const Tileset *tiles, const char *text);
int tile_for_word(const Tileset *tiles, const char *text);

/* For "RedKey" gives TILE_KEY and "red"; -1 for what is no coloured key or door. */
int coloured_tile(const char *text, char colour[NAME_SIZE]);

/* The letters and digits of `text` in lower case. False if they don't fit. */
bool word_plain(const char *text, char plain[NAME_SIZE]);

bool value_is_true(const char *value);
bool value_is_false(const char *value);

#endif
