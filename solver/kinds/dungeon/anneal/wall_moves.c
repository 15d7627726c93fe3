/* Moves that change only walls. They go by straight runs and blocks, as a designer draws. */
#include "solver/kinds/dungeon/anneal/moves.h"

enum { RUN_MAX = 24, PASSAGE_WIDTH_MAX = 5, TUNNEL_MAX = 24, NARROW_TRIES = 8 };

/* Two steps at right angles. */
typedef struct {
    int along, across;
} Axes;

static Axes any_axes(const Aim *aim) {
    int turn = random_below(aim->random, 2 * DIRECTIONS), way = turn / 2;
    const int *offsets = aim->draft->offsets;
    return (Axes){offsets[way], offsets[(way + (turn % 2 ? 1 : 3)) % DIRECTIONS]};
}

static bool is_loose(const Draft *draft, int spot, Ground ground) {
    return draft->ground[spot] == ground && draft->loose[spot];
}

static TileId other_tile(const Draft *draft, int spot) {
    return draft_is_open(draft, spot) ? TILE_WALL : TILE_FLOOR;
}

/* Whether the spot is such ground, with the other sort on that side of it. */
static bool is_face(const Draft *draft, int spot, Ground ground, int side) {
    return is_loose(draft, spot, ground) && draft_is_open(draft, spot + side) != (ground & 1);
}

static bool shift_face(Draft *draft, int spot, Axes axes) {
    Ground ground = draft->ground[spot];
    TileId tile = other_tile(draft, spot);
    for (int i = 0; i < RUN_MAX && is_face(draft, spot - axes.along, ground, axes.across); i++)
        spot -= axes.along;
    for (int i = 0; i < 2 * RUN_MAX && is_face(draft, spot, ground, axes.across); i++) {
        if (!draft_shape(draft, spot, tile))
            return false;
        spot += axes.along;
    }
    return true;
}

bool move_patch(Aim *aim) {
    static const Point SIZES[] = {{1, 1}, {1, 1}, {1, 1}, {2, 1}, {2, 2}, {2, 2}, {3, 1}, {3, 2}};
    Draft *draft = aim->draft;
    int spot = aim->spot;
    if (!draft->loose[spot] || !draft_is_plain(draft, spot) ||
        (!draft_is_open(draft, spot) && draft_ways_out(draft, spot) == 0))
        return false;
    Axes axes = any_axes(aim);
    if (is_face(draft, spot, draft->ground[spot], axes.across) && random_percent(aim->random, 60))
        return shift_face(draft, spot, axes);
    Point size = SIZES[random_below(aim->random, LENGTH(SIZES))];
    TileId tile = other_tile(draft, spot);
    for (int y = 0; y < size.y && draft_shape(draft, spot, tile); y++, spot += axes.across)
        for (int x = 1; x < size.x && draft_shape(draft, spot + x * axes.along, tile); x++)
            continue;
    return true;
}

void prune_from(Draft *draft, int spot) {
    while (draft->ground[spot] == GROUND_FLOOR && draft_ways_out(draft, spot) <= 1 &&
           draft_shape(draft, spot, TILE_WALL)) {
        int way = 0;
        while (way < DIRECTIONS - 1 && !draft_is_open(draft, spot + draft->offsets[way]))
            way++;
        spot += draft->offsets[way];
    }
}

bool move_prune(Aim *aim) {
    prune_from(aim->draft, aim->spot);
    return true;
}

bool move_narrow(Aim *aim) {
    Draft *draft = aim->draft;
    for (int try = 0; try < NARROW_TRIES; try++) {
        aim->spot = aim_anywhere(aim);
        if (!is_loose(draft, aim->spot, GROUND_FLOOR) || draft->trodden[aim->spot] ||
            draft_ways_out(draft, aim->spot) == DIRECTIONS)
            continue;
        int first = draft->edits.count;
        aim->hope = 1; /* it makes room for them */
        bool made = draft_ways_out(draft, aim->spot) <= 1 ? move_prune(aim) : move_patch(aim);
        return made && draft_risk(draft, first) == RISK_NONE;
    }
    return false;
}

/* Walls up `length` spots from `first` on, and opens a way round them on one side. Returns the
 * steps that it adds, or is -1 if it can't be done without joining or parting anything. */
static int push_run(Draft *draft, int first, int length, Axes axes) {
    int edits = draft->edits.count, ends[] = {first - axes.along, first + length * axes.along};
    for (int i = -1; i <= length; i++) {
        int beside = first + i * axes.along + axes.across;
        if (!draft_is_open(draft, beside) && !draft_shape(draft, beside, TILE_FLOOR))
            return -1;
        draft->trodden[beside] = true;
    }
    for (int i = 0; i < length; i++)
        if (!draft_shape(draft, first + i * axes.along, TILE_WALL))
            return -1;
    int added = 2;
    for (int i = 0; i < LENGTH(ends); i++) {
        if (draft->ground[ends[i]] == GROUND_FLOOR && draft_ways_out(draft, ends[i]) == 1) {
            prune_from(draft, ends[i]);
            added -= 2;
        }
    }
    bool tangled = draft_risk(draft, edits) == RISK_BOLD && draft->size > FORESEE_AREA;
    return tangled ? -1 : added;
}

static bool is_in_run(const Draft *draft, int spot, Axes axes) {
    return is_loose(draft, spot, GROUND_FLOOR) && draft_is_open(draft, spot - axes.along) &&
           draft_is_open(draft, spot + axes.along) && !draft_is_open(draft, spot - axes.across);
}

bool move_push(Aim *aim) {
    Draft *draft = aim->draft;
    Axes axes = any_axes(aim);
    if (!is_in_run(draft, aim->spot, axes))
        axes = (Axes){axes.across, axes.along};
    if (!is_in_run(draft, aim->spot, axes))
        return false;
    int first = aim->spot, length = 1, most = 1 + random_below(aim->random, 8);
    most = most > 4 ? RUN_MAX : most;
    for (; length < most && is_in_run(draft, first - axes.along, axes); length++)
        first -= axes.along;
    while (length < most && is_in_run(draft, first + length * axes.along, axes))
        length++;
    int added = push_run(draft, first, length, axes);
    if (added == -1)
        return false;
    aim->sure = aim->snag && aim->snag->kind <= SNAG_LONG;
    aim->hope = aim->snag && aim->snag->kind == SNAG_LONG ? -added : added;
    int wanted = aim->snag && aim->snag->kind == SNAG_SHORT ? aim->snag->gap : 0;
    while (added > 0 && aim->hope < wanted && random_percent(aim->random, 75)) {
        int edits = draft->edits.count;
        added = push_run(draft, first += axes.across, length, axes);
        if (added > 0)
            aim->hope += added;
        else
            draft_undo(draft, edits);
    }
    return true;
}

int rock_ahead(const Draft *draft, int from, Direction way, int most, int *met) {
    int length = 0;
    *met = NO_PLACE;
    for (int spot = from + draft->offsets[way];
         !*met && length < most && is_loose(draft, spot, GROUND_WALL);
         spot += draft->offsets[way], length++)
        for (int turn = DIRECTIONS - 1; turn <= DIRECTIONS + 1; turn++)
            if (draft_is_open(draft, spot + draft->offsets[((int)way + turn) % DIRECTIONS]))
                *met = spot + draft->offsets[((int)way + turn) % DIRECTIONS];
    return length;
}

static bool dig(Draft *draft, int from, Direction way, int length) {
    for (int i = 1; i <= length; i++)
        if (!draft_shape(draft, from + i * draft->offsets[way], TILE_FLOOR))
            return false;
    return true;
}

bool move_tunnel(Aim *aim) {
    Draft *draft = aim->draft;
    Direction way = (Direction)random_below(aim->random, DIRECTIONS);
    int met = NO_PLACE, length = rock_ahead(draft, aim->spot, way, draft->stride, &met);
    aim->hope = aim->snag && aim->snag->kind > SNAG_LONG;
    return met && (draft_is_open(draft, aim->spot) || draft_shape(draft, aim->spot, TILE_FLOOR)) &&
           dig(draft, aim->spot, way, length);
}

/* The open spots in a row from `spot` on, if they are few. */
static int open_ahead(const Draft *draft, int spot, int step) {
    int count = 0;
    while (count <= PASSAGE_WIDTH_MAX && draft_is_open(draft, spot + (count + 1) * step))
        count++;
    return count;
}

bool move_cut(Aim *aim) {
    Draft *draft = aim->draft;
    Axes axes = any_axes(aim);
    int before = open_ahead(draft, aim->spot, -axes.across),
        after = open_ahead(draft, aim->spot, axes.across);
    if (!is_loose(draft, aim->spot, GROUND_FLOOR) || before + after >= PASSAGE_WIDTH_MAX)
        return false;
    for (int i = -before; i <= after; i++)
        if (!draft_shape(draft, aim->spot + i * axes.across, TILE_WALL))
            return false;
    prune_from(draft, aim->spot - axes.along);
    prune_from(draft, aim->spot + axes.along);
    aim->hope = aim->snag ? int_min(aim->snag->gap, 4) : 0;
    return true;
}

/* Digs the tunnel, of a few that are tried, that makes the longest way between what the two last
 * floods reached. The second reached `count` spots. */
static bool dig_longest_link(Aim *aim, int count) {
    Draft *draft = aim->draft;
    int best = -1, from = NO_PLACE, length = 0, tries = 8 << random_below(aim->random, 6);
    Direction towards = NORTH;
    for (int try = 0; try < int_min(tries, 4 * count); try++) {
        int spot = draft->queue[random_below(aim->random, count)], met = NO_PLACE;
        Direction way = (Direction)random_below(aim->random, DIRECTIONS);
        int rock = rock_ahead(draft, spot, way, TUNNEL_MAX, &met);
        draft->problem->steps += 2 + rock / 2;
        if (met && aim->near[met] >= 0 && aim->near[met] + rock + aim->far[spot] > best) {
            best = aim->near[met] + rock + aim->far[spot];
            from = spot, towards = way, length = rock;
        }
    }
    aim->hope = int_clamp(best - aim->snag->count, aim->hope, aim->snag->gap);
    return from && dig(draft, from, towards, length);
}

bool move_rewire(Aim *aim) {
    Draft *draft = aim->draft;
    if (aim->snag->count < 2 || !move_cut(aim) || !draft_is_open(draft, aim->blamed[0]))
        return false;
    draft_flood(draft, aim->blamed[0], NO_PLACE, aim->near);
    for (int i = aim->snag->count; i-- > 0;)
        if (aim->near[aim->blamed[i]] == UNSEEN)
            return dig_longest_link(aim, draft_flood(draft, aim->blamed[i], NO_PLACE, aim->far));
    return true;
}
