/* What stands between the player and a tile: the first thing on the plain walk to it that no play
 * gets past. */
#include "solver/kinds/dungeon/check/findings.h"

#include <string.h>

/* The level as a ghost would play it, whom nothing stops but solid and deadly tiles. */
static Tileset *ghost_tiles(const Tileset *tiles, Win win) {
    Tileset *ghost = mem_copy(tiles, 1, sizeof *tiles);
    ghost->win = win;
    for (int id = 0; id < tiles->count; id++) {
        const Tile *real = &tiles->tiles[id];
        Tile *tile = &ghost->tiles[id];
        *tile = (Tile){.solid = real->solid, .deadly = real->deadly, .exit = real->exit};
        memcpy(tile->name, real->name, NAME_SIZE);
        memcpy(tile->warps, real->warps, NAME_SIZE);
    }
    return ghost;
}

int plain_walk_length(const Inspection *inspection) {
    Tileset *ghost = ghost_tiles(&inspection->level->tiles, WIN_EXIT);
    Play *walk =
        play_open(ghost, inspection->map, inspection->play->origin, NULL, inspection->play->job);
    int steps = play_shortest(walk, ALL_LEGS, NO_SPOT, NULL, NULL);
    inspection->play->gave_up |= walk->gave_up;
    play_close(walk);
    free(ghost);
    return steps;
}

/* Empty if there is none. */
static Footprints plain_walk_to(Play *play, Point target) {
    Tileset *ghost = ghost_tiles(play->board.tiles, WIN_NONE);
    Play *walk = play_open(ghost, play->board.map, play->origin, NULL, play->job);
    Text moves = {0};
    bool arrives = play_reaches(walk, target) && play_furthest_to(walk, target, &moves) != NO_PLAY;
    play->gave_up |= walk->gave_up;
    play_close(walk);
    Footprints trail = {0};
    if (arrives) {
        Replay replay = replay_run(ghost, play->board.map, play->origin, text_string(&moves));
        trail = replay.trail;
        replay.trail = (Footprints){0};
        replay_free(&replay);
    }
    text_free(&moves);
    free(ghost);
    return trail;
}

static Point nearest_seen(Play *play, Point target) {
    Point best = play->origin;
    for (Point at = {0}; at.y < play->board.map->height; at.y++)
        for (at.x = 0; at.x < play->board.map->width; at.x++)
            if (point_distance(at, target) < point_distance(best, target) &&
                play_was_seen(play, at))
                best = at;
    return best;
}

/* The last tile that a play gets to on the way to the target. `next` is the step that it lacks. */
static Point last_stand(Play *play, Point target, Footprint *next) {
    Footprints walk = plain_walk_to(play, target);
    int last = walk.count - 2;
    while (last > 0 && !play_was_seen(play, walk.items[last].at))
        last--;
    Point stand = last >= 0 ? walk.items[last].at : nearest_seen(play, target);
    if (last >= 0) {
        *next = walk.items[last + 1];
    } else {
        bool sideways = abs(target.x - stand.x) > abs(target.y - stand.y);
        Move move =
            sideways ? (target.x > stand.x ? EAST : WEST) : (target.y > stand.y ? SOUTH : NORTH);
        *next = (Footprint){.at = point_move(stand, move), .move = (uint8_t)move};
    }
    VEC_FREE(&walk);
    return stand;
}

/* Says whether that was for want of something that the map does not give. */
static bool word_refusal(const Inspection *inspection, const Replay *refused, Point at, Text *out) {
    Hindrance hindrance = refused->last.hindrance;
    if ((hindrance == HINDERED_BY_NEED || hindrance == HINDERED_BY_PRICE) &&
        word_unsupplied(inspection, &(PointList){&at, 1, 1}, ", but ", out))
        return true;
    if (hindrance == HINDERED_LEAVING)
        text_printf(out, ", but %s", refused->obstacle.data);
    else
        text_printf(out, ", but at " POINT_FORMAT " %s", POINT_ARGS(at), refused->obstacle.data);
    return false;
}

/* `moves` lead from the start of the level to `stand`, or over it. */
static bool word_stop(const Inspection *inspection, const char *moves, Point stand, Footprint next,
                      Text *out) {
    char *further = string_printf("%s%c", moves, move_letter(next.move));
    Replay there = replay_of(inspection, moves), beyond = replay_of(inspection, further);
    const Tile *tile = tile_at(inspection, stand);
    bool unsupplied = false;
    if (!point_equal(there.at, stand))
        text_printf(out, ", but the %s %s", tile->name,
                    tile->warps[0] ? "takes you away from there"
                                   : "carries you past the turning there");
    else if (next.gait == GAIT_WARP)
        text_printf(out, ", but the %s can't put you on the %s at " POINT_FORMAT, tile->name,
                    name_at(inspection, next.at), POINT_ARGS(next.at));
    else if (beyond.obstacle.length)
        unsupplied = word_refusal(inspection, &beyond, next.at, out);
    replay_free(&there);
    replay_free(&beyond);
    free(further);
    return unsupplied;
}

bool word_obstacle(const Inspection *inspection, Play *play, Point target, Text *moves, Text *out) {
    Footprint next = {0};
    Point stand = last_stand(play, target, &next);
    text_printf(out, "a play gets to " POINT_FORMAT, POINT_ARGS(stand));
    return play_furthest_to(play, stand, moves) != NO_PLAY &&
           word_stop(inspection, text_string(moves), stand, next, out);
}
