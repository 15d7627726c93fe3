/* The two commands that take over the screen. */
#include "ui/cli/cli.h"
#include "ui/editor/editor.h"

static Outcome edit(const Invocation *invocation, Job *job) {
    return editor_run(&invocation->loader, cli_file(invocation), invocation->time_limit, job);
}

static Outcome play(const Invocation *invocation, Job *job) {
    return editor_play(&invocation->loader, cli_file(invocation), invocation->time_limit, job);
}

const Command EDIT_COMMAND = {
    .operands = "[FILE]",
    .summary = "opens the editor",
    .examples = "  warren\n"
                "  warren crypt.warren\n"
                "  warren generate --preset keys --size 32x20\n"
                "  warren check level.txt\n",
    .most_files = 1,
    .purpose = PURPOSE_EDIT,
    .run = edit,
};

const Command PLAY_COMMAND = {
    .name = "play",
    .operands = "FILE",
    .summary = "plays the level in the terminal",
    .examples = "  warren play crypt.warren\n"
                "  warren generate --preset lava | warren play -\n",
    .least_files = 1,
    .most_files = 1,
    .purpose = PURPOSE_INSPECT,
    .run = play,
};
