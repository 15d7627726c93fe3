#include "src/formats/layered/redraw.h"

#include "src/formats/layered/terrain.h"

/* In a large map, a change is drawn as the part around it is. */
enum { NEARBY = 40 };

typedef struct {
    const Redrawing *task;
    const Map *map;
    Job *job;
    Skins skins;
    Terrains terrains;
    ObjectPlan plans[TILE_FREE + 1];
    bool *needs;       /* for each cell: it has yet to be made the tile that is wanted there */
    uint32_t *ids;     /* of the cell in hand, in each layer */
    Composition frame; /* where the wanted grid lies; it owns nothing */
} Drawer;

static Plane covering(const Drawer *drawer, const Layer *layer) {
    Rect all = grid_rect(drawer->task->wanted);
    Point first = layer_cell(layer, &drawer->frame, all.first),
          last = layer_cell(layer, &drawer->frame, all.last);
    return (Plane){first, last.x - first.x + 1, last.y - first.y + 1, NULL};
}

/* Gives a layer of the draft a plane of its own, with room for every cell if the map is infinite.
 */
static bool own_plane(Drawer *drawer, int index) {
    Map *draft = drawer->task->draft;
    Layer *layer = &draft->layers.items[index];
    Plane old = layer->plane, all = covering(drawer, layer);
    Rect rect = plane_rect(old.ids ? &old : &all);
    if (draft->infinite)
        rect = (Rect){rect_between(rect.first, all.corner).first,
                      rect_between(rect.last, plane_rect(&all).last).last};
    draft->cells -= (int64_t)old.width * old.height;
    if (!map_add_plane(draft, layer, rect.first, rect.last.x - rect.first.x + 1,
                       rect.last.y - rect.first.y + 1, drawer->job))
        return false;
    plane_copy(&layer->plane, &old);
    return true;
}

static bool store_ids(Drawer *drawer, Point at) {
    for (int i = 0; i < drawer->map->layers.count; i++) {
        Layer *layer = &drawer->task->draft->layers.items[i];
        if (!layer_has_cells(layer))
            continue;
        Point cell = layer_cell(layer, &drawer->frame, at);
        if (plane_get(&layer->plane, cell) == drawer->ids[i])
            continue;
        if (layer->borrowed && !own_plane(drawer, i))
            return false;
        Plane *plane = &layer->plane;
        if (rect_contains(plane_rect(plane), cell))
            plane->ids[(cell.y - plane->corner.y) * plane->width + cell.x - plane->corner.x] =
                drawer->ids[i];
    }
    return true;
}

static bool try_id(Drawer *drawer, TileId tile, int layer, uint32_t id) {
    const Layer *own = &drawer->map->layers.items[layer];
    if (skins_meaning(&drawer->skins, layer, id) != tile || (tile == TILE_FLOOR && own->scenery) ||
        stamp_spreads(drawer->map, own, id))
        return false;
    skins_invent(&drawer->skins, tile, layer, id);
    return true;
}

/* Looks for an id that the legend or a tileset gives that meaning, though the map does not use it.
 */
static bool try_layer(Drawer *drawer, TileId tile, int index) {
    const Map *map = drawer->map;
    const Layer *layer = &map->layers.items[index];
    if (!layer_has_cells(layer) || layer->cell.x != drawer->frame.cell.x || layer->is_stacked)
        return false;
    VEC_EACH (const LegendLine, line, &drawer->task->meanings->legend->lines)
        if (line->subject == (layer->kind == LAYER_VALUES ? BY_VALUE : BY_GID) &&
            (try_id(drawer, tile, index, map_id(map, layer, line->ids.min)) ||
             try_id(drawer, tile, index, map_id(map, layer, line->ids.min + 1))))
            return true;
    for (int i = 0; i < map->sheets.count; i++) {
        const Sheet *sheet = &map->sheets.items[i];
        VEC_EACH (const Stamp, stamp, &sheet->stamps)
            if ((layer->sheet < 0 ? !sheet->is_spare : layer->sheet == i) &&
                try_id(drawer, tile, index, sheet->first + stamp->id))
                return true;
    }
    return false;
}

/* A new tile goes where the map has such things, or else at the top; floor at the bottom. */
static bool invent_skin(Drawer *drawer, TileId tile) {
    const Composition *composition = drawer->task->composition;
    int count = drawer->map->layers.count, tried = -1;
    for (int i = composition->uses.count - 1; tile != TILE_FLOOR && i >= 0; i--) {
        const Use *use = &composition->uses.items[i];
        if (use->layer != tried && use->meaning.tile > TILE_FLOOR &&
            try_layer(drawer, tile, tried = use->layer))
            return true;
    }
    for (int i = 0; i < count; i++)
        if (try_layer(drawer, tile, tile == TILE_FLOOR ? i : count - 1 - i))
            return true;
    return false;
}

/* Makes sure that there is a skin for the tile, and if that needs an object, a plan for one. */
static bool prepare(Drawer *drawer, TileId tile) {
    const Skin *skin = skins_choose(&drawer->skins, tile, 0);
    ObjectPlan *plan = &drawer->plans[tile];
    if (skin && (tile == TILE_FLOOR || !skin->is_clumsy)) {
        VEC_EACH (const Skin, other, &drawer->skins.all)
            if (other->tile == tile && other->placing >= 0 && !plan->known)
                *plan = objects_plan(drawer->task, tile, other->placing);
        return true;
    }
    bool may_be_void = tile == drawer->task->composition->empty_tile;
    if (!skin && !(may_be_void && tile == TILE_FLOOR) && invent_skin(drawer, tile))
        return true;
    if (tile != TILE_FLOOR && tile != TILE_FREE)
        *plan = objects_plan(drawer->task, tile, -1);
    if (plan->known || tile == TILE_FLOOR)
        skins_invent(&drawer->skins, tile, -1, 0);
    if (plan->known || skin || tile == TILE_FLOOR)
        return true;
    if (tile == TILE_FREE)
        return job_fail(
            drawer->job,
            "this map can't hold free tiles: fill them first, or write to a .warren file");
    const char *name = tileset_name(drawer->task->meanings->tiles, tile);
    return job_fail(
        drawer->job,
        "this map can't hold the %s: nothing in it means that. Define one in the map's own "
        "editor, or say in the legend what stands for it",
        name);
}

static bool has_ground(Drawer *drawer) {
    for (int i = 0; i < drawer->map->layers.count; i++)
        if (skins_meaning(&drawer->skins, i, drawer->ids[i]) >= 0 &&
            !drawer->map->layers.items[i].scenery)
            return true;
    return false;
}

static bool shows(Drawer *drawer, TileId tile, const uint32_t *ids, bool to_the_player) {
    for (int i = 0; i < drawer->map->layers.count; i++)
        if (skins_meaning(&drawer->skins, i, ids[i]) == tile &&
            (!to_the_player || layer_is_seen(drawer->map, &drawer->map->layers.items[i])))
            return true;
    return false;
}

/* Where a wall is only marked, as in a collision layer, its art goes with it. */
static void make_floor(Drawer *drawer, const Skin *floor, TileId old, TileId tile) {
    Skins *skins = &drawer->skins;
    const Tileset *tiles = skins->meanings->tiles;
    bool strips_art = tile_is_solid(tiles, old) && !shows(drawer, old, drawer->ids, true);
    for (int i = 0; i < drawer->map->layers.count; i++) {
        int meaning = skins_meaning(skins, i, drawer->ids[i]);
        if (meaning >= 0 && meaning != TILE_FLOOR
                ? meaning != tile
                : strips_art && skins_is_wall_art(skins, i, drawer->ids[i]))
            drawer->ids[i] = skins_fill_layer(skins, TILE_FLOOR, i) ? floor->ids[i] : 0;
    }
    if (drawer->task->composition->empty_tile == TILE_FLOOR || has_ground(drawer))
        return;
    for (int pass = 0; pass < 2 && !has_ground(drawer); pass++)
        for (int i = 0; i < drawer->map->layers.count; i++)
            if (!drawer->ids[i] && (pass || skins_fill_layer(skins, TILE_FLOOR, i)))
                drawer->ids[i] = floor->ids[i];
}

static void add_tile(Drawer *drawer, const Skin *skin, Point at) {
    Skins *skins = &drawer->skins;
    bool is_wall = tile_is_solid(skins->meanings->tiles, skin->tile);
    bool adds_art = is_wall && !shows(drawer, skin->tile, skin->ids, true);
    for (int i = 0; i < drawer->map->layers.count; i++) {
        int meaning = skins_meaning(skins, i, skin->ids[i]);
        bool is_art = meaning == TILE_FLOOR || meaning == MEANS_IGNORED;
        if (skin->is_void && skins_meaning(skins, i, drawer->ids[i]) >= 0)
            drawer->ids[i] = 0;
        else if (meaning == skin->tile ||
                 (adds_art && is_art && skins_is_wall_art(skins, i, skin->ids[i])))
            drawer->ids[i] =
                is_wall ? terrain_fit(&drawer->terrains, i, skin->ids[i], drawer->task->wanted, at)
                        : skin->ids[i];
    }
}

/* Changes only the layers that have to change. */
static void change_cell(Drawer *drawer, const Skin *skin, int surroundings, Point at) {
    const Composition *composition = drawer->task->composition;
    for (int i = 0; i < drawer->map->layers.count; i++) {
        const Layer *layer = &drawer->map->layers.items[i];
        drawer->ids[i] = plane_get(&layer->plane, layer_cell(layer, composition, at));
    }
    make_floor(drawer, skins_choose(&drawer->skins, TILE_FLOOR, surroundings),
               grid_get(&composition->grid, at), skin->tile);
    bool *needs = &drawer->needs[grid_cell(&composition->grid, at)];
    *needs &= !shows(drawer, skin->tile, drawer->ids, false);
    if (*needs && skin->tile != TILE_FLOOR)
        add_tile(drawer, skin, at);
}

/* Takes all of the skin but its one-off decorations, and what would not stay in its cell. */
static void draw_cell(Drawer *drawer, const Skin *skin, Point at) {
    enum { PATTERN = 3 };
    Skins *skins = &drawer->skins;
    bool is_wall = tile_is_solid(skins->meanings->tiles, skin->tile);
    bool needs_art = is_wall && !shows(drawer, skin->tile, skin->ids, true);
    for (int i = 0; i < drawer->map->layers.count; i++) {
        const Layer *layer = &drawer->map->layers.items[i];
        int meaning = skins_meaning(skins, i, skin->ids[i]);
        bool is_art = meaning != skin->tile || meaning == TILE_FLOOR;
        bool is_kept =
            skins_fill_layer(skins, skin->tile, i) ||
            (skin->count >= PATTERN && !stamp_spreads(drawer->map, layer, skin->ids[i])) ||
            (needs_art && skins_is_wall_art(skins, i, skin->ids[i]));
        is_kept &= layer->cell.x == drawer->frame.cell.x && (meaning < 0 || meaning == TILE_FLOOR);
        drawer->ids[i] = is_art && !is_kept ? 0 : skin->ids[i];
        if (is_wall && (!is_art || skins_is_wall_art(skins, i, drawer->ids[i])))
            drawer->ids[i] =
                terrain_fit(&drawer->terrains, i, drawer->ids[i], drawer->task->wanted, at);
    }
    if (skin->is_void ||
        (skin->tile == TILE_FLOOR && drawer->task->composition->empty_tile == TILE_FLOOR) ||
        has_ground(drawer))
        return;
    for (int i = 0; i < drawer->map->layers.count; i++)
        drawer->ids[i] =
            skins_meaning(skins, i, skin->ids[i]) == TILE_FLOOR ? skin->ids[i] : drawer->ids[i];
}

static bool draw_cells(Drawer *drawer) {
    const Redrawing *task = drawer->task;
    const Grid *wanted = task->wanted;
    for (int cell = 0, area = grid_area(wanted); cell < area; cell++) {
        TileId tile = wanted->cells[cell];
        if (!task->afresh && tile == task->composition->grid.cells[cell])
            continue;
        Point at = grid_point(wanted, cell);
        int surroundings = surroundings_of(wanted, task->meanings->tiles, at);
        if (surroundings == ALL_WALL && task->map->infinite && grid_on_edge(wanted, at))
            surroundings &= ~2; /* an empty cell there would be cut off */
        const Skin *skin = skins_choose(&drawer->skins, tile, surroundings);
        if (task->afresh)
            draw_cell(drawer, skin, at);
        else
            change_cell(drawer, skin, surroundings, at);
        bool is_drawn =
            skin->placing < 0 && (skin->is_void ? tile == task->composition->empty_tile
                                                : shows(drawer, tile, drawer->ids, false));
        drawer->needs[cell] &=
            drawer->plans[tile].known && !is_drawn && !(tile == TILE_FLOOR && has_ground(drawer));
        if (!store_ids(drawer, at))
            return false;
    }
    return true;
}

static bool empty_draft(Drawer *drawer) {
    Map *draft = drawer->task->draft;
    const Grid *wanted = drawer->task->wanted;
    draft->size = vector_times(drawer->frame.cell, (Vector){wanted->width, wanted->height});
    draft->cells = 0;
    VEC_EACH (Layer, layer, &draft->layers) {
        VEC_EACH (Object, object, &layer->objects)
            object->fate = OBJECT_REMOVED;
        Plane all = draft->infinite ? covering(drawer, layer)
                                    : (Plane){.width = -cell_of(-draft->size.x / layer->cell.x),
                                              .height = -cell_of(-draft->size.y / layer->cell.y)};
        if (layer_has_cells(layer) &&
            !map_add_plane(draft, layer, all.corner, all.width, all.height, drawer->job))
            return false;
    }
    return true;
}

/* Marks the cells to draw and their tiles, and returns the part of the map to learn from. */
static Rect survey(Drawer *drawer, bool *is_wanted) {
    const Grid *wanted = drawer->task->wanted, *old = &drawer->task->composition->grid;
    Rect window = {{old->width, old->height}, {0, 0}};
    for (int cell = 0, area = grid_area(wanted); cell < area; cell++) {
        if (!drawer->task->afresh && wanted->cells[cell] == old->cells[cell])
            continue;
        Point at = grid_point(wanted, cell);
        drawer->needs[cell] = is_wanted[wanted->cells[cell]] = true;
        window = (Rect){{int_min(window.first.x, int_max(at.x - NEARBY, 0)),
                         int_min(window.first.y, int_max(at.y - NEARBY, 0))},
                        {int_max(window.last.x, int_min(at.x + NEARBY, old->width - 1)),
                         int_max(window.last.y, int_min(at.y + NEARBY, old->height - 1))}};
    }
    bool is_near[TILE_FREE + 1] = {0}, enough = !drawer->task->afresh;
    for (int y = window.first.y; y <= window.last.y; y++)
        for (int x = window.first.x; x <= window.last.x; x++)
            is_near[grid_get(old, (Point){x, y})] = true;
    is_wanted[TILE_FLOOR] = true;
    for (int tile = 0; tile <= TILE_FREE; tile++)
        enough &= !is_wanted[tile] || is_near[tile] || grid_find(old, (TileId)tile) < 0;
    return enough ? window : grid_rect(old);
}

static bool draw(Drawer *drawer) {
    bool is_wanted[TILE_FREE + 1] = {0};
    skins_learn(&drawer->skins, survey(drawer, is_wanted));
    if (!prepare(drawer, TILE_FLOOR))
        return false;
    for (int tile = 0; tile <= TILE_FREE; tile++)
        if (is_wanted[tile] && tile != TILE_FLOOR && !prepare(drawer, (TileId)tile))
            return false;
    if (!drawer->task->afresh)
        objects_make_room(drawer->task, drawer->needs);
    if ((drawer->task->afresh && !empty_draft(drawer)) || !draw_cells(drawer))
        return false;
    objects_put(drawer->task, drawer->plans, drawer->needs);
    return true;
}

bool redraw(const Redrawing *redrawing, Job *job) {
    Drawer *drawer = NEW(Drawer, 1);
    drawer->task = redrawing;
    drawer->map = redrawing->map;
    drawer->job = job;
    drawer->skins.map = redrawing->map;
    drawer->skins.composition = redrawing->composition;
    drawer->skins.meanings = redrawing->meanings;
    drawer->terrains.skins = &drawer->skins;
    drawer->needs = NEW(bool, grid_area(redrawing->wanted));
    drawer->ids = NEW(uint32_t, redrawing->map->layers.count);
    drawer->frame = redrawing_frame(redrawing);
    bool drawn = draw(drawer);
    terrains_free(&drawer->terrains);
    skins_free(&drawer->skins);
    free(drawer->needs);
    free(drawer->ids);
    free(drawer);
    return drawn;
}
