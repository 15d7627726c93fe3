#include "solver/kinds/asp/loops.h"

#include "solver/kinds/asp/ground.h"
#include "src/base/geometry.h"

/* Tarjan's method, with a stack of its own, since chains of atoms can be very long. */
typedef struct {
    int atom, rule, term;
    int place; /* of the atom among the open ones */
} Visit;

enum { UNSEEN = 0, CLOSED = INT32_MAX };

/* The next atom that the visited one depends on, or 0. */
static int next_dependency(const Ground *ground, const IntList *rules, Visit *visit,
                           bool only_positive) {
    for (; visit->rule < rules->count; visit->rule++, visit->term = 0) {
        const GroundRule *rule = &ground->rules.items[rules->items[visit->rule]];
        while (visit->term < rule->terms) {
            int lit = ground->numbers.items[rule->first_term + 2 * visit->term++];
            if (lit > 0 || !only_positive)
                return abs(lit);
        }
    }
    return 0;
}

static void close_component(Components *components, IntList *open, int first, int *lowest) {
    for (int i = first; i < open->count; i++) {
        components->of[open->items[i]] = components->starts.count - 1;
        lowest[open->items[i]] = CLOSED;
        VEC_PUSH(&components->atoms, open->items[i]);
    }
    open->count = first;
    VEC_PUSH(&components->starts, components->atoms.count);
}

Components components_find(const Ground *ground, bool only_positive) {
    Components components = {.of = NEW(int, ground->atoms + 1)};
    int *lowest =
        NEW(int, ground->atoms + 1); /* the earliest open place that it reaches, plus one */
    VEC(Visit) path = {0};
    IntList open = {0};
    VEC_PUSH(&components.starts, 0);
    for (int root = 1; root <= ground->atoms; root++) {
        for (int next = root; next || path.count > 0;) {
            if (next && lowest[next] == UNSEEN) {
                VEC_PUSH(&path, (Visit){.atom = next, .place = open.count});
                VEC_PUSH(&open, next);
                lowest[next] = open.count;
            }
            if (path.count == 0)
                break;
            Visit *visit = &path.items[path.count - 1];
            if (next)
                lowest[visit->atom] = int_min(lowest[visit->atom], lowest[next]);
            next = next_dependency(ground, &ground->by_head[visit->atom], visit, only_positive);
            if (next)
                continue;
            if (lowest[visit->atom] == visit->place + 1)
                close_component(&components, &open, visit->place, lowest);
            next = --path.count > 0 ? visit->atom : 0;
        }
    }
    free(lowest);
    VEC_FREE(&path);
    VEC_FREE(&open);
    return components;
}

void components_free(Components *components) {
    free(components->of);
    VEC_FREE(&components->atoms);
    VEC_FREE(&components->starts);
}
