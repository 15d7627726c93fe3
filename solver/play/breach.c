/* Only a tile on the witness can lengthen it. Where a short way leads round the tile, the witness
 * survives with that detour, which bounds the gain; so few tiles need a whole playtest. */
#include "solver/play/breach.h"

#include "solver/play/method.h"
#include "solver/play/replay.h"

enum { WORK_MAX = 12 << 20, BYPASS_SPOTS = 48, NO_BOUND = 1 << 29 };

typedef struct {
    int spot;
    int bound; /* on what a wall there can add */
    int order;
} Suspect;

typedef VEC(Suspect) SuspectList;

/* The extra steps of a way from `from` to `to` that avoids `wall` and touches only inert tiles. */
static int bypass(Board *board, int from, int wall, int to, uint8_t *steps) {
    int queue[BYPASS_SPOTS + DIRECTIONS] = {wall, from}, count = 2, extra = NO_BOUND;
    if (!board_holds(board, from, board->traits.free) ||
        !board_holds(board, to, board->traits.free))
        return NO_BOUND;
    steps[wall] = steps[from] = 1;
    for (int i = 1; i < count && count < BYPASS_SPOTS && extra == NO_BOUND; i++) {
        for (Direction way = NORTH; way < DIRECTIONS; way++) {
            int spot = queue[i] + board->offsets[way];
            if (spot == to && to != from)
                extra = steps[queue[i]] - 2;
            if (!steps[spot] && board_holds(board, spot, board->traits.inert)) {
                steps[spot] = (uint8_t)(steps[queue[i]] + 1);
                queue[count++] = spot;
            }
        }
    }
    for (int i = 0; i < count; i++)
        steps[queue[i]] = 0;
    board->work += count;
    return extra;
}

static bool is_corridor(const Board *board, int spot) {
    int open = 0;
    for (Direction way = NORTH; way < DIRECTIONS; way++)
        open += board_holds(board, spot + board->offsets[way], ~board->traits.blocking);
    return open == 2 && board->spots[spot] == TILE_FLOOR;
}

static int by_spot(const void *a, const void *b) {
    const Suspect *left = a, *right = b;
    return left->spot != right->spot ? left->spot - right->spot : left->order - right->order;
}

static int by_promise(const void *a, const void *b) {
    const Suspect *left = a, *right = b;
    return left->bound != right->bound ? right->bound - left->bound : left->order - right->order;
}

/* Adds up the bounds of each tile's visits, and sorts by them. */
static void rank(SuspectList *suspects) {
    if (suspects->count == 0)
        return;
    qsort(suspects->items, (size_t)suspects->count, sizeof(Suspect), by_spot);
    int kept = 0;
    VEC_EACH (const Suspect, suspect, suspects) {
        Suspect *last = &suspects->items[kept - (kept > 0)];
        if (kept > 0 && last->spot == suspect->spot)
            last->bound = int_min(NO_BOUND, last->bound + suspect->bound);
        else
            suspects->items[kept++] = *suspect;
    }
    suspects->count = kept;
    qsort(suspects->items, (size_t)kept, sizeof(Suspect), by_promise);
}

/* False if the work ran out. One wall does as well as another in the same corridor. */
static bool list_suspects(Play *play, const char *moves, int64_t last_work, SuspectList *suspects) {
    Board *board = &play->board;
    uint8_t *steps = NEW(uint8_t, board->size);
    int from = board_spot(board, play->origin), i = 0;
    for (; moves[i] && moves[i + 1] && board->work < last_work; i++) {
        int spot = from + board->offsets[direction_of_letter(moves[i])];
        int to = spot + board->offsets[direction_of_letter(moves[i + 1])];
        if (board->spots[spot] == TILE_FLOOR &&
            !(i > 1 && is_corridor(board, from) && is_corridor(board, spot)))
            VEC_PUSH(suspects, (Suspect){spot, bypass(board, from, spot, to, steps), i});
        from = spot;
    }
    free(steps);
    rank(suspects);
    return !moves[i] || !moves[i + 1];
}

/* What a wall can add where a play walks straight through a tile; else there is no telling. */
static int bound_visit(Board *board, const Footprints *trail, int i, uint8_t *steps) {
    const Footprint *visit = &trail->items[i];
    if (i + 1 == trail->count || visit[0].gait != GAIT_WALK || visit[1].gait != GAIT_WALK)
        return NO_BOUND;
    return bypass(board, board_spot(board, visit[-1].at), board_spot(board, visit->at),
                  board_spot(board, visit[1].at), steps);
}

/* With other mechanics a wall also stops a play at a corner that it cuts, or where it pushes a
 * block; and neither of those has a bound. */
static void list_general_suspects(Play *play, const char *moves, SuspectList *suspects) {
    Board *board = &play->board;
    Replay replay = replay_run(board->tiles, board->map, play->origin, moves);
    bool bounded =
        board->tiles->moves != MOVES_8 && !mask_any(board->present & board->traits.pushable);
    uint8_t *steps = NEW(uint8_t, board->size);
    for (int i = 1; i < replay.trail.count; i++) {
        int spot = board_spot(board, replay.trail.items[i].at);
        if (board->spots[spot] == TILE_FLOOR)
            VEC_PUSH(suspects,
                     (Suspect){spot,
                               bounded ? bound_visit(board, &replay.trail, i, steps) : NO_BOUND,
                               i});
    }
    for (int cell = 0; !bounded && cell < grid_area(board->map); cell++)
        if (replay.touched[cell] && board->map->cells[cell] == TILE_FLOOR)
            VEC_PUSH(suspects, (Suspect){board_spot(board, grid_point(board->map, cell)), NO_BOUND,
                                         replay.trail.count + cell});
    free(steps);
    replay_free(&replay);
    rank(suspects);
}

Breach breach_find(Play *play, int leg, const char *moves, int steps, int wanted) {
    int64_t last_work = play->board.work + WORK_MAX;
    SuspectList suspects = {0};
    Breach breach = {.steps = wanted - 1};
    if (play->method == &LAYERED_METHOD && play->board.move_count == DIRECTIONS &&
        !mask_any(play->board.warp_ends))
        breach.cut_short = !list_suspects(play, moves, last_work, &suspects);
    else
        list_general_suspects(play, moves, &suspects);
    VEC_EACH (const Suspect, suspect, &suspects) {
        if (steps + suspect->bound <= breach.steps || play->gave_up)
            break;
        if (play->board.work >= last_work) {
            breach.cut_short = true;
            break;
        }
        int longer = play_shortest(play, leg, suspect->spot, NULL, NULL);
        if (longer > breach.steps)
            breach =
                (Breach){true, breach.cut_short, board_point(&play->board, suspect->spot), longer};
    }
    VEC_FREE(&suspects);
    return breach;
}
