#include "solver/kinds/asp/clingo3.h"

#include "solver/kinds/asp/clingo3_terms.h"
#include "src/base/geometry.h"
#include "src/base/limits.h"

#include <string.h>

/* Cuts the next part off `rest`, up to one of `stops`. */
static bool next_part(Slice *rest, const char *stops, Slice *part) {
    *rest = slice_trimmed(rest->text, rest->length);
    int length = term_length(rest->text, rest->length, stops);
    *part = slice_trimmed(rest->text, length);
    bool any = rest->length > 0;
    length = int_min(length + 1, rest->length);
    *rest = (Slice){rest->text + length, rest->length - length};
    return any;
}

static void add_slice(Text *out, Slice slice) {
    text_add_bytes(out, slice.text, (size_t)slice.length);
}

/* A list that is being written, and what stands between its items. */
typedef struct {
    Text *out;
    const char *separator;
    int count;
} List;

static void begin_item(List *list) {
    text_add(list->out, list->count++ ? list->separator : "");
}

/* `b : c(X;Y)` becomes `b, c(X), c(Y)`. */
static char *conditions_of(Slice rest) {
    Text text = {0};
    List list = {&text, ", ", 0};
    for (Slice condition; next_part(&rest, ":", &condition);) {
        StringList all = clingo3_unpool(condition);
        VEC_EACH (char *const, one, &all) {
            begin_item(&list);
            text_add(&text, *one);
        }
        strings_free(&all);
    }
    return text_take(&text);
}

/* A literal with its conditions, once for each member of its pools. */
static void add_conditional(List *list, Slice element) {
    Slice literal;
    next_part(&element, ":", &literal);
    char *conditions = conditions_of(element);
    StringList all = clingo3_unpool(literal);
    VEC_EACH (char *const, one, &all) {
        begin_item(list);
        text_printf(list->out, "%s%s%s", *one, *conditions ? " : " : "", conditions);
    }
    strings_free(&all);
    free(conditions);
}

/* How the elements `literal = weight @ priority : conditions` of an aggregate are written. */
typedef struct {
    bool in_head;
    bool is_set;  /* a literal counts once, however many ways its conditions hold */
    int priority; /* where an element gives none; 0 outside #minimize and #maximize */
} Manner;

/* Cuts off what follows `sign`, or gives nothing. */
static Slice cut_suffix(Slice *text, const char *sign) {
    Slice rest = *text;
    next_part(&rest, sign, text);
    return slice_trimmed(rest.text, rest.length);
}

/* clingo 5 adds up a set of tuples. So a multiset's tuple has the element's place and all its
 * variables, and a set's has the literal itself. */
static void add_tuple(List *list, Slice weighted, const char *conditions, Manner manner) {
    Slice priority = cut_suffix(&weighted, "@"), weight = cut_suffix(&weighted, "=");
    Text body = {0}, variables = {0};
    add_slice(&body, weighted);
    text_printf(&body, "%s%s", *conditions ? " : " : "", conditions);
    clingo3_list_variables(&body, &variables);
    Slice rest = slice_of(text_string(&body)), literal;
    next_part(&rest, ":", &literal);
    begin_item(list);
    add_slice(list->out, weight.length ? weight : slice_of("1"));
    if (priority.length)
        text_printf(list->out, "@%.*s", priority.length, priority.text);
    else if (manner.priority)
        text_printf(list->out, "@%d", manner.priority);
    bool negative = string_starts(literal.text, "not ");
    if (manner.is_set)
        text_printf(list->out, ",%d,%d,%.*s", manner.priority, negative,
                    literal.length - 4 * negative, literal.text + (negative ? 4 : 0));
    else
        text_printf(list->out, ",%d,%d%s", manner.priority, list->count, text_string(&variables));
    text_printf(list->out, " : %.*s%s%.*s", literal.length, literal.text,
                !rest.length     ? ""
                : manner.in_head ? " :"
                                 : ",",
                rest.length, rest.text);
    text_free(&body);
    text_free(&variables);
}

/* The weight may stand after the literal, or after the last condition. */
static void add_weighted(List *list, Slice element, Manner manner) {
    Slice literal, suffix = {"", 0};
    next_part(&element, ":", &literal);
    int mark = term_length(element.text, element.length, "=@");
    Slice before = slice_trimmed(element.text, mark);
    bool after_atom = mark < element.length && element.text[mark + 1] != '=' && before.length > 0 &&
                      before.text[before.length - 1] == ')';
    if (after_atom && term_length(literal.text, literal.length, "=@") == literal.length) {
        suffix = (Slice){element.text + mark, element.length - mark};
        element.length = mark;
    }
    char *conditions = conditions_of(element);
    StringList all = clingo3_unpool(literal);
    VEC_EACH (char *const, one, &all) {
        char *weighted = string_printf("%s%.*s", *one, suffix.length, suffix.text);
        add_tuple(list, slice_of(weighted), conditions, manner);
        free(weighted);
    }
    strings_free(&all);
    free(conditions);
}

/* `LOWER #function [ ELEMENTS ] UPPER`, where all but the brackets may be missing. A count of
 * literals is still written as it was. */
static void add_aggregate(Slice text, int open, Manner manner, Text *out) {
    int hash = term_length(text.text, open, "#");
    Slice function = slice_trimmed(text.text + hash, open - hash);
    Slice inside = {text.text + open + 1, text.length - open - 1};
    inside.length = term_length(inside.text, inside.length, "]}");
    manner.is_set = text.text[open] == '{';
    bool counts = manner.is_set && (function.length == 0 || slice_is(function, "#count"));
    text_add_bytes(out, text.text, (size_t)hash);
    if (!counts)
        add_slice(out, function.length ? function : slice_of(" #sum"));
    text_add(out, " { ");
    int after = int_min(text.length, open + inside.length + 2);
    List list = {out, "; ", 0};
    for (Slice element; next_part(&inside, ",", &element);) {
        if (counts)
            add_conditional(&list, element);
        else
            add_weighted(&list, element, manner);
    }
    text_printf(out, " }%.*s", text.length - after, text.text + after);
}

static void add_literal(List *list, Slice text, Manner manner) {
    int open = term_length(text.text, text.length, "{[");
    if (open < text.length) {
        begin_item(list);
        add_aggregate(text, open, manner, list->out);
    } else {
        add_conditional(list, text);
    }
}

/* A pool in a body is a conjunction. In a plain head it makes several rules, as it still does. */
static void add_rule(Slice head, Slice body, Text *out) {
    bool plain = term_length(head.text, head.length, "{[|:") == head.length;
    StringList heads = {0};
    if (plain)
        heads = clingo3_unpool(head);
    for (int i = 0; i < (plain ? heads.count : 1); i++) {
        text_add(out, i > 0 ? ". " : "");
        List list = {out, " | ", 0};
        Slice rest = plain ? slice_of(heads.items[i]) : head, part;
        bool aggregate = term_length(rest.text, rest.length, "{[") < rest.length;
        while (next_part(&rest, aggregate ? "" : "|", &part))
            add_literal(&list, part, (Manner){.in_head = true});
        text_add(out, body.text ? " :- " : "");
        list = (List){out, "; ", 0};
        for (rest = body; body.text && next_part(&rest, ",", &part);)
            add_literal(&list, part, (Manner){0});
    }
    strings_free(&heads);
}

/* `#show p(X) : q(X)` was a filter on atoms, and is now a term with a condition. */
static void add_show(Slice what, Text *out) {
    List list = {out, ". ", 0};
    for (Slice item, atom; next_part(&what, ",", &item);) {
        begin_item(&list);
        next_part(&item, ":", &atom);
        text_printf(out, "#show %.*s", atom.length, atom.text);
        if (term_length(atom.text, atom.length, "/") < atom.length)
            continue;
        char *conditions = conditions_of(item);
        text_printf(out, " : %.*s%s%s", atom.length, atom.text, *conditions ? ", " : "",
                    conditions);
        free(conditions);
    }
}

typedef struct {
    bool hides_all; /* without a bare #hide, everything is shown whatever #show says */
    int objectives; /* a later one weighs more than an earlier */
} Translation;

static bool is_bare_hide(Slice statement) {
    return slice_is(slice_trimmed(statement.text, statement.length), "#hide");
}

static int find_neck(Slice statement) {
    int at = term_length(statement.text, statement.length, ":");
    while (at < statement.length && statement.text[at + 1] != '-')
        at += 1 + term_length(statement.text + at + 1, statement.length - at - 1, ":");
    return at;
}

static void add_statement(Translation *translation, Slice text, Text *out) {
    Slice word = {text.text, term_length(text.text, text.length, " \t{[(")};
    Slice rest = slice_trimmed(word.text + word.length, text.length - word.length);
    int neck = find_neck(text), open = term_length(text.text, text.length, "{[");
    size_t before = out->length;
    if (slice_is(word, "#hide") || slice_is(word, "#show")) {
        if (is_bare_hide(text))
            text_add(out, "#show");
        else if (slice_is(word, "#show") && translation->hides_all)
            add_show(rest, out);
    } else if ((slice_is(word, "#minimize") || slice_is(word, "#maximize")) && open < text.length) {
        add_aggregate(text, open, (Manner){.priority = ++translation->objectives}, out);
    } else if (*text.text == '#' && (open == text.length || slice_is(word, "#compute"))) {
        add_slice(out, text);
    } else {
        add_rule(slice_trimmed(text.text, neck),
                 neck < text.length ? (Slice){text.text + neck + 2, text.length - neck - 2}
                                    : (Slice){0},
                 out);
    }
    text_add(out, out->length > before ? ". " : "");
}

static Slice statement_at(const char *at) {
    return (Slice){at, statement_length(at)};
}

char *clingo3_translate(const char *program) {
    Translation translation = {0};
    for (const char *at = program; *at; at += statement_length(at), at += *at != '\0')
        translation.hides_all |= is_bare_hide(statement_at(at));
    Text out = {0}, line = {0};
    for (const char *at = program; *at;) {
        size_t indent = strspn(at, " \t\n");
        text_add_bytes(&out, at, indent);
        Slice statement = statement_at(at += indent);
        if (!at[statement.length] || out.length > LIMIT_INPUT_BYTES) {
            text_add(&out, at[statement.length] ? "#too_large_to_translate" : at);
            break;
        }
        text_clear(&line);
        clingo3_respell(statement, &line);
        add_statement(&translation, slice_trimmed(text_string(&line), (int)line.length), &out);
        for (; at <= statement.text + statement.length; at++)
            text_add(&out, *at == '\n' ? "\n" : "");
    }
    text_free(&line);
    return text_take(&out);
}
