/* Fixes to step through. The best comes at once, and the others are found while it is looked at. */
#include "ui/editor/model/model.h"

void proposals_free(Proposals *proposals) {
    proposal_list_free(&proposals->list);
    free(proposals->warning);
    *proposals = (Proposals){0};
}

bool proposals_are_possible(const Editor *editor) {
    return report_count(&editor->report, SEVERITY_ERROR) > 0 || kind_of(&editor->level)->mender;
}

void proposals_ask(Editor *editor) {
    proposals_free(&editor->proposals);
    editor->proposals.aim =
        (Aim){editor->conflict.advice ? -1 : editor->flaw, !editor->breaches_due};
    solve_wish(editor, (Wish){.kind = TASK_FIX});
}

static void say_shown(Editor *editor) {
    const Proposals *proposals = &editor->proposals;
    const Fix *fix = &proposals->list.items[proposals->shown].fix;
    int count = fix->solution.changes.count;
    bool smallest = true, other_is_clean = false;
    VEC_EACH (const Proposal, other, &proposals->list) {
        smallest &= fix->size <= other->fix.size;
        other_is_clean |= other->fix.harm == 0;
    }
    editor_say(editor, "the fix changes %d tile%s%s%s. Enter takes it, Esc drops it", count,
               plural(count),
               !smallest || fix->size < count ? ""
               : fix->solution.proved         ? ", the fewest possible"
                                              : ", the fewest found",
               fix->harm && other_is_clean ? "; f goes to a clean one" : "");
}

static void show(Editor *editor, int index) {
    const Solution *fix = &editor->proposals.list.items[index].fix.solution;
    editor->proposals.shown = index;
    grid_replace(&editor->preview, grid_new(fix->map.width, fix->map.height, TILE_FREE));
    editor->cursor = fix->changes.items[0].at;
    VEC_EACH (const Change, change, &fix->changes) {
        grid_set(&editor->preview, change->at, change->to);
        editor->cursor =
            change->to > TILE_FLOOR ? change->at : editor->cursor; /* where a key goes */
    }
    editor->mode = MODE_PROPOSAL;
    editor->selecting = false;
    say_shown(editor);
}

static bool is_listed(const Proposals *proposals, const Proposal *wanted) {
    VEC_EACH (const Proposal, proposal, &proposals->list)
        if (grid_equal(&proposal->fix.solution.map, &wanted->fix.solution.map))
            return true;
    return false;
}

/* What is on the screen never changes unasked, so later fixes go at the end. */
void proposals_receive(Editor *editor, Task *task) {
    Proposals *proposals = &editor->proposals;
    bool first = task->kind == TASK_FIX;
    if (first && task->proposals.items[0].fix.solution.changes.count == 0) {
        editor_say(editor, "nothing to fix: the level has no errors");
        return;
    }
    VEC_EACH (Proposal, proposal, &task->proposals) {
        if (!is_listed(proposals, proposal)) {
            VEC_PUSH(&proposals->list, *proposal);
            *proposal = (Proposal){0};
        }
    }
    proposals->aim = first ? task->aim : proposals->aim;
    proposals->more_due = first;
    if (first) {
        proposals->warning = mem_string(task->warning);
        show(editor, 0);
    } else if (editor->mode == MODE_PROPOSAL && proposals->step_due) {
        proposals_step(editor, 1);
    } else if (editor->mode == MODE_PROPOSAL) {
        say_shown(editor);
    }
}

void proposals_step(Editor *editor, int direction) {
    Proposals *proposals = &editor->proposals;
    int count = proposals->list.count;
    proposals->step_due = proposals->more_due && proposals->shown + direction == count;
    if (proposals->step_due)
        editor_say(editor, "looking for another fix...");
    else if (count == 1)
        editor_say(editor, "no other fix was found. Enter takes this one, Esc drops it");
    else
        show(editor, (proposals->shown + direction + count) % count);
}

void proposal_take(Editor *editor) {
    const Proposal *proposal = &editor->proposals.list.items[editor->proposals.shown];
    fix_apply(&editor->level, &proposal->fix.solution.map, proposal->movable);
    editor->mode = MODE_MAP;
    editor_commit(editor, false);
    if (editor->document.path)
        editor_say(editor, "fixed; u undoes it, Ctrl-S saves");
}
