/* The document: a design in progress, with all that a .warren file keeps. */
#ifndef SRC_LEVEL_H
#define SRC_LEVEL_H

#include "src/appearance.h"
#include "src/memo.h"
#include "src/origin.h"
#include "src/pattern.h"
#include "src/schema.h"

/* A header line of the level's kind. A new one replaces the one with the same key. */
typedef struct {
    char *key;   /* "const w" */
    char *line;  /* "const w=9" */
    int path_at; /* where in the line an absolute path begins, or 0; a save makes it relative */
} Setting;

typedef VEC(Setting) SettingList;

/* A comment, and the line that it stood above, so that a save can put it back. */
typedef struct {
    char *text;
    char *anchor;
} Comment;

typedef VEC(Comment) CommentList;

void comments_free(CommentList *comments);

struct Level {
    const Schema *const *catalog; /* every kind there is, the default first and NULL last */
    const Schema *schema;
    Tileset tiles;
    RuleList rules;
    PatternList patterns;
    const Preset *preset; /* the last that was used, or NULL */
    Grid pins;            /* what the designer decided, and TILE_FREE elsewhere */
    Grid map;             /* the level as it stands; as large as `pins` */
    uint64_t seed;
    bool has_seed;
    bool has_size; /* a grid or a `size` line gave the size, and not the kind's default */
    bool adopted;  /* it has been given its kind's defaults */
    int look;      /* an index into the schema's looks */
    SettingList settings;
    CommentList comments;
    Origin origin;
    Appearance appearance;
    Memo *memo; /* the kind's own; may be NULL */
};

/* A level of the first kind in `catalog`, of its default size, all free and with no rules. */
Level level_new(const Schema *const *catalog);
Level level_copy(const Level *level);
void level_free(Level *level);

/* Changes the kind. The tiles, rules, settings and grids start afresh. */
void level_set_schema(Level *level, const Schema *schema);

/* The tiles along a side that a `size` line gives as `side`. */
int level_side_in_tiles(const Level *level, int side);

/* Fails, by name, for a size past the limit. */
bool level_check_size(int64_t width, int64_t height, Job *job);

/* Sets the size in tiles, keeping the top left corner. Refuses one past LIMIT_SIDE. */
bool level_resize(Level *level, int width, int height, Job *job);

/* Pins `tile` and sets it in the map; TILE_FREE clears both. */
void level_pin(Level *level, Point at, TileId tile);

/* Takes a tile to be another for the sake of play, and pins it. Writing back leaves it as it was.
 */
void level_stand_in(Level *level, Point at, TileId tile);

/* Whether a level that brings no rules is a sketch to fill, and not a hand-made level. */
bool level_is_sketch(const Level *level, Purpose purpose);
void level_unpin(Level *level, TileMask tiles);

/* The cells of a grid that hold one of `tiles`. */
PointList find_tiles(const Grid *map, TileMask tiles);

/* Merges one rule, given as on a `rule` line. */
bool level_add_rule(Level *level, const char *rule, Job *job);

/* Adds a rule unless the level has one, on or off, that it would replace. */
void level_default_rule(Level *level, const char *rule);

/* The text of rule number `index`, for the caller to free. */
char *level_rule_text(const Level *level, int index);

Setting *level_put_setting(Level *level, const char *key, const char *line);

/* These run the kind's adopt(), and its derive() if it has one. */
void level_adopt(Level *level, Purpose purpose, bool bare, Job *job);
bool level_derive(Level *level, Job *job);

/* The whole line that has this key, or NULL. */
const char *level_setting(const Level *level, const char *key);

/* The glyph to write for a cell of `grid`: as it was read, if that still spells the tile. */
Glyph level_glyph(const Level *level, const Grid *grid, int cell);

/* The size of one tile on a screen, and its drawing. Without `ascii` it may hold any glyph. */
int level_art_columns(const Level *level);
int level_art_rows(const Level *level);
Art level_art(const Level *level, const Grid *grid, Point at, bool ascii);

/* The line and column of a tile in the level's file; its y and x where the file has no lines. */
void level_place(const Level *level, Point at, int *line, int *column);

#endif
