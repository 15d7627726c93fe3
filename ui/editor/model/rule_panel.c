#include "ui/editor/model/model.h"

RuleList rule_panel_rows(const Editor *editor) {
    const Level *level = &editor->level;
    RuleList rows;
    VEC_COPY(&rows, &level->rules);
    for (const RuleType *const *type = level->schema->rules; *type; type++) {
        Rule example;
        bool offered = rule_from_example(*type, &level->tiles, &example);
        VEC_EACH (const Rule, rule, &level->rules)
            offered = offered && !rule_same_key(rule, &example);
        if (offered)
            VEC_PUSH(&rows, example);
    }
    return rows;
}

void rule_panel_move(Editor *editor, int rows) {
    RuleList all = rule_panel_rows(editor);
    editor->rule_row = int_clamp(editor->rule_row + rows, 0, all.count - 1);
    VEC_FREE(&all);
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
    editor->rule_row = rules_put(&editor->level.rules, &rule);
    editor_edited(editor, false);
}

void rule_panel_change(Editor *editor, int change) {
    RuleList rows = rule_panel_rows(editor);
    if (editor->rule_row < rows.count)
        change_rule(editor, rows.items[editor->rule_row], (RuleChange)change);
    VEC_FREE(&rows);
}
