/* Saving, opening and quitting, and the questions that keep work from being lost by them. */
#include "src/base/file.h"
#include "src/base/random.h"
#include "src/save.h"
#include "ui/editor/model/model.h"
#include "ui/export.h"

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

/* What the designer should be asked before `path` is overwritten, to follow its name; or NULL. */
static const char *question_for(const Editor *editor, const char *path) {
    const Document *document = &editor->document;
    uint64_t version = file_version(path);
    if (!version)
        return NULL;
    if (!is_same_file(path, document->path))
        return "exists already. Overwrite it?";
    if (version != document->version)
        return "is newer: it has changed on disk since this work began. Overwrite it?";
    return !document->imported ? NULL
           : save_is_in_place(&editor->level, path)
               ? "was imported. Write the changed tiles back, and leave the rest of it as it is?"
               : "was imported, and may hold more than warren keeps. Overwrite it?";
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
        editor_say(editor,
                   "exported %s; %s holds no pins and rules, so the design is not saved by it",
                   path, format_name(format));
        return;
    }
    if (format_keeps_design(format))
        editor_say(editor, "wrote %s", path);
    else if (save_is_in_place(&editor->level, path))
        editor_say(editor,
                   "wrote %s back in place. It can't hold pins and rules: a .warren file does",
                   path);
    else
        editor_warn(editor, "wrote %s, but %s can't hold pins and rules: a .warren file does", path,
                    format_name(format));
    recovery_discard(editor);
    editor->document.from_shell &= is_same_file(path, editor->document.path);
    file_attach(editor, path);
    editor->document.imported = false;
    editor->history.saved = editor->history.done;
    editor->wish.amends = false; /* what is saved must stay a step of its own */
    editor->quit = editor->after_save == THEN_QUIT;
    if (editor->after_save == THEN_LEAVE_LEVEL)
        file_go_to_level(editor, editor->next_level, true);
}

void file_save(Editor *editor, const char *path, bool force) {
    path = path ? path : editor->document.path;
    if (!path) {
        editor_say(editor, "this level has no name yet: type one, such as crypt.warren");
        editor_prompt(editor, editor->after_save == THEN_QUIT ? "wq " : "write ");
        editor->after_save = THEN_STAY;
        return;
    }
    const char *question = force ? NULL : question_for(editor, path);
    if (question) {
        editor_warn(editor, "%s %s (y/n)", path, question);
        editor_ask(editor, ASK_OVERWRITE, path);
        return;
    }
    Job job = {0};
    char *name = mem_string(path); /* it may be the document's own, which a save replaces */
    Export export = {
        .format = format_for(editor, name, &job), .seconds = editor->time_limit, .path = name};
    bool is_picture =
        export.format && format_shows_route(export.format) && !format_can_be_read(export.format);
    export.annotations.overlay = is_picture && editor->overlay == OVERLAY_ROUTE;
    export.annotations.zones = is_picture && editor->overlay == OVERLAY_ZONES;
    bool saved = export.format && export_level(&editor->level, export, NULL, &job) == OUTCOME_OK;
    if (saved)
        after_save(editor, name, export.format);
    if (editor->mode != MODE_QUESTION)
        editor_hear(editor, &job, saved);
    editor->after_save = THEN_STAY;
    job_free(&job);
    free(name);
}

/* For another file, only those of the command line's options that say what glyphs mean go on
 * applying. Places are of one level alone. */
static Loader loader_for(const Editor *editor, bool same_file) {
    const LevelOptions *given = &editor->loader->options;
    Loader loader = {editor->loader->catalog,
                     editor->loader->purpose,
                     {.legend = given->legend, .tiles = given->tiles}};
    if (same_file && editor->document.from_shell)
        loader.options = *given;
    loader.options.from = loader.options.level = NULL;
    loader.options.pins = (StringList){0};
    return loader;
}

bool file_load(Editor *editor, const char *path, int number, Job *job) {
    bool same_file = is_same_file(path, editor->document.path) && editor->level.origin.count > 1;
    Loader loader = loader_for(editor, same_file);
    Level level;
    loader.options.number = number;
    if (string_is(path, "-"))
        return job_fail(job, "standard input is the keyboard");
    if (!load_level(&loader, path, &level, job))
        return false;
    recovery_discard(editor);
    editor_adopt(editor, level);
    file_attach(editor, path);
    editor->document.hand_made = editor->document.imported;
    editor->document.from_shell &= same_file;
    return true;
}

static void open_level(Editor *editor, const char *path, int number) {
    Job job = job_start(editor->time_limit);
    bool opened = file_load(editor, path, number, &job);
    if (opened)
        editor_say(editor, "opened %s", editor->document.path);
    if (opened && editor->level.origin.count > 1)
        editor_say(editor, "level %d of %d; Ctrl-N and Ctrl-P go to the others", number,
                   editor->level.origin.count);
    editor_hear(editor, &job, opened);
    job_free(&job);
    if (opened && !editor->play_only)
        recovery_offer(editor);
}

bool file_find_level(const Editor *editor, const char *name, int *number, Job *job) {
    if (parse_number(name, number, &(Job){0}))
        return true;
    Loader loader = loader_for(editor, true);
    Level level;
    loader.options.level = name;
    if (!(editor->document.path || job_fail(job, "this level has no file")) ||
        !load_level(&loader, editor->document.path, &level, job))
        return false;
    *number = level.origin.number;
    level_free(&level);
    strings_free(&job->notes);
    return true;
}

void file_go_to_level(Editor *editor, int number, bool force) {
    const Origin *origin = &editor->level.origin;
    bool plays = editor->mode == MODE_PLAY;
    if (origin->count <= 1 || !origin->path || !is_same_file(origin->path, editor->document.path)) {
        editor_say(editor, "this file has no other level");
    } else if (number < 1 || number > origin->count) {
        editor_say(editor, "the levels of this file go from 1 to %d", origin->count);
    } else if (!force && history_is_modified(&editor->history)) {
        editor_warn(
            editor,
            "There are unsaved changes. Drop them and go to level %d? (y/n, or s to save and go)",
            number);
        editor->next_level = number;
        editor_ask(editor, ASK_LEVEL, NULL);
    } else {
        open_level(editor, editor->document.path, number);
        if (plays && editor->mode == MODE_MAP)
            play_begin(editor);
        editor->quit |= editor->play_only && editor->mode != MODE_PLAY;
    }
}

void file_open(Editor *editor, const char *path, bool force) {
    if (!force && history_is_modified(&editor->history)) {
        editor_warn(editor, "There are unsaved changes. Drop them and open %s? (y/n)", path);
        editor_ask(editor, ASK_OPEN, path);
        return;
    }
    bool again = is_same_file(path, editor->document.path) && editor->level.origin.count > 1;
    open_level(editor, path, again ? editor->level.origin.number : 1);
}

void editor_quit(Editor *editor, bool force) {
    editor->quit = force || !history_is_modified(&editor->history);
    if (editor->quit)
        return;
    editor_warn(editor, "There are unsaved changes. Quit anyway? (y/n, or s to save and quit)");
    editor_ask(editor, ASK_QUIT, NULL);
}
