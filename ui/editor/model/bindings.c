#include "ui/editor/model/bindings.h"

#include "ui/editor/model/actions.h"

enum {
    ANY = ~(MODE_PROMPT | MODE_QUESTION | MODE_GLYPH),
    EDITING = MODES_EDITING,
    DRAWING = MODE_MAP | MODE_TOOL,
    LOOKING = DRAWING | MODE_PROPOSAL | MODE_MISS | MODE_PLAY,
    CHOOSING = MODE_TOOL | MODE_PROPOSAL | MODE_MISS | MODE_GALLERY,
    GALLERIES = MODE_GALLERY | WHILE_VARYING,
};

#define HELP(keys, words) .label = (keys), .help = (words)
#define HINT(words, modes) .hint = (words), .hinted = (modes)

// clang-format off
const Action ACTIONS[] = {
    {NULL, {ARROW_UP, 'k'}, ANY, act_step, NORTH, HELP("arrows", "move; also h j k l")},
    {NULL, {ARROW_RIGHT, 'l'}, ANY, act_step, .argument = EAST},
    {NULL, {ARROW_DOWN, 'j'}, ANY, act_step, .argument = SOUTH},
    {NULL, {ARROW_LEFT, 'h'}, ANY, act_step, .argument = WEST},
    {NULL, {STRIDE_UP}, ANY, act_stride, NORTH, HELP("Shift", "with an arrow: five tiles")},
    {NULL, {STRIDE_RIGHT}, ANY, act_stride, .argument = EAST},
    {NULL, {STRIDE_DOWN}, ANY, act_stride, .argument = SOUTH},
    {NULL, {STRIDE_LEFT}, ANY, act_stride, .argument = WEST},
    {NULL, {PAGE_UP}, ANY, act_leap, NORTH, HELP("PgUp End", "move far; also PgDn, Home")},
    {NULL, {PAGE_DOWN}, ANY, act_leap, .argument = SOUTH},
    {NULL, {ROW_START}, ANY, act_leap, .argument = WEST},
    {NULL, {ROW_END}, ANY, act_leap, .argument = EAST},

    {NULL, {'\\'}, MODE_MAP, act_switch_mode, MODE_GLYPH, HELP("W . G A", "pin that tile (or \\ then it)")},
    {NULL, {' '}, MODE_MAP, act_paint, 0, HELP("Space", "paint with the brush")},
    {"palette", {';'}, MODE_MAP, act_switch_mode, MODE_PALETTE, HELP(";", "all tiles, with a search")},
    {NULL, {'('}, DRAWING, palette_step, -1, HELP("( ) '", "other brush; pick it up")},
    {NULL, {')'}, DRAWING, palette_step, .argument = 1},
    {NULL, {'\''}, MODE_MAP, palette_step, .argument = 0},
    {NULL, {'g'}, EDITING, act_generate, 0, HELP("g", "generate, keeping the pins"),
     HINT("g generate", EDITING | WHILE_SELECTING)},
    {"pin", {'p'}, MODE_MAP, act_pin, false, HELP("p x", "pin what is there; free it"),
     HINT("p pin", MODE_MAP | WHILE_SELECTING)},
    {"free", {'x', ERASE_HERE}, MODE_MAP, act_free, false, HINT("x free", MODE_MAP | WHILE_SELECTING)},
    {"pin-all", {'*'}, MODE_MAP, act_pin, true, HELP("* X", "pin everything; free it")},
    {"free-all", {'X'}, MODE_MAP, act_free, .argument = true},
    {"select", {'v'}, MODE_MAP, act_select, false, HELP("v Ctrl-A", "select; select all")},
    {NULL, {CONTROL('A')}, MODE_MAP, act_select, .argument = true},
    {"line", {'/'}, DRAWING, tool_begin, TOOL_LINE, HELP("/ O", "line; rectangle")},
    {"rectangle", {'O'}, DRAWING, tool_begin, TOOL_RECTANGLE, HINT("O outline", WHILE_SELECTING)},
    {"block", {'H'}, DRAWING, tool_begin, TOOL_BLOCK, HELP("H F", "filled rectangle; flood fill")},
    {"flood", {'F'}, DRAWING, tool_begin, .argument = TOOL_FLOOD},
    {"copy", {'Y'}, MODE_MAP, act_copy, 0, HELP("Y P", "copy; paste"), HINT("Y copy", WHILE_SELECTING)},
    {"paste", {'P'}, MODE_MAP, tool_begin, .argument = TOOL_PASTE},
    {"rotate", {'Z'}, DRAWING, clipboard_transform, TURN_CLOCKWISE, HELP("Z | _", "rotate; mirror; flip")},
    {"mirror", {'|'}, DRAWING, clipboard_transform, .argument = MIRROR_SIDEWAYS},
    {"flip", {'_'}, DRAWING, clipboard_transform, .argument = MIRROR_UPRIGHT},
    {NULL, {'"'}, MODE_MAP, act_name_pattern, 0, HELP("\"", "the selection as a pattern"),
     HINT("\" pattern", WHILE_SELECTING)},
    {"undo", {'u'}, EDITING, editor_travel, -1, HELP("u Ctrl-R", "undo; redo")},
    {"redo", {CONTROL('R')}, EDITING, editor_travel, .argument = 1},

    {NULL, {'\n', ' '}, CHOOSING, act_confirm, 0, HINT("Enter take it", CHOOSING | WHILE_VARYING)},
    {NULL, {'\n'}, MODE_MAP | MODES_SEARCHING, act_confirm, 0, HINT("Enter choose", MODES_SEARCHING)},
    {NULL, {ERASE_BACK}, MODES_SEARCHING, act_erase, .argument = 0},
    {"live", {'i'}, EDITING, act_toggle_live, 0, HELP("i", "live mode: solve each stroke")},
    {"suggest", {'z'}, EDITING | MODE_GALLERY, act_suggest, 0, HELP("z &", "a gallery; more like this"),
     HINT("z others", MODE_GALLERY)},
    {"vary", {'&'}, EDITING | MODE_GALLERY, gallery_vary, 0, HINT("& more like it", GALLERIES)},
    {NULL, {'+', '='}, MODE_GALLERY, gallery_vary, 1, HINT("+ - dial", WHILE_VARYING)},
    {NULL, {'-'}, MODE_GALLERY, gallery_vary, .argument = -1},
    {NULL, {'['}, EDITING, solve_step_seed, -1, HELP("[ ]", "previous and next seed")},
    {NULL, {']'}, EDITING, solve_step_seed, .argument = 1},
    {NULL, {'J'}, EDITING, act_next_look, 0, HELP("J", "the next look: caves...")},

    {"rules", {'\t'}, MODE_MAP, act_switch_mode, MODE_RULES, HELP("Tab", "rules: Space, + -, / finds"),
     HINT("Tab rules", MODE_MAP)},
    {NULL, {'\t'}, MODE_RULES, act_switch_mode, MODE_MAP, HINT("Tab map", MODE_RULES)},
    {NULL, {' '}, MODE_RULES, rule_panel_change, RULE_TOGGLE, HINT("Space toggle", MODE_RULES)},
    {NULL, {'+', '='}, MODE_RULES, rule_panel_change, RULE_MORE, HINT("+ - adjust", MODE_RULES)},
    {NULL, {'-'}, MODE_RULES, rule_panel_change, .argument = RULE_LESS},
    {NULL, {'x'}, MODE_RULES, rule_panel_change, .argument = RULE_OFF},
    {NULL, {'\n'}, MODE_RULES, rule_panel_change, RULE_EDIT, HINT("Enter edit", MODE_RULES)},
    {NULL, {'/'}, MODE_RULES, act_switch_mode, MODE_RULE_SEARCH, HINT("/ find", MODE_RULES)},

    {"next", {'n'}, EDITING, show_next_problem, 1, HELP("n N", "next and previous flaw")},
    {"previous", {'N'}, EDITING, show_next_problem, .argument = -1},
    {"fix", {'f'}, EDITING, act_fix, 0, HELP("f", "propose a fix, then the next")},
    {NULL, {'f', 'n'}, MODE_PROPOSAL, proposals_step, 1, HINT("f another", MODE_PROPOSAL)},
    {NULL, {'F', 'N'}, MODE_PROPOSAL, proposals_step, .argument = -1},
    {NULL, {'o'}, EDITING, act_overlay, OVERLAYS, HELP("o", "overlays: route, zones...")},
    {NULL, {'-'}, LOOKING, act_zoom, 1, HELP("- + `", "zoom; hide the panels")},
    {NULL, {'+'}, LOOKING, act_zoom, .argument = -1},
    {"panels", {'`'}, LOOKING | MODE_RULES, act_toggle_panels, .argument = 0},
    {"notes", {','}, EDITING, act_switch_mode, MODE_NOTES, HELP(",", "all flaws and notes in full")},

    {"play", {'t'}, EDITING, act_switch_mode, MODE_PLAY, HELP("t", "play; u steps back"), HINT("t play", MODE_MAP)},
    {NULL, {'7'}, MODE_PLAY, play_move, .argument = NORTH_WEST},
    {NULL, {'9'}, MODE_PLAY, play_move, .argument = NORTH_EAST},
    {NULL, {'1'}, MODE_PLAY, play_move, .argument = SOUTH_WEST},
    {NULL, {'3'}, MODE_PLAY, play_move, .argument = SOUTH_EAST},
    {NULL, {'8'}, MODE_PLAY, play_move, .argument = NORTH},
    {NULL, {'6'}, MODE_PLAY, play_move, .argument = EAST},
    {NULL, {'2'}, MODE_PLAY, play_move, .argument = SOUTH},
    {NULL, {'4'}, MODE_PLAY, play_move, .argument = WEST},
    {NULL, {'u', ERASE_BACK}, MODE_PLAY, play_take_back, 1, HINT("u step back", MODE_PLAY)},
    {NULL, {'r'}, MODE_PLAY, play_take_back, NUMBER_MAX, HINT("r restart", MODE_PLAY)},

    {NULL, {CONTROL('N')}, EDITING | MODE_PLAY, act_step_level, 1, HELP("Ctrl-N P", "next and previous level")},
    {NULL, {CONTROL('P')}, EDITING | MODE_PLAY, act_step_level, .argument = -1},
    {NULL, {KEY_ESCAPE}, EDITING, act_back_out, 0, HELP("Esc", "cancel, or go back")},
    {NULL, {KEY_ESCAPE, 'q', '?'}, ANY & ~EDITING, act_back_out, 0, HINT("Esc back", ANY & ~EDITING)},
    {NULL, {':'}, EDITING, act_switch_mode, MODE_PROMPT, HELP(":", "the prompt; Tab completes")},
    {NULL, {CONTROL('S')}, EDITING, act_save, 0, HELP("Ctrl-S q", "save; quit")},
    {"help", {'?'}, EDITING, act_switch_mode, MODE_HELP, HELP("?", "this help"), HINT("? help", EDITING)},
    {NULL, {'q'}, EDITING, act_quit, .argument = 0},
    {NULL, {CONTROL('C')}, ANY, act_quit, .argument = 0},
    {0},
};
// clang-format on

const Action *action_for(Mode mode, Glyph key) {
    for (const Action *action = ACTIONS; action->run; action++)
        for (int i = 0; i < LENGTH(action->keys) && action->keys[i]; i++)
            if (action->keys[i] == key && action->modes & (int)mode)
                return action;
    return NULL;
}

/* Someone who meant the tile and got the command is told the way to the tile. */
static void mention_hidden_tile(Editor *editor, Glyph key) {
    SwatchList swatches = palette_swatches(editor);
    VEC_EACH (const Swatch, swatch, &swatches)
        if (swatch->escaped && swatch->key == key && swatch->tile >= 0 &&
            editor->mode != MODE_QUESTION)
            text_printf(&editor->message, "%s\\%c paints the %s",
                        editor->message.length ? "; " : "", (char)key, swatch->name);
    VEC_FREE(&swatches);
}

static void take_other_key(Editor *editor, Glyph key) {
    if (editor->mode == MODE_MAP) {
        paint_glyph(editor, key);
    } else if (editor->mode == MODE_GALLERY && key >= '1' && key <= '9') {
        gallery_take(editor, (int)(key - '1'));
    } else if (editor->mode == MODE_TOOL) {
        int tile = palette_tile_for(editor, key);
        editor->brush = tile >= 0 && tile != TILE_FREE ? (TileId)tile : editor->brush;
        editor->mode = MODE_TOOL; /* a stock tile that joins is an edit, and ends a preview */
        tool_preview(editor);
    }
}

void editor_key(Editor *editor, Glyph key) {
    bool printable = key > ' ' && key < KEYS_NAMED, on_map = editor->mode == MODE_MAP;
    if (editor->mode == MODE_QUESTION) {
        editor_answer(editor, key);
        return;
    }
    if (editor->mode & MODES_SEARCHING && (printable || key == ' ')) {
        text_add_glyph(&editor->search, key);
        editor->palette_row = 0;
        editor->rule_row = editor->mode == MODE_RULE_SEARCH ? 0 : editor->rule_row;
        return;
    }
    const Action *action = action_for(editor->mode, key);
    bool moves = action && (action->run == act_step || action->run == act_zoom);
    if (!moves || !(editor->mode & (MODE_PROPOSAL | MODE_MISS)))
        text_clear(&editor->message);
    editor->stroking = editor->alarm = false;
    editor->mode = editor->mode == MODE_GLYPH ? MODE_MAP : editor->mode;
    if (action)
        action->run(editor, action->argument);
    else if (printable)
        take_other_key(editor, key);
    if (action && on_map && printable && action->run != act_step)
        mention_hidden_tile(editor, key);
}
