#include "tests/support/plain_sokoban.h"

#include "src/base/keyset.h"

#include <string.h>

enum { NO_BLOCK = 255 };

typedef union {
    struct {
        uint8_t player, blocks[7]; /* in increasing order */
    };
    uint64_t key;
} State;

typedef struct {
    const Tileset *tiles;
    const Grid *map;
    int goals;
} Game;

static const Tile *tile_at(const Game *game, int cell) {
    return &game->tiles->tiles[game->map->cells[cell]];
}

static State set_out(Game *game) {
    State state = {.key = UINT64_MAX};
    for (int cell = 0, count = 0; cell < grid_area(game->map); cell++) {
        game->goals += tile_at(game, cell)->goal;
        if (tile_at(game, cell)->start)
            state.player = (uint8_t)cell;
        if (tile_at(game, cell)->pushable)
            state.blocks[count++] = (uint8_t)cell;
    }
    return state;
}

static bool is_won(const Game *game, State state) {
    int filled = 0;
    for (int i = 0; i < LENGTH(state.blocks) && state.blocks[i] != NO_BLOCK; i++)
        filled += tile_at(game, state.blocks[i])->goal;
    return filled == game->goals &&
           (game->tiles->win == WIN_GOALS || tile_at(game, state.player)->exit);
}

static bool is_open(const Game *game, int cell) {
    return cell >= 0 && !tile_at(game, cell)->solid && !tile_at(game, cell)->deadly;
}

/* The pushes that the step makes, or -1 if it is not allowed. */
static int step(const Game *game, State *state, Direction way) {
    int cell = grid_neighbour(game->map, state->player, way);
    if (!is_open(game, cell))
        return -1;
    state->player = (uint8_t)cell;
    uint8_t *blocks = state->blocks, *block = memchr(blocks, cell, sizeof state->blocks);
    if (!block)
        return 0;
    int beyond = grid_neighbour(game->map, cell, way);
    if (!is_open(game, beyond) || tile_at(game, beyond)->exit ||
        memchr(blocks, beyond, sizeof state->blocks))
        return -1;
    for (; block > blocks && block[-1] > beyond; block--)
        block[0] = block[-1];
    for (; block + 1 < blocks + sizeof state->blocks && block[1] < beyond; block++)
        block[0] = block[1];
    *block = (uint8_t)beyond;
    return 1;
}

/* Adds the states that follow state `number` by a step with that many pushes, or with any if -1. */
static void add_successors(const Game *game, KeySet *seen, int number, int pushes) {
    for (Direction way = NORTH; way < DIRECTIONS; way++) {
        State state = {.key = *keyset_key(seen, number)};
        int made = step(game, &state, way);
        if (made >= 0 && (pushes < 0 || made == pushes))
            keyset_add(seen, &state.key);
    }
}

int plain_sokoban_solve(const Tileset *tiles, const Grid *map, bool count_pushes) {
    Game game = {tiles, map, 0};
    KeySet seen = {.words = 1};
    State first = set_out(&game);
    keyset_add(&seen, &first.key);
    int answer = PLAIN_NO_WIN;
    for (int depth = 0, number = 0; number < seen.count && answer == PLAIN_NO_WIN; depth++) {
        for (int i = number; count_pushes && i < seen.count; i++)
            add_successors(&game, &seen, i, 0);
        for (int end = seen.count; number < end && answer == PLAIN_NO_WIN; number++) {
            if (is_won(&game, (State){.key = *keyset_key(&seen, number)}))
                answer = depth;
            add_successors(&game, &seen, number, count_pushes ? 1 : -1);
        }
    }
    keyset_free(&seen);
    return answer;
}

int plain_sokoban_replay(const Tileset *tiles, const Grid *map, const char *moves) {
    Game game = {tiles, map, 0};
    State state = set_out(&game);
    int pushes = 0;
    for (; *moves; moves++) {
        int made = is_won(&game, state) ? -1 : step(&game, &state, direction_of_letter(*moves));
        if (made < 0)
            return PLAIN_NO_WIN;
        pushes += made;
    }
    return is_won(&game, state) ? pushes : PLAIN_NO_WIN;
}
