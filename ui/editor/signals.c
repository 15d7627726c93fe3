#include "ui/editor/signals.h"

#include "src/base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

static int signal_pipe[2] = {-1, -1};
static void (*on_crash)(void);

static void forward(int number) {
    int saved = errno;
    unsigned char byte = (unsigned char)number;
    if (write(signal_pipe[1], &byte, 1) < 0 || errno != saved)
        errno = saved;
}

static void crash(int number) {
    on_crash();
    raise(number);
}

static void handle(int number, void (*handler)(int), int flags) {
    sigaction(number, &(struct sigaction){.sa_handler = handler, .sa_flags = flags}, NULL);
}

int signals_catch(void (*last_words)(void)) {
    static const int FORWARDED[] = {SIGWINCH, SIGTSTP, SIGCONT, SIGHUP, SIGINT, SIGTERM, SIGQUIT};
    static const int FATAL[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
    if (pipe(signal_pipe) != 0)
        return -1;
    for (int i = 0; i < LENGTH(signal_pipe); i++) {
        fcntl(signal_pipe[i], F_SETFL, O_NONBLOCK);
        fcntl(signal_pipe[i], F_SETFD, FD_CLOEXEC);
    }
    on_crash = last_words;
    for (int i = 0; i < LENGTH(FORWARDED); i++)
        handle(FORWARDED[i], forward, SA_RESTART);
    for (int i = 0; i < LENGTH(FATAL); i++)
        handle(FATAL[i], crash, (int)SA_RESETHAND);
    return signal_pipe[0];
}

int signals_next(void) {
    unsigned char byte = 0;
    return read(signal_pipe[0], &byte, 1) == 1 ? byte : 0;
}

void signals_suspend(void) {
    handle(SIGTSTP, SIG_DFL, 0);
    kill(0, SIGTSTP);
    handle(SIGTSTP, forward, SA_RESTART);
}
