#include "ui/cli/cli.h"

#include <locale.h>
#include <signal.h>

/* Runs what is registered with atexit(), which puts the terminal right. */
void mem_exhausted(void) {
    fputs("warren: gave up: out of memory\n", stderr);
    exit(OUTCOME_GAVE_UP);
}

int main(int argc, char **argv) {
    setlocale(LC_CTYPE, "");
    /* A closed pipe or a size limit is an error to report, and no reason to die half done. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    return (int)cli_run(argc, argv);
}
