/* Files are checked side by side, each on one thread, and printed in order. A file that is large or
 * has several levels waits for its turn, and then its levels are checked side by side. */
#include "src/base/file.h"
#include "src/base/relay.h"
#include "ui/cli/cli.h"
#include "ui/cli/findings.h"

#include <sys/stat.h>

enum { SMALL_FILE_BYTES = 4 << 20, SMALL_LEVEL_AREA = 1 << 20 };

typedef struct {
    const Invocation *invocation;
    const FindingsForm *form;
    Relay *levels; /* of the file whose turn it is */
    Job *job;
    Outcome overall;
    bool said_something;
    atomic_bool stopped; /* standard output has failed */
} Session;

/* A file or one level of it, and then what is to be said. */
typedef struct {
    Session *session;
    const char *file;
    Level level;
    bool put_off;
    Job job;
    Outcome outcome;
    Text out;
} Task;

static Task *task_new(Session *session, const char *file) {
    Task *task = NEW(Task, 1);
    task->session = session;
    task->file = file;
    task->job.cancel = &session->stopped;
    return task;
}

static void task_free(void *context) {
    Task *task = context;
    level_free(&task->level);
    job_free(&task->job);
    text_free(&task->out);
    free(task);
}

static void restart_clock(Task *task) {
    task->job.deadline = job_clock() + task->session->invocation->time_limit;
}

static void report_trouble(Task *task, Outcome outcome) {
    const FindingsForm *form = task->session->form;
    Job *job = &task->job;
    if (task->level.origin.name && !job->error.file[0]) {
        job_set_error(job, "%.60s: %s", task->level.origin.name, job->error.message);
        job->error.gave_up = outcome == OUTCOME_GAVE_UP;
    }
    job_locate(job, task->file, 0, 0);
    task->outcome = outcome;
    if (form->add_trouble)
        form->add_trouble(task->file, outcome, &job->error, &task->out);
}

static void check_level(void *context) {
    Task *task = context;
    Report report = {0};
    restart_clock(task);
    Outcome outcome = solver_prepare(&task->level, PURPOSE_INSPECT, &task->job);
    if (outcome == OUTCOME_OK)
        outcome = solver_check(&task->level, (CheckOptions){.breaches = true}, &report, &task->job);
    if (outcome == OUTCOME_OK) {
        bool strict = task->session->invocation->strict;
        bool ok = (strict ? report.flaws.count : report_count(&report, SEVERITY_ERROR)) == 0;
        task->session->form->add_report(&task->level, &report, ok, &task->out);
        task->outcome = ok ? OUTCOME_OK : OUTCOME_IMPOSSIBLE;
    } else {
        report_trouble(task, outcome);
    }
    report_free(&report);
    level_free(&task->level);
}

static bool keep_if_alone(void *context, Level *level, Job *job) {
    (void)job;
    Task *task = context;
    task->put_off = level->origin.count > 1;
    if (task->put_off)
        level_free(level);
    else
        task->level = *level;
    return !task->put_off;
}

/* A stream can be read only once, so it is always put off. */
static void check_file(void *context) {
    Task *task = context;
    struct stat status;
    task->put_off = task->session->invocation->files.count == 1 || string_is(task->file, "-") ||
                    file_is_stream(task->file) ||
                    (stat(task->file, &status) == 0 && status.st_size > SMALL_FILE_BYTES);
    if (task->put_off)
        return;
    restart_clock(task);
    if (load_each(&task->session->invocation->loader, task->file, keep_if_alone, task, &task->job))
        check_level(task);
    else if (!task->put_off)
        report_trouble(task, job_outcome(&task->job, false));
}

/* Bad input weighs most, then a level that could not be judged, then a flaw. */
static Outcome worse(Outcome a, Outcome b) {
    static const int WEIGHTS[] = {
        [OUTCOME_IMPOSSIBLE] = 1, [OUTCOME_GAVE_UP] = 2, [OUTCOME_ERROR] = 3};
    return WEIGHTS[a] > WEIGHTS[b] ? a : b;
}

static void print(Session *session, const char *before, const Text *text) {
    Text out = {0};
    text_printf(&out, "%s%s", before, text_string(text));
    if (!session->stopped && !console_print(&out, session->job))
        session->stopped = true;
    text_free(&out);
}

static void conclude(Task *task) {
    Session *session = task->session;
    if (!session->stopped)
        console_report(&task->job, task->outcome);
    if (task->out.length)
        print(session, session->said_something ? session->form->separator : "", &task->out);
    session->said_something |= task->out.length > 0;
    session->overall = worse(session->overall, task->outcome);
    task_free(task);
}

/* Prints the levels that are done, and waits for more until only `room` are left. */
static void conclude_levels(Session *session, int room) {
    while (relay_pending(session->levels) > room ||
           (relay_pending(session->levels) && relay_await(session->levels, 0)))
        conclude(relay_take(session->levels));
}

/* The notes so far are about this level, and go with it. */
static bool pass_on_level(void *context, Level *level, Job *job) {
    Task *reader = context, *task = task_new(reader->session, reader->file);
    Session *session = reader->session;
    bool large = grid_area(&level->map) > SMALL_LEVEL_AREA;
    task->level = *level;
    task->job.notes = job->notes;
    job->notes = (StringList){0};
    relay_give(session->levels, task);
    conclude_levels(session, large ? 0 : RELAY_WINDOW - 1);
    restart_clock(reader);
    return !session->stopped;
}

static void check_in_turn(Session *session, const char *file) {
    Task *reader = task_new(session, file);
    restart_clock(reader);
    if (!load_each(&session->invocation->loader, file, pass_on_level, reader, &reader->job))
        report_trouble(reader, job_outcome(&reader->job, false));
    conclude_levels(session, 0);
    conclude(reader);
}

static void check_files(Session *session) {
    const StringList *files = &session->invocation->files;
    Relay *relay = relay_new(check_file, files->count > 1 ? relay_threads() : 0);
    for (int given = 0; !session->stopped && (given < files->count || relay_pending(relay));) {
        while (given < files->count && relay_pending(relay) < RELAY_WINDOW)
            relay_give(relay, task_new(session, files->items[given++]));
        Task *task = relay_take(relay);
        if (task->put_off) {
            check_in_turn(session, task->file);
            task_free(task);
        } else {
            conclude(task);
        }
    }
    relay_free(relay, task_free);
}

static const FindingsForm *choose_form(const Invocation *invocation, Job *job) {
    const FindingsForm *forms[] = {&TEXT_FINDINGS, &JSON_FINDINGS, &SARIF_FINDINGS};
    const char *names[] = {forms[0]->name, forms[1]->name, forms[2]->name, NULL};
    int index = invocation->json;
    if (invocation->format && !parse_choice(invocation->format, names, "format", &index, job))
        return NULL;
    if (!invocation->json || forms[index] == &JSON_FINDINGS)
        return forms[index];
    job_set_error(job, "--json and --format %s ask for two things", names[index]);
    return NULL;
}

static Outcome run(const Invocation *invocation, Job *job) {
    Session session = {.invocation = invocation, .form = choose_form(invocation, job), .job = job};
    if (!session.form)
        return OUTCOME_ERROR;
    Text closing = {0};
    session.levels = relay_new(check_level, relay_threads());
    print(&session, session.form->opening, &closing);
    check_files(&session);
    relay_free(session.levels, task_free);
    if (session.form->add_closing)
        session.form->add_closing(&closing);
    print(&session, "", &closing);
    text_free(&closing);
    return session.stopped ? OUTCOME_ERROR : session.overall;
}

const Command CHECK_COMMAND = {
    .name = "check",
    .operands = "FILE...",
    .summary = "playtests levels and shows their flaws",
    .examples = "  warren check level.txt\n"
                "  warren check --rule 'min-leg 12' --strict levels/*.tmx\n"
                "  warren check --legend gvgai-zelda --json zelda.txt\n"
                "  warren check --format sarif levels/* >warren.sarif\n",
    .least_files = 1,
    .most_files = NUMBER_MAX,
    .takes = TAKES_REPORT,
    .purpose = PURPOSE_INSPECT,
    .run = run,
};
