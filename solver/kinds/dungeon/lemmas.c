#include "solver/kinds/dungeon/lemmas.h"

#include "solver/play/replay.h"

/* One more goal shuts the exits, one more altar moves the legs, and one more portal diverts a warp.
 */
static void allow_remote_changes(Playtest *playtest) {
    const Grid *map = playtest->map;
    TileMask remote = playtest->world.remote & playtest->world.palette, could_add = NO_TILES;
    MASK_EACH (tile, remote)
        if (grid_count(map, tile) < world_most(playtest->problem, tile))
            could_add |= mask_of(tile);
    for (int cell = 0; mask_any(remote) && cell < grid_area(map); cell++) {
        if (mask_has(remote, map->cells[cell]))
            verdict_change(playtest->verdict, cell);
        else if (mask_any(could_add & playtest->problem->domains[cell]))
            verdict_allow(playtest->verdict, cell, could_add);
    }
}

static void spoil_cells(Playtest *playtest, const char *moves, Named named) {
    const Grid *map = playtest->map;
    Replay replay =
        replay_run(&playtest->problem->level->tiles, map, playtest->play->origin, moves);
    VEC_EACH (const Footprint, print, &replay.trail)
        verdict_blame(playtest->verdict, grid_cell(map, print->at));
    TileMask inert = playtest->world.traits.inert & ~playtest->world.remote;
    for (int cell = 0; playtest->verdict->explain && cell < grid_area(map); cell++) {
        if (!replay.touched[cell])
            continue;
        bool near =
            !named.reach || point_distance(grid_point(map, cell), named.centre) <= named.reach;
        TileMask alike = inert & ~mask_if(near, named.tiles);
        verdict_allow(playtest->verdict, cell,
                      mask_has(alike, map->cells[cell]) ? ~alike : ~mask_of(map->cells[cell]));
    }
    replay_free(&replay);
}

void lemma_spoil_play(Playtest *playtest, const char *moves, Named named) {
    if (playtest->verdict->explain || playtest->verdict->locate)
        spoil_cells(playtest, moves, named);
    if (playtest->verdict->explain)
        allow_remote_changes(playtest);
}

/* Whether a ride may run into the cell, and so be stopped by what keeps it out. */
static bool is_in_the_way_of_rides(const Playtest *playtest, int cell) {
    const Traits *traits = &playtest->world.traits;
    Point at = grid_point(playtest->map, cell);
    for (int i = 0; !playtest->world.walks && i < 9; i++) {
        Point from = {at.x + i % 3 - 1, at.y + i / 3 - 1};
        if (grid_contains(playtest->map, from) &&
            mask_has(traits->sliding | traits->carrying, grid_get(playtest->map, from)))
            return true;
    }
    return false;
}

/* The tiles that, in the place of the cell's own, may let a play do something new. */
static TileMask helpful_changes(const Playtest *playtest, int cell) {
    const Traits *traits = &playtest->world.traits;
    TileId tile = playtest->map->cells[cell];
    bool stops_rides = is_in_the_way_of_rides(playtest, cell);
    /* An inert tile that gains a need or a direction can only be entered less. One that takes an
     * item may keep an exit shut, and so let a play past it. */
    if (mask_has(traits->inert, tile))
        return stops_rides ? ~traits->inert
                           : traits->exits | traits->giving | traits->goals | traits->accepting |
                                 traits->spending | traits->intricate;
    if (!mask_has(traits->blocking, tile) || stops_rides)
        return ~mask_of(tile);
    return playtest->world.moves == MOVES_8 && mask_has(traits->solid, tile) ? ~traits->solid
                                                                             : ~traits->blocking;
}

void lemma_add_plays(Playtest *playtest, Play *play) {
    bool *touched = NEW(bool, grid_area(playtest->map));
    play_touched(play, touched);
    for (int cell = 0; cell < grid_area(playtest->map); cell++)
        if (touched[cell])
            verdict_allow(playtest->verdict, cell, helpful_changes(playtest, cell));
    free(touched);
    allow_remote_changes(playtest);
}

void lemma_softlock(Playtest *playtest, const char *moves) {
    spoil_cells(playtest, moves, (Named){0});
    if (!playtest->verdict->explain)
        return;
    Play *rest = play_resume(playtest->play, moves);
    play_winnable(rest);
    lemma_add_plays(playtest, rest);
    playtest->play->gave_up |= rest->gave_up;
    play_close(rest);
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
