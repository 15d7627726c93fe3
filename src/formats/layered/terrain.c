#include "src/formats/layered/terrain.h"

enum { COLOURS = UINT8_MAX + 1, CELLS_SAMPLED = 1 << 12 };

/* The setting of each place of a tile, in two bits. A corner is within a wall if all around it is.
 */
static int settings_of(const Grid *grid, const Tileset *tiles, Point at) {
    int walls = surroundings_of(grid, tiles, at), settings = 0;
    for (int i = 0; i < WANG_PLACES; i++) {
        int around = i % 2 ? 1 << i | 1 << (i - 1) | 1 << (i + 1) % 8 : 1 << i;
        int setting = (walls & around) != around                 ? AT_OTHER_TILE
                      : grid_contains(grid, point_around(at, i)) ? WITHIN_WALL
                                                                 : AT_EDGE;
        settings |= setting << 2 * i;
    }
    return settings;
}

static const WangTile *find_tile(const Map *map, uint32_t id, const int *set) {
    VEC_EACH (const WangTile, tile, &map->wang)
        if (tile->id == id && (!set || tile->set == *set))
            return tile;
    return NULL;
}

static int commonest(const int *counts, int except) {
    int best = -1;
    for (int colour = 0; colour < COLOURS; colour++)
        if (colour != except && counts[colour] && (best < 0 || counts[colour] > counts[best]))
            best = colour;
    return best;
}

static void count_colours(const Skins *skins, const Terrain *terrain,
                          int counts[SETTINGS][COLOURS]) {
    const Composition *composition = skins->composition;
    const Layer *layer = &skins->map->layers.items[terrain->layer];
    for (int cell = 0, sampled = 0; cell < grid_area(&composition->grid) && sampled < CELLS_SAMPLED;
         cell++) {
        Point at = grid_point(&composition->grid, cell);
        if (!tile_is_solid(skins->meanings->tiles, composition->grid.cells[cell]))
            continue;
        uint32_t id = plane_get(&layer->plane, layer_cell(layer, composition, at));
        const WangTile *tile = id ? find_tile(skins->map, id, &terrain->set) : NULL;
        int settings = tile ? settings_of(&composition->grid, skins->meanings->tiles, at) : 0;
        for (int i = 0; tile && i < WANG_PLACES; i++)
            counts[settings >> 2 * i & 3][tile->colours[i]] += terrain->places >> i & 1;
        sampled += id != 0;
    }
}

/* What the map's own walls don't show is taken from the set. */
static Terrain learn(const Skins *skins, int layer, int set) {
    Terrain terrain = {.layer = layer, .set = set};
    int counts[SETTINGS][COLOURS] = {0}, in_set[COLOURS] = {0}, *colours = terrain.colours;
    VEC_EACH (const WangTile, tile, &skins->map->wang)
        for (int i = 0; tile->set == set && i < WANG_PLACES; i++)
            terrain.places |= (tile->colours[i] != 0) << i;
    VEC_EACH (const WangTile, tile, &skins->map->wang)
        for (int i = 0; tile->set == set && i < WANG_PLACES; i++)
            in_set[tile->colours[i]] += terrain.places >> i & 1;
    count_colours(skins, &terrain, counts);
    colours[WITHIN_WALL] = commonest(counts[WITHIN_WALL], 0);
    if (colours[WITHIN_WALL] < 0)
        colours[WITHIN_WALL] = commonest(counts[AT_EDGE], 0);
    colours[AT_OTHER_TILE] = commonest(counts[AT_OTHER_TILE], colours[WITHIN_WALL]);
    if (colours[AT_OTHER_TILE] < 0)
        colours[AT_OTHER_TILE] = commonest(in_set, colours[WITHIN_WALL]);
    colours[AT_EDGE] = commonest(counts[AT_EDGE], -1);
    if (colours[AT_EDGE] < 0)
        colours[AT_EDGE] = colours[WITHIN_WALL];
    return terrain;
}

static Terrain terrain_of(Terrains *terrains, int layer, int set) {
    VEC_EACH (const Terrain, terrain, &terrains->known)
        if (terrain->layer == layer && terrain->set == set)
            return *terrain;
    Terrain terrain = learn(terrains->skins, layer, set);
    VEC_PUSH(&terrains->known, terrain);
    return terrain;
}

/* A tile with none of the wall's colour shows only the ground, unless the ground has no colour. */
static int misfit(const Terrain *terrain, const WangTile *tile, int settings) {
    int wrong = 0;
    bool shows_wall = terrain->colours[AT_OTHER_TILE] <= 0;
    for (int i = 0; i < WANG_PLACES; i++) {
        if (terrain->places >> i & 1) {
            int colour = tile->colours[i], wanted = terrain->colours[settings >> 2 * i & 3];
            bool is_foreign = colour != terrain->colours[WITHIN_WALL] &&
                              colour != terrain->colours[AT_OTHER_TILE];
            wrong += colour == wanted ? 0 : (i % 2 ? 1 : 2) * (is_foreign ? 4 : 1);
            shows_wall |= colour == terrain->colours[WITHIN_WALL];
        }
    }
    return shows_wall ? wrong : INT32_MAX;
}

static uint32_t best_fit(Terrains *terrains, int layer, uint32_t id, int settings) {
    Skins *skins = terrains->skins;
    const WangTile *own = find_tile(skins->map, id, NULL);
    if (!own)
        return id;
    Terrain terrain = terrain_of(terrains, layer, own->set);
    int least = misfit(&terrain, own, settings), meaning = skins_meaning(skins, layer, id);
    VEC_EACH (const WangTile, tile, &skins->map->wang) {
        int wrong = tile->set == own->set ? misfit(&terrain, tile, settings) : INT32_MAX;
        if (terrain.colours[WITHIN_WALL] > 0 && wrong < least &&
            skins_meaning(skins, layer, tile->id) == meaning) {
            least = wrong;
            id = tile->id;
        }
    }
    return id;
}

uint32_t terrain_fit(Terrains *terrains, int layer, uint32_t id, const Grid *grid, Point at) {
    if (!terrains->skins->map->wang.count || !id)
        return id;
    int settings = settings_of(grid, terrains->skins->meanings->tiles, at);
    terrains->asked.words = 2;
    int number =
        keyset_add(&terrains->asked, (uint64_t[]){(uint64_t)layer << 32 | id, (uint64_t)settings});
    if (number < 0)
        mem_exhausted();
    if (number == terrains->answers.count) {
        uint32_t answer = best_fit(terrains, layer, id, settings);
        VEC_PUSH(&terrains->answers, answer);
    }
    return terrains->answers.items[number];
}

void terrains_free(Terrains *terrains) {
    VEC_FREE(&terrains->known);
    keyset_free(&terrains->asked);
    VEC_FREE(&terrains->answers);
}
