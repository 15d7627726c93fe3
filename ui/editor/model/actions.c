#include "ui/editor/model/actions.h"

#include "src/base/random.h"

enum { STRIDE = 5, PAGE = 10 };

static void move_by(Editor *editor, Direction way, int times) {
    Point step = point_step((Point){0}, way);
    Gallery *gallery = &editor->gallery;
    if (editor->mode == MODE_PLAY)
        play_move(editor, (Move)way);
    else if (editor->mode & MODES_READING)
        editor->page_row = int_max(0, editor->page_row + step.y * times);
    else if (editor->mode == MODE_GALLERY)
        gallery->choice = int_clamp(gallery->choice + step.x + step.y * gallery->columns, 0,
                                    gallery->list.count - 1);
    else if (editor->mode == MODE_PALETTE)
        palette_move(editor, step.y * times + step.x * editor->palette_height);
    else if (editor->mode & MODES_IN_RULES)
        rule_panel_move(editor, step.y * times);
    else
        editor_move_to(
            editor, (Point){editor->cursor.x + step.x * times, editor->cursor.y + step.y * times});
}

void act_step(Editor *editor, int way) {
    move_by(editor, (Direction)way, 1);
}

void act_stride(Editor *editor, int way) {
    move_by(editor, (Direction)way, STRIDE);
}

void act_leap(Editor *editor, int way) {
    move_by(editor, (Direction)way, way == EAST || way == WEST ? LIMIT_SIDE : PAGE);
}

/* Esc undoes one state of affairs at a time, the most pressing first. */
void act_back_out(Editor *editor, int unused) {
    (void)unused;
    if (editor->mode == MODE_RULE_SEARCH) {
        rule_panel_end_search(editor);
    } else if (editor->mode & (MODES_READING | MODE_PALETTE)) {
        editor->mode = editor->mode_before;
    } else if (editor->wish.kind) {
        editor->wish.kind = TASK_NONE;
        editor->ticket++;
        editor_say(editor, "cancelled");
    } else if (editor->mode != MODE_MAP) {
        editor->quit = editor->play_only;
        editor->ticket += editor->mode == MODE_PROPOSAL; /* no other fix is wanted now */
        editor->mode = MODE_MAP;
    } else if (editor->selecting) {
        editor->selecting = false;
    } else {
        editor->flaw = -1;
        editor->objection.rule = NO_RULE;
        conflict_free(&editor->conflict);
    }
}

void act_confirm(Editor *editor, int unused) {
    (void)unused;
    if (editor->mode == MODE_TOOL)
        tool_apply(editor);
    else if (editor->mode == MODE_PROPOSAL)
        proposal_take(editor);
    else if (editor->mode == MODE_MISS)
        miss_accept(editor);
    else if (editor->mode == MODE_GALLERY)
        gallery_take(editor, editor->gallery.choice);
    else if (editor->mode == MODE_PALETTE)
        palette_take(editor, editor->palette_row);
    else if (editor->mode == MODE_RULE_SEARCH)
        rule_panel_end_search(editor);
    else
        objection_overrule(editor);
}

void act_switch_mode(Editor *editor, int mode) {
    editor->page_row = editor->palette_row = 0;
    editor->rule_row = mode == MODE_RULE_SEARCH ? 0 : editor->rule_row;
    text_clear(&editor->search);
    if (mode == MODE_PROMPT)
        editor_prompt(editor, "");
    else if (mode == MODE_PLAY)
        play_begin(editor);
    else
        editor_enter(editor, (Mode)mode);
}

void act_erase(Editor *editor, int unused) {
    (void)unused;
    Text *search = &editor->search;
    while (search->length > 0 && (search->data[--search->length] & 0xC0) == 0x80)
        continue; /* to the first byte of a glyph */
    text_add(search, "");
}

void act_paint(Editor *editor, int unused) {
    (void)unused;
    paint_selection(editor, editor->brush);
}

void act_pin(Editor *editor, int everything) {
    paint_pin(editor, everything ? grid_rect(&editor->level.map) : editor_selection(editor));
}

void act_free(Editor *editor, int everything) {
    paint_free(editor, everything ? grid_rect(&editor->level.map) : editor_selection(editor));
}

void act_select(Editor *editor, int everything) {
    editor->selecting = everything || !editor->selecting;
    editor->anchor = everything ? grid_rect(&editor->level.map).last : editor->cursor;
    editor->cursor = everything ? (Point){0} : editor->cursor;
}

void act_copy(Editor *editor, int unused) {
    (void)unused;
    clipboard_copy(editor);
}

void act_name_pattern(Editor *editor, int unused) {
    (void)unused;
    editor_say(editor, editor->selecting ? "give the pattern a name, such as vault"
                                         : "a pattern is made from a selection: v starts one");
    if (editor->selecting)
        editor_prompt(editor, "pattern ");
}

void act_generate(Editor *editor, int unused) {
    (void)unused;
    solve_with_seed(editor, random_fresh_seed());
}

void act_suggest(Editor *editor, int unused) {
    (void)unused;
    gallery_ask(editor);
}

void act_fix(Editor *editor, int unused) {
    (void)unused;
    proposals_ask(editor);
}

void act_toggle_live(Editor *editor, int unused) {
    (void)unused;
    editor->live = !editor->live;
    editor_say(editor,
               editor->live ? "live mode: the map follows every stroke" : "live mode is off");
    if (editor->live)
        solve_live(editor);
    editor->wish.amends = false;
}

void act_next_look(Editor *editor, int unused) {
    (void)unused;
    Level *level = &editor->level;
    if (!level->schema->looks) {
        editor_say(editor, "the %s kind has only one look", level->schema->name);
        return;
    }
    level->look = level->schema->looks[level->look + 1] ? level->look + 1 : 0;
    editor_commit(editor, false);
    solve_wish(editor, (Wish){TASK_GENERATE, solve_request(editor, level->seed), .amends = true});
}

void act_overlay(Editor *editor, int overlay) {
    editor->overlay =
        (Overlay)(overlay == OVERLAYS ? ((int)editor->overlay + 1) % OVERLAYS : overlay);
    if (editor->overlay == OVERLAY_ZONES && !editor->level.tiles.mechanics)
        editor->overlay = OVERLAY_NONE; /* only a dungeon has any */
    editor->flaw = -1;
    editor->ticket +=
        !editor->wish.kind; /* the search for forced tiles may be long, and not wanted now */
}

void act_zoom(Editor *editor, int outwards) {
    editor->zoom = int_max(0, editor->zoom + outwards);
}

void act_toggle_panels(Editor *editor, int unused) {
    (void)unused;
    editor->panels_hidden = !editor->panels_hidden;
    editor->mode = editor->mode == MODE_RULES ? MODE_MAP : editor->mode;
}

void act_step_level(Editor *editor, int direction) {
    file_go_to_level(editor, editor->level.origin.number + direction, false);
}

void act_save(Editor *editor, int unused) {
    (void)unused;
    file_save(editor, NULL, false);
}

void act_quit(Editor *editor, int unused) {
    (void)unused;
    editor_quit(editor, false);
}
