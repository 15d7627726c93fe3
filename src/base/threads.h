/* Threads, which only ever make work end sooner. Whoever starts one must be able to do without. */
#ifndef SRC_BASE_THREADS_H
#define SRC_BASE_THREADS_H

#include <pthread.h>
#include <stdbool.h>

/* The cores that this process may run on. */
int threads_cores(void);

/* False if no thread can be had, as in the library, which keeps to its caller's. Otherwise end with
 * pthread_join(). The thread takes no signals. */
bool threads_start(pthread_t *thread, void *(*run)(void *), void *context);

#endif
