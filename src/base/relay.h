/* Tasks that run on other threads, and come back in the order in which they were given. Where no
 * thread can be had, each is run when it is taken. One thread gives and takes. */
#ifndef SRC_BASE_RELAY_H
#define SRC_BASE_RELAY_H

#include <stdbool.h>

/* Wide, so that one hard task does not leave the other threads idle. */
enum { RELAY_WINDOW = 32 };

typedef struct Relay Relay;

/* How many threads suit this process, if each task may take much memory; 0 where one would do. */
int relay_threads(void);

Relay *relay_new(void (*run)(void *task), int threads);

/* The tasks that are given and not yet taken; at most RELAY_WINDOW. */
int relay_pending(const Relay *relay);
void relay_give(Relay *relay, void *task);

/* Whether the oldest task is done, after waiting for up to that long. */
bool relay_await(Relay *relay, int milliseconds);

/* The oldest task, once it is done. */
void *relay_take(Relay *relay);

/* Waits for the tasks that are under way, and passes all that were not taken to `discard`. */
void relay_free(Relay *relay, void (*discard)(void *task));

#endif
