/* The loop that ties the model, the worker, the prompt and the screen together. */
#include "ui/editor/editor.h"

#include "src/base/random.h"
#include "ui/editor/prompt.h"
#include "ui/editor/signals.h"
#include "ui/editor/view/view.h"
#include "ui/editor/worker.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <unistd.h>

static const double FRAME = 0.016, PROGRESS_TICK = 0.1; /* seconds */

typedef struct {
    Editor editor;
    Worker worker;
    View view;
    int signals;
    bool cut_off; /* by a signal or the loss of the terminal: unsaved work goes to recovery */
} Session;

static void suspend(Session *session) {
    recovery_write(&session->editor);
    screen_leave();
    signals_suspend();
    screen_resume();
}

static void take_signals(Session *session) {
    for (int number; (number = signals_next());) {
        if (number == SIGTSTP)
            suspend(session);
        else if (number == SIGWINCH || number == SIGCONT)
            screen_resume();
        else
            session->cut_off = true;
    }
}

static void take_input(Session *session, Input input) {
    Editor *editor = &session->editor;
    if (input.is_mouse)
        view_click(&session->view, editor, input.mouse);
    else if (input.key == CONTROL('Z'))
        suspend(session);
    else if (input.key == CONTROL('L'))
        screen_resume();
    else if (editor->mode == MODE_PROMPT)
        prompt_key(input.key);
    else
        editor_key(editor, input.key);
    prompt_follow(editor);
}

/* Until the next thing that time alone brings about; -1 if there is none. */
static int milliseconds_to_wait(const Session *session) {
    const Editor *editor = &session->editor;
    double now = job_clock(), first = 0;
    double moments[] = {editor->document.recover_at,
                        editor->before_live.cells ? editor->flash_until : 0,
                        session->worker.busy ? now + PROGRESS_TICK : 0};
    for (int i = 0; i < LENGTH(moments); i++)
        first = moments[i] > 0 && (first == 0 || moments[i] < first) ? moments[i] : first;
    return first > 0 ? int_max(0, (int)((first - now) * 1000) + 1) : -1;
}

static void keep_time(Editor *editor) {
    if (editor->document.recover_at > 0 && job_clock() >= editor->document.recover_at)
        recovery_write(editor);
    if (job_clock() >= editor->flash_until)
        grid_free(&editor->before_live);
}

static void draw(Session *session) {
    Text activity = {0};
    int caret = 0;
    const char *line = prompt_line(&caret);
    worker_describe(&session->worker, &activity);
    view_draw(&session->view, &session->editor, text_string(&activity), line, caret);
    text_free(&activity);
}

static void run_loop(Session *session) {
    Editor *editor = &session->editor;
    while (!editor->quit && !session->cut_off) {
        worker_serve(&session->worker, editor, FRAME);
        keep_time(editor);
        draw(session);
        struct pollfd sources[] = {{STDIN_FILENO, POLLIN, 0},
                                   {session->signals, POLLIN, 0},
                                   {session->worker.done[0], POLLIN, 0}};
        poll(sources, LENGTH(sources), milliseconds_to_wait(session));
        take_signals(session);
        session->cut_off |= sources[0].revents & (POLLHUP | POLLERR | POLLNVAL);
        for (Input input; !editor->quit && !session->cut_off && screen_read(&input);) {
            take_input(session, input);
            if (editor->wanted) /* so that keys typed ahead act on the result */
                worker_serve(&session->worker, editor, FRAME);
        }
    }
    if (session->cut_off)
        recovery_write(editor);
    else
        recovery_discard(editor);
}

static Outcome run_session(Session *session, const char *path, Job *job) {
    bool started = !job->error.message[0] && worker_init(&session->worker, job);
    session->signals = signals_catch(screen_leave);
    if (started && screen_open(string_is(path, "-"), job)) {
        editor_hear(&session->editor, job, true);
        strings_free(&job->notes);
        if (!session->editor.play_only)
            recovery_offer(&session->editor);
        run_loop(session);
        prompt_close();
        screen_leave();
    }
    if (started)
        worker_free(&session->worker);
    editor_free(&session->editor);
    return job_outcome(job, !job->error.message[0]);
}

/* Fills the map's part of the screen, but stays small enough to take in at a glance. */
static void fit_to_screen(Level *level, Job *job) {
    enum { WIDEST = 40, TALLEST = 28, LEAST = 10 };
    Point room = view_room_for_map(level);
    if (level->has_size || level->schema->derive ||
        grid_count(&level->pins, TILE_FREE) < grid_area(&level->pins))
        return;
    int least = level_art_rows(level) > 1 ? 4 : LEAST, odd = level->schema->sized_in_cells;
    level_resize(level, (int_clamp(room.x, least, WIDEST) - odd) | odd,
                 (int_clamp(room.y, least, TALLEST) - odd) | odd, job);
}

Outcome editor_run(const Loader *loader, const char *path, double time_limit, Job *job) {
    bool fresh = !path || (!string_is(path, "-") && access(path, F_OK) != 0 && errno == ENOENT);
    Level level;
    if (!load_level(loader, fresh ? NULL : path, &level, job))
        return job_outcome(job, false);
    if (fresh)
        fit_to_screen(&level, job);
    job->error = (Error){0};
    Session session = {0};
    editor_init(&session.editor, loader, level, time_limit);
    file_attach(&session.editor, path);
    if (fresh) {
        solve_with_seed(&session.editor, level.has_seed ? level.seed : random_fresh_seed());
        session.editor.opening = true;
        editor_say(&session.editor,
                   "Arrows move. Type a tile's letter to pin it, and g fills in the rest");
    }
    return run_session(&session, path, job);
}

Outcome editor_play(const Loader *loader, const char *path, double time_limit, Job *job) {
    Level level;
    if (!load_level(loader, path, &level, job))
        return job_outcome(job, false);
    job->error = (Error){0};
    Session session = {0};
    editor_init(&session.editor, loader, level, time_limit);
    file_attach(&session.editor, path);
    session.editor.play_only = true;
    play_begin(&session.editor);
    if (session.editor.mode != MODE_PLAY)
        job_set_error(job, "%s", text_string(&session.editor.message));
    return run_session(&session, path, job);
}
