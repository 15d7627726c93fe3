/* The answers of the general search about winning plays. */
#include "solver/play/general.h"

#include "solver/play/cheapest.h"

#include <string.h>

enum { STATES_BYTES = 704 << 20 };

General *general_of(Play *play) {
    if (play->general)
        return play->general;
    General *general = play->general = NEW(General, 1);
    const Tileset *tiles = play->board.tiles;
    general->game = game_new(tiles, play->board.map, false);
    State first = state_after(&general->game, play->start, play->made,
                              play->made ? (int)strlen(play->made) : 0);
    general->states =
        states_new(&general->game, first,
                   (Allowance){play->job, &play->board.work, &play->work_limit, STATES_BYTES});
    general->sweep = (Sweep){.states = &general->states, .measures = !play->vast};
    general->survey = (Sweep){.states = &general->states, .measures = true, .roams = true};
    if (general->game.blocks.count && tiles->moves == MOVES_4 && tiles->win != WIN_NONE &&
        play->leg_count == 1)
        general->sokoban =
            sokoban_open(tiles, play->board.map, play->start, tiles->win == WIN_GOALS, play->job);
    general->moved_on = play->made != NULL;
    return general;
}

void general_free(General *general) {
    if (!general)
        return;
    if (general->sokoban)
        sokoban_close(general->sokoban);
    guide_free(general->guide);
    text_free(&general->route_moves);
    free(general->to_win);
    free(general->by_way);
    sweep_free(&general->survey);
    sweep_free(&general->sweep);
    states_free(&general->states);
    game_free(&general->game);
    free(general);
}

Guide *general_guide(Play *play) {
    General *general = general_of(play);
    if (play->vast && !general->has_guide)
        general->guide = guide_new(&general->states);
    general->has_guide = true;
    return general->guide;
}

bool general_goes_on(Play *play) {
    static const char *const WHY[] = {[HALT_MEMORY] = OUT_OF_MEMORY,
                                      [HALT_TIME] = OUT_OF_TIME,
                                      [HALT_WORK] =
                                          "the playtest took more than its share of work"};
    Halt halt = general_of(play)->states.halt;
    if (halt)
        play_give_up(play, WHY[halt]);
    return !play->gave_up;
}

bool general_explore(Play *play) {
    General *general = general_of(play);
    if (!general->to_win && sweep_finish(&general->sweep))
        general->to_win = steps_to_win(&general->states);
    return general_goes_on(play);
}

uint8_t *mark_tiles(const Grid *map, uint8_t *marks, TileId tile, uint8_t mark) {
    marks = marks ? marks : NEW(uint8_t, grid_area(map));
    for (int cell = 0, area = grid_area(map); cell < area; cell++)
        marks[cell] |= map->cells[cell] == tile ? mark : 0;
    return marks;
}

static void place_sokoban(General *general, int node) {
    const State *state = states_load(&general->states, node);
    PointList blocks = {0};
    VEC_EACH (const int, cell, &state->blocks)
        VEC_PUSH(&blocks, grid_point(general->game.map, *cell));
    sokoban_set_position(general->sokoban, state->at, &blocks);
    general->moved_on = node != 0;
    VEC_FREE(&blocks);
}

int general_solve_sokoban(Play *play, int node, SokobanMetric metric, Text *moves) {
    General *general = general_of(play);
    if (!general_goes_on(play))
        return NO_PLAY;
    if (node != 0 || general->moved_on)
        place_sokoban(general, node);
    int64_t before = sokoban_work(general->sokoban);
    if (play->work_limit)
        sokoban_limit_work(general->sokoban, before + (play->work_limit > play->board.work
                                                           ? play->work_limit - play->board.work
                                                           : 1));
    int fewest = sokoban_solve(general->sokoban, metric, moves);
    play->board.work += sokoban_work(general->sokoban) - before;
    play->gave_up |= fewest == SOKOBAN_GAVE_UP;
    return fewest < 0 ? NO_PLAY : fewest;
}

static int ask(Play *play, Query query, Text *moves, int *spent) {
    int cost = cheapest_win(&general_of(play)->states, general_guide(play), &query, moves, spent);
    return general_goes_on(play) ? cost : NO_PLAY;
}

static int sweep_to_win(Play *play) {
    General *general = general_of(play);
    while (!general->sweep.win && sweep_next(&general->sweep) != NO_STATE)
        continue;
    if (!general_goes_on(play) || !general->sweep.win)
        return NO_PLAY;
    return states_trace(&general->states, general->sweep.via, general->sweep.win - 1,
                        &general->route_moves, general->spent);
}

static int find_route(Play *play) {
    General *general = general_of(play);
    if (general->has_route)
        return general->route;
    general->has_route = true;
    if (general->sokoban)
        return general->spent[0] = general->route =
                   general_solve_sokoban(play, 0, FEWEST_MOVES, &general->route_moves);
    return general->route = play->vast
                                ? ask(play, (Query){0}, &general->route_moves, general->spent)
                                : sweep_to_win(play);
}

static bool winnable(Play *play) {
    const Board *board = &play->board;
    if (!mask_any(board->present &
                  (board->tiles->win == WIN_GOALS ? board->traits.goals : board->traits.exits)))
        return false;
    General *general = general_of(play);
    if (general->sokoban && !general->has_route)
        return general_solve_sokoban(play, 0, FEWEST_PUSHES, NULL) != NO_PLAY;
    return find_route(play) != NO_PLAY;
}

static int shortest_with_wall(Play *play, int leg, int wall, Text *moves, int *spent) {
    Grid map = grid_copy(play->board.map);
    map.cells[board_cell(&play->board, wall)] = TILE_WALL;
    Play *walled = play_open(play->board.tiles, &map, play->start, play->made, play->job);
    play_limit_work(walled, play->work_limit);
    int steps = play_shortest(walled, leg, NO_SPOT, moves, spent);
    play->gave_up |= walled->gave_up;
    play->board.work += walled->board.work + grid_area(&map) / 4;
    play_close(walled);
    grid_free(&map);
    return steps;
}

static int shortest(Play *play, int leg, int wall, Text *moves, int *spent) {
    if (wall != NO_SPOT)
        return shortest_with_wall(play, leg, wall, moves, spent);
    if (leg != ALL_LEGS)
        return ask(play, (Query){.counting = COUNT_LEG, .leg = leg}, moves, spent);
    int steps = find_route(play);
    if (moves)
        text_add(moves, text_string(&play->general->route_moves));
    for (int i = 0; spent && i < play->leg_count; i++)
        spent[i] += play->general->spent[i];
    return steps;
}

static int fewest_onto(Play *play, TileId tile, int enough, Text *moves) {
    uint8_t *marks =
        mark_tiles(play->board.map, NULL, tile, enough > 1 ? CELL_SOUGHT : CELL_AVOIDED);
    int cost =
        ask(play, (Query){.counting = enough > 1 ? COUNT_SOUGHT : COUNT_STEPS, .marks = marks},
            moves, NULL);
    free(marks);
    return enough > 1 ? cost : cost == NO_PLAY;
}

int play_fewest_pushes(Play *play, Text *moves) {
    if (!play_winnable(play))
        return NO_PLAY;
    if (!mask_any(play->board.present & play->board.traits.pushable))
        return play_shortest(play, ALL_LEGS, NO_SPOT, moves, NULL) == NO_PLAY ? NO_PLAY : 0;
    return general_of(play)->sokoban ? general_solve_sokoban(play, 0, FEWEST_PUSHES, moves)
                                     : ask(play, (Query){.counting = COUNT_PUSHES}, moves, NULL);
}

void play_hopeless_blocks(Play *play, PointList *blocks, PointList *targets) {
    if (play->general && play->general->sokoban && !play->general->moved_on)
        sokoban_hopeless(play->general->sokoban, blocks, targets);
}

const Method GENERAL_METHOD = {
    .winnable = winnable,
    .shortest = shortest,
    .fewest_onto = fewest_onto,
    .softlock = general_softlock,
    .out_of_order = general_out_of_order,
    .survey = general_survey,
    .was_seen = general_was_seen,
    .touched = general_touched,
    .furthest_to = general_furthest_to,
    .furthest = general_furthest,
    .distances = general_distances,
};
