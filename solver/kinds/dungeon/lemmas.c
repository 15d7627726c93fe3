#include "solver/kinds/dungeon/lemmas.h"

#include "solver/play/replay.h"

/* Goals act from afar: one more shuts the exits, and one more altar moves the legs. */
static void allow_other_goals(Playtest *playtest, bool more, bool fewer) {
    const Grid *map = playtest->map;
    TileMask goals = (playtest->world.traits.goals | mask_of(TILE_ALTAR)) & playtest->world.palette,
             could_add = NO_TILES;
    MASK_EACH (tile, mask_if(more, goals))
        if (grid_count(map, tile) < world_most(playtest->problem, tile))
            could_add |= mask_of(tile);
    for (int cell = 0; mask_any(goals) && cell < grid_area(map); cell++) {
        if (mask_has(goals, map->cells[cell]) && (fewer || more))
            verdict_change(playtest->verdict, cell);
        else if (mask_any(could_add & playtest->problem->domains[cell]))
            verdict_allow(playtest->verdict, cell, could_add);
    }
}

static void spoil_cells(Playtest *playtest, const char *moves, TileMask named) {
    TileMask alike = playtest->world.traits.inert & ~named & ~mask_of(TILE_ALTAR);
    PointList trace = route_trace(playtest->map, playtest->play->origin, moves);
    VEC_EACH (const Point, at, &trace) {
        TileMask tile = mask_of(grid_get(playtest->map, *at));
        verdict_allow(playtest->verdict, grid_cell(playtest->map, *at),
                      mask_any(tile & alike) ? ~alike : ~tile);
        verdict_blame(playtest->verdict, grid_cell(playtest->map, *at));
    }
    VEC_FREE(&trace);
}

void lemma_spoil_play(Playtest *playtest, const char *moves, TileMask named) {
    spoil_cells(playtest, moves, named);
    allow_other_goals(playtest, true, false);
}

static bool is_reached_or_beside(const Play *play, int spot) {
    const bool *reached = play->edges.reached;
    int stride = play->board.stride;
    return reached[spot] || reached[spot - 1] || reached[spot + 1] || reached[spot - stride] ||
           reached[spot + stride];
}

void lemma_add_plays(Playtest *playtest, const Play *play) {
    const Traits *traits = &playtest->world.traits;
    for (int cell = 0; cell < grid_area(playtest->map); cell++) {
        if (!is_reached_or_beside(play, board_spot(&play->board, grid_point(playtest->map, cell))))
            continue;
        TileMask tile = mask_of(playtest->map->cells[cell]);
        /* An inert tile that gains a need or a direction can only be entered less. One that takes
         * an item may keep an exit shut, and so let a play past it. */
        TileMask helpful =
            traits->exits | traits->giving | traits->goals | traits->accepting | traits->spending;
        TileMask changes = mask_any(tile & traits->inert)      ? helpful
                           : mask_any(tile & traits->blocking) ? ~traits->blocking
                                                               : ~tile;
        verdict_allow(playtest->verdict, cell, changes);
    }
    allow_other_goals(playtest, true, true);
}

void lemma_softlock(Playtest *playtest, const char *moves) {
    const Tileset *tiles = &playtest->problem->level->tiles;
    Replay stuck = replay_run(tiles, playtest->map, playtest->play->origin, moves);
    Play *rest = play_open(tiles, playtest->map, stuck.at, &stuck.used, playtest->problem->job);
    playtest->play->gave_up |= rest->gave_up;
    spoil_cells(playtest, moves, NO_TILES);
    lemma_add_plays(playtest, rest);
    play_close(rest);
    replay_free(&stuck);
}

static int spot_of(const Board *board, TileId tile) {
    return board_spot(board, grid_point(board->map, grid_find(board->map, tile)));
}

bool lemma_short_path(Playtest *playtest, int rule, int leg, int least) {
    Board *board = &playtest->play->board;
    const Traits *traits = &playtest->world.traits;
    if (!playtest->world.tame || grid_count(playtest->map, TILE_GEM) != 1 ||
        grid_count(playtest->map, TILE_ALTAR) != 1)
        return false;
    TileMask ends[] = {traits->starts, mask_of(TILE_GEM), traits->exits & traits->free};
    int source = spot_of(board, leg == 0 ? TILE_GEM : TILE_ALTAR), found = 0;
    board_flood(board, source,
                (Terrain){.blocked = ~traits->free, .counted = ALL_TILES, .ghost = true});
    while (found < board->reached && !board_holds(board, board->order[found], ends[leg]))
        found++;
    if (found == board->reached || board_steps(board, board->order[found]) >= least)
        return false;
    verdict_fault(playtest->verdict, rule);
    verdict_allow(playtest->verdict, board_cell(board, board->order[found]), ~ends[leg]);
    for (int spot = board->order[found]; spot != source;) {
        spot = board_previous(board, spot);
        verdict_allow(playtest->verdict, board_cell(board, spot),
                      spot == source ? ~mask_of(board->spots[spot]) : ~traits->free);
        verdict_blame(playtest->verdict, board_cell(board, spot));
    }
    return true;
}
