#include "src/base/relay.h"

#include "src/base/memory.h"
#include "src/base/threads.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

enum { THREADS_MAX = RELAY_WINDOW, BYTES_PER_THREAD = 1 << 30, BILLION = 1000000000 };

typedef struct {
    void *task;
    bool done;
} Slot;

struct Relay {
    void (*run)(void *task);
    pthread_t threads[THREADS_MAX];
    int thread_count;
    int64_t taken; /* only the caller's thread looks at it */

    pthread_mutex_t mutex; /* for all below */
    pthread_cond_t given_one, finished_one;
    int64_t given, begun;
    bool closing;
    Slot slots[RELAY_WINDOW];
};

static uint64_t at_most(uint64_t bytes, int resource) {
    struct rlimit limit;
    bool limited = getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
    return limited && limit.rlim_cur < bytes ? limit.rlim_cur : bytes;
}

int relay_threads(void) {
    uint64_t bytes = (uint64_t)THREADS_MAX * BYTES_PER_THREAD;
#ifdef _SC_PHYS_PAGES
    uint64_t installed = (uint64_t)sysconf(_SC_PHYS_PAGES) * (uint64_t)sysconf(_SC_PAGESIZE);
    bytes = installed < bytes ? installed : bytes;
#endif
    int room = (int)(at_most(at_most(bytes, RLIMIT_AS), RLIMIT_DATA) / BYTES_PER_THREAD);
    int threads = threads_cores() < room ? threads_cores() : room;
    return threads > 1 ? threads : 0;
}

/* Called with the mutex held, which it lets go of while it works. */
static void run_next(Relay *relay) {
    Slot *slot = &relay->slots[relay->begun++ % RELAY_WINDOW];
    pthread_mutex_unlock(&relay->mutex);
    relay->run(slot->task);
    pthread_mutex_lock(&relay->mutex);
    slot->done = true;
    pthread_cond_signal(&relay->finished_one);
}

static void *serve(void *context) {
    Relay *relay = context;
    pthread_mutex_lock(&relay->mutex);
    while (!relay->closing) {
        if (relay->begun < relay->given)
            run_next(relay);
        else
            pthread_cond_wait(&relay->given_one, &relay->mutex);
    }
    pthread_mutex_unlock(&relay->mutex);
    return NULL;
}

Relay *relay_new(void (*run)(void *task), int threads) {
    Relay *relay = NEW(Relay, 1);
    relay->run = run;
    pthread_mutex_init(&relay->mutex, NULL);
    pthread_cond_init(&relay->given_one, NULL);
    pthread_cond_init(&relay->finished_one, NULL);
    while (relay->thread_count < threads && relay->thread_count < THREADS_MAX &&
           threads_start(&relay->threads[relay->thread_count], serve, relay))
        relay->thread_count++;
    return relay;
}

int relay_pending(const Relay *relay) {
    return (int)(relay->given - relay->taken);
}

void relay_give(Relay *relay, void *task) {
    pthread_mutex_lock(&relay->mutex);
    relay->slots[relay->given++ % RELAY_WINDOW] = (Slot){task, false};
    pthread_cond_signal(&relay->given_one);
    pthread_mutex_unlock(&relay->mutex);
}

static struct timespec time_in(int milliseconds) {
    struct timespec time;
    clock_gettime(CLOCK_REALTIME, &time);
    int64_t nanoseconds = time.tv_nsec + (int64_t)milliseconds * (BILLION / 1000);
    return (struct timespec){time.tv_sec + nanoseconds / BILLION, nanoseconds % BILLION};
}

bool relay_await(Relay *relay, int milliseconds) {
    const Slot *slot = &relay->slots[relay->taken % RELAY_WINDOW];
    struct timespec until = time_in(milliseconds);
    pthread_mutex_lock(&relay->mutex);
    if (!relay->thread_count && !slot->done)
        run_next(relay);
    while (!slot->done && milliseconds &&
           pthread_cond_timedwait(&relay->finished_one, &relay->mutex, &until) == 0)
        continue;
    bool done = slot->done;
    pthread_mutex_unlock(&relay->mutex);
    return done;
}

void *relay_take(Relay *relay) {
    while (!relay_await(relay, 1000))
        continue;
    return relay->slots[relay->taken++ % RELAY_WINDOW].task;
}

void relay_free(Relay *relay, void (*discard)(void *task)) {
    pthread_mutex_lock(&relay->mutex);
    relay->closing = true;
    pthread_cond_broadcast(&relay->given_one);
    pthread_mutex_unlock(&relay->mutex);
    for (int i = 0; i < relay->thread_count; i++)
        pthread_join(relay->threads[i], NULL);
    while (relay->taken < relay->given)
        discard(relay->slots[relay->taken++ % RELAY_WINDOW].task);
    pthread_cond_destroy(&relay->given_one);
    pthread_cond_destroy(&relay->finished_one);
    pthread_mutex_destroy(&relay->mutex);
    free(relay);
}
