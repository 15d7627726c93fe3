#include "ui/cli/cli.h"

#include <getopt.h>
#include <string.h>

typedef enum { FLAG, VALUE, VALUES } Arity;

typedef struct {
    const char *name, *value, *help;
    size_t offset; /* of its member in Invocation */
    Arity arity;
    int taken_by; /* 0 for every command */
    char letter;
} Option;

#define AT(member) offsetof(Invocation, member)
#define LEVEL(member) AT(loader.options.member)

static const Option OPTIONS[] = {
    {"output", "FILE", "write to FILE, in the format of its extension", AT(output), VALUE,
     TAKES_OUTPUT, 'o'},
    {"format", "F", "", AT(format), VALUE, TAKES_OUTPUT | TAKES_REPORT, 0},
    {"overlay", "O", "on a png or svg, draw: route or zones", AT(overlay), VALUE, TAKES_OUTPUT, 0},
    {"template", "MAP", "write in the art and layers of that Tiled or LDtk map", AT(template),
     VALUE, TAKES_OUTPUT, 0},
    {"count", "N", "N different ones; -o 'level-%d.tmx' for a file each", AT(count_text), VALUE,
     TAKES_COUNT, 0},
    {"distinct", "P", "any two differ in at least P percent of their tiles", AT(distinct_text),
     VALUE, TAKES_DISTINCT, 0},
    {"move", "TILE", "let a fix move, add or remove such tiles", AT(movable), VALUES, TAKES_MOVE,
     0},
    {"warnings", NULL, "fix the warnings too", AT(warnings), FLAG, TAKES_MOVE, 0},
    {"json", NULL, "print one JSON object for each level", AT(json), FLAG, TAKES_REPORT, 0},
    {"strict", NULL, "fail on warnings too", AT(strict), FLAG, TAKES_REPORT, 0},
    {"kind", "K", "the kind of level", LEVEL(kind), VALUE, 0, 0},
    {"preset", "P", "replace the rules: ", LEVEL(preset), VALUE, 0, 0},
    {"size", "WxH", "the size of the map", LEVEL(size), VALUE, 0, 0},
    {"seed", "N", "which of the allowed levels comes out", LEVEL(seed), VALUE, 0, 0},
    {"look", "L", "rooms, caves or tunnels", LEVEL(look), VALUE, 0, 0},
    {"rule", "'RULE'", "add or change a rule; 'NAME off' turns one off", LEVEL(rules), VALUES, 0,
     0},
    {"tile", "'G NAME PROPS'", "add a tile with the glyph G", LEVEL(tiles), VALUES, 0, 0},
    {"pin", "X,Y=GLYPH", "pin a tile; 1,1 is the top left", LEVEL(pins), VALUES, 0, 0},
    {"legend", "NAME|FILE", "what glyphs and a map's ids, classes and layers mean", LEVEL(legend),
     VALUE, 0, 0},
    {"space", "NAME|FILE.lp", "an answer set program as the design space", LEVEL(spaces), VALUES, 0,
     0},
    {"const", "NAME=VALUE", "set a constant of that program", LEVEL(constants), VALUES, 0, 0},
    {"set", "'LINE'", "apply any header line, such as 'moves 8'", LEVEL(lines), VALUES, 0, 0},
    {"pattern", "NAME=FILE", "name a level as a pattern for like, contains or forbid", AT(patterns),
     VALUES, 0, 0},
    {"from", "X,Y", "play from that place; other starts are floor", LEVEL(from), VALUE, 0, 0},
    {"level", "NAME|N", "pick one level of a file that has several", LEVEL(level), VALUE, 0, 0},
    {"time-limit", "SECONDS", "give up after this long (10)", AT(time_text), VALUE, 0, 0},
    {"help", NULL, "show this help", AT(help), FLAG, 0, 'h'},
    {"version", NULL, "show the version", AT(version), FLAG, 0, 'V'},
};

enum { FIRST_CODE = 256, OPERAND = 1 };

/* These come from their own tables, so that the help can't fall behind. */
static void add_choices(const Option *option, int takes, Text *out) {
    VEC(const char *) names = {0};
    bool formats = option->offset == AT(format);
    if (formats && takes & TAKES_REPORT)
        text_add(out, "text, json or sarif");
    for (int i = 0; formats && takes & TAKES_OUTPUT && FORMATS[i]; i++)
        if (FORMATS[i]->write)
            VEC_PUSH(&names, FORMATS[i]->name);
    for (const Preset *preset = KINDS[0]->presets; option->offset == LEVEL(preset) && preset->name;
         preset++)
        VEC_PUSH(&names, preset->name);
    for (int i = 0; i < names.count; i++) {
        text_add_separator(out, i, names.count, "or");
        text_add(out, names.items[i]);
    }
    VEC_FREE(&names);
}

void options_describe(int takes, Text *out) {
    for (const Option *option = OPTIONS; option < OPTIONS + LENGTH(OPTIONS); option++) {
        if (takes ? !(option->taken_by & takes) : option->taken_by)
            continue;
        char form[48] = "";
        if (option->letter)
            snprintf(form, sizeof form, "-%c, ", option->letter);
        snprintf(form + strlen(form), sizeof form - strlen(form), "--%s %s", option->name,
                 option->value ? option->value : "");
        text_printf(out, "  %-23s%s", form, option->help);
        add_choices(option, takes, out);
        text_add(out, option->arity == VALUES ? " (repeats)\n" : "\n");
    }
}

static void store(const Option *option, const char *value, Invocation *invocation) {
    void *member = (char *)invocation + option->offset;
    if (option->arity == FLAG)
        *(bool *)member = true;
    else if (option->arity == VALUE)
        *(const char **)member = value;
    else
        strings_add(member, value);
}

/* The first operand may name the command. */
static void take_operand(const char *word, Invocation *invocation) {
    bool first = invocation->command == &EDIT_COMMAND && invocation->files.count == 0;
    for (const Command *const *command = COMMANDS; first && *command; command++) {
        if (string_is((*command)->name, word)) {
            invocation->command = *command;
            return;
        }
    }
    if (first && string_is(word, "help"))
        invocation->help = true;
    else
        strings_add(&invocation->files, word);
}

static const Option *option_for(int code) {
    for (int i = 0; i < LENGTH(OPTIONS); i++)
        if (code == FIRST_CODE + i || code == OPTIONS[i].letter)
            return &OPTIONS[i];
    return NULL;
}

static bool read_words(int argc, char **argv, Invocation *invocation, Job *job) {
    struct option table[LENGTH(OPTIONS) + 1] = {0};
    bool given[LENGTH(OPTIONS)] = {0};
    for (int i = 0; i < LENGTH(OPTIONS); i++)
        table[i] = (struct option){OPTIONS[i].name, OPTIONS[i].arity != FLAG, NULL, FIRST_CODE + i};
    for (int code; (code = getopt_long(argc, argv, "-:o:hV", table, NULL)) != -1;) {
        const Option *option = option_for(code);
        if (code == OPERAND) {
            take_operand(optarg, invocation);
        } else if (option) {
            store(option, optarg, invocation);
            given[option - OPTIONS] = true;
        } else if (code == '?' && optopt && optopt < FIRST_CODE) {
            return job_fail(job, "unknown option '-%c'", optopt);
        } else {
            return job_fail(job, code == ':' ? "%.60s needs a value" : "unknown option '%.60s'",
                            argv[optind - 1]);
        }
    }
    for (; optind < argc; optind++)
        strings_add(&invocation->files, argv[optind]);
    for (int i = 0; i < LENGTH(OPTIONS); i++)
        if (given[i] && OPTIONS[i].taken_by && !(OPTIONS[i].taken_by & invocation->command->takes))
            return invocation->command == &EDIT_COMMAND && invocation->files.count
                       ? job_fail(job, "unknown command '%.60s'", invocation->files.items[0])
                       : job_fail(job, "this command does not take --%s", OPTIONS[i].name);
    return true;
}

static bool read_values(Invocation *invocation, Job *job) {
    char *end = NULL;
    if (invocation->time_text)
        invocation->time_limit = strtod(invocation->time_text, &end);
    if (end && (*end || !(invocation->time_limit > 0 && invocation->time_limit <= NUMBER_MAX)))
        return job_fail(job, "--time-limit takes a number of seconds above 0, not '%.40s'",
                        invocation->time_text);
    if (invocation->count_text &&
        (!parse_number(invocation->count_text, &invocation->count, job) || !invocation->count))
        return job_fail(job, "--count takes a whole number from 1, not '%.40s'",
                        invocation->count_text);
    if (invocation->distinct_text &&
        (!parse_number(invocation->distinct_text, &invocation->distinct, job) ||
         invocation->distinct > 100))
        return job_fail(job, "--distinct takes a percentage from 0 to 100, not '%.40s'",
                        invocation->distinct_text);
    static const char *const OVERLAYS[] = {"route", "zones", NULL};
    return !invocation->overlay ||
           parse_choice(invocation->overlay, OVERLAYS, "overlay", &(int){0}, job);
}

bool options_parse(int argc, char **argv, Invocation *invocation, Job *job) {
    invocation->command = &EDIT_COMMAND;
    if (!read_words(argc, argv, invocation, job))
        return false;
    const Command *command = invocation->command;
    invocation->loader.purpose = command->purpose;
    if (invocation->help || invocation->version)
        return true;
    if (invocation->files.count < command->least_files)
        return job_fail(job, "%s needs a file, or - for standard input", command->name);
    if (invocation->files.count > command->most_files)
        return command->name ? job_fail(job, "%s takes one file, and '%.60s' is a second",
                                        command->name, invocation->files.items[1])
                             : job_fail(job, "unknown command '%.60s'", invocation->files.items[0]);
    return read_values(invocation, job);
}

void options_free(Invocation *invocation) {
    for (const Option *option = OPTIONS; option < OPTIONS + LENGTH(OPTIONS); option++)
        if (option->arity == VALUES)
            strings_free((StringList *)((char *)invocation + option->offset));
    strings_free(&invocation->files);
    VEC_EACH (Sample, sample, &invocation->loader.options.samples) {
        free(sample->name);
        level_free(&sample->level);
    }
    VEC_FREE(&invocation->loader.options.samples);
}
