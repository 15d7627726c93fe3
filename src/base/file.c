#include "src/base/file.h"

#include "src/base/limits.h"
#include "src/base/random.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { LINKS_MAX = 40 };

static bool fail_with_errno(const char *action, const char *path, Job *job) {
    job_set_error(job, "cannot %s: %s", action, strerror(errno));
    job_locate(job, path, 0, 0);
    return false;
}

static bool fail_too_large(const char *path, Job *job) {
    job_set_error(job, "larger than the limit of %d MiB for an input", LIMIT_INPUT_BYTES >> 20);
    job_locate(job, path, 0, 0);
    return false;
}

static bool read_all(int file, const char *path, Text *contents, Job *job) {
    struct stat status;
    if (fstat(file, &status) == 0 && status.st_size > LIMIT_INPUT_BYTES)
        return fail_too_large(path, job);
    char block[1 << 16];
    for (ssize_t got; (got = read(file, block, sizeof block)) != 0;) {
        if (got < 0 && errno != EINTR)
            return fail_with_errno("read", path, job);
        if (got > 0 && contents->length + (size_t)got > LIMIT_INPUT_BYTES)
            return fail_too_large(path, job);
        if (got > 0)
            text_add_bytes(contents, block, (size_t)got);
    }
    return true;
}

bool file_read(const char *path, Text *contents, Job *job) {
    if (string_is(path, "-"))
        return read_all(STDIN_FILENO, path, contents, job);
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return fail_with_errno("read", path, job);
    bool whole = read_all(file, path, contents, job);
    close(file);
    return whole;
}

bool file_read_regular(const char *path, Text *contents, Job *job) {
    struct stat status;
    if (stat(path, &status) != 0)
        return fail_with_errno("read", path, job);
    if (S_ISREG(status.st_mode))
        return file_read(string_is(path, "-") ? "./-" : path, contents, job);
    job_set_error(job, "cannot read: not a regular file");
    job_locate(job, path, 0, 0);
    return false;
}

/* Closes the file, and leaves the first failure in errno. */
static bool write_and_close(int file, const Text *contents, bool durably) {
    bool written = true;
    for (size_t done = 0; written && done < contents->length;) {
        ssize_t put = write(file, contents->data + done, contents->length - done);
        written = put >= 0 || errno == EINTR;
        done += put > 0 ? (size_t)put : 0;
    }
    written = written && (!durably || fsync(file) == 0);
    int cause = errno;
    bool closed = close(file) == 0;
    if (!written)
        errno = cause;
    return written && closed;
}

/* Unlike realpath(), this also follows a link to a file that is not there yet. */
static char *follow_links(const char *path) {
    char *target = mem_string(path);
    char link[PATH_MAX];
    for (int hops = 0; hops < LINKS_MAX; hops++) {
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

static bool replace(const char *target, const struct stat *old, const Text *contents) {
    char name[64];
    snprintf(name, sizeof name, ".warren-%d-%llu", getpid(),
             (unsigned long long)random_fresh_seed());
    char *sibling = path_beside(target, name);
    int file = open(sibling, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (file >= 0 && old)
        fchmod(file, old->st_mode & 07777);
    bool done = file >= 0 && write_and_close(file, contents, true) && rename(sibling, target) == 0;
    int cause = errno;
    if (!done && file >= 0)
        unlink(sibling);
    free(sibling);
    errno = cause;
    return done;
}

bool file_write(const char *path, const Text *contents, Job *job) {
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        int file = open(path, O_WRONLY | O_CLOEXEC);
        return (file >= 0 && write_and_close(file, contents, false)) ||
               fail_with_errno("write", path, job);
    }
    if (exists ? access(path, W_OK) != 0 : errno != ENOENT)
        return fail_with_errno("write", path, job);
    char *target = follow_links(path);
    bool done =
        replace(target, exists ? &old : NULL, contents) || fail_with_errno("write", path, job);
    free(target);
    return done;
}

char *path_beside(const char *file, const char *name) {
    int folder = name[0] == '/' ? 0 : (int)(path_name(file) - file);
    return string_printf("%.*s%s", folder, file, name);
}

char *path_seen_from(const char *file, const char *absolute) {
    char *beside = path_beside(file, ".");
    char folder[PATH_MAX];
    bool known = realpath(beside, folder) != NULL;
    free(beside);
    if (!known)
        return mem_string(absolute);
    Text way = {0};
    size_t shared = string_is(folder, "/") ? 0 : strlen(folder);
    while (shared > 0 && (strncmp(folder, absolute, shared) != 0 || absolute[shared] != '/')) {
        while (folder[--shared] != '/')
            continue;
        text_add(&way, "../");
    }
    text_add(&way, absolute + shared + 1);
    return text_take(&way);
}

const char *path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_extension(const char *path) {
    const char *dot = strrchr(path_name(path), '.');
    return dot ? dot + 1 : "";
}
