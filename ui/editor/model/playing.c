/* Walking through the level. Each step is taken at once; whether a win is left is found out after.
 */
#include "ui/editor/model/model.h"

/* Replays the moves. False, with a message, if the last can't be made. */
static bool replay(Editor *editor) {
    Walk walk = {0};
    Job job = {0};
    bool playable =
        solver_walk(&editor->level, text_string(&editor->moves), false, &walk, &job) == OUTCOME_OK;
    bool moved = playable && walk.status != WALK_BLOCKED;
    if (moved) {
        walk_free(&editor->walk);
        editor->walk = walk;
        editor->outlook_due = walk.status == WALK_OPEN;
        editor->wanted = TASK_NONE;
        editor->ticket++;
    } else {
        editor_warn(editor, "%s", playable ? walk.obstacle : job.error.message);
        walk_free(&walk);
    }
    job_free(&job);
    return moved;
}

void play_begin(Editor *editor) {
    text_clear(&editor->moves);
    if (replay(editor))
        editor->mode = MODE_PLAY;
}

static void drop_moves(Editor *editor, int count) {
    editor->moves.length -= (size_t)int_min(count, (int)editor->moves.length);
    text_add(&editor->moves, "");
}

void play_move(Editor *editor, Direction way) {
    if (editor->walk.status == WALK_WON)
        return;
    bool stuck = editor->walk.status == WALK_STUCK;
    text_add_char(&editor->moves, direction_letter(way));
    if (!replay(editor))
        drop_moves(editor, 1);
    if (stuck) {
        editor->walk.status = WALK_STUCK;
        editor->outlook_due = false;
    }
}

void play_take_back(Editor *editor, int steps) {
    drop_moves(editor, steps);
    replay(editor);
}
