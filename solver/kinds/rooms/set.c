#include "solver/kinds/rooms/rooms.h"

#include <jansson.h>
#include <stdio.h>
#include <string.h>

enum { POTION_HP = 2 };

const char *const FEATURE_NAMES[] = {"initial", "boss", "treasure", NULL};

static const char *const DEFAULT_SET[] = {
    "1 N initial", "2 S boss", "3 W treasure", "4 E treasure", "5 WE",  "6 NS",
    "7 NSWE",      "8 SE",     "9 SW",         "10 NW",        "11 NE", "12 NS",
    "13 WE",       "14 NWE",   "15 SWE",       "16 NSW",       "17 NSE"};

static bool parse_doors(const char *word, Tile *room, Job *job) {
    for (const char *letter = word; letter && *letter; letter++) {
        if (direction_of_letter(*letter) == DIRECTIONS)
            return job_fail(job, "expected doors as letters out of NESW, not '%.20s'", word);
        room->doors |= (uint8_t)(1 << direction_of_letter(*letter));
    }
    return word || job_fail(job, "the doors are missing, as in `room 5 WE`");
}

static void add_doors(const Tile *room, Text *out) {
    for (Direction way = NORTH; way < DIRECTIONS; way++)
        if (room->doors >> way & 1)
            text_add_char(out, direction_letter(way));
}

static bool add_room(Tileset *tiles, Words *words, Job *job) {
    static const Colour COLOURS[] = {COLOUR_CYAN, COLOUR_RED, COLOUR_YELLOW, COLOUR_WHITE};
    Tile room = {0};
    int feature = NO_FEATURE;
    if (!parse_number(words_take(words), &room.number, job) ||
        !parse_doors(words_take(words), &room, job) ||
        (words_peek(words) &&
         !parse_choice(words_take(words), FEATURE_NAMES, "feature", &feature, job)))
        return false;
    if (room.number == 0)
        return job_fail(job, "rooms are numbered from 1");
    room.start = feature == FEATURE_INITIAL;
    room.exit = feature == FEATURE_BOSS;
    room.goal = feature == FEATURE_TREASURE;
    room.colour = COLOURS[feature];
    Text name = {0};
    if (feature == NO_FEATURE)
        add_doors(&room, &name);
    text_add(&name, feature == NO_FEATURE ? "" : FEATURE_NAMES[feature]);
    snprintf(room.name, sizeof room.name, tileset_by_name(tiles, name.data) < 0 ? "%s" : "%s_%d",
             name.data, room.number);
    text_free(&name);
    int known = tileset_by_number(tiles, room.number);
    if (known < 0)
        return tileset_add(tiles, &room, job);
    room.glyph = tiles->tiles[known].glyph;
    tiles->tiles[known] = room;
    return true;
}

static void empty_set(Tileset *tiles) {
    *tiles = (Tileset){.numbered = true};
    tileset_add(tiles, &(Tile){.name = "none", .glyph = '.', .colour = COLOUR_GREY, .deadly = true},
                &(Job){0});
}

void rooms_add_tiles(Tileset *tiles) {
    empty_set(tiles);
    for (int i = 0; i < LENGTH(DEFAULT_SET); i++) {
        Words words = words_split(DEFAULT_SET[i]);
        add_room(tiles, &words, &(Job){0});
        words_free(&words);
    }
}

/* The first `room` line replaces the default set, and so clears the map. */
static bool apply_room(Level *level, Words *words, Job *job) {
    bool own_set = false;
    VEC_EACH (const Setting, setting, &level->settings)
        own_set |= string_starts(setting->key, "room ");
    if (!own_set) {
        empty_set(&level->tiles);
        grid_fill(&level->pins, TILE_FREE);
        grid_fill(&level->map, TILE_FREE);
    }
    const char *number = words_peek(words);
    if (!add_room(&level->tiles, words, job))
        return false;
    char *key = string_printf("room %s", number);
    level_put_setting(level, key, words->line + strspn(words->line, " \t"));
    free(key);
    return true;
}

static bool set_hp(Level *level, const char *word, Job *job) {
    int hp = 0;
    if (!parse_number(word, &hp, job))
        return false;
    char *line = string_printf("hp %d", hp);
    level_put_setting(level, "hp", line);
    free(line);
    return true;
}

static bool apply_hp(Level *level, Words *words, Job *job) {
    return set_hp(level, words_take(words), job);
}

static bool apply_const(Level *level, Words *words, Job *job) {
    const char *word = words_take(words);
    return word && string_starts(word, "hp=")
               ? set_hp(level, word + strlen("hp="), job)
               : job_fail(job, "the rooms kind has one constant: hp=N");
}

const Directive ROOMS_DIRECTIVES[] = {
    {.name = "room",
     .usage = "NUMBER DOORS [FEATURE]",
     .help = "a room of your own set",
     .apply = apply_room,
     .early = true},
    {.name = "hp",
     .usage = "N",
     .help = "at 2 or less, the initial room holds a potion",
     .apply = apply_hp,
     .early = true},
    {.name = "const", .usage = "hp=N", .help = "the same", .apply = apply_const, .early = true},
    {0},
};

TileMask rooms_with_feature(const Tileset *tiles, Feature feature) {
    TileMask mask = NO_TILES;
    for (int id = 1; id < tiles->count; id++)
        mask |= mask_if(feature_of(&tiles->tiles[id]) == feature, mask_of(id));
    return mask;
}

TileMask rooms_with_door(const Tileset *tiles, Direction way) {
    TileMask mask = NO_TILES;
    for (int id = 1; id < tiles->count; id++)
        mask |= mask_if(tiles->tiles[id].doors >> way & 1, mask_of(id));
    return mask;
}

static bool has_potion(const Level *level) {
    const char *line = level_setting(level, "hp");
    return line && strtol(line + strlen("hp "), NULL, 10) <= POTION_HP;
}

void rooms_draw(const Level *level, const Grid *grid, Point at, bool ascii, Art *art) {
    static const char *const BOXES[2][ART_ROWS_MAX] = {{"┌───┐ ", "│   │ ", "└───┘ "},
                                                       {"+---+ ", "|   | ", "+---+ "}};
    static const Glyph DOORS[DIRECTIONS] = {0x2534, 0x251C, 0x252C, 0x2524};
    TileId tile = grid_get(grid, at);
    if (tile == TILE_FREE || tile == NO_ROOM)
        return;
    const Tile *room = &level->tiles.tiles[tile];
    for (int row = 0; row < ART_ROWS_MAX; row++) {
        const char *text = BOXES[ascii][row], *end = text + strlen(text);
        for (int column = 0; column < ART_COLUMNS_MAX; column++)
            art->glyphs[row][column] = utf8_next(&text, end);
    }
    for (Direction way = NORTH; way < DIRECTIONS; way++) {
        Point step = point_step((Point){0}, way);
        if (room->doors >> way & 1)
            art->glyphs[1 + step.y][2 + 2 * step.x] = !ascii ? DOORS[way] : step.y ? ' ' : '=';
    }
    art->glyphs[1][5] = !(room->doors >> EAST & 1) ? ' ' : ascii ? '=' : 0x2500;
    art->glyphs[1][2] = (Glyph) "IBT "[feature_of(room)];
    art->glyphs[1][1] = room->start && has_potion(level) ? 'p' : ' ';
}

void rooms_describe(const Level *level, struct json_t *object) {
    json_t *rooms = json_array();
    for (int cell = 0; cell < grid_area(&level->map); cell++) {
        if (level->map.cells[cell] == TILE_FREE || level->map.cells[cell] == NO_ROOM)
            continue;
        const Tile *room = &level->tiles.tiles[level->map.cells[cell]];
        Text doors = {0};
        add_doors(room, &doors);
        json_array_append_new(rooms,
                              json_pack("{sisisissss?}", "x", cell % level->map.width + 1, "y",
                                        cell / level->map.width + 1, "room", room->number, "doors",
                                        doors.data, "feature", FEATURE_NAMES[feature_of(room)]));
        text_free(&doors);
    }
    json_object_set_new(object, "potion", json_boolean(has_potion(level)));
    json_object_set_new(object, "rooms", rooms);
}
