#include "src/formats/layered/vocabulary.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

/* Each word has a space on either side. */
static const struct {
    WordUse uses;
    const char *tile, *words;
} WORDS[] = {
    {WORD_NAMES | WORD_WALLS | WORD_SOLID, "wall",
     " wall walls obstacle obstacles barrier barriers "},
    {WORD_NAMES | WORD_WALLS | WORD_SOLID | WORD_MARKS, "wall",
     " collision collisions collisionline collisionbox collider colliders collidable collidables "
     "collide collides colliding "
     "solid solids blocked blocker blockers blocking impassable impassible unpassable unwalkable "
     "nonwalkable notwalkable nowalk "},
    {WORD_SOLID, NULL,
     " issolid iswall isobstacle isblocked isblocking iscollidable iscollider iscollision "
     "isimpassable hascollision hascollisions hascollider cancollide collideable gecollide block "
     "blocks blocksmovement blockmovement "},
    {WORD_OPEN, NULL, " walkable passable iswalkable ispassable canwalk canpass traversable "},
    {WORD_NAMES, "start",
     " player player1 playerstart playerspawn playerspawnpoint playerspawner playerstartpoint "
     "playerposition spawn spawnpoint spawnplayer startpoint startposition startpos startingpoint "
     "startingposition startlocation levelstart hero herostart herospawn entrance "},
    {WORD_NAMES, "exit",
     " goal finish finishline end endpoint exitpoint exitdoor levelend levelexit endlevel "},
    {WORD_NAMES, "door", " lockeddoor doorlocked "},
    {WORD_NAMES, "key", " doorkey smallkey "},
    {WORD_NAMES, "trap", " spike spikes hazard "},
    {WORD_NAMES, "treasure", " chest treasurechest loot "},
    {WORD_NAMES, "monster", " enemy mob "},
    {WORD_GROUND | WORD_NO_WALLS, NULL, " floor floors ground "},
    {WORD_GROUND, NULL, " grass dirt sand path road carpet walkable empty "},
    {WORD_NO_WALLS, NULL,
     " no non not without decor deco decoration decorations decal decals shadow shadows tops color "
     "colour "},
    {WORD_MARKS, NULL, " meta mask logic "},
    {WORD_CLASS, NULL, " type class kind "},
    {WORD_LOCK, NULL, " colour color key lock "},
    {WORD_COLOUR, NULL,
     " red orange yellow green cyan blue purple pink white black gold golden silver bronze boss "},
};

static bool is_upper(char c) {
    return c >= 'A' && c <= 'Z';
}

static bool is_letter(char c) {
    return is_upper(c) || (c >= 'a' && c <= 'z') || c & 0x80;
}

static bool make_plain(const char *text, size_t length, char plain[NAME_SIZE]) {
    int count = 0;
    for (size_t i = 0; i < length && text[i] && count < NAME_SIZE; i++)
        if (!strchr(" \t_-", text[i]))
            plain[count++] = (char)(is_upper(text[i]) ? text[i] - 'A' + 'a' : text[i]);
    plain[count < NAME_SIZE ? count : 0] = '\0';
    return plain[0];
}

bool word_plain(const char *text, char plain[NAME_SIZE]) {
    return make_plain(text, strlen(text), plain);
}

/* The row that has the word for one of these uses, or -1. */
static int find(const char *plain, WordUse use) {
    char spaced[NAME_SIZE + 2];
    snprintf(spaced, sizeof spaced, " %s ", plain);
    for (int i = 0; i < LENGTH(WORDS); i++)
        if (WORDS[i].uses & use && strstr(WORDS[i].words, spaced))
            return i;
    return -1;
}

bool word_is(const char *text, WordUse use) {
    char plain[NAME_SIZE];
    return word_plain(text, plain) && find(plain, use) >= 0;
}

static void cut_ending(char *plain, const char *ending) {
    size_t length = strlen(plain), cut = strlen(ending);
    if (length > cut && string_is(plain + length - cut, ending))
        plain[length - cut] = '\0';
}

bool name_has_word(const char *name, WordUse use) {
    if (word_is(name, use))
        return true;
    if (use == WORD_NO_WALLS && word_is(name, WORD_WALLS)) /* as "Not walkable" */
        return false;
    for (const char *at = name; *at;) {
        size_t length = 0;
        while (is_letter(at[length]) &&
               !(length && is_upper(at[length]) && !is_upper(at[length - 1])))
            length++;
        char plain[NAME_SIZE];
        make_plain(at, length, plain);
        cut_ending(plain, "layer");
        cut_ending(plain, "map");
        cut_ending(plain, "tiles");
        if (plain[0] && find(plain, use) >= 0)
            return true;
        at += length ? length : 1;
    }
    return false;
}

int tile_named(const Tileset *tiles, const char *text) {
    char plain[NAME_SIZE], name[NAME_SIZE];
    int tile = *text ? tileset_by_name(tiles, text) : -1;
    if (tile >= 0 || !word_plain(text, plain))
        return tile;
    for (tile = 0; tile < tiles->count; tile++)
        if (word_plain(tiles->tiles[tile].name, name) && string_is(name, plain))
            return tile;
    return string_is(plain, "free") ? TILE_FREE : -1;
}

static int tile_for_plain(const Tileset *tiles, const char *plain) {
    int tile = tile_named(tiles, plain), row = tile < 0 ? find(plain, WORD_NAMES) : -1;
    return row >= 0 ? tileset_by_name(tiles, WORDS[row].tile) : tile;
}

/* "Key 2" is a key, but "Player 2" is no second start. */
int tile_for_word(const Tileset *tiles, const char *text) {
    char plain[NAME_SIZE];
    int tile = *text ? tileset_by_name(tiles, text) : -1;
    if (tile >= 0 || !word_plain(text, plain) || (tile = tile_for_plain(tiles, plain)) >= 0)
        return tile;
    size_t length = strcspn(plain, "0123456789");
    if (!length || !plain[length] || plain[length + strspn(plain + length, "0123456789")])
        return -1;
    plain[length] = '\0';
    return string_is(plain, "player") ? -1 : tile_for_plain(tiles, plain);
}

int coloured_tile(const char *text, char colour[NAME_SIZE]) {
    static const char *const NAMES[] = {"key", "door"};
    char plain[NAME_SIZE];
    for (int i = 0; i < LENGTH(NAMES) && word_plain(text, plain); i++) {
        snprintf(colour, NAME_SIZE, "%s",
                 string_starts(plain, NAMES[i]) ? plain + strlen(NAMES[i]) : plain);
        cut_ending(colour, NAMES[i]);
        if (!string_is(colour, plain) && find(colour, WORD_COLOUR) >= 0)
            return i ? TILE_DOOR : TILE_KEY;
    }
    return -1;
}

bool value_is_true(const char *value) {
    return strcasecmp(value, "true") == 0 || strcasecmp(value, "yes") == 0 ||
           (value[0] >= '1' && value[0] <= '9' && !value[strspn(value, "0123456789.")]);
}

bool value_is_false(const char *value) {
    return strcasecmp(value, "false") == 0 || strcasecmp(value, "no") == 0 || string_is(value, "0");
}
