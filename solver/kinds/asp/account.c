#include "solver/kinds/asp/account.h"

typedef VEC(Atom) AtomList;

static int by_arguments(const void *a, const void *b) {
    const Atom *left = a, *right = b;
    int order = 0;
    for (int i = 0; !order && i < int_min(int_min(left->arity, right->arity), ATOM_ARGS_MAX); i++)
        order = term_compare(left->args[i], right->args[i]);
    return order ? order : term_compare(slice_of(left->name.text), slice_of(right->name.text));
}

/* In the order of their arguments. Each one's name begins the string of the whole atom. */
static AtomList atoms_that_hold(const Space *space, const bool *model, Meaning meaning) {
    AtomList atoms = {0};
    VEC_EACH (const Symbol, symbol, &space->ground->symbols)
        if (symbol->meaning == meaning && model[symbol->atom])
            VEC_PUSH(&atoms, atom_split(slice_of(symbol->text)));
    if (atoms.items)
        qsort(atoms.items, (size_t)atoms.count, sizeof(Atom), by_arguments);
    return atoms;
}

static void take_words(const Space *space, const bool *model, Account *account) {
    AtomList atoms = atoms_that_hold(space, model, MEANS_SAY);
    VEC_EACH (const Atom, atom, &atoms) {
        Text line = {0};
        Slice whole = slice_of(atom->name.text);
        for (Slice term = atom->args[0]; term_next_argument(whole, &term);) {
            text_add(&line, line.length && !slice_is(term, "\"\"") ? " " : "");
            term_add_words(term, &line);
        }
        VEC_PUSH(&account->words, text_take(&line));
    }
    VEC_FREE(&atoms);
}

/* Times, like places, count from 1 unless some are lower. */
static void take_notes(const Space *space, const bool *model, Account *account) {
    AtomList atoms = atoms_that_hold(space, model, MEANS_NOTE);
    Slice part = {0};
    int first = 1;
    VEC_EACH (const Atom, atom, &atoms) {
        Note note = {0};
        if (!term_number(atom->args[1], &note.time) || !term_number(atom->args[2], &note.pitch))
            continue;
        if (!part.text || term_compare(part, atom->args[0]) != 0) {
            Text name = {0};
            term_add_words(part = atom->args[0], &name);
            VEC_PUSH(&account->parts, text_take(&name));
        }
        note.part = account->parts.count - 1;
        note.time = int_clamp(note.time, -NUMBER_MAX, NUMBER_MAX);
        first = int_min(first, note.time);
        VEC_PUSH(&account->notes, note);
    }
    VEC_EACH (Note, note, &account->notes)
        note->time -= first;
    VEC_FREE(&atoms);
}

static int by_priority(const void *a, const void *b) {
    const Cost *left = a, *right = b;
    return (left->priority < right->priority) - (left->priority > right->priority);
}

CostList account_costs(const Space *space, const bool *model) {
    CostList costs = {0};
    VEC_EACH (const Objective, objective, &space->ground->objectives) {
        Cost cost = {.priority = objective->priority};
        const int *terms = rule_terms(space->ground, &objective->sum);
        for (int i = 0; i < 2 * objective->sum.terms; i += 2)
            cost.amount += model[abs(terms[i])] == (terms[i] > 0) ? terms[i + 1] : 0;
        VEC_PUSH(&costs, cost);
    }
    if (costs.items)
        qsort(costs.items, (size_t)costs.count, sizeof(Cost), by_priority);
    int kept = 0;
    VEC_EACH (const Cost, cost, &costs) {
        if (kept > 0 && costs.items[kept - 1].priority == cost->priority)
            costs.items[kept - 1].amount += cost->amount;
        else
            costs.items[kept++] = *cost;
    }
    costs.count = kept;
    return costs;
}

Account account_of(const Space *space, const bool *model) {
    Account account = {.given = true, .costs = account_costs(space, model)};
    take_words(space, model, &account);
    take_notes(space, model, &account);
    if (space->moves.count + space->traces.count > 0)
        account.solution = space_picture(space, model);
    return account;
}
