#include "solver/engine/lookahead.h"

#include "src/base/relay.h"

#include <inttypes.h>

enum { PROGRESS_MILLISECONDS = 500 };

struct Lookahead {
    const Level *level;
    uint64_t next_seed; /* the first that is not yet given to the relay */
    double seconds;
    Relay *relay; /* NULL without threads */
    atomic_bool stop;
};

typedef struct {
    Lookahead *ahead;
    Request request;
    Job job;
    Solution solution;
    Outcome outcome;
} Errand;

static void run_errand(void *task) {
    Errand *errand = task;
    errand->job = job_start(errand->ahead->seconds);
    errand->job.cancel = &errand->ahead->stop;
    errand->outcome =
        solver_generate(errand->ahead->level, &errand->request, &errand->solution, &errand->job);
}

static void free_errand(void *task) {
    Errand *errand = task;
    solution_free(&errand->solution);
    job_free(&errand->job);
    free(errand);
}

Lookahead *lookahead_new(const Level *level, uint64_t seed, double seconds, int threads) {
    Lookahead *ahead = NEW(Lookahead, 1);
    *ahead = (Lookahead){.level = level,
                         .next_seed = seed,
                         .seconds = seconds,
                         .relay = threads ? relay_new(run_errand, threads) : NULL};
    return ahead;
}

static Request next_request(Lookahead *ahead) {
    return (Request){.seed = ahead->next_seed++ & INT64_MAX};
}

static Outcome hand_over(Errand *errand, Solution *solution, Job *job) {
    Outcome outcome = errand->outcome;
    VEC_EACH (char *, note, &errand->job.notes)
        job_note(job, "%s", *note);
    job->error = errand->job.error;
    if (outcome == OUTCOME_GAVE_UP) /* so that the caller can tell time from memory */
        job->deadline = errand->job.deadline;
    *solution = errand->solution;
    errand->solution = (Solution){0};
    free_errand(errand);
    return outcome;
}

Outcome lookahead_next(Lookahead *ahead, int wanted, uint64_t *seed, Solution *solution, Job *job) {
    if (!ahead->relay) {
        Request request = next_request(ahead);
        *seed = request.seed;
        return solver_generate(ahead->level, &request, solution, job);
    }
    while (relay_pending(ahead->relay) < int_clamp(wanted, 1, RELAY_WINDOW)) {
        Errand *errand = NEW(Errand, 1);
        *errand = (Errand){.ahead = ahead, .request = next_request(ahead)};
        relay_give(ahead->relay, errand);
    }
    *seed = (ahead->next_seed - (uint64_t)relay_pending(ahead->relay)) & INT64_MAX;
    while (!relay_await(ahead->relay, PROGRESS_MILLISECONDS))
        job_progress(job, "solving: seed %" PRIu64, *seed);
    return hand_over(relay_take(ahead->relay), solution, job);
}

void lookahead_free(Lookahead *ahead) {
    ahead->stop = true;
    if (ahead->relay)
        relay_free(ahead->relay, free_errand);
    free(ahead);
}
