#include "solver/report/solution.h"

void points_format(const PointList *points, Text *out) {
    enum { NAMED_MAX = 4 };
    int named = points->count > NAMED_MAX ? NAMED_MAX - 1 : points->count;
    for (int i = 0; i < named; i++) {
        text_add_separator(out, i, named + (named < points->count), "and");
        text_printf(out, POINT_FORMAT, POINT_ARGS(points->items[i]));
    }
    if (named < points->count)
        text_printf(out, " and %d more", points->count - named);
}

static void add_rules(const Conflict *conflict, const Level *level, const char *last, Text *out) {
    for (int i = 0; i < conflict->rules.count; i++) {
        text_add_separator(out, i, conflict->rules.count, last);
        rule_format(&level->rules.items[conflict->rules.items[i]], &level->tiles, out);
    }
}

static void add_members(const Conflict *conflict, const Level *level, Text *out) {
    const PointList *pins = &conflict->pins;
    text_printf(out, "No %dx%d %s level", level->map.width, level->map.height, level->schema->name);
    if (pins->count == 1)
        text_printf(out, " has %s pinned at ",
                    tileset_name(&level->tiles, grid_get(&level->pins, pins->items[0])));
    else if (pins->count > 1)
        text_add(out, " has the pins at ");
    points_format(pins, out);
    if (conflict->rules.count)
        text_add(out, pins->count ? " and keeps " : " keeps ");
    add_rules(conflict, level, "and", out);
    text_add(out, pins->count + conflict->rules.count ? "." : " can be made from what is there.");
}

void conflict_advise(Conflict *conflict, const Level *level, const char *cause) {
    Text advice = {0};
    bool rules_alone = *cause && conflict->rules.count && !conflict->pins.count;
    text_add(&advice, cause);
    if (!*cause)
        add_members(conflict, level, &advice);
    if (conflict->pins.count)
        text_add(&advice, conflict->pins.count == 1 ? " Free it" : " Free one of them");
    else if (!rules_alone)
        text_add(&advice, " Give it more room");
    text_add(&advice, rules_alone ? " Turn off " : conflict->rules.count ? ", or turn off " : "");
    add_rules(conflict, level, "or", &advice);
    text_add(&advice, conflict->minimal
                          ? "."
                          : ". Fewer of these may clash already: a longer --time-limit may tell.");
    conflict->advice = text_take(&advice);
}

void conflict_free(Conflict *conflict) {
    VEC_FREE(&conflict->pins);
    VEC_FREE(&conflict->rules);
    free(conflict->advice);
    *conflict = (Conflict){0};
}

void miss_free(Miss *miss) {
    grid_free(&miss->map);
    VEC_EACH (Loosening, loosening, &miss->loosenings)
        free(loosening->line);
    VEC_FREE(&miss->loosenings);
}

void solution_free(Solution *solution) {
    miss_free(&solution->miss);
    grid_free(&solution->map);
    VEC_EACH (Change, change, &solution->changes)
        free(change->reason);
    VEC_FREE(&solution->changes);
    conflict_free(&solution->conflict);
    *solution = (Solution){0};
}
