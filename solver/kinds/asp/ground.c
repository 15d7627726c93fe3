#include "solver/kinds/asp/ground.h"

#include "solver/kinds/asp/clingo.h"

#include <string.h>

enum { RULE = 1, MINIMIZE, PROJECT, OUTPUT, EXTERNAL, ASSUMPTION, HEURISTIC, EDGE, THEORY };
enum { EXTERNAL_FREE, EXTERNAL_TRUE };

/* These are wanted even where the program's own #show lines would hide them. */
static const char ALWAYS_SHOWN[] =
    "\n#program base.\n#show flaw(R,P) : flaw(R,P).\n#show __concept : __concept.\n"
    "#show __level_design(A) : __level_design(A).\n";

static int next_number(const char **at) {
    char *end = NULL;
    long number = strtol(*at, &end, 10);
    *at = end;
    return (int)number;
}

static void take_literal(Ground *ground, const char **at) {
    int lit = next_number(at);
    ground->atoms = int_max(ground->atoms, abs(lit));
    VEC_PUSH(&ground->numbers, lit);
}

static void take_body(Ground *ground, const char **at, bool weighted, GroundRule *rule) {
    int bound = weighted ? next_number(at) : 0;
    rule->first_term = ground->numbers.count;
    rule->terms = next_number(at);
    rule->bound = weighted ? bound : rule->terms;
    for (int i = 0; i < rule->terms; i++) {
        take_literal(ground, at);
        int weight = weighted ? next_number(at) : 1;
        VEC_PUSH(&ground->numbers, weight);
    }
}

static void take_rule(Ground *ground, const char *at) {
    GroundRule rule = {.choice = next_number(&at), .first_head = ground->numbers.count};
    rule.heads = next_number(&at);
    for (int i = 0; i < rule.heads; i++)
        take_literal(ground, &at);
    take_body(ground, &at, next_number(&at), &rule);
    VEC_PUSH(&ground->rules, rule);
}

/* A symbol's condition is kept as a rule with no head, until its atom can be numbered. */
static void take_output(Ground *ground, const char *at) {
    int length = next_number(&at);
    VEC_PUSH(&ground->symbols,
             (Symbol){string_printf("%.*s", length, at + 1), ground->rules.count, false});
    at += int_min(length + 1, (int)strlen(at));
    GroundRule condition = {0};
    take_body(ground, &at, false, &condition);
    VEC_PUSH(&ground->rules, condition);
}

/* One that is free or true is the same as a choice or a fact. */
static void take_external(Ground *ground, const char *at) {
    int atom = next_number(&at), value = next_number(&at);
    char *rule = string_printf("%d %d 1 %d 0 0", RULE, value == EXTERNAL_FREE, atom);
    ground->atoms = int_max(ground->atoms, atom);
    if (value == EXTERNAL_FREE || value == EXTERNAL_TRUE)
        ground_read_line(ground, rule);
    free(rule);
}

bool ground_read_line(void *context, const char *line) {
    Ground *ground = context;
    const char *at = line;
    int type = next_number(&at);
    if (type == RULE)
        take_rule(ground, at);
    else if (type == OUTPUT)
        take_output(ground, at);
    else if (type == EXTERNAL)
        take_external(ground, at);
    else if (type == MINIMIZE) /* it has the shape of a body, and may be all that names an atom */
        take_body(ground, &at, true, &(GroundRule){0});
    if (type == RULE || type == MINIMIZE || (type >= ASSUMPTION && type <= THEORY))
        text_printf(type == MINIMIZE ? &ground->objectives : &ground->statements, "%s\n", line);
    ground->has_theory |= type == EDGE || type == THEORY;
    ground->too_large = ground->statements.length + (size_t)ground->numbers.count * 4 +
                            (size_t)ground->symbols.count * 64 >
                        LIMIT_UNPACKED_BYTES;
    return !ground->too_large;
}

static int by_text(const void *a, const void *b) {
    const Symbol *left = a, *right = b;
    int order = strcmp(left->text, right->text);
    return order ? order : left->atom - right->atom;
}

/* Sorts the symbols, and gives each one atom, however many times it is shown. */
static void name_symbols(Ground *ground) {
    Addition addition = {.text = ground->statements, .atoms = ground->atoms};
    Symbol *symbols = ground->symbols.items;
    int kept = 0;
    add_rule(&addition, ground->truth = ++addition.atoms, NULL, 0);
    if (symbols)
        qsort(symbols, (size_t)ground->symbols.count, sizeof *symbols, by_text);
    VEC_EACH (Symbol, symbol, &ground->symbols) {
        GroundRule *rule = &ground->rules.items[symbol->atom];
        if (kept > 0 && string_is(symbols[kept - 1].text, symbol->text))
            free(symbol->text);
        else
            symbols[kept++] = (Symbol){symbol->text, ++addition.atoms, rule->terms == 0};
        rule->heads = 1;
        rule->first_head = ground->numbers.count;
        VEC_PUSH(&ground->numbers, addition.atoms);
        add_weight_rule(&addition, addition.atoms, rule->bound,
                        ground->numbers.items + rule->first_term, rule->terms);
    }
    ground->symbols.count = kept;
    ground->statements = addition.text;
    ground->atoms = addition.atoms;
}

Outcome ground_source(const Level *level, const Source *source, Ground *ground, Job *job) {
    Text input = {0};
    text_printf(&input, "%s%s", text_string(&source->text), ALWAYS_SHOWN);
    Clingo clingo = {.input = &input, .on_line = ground_read_line, .context = ground};
    strings_add(&clingo.arguments, "--output=intermediate");
    strings_add(&clingo.arguments, "--warn=none");
    VEC_EACH (const Setting, setting, &level->settings)
        if (string_starts(setting->key, "const "))
            VEC_PUSH(&clingo.arguments,
                     string_printf("--const=%s", setting->line + strlen("const ")));
    Outcome outcome = clingo_run(&clingo, job);
    if (outcome == OUTCOME_OK && strstr(text_string(&clingo.complaint), "ERROR"))
        outcome = OUTCOME_ERROR;
    if (outcome == OUTCOME_ERROR && !job->error.message[0])
        source_blame(source, text_string(&clingo.complaint), job);
    if (ground->too_large)
        outcome = job_outcome(
            job, job_give_up(job, "the ground program takes more memory than the limit of %d MiB",
                             LIMIT_UNPACKED_BYTES >> 20));
    if (outcome == OUTCOME_OK)
        name_symbols(ground);
    clingo_free(&clingo);
    text_free(&input);
    return outcome;
}

void ground_free(Ground *ground) {
    VEC_EACH (Symbol, symbol, &ground->symbols)
        free(symbol->text);
    VEC_FREE(&ground->symbols);
    VEC_FREE(&ground->rules);
    VEC_FREE(&ground->numbers);
    text_free(&ground->statements);
    text_free(&ground->objectives);
}

static void add_head(Addition *addition, int head) {
    if (head)
        text_printf(&addition->text, "%d 0 1 %d ", RULE, head);
    else
        text_printf(&addition->text, "%d 0 0 ", RULE);
}

void add_rule(Addition *addition, int head, const int *body, int count) {
    add_head(addition, head);
    text_printf(&addition->text, "0 %d", count);
    for (int i = 0; i < count; i++)
        text_printf(&addition->text, " %d", body[i]);
    text_add_char(&addition->text, '\n');
}

/* Where one literal is enough, or all are needed, plain rules serve the solver better. */
void add_weight_rule(Addition *addition, int head, int bound, const int *terms, int count) {
    int64_t total = 0;
    int lightest = INT32_MAX;
    for (int i = 0; i < count; i++) {
        total += terms[2 * i + 1];
        lightest = int_min(lightest, terms[2 * i + 1]);
    }
    if (bound <= 0)
        add_rule(addition, head, NULL, 0);
    for (int i = 0; bound > 0 && lightest >= bound && i < count; i++)
        add_rule(addition, head, &terms[2 * i], 1);
    if (bound <= 0 || lightest >= bound || total < bound)
        return;
    bool all = total - lightest < bound;
    add_head(addition, head);
    if (all)
        text_printf(&addition->text, "0 %d", count);
    else
        text_printf(&addition->text, "1 %d %d", bound, count);
    for (int i = 0; i < 2 * count; i += all ? 2 : 1)
        text_printf(&addition->text, " %d", terms[i]);
    text_add_char(&addition->text, '\n');
}
