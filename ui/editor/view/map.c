/* The map, with whatever is laid over it. */
#include "ui/editor/view/view.h"
#include "ui/marks.h"

enum {
    NIGHT = 0x121212,
    GROUND = 0x1C1C1C,
    PINNED_GROUND = 0x303A50,
    STONE = 0x4E4E4E,
    PINNED_STONE = 0x8787AF,
    SELECTED = 0x005FAF,
    PIN_SIGN = '\''
};

typedef struct {
    const Editor *editor;
    const Level *level;
    const Grid *grid;
    Mark *marks;
    bool *used; /* in play */
    int farthest;
    bool ascii, rich; /* `rich`: there are 256 colours */
} Scene;

Style tile_style(const Level *level, TileId tile, const Art *art, bool pinned) {
    bool rich = screen_colours() == 256, wall = art->filled && art->colour == COLOUR_GREY;
    int emphasis = pinned ? BOLD | (rich ? 0 : UNDERLINE) : 0;
    if (tile == TILE_FREE)
        return (Style){rich ? STONE : 0, rich ? NIGHT : 0, rich ? 0 : DIM};
    if (wall && rich)
        return pinned ? (Style){0xFFFFFF, PINNED_STONE, BOLD} : (Style){0x6C6C6C, STONE, 0};
    if (art->filled)
        return screen_colours() ? (Style){NIGHT, art->colour, emphasis}
                                : (Style){.attributes = emphasis | (wall ? REVERSE : 0)};
    bool ground = art->colour == COLOUR_WHITE && !level->tiles.numbered;
    return (Style){ground && !pinned && rich ? COLOUR_GREY : art->colour,
                   !rich    ? 0
                   : pinned ? PINNED_GROUND
                            : GROUND,
                   emphasis | (ground || level->tiles.numbered ? 0 : BOLD)};
}

void draw_art(const Level *level, Point at, const Art *art, Style style) {
    for (int row = 0; row < level_art_rows(level); row++)
        for (int column = 0; column < level_art_columns(level);)
            column +=
                screen_glyph((Point){at.x + column, at.y + row}, art->glyphs[row][column], style);
}

static Glyph *middle_of(const Level *level, Art *art) {
    return &art->glyphs[level_art_rows(level) / 2][(level_art_columns(level) - 1) / 2];
}

static void highlight(const Scene *scene, Style *style, Colour colour) {
    *style = screen_colours()
                 ? (Style){NIGHT, colour, style->attributes & (scene->rich ? BOLD : UNDERLINE)}
                 : (Style){.attributes = style->attributes ^ REVERSE};
}

static bool can_be_stood_on(const Level *level, TileId tile) {
    return tile != TILE_FREE && !level->tiles.tiles[tile].solid && !level->tiles.tiles[tile].deadly;
}

static void lay_overlay(const Scene *scene, int cell, Art *art, Style *style) {
    const Editor *editor = scene->editor;
    const int *distance = editor->report.distance;
    Glyph *middle = middle_of(scene->level, art);
    if (editor->overlay == OVERLAY_DISTANCE && distance && distance[cell] != UNREACHED) {
        middle[1] = (Glyph)('0' + distance[cell] % 10);
        if (scene->rich)
            *style =
                (Style){0xFFFFFF,
                        colour_blend(0x0000AF, 0xD70000,
                                     (int)(100LL * distance[cell] / int_max(1, scene->farthest))),
                        0};
    }
    if (editor->overlay == OVERLAY_UNREACHABLE && distance && distance[cell] == UNREACHED &&
        can_be_stood_on(scene->level, scene->grid->cells[cell])) {
        middle[1] = '!';
        highlight(scene, style, COLOUR_RED);
    }
    if (editor->overlay == OVERLAY_FORCED && editor->forced.cells &&
        editor->forced.cells[cell] != TILE_FREE && scene->level->pins.cells[cell] == TILE_FREE) {
        *art =
            level_art(scene->level, &editor->forced, grid_point(scene->grid, cell), scene->ascii);
        middle[1] = '=';
        highlight(scene, style, COLOUR_CYAN);
    }
}

static void lay_marks(const Scene *scene, int cell, Art *art, Style *style) {
    Mark mark = scene->marks[cell];
    marks_draw_on(scene->level, mark, scene->ascii, art);
    if (mark.breach || (mark.flagged && !mark.step))
        highlight(scene, style, COLOUR_RED);
    else if (mark.step && !art->filled && art->colour == COLOUR_WHITE)
        *style = (Style){mark.flagged               ? COLOUR_RED
                         : scene->editor->flaw >= 0 ? COLOUR_YELLOW
                                                    : route_leg_colour(mark.leg),
                         style->paper, style->attributes | BOLD};
}

static void lay_play(const Scene *scene, Point at, Art *art, Style *style) {
    Glyph *middle = middle_of(scene->level, art);
    if (scene->used[grid_cell(scene->grid, at)]) {
        *middle = scene->level->tiles.tiles[grid_get(scene->grid, at)].goal ? *middle : '.';
        *style = (Style){scene->rich ? COLOUR_GREY : 0, style->paper, 0};
    }
    if (point_equal(at, scene->editor->walk.at)) {
        *middle = '@';
        *style = (Style){0xFFFFFF, art->filled ? NIGHT : style->paper,
                         BOLD | (art->filled ? 0 : REVERSE)};
    }
}

static void draw_tile(const Scene *scene, Point at, Point place) {
    const Editor *editor = scene->editor;
    const Level *level = scene->level;
    int cell = grid_cell(scene->grid, at);
    bool playing = editor->mode == MODE_PLAY;
    bool previewed =
        editor->mode & (MODE_TOOL | MODE_PROPOSAL) && editor->preview.cells[cell] != TILE_FREE;
    const Grid *source = previewed ? &editor->preview : scene->grid;
    bool pinned = !playing && level->pins.cells[cell] != TILE_FREE;
    Art art = level_art(level, source, at, scene->ascii);
    Style style = tile_style(level, source->cells[cell], &art, pinned);
    if (pinned || previewed)
        middle_of(level, &art)[1] = previewed ? '+' : PIN_SIGN;
    if (playing) {
        lay_play(scene, at, &art, &style);
    } else if (previewed || (editor->before_live.cells &&
                             editor->before_live.cells[cell] != source->cells[cell])) {
        highlight(scene, &style, COLOUR_YELLOW);
    } else {
        lay_overlay(scene, cell, &art, &style);
        lay_marks(scene, cell, &art, &style);
    }
    if (editor->selecting && !playing && rect_contains(editor_selection(editor), at))
        style = screen_colours()
                    ? (Style){art.colour == COLOUR_GREY || art.filled ? COLOUR_WHITE : art.colour,
                              SELECTED, style.attributes}
                    : (Style){.attributes = style.attributes ^ REVERSE};
    if (!playing && editor->mode != MODE_RULES && point_equal(at, editor->cursor))
        style = (Style){NIGHT, screen_colours() ? 0xFFFFFF : 0, screen_colours() ? 0 : BOLD};
    draw_art(level, place, &art, style);
}

static Scene set_scene(const Editor *editor) {
    const Report *report = &editor->report;
    Scene scene = {.editor = editor,
                   .level = &editor->level,
                   .grid = &editor->level.map,
                   .ascii = screen_is_ascii(),
                   .rich = screen_colours() == 256};
    Marks marks = {0};
    if (editor->conflict.advice) {
        marks.flagged = &editor->conflict.pins;
    } else if (editor->flaw >= 0 && editor->flaw < report->flaws.count) {
        const Flaw *flaw = &report->flaws.items[editor->flaw];
        marks = marks_of_flaw(report, flaw);
        scene.grid = flaw->picture.cells ? &flaw->picture : scene.grid;
    } else if (editor->overlay == OVERLAY_ROUTE && report->route.winnable) {
        marks = (Marks){
            .start = report->route.start, .play = report->route.moves, .route = &report->route};
    }
    scene.marks = marks_lay_out(scene.grid, &marks);
    scene.used = NEW(bool, grid_area(scene.grid));
    for (int i = 0; editor->mode == MODE_PLAY && i < editor->walk.used.count; i++)
        scene.used[grid_cell(scene.grid, editor->walk.used.items[i])] = true;
    for (int cell = 0;
         editor->overlay == OVERLAY_DISTANCE && report->distance && cell < grid_area(scene.grid);
         cell++)
        scene.farthest = int_max(scene.farthest, report->distance[cell]);
    return scene;
}

static int follow(int scroll, int focus, int shown, int total) {
    int margin = int_min(2, (shown - 1) / 2);
    return int_clamp(int_clamp(scroll, focus + margin - shown + 1, focus - margin), 0,
                     total - shown);
}

/* An arrow in the frame says that the map goes on that way. */
static void draw_frame(Rect frame, const bool more[DIRECTIONS], Style style) {
    static const Glyph PARTS[2][6] = {{0x2500, 0x2502, 0x250C, 0x2510, 0x2514, 0x2518},
                                      {'-', '|', '+', '+', '+', '+'}};
    const Glyph *parts = PARTS[screen_is_ascii()];
    Point middle = {(frame.first.x + frame.last.x) / 2, (frame.first.y + frame.last.y) / 2};
    for (int y = frame.first.y; y <= frame.last.y; y++) {
        bool level = y == frame.first.y || y == frame.last.y;
        for (int x = frame.first.x; x <= frame.last.x; x += level ? 1 : rect_width(frame) - 1) {
            bool upright = x == frame.first.x || x == frame.last.x;
            screen_glyph((Point){x, y},
                         level && upright ? parts[2 + (x > middle.x) + 2 * (y > frame.first.y)]
                                          : parts[upright],
                         style);
        }
    }
    Point places[] = {{middle.x, frame.first.y},
                      {frame.last.x, middle.y},
                      {middle.x, frame.last.y},
                      {frame.first.x, middle.y}};
    for (int way = 0; way < DIRECTIONS; way++)
        if (more[way])
            screen_glyph(places[way], (Glyph) "^>v<"[way], HEADING);
}

/* Brackets show the cursor where no attribute does. They go beside the tile's glyph. */
static void draw_brackets(const View *view, const Editor *editor) {
    const Level *level = &editor->level;
    Point at = {
        view->map_area.first.x + (editor->cursor.x - view->scroll.x) * level_art_columns(level) +
            (level_art_columns(level) - 1) / 2,
        view->map_area.first.y + (editor->cursor.y - view->scroll.y) * level_art_rows(level) +
            level_art_rows(level) / 2};
    if (screen_colours() || !rect_contains(view->map_area, at) ||
        editor->mode & (MODE_PLAY | MODE_RULES))
        return;
    screen_glyph((Point){at.x - 1, at.y}, '[', HEADING);
    screen_glyph((Point){at.x + 1, at.y}, ']', HEADING);
}

Rect draw_map(View *view, const Editor *editor, Rect room) {
    const Level *level = &editor->level;
    Scene scene = set_scene(editor);
    int columns = level_art_columns(level), rows = level_art_rows(level);
    Point shown = {int_min(level->map.width, (rect_width(room) - 2) / columns),
                   int_min(level->map.height, (rect_height(room) - 2) / rows)};
    Point focus = editor->mode == MODE_PLAY ? editor->walk.at : editor->cursor,
          *scroll = &view->scroll;
    if (!point_equal(focus, view->followed) && !view->dragging)
        *scroll = (Point){follow(scroll->x, focus.x, shown.x, level->map.width),
                          follow(scroll->y, focus.y, shown.y, level->map.height)};
    *scroll = (Point){int_clamp(scroll->x, 0, level->map.width - shown.x),
                      int_clamp(scroll->y, 0, level->map.height - shown.y)};
    view->followed = focus;
    Point first = {room.first.x + 1, room.first.y + 1};
    view->map_area = (Rect){first, {first.x + shown.x * columns - 1, first.y + shown.y * rows - 1}};
    Rect frame = {room.first, {view->map_area.last.x + 1, view->map_area.last.y + 1}};
    draw_frame(frame,
               (const bool[]){scroll->y > 0, scroll->x + shown.x < level->map.width,
                              scroll->y + shown.y<level->map.height, scroll->x> 0},
               FAINT);
    for (int y = 0; y < shown.y; y++)
        for (int x = 0; x < shown.x; x++)
            draw_tile(&scene, (Point){scroll->x + x, scroll->y + y},
                      (Point){first.x + x * columns, first.y + y * rows});
    draw_brackets(view, editor);
    free(scene.marks);
    free(scene.used);
    return frame;
}
