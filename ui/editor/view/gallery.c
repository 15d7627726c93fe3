/* The gallery. It shows as many suggestions at a time as can be told apart, and turns its pages. */
#include "ui/editor/view/view.h"

enum { WORDS_WIDTH_LEAST = 36 };

static Point slot_size(Rect area, Point layout) {
    return (Point){(rect_width(area) + 2) / layout.x - 2, rect_height(area) / layout.y};
}

/* Dots will do for walls, but doors and sprites need their glyphs. */
static int last_legible_zoom(const Level *level) {
    bool needs_glyphs =
        !kind_of(level)->walk || level->tiles.numbered || (level->tiles.cased && !screen_colours());
    return needs_glyphs ? 1 : 2;
}

static Point choose_layout(const Editor *editor, Rect area) {
    static const Point LAYOUTS[] = {{3, 2}, {2, 3}, {2, 2}, {3, 1}, {2, 1}, {1, 2}, {1, 1}};
    const Level *level = &editor->level;
    int words = editor->gallery.list.items[0].report.account.words.count;
    Point best = LAYOUTS[0];
    int best_zoom = NUMBER_MAX;
    for (int i = 0; i < LENGTH(LAYOUTS); i++) {
        Point slot = slot_size(area, LAYOUTS[i]);
        int zoom =
            int_max(last_legible_zoom(level), zoom_to_fit(level, (Point){slot.x, slot.y - 1}));
        int rows = int_min(rect_height(area), 1 + level->map.height + words);
        zoom += words && (slot.x < WORDS_WIDTH_LEAST || slot.y < rows);
        best = zoom < best_zoom ? LAYOUTS[i] : best;
        best_zoom = int_min(best_zoom, zoom);
    }
    return best;
}

static void draw_caption(const Gallery *gallery, int index, Rect row) {
    const Suggestion *suggestion = &gallery->list.items[index];
    const Route *route = &suggestion->report.route;
    Text caption = {0};
    text_printf(&caption, "%d%c", index + 1, index == gallery->choice ? '>' : ' ');
    if (route->winnable)
        text_printf(&caption, "route %d", route->steps);
    if (route->winnable && route->leg_count > 1)
        text_printf(&caption, " %s%d %d %d", rect_width(row) < 30 ? "/ " : "legs ", route->legs[0],
                    route->legs[1], route->legs[2]);
    int changed = gallery->model.cells ? grid_difference(&gallery->model, &suggestion->map) : 0;
    if (changed && (int)caption.length + text_width(", 9999 changed") <= rect_width(row))
        text_printf(&caption, "%s%d changed", route->winnable ? ", " : "", changed);
    screen_text(row.first, rect_width(row), caption.data,
                (Style){.attributes = index == gallery->choice ? REVERSE | BOLD : 0});
    text_free(&caption);
}

static void draw_suggestion(const Editor *editor, const Suggestion *suggestion, Rect area) {
    const Level *level = &editor->level;
    Lens lens = lens_at(level, zoom_to_fit(level, (Point){rect_width(area), rect_height(area)}));
    Scene scene = scene_of_map(level, &suggestion->map);
    scene.before = editor->gallery.model.cells ? &editor->gallery.model : NULL;
    lens_draw(lens, &scene, grid_rect(&suggestion->map), area.first);
    scene_free(&scene);
    Point extent = lens_extent(lens, (Point){level->map.width, level->map.height});
    if (rect_width(area) - extent.x > WORDS_WIDTH_LEAST)
        area.first.x += extent.x + 2;
    else
        area.first.y += extent.y;
    add_words(&suggestion->report.account, &(Panel){.area = area});
}

void draw_gallery(View *view, Editor *editor, Rect area) {
    Gallery *gallery = &editor->gallery;
    Point layout = choose_layout(editor, area), size = slot_size(area, layout);
    int per_page = layout.x * layout.y, first = gallery->choice / per_page * per_page;
    gallery->columns = layout.x;
    for (int i = 0; i < per_page && first + i < gallery->list.count; i++) {
        Rect slot = rect_sized((Point){area.first.x + i % layout.x * (size.x + 2),
                                       area.first.y + i / layout.x * size.y},
                               size.x, size.y);
        draw_caption(gallery, first + i, rect_sized(slot.first, size.x, 1));
        draw_suggestion(editor, &gallery->list.items[first + i],
                        (Rect){{slot.first.x, slot.first.y + 1}, slot.last});
        view_add_target(view, slot, TARGET_SUGGESTION, first + i);
    }
}
