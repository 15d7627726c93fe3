/* The `rule` line, read and written. */
#include "src/level.h"
#include "src/stock.h"

#include <stdio.h>
#include <string.h>

/* What the words of a rule may name. */
typedef struct {
    const Tileset *tiles;
    const PatternList *patterns;
} Names;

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

Grid rule_pattern(const Rule *rule, const Level *level) {
    const Grid *named = patterns_find(&level->patterns, rule->word);
    Grid pattern = {0};
    if (named)
        return grid_copy(named);
    pattern_parse(rule->word, &level->tiles, &pattern, &(Job){0});
    return pattern;
}

static bool keep_word(const char *word, Rule *rule, Job *job) {
    if (snprintf(rule->word, sizeof rule->word, "%s", word) >= RULE_WORD_SIZE)
        return job_fail(job, "longer than the limit of %d bytes", RULE_WORD_SIZE - 1);
    return true;
}

static bool parse_pattern(const char *word, Names names, Rule *rule, Job *job) {
    if (!word)
        return job_fail(job, "a pattern is missing");
    if (strlen(word) >= RULE_WORD_SIZE)
        return job_fail(job, "a pattern of more than %d bytes needs a `pattern NAME ROWS` line",
                        RULE_WORD_SIZE - 1);
    if (!keep_word(word, rule, job))
        return false;
    Grid pattern = {0};
    bool valid =
        patterns_find(names.patterns, word) || pattern_parse(word, names.tiles, &pattern, job);
    grid_free(&pattern);
    if (valid || strchr(word, '/'))
        return valid;
    return job_fail(job, "no pattern is called '%s', and as a row it has an %s", word,
                    job->error.message);
}

static bool parse_tile(const char *word, const Tileset *tiles, Rule *rule, Job *job) {
    if (rule->tile_count == RULE_TILES_MAX)
        return job_fail(job, "more than the limit of %d tiles in a rule", RULE_TILES_MAX);
    TileId *tile = &rule->tiles[rule->tile_count++];
    return tileset_parse(tiles, word, tile, job) &&
           (*tile != TILE_FREE || job_fail(job, "a rule can't speak of free tiles"));
}

/* With `has_values`, the first tile will do. */
static bool parse_tiles(Words *words, const Tileset *tiles, Rule *rule, bool *has_values,
                        Job *job) {
    bool valid = parse_tile(words_take(words), tiles, rule, job);
    if (has_values && !words_peek(words)) {
        *has_values = false;
        return valid;
    }
    while (valid && (rule->tile_count < 2 || words_peek(words)))
        valid = parse_tile(words_take(words), tiles, rule, job);
    return valid;
}

/* The value of a number that is left out; 0 if it can't be. */
static int default_number(ArgKind kind) {
    return kind == ARG_TIMES ? 1 : kind == ARG_WINDOW ? WINDOW_SIDE_DEFAULT : 0;
}

static bool parse_count(ArgKind kind, Words *words, int *number, Job *job) {
    *number = default_number(kind);
    if (*number && !words_peek(words))
        return true;
    return parse_number(words_take(words), number, job) &&
           (kind != ARG_WINDOW || (*number >= 1 && *number <= WINDOW_SIDE_MAX) ||
            job_fail(job, "a window's side is from 1 to %d", WINDOW_SIDE_MAX));
}

static bool parse_arg(Rule *rule, ArgKind kind, Names names, Words *words, bool *has_values,
                      Job *job) {
    switch (kind) {
    case ARG_TILE:
        return parse_tile(words_take(words), names.tiles, rule, job);
    case ARG_TILES:
        return parse_tiles(words, names.tiles, rule, has_values, job);
    case ARG_SUBJECT:
    case ARG_CHOICE:
        return parse_choice(words_take(words), rule->type->choices, "value", &rule->choice, job);
    case ARG_REGION:
        rule->has_region = string_is(words_peek(words), "in") && words_take(words);
        return !rule->has_region || parse_rect(words_take(words), &rule->region, job);
    case ARG_PATTERN:
        return parse_pattern(words_take(words), names, rule, job);
    case ARG_RANGE:
        return parse_range(words_take(words), &rule->range, job);
    case ARG_PERCENT:
        return parse_range(words_take(words), &rule->range, job) &&
               ((rule->range.min <= 100 &&
                 (rule->range.max <= 100 || rule->range.max == RANGE_OPEN)) ||
                job_fail(job, "a percentage is at most 100"));
    case ARG_NUMBER:
    case ARG_TIMES:
    case ARG_WINDOW:
        return parse_count(kind, words, &rule->number, job);
    case ARG_LEGS:
        return parse_legs(words_take(words), rule->legs, job);
    default:
        return true;
    }
}

/* With `has_values`, a line may stop short of its values, and that tells whether it had them. */
static bool parse_args(Rule *rule, Names names, Words *words, bool *has_values, Job *job) {
    for (int i = 0; i < RULE_ARGS_MAX && rule->type->args[i]; i++) {
        const char *next = words_peek(words);
        if (has_values && !rule_arg_is_key(rule->type->args[i]) && (!next || string_is(next, "in")))
            *has_values = false;
        else if (!parse_arg(rule, rule->type->args[i], names, words, has_values, job))
            return job_fail(job, "%s (usage: %s %s)", job->error.message, rule_name(rule),
                            rule->type->usage);
    }
    return words_end(words, job);
}

bool rule_from_example(const RuleType *type, const Tileset *tiles, Rule *rule) {
    *rule = (Rule){.type = type->short_for ? type->short_for : type};
    Words words = words_split(type->example ? type->example : "");
    bool fits =
        type->name && parse_args(rule, (Names){tiles, &(PatternList){0}}, &words, NULL, &(Job){0});
    words_free(&words);
    rule->type = type;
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
    if (default_number(wanted->type->args[1]) && !whole_type)
        fresh.number = default_number(wanted->type->args[1]);
    else if (first && !wanted->on)
        return true;
    else if (first && (rule_arg_is_key(first) || !rule_from_example(wanted->type, tiles, &fresh)))
        return job_fail(job, "there is no such rule to turn on yet (usage: %s %s)",
                        rule_name(wanted), wanted->type->usage);
    fresh.on = wanted->on;
    rules_put(rules, &fresh);
    return true;
}

static bool merge_line(RuleList *rules, const RuleType *const *types, Names names, Words *words,
                       Job *job) {
    Rule rule = {0};
    if (!parse_name(types, words_take(words), &rule, job))
        return false;
    if (rule.type->short_for)
        rule_from_example(rule.type, names.tiles, &rule);
    const char *last = words_peek(words) ? words->all.items[words->all.count - 1] : NULL;
    bool has_switch = string_is(last, "on") || string_is(last, "off");
    words->all.count -= has_switch;
    rule.on = !string_is(last, "off");
    if (has_switch && !words_peek(words))
        return switch_rules(rules, &rule, rule.type->name != NULL, names.tiles, job);
    bool has_values = true;
    if (!parse_args(&rule, names, words, has_switch ? &has_values : NULL, job))
        return false;
    if (!has_values)
        return switch_rules(rules, &rule, false, names.tiles, job);
    rules_put(rules, &rule);
    return true;
}

/* Tiles come first among a rule's arguments. `words` is a copy, so the caller's stay untaken. */
static bool bring_stock(const RuleType *const *types, Tileset *tiles, Words words, Job *job) {
    Rule rule = {0};
    if (!parse_name(types, words_take(&words), &rule, &(Job){0}))
        return true;
    const ArgKind *args = rule.type->args;
    int count =
        args[0] == ARG_TILES ? RULE_TILES_MAX : (args[0] == ARG_TILE) + (args[1] == ARG_TILE);
    for (const char *name; count > 0 && (name = words_take(&words)); count--)
        if (stock_offer(tiles, name) && !stock_add(tiles, name, &(TileId){0}, job))
            return false;
    return true;
}

bool rule_line_apply(Level *level, Words *words, Job *job) {
    const RuleType *const *types = level->schema->rules;
    return bring_stock(types, &level->tiles, *words, job) &&
           merge_line(&level->rules, types, (Names){&level->tiles, &level->patterns}, words, job);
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
        } else if (kind == ARG_TILES) {
            for (int tile = 0; tile < rule->tile_count; tile++)
                text_printf(out, " %s", tileset_name(tiles, rule->tiles[tile]));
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
        } else if (kind == ARG_NUMBER ||
                   (default_number(kind) && rule->number != default_number(kind))) {
            text_printf(out, " %d", rule->number);
        } else if (kind == ARG_LEGS) {
            format_legs(rule->legs, out);
        }
    }
}
