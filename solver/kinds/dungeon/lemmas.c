#include "solver/kinds/dungeon/lemmas.h"

#include "solver/play/replay.h"

/* Goals act from afar: one more shuts the exits, and one more altar moves the legs. */
static void allow_other_goals(Trial *trial, bool more, bool fewer) {
    const Grid *map = trial->map;
    TileMask goals = (trial->world.traits.goals | mask_of(TILE_ALTAR)) & trial->world.palette,
             could_add = 0;
    for (TileMask rest = more ? goals : 0; rest; rest &= rest - 1)
        if (grid_count(map, mask_first(rest)) < world_most(trial->problem, mask_first(rest)))
            could_add |= mask_of(mask_first(rest));
    for (int cell = 0; goals && cell < grid_area(map); cell++) {
        if (mask_has(goals, map->cells[cell]) && (fewer || more))
            verdict_change(trial->verdict, cell);
        else if (could_add & trial->problem->domains[cell])
            verdict_allow(trial->verdict, cell, could_add);
    }
}

static void spoil_cells(Trial *trial, const char *moves, TileMask named) {
    TileMask alike = trial->world.traits.inert & ~named & ~mask_of(TILE_ALTAR);
    PointList trace = route_trace(trial->map, trial->play->origin, moves);
    VEC_EACH (const Point, at, &trace) {
        TileMask tile = mask_of(grid_get(trial->map, *at));
        verdict_allow(trial->verdict, grid_cell(trial->map, *at), tile & alike ? ~alike : ~tile);
        verdict_blame(trial->verdict, grid_cell(trial->map, *at));
    }
    VEC_FREE(&trace);
}

void lemma_spoil_play(Trial *trial, const char *moves, TileMask named) {
    spoil_cells(trial, moves, named);
    allow_other_goals(trial, true, false);
}

static bool is_reached_or_beside(const Play *play, int spot) {
    const bool *reached = play->hops.reached;
    int stride = play->board.stride;
    return reached[spot] || reached[spot - 1] || reached[spot + 1] || reached[spot - stride] ||
           reached[spot + stride];
}

void lemma_add_plays(Trial *trial, const Play *play) {
    const Traits *traits = &trial->world.traits;
    for (int cell = 0; cell < grid_area(trial->map); cell++) {
        if (!is_reached_or_beside(play, board_spot(&play->board, grid_point(trial->map, cell))))
            continue;
        TileMask tile = mask_of(trial->map->cells[cell]);
        /* An inert tile that gains a need or a direction can only be entered less. One that takes
         * an item may keep an exit shut, and so let a play past it. */
        TileMask helpful =
            traits->exits | traits->giving | traits->goals | traits->accepting | traits->spending;
        TileMask changes = tile & traits->inert      ? helpful
                           : tile & traits->blocking ? ~traits->blocking
                                                     : ~tile;
        verdict_allow(trial->verdict, cell, changes);
    }
    allow_other_goals(trial, true, true);
}

void lemma_softlock(Trial *trial, const char *moves) {
    const Tileset *tiles = &trial->problem->level->tiles;
    Replay stuck = replay_run(tiles, trial->map, trial->play->origin, moves);
    Play *rest = play_open(tiles, trial->map, stuck.at, &stuck.used, trial->problem->job);
    trial->play->gave_up |= rest->gave_up;
    spoil_cells(trial, moves, 0);
    lemma_add_plays(trial, rest);
    play_close(rest);
    replay_free(&stuck);
}

static int spot_of(const Board *board, TileId tile) {
    return board_spot(board, grid_point(board->map, grid_find(board->map, tile)));
}

bool lemma_short_path(Trial *trial, int rule, int leg, int least) {
    Board *board = &trial->play->board;
    const Traits *traits = &trial->world.traits;
    if (!trial->world.tame || grid_count(trial->map, TILE_GEM) != 1 ||
        grid_count(trial->map, TILE_ALTAR) != 1)
        return false;
    TileMask ends[] = {traits->starts, mask_of(TILE_GEM), traits->exits & traits->free};
    int source = spot_of(board, leg == 0 ? TILE_GEM : TILE_ALTAR), found = 0;
    board_flood(board, source,
                (Terrain){.blocked = ~traits->free, .counted = ALL_TILES, .ghost = true});
    while (found < board->reached && !board_holds(board, board->order[found], ends[leg]))
        found++;
    if (found == board->reached || board_steps(board, board->order[found]) >= least)
        return false;
    verdict_fault(trial->verdict, rule);
    verdict_allow(trial->verdict, board_cell(board, board->order[found]), ~ends[leg]);
    for (int spot = board->order[found]; spot != source;) {
        spot = board_previous(board, spot);
        verdict_allow(trial->verdict, board_cell(board, spot),
                      spot == source ? ~mask_of(board->spots[spot]) : ~traits->free);
        verdict_blame(trial->verdict, board_cell(board, spot));
    }
    return true;
}
