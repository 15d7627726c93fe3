#include "solver/report/json.h"

#include "solver/engine/kind.h"
#include "src/formats/account_json.h"
#include "src/formats/decode.h"
#include "src/formats/json.h"
#include "src/formats/rows.h"

static json_t *flaw_json(const Level *level, const Flaw *flaw) {
    char *rule = flaw->rule == NO_RULE ? NULL : level_rule_text(level, flaw->rule);
    json_t *object =
        json_pack("{sssssosososos s?}", "code", flaw->code, "severity",
                  flaw->severity == SEVERITY_ERROR ? "error" : "warning", "rule",
                  rule ? json_text(rule) : json_null(), "message", json_text(flaw->message),
                  "tiles", json_points(&flaw->tiles), "breach",
                  flaw->has_breach ? json_point(flaw->breach) : json_null(), "play", flaw->play);
    free(rule);
    return object;
}

static json_t *strings_json(const StringList *strings) {
    json_t *array = json_array();
    VEC_EACH (char *const, string, strings)
        json_array_append_new(array, json_text(*string));
    return array;
}

json_t *report_json(const Level *level, const Report *report, bool ok) {
    json_t *object = json_pack("{sosb}", "file",
                               level->origin.path ? json_text(level->origin.path) : json_null(),
                               "ok", ok),
           *flaws = json_array();
    if (level->origin.name || level->origin.count > 1)
        json_object_set_new(object, "level",
                            level->origin.name ? json_text(level->origin.name)
                                               : json_integer(level->origin.number));
    json_add_shape(object, level);
    json_object_set_new(object, "winnable",
                        kind_of(level)->walk && level->tiles.win != WIN_NONE
                            ? json_boolean(report->route.winnable)
                            : json_null());
    json_add_route(object, &report->route);
    if (report->has_blocks)
        json_object_set_new(object, "pushes",
                            report->route.winnable && report->pushes >= 0
                                ? json_integer(report->pushes)
                                : json_null());
    json_add_account(object, &report->account);
    VEC_EACH (const Flaw, flaw, &report->flaws)
        json_array_append_new(flaws, flaw_json(level, flaw));
    json_object_set_new(object, "flaws", flaws);
    json_object_set_new(object, "unread", strings_json(&level->origin.unread));
    return object;
}

json_t *conflict_json(const Level *level, const Conflict *conflict) {
    json_t *rules = json_array();
    VEC_EACH (const int, rule, &conflict->rules) {
        char *text = level_rule_text(level, *rule);
        json_array_append_new(rules, json_text(text));
        free(text);
    }
    return json_pack("{sss{sososbso}}", "status", "impossible", "conflict", "pins",
                     json_points(&conflict->pins), "rules", rules, "minimal", conflict->minimal,
                     "message", json_text(conflict->advice));
}

static json_t *miss_json(const Level *level, const Miss *miss) {
    json_t *rows = json_array(), *breaks = json_array();
    for (int y = 0; y < miss->map.height; y++) {
        Text row = {0};
        rows_write_one(level, &miss->map, y, '\0', &row);
        json_array_append_new(rows, json_text(text_string(&row)));
        text_free(&row);
    }
    VEC_EACH (const Loosening, loosening, &miss->loosenings) {
        char *rule = level_rule_text(level, loosening->rule);
        json_array_append_new(breaks, json_pack("{soso}", "rule", json_text(rule), "looser",
                                                json_text(loosening->line)));
        free(rule);
    }
    return json_pack("{soso}", "rows", rows, "breaks", breaks);
}

json_t *gave_up_json(const Level *level, const Miss *miss) {
    json_t *object = json_pack("{ss}", "status", "gave-up");
    if (miss && miss->map.cells)
        json_object_set_new(object, "nearest", miss_json(level, miss));
    return object;
}
