/* Filling a map in overlapping patches, as in Merrell's model synthesis. A contradiction costs only
 * a larger patch, where wave function collapse would begin again. */
#include "solver/kinds/dungeon/textures/passes.h"

enum {
    PATCH_AHEAD = 7,
    TRIES = 24,
    FAILURES_MAX = 12, /* after so many, the rules are likely at odds, and effort is wasted */
};

static bool patch_at(Weave *weave, Point at, int loyalty, int tries) {
    int reach = weave_reach(weave), ahead = grid_get(&weave->cells, at) == UNSET ? PATCH_AHEAD : 0;
    Rect core = {at, {at.x + ahead, at.y + ahead}};
    for (int i = 0; i < tries && !job_expired(weave->problem->job); i++) {
        Patch patch = {weave_around(weave, core, reach - 1 + i / 3), NULL,
                       loyalty * 9 / (9 + i / 2)};
        if (weave_patch(weave, patch)) {
            weave_keep(weave);
            return true;
        }
    }
    return false;
}

static void fill_anyhow(Weave *weave, Point from) {
    Rect rect =
        weave_around(weave, (Rect){from, {from.x + PATCH_AHEAD / 2, from.y + PATCH_AHEAD / 2}}, 0);
    for (Point at = rect.first; at.y <= rect.last.y; at.y++)
        for (at.x = rect.first.x; at.x <= rect.last.x; at.x++)
            if (grid_get(&weave->cells, at) == UNSET)
                weave_force(weave, grid_cell(&weave->cells, at),
                            weave->liked.cells ? grid_get(&weave->liked, at) : OPEN);
    weave_keep(weave);
}

bool fill_weave(Weave *weave, int loyalty) {
    int failures = 0, area = grid_area(&weave->cells);
    for (int cell = 0; cell < area; cell++) {
        Point at = grid_point(&weave->cells, cell);
        if (weave->cells.cells[cell] == UNSET &&
            !patch_at(weave, at, loyalty, failures < FAILURES_MAX ? TRIES : 1)) {
            fill_anyhow(weave, at);
            failures++;
        }
    }
    int flaws = 0;
    for (int cell = 0; cell < area && flaws < FAILURES_MAX; cell++)
        if (!weave->held[cell] && weave_is_flawed_at(weave, cell))
            flaws += !patch_at(weave, grid_point(&weave->cells, cell), 100, TRIES);
    return !flaws;
}

bool try_facts(Weave *weave, const IntList *facts, int boldness, Rect *changed) {
    if (!facts->count)
        return false;
    Point first = grid_point(&weave->cells, fact_cell(facts->items[0]));
    Rect rect = {first, first};
    VEC_EACH (const int, fact, facts) {
        Point at = grid_point(&weave->cells, fact_cell(*fact));
        rect = (Rect){rect_between(rect.first, at).first, rect_between(rect.last, at).last};
    }
    int margin = weave_reach(weave) - 1 + random_below(weave->random, 4 + boldness);
    int roll = random_below(weave->random, 10 + boldness);
    Patch patch = {weave_around(weave, rect, margin), facts, roll < 7 ? 100 : roll < 10 ? 85 : 0};
    *changed = patch.rect;
    return weave_patch(weave, patch);
}
