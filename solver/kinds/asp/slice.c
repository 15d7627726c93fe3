#include "solver/kinds/asp/slice.h"

#include "solver/kinds/asp/symbols.h"
#include "src/base/geometry.h"

static void index_rules(Ground *ground) {
    ground->by_head = NEW(IntList, ground->atoms + 1);
    for (int index = 0; index < ground->rules.count; index++) {
        const GroundRule *rule = &ground->rules.items[index];
        for (int i = 0; i < rule->heads; i++)
            VEC_PUSH(&ground->by_head[rule_heads(ground, rule)[i]], index);
    }
}

static void raise_mark(int atom, uint8_t mark, uint8_t *marks, IntList *open) {
    if (marks[atom] < mark)
        VEC_PUSH(open, atom);
    marks[atom] = (uint8_t)int_max(marks[atom], mark);
}

/* The heads of one rule go together. They are marked through the first, which spares a choice among
 * many from being read once for each. */
void mark_dependencies(const Ground *ground, int atom, uint8_t mark, uint8_t *marks) {
    IntList open = {0};
    raise_mark(atom, mark, marks, &open);
    while (open.count > 0) {
        atom = open.items[--open.count];
        VEC_EACH (const int, index, &ground->by_head[atom]) {
            const GroundRule *rule = &ground->rules.items[*index];
            const int *heads = rule_heads(ground, rule);
            for (int i = 0; i < (atom == heads[0] ? rule->heads : 1); i++)
                raise_mark(heads[i], mark, marks, &open);
            for (int i = 0; atom == heads[0] && i < 2 * rule->terms; i += 2)
                raise_mark(abs(rule_terms(ground, rule)[i]), mark, marks, &open);
        }
    }
    VEC_FREE(&open);
}

static void use_terms(Ground *ground, const GroundRule *rule, Use use) {
    for (int i = 0; i < 2 * rule->terms; i += 2)
        mark_dependencies(ground, abs(rule_terms(ground, rule)[i]), (uint8_t)use, ground->uses);
}

static bool negates_own_component(const Ground *ground, const GroundRule *rule, int head) {
    const int *of = ground->components.of, *terms = rule_terms(ground, rule);
    for (int i = 0; i < 2 * rule->terms; i += 2)
        if (terms[i] < 0 && of[-terms[i]] == of[head])
            return true;
    return false;
}

/* A disjunction counts as a negation of its other heads. */
static void find_guesses(Ground *ground) {
    bool *guessing = NEW(bool, ground->components.starts.count);
    VEC_EACH (const GroundRule, rule, &ground->rules) {
        for (int i = 0; i < rule->heads; i++) {
            int head = rule_heads(ground, rule)[i];
            bool negates =
                (!rule->choice && rule->heads > 1) || negates_own_component(ground, rule, head);
            guessing[ground->components.of[head]] |= negates || rule->choice;
            if (negates)
                mark_dependencies(ground, head, USE_PLAY, ground->uses);
        }
    }
    ground->guessed = NEW(bool, ground->atoms + 1);
    for (int atom = 1; atom <= ground->atoms; atom++)
        ground->guessed[atom] = guessing[ground->components.of[atom]];
    free(guessing);
}

static void find_uses(Ground *ground) {
    ground->uses[ground->truth] = USE_PLAY;
    for (int atom = 1; ground->has_theory && atom <= ground->atoms; atom++)
        ground->uses[atom] = USE_PLAY;
    VEC_EACH (const GroundRule, rule, &ground->rules)
        if (rule->heads == 0)
            use_terms(ground, rule, USE_PLAY);
    VEC_EACH (const Symbol, symbol, &ground->symbols)
        mark_dependencies(ground, symbol->atom, (uint8_t)symbol_use(symbol), ground->uses);
    VEC_EACH (const Objective, objective, &ground->objectives)
        use_terms(ground, &objective->sum, USE_LEVEL);
    VEC_EACH (const int, atom, &ground->guided)
        mark_dependencies(ground, *atom, USE_LEVEL, ground->uses);
}

Use rule_use(const Ground *ground, const GroundRule *rule) {
    return rule->heads ? (Use)ground->uses[rule_heads(ground, rule)[0]] : USE_PLAY;
}

void slice_program(Ground *ground) {
    index_rules(ground);
    ground->components = components_find(ground, false);
    ground->uses = NEW(uint8_t, ground->atoms + 1);
    find_guesses(ground);
    find_uses(ground);
    Addition slices[USES] = {0};
    VEC_EACH (const GroundRule, rule, &ground->rules)
        add_any_rule(&slices[rule_use(ground, rule)], rule->choice, rule_heads(ground, rule),
                     rule->heads, rule->bound, rule_terms(ground, rule), rule->terms);
    text_add(&slices[ground->has_theory ? USE_PLAY : USE_LEVEL].text,
             text_string(&ground->directives));
    for (int use = 0; use < USES; use++)
        ground->slices[use] = slices[use].text;
}
