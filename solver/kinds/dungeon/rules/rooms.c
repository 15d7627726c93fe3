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

/* For each cell: whether the square of which it is the top left tile is open. */
static Lit *encode_squares(Encoding *encoding) {
    const Grid *map = &encoding->map;
    TileMask open = ~traits_of(&encoding->problem->level->tiles).solid;
    Lit *squares = NEW(Lit, grid_area(map)), tiles[ROOM_SIDE * ROOM_SIDE];
    for (int cell = 0; cell < grid_area(map) && !sat_halted(encoding->sat); cell++) {
        Point at = grid_point(map, cell);
        if (at.x + ROOM_SIDE > map->width || at.y + ROOM_SIDE > map->height)
            continue;
        for (int i = 0; i < LENGTH(tiles); i++)
            tiles[i] =
                encoding_any(encoding, cell + i / ROOM_SIDE * map->width + i % ROOM_SIDE, open);
        squares[cell] = gate_and(encoding->sat, tiles, LENGTH(tiles));
    }
    return squares;
}

/* Whether a square is open, and no earlier one that it overlaps or touches is. */
static Lit encode_first_square(Encoding *encoding, const Lit *squares, int cell) {
    const Grid *map = &encoding->map;
    Point at = grid_point(map, cell);
    Lit all[2 * ROOM_SIDE * (ROOM_SIDE + 1) + 1] = {squares[cell]};
    int count = 1;
    for (int dy = -ROOM_SIDE; dy <= 0; dy++) {
        int reach = ROOM_SIDE - (dy == -ROOM_SIDE);
        for (int dx = -reach; dx <= (dy < 0 ? reach : -1); dx++)
            if (grid_contains(map, (Point){at.x + dx, at.y + dy}))
                all[count++] = lit_not(squares[cell + dy * map->width + dx]);
    }
    return gate_and(encoding->sat, all, count);
}

/* Every room has such a first square. One with a hollow side may have more, unless that side is
 * settled; so this says "at least" nearly, and "at most" only for none. */
static void encode_rooms(Encoding *encoding, const Rule *rule, Lit guard) {
    if (rule->range.min == 0 && rule->range.max > 0)
        return;
    Grid outline = outline_at_most(encoding, true);
    Areas settled = areas_of_rooms(&encoding->problem->level->tiles, &outline);
    Lit *squares = encode_squares(encoding);
    LitList firsts = {0};
    for (int cell = 0; rule->range.min > 0 && cell < grid_area(&outline); cell++) {
        int room = settled.of_cell[cell];
        if (squares[cell] != LIT_FALSE &&
            (room == NO_AREA || area_cells(&settled, room)[0] == cell)) {
            Lit first = encode_first_square(encoding, squares, cell);
            VEC_PUSH(&firsts, first);
        }
    }
    sat_add_at_least(encoding->sat, guard, firsts.items, firsts.count, rule->range.min);
    if (rule->range.max == 0)
        sat_add_at_most(encoding->sat, guard, squares, grid_area(&outline), 0);
    VEC_FREE(&firsts);
    free(squares);
    areas_free(&settled);
    grid_free(&outline);
}

/* "A solid tile this near to the room opens", as it must for the room to grow. `named` has the
 * cells that have their term. */
static void allow_growth(Verdict *verdict, TileMask solid, const Areas *rooms, int room,
                         bool *named) {
    const Grid *map = verdict->map;
    for (int i = 0; i < area_size(rooms, room); i++) {
        Point at = grid_point(map, area_cells(rooms, room)[i]);
        for (int y = int_max(0, at.y - ROOM_SIDE); y <= int_min(map->height - 1, at.y + ROOM_SIDE);
             y++) {
            for (int x = int_max(0, at.x - ROOM_SIDE);
                 x <= int_min(map->width - 1, at.x + ROOM_SIDE); x++) {
                int cell = y * map->width + x;
                if (!named[cell] && mask_has(solid, map->cells[cell]))
                    verdict_allow(verdict, cell, ~solid);
                named[cell] = true;
            }
        }
    }
}

/* Of too many, one has to lose its first square, or to grow into another. For too few, something
 * has to open, or a room to be split. */
static void explain_rooms(const Level *level, const Rule *rule, const Offence *offence,
                          Verdict *verdict) {
    (void)offence;
    const Grid *map = verdict->map;
    TileMask solid = traits_of(&level->tiles).solid;
    Areas rooms = areas_of_rooms(&level->tiles, map);
    bool *named = NEW(bool, grid_area(map));
    for (int room = 0; rooms.count > rule->range.max && room <= rule->range.max; room++) {
        for (int i = 0; i < ROOM_SIDE * ROOM_SIDE; i++)
            verdict_allow(verdict,
                          area_cells(&rooms, room)[0] + i / ROOM_SIDE * map->width + i % ROOM_SIDE,
                          solid);
        if (room > 0)
            allow_growth(verdict, solid, &rooms, room, named);
    }
    for (int cell = 0; rooms.count < rule->range.min && cell < grid_area(map); cell++) {
        if (mask_has(solid, map->cells[cell]))
            verdict_allow(verdict, cell, ~solid);
        else if (rooms.of_cell[cell] != NO_AREA)
            verdict_allow(verdict, cell, solid);
    }
    free(named);
    areas_free(&rooms);
}

const DungeonRule RULE_ROOMS = {
    .type = {.name = "rooms",
             .usage = "RANGE",
             .help = "there are that many rooms: open areas at least 3 tiles wide",
             .args = {ARG_RANGE},
             .example = "2.."},
    .check = check_rooms,
    .encode = encode_rooms,
    .explain = explain_rooms,
};

/* `marks` is false for every cell, and is left so. */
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

/* The room gains something, or shrinks, or grows; or its one doorway is cut in two. */
static void explain_idle_room(const Level *level, const Rule *rule, const Offence *offence,
                              Verdict *verdict) {
    (void)rule;
    const Grid *map = verdict->map;
    TileMask solid = traits_of(&level->tiles).solid;
    Areas rooms = areas_of_rooms(&level->tiles, map);
    int room = rooms.of_cell[grid_cell(map, offence->tiles.items[0])];
    for (int i = 0; i < area_size(&rooms, room); i++) {
        int cell = area_cells(&rooms, room)[i];
        verdict_change(verdict, cell);
        for (Direction way = NORTH; way < DIRECTIONS; way++) {
            int next = grid_neighbour(map, cell, way);
            if (next >= 0 && rooms.of_cell[next] != room && !mask_has(solid, map->cells[next]))
                verdict_allow(verdict, next, solid);
        }
    }
    bool *named = NEW(bool, grid_area(map));
    allow_growth(verdict, solid, &rooms, room, named);
    free(named);
    areas_free(&rooms);
}

const DungeonRule RULE_NO_IDLE_ROOMS = {
    .type = {.name = "no-idle-rooms",
             .usage = "",
             .help = "every room holds something, or has two doorways"},
    .check = check_idle_rooms,
    .explain = explain_idle_room,
};
