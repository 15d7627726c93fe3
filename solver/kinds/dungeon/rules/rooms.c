/* Rules about rooms: how many there are, and that each has a reason to be there. */
#include "solver/kinds/dungeon/rules/areas.h"
#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/play/traits.h"

static void check_rooms(const Level *level, const Grid *map, const Rule *rule, Offence *offence) {
    Areas rooms = areas_of_rooms(&level->tiles, map);
    offence_of_count(offence, rooms.count, "room", rule->range);
    for (int room = 0; rooms.count > rule->range.max && room < rooms.count; room++)
        VEC_PUSH(&offence->tiles, grid_point(map, area_cells(&rooms, room)[0] + map->width + 1));
    areas_free(&rooms);
}

const DungeonRule RULE_ROOMS = {
    .type = {.name = "rooms",
             .usage = "RANGE",
             .help = "there are that many rooms: open areas at least 3 tiles wide",
             .args = {ARG_RANGE},
             .example = "2.."},
    .check = check_rooms,
    .explain = explain_by_outline,
};

/* Open tiles beside a room touch no others of its doorways but those beside them. `marks` is 0 for
 * every cell, and is left so. */
static int count_doorways(const Tileset *tiles, const Grid *map, const Areas *rooms, int room,
                          bool *marks) {
    IntList sills = {0}, doorway = {0};
    for (int i = 0; i < area_size(rooms, room) * DIRECTIONS; i++) {
        int next = grid_neighbour(map, area_cells(rooms, room)[i / DIRECTIONS],
                                  (Direction)(i % DIRECTIONS));
        if (next >= 0 && rooms->of_cell[next] != room && !tiles->tiles[map->cells[next]].solid) {
            marks[next] = true;
            VEC_PUSH(&sills, next);
        }
    }
    int count = 0;
    VEC_EACH (const int, sill, &sills) {
        if (!marks[*sill])
            continue;
        count++;
        marks[*sill] = false;
        VEC_PUSH(&doorway, *sill);
        while (doorway.count > 0) {
            int cell = doorway.items[--doorway.count];
            for (Direction way = NORTH; way < DIRECTIONS; way++) {
                int next = grid_neighbour(map, cell, way);
                if (next >= 0 && marks[next]) {
                    marks[next] = false;
                    VEC_PUSH(&doorway, next);
                }
            }
        }
    }
    VEC_FREE(&sills);
    VEC_FREE(&doorway);
    return count;
}

static bool is_bare(const Grid *map, const Areas *rooms, int room) {
    for (int i = 0; i < area_size(rooms, room); i++)
        if (map->cells[area_cells(rooms, room)[i]] != TILE_FLOOR)
            return false;
    return true;
}

/* The offenders are all the tiles of the idle rooms, one room after another. */
static void check_idle_rooms(const Level *level, const Grid *map, const Rule *rule,
                             Offence *offence) {
    (void)rule;
    Areas rooms = areas_of_rooms(&level->tiles, map);
    bool *marks = NEW(bool, grid_area(map));
    for (int room = 0; room < rooms.count; room++) {
        if (!is_bare(map, &rooms, room) ||
            count_doorways(&level->tiles, map, &rooms, room, marks) >= 2)
            continue;
        offence->gap++;
        for (int i = 0; i < area_size(&rooms, room); i++)
            VEC_PUSH(&offence->tiles, grid_point(map, area_cells(&rooms, room)[i]));
    }
    if (offence->tiles.count && offence->gap == 1)
        text_printf(&offence->message,
                    "the room at " POINT_FORMAT " holds nothing and leads nowhere",
                    POINT_ARGS(offence->tiles.items[0]));
    else if (offence->tiles.count)
        text_printf(&offence->message,
                    "%d rooms hold nothing and lead nowhere, the first at " POINT_FORMAT,
                    offence->gap, POINT_ARGS(offence->tiles.items[0]));
    free(marks);
    areas_free(&rooms);
}

const DungeonRule RULE_NO_IDLE_ROOMS = {
    .type = {.name = "no-idle-rooms",
             .usage = "",
             .help = "every room holds something, or has two doorways"},
    .check = check_idle_rooms,
    .explain = explain_by_outline,
};
