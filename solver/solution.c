#include "solver/solution.h"

void conflict_free(Conflict *conflict) {
    VEC_FREE(&conflict->pins);
    VEC_FREE(&conflict->rules);
    free(conflict->advice);
    *conflict = (Conflict){0};
}

void solution_free(Solution *solution) {
    grid_free(&solution->map);
    VEC_EACH (Change, change, &solution->changes)
        free(change->reason);
    VEC_FREE(&solution->changes);
    conflict_free(&solution->conflict);
    *solution = (Solution){0};
}
