/* The `rule` line, read and written. */
#include "src/rule.h"

#include <stdio.h>
#include <string.h>

static bool parse_legs(const char *word, int legs[LEGS_MAX], Job *job) {
    char parts[LEGS_MAX][16];
    int end = 0;
    if (string_is(word, "auto")) {
        legs[0] = legs[1] = legs[2] = LEG_AUTO;
        return true;
    }
    if (parse_number(word, &legs[0], job)) {
        legs[1] = legs[2] = legs[0];
        return true;
    }
    if (word &&
        sscanf(word, "%15[0-9],%15[0-9],%15[0-9]%n", parts[0], parts[1], parts[2], &end) == 3 &&
        !word[end])
        return parse_number(parts[0], &legs[0], job) && parse_number(parts[1], &legs[1], job) &&
               parse_number(parts[2], &legs[2], job);
    return job_fail(job, "expected a length N, three lengths A,B,C, or auto");
}

static bool read_pattern(const char *word, const Tileset *tiles, Grid *pattern, Job *job) {
    TileId cells[RULE_WORD_SIZE];
    int count = 0, width = 0, height = 0;
    for (const char *at = word, *end = word + strlen(word) + 1; at < end;) {
        const char *spelt = at;
        Glyph glyph = utf8_next(&at, end);
        if (glyph == '/' || !glyph) {
            width = height++ ? width : count;
            if (!width || count != width * height)
                return job_fail(job, "the rows of a pattern must be equally long, as in W./.W");
        } else if (tileset_by_glyph(tiles, glyph) < 0) {
            return job_fail(job, "unknown glyph '%.*s' in the pattern", (int)(at - spelt), spelt);
        } else {
            cells[count++] = (TileId)tileset_by_glyph(tiles, glyph);
        }
    }
    *pattern = grid_copy(&(Grid){width, height, cells});
    return true;
}

Grid rule_pattern(const Rule *rule, const Tileset *tiles) {
    Grid pattern = {0};
    read_pattern(rule->word, tiles, &pattern, &(Job){0});
    return pattern;
}

static bool keep_word(const char *word, Rule *rule, Job *job) {
    if (!word)
        return job_fail(job, "a pattern is missing");
    if (snprintf(rule->word, sizeof rule->word, "%s", word) >= RULE_WORD_SIZE)
        return job_fail(job, "longer than the limit of %d bytes", RULE_WORD_SIZE - 1);
    return true;
}

static bool parse_pattern(const char *word, const Tileset *tiles, Rule *rule, Job *job) {
    Grid pattern = {0};
    bool valid = keep_word(word, rule, job) && read_pattern(word, tiles, &pattern, job);
    grid_free(&pattern);
    return valid;
}

static bool parse_tile(const char *word, const Tileset *tiles, TileId *tile, Job *job) {
    return tileset_parse(tiles, word, tile, job) &&
           (*tile != TILE_FREE || job_fail(job, "a rule can't speak of free tiles"));
}

static bool parse_arg(Rule *rule, int index, const Tileset *tiles, Words *words, Job *job) {
    ArgKind kind = rule->type->args[index];
    switch (kind) {
    case ARG_TILE:
        return parse_tile(words_take(words), tiles, &rule->tiles[index > 0], job);
    case ARG_SUBJECT:
    case ARG_CHOICE:
        return parse_choice(words_take(words), rule->type->choices, "value", &rule->choice, job);
    case ARG_REGION:
        rule->has_region = string_is(words_peek(words), "in") && words_take(words);
        return !rule->has_region || parse_rect(words_take(words), &rule->region, job);
    case ARG_PATTERN:
        return parse_pattern(words_take(words), tiles, rule, job);
    case ARG_RANGE:
        return parse_range(words_take(words), &rule->range, job);
    case ARG_PERCENT:
        return parse_range(words_take(words), &rule->range, job) &&
               ((rule->range.min <= 100 &&
                 (rule->range.max <= 100 || rule->range.max == RANGE_OPEN)) ||
                job_fail(job, "a percentage is at most 100"));
    case ARG_NUMBER:
    case ARG_TIMES:
        rule->number = 1;
        return (kind == ARG_TIMES && !words_peek(words)) ||
               parse_number(words_take(words), &rule->number, job);
    case ARG_LEGS:
        return parse_legs(words_take(words), rule->legs, job);
    default:
        return true;
    }
}

/* With `has_values`, a line may stop short of its values, and that tells whether it had them. */
static bool parse_args(Rule *rule, const Tileset *tiles, Words *words, bool *has_values, Job *job) {
    for (int i = 0; i < RULE_ARGS_MAX && rule->type->args[i]; i++) {
        const char *next = words_peek(words);
        if (has_values && !rule_arg_is_key(rule->type->args[i]) && (!next || string_is(next, "in")))
            *has_values = false;
        else if (!parse_arg(rule, i, tiles, words, job))
            return job_fail(job, "%s (usage: %s %s)", job->error.message, rule_name(rule),
                            rule->type->usage);
    }
    return words_end(words, job);
}

bool rule_from_example(const RuleType *type, const Tileset *tiles, Rule *rule) {
    *rule = (Rule){.type = type};
    Words words = words_split(type->example ? type->example : "");
    bool fits = type->name && parse_args(rule, tiles, &words, NULL, &(Job){0});
    words_free(&words);
    return fits;
}

static bool parse_name(const RuleType *const *types, const char *name, Rule *rule, Job *job) {
    const char *names[64] = {0};
    for (int i = 0; types[i] && i < LENGTH(names) - 1; i++) {
        names[i] = types[i]->name;
        if (name && !names[i]) {
            rule->type = types[i];
            return keep_word(name, rule, job);
        }
    }
    int index = 0;
    if (!parse_choice(name, names, "rule", &index, job))
        return false;
    rule->type = types[index];
    return true;
}

/* Switches the rules that `wanted` stands for: with `whole_type`, all that have its name. */
static bool switch_rules(RuleList *rules, const Rule *wanted, bool whole_type, const Tileset *tiles,
                         Job *job) {
    bool found = false;
    VEC_EACH (Rule, rule, rules) {
        if (whole_type ? rule->type == wanted->type : rule_same_key(rule, wanted)) {
            rule->on = wanted->on;
            found = true;
        }
    }
    if (found)
        return true;
    Rule fresh = *wanted;
    ArgKind first = wanted->type->args[0];
    if (wanted->type->args[1] == ARG_TIMES && !whole_type)
        fresh.number = 1;
    else if (first && !wanted->on)
        return true;
    else if (first && (rule_arg_is_key(first) || !rule_from_example(wanted->type, tiles, &fresh)))
        return job_fail(job, "there is no such rule to turn on yet (usage: %s %s)",
                        rule_name(wanted), wanted->type->usage);
    fresh.on = wanted->on;
    rules_put(rules, &fresh);
    return true;
}

bool rules_apply(RuleList *rules, const RuleType *const *types, const Tileset *tiles, Words *words,
                 Job *job) {
    Rule rule = {0};
    if (!parse_name(types, words_take(words), &rule, job))
        return false;
    const char *last = words_peek(words) ? words->all.items[words->all.count - 1] : NULL;
    bool has_switch = string_is(last, "on") || string_is(last, "off");
    words->all.count -= has_switch;
    rule.on = !string_is(last, "off");
    if (has_switch && !words_peek(words))
        return switch_rules(rules, &rule, rule.type->name != NULL, tiles, job);
    bool has_values = true;
    if (!parse_args(&rule, tiles, words, has_switch ? &has_values : NULL, job))
        return false;
    if (!has_values)
        return switch_rules(rules, &rule, false, tiles, job);
    rules_put(rules, &rule);
    return true;
}

static void format_legs(const int legs[LEGS_MAX], Text *out) {
    if (legs[0] == LEG_AUTO)
        text_add(out, " auto");
    else if (legs[0] == legs[1] && legs[1] == legs[2])
        text_printf(out, " %d", legs[0]);
    else
        text_printf(out, " %d,%d,%d", legs[0], legs[1], legs[2]);
}

void rule_format(const Rule *rule, const Tileset *tiles, Text *out) {
    text_add(out, rule_name(rule));
    for (int i = 0; i < RULE_ARGS_MAX; i++) {
        ArgKind kind = rule->type->args[i];
        if (kind == ARG_TILE) {
            text_printf(out, " %s", tileset_name(tiles, rule->tiles[i > 0]));
        } else if (kind == ARG_SUBJECT || kind == ARG_CHOICE) {
            text_printf(out, " %s", rule->type->choices[rule->choice]);
        } else if (kind == ARG_REGION && rule->has_region) {
            text_printf(out, " in " POINT_FORMAT ".." POINT_FORMAT, POINT_ARGS(rule->region.first),
                        POINT_ARGS(rule->region.last));
        } else if (kind == ARG_PATTERN) {
            text_printf(out, " %s", rule->word);
        } else if (kind == ARG_RANGE || kind == ARG_PERCENT) {
            text_add_char(out, ' ');
            range_format(rule->range, out);
        } else if (kind == ARG_NUMBER || (kind == ARG_TIMES && rule->number != 1)) {
            text_printf(out, " %d", rule->number);
        } else if (kind == ARG_LEGS) {
            format_legs(rule->legs, out);
        }
    }
}
