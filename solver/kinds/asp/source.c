#include "solver/kinds/asp/source.h"

#include "solver/kinds/asp/clingo3.h"
#include "src/base/file.h"
#include "src/bundle.h"
#include "src/formats/decode.h"
#include "src/formats/terms.h"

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

/* As for clingo, an included file goes on in the part of the program that includes it, and the end
 * of any file leads back to the base part. */
static void begin_excerpt(Scanner *scanner, bool after_file) {
    Source *source = scanner->source;
    text_add(&source->text, after_file ? "\n#program base.\n" : "\n\n");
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

static void pass_space(Scanner *scanner) {
    pass(scanner, strspn(scanner->at, " \t\n"), true);
}

static bool is_inside(const char *folder, const char *path) {
    return folder && string_starts(path, folder) &&
           (path[strlen(folder)] == '/' || string_is(folder, "/"));
}

static bool follow_include(Scanner *scanner) {
    pass(scanner, strlen("include"), true);
    pass_space(scanner);
    size_t length = (size_t)string_length(scanner->at);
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
        int files = scanner->source->included.count;
        allowed =
            add_file(scanner->source, path, scanner->folder, scanner->depth + 1, scanner->job);
        begin_excerpt(scanner, scanner->source->included.count > files);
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

static bool scan_statements(Scanner *scanner) {
    while (*scanner->at) {
        size_t length = *scanner->at == '"' ? (size_t)string_length(scanner->at) : 1;
        if (length == 0)
            return job_fail(
                scanner->job,
                "this string is not closed, or has an escape other than \\\", \\\\ and \\n");
        if (*scanner->at != '#')
            pass(scanner, length, false);
        else if (!pass_directive(scanner))
            return false;
    }
    return true;
}

/* A translation is scanned like any other text, so it can bring in nothing that is refused. */
static bool scan(Scanner scanner, const char *original) {
    char *text = mem_string(original);
    const char *unclosed = comments_blank(text);
    if (!unclosed && source_is_translated(scanner.source, scanner.file)) {
        char *translation = clingo3_translate(text);
        free(text);
        text = translation;
        unclosed = comments_blank(text);
    }
    scanner.at = scanner.line_start = text;
    scanner.line = 1;
    begin_excerpt(&scanner, scanner.depth == 0);
    if (unclosed) {
        pass(&scanner, (size_t)(unclosed - text), true);
        job_set_error(scanner.job, "this %%* comment is never closed");
    }
    bool sound = (!unclosed && scan_statements(&scanner)) || fail_here(&scanner);
    free(text);
    return sound;
}

static Scanner scanner_for(Source *source, const char *file, const char *folder, int depth,
                           Job *job) {
    return (Scanner){.source = source, .file = file, .folder = folder, .depth = depth, .job = job};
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
                 scan(scanner_for(source, path, folder, depth, job), text_string(&text));
    if (!added)
        job_locate(job, path, 0, 0);
    text_free(&bytes);
    text_free(&text);
    return added;
}

bool source_add(Source *source, const char *file, const char *folder, const char *text, Job *job) {
    return scan(scanner_for(source, file, folder, 0, job), text);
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
    strings_free(&source->translated);
    *source = (Source){0};
}

bool source_is_translated(const Source *source, const char *file) {
    VEC_EACH (char *const, translated, &source->translated)
        if (string_is(*translated, file))
            return true;
    return false;
}

const char *source_locate(const Source *source, int *line) {
    for (int i = source->excerpts.count - 1; i >= 0 && *line <= source->lines + 1; i--) {
        const Excerpt *excerpt = &source->excerpts.items[i];
        if (excerpt->first <= *line) {
            *line += excerpt->line - excerpt->first;
            return excerpt->file;
        }
    }
    return NULL;
}
