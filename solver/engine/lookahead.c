#include "solver/engine/lookahead.h"

#include "src/base/threads.h"

#include <inttypes.h>
#include <time.h>

enum {
    THREADS_MAX = 4, /* each may take as much memory as a lone solve */
    WINDOW = 32,     /* wide, so that one hard seed does not leave the other threads idle */
};

typedef struct {
    Job job;
    Solution solution;
    Outcome outcome;
    bool done;
} Errand;

struct Lookahead {
    const Level *level;
    uint64_t first_seed;
    double seconds;
    pthread_t threads[THREADS_MAX];
    int thread_count;
    atomic_bool stop;

    int64_t taken; /* how many seeds, from the first on; only the caller's thread looks at it */

    pthread_mutex_t mutex; /* for all below, except an errand that is under way */
    pthread_cond_t changed;
    int64_t begun, allowed;
    Errand errands[WINDOW];
};

int lookahead_threads(void) {
    int cores = threads_cores();
    return cores > 1 ? int_min(cores, THREADS_MAX) : 0;
}

static uint64_t seed_of(const Lookahead *ahead, int64_t number) {
    return (ahead->first_seed + (uint64_t)number) & INT64_MAX;
}

/* Called with the mutex held, which it lets go of while it works. */
static void run_errand(Lookahead *ahead) {
    Request request = {.seed = seed_of(ahead, ahead->begun)};
    Errand *errand = &ahead->errands[ahead->begun++ % WINDOW];
    pthread_mutex_unlock(&ahead->mutex);
    errand->job = job_start(ahead->seconds);
    errand->job.cancel = &ahead->stop;
    errand->outcome = solver_generate(ahead->level, &request, &errand->solution, &errand->job);
    pthread_mutex_lock(&ahead->mutex);
    errand->done = true;
    pthread_cond_broadcast(&ahead->changed);
}

static void *serve(void *context) {
    Lookahead *ahead = context;
    pthread_mutex_lock(&ahead->mutex);
    while (!ahead->stop) {
        if (ahead->begun < ahead->allowed)
            run_errand(ahead);
        else
            pthread_cond_wait(&ahead->changed, &ahead->mutex);
    }
    pthread_mutex_unlock(&ahead->mutex);
    return NULL;
}

Lookahead *lookahead_new(const Level *level, uint64_t seed, double seconds, int threads) {
    Lookahead *ahead = NEW(Lookahead, 1);
    *ahead = (Lookahead){.level = level,
                         .first_seed = seed,
                         .seconds = seconds,
                         .mutex = PTHREAD_MUTEX_INITIALIZER,
                         .changed = PTHREAD_COND_INITIALIZER};
    while (ahead->thread_count < int_min(threads, THREADS_MAX) &&
           threads_start(&ahead->threads[ahead->thread_count], serve, ahead))
        ahead->thread_count++;
    return ahead;
}

static Errand await_next(Lookahead *ahead, int wanted, Job *job) {
    Errand *slot = &ahead->errands[ahead->taken % WINDOW];
    pthread_mutex_lock(&ahead->mutex);
    ahead->allowed = ahead->taken + int_clamp(wanted, 1, WINDOW);
    pthread_cond_broadcast(&ahead->changed);
    while (!slot->done) {
        pthread_cond_timedwait(&ahead->changed, &ahead->mutex,
                               &(struct timespec){.tv_sec = time(NULL) + 1});
        job_progress(job, "solving: seed %" PRIu64, seed_of(ahead, ahead->taken));
    }
    Errand errand = *slot;
    *slot = (Errand){0};
    pthread_mutex_unlock(&ahead->mutex);
    return errand;
}

static Outcome hand_over(Errand errand, Solution *solution, Job *job) {
    VEC_EACH (char *, note, &errand.job.notes)
        job_note(job, "%s", *note);
    job->error = errand.job.error;
    if (errand.outcome == OUTCOME_GAVE_UP) /* so that the caller can tell time from memory */
        job->deadline = errand.job.deadline;
    *solution = errand.solution;
    job_free(&errand.job);
    return errand.outcome;
}

Outcome lookahead_next(Lookahead *ahead, int wanted, uint64_t *seed, Solution *solution, Job *job) {
    *seed = seed_of(ahead, ahead->taken);
    Outcome outcome = ahead->thread_count
                          ? hand_over(await_next(ahead, wanted, job), solution, job)
                          : solver_generate(ahead->level, &(Request){.seed = *seed}, solution, job);
    ahead->taken++;
    return outcome;
}

void lookahead_free(Lookahead *ahead) {
    pthread_mutex_lock(&ahead->mutex);
    ahead->stop = true;
    pthread_cond_broadcast(&ahead->changed);
    pthread_mutex_unlock(&ahead->mutex);
    for (int i = 0; i < ahead->thread_count; i++)
        pthread_join(ahead->threads[i], NULL);
    for (int i = 0; i < WINDOW; i++) {
        solution_free(&ahead->errands[i].solution);
        job_free(&ahead->errands[i].job);
    }
    free(ahead);
}
