#include "src/formats/ldtk/auto_rule.h"

#include <math.h>
#include <string.h>

/* In a pattern, past the plain values: a group's uid plus 1, times 1000; and any value at all. */
enum { GROUP_STEP = 1000, ANYTHING = 1000001, CHOICES_MAX = 1 << 10 };

static bool lists(const Node *numbers, int wanted) {
    double values[CHOICES_MAX];
    for (int i = node_numbers(numbers, values, CHOICES_MAX) - 1; i >= 0; i--)
        if (values[i] == wanted)
            return true;
    return false;
}

static bool is_in_biome(const Node *group, const Node *field) {
    int wanted = 0, found = 0;
    NODE_ITEMS (biome, group, "requiredBiomeValues") {
        bool has = string_is(node_string(field, "__value"), biome->text);
        NODE_ITEMS (value, field, "__value")
            has |= string_is(value->text, biome->text);
        wanted++;
        found += has;
    }
    return node_int(group, "biomeRequirementMode") ? found == wanted : found > 0;
}

static bool group_applies(const Map *map, const Node *instance, const Node *definition,
                          const Node *group) {
    bool active = node_int(group, "active");
    NODE_ITEMS (field, map->node, "fieldInstances")
        if (active && node_first(group, "requiredBiomeValues", NULL) &&
            string_is(node_string(field, "defUid"), node_string(definition, "biomeFieldUid")))
            return is_in_biome(group, field);
    return (active && !node_int(group, "isOptional")) ||
           lists(node_get(instance, "optionalRules"), node_int(group, "uid"));
}

static void add_choices(AutoRule *rule, const Node *numbers, bool each_alone) {
    double ids[CHOICES_MAX];
    for (int i = 0, count = node_numbers(numbers, ids, CHOICES_MAX); i < count; i++) {
        VEC_PUSH(&rule->ids, int_max(0, cell_of(ids[i])));
        if (each_alone || i + 1 == count)
            VEC_PUSH(&rule->ends, rule->ids.count);
    }
}

static Point point_in(const Node *node, const char *x, const char *y) {
    enum { LARGEST = 1 << 20 };
    return (Point){int_clamp(node_int(node, x), -LARGEST, LARGEST),
                   int_clamp(node_int(node, y), -LARGEST, LARGEST)};
}

static AutoRule read_rule(const Node *node) {
    AutoRule rule = {
        .uid = node_int(node, "uid"),
        .side = int_clamp(node_int(node, "size"), 1, RULE_SIDE_MAX),
        .outside = *node_string(node, "outOfBoundsValue") ? node_int(node, "outOfBoundsValue") : -1,
        .flips = (node_int(node, "flipX") ? 1 : 0) | (node_int(node, "flipY") ? 2 : 0),
        .chance = node_number(node, "chance"),
        .alpha = node_get(node, "alpha") ? node_number(node, "alpha") : 1,
        .breaks = node_int(node, "breakOnMatch"),
        .has_noise = node_int(node, "perlinActive"),
        .is_stamp = string_is(node_string(node, "tileMode"), "Stamp"),
        .modulo = point_in(node, "xModulo", "yModulo"),
        .start = point_in(node, "xOffset", "yOffset"),
        .checker = *node_string(node, "checker"),
        .offset = point_in(node, "tileXOffset", "tileYOffset"),
        .jitter_low = point_in(node, "tileRandomXMin", "tileRandomYMin"),
        .jitter_high = point_in(node, "tileRandomXMax", "tileRandomYMax"),
        .pivot = {node_number(node, "pivotX"), node_number(node, "pivotY")}};
    rule.modulo = (Point){int_max(1, rule.modulo.x), int_max(1, rule.modulo.y)};
    double pattern[LENGTH(rule.pattern)];
    for (int i = node_numbers(node_get(node, "pattern"), pattern, LENGTH(pattern)) - 1; i >= 0; i--)
        rule.pattern[i] = cell_of(pattern[i]);
    NODE_ITEMS (choice, node, "tileRectsIds")
        add_choices(&rule, choice, false);
    if (!rule.ends.count) /* before version 1.5 */
        add_choices(&rule, node_get(node, "tileIds"), !rule.is_stamp);
    return rule;
}

AutoRules auto_rules_read(const Map *map, const Node *instance) {
    const Node *definition =
        ldtk_definition(map->project, "layers", node_get(instance, "layerDefUid"));
    const Node *tileset =
        ldtk_definition(map->project, "tilesets", node_get(instance, "__tilesetDefUid"));
    const Node *source =
        ldtk_definition(map->project, "layers", node_get(definition, "autoSourceLayerDefUid"));
    AutoRules rules = {
        .source = string_is(node_string(instance, "__type"), "IntGrid") ? definition : source,
        .opaque = node_string(node_get(tileset, "cachedPixelData"), "opaqueTiles"),
        .seed = node_int(instance, "seed"),
        .side = int_clamp(node_int(instance, "__gridSize"), 1, LIMIT_SIDE),
        .columns = int_max(1, node_int(tileset, "__cWid")),
        .pivot = {node_number(definition, "tilePivotX"), node_number(definition, "tilePivotY")}};
    rules.opaque_count = (int)strlen(rules.opaque);
    NODE_ITEMS (group, tileset ? definition : NULL, "autoRuleGroups") {
        NODE_ITEMS (node, group_applies(map, instance, definition, group) ? group : NULL, "rules") {
            if (!node_int(node, "active"))
                continue;
            VEC_PUSH(&rules.rules, read_rule(node));
            rules.reach = int_max(rules.reach, rules.rules.items[rules.rules.count - 1].side / 2);
        }
    }
    return rules;
}

void auto_rules_free(AutoRules *rules) {
    VEC_EACH (AutoRule, rule, &rules->rules) {
        VEC_FREE(&rule->ids);
        VEC_FREE(&rule->ends);
    }
    VEC_FREE(&rules->rules);
}

static int32_t mix(int64_t value, int shift) {
    int32_t low = (int32_t)(uint32_t)value;
    return low ^ (low >> shift);
}

/* LDtk runs as JavaScript, so its product is rounded to a double before it is cut to 32 bits. */
static int random_at(int64_t seed, Point at, int bound) {
    double product = (double)mix(seed + at.x * INT64_C(374761393) + at.y * INT64_C(668265263), 13) *
                     1274126177.0;
    return mix((int64_t)product, 16) % int_max(1, bound);
}

static bool is_in_group(const AutoRules *rules, int value, int group) {
    NODE_ITEMS (known, rules->source, "intGridValues")
        if (node_int(known, "value") == value)
            return node_int(known, "groupUid") == group;
    return false;
}

static bool matches(const AutoRules *rules, const AutoRule *rule, const Plane *values, Point at,
                    int flips) {
    for (int i = 0; i < rule->side * rule->side; i++) {
        int wanted = abs(rule->pattern[i]);
        if (!wanted)
            continue;
        Point other = {at.x + (flips & 1 ? -1 : 1) * (i % rule->side - rule->side / 2),
                       at.y + (flips & 2 ? -1 : 1) * (i / rule->side - rule->side / 2)};
        int value = rect_contains(plane_rect(values), other) ? (int)plane_get(values, other)
                                                             : rule->outside;
        bool is = wanted == ANYTHING     ? value != 0
                  : wanted >= GROUP_STEP ? is_in_group(rules, value, wanted / GROUP_STEP - 1)
                                         : value == wanted;
        if (value < 0 || is != (rule->pattern[i] > 0))
            return false;
    }
    return true;
}

static bool has_turn(const AutoRules *rules, const AutoRule *rule, Point at, const IntList *noisy) {
    int x = rule->checker == 'H' ? at.x + at.y / rule->modulo.y % 2 : at.x - rule->start.x;
    int y = rule->checker == 'V' ? at.y + at.x / rule->modulo.x % 2 : at.y - rule->start.y;
    bool allowed = !rule->has_noise;
    VEC_EACH (const int, uid, noisy)
        allowed |= *uid == rule->uid;
    return allowed && rule->ends.count && x % rule->modulo.x == 0 && y % rule->modulo.y == 0 &&
           (rule->chance >= 1 ||
            random_at((int64_t)rules->seed + rule->uid, at, 100) < rule->chance * 100);
}

static int stamp_offset(int place, int first, int last, double pivot, double layer_pivot,
                        int side) {
    double offset = (place - first - pivot * (last - first) + layer_pivot) * side;
    return cell_of(fmax(-1e6, fmin(trunc(offset), 1e6)));
}

static void add_tiles(const AutoRules *rules, const AutoRule *rule, Point at, LdtkTile tile,
                      LdtkTileList *tiles) {
    int64_t seed = (int64_t)rules->seed + rule->uid;
    int choice = random_at(seed + tile.flips, at, rule->ends.count);
    const int *first = rule->ids.items + (choice ? rule->ends.items[choice - 1] : 0),
              *end = rule->ids.items + rule->ends.items[choice];
    Point low = rule->jitter_low, high = rule->jitter_high;
    Point offset = {rule->offset.x + low.x + random_at(seed + tile.flips, at, high.x - low.x + 1),
                    rule->offset.y + low.y + random_at(seed + 1, at, high.y - low.y + 1)};
    Rect stamp = NO_CELLS;
    for (const int *id = first; id < end; id++)
        stamp = rect_including(stamp, (Point){*id % rules->columns, *id / rules->columns});
    for (const int *id = first; id < end; id++) {
        Point own = offset;
        if (rule->is_stamp) {
            own.x += stamp_offset(*id % rules->columns, stamp.first.x, stamp.last.x, rule->pivot.x,
                                  rules->pivot.x, rules->side);
            own.y += stamp_offset(*id / rules->columns, stamp.first.y, stamp.last.y, rule->pivot.y,
                                  rules->pivot.y, rules->side);
        }
        tile.id = *id;
        tile.pixel = (Point){at.x * rules->side + (tile.flips & 1 ? -own.x : own.x),
                             at.y * rules->side + (tile.flips & 2 ? -own.y : own.y)};
        VEC_PUSH(tiles, tile);
    }
}

/* Whether what a rule has drawn leaves nothing to see of later rules' tiles. */
static bool hides(const AutoRules *rules, const AutoRule *rule, const LdtkTileList *tiles,
                  int first) {
    bool in_place = !(rule->offset.x | rule->offset.y | rule->jitter_low.x | rule->jitter_low.y |
                      rule->jitter_high.x | rule->jitter_high.y);
    for (const LdtkTile *tile = tiles->items + first; tile < tiles->items + tiles->count; tile++)
        if (rule->breaks || (in_place && rule->alpha >= 1 && tile->id < rules->opaque_count &&
                             rules->opaque[tile->id] == '1'))
            return true;
    return false;
}

void auto_rules_draw(const AutoRules *rules, const Plane *values, Point at, const IntList *noisy,
                     LdtkTileList *tiles) {
    VEC_EACH (const AutoRule, rule, &rules->rules) {
        int first = tiles->count;
        if (!has_turn(rules, rule, at, noisy))
            continue;
        LdtkTile tile = {
            .rule = rule->uid, .cell = at.y * values->width + at.x, .alpha = rule->alpha};
        for (; tile.flips < 4 && !(rule->breaks && tiles->count > first); tile.flips++)
            if (!(tile.flips & ~rule->flips) && matches(rules, rule, values, at, tile.flips))
                add_tiles(rules, rule, at, tile, tiles);
        if (tiles->count > first && hides(rules, rule, tiles, first))
            return;
    }
}
