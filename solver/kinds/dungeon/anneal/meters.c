#include "solver/kinds/dungeon/anneal/meters.h"

#include "solver/kinds/dungeon/rules/rules.h"

enum {
    COST_OF_AMOUNT = 8, /* a wall too few or too many */
    COST_OF_OFFENCE = 40,
    COST_OF_MISPLACED_TILE = 160,
    COST_OF_MISSING_TILE = 4000, /* or a rule that it breaks would be got rid of with it */
    STRESS = 4,
    STRESS_MAX = 140,
    COST_MAX = 1 << 26,
    NEAR_SIGHT = 25, /* cells */
};

static int part_at(const Meters *meters, const Meter *meter, Point at, int cell) {
    const Draft *draft = meters->draft;
    if (!meter->subject[draft->map->cells[cell]])
        return 0;
    draft->problem->steps++;
    int part = meter->gauge.at(&meter->gauge, draft->map, at);
    bool excused = part && meter->gauge.wanted.max == 0 &&
                   problem_excuses(draft->problem, meter->gauge.rule, cell);
    return excused ? 0 : int_min(part, UINT8_MAX);
}

static void set_part(Meter *meter, int cell, int part) {
    meter->sum += part - meter->parts[cell];
    meter->parts[cell] = (uint8_t)part;
    if (part && !meter->listed[cell]) {
        meter->listed[cell] = true;
        VEC_PUSH(&meter->adding, cell);
    }
}

static void ask(Meters *meters, Meter *meter, Point at) {
    int cell = grid_cell(meters->draft->map, at);
    if (meters->asked[cell] == meters->asking)
        return;
    meters->asked[cell] = meters->asking;
    int part = part_at(meters, meter, at, cell);
    if (part == meter->parts[cell])
        return;
    VEC_PUSH(&meters->readings, (Reading){meter, cell, meter->parts[cell]});
    set_part(meter, cell, part);
}

/* Asks the cells that have this one in sight. */
static void ask_around(Meters *meters, Meter *meter, Point at) {
    const Grid *map = meters->draft->map;
    Rect sight = meter->gauge.sight;
    int right = int_min(map->width - 1, at.x - sight.first.x),
        bottom = int_min(map->height - 1, at.y - sight.first.y);
    for (int y = int_max(0, at.y - sight.last.y); y <= bottom; y++)
        for (int x = int_max(0, at.x - sight.last.x); x <= right; x++)
            if (meter->subject[map->cells[y * map->width + x]])
                ask(meters, meter, (Point){x, y});
}

static void update(Meters *meters, Meter *meter, int first) {
    const Draft *draft = meters->draft;
    bool stirred = false;
    meters->asking++;
    for (int i = first; i < draft->edits.count; i++) {
        const Edit *made = &draft->edits.items[i];
        bool read = meter->read[made->was] || meter->read[made->now];
        if (meter->subject[made->was] || meter->subject[made->now])
            ask(meters, meter, draft_point(draft, made->spot));
        if (read && !meter->sparse)
            ask_around(meters, meter, draft_point(draft, made->spot));
        stirred |= read;
    }
    for (int i = 0; stirred && meter->sparse && i < draft->features.count; i++)
        if (meter->subject[draft_tile(draft, draft->features.items[i])])
            ask(meters, meter, draft_point(draft, draft->features.items[i]));
}

void meters_update(Meters *meters, int first) {
    VEC_EACH (Meter, meter, &meters->all)
        update(meters, meter, first);
    meters->draft->problem->steps += meters->all.count * (meters->draft->edits.count - first) / 2;
}

void meters_undo(Meters *meters, int first) {
    while (meters->readings.count > first) {
        const Reading *reading = &meters->readings.items[--meters->readings.count];
        set_part(reading->meter, reading->cell, reading->part);
    }
}

int meters_cost(const Meters *meters, bool weighted) {
    int64_t cost = 0;
    VEC_EACH (const Meter, meter, &meters->all)
        cost += (int64_t)meter_gap(meter) * (weighted ? meter->weight : meter->unit);
    return cost < COST_MAX ? (int)cost : COST_MAX;
}

void meters_stress(Meters *meters) {
    VEC_EACH (Meter, meter, &meters->all)
        meter->weight = int_clamp(meter->weight + (meter_gap(meter) ? STRESS : -1), meter->unit,
                                  meter->unit + STRESS_MAX);
}

Meter *meters_pick(Meters *meters, Random *random) {
    Meter *picked = NULL;
    int broken = 0;
    VEC_EACH (Meter, meter, &meters->all)
        if (meter_gap(meter) && (++broken == 1 || random_below(random, broken) == 0))
            picked = meter;
    return picked;
}

int meter_pick_cell(Meter *meter, Random *random) {
    for (;;) {
        int *cell = &meter->adding.items[random_below(random, meter->adding.count)];
        if (meter->parts[*cell])
            return *cell;
        meter->listed[*cell] = false;
        *cell = meter->adding.items[--meter->adding.count];
    }
}

int meters_offence(const Meters *meters, int spot, TileId tile) {
    Point at = draft_point(meters->draft, spot);
    int cell = grid_cell(meters->draft->map, at), offence = 0;
    TileId *held = &meters->draft->map->cells[cell], was = *held;
    *held = tile;
    VEC_EACH (const Meter, meter, &meters->all)
        if (meter->gauge.wanted.max == 0)
            offence += part_at(meters, meter, at, cell);
    *held = was;
    return offence;
}

static int unit_of(const Meter *meter) {
    const Gauge *gauge = &meter->gauge;
    if (mask_any(gauge->reads) || gauge->wanted.max == 0)
        return COST_OF_OFFENCE;
    if (meter->subject[TILE_WALL] || meter->subject[TILE_FLOOR])
        return COST_OF_AMOUNT;
    return gauge->rule->has_region ? COST_OF_MISPLACED_TILE : COST_OF_MISSING_TILE;
}

static void start(Meters *meters, Meter *meter) {
    const Draft *draft = meters->draft;
    const Gauge *gauge = &meter->gauge;
    for (int tile = 0; tile < draft->problem->level->tiles.count; tile++) {
        meter->subject[tile] = mask_has(gauge->subjects, tile);
        meter->read[tile] = mask_has(gauge->reads, tile);
    }
    int64_t seen = (int64_t)(gauge->sight.last.x - gauge->sight.first.x + 1) *
                   (gauge->sight.last.y - gauge->sight.first.y + 1);
    meter->sparse = !meter->subject[TILE_WALL] && !meter->subject[TILE_FLOOR] &&
                    (seen > NEAR_SIGHT || seen > draft->features.count);
    meter->weight = meter->unit = unit_of(meter);
    meter->parts = NEW(uint8_t, grid_area(draft->map));
    meter->listed = NEW(bool, grid_area(draft->map));
    int cell = 0;
    for (Point at = {0}; at.y < draft->map->height; at.y++)
        for (at.x = 0; at.x < draft->map->width; at.x++, cell++)
            if (meter->subject[draft->map->cells[cell]])
                set_part(meter, cell, part_at(meters, meter, at, cell));
}

/* Fills in the gauge of a rule, or of an objective that is in force. False if it has none. */
static bool gauge_for(const Problem *problem, const Rule *rule, Gauge *gauge) {
    Range target = {0};
    const DungeonRule *entry = dungeon_rule(rule);
    if (rule_sense(rule) && problem_bounds(problem, rule, "walls", &target))
        entry = &RULE_WALLS;
    else if (rule_sense(rule) && problem_bounds(problem, rule, "dead-ends", &target))
        entry = &RULE_DEAD_ENDS;
    *gauge = (Gauge){.level = problem->level, .rule = rule};
    if (entry->gauge)
        entry->gauge(gauge);
    if (rule_sense(rule))
        gauge->wanted = target;
    return entry->gauge != NULL;
}

Meters meters_open(Draft *draft) {
    const Problem *problem = draft->problem;
    Meters meters = {.draft = draft,
                     .covers = NEW(bool, problem->level->rules.count),
                     .asked = NEW(int, grid_area(draft->map))};
    VEC_EACH (const Rule, rule, &problem->level->rules) {
        Meter meter = {0};
        bool *covered = &meters.covers[problem_index(problem, rule)];
        *covered = rule == draft->symmetry; /* which no edit breaks */
        if (*covered || !problem_in_force(problem, rule) || !gauge_for(problem, rule, &meter.gauge))
            continue;
        *covered = true;
        start(&meters, &meter);
        VEC_PUSH(&meters.all, meter);
    }
    return meters;
}

void meters_close(Meters *meters) {
    VEC_EACH (Meter, meter, &meters->all) {
        free(meter->gauge.data);
        free(meter->parts);
        free(meter->listed);
        VEC_FREE(&meter->adding);
    }
    VEC_FREE(&meters->all);
    VEC_FREE(&meters->readings);
    free(meters->covers);
    free(meters->asked);
}
