#include "solver/kinds/asp/clingo.h"

#include "src/base/guard.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    MEMORY_MAX = 1 << 30,
    COMPLAINT_MAX = 1 << 16,
    OUT_OF_MEMORY = 33,
    FIRST_ERROR = 64,
    STREAMS = 3
};

static const char NOT_FOUND[] = "no clingo\n";

typedef struct {
    Clingo *clingo;
    pid_t pid;
    struct pollfd streams[STREAMS]; /* its standard input, output and error; -1 once closed */
    size_t sent;
    Text line;
    bool dismissed; /* the caller has heard enough */
    bool ended;     /* by itself */
    int status;     /* stays 0 where none can be had */
} Child;

/* Other threads may hold locks, so only what is safe after fork() happens here. */
static _Noreturn void become_clingo(const int ends[STREAMS], char **arguments, pid_t parent) {
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    setpgid(0, 0); /* so that Ctrl-C and Ctrl-Z are for warren to pass on */
    setrlimit(RLIMIT_AS, &(struct rlimit){MEMORY_MAX, MEMORY_MAX});
    for (int i = 0; i < STREAMS; i++)
        dup2(ends[i], i);
    if (getppid() == parent)
        execvp(arguments[0], arguments);
    _exit(write(STDERR_FILENO, NOT_FOUND, strlen(NOT_FOUND)) < 0 ? 2 : 1);
}

/* Sockets and not pipes, so that writing to a dead child raises no signal. */
static bool spawn(Child *child, Job *job) {
    const StringList *given = &child->clingo->arguments;
    char **arguments = NEW(char *, given->count + 2);
    arguments[0] = "clingo";
    memcpy(arguments + 1, given->items, (size_t)given->count * sizeof *arguments);
    int ends[STREAMS];
    bool connected = true;
    for (int i = 0; i < STREAMS; i++) {
        int pair[2] = {-1, -1};
        connected = connected && socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, pair) == 0;
        child->streams[i] = (struct pollfd){pair[0], i == STDIN_FILENO ? POLLOUT : POLLIN, 0};
        ends[i] = pair[1];
    }
    pid_t parent = getpid();
    child->pid = connected ? fork() : -1;
    if (child->pid == 0)
        become_clingo(ends, arguments, parent);
    if (child->pid < 0)
        job_set_error(job, "cannot start clingo: %s", strerror(errno));
    for (int i = 0; i < STREAMS; i++)
        if (ends[i] >= 0)
            close(ends[i]);
    free(arguments);
    return child->pid > 0;
}

static void close_stream(struct pollfd *stream) {
    if (stream->fd >= 0)
        close(stream->fd);
    stream->fd = -1;
}

static void feed(Child *child) {
    const Text *input = child->clingo->input;
    ssize_t count = send(child->streams[STDIN_FILENO].fd, input->data + child->sent,
                         input->length - child->sent, MSG_NOSIGNAL | MSG_DONTWAIT);
    child->sent += count > 0 ? (size_t)count : 0;
    if (child->sent == input->length || (count < 0 && errno != EAGAIN && errno != EINTR))
        close_stream(&child->streams[STDIN_FILENO]);
}

static void drain(Child *child, int stream) {
    char block[1 << 16];
    ssize_t count = read(child->streams[stream].fd, block, sizeof block);
    if (count == 0 || (count < 0 && errno != EINTR))
        close_stream(&child->streams[stream]);
    if (count > 0 && stream == STDERR_FILENO && child->clingo->complaint.length < COMPLAINT_MAX)
        text_add_bytes(&child->clingo->complaint, block, (size_t)count);
    for (char *at = block, *end = block + count;
         stream == STDOUT_FILENO && at < end && !child->dismissed;) {
        char *newline = memchr(at, '\n', (size_t)(end - at));
        text_add_bytes(&child->line, at, (size_t)((newline ? newline : end) - at));
        at = newline ? newline + 1 : end;
        if (newline) {
            child->clingo->finished |= child->clingo->is_last(child->line.data);
            child->dismissed = !child->clingo->on_line(child->clingo->context, child->line.data);
            text_clear(&child->line);
        }
    }
}

/* Says whether the child came to its own end. */
static bool converse(Child *child, Job *job) {
    while (child->streams[STDOUT_FILENO].fd >= 0 || child->streams[STDERR_FILENO].fd >= 0) {
        if (child->dismissed || job_expired(job))
            return false;
        if (poll(child->streams, STREAMS, 10) <= 0)
            continue;
        if (child->streams[STDIN_FILENO].revents)
            feed(child);
        for (int stream = STDOUT_FILENO; stream <= STDERR_FILENO; stream++)
            if (child->streams[stream].revents)
                drain(child, stream);
    }
    return true;
}

/* A process that ignores SIGCHLD, as it may have from its own parent, is told no exit status. So
 * the verdict rests on what clingo wrote, and a status of 0 adds nothing to that. */
static Outcome judge_exit(const Clingo *clingo, int status, Job *job) {
    const char *complaint = text_string(&clingo->complaint);
    int code = WIFEXITED(status) ? WEXITSTATUS(status) : 0;
    job->error = (Error){0};
    if (string_is(complaint, NOT_FOUND))
        job_set_error(job,
                      "the asp kind needs clingo on the PATH: install Debian's package gringo");
    else if (code == OUT_OF_MEMORY || strstr(complaint, "bad_alloc"))
        (void)job_give_up(job, "clingo ran out of memory: the limit is 1 GiB");
    else if (code >= FIRST_ERROR || strstr(complaint, "*** ERROR"))
        return OUTCOME_ERROR;
    else if (!clingo->finished || strstr(complaint, "INTERRUPTED"))
        (void)job_give_up(job, "clingo stopped before it was done, perhaps at its limit of 1 GiB");
    else
        return OUTCOME_OK;
    return job_outcome(job, false);
}

/* Ends the child if it has not ended by itself, and waits for it. */
static void reap(void *context) {
    Child *child = context;
    if (child->pid > 0 && !child->ended)
        kill(child->pid, SIGKILL);
    while (child->pid > 0 && waitpid(child->pid, &child->status, 0) < 0 && errno == EINTR)
        continue;
    for (int i = 0; i < STREAMS; i++)
        close_stream(&child->streams[i]);
}

Outcome clingo_run(Clingo *clingo, Job *job) {
    Child child = {.clingo = clingo};
    bool started = spawn(&child, job);
    Guard guard = {.release = reap, .thing = &child};
    guard_push(&guard);
    child.ended = started && converse(&child, job);
    guard_pop(&guard);
    reap(&child);
    text_free(&child.line);
    if (!started || child.dismissed)
        return job_outcome(job, started);
    return child.ended ? judge_exit(clingo, child.status, job)
                       : job_outcome(job, job_give_up(job, "the time limit ran out"));
}

void clingo_free(Clingo *clingo) {
    strings_free(&clingo->arguments);
    text_free(&clingo->complaint);
}
