#include "solver/kinds/asp/ground.h"

#include "src/base/geometry.h"
#include "src/base/limits.h"

#include <string.h>

enum { EXTERNAL_FREE, EXTERNAL_TRUE };

static int next_number(const char **at) {
    char *end = NULL;
    long number = strtol(*at, &end, 10);
    *at = end;
    return (int)number;
}

static int next_literal(Ground *ground, const char **at) {
    int literal = next_number(at);
    ground->atoms = int_max(ground->atoms, abs(literal));
    return literal;
}

static void take_terms(Ground *ground, const char **at, bool weighted, GroundRule *rule) {
    rule->first_term = ground->numbers.count;
    rule->bound = rule->terms = next_number(at);
    for (int i = 0; i < rule->terms; i++) {
        int literal = next_literal(ground, at), weight = weighted ? next_number(at) : 1;
        VEC_PUSH(&ground->numbers, literal);
        VEC_PUSH(&ground->numbers, weight);
    }
}

static void take_rule(Ground *ground, const char *at) {
    GroundRule rule = {.choice = next_number(&at), .first_head = ground->numbers.count};
    rule.heads = next_number(&at);
    for (int i = 0; i < rule.heads; i++) {
        int head = next_literal(ground, &at);
        VEC_PUSH(&ground->numbers, head);
    }
    bool weighted = next_number(&at);
    int bound = weighted ? next_number(&at) : 0;
    take_terms(ground, &at, weighted, &rule);
    rule.bound = weighted ? bound : rule.terms;
    if (rule.heads > 0 || !rule.choice)
        VEC_PUSH(&ground->rules, rule);
}

static void take_output(Ground *ground, const char *at) {
    int length = next_number(&at);
    Symbol symbol = {.text = string_printf("%.*s", length, at + (*at != '\0'))};
    at += int_min(length + 1, (int)strlen(at));
    take_terms(ground, &at, false, &symbol.condition);
    VEC_PUSH(&ground->symbols, symbol);
}

static void take_minimize(Ground *ground, const char *at) {
    Objective objective = {.priority = next_number(&at)};
    take_terms(ground, &at, true, &objective.sum);
    VEC_PUSH(&ground->objectives, objective);
}

static void take_external(Ground *ground, const char *at) {
    int atom = next_literal(ground, &at), value = next_number(&at);
    VEC_PUSH(&ground->externals, atom);
    VEC_PUSH(&ground->externals, value);
}

/* A modifier, an atom, a bias, a priority, and then a condition. */
static void take_heuristic(Ground *ground, const char *at) {
    next_number(&at);
    int atom = next_literal(ground, &at);
    VEC_PUSH(&ground->guided, atom);
    next_number(&at);
    next_number(&at);
    for (int count = next_number(&at); count > 0; count--) {
        atom = abs(next_literal(ground, &at));
        VEC_PUSH(&ground->guided, atom);
    }
}

bool ground_read_line(void *context, const char *line) {
    static void (*const TAKERS[])(Ground *, const char *) = {[ASPIF_RULE] = take_rule,
                                                             [ASPIF_MINIMIZE] = take_minimize,
                                                             [ASPIF_OUTPUT] = take_output,
                                                             [ASPIF_EXTERNAL] = take_external,
                                                             [ASPIF_HEURISTIC] = take_heuristic};
    enum { BYTES_PER_ATOM = 64, BYTES_PER_RULE = 32, BYTES_PER_NUMBER = 8 };
    Ground *ground = context;
    const char *at = line;
    int type = next_number(&at);
    if (type >= 0 && type < LENGTH(TAKERS) && TAKERS[type])
        TAKERS[type](ground, at);
    if (type >= ASPIF_HEURISTIC && type <= ASPIF_THEORY)
        text_printf(&ground->directives, "%s\n", line);
    ground->has_theory |= type == ASPIF_EDGE || type == ASPIF_THEORY;
    ground->too_large = ground->directives.length +
                            (size_t)ground->numbers.count * BYTES_PER_NUMBER +
                            (size_t)ground->rules.count * BYTES_PER_RULE +
                            (size_t)int_max(ground->atoms, ground->symbols.count) * BYTES_PER_ATOM >
                        LIMIT_UNPACKED_BYTES;
    return !ground->too_large;
}

void ground_derive(Ground *ground, int head, GroundRule rule) {
    rule.first_head = ground->numbers.count;
    rule.heads = 1;
    VEC_PUSH(&ground->numbers, head);
    VEC_PUSH(&ground->rules, rule);
}

/* clingo shows a term that always holds under the negation of an atom that never does. */
static void drop_idle_conditions(Ground *ground, const bool *defined) {
    VEC_EACH (Symbol, symbol, &ground->symbols) {
        int literal = symbol->condition.terms == 1 ? rule_terms(ground, &symbol->condition)[0] : 0;
        if (literal < 0 && !defined[-literal] && !ground->has_theory)
            symbol->condition = (GroundRule){0};
    }
}

/* An atom that a rule defines is not external after all, and of several declarations the last
 * holds. One that is free or true is then the same as a choice or a fact. */
void ground_close(Ground *ground) {
    bool *defined = NEW(bool, ground->atoms + 1);
    VEC_EACH (const GroundRule, rule, &ground->rules)
        for (int i = 0; i < rule->heads; i++)
            defined[rule_heads(ground, rule)[i]] = true;
    for (int i = ground->externals.count - 2; i >= 0; i -= 2) {
        int atom = ground->externals.items[i], value = ground->externals.items[i + 1];
        if (!defined[atom] && (value == EXTERNAL_FREE || value == EXTERNAL_TRUE))
            ground_derive(ground, atom, (GroundRule){.choice = value == EXTERNAL_FREE});
        defined[atom] = true;
    }
    drop_idle_conditions(ground, defined);
    free(defined);
    ground_derive(ground, ground->truth = ++ground->atoms, (GroundRule){0});
}

void ground_free(Ground *ground) {
    VEC_EACH (Symbol, symbol, &ground->symbols)
        free(symbol->text);
    for (int atom = 0; ground->by_head && atom <= ground->atoms; atom++)
        VEC_FREE(&ground->by_head[atom]);
    for (int use = 0; use < USES; use++)
        text_free(&ground->slices[use]);
    void *blocks[] = {ground->symbols.items,    ground->rules.items,     ground->numbers.items,
                      ground->objectives.items, ground->externals.items, ground->guided.items,
                      ground->by_head,          ground->guessed,         ground->uses};
    for (int i = 0; i < LENGTH(blocks); i++)
        free(blocks[i]);
    components_free(&ground->components);
    text_free(&ground->directives);
    *ground = (Ground){0};
}
