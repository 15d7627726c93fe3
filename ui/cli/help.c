#include "src/bundle.h"
#include "ui/cli/cli.h"

#include <string.h>

static void add_usage(const Command *command, Text *out) {
    text_printf(out, "warren %s%s%s", command->name ? command->name : "", command->name ? " " : "",
                command->operands);
}

static void add_commands(Text *out) {
    text_add(out, "warren designs, playtests and repairs tile levels.\n\nCommands:\n");
    for (const Command *const *command = COMMANDS; *command; command++) {
        Text usage = {0};
        add_usage(*command, &usage);
        text_printf(out, "  %-24s%s\n", usage.data, (*command)->summary);
        text_free(&usage);
    }
}

static void add_kinds(bool with_rules, Text *out) {
    text_add(out, with_rules ? "\nKinds and their rules:\n"
                             : "\nKinds (`warren generate --help` lists their rules):\n");
    for (const Schema *const *kind = KINDS; *kind; kind++) {
        text_printf(out, "  %-11s%s\n", (*kind)->name, (*kind)->summary);
        for (const RuleType *const *rule = (*kind)->rules; with_rules && *rule; rule++) {
            char form[80];
            snprintf(form, sizeof form, "%s %s", (*rule)->name ? (*rule)->name : "NAME",
                     (*rule)->usage);
            if (strlen(form) > 20)
                text_printf(out, "    %s\n%25s%s\n", form, "", (*rule)->help);
            else
                text_printf(out, "    %-21s%s\n", form, (*rule)->help);
        }
    }
}

void help_format(const Command *command, Text *out) {
    if (command->name) {
        text_add(out, "Usage: ");
        add_usage(command, out);
        text_printf(out, " [OPTIONS]\nIt %s.\n", command->summary);
    } else {
        add_commands(out);
    }
    text_printf(out, "\nExamples:\n%s", command->examples);
    if (command->takes) {
        text_add(out, "\nOptions:\n");
        options_describe(command->takes, out);
    }
    text_add(out, "\nOptions of every command:\n");
    options_describe(0, out);
    text_add(out, "\nBundled legends: ");
    bundle_list("legends", out);
    text_add(out, "\nBundled spaces: ");
    bundle_list("spaces", out);
    text_add_char(out, '\n');
    add_kinds(command == &GENERATE_COMMAND, out);
    text_add(out,
             "\nExit status: 0 done, 1 a flaw or proved impossible, 2 bad input, 3 gave up.\n");
}
