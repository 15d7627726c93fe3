#include "src/formats/terms.h"

#include "src/base/geometry.h"
#include "src/base/limits.h"

#include <ctype.h>
#include <string.h>

Slice slice_of(const char *string) {
    return (Slice){string, (int)strlen(string)};
}

bool slice_is(Slice slice, const char *string) {
    return slice.length == (int)strlen(string) && memcmp(slice.text, string, strlen(string)) == 0;
}

Slice slice_trimmed(const char *text, int length) {
    for (; length > 0 && isspace((unsigned char)*text); length--)
        text++;
    while (length > 0 && isspace((unsigned char)text[length - 1]))
        length--;
    return (Slice){text, length};
}

static int nesting_of(char c) {
    return (c == '(' || c == '{' || c == '[') - (c == ')' || c == '}' || c == ']');
}

int term_length(const char *text, int most, const char *stops) {
    int depth = 0, at = 0;
    for (bool quoted = false; at < most; at++) {
        if (quoted && text[at] == '\\')
            at++;
        else if (text[at] == '"')
            quoted = !quoted;
        else if (!quoted && depth == 0 && strchr(stops, text[at]))
            break;
        else if (!quoted)
            depth += nesting_of(text[at]);
    }
    return int_min(at, most);
}

bool term_next_argument(Slice term, Slice *argument) {
    const char *end = term.text + term.length - 1;
    const char *at = argument->text ? argument->text + argument->length + 1
                                    : term.text + term_length(term.text, term.length, "(") + 1;
    if (at >= end)
        return false;
    *argument = (Slice){at, term_length(at, (int)(end - at), ",")};
    return true;
}

Atom atom_split(Slice term) {
    term = slice_trimmed(term.text, term.length);
    int open = term_length(term.text, term.length, "(");
    Atom atom = {.name = slice_trimmed(term.text, open)};
    if (open == term.length || term.text[term.length - 1] != ')')
        return (Atom){.name = term};
    for (Slice argument = {0}; term_next_argument(term, &argument); atom.arity++)
        if (atom.arity < ATOM_ARGS_MAX)
            atom.args[atom.arity] = slice_trimmed(argument.text, argument.length);
    return atom;
}

bool atom_is(const Atom *atom, const char *name, int arity) {
    return atom->arity == arity && slice_is(atom->name, name);
}

int statement_length(const char *text) {
    int at = 0;
    while (text[at] && (text[at] != '.' || text[at + 1] == '.'))
        at += text[at] == '.' ? 2 : int_max(1, string_length(text + at));
    return at;
}

bool term_number(Slice term, int *number) {
    bool negative = term.length > 0 && term.text[0] == '-';
    int64_t value = 0;
    for (int at = negative; at < term.length; at++) {
        if (!isdigit((unsigned char)term.text[at]) || value > INT32_MAX)
            return false;
        value = 10 * value + (term.text[at] - '0');
    }
    *number = (int)(negative ? -value : value);
    return term.length > negative && value <= (int64_t)INT32_MAX + negative;
}

static bool is_string(Slice term) {
    return term.length >= 2 && term.text[0] == '"';
}

static int compare_text(Slice a, Slice b) {
    int order = memcmp(a.text, b.text, (size_t)int_min(a.length, b.length));
    return order ? order : a.length - b.length;
}

static int compare_within(Slice a, Slice b, int depth) {
    int first = 0, second = 0;
    bool a_number = term_number(a, &first), b_number = term_number(b, &second);
    if (a_number || b_number)
        return a_number && b_number ? (first > second) - (first < second) : b_number - a_number;
    Atom left = atom_split(a), right = atom_split(b);
    if (left.arity != right.arity)
        return left.arity - right.arity;
    if (is_string(a) != is_string(b))
        return is_string(a) - is_string(b);
    if (left.arity == 0 || depth == LIMIT_NESTING)
        return compare_text(a, b);
    int order = compare_text(left.name, right.name);
    for (Slice x = {0}, y = {0}; !order && term_next_argument(a, &x) && term_next_argument(b, &y);)
        order = compare_within(x, y, depth + 1);
    return order;
}

int term_compare(Slice a, Slice b) {
    return compare_within(a, b, 0);
}

static void add_words_within(Slice term, int depth, Text *out) {
    bool quoted = is_string(term);
    if (depth < LIMIT_NESTING && term.length > 5 && string_starts(term.text, "join(")) {
        for (Slice part = {0}; term_next_argument(term, &part);)
            add_words_within(part, depth + 1, out);
        return;
    }
    for (int at = quoted; at < term.length - quoted; at++) {
        bool escaped = quoted && term.text[at] == '\\';
        at += escaped;
        text_add_char(out, (char)(escaped && term.text[at] == 'n' ? ' ' : term.text[at]));
    }
}

void term_add_words(Slice term, Text *out) {
    Text words = {0};
    add_words_within(term, 0, &words);
    text_add_printable(out, text_string(&words));
    text_free(&words);
}

/* 0 where none begins, and -1 if it is never closed. Block comments nest, and a % within one hides
 * the rest of its line. */
static int comment_length(const char *text) {
    if (*text != '%' && (*text != '#' || text[1] != '!'))
        return 0;
    const char *at = text;
    int depth = 0;
    do {
        int change = (at[0] == '%' && at[1] == '*') - (at[0] == '*' && at[1] == '%');
        depth += change;
        at += change ? 2 : *at == '%' || depth == 0 ? strcspn(at, "\n") : 1;
    } while (depth > 0 && *at);
    return depth > 0 ? -1 : (int)(at - text);
}

const char *comments_blank(char *text) {
    for (char *at = text; *at;) {
        int length = comment_length(at);
        if (length < 0)
            return at;
        if (length == 0)
            at += int_max(1, string_length(at));
        for (; length > 0; length--, at++)
            *at = *at == '\n' ? '\n' : ' ';
    }
    return NULL;
}

int string_length(const char *text) {
    if (*text != '"')
        return 0;
    int length = 1;
    for (; text[length] && !strchr("\"\n", text[length]); length++)
        if (text[length] == '\\' && (!text[++length] || !strchr("\"\\n", text[length])))
            return 0;
    return text[length] == '"' ? length + 1 : 0;
}
