/* What there is to see, gathered once for a frame. */
#include "ui/editor/view/scene.h"

#include "src/warp.h"

enum { RARE_MAX = 12 };

static const Point NOWHERE = {-1, -1};

static void cast_roles(Scene *scene) {
    const Tileset *tiles = &scene->level->tiles;
    int counts[MASK_BITS] = {0};
    for (int cell = 0, area = grid_area(&scene->grid); cell < area; cell++)
        counts[scene->grid.cells[cell]]++;
    for (int id = 0; id < tiles->count; id++) {
        const Tile *tile = &tiles->tiles[id];
        bool ground = tiles->numbered ? tile->number == 0 : string_is(tile->name, "floor");
        bool wall = tiles->numbered ? !ground : tile->solid && tile->colour == COLOUR_GREY;
        scene->roles[id] = ground                  ? ROLE_GROUND
                           : wall                  ? ROLE_WALL
                           : counts[id] > RARE_MAX ? ROLE_COMMON
                                                   : ROLE_RARE;
    }
    scene->roles[TILE_FREE] = ROLE_FREE;
}

Scene scene_of_map(const Level *level, const Grid *map) {
    Scene scene = {.level = level,
                   .grid = grid_copy(map),
                   .window = NO_RECT,
                   .focus = NOWHERE,
                   .partner = NOWHERE,
                   .ascii = screen_is_ascii(),
                   .rich = screen_colours() == 256};
    cast_roles(&scene);
    return scene;
}

/* What is left of a tile once its block is pushed off it: a plate like it, or else floor. */
static TileId under_block(const Tileset *tiles, const Tile *block) {
    for (int id = 0; block->plate && id < tiles->count; id++) {
        const Tile *tile = &tiles->tiles[id];
        if (tile->plate && !tile->pushable && !tile->start && tile->goal == block->goal &&
            tile->gives == block->gives)
            return (TileId)id;
    }
    return TILE_FLOOR;
}

/* A block on a plate, if the level has such a tile; or else any block. */
static TileId block_on(const Tileset *tiles, const Tile *ground) {
    int best = -1;
    for (int id = 0; id < tiles->count; id++)
        if (tiles->tiles[id].pushable && (best < 0 || (tiles->tiles[best].plate != ground->plate &&
                                                       tiles->tiles[id].plate == ground->plate)))
            best = id;
    return (TileId)int_max(best, 0);
}

static void set_play(Scene *scene, const Playing *playing) {
    const Tileset *tiles = &scene->level->tiles;
    const Walk *walk = &playing->walk;
    Grid *grid = &scene->grid;
    int shown = play_ride_shown(playing, job_clock());
    bool moving = shown < walk->ride.count;
    scene->focus = !moving ? walk->at : shown > 0 ? walk->ride.items[shown - 1] : playing->from;
    scene->used = NEW(bool, grid_area(grid));
    VEC_EACH (const Point, at, &walk->used)
        scene->used[grid_cell(grid, *at)] = true;
    for (int i = shown; i < walk->ride.count; i++) /* what lies ahead on a ride is still there */
        if (tiles->tiles[grid_get(grid, walk->ride.items[i])].gives)
            scene->used[grid_cell(grid, walk->ride.items[i])] = false;
    for (int cell = 0; tiles->mechanics && cell < grid_area(grid); cell++)
        if (tiles->tiles[grid->cells[cell]].pushable)
            grid->cells[cell] = under_block(tiles, &tiles->tiles[grid->cells[cell]]);
    VEC_EACH (const Point, at, &walk->blocks) {
        const Tile *ground = &tiles->tiles[grid_get(grid, *at)];
        scene->used[grid_cell(grid, *at)] = ground->plate;
        grid_set(grid, *at, block_on(tiles, ground));
    }
    scene->partner = moving && playing->has_pushed ? playing->pushed : NOWHERE;
}

/* The map to show, and the marks on it. */
static const Grid *choose_subject(const Editor *editor, Marks *marks) {
    const Report *report = &editor->report;
    if (editor->mode == MODE_MISS)
        return &editor->miss.map;
    if (editor->mode == MODE_PLAY)
        return &editor->level.map;
    if (editor->conflict.advice) {
        marks->flagged = &editor->conflict.pins;
    } else if (editor->flaw >= 0 && editor->flaw < report->flaws.count) {
        const Flaw *flaw = &report->flaws.items[editor->flaw];
        *marks = marks_of_flaw(report, flaw);
        return flaw->picture.cells ? &flaw->picture : &editor->level.map;
    } else if (editor->overlay == OVERLAY_ROUTE && report->route.winnable) {
        *marks = (Marks){
            .start = report->route.start, .play = report->route.moves, .route = &report->route};
    } else if (editor->overlay == OVERLAY_ROUTE && report->account.solution.cells) {
        return &report->account.solution;
    }
    return &editor->level.map;
}

Scene scene_of_editor(const Editor *editor) {
    const Level *level = &editor->level;
    const int *distance = editor->overlay == OVERLAY_DISTANCE ? editor->report.distance : NULL;
    Marks marks = {0};
    Scene scene = scene_of_map(level, choose_subject(editor, &marks));
    scene.editor = editor;
    scene.before = editor->before_live.cells ? &editor->before_live : NULL;
    scene.marks = marks_lay_out(&scene.grid, &marks);
    scene.focus = editor->mode & MODES_IN_RULES ? NOWHERE : editor->cursor;
    if (editor->mode & (MODE_TOOL | MODE_PROPOSAL))
        grid_overlay(&scene.grid, &editor->preview);
    if (editor->mode == MODE_PLAY)
        set_play(&scene, &editor->playing);
    else if (grid_get(&scene.grid, editor->cursor) == TILE_FREE ||
             !warp_partner(&level->tiles, &scene.grid, editor->cursor, &scene.partner))
        scene.partner = NOWHERE;
    if (editor->overlay == OVERLAY_ZONES && editor->mode != MODE_PLAY && level->tiles.mechanics)
        scene.zones = zones_of(&level->tiles, &scene.grid);
    for (int cell = 0; distance && cell < grid_area(&scene.grid); cell++)
        scene.farthest = int_max(scene.farthest, distance[cell]);
    return scene;
}

void scene_free(Scene *scene) {
    grid_free(&scene->grid);
    free(scene->marks);
    free(scene->used);
    zones_free(&scene->zones);
}

static int prominence(const Scene *scene, int cell) {
    const Editor *editor = scene->editor;
    if (editor && editor->mode & (MODE_TOOL | MODE_PROPOSAL) &&
        editor->preview.cells[cell] != TILE_FREE)
        return 4;
    if (scene->marks && (scene->marks[cell].breach || scene->marks[cell].flagged))
        return 3;
    if (scene->roles[scene->grid.cells[cell]] == ROLE_RARE)
        return 2;
    return scene->marks && scene->marks[cell].step;
}

/* Short of anything prominent, the commoner wins; but in a small part, open tiles do while they are
 * a third, so that corridors show. */
Point scene_sample(const Scene *scene, Rect part) {
    if (rect_contains(part, scene->focus))
        return scene->focus;
    Point best = part.first, open = part.first, wall = part.first;
    int most = 0, balance = 0, open_weight = rect_width(part) <= 3 ? 2 : 1;
    for (int y = part.first.y; y <= part.last.y; y++) {
        for (Point at = {part.first.x, y}; at.x <= part.last.x; at.x++) {
            int cell = grid_cell(&scene->grid, at), rank = prominence(scene, cell);
            bool is_wall = scene->roles[scene->grid.cells[cell]] == ROLE_WALL;
            best = rank > most ? at : best;
            most = int_max(most, rank);
            *(is_wall ? &wall : &open) = at;
            balance += is_wall ? -1 : open_weight;
        }
    }
    return most ? best : balance >= 0 ? open : wall;
}
