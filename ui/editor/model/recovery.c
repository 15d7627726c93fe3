/* Unsaved work, kept under $XDG_STATE_HOME. A recovery file is a .warren file under two comments:
 * the document's absolute path, and the version and level of it that the work is based on. While
 * its editor lives, that holds a lock on a file beside it. */
#include "src/base/file.h"
#include "src/base/random.h"
#include "src/save.h"
#include "ui/editor/model/model.h"

#include <fcntl.h>
#include <glob.h>
#include <inttypes.h>
#include <limits.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

static const char FIRST_LINE[] = "// unsaved work on ", SECOND_LINE[] = "// based on ";

typedef struct {
    char *name; /* NULL if the file is no recovery file */
    uint64_t version;
    int number; /* of the level in its file */
    Text level;
} Recovery;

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
    text_printf(&contents, "%s%s\n%s%" PRIx64 " %d\n", FIRST_LINE, name, SECOND_LINE,
                document->version, int_max(1, editor->level.origin.number));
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

/* For a recovery file that names no version, only the dates can tell. */
static uint64_t version_by_date(const char *name, const char *recovery) {
    struct stat level, work;
    bool older =
        stat(name, &level) == 0 && stat(recovery, &work) == 0 && level.st_mtime < work.st_mtime;
    return older ? file_version(name) : 0;
}

static Recovery recovery_read(const char *path) {
    Text contents = {0};
    Recovery recovery = {.number = 1};
    if (file_read_regular(path, &contents, &(Job){0}) &&
        string_starts(text_string(&contents), FIRST_LINE)) {
        char *rest = contents.data + strlen(FIRST_LINE);
        recovery.name = mem_string(string_next_line(&rest));
        if (rest && string_starts(rest, SECOND_LINE)) {
            char *numbers = string_next_line(&rest) + strlen(SECOND_LINE);
            recovery.version = strtoull(numbers, &numbers, 16);
            (void)parse_number(numbers + (*numbers == ' '), &recovery.number, &(Job){0});
        } else if (recovery.name) {
            recovery.version = version_by_date(recovery.name, path);
        }
        text_add(&recovery.level, rest ? rest : "");
    }
    text_free(&contents);
    return recovery;
}

static void recovery_free(Recovery *recovery) {
    free(recovery->name);
    text_free(&recovery->level);
}

/* Work on this document is offered; and in an editor that has none, any work. */
static bool offer(Editor *editor, const char *path, const char *own_name) {
    int lock = take_lock(path);
    if (lock < 0)
        return false;
    Recovery recovery = recovery_read(path);
    bool fits = recovery.name && (!editor->document.path || string_is(recovery.name, own_name));
    if (fits) {
        uint64_t version = file_version(recovery.name);
        editor_warn(
            editor,
            "Unsaved work on %s was left behind%s? (y/n; n deletes it, Esc keeps it for later)",
            *recovery.name ? path_name(recovery.name) : "an untitled level",
            version && version != recovery.version
                ? ", but the file is newer: it has changed on disk since. Recover the older work"
                : ". Recover it");
        editor_ask(editor, ASK_RECOVER, path);
    }
    close(lock);
    recovery_free(&recovery);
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

/* The recovered level comes in as an edit of the file's, so that undo shows what is there. */
static void restore_over_file(Editor *editor, const Recovery *recovery, Level level) {
    Job job = job_start(editor->time_limit);
    bool is_open =
        editor->document.path && recovery->number == int_max(1, editor->level.origin.number);
    char *path = mem_string(editor->document.path ? editor->document.path : recovery->name);
    if (!is_open && *path && !file_load(editor, path, recovery->number, &job)) {
        origin_free(&editor->level.origin); /* it is not this level's, so nothing is written back */
        editor->level.origin = (Origin){0};
        file_attach(editor, path);
    }
    free(path);
    job_free(&job);
    bool newer = editor->document.version && editor->document.version != recovery->version;
    origin_free(&level.origin);
    level.origin = origin_copy(&editor->level.origin);
    if (level.map.width != editor->level.map.width || level.map.height != editor->level.map.height)
        origin_forget_cells(&level.origin);
    level_free(&editor->level);
    editor->level = level;
    if (editor_commit(editor, false))
        editor->document.version = recovery->version; /* so a save asks, if the file is newer */
    editor_say(editor, "recovered; it is not saved yet%s",
               newer ? ", and u shows the newer file" : "");
    recovery_write(editor);
}

static bool restore(Editor *editor) {
    Recovery recovery = recovery_read(editor->subject);
    Level level;
    Job job = job_start(editor->time_limit);
    Loader loader = {.catalog = editor->loader->catalog, .purpose = PURPOSE_EDIT};
    bool restored = (recovery.name || job_fail(&job, "the recovery file is gone")) &&
                    load_level_from(&loader, editor->subject, &recovery.level, &level, &job);
    if (restored)
        restore_over_file(editor, &recovery, level);
    editor_hear(editor, &job, restored);
    job_free(&job);
    recovery_free(&recovery);
    return restored;
}

void recovery_answer(Editor *editor, bool wanted) {
    if (!wanted || restore(editor))
        remove_with_lock(editor->subject);
}
