/* What is said of the level beside the map. */
#include "ui/editor/view/view.h"
#include "ui/fix_words.h"

enum { HANG = 2, REASONS_MAX = 3 };

static void add_route(const Editor *editor, Panel *panel) {
    const Report *report = &editor->report;
    const Route *route = &report->route;
    Text line = {0};
    if (route->winnable)
        text_printf(&line, "route %d", route->steps);
    if (route->winnable && route->leg_count > 1)
        text_printf(&line, "   legs %d %d %d", route->legs[0], route->legs[1], route->legs[2]);
    if (route->winnable && report->has_blocks && report->pushes != UNREACHED)
        text_printf(&line, "   pushes %d", report->pushes);
    panel_add(panel, 0, text_string(&line), PLAIN);
    if (editor->level.tiles.win == WIN_NONE)
        panel_add(panel, 0, "win none: only reach is checked", FAINT);
    text_free(&line);
}

static void add_flaws(View *view, const Editor *editor, Panel *panel) {
    const FlawList *flaws = &editor->report.flaws;
    for (int i = editor->mode == MODE_NOTES ? 0 : int_max(0, editor->flaw); i < flaws->count; i++) {
        const Flaw *flaw = &flaws->items[i];
        bool error = flaw->severity == SEVERITY_ERROR;
        Style style = {error ? COLOUR_RED : COLOUR_YELLOW, 0, i == editor->flaw ? REVERSE : 0};
        view_add_target(view,
                        panel_printf(panel, HANG, style, "%c %s: %s", error ? '!' : '-', flaw->code,
                                     flaw->message),
                        TARGET_FLAW, i);
    }
}

/* A sketch is not faulted for being one, and is told how to go on. */
static void add_playtest(View *view, const Editor *editor, Panel *panel) {
    const FlawList *flaws = &editor->report.flaws;
    bool sketch = flaws->count && string_is(flaws->items[0].code, "incomplete");
    const char *keys = sketch                           ? "(g fills)"
                       : proposals_are_possible(editor) ? "(n shows, f fixes)"
                                                        : "(n shows)";
    if (editor->flaw >= 0 && flaws->count > 1)
        panel_printf(panel, 0, HEADING, "Playtest   %d of %d%s", editor->flaw + 1, flaws->count,
                     proposals_are_possible(editor) ? " (f fixes)" : "");
    else
        panel_printf(panel, 0, HEADING, "Playtest%s%s",
                     !flaws->count                  ? ""
                     : rect_width(panel->area) < 29 ? " "
                                                    : "   ",
                     flaws->count ? keys : "");
    add_route(editor, panel);
    if (editor->report_trouble)
        panel_add(panel, 0, editor->report_trouble, WARNING);
    else if (editor->check_due)
        panel_add(panel, 0, "checking...", FAINT);
    else if (flaws->count == 0)
        panel_add(panel, 0, "no flaws", GOOD);
    add_flaws(view, editor, panel);
}

static void add_goals(const Editor *editor, Panel *panel) {
    const Level *level = &editor->level;
    int goals = 0, used = 0;
    for (int cell = 0; cell < grid_area(&level->map); cell++)
        goals += level->tiles.tiles[level->map.cells[cell]].goal;
    VEC_EACH (const Point, at, &editor->playing.walk.used)
        used += level->tiles.tiles[grid_get(&level->map, *at)].goal &&
                !level->tiles.tiles[grid_get(&level->map, *at)].plate;
    VEC_EACH (const Point, at, &editor->playing.walk.blocks)
        used += level->tiles.tiles[grid_get(&level->map, *at)].goal &&
                level->tiles.tiles[grid_get(&level->map, *at)].plate;
    if (goals > 0)
        panel_printf(panel, 0, PLAIN, "goals %d of %d", used, goals);
}

static void add_play(const Editor *editor, Panel *panel) {
    const Walk *walk = &editor->playing.walk;
    const Route *route = &editor->report.route;
    int steps = (int)editor->playing.moves.length;
    panel_add(panel, 0, "Playing", HEADING);
    if (route->winnable)
        panel_printf(panel, 0, PLAIN, "steps %d   best %d", steps, route->steps);
    else
        panel_printf(panel, 0, PLAIN, "steps %d", steps);
    panel_printf(panel, HANG, PLAIN, "holding %s", walk->holding ? walk->holding : "nothing");
    add_goals(editor, panel);
    if (walk->status == WALK_WON)
        panel_printf(panel, 0, (Style){COLOUR_GREEN, 0, BOLD}, "You won in %d step%s%s", steps,
                     plural(steps),
                     route->winnable && steps == route->steps ? ", the best possible!" : ".");
    else if (walk->status == WALK_STUCK)
        panel_add(panel, 0, "Stuck: the level can no longer be won.", ALARMING);
    else if (editor->level.tiles.win == WIN_NONE)
        panel_add(panel, 0, "There is nothing to win here.", FAINT);
    else if (!editor->outlook_due && walk->remaining > 0)
        panel_printf(panel, 0, FAINT, "%d more at the least", walk->remaining);
    if (walk->status == WALK_WON && editor->level.origin.number < editor->level.origin.count)
        panel_add(panel, 0, "Ctrl-N goes to the next level.", PLAIN);
}

static void add_proposal(const Editor *editor, Panel *panel) {
    const Proposals *proposals = &editor->proposals;
    const Proposal *proposal = &proposals->list.items[proposals->shown];
    const Fix *fix = &proposal->fix;
    if (proposals->list.count > 1)
        panel_printf(panel, 0, HEADING, "Proposed fix, %d of %d", proposals->shown + 1,
                     proposals->list.count);
    else
        panel_add(panel, 0, "Proposed fix", HEADING);
    if (proposals->warning)
        panel_printf(panel, 0, PLAIN, "for the %s warning", proposals->warning);
    if (fix->drawback)
        panel_printf(panel, HANG, ALARMING, "But %s.", fix->drawback);
    else if (kind_of(&editor->level)->mender)
        panel_add(panel, 0, "It is clean.", GOOD);
    VEC_EACH (const Change, change, &fix->solution.changes) {
        Text words = {0};
        bool told = describe_change(&editor->level, fix, change, proposal->movable, true, &words);
        panel_add(panel, HANG, text_string(&words), WARNING);
        if (told && change->reason && fix->size <= REASONS_MAX &&
            change == fix->solution.changes.items)
            panel_printf(panel, HANG, FAINT, "  otherwise %s", change->reason);
        text_free(&words);
    }
}

static void add_miss(const Editor *editor, Panel *panel) {
    panel_add(panel, 0, "Nearest miss", HEADING);
    panel_add(
        panel, 0,
        "This map keeps the pins, and all the rules but these. Enter takes it, and loosens them.",
        PLAIN);
    VEC_EACH (const Loosening, loosening, &editor->miss.loosenings) {
        char *rule = level_rule_text(&editor->level, loosening->rule);
        panel_gap(panel);
        panel_printf(panel, HANG, ALARMING, "breaks %s", rule);
        panel_printf(panel, HANG, GOOD, "keeps  %s", loosening->line);
        free(rule);
    }
}

void add_verdict(View *view, const Editor *editor, Panel *panel) {
    if (editor->mode == MODE_PLAY) {
        add_play(editor, panel);
    } else if (editor->mode == MODE_PROPOSAL) {
        add_proposal(editor, panel);
    } else if (editor->mode == MODE_MISS) {
        add_miss(editor, panel);
    } else if (editor->conflict.advice) {
        panel_add(panel, 0, "Impossible", ALARMING);
        panel_add(panel, 0, editor->conflict.advice, PLAIN);
    } else {
        add_playtest(view, editor, panel);
    }
}

void add_words(const Account *account, Panel *panel) {
    Text costs = {0};
    costs_format(&account->costs, &costs);
    if (costs.length)
        panel_printf(panel, HANG, WARNING, "cost %s", costs.data);
    VEC_EACH (char *const, line, &account->words)
        panel_add(panel, HANG, *line, PLAIN);
    text_free(&costs);
}

void add_notes(const Editor *editor, Panel *panel) {
    const Account *account = editor_account(editor);
    const StringList *unread = &editor->level.origin.unread;
    if (account->words.count || account->costs.count)
        panel_gap(panel);
    add_words(account, panel);
    if (unread->count == 0)
        return;
    panel_gap(panel);
    panel_add(panel, 0, "Left unread", HEADING);
    VEC_EACH (char *const, item, unread)
        panel_printf(panel, HANG, WARNING, "- %s", *item);
}
