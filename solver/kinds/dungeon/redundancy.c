/* What a proof need not go through twice: a rule that others imply, and levels that are turns and
 * flips of each other. */
#include "solver/kinds/dungeon/dungeon.h"
#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/kinds/dungeon/world.h"

bool dungeon_implies(const Problem *problem, const Rule *rule) {
    return dungeon_rule_is(rule, &RULE_PLAYABLE) && world_needs_win(problem);
}

/* A rule that is not listed here may tell one way up from another. */
static bool has_no_direction(const Rule *rule) {
    static const DungeonRule *const EVEN[] = {
        &RULE_COUNT,   &RULE_WALLS,       &RULE_DEAD_ENDS, &RULE_THICK_WALLS, &RULE_NOOK,
        &RULE_BORDER,  &RULE_CLEARANCE,   &RULE_NEAR,      &RULE_APART,       &RULE_FORBID,
        &RULE_MIN_LEG, &RULE_NO_SOFTLOCK, &RULE_ROUTE,     &RULE_PLAYABLE,    &RULE_CONNECTED,
        &RULE_MUST,    &RULE_BEFORE,      &RULE_MAXIMIZE,  &RULE_MINIMIZE};
    for (int i = 0; i < LENGTH(EVEN); i++)
        if (dungeon_rule_is(rule, EVEN[i]))
            return !rule->has_region;
    return false;
}

Orientations dungeon_orientations(const Problem *problem) {
    const Grid *pins = &problem->level->pins;
    World world = world_of(problem);
    bool even = world.simple && !world_has(&world, world.traits.oneways) && mask_any(world.single);
    for (int cell = 0; even && cell < grid_area(pins); cell++)
        even = pins->cells[cell] == TILE_FREE && mask_equal(problem->domains[cell], world.palette);
    bool cornered = false;
    VEC_EACH (const Rule, rule, &problem->level->rules) {
        if (!problem_in_force(problem, rule))
            continue;
        cornered |= dungeon_rule_is(rule, &RULE_CORNERS);
        even &= (dungeon_rule_is(rule, &RULE_CORNERS) || has_no_direction(rule)) &&
                !problem->demands[problem_index(problem, rule)].excused;
    }
    if (!even)
        return (Orientations){0};
    return (Orientations){.flips = !cornered,
                          .transposes = pins->width == pins->height,
                          .anchor = mask_has(world.single, TILE_ALTAR) ? TILE_ALTAR
                                                                       : mask_first(world.single)};
}
