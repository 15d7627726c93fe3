#include "solver/kinds/asp/race.h"

#include "solver/kinds/asp/lane.h"
#include "src/base/threads.h"

enum { RUNNERS = 2 };

typedef struct Race Race;

typedef struct {
    Race *race;
    Lane lane;
    Job job;
    atomic_bool beaten;
    int64_t spent; /* by the end of its next step; no two runners ever have the same */
    bool done;
    Outcome outcome;
} Runner;

struct Race {
    Runner runners[RUNNERS];
    pthread_mutex_t lock; /* over `spent` and these two */
    Runner *winner;       /* so far */
    int shortcuts;
};

/* A proof that there is no design is the same whoever finds it, so it wins at once. A runner that
 * runs out of memory leaves the race to the other. */
static void pass_marker(Runner *runner, int shortcuts) {
    Race *race = runner->race;
    pthread_mutex_lock(&race->lock);
    race->shortcuts += shortcuts;
    if (!runner->done)
        runner->spent += RUNNERS * lane_price(&runner->lane);
    else if (runner->outcome == OUTCOME_IMPOSSIBLE)
        runner->spent = -1;
    if (runner->done && runner->outcome <= OUTCOME_IMPOSSIBLE &&
        (!race->winner || runner->spent < race->winner->spent))
        race->winner = runner;
    for (Runner *other = race->runners; race->winner && other < race->runners + RUNNERS; other++)
        if (other->spent > race->winner->spent)
            atomic_store(&other->beaten, true);
    shortcuts = race->shortcuts;
    pthread_mutex_unlock(&race->lock);
    job_progress(&runner->job, "solving: %d design%s had a shortcut", shortcuts, plural(shortcuts));
}

static bool is_running(Runner *runner) {
    return !runner->done && !atomic_load(&runner->beaten);
}

static void take_step(Runner *runner) {
    int before = runner->lane.shortcuts;
    runner->done = lane_step(&runner->lane, &runner->outcome, &runner->job);
    pass_marker(runner, runner->lane.shortcuts - before);
}

static void *run_alone(void *runner) {
    while (is_running(runner))
        take_step(runner);
    return NULL;
}

static void run_in_turn(Runner *first, Runner *second) {
    while (is_running(first) && is_running(second))
        take_step(first->spent < second->spent ? first : second);
    run_alone(first);
    run_alone(second);
}

/* Most questions but a request for a new level are answered by one step, and get no thread. */
static void run_both(Runner *first, Runner *second) {
    pthread_t thread;
    if (!first->lane.query.varied)
        take_step(first);
    if (is_running(first) && threads_cores() > 1 && threads_start(&thread, run_alone, second)) {
        run_alone(first);
        pthread_join(thread, NULL);
    } else {
        run_in_turn(first, second);
    }
}

static void enter(Race *race, int index, const Query *query, const Job *job) {
    Runner *runner = &race->runners[index];
    runner->race = race;
    runner->lane = lane_new(index == 0 ? LANE_REFUTES : LANE_SATURATES, query);
    runner->job = (Job){.parent = job, .deadline = job->deadline, .cancel = &runner->beaten};
    atomic_init(&runner->beaten, false);
    runner->spent = RUNNERS * lane_price(&runner->lane) + index;
}

/* A design counts only if no runner that might have beaten it was cut short by the clock. */
static Runner *judge(Race *race, const Job *job) {
    for (Runner *runner = race->runners; runner < race->runners + RUNNERS; runner++)
        if (runner->outcome > OUTCOME_IMPOSSIBLE && !atomic_load(&runner->beaten) &&
            (!race->winner || job_expired(job)))
            return runner;
    return race->winner;
}

/* An optimisation uses all its time, so there is nothing to race. */
Outcome race_run(Query *query, Job *job) {
    Race race = {.lock = PTHREAD_MUTEX_INITIALIZER};
    for (int index = 0; index < RUNNERS; index++)
        enter(&race, index, query, job);
    Runner *home = &race.runners[query->optimise];
    home->job.on_progress = job->on_progress;
    home->job.listener = job->listener;
    home->job.next_progress = job->next_progress;
    if (query->optimise)
        run_alone(home);
    else
        run_both(home, &race.runners[1]);
    Runner *last = query->optimise ? home : judge(&race, job);
    job->progressed |= home->job.progressed;
    job->error = last->job.error;
    query->proved = last->lane.query.proved;
    free(query->model);
    query->model = last->lane.query.model;
    last->lane.query.model = NULL;
    for (int index = 0; index < RUNNERS; index++) {
        lane_free(&race.runners[index].lane);
        job_free(&race.runners[index].job);
    }
    pthread_mutex_destroy(&race.lock);
    return last->outcome;
}
