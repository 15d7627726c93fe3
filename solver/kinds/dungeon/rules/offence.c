#include "solver/kinds/dungeon/rules/rules.h"

void offence_free(Offence *offence) {
    text_free(&offence->message);
    VEC_FREE(&offence->tiles);
}

void offence_word(Offence *offence, const char *noun, const char *of_one, const char *of_many) {
    int count = offence->tiles.count;
    if (count == 1)
        text_printf(&offence->message, "the %s at " POINT_FORMAT " %s", noun,
                    POINT_ARGS(offence->tiles.items[0]), of_one);
    else if (count > 1)
        text_printf(&offence->message, "%d %s tiles %s, the first at " POINT_FORMAT, count, noun,
                    of_many, POINT_ARGS(offence->tiles.items[0]));
}

void offence_word_with(Offence *offence, const char *noun, const char *verb_of_one,
                       const char *verb_of_many, const char *format, ...) {
    if (offence->tiles.count == 0)
        return;
    Text rest = {0};
    text_printf(&rest, "%s ", offence->tiles.count == 1 ? verb_of_one : verb_of_many);
    va_list args;
    va_start(args, format);
    text_vprintf(&rest, format, args);
    va_end(args);
    offence_word(offence, noun, rest.data, rest.data);
    text_free(&rest);
}

void offence_of_count(Offence *offence, int count, const char *noun, Range range) {
    offence->gap = range_distance(range, count);
    if (offence->gap == 0)
        return;
    text_printf(&offence->message, "there %s %d %s%s, but the rule asks for ",
                count == 1 ? "is" : "are", count, noun, plural(count));
    range_format(range, &offence->message);
}

void offence_gather(Offence *offence, const Level *level, const Grid *map, const Rule *rule) {
    Gauge gauge = {.level = level, .rule = rule};
    dungeon_rule(rule)->gauge(&gauge);
    bool subject[TILE_FREE + 1] = {0};
    MASK_EACH (tile, gauge.subjects & mask_below(level->tiles.count))
        subject[tile] = true;
    const TileId *cell = map->cells;
    for (Point at = {0}; at.y < map->height; at.y++)
        for (at.x = 0; at.x < map->width; at.x++)
            if (subject[*cell++] && gauge.at(&gauge, map, at) > 0)
                VEC_PUSH(&offence->tiles, at);
    free(gauge.data);
}

const Rule *rule_about(const Problem *problem, const DungeonRule *entry, TileId tile) {
    const Rule *found = NULL;
    VEC_EACH (const Rule, rule, &problem->level->rules)
        if (dungeon_rule_is(rule, entry) && rule->tiles[0] == tile &&
            problem_in_force(problem, rule) && (!found || rule->number > found->number))
            found = rule;
    return found;
}

bool excuses_all(const Problem *problem, const Rule *rule, Rect part) {
    for (Point at = part.first; at.y <= part.last.y; at.y++)
        for (at.x = part.first.x; at.x <= part.last.x; at.x++)
            if (!problem_excuses(problem, rule, grid_cell(&problem->pins, at)))
                return false;
    return true;
}
