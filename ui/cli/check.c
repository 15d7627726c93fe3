#include "solver/solver.h"
#include "src/formats/decode.h"
#include "ui/cli/cli.h"

static void add_flaw(const Level *level, const Report *report, const Flaw *flaw, Text *out) {
    bool colour = console_has_colour(stdout), error = flaw->severity == SEVERITY_ERROR;
    int line = 0, column = 0;
    level_place(level,
                flaw->has_breach    ? flaw->breach
                : flaw->tiles.count ? flaw->tiles.items[0]
                                    : report->route.start,
                &line, &column);
    text_add_printable(out, level->origin.path);
    text_printf(out, ":%d:%d: %s%s:%s ", line, column,
                !colour ? ""
                : error ? "\033[1;31m"
                        : "\033[1;33m",
                error ? "error" : "warning", colour ? "\033[0m" : "");
    text_add_printable(out, flaw->message);
    if (flaw->rule != NO_RULE && string_is(flaw->code, "rule"))
        text_printf(out, " (%s)", rule_name(&level->rules.items[flaw->rule]));
    text_printf(out, " [%s]\n", flaw->code);
    if (flaw->play || flaw->tiles.count || flaw->picture.cells)
        draw_marked(level, flaw->picture.cells ? &flaw->picture : &level->map,
                    marks_of_flaw(report, flaw), colour, out);
}

static void add_text(const Level *level, const Report *report, Text *out) {
    const Route *route = &report->route;
    int errors = report_count(report, SEVERITY_ERROR),
        warnings = report_count(report, SEVERITY_WARNING);
    VEC_EACH (const Flaw, flaw, &report->flaws)
        add_flaw(level, report, flaw, out);
    text_add_printable(out, level->origin.path);
    text_add(out, ": ");
    if (level->origin.name) {
        text_add_printable(out, level->origin.name);
        text_add(out, ": ");
    }
    if (route->winnable)
        text_printf(out, "route %d, ", route->steps);
    if (route->winnable && route->leg_count > 1)
        text_printf(out, "legs %d %d %d, ", route->legs[0], route->legs[1], route->legs[2]);
    if (errors + warnings)
        text_printf(out, "%d error%s, %d warning%s\n", errors, plural(errors), warnings,
                    plural(warnings));
    else
        text_add(out, "ok\n");
}

/* Bad input weighs most, then a level that could not be judged, then a flaw. */
static Outcome worse(Outcome a, Outcome b) {
    static const int WEIGHTS[] = {
        [OUTCOME_IMPOSSIBLE] = 1, [OUTCOME_GAVE_UP] = 2, [OUTCOME_ERROR] = 3};
    return WEIGHTS[a] > WEIGHTS[b] ? a : b;
}

/* So that a script which reads one line for each file is not thrown by a bad one. */
static Outcome report_trouble(const Invocation *invocation, const char *file, Outcome outcome,
                              Job *job) {
    Text line = {0};
    job_locate(job, file, 0, 0);
    if (invocation->json)
        encode_json(json_pack("{sosbssso}", "file", json_text(file), "ok", false, "status",
                              outcome == OUTCOME_GAVE_UP ? "gave-up" : "error", "error",
                              json_text(job->error.message)),
                    &line);
    console_report(job, outcome);
    return console_print(&line, job) ? outcome : OUTCOME_ERROR;
}

static Outcome check_level(const Invocation *invocation, Level *level, Job *job) {
    Report report = {0};
    job->deadline = job_clock() + invocation->time_limit;
    Outcome outcome = solver_prepare(level, PURPOSE_INSPECT, job);
    if (outcome == OUTCOME_OK)
        outcome = solver_check(level, (CheckOptions){.breaches = true}, &report, job);
    if (outcome == OUTCOME_OK) {
        Text out = {0};
        bool ok =
            (invocation->strict ? report.flaws.count : report_count(&report, SEVERITY_ERROR)) == 0;
        if (invocation->json)
            encode_json(report_json(level, &report, ok), &out);
        else
            add_text(level, &report, &out);
        console_report(job, outcome);
        outcome = !console_print(&out, job) ? OUTCOME_ERROR : ok ? OUTCOME_OK : OUTCOME_IMPOSSIBLE;
    } else {
        outcome = report_trouble(invocation, level->origin.path, outcome, job);
    }
    report_free(&report);
    return outcome;
}

typedef struct {
    const Invocation *invocation;
    Outcome overall;
} Tally;

static bool take_level(void *context, Level *level, Job *job) {
    Tally *tally = context;
    tally->overall = worse(tally->overall, check_level(tally->invocation, level, job));
    level_free(level);
    return !ferror(stdout);
}

static Outcome run(const Invocation *invocation, Job *job) {
    Tally tally = {invocation, OUTCOME_OK};
    VEC_EACH (char *const, file, &invocation->files) {
        job->deadline = job_clock() + invocation->time_limit;
        if (!load_each(&invocation->loader, *file, take_level, &tally, job) && !ferror(stdout))
            tally.overall = worse(tally.overall,
                                  report_trouble(invocation, *file, job_outcome(job, false), job));
        if (ferror(stdout))
            break;
    }
    return tally.overall;
}

const Command CHECK_COMMAND = {
    .name = "check",
    .operands = "FILE...",
    .summary = "playtests levels and shows their flaws",
    .examples = "  warren check level.txt\n"
                "  warren check --rule 'min-leg 12' --strict levels/*.tmx\n"
                "  warren check --legend gvgai-zelda --json zelda.txt\n",
    .least_files = 1,
    .most_files = NUMBER_MAX,
    .takes = TAKES_REPORT,
    .purpose = PURPOSE_INSPECT,
    .run = run,
};
