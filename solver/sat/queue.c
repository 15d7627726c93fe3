/* Which variable to decide next, and how: the move-to-front queue and the phases.
 * Variable 0, the constant, is always assigned, and stands for "none" in the links. */
#include "solver/sat/internal.h"

void queue_add(Sat *sat, int variable) {
    sat->places[variable] = (Place){.ahead = sat->back, .stamp = variable ? -variable : INT64_MIN};
    if (sat->back)
        sat->places[sat->back].behind = variable;
    else
        sat->front = variable;
    sat->back = variable;
    sat->cursor = sat->cursor ? sat->cursor : variable;
}

static void move_to_front(Sat *sat, int variable) {
    Place *places = sat->places, *place = &places[variable];
    if (variable != sat->front) {
        if (sat->cursor == variable)
            sat->cursor = place->ahead;
        places[place->ahead].behind = place->behind;
        *(place->behind ? &places[place->behind].ahead : &sat->back) = place->ahead;
        *place = (Place){.behind = sat->front};
        places[sat->front].ahead = variable;
        sat->front = variable;
    }
    place->stamp = ++sat->stamp;
    if (sat->values[2 * variable] == VALUE_UNSET)
        sat->cursor = variable;
}

/* Shell's sort, which for a few hundred entries is much quicker than qsort() and its callbacks. */
static void sort_by_stamp(Stamped *entries, int count) {
    for (int gap = count; gap > 1;) {
        gap = gap < 8 ? 1 : gap / 3 | 1;
        for (int i = gap; i < count; i++) {
            Stamped entry = entries[i];
            int at = i;
            for (; at >= gap && entries[at - gap].stamp > entry.stamp; at -= gap)
                entries[at] = entries[at - gap];
            entries[at] = entry;
        }
    }
}

/* They keep their order among themselves. */
void queue_bump(Sat *sat, const int *variables, int count) {
    sat->bumped.count = 0;
    for (int i = 0; i < count; i++)
        VEC_PUSH(&sat->bumped, (Stamped){sat->places[variables[i]].stamp, variables[i]});
    sort_by_stamp(sat->bumped.items, count);
    VEC_EACH (Stamped, entry, &sat->bumped)
        move_to_front(sat, entry->variable);
    sat->steps += 2 * count;
}

Lit queue_pick(Sat *sat) {
    while (sat->cursor && sat->values[2 * sat->cursor] != VALUE_UNSET)
        sat->cursor = sat->places[sat->cursor].behind;
    const Variable *variable = &sat->variables[sat->cursor];
    return sat->cursor ? 2 * sat->cursor + (sat->loyal ? variable->hint : variable->phase)
                       : LIT_FALSE;
}

void sat_hint_phase(Sat *sat, Lit lit) {
    sat_backtrack(sat, 0); /* or the phases of the last solve would be saved over the hints */
    Variable *variable = &sat->variables[variable_of(lit)];
    variable->phase = variable->hint = lit & 1;
}

void sat_hint_early(Sat *sat, Lit lit) {
    if (lit > LIT_TRUE)
        move_to_front(sat, variable_of(lit));
}

void sat_set_loyal(Sat *sat, bool loyal) {
    sat->loyal = loyal;
}
