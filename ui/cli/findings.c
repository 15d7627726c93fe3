#include "ui/cli/findings.h"

#include "src/formats/decode.h"
#include "ui/cli/cli.h"

void flaw_place(const Level *level, const Report *report, const Flaw *flaw, int *line,
                int *column) {
    level_place(level,
                flaw->has_breach    ? flaw->breach
                : flaw->tiles.count ? flaw->tiles.items[0]
                                    : report->route.start,
                line, column);
}

void flaw_describe(const Level *level, const Flaw *flaw, Text *out) {
    text_add_printable(out, flaw->message);
    if (flaw->rule != NO_RULE && string_is(flaw->code, "rule"))
        text_printf(out, " (%s)", rule_name(&level->rules.items[flaw->rule]));
}

static void add_flaw(const Level *level, const Report *report, const Flaw *flaw, Text *out) {
    bool colour = console_has_colour(stdout), error = flaw->severity == SEVERITY_ERROR;
    int line = 0, column = 0;
    flaw_place(level, report, flaw, &line, &column);
    text_add_printable(out, level->origin.path);
    text_printf(out, ":%d:%d: %s%s:%s ", line, column,
                !colour ? ""
                : error ? "\033[1;31m"
                        : "\033[1;33m",
                error ? "error" : "warning", colour ? "\033[0m" : "");
    flaw_describe(level, flaw, out);
    text_printf(out, " [%s]\n", flaw->code);
    if (flaw->play || flaw->tiles.count || flaw->picture.cells)
        draw_marked(level, flaw->picture.cells ? &flaw->picture : &level->map,
                    marks_of_flaw(report, flaw), colour, out);
}

static void add_text(const Level *level, const Report *report, bool ok, Text *out) {
    (void)ok;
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
    if (route->winnable && report->has_blocks && report->pushes >= 0)
        text_printf(out, "pushes %d, ", report->pushes);
    if (report->account.costs.count) {
        text_add(out, "cost ");
        costs_format(&report->account.costs, out);
        text_add(out, ", ");
    }
    if (errors + warnings)
        text_printf(out, "%d error%s, %d warning%s\n", errors, plural(errors), warnings,
                    plural(warnings));
    else
        text_add(out, "ok\n");
}

const FindingsForm TEXT_FINDINGS = {
    .name = "text", .opening = "", .separator = "", .add_report = add_text};

static void add_json(const Level *level, const Report *report, bool ok, Text *out) {
    encode_json(report_json(level, report, ok), out);
}

/* So that a script which reads one line for each file is not thrown by a bad one. */
static void add_json_trouble(const char *file, Outcome outcome, const Error *error, Text *out) {
    encode_json(json_pack("{sosbssso}", "file", json_text(file), "ok", false, "status",
                          outcome == OUTCOME_GAVE_UP ? "gave-up" : "error", "error",
                          json_text(error->message)),
                out);
}

const FindingsForm JSON_FINDINGS = {.name = "json",
                                    .opening = "",
                                    .separator = "",
                                    .add_report = add_json,
                                    .add_trouble = add_json_trouble};
