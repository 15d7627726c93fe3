/* The map's window: what of it is shown, its frame and labels, and the minimap. */
#include "ui/editor/view/view.h"

/* The room that a space's labels take. They need a row and a column for each tile. */
static Point label_room(const Level *level, Lens lens) {
    const Appearance *appearance = &level->appearance;
    return lens_has_dots(lens)
               ? (Point){0}
               : (Point){appearance_margin(appearance), appearance_heading(appearance)};
}

Point map_extent(const Editor *editor, int zoom) {
    const Level *level = &editor->level;
    Lens lens = lens_at(level, zoom);
    Point tiles = lens_extent(lens, (Point){level->map.width, level->map.height}),
          labels = label_room(level, lens);
    return (Point){tiles.x + labels.x, tiles.y + labels.y};
}

/* Along one side: keeps a margin round the focus, and begins at a multiple of `step`. */
static int scrolled(int scroll, const int *focus, int shown, int total, int step) {
    int blocks = shown / step, margin = int_min(2, (blocks - 1) / 2);
    scroll /= step;
    if (focus)
        scroll = int_clamp(scroll, *focus / step + margin - blocks + 1, *focus / step - margin);
    return int_clamp(scroll, 0, (total + step - 1) / step - blocks) * step;
}

/* After a zoom, the focus is in the middle. */
static void choose_tiles(View *view, const Level *level, Lens lens, Point focus, Point cells) {
    const Grid *map = &level->map;
    Point room = lens_capacity(lens, cells);
    room = (Point){int_max(room.x, lens.tiles.x), int_max(room.y, lens.tiles.y)};
    bool zoomed =
        !point_equal(lens.cells, view->lens.cells) || !point_equal(lens.tiles, view->lens.tiles);
    bool follows = (!point_equal(focus, view->followed) || !point_equal(room, view->room)) &&
                   !view->dragging && focus.x >= 0;
    if (zoomed && focus.x >= 0)
        view->scroll = (Point){int_max(0, focus.x - room.x / 2), int_max(0, focus.y - room.y / 2)};
    view->scroll = (Point){
        scrolled(view->scroll.x, follows ? &focus.x : NULL, room.x, map->width, lens.tiles.x),
        scrolled(view->scroll.y, follows ? &focus.y : NULL, room.y, map->height, lens.tiles.y)};
    view->followed = focus;
    view->room = room;
    view->lens = lens;
    view->shown = rect_sized(view->scroll, int_min(room.x, map->width - view->scroll.x),
                             int_min(room.y, map->height - view->scroll.y));
}

static void draw_box(Rect frame) {
    static const Glyph PARTS[2][6] = {{0x2500, 0x2502, 0x250C, 0x2510, 0x2514, 0x2518},
                                      {'-', '|', '+', '+', '+', '+'}};
    const Glyph *parts = PARTS[screen_is_ascii()];
    for (int y = frame.first.y; y <= frame.last.y; y++) {
        bool level = y == frame.first.y || y == frame.last.y;
        for (int x = frame.first.x; x <= frame.last.x; x += level ? 1 : rect_width(frame) - 1) {
            bool upright = x == frame.first.x || x == frame.last.x;
            screen_glyph((Point){x, y},
                         level && upright ? parts[2 + (x > frame.first.x) + 2 * (y > frame.first.y)]
                                          : parts[upright],
                         FAINT);
        }
    }
}

static bool shows_all(const View *view, const Grid *map) {
    return rect_width(view->shown) == map->width && rect_height(view->shown) == map->height;
}

/* An arrow in the frame says that the map goes on that way. */
static void draw_frame(const View *view, const Editor *editor, Rect frame) {
    const Grid *map = &editor->level.map;
    Point middle = {(frame.first.x + frame.last.x) / 2, (frame.first.y + frame.last.y) / 2};
    Point places[] = {{middle.x, frame.first.y},
                      {frame.last.x, middle.y},
                      {middle.x, frame.last.y},
                      {frame.first.x, middle.y}};
    bool more[] = {view->shown.first.y > 0, view->shown.last.x < map->width - 1,
                   view->shown.last.y<map->height - 1, view->shown.first.x> 0};
    draw_box(frame);
    const char *hint = !shows_all(view, map) ? " - zooms out " : editor->zoom ? " + zooms in " : "";
    if (frame.first.x + 1 + text_width(hint) < middle.x)
        screen_text((Point){frame.first.x + 1, frame.last.y}, rect_width(frame), hint, FAINT);
    for (int way = 0; way < DIRECTIONS; way++)
        if (more[way])
            screen_glyph(places[way], (Glyph) "^>v<"[way], HEADING);
}

/* Those of the cursor's row and column stand out. */
static void draw_labels(const View *view, const Scene *scene, Point corner, Point room) {
    const Appearance *appearance = &scene->level->appearance;
    Point cells = view->lens.cells, first = view->map_area.first;
    int heading = appearance_heading(appearance);
    for (int y = view->shown.first.y; room.x > 0 && y <= view->shown.last.y; y++) {
        Text label = {0};
        appearance_add_margin(appearance, y, scene->ascii, &label);
        screen_text((Point){corner.x, first.y + (y - view->shown.first.y) * cells.y}, room.x,
                    text_string(&label), y == scene->focus.y ? KEY_STYLE : PLAIN);
        text_free(&label);
    }
    for (int line = 0; line < room.y; line++)
        for (int x = view->shown.first.x; x <= view->shown.last.x; x++)
            screen_glyph(
                (Point){first.x + (x - view->shown.first.x) * cells.x, corner.y + line},
                appearance_heading_glyph(appearance, x, line + heading - room.y, scene->ascii),
                x == scene->focus.x ? KEY_STYLE : PLAIN);
}

/* Brackets show the cursor where no attribute does. They go beside the tile's glyph. */
static void draw_brackets(const View *view, const Scene *scene) {
    Point cells = view->lens.cells;
    Point at = {view->map_area.first.x +
                    (scene->focus.x - view->scroll.x) / view->lens.tiles.x * cells.x +
                    (cells.x - 1) / 2,
                view->map_area.first.y +
                    (scene->focus.y - view->scroll.y) / view->lens.tiles.y * cells.y + cells.y / 2};
    if (screen_colours() || !rect_contains(view->shown, scene->focus) || scene->used)
        return;
    screen_glyph((Point){at.x - 1, at.y}, '[', HEADING);
    screen_glyph((Point){at.x + 1, at.y}, ']', HEADING);
}

Rect draw_map(View *view, const Editor *editor, Rect room, bool framed) {
    Scene scene = scene_of_editor(editor);
    Lens lens = lens_at(&editor->level, editor->zoom);
    Point labels = label_room(&editor->level, lens);
    labels =
        (Point){int_min(labels.x, rect_width(room) / 2), int_min(labels.y, rect_height(room) / 2)};
    Rect inner = rect_grown(room, -framed);
    Point first = {inner.first.x + labels.x, inner.first.y + labels.y};
    choose_tiles(view, &editor->level, lens, scene.focus,
                 (Point){inner.last.x - first.x + 1, inner.last.y - first.y + 1});
    Point extent = lens_extent(lens, (Point){rect_width(view->shown), rect_height(view->shown)});
    view->map_area = rect_sized(first, extent.x, extent.y);
    Rect frame = rect_grown(view->map_area, framed);
    if (framed)
        draw_frame(view, editor, frame);
    draw_labels(view, &scene, room.first, labels);
    lens_draw(lens, &scene, view->shown, first);
    draw_brackets(view, &scene);
    scene_free(&scene);
    return (Rect){room.first, frame.last};
}

/* It has a bar above it and one to its left, which mark the part that is shown. */
Point minimap_extent(View *view, const Editor *editor, Point most) {
    const Level *level = &editor->level;
    if (shows_all(view, &level->map) || most.x < 4 || most.y < 3)
        return (Point){0};
    int zoom = zoom_to_fit(level, (Point){most.x - 1, most.y - 1});
    while (!lens_has_dots(lens_at(level, zoom)))
        zoom++;
    view->minimap_lens = lens_at(level, zoom);
    Point extent = lens_extent(view->minimap_lens, (Point){level->map.width, level->map.height});
    return (Point){extent.x + 1, extent.y + 1};
}

void draw_minimap(View *view, const Editor *editor, Point corner) {
    static const Glyph BARS[2][4] = {{0x2500, 0x2501, 0x2502, 0x2503}, {'-', '=', '|', '#'}};
    const Grid *map = &editor->level.map;
    Lens lens = view->minimap_lens;
    Point extent = lens_extent(lens, (Point){map->width, map->height});
    Rect area = rect_sized((Point){corner.x + 1, corner.y + 1}, extent.x, extent.y);
    Scene scene = scene_of_map(&editor->level, map);
    scene.window = view->shown;
    lens_draw(lens, &scene, grid_rect(map), area.first);
    screen_glyph(corner, scene.ascii ? '+' : 0x250C, FAINT);
    for (int x = 0; x < extent.x; x++) {
        bool seen =
            x >= view->shown.first.x / lens.tiles.x && x <= view->shown.last.x / lens.tiles.x;
        screen_glyph((Point){area.first.x + x, corner.y}, BARS[scene.ascii][seen],
                     seen ? KEY_STYLE : FAINT);
    }
    for (int y = 0; y < extent.y; y++) {
        bool seen =
            y >= view->shown.first.y / lens.tiles.y && y <= view->shown.last.y / lens.tiles.y;
        screen_glyph((Point){corner.x, area.first.y + y}, BARS[scene.ascii][2 + seen],
                     seen ? KEY_STYLE : FAINT);
    }
    view_add_target(view, area, TARGET_MINIMAP, 0);
    scene_free(&scene);
}
