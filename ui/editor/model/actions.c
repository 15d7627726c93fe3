/* Every key, in one table, which also feeds the help page, the hints and completion. */
#include "ui/editor/model/model.h"

enum {
    PAGE = 10,
    ANY_MODE = ~(MODE_PROMPT | MODE_QUESTION | MODE_GLYPH),
    EDITING = MODE_MAP | MODE_RULES
};

static void move_by(Editor *editor, Direction way, int times) {
    Point step = point_step((Point){0}, way);
    if (editor->mode == MODE_PLAY)
        play_move(editor, way);
    else if (editor->mode == MODE_HELP)
        editor->help_row = int_max(0, editor->help_row + step.y * times);
    else if (editor->mode == MODE_GALLERY)
        editor->choice = int_clamp(editor->choice + step.x + step.y * SUGGESTIONS_MAX / 2, 0,
                                   editor->suggestions.count - 1);
    else if (editor->mode == MODE_RULES)
        rule_panel_move(editor, step.y * times);
    else
        editor_move_to(
            editor, (Point){editor->cursor.x + step.x * times, editor->cursor.y + step.y * times});
}

static void move(Editor *editor, int way) {
    move_by(editor, (Direction)way, 1);
}

static void leap(Editor *editor, int way) {
    move_by(editor, (Direction)way, way == EAST || way == WEST ? LIMIT_SIDE : PAGE);
}

/* Esc undoes one state of affairs at a time, the most pressing first. */
static void back_out(Editor *editor, int unused) {
    (void)unused;
    if (editor->wanted) {
        editor->wanted = TASK_NONE;
        editor->ticket++;
        editor_say(editor, "cancelled");
    } else if (editor->mode == MODE_HELP) {
        editor->mode = editor->mode_before;
    } else if (editor->mode != MODE_MAP) {
        editor->quit = editor->play_only;
        editor->mode = MODE_MAP;
    } else if (editor->selecting) {
        editor->selecting = false;
    } else {
        editor->flaw = -1;
        conflict_free(&editor->conflict);
    }
}

static void confirm(Editor *editor, int unused) {
    (void)unused;
    if (editor->mode == MODE_TOOL)
        tool_apply(editor);
    else if (editor->mode == MODE_PROPOSAL)
        proposal_take(editor);
    else if (editor->mode == MODE_GALLERY)
        suggestion_take(editor, editor->choice);
    else
        paint_selection(editor, editor->brush);
}

static void pin(Editor *editor, int everything) {
    paint_pin(editor, everything ? grid_rect(&editor->level.map) : editor_selection(editor));
}

static void unpin(Editor *editor, int everything) {
    paint_free(editor, everything ? grid_rect(&editor->level.map) : editor_selection(editor));
}

static void select_area(Editor *editor, int everything) {
    editor->selecting = everything || !editor->selecting;
    editor->anchor = everything ? grid_rect(&editor->level.map).last : editor->cursor;
    editor->cursor = everything ? (Point){0} : editor->cursor;
}

/* For 0, the tile under the cursor. */
static void choose_brush(Editor *editor, int direction) {
    int count = editor->level.tiles.count;
    TileId here = grid_get(&editor->level.map, editor->cursor);
    editor->brush =
        (TileId)(direction || here == TILE_FREE ? (editor->brush + direction + count) % count
                                                : here);
    editor_move_to(editor, editor->cursor);
}

static void switch_mode(Editor *editor, int mode) {
    editor->help_row = 0;
    if (mode == MODE_PROMPT)
        editor_prompt(editor, "");
    else if (mode == MODE_PLAY)
        play_begin(editor);
    else
        editor_enter(editor, (Mode)mode);
}

static void toggle_live(Editor *editor, int unused) {
    (void)unused;
    editor->live = !editor->live;
    editor_say(editor,
               editor->live ? "live mode: the map follows every stroke" : "live mode is off");
    if (editor->live)
        solve_live(editor);
    editor->amends = false;
}

static void next_overlay(Editor *editor, int unused) {
    (void)unused;
    editor->overlay = (Overlay)((editor->overlay + 1) % OVERLAYS);
    editor->flaw = -1;
    editor->ticket +=
        !editor->wanted; /* the search for forced tiles may be long, and not wanted now */
}

static void next_look(Editor *editor, int unused) {
    (void)unused;
    Level *level = &editor->level;
    if (!level->schema->looks) {
        editor_say(editor, "the %s kind has only one look", level->schema->name);
        return;
    }
    level->look = level->schema->looks[level->look + 1] ? level->look + 1 : 0;
    editor_commit(editor, false);
    solve_with_seed(editor, level->seed);
    editor->amends = true;
}

static void copy(Editor *editor, int unused) {
    (void)unused;
    clipboard_copy(editor);
}

static void save(Editor *editor, int unused) {
    (void)unused;
    file_save(editor, NULL, false);
}

static void quit(Editor *editor, int unused) {
    (void)unused;
    editor_quit(editor, false);
}

// clang-format off
const Action ACTIONS[] = {
    {NULL, {ARROW_UP, 'k'}, ANY_MODE, move, NORTH, "arrows", "move; also h j k l", NULL},
    {NULL, {ARROW_RIGHT, 'l'}, ANY_MODE, move, EAST, NULL, NULL, NULL},
    {NULL, {ARROW_DOWN, 'j'}, ANY_MODE, move, SOUTH, NULL, NULL, NULL},
    {NULL, {ARROW_LEFT, 'h'}, ANY_MODE, move, WEST, NULL, NULL, NULL},
    {NULL, {PAGE_UP}, ANY_MODE, leap, NORTH, "PgUp...", "move far", NULL},
    {NULL, {PAGE_DOWN}, ANY_MODE, leap, SOUTH, NULL, NULL, NULL},
    {NULL, {ROW_START}, ANY_MODE, leap, WEST, NULL, NULL, NULL},
    {NULL, {ROW_END}, ANY_MODE, leap, EAST, NULL, NULL, NULL},
    {NULL, {'\\'}, MODE_MAP, switch_mode, MODE_GLYPH,
     "W . G A", "pin that tile (or \\ then it)", NULL},
    {NULL, {' '}, MODE_MAP, confirm, 0, "Space", "paint with the brush", NULL},
    {NULL, {'('}, MODE_MAP | MODE_TOOL, choose_brush, -1, "( ) '", "other brush; pick it up", NULL},
    {NULL, {')'}, MODE_MAP | MODE_TOOL, choose_brush, 1, NULL, NULL, NULL},
    {NULL, {'\''}, MODE_MAP, choose_brush, 0, NULL, NULL, NULL},
    {NULL, {'g'}, EDITING, solve_ask, TASK_GENERATE,
     "g", "generate, keeping the pins", "g generate"},
    {"pin", {'p'}, MODE_MAP, pin, false, "p x", "pin what is there; free it", "p pin"},
    {"free", {'x', ERASE_HERE}, MODE_MAP, unpin, false, NULL, NULL, "x free"},
    {"pin-all", {'*'}, MODE_MAP, pin, true, "* X", "pin everything; free it", NULL},
    {"free-all", {'X'}, MODE_MAP, unpin, true, NULL, NULL, NULL},
    {"select", {'v'}, MODE_MAP, select_area, false, "v Ctrl-A", "select; select all", NULL},
    {NULL, {CONTROL('A')}, MODE_MAP, select_area, true, NULL, NULL, NULL},
    {"line", {'/'}, MODE_MAP | MODE_TOOL, tool_begin, TOOL_LINE, "/ O", "line; rectangle", NULL},
    {"rectangle", {'O'}, MODE_MAP | MODE_TOOL, tool_begin, TOOL_RECTANGLE, NULL, NULL, NULL},
    {"block", {'H'}, MODE_MAP | MODE_TOOL, tool_begin, TOOL_BLOCK,
     "H F", "filled rectangle; flood fill", NULL},
    {"flood", {'F'}, MODE_MAP | MODE_TOOL, tool_begin, TOOL_FLOOD, NULL, NULL, NULL},
    {"copy", {'Y'}, MODE_MAP, copy, 0, "Y P", "copy; paste", NULL},
    {"paste", {'P'}, MODE_MAP, tool_begin, TOOL_PASTE, NULL, NULL, NULL},
    {NULL, {'\n', ' '}, MODE_TOOL | MODE_PROPOSAL | MODE_GALLERY, confirm, 0,
     NULL, NULL, "Enter take it"},
    {"rotate", {'Z'}, MODE_MAP | MODE_TOOL, clipboard_transform, TURN_CLOCKWISE,
     "Z | _", "rotate; mirror; flip", NULL},
    {"mirror", {'|'}, MODE_MAP | MODE_TOOL, clipboard_transform, MIRROR_SIDEWAYS, NULL, NULL, NULL},
    {"flip", {'_'}, MODE_MAP | MODE_TOOL, clipboard_transform, MIRROR_UPRIGHT, NULL, NULL, NULL},
    {"undo", {'u'}, EDITING, editor_travel, -1, "u Ctrl-R", "undo; redo", NULL},
    {"redo", {CONTROL('R')}, EDITING, editor_travel, 1, NULL, NULL, NULL},
    {"live", {'i'}, EDITING, toggle_live, 0, "i", "live mode: solve each stroke", NULL},
    {"suggest", {'z'}, EDITING | MODE_GALLERY, solve_ask, TASK_SUGGEST,
     "z", "a gallery of suggestions", NULL},
    {NULL, {'['}, EDITING, solve_step_seed, -1, "[ ]", "previous and next seed", NULL},
    {NULL, {']'}, EDITING, solve_step_seed, 1, NULL, NULL, NULL},
    {NULL, {'J'}, EDITING, next_look, 0, "J", "rooms, caves or tunnels", NULL},
    {NULL, {' '}, MODE_RULES, rule_panel_change, RULE_TOGGLE, NULL, NULL, "Space toggle"},
    {NULL, {'+', '='}, MODE_RULES, rule_panel_change, RULE_MORE, NULL, NULL, "+ - adjust"},
    {NULL, {'-'}, MODE_RULES, rule_panel_change, RULE_LESS, NULL, NULL, NULL},
    {NULL, {'x'}, MODE_RULES, rule_panel_change, RULE_OFF, NULL, NULL, NULL},
    {NULL, {'\n'}, MODE_RULES, rule_panel_change, RULE_EDIT, NULL, NULL, "Enter edit"},
    {"rules", {'\t'}, MODE_MAP, switch_mode, MODE_RULES,
     "Tab", "rules: Space toggles, + -", "Tab rules"},
    {NULL, {'\t'}, MODE_RULES, switch_mode, MODE_MAP, NULL, NULL, "Tab map"},
    {"next", {'n'}, EDITING, show_next_problem, 1, "n N", "next and previous flaw", NULL},
    {"previous", {'N'}, EDITING, show_next_problem, -1, NULL, NULL, NULL},
    {"fix", {'f'}, EDITING, solve_ask, TASK_FIX, "f", "propose the smallest fix", NULL},
    {"overlay", {'o'}, EDITING, next_overlay, 0, "o", "overlays: route, distance...", NULL},
    {"play", {'t'}, EDITING, switch_mode, MODE_PLAY, "t", "play; u steps back, r restarts", "t play"},
    {NULL, {'u', ERASE_BACK}, MODE_PLAY, play_take_back, 1, NULL, NULL, "u step back"},
    {NULL, {'r'}, MODE_PLAY, play_take_back, NUMBER_MAX, NULL, NULL, "r restart"},
    {NULL, {KEY_ESCAPE}, EDITING, back_out, 0, "Esc", "cancel, or go back", NULL},
    {NULL, {KEY_ESCAPE, 'q', '?'}, ANY_MODE & ~EDITING, back_out, 0, NULL, NULL, "Esc back"},
    {NULL, {':'}, EDITING, switch_mode, MODE_PROMPT, ":", "the prompt; Tab completes", NULL},
    {NULL, {CONTROL('S')}, EDITING, save, 0, "Ctrl-S", "save", NULL},
    {"help", {'?'}, EDITING, switch_mode, MODE_HELP, "?", "this help", "? help"},
    {NULL, {'q'}, EDITING, quit, 0, "q", "quit", NULL},
    {NULL, {CONTROL('C')}, ANY_MODE, quit, 0, NULL, NULL, NULL},
    {0},
};
// clang-format on

static const Action *find_action(Mode mode, Glyph key) {
    for (const Action *action = ACTIONS; action->run; action++)
        for (int i = 0; i < LENGTH(action->keys) && action->keys[i]; i++)
            if (action->keys[i] == key && action->modes & (int)mode)
                return action;
    return NULL;
}

void editor_key(Editor *editor, Glyph key) {
    if (editor->mode == MODE_QUESTION) {
        editor_answer(editor, key);
        return;
    }
    const Action *action = find_action(editor->mode, key);
    bool printable = key > ' ' && key < KEYS_NAMED;
    int tile = printable ? tileset_by_glyph(&editor->level.tiles, key) : -1;
    if (editor->mode != MODE_PROPOSAL || action == NULL || action->run != move)
        text_clear(&editor->message);
    editor->stroking = false;
    editor->mode = editor->mode == MODE_GLYPH ? MODE_MAP : editor->mode;
    if (action)
        action->run(editor, action->argument);
    else if (editor->mode == MODE_MAP && printable)
        paint_glyph(editor, key);
    else if (editor->mode == MODE_GALLERY && key >= '1' && key <= '9')
        suggestion_take(editor, (int)(key - '1'));
    else if (editor->mode == MODE_TOOL && tile >= 0 && tile != TILE_FREE)
        choose_brush(editor, tile - editor->brush + editor->level.tiles.count);
}
