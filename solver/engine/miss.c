/* The nearest miss: the best map that a search had when it gave up, with each rule that it breaks
 * loosened just enough. */
#include "solver/engine/finder.h"

enum { PASSES = 3 }; /* turning one rule off can move what another asks for */

static const double GRACE_SECONDS = 0.3;

/* One rule of a copy of the level, as it is tried with other values. */
typedef struct {
    Problem problem;
    Verdict verdict;
    Rule *rule;
} Fitting;

static bool keeps(Fitting *fitting) {
    verdict_clear(&fitting->verdict);
    Problem *problem = &fitting->problem;
    return !job_expired(problem->job) && problem->space->verify(problem, &fitting->verdict) &&
           fitting->verdict.faults.count == 0;
}

/* Moves one of the rule's values towards `end`, no further than the map needs. False, with the
 * value as it was, if even that is not enough. */
static bool ease(Fitting *fitting, int *value, int end) {
    int broken = *value, kept = end;
    *value = end;
    if (broken == end || !keeps(fitting)) {
        *value = broken;
        return false;
    }
    for (int stride = 1; abs(kept - broken) > 1; stride = int_min(2 * stride, NUMBER_MAX)) {
        *value = broken + int_clamp((kept - broken) / 2, -stride, stride);
        *(keeps(fitting) ? &kept : &broken) = *value;
    }
    *value = kept;
    return true;
}

static bool ease_legs(Fitting *fitting, int leg_count) {
    int *legs = fitting->rule->legs, wanted[LEGS_MAX];
    for (int leg = 0; leg < LEGS_MAX; leg++)
        wanted[leg] = rule_leg(fitting->rule, leg, fitting->verdict.map);
    for (int leg = 0; leg < LEGS_MAX; leg++)
        legs[leg] = 0;
    for (int leg = 0; leg < LEGS_MAX; leg++) {
        legs[leg] = leg < leg_count ? wanted[leg] : legs[0];
        if (!keeps(fitting) && !ease(fitting, &legs[leg], 0))
            return false;
    }
    return true;
}

static bool ease_argument(Fitting *fitting, ArgKind kind, const Report *report) {
    Rule *rule = fitting->rule;
    switch (kind) {
    case ARG_RANGE:
    case ARG_PERCENT:
        return ease(fitting, &rule->range.min, 0) ||
               (rule->range.max < NUMBER_MAX &&
                ease(fitting, &rule->range.max, kind == ARG_PERCENT ? 100 : NUMBER_MAX));
    case ARG_NUMBER:
    case ARG_TIMES:
        return ease(fitting, &rule->number, 1) ||
               ease(fitting, &rule->number, grid_area(fitting->verdict.map));
    case ARG_LEGS:
        return ease_legs(fitting, report->route.leg_count);
    default:
        return false;
    }
}

/* Gives a rule of the level looser values, or else turns it off. */
static void loosen(Level *level, int index, const Report *report, Job *job) {
    Fitting fitting = {.problem = problem_open(kind_of(level)->space, level, true, job),
                       .verdict = {.map = &level->map},
                       .rule = &level->rules.items[index]};
    Rule before = *fitting.rule;
    for (int rule = 0; rule < level->rules.count; rule++)
        fitting.problem.demands[rule].in_force = rule == index;
    bool eased = keeps(&fitting);
    for (int i = 0; !eased && i < RULE_ARGS_MAX; i++)
        eased = ease_argument(&fitting, before.type->args[i], report);
    if (!eased) {
        *fitting.rule = before;
        fitting.rule->on = false;
    }
    verdict_free(&fitting.verdict);
    problem_close(&fitting.problem);
}

/* Says whether the level's map passes the kind's own check. If not, and if `may_loosen`, loosens
 * the rules that it breaks. */
static bool passes(Level *level, bool may_loosen, Job *job) {
    Report report = {0};
    bool checked = kind_of(level)->check(level, (CheckOptions){0}, &report, job) == OUTCOME_OK;
    bool valid = checked && report_count(&report, SEVERITY_ERROR) == 0;
    for (int rule = 0; checked && !valid && may_loosen && rule < level->rules.count; rule++)
        if (level->rules.items[rule].on && !rule_sense(&level->rules.items[rule]))
            loosen(level, rule, &report, job);
    report_free(&report);
    return valid;
}

static char *line_of(const Level *level, int rule) {
    char *words = level_rule_text(level, rule);
    char *line = string_printf("%s%s", words, level->rules.items[rule].on ? "" : " off");
    free(words);
    return line;
}

static void list_differences(const Level *level, const Level *looser, Miss *miss) {
    for (int rule = 0; rule < level->rules.count; rule++) {
        char *before = line_of(level, rule), *after = line_of(looser, rule);
        if (string_is(before, after))
            free(after);
        else
            VEC_PUSH(&miss->loosenings, (Loosening){rule, after});
        free(before);
    }
}

/* What is promised is that the lines, as a designer would type them, make the map valid. */
static bool is_true(const Level *level, const Miss *miss, Job *job) {
    Level accepted = level_copy(level);
    grid_overlay(&accepted.map, &miss->map);
    bool read = miss->loosenings.count > 0;
    VEC_EACH (const Loosening, loosening, &miss->loosenings)
        read = read && level_add_rule(&accepted, loosening->line, job);
    bool valid = read && passes(&accepted, false, job);
    level_free(&accepted);
    return valid;
}

void miss_find(const Level *level, const Grid *map, const Job *expired, Miss *miss) {
    Job job = job_start(GRACE_SECONDS);
    job.cancel = expired->cancel;
    Level looser = level_copy(level);
    grid_overlay(&looser.map, map);
    for (int pass = 0; pass < PASSES && !job_expired(&job) && !passes(&looser, true, &job); pass++)
        continue;
    miss->map = grid_copy(map);
    list_differences(level, &looser, miss);
    if (job_expired(&job) || !is_true(level, miss, &job))
        miss_free(miss);
    level_free(&looser);
    job_free(&job);
}
