/* Saving. Where a new file can be given all that the old one has, it is renamed over it, which is
 * atomic. Where not, as with a second hard link, the old file is rewritten under the cover of a
 * copy.
 */
#include "src/base/file.h"

#include "src/base/random.h"
#include "src/base/words.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

enum { LINKS_MAX = 40, NO_DESCRIPTOR = -1 };

/* The descriptor of ours that the path names, as /dev/fd/1 does. */
static int descriptor_named(const char *path) {
    int number = 0;
    if (!parse_number(path_name(path), &number, &(Job){0}))
        return NO_DESCRIPTOR;
    char *folder = path_beside(path, ".");
    char real[PATH_MAX], ours[PATH_MAX];
    bool named = realpath(folder, real) && realpath("/dev/fd", ours) && string_is(real, ours);
    free(folder);
    return named ? number : NO_DESCRIPTOR;
}

/* Unlike realpath(), this also follows a link to a file that is not there yet, and stops at a
 * descriptor. */
static char *follow_links(const char *path) {
    char *target = mem_string(path);
    char link[PATH_MAX];
    for (int count = 0; count < LINKS_MAX && descriptor_named(target) == NO_DESCRIPTOR; count++) {
        ssize_t length = readlink(target, link, sizeof link - 1);
        if (length < 0)
            break;
        link[length] = '\0';
        char *next = path_beside(target, link);
        free(target);
        target = next;
    }
    return target;
}

bool file_is_stream(const char *path) {
    char *target = follow_links(path);
    struct stat status;
    bool stream = descriptor_named(target) != NO_DESCRIPTOR ||
                  (stat(target, &status) == 0 && !S_ISREG(status.st_mode));
    free(target);
    return stream;
}

static bool write_all(int file, const char *bytes, size_t count) {
    for (size_t done = 0; done < count;) {
        ssize_t put = write(file, bytes + done, count - done);
        if (put < 0 && errno != EINTR)
            return false;
        done += put > 0 ? (size_t)put : 0;
    }
    return true;
}

/* Leaves the first failure in errno. */
static bool close_after(int file, bool succeeded) {
    int cause = errno;
    bool closed = close(file) == 0;
    if (!succeeded)
        errno = cause;
    return succeeded && closed;
}

/* A descriptor is used as it is: opening it anew would forget that it appends. */
static bool write_stream(const char *target, const Text *contents) {
    int descriptor = descriptor_named(target);
    if (descriptor != NO_DESCRIPTOR)
        return write_all(descriptor, contents->data, contents->length);
    int file = open(target, O_WRONLY | O_CLOEXEC);
    return file >= 0 && close_after(file, write_all(file, contents->data, contents->length));
}

/* Access control lists are among them. */
static bool copy_attributes(const char *from, int file) {
#ifdef __linux__
    char names[4096], value[4096];
    ssize_t length = listxattr(from, names, sizeof names);
    for (const char *name = names; name < names + (length > 0 ? length : 0);
         name += strlen(name) + 1) {
        ssize_t size = getxattr(from, name, value, sizeof value);
        if (size < 0 || fsetxattr(file, name, value, (size_t)size, 0) != 0)
            return false;
    }
    return length >= 0 || errno == ENOTSUP;
#else
    return from && file >= 0;
#endif
}

/* Whether `file` could be made to pass for the old one. */
static bool take_identity(int file, const char *target, const struct stat *old) {
    struct stat own;
    bool owned =
        (fstat(file, &own) == 0 && own.st_uid == old->st_uid && own.st_gid == old->st_gid) ||
        fchown(file, old->st_uid, old->st_gid) == 0;
    return owned && old->st_nlink == 1 && copy_attributes(target, file) &&
           fchmod(file, old->st_mode & 07777) == 0;
}

/* A rename lasts through a crash only once its folder is on the disk. Some systems can't sync one,
 * and by then the file is saved, so a failure is let be. */
static void sync_folder(const char *target) {
    char *path = path_beside(target, ".");
    int folder = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder >= 0)
        close_after(folder, fsync(folder) == 0);
    free(path);
}

/* The part past the old end goes first: if the disk is full, that fails and nothing is harmed. */
static bool write_in_place(int file, off_t old_size, const Text *contents, bool *harmed) {
    size_t overlap = contents->length < (size_t)old_size ? contents->length : (size_t)old_size;
    const char *bytes = text_string(contents);
    if (lseek(file, (off_t)overlap, SEEK_SET) < 0 ||
        !write_all(file, bytes + overlap, contents->length - overlap)) {
        int cause = errno;
        *harmed = ftruncate(file, old_size) != 0;
        errno = cause;
        return false;
    }
    *harmed = lseek(file, 0, SEEK_SET) != 0 || !write_all(file, bytes, overlap) ||
              ftruncate(file, (off_t)contents->length) != 0 || fsync(file) != 0;
    return !*harmed;
}

typedef struct {
    const char *target;
    const struct stat *old; /* NULL for a new file */
    const Text *contents;
    char *sibling;
    bool copied;     /* the sibling holds all of the contents */
    bool can_rename; /* and nothing would be lost by renaming it */
    bool harmed;     /* the old file was left half written */
} Save;

static bool write_sibling(Save *save) {
    int file =
        open(save->sibling, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, save->old ? 0600 : 0666);
    if (file < 0) /* a file that may be written can lie in a folder that may not */
        return save->old && (errno == EACCES || errno == EPERM || errno == EROFS);
    bool written = write_all(file, save->contents->data, save->contents->length);
    save->can_rename = written && (!save->old || take_identity(file, save->target, save->old));
    return save->copied = close_after(file, written && fsync(file) == 0);
}

static bool replace(Save *save) {
    if (!write_sibling(save))
        return false;
    if (save->can_rename && rename(save->sibling, save->target) == 0)
        return true;
    int file = save->old ? open(save->target, O_WRONLY | O_CLOEXEC) : -1;
    return file >= 0 && close_after(file, write_in_place(file, save->old->st_size, save->contents,
                                                         &save->harmed));
}

static bool write_regular(const char *target, const char *path, const Text *contents, Job *job) {
    struct stat old;
    bool exists = stat(target, &old) == 0;
    if (exists ? access(target, W_OK) != 0 : errno != ENOENT)
        return file_fail("write", path, job);
    char name[64];
    snprintf(name, sizeof name, ".warren-%d-%llu", getpid(),
             (unsigned long long)random_fresh_seed());
    Save save = {.target = target,
                 .old = exists ? &old : NULL,
                 .contents = contents,
                 .sibling = path_beside(target, name)};
    sigset_t all, before; /* Ctrl-C waits until the file is whole */
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    bool saved = replace(&save) || file_fail("write", path, job);
    if (save.harmed && save.copied)
        job_note(job, "%s was left half written; all that it should hold is in %s", path,
                 save.sibling);
    else
        unlink(save.sibling);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    sync_folder(target);
    free(save.sibling);
    return saved;
}

bool file_write(const char *path, const Text *contents, Job *job) {
    char *target = follow_links(path);
    bool written = file_is_stream(target)
                       ? write_stream(target, contents) || file_fail("write", path, job)
                       : write_regular(target, path, contents, job);
    free(target);
    return written;
}
