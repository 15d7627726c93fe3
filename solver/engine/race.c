/* Finding one valid map. No one method is best for every request, so two lanes race: one draws
 * sketches and improves them, and the other mostly searches, which alone can prove anything.
 *
 * They run in rounds of so many steps, and meet after each. The first round in which either has an
 * answer decides, and the searcher wins a tie. So a second core makes the answer come sooner, and
 * neither it nor the load can change which it is. */
#include "solver/engine/finder.h"
#include "src/base/threads.h"

enum { /* steps */
       FIRST_ROUND = 500000,
       FIRST_ROUND_PER_CELL = 200,
       LONGEST_ROUND = 6000000,
       FIRST_SEARCH = 60000,
       ENCODING_PER_CELL = 1500, /* a large map is not encoded until as much has gone on drafts */
};

typedef struct {
    Finder finder;
    Problem problem;
    Job job;
    atomic_bool beaten;
    int64_t budget;
    SatResult result;
} Rival;

static SatResult search_whole(Finder *finder, int64_t budget) {
    if (!finder->whole)
        finder->whole = encoding_new(finder->problem, NULL);
    Encoding *whole = finder->whole;
    int64_t before = sat_steps(whole->sat);
    if (!finder->probed)
        encoding_probe(whole, budget);
    budget -= sat_steps(whole->sat) - before;
    finder->probed = budget > 0;
    sat_set_loyal(whole->sat, whole->stalls == 0);
    /* A hint throws a proof off its course, and proofs are mostly of small maps. */
    bool fresh = whole->stalls == 0 || (grid_area(&whole->map) > FORESEE_AREA &&
                                        finder->hinted != finder->nearest.gravity);
    if (fresh && finder->nearest.map.cells)
        encoding_hint(whole, &finder->nearest.map);
    finder->hinted = finder->nearest.gravity;
    SatResult result = (whole->stalls ? encoding_solve_any : encoding_solve)(whole, budget);
    if (result == SAT_SATISFIED)
        grid_replace(&finder->map, grid_copy(&whole->map));
    if (result == SAT_STALLED)
        encoding_reinforce(whole);
    /* A formula that has outgrown its memory leaves the field to the sketches. */
    bool outgrown = result == SAT_HALTED && finder->problem->space->improve &&
                    !job_expired(finder->problem->job);
    return outgrown ? SAT_STALLED : result;
}

/* It takes over the finder's draft. */
static void rival_open(Rival *rival, Finder *finder) {
    rival->job = (Job){.cancel = &rival->beaten, .parent = finder->problem->job};
    rival->problem = problem_branch(finder->problem, &rival->job);
    rival->finder = (Finder){.problem = &rival->problem,
                             .random = random_seeded(random_next(&finder->random)),
                             .attempts = finder->attempts,
                             .work = finder->work};
    finder->work = (Work){0};
}

static void rival_close(Rival *rival, Problem *problem) {
    finder_free(&rival->finder);
    problem_merge(problem, &rival->problem);
    job_free(&rival->job);
}

static void *rival_run(void *context) {
    Rival *rival = context;
    rival->result = finder_draw(&rival->finder, rival->budget);
    return NULL;
}

static SatResult run_round(Finder *finder, Rival *rival, bool searching, int64_t budget) {
    pthread_t thread;
    rival->budget = budget;
    bool apart = threads_cores() > 1 && threads_start(&thread, rival_run, rival);
    SatResult result = searching ? search_whole(finder, budget) : finder_draw(finder, budget);
    if (result != SAT_STALLED)
        atomic_store(&rival->beaten, true);
    if (apart)
        pthread_join(thread, NULL);
    else if (result == SAT_STALLED)
        rival_run(rival);
    const Candidate *nearest = &rival->finder.nearest;
    if (nearest->map.cells)
        finder_offer(finder, &nearest->map, nearest->gravity);
    if (result != SAT_STALLED)
        return result;
    if (rival->result == SAT_SATISFIED)
        grid_replace(&finder->map, grid_copy(&rival->finder.map));
    if (rival->job.error.gave_up)
        finder->problem->job->error = rival->job.error;
    return rival->result;
}

static int64_t first_round(int64_t area) {
    int64_t usual = FIRST_ROUND + FIRST_ROUND_PER_CELL * area;
    return area < TINY_AREA ? usual * area * area / TINY_AREA / TINY_AREA : usual;
}

static SatResult race(Finder *finder, int64_t first_step, int64_t last_step) {
    Problem *problem = finder->problem;
    int64_t area = grid_area(&problem->pins), least = first_round(area);
    Rival rival = {0};
    rival_open(&rival, finder);
    SatResult result = SAT_STALLED;
    for (int round = 1; result == SAT_STALLED && problem->steps < last_step; round++) {
        int64_t spent = problem->steps - first_step;
        int64_t budget = least + (spent / 8 < LONGEST_ROUND ? spent / 8 : LONGEST_ROUND);
        bool searching = area <= FORESEE_AREA ||
                         (round % 2 && (finder->whole || spent >= ENCODING_PER_CELL * area));
        searching &= !finder->whole || !sat_halted(finder->whole->sat);
        result = run_round(finder, &rival, searching, budget);
        if (!finder->quiet)
            job_progress(problem->job, "solving: round %d, %d sketches", round,
                         rival.finder.attempts);
    }
    rival_close(&rival, problem);
    return result;
}

SatResult finder_find(Finder *finder, int64_t budget) {
    Problem *problem = finder->problem;
    int64_t first_step = problem->steps, area = grid_area(&problem->pins);
    if (problem_is_refuted(problem))
        return SAT_REFUTED;
    finder_forget(finder);
    int64_t opening = first_round(area);
    SatResult result = finder_draw(finder, budget < opening ? budget : opening);
    if (result == SAT_STALLED && area <= FORESEE_AREA)
        result = search_whole(finder, FIRST_SEARCH + 150 * area);
    return result == SAT_STALLED && problem->steps - first_step < budget
               ? race(finder, first_step, first_step + budget)
               : result;
}
