/* The command line: one table of commands and one of options feed parsing and help. */
#ifndef UI_CLI_CLI_H
#define UI_CLI_CLI_H

#include "solver/solver.h"
#include "src/load.h"
#include "src/save.h"
#include "ui/marks.h"

#include <stdio.h>

/* Which options a command takes, besides the level options. */
enum { TAKES_OUTPUT = 1, TAKES_COUNT = 2, TAKES_REPORT = 4, TAKES_MOVE = 8, TAKES_DISTINCT = 16 };

typedef struct Command Command;

/* What the user asked for. */
typedef struct {
    const Command *command;
    Loader loader;
    StringList files, patterns, movable;
    const char *output, *format, *overlay, *template, *count_text, *distinct_text, *time_text;
    bool json, strict, warnings, help, version;
    int count, distinct;
    double time_limit;
} Invocation;

struct Command {
    const char *name; /* NULL for the editor */
    const char *operands, *summary, *examples;
    int least_files, most_files;
    int takes;
    Purpose purpose;
    Outcome (*run)(const Invocation *invocation, Job *job);
};

extern const Command EDIT_COMMAND, GENERATE_COMMAND, CHECK_COMMAND, FIX_COMMAND, PLAY_COMMAND;
extern const Command CONVERT_COMMAND, COUNT_COMMAND, LEGEND_COMMAND;

/* The editor first, and NULL last. */
extern const Command *const COMMANDS[];

Outcome cli_run(int argc, char **argv);

/* The one file given, or NULL. */
const char *cli_file(const Invocation *invocation);

/* Loads and prepares that file's level. Free it unless the outcome is an error. */
Outcome cli_load(const Invocation *invocation, Level *level, Job *job);

/* ---- options.c and help.c ---- */

bool options_parse(int argc, char **argv, Invocation *invocation, Job *job);
void options_free(Invocation *invocation);

/* Adds a line for each option that is taken by `takes`; for 0, the level options. */
void options_describe(int takes, Text *out);
void help_format(const Command *command, Text *out);

/* ---- console.c ---- */

bool console_has_colour(FILE *stream);

/* A job with the time limit, whose progress shows if standard error is a terminal. */
Job console_job(const Invocation *invocation);

/* Prints the job's notes, and its error if the outcome has one; then forgets them. */
void console_report(Job *job, Outcome outcome);

/* Writes to standard output, and frees the text. */
bool console_print(Text *text, Job *job);

/* ---- draw.c ---- */

/* The grid as its file has it, in colour. */
void draw_grid(const Level *level, Text *out);

/* The grid as the editor shows it; of a large one, the part around the marks. */
void draw_marked(const Level *level, const Grid *grid, Marks marks, bool colour, Text *out);

/* ---- output.c ---- */

/* The format that the options ask for, or NULL with an error. */
const Format *output_format(const Invocation *invocation, Job *job);

/* Adds the level to `stream`, or with a path, writes it there. */
Outcome output_level(const Invocation *invocation, const Level *level, const Solution *solution,
                     const char *path, Text *stream, Job *job);

/* Whether -o has a %d, for a file each. */
bool output_is_numbered(const Invocation *invocation);

/* Loads the level, once it is clear that the output can hold as many as were asked for. A failure
 * has been through output_failure(). */
Outcome output_begin(const Invocation *invocation, Level *level, Job *job);

/* Writes level `number` of several, from 1: to a file of its own, to standard output, or to
 * `stream`, for output_flush() at the end. */
Outcome output_numbered(const Invocation *invocation, const Level *level, const Solution *solution,
                        int number, Text *stream, Job *job);

/* Sends what output_level() has gathered to its file, or to standard output. */
bool output_flush(const Invocation *invocation, Text *stream, Job *job);

/* Writes the one level that a command makes. */
Outcome output_only(const Invocation *invocation, const Level *level, const Solution *solution,
                    Job *job);

/* Says, in the format asked for, that the request is impossible or was given up on. Without a
 * level, there is no solution either. */
Outcome output_failure(const Invocation *invocation, const Level *level, Outcome outcome,
                       const Solution *solution, Job *job);

#endif
