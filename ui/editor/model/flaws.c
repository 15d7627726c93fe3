/* Going from one flaw, or one member of a conflict, to the next. */
#include "ui/editor/model/model.h"

void show_flaw(Editor *editor, int index) {
    const Flaw *flaw = &editor->report.flaws.items[index];
    editor->flaw = index;
    editor->mode = MODE_MAP;
    if (flaw->has_breach || flaw->tiles.count)
        editor_move_to(editor, flaw->has_breach ? flaw->breach : flaw->tiles.items[0]);
    editor_say(editor, "%s: %s", flaw->code, flaw->message);
}

void show_next_problem(Editor *editor, int direction) {
    const Conflict *conflict = &editor->conflict;
    int count = conflict->advice ? conflict->pins.count + conflict->rules.count
                                 : editor->report.flaws.count;
    if (count == 0) {
        editor_say(editor, editor->check_due ? "the playtest is not over yet" : "no flaws to show");
        return;
    }
    int index =
        editor->flaw < 0 && direction < 0 ? count - 1 : (editor->flaw + direction + count) % count;
    editor->flaw = index;
    editor->selecting = false;
    if (!conflict->advice) {
        show_flaw(editor, index);
    } else if (index < conflict->pins.count) {
        editor->mode = MODE_MAP;
        editor->cursor = conflict->pins.items[index];
        editor_say(editor, "this pin is part of the conflict; x frees it");
    } else {
        editor->mode = MODE_RULES;
        rule_panel_go_to(
            editor,
            &editor->level.rules.items[conflict->rules.items[index - conflict->pins.count]]);
        editor_say(editor, "this rule is part of the conflict; x turns it off");
    }
}
