/* Unsaved work, kept under $XDG_STATE_HOME. A recovery file is the document's absolute path on one
 * line, and then a .warren file. While its editor lives, that holds a lock on a file beside it. */
#include "src/base/file.h"
#include "src/base/random.h"
#include "src/save.h"
#include "ui/editor/model/model.h"

#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

static const char FIRST_LINE[] = "// unsaved work on ";

char *state_path(const char *name) {
    const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
    bool given = state && state[0] == '/';
    if (!given && !(home && *home))
        return NULL;
    char *path =
        string_printf("%s%s/warren/%s", given ? state : home, given ? "" : "/.local/state", name);
    for (char *slash = path; (slash = strchr(slash + 1, '/')); *slash = '/') {
        *slash = '\0';
        mkdir(path, 0700);
    }
    return path;
}

/* "" for a level with no name. */
static char *absolute_name(const Document *document) {
    char folder[PATH_MAX];
    char *beside = document->path ? path_beside(document->path, ".") : NULL;
    char *name = beside && realpath(beside, folder)
                     ? string_printf("%s/%s", folder, path_name(document->path))
                     : mem_string("");
    free(beside);
    return name;
}

/* A descriptor that holds the lock, or -1 if another editor does. */
static int take_lock(const char *recovery) {
    char *path = string_printf("%s.lock", recovery);
    int lock = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    free(path);
    if (lock < 0 || flock(lock, LOCK_EX | LOCK_NB) == 0)
        return lock;
    close(lock);
    return -1;
}

static void remove_with_lock(const char *recovery) {
    char *lock = string_printf("%s.lock", recovery);
    unlink(recovery);
    unlink(lock);
    free(lock);
}

void recovery_discard(Editor *editor) {
    Document *document = &editor->document;
    if (!document->recovery)
        return;
    remove_with_lock(document->recovery);
    close(document->lock);
    free(document->recovery);
    document->recovery = NULL;
}

void recovery_write(Editor *editor) {
    Document *document = &editor->document;
    document->recover_at = 0;
    if (!history_is_modified(&editor->history)) {
        recovery_discard(editor);
        return;
    }
    if (!document->recovery) {
        char *name = string_printf("recovery-%d-%llu.warren", getpid(),
                                   (unsigned long long)random_fresh_seed());
        document->recovery = state_path(name);
        document->lock = document->recovery ? take_lock(document->recovery) : -1;
        free(name);
    }
    Job job = {0};
    Text contents = {0};
    char *name = absolute_name(document);
    text_printf(&contents, "%s%s\n", FIRST_LINE, name);
    bool kept = (document->recovery || job_fail(&job, "neither XDG_STATE_HOME nor HOME is set")) &&
                save_to_text(&editor->level, save_format("warren", NULL, &job), &(Annotations){0},
                             NULL, &contents, &job) &&
                file_write(document->recovery, &contents, &job);
    if (!kept && editor->mode != MODE_QUESTION)
        editor_warn(editor, "no recovery file, so save often: %s", job.error.message);
    free(name);
    text_free(&contents);
    job_free(&job);
}

/* The name in a recovery file, and in `rest` its level; NULL if it is not one. */
static char *read_recovery(const char *path, Text *rest) {
    Text contents = {0};
    bool read = file_read_regular(path, &contents, &(Job){0}) &&
                string_starts(text_string(&contents), FIRST_LINE);
    char *cursor = read ? contents.data + strlen(FIRST_LINE) : NULL;
    char *name = mem_string(string_next_line(&cursor));
    text_add(rest, cursor ? cursor : "");
    text_free(&contents);
    return name;
}

/* Work on this document is offered; and in an editor that has none, any work. */
static bool offer(Editor *editor, const char *path, const char *own_name) {
    Text rest = {0};
    int lock = take_lock(path);
    char *name = lock >= 0 ? read_recovery(path, &rest) : NULL;
    bool fits = name && (!editor->document.path || string_is(name, own_name));
    if (fits) {
        editor_warn(editor,
                    "Unsaved work on %s was left behind. Recover it? (y/n; n deletes it, Esc keeps "
                    "it for later)",
                    *name ? path_name(name) : "an untitled level");
        editor_ask(editor, ASK_RECOVER, path);
    }
    if (lock >= 0)
        close(lock);
    free(name);
    text_free(&rest);
    return fits;
}

void recovery_offer(Editor *editor) {
    char *pattern = state_path("recovery-*.warren"), *own_name = absolute_name(&editor->document);
    glob_t found = {0};
    if (pattern && glob(pattern, 0, NULL, &found) == 0)
        for (size_t i = found.gl_pathc; i-- > 0 && !offer(editor, found.gl_pathv[i], own_name);)
            continue;
    globfree(&found);
    free(pattern);
    free(own_name);
}

/* The recovered level comes in as an edit, so that undo shows what was there. */
static bool restore(Editor *editor) {
    Text contents = {0};
    char *name = read_recovery(editor->subject, &contents);
    Level level;
    Job job = job_start(editor->time_limit);
    Loader loader = {.catalog = editor->loader->catalog, .purpose = PURPOSE_EDIT};
    bool restored = load_level_from(&loader, editor->subject, &contents, &level, &job);
    if (restored) {
        if (!editor->document.path && name && *name)
            file_attach(editor, name);
        free(level.origin.path);
        level.origin.path = mem_string(editor->level.origin.path);
        level.origin.format = editor->level.origin.format;
        level_free(&editor->level);
        editor->level = level;
        editor_commit(editor, false);
        editor_say(editor, "recovered; it is not saved yet");
        recovery_write(editor);
    }
    editor_hear(editor, &job, restored);
    job_free(&job);
    text_free(&contents);
    free(name);
    return restored;
}

void recovery_answer(Editor *editor, bool wanted) {
    if (!wanted || restore(editor))
        remove_with_lock(editor->subject);
}
