/* What the editor asks of the solver. */
#include "src/base/random.h"
#include "ui/editor/model/model.h"

static const double PROBE_TIME = 0.5; /* seconds */

Request solve_request(const Editor *editor, uint64_t seed) {
    return (Request){
        .seed = seed, .has_region = editor->selecting, .region = editor_selection(editor)};
}

static int count_unpinned(const Level *level) {
    return grid_count(&level->pins, TILE_FREE) - grid_count(&level->map, TILE_FREE);
}

void solve_wish(Editor *editor, Wish wish) {
    bool redraws = wish.kind == TASK_GENERATE && !wish.request.keep_map &&
                   editor->document.hand_made && count_unpinned(&editor->level) > 0;
    if (redraws && !wish.announces && !wish.request.has_region) {
        editor_warn(editor,
                    "This would redraw all the walls of an imported level, as they are not pinned. "
                    "To redraw a part, select it with v. Redraw them all? (y/n)");
        editor->postponed = wish;
        editor_ask(editor, ASK_REDRAW, NULL);
        return;
    }
    editor->ticket++;
    editor->wish = wish;
    editor->wish.announces = redraws;
    editor->solved_in = 0;
}

void solve_with_seed(Editor *editor, uint64_t seed) {
    solve_wish(editor, (Wish){.kind = TASK_GENERATE, .request = solve_request(editor, seed)});
}

void solve_step_seed(Editor *editor, int direction) {
    int index = editor->seed_index + direction;
    if (index < 0)
        editor_say(editor, "this is the first seed");
    else
        solve_with_seed(editor, index < editor->seeds.count ? editor->seeds.items[index]
                                                            : random_fresh_seed());
}

void solve_live(Editor *editor) {
    solve_wish(
        editor,
        (Wish){TASK_GENERATE, {.seed = editor->level.seed, .keep_map = true}, .amends = true});
}

/* The report comes at once; its breaches, which take many playtests, follow. */
static TaskKind most_due(const Editor *editor) {
    if (editor->wish.kind)
        return editor->wish.kind;
    if (editor->check_due)
        return TASK_CHECK;
    if (editor->outlook_due && editor->mode == MODE_PLAY)
        return TASK_OUTLOOK;
    if (editor->proposals.more_due && editor->mode == MODE_PROPOSAL)
        return TASK_MORE_FIXES;
    if (editor->breaches_due)
        return TASK_CHECK;
    if (editor->force_due && editor->overlay == OVERLAY_FORCED)
        return TASK_FORCE;
    return editor->objection.probe_due ? TASK_PROBE : TASK_NONE;
}

bool editor_next_task(const Editor *editor, Task *task) {
    TaskKind kind = most_due(editor);
    if (!kind)
        return false;
    *task = (Task){.kind = kind,
                   .ticket = editor->ticket,
                   .level = level_copy(&editor->level),
                   .request = kind == TASK_PROBE ? (Request){0} : editor->wish.request,
                   .options = {.breaches = !editor->check_due, .distances = true},
                   .aim = editor->proposals.aim,
                   .percent = editor->gallery.percent,
                   .moves = mem_string(text_string(&editor->playing.moves)),
                   .time_limit = kind == TASK_PROBE ? PROBE_TIME : editor->time_limit};
    if (kind == TASK_VARY)
        grid_replace(&task->level.map, grid_copy(&editor->gallery.next_model));
    return true;
}
