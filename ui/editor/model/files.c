/* Saving, opening and quitting, and the questions that keep work from being lost by them. */
#include "src/base/file.h"
#include "src/base/random.h"
#include "src/save.h"
#include "ui/editor/model/model.h"

#include <ctype.h>
#include <sys/stat.h>

uint64_t file_version(const char *path) {
    struct stat status;
    if (!path || stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return 0;
    Text contents = {0};
    Job job = {0};
    uint64_t hash = (uint64_t)status.st_size;
    if (!file_read_regular(path, &contents, &job))
        hash ^= random_mix((uint64_t)status.st_mtime);
    for (size_t i = 0; i < contents.length; i++)
        hash = (hash ^ (unsigned char)contents.data[i]) * 0x100000001B3U; /* FNV-1a */
    text_free(&contents);
    job_free(&job);
    return hash ? hash : 1;
}

void file_attach(Editor *editor, const char *path) {
    Document *document = &editor->document;
    char *copy = string_is(path, "-") ? NULL : mem_string(path);
    free(document->path);
    document->path = copy;
    document->version = file_version(copy);
    document->imported = document->version && !string_is(editor->level.origin.format, "warren");
}

static bool is_same_file(const char *path, const char *other) {
    struct stat a, b;
    return other && stat(path, &a) == 0 && stat(other, &b) == 0 && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

/* Why the designer should be asked before `path` is overwritten, or NULL. */
static const char *reason_to_ask(const Document *document, const char *path) {
    uint64_t version = file_version(path);
    if (!version)
        return NULL;
    if (!is_same_file(path, document->path))
        return "exists already";
    if (version != document->version)
        return "is newer: it has changed on disk since this work began";
    return document->imported ? "was imported, and may hold more than warren keeps" : NULL;
}

/* A file keeps the format that it was read in, whatever its name; a new one with no extension is a
 * .warren file. */
static const Format *format_for(const Editor *editor, const char *path, Job *job) {
    if (string_is(editor->level.origin.path, path) && editor->level.origin.format &&
        !string_is(editor->level.origin.format, "grid"))
        return save_format(editor->level.origin.format, path, job);
    bool read_as_grid = string_is(editor->level.origin.path, path) && editor->level.origin.format &&
                        !string_is(path_extension(path), "warren");
    return save_format(*path_extension(path) || read_as_grid ? NULL : "warren", path, job);
}

static void after_save(Editor *editor, const char *path, const Format *format) {
    if (!format_can_be_read(format)) {
        editor_say(
            editor,
            "exported %s; a picture holds no pins and rules, so the design is not saved by it",
            path);
        return;
    }
    editor_say(editor, "wrote %s", path);
    if (!format_keeps_design(format))
        editor_warn(editor, "wrote %s, but %s can't hold pins and rules: a .warren file does", path,
                    format_name(format));
    recovery_discard(editor);
    file_attach(editor, path);
    editor->document.imported = false;
    editor->history.saved = editor->history.done;
    editor->amends = false; /* what is saved must stay a step of its own */
    editor->quit = editor->quit_after_save;
}

void file_save(Editor *editor, const char *path, bool force) {
    path = path ? path : editor->document.path;
    if (!path) {
        editor_say(editor, "this level has no name yet: type one, such as crypt.warren");
        editor_prompt(editor, editor->quit_after_save ? "wq " : "write ");
        editor->quit_after_save = false;
        return;
    }
    const char *reason = force ? NULL : reason_to_ask(&editor->document, path);
    if (reason) {
        editor_warn(editor, "%s %s. Overwrite it? (y/n)", path, reason);
        editor_ask(editor, ASK_OVERWRITE, path);
        return;
    }
    Job job = {0};
    const Format *format = format_for(editor, path, &job);
    Annotations annotations = {.route = &editor->report.route,
                               .overlay = editor->overlay == OVERLAY_ROUTE};
    bool saved = format && save_to_file(&editor->level, format, &annotations, path, &job);
    if (saved)
        after_save(editor, path, format);
    editor_hear(editor, &job, saved);
    editor->quit_after_save = false;
    job_free(&job);
}

bool file_load(Editor *editor, const char *path, Job *job) {
    /* Of the command line's options, only those that say what glyphs mean go on applying. */
    const LevelOptions *options = &editor->loader->options;
    Loader loader = {editor->loader->catalog,
                     PURPOSE_EDIT,
                     {.legend = options->legend, .tiles = options->tiles}};
    Level level;
    if (string_is(path, "-"))
        return job_fail(job, "standard input is the keyboard");
    if (!load_level(&loader, path, &level, job))
        return false;
    recovery_discard(editor);
    editor_adopt(editor, level);
    file_attach(editor, path);
    return true;
}

void file_open(Editor *editor, const char *path, bool force) {
    if (!force && history_is_modified(&editor->history)) {
        editor_warn(editor, "There are unsaved changes. Drop them and open %s? (y/n)", path);
        editor_ask(editor, ASK_OPEN, path);
        return;
    }
    Job job = job_start(editor->time_limit);
    bool opened = file_load(editor, path, &job);
    if (opened)
        editor_say(editor, "opened %s", editor->document.path);
    editor_hear(editor, &job, opened);
    job_free(&job);
    if (opened)
        recovery_offer(editor);
}

void editor_quit(Editor *editor, bool force) {
    editor->quit = force || !history_is_modified(&editor->history);
    if (editor->quit)
        return;
    editor_warn(editor, "There are unsaved changes. Quit anyway? (y/n, or s to save and quit)");
    editor_ask(editor, ASK_QUIT, NULL);
}

void editor_answer(Editor *editor, Glyph key) {
    int answer = key < 128 ? tolower((int)key) : 0;
    bool yes = answer == 'y', save = answer == 's' && editor->question == ASK_QUIT;
    if (!yes && !save && answer != 'n' && answer != KEY_ESCAPE && answer != CONTROL('C'))
        return;
    editor->mode = editor->mode_before;
    text_clear(&editor->message);
    if (editor->question == ASK_RECOVER && (yes || answer == 'n'))
        recovery_answer(editor, yes);
    editor->quit_after_save = save || (yes && editor->quit_after_save);
    if (save || (yes && editor->question == ASK_OVERWRITE))
        file_save(editor, editor->subject, yes);
    else if (yes && editor->question == ASK_OPEN)
        file_open(editor, editor->subject, true);
    else if (yes && editor->question == ASK_QUIT)
        editor_quit(editor, true);
}
