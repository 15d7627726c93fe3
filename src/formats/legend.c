#include "src/formats/legend.h"

#include "src/base/file.h"
#include "src/bundle.h"
#include "src/formats/decode.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

const char *const SUBJECT_NAMES[SUBJECTS] = {"layer",  "property", "class",
                                             "object", "gid",      "value"};

static char lower(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

bool legend_matches(const char *pattern, const char *text) {
    const char *after_star = NULL, *resume = NULL;
    while (*text) {
        const char *literal = pattern + (*pattern == '\\' && pattern[1]);
        if (*pattern == '*') {
            after_star = ++pattern;
            resume = text;
        } else if (lower(*literal) == lower(*text)) {
            pattern = literal + 1;
            text++;
        } else if (after_star) {
            pattern = after_star;
            text = ++resume;
        } else {
            return false;
        }
    }
    return !pattern[strspn(pattern, "*")];
}

void legend_add_pattern(Text *out, const char *text) {
    const char *quote = !*text || strpbrk(text, " =/'\"") ? "\"" : "";
    text_add(out, quote);
    for (const char *at = text, *end = text + strlen(text); at < end;) {
        Glyph glyph = utf8_next(&at, end);
        if (glyph == '*' || glyph == '\\' || glyph == '"')
            text_add_char(out, '\\');
        text_add_glyph(out, glyph == GLYPH_INVALID || glyph_is_control(glyph) ? '*' : glyph);
    }
    text_add(out, quote);
}

/* The words of a line, with their quotes gone. A property's first word is cut at its `=`. */
typedef struct {
    StringList words;
    IntList columns;
    int equals; /* where in the first word, or -1 */
} Tokens;

static bool scan_word(const char **cursor, Tokens *tokens, Job *job) {
    Text word = {0};
    const char *at = *cursor;
    char quote = 0;
    for (; *at && (quote || (*at != ' ' && *at != '\t')); at++) {
        bool may_open = at == *cursor || at[-1] == '=';
        if (quote ? *at == quote : may_open && (*at == '"' || *at == '\'')) {
            quote = (char)(quote ? 0 : *at);
            continue;
        }
        if (*at == '=' && !quote && tokens->equals < 0 && tokens->words.count == 0)
            tokens->equals = (int)word.length;
        if (*at == '\\' && at[1])
            text_add_char(&word, *at++);
        text_add_char(&word, *at);
    }
    strings_add(&tokens->words, text_string(&word));
    text_free(&word);
    *cursor = at;
    return !quote || job_fail(job, "the closing quote is missing");
}

static bool scan_words(const char *line, const char *at, Tokens *tokens, Job *job) {
    for (at += strspn(at, " \t"); *at && !string_starts(at, "//"); at += strspn(at, " \t")) {
        VEC_PUSH(&tokens->columns, (int)(at - line) + 1);
        if (!scan_word(&at, tokens, job))
            return false;
    }
    return true;
}

/* Unlike other ranges, one of values may reach below zero. */
static bool parse_values(const char *word, Range *range, Job *job) {
    Text plain = {0};
    const char *dots = strstr(word, "..");
    bool low = word[0] == '-', high = dots ? dots[2] == '-' : low;
    int min = NUMBER_MAX, max = RANGE_OPEN;
    text_add_bytes(&plain, word + low, (dots ? (size_t)(dots - word) : strlen(word)) - low);
    bool valid = (dots == word && dots[2]) || parse_number(plain.data, &min, job);
    if (!dots)
        max = min;
    else if (dots[2])
        valid = valid && parse_number(dots + 2 + high, &max, job);
    text_free(&plain);
    *range = (Range){low || dots == word ? -min : min, high ? -max : max};
    return (valid && range->min <= range->max) || parse_range(word, range, job);
}

static bool parse_line(const Tokens *tokens, LegendLine *line, Job *job) {
    static const char *const FORMS[] = {"TEXT", "KEY[=TEXT]", "TEXT", "TEXT", "RANGE", "RANGE"};
    if (tokens->words.count != 2)
        return job_fail(
            job, "expected `%s %s NAME`%s", SUBJECT_NAMES[line->subject], FORMS[line->subject],
            tokens->words.count > 2 && line->subject < BY_GID ? "; put a text with spaces in quotes"
                                                              : "");
    const char *what = tokens->words.items[0], *name = tokens->words.items[1];
    if (!tile_name_check(name, job))
        return false;
    snprintf(line->name, sizeof line->name, "%s", name);
    if (line->subject >= BY_GID)
        return (line->subject == BY_GID ? parse_range : parse_values)(what, &line->ids, job);
    if (line->subject != BY_PROPERTY) {
        line->text = mem_string(what);
    } else if (tokens->equals < 0) {
        line->key = mem_string(what);
    } else {
        line->key = string_printf("%.*s", tokens->equals, what);
        line->text = mem_string(what + tokens->equals + 1);
    }
    return true;
}

static bool read_line(char *text, int number, OuterLines *header, Legend *legend, Job *job) {
    const char *first = text + strspn(text, " \t");
    size_t length = strcspn(first, " \t");
    LegendLine line = {.number = number};
    while (line.subject < SUBJECTS && (strlen(SUBJECT_NAMES[line.subject]) != length ||
                                       !string_starts(first, SUBJECT_NAMES[line.subject])))
        line.subject++;
    if (line.subject == SUBJECTS) {
        cut_comment(text);
        if (*first)
            outer_lines_add(header, text, legend->file, number);
        return true;
    }
    Tokens tokens = {.equals = -1};
    bool read = scan_words(text, first + length, &tokens, job) && parse_line(&tokens, &line, job);
    if (read)
        VEC_PUSH(&legend->lines, line);
    else
        job->error.column = tokens.columns.count ? tokens.columns.items[0] : 1;
    strings_free(&tokens.words);
    VEC_FREE(&tokens.columns);
    return read;
}

bool legend_fetch(const char *name, Text *text, Job *job) {
    const Bundled *bundled = bundle_find("legends", name);
    if (bundled) {
        text_add(text, bundled->text);
        return true;
    }
    Text bytes = {0};
    if (access(name, F_OK) != 0) {
        bundle_list("legends", &bytes);
        job_set_error(job, "no such legend file; the bundled legends are %s", text_string(&bytes));
        text_free(&bytes);
        return false;
    }
    bool read = file_read(name, &bytes, job) && decode_text(&bytes, text, job);
    text_free(&bytes);
    return read;
}

bool legend_read(const char *name, OuterLines *header, Legend *legend, Job *job) {
    Text text = {0};
    bool read = legend_fetch(name, &text, job);
    char *rest = text.data;
    int number = 0;
    legend->file = mem_string(name);
    for (char *line; read && (line = string_next_line(&rest));)
        read = read_line(line, ++number, header, legend, job);
    if (!read)
        job_locate(job, name, number, 0);
    text_free(&text);
    return read;
}

Legend legend_copy(const Legend *legend) {
    Legend copy = {.file = mem_string(legend->file)};
    VEC_COPY(&copy.lines, &legend->lines);
    VEC_EACH (LegendLine, line, &copy.lines) {
        line->key = mem_string(line->key);
        line->text = mem_string(line->text);
    }
    return copy;
}

void legend_free(Legend *legend) {
    VEC_EACH (LegendLine, line, &legend->lines) {
        free(line->key);
        free(line->text);
    }
    VEC_FREE(&legend->lines);
    free(legend->file);
    legend->file = NULL;
}

bool legend_speaks_of(const Legend *legend, Subject subject) {
    VEC_EACH (const LegendLine, line, &legend->lines)
        if (line->subject == subject)
            return true;
    return false;
}
