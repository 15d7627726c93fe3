/* The top line and the bottom two. What does not fit is left out whole, the least needed first. */
#include "src/base/file.h"
#include "src/warp.h"
#include "ui/editor/model/bindings.h"
#include "ui/editor/view/view.h"

#include <inttypes.h>

enum { MESSAGE_ROWS_MAX = 5 };

static StringList title_facts(const Editor *editor) {
    const Level *level = &editor->level;
    const Origin *origin = &level->origin;
    int unit = level->schema->sized_in_cells ? 2 : 1;
    StringList facts = {0};
    if (origin->count > 1)
        VEC_PUSH(&facts, string_printf("level %d/%d", origin->number, origin->count));
    if (origin->name)
        VEC_PUSH(&facts, string_printf("%.24s", origin->name));
    VEC_PUSH(&facts, string_printf("%s %dx%d", level->schema->name, level->map.width / unit,
                                   level->map.height / unit));
    if (level->has_seed)
        VEC_PUSH(&facts, string_printf("seed %" PRIu64, level->seed));
    if (level->schema->looks && !editor->play_only && !editor->document.hand_made)
        VEC_PUSH(&facts, string_printf("look %s", level->schema->looks[level->look]));
    return facts;
}

static void describe_state(const Editor *editor, const char *activity, Text *out) {
    int flaws = editor->report.flaws.count;
    text_add(out, editor->live ? "  live" : "");
    if (editor->overlay)
        text_printf(out, "  %s", OVERLAY_NAMES[editor->overlay]);
    if (*activity)
        text_printf(out, "  %s", activity);
    else if (editor->panels_hidden && editor->mode == MODE_PLAY)
        text_printf(out, "  steps %d%s", (int)editor->playing.moves.length,
                    editor->playing.walk.status == WALK_WON ? ", won" : "");
    else if (editor->panels_hidden && !editor->check_due && !editor->report_trouble)
        text_printf(out, "  %d flaw%s  ` shows the panels", flaws, plural(flaws));
    else if (editor->solved_in > 0 && !editor->overlay &&
             editor->mode & (MODES_EDITING | MODE_PROMPT))
        text_printf(out, "  solved in %.0f ms", editor->solved_in * 1000 + 0.5);
}

void draw_title(const Editor *editor, const char *activity, int width) {
    Text state = {0};
    describe_state(editor, activity, &state);
    int x = 1 + screen_text((Point){1, 0}, width / 3,
                            editor->document.path ? path_name(editor->document.path) : "untitled",
                            HEADING);
    x += screen_text((Point){x, 0}, 2, history_is_modified(&editor->history) ? " *" : "", PLAIN);
    int end = int_max(x, width - 1 - text_width(text_string(&state)));
    screen_text((Point){end, 0}, width - 1 - end, text_string(&state),
                *activity || editor->live ? WARNING : FAINT);
    StringList facts = title_facts(editor);
    VEC_EACH (char *, fact, &facts)
        if (x + 3 + text_width(*fact) <= end)
            x += 3 + screen_text((Point){x + 3, 0}, end - x, *fact, PLAIN);
    strings_free(&facts);
    text_free(&state);
}

static void describe_tool(const Editor *editor, Text *out) {
    static const char *const SHAPES[] = {"line", "rectangle", "filled rectangle"};
    Rect shape = rect_between(editor->anchor, editor->cursor);
    if (editor->tool == TOOL_PASTE)
        text_add(out, "stamp: Z rotates, | and _ mirror");
    else if (editor->tool == TOOL_FLOOD)
        text_add(out, flood_kind(editor) == FLOOD_OUTLINE ? "fill the outline (F: like tiles)"
                                                          : "fill like tiles (F: up to the pins)");
    else
        text_printf(out, "%s %dx%d", SHAPES[editor->tool], rect_width(shape), rect_height(shape));
    if (editor->tool != TOOL_PASTE)
        text_printf(out, " with %s", tileset_name(&editor->level.tiles, editor->brush));
}

static void describe_tile(const Editor *editor, Text *out) {
    const Level *level = &editor->level;
    TileId tile =
        grid_get(editor->mode == MODE_MISS ? &editor->miss.map : &level->map, editor->cursor);
    Point partner = {0};
    text_printf(out, "%s%s", tileset_name(&level->tiles, tile),
                grid_get(&level->pins, editor->cursor) != TILE_FREE ? ", pinned" : "");
    if (editor->mode != MODE_MISS && tile != TILE_FREE && level->tiles.tiles[tile].warps[0]) {
        if (warp_partner(&level->tiles, &level->map, editor->cursor, &partner))
            text_printf(out, ", leads to " POINT_FORMAT, POINT_ARGS(partner));
        else
            text_add(out, ", with no partner");
    }
    int steps = editor->overlay == OVERLAY_DISTANCE && editor->report.distance
                    ? editor->report.distance[grid_cell(&level->map, editor->cursor)]
                    : UNREACHED;
    if (steps != UNREACHED)
        text_printf(out, ", %d step%s", steps, plural(steps));
}

static void describe_place(const Editor *editor, Text *out) {
    Rect selection = editor_selection(editor);
    if (editor->mode == MODE_PLAY)
        text_add(out,
                 editor->level.tiles.moves == MOVES_4 ? "arrows walk" : "arrows and 7 9 1 3 walk");
    else if (editor->mode & MODES_READING)
        text_add(out, "arrows scroll");
    else if (editor->mode & MODES_SEARCHING)
        text_printf(out, "find: %s_", text_string(&editor->search));
    else if (editor->mode == MODE_GALLERY && editor->gallery.model.cells)
        text_printf(out, "%d of %d, varying %d%%", editor->gallery.choice + 1,
                    editor->gallery.list.count, editor->gallery.percent);
    else if (editor->mode == MODE_GALLERY)
        text_printf(out, "%d of %d, arrows choose", editor->gallery.choice + 1,
                    editor->gallery.list.count);
    else if (editor->mode != MODE_RULES)
        text_printf(out, POINT_FORMAT "  ", POINT_ARGS(editor->cursor));
    if (editor->mode == MODE_TOOL)
        describe_tool(editor, out);
    else if (editor->mode == MODE_GLYPH)
        text_add(out, "type a glyph");
    else if (editor->mode == MODE_MAP && editor->selecting)
        text_printf(out, "%dx%d selected", rect_width(selection), rect_height(selection));
    else if (editor->mode & (MODE_MAP | MODE_PROPOSAL | MODE_MISS))
        describe_tile(editor, out);
}

static const Rule *objector(const Editor *editor) {
    return editor->mode == MODE_MAP && !editor->selecting && editor->objection.rule != NO_RULE
               ? &editor->level.rules.items[editor->objection.rule]
               : NULL;
}

/* The last hint, which is the way to help or back, stays. Others go from the end. */
static void draw_hints(const Editor *editor, Point right, int room) {
    int state = (int)editor->mode, gap = right.x >= 89 ? 3 : 2;
    state = state == MODE_MAP && editor->selecting ? WHILE_SELECTING : state;
    state = state == MODE_GALLERY && editor->gallery.model.cells ? WHILE_VARYING : state;
    VEC(const char *) hints = {0};
    for (const Action *action = ACTIONS; action->run; action++)
        if (action->hinted & state)
            VEC_PUSH(&hints, action->hint);
    Text line = {0};
    int spare = hints.count ? room - gap - text_width(hints.items[hints.count - 1]) : -1;
    for (int i = 0; spare >= 0 && i < hints.count; i++) {
        int width = i + 1 < hints.count ? gap + text_width(hints.items[i]) : 0;
        if (width <= spare)
            text_printf(&line, "%*s%s", gap, "", hints.items[i]);
        spare = width <= spare ? spare - width : 0;
    }
    screen_text((Point){right.x - (int)line.length, right.y}, room, text_string(&line), FAINT);
    text_free(&line);
    VEC_FREE(&hints);
}

void draw_status(const Editor *editor, Point size) {
    Text place = {0}, offer = {0};
    describe_place(editor, &place);
    if (objector(editor))
        text_printf(&offer, "  Enter turns %s off", rule_name(objector(editor)));
    int end = int_max(1, size.x - 1 - text_width(text_string(&offer)));
    int x = 1 + screen_text((Point){1, size.y - 1}, end - 1, text_string(&place), PLAIN);
    if (offer.length)
        screen_text((Point){end, size.y - 1}, size.x - 1 - end, offer.data,
                    (Style){COLOUR_YELLOW, 0, BOLD});
    else
        draw_hints(editor, (Point){size.x - 1, size.y - 1}, size.x - 1 - x);
    text_free(&place);
    text_free(&offer);
}

/* A long line slides, so that the caret stays in sight. */
Point draw_prompt(PromptLine prompt, Point size) {
    const char *shown = prompt.line, *caret = prompt.line + prompt.caret;
    int x =
        screen_text((Point){0, size.y - 1}, size.x / 2, *prompt.lead ? prompt.lead : ":", HEADING);
    for (int width = screen_width_of(shown, (size_t)prompt.caret); width > size.x - 2 - x;)
        width -= screen_glyph_width(utf8_next(&shown, caret));
    screen_text((Point){x, size.y - 1}, size.x - 1 - x, shown, PLAIN);
    return (Point){x + screen_width_of(shown, (size_t)(caret - shown)), size.y - 1};
}

/* With nothing to say, the line explains the rule that is in question. */
static void explain_rule(const Editor *editor, Text *out) {
    RuleRows all = rule_panel_rows(editor);
    if (editor->mode & MODES_IN_RULES && editor->rule_row < all.rows.count)
        text_add(out, all.rows.items[editor->rule_row].rule.type->help);
    else if (objector(editor) && editor->objection.is_final)
        text_printf(out, "%s refuses this: %s", rule_name(objector(editor)),
                    objector(editor)->type->help);
    else if (objector(editor))
        text_printf(out, "this breaks %s; g redraws the map around it",
                    rule_name(objector(editor)));
    VEC_FREE(&all.rows);
}

/* A long message grows upwards, over whatever is there. */
int draw_message(const Editor *editor, Point size) {
    Text explanation = {0};
    if (!editor->message.length)
        explain_rule(editor, &explanation);
    const char *text = text_string(editor->message.length ? &editor->message : &explanation);
    Panel panel = panel_for_measuring(size.x - 2);
    panel_add(&panel, 0, text, PLAIN);
    int rows = int_min(panel.rows, MESSAGE_ROWS_MAX);
    panel = (Panel){.area = {{1, size.y - 1 - rows}, {size.x - 2, size.y - 2}}};
    screen_blank((Rect){{0, panel.area.first.y}, {size.x - 1, size.y - 2}});
    panel_add(&panel, 0, text,
              editor->mode == MODE_QUESTION             ? (Style){COLOUR_YELLOW, 0, BOLD}
              : editor->alarm && editor->message.length ? ALARMING
                                                        : PLAIN);
    text_free(&explanation);
    return rows;
}
