#include "solver/report/report.h"

Flaw *report_add(Report *report, const char *code, int rule, const char *format, ...) {
    Text message = {0};
    va_list args;
    va_start(args, format);
    text_vprintf(&message, format, args);
    va_end(args);
    Severity severity = rule == NO_RULE ? SEVERITY_WARNING : SEVERITY_ERROR;
    VEC_PUSH(&report->flaws, (Flaw){.code = code,
                                    .severity = severity,
                                    .rule = rule == A_LAW ? NO_RULE : rule,
                                    .message = text_take(&message)});
    return &report->flaws.items[report->flaws.count - 1];
}

int rule_in_effect(const Level *level, const RuleType *type) {
    const Rule *rule = rules_find(&level->rules, type);
    return rule ? (int)(rule - level->rules.items) : NO_RULE;
}

bool report_incomplete(Report *report, const Grid *map) {
    if (grid_find(map, TILE_FREE) < 0)
        return false;
    int count = grid_count(map, TILE_FREE);
    Flaw *flaw =
        report_add(report, "incomplete", A_LAW, "%d tile%s still free; generate fills them", count,
                   count == 1 ? " is" : "s are");
    for (int cell = 0; cell < grid_area(map); cell++)
        if (map->cells[cell] == TILE_FREE)
            VEC_PUSH(&flaw->tiles, grid_point(map, cell));
    return true;
}

int report_count(const Report *report, Severity severity) {
    int count = 0;
    VEC_EACH (const Flaw, flaw, &report->flaws)
        count += flaw->severity == severity;
    return count;
}

void report_free(Report *report) {
    VEC_EACH (Flaw, flaw, &report->flaws) {
        free(flaw->message);
        free(flaw->play);
        VEC_FREE(&flaw->tiles);
        VEC_FREE(&flaw->trail);
        grid_free(&flaw->picture);
    }
    VEC_FREE(&report->flaws);
    free(report->route.moves);
    VEC_FREE(&report->route.trail);
    account_free(&report->account);
    free(report->distance);
    *report = (Report){0};
}
