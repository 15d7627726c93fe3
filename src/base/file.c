#include "src/base/file.h"

#include "src/base/guard.h"
#include "src/base/limits.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool file_fail(const char *action, const char *path, Job *job) {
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
            return file_fail("read", path, job);
        if (got > 0 && contents->length + (size_t)got > LIMIT_INPUT_BYTES)
            return fail_too_large(path, job);
        if (got > 0)
            text_add_bytes(contents, block, (size_t)got);
    }
    return true;
}

static void close_file(void *file) {
    close(*(int *)file);
}

bool file_read(const char *path, Text *contents, Job *job) {
    if (string_is(path, "-"))
        return read_all(STDIN_FILENO, path, contents, job);
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return file_fail("read", path, job);
    Guard guard = {.release = close_file, .thing = &file};
    guard_push(&guard);
    bool whole = read_all(file, path, contents, job);
    guard_pop(&guard);
    close(file);
    return whole;
}

bool file_read_regular(const char *path, Text *contents, Job *job) {
    struct stat status;
    if (stat(path, &status) != 0)
        return file_fail("read", path, job);
    if (S_ISREG(status.st_mode))
        return file_read(string_is(path, "-") ? "./-" : path, contents, job);
    job_set_error(job, "cannot read: not a regular file");
    job_locate(job, path, 0, 0);
    return false;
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
