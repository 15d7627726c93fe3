/* Legs and routes that are too short, and the holes that make them so. */
#include "solver/kinds/dungeon/check/findings.h"
#include "solver/play/breach.h"

#include <string.h>

static const char *const LEG_NAMES[LEGS_MAX] = {"start to gem", "gem to altar", "altar to exit"};

typedef struct {
    int leg; /* or ALL_LEGS */
    int steps;
    Text moves; /* a winning play with the leg at its shortest */
    int spent[LEGS_MAX];
} Witness;

static Witness witness_of(const Inspection *inspection, int leg) {
    const Route *route = &inspection->report->route;
    Witness witness = {.leg = leg, .steps = leg == ALL_LEGS ? route->steps : route->legs[leg]};
    if (leg != ALL_LEGS && route->spent[leg] > witness.steps) {
        play_shortest(inspection->play, leg, NO_SPOT, &witness.moves, witness.spent);
        return witness;
    }
    text_add(&witness.moves, route->moves);
    memcpy(witness.spent, route->spent, sizeof witness.spent);
    return witness;
}

/* From where the leg's first step begins. */
static PointList tiles_of_leg(const Inspection *inspection, const Witness *witness) {
    Footprints trail = footprints_in(inspection, text_string(&witness->moves));
    PointList tiles = {0};
    int first = 0;
    for (int leg = 0; leg < witness->leg; leg++)
        first += witness->spent[leg];
    for (int i = 0; i < trail.count && trail.items[i].step < first + witness->steps; i++)
        if (i + 1 == trail.count || trail.items[i + 1].step >= first)
            VEC_PUSH(&tiles, trail.items[i].at);
    VEC_FREE(&trail);
    return tiles;
}

/* With `least` 0, the leg is a shortcut only if a wall would double it. */
static void check_length(Inspection *inspection, int leg, int least, int rule, const char *asker) {
    const Route *route = &inspection->report->route;
    Witness witness = witness_of(inspection, leg);
    bool is_short = witness.steps < least;
    Breach breach = {0};
    if (inspection->options.breaches && (is_short || rule == NO_RULE) &&
        is_looked_for(inspection, rule))
        breach = breach_find(inspection->play, leg, text_string(&witness.moves), witness.steps,
                             int_max(witness.steps + 1, is_short ? 0 : 2 * witness.steps));
    if (breach.cut_short)
        job_note(inspection->play->job,
                 "the search for a breach was cut short: the level is too large to try every tile");
    if (is_short || breach.found) {
        Text message = {0};
        text_printf(&message, "%s takes %d step%s",
                    leg == ALL_LEGS || route->leg_count == 1 ? "the route" : LEG_NAMES[leg],
                    witness.steps, plural(witness.steps));
        if (is_short)
            text_printf(&message, ", %s %d", asker, least);
        if (breach.found)
            text_printf(&message, "; a wall at " POINT_FORMAT " makes it %d steps, not %d",
                        POINT_ARGS(breach.at), breach.steps, witness.steps);
        Flaw *flaw = report_add(inspection->report, "shortcut", rule, "%s", message.data);
        flaw->tiles = tiles_of_leg(inspection, &witness);
        flaw->play = text_take(&witness.moves);
        flaw->has_breach = breach.found;
        flaw->breach = breach.at;
        text_free(&message);
    }
    text_free(&witness.moves);
}

static void check_route_rule(Inspection *inspection) {
    const Route *route = &inspection->report->route;
    int rule = rule_in_effect(inspection->level, &RULE_ROUTE.type);
    if (rule == NO_RULE)
        return;
    Range range = inspection->level->rules.items[rule].range;
    if (route->steps < range.min)
        check_length(inspection, ALL_LEGS, range.min, rule, "the rule asks");
    if (route->steps > range.max)
        report_add(inspection->report, "rule", rule, "the route takes %d steps, the rule allows %d",
                   route->steps, range.max)
            ->play = mem_string(route->moves);
}

/* Where the player slides, a step is no measure of a walk. */
static void find_detour(Inspection *inspection) {
    const Board *board = &inspection->play->board;
    const Route *route = &inspection->report->route;
    if (route->leg_count == 1 || !mask_has(board->present, TILE_GEM) ||
        board->tiles->win != WIN_EXIT ||
        mask_any(board->present & (board->traits.sliding | board->traits.carrying)) ||
        inspection->play->gave_up)
        return;
    int plain = plain_walk_length(inspection), added = route->steps - plain;
    if (added >= 0 && 4 * added < plain)
        report_add(inspection->report, "detour", NO_RULE,
                   "gem and altar add %d step%s to the plain walk of %d from start to exit", added,
                   plural(added), plain)
            ->play = mem_string(route->moves);
}

void find_shortcuts(Inspection *inspection) {
    const Route *route = &inspection->report->route;
    const Grid *map = inspection->map;
    int rule = rule_in_effect(inspection->level, &RULE_MIN_LEG.type);
    for (int leg = 0; leg < route->leg_count && !inspection->play->gave_up; leg++) {
        if (rule != NO_RULE)
            check_length(inspection, leg, rule_leg(&inspection->level->rules.items[rule], leg, map),
                         rule, "the rule asks");
        else
            check_length(inspection, leg,
                         route->leg_count > 1 ? int_min(map->width, map->height) : 0, NO_RULE,
                         "less than the map's shorter side of");
    }
    check_route_rule(inspection);
    find_detour(inspection);
}
