/* Rules that fight a pin. Where one rule of style alone refuses a stroke, one key turns it off. */
#include "ui/editor/model/model.h"

static bool is_matter_of_style(const Editor *editor, int index) {
    if (index < 0 || index >= editor->level.rules.count)
        return false;
    const char *name = rule_name(&editor->level.rules.items[index]);
    return !string_is(name, "playable") && !string_is(name, "no-softlock") &&
           !string_is(name, "count");
}

bool objection_watch(Editor *editor, Rect stroke, bool amend) {
    Objection *objection = &editor->objection;
    bool changed = editor_edited(editor, amend);
    objection->watching |= changed;
    objection->stroke = changed ? stroke : objection->stroke;
    return changed;
}

/* The one rule that faults a thing in the stroke, such as an altar; or NO_RULE. */
static int only_objector(const Editor *editor) {
    int objector = NO_RULE;
    VEC_EACH (const Flaw, flaw, &editor->report.flaws) {
        bool objects = false;
        VEC_EACH (const Point, at, &flaw->tiles)
            objects |= rect_contains(editor->objection.stroke, *at) &&
                       grid_get(&editor->level.map, *at) > TILE_FLOOR;
        if (!objects || !string_is(flaw->code, "rule") || !is_matter_of_style(editor, flaw->rule))
            continue;
        if (objector != NO_RULE && objector != flaw->rule)
            return NO_RULE;
        objector = flaw->rule;
    }
    return objector;
}

/* Most strokes that break a rule only need a fill around them, so the solver is asked whether there
 * can be one. A sketch has no flaws to go by at all. */
void objection_from_report(Editor *editor) {
    Objection *objection = &editor->objection;
    if (!objection->watching || objection->rule != NO_RULE)
        return;
    objection->watching = objection->is_final = false;
    objection->rule = only_objector(editor);
    VEC_EACH (const Flaw, flaw, &editor->report.flaws)
        objection->probe_due |=
            string_is(flaw->code, "rule") || string_is(flaw->code, "incomplete");
    objection->probe_due &= kind_of(&editor->level)->space != NULL;
}

void objection_from_conflict(Editor *editor, const Conflict *conflict) {
    int objector = NO_RULE, objectors = 0;
    VEC_EACH (const int, rule, &conflict->rules) {
        objector = is_matter_of_style(editor, *rule) ? *rule : objector;
        objectors += is_matter_of_style(editor, *rule);
    }
    editor->objection.rule = objectors == 1 && conflict->pins.count > 0 ? objector : NO_RULE;
    editor->objection.is_final = true;
}

void objection_overrule(Editor *editor) {
    if (editor->objection.rule == NO_RULE)
        return;
    Rule *rule = &editor->level.rules.items[editor->objection.rule];
    Wish refused = editor->wish;
    bool retries = editor->conflict.advice && !editor->live && editor->refused == TASK_GENERATE;
    rule->on = false;
    editor_say(editor, "%s is off; u undoes it", rule_name(rule));
    editor_edited(editor, false);
    if (retries)
        solve_wish(editor, (Wish){TASK_GENERATE, refused.request, .amends = true});
}
