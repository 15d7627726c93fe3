#include "src/level.h"

#include <string.h>

static void settings_free(SettingList *settings) {
    VEC_EACH (Setting, setting, settings) {
        free(setting->key);
        free(setting->line);
    }
    VEC_FREE(settings);
}

void comments_free(CommentList *comments) {
    VEC_EACH (Comment, comment, comments) {
        free(comment->text);
        free(comment->anchor);
    }
    VEC_FREE(comments);
}

static void forget_derived(Level *level) {
    appearance_free(&level->appearance);
    memo_release(level->memo);
    level->memo = NULL;
}

Level level_new(const Schema *const *catalog) {
    Level level = {.catalog = catalog};
    level_set_schema(&level, catalog[0]);
    return level;
}

Level level_copy(const Level *level) {
    Level copy = *level;
    copy.pins = grid_copy(&level->pins);
    copy.map = grid_copy(&level->map);
    VEC_COPY(&copy.rules, &level->rules);
    copy.patterns = patterns_copy(&level->patterns);
    VEC_COPY(&copy.settings, &level->settings);
    VEC_EACH (Setting, setting, &copy.settings)
        *setting = (Setting){mem_string(setting->key), mem_string(setting->line), setting->path_at};
    VEC_COPY(&copy.comments, &level->comments);
    VEC_EACH (Comment, comment, &copy.comments)
        *comment = (Comment){mem_string(comment->text), mem_string(comment->anchor)};
    copy.origin = origin_copy(&level->origin);
    copy.appearance = appearance_copy(&level->appearance);
    copy.memo = memo_share(level->memo);
    return copy;
}

void level_free(Level *level) {
    grid_free(&level->pins);
    grid_free(&level->map);
    VEC_FREE(&level->rules);
    patterns_free(&level->patterns);
    settings_free(&level->settings);
    comments_free(&level->comments);
    origin_free(&level->origin);
    forget_derived(level);
}

int level_side_in_tiles(const Level *level, int side) {
    return level->schema->sized_in_cells ? 2 * side + 1 : side;
}

void level_set_schema(Level *level, const Schema *schema) {
    level->schema = schema;
    memset(&level->tiles, 0, sizeof level->tiles);
    schema->add_tiles(&level->tiles);
    level->rules.count = 0;
    patterns_free(&level->patterns);
    level->preset = NULL;
    level->look = 0;
    level->has_size = level->adopted = false;
    settings_free(&level->settings);
    origin_forget_cells(&level->origin);
    forget_derived(level);
    grid_replace(&level->pins, grid_new(level_side_in_tiles(level, schema->width),
                                        level_side_in_tiles(level, schema->height), TILE_FREE));
    grid_replace(&level->map, grid_copy(&level->pins));
}

bool level_check_size(int64_t width, int64_t height, Job *job) {
    if (width < 1 || height < 1)
        return job_fail(job, "the map has no tiles");
    if (width > LIMIT_SIDE || height > LIMIT_SIDE)
        return job_fail(job, "a map of %lldx%lld tiles is past the limit of %dx%d",
                        (long long)width, (long long)height, LIMIT_SIDE, LIMIT_SIDE);
    return true;
}

bool level_resize(Level *level, int width, int height, Job *job) {
    if (!level_check_size(width, height, job))
        return false;
    if (width == level->map.width && height == level->map.height)
        return level->has_size = true;
    int old_area = grid_area(&level->map);
    grid_replace(&level->pins, grid_resized(&level->pins, width, height));
    grid_replace(&level->map, grid_resized(&level->map, width, height));
    origin_forget_cells(&level->origin);
    if (level->schema->resized && level->adopted)
        level->schema->resized(level, old_area);
    return level->has_size = true;
}

void level_pin(Level *level, Point at, TileId tile) {
    grid_set(&level->pins, at, tile);
    grid_set(&level->map, at, tile);
}

void level_stand_in(Level *level, Point at, TileId tile) {
    if (grid_get(&level->map, at) != tile)
        VEC_PUSH(&level->origin.stand_ins, (StandIn){at, grid_get(&level->map, at), tile});
    level_pin(level, at, tile);
}

bool level_is_sketch(const Level *level, Purpose purpose) {
    return purpose == PURPOSE_FILL ||
           (purpose != PURPOSE_INSPECT && grid_find(&level->map, TILE_FREE) >= 0);
}

void level_unpin(Level *level, TileMask tiles) {
    for (int cell = 0, area = grid_area(&level->pins); cell < area; cell++)
        if (level->pins.cells[cell] != TILE_FREE && mask_has(tiles, level->pins.cells[cell]))
            level->pins.cells[cell] = TILE_FREE;
}

PointList find_tiles(const Grid *map, TileMask tiles) {
    PointList found = {0};
    MASK_EACH (tile, tiles) {
        const TileId *at = map->cells, *end = at + grid_area(map);
        for (; (at = memchr(at, tile, (size_t)(end - at))); at++)
            VEC_PUSH(&found, grid_point(map, (int)(at - map->cells)));
    }
    return found;
}

bool level_add_rule(Level *level, const char *rule, Job *job) {
    Words words = words_split(rule);
    bool added = rule_line_apply(level, &words, job);
    words_free(&words);
    return added;
}

void level_default_rule(Level *level, const char *rule) {
    RuleList own = level->rules;
    level->rules = (RuleList){0};
    bool wanted = level_add_rule(level, rule, &(Job){0});
    VEC_EACH (const Rule, present, &own)
        wanted = wanted && !rule_same_key(present, &level->rules.items[0]);
    if (wanted)
        rules_put(&own, &level->rules.items[0]);
    VEC_FREE(&level->rules);
    level->rules = own;
}

char *level_rule_text(const Level *level, int index) {
    Text text = {0};
    rule_format(&level->rules.items[index], &level->tiles, &text);
    return text_take(&text);
}

static Setting *find_setting(const Level *level, const char *key) {
    VEC_EACH (Setting, setting, &level->settings)
        if (string_is(setting->key, key))
            return setting;
    return NULL;
}

Setting *level_put_setting(Level *level, const char *key, const char *line) {
    if (!find_setting(level, key))
        VEC_PUSH(&level->settings, (Setting){.key = mem_string(key)});
    Setting *setting = find_setting(level, key);
    free(setting->line);
    setting->line = mem_string(line);
    return setting;
}

void level_adopt(Level *level, Purpose purpose, bool bare, Job *job) {
    level->schema->adopt(level, purpose, bare, job);
    level->adopted = true;
}

bool level_derive(Level *level, Job *job) {
    return !level->schema->derive || level->schema->derive(level, job);
}

const char *level_setting(const Level *level, const char *key) {
    const Setting *setting = find_setting(level, key);
    return setting ? setting->line : NULL;
}

Glyph level_glyph(const Level *level, const Grid *grid, int cell) {
    Glyph usual = tileset_glyph(&level->tiles, grid->cells[cell]);
    Glyph spelt = cell < level->origin.glyphs.count ? level->origin.glyphs.items[cell] : 0;
    bool still_spells =
        spelt && spelt != usual && tileset_by_glyph(&level->tiles, spelt) == grid->cells[cell];
    return still_spells ? spelt : usual;
}

int level_art_columns(const Level *level) {
    return level->schema->art_columns ? level->schema->art_columns : 2;
}

int level_art_rows(const Level *level) {
    return level->schema->art_rows ? level->schema->art_rows : 1;
}

Art level_art(const Level *level, const Grid *grid, Point at, bool ascii) {
    TileId tile = grid_get(grid, at);
    Art art = {.colour = tileset_colour(&level->tiles, tile)};
    for (int row = 0; row < ART_ROWS_MAX; row++)
        for (int column = 0; column < ART_COLUMNS_MAX; column++)
            art.glyphs[row][column] = ' ';
    Glyph glyph = level_glyph(level, grid, grid_cell(grid, at));
    if (!ascii && tile != TILE_FREE && level->appearance.glyphs[tile])
        glyph = level->appearance.glyphs[tile];
    if (ascii && glyph > '~')
        glyph = (unsigned char)tileset_name(&level->tiles, tile)[0];
    art.glyphs[level_art_rows(level) / 2][(level_art_columns(level) - 1) / 2] =
        ascii && glyph > '~' ? '%' : glyph;
    art.filled = tile != TILE_FREE && level->tiles.tiles[tile].solid;
    if (level->schema->draw)
        level->schema->draw(level, grid, at, ascii, &art);
    return art;
}

void level_place(const Level *level, Point at, int *line, int *column) {
    RowPlace row = at.y < level->origin.rows.count ? level->origin.rows.items[at.y]
                                                   : (RowPlace){at.y + 1, 1, 1};
    *line = row.line;
    *column = row.column + at.x * row.stride;
}
