#include "ui/export.h"

static bool is_picture(const Format *format) {
    return format->shows_route && !format_can_be_read(format);
}

/* A format that has nothing else to show fails with the playtest. Others do without, and say so. */
static Outcome playtest(const Level *level, const Export *export, Report *report, Job *job) {
    const Format *format = export->format;
    bool overlay = export->annotations.overlay, essential = format->shows_account && !format->read;
    if (!essential && !overlay && !(format->shows_route && format->read))
        return OUTCOME_OK;
    Job own = job_start(export->seconds);
    Outcome outcome = solver_check(level, (CheckOptions){0}, report, &own);
    if (outcome != OUTCOME_OK && essential)
        job->error = own.error;
    else if (outcome != OUTCOME_OK)
        job_note(job, "the route is left out: %s", own.error.message);
    else if (overlay && !report->route.winnable && kind_of(level)->walk)
        job_note(job, "no play wins, so there is no route to draw");
    job_free(&own);
    return essential ? outcome : OUTCOME_OK;
}

Outcome export_level(const Level *level, Export export, Text *out, Job *job) {
    Report report = {0};
    Outcome outcome = playtest(level, &export, &report, job);
    Annotations *annotations = &export.annotations;
    annotations->route = &report.route;
    annotations->account = &report.account;
    Level shown = *level; /* a game that is not walked has its solution laid out on the board */
    if (annotations->overlay && report.account.solution.cells && is_picture(export.format))
        shown.map = report.account.solution;
    if (outcome == OUTCOME_OK)
        outcome = job_outcome(
            job, out ? save_to_text(&shown, export.format, annotations, export.path, out, job)
                     : save_to_file(&shown, export.format, annotations, export.path, job));
    report_free(&report);
    return outcome;
}
