#include "ui/editor/model/history.h"

#include "src/header.h"

History history_new(const Level *level) {
    return (History){.present = level_copy(level)};
}

static void drop_steps_from(History *history, int first) {
    while (history->steps.count > first) {
        Step *step = &history->steps.items[--history->steps.count];
        level_free(&step->level);
        VEC_FREE(&step->cells);
    }
    history->saved = history->saved > first ? -1 : history->saved;
}

void history_free(History *history) {
    drop_steps_from(history, 0);
    VEC_FREE(&history->steps);
    level_free(&history->present);
}

static void exchange(Step *step, Level *level) {
    Level other = step->level;
    step->level = *level;
    if (!other.map.cells) {
        other.pins = level->pins;
        other.map = level->map;
        step->level.pins = step->level.map = (Grid){0};
    }
    *level = other;
    VEC_EACH (CellState, state, &step->cells) {
        CellState old = {state->cell, level->pins.cells[state->cell],
                         level->map.cells[state->cell]};
        level->pins.cells[state->cell] = state->pin;
        level->map.cells[state->cell] = state->tile;
        *state = old;
    }
}

static bool same_level(const Level *a, const Level *b) {
    Text left = {0}, right = {0};
    header_format(a, NULL, &left);
    header_format(b, NULL, &right);
    bool same = string_is(left.data, right.data) && grid_equal(&a->pins, &b->pins) &&
                grid_equal(&a->map, &b->map);
    text_free(&left);
    text_free(&right);
    return same;
}

static void keep_only_differences(Step *step, const Level *level) {
    Level *old = &step->level;
    if (old->map.width != level->map.width || old->map.height != level->map.height)
        return;
    for (int cell = 0, area = grid_area(&level->map); cell < area; cell++)
        if (old->pins.cells[cell] != level->pins.cells[cell] ||
            old->map.cells[cell] != level->map.cells[cell])
            VEC_PUSH(&step->cells, (CellState){cell, old->pins.cells[cell], old->map.cells[cell]});
    grid_free(&old->pins);
    grid_free(&old->map);
}

bool history_commit(History *history, const Level *level, bool amend) {
    if (same_level(&history->present, level))
        return false;
    if (amend && history->done > 0)
        exchange(&history->steps.items[--history->done], &history->present);
    drop_steps_from(history, history->done);
    Step step = {.level = history->present};
    keep_only_differences(&step, level);
    VEC_PUSH(&history->steps, step);
    history->done++;
    history->present = level_copy(level);
    return true;
}

bool history_travel(History *history, int direction, Level *level) {
    int step = direction < 0 ? history->done - 1 : history->done;
    if (step < 0 || step >= history->steps.count)
        return false;
    exchange(&history->steps.items[step], &history->present);
    history->done += direction;
    level_free(level);
    *level = level_copy(&history->present);
    return true;
}
