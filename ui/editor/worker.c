#include "ui/editor/worker.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static const double QUIET_TIME = 0.1; /* seconds */

bool worker_init(Worker *worker, Job *job) {
    *worker = (Worker){.mutex = PTHREAD_MUTEX_INITIALIZER};
    if (pipe(worker->done) != 0)
        return job_fail(job, "cannot start the solver: %s", strerror(errno));
    for (int i = 0; i < LENGTH(worker->done); i++)
        fcntl(worker->done[i], F_SETFD, FD_CLOEXEC);
    return true;
}

static void hear_progress(void *listener, const char *message) {
    Worker *worker = listener;
    pthread_mutex_lock(&worker->mutex);
    snprintf(worker->progress, sizeof worker->progress, "%s", message);
    pthread_mutex_unlock(&worker->mutex);
}

static void *work(void *context) {
    Worker *worker = context;
    task_run(&worker->task);
    while (write(worker->done[1], "", 1) < 0 && errno == EINTR)
        continue;
    return NULL;
}

static void start(Worker *worker, Editor *editor) {
    if (!editor_next_task(editor, &worker->task))
        return;
    worker->kind = worker->task.kind;
    worker->ticket = worker->task.ticket;
    worker->began = job_clock();
    worker->progress[0] = '\0';
    atomic_store(&worker->cancel, false);
    worker->task.job =
        (Job){.cancel = &worker->cancel, .on_progress = hear_progress, .listener = worker};
    sigset_t all, before; /* signals are for the thread that has the terminal */
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    if (pthread_create(&worker->thread, NULL, work, worker) != 0)
        mem_exhausted();
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    worker->busy = true;
}

/* Whether the task is over within so many milliseconds. */
static bool finish(Worker *worker, int milliseconds) {
    char byte = 0;
    if (poll(&(struct pollfd){worker->done[0], POLLIN, 0}, 1, milliseconds) <= 0 ||
        read(worker->done[0], &byte, 1) != 1)
        return false;
    pthread_join(worker->thread, NULL);
    worker->busy = false;
    return true;
}

/* The first frame after a key needs the map and its report, but not what follows them. */
static bool worth_waiting(const Worker *worker, const Editor *editor) {
    return job_clock() < worker->began + QUIET_TIME &&
           (editor->wish.kind || editor->check_due || worker->kind == TASK_OUTLOOK);
}

void worker_serve(Worker *worker, Editor *editor, double patience) {
    double last = job_clock() + patience;
    for (;;) {
        if (!worker->busy)
            start(worker, editor);
        if (!worker->busy)
            return;
        bool stale = worker->ticket != editor->ticket;
        if (stale)
            atomic_store(&worker->cancel, true);
        if (!finish(worker, stale || worth_waiting(worker, editor)
                                ? int_max(0, (int)((last - job_clock()) * 1000))
                                : 0))
            return;
        editor_finish_task(editor, &worker->task);
    }
}

void worker_describe(Worker *worker, Text *out) {
    double seconds = job_clock() - worker->began;
    if (!worker->busy || seconds < QUIET_TIME || atomic_load(&worker->cancel) ||
        worker->kind == TASK_PROBE)
        return;
    bool asked = worker->kind < TASK_CHECK;
    pthread_mutex_lock(&worker->mutex);
    text_printf(out, "%s, %.1f s%s",
                worker->progress[0]                    ? worker->progress
                : asked || worker->kind > TASK_OUTLOOK ? "solving"
                                                       : "playtesting",
                seconds, asked ? "; Esc cancels" : "");
    pthread_mutex_unlock(&worker->mutex);
}

void worker_free(Worker *worker) {
    atomic_store(&worker->cancel, true);
    while (worker->busy)
        finish(worker, -1);
    task_free(&worker->task);
    close(worker->done[0]);
    close(worker->done[1]);
}
