#include "src/formats/layered/skins.h"

#include <string.h>

enum { KEPT_BYTES = 64 << 20, AMPLE_CELLS = 200, AMPLE_COUNT = 3 };

Point point_around(Point at, int eighths) {
    static const int ACROSS[] = {0, 1, 1, 1, 0, -1, -1, -1};
    return (Point){at.x + ACROSS[eighths % 8], at.y + ACROSS[(eighths + 6) % 8]};
}

int surroundings_of(const Grid *grid, const Tileset *tiles, Point at) {
    int walls = 0;
    for (int i = 0; i < 8; i++) {
        Point next = point_around(at, i);
        walls |= (!grid_contains(grid, next) || tile_is_solid(tiles, grid_get(grid, next))) << i;
    }
    return walls;
}

static int number_of(KeySet *set, const uint64_t *key) {
    int number = keyset_add(set, key);
    if (number < 0)
        mem_exhausted();
    return number;
}

static int id_number(Skins *skins, int layer, uint32_t id) {
    skins->ids.words = 1;
    int number = number_of(&skins->ids, &(uint64_t){(uint64_t)layer << 32 | id});
    if (number == skins->id_meanings.count) {
        const Map *map = skins->map;
        Meaning meaning = meaning_of_id(skins->meanings, map, &map->layers.items[layer], id);
        VEC_PUSH(&skins->id_meanings, meaning);
        VEC_PUSH(&skins->on_walls, 0);
        VEC_PUSH(&skins->elsewhere, 0);
    }
    return number;
}

int skins_meaning(Skins *skins, int layer, uint32_t id) {
    int number = id & ID_MASK ? id_number(skins, layer, id) : -1;
    return number < 0 ? MEANS_IGNORED : skins->id_meanings.items[number].tile;
}

bool skins_is_wall_art(Skins *skins, int layer, uint32_t id) {
    int number = id & ID_MASK ? id_number(skins, layer, id) : -1;
    return number >= 0 && skins->on_walls.items[number] > 4 * skins->elsewhere.items[number];
}

bool skins_fill_layer(const Skins *skins, TileId tile, int layer) {
    return skins->filled[tile] && 2 * skins->filled[tile][layer] >= skins->cells[tile];
}

/* For each cell: the index, plus 1, of the object that makes it what it is. */
static int *find_owners(const Composition *composition) {
    int *owners = NEW(int, grid_area(&composition->grid));
    for (int i = 0; i < composition->placings.count; i++) {
        const Placing *placing = &composition->placings.items[i];
        SPAN_EACH (run, composition, placing->cells)
            for (Point at = {run->first, run->y}; at.x <= run->last; at.x++)
                if (grid_get(&composition->grid, at) == placing->meaning.tile)
                    owners[grid_cell(&composition->grid, at)] = i + 1;
    }
    return owners;
}

static bool spreads(const Skins *skins, int index, uint32_t id) {
    const Layer *layer = &skins->map->layers.items[index];
    VEC_EACH (const int, other, &skins->composition->in_perspective)
        if (*other == index)
            return false;
    return layer->cell.x != skins->composition->cell.x || stamp_spreads(skins->map, layer, id);
}

/* Works out what its ids come to, and is false if they don't make its tile. */
static bool judge(Skins *skins, Skin *skin) {
    int shown = MEANS_NOTHING;
    for (int i = 0; i < skins->map->layers.count; i++) {
        int tile = skins_meaning(skins, i, skin->ids[i]);
        if (tile >= 0 &&
            (tile != TILE_FLOOR || (shown < 0 && !skins->map->layers.items[i].scenery)))
            shown = tile;
        skin->is_clumsy |= tile >= 0 && tile != TILE_FLOOR && spreads(skins, i, skin->ids[i]);
    }
    skin->is_void = shown < 0 && skin->placing < 0;
    if (shown == skin->tile && skin->placing >= 0)
        skin->placing = -1;
    return shown == skin->tile || skin->placing >= 0 ||
           (skin->is_void && skin->tile == skins->composition->empty_tile);
}

static void add_skin(Skins *skins, Skin skin) {
    uint32_t *ids = ARENA_NEW(&skins->arena, uint32_t, skins->map->layers.count);
    skin.ids = memcpy(ids, skin.ids, (size_t)skins->map->layers.count * sizeof *ids);
    skins->arena.taken += 3 * sizeof skin;
    VEC_PUSH(&skins->all, skin);
}

static void count_cell(Skins *skins, TileId tile, const uint32_t *ids) {
    if (!skins->filled[tile])
        skins->filled[tile] = ARENA_NEW(&skins->arena, int, skins->map->layers.count);
    skins->cells[tile]++;
    IntList *tally =
        tile_is_solid(skins->meanings->tiles, tile) ? &skins->on_walls : &skins->elsewhere;
    for (int i = 0; i < skins->map->layers.count; i++) {
        int number = ids[i] & ID_MASK ? id_number(skins, i, ids[i]) : -1;
        if (number >= 0) {
            skins->filled[tile][i]++;
            tally->items[number]++;
        }
    }
}

/* A skin is well supported if each of its ids is usual in its surroundings, whatever the others
 * are. So a common wall on a rare patch of ground beats a rare wall on common ground. */
static void weigh(Skins *skins) {
    KeySet seen = {.words = 1};
    IntList counts = {0};
    for (int pass = 0; pass < 2; pass++) {
        VEC_EACH (Skin, skin, &skins->all) {
            for (int i = 0; i < skins->map->layers.count; i++) {
                uint64_t key =
                    (uint64_t)(i << 16 | skin->tile << 8 | skin->surroundings) << 32 | skin->ids[i];
                int number = number_of(&seen, &key);
                while (number >= counts.count)
                    VEC_PUSH(&counts, 0);
                if (pass == 0)
                    counts.items[number] += skin->count;
                else
                    skin->support += counts.items[number];
            }
        }
    }
    keyset_free(&seen);
    VEC_FREE(&counts);
}

void skins_learn(Skins *skins, Rect window) {
    const Composition *composition = skins->composition;
    int layers = skins->map->layers.count, *owners = find_owners(composition);
    KeySet seen = {.words = layers / 2 + 2};
    uint64_t *key = NEW(uint64_t, seen.words);
    uint32_t *ids = NEW(uint32_t, layers);
    for (Point at = window.first; at.y <= window.last.y;
         at = at.x < window.last.x ? (Point){at.x + 1, at.y} : (Point){window.first.x, at.y + 1}) {
        Skin skin = {grid_get(&composition->grid, at),
                     surroundings_of(&composition->grid, skins->meanings->tiles, at), ids,
                     .placing = owners[grid_cell(&composition->grid, at)] - 1};
        if (skins->arena.taken > KEPT_BYTES && skins->cells[skin.tile])
            continue;
        for (int i = 0; i < layers; i++) {
            const Layer *layer = &skins->map->layers.items[i];
            ids[i] =
                layer->plane.ids ? plane_get(&layer->plane, layer_cell(layer, composition, at)) : 0;
        }
        count_cell(skins, skin.tile, ids);
        key[0] = (uint64_t)((skin.placing >= 0) << 16 | skin.tile << 8 | skin.surroundings);
        memcpy(key + 1, ids, (size_t)layers * sizeof *ids);
        int number = number_of(&seen, key);
        if (number == skins->all.count) {
            skin.is_false = !judge(skins, &skin);
            add_skin(skins, skin);
        }
        skins->all.items[number].count++;
    }
    weigh(skins);
    keyset_free(&seen);
    free(key);
    free(ids);
    free(owners);
}

void skins_free(Skins *skins) {
    VEC_FREE(&skins->all);
    keyset_free(&skins->ids);
    VEC_FREE(&skins->id_meanings);
    VEC_FREE(&skins->on_walls);
    VEC_FREE(&skins->elsewhere);
    arena_free(&skins->arena);
}

/* Sides matter most, then a corner between two walls, where it shows. */
static int difference(int a, int b) {
    int sum = 0;
    for (int i = 0; i < 8; i++) {
        int sides = 1 << (i + 7) % 8 | 1 << (i + 1) % 8;
        if ((a ^ b) >> i & 1)
            sum += i % 2 == 0 ? 16 : (a & b & sides) == sides ? 4 : 1;
    }
    return sum;
}

/* A wall is drawn, unless it lies deep in a map that leaves such cells empty. In a large map, a
 * rare floor is a one-off, such as a doormat. */
static int unlikeness(const Skins *skins, const Skin *skin, int surroundings) {
    enum { RARE = 100, UNDRAWN = 200, CLUMSY = 400 };
    bool is_wall = tile_is_solid(skins->meanings->tiles, skin->tile);
    bool is_rare = skin->tile == TILE_FLOOR && skins->cells[skin->tile] >= AMPLE_CELLS &&
                   skin->count < AMPLE_COUNT;
    return difference(skin->surroundings, surroundings) + RARE * is_rare +
           CLUMSY * skin->is_clumsy +
           UNDRAWN * (is_wall && skin->is_void && surroundings != ALL_WALL);
}

/* A floor that also lies in the open is only another ground, and has nothing to do with walls. */
static bool is_mere_ground(const Skins *skins, const Skin *skin) {
    size_t size = (size_t)skins->map->layers.count * sizeof *skin->ids;
    VEC_EACH (const Skin, open, &skins->all)
        if (open->tile == TILE_FLOOR && open->surroundings == 0 && open->count >= AMPLE_COUNT &&
            memcmp(open->ids, skin->ids, size) == 0)
            return true;
    return false;
}

const Skin *skins_choose(Skins *skins, TileId tile, int surroundings) {
    if (!skins->chosen[tile])
        skins->chosen[tile] = ARENA_NEW(&skins->arena, int, SURROUNDINGS);
    int *chosen = &skins->chosen[tile][surroundings], least = INT32_MAX;
    if (*chosen)
        return &skins->all.items[*chosen - 1];
    const Skin *best = NULL;
    VEC_EACH (const Skin, skin, &skins->all) {
        if (skin->tile != tile || skin->is_false)
            continue;
        int own = unlikeness(skins, skin, surroundings);
        if (!best || own < least || (own == least && skin->support > best->support)) {
            best = skin;
            least = own;
        }
    }
    if (best && tile == TILE_FLOOR && surroundings && is_mere_ground(skins, best))
        best = skins_choose(skins, tile, 0);
    *chosen = best ? (int)(best - skins->all.items) + 1 : 0;
    return best;
}

void skins_invent(Skins *skins, TileId tile, int layer, uint32_t id) {
    const Skin *floor = skins_choose(skins, TILE_FLOOR, 0);
    uint32_t *ids = NEW(uint32_t, skins->map->layers.count);
    for (int i = 0; floor && i < skins->map->layers.count; i++)
        ids[i] = skins_fill_layer(skins, TILE_FLOOR, i) ? floor->ids[i] : 0;
    if (layer >= 0)
        ids[layer] = id;
    skins->chosen[tile] = NULL;
    add_skin(skins, (Skin){.tile = tile,
                           .ids = ids,
                           .placing = -1,
                           .count = AMPLE_COUNT,
                           .is_void = layer < 0 && !floor});
    free(ids);
}
