#include "ui/editor/model/model.h"

static bool has_key(const RuleList *rules, const Rule *wanted) {
    VEC_EACH (const Rule, rule, rules)
        if (rule_same_key(rule, wanted))
            return true;
    return false;
}

static RuleRows all_rows(const Editor *editor) {
    const Level *level = &editor->level;
    RuleRows all = {0};
    for (int in_use = 1; in_use >= 0; in_use--) {
        all.in_use = all.rows.count;
        for (int index = 0; index < level->rules.count; index++) {
            const Rule *rule = &level->rules.items[index];
            if ((rule->on || has_key(&editor->rules_seen, rule)) == in_use)
                VEC_PUSH(&all.rows, (RuleRow){*rule, index});
        }
    }
    for (const RuleType *const *type = level->schema->rules; *type; type++) {
        Rule example;
        if (rule_from_example(*type, &level->tiles, &example) && !has_key(&level->rules, &example))
            VEC_PUSH(&all.rows, (RuleRow){example, NO_RULE});
    }
    return all;
}

/* Those found by their line come before those found by their help. */
RuleRows rule_panel_rows(const Editor *editor) {
    RuleRows all = all_rows(editor), found = {0};
    if (editor->mode != MODE_RULE_SEARCH)
        return all;
    for (int by_line = 1; by_line >= 0; by_line--) {
        VEC_EACH (const RuleRow, row, &all.rows) {
            Text line = {0};
            rule_format(&row->rule, &editor->level.tiles, &line);
            if (search_finds(editor, line.data)
                    ? by_line
                    : !by_line && search_finds(editor, row->rule.type->help))
                VEC_PUSH(&found.rows, *row);
            text_free(&line);
        }
    }
    found.in_use = found.rows.count;
    VEC_FREE(&all.rows);
    return found;
}

void rule_panel_move(Editor *editor, int rows) {
    RuleRows all = rule_panel_rows(editor);
    editor->rule_row = int_clamp(editor->rule_row + rows, 0, all.rows.count - 1);
    VEC_FREE(&all.rows);
}

void rule_panel_go_to(Editor *editor, const Rule *rule) {
    RuleRows all = all_rows(editor);
    for (int row = 0; row < all.rows.count; row++)
        editor->rule_row = rule_same_key(&all.rows.items[row].rule, rule) ? row : editor->rule_row;
    VEC_FREE(&all.rows);
}

void rule_panel_end_search(Editor *editor) {
    RuleRows found = rule_panel_rows(editor);
    editor->mode = MODE_RULES;
    if (editor->rule_row < found.rows.count)
        rule_panel_go_to(editor, &found.rows.items[editor->rule_row].rule);
    VEC_FREE(&found.rows);
}

static void edit_at_prompt(Editor *editor, const Rule *rule) {
    Text line = {0};
    text_add(&line, "rule ");
    rule_format(rule, &editor->level.tiles, &line);
    editor_prompt(editor, line.data);
    text_free(&line);
}

static void change_rule(Editor *editor, Rule rule, RuleChange change) {
    if (change == RULE_EDIT) {
        edit_at_prompt(editor, &rule);
        return;
    }
    if (change == RULE_TOGGLE || change == RULE_OFF) {
        rule.on = change == RULE_TOGGLE && !rule.on;
    } else if (!rule_adjust(&rule, change, &editor->level.map)) {
        editor_say(editor, "%s has no value that can go %s", rule_name(&rule),
                   change == RULE_MORE ? "up" : "down");
        return;
    }
    rules_put(&editor->level.rules, &rule);
    editor_edited(editor, false);
    rule_panel_go_to(editor, &rule);
}

void rule_panel_change(Editor *editor, int change) {
    RuleRows all = rule_panel_rows(editor);
    if (editor->rule_row >= 0 && editor->rule_row < all.rows.count)
        change_rule(editor, all.rows.items[editor->rule_row].rule, (RuleChange)change);
    VEC_FREE(&all.rows);
}
