#include "src/tiles.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { ITEM_GEM = 1, ITEM_BOOTS, ITEM_KEY };

static const Tile BUILT_IN[TILES_BUILT_IN] = {
    {.name = "wall", .glyph = 'W', .colour = COLOUR_GREY, .solid = true},
    {.name = "floor", .glyph = '.', .colour = COLOUR_WHITE},
    {.name = "start", .glyph = 'S', .colour = COLOUR_CYAN, .start = true},
    {.name = "exit", .glyph = 'E', .colour = COLOUR_MAGENTA, .exit = true},
    {.name = "gem", .glyph = 'G', .colour = COLOUR_GREEN, .gives = ITEM_GEM, .amount.gives = 1},
    {.name = "altar",
     .glyph = 'A',
     .colour = COLOUR_ORANGE,
     .accepts = ITEM_GEM,
     .amount.accepts = 1,
     .goal = true},
    {.name = "boots", .glyph = 'B', .colour = COLOUR_BLUE, .gives = ITEM_BOOTS, .amount.gives = 1},
    {.name = "lava", .glyph = 'L', .colour = COLOUR_RED, .needs = ITEM_BOOTS, .amount.needs = 1},
    {.name = "key", .glyph = 'K', .colour = COLOUR_YELLOW, .gives = ITEM_KEY, .amount.gives = 1},
    {.name = "door", .glyph = 'D', .colour = COLOUR_BROWN, .spends = ITEM_KEY, .amount.spends = 1},
    {.name = "trap", .glyph = 'T', .colour = COLOUR_RED, .deadly = true},
    {.name = "treasure", .glyph = '$', .colour = COLOUR_YELLOW},
    {.name = "monster", .glyph = 'M', .colour = COLOUR_PURPLE},
    {.name = "north", .glyph = '^', .colour = COLOUR_BLUE, .oneway = true, .direction = NORTH},
    {.name = "east", .glyph = '>', .colour = COLOUR_BLUE, .oneway = true, .direction = EAST},
    {.name = "south", .glyph = 'v', .colour = COLOUR_BLUE, .oneway = true, .direction = SOUTH},
    {.name = "west", .glyph = '<', .colour = COLOUR_BLUE, .oneway = true, .direction = WEST},
};

TileMask mask_of_grid(const Grid *grid) {
    bool seen[TILE_FREE + 1] = {[TILE_FREE] = true};
    uint64_t words[MASK_WORDS] = {0};
    for (int cell = 0, area = grid_area(grid); cell < area; cell++) {
        TileId tile = grid->cells[cell];
        if (!seen[tile])
            words[tile >> 6] |= (uint64_t)1 << (tile & 63);
        seen[tile] = true;
    }
    return mask_load(words);
}

void tileset_add_built_in(Tileset *set, int count) {
    for (; set->count < count; set->count++) {
        set->tiles[set->count] = BUILT_IN[set->count];
        set->spellings[set->spelling_count++] =
            (Spelling){BUILT_IN[set->count].glyph, (TileId)set->count, false};
    }
    set->spellings[set->spelling_count++] = (Spelling){'#', TILE_WALL, false};
    set->spellings[set->spelling_count++] = (Spelling){'@', TILE_START, false};
    strcpy(set->items[ITEM_GEM], "gem");
    strcpy(set->items[ITEM_BOOTS], "boots");
    strcpy(set->items[ITEM_KEY], "key");
    set->item_count = ITEM_KEY;
    set->mechanics = count == TILES_BUILT_IN;
}

static int find_spelling(const Tileset *set, Glyph glyph) {
    for (int i = 0; i < set->spelling_count; i++)
        if (set->spellings[i].glyph == glyph)
            return i;
    return -1;
}

static Glyph other_case(Glyph glyph) {
    return glyph < 128 && isalpha((int)glyph) ? glyph ^ 0x20 : glyph;
}

/* A glyph that spells nothing yet; a letter of `name` if one is to be had. */
static Glyph free_glyph(const Tileset *set, const char *name) {
    char choices[NAME_SIZE + 128];
    snprintf(choices, sizeof choices, "%c%s%s", toupper((unsigned char)name[0]), name,
             "CFHIJNOPQRUXYZcfhijnopqruxyz0123456789abdegklmstw");
    for (const char *choice = choices; *choice; choice++)
        if (*choice > 0 && isalnum((unsigned char)*choice) &&
            find_spelling(set, (Glyph)*choice) < 0)
            return (Glyph)*choice;
    Glyph glyph = 0xC0;
    while (find_spelling(set, glyph) >= 0)
        glyph++;
    return glyph;
}

static bool add_spelling(Tileset *set, Spelling spelling, Job *job) {
    if (set->spelling_count == SPELLINGS_MAX)
        return job_fail(job, "more than the limit of %d glyphs", SPELLINGS_MAX);
    set->spellings[set->spelling_count++] = spelling;
    return true;
}

bool tileset_add(Tileset *set, const Tile *tile, Job *job) {
    if (set->count == LIMIT_TILES)
        return job_fail(job, "more than the limit of %d kinds of tile", LIMIT_TILES);
    Tile added = *tile;
    if (!added.glyph || find_spelling(set, added.glyph) >= 0)
        added.glyph = free_glyph(set, added.name);
    if (!add_spelling(set, (Spelling){added.glyph, (TileId)set->count, added.declared}, job))
        return false;
    set->tiles[set->count++] = added;
    return true;
}

/* Finds another glyph for a tile whose own was taken. */
static bool respell(Tileset *set, TileId id, Job *job) {
    Tile *tile = &set->tiles[id];
    for (int i = 0; i < set->spelling_count; i++) {
        if (set->spellings[i].tile == id) {
            tile->glyph = set->spellings[i].glyph;
            return true;
        }
    }
    tile->glyph = free_glyph(set, tile->name);
    tile->displaced = true;
    tile->respelt = false;
    return add_spelling(set, (Spelling){tile->glyph, id, true}, job);
}

bool tileset_spell(Tileset *set, Glyph glyph, TileId tile, Job *job) {
    int loser = tileset_by_glyph(set, glyph);
    int index = find_spelling(set, glyph);
    if (index >= 0)
        set->spellings[index] = (Spelling){glyph, tile, true};
    else if (!add_spelling(set, (Spelling){glyph, tile, true}, job))
        return false;
    if (!set->tiles[tile].respelt)
        set->tiles[tile].glyph = glyph;
    set->tiles[tile].respelt = true;
    set->tiles[tile].displaced = false;
    bool lost = loser >= 0 && loser != tile && set->tiles[loser].glyph == glyph;
    return !lost || respell(set, (TileId)loser, job);
}

bool tile_name_check(const char *word, Job *job) {
    if (!word || !*word)
        return job_fail(job, "a name is missing");
    if (strlen(word) >= NAME_SIZE)
        return job_fail(job, "the name '%.20s...' is longer than %d bytes", word, NAME_SIZE - 1);
    if (string_starts(word, "//"))
        return job_fail(job, "the name '%s' can't be saved, since // begins a comment", word);
    for (const char *at = word, *end = word + strlen(word); at < end;) {
        Glyph glyph = utf8_next(&at, end);
        if (glyph == GLYPH_INVALID || glyph == ' ' || glyph_is_control(glyph))
            return job_fail(job, "the name '%s' has a character that can't be shown", word);
    }
    return true;
}

/* A "red-door" is red; other names take their turn. */
static Colour colour_for(const Tileset *set, const char *name) {
    static const Colour COLOURS[] = {COLOUR_PURPLE, COLOUR_BLUE,  COLOUR_YELLOW, COLOUR_GREEN,
                                     COLOUR_RED,    COLOUR_BROWN, COLOUR_CYAN,   COLOUR_MAGENTA};
    char word[NAME_SIZE];
    snprintf(word, sizeof word, "%.*s", (int)strcspn(name, "-_"), name);
    Colour colour = 0;
    return colour_parse(word, &colour, &(Job){0}) ? colour : COLOURS[set->count % LENGTH(COLOURS)];
}

bool tileset_ensure(Tileset *set, const char *name, TileId *tile, Job *job) {
    int known = tileset_by_name(set, name);
    *tile = (TileId)(known >= 0 ? known : set->count);
    if (known >= 0)
        return true;
    if (set->cased || set->numbered)
        return job_fail(job, "unknown tile '%.40s', and this kind of level takes no new ones",
                        name);
    Tile fresh = {.colour = colour_for(set, name), .declared = true};
    snprintf(fresh.name, sizeof fresh.name, "%s", name);
    return tile_name_check(name, job) && tileset_add(set, &fresh, job);
}

bool tileset_ensure_item(Tileset *set, const char *name, ItemId *item, Job *job) {
    for (*item = 1; *item <= set->item_count; ++*item)
        if (string_is(name, set->items[*item]))
            return true;
    if (set->item_count == ITEMS_MAX)
        return job_fail(job, "more than the limit of %d kinds of item", ITEMS_MAX);
    if (!tile_name_check(name, job))
        return false;
    snprintf(set->items[++set->item_count], NAME_SIZE, "%s", name);
    return true;
}

int tileset_by_name(const Tileset *set, const char *name) {
    for (int tile = 0; tile < set->count; tile++)
        if (string_is(name, set->tiles[tile].name))
            return tile;
    return -1;
}

int tileset_by_glyph(const Tileset *set, Glyph glyph) {
    if (glyph == GLYPH_FREE)
        return TILE_FREE;
    int index = find_spelling(set, glyph);
    if (index >= 0)
        return set->spellings[index].tile;
    index = set->cased ? -1 : find_spelling(set, other_case(glyph));
    return index >= 0 && !set->spellings[index].declared ? set->spellings[index].tile : -1;
}

int tileset_by_number(const Tileset *set, int number) {
    for (int tile = 0; set->numbered && tile < set->count; tile++)
        if (set->tiles[tile].number == number)
            return tile;
    return -1;
}

bool tileset_parse(const Tileset *set, const char *word, TileId *tile, Job *job) {
    if (!word)
        return job_fail(job, "a tile is missing");
    Job quiet = {0};
    int number = 0;
    Glyph glyph = 0;
    int found = tileset_by_name(set, word);
    if (set->numbered && parse_number(word, &number, &quiet))
        found = tileset_by_number(set, number);
    else if (found < 0 && parse_glyph(word, &glyph, &quiet))
        found = tileset_by_glyph(set, glyph);
    *tile = (TileId)found;
    return found >= 0 || job_fail(job, "unknown tile '%.60s'", word);
}

Glyph tileset_glyph(const Tileset *set, TileId tile) {
    return tile == TILE_FREE ? GLYPH_FREE : set->tiles[tile].glyph;
}

Colour tileset_colour(const Tileset *set, TileId tile) {
    return tile == TILE_FREE ? COLOUR_GREY : set->tiles[tile].colour;
}

const char *tileset_name(const Tileset *set, TileId tile) {
    return tile == TILE_FREE ? "free" : set->tiles[tile].name;
}
