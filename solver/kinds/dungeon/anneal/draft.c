#include "solver/kinds/dungeon/anneal/draft.h"

#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/play/traits.h"

#include <string.h>

enum { STEPS_PER_EDIT = 4, SIDES = 0x55, CROSSING = 3 /* corners' worth of ugliness */ };

static Dislikes dislikes_of(const Level *level) {
    const char *look = level->schema->looks ? level->schema->looks[level->look] : "";
    return string_is(look, "caves")     ? (Dislikes){1, 0, 2}
           : string_is(look, "tunnels") ? (Dislikes){2, 4, 1}
                                        : (Dislikes){3, 0, 1};
}

static void lay(Draft *draft, int spot, int cell, TileId tile) {
    bool was_plain = draft_is_plain(draft, spot);
    draft->map->cells[cell] = tile;
    draft->ground[spot] = draft->ground_of[tile];
    draft->unseen[spot] = draft_is_open(draft, spot) ? UNSEEN : SHUT;
    if (was_plain && !draft_is_plain(draft, spot))
        VEC_PUSH(&draft->features, spot);
    if (was_plain || !draft_is_plain(draft, spot))
        return;
    int *place = draft->features.items + --draft->features.count, last = *place;
    while (*place != spot)
        place--;
    *place = last;
}

/* The eight spots around one, clockwise from the north, as bits: those with that bit of Ground. */
static unsigned ring_of(const Draft *draft, int spot, int bit) {
    const uint8_t *here = draft->ground + spot, *above = here - draft->stride,
                  *below = here + draft->stride;
    const uint8_t around[] = {above[0], above[1],  here[1],  below[1],
                              below[0], below[-1], here[-1], above[-1]};
    unsigned ring = 0;
    for (int i = 0; i < LENGTH(around); i++)
        ring |= (around[i] >> bit & 1U) << i;
    return ring;
}

static unsigned turn_ring(unsigned ring, int by) {
    return (ring >> by | ring << (8 - by)) & 0xFF;
}

/* Yokoi's connectivity number. */
static int ways_meeting(unsigned open) {
    return __builtin_popcount(open & ~(turn_ring(open, 1) & turn_ring(open, 2)) & SIDES);
}

int draft_ways_meeting(const Draft *draft, int spot) {
    return ways_meeting(ring_of(draft, spot, 0));
}

static Risk risk_of_flip(const Draft *draft, int spot, unsigned open) {
    int sides = draft_ways_out(draft, spot), ways = ways_meeting(open);
    bool opening = !draft_is_open(draft, spot);
    if (ways > 1 || (opening && sides == 0) || (sides > 1 && (ring_of(draft, spot, 1) & open)))
        return RISK_BOLD;
    return (opening ? sides > 2 : draft->trodden[spot]) ? RISK_SLIGHT : RISK_NONE;
}

/* What opening a spot adds to the ugliness of the four squares that it is in. */
static int ugliness_of_opening(const Draft *draft, unsigned open) {
    /* By the square's other tiles: a side, the one across, and the other side. */
    static const int CORNERS[8] = {1, -1, CROSSING - 1, 1, -1, 1 - CROSSING, 1, -1};
    int ugliness = 0;
    for (int square = 0; square < 4; square++) {
        unsigned others = turn_ring(open, 2 * square) & 7;
        ugliness += CORNERS[others] * draft->dislikes.corner + (others == 7) * draft->dislikes.open;
    }
    return ugliness;
}

static void edit(Draft *draft, Point at, TileId tile) {
    int spot = draft_spot(draft, at), cell = grid_cell(draft->map, at);
    Edit made = {spot, cell, draft->map->cells[cell], tile, RISK_BOLD, 0};
    if (made.was == tile)
        return;
    unsigned open = ring_of(draft, spot, 0);
    if (made.was <= TILE_FLOOR && tile <= TILE_FLOOR)
        made.risk = risk_of_flip(draft, spot, open);
    int opened = (draft->ground_of[tile] & 1) - draft_is_open(draft, spot);
    int changed = (made.was == draft->drawn->cells[cell]) - (tile == draft->drawn->cells[cell]);
    made.ugliness = opened * ugliness_of_opening(draft, open) + changed * draft->dislikes.changed;
    lay(draft, spot, cell, tile);
    VEC_PUSH(&draft->edits, made);
    draft->problem->steps += STEPS_PER_EDIT;
}

/* Makes the mirror images of a cell walls, or not walls. */
static bool mirror(Draft *draft, Point at, bool wall) {
    Point images[3];
    int count = draft->symmetry ? mirror_images(draft->symmetry, draft->map, at, images) : 0;
    for (int i = 0; i < count; i++) {
        int spot = draft_spot(draft, images[i]);
        if ((draft->ground[spot] == GROUND_WALL) != wall && !point_equal(images[i], at) &&
            !(draft->loose[spot] && draft_is_plain(draft, spot)))
            return false;
    }
    for (int i = 0; i < count; i++)
        if ((grid_get(draft->map, images[i]) == TILE_WALL) != wall && !point_equal(images[i], at))
            edit(draft, images[i], wall ? TILE_WALL : TILE_FLOOR);
    return true;
}

bool draft_shape(Draft *draft, int spot, TileId tile) {
    if (draft->ground[spot] == draft->ground_of[tile])
        return true;
    if (!draft->loose[spot] || !draft_is_plain(draft, spot))
        return false;
    Point at = draft_point(draft, spot);
    if (!mirror(draft, at, tile == TILE_WALL))
        return false;
    edit(draft, at, tile);
    return true;
}

bool draft_put(Draft *draft, int spot, TileId tile) {
    Point at = draft_point(draft, spot);
    if (!mask_has(problem_domain(draft->problem, grid_cell(draft->map, at)), tile) ||
        !mirror(draft, at, tile == TILE_WALL))
        return false;
    edit(draft, at, tile);
    return true;
}

void draft_undo(Draft *draft, int first) {
    while (draft->edits.count > first) {
        const Edit *made = &draft->edits.items[--draft->edits.count];
        lay(draft, made->spot, made->cell, made->was);
    }
}

Risk draft_risk(const Draft *draft, int first) {
    Risk risk = RISK_NONE;
    for (int i = first; i < draft->edits.count; i++)
        risk = draft->edits.items[i].risk > risk ? draft->edits.items[i].risk : risk;
    return risk;
}

int draft_ugliness(const Draft *draft, int first) {
    int ugliness = 0;
    for (int i = first; i < draft->edits.count; i++)
        ugliness += draft->edits.items[i].ugliness;
    return ugliness;
}

/* The inner loop, and so without branches. */
int draft_flood(Draft *draft, int source, int last, int *distances) {
    memcpy(distances, draft->unseen, (size_t)draft->size * sizeof *distances);
    int *queue = draft->queue, count = 1;
    const int offsets[] = {-draft->stride, 1, draft->stride, -1};
    distances[queue[0] = source] = 0;
    for (int i = 0; i < count; i++) {
        int spot = queue[i], further = distances[spot] + 1;
        if (spot == last)
            continue;
        for (int way = 0; way < DIRECTIONS; way++) {
            int next = queue[count] = spot + offsets[way];
            bool fresh = distances[next] == UNSEEN;
            distances[next] = fresh ? further : distances[next];
            count += fresh;
        }
    }
    draft->problem->steps += count + draft->size / 32;
    return count;
}

int draft_count_unseen(const Draft *draft, const int *distances) {
    int count = 0;
    for (int spot = 0; spot < draft->size; spot++)
        count += distances[spot] == UNSEEN;
    draft->problem->steps += draft->size / 16;
    return count;
}

/* From here on every edit is mirrored, so whatever a sketch left lopsided is evened out first. */
static void make_symmetric(Draft *draft) {
    for (int cell = 0; cell < grid_area(draft->map); cell++) {
        Point at = grid_point(draft->map, cell);
        bool wall = draft->map->cells[cell] == TILE_WALL;
        if (!mirror(draft, at, wall))
            draft_shape(draft, draft_spot(draft, at), wall ? TILE_FLOOR : TILE_WALL);
    }
    draft->edits.count = 0;
}

Draft draft_open(Problem *problem, const Grid *drawn, Grid *map) {
    int stride = map->width + 2, size = stride * (map->height + 2);
    Draft draft = {.problem = problem,
                   .map = map,
                   .drawn = drawn,
                   .symmetry = problem_find(problem, &RULE_SYMMETRY.type),
                   .dislikes = dislikes_of(problem->level),
                   .stride = stride,
                   .size = size,
                   .offsets = {-stride, 1, stride, -1},
                   .ground = NEW(uint8_t, size),
                   .loose = NEW(bool, size),
                   .trodden = NEW(bool, size),
                   .unseen = NEW(int, size),
                   .queue = NEW(int, size)};
    TileMask blocking = traits_of(&problem->level->tiles).blocking;
    for (int tile = TILE_FLOOR; tile < problem->level->tiles.count; tile++)
        draft.ground_of[tile] = tile == TILE_FLOOR         ? GROUND_FLOOR
                                : mask_has(blocking, tile) ? GROUND_OBSTACLE
                                                           : GROUND_FEATURE;
    for (int spot = 0; spot < size; spot++) {
        Point at = draft_point(&draft, spot);
        if (!grid_contains(map, at)) {
            draft.ground[spot] = GROUND_OBSTACLE;
            draft.unseen[spot] = SHUT;
            continue;
        }
        int cell = grid_cell(map, at);
        TileMask domain = problem_domain(problem, cell);
        draft.loose[spot] = mask_has(domain, TILE_WALL) && mask_has(domain, TILE_FLOOR);
        lay(&draft, spot, cell, map->cells[cell]);
    }
    if (draft.symmetry)
        make_symmetric(&draft);
    problem->steps += size;
    return draft;
}

void draft_close(Draft *draft) {
    free(draft->ground);
    free(draft->loose);
    free(draft->trodden);
    free(draft->unseen);
    free(draft->queue);
    VEC_FREE(&draft->features);
    VEC_FREE(&draft->edits);
}
