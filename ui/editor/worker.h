/* Runs the editor's tasks on another thread, one at a time, so that the screen never waits. */
#ifndef UI_EDITOR_WORKER_H
#define UI_EDITOR_WORKER_H

#include "ui/editor/model/model.h"

#include <pthread.h>

typedef struct {
    pthread_t thread;
    bool busy;
    Task task; /* the thread's alone while it is busy, but for the next three */
    TaskKind kind;
    int ticket;
    double began;
    atomic_bool cancel;
    int done[2]; /* a pipe, which becomes readable when the task is over */

    pthread_mutex_t mutex;
    char progress[128];
} Worker;

bool worker_init(Worker *worker, Job *job);
void worker_free(Worker *worker);

/* Takes in a finished task, cancels a stale one, and starts the next. Waits for tasks for at most
 * `patience` seconds, so that a quick answer is in the same frame as its key. */
void worker_serve(Worker *worker, Editor *editor, double patience);

/* Adds what the worker is doing, if it has been at it for long enough to be worth saying. */
void worker_describe(Worker *worker, Text *out);

#endif
