#include "solver/engine/problem.h"

int rule_sense(const Rule *rule) {
    const char *name = rule->type->name;
    return name && name[0] == 'm' ? string_is(name, "maximize") - string_is(name, "minimize") : 0;
}

Problem problem_open(const DesignSpace *space, const Level *level, bool keep, Job *job) {
    int area = grid_area(&level->map);
    Problem problem = {.space = space,
                       .job = job,
                       .level = level,
                       .pins = grid_copy(&level->pins),
                       .demands = NEW(Demand, level->rules.count),
                       .domains = NEW(TileMask, area)};
    for (int i = 0; i < level->rules.count; i++)
        problem.demands[i].in_force =
            level->rules.items[i].on && !rule_sense(&level->rules.items[i]);
    space->allow(level, problem.domains);
    TileMask palette = NO_TILES;
    for (int cell = 0; cell < area; cell++) {
        if (level->pins.cells[cell] != TILE_FREE)
            problem.domains[cell] |= mask_of(level->pins.cells[cell]);
        if (keep && level->map.cells[cell] != TILE_FREE)
            problem.domains[cell] |= mask_of(level->map.cells[cell]);
        palette |= problem.domains[cell];
    }
    problem.palette = palette;
    return problem;
}

void problem_close(Problem *problem) {
    for (int i = 0; i < problem->level->rules.count; i++)
        free(problem->demands[i].excused);
    free(problem->demands);
    free(problem->domains);
    grid_free(&problem->pins);
}

Problem problem_branch(const Problem *problem, Job *job) {
    Problem branch = *problem;
    int count = problem->level->rules.count;
    branch.job = job;
    branch.demands = mem_copy(problem->demands, (size_t)count, sizeof(Demand));
    for (int i = 0; i < count; i++)
        branch.demands[i].misses = 0;
    return branch;
}

void problem_merge(Problem *problem, Problem *branch) {
    for (int i = 0; i < problem->level->rules.count; i++)
        problem->demands[i].misses += branch->demands[i].misses;
    free(branch->demands);
}

Grid problem_fixed(const Problem *problem) {
    Grid fixed = grid_copy(&problem->pins);
    for (int cell = 0; cell < grid_area(&fixed); cell++)
        if (mask_is_single(problem->domains[cell]))
            fixed.cells[cell] = mask_first(problem->domains[cell]);
    return fixed;
}

const Rule *problem_find(const Problem *problem, const RuleType *type) {
    VEC_EACH (const Rule, rule, &problem->level->rules)
        if (rule->type == type && problem_in_force(problem, rule))
            return rule;
    return NULL;
}

bool problem_bounds(const Problem *problem, const Rule *rule, const char *measure, Range *range) {
    bool objective = rule_sense(rule) != 0;
    const char *name = objective ? rule->type->choices[rule->choice] : rule->type->name;
    *range = objective ? problem->demands[problem_index(problem, rule)].target : rule->range;
    return problem_in_force(problem, rule) && string_is(name, measure) &&
           (objective || rule->type->args[0] == ARG_RANGE);
}

Range problem_range(const Problem *problem, const char *measure) {
    Range all = {0, RANGE_OPEN}, one = all;
    VEC_EACH (const Rule, rule, &problem->level->rules)
        if (problem_bounds(problem, rule, measure, &one))
            all = (Range){int_max(all.min, one.min), int_min(all.max, one.max)};
    return all;
}

bool problem_is_refuted(const Problem *problem) {
    Conflict conflict = {0};
    Text cause = {0};
    bool refuted = problem->space->refute && problem->space->refute(problem, &conflict, &cause);
    conflict_free(&conflict);
    text_free(&cause);
    return refuted;
}
