/* Saving, opening and quitting, and the questions that keep work from being lost by them. */
#include "src/base/file.h"
#include "src/save.h"
#include "ui/editor/model/model.h"

#include <ctype.h>

void file_attach(Editor *editor, const char *path) {
    Document *document = &editor->document;
    char *copy = string_is(path, "-") ? NULL : mem_string(path);
    free(document->path);
    document->path = copy;
    document->on_disk = copy && stat(copy, &document->seen) == 0;
    document->imported = document->on_disk && !string_is(editor->level.origin.format, "warren");
}

static bool same_version(const struct stat *a, const struct stat *b) {
    return a->st_ino == b->st_ino && a->st_size == b->st_size &&
           a->st_mtim.tv_sec == b->st_mtim.tv_sec && a->st_mtim.tv_nsec == b->st_mtim.tv_nsec;
}

/* Why the designer should be asked before `path` is overwritten, or NULL. */
static const char *reason_to_ask(const Document *document, const char *path) {
    struct stat now;
    if (stat(path, &now) != 0 || !S_ISREG(now.st_mode))
        return NULL;
    if (!document->on_disk ||
        (!string_is(document->path, path) && now.st_ino != document->seen.st_ino))
        return "exists already";
    if (!same_version(&now, &document->seen))
        return "has changed on disk";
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

void file_open(Editor *editor, const char *path, bool force) {
    if (!force && history_is_modified(&editor->history)) {
        editor_warn(editor, "There are unsaved changes. Drop them and open %s? (y/n)", path);
        editor_ask(editor, ASK_OPEN, path);
        return;
    }
    /* Of the command line's options, only those that say what glyphs mean go on applying. */
    const LevelOptions *options = &editor->loader->options;
    Loader loader = {editor->loader->catalog,
                     PURPOSE_EDIT,
                     {.legend = options->legend, .tiles = options->tiles}};
    Job job = job_start(editor->time_limit);
    Level level;
    bool opened = (!string_is(path, "-") || job_fail(&job, "standard input is the keyboard")) &&
                  load_level(&loader, path, &level, &job);
    if (opened) {
        recovery_discard(editor);
        editor_adopt(editor, level);
        file_attach(editor, path);
        editor_say(editor, "opened %s", editor->document.path);
    }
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
