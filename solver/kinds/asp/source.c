#include "solver/kinds/asp/source.h"

#include "src/base/file.h"
#include "src/bundle.h"
#include "src/formats/decode.h"

#include <ctype.h>
#include <limits.h>
#include <string.h>

typedef struct {
    Source *source;
    const char *file, *folder;
    const char *at, *line_start;
    int line, depth;
    Job *job;
} Scanner;

static bool add_file(Source *source, const char *path, const char *folder, int depth, Job *job);

/* Each file begins in the base part of the program, as it would for clingo. */
static void begin_excerpt(Scanner *scanner) {
    Source *source = scanner->source;
    text_add(&source->text, "\n#program base.\n");
    source->lines += 2;
    VEC_PUSH(&source->excerpts,
             (Excerpt){source->lines + 1, scanner->line, mem_string(scanner->file)});
}

/* Blanked text keeps its lines and columns. */
static void pass(Scanner *scanner, size_t count, bool blank) {
    for (; count > 0 && *scanner->at; count--, scanner->at++) {
        bool newline = *scanner->at == '\n';
        text_add_char(&scanner->source->text, (char)(blank && !newline ? ' ' : *scanner->at));
        scanner->line += newline;
        scanner->source->lines += newline;
        scanner->line_start = newline ? scanner->at + 1 : scanner->line_start;
    }
}

static bool fail_here(const Scanner *scanner) {
    job_locate(scanner->job, scanner->file, scanner->line,
               (int)(scanner->at - scanner->line_start) + 1);
    return false;
}

static bool pass_comment(Scanner *scanner) {
    int depth = 0;
    const char *start = scanner->at;
    do {
        int change =
            string_starts(scanner->at, "%*") - (depth > 0 && string_starts(scanner->at, "*%"));
        bool to_line_end = !change && (*scanner->at == '%' || string_starts(scanner->at, "#!"));
        depth += change;
        if (change || depth > 0 || to_line_end)
            pass(scanner, change ? 2 : to_line_end ? strcspn(scanner->at, "\n") : 1, true);
    } while (depth > 0 && *scanner->at);
    return scanner->at > start;
}

static void pass_space(Scanner *scanner) {
    do
        pass(scanner, strspn(scanner->at, " \t\n"), true);
    while (pass_comment(scanner));
}

/* The length of the string that begins here, or 0 if it is not one that clingo takes. */
static size_t string_length(const char *at) {
    size_t length = 1;
    for (; at[length] && !strchr("\"\n", at[length]); length++)
        if (at[length] == '\\' && (!at[++length] || !strchr("\"\\n", at[length])))
            return 0;
    return at[0] == '"' && at[length] == '"' ? length + 1 : 0;
}

static bool is_inside(const char *folder, const char *path) {
    return folder && string_starts(path, folder) &&
           (path[strlen(folder)] == '/' || string_is(folder, "/"));
}

static bool follow_include(Scanner *scanner) {
    pass(scanner, strlen("include"), true);
    pass_space(scanner);
    size_t length = *scanner->at ? string_length(scanner->at) : 0;
    if (length == 0)
        return job_fail(
            scanner->job,
            "#include is refused unless it names a file, in quotes, in the program's folder");
    char *name = string_printf("%.*s", (int)length - 2, scanner->at + 1),
         *path = path_beside(scanner->file, name);
    char real[PATH_MAX];
    bool allowed = realpath(path, real) && is_inside(scanner->folder, real);
    if (!allowed)
        job_set_error(
            scanner->job,
            "#include \"%.100s\" is refused: there is no such file inside the program's folder",
            name);
    if (allowed) {
        pass(scanner, length, true);
        pass_space(scanner);
        allowed = *scanner->at == '.' ||
                  job_fail(scanner->job, "expected a full stop after the #include");
    }
    if (allowed) {
        pass(scanner, 1, true);
        allowed =
            add_file(scanner->source, path, scanner->folder, scanner->depth + 1, scanner->job);
        begin_excerpt(scanner);
    }
    free(name);
    free(path);
    return allowed;
}

/* The word after a # is looked for past any spaces and comments, which is more than clingo does. */
static bool pass_directive(Scanner *scanner) {
    size_t mark = scanner->source->text.length;
    pass(scanner, 1, false);
    pass_space(scanner);
    if (string_starts(scanner->at, "script"))
        return job_fail(scanner->job, "#script is refused: opening a level never runs code");
    if (!string_starts(scanner->at, "include"))
        return true;
    scanner->source->text.data[mark] = ' ';
    return follow_include(scanner);
}

static bool scan(Scanner *scanner) {
    begin_excerpt(scanner);
    bool sound = true;
    while (sound && *scanner->at) {
        if (pass_comment(scanner))
            continue;
        size_t length = *scanner->at == '"' ? string_length(scanner->at) : 1;
        if (*scanner->at == '#')
            sound = pass_directive(scanner);
        else if (length == 0)
            sound = job_fail(
                scanner->job,
                "this string is not closed, or has an escape other than \\\", \\\\ and \\n");
        else
            pass(scanner, length, false);
    }
    return sound || fail_here(scanner);
}

static bool add_file(Source *source, const char *path, const char *folder, int depth, Job *job) {
    char real[PATH_MAX];
    const char *identity = realpath(path, real) ? real : path;
    VEC_EACH (char *, earlier, &source->included)
        if (string_is(*earlier, identity))
            return true;
    strings_add(&source->included, identity);
    if (depth > LIMIT_NESTING)
        return job_fail(job, "includes are nested deeper than the limit of %d", LIMIT_NESTING);
    Text bytes = {0}, text = {0};
    bool added = file_read_regular(path, &bytes, job) && decode_text(&bytes, &text, job) &&
                 (source->text.length + text.length <= LIMIT_INPUT_BYTES ||
                  job_fail(job, "the program is larger than the limit of %d MiB",
                           LIMIT_INPUT_BYTES >> 20)) &&
                 scan(&(Scanner){source, path, folder, text.data, text.data, 1, depth, job});
    if (!added)
        job_locate(job, path, 0, 0);
    text_free(&bytes);
    text_free(&text);
    return added;
}

bool source_add(Source *source, const char *file, const char *folder, const char *text, Job *job) {
    return scan(&(Scanner){source, file, folder, text, text, 1, 0, job});
}

bool source_read(const Level *level, Source *source, Job *job) {
    VEC_EACH (const Setting, setting, &level->settings) {
        if (!string_starts(setting->key, "space "))
            continue;
        const char *name = setting->line + strlen("space ");
        const Bundled *bundled = bundle_find("spaces", name);
        char *folder = string_printf("%.*s", int_max(1, (int)(path_name(name) - name) - 1), name);
        bool added = bundled ? source_add(source, name, NULL, bundled->text, job)
                             : add_file(source, name, folder, 0, job);
        free(folder);
        if (!added)
            return false;
    }
    Text names = {0};
    bundle_list("spaces", &names);
    if (source->excerpts.count == 0)
        job_set_error(job, "the asp kind needs a space: a FILE.lp, or one of %s",
                      text_string(&names));
    text_free(&names);
    return source->excerpts.count > 0;
}

void source_free(Source *source) {
    text_free(&source->text);
    VEC_EACH (Excerpt, excerpt, &source->excerpts)
        free(excerpt->file);
    VEC_FREE(&source->excerpts);
    strings_free(&source->included);
}

static const char *old_syntax_hint(const char *text, const char *complaint) {
    static const char *const SIGNS[] = {"#hide",       "#domain",     "#abs",
                                        "#compute",    "#minimize [", "#minimize[",
                                        "#maximize [", "#maximize[",  ":="};
    bool old = strstr(complaint, "unexpected :") || strstr(complaint, "unexpected [");
    for (int i = 0; i < LENGTH(SIGNS); i++)
        old |= strstr(text, SIGNS[i]) != NULL;
    return old ? ". This looks like the syntax of clingo 3. For clingo 4 and 5: drop #hide and "
                 "#domain, write `a : b, c` for `a : b : c`, "
                 "part elements with `;`, write |X| for #abs(X), and `#minimize { W,X : p(X) }` "
                 "for `#minimize [ p(X)=W ]`"
               : "";
}

void source_blame(const Source *source, const char *complaint, Job *job) {
    const char *error = strstr(complaint, ": error: "), *place = error;
    while (place && place > complaint && place[-1] != '\n')
        place--;
    Text words = {0};
    for (const char *at = error ? error + strlen(": error: ") : complaint;
         *at && !string_starts(at, "\n\n") && words.length < 600; at++) {
        at += string_starts(at, "\n-:") && strstr(at, ": ") ? strstr(at, ": ") - at + 1
                                                            : 0; /* a note's own place */
        if (!isspace((unsigned char)*at) || (words.length && words.data[words.length - 1] != ' '))
            text_add_char(&words, (char)(*at == '\n' ? ' ' : *at));
    }
    job_set_error(job, "clingo: %s%s", text_string(&words),
                  old_syntax_hint(text_string(&source->text), complaint));
    text_free(&words);
    char *end = NULL;
    int line = place && string_starts(place, "-:") ? (int)strtol(place + 2, &end, 10) : 0;
    for (int i = source->excerpts.count - 1; i >= 0; i--) {
        const Excerpt *excerpt = &source->excerpts.items[i];
        if (end && excerpt->first <= line)
            job_locate(job, excerpt->file, line - excerpt->first + excerpt->line,
                       (int)strtol(end + 1, NULL, 10));
    }
}
