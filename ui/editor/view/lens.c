#include "ui/editor/view/lens.h"

Lens lens_at(const Level *level, int zoom) {
    bool large = level_art_rows(level) > 1;
    int scale = zoom - large - 1;
    if (scale > 0)
        return (Lens){{1, 1}, {scale, 2 * scale}};
    return (Lens){zoom == 0 ? (Point){level_art_columns(level), level_art_rows(level)}
                            : (Point){1 - scale, 1},
                  {1, 1}};
}

Point lens_extent(Lens lens, Point tiles) {
    return (Point){(tiles.x + lens.tiles.x - 1) / lens.tiles.x * lens.cells.x,
                   (tiles.y + lens.tiles.y - 1) / lens.tiles.y * lens.cells.y};
}

Point lens_capacity(Lens lens, Point cells) {
    return (Point){cells.x / lens.cells.x * lens.tiles.x, cells.y / lens.cells.y * lens.tiles.y};
}

Point lens_tile_at(Lens lens, Point cell) {
    return lens_capacity(lens, cell);
}

int zoom_to_fit(const Level *level, Point cells) {
    for (int zoom = 0;; zoom++) {
        Point extent =
            lens_extent(lens_at(level, zoom), (Point){level->map.width, level->map.height});
        if (extent.x <= int_max(1, cells.x) && extent.y <= int_max(1, cells.y))
            return zoom;
    }
}

static void draw_whole(const Level *level, const Look *look, Point place) {
    for (int row = 0; row < level_art_rows(level); row++)
        for (int column = 0; column < level_art_columns(level);)
            column += screen_glyph((Point){place.x + column, place.y + row},
                                   look->art.glyphs[row][column], look->style);
}

/* One column of it. A glyph that is wider gives way to its tile's initial. */
static Glyph initial_of(const Scene *scene, Look *look, Point at) {
    Glyph glyph = *art_middle(scene->level, &look->art);
    if (screen_glyph_width(glyph) == 1)
        return glyph;
    Glyph initial =
        (unsigned char)tileset_name(&scene->level->tiles, grid_get(&scene->grid, at))[0];
    return initial < 0x7F ? initial : '%';
}

/* A room is the lines from its middle to its doors, unless it has a letter. */
static void draw_small_room(Lens lens, const Scene *scene, Look *look, Point at, Point place) {
    static const Glyph LINES[] = {'o',    0x2579, 0x257A, 0x2517, 0x257B, 0x2503, 0x250F, 0x2523,
                                  0x2578, 0x251B, 0x2501, 0x253B, 0x2513, 0x252B, 0x2533, 0x254B};
    static const char ASCII_LINES[] = "o'-L,|r+-J-+7+++";
    TileId tile = grid_get(&scene->grid, at);
    int doors = tile == TILE_FREE ? 0 : scene->level->tiles.tiles[tile].doors;
    Glyph letter = initial_of(scene, look, at);
    screen_glyph(place,
                 letter != ' ' || !doors ? letter
                 : scene->ascii          ? (Glyph)ASCII_LINES[doors]
                                         : LINES[doors],
                 look->style);
    if (lens.cells.x > 1)
        screen_glyph((Point){place.x + 1, place.y},
                     !(doors >> EAST & 1) ? ' '
                     : scene->ascii       ? '-'
                                          : LINES[1 << EAST | 1 << WEST],
                     look->style);
}

/* With no colour, the cursor is the one tile that is both reversed and underlined. */
static Style small_style(const Scene *scene, const Look *look, Point at) {
    return !screen_colours() && point_equal(at, scene->focus)
               ? (Style){.attributes = BOLD | REVERSE | UNDERLINE}
               : look->style;
}

static void draw_glyphs(Lens lens, const Scene *scene, Point at, Point place) {
    Look look = scene_look(scene, at);
    if (lens.cells.x == level_art_columns(scene->level)) {
        draw_whole(scene->level, &look, place);
        return;
    }
    look.style = small_style(scene, &look, at);
    bool is_plain = look.role == ROLE_GROUND || look.role == ROLE_FREE;
    if (level_art_rows(scene->level) > 1)
        draw_small_room(lens, scene, &look, at, place);
    else
        screen_glyph(place,
                     is_plain && look.sign && look.sign != '+' ? look.sign
                                                               : initial_of(scene, &look, at),
                     look.style);
}

/* How much a dot would lose by not being a glyph. A minimap has no glyphs. */
static int need_of_glyph(const Scene *scene, const Look *look, Point at) {
    if (rect_width(scene->window) > 0)
        return 0;
    if (point_equal(at, scene->focus))
        return look->role == ROLE_RARE || !screen_colours() ? 4 : -1;
    if (screen_colours())
        return look->role == ROLE_RARE ? 2 : 0;
    return look->role == ROLE_RARE ? 3 : look->lit || look->sign ? 2 : look->role >= ROLE_FREE;
}

static void draw_dots(Lens lens, const Scene *scene, Rect tiles, Point first, Point place) {
    static const Glyph HALVES[2][4] = {{' ', 0x2580, 0x2584, 0x2588}, {' ', '"', 'o', '#'}};
    int scale = lens.tiles.x, needs[2] = {0};
    Look looks[2] = {0};
    Point places[2] = {0};
    for (int half = 0; half < 2 && first.y + half * scale <= tiles.last.y; half++) {
        Rect part = rect_sized((Point){first.x, first.y + half * scale}, scale, scale);
        part.last = (Point){int_min(part.last.x, tiles.last.x), int_min(part.last.y, tiles.last.y)};
        places[half] = scale > 1 ? scene_sample(scene, part) : part.first;
        looks[half] = scene_look(scene, places[half]);
        needs[half] = need_of_glyph(scene, &looks[half], places[half]);
    }
    int chosen = needs[1] > needs[0];
    Look *look = &looks[chosen];
    if (needs[chosen] > 0 && needs[!chosen] >= 0)
        screen_glyph(place,
                     look->role == ROLE_GROUND && look->sign
                         ? look->sign
                         : initial_of(scene, look, places[chosen]),
                     small_style(scene, look, places[chosen]));
    else if (!screen_colours())
        screen_glyph(
            place,
            HALVES[scene->ascii][(looks[0].role == ROLE_WALL) + 2 * (looks[1].role == ROLE_WALL)],
            (Style){0});
    else if (looks[0].dot == looks[1].dot && looks[0].role != ROLE_WALL)
        screen_glyph(place, ' ', (Style){0, looks[0].dot, 0});
    else if (looks[0].dot == looks[1].dot)
        screen_glyph(place, HALVES[scene->ascii][3], (Style){looks[0].dot, looks[0].dot, 0});
    else if (looks[1].role == ROLE_WALL && looks[0].role != ROLE_WALL)
        screen_glyph(place, HALVES[scene->ascii][2], (Style){looks[1].dot, looks[0].dot, 0});
    else
        screen_glyph(place, HALVES[scene->ascii][1], (Style){looks[0].dot, looks[1].dot, 0});
}

void lens_draw(Lens lens, const Scene *scene, Rect tiles, Point corner) {
    Point place = corner;
    for (Point at = tiles.first; at.y <= tiles.last.y;
         at.y += lens.tiles.y, place.y += lens.cells.y) {
        place.x = corner.x;
        for (at.x = tiles.first.x; at.x <= tiles.last.x;
             at.x += lens.tiles.x, place.x += lens.cells.x) {
            if (lens_has_dots(lens))
                draw_dots(lens, scene, tiles, at, place);
            else
                draw_glyphs(lens, scene, at, place);
        }
    }
}
