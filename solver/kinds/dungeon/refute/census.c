#include "solver/kinds/dungeon/refute/census.h"

#include "solver/kinds/dungeon/dungeon.h"

enum { LAST_RULE_BIT = 63 };

Bound census_by(const Census *census, const Rule *rule, int64_t value) {
    Bound bound = bound_of(value);
    bound.rules = (uint64_t)1 << int_min(problem_index(census->problem, rule), LAST_RULE_BIT);
    return bound;
}

Bound census_has(const Census *census, const DungeonRule *entry) {
    CENSUS_EACH(rule, census, entry)
    return census_by(census, rule, 1);
    return bound_of(0);
}

Bound census_in_corner(const Census *census, TileId tile) {
    Point corner;
    bool cornered = (tile == TILE_START || tile == TILE_EXIT) &&
                    corner_of(census->level, tile, &corner) &&
                    !rules_find(&census->level->rules, &RULE_BORDER.type);
    return cornered ? census_has(census, &RULE_CORNERS) : bound_of(0);
}

const Rule *census_about(const Census *census, const DungeonRule *entry, TileId tile) {
    const Rule *found = NULL;
    CENSUS_EACH(rule, census, entry)
    if (rule->tiles[0] == tile && (!found || rule->number > found->number))
        found = rule;
    return found;
}

Bound census_least_of(const Census *census, TileMask tiles) {
    Bound sum = bound_of(0);
    MASK_EACH (tile, tiles & census->world.palette)
        sum = census->least[tile].value ? bound_plus(sum, census->least[tile]) : sum;
    return sum;
}

Bound census_most_of(const Census *census, TileMask tiles) {
    Bound sum = bound_of(0);
    MASK_EACH (tile, tiles & census->world.palette)
        sum = bound_plus(sum, census->most[tile]);
    return sum;
}

bool census_prove(Census *census, Bound reasons, const char *format, ...) {
    va_list args;
    va_start(args, format);
    text_vprintf(census->cause, format, args);
    va_end(args);
    census->reasons = reasons;
    return true;
}

static IntList rules_of(const Census *census, Bound bound) {
    IntList indices = {0};
    for (int index = 0; index < census->level->rules.count; index++)
        if (bound.rules >> int_min(index, LAST_RULE_BIT) & 1 &&
            census->problem->demands[index].in_force)
            VEC_PUSH(&indices, index);
    return indices;
}

/* Beside any other rule, those that count a tile in the whole map go without saying. */
static IntList rules_worth_naming(const Census *census, Bound bound) {
    IntList indices = rules_of(census, bound);
    int kept = 0;
    VEC_EACH (const int, index, &indices) {
        const Rule *rule = &census->level->rules.items[*index];
        if (!dungeon_rule_is(rule, &RULE_COUNT) || rule->has_region || rule->tiles[0] <= TILE_FLOOR)
            indices.items[kept++] = *index;
    }
    indices.count = kept ? kept : indices.count;
    return indices;
}

/* Adds what the bound rests on, and then a verb that agrees with it. */
static void add_reasons(const Census *census, Bound bound, const char *verb) {
    enum { NAMED_MAX = 4 };
    IntList indices = rules_worth_naming(census, bound);
    int named = indices.count > NAMED_MAX ? 0 : indices.count;
    int count = named + (named < indices.count) + bound.pins;
    bool capital = census->cause->length == 0;
    for (int i = 0; i < count; i++) {
        text_add_separator(census->cause, i, count, "and");
        char *rule = i < named ? level_rule_text(census->level, indices.items[i]) : NULL;
        if (rule)
            text_printf(census->cause, "`%s`", rule);
        else
            text_printf(census->cause, "%che %s", capital && i == 0 ? 'T' : 't',
                        i == count - 1 && bound.pins ? "pins" : "rules");
        free(rule);
    }
    if (count == 0)
        text_printf(census->cause, "%c %dx%d map", capital ? 'A' : 'a', census->width,
                    census->height);
    text_printf(census->cause, " %s%s", verb, count == named && count <= 1 ? "s" : "");
    VEC_FREE(&indices);
}

bool census_prove_room(Census *census, Bound least, Bound most) {
    add_reasons(census, most, "leave");
    if (most.value == 0)
        return census_prove(census, bound_with(least, most), " room for none.");
    return census_prove(census, bound_with(least, most), " room for %d.", most.value);
}

bool census_clash(Census *census, Bound least, Bound most, const char *noun) {
    if (least.value <= most.value)
        return false;
    add_reasons(census, least, "need");
    text_printf(census->cause, " %d %s%s; ", least.value, noun, plural(least.value));
    return census_prove_room(census, least, most);
}

/* While a region is filled, a rule about single tiles may be let off outside it. */
static bool holds_everywhere(const Problem *problem, const Rule *rule) {
    return world_heeds(problem, rule) && (!problem->demands[problem_index(problem, rule)].excused ||
                                          rule_counts(rule) || dungeon_rule_is(rule, &RULE_WALLS));
}

/* All that the world knows comes from the `count` rules, so they are among the reasons. */
static void list_reasons(const Census *census, Conflict *conflict) {
    const Grid *pins = &census->problem->pins;
    VEC_EACH (const Point, at, &census->pins)
        VEC_PUSH(&conflict->pins, *at);
    for (int cell = 0; census->reasons.pins && cell < census->area; cell++)
        if (pins->cells[cell] != TILE_FREE)
            VEC_PUSH(&conflict->pins, grid_point(pins, cell));
    Bound reasons = census->reasons;
    CENSUS_EACH(rule, census, &RULE_COUNT)
    reasons = bound_with(reasons, census_by(census, rule, 0));
    conflict->rules = rules_of(census, reasons);
}

bool dungeon_refute(const Problem *problem, Conflict *conflict, Text *cause) {
    Census census = {.problem = problem,
                     .level = problem->level,
                     .world = world_of(problem),
                     .width = problem->pins.width,
                     .height = problem->pins.height,
                     .area = grid_area(&problem->pins),
                     .cause = cause};
    VEC_EACH (const Rule, rule, &problem->level->rules)
        if (holds_everywhere(problem, rule))
            VEC_PUSH(&census.rules, rule);
    const Rule *needs_win = world_needs_win(problem);
    census.wins = needs_win ? census_by(&census, needs_win, 1) : bound_of(0);
    bool refuted = refute_counts(&census) || refute_visits(&census) || refute_pairs(&census) ||
                   refute_room(&census) || refute_lengths(&census);
    if (refuted)
        list_reasons(&census, conflict);
    VEC_FREE(&census.rules);
    VEC_FREE(&census.pins);
    return refuted;
}
