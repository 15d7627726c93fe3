/* The rule panel. Its lines are the rules in use, one that the others are folded behind, and those.
 */
#include "ui/editor/view/view.h"

static bool is_unfolded(const Editor *editor, const RuleRows *all) {
    return editor->mode == MODE_RULES && editor->rule_row >= all->in_use;
}

static int count_lines(const Editor *editor, const RuleRows *all) {
    return all->in_use == all->rows.count
               ? all->in_use
               : 1 + (is_unfolded(editor, all) ? all->rows.count : all->in_use);
}

int rule_panel_height(const Editor *editor) {
    RuleRows all = rule_panel_rows(editor);
    int height = 1 + count_lines(editor, &all);
    VEC_FREE(&all.rows);
    return height;
}

static bool is_blamed(const Editor *editor, const RuleRow *row) {
    VEC_EACH (const int, member, &editor->conflict.rules)
        if (*member == row->index)
            return true;
    return row->index != NO_RULE && row->index == editor->objection.rule;
}

static void draw_rule(View *view, const Editor *editor, const RuleRow *row, int number,
                      Rect place) {
    bool chosen = editor->mode & MODES_IN_RULES && number == editor->rule_row,
         blamed = is_blamed(editor, row);
    Text line = {0};
    text_printf(&line, "%c[%c] ", chosen ? '>' : blamed ? '!' : ' ', row->rule.on ? 'x' : ' ');
    rule_format(&row->rule, &editor->level.tiles, &line);
    Style style = blamed         ? (editor->conflict.advice ? ALARMING : WARNING)
                  : row->rule.on ? PLAIN
                                 : FAINT;
    style.attributes |= chosen ? REVERSE : 0;
    screen_text((Point){place.first.x - 1, place.first.y}, rect_width(place) + 1, line.data, style);
    if (text_width(line.data) > rect_width(place) + 1)
        screen_text((Point){place.last.x - 2, place.first.y}, 3, "...", style);
    view_add_target(view, rect_sized(place.first, 3, 1), TARGET_CHECKBOX, number);
    view_add_target(view, place, TARGET_RULE, number);
    text_free(&line);
}

static void draw_fold(View *view, const Editor *editor, const RuleRows *all, Rect place) {
    char *words = string_printf(is_unfolded(editor, all)     ? "%d more, off:"
                                : editor->mode == MODE_RULES ? "%d more below; / finds"
                                                             : "%d more, off (Tab, /)",
                                all->rows.count - all->in_use);
    screen_text(place.first, rect_width(place), words, FAINT);
    view_add_target(view, place, TARGET_MORE_RULES, all->in_use);
    free(words);
}

/* The line that has to be in sight, or -1. */
static int line_in_focus(const Editor *editor, const RuleRows *all) {
    int row = editor->mode & MODES_IN_RULES ? editor->rule_row : -1;
    for (int i = 0; !(editor->mode & MODES_IN_RULES) && i < all->in_use; i++)
        row = is_blamed(editor, &all->rows.items[i]) ? i : row;
    return row + (row >= all->in_use);
}

void draw_rules(View *view, const Editor *editor, Rect area) {
    RuleRows all = rule_panel_rows(editor);
    int lines = count_lines(editor, &all), shown = int_min(lines, rect_height(area) - 1),
        focus = line_in_focus(editor, &all);
    if (view->was_unfolded && !is_unfolded(editor, &all))
        view->first_rule = 0;
    view->was_unfolded = is_unfolded(editor, &all);
    if (focus >= 0)
        view->first_rule = int_clamp(view->first_rule, focus - shown + 1 + (shown > 2), focus);
    view->first_rule = shown ? int_clamp(view->first_rule, 0, lines - shown) : 0;
    view->rule_area = area;
    int x = area.first.x + screen_text(area.first, rect_width(area), "Rules", HEADING);
    int listed = lines - (all.in_use < all.rows.count);
    Panel place = {.area = {{x + 3, area.first.y}, {area.last.x, area.first.y}}};
    if (lines == 0)
        panel_add(&place, 0, editor->mode == MODE_RULE_SEARCH ? "none found" : "none", FAINT);
    else if (shown == 0)
        panel_printf(&place, 0, FAINT, "Tab shows all %d", listed);
    else if (shown < lines)
        panel_printf(&place, 0, FAINT, "%d-%d of %d", view->first_rule + 1,
                     int_min(view->first_rule + shown, listed), listed);
    for (int i = 0; i < shown; i++) {
        int line = view->first_rule + i, number = line - (line > all.in_use);
        Rect row = rect_sized((Point){area.first.x, area.first.y + 1 + i}, rect_width(area), 1);
        if (line == all.in_use)
            draw_fold(view, editor, &all, row);
        else
            draw_rule(view, editor, &all.rows.items[number], number, row);
    }
    VEC_FREE(&all.rows);
}
