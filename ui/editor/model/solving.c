/* What the editor asks of the solver, and what it makes of the answers. */
#include "src/base/random.h"
#include "ui/editor/model/model.h"

static const double FLASH = 0.35; /* seconds */

static void want(Editor *editor, TaskKind kind, Request request) {
    request.has_region = editor->selecting && !request.keep_map;
    request.region = editor_selection(editor);
    editor->ticket++;
    editor->wanted = kind;
    editor->request = request;
    editor->amends = editor->opening = false;
}

void solve_ask(Editor *editor, int kind) {
    want(editor, (TaskKind)kind, (Request){.seed = random_fresh_seed()});
}

static void remember_seed(Editor *editor, uint64_t seed) {
    for (editor->seed_index = 0; editor->seed_index < editor->seeds.count; editor->seed_index++)
        if (editor->seeds.items[editor->seed_index] == seed)
            return;
    VEC_PUSH(&editor->seeds, seed);
}

void solve_with_seed(Editor *editor, uint64_t seed) {
    want(editor, TASK_GENERATE, (Request){.seed = seed});
}

void solve_step_seed(Editor *editor, int direction) {
    int index = editor->seed_index + direction;
    if (index < 0)
        editor_say(editor, "this is the first seed");
    else
        solve_with_seed(editor, index < editor->seeds.count ? editor->seeds.items[index]
                                                            : random_fresh_seed());
}

void solve_live(Editor *editor) {
    want(editor, TASK_GENERATE, (Request){.seed = editor->level.seed, .keep_map = true});
    editor->amends = true;
}

bool editor_next_task(const Editor *editor, Task *task) {
    TaskKind kind = editor->wanted;
    if (!kind && editor->check_due)
        kind = TASK_CHECK;
    if (!kind && editor->outlook_due && editor->mode == MODE_PLAY)
        kind = TASK_OUTLOOK;
    if (!kind && editor->breaches_due)
        kind = TASK_CHECK;
    if (!kind && editor->force_due && editor->overlay == OVERLAY_FORCED)
        kind = TASK_FORCE;
    if (!kind)
        return false;
    /* The report comes at once; its breaches, which take many playtests, follow. */
    *task = (Task){.kind = kind,
                   .ticket = editor->ticket,
                   .level = level_copy(&editor->level),
                   .request = editor->request,
                   .options = {.breaches = !editor->check_due, .distances = true},
                   .moves = mem_string(text_string(&editor->moves)),
                   .time_limit = editor->time_limit};
    return true;
}

static void take_map(Editor *editor, const Grid *map, uint64_t seed) {
    Level *level = &editor->level;
    Request request = editor->request;
    bool opening = editor->opening;
    Grid before = level->map;
    level->map = grid_copy(map);
    if (!request.keep_map && !request.has_region) {
        level->seed = seed;
        level->has_seed = true;
    }
    if (opening)
        editor_adopt(editor, level_copy(level));
    else
        editor_commit(editor, editor->amends);
    if (!request.keep_map)
        remember_seed(editor, seed);
    editor->flash_until = job_clock() + FLASH;
    grid_replace(&editor->before_live, before);
    if (!request.keep_map)
        grid_free(&editor->before_live);
}

static void offer_proposal(Editor *editor, Task *task) {
    const Solution *fix = &task->solution;
    if (fix->changes.count == 0) {
        editor_say(editor, "nothing to fix: the level has no errors");
        return;
    }
    grid_replace(&editor->preview, grid_new(fix->map.width, fix->map.height, TILE_FREE));
    VEC_EACH (const Change, change, &fix->changes)
        grid_set(&editor->preview, change->at, change->to);
    editor_say(editor, "the fix changes %d tile%s, %s. Enter takes it, Esc drops it",
               fix->changes.count, plural(fix->changes.count),
               fix->proved ? "the fewest possible" : "the fewest found");
    editor->cursor = fix->changes.items[0].at;
    solution_free(&editor->proposal);
    editor->proposal = task->solution;
    task->solution = (Solution){0};
    editor->mode = MODE_PROPOSAL;
}

void proposal_take(Editor *editor) {
    grid_overlay(&editor->level.map, &editor->preview);
    editor->mode = MODE_MAP;
    editor_commit(editor, false);
}

void suggestion_take(Editor *editor, int index) {
    if (index < editor->suggestions.count) {
        editor->mode = MODE_MAP;
        take_map(editor, &editor->suggestions.items[index].map,
                 editor->suggestions.items[index].seed);
    }
}

/* Getting ready for a fill may have added rules, such as a key for a pinned door. */
static void take_rules(Editor *editor, const Task *task) {
    if (task->level.rules.count == editor->level.rules.count)
        return;
    VEC_FREE(&editor->level.rules);
    VEC_COPY(&editor->level.rules, &task->level.rules);
    if (task->outcome != OUTCOME_OK || task->kind != TASK_GENERATE)
        editor_commit(editor, editor->amends);
}

static void finish_request(Editor *editor, Task *task) {
    bool at_ease = editor->mode & (MODE_MAP | MODE_RULES);
    editor->wanted = TASK_NONE;
    take_rules(editor, task);
    conflict_free(&editor->conflict);
    if (task->outcome == OUTCOME_IMPOSSIBLE) {
        editor->conflict = task->solution.conflict;
        task->solution.conflict = (Conflict){0};
        editor->flaw = -1;
        if (editor->mode != MODE_QUESTION)
            editor_warn(editor,
                        "impossible: n goes to each cause, and x removes the one under the cursor");
        return;
    }
    if (task->outcome == OUTCOME_OK && task->kind == TASK_GENERATE) {
        take_map(editor, &task->solution.map, task->request.seed);
        editor->solved_in = task->seconds;
        if (task->solution.optimised)
            job_note(&task->job,
                     task->solution.proved ? "proved best" : "the best found; not proved best");
    } else if (task->outcome == OUTCOME_OK && task->kind == TASK_FIX && at_ease) {
        offer_proposal(editor, task);
    } else if (task->outcome == OUTCOME_OK && at_ease) {
        suggestions_free(&editor->suggestions);
        editor->suggestions = task->suggestions;
        task->suggestions = (SuggestionList){0};
        editor->choice = 0;
        editor->mode = MODE_GALLERY;
    }
    if (editor->mode != MODE_QUESTION)
        editor_hear(editor, &task->job, task->outcome == OUTCOME_OK);
}

static void finish_check(Editor *editor, Task *task) {
    editor->check_due = false;
    editor->breaches_due =
        !task->options.breaches && task->outcome == OUTCOME_OK && task->report.route.winnable;
    if (task->outcome == OUTCOME_OK) {
        report_free(&editor->report);
        editor->report = task->report;
        task->report = (Report){0};
        editor->flaw = int_min(editor->flaw, editor->report.flaws.count - 1);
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

void editor_finish_task(Editor *editor, Task *task) {
    if (task->ticket != editor->ticket) {
        task_free(task);
        return;
    }
    if (task->kind == TASK_CHECK) {
        finish_check(editor, task);
    } else if (task->kind == TASK_FORCE) {
        finish_force(editor, task);
    } else if (task->kind == TASK_OUTLOOK) {
        editor->outlook_due = false;
        editor->walk.status = task->outcome == OUTCOME_OK ? task->walk.status : editor->walk.status;
        editor->walk.remaining = task->outcome == OUTCOME_OK ? task->walk.remaining : 0;
    } else {
        finish_request(editor, task);
    }
    task_free(task);
}

void show_flaw(Editor *editor, int index) {
    const Flaw *flaw = &editor->report.flaws.items[index];
    editor->flaw = index;
    editor->mode = MODE_MAP;
    if (flaw->has_breach || flaw->tiles.count)
        editor_move_to(editor, flaw->has_breach ? flaw->breach : flaw->tiles.items[0]);
    editor_say(editor, "%s: %s", flaw->code, flaw->message);
}

void show_next_problem(Editor *editor, int direction) {
    const Conflict *conflict = &editor->conflict;
    int count = conflict->advice ? conflict->pins.count + conflict->rules.count
                                 : editor->report.flaws.count;
    if (count == 0) {
        editor_say(editor, "no flaws to show");
        return;
    }
    int index =
        editor->flaw < 0 && direction < 0 ? count - 1 : (editor->flaw + direction + count) % count;
    editor->flaw = index;
    editor->selecting = false;
    if (!conflict->advice) {
        show_flaw(editor, index);
    } else if (index < conflict->pins.count) {
        editor->mode = MODE_MAP;
        editor->cursor = conflict->pins.items[index];
        editor_say(editor, "this pin is part of the conflict; x frees it");
    } else {
        editor->mode = MODE_RULES;
        editor->rule_row = conflict->rules.items[index - conflict->pins.count];
        editor_say(editor, "this rule is part of the conflict; x turns it off");
    }
}
