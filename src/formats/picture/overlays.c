/* What may be drawn over a map: its route, and the numbers of its zones. */
#include "src/formats/picture/picture.h"
#include "src/warp.h"

#include <math.h>
#include <stdio.h>

enum { WARP_DOTS_MAX = 400 };

static Spot between(Spot from, Spot to, double share) {
    return (Spot){from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share};
}

static Spot spot_in(Point at, double middle) {
    return (Spot){at.x + middle, at.y + middle};
}

static void draw_dotted(Pen *pen, Spot from, Spot to, Colour colour) {
    int dots = (int)fmin(3 * hypot(to.x - from.x, to.y - from.y), WARP_DOTS_MAX);
    for (int dot = 1; dot < dots; dot++) {
        Spot at = between(from, to, (double)dot / dots);
        pen->line(pen, at, at, 0.13, colour);
    }
}

/* It points at the edge that the block crosses. */
static void draw_push(Pen *pen, Spot to, Move move, Colour colour) {
    Point way = point_move((Point){0}, move);
    Spot tip = spot_at(to, way.x * 0.72, way.y * 0.72);
    for (int side = -1; side <= 1; side += 2)
        pen->line(pen, tip,
                  spot_at(tip, -0.2 * (way.x + side * way.y), -0.2 * (way.y + side * way.x)), 0.1,
                  colour);
    pen->line(pen, to, tip, 0.06, colour);
}

/* Each leg runs a little to one side, so that all show where they share a corridor. A ride is a
 * thinner line with a dot where it stops, a warp is dotted, and a push has an arrowhead. */
void overlay_route(Pen *pen, const Level *level, const Route *route) {
    Footprints trail = footprints_of(&route->trail, &level->map, route->start, route->moves);
    for (int i = 1; i < trail.count; i++) {
        const Footprint *next = &trail.items[i];
        int leg = route_leg_of_step(route, next->step);
        double middle = route->leg_count > 1 ? 0.32 + 0.18 * leg : 0.5;
        Spot from = spot_in(next[-1].at, middle), to = spot_in(next->at, middle);
        Colour colour = level->tiles.cased ? INK : colour_blend(route_leg_colour(leg), INK, 20);
        if (next->gait == GAIT_WARP)
            draw_dotted(pen, from, to, colour);
        else if (point_equal(point_move(next[-1].at, next->move),
                             next->at)) /* not round the edge */
            pen->line(pen, from, to, next->gait == GAIT_RIDE ? 0.08 : 0.14, colour);
        if (next->gait == GAIT_RIDE && (i + 1 == trail.count || next[1].step != next->step))
            pen->line(pen, to, to, 0.32, colour);
        if (next->gait == GAIT_PUSH)
            draw_push(pen, to, next->move, colour_blend(colour, INK, 30));
    }
    VEC_FREE(&trail);
}

/* How many of the nine cells around one are bare floor of its zone. */
static int elbow_room(const Grid *map, const Zones *zones, int cell) {
    int room = 1;
    for (Move move = 0; move < MOVE_COUNT; move++) {
        Point at = point_move(grid_point(map, cell), move);
        room += grid_contains(map, at) && grid_get(map, at) == TILE_FLOOR &&
                zones->part_of[grid_cell(map, at)] == zones->part_of[cell];
    }
    return room;
}

static void draw_number(Pen *pen, Point at, int zone) {
    char digits[16];
    int count = snprintf(digits, sizeof digits, "%d", zone + 1);
    for (int i = 0; i < count; i++)
        pen->letter(pen, spot_at(spot_in(at, 0.5), 0.52 * (i - (count - 1) / 2.0), 0), 0.56,
                    (Glyph)digits[i], colour_blend(zone_colour(zone), INK, 65));
}

void overlay_zones(Pen *pen, const Level *level, const Zones *zones) {
    const Grid *map = &level->map;
    int *places = NEW(int, zones->zone_count), *rooms = NEW(int, zones->zone_count);
    for (int cell = 0; cell < grid_area(map); cell++) {
        Point at = grid_point(map, cell), partner = {0};
        int zone = zone_at(zones, cell);
        if (zone == NO_ZONE && zones->part_of[cell] >= 0 &&
            level->tiles.tiles[map->cells[cell]].warps[0] &&
            warp_partner(&level->tiles, map, at, &partner))
            draw_dotted(pen, spot_in(at, 0.5), spot_in(partner, 0.5),
                        tileset_colour(&level->tiles, map->cells[cell]));
        int room =
            zone != NO_ZONE && map->cells[cell] == TILE_FLOOR ? elbow_room(map, zones, cell) : 0;
        if (room && room > rooms[zone]) {
            rooms[zone] = room;
            places[zone] = cell;
        }
    }
    for (int zone = 0; zone < zones->zone_count; zone++)
        if (rooms[zone])
            draw_number(pen, grid_point(map, places[zone]), zone);
    free(places);
    free(rooms);
}
