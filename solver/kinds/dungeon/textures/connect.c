/* Joining the open cells into one piece: a passage is dug across the wall between two, and the
 * patch around it is solved anew, so that it becomes a doorway or a pass as the sample has them. */
#include "solver/kinds/dungeon/textures/passes.h"
#include "src/base/groups.h"

enum { NO_PIECE = -1, SIGHT = 4, SMALL_PIECE = 24, TRIES_PER_PIECE = 8 };

static bool is_hollow(const Weave *weave, const Grid *cells, int cell) {
    TileId fixed = weave->fixed->cells[cell];
    bool lone = weave->hollow && (fixed == TILE_FREE || fixed == TILE_FLOOR);
    for (Direction way = NORTH; lone && way < DIRECTIONS; way++) {
        int next = grid_neighbour(cells, cell, way);
        lone = next < 0 || cells->cells[next] != OPEN;
    }
    return lone;
}

static int count_pieces(Weave *weave, const Grid *cells, Rect rect) {
    int width = rect.last.x - rect.first.x + 1, height = rect.last.y - rect.first.y + 1, count = 0;
    int *groups = groups_new(width * height);
    for (int y = 0, own = 0; y < height; y++) {
        int cell = grid_cell(cells, (Point){rect.first.x, rect.first.y + y});
        for (int x = 0; x < width; x++, own++, cell++) {
            if (!weave_is_passable(weave, cells, cell) || is_hollow(weave, cells, cell))
                continue;
            count++;
            if (x > 0 && weave_is_passable(weave, cells, cell - 1))
                count -= groups_join(groups, own - 1, own);
            if (y > 0 && weave_is_passable(weave, cells, cell - cells->width))
                count -= groups_join(groups, own - width, own);
        }
    }
    free(groups);
    weave->problem->steps += width * height / 2;
    return count;
}

int pieces_gained(Weave *weave, Rect rect) {
    rect = weave_around(weave, rect, SIGHT);
    return count_pieces(weave, &weave->cells, rect) - count_pieces(weave, &weave->kept, rect);
}

/* Two cells side by side that are nearest to different pieces. */
typedef struct {
    int cost, ends[2];
} Crossing;

typedef struct {
    int first, size; /* its cells, in the survey's order */
    int tries;
} Piece;

typedef struct {
    Weave *weave;
    int round;
    VEC(Piece) pieces;
    int *nearest; /* for each cell, a piece or NO_PIECE */
    int *depths;  /* and how deep in the rock it lies from there */
    int *parents;
    IntList order; /* the cells of one piece after another, and then the rock */
    VEC(Crossing) crossings;
} Survey;

/* Takes in the neighbours of the cells from `first` on: open ones, or rock that may be dug. */
static void spread(Survey *survey, int first, bool digging) {
    const Weave *weave = survey->weave;
    for (int i = first; i < survey->order.count; i++)
        for (Direction way = NORTH; way < DIRECTIONS; way++) {
            int cell = survey->order.items[i], next = grid_neighbour(&weave->cells, cell, way);
            if (next < 0 || survey->nearest[next] != NO_PIECE ||
                (digging ? weave->held[next] : !weave_is_passable(weave, &weave->cells, next)))
                continue;
            survey->nearest[next] = survey->nearest[cell];
            survey->depths[next] = survey->depths[cell] + digging;
            survey->parents[next] = cell;
            VEC_PUSH(&survey->order, next);
        }
}

static void find_pieces(Survey *survey) {
    Weave *weave = survey->weave;
    int area = grid_area(&weave->cells), largest = 0;
    survey->pieces.count = survey->order.count = survey->crossings.count = 0;
    for (int cell = 0; cell < area; cell++) {
        survey->nearest[cell] = NO_PIECE;
        survey->depths[cell] = 0;
    }
    for (int cell = 0; cell < area; cell++) {
        if (survey->nearest[cell] != NO_PIECE || !weave_is_passable(weave, &weave->cells, cell) ||
            is_hollow(weave, &weave->cells, cell))
            continue;
        int first = survey->order.count;
        survey->nearest[cell] = survey->pieces.count;
        VEC_PUSH(&survey->order, cell);
        spread(survey, first, false);
        VEC_PUSH(&survey->pieces, (Piece){first, survey->order.count - first, 0});
        weave->home = survey->order.count - first > largest ? cell : weave->home;
        largest = int_max(largest, survey->order.count - first);
    }
    weave->problem->steps += 2 * area;
}

static int by_cost(const void *a, const void *b) {
    const Crossing *first = a, *second = b;
    if (first->cost != second->cost)
        return first->cost - second->cost;
    return first->ends[0] != second->ends[0] ? first->ends[0] - second->ends[0]
                                             : first->ends[1] - second->ends[1];
}

/* The shortest first, give or take `slack` tiles. */
static void find_crossings(Survey *survey, int slack) {
    enum { FINE = 16 };
    Weave *weave = survey->weave;
    spread(survey, 0, true);
    VEC_EACH (const int, cell, &survey->order)
        for (Direction way = EAST; way <= SOUTH; way++) {
            int next = grid_neighbour(&weave->cells, *cell, way);
            if (next < 0 || survey->nearest[next] == NO_PIECE ||
                survey->nearest[next] == survey->nearest[*cell])
                continue;
            int cost = FINE * (survey->depths[*cell] + survey->depths[next]) +
                       random_below(weave->random, FINE * slack);
            VEC_PUSH(&survey->crossings, (Crossing){cost, {*cell, next}});
        }
    if (survey->crossings.count)
        qsort(survey->crossings.items, (size_t)survey->crossings.count, sizeof(Crossing), by_cost);
    weave->problem->steps += 3 * survey->order.count + 10 * survey->crossings.count;
}

/* Where nothing has helped for some rounds, a patch that does no harm is kept too: it may move the
 * walls to where another can; but it would melt a honeycomb. Returns whether there are fewer
 * pieces. */
static bool try_for_fewer_pieces(Survey *survey, IntList *facts) {
    enum { CAREFUL_ROUNDS = 2 };
    Weave *weave = survey->weave;
    int boldness = int_clamp(survey->round - CAREFUL_ROUNDS, 0, weave->hollow ? 0 : BOLDNESS_MAX);
    Rect changed;
    if (boldness && random_percent(weave->random, 50))
        facts->count = 1;
    bool solved = try_facts(weave, facts, boldness, &changed);
    int gained = solved ? pieces_gained(weave, changed) : 1;
    if (gained < (boldness > 0))
        weave_keep(weave);
    else
        weave_undo(weave);
    VEC_FREE(facts);
    return gained < 0;
}

static bool dig(Survey *survey, const Crossing *crossing) {
    IntList facts = {0};
    for (int end = 0; end < 2; end++)
        for (int cell = crossing->ends[end];; cell = survey->parents[cell]) {
            VEC_PUSH(&facts, fact_of(cell, false));
            if (!survey->depths[cell])
                break;
        }
    return try_for_fewer_pieces(survey, &facts);
}

static void wall_in(Survey *survey, const Piece *piece) {
    IntList facts = {0};
    for (int i = 0; i < piece->size; i++)
        VEC_PUSH(&facts, fact_of(survey->order.items[piece->first + i], true));
    try_for_fewer_pieces(survey, &facts);
}

/* Kruskal's method, with crossings that may fail. A small piece that none joins is given up. */
static void join_pieces(Survey *survey) {
    const Job *job = survey->weave->problem->job;
    Piece *pieces = survey->pieces.items;
    int *groups = groups_new(survey->pieces.count);
    bool *joined = NEW(bool, survey->pieces.count);
    find_crossings(survey, 2 + 2 * int_min(survey->round, BOLDNESS_MAX));
    VEC_EACH (const Crossing, crossing, &survey->crossings) {
        int a = survey->nearest[crossing->ends[0]], b = survey->nearest[crossing->ends[1]];
        Piece *smaller = &pieces[pieces[a].size < pieces[b].size ? a : b];
        if (groups_find(groups, a) == groups_find(groups, b) || smaller->tries >= TRIES_PER_PIECE ||
            job_expired(job))
            continue;
        if (dig(survey, crossing))
            joined[a] = joined[b] = groups_join(groups, a, b);
        else
            smaller->tries++;
    }
    for (int i = 0; i < survey->pieces.count; i++)
        if (!joined[i] && pieces[i].size <= SMALL_PIECE + 2 * survey->round &&
            survey->nearest[survey->weave->home] != i && !job_expired(job))
            wall_in(survey, &pieces[i]);
    free(groups);
    free(joined);
}

bool connect_weave(Weave *weave, int rounds) {
    int area = grid_area(&weave->cells);
    Survey survey = {weave, .nearest = NEW(int, area), .depths = NEW(int, area),
                     .parents = NEW(int, area)};
    find_pieces(&survey);
    for (; survey.round < rounds && survey.pieces.count > 1 && !job_expired(weave->problem->job);
         survey.round++) {
        join_pieces(&survey);
        find_pieces(&survey);
    }
    bool whole = survey.pieces.count <= 1;
    VEC_FREE(&survey.pieces);
    VEC_FREE(&survey.order);
    VEC_FREE(&survey.crossings);
    free(survey.nearest);
    free(survey.depths);
    free(survey.parents);
    return whole;
}
