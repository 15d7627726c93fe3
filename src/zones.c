#include "src/zones.h"

#include "src/warp.h"
#include "src/ways.h"

typedef struct {
    const Tileset *tiles;
    const Grid *map;
    Zones zones;
} Survey;

static const Tile *tile_at(const Survey *survey, Point at) {
    static const Tile ROCK = {.solid = true};
    TileId tile = grid_contains(survey->map, at) ? grid_get(survey->map, at) : TILE_FREE;
    return tile == TILE_FREE ? &ROCK : &survey->tiles->tiles[tile];
}

static bool is_open(const Tile *tile) {
    return !tile->solid && !tile->deadly;
}

static bool divides(const Tile *tile) {
    return tile->needs || tile->spends || tile->bars || tile->pit || tile->crumbles ||
           tile->oneway || tile->carries || tile->warps[0];
}

/* The cell that a move leads to, or -1. A belt counts as one-way, unless it ends at a wall. */
static int step(const Survey *survey, Point from, Move move) {
    Point to = point_move(from, move);
    const Tile *here = tile_at(survey, from), *there = tile_at(survey, to);
    unsigned ways = tile_ways_out(here) & tile_ways_in(there);
    if (here->carries && !tile_at(survey, point_step(from, here->carried))->solid)
        ways &= 1U << here->carried;
    if (there->carries)
        ways &= ~moves_against(there->carried);
    if (!is_open(there) || !(ways >> move & 1) ||
        (move_is_diagonal(move) &&
         corner_is_shut(survey->tiles, tile_at(survey, (Point){to.x, from.y}),
                        tile_at(survey, (Point){from.x, to.y}))))
        return -1;
    return grid_cell(survey->map, to);
}

/* The neighbour that lies in the same part, or -1. Each warp is a gate of its own, and a belt is
 * one gate round its bends. */
static int fellow(const Survey *survey, Point from, Move move) {
    Point to = point_move(from, move);
    const Tile *here = tile_at(survey, from), *there = tile_at(survey, to);
    if (!divides(here))
        return divides(there) ? -1 : step(survey, from, move);
    if (here->carries && there->carries &&
        (move == (Move)here->carried || move == (Move)direction_opposite(there->carried)))
        return grid_cell(survey->map, to);
    return there == here && !here->warps[0] && !move_is_diagonal(move) ? grid_cell(survey->map, to)
                                                                       : -1;
}

static void grow_part(Survey *survey, int first, IntList *open) {
    Zones *zones = &survey->zones;
    Part part = {.is_gate = divides(tile_at(survey, grid_point(survey->map, first))),
                 .zone = NO_ZONE,
                 .first = first};
    zones->part_of[first] = zones->parts.count;
    for (VEC_PUSH(open, first); open->count > 0; part.area++) {
        Point at = grid_point(survey->map, open->items[--open->count]);
        for (Move move = 0; move < tileset_move_count(survey->tiles); move++) {
            int next = fellow(survey, at, move);
            if (next >= 0 && zones->part_of[next] < 0) {
                zones->part_of[next] = zones->parts.count;
                VEC_PUSH(open, next);
            }
        }
    }
    VEC_PUSH(&zones->parts, part);
}

static void link_parts(Zones *zones, int from_cell, int to_cell) {
    if (to_cell < 0 || zones->part_of[to_cell] < 0 ||
        zones->part_of[from_cell] == zones->part_of[to_cell])
        return;
    PartLink link = {zones->part_of[from_cell], zones->part_of[to_cell]};
    const PartLink *last = zones->links.count ? &zones->links.items[zones->links.count - 1] : NULL;
    if (!last || last->from != link.from || last->to != link.to)
        VEC_PUSH(&zones->links, link);
}

/* A warp leads to its partner; or, since one stops there, on from a partner that is a warp too. */
static void link_cell(Survey *survey, int cell) {
    Point from = grid_point(survey->map, cell);
    if (tile_at(survey, from)->warps[0] && warp_partner(survey->tiles, survey->map, from, &from) &&
        !tile_at(survey, from)->warps[0]) {
        link_parts(&survey->zones, cell, grid_cell(survey->map, from));
        return;
    }
    for (Move move = 0; move < tileset_move_count(survey->tiles); move++)
        link_parts(&survey->zones, cell, step(survey, from, move));
}

static int by_ends(const void *a, const void *b) {
    const PartLink *left = a, *right = b;
    return left->from != right->from ? left->from - right->from : left->to - right->to;
}

static void sort_links(Zones *zones) {
    if (zones->links.count == 0)
        return;
    qsort(zones->links.items, (size_t)zones->links.count, sizeof(PartLink), by_ends);
    int kept = 1;
    VEC_EACH (const PartLink, link, &zones->links)
        if (by_ends(link, &zones->links.items[kept - 1]) != 0)
            zones->links.items[kept++] = *link;
    zones->links.count = kept;
}

int zones_first_link(const Zones *zones, int part) {
    int low = 0, high = zones->links.count;
    while (low < high) {
        int middle = (low + high) / 2;
        if (zones->links.items[middle].from < part)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* A player who never uses anything up, and goes wherever the items found so far allow. */
typedef struct {
    Survey *survey;
    uint64_t *gifts; /* for each part, a bit for each item that it gives */
    bool *listed;
    uint64_t held;
    int numbered;
    IntList queue, waiting; /* parts that are seen, and gates that were found shut */
} Tour;

static uint64_t item_bit(ItemId item) {
    return item ? (uint64_t)1 << (item - 1) : 0;
}

static void offer(Tour *tour, int part) {
    if (!tour->listed[part])
        VEC_PUSH(&tour->queue, part);
    tour->listed[part] = true;
}

static void give_numbers(Tour *tour, Part *part) {
    part->order = tour->numbered++;
    part->zone = part->is_gate ? NO_ZONE : tour->survey->zones.zone_count++;
}

static void visit(Tour *tour, int number) {
    Zones *zones = &tour->survey->zones;
    Part *part = &zones->parts.items[number];
    const Tile *tile = tile_at(tour->survey, grid_point(tour->survey->map, part->first));
    if ((item_bit(tile->needs) | item_bit(tile->spends)) & ~tour->held) {
        VEC_PUSH(&tour->waiting, number);
        return;
    }
    part->reached = true;
    give_numbers(tour, part);
    for (int at = zones_first_link(zones, number);
         at < zones->links.count && zones->links.items[at].from == number; at++)
        offer(tour, zones->links.items[at].to);
    if (!(tour->gifts[number] & ~tour->held))
        return;
    tour->held |= tour->gifts[number];
    VEC_EACH (const int, gate, &tour->waiting)
        VEC_PUSH(&tour->queue, *gate);
    tour->waiting.count = 0;
}

static void number_zones(Survey *survey) {
    Zones *zones = &survey->zones;
    int count = zones->parts.count;
    Tour tour = {.survey = survey, .gifts = NEW(uint64_t, count), .listed = NEW(bool, count)};
    for (int item = 1; item <= survey->tiles->item_count; item++)
        tour.held |= survey->tiles->holding[item] ? item_bit((ItemId)item) : 0;
    for (int cell = 0; cell < grid_area(survey->map); cell++) {
        if (zones->part_of[cell] < 0)
            continue;
        const Tile *tile = &survey->tiles->tiles[survey->map->cells[cell]];
        tour.gifts[zones->part_of[cell]] |= item_bit(tile->gives) | item_bit(tile->toggles);
        if (tile->start)
            offer(&tour, zones->part_of[cell]);
    }
    for (int i = 0; i < tour.queue.count; i++)
        visit(&tour, tour.queue.items[i]);
    VEC_EACH (Part, part, &zones->parts)
        if (!part->reached)
            give_numbers(&tour, part);
    free(tour.gifts);
    free(tour.listed);
    VEC_FREE(&tour.queue);
    VEC_FREE(&tour.waiting);
}

Zones zones_of(const Tileset *tiles, const Grid *map) {
    int area = grid_area(map), *part_of = NEW(int, area);
    Survey survey = {tiles, map, {.part_of = part_of}};
    IntList open = {0};
    for (int cell = 0; cell < area; cell++)
        part_of[cell] = -1;
    for (int cell = 0; cell < area; cell++)
        if (part_of[cell] < 0 && is_open(tile_at(&survey, grid_point(map, cell))))
            grow_part(&survey, cell, &open);
    VEC_FREE(&open);
    for (int cell = 0; cell < area; cell++)
        if (part_of[cell] >= 0)
            link_cell(&survey, cell);
    sort_links(&survey.zones);
    number_zones(&survey);
    return survey.zones;
}

void zones_free(Zones *zones) {
    free(zones->part_of);
    VEC_FREE(&zones->parts);
    VEC_FREE(&zones->links);
    *zones = (Zones){0};
}

Colour zone_colour(int zone) {
    static const Colour COLOURS[] = {COLOUR_CYAN,  COLOUR_ORANGE,  COLOUR_PURPLE,
                                     COLOUR_GREEN, COLOUR_MAGENTA, COLOUR_YELLOW,
                                     COLOUR_BLUE,  COLOUR_RED,     COLOUR_BROWN};
    return COLOURS[zone % LENGTH(COLOURS)];
}
