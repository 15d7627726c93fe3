/* One tile's glyphs and colours, a layer at a time. */
#include "ui/editor/view/scene.h"

enum {
    GROUND = 0x1C1C1C,
    PINNED_GROUND = 0x00005F,
    STONE = 0x4E4E4E,
    FAR_STONE = 0x6C6C6C,
    PINNED_STONE = 0x8787AF,
    FAR_FREE = 0x303030,
    SELECTED = 0x005FAF,
    SELECTED_STONE = 0x5FAFFF,
    CHANGED_STONE = 0x87875F,
    CHANGED_GROUND = 0x303030,
    PIN_SIGN = '\''
};

static Style own_style(const Scene *scene, const Look *look, bool pinned) {
    const Art *art = &look->art;
    bool rich = scene->rich, wall = art->filled && art->colour == COLOUR_GREY;
    bool numbered = scene->level->tiles.numbered;
    int emphasis = pinned ? BOLD | (rich ? 0 : UNDERLINE) : 0;
    if (look->role == ROLE_FREE)
        return (Style){rich ? STONE : 0, rich ? NIGHT : 0, rich ? 0 : DIM};
    if (wall && rich)
        return pinned ? (Style){BRIGHTEST, PINNED_STONE, BOLD} : (Style){FAR_STONE, STONE, 0};
    if (art->filled)
        return screen_colours() ? (Style){NIGHT, art->colour, emphasis}
                                : (Style){.attributes = emphasis | (wall ? REVERSE : 0)};
    bool ground = art->colour == COLOUR_WHITE && !numbered;
    return (Style){ground && !pinned && rich ? COLOUR_GREY : art->colour,
                   !rich    ? 0
                   : pinned ? PINNED_GROUND
                            : GROUND,
                   emphasis | (ground || numbered ? 0 : BOLD)};
}

static Colour own_dot(const Scene *scene, const Look *look, bool pinned) {
    if (look->role == ROLE_WALL)
        return !scene->rich ? COLOUR_GREY : pinned ? PINNED_STONE : FAR_STONE;
    if (look->role == ROLE_GROUND)
        return pinned ? PINNED_GROUND : GROUND;
    return look->role == ROLE_FREE ? FAR_FREE : look->art.colour;
}

static void light(const Scene *scene, Look *look, Colour colour) {
    int attributes = look->style.attributes;
    look->style = screen_colours()
                      ? (Style){NIGHT, colour, attributes & (scene->rich ? BOLD : UNDERLINE)}
                      : (Style){.attributes = attributes ^ REVERSE};
    look->dot = colour;
    look->lit = true;
}

/* A darker ground, on which the tile keeps its own colour. */
static void tint(const Scene *scene, Look *look, Colour colour) {
    if (scene->rich)
        look->style = (Style){look->role == ROLE_GROUND ? BRIGHTEST : look->art.colour, colour,
                              look->style.attributes};
    look->dot = colour;
}

static bool can_be_stood_on(const Level *level, TileId tile) {
    return tile != TILE_FREE && !level->tiles.tiles[tile].solid && !level->tiles.tiles[tile].deadly;
}

static void lay_overlay(const Scene *scene, Point at, Look *look) {
    const Editor *editor = scene->editor;
    const int *distance = editor->report.distance;
    int cell = grid_cell(&scene->grid, at);
    if (editor->overlay == OVERLAY_DISTANCE && distance && distance[cell] != UNREACHED) {
        look->sign = (Glyph)('0' + distance[cell] % 10);
        tint(scene, look,
             colour_blend(0x0000AF, 0xD70000,
                          (int)(100LL * distance[cell] / int_max(1, scene->farthest))));
    }
    int zone = scene->zones.part_of ? zone_at(&scene->zones, cell) : NO_ZONE;
    if (zone != NO_ZONE) {
        look->sign = (Glyph) "123456789abcdefghijklmnopqrstuvwxyz"[zone % 35];
        tint(scene, look,
             scene->rich ? colour_blend(NIGHT, zone_colour(zone), 50) : zone_colour(zone));
    }
    if (editor->overlay == OVERLAY_UNREACHABLE && distance && distance[cell] == UNREACHED &&
        can_be_stood_on(scene->level, scene->grid.cells[cell])) {
        look->sign = '!';
        light(scene, look, COLOUR_RED);
    }
    if (editor->overlay == OVERLAY_FORCED && editor->forced.cells &&
        editor->forced.cells[cell] != TILE_FREE && scene->level->pins.cells[cell] == TILE_FREE) {
        look->art = level_art(scene->level, &editor->forced, at, scene->ascii);
        look->role = scene->roles[editor->forced.cells[cell]];
        look->sign = '=';
        light(scene, look, COLOUR_CYAN);
    }
}

static void lay_marks(const Scene *scene, Mark mark, Look *look) {
    if (!mark.breach && !mark.flagged && !mark.step && !mark.last)
        return;
    marks_draw_on(scene->level, mark, scene->ascii, &look->art);
    look->sign = art_middle(scene->level, &look->art)[1];
    Colour colour = mark.flagged               ? COLOUR_RED
                    : scene->editor->flaw >= 0 ? COLOUR_YELLOW
                                               : route_leg_colour(mark.leg);
    if (mark.breach || (mark.flagged && !mark.step))
        light(scene, look, COLOUR_RED);
    else if (!look->art.filled && look->art.colour == COLOUR_WHITE)
        look->style = (Style){colour, look->style.paper, look->style.attributes | BOLD};
    look->dot = look->lit || look->role == ROLE_RARE ? look->dot : colour;
}

/* A tile that is used up is floor, but a goal stays to be seen, and so does a lever or a crack. */
static void lay_play(const Scene *scene, Point at, Look *look) {
    Glyph *middle = art_middle(scene->level, &look->art);
    const Tile *tile = &scene->level->tiles.tiles[grid_get(&scene->grid, at)];
    bool used = scene->used[grid_cell(&scene->grid, at)];
    if (used && tile->pushable) {
        light(scene, look, COLOUR_GREEN);
    } else if (used && !tile->toggles) {
        *middle = tile->crumbles ? ' ' : tile->goal ? *middle : '.';
        look->style = (Style){scene->rich ? COLOUR_GREY : 0, look->style.paper, 0};
        look->role = tile->crumbles ? ROLE_WALL : ROLE_GROUND;
        look->dot = own_dot(scene, look, false);
    }
    if (point_equal(at, scene->focus)) {
        *middle = '@';
        look->style = (Style){BRIGHTEST, look->art.filled ? NIGHT : look->style.paper,
                              BOLD | (look->art.filled ? 0 : REVERSE)};
        look->role = ROLE_RARE;
        look->lit = true;
    }
}

static void lay_selection(Look *look) {
    bool wall = look->role == ROLE_WALL;
    Colour ink =
        look->art.colour == COLOUR_GREY || look->art.filled ? COLOUR_WHITE : look->art.colour;
    look->style = screen_colours() ? (Style){ink, SELECTED, look->style.attributes}
                                   : (Style){.attributes = look->style.attributes ^ REVERSE};
    look->dot = wall ? SELECTED_STONE : look->role == ROLE_COMMON ? look->dot : SELECTED;
    look->lit = true;
}

static void lay_editing(const Scene *scene, Point at, Look *look) {
    const Editor *editor = scene->editor;
    int cell = grid_cell(&scene->grid, at);
    if (editor->mode & (MODE_TOOL | MODE_PROPOSAL) && editor->preview.cells[cell] != TILE_FREE) {
        look->sign = '+';
        light(scene, look, look->role == ROLE_GROUND && scene->rich ? 0xFFFFAF : COLOUR_YELLOW);
    } else if (!look->lit) {
        lay_overlay(scene, at, look);
        lay_marks(scene, scene->marks[cell], look);
    }
    if (editor->selecting && rect_contains(editor_selection(editor), at))
        lay_selection(look);
    if (point_equal(at, scene->focus)) {
        look->style = screen_colours() ? (Style){NIGHT, BRIGHTEST, 0} : (Style){.attributes = BOLD};
        look->dot = BRIGHTEST;
        look->lit = true;
    }
}

Look scene_look(const Scene *scene, Point at) {
    const Level *level = scene->level;
    int cell = grid_cell(&scene->grid, at);
    bool playing = scene->used, pinned = !playing && level->pins.cells[cell] != TILE_FREE;
    Look look = {.art = level_art(level, &scene->grid, at, scene->ascii),
                 .role = scene->roles[scene->grid.cells[cell]]};
    look.style = own_style(scene, &look, pinned);
    look.dot = own_dot(scene, &look, pinned);
    if (rect_contains(scene->window, at) && look.role <= ROLE_FREE)
        look.dot = look.role == ROLE_WALL ? SELECTED_STONE : SELECTED;
    bool differs = scene->before && scene->before->cells[cell] != scene->grid.cells[cell];
    if (differs && scene->editor)
        light(scene, &look, COLOUR_YELLOW);
    else if (differs && scene->rich && look.role <= ROLE_WALL)
        tint(scene, &look, look.role == ROLE_WALL ? CHANGED_STONE : CHANGED_GROUND);
    if (point_equal(at, scene->partner)) {
        look.sign = playing ? 0 : '*';
        light(scene, &look, COLOUR_CYAN);
    }
    if (playing)
        lay_play(scene, at, &look);
    else if (scene->editor)
        lay_editing(scene, at, &look);
    if (look.sign || pinned)
        art_middle(level, &look.art)[1] = look.sign ? look.sign : PIN_SIGN;
    return look;
}
