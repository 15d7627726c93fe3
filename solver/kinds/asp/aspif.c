#include "solver/kinds/asp/aspif.h"

#include "src/base/geometry.h"

enum { NORMAL_BODY, WEIGHT_BODY };

/* A program has millions of numbers, and printf would take longer over them than clingo does. */
static void add_numbers(Addition *addition, const int *numbers, int count) {
    for (int i = 0; i < count; i++) {
        char digits[16], *end = digits + sizeof digits, *at = end;
        int64_t rest = llabs(numbers[i]);
        *--at = ' ';
        do
            *--at = (char)('0' + rest % 10);
        while (rest /= 10);
        if (numbers[i] < 0)
            *--at = '-';
        text_add_bytes(&addition->text, at, (size_t)(end - at));
    }
}

static void end_statement(Addition *addition) {
    addition->text.data[addition->text.length - 1] = '\n';
}

static void add_head(Addition *addition, bool choice, const int *heads, int count) {
    add_numbers(addition, BODY(ASPIF_RULE, choice, count));
    add_numbers(addition, heads, count);
}

void add_rule(Addition *addition, int head, const int *body, int count) {
    add_head(addition, false, &head, head != 0);
    add_numbers(addition, BODY(NORMAL_BODY, count));
    add_numbers(addition, body, count);
    end_statement(addition);
}

static int64_t weigh(const int *terms, int count, int *lightest) {
    int64_t total = 0;
    *lightest = INT32_MAX;
    for (int i = 0; i < count; i++) {
        total += terms[2 * i + 1];
        *lightest = int_min(*lightest, terms[2 * i + 1]);
    }
    return total;
}

/* Where all the literals are needed, a plain body serves the solver better. */
void add_any_rule(Addition *addition, bool choice, const int *heads, int head_count, int bound,
                  const int *terms, int count) {
    int lightest = 0;
    int64_t total = weigh(terms, count, &lightest);
    if (total < bound)
        return;
    add_head(addition, choice, heads, head_count);
    if (total - lightest < bound) {
        add_numbers(addition, BODY(NORMAL_BODY, count));
        for (int i = 0; i < 2 * count; i += 2)
            add_numbers(addition, &terms[i], 1);
    } else {
        add_numbers(addition, BODY(WEIGHT_BODY, bound, count));
        add_numbers(addition, terms, 2 * count);
    }
    end_statement(addition);
}

/* So do several rules, where any one literal is enough. */
void add_weight_rule(Addition *addition, int head, int bound, const int *terms, int count) {
    int lightest = 0;
    weigh(terms, count, &lightest);
    if (bound <= 0)
        add_rule(addition, head, NULL, 0);
    else if (lightest < bound)
        add_any_rule(addition, false, &head, head != 0, bound, terms, count);
    else
        for (int i = 0; i < 2 * count; i += 2)
            add_rule(addition, head, &terms[i], 1);
}

void add_minimize(Addition *addition, int priority, const int *terms, int count) {
    add_numbers(addition, BODY(ASPIF_MINIMIZE, priority, count));
    add_numbers(addition, terms, 2 * count);
    end_statement(addition);
}

void add_disjunction(Addition *addition, int one, int other) {
    add_any_rule(addition, false, BODY(one, other), 0, NULL, 0);
}

void add_projection(Addition *addition, int atom) {
    add_numbers(addition, BODY(ASPIF_PROJECT, 1, atom));
    end_statement(addition);
}

void add_preference(Addition *addition, int atom) {
    enum { MAKE_TRUE = 4, LEVEL = INT16_MAX, PRIORITY = INT16_MAX, CONDITIONS = 0 };
    add_numbers(addition, BODY(ASPIF_HEURISTIC, MAKE_TRUE, atom, LEVEL, PRIORITY, CONDITIONS));
    end_statement(addition);
}

void add_output(Addition *addition, int atom) {
    int digits = 1;
    for (int rest = atom; rest >= 10; rest /= 10)
        digits++;
    add_numbers(addition, BODY(ASPIF_OUTPUT, digits, atom, 1, atom));
    end_statement(addition);
}
