/* Walking through the level. Each step is taken at once; whether a win is left is found out after.
 */
#include "ui/editor/model/model.h"

/* Seconds. A long ride is shown faster, so that none keeps the player waiting. */
static const double TILE_TIME = 0.04, RIDE_TIME_MAX = 0.6, PUSH_TIME = 0.12;

static double frame_time(const Playing *playing) {
    double even = RIDE_TIME_MAX / int_max(1, playing->walk.ride.count);
    return playing->has_pushed ? PUSH_TIME : even < TILE_TIME ? even : TILE_TIME;
}

/* A push has one frame of its own, in which the block gives way before the player follows. */
int play_ride_shown(const Playing *playing, double now) {
    double frames = (now - playing->moved_at) / frame_time(playing) + !playing->has_pushed;
    return frames < playing->walk.ride.count ? (int)frames : playing->walk.ride.count;
}

double play_next_frame(const Playing *playing, double now) {
    int shown = play_ride_shown(playing, now);
    return shown < playing->walk.ride.count
               ? playing->moved_at + (shown + playing->has_pushed) * frame_time(playing)
               : 0;
}

/* Replays the moves. False, with a message, if the last can't be made. */
static bool replay(Editor *editor) {
    Playing *playing = &editor->playing;
    Walk walk = {0};
    Job job = {0};
    bool playable =
        solver_walk(&editor->level, text_string(&playing->moves), false, &walk, &job) == OUTCOME_OK;
    bool moved = playable && walk.status != WALK_BLOCKED;
    if (moved) {
        walk_free(&playing->walk);
        playing->walk = walk;
        playing->moved_at = 0;
        editor->outlook_due = walk.status == WALK_OPEN && editor->level.tiles.win != WIN_NONE;
        editor->wish.kind = TASK_NONE;
        editor->ticket++;
    } else {
        editor_warn(editor, "%s", playable ? walk.obstacle : job.error.message);
        walk_free(&walk);
    }
    job_free(&job);
    return moved;
}

void play_begin(Editor *editor) {
    text_clear(&editor->playing.moves);
    if (replay(editor))
        editor->mode = MODE_PLAY;
}

static void drop_moves(Playing *playing, int count) {
    playing->moves.length -= (size_t)int_min(count, (int)playing->moves.length);
    text_add(&playing->moves, "");
}

void play_move(Editor *editor, Move move) {
    Playing *playing = &editor->playing;
    if (playing->walk.status == WALK_WON)
        return;
    if (move_is_diagonal(move) && editor->level.tiles.moves == MOVES_4) {
        editor_say(editor, "this level has no diagonal steps");
        return;
    }
    bool stuck = playing->walk.status == WALK_STUCK, pushes = false;
    Point from = playing->walk.at, ahead = point_move(from, move);
    VEC_EACH (const Point, block, &playing->walk.blocks)
        pushes |= point_equal(*block, ahead);
    text_add_char(&playing->moves, move_letter(move));
    if (replay(editor)) {
        playing->moved_at = job_clock();
        playing->from = from;
        playing->has_pushed = pushes;
        playing->pushed = point_move(ahead, move);
    } else {
        drop_moves(playing, 1);
    }
    if (stuck) {
        playing->walk.status = WALK_STUCK;
        editor->outlook_due = false;
    }
}

void play_take_back(Editor *editor, int steps) {
    drop_moves(&editor->playing, steps);
    replay(editor);
}
