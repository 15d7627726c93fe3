/* Findings as SARIF 2.1.0, which code hosts show beside the lines that they are about. */
#include "src/formats/decode.h"
#include "ui/cli/findings.h"

#include <ctype.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

/* A host matches paths to its own by their place in the checkout, where CI runs. */
static const char *within_working_folder(const char *path) {
    char folder[PATH_MAX];
    if (getcwd(folder, sizeof folder) && string_starts(path, folder) && path[strlen(folder)] == '/')
        path += strlen(folder) + 1;
    while (string_starts(path, "./"))
        path += 1 + strspn(path + 1, "/");
    return path;
}

static json_t *uri_of(const char *path) {
    Text uri = {0};
    path = within_working_folder(path);
    text_add(&uri, *path == '/' ? "file://" : "");
    for (const unsigned char *at = (const unsigned char *)path; *at; at++)
        text_printf(&uri, (*at < 0x80 && isalnum(*at)) || strchr("/-._~", *at) ? "%c" : "%%%02X",
                    *at);
    json_t *value = json_string(uri.data);
    text_free(&uri);
    return value;
}

static json_t *result_json(const char *code, bool error, const char *message, const char *file,
                           int line, int column) {
    return json_pack("{ss ss s{so} s[{s{s{so} s{sisi}}}]}", "ruleId", code, "level",
                     error ? "error" : "warning", "message", "text", json_text(message),
                     "locations", "physicalLocation", "artifactLocation", "uri", uri_of(file),
                     "region", "startLine", int_max(line, 1), "startColumn", int_max(column, 1));
}

static void add_flaw(const Level *level, const Report *report, const Flaw *flaw, Text *out) {
    enum { MOVES_SHOWN = 200 };
    int line = 0, column = 0;
    Text message = {0};
    flaw_place(level, report, flaw, &line, &column);
    if (level->origin.name)
        text_printf(&message, "%s: ", level->origin.name);
    flaw_describe(level, flaw, &message);
    if (flaw->play && flaw->play[0] && strlen(flaw->play) <= MOVES_SHOWN)
        text_printf(&message, ". The play: %s", flaw->play);
    encode_json(result_json(flaw->code, flaw->severity == SEVERITY_ERROR, message.data,
                            level->origin.path, line, column),
                out);
    text_free(&message);
}

static void add_report(const Level *level, const Report *report, bool ok, Text *out) {
    (void)ok;
    VEC_EACH (const Flaw, flaw, &report->flaws) {
        text_add(out, flaw > report->flaws.items ? SARIF_FINDINGS.separator : "");
        add_flaw(level, report, flaw, out);
    }
}

/* The cause may lie in an option, which is no place that a host could show. */
static void add_trouble(const char *file, Outcome outcome, const Error *error, Text *out) {
    bool inside = string_is(error->file, file);
    Text message = {0};
    if (!inside)
        error_add_place(error, &message);
    text_add(&message, error->message);
    encode_json(result_json(outcome == OUTCOME_GAVE_UP ? "gave-up" : "unreadable", true,
                            message.data, file, inside ? error->line : 1,
                            inside ? error->column : 1),
                out);
    text_free(&message);
}

static const char *const CODES[][2] = {
    {"incomplete", "The map still has free tiles"},
    {"no-start", "There is no start"},
    {"many-starts", "There is more than one start"},
    {"no-exit", "There is no exit"},
    {"unwinnable", "No play wins"},
    {"softlock", "A play gets stuck for good"},
    {"shortcut", "A play wins too soon"},
    {"skippable", "A play wins without tiles that were meant to matter"},
    {"out-of-order", "A play comes to a tile too soon"},
    {"detour", "The quest adds little to the plain walk"},
    {"unreachable", "No play reaches some tiles"},
    {"rule", "A rule is broken"},
    {"unreadable", "The level could not be read"},
    {"gave-up", "The level could not be judged within the limits"},
};

static void add_closing(Text *out) {
    json_t *rules = json_array();
    for (int i = 0; i < LENGTH(CODES); i++)
        json_array_append_new(rules, json_pack("{ss s{ss}}", "id", CODES[i][0], "shortDescription",
                                               "text", CODES[i][1]));
    text_add(out, "], \"tool\":\n");
    encode_json(json_pack("{s{ss ss so}}", "driver", "name", "warren", "version", WARREN_VERSION,
                          "rules", rules),
                out);
    text_add(out, "}]}\n");
}

/* The results come first and are streamed, so the frame around them is spelt out. */
const FindingsForm SARIF_FINDINGS = {
    .name = "sarif",
    .opening = "{\"$schema\": \"https://json.schemastore.org/sarif-2.1.0.json\", "
               "\"version\": \"2.1.0\", \"runs\": [{\"results\": [\n",
    .separator = ",",
    .add_report = add_report,
    .add_trouble = add_trouble,
    .add_closing = add_closing,
};
