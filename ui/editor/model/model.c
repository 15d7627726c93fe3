#include "ui/editor/model/model.h"

static const double RECOVERY_DELAY = 1; /* seconds */

const char *const OVERLAY_NAMES[] = {"none",   "route", "distance", "unreachable",
                                     "forced", "zones", NULL};

static void forget_results(Editor *editor) {
    if (!editor->check_due) {
        account_free(&editor->last_account);
        editor->last_account = editor->report.account;
        editor->report.account = (Account){0};
    }
    report_free(&editor->report);
    free(editor->report_trouble);
    editor->report_trouble = NULL;
    conflict_free(&editor->conflict);
    miss_free(&editor->miss);
    proposals_free(&editor->proposals);
    suggestions_free(&editor->gallery.list);
    grid_free(&editor->gallery.model);
    grid_free(&editor->gallery.next_model);
    editor->solved_in = 0;
    grid_free(&editor->forced);
    grid_free(&editor->before_live);
    grid_free(&editor->preview);
}

/* The level is another now: nothing that was worked out for it holds. */
static void level_changed(Editor *editor) {
    const Level *level = &editor->level;
    forget_results(editor);
    editor->ticket++;
    editor->wish.kind = TASK_NONE;
    editor->wish.opening = editor->breaches_due = false;
    editor->objection.watching = editor->objection.probe_due = false;
    editor->objection.rule = NO_RULE;
    VEC_EACH (const Rule, rule, &level->rules)
        if (rule->on)
            rules_put(&editor->rules_seen, rule);
    editor->check_due = editor->force_due = true;
    editor->flaw = -1;
    editor->selecting &= grid_contains(&level->map, editor->anchor);
    editor->brush = editor->brush < level->tiles.count ? editor->brush : 0;
    for (int tile = 0;
         tile < level->tiles.count && !appearance_offers(&level->appearance, editor->brush); tile++)
        editor->brush = (TileId)tile;
    if (mask_any(mask_of_grid(&editor->clipboard) & ~mask_below(level->tiles.count)))
        grid_free(&editor->clipboard);
    if (editor->mode & (MODE_TOOL | MODE_PROPOSAL | MODE_MISS | MODE_GALLERY | MODE_PLAY))
        editor->mode = MODE_MAP;
    editor_move_to(editor, editor->cursor);
    rule_panel_move(editor, 0);
    if (editor->document.recover_at == 0)
        editor->document.recover_at = job_clock() + RECOVERY_DELAY;
}

void editor_adopt(Editor *editor, Level level) {
    level_free(&editor->level);
    history_free(&editor->history);
    editor->level = level;
    editor->history = history_new(&level);
    editor->cursor = (Point){0};
    editor->selecting = false;
    editor->seeds.count = editor->seed_index = editor->rules_seen.count = 0;
    if (level.has_seed)
        VEC_PUSH(&editor->seeds, level.seed);
    level_changed(editor);
}

void editor_init(Editor *editor, const Loader *loader, Level level, double time_limit) {
    *editor = (Editor){
        .loader = loader, .time_limit = time_limit, .mode = MODE_MAP, .mode_before = MODE_MAP};
    editor_adopt(editor, level);
}

void editor_free(Editor *editor) {
    forget_results(editor);
    level_free(&editor->level);
    history_free(&editor->history);
    grid_free(&editor->clipboard);
    VEC_FREE(&editor->seeds);
    account_free(&editor->last_account);
    VEC_FREE(&editor->rules_seen);
    text_free(&editor->search);
    text_free(&editor->message);
    text_free(&editor->playing.moves);
    walk_free(&editor->playing.walk);
    free(editor->subject);
    free(editor->document.path);
    free(editor->document.recovery);
}

static void set_message(Editor *editor, bool alarm, const char *format, va_list args)
    __attribute__((format(printf, 3, 0)));
static void set_message(Editor *editor, bool alarm, const char *format, va_list args) {
    Text message = {0}; /* apart from the old one, which may be among the arguments */
    text_vprintf(&message, format, args);
    text_free(&editor->message);
    editor->message = message;
    editor->alarm = alarm;
}

void editor_say(Editor *editor, const char *format, ...) {
    va_list args;
    va_start(args, format);
    set_message(editor, false, format, args);
    va_end(args);
}

void editor_warn(Editor *editor, const char *format, ...) {
    va_list args;
    va_start(args, format);
    set_message(editor, true, format, args);
    va_end(args);
}

void editor_hear(Editor *editor, const Job *job, bool succeeded) {
    if (!succeeded) {
        Text place = {0};
        error_add_place(&job->error, &place);
        editor_warn(editor, "%s%s%s", text_string(&place), job->error.gave_up ? "gave up: " : "",
                    job->error.message);
        text_free(&place);
        return;
    }
    VEC_EACH (char *const, note, &job->notes)
        text_printf(&editor->message, "%s%s", editor->message.length ? "; " : "", *note);
}

bool editor_commit(Editor *editor, bool amend) {
    bool changed = history_commit(&editor->history, &editor->level, amend);
    if (changed)
        level_changed(editor);
    return changed;
}

bool editor_edited(Editor *editor, bool amend) {
    bool changed = editor_commit(editor, amend);
    if (changed && editor->live)
        solve_live(editor);
    return changed;
}

void editor_travel(Editor *editor, int direction) {
    if (history_travel(&editor->history, direction, &editor->level))
        level_changed(editor);
    else
        editor_say(editor, "nothing to %s", direction < 0 ? "undo" : "redo");
}

void editor_move_to(Editor *editor, Point at) {
    const Grid *map = &editor->level.map;
    editor->cursor =
        (Point){int_clamp(at.x, 0, map->width - 1), int_clamp(at.y, 0, map->height - 1)};
    if (editor->mode == MODE_TOOL)
        tool_preview(editor);
}

Rect editor_selection(const Editor *editor) {
    return rect_between(editor->selecting ? editor->anchor : editor->cursor, editor->cursor);
}

const Account *editor_account(const Editor *editor) {
    return editor->check_due ? &editor->last_account : &editor->report.account;
}

int editor_pin_count(const Editor *editor) {
    return grid_area(&editor->level.pins) - grid_count(&editor->level.pins, TILE_FREE);
}

void editor_enter(Editor *editor, Mode mode) {
    if (editor->mode & (MODE_MAP | MODE_RULES | MODE_PLAY))
        editor->mode_before = editor->mode;
    else if (editor->mode != MODE_PROMPT && editor->mode != MODE_QUESTION)
        editor->mode_before = MODE_MAP;
    editor->mode = mode;
}

static void enter_with_subject(Editor *editor, Mode mode, const char *subject) {
    char *copy = mem_string(subject);
    free(editor->subject);
    editor->subject = copy;
    editor_enter(editor, mode);
}

void editor_ask(Editor *editor, Question question, const char *subject) {
    editor->question = question;
    enter_with_subject(editor, MODE_QUESTION, subject);
}

void editor_prompt(Editor *editor, const char *start) {
    enter_with_subject(editor, MODE_PROMPT, start);
}
