/* Rules that fight a pin. Where one rule of style alone refuses a stroke, one key turns it off. */
#include "ui/editor/model/model.h"

enum { REACH = 2 }; /* how far from a stroke the tile that it spoils may lie */

static bool is_matter_of_style(const Editor *editor, int index) {
    if (index < 0 || index >= editor->level.rules.count)
        return false;
    const char *name = rule_name(&editor->level.rules.items[index]);
    return !string_is(name, "playable") && !string_is(name, "no-softlock") &&
           !string_is(name, "count");
}

bool objection_watch(Editor *editor, Rect stroke, bool amend) {
    Objection *objection = &editor->objection;
    if (!editor->check_due)
        objection->broken.count = 0;
    VEC_EACH (const Flaw, flaw, &editor->report.flaws)
        VEC_PUSH(&objection->broken, flaw->rule);
    bool changed = editor_edited(editor, amend);
    objection->watching |= changed;
    objection->stroke = changed ? stroke : objection->stroke;
    return changed;
}

static bool was_broken(const Objection *objection, int rule) {
    VEC_EACH (const int, broken, &objection->broken)
        if (*broken == rule)
            return true;
    return false;
}

/* The one rule that has an offender within `reach` of the stroke, or NO_RULE. */
static int only_objector(const Editor *editor, int reach) {
    const Objection *objection = &editor->objection;
    int objector = NO_RULE;
    VEC_EACH (const Flaw, flaw, &editor->report.flaws) {
        bool near = false;
        VEC_EACH (const Point, at, &flaw->tiles)
            near |= rect_contains(rect_grown(objection->stroke, reach), *at);
        if (!near || !string_is(flaw->code, "rule") || !is_matter_of_style(editor, flaw->rule) ||
            (reach > 0 && was_broken(objection, flaw->rule)))
            continue;
        if (objector != NO_RULE && objector != flaw->rule)
            return NO_RULE;
        objector = flaw->rule;
    }
    return objector;
}

/* The solver is then asked whether a fill could keep both; and so for a sketch, which has no flaws
 * to go by. */
void objection_from_report(Editor *editor) {
    Objection *objection = &editor->objection;
    if (!objection->watching || objection->rule != NO_RULE)
        return;
    objection->watching = objection->is_final = false;
    objection->rule = only_objector(editor, 0);
    objection->rule = objection->rule == NO_RULE ? only_objector(editor, REACH) : objection->rule;
    bool in_doubt = objection->rule != NO_RULE || grid_find(&editor->level.map, TILE_FREE) >= 0;
    objection->probe_due = in_doubt && kind_of(&editor->level)->space;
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
