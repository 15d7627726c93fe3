#include "solver/kinds/asp/complaint.h"

#include <ctype.h>
#include <string.h>

enum { MESSAGE_MAX = 600, WARNINGS_MAX = 5 };

static const char HINT[] = ". This looks like the syntax of clingo 3. For clingo 4 and 5: drop "
                           "#hide, write out #domain as "
                           "literals in each body, write `a : b, c` for `a : b : c`, part elements "
                           "with `;`, write |X| for "
                           "#abs(X), and `#minimize { W,X : p(X) }` for `#minimize [ p(X)=W ]`";

/* "-:LINE:COLUMN-END: SEVERITY: WORDS", up to an empty line. */
typedef struct {
    const char *file; /* NULL if it is about no line of the user's */
    int line, column;
    bool is_error;
    Text words;
} Message;

static const char *after_colon(const char *at) {
    const char *colon = strstr(at, ": ");
    return colon && colon < at + strcspn(at, "\n") ? colon + 2 : at;
}

/* Reads the message at `*at` and steps past it. */
static Message next_message(const char **at, const Source *source) {
    Message message = {0};
    const char *rest = *at, *end = strstr(rest, "\n\n");
    *at = end = end ? end + 2 : rest + strlen(rest);
    if (string_starts(rest, "-:")) {
        char *after = NULL;
        message.line = (int)strtol(rest + 2, &after, 10);
        message.column = *after ? (int)strtol(after + 1, NULL, 10) : 0;
        message.file = source_locate(source, &message.line);
    }
    rest = string_starts(rest, "***") ? rest : after_colon(rest);
    message.is_error = string_starts(rest, "error") || string_starts(rest, "*** ERROR");
    Text *words = &message.words;
    for (rest = after_colon(rest); rest < end && words->length < MESSAGE_MAX; rest++) {
        if (string_starts(rest, "\n-:")) /* a note's own place */
            rest = after_colon(rest + 1) - 1;
        if (!isspace((unsigned char)*rest))
            text_printf(words, "%s%c", words->length && isspace((unsigned char)rest[-1]) ? " " : "",
                        *rest);
    }
    return message;
}

static bool looks_dated(const char *text, const char *complaint) {
    static const char *const SIGNS[] = {"#hide",       "#domain",     "#abs",
                                        "#compute",    "#minimize [", "#minimize[",
                                        "#maximize [", "#maximize[",  ":="};
    bool dated = strstr(complaint, "unexpected :,") || strstr(complaint, "unexpected [");
    for (int i = 0; i < LENGTH(SIGNS); i++)
        dated |= strstr(text, SIGNS[i]) != NULL;
    return dated;
}

bool complaint_blame(const char *complaint, const Source *source, Job *job) {
    bool dated = looks_dated(text_string(&source->text), complaint), found = false;
    job_set_error(job, "clingo: %.*s", MESSAGE_MAX, complaint);
    for (const char *at = complaint; *at && !found;) {
        Message message = next_message(&at, source);
        found = message.is_error;
        if (found)
            job_set_error(job, "clingo: %s%s", text_string(&message.words), dated ? HINT : "");
        if (found && message.file)
            job_locate(job, message.file, message.line, message.column);
        text_free(&message.words);
    }
    return dated;
}

void complaint_warn(const char *complaint, const Source *source, Job *job) {
    int before = job->notes.count;
    for (const char *at = complaint; *at;) {
        Message message = next_message(&at, source);
        if (message.file && job->notes.count - before < WARNINGS_MAX)
            job_note(job, "%s:%d:%d: clingo warns: %s", message.file, message.line, message.column,
                     text_string(&message.words));
        else if (message.file)
            job_note(job, "clingo has more warnings than these");
        text_free(&message.words);
    }
}
