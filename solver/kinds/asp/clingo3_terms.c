#include "solver/kinds/asp/clingo3_terms.h"

#include "src/base/geometry.h"
#include "src/base/limits.h"

#include <ctype.h>
#include <string.h>

enum { UNPOOLED_BYTES_MAX = 1 << 18 }; /* for one literal; past that it is left as it is */

static bool is_word_character(char c) {
    return isalnum((unsigned char)c) || c == '_' || c == '\'';
}

/* A string, a word with or without a #, or one character. */
static Slice token_at(const char *at) {
    int length = int_max(1, string_length(at));
    while ((*at == '#' || is_word_character(*at)) && is_word_character(at[length]))
        length++;
    return (Slice){at, length};
}

static const char *operator_for(Slice token) {
    return slice_is(token, "#mod")   ? "\\"
           : slice_is(token, "#div") ? "/"
           : slice_is(token, "#pow") ? "**"
                                     : NULL;
}

/* The brackets that follow a word, or nothing. */
static Slice brackets_after(Slice word, const char *end) {
    const char *open = word.text + word.length;
    open += strspn(open, " \t\n");
    if (open >= end || *open != '(')
        return (Slice){0};
    int inner = term_length(open + 1, (int)(end - open - 1), ")");
    return open + 1 + inner < end ? (Slice){open, inner + 2} : (Slice){0};
}

static void respell(Slice text, int depth, Text *out);

/* #abs(X) and #mod(X,Y) and their like. Returns where the call ends, or NULL if this is none. */
static const char *respell_call(Slice word, const char *end, int depth, Text *out) {
    bool absolute = slice_is(word, "#abs");
    Slice brackets = absolute || operator_for(word) ? brackets_after(word, end) : (Slice){0};
    Atom call = brackets.text ? atom_split(brackets) : (Atom){0};
    if (call.arity != (absolute ? 1 : 2) || depth == LIMIT_NESTING)
        return NULL;
    text_add(out, absolute ? "|" : "((");
    respell(call.args[0], depth + 1, out);
    if (!absolute) {
        text_printf(out, ")%s(", operator_for(word));
        respell(call.args[1], depth + 1, out);
    }
    text_add(out, absolute ? "|" : "))");
    return brackets.text + brackets.length;
}

static void respell(Slice text, int depth, Text *out) {
    for (const char *at = text.text, *end = at + text.length; at < end;) {
        Slice token = token_at(at);
        const char *after_call = respell_call(token, end, depth, out);
        if (!after_call && operator_for(token))
            text_add(out, operator_for(token));
        else if (*at == '\n' || string_starts(at, ":="))
            text_add_char(out, ' ');
        else if (!after_call)
            text_add_bytes(out, at, (size_t)token.length);
        at = after_call ? after_call : at + token.length;
    }
}

void clingo3_respell(Slice statement, Text *out) {
    respell(statement, 0, out);
}

/* The alternatives of the pool whose first semicolon is at `semicolon`: all that is in its brackets
 * for ;; and otherwise one argument. */
static Slice pool_around(const char *literal, const char *semicolon) {
    const char *stops = semicolon[1] == ';' ? ")" : ",)", *first = NULL;
    for (const char *at = literal; at < semicolon; at += token_at(at).length) {
        bool opens = *at == '(' || (*at == ',' && stops[0] == ',');
        if (opens && at + 1 + term_length(at + 1, (int)(semicolon - at), stops) > semicolon)
            first = at + 1;
    }
    return first ? (Slice){first, term_length(first, (int)strlen(first), stops)} : (Slice){0};
}

/* A ;; is taken before any single one, since it binds more loosely. */
static const char *first_semicolon(const char *literal) {
    const char *single = NULL;
    for (const char *at = literal; *at; at += token_at(at).length) {
        if (string_starts(at, ";;"))
            return at;
        single = !single && *at == ';' ? at : single;
    }
    return single;
}

static void unpool(const char *literal, int depth, StringList *all, int *room) {
    const char *semicolon = depth<LIMIT_NESTING && * room> 0 ? first_semicolon(literal) : NULL;
    Slice pool = semicolon ? pool_around(literal, semicolon) : (Slice){0};
    if (!pool.text) {
        strings_add(all, literal);
        *room -= (int)strlen(literal);
        return;
    }
    const char *end = pool.text + pool.length;
    int width = semicolon[1] == ';' ? 2 : 1;
    for (const char *at = pool.text, *stop; at<end && * room> 0; at = stop + width) {
        stop = at + term_length(at, (int)(end - at), ";");
        while (width == 2 && stop < end && stop[1] != ';')
            stop += 1 + term_length(stop + 1, (int)(end - stop - 1), ";");
        char *one = string_printf("%.*s%.*s%s", (int)(pool.text - literal), literal,
                                  (int)(stop - at), at, end);
        unpool(one, depth + 1, all, room);
        free(one);
    }
}

StringList clingo3_unpool(Slice literal) {
    StringList all = {0};
    char *text = string_printf("%.*s", literal.length, literal.text);
    int room = UNPOOLED_BYTES_MAX;
    unpool(text, 0, &all, &room);
    if (room <= 0 && first_semicolon(text)) {
        strings_free(&all);
        strings_add(&all, "#pool_too_large_to_translate");
    }
    free(text);
    return all;
}

void clingo3_list_variables(Text *text, Text *out) {
    Text named = {0};
    bool negative = false;
    for (const char *at = text_string(text); *at; at += token_at(at).length) {
        Slice token = token_at(at);
        size_t start = named.length;
        negative = slice_is(token, "not") || (negative && *at != ':');
        if (slice_is(token, "_") && !negative)
            text_printf(&named, "Any'%zu", start);
        else
            text_add_bytes(&named, at, (size_t)token.length);
        if (isupper((unsigned char)named.data[start + strspn(named.data + start, "_")]))
            text_printf(out, ",%s", named.data + start);
    }
    text_free(text);
    *text = named;
}
