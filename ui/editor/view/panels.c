/* What stands beside the map: the rules, and the playtest, the conflict, the fix or the play. */
#include "ui/editor/view/view.h"

enum { RULES_WIDTH = 30, PLAYTEST_LEAST = 6 };

/* Lines go into a panel from the top, until it is full. While `measuring` they are only counted. */
typedef struct {
    Rect area;
    int rows;
    bool measuring;
} Panel;

static Rect add_text(Panel *panel, int indent, const char *text, Style style) {
    Rect rest = {{panel->area.first.x + indent, panel->area.first.y + panel->rows},
                 panel->area.last};
    int rows = view_wrap(rest, text, panel->measuring ? NULL : &style);
    panel->rows += rows;
    return (Rect){{panel->area.first.x, rest.first.y}, {rest.last.x, rest.first.y + rows - 1}};
}

static Rect add_line(Panel *panel, Style style, const char *format, ...) PRINTF_LIKE(3);
static Rect add_line(Panel *panel, Style style, const char *format, ...) {
    Text text = {0};
    va_list args;
    va_start(args, format);
    text_vprintf(&text, format, args);
    va_end(args);
    Rect area = add_text(panel, 0, text_string(&text), style);
    text_free(&text);
    return area;
}

void format_route(const Route *route, Text *out) {
    if (route->winnable)
        text_printf(out, "route %d", route->steps);
    if (route->winnable && route->leg_count > 1)
        text_printf(out, "   legs %d %d %d", route->legs[0], route->legs[1], route->legs[2]);
}

static void add_flaws(View *view, const Editor *editor, Panel *panel) {
    const FlawList *flaws = &editor->report.flaws;
    for (int i = int_max(0, editor->flaw - 1); i < flaws->count; i++) {
        const Flaw *flaw = &flaws->items[i];
        bool error = flaw->severity == SEVERITY_ERROR;
        Style style = {error ? COLOUR_RED : COLOUR_YELLOW, 0, i == editor->flaw ? REVERSE : 0};
        Rect area =
            add_line(panel, style, "%c %s: %s", error ? '!' : '-', flaw->code, flaw->message);
        if (!panel->measuring)
            view_add_target(view, area, TARGET_FLAW, i);
    }
}

static void add_playtest(View *view, const Editor *editor, Panel *panel) {
    int flaws = editor->report.flaws.count;
    Text route = {0};
    format_route(&editor->report.route, &route);
    if (flaws)
        add_line(panel, HEADING, "Playtest   (n shows, f fixes)");
    else
        add_line(panel, HEADING, "Playtest");
    add_text(panel, 0, text_string(&route), PLAIN);
    text_free(&route);
    if (editor->report_trouble)
        add_text(panel, 0, editor->report_trouble, WARNING);
    else if (editor->check_due)
        add_text(panel, 0, "checking...", FAINT);
    else if (flaws == 0)
        add_text(panel, 0, "no flaws", (Style){.ink = COLOUR_GREEN});
    add_flaws(view, editor, panel);
}

static void add_play(const Editor *editor, Panel *panel) {
    const Walk *walk = &editor->walk;
    const Route *route = &editor->report.route;
    int steps = (int)editor->moves.length;
    add_line(panel, HEADING, "Playing");
    if (route->winnable)
        add_line(panel, PLAIN, "steps %d   best %d", steps, route->steps);
    else
        add_line(panel, PLAIN, "steps %d", steps);
    add_line(panel, PLAIN, "holding %s", walk->holding ? walk->holding : "nothing");
    if (walk->status == WALK_WON)
        add_line(panel, (Style){COLOUR_GREEN, 0, BOLD}, "You won in %d step%s%s", steps,
                 plural(steps),
                 route->winnable && steps == route->steps ? ", the best possible!" : ".");
    else if (walk->status == WALK_STUCK)
        add_line(panel, ALARMING, "Stuck: the level can no longer be won.");
    else if (!editor->outlook_due && walk->remaining > 0)
        add_line(panel, FAINT, "%d more at the least", walk->remaining);
}

static void add_proposal(const Editor *editor, Panel *panel) {
    const Tileset *tiles = &editor->level.tiles;
    add_line(panel, HEADING, "Proposed fix");
    VEC_EACH (const Change, change, &editor->proposal.changes) {
        add_line(panel, WARNING, POINT_FORMAT " %s to %s", POINT_ARGS(change->at),
                 tileset_name(tiles, change->from), tileset_name(tiles, change->to));
        if (change->reason && editor->proposal.changes.count <= 3)
            add_text(panel, 2, change->reason, FAINT);
    }
}

static int fill_verdict(View *view, const Editor *editor, Panel panel) {
    if (editor->mode == MODE_PLAY) {
        add_play(editor, &panel);
    } else if (editor->mode == MODE_PROPOSAL) {
        add_proposal(editor, &panel);
    } else if (editor->conflict.advice) {
        add_line(&panel, ALARMING, "Impossible");
        add_text(&panel, 0, editor->conflict.advice, PLAIN);
    } else {
        add_playtest(view, editor, &panel);
    }
    return panel.rows;
}

static bool is_blamed(const Editor *editor, int rule) {
    VEC_EACH (const int, member, &editor->conflict.rules)
        if (*member == rule)
            return true;
    return false;
}

static void draw_rule(View *view, const Editor *editor, const Rule *rule, int index, Rect row) {
    bool chosen = editor->mode == MODE_RULES && index == editor->rule_row,
         blamed = is_blamed(editor, index);
    Text line = {0};
    text_printf(&line, "%c[%c] ", chosen ? '>' : blamed ? '!' : ' ', rule->on ? 'x' : ' ');
    rule_format(rule, &editor->level.tiles, &line);
    Style style = blamed ? ALARMING : rule->on ? PLAIN : FAINT;
    style.attributes |= chosen ? REVERSE : 0;
    screen_text((Point){row.first.x - 1, row.first.y}, rect_width(row) + 1, line.data, style);
    view_add_target(view, (Rect){row.first, {row.first.x + 2, row.first.y}}, TARGET_CHECKBOX,
                    index);
    view_add_target(view, row, TARGET_RULE, index);
    text_free(&line);
}

static void draw_rules(View *view, const Editor *editor, Rect area) {
    RuleList rows = rule_panel_rows(editor);
    int shown = int_min(rows.count, rect_height(area) - 1);
    int focus = editor->mode == MODE_RULES ? editor->rule_row
                : editor->conflict.rules.count
                    ? editor->conflict.rules.items[editor->conflict.rules.count - 1]
                    : -1;
    if (focus >= 0)
        view->first_rule = int_clamp(view->first_rule, focus - shown + 1, focus);
    view->first_rule = int_clamp(view->first_rule, 0, rows.count - shown);
    view->rule_area = area;
    int x = area.first.x + screen_text(area.first, rect_width(area), "Rules", HEADING);
    char *place =
        string_printf("   %d-%d of %d", view->first_rule + 1, view->first_rule + shown, rows.count);
    screen_text((Point){x, area.first.y}, area.last.x - x, shown < rows.count ? place : "", FAINT);
    free(place);
    for (int i = 0; i < shown; i++) {
        int y = area.first.y + 1 + i, index = view->first_rule + i;
        draw_rule(view, editor, &rows.items[index], index,
                  (Rect){{area.first.x, y}, {area.last.x, y}});
    }
    VEC_FREE(&rows);
}

void draw_panels(View *view, const Editor *editor, Rect area) {
    Rect rules = area, verdict = area;
    if (editor->mode == MODE_PLAY) {
        fill_verdict(view, editor, (Panel){.area = area});
        return;
    }
    if (rect_width(area) >= 2 * RULES_WIDTH - 4) {
        rules.last.x = area.first.x + RULES_WIDTH - 4;
        verdict.first.x = rules.last.x + 2;
    } else {
        int wanted = fill_verdict(view, editor, (Panel){.area = area, .measuring = true});
        verdict.first.y = area.last.y + 1 -
                          int_clamp(wanted, 3, int_max(PLAYTEST_LEAST, rect_height(area) * 3 / 5));
        rules.last.y = verdict.first.y - 2;
    }
    draw_rules(view, editor, rules);
    fill_verdict(view, editor, (Panel){.area = verdict});
}
