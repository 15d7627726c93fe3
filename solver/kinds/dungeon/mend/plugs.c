/* Walls that would stop a play: each a straight or slanting line across it, from wall to wall. */
#include "solver/kinds/dungeon/mend/mend.h"

typedef struct {
    const Level *level;
    TileMask blocking;
    TileMask jambs; /* what a plug may end at */
    PointList trace;
} Plugging;

static Plugging plugging_of(const Ailment *ailment) {
    const Level *level = ailment->level;
    const Flaw *flaw = ailment->flaw;
    Traits traits = traits_of(&level->tiles);
    Plugging plugging = {
        level, traits.blocking, traits.blocking | locks_of(&traits) | traits.oneways, {0}};
    if (string_is(flaw->code, "shortcut")) { /* only its own leg matters */
        VEC_COPY(&plugging.trace, &flaw->tiles);
    } else if (flaw->play) {
        Footprints prints =
            footprints_of(&flaw->trail, &level->map, ailment->report->route.start, flaw->play);
        VEC_EACH (const Footprint, print, &prints)
            VEC_PUSH(&plugging.trace, print->at);
        VEC_FREE(&prints);
    }
    return plugging;
}

/* Adds the cells beyond `at`, up to a jamb. False if one can't be walled, or there are too many. */
static bool reach_wall(const Plugging *plugging, Point at, Point step, IntList *cells) {
    const Grid *map = &plugging->level->map;
    for (;;) {
        at = (Point){at.x + step.x, at.y + step.y};
        if (!grid_contains(map, at) || mask_has(plugging->jambs, grid_get(map, at)))
            return true;
        if (cells->count == PLUG_MAX || !is_loose(plugging->level, grid_cell(map, at), TILE_FLOOR))
            return false;
        VEC_PUSH(cells, grid_cell(map, at));
    }
}

static int side_of(Point at, Point step, Point other) {
    return step.x * (other.y - at.y) - step.y * (other.x - at.x);
}

/* The shortest line through a step of the play that the play crosses; no cells if there is none. */
static IntList plug_at(const Plugging *plugging, int index) {
    static const Point STEPS[] = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};
    const Point *at = &plugging->trace.items[index];
    int cell = grid_cell(&plugging->level->map, *at);
    IntList best = {0};
    for (int i = 0; i < LENGTH(STEPS) && is_loose(plugging->level, cell, TILE_FLOOR); i++) {
        IntList line = {0};
        VEC_PUSH(&line, cell);
        bool fits = side_of(*at, STEPS[i], at[-1]) * side_of(*at, STEPS[i], at[1]) < 0 &&
                    reach_wall(plugging, *at, STEPS[i], &line) &&
                    reach_wall(plugging, *at, (Point){-STEPS[i].x, -STEPS[i].y}, &line) &&
                    (best.count == 0 || line.count < best.count);
        VEC_FREE(fits ? &best : &line);
        if (fits)
            best = line;
    }
    return best;
}

/* Within a corridor one place is as good as the next, so only the last is taken. */
static bool is_in_mid_corridor(const Plugging *plugging, int index) {
    const Grid *map = &plugging->level->map;
    int here = grid_cell(map, plugging->trace.items[index]),
        next = grid_cell(map, plugging->trace.items[index + 1]);
    return index + 2 < plugging->trace.count && is_loose(plugging->level, next, TILE_FLOOR) &&
           sides_shut(map, here, plugging->blocking) == 2 &&
           sides_shut(map, next, plugging->blocking) == 2;
}

IntList chokepoints_of(const Ailment *ailment) {
    PatchList plugs = {0};
    IntList cells = {0};
    suggest_plugs(ailment, &plugs);
    VEC_EACH (Patch, plug, &plugs) {
        if (plug->size == 1)
            VEC_PUSH(&cells, plug->edits.items[0].cell);
        VEC_FREE(&plug->edits);
    }
    VEC_FREE(&plugs);
    return cells;
}

/* The end of the play comes first, since that is where a softlock goes wrong. */
void suggest_plugs(const Ailment *ailment, PatchList *patches) {
    Plugging plugging = plugging_of(ailment);
    const Grid *map = &ailment->level->map;
    const PointList *trace = &plugging.trace;
    int ends[] = {ailment->flaw->has_breach ? grid_cell(map, ailment->flaw->breach) : -1,
                  trace->count ? grid_cell(map, trace->items[trace->count - 1]) : -1};
    for (int i = 0; i < LENGTH(ends); i++)
        if (ends[i] >= 0 && is_loose(ailment->level, ends[i], TILE_FLOOR))
            patches_add(patches, &(IntList){&ends[i], 1, 1}, TILE_WALL);
    for (int index = trace->count - 2; index > 0; index--) {
        if (is_in_mid_corridor(&plugging, index))
            continue;
        IntList plug = plug_at(&plugging, index);
        patches_add(patches, &plug, TILE_WALL);
        VEC_FREE(&plug);
    }
    VEC_FREE(&plugging.trace);
}
