/* A first draft of a sliding puzzle, drawn backwards: from the exit, one slide after another is
 * undone, and a rock is put where it has to have ended. */
#include "solver/kinds/dungeon/puzzles/sliding_puzzle.h"

#include "solver/kinds/dungeon/rules/rules.h"

enum { ROCK_PERCENT = 9, DRAWINGS = 12, TRIES_PER_SLIDE = 12 };

/* A quarter of the map or more has to be ice, by the pins or by the rules. */
static bool suits(const Problem *problem, const Traits *traits, TileId *ground) {
    int ice = 0;
    *ground = TILE_FLOOR;
    MASK_EACH (tile, problem->palette & traits->sliding) {
        int least = grid_count(&problem->pins, tile), most = 0;
        VEC_EACH (const Rule, rule, &problem->level->rules)
            if (dungeon_rule_is(rule, &RULE_COUNT) && rule->tiles[0] == tile && !rule->has_region &&
                problem_in_force(problem, rule) && rule->range.max > least &&
                rule->range.min >= most) {
                most = rule->range.min;
                *ground = tile;
            }
        ice += int_min(int_max(least, most), grid_area(&problem->pins));
    }
    int inside = int_max(1, (problem->pins.width - 2) * (problem->pins.height - 2));
    return ice > 0 && 4 * ice >= inside;
}

typedef struct {
    Draft *draft;
    bool *lanes; /* the cells that the slides go over, which have to stay clear */
    int at;
    Direction way; /* of the slide that was undone last, or DIRECTIONS */
} Unsliding;

static bool is_ice(const Draft *draft, int cell) {
    return cell >= 0 && mask_has(draft->traits.sliding, draft->map.cells[cell]);
}

/* Undoes a slide that went that way, if one could have. */
static bool unslide(Unsliding *unsliding, Direction way) {
    Draft *draft = unsliding->draft;
    const Grid *map = &draft->map;
    Direction back = direction_opposite(way);
    int room = 0, stopper = grid_neighbour(map, unsliding->at, way);
    for (int cell = unsliding->at; is_ice(draft, cell = grid_neighbour(map, cell, back));)
        room++;
    int length = room < 2 ? 0 : random_between(draft->random, 2, int_max(2, room - 1)),
        from = unsliding->at;
    for (int i = 0; i < length; i++)
        from = grid_neighbour(map, from, back);
    bool stops = !is_ice(draft, unsliding->at) || !draft_is_open(draft, stopper);
    if (!length || unsliding->lanes[from] ||
        !(stops || (!unsliding->lanes[stopper] && draft_shape(draft, stopper, TILE_WALL))))
        return false;
    for (; unsliding->at != from; unsliding->at = grid_neighbour(map, unsliding->at, back))
        unsliding->lanes[unsliding->at] = true;
    unsliding->lanes[from] = true;
    unsliding->way = way;
    return true;
}

static bool unslide_somehow(Unsliding *unsliding) {
    for (int i = 0; i < TRIES_PER_SLIDE; i++) {
        Direction way = (Direction)random_below(unsliding->draft->random, DIRECTIONS);
        bool turns = unsliding->way == DIRECTIONS || (way ^ unsliding->way) & 1;
        if (turns && unslide(unsliding, way))
            return true;
    }
    return false;
}

/* A gap in the border can be slid into along one line only, which makes it harder to get to. */
static int place_exit(Draft *draft) {
    enum { TRIES = 200 };
    int found = draft_find(draft, draft->traits.exits),
        exit = draft_piece(draft, draft->traits.exits);
    for (int i = 0; found < 0 && exit >= 0 && i < TRIES; i++) {
        Point at = grid_point(&draft->map, random_below(draft->random, grid_area(&draft->map)));
        bool across = random_percent(draft->random, 50), far = random_percent(draft->random, 50);
        at = across ? (Point){far * (draft->map.width - 1), at.y}
                    : (Point){at.x, far * (draft->map.height - 1)};
        if (!draft->symmetry && draft_takes(draft, grid_cell(&draft->map, at), (TileId)exit))
            draft->map.cells[found = grid_cell(&draft->map, at)] = (TileId)exit;
    }
    return found < 0 && exit >= 0 ? draft_drop(draft, (TileId)exit, grid_rect(&draft->map)) : found;
}

/* Turns ice off the lanes into another tile, up to `count` times. */
static void strew(Draft *draft, const bool *lanes, TileId tile, int count) {
    random_shuffle(draft->random, draft->loose.items, draft->loose.count);
    VEC_EACH (const int, cell, &draft->loose) {
        if (count <= 0 || lanes[*cell] || !draft_is_vacant(draft, *cell))
            continue;
        if (tile != TILE_WALL)
            draft->map.cells[*cell] = tile;
        count -=
            tile != TILE_WALL ? 1 : draft_shape(draft, *cell, tile) * (draft->symmetry ? 2 : 1);
    }
}

static void draw_once(Draft *draft) {
    VEC_EACH (const int, cell, &draft->loose)
        draft_shape(draft, *cell, draft->ground);
    int rim = grid_count(&draft->map, TILE_WALL);
    Unsliding unsliding = {draft, NEW(bool, grid_area(&draft->map)), place_exit(draft), DIRECTIONS};
    for (int left = sliding_route_wanted(draft); unsliding.at >= 0 && left > 0; left--)
        if (!unslide_somehow(&unsliding))
            break;
    int start =
        draft_find(draft, draft->traits.starts) < 0 ? draft_piece(draft, draft->traits.starts) : -1;
    if (start >= 0 && draft_takes(draft, unsliding.at, (TileId)start))
        draft->map.cells[unsliding.at] = (TileId)start;
    Range walls = draft_allowance(draft, TILE_WALL);
    int rocks = int_clamp(rim + draft->loose.count * ROCK_PERCENT / 100, walls.min, walls.max);
    strew(draft, unsliding.lanes, TILE_WALL, rocks - grid_count(&draft->map, TILE_WALL));
    draft_scatter(draft);
    strew(draft, unsliding.lanes, TILE_FLOOR,
          grid_count(&draft->map, draft->ground) - draft_allowance(draft, draft->ground).max);
    draft->problem->steps += 4 * grid_area(&draft->map);
    free(unsliding.lanes);
}

/* Slides that were never meant to meet make short cuts, so the best of a few drawings is kept. */
static void draw(Draft *draft) {
    Grid blank = grid_copy(&draft->map), best = grid_copy(&blank);
    int least = INT32_MAX;
    draft->ends_on_rim = true;
    for (int i = 0; i < DRAWINGS && !job_expired(draft->problem->job); i++) {
        grid_overlay(&draft->map, &blank);
        draw_once(draft);
        int shortfall = appraise_sliding(draft).shortfall;
        if (shortfall < least)
            grid_overlay(&best, &draft->map);
        least = int_min(least, shortfall);
    }
    grid_overlay(&draft->map, &best);
    grid_free(&best);
    grid_free(&blank);
}

static Effort effort(const Draft *draft) {
    enum { POLISH_PER_CELL = 1700, POLISH_MAX = 20000000, PATIENCE = 8 };
    int64_t polish = POLISH_PER_CELL * (int64_t)grid_area(&draft->map);
    polish = polish < POLISH_MAX ? polish : POLISH_MAX;
    return (Effort){polish, polish << int_min(1 + draft->attempt, PATIENCE)};
}

const PuzzleSort SLIDING_PUZZLE = {suits, draw, appraise_sliding, effort};
