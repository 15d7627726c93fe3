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

static const double TYPING_AHEAD =
    0.05; /* seconds that a key waits for the answer to the one before */
static const double PROGRESS_TICK = 0.1;

typedef struct {
    Editor editor;
    Worker worker;
    View view;
    Input input;
    double drawn_at;
    bool typed_ahead; /* there has been a key since then */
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

/* Off the prompt, Alt can't be told from an Esc that was typed just ahead of the key. */
static void take_key(Session *session, Glyph key, bool alt) {
    Editor *editor = &session->editor;
    if (alt && editor->mode != MODE_PROMPT)
        editor_key(editor, KEY_ESCAPE);
    if (key != KEY_ESCAPE && editor->wish.kind && session->typed_ahead)
        worker_serve(&session->worker, editor, TYPING_AHEAD);
    if (key == CONTROL('Z'))
        suspend(session);
    else if (key == CONTROL('L'))
        screen_resume();
    else if (editor->mode == MODE_PROMPT)
        prompt_key(key, alt);
    else if (!editor->quit)
        editor_key(editor, key);
}

static void take_input(Session *session, const Input *input) {
    Editor *editor = &session->editor;
    if (input->kind == INPUT_KEY)
        take_key(session, input->key, input->alt);
    else if (input->kind == INPUT_MOUSE)
        view_click(&session->view, editor, input->mouse);
    else if (editor->mode == MODE_PROMPT)
        prompt_paste(text_string(&input->pasted));
    else
        editor_paste(editor, text_string(&input->pasted));
    prompt_follow(editor);
    session->typed_ahead = true;
}

/* Until the next thing that time alone brings about; -1 if there is none. */
static int milliseconds_to_wait(const Session *session) {
    const Editor *editor = &session->editor;
    double now = job_clock(), first = 0;
    double moments[] = {
        editor->document.recover_at, editor->before_live.cells ? editor->flash_until : 0,
        editor->mode == MODE_PLAY ? play_next_frame(&editor->playing, session->drawn_at) : 0,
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
    session->drawn_at = job_clock();
    session->typed_ahead = false;
    worker_describe(&session->worker, &activity);
    view_draw(&session->view, &session->editor, text_string(&activity), prompt_line());
    text_free(&activity);
}

/* The seconds of a frame that drawing leaves, in which a quick answer can join its key's frame. */
static double spare_time(const Editor *editor) {
    enum { QUICK_TO_DRAW = 100 * 100 };
    return grid_area(&editor->level.map) <= QUICK_TO_DRAW ? 0.012 : 0.002;
}

static void run_loop(Session *session) {
    Editor *editor = &session->editor;
    while (!editor->quit && !session->cut_off) {
        worker_serve(&session->worker, editor, spare_time(editor));
        keep_time(editor);
        draw(session);
        struct pollfd sources[] = {{STDIN_FILENO, POLLIN, 0},
                                   {session->signals, POLLIN, 0},
                                   {session->worker.done[0], POLLIN, 0}};
        poll(sources, LENGTH(sources), milliseconds_to_wait(session));
        take_signals(session);
        session->cut_off |= sources[0].revents & (POLLHUP | POLLERR | POLLNVAL);
        while (!editor->quit && !session->cut_off && input_read(&session->input))
            take_input(session, &session->input);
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
    text_free(&session->input.pasted);
    editor_free(&session->editor);
    return job_outcome(job, !job->error.message[0]);
}

/* Fills the map's part of the screen, but stays small enough to take in at a glance. */
static void fit_to_screen(Level *level, Job *job) {
    enum { WIDEST = 40, TALLEST = 28, LEAST = 10 };
    Point room = view_room_for_map(level);
    if (level->has_size || level->schema->derive || (level->preset && level->preset->width) ||
        grid_count(&level->pins, TILE_FREE) < grid_area(&level->pins))
        return;
    int least = level_art_rows(level) > 1 ? 4 : LEAST, odd = level->schema->sized_in_cells;
    level_resize(level, (int_clamp(room.x, least, WIDEST) - odd) | odd,
                 (int_clamp(room.y, least, TALLEST) - odd) | odd, job);
}

/* Of several levels, the first is opened unless an option chooses. */
static bool load_first(const Loader *loader, const char *path, Level *level, Job *job) {
    Loader first = *loader;
    first.options.number = path && !loader->options.level && isatty(STDOUT_FILENO);
    if (!load_level(&first, path, level, job))
        return false;
    if (level->origin.count > 1 && !string_is(path, "-"))
        job_note(job, "level %d of %d; Ctrl-N and Ctrl-P go to the others", level->origin.number,
                 level->origin.count);
    return true;
}

Outcome editor_run(const Loader *loader, const char *path, double time_limit, Job *job) {
    bool fresh = !path || (!string_is(path, "-") && access(path, F_OK) != 0 && errno == ENOENT);
    Level level;
    if (!load_first(loader, fresh ? NULL : path, &level, job))
        return job_outcome(job, false);
    if (fresh)
        fit_to_screen(&level, job);
    job->error = (Error){0};
    Session session = {0};
    editor_init(&session.editor, loader, level, time_limit);
    file_attach(&session.editor, path);
    session.editor.document.from_shell = true;
    session.editor.document.hand_made =
        level.origin.format && !string_is(level.origin.format, "warren");
    if (fresh) {
        solve_with_seed(&session.editor, level.has_seed ? level.seed : random_fresh_seed());
        session.editor.wish.opening = true;
        editor_say(&session.editor,
                   "Arrows move. Type a tile's letter to pin it, and g fills in the rest");
    }
    return run_session(&session, path, job);
}

Outcome editor_play(const Loader *loader, const char *path, double time_limit, Job *job) {
    Level level;
    if (!load_first(loader, path, &level, job))
        return job_outcome(job, false);
    job->error = (Error){0};
    Session session = {0};
    editor_init(&session.editor, loader, level, time_limit);
    file_attach(&session.editor, path);
    session.editor.document.from_shell = session.editor.play_only = true;
    play_begin(&session.editor);
    if (session.editor.mode != MODE_PLAY)
        job_set_error(job, "%s", text_string(&session.editor.message));
    return run_session(&session, path, job);
}
