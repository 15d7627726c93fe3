/* What the editor makes of the solver's answers. */
#include "ui/editor/model/model.h"

static const double FLASH = 0.35; /* seconds */

static void remember_seed(Editor *editor, uint64_t seed) {
    for (editor->seed_index = 0; editor->seed_index < editor->seeds.count; editor->seed_index++)
        if (editor->seeds.items[editor->seed_index] == seed)
            return;
    VEC_PUSH(&editor->seeds, seed);
}

void editor_take_map(Editor *editor, const Grid *map, uint64_t seed) {
    Level *level = &editor->level;
    Wish wish = editor->wish;
    Grid before = level->map;
    level->map = grid_copy(map);
    if (!wish.request.keep_map && !wish.request.has_region) {
        level->seed = seed;
        level->has_seed = true;
    }
    if (wish.opening)
        editor_adopt(editor, level_copy(level));
    else
        editor_commit(editor, wish.amends);
    int changed = grid_difference(&before, &level->map);
    if (wish.announces && editor->mode != MODE_QUESTION)
        editor_say(editor, "redrew %d tile%s of the imported level; u undoes it", changed,
                   plural(changed));
    if (!wish.request.keep_map)
        remember_seed(editor, seed);
    editor->flash_until = job_clock() + FLASH;
    grid_replace(&editor->before_live, before);
    if (!wish.request.keep_map)
        grid_free(&editor->before_live);
}

void miss_accept(Editor *editor) {
    Miss miss = editor->miss;
    Job job = {0};
    bool loosened = true;
    editor->miss = (Miss){0};
    editor->mode = MODE_MAP;
    editor_say(editor, "took the nearest miss, with");
    VEC_EACH (const Loosening, loosening, &miss.loosenings) {
        loosened = loosened && level_add_rule(&editor->level, loosening->line, &job);
        text_printf(&editor->message, "%s %s", loosening == miss.loosenings.items ? "" : ";",
                    loosening->line);
    }
    text_add(&editor->message, "; u undoes it");
    grid_replace(&editor->level.map, grid_copy(&miss.map));
    editor_commit(editor, false);
    editor_hear(editor, &job, loosened);
    job_free(&job);
    miss_free(&miss);
}

/* Getting ready for a fill may have added rules and tiles, such as a key for a pinned door. */
static void take_rules(Editor *editor, const Task *task) {
    Level *level = &editor->level;
    if (task->level.rules.count == level->rules.count &&
        task->level.tiles.count == level->tiles.count)
        return;
    VEC_FREE(&level->rules);
    VEC_COPY(&level->rules, &task->level.rules);
    level->tiles = task->level.tiles;
    Aim aim = editor->proposals.aim;
    if (task->outcome != OUTCOME_OK || task->kind != TASK_GENERATE)
        editor_commit(editor, editor->wish.amends);
    editor->proposals.aim = aim;
}

/* Pinned floor is seldom what a designer would give up, so n goes there last. */
static void put_floor_last(PointList *pins, const Level *level) {
    PointList sorted = {0};
    for (int floor = 0; floor < 2; floor++)
        VEC_EACH (const Point, at, pins)
            if (string_is(tileset_name(&level->tiles, grid_get(&level->pins, *at)), "floor") ==
                floor)
                VEC_PUSH(&sorted, *at);
    VEC_FREE(pins);
    *pins = sorted;
}

static void take_conflict(Editor *editor, Task *task) {
    editor->conflict = task->solution.conflict;
    put_floor_last(&editor->conflict.pins, &editor->level);
    task->solution.conflict = (Conflict){0};
    editor->refused = task->kind;
    editor->flaw = -1;
    editor->mode = editor->mode == MODE_GALLERY ? MODE_MAP : editor->mode;
    objection_from_conflict(editor, &editor->conflict);
    if (editor->mode != MODE_QUESTION)
        editor_warn(editor,
                    "impossible: n goes to each cause, and x removes the one under the cursor");
}

/* Only what the designer is waiting for may take over the screen. */
static void finish_request(Editor *editor, Task *task) {
    bool at_ease = editor->mode & (MODES_EDITING | MODE_GALLERY);
    editor->wish.kind = TASK_NONE;
    take_rules(editor, task);
    conflict_free(&editor->conflict);
    if (task->outcome == OUTCOME_IMPOSSIBLE) {
        take_conflict(editor, task);
        return;
    }
    if (task->outcome == OUTCOME_GAVE_UP && task->solution.miss.map.cells && at_ease &&
        !task->request.keep_map) {
        miss_free(&editor->miss);
        editor->miss = task->solution.miss;
        task->solution.miss = (Miss){0};
        editor->mode = MODE_MISS;
    } else if (task->outcome == OUTCOME_OK && task->kind == TASK_GENERATE) {
        editor_take_map(editor, &task->solution.map, task->request.seed);
        editor->solved_in = task->seconds;
        if (task->solution.optimised)
            job_note(&task->job,
                     task->solution.proved ? "proved best" : "the best found; not proved best");
    } else if (task->outcome == OUTCOME_OK && at_ease && task->kind == TASK_FIX) {
        proposals_receive(editor, task);
    } else if (task->outcome == OUTCOME_OK && at_ease) {
        gallery_receive(editor, task);
    }
    if (editor->mode != MODE_QUESTION)
        editor_hear(editor, &task->job, task->outcome == OUTCOME_OK);
}

/* The second report may have a flaw more, and the one that is shown stays so. */
static void keep_flaw_shown(Editor *editor, const Report *next) {
    if (editor->conflict.advice || editor->flaw < 0 || editor->flaw >= editor->report.flaws.count)
        return;
    const char *code = editor->report.flaws.items[editor->flaw].code;
    while (editor->flaw < next->flaws.count &&
           !string_is(next->flaws.items[editor->flaw].code, code))
        editor->flaw++;
    editor->flaw = int_min(editor->flaw, next->flaws.count - 1);
}

static void finish_check(Editor *editor, Task *task) {
    editor->check_due = false;
    editor->breaches_due =
        !task->options.breaches && task->outcome == OUTCOME_OK && task->report.route.winnable;
    if (task->outcome == OUTCOME_OK) {
        keep_flaw_shown(editor, &task->report);
        report_free(&editor->report);
        editor->report = task->report;
        task->report = (Report){0};
        objection_from_report(editor);
    } else if (!task->options.breaches) {
        free(editor->report_trouble);
        editor->report_trouble = string_printf(
            "%s%s", task->outcome == OUTCOME_GAVE_UP ? "gave up: " : "", task->job.error.message);
    }
}

static void finish_force(Editor *editor, Task *task) {
    editor->force_due = false;
    grid_replace(&editor->forced, task->forced);
    task->forced = (Grid){0};
    if (task->outcome != OUTCOME_OK && editor->mode != MODE_QUESTION)
        editor_warn(editor, task->outcome == OUTCOME_IMPOSSIBLE
                                ? "no level keeps these pins and rules; g says why"
                                : "gave up: more tiles than these may be forced");
}

static void finish_outlook(Editor *editor, const Task *task) {
    Walk *walk = &editor->playing.walk;
    editor->outlook_due = false;
    walk->status = task->outcome == OUTCOME_OK ? task->walk.status : walk->status;
    walk->remaining = task->outcome == OUTCOME_OK ? task->walk.remaining : 0;
}

static void finish_probe(Editor *editor, const Task *task) {
    editor->objection.probe_due = false;
    if (task->outcome == OUTCOME_IMPOSSIBLE)
        objection_from_conflict(editor, &task->solution.conflict);
}

void editor_finish_task(Editor *editor, Task *task) {
    TaskKind kind = task->ticket == editor->ticket ? task->kind : TASK_NONE;
    if (kind == TASK_CHECK)
        finish_check(editor, task);
    else if (kind == TASK_FORCE)
        finish_force(editor, task);
    else if (kind == TASK_OUTLOOK)
        finish_outlook(editor, task);
    else if (kind == TASK_PROBE)
        finish_probe(editor, task);
    else if (kind == TASK_MORE_FIXES)
        proposals_receive(editor, task);
    else if (kind != TASK_NONE)
        finish_request(editor, task);
    task_free(task);
}
