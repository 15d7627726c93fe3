/* Rules as values: finding, merging and adjusting. rule_line.c has their text. */
#include "src/rule.h"

#include <string.h>

bool rule_arg_is_key(ArgKind kind) {
    return kind == ARG_TILE || kind == ARG_TILES || kind == ARG_SUBJECT || kind == ARG_REGION ||
           kind == ARG_PATTERN;
}

static bool same_region(const Rule *a, const Rule *b) {
    return a->has_region == b->has_region &&
           (!a->has_region || (point_equal(a->region.first, b->region.first) &&
                               point_equal(a->region.last, b->region.last)));
}

bool rule_same_key(const Rule *a, const Rule *b) {
    return a->type == b->type && a->tiles[0] == b->tiles[0] &&
           (a->tiles[1] == b->tiles[1] || a->type->args[0] == ARG_TILES) && same_region(a, b) &&
           string_is(a->word, b->word) &&
           (a->type->args[0] != ARG_SUBJECT || a->choice == b->choice);
}

int rules_put(RuleList *rules, const Rule *rule) {
    for (int i = 0; i < rules->count; i++) {
        if (rule_same_key(&rules->items[i], rule)) {
            rules->items[i] = *rule;
            return i;
        }
    }
    VEC_PUSH(rules, *rule);
    return rules->count - 1;
}

const Rule *rules_find(const RuleList *rules, const RuleType *type) {
    VEC_EACH (const Rule, rule, rules)
        if (rule->on && rule->type == type)
            return rule;
    return NULL;
}

const char *rule_name(const Rule *rule) {
    return rule->type->name ? rule->type->name : rule->word;
}

int rule_leg(const Rule *rule, int leg, const Grid *map) {
    return rule->legs[leg] == LEG_AUTO ? int_min(map->width, map->height) : rule->legs[leg];
}

static bool adjust_number(int *number, int change, int low, int high) {
    int old = *number;
    *number = int_clamp(old + change, low, high);
    return *number != old;
}

/* A single number moves as a whole, a range with a lower end by that, and any other by its top. */
static bool adjust_range(Range *range, int change, int high) {
    if (range->min == range->max) {
        bool moved = adjust_number(&range->min, change, 0, high);
        range->max = range->min;
        return moved;
    }
    if (range->min == 0 && range->max < high)
        return adjust_number(&range->max, change, 1, high - 1);
    return adjust_number(&range->min, change, range->max >= high ? 0 : 1,
                         int_min(range->max - 1, high));
}

static bool adjust_choice(Rule *rule, int direction) {
    int count = 1;
    while (rule->type->choices[count])
        count++;
    rule->choice = (rule->choice + direction + count) % count;
    return count > 1;
}

static bool adjust_legs(Rule *rule, int direction, const Grid *map) {
    bool moved = false;
    for (int leg = 0; leg < LEGS_MAX; leg++) {
        rule->legs[leg] = rule_leg(rule, leg, map);
        moved |= adjust_number(&rule->legs[leg], direction, 0, NUMBER_MAX);
    }
    return moved;
}

bool rule_adjust(Rule *rule, int direction, const Grid *map) {
    for (int i = 0; i < RULE_ARGS_MAX; i++) {
        switch (rule->type->args[i]) {
        case ARG_CHOICE:
            return adjust_choice(rule, direction);
        case ARG_RANGE:
            rule->follows_size = false;
            return adjust_range(&rule->range, direction, NUMBER_MAX);
        case ARG_PERCENT:
            return adjust_range(&rule->range, direction, 100);
        case ARG_NUMBER:
        case ARG_TIMES:
            return adjust_number(&rule->number, direction, 1, NUMBER_MAX);
        case ARG_WINDOW:
            return adjust_number(&rule->number, direction, 1, WINDOW_SIDE_MAX);
        case ARG_LEGS:
            return adjust_legs(rule, direction, map);
        default:
            break;
        }
    }
    return false;
}
