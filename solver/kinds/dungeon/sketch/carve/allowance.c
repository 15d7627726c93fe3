#include "solver/kinds/dungeon/sketch/carve/allowance.h"

#include "solver/kinds/dungeon/sketch/canvas/quota.h"
#include "solver/kinds/dungeon/sketch/carve/plots.h"

enum {
    CORRIDOR_PERCENT = 5, /* of the map */
    TUNNEL_PERCENT = 19,  /* of the map, where there are only junctions */
    SLACK_PERCENT = 4,
    AMPLE_AREA = 1000, /* from here on, a zone gets a second room to spare */
    STAGE_ROOMS_MAX = 40,
    TILES_PER_EXTRA = 200, /* of the map, for each room that is there for a reward or a loop */
    LEAST_ROOM_AREA = LEAST_ROOM * LEAST_ROOM,
};

int square_root(int number) {
    int root = 0;
    while ((root + 1) * (root + 1) <= number)
        root++;
    return root;
}

int scenery_floor(const Canvas *canvas) {
    enum { FEW = 6, FLOOR_TO_WALK_ROUND = 12, FLOOR_FOR_A_POOL = 2 };
    const Brief *brief = &canvas->brief;
    TileMask in_the_way = ~canvas->traits.free & ~brief->terrain & ~brief->gates;
    int64_t floor =
        (int64_t)FLOOR_TO_WALK_ROUND * int_max(0, quota_wanted(canvas, in_the_way).min - FEW) +
        (int64_t)FLOOR_FOR_A_POOL *
            int_max(0, quota_wanted(canvas, brief->terrain).min - FEW * FEW);
    return floor < canvas->size / 2 ? (int)floor : canvas->size / 2;
}

int open_wanted(const Canvas *canvas) {
    int area = canvas->width * canvas->height;
    int most = area - canvas->walls.min, least = area - int_min(area, canvas->walls.max);
    int corridors =
        canvas->small ? canvas->width + canvas->height - 6 : area * CORRIDOR_PERCENT / 100;
    int taste = canvas->small ? area * canvas->style->small_open_percent / 100
                              : area * canvas->style->open_percent / 100 + corridors;
    taste = int_max(taste, scenery_floor(canvas) + corridors);
    int leeway = canvas->small ? 0 : int_clamp((most - least) / 2, 0, area / 16);
    return int_clamp(taste, least + leeway, int_max(least, most - leeway)) -
           (canvas->look == LOOK_TUNNELS ? corridors / 2 : corridors);
}

/* A room for the start, each key, goal and reward, and one more in each zone. */
static int rooms_for_mission(const Canvas *canvas) {
    const Brief *brief = &canvas->brief;
    if (!mask_any(brief->gates | brief->rewards) && !brief->loops.min)
        return 0;
    int gates = quota_wanted(canvas, brief->gates & ~brief->terrain).min +
                mask_count(brief->gates & brief->terrain);
    int visits = quota_wanted(canvas, brief->openers | canvas->traits.goals).min;
    return 3 + int_min(STAGE_ROOMS_MAX, gates * (1 + (canvas->size > AMPLE_AREA)) + visits) +
           int_min(quota_wanted(canvas, brief->rewards).min, canvas->size / TILES_PER_EXTRA) +
           int_min(brief->loops.min, canvas->size / TILES_PER_EXTRA);
}

/* Much floor takes large plots, for less to be lost between them; and so does little, for there to
 * be few rooms. */
int plots_wanted(Canvas *canvas, int share, int ground) {
    const Style *style = canvas->style;
    int area = canvas->width * canvas->height;
    int plot = int_clamp(area / style->plots, style->least_plot, style->most_plot);
    plot = canvas->small ? int_min(plot, area / 4) : plot;
    int side = square_root(plot), least_room = style->junction_percent ? 1 : LEAST_ROOM_AREA;
    while (side < canvas->width + canvas->height &&
           (100 * (side - ROOM_GAP) * (side - ROOM_GAP) < (share + SLACK_PERCENT) * side * side ||
            100 * (least_room + side) > (share + CORRIDOR_PERCENT + SLACK_PERCENT) * side * side))
        side++;
    plot = int_max(plot, side * side);
    if (canvas->brief.rooms.max < area && !style->junction_percent)
        plot = int_max(plot, area / (2 + canvas->brief.rooms.max * 3 / 2));
    int wanted = int_min(canvas->brief.rooms.min, area);
    wanted = int_max(wanted + wanted / 4 + (wanted > 0),
                     share > OPEN_PERCENT ? int_min(rooms_for_mission(canvas),
                                                    2 + mask_count(canvas->brief.gates) * 2)
                                          : rooms_for_mission(canvas));
    plot = plot * random_between(canvas->random, 85, 115) / 100;
    return int_max(1,
                   int_max(ground / int_max(1, plot), (int)((int64_t)wanted * ground / area) + 1));
}

int share_within(const Problem *problem, Rect plot, int share) {
    VEC_EACH (const Rule, rule, &problem->level->rules) {
        if (!rule->has_region || rule->tiles[0] > TILE_FLOOR || !problem_in_force(problem, rule) ||
            !rect_contains(rule->region, rect_middle(plot)))
            continue;
        int area = rect_width(rule->region) * rect_height(rule->region); /* not 0: it has a point */
        Range walls = walls_counted(rule, rule->region);
        share = int_clamp(share, 100 - int_min(walls.max, area) * 100 / area,
                          100 - CORRIDOR_PERCENT - int_min(walls.min, area) * 100 / area);
    }
    return share;
}

int rooms_wanted(const Canvas *canvas, int plots, int present) {
    int copies = 1 + canvas->mirrors;
    int area = canvas->width * canvas->height, floor = area - int_min(area, canvas->walls.max);
    Range rule = canvas->brief.rooms;
    int rooms = plots * (100 - canvas->style->junction_percent) / 100;
    rooms = int_max(rooms,
                    (floor + area / 25 - area * TUNNEL_PERCENT / 100) / (LEAST_ROOM_AREA * copies));
    rooms = int_max(rooms, scenery_floor(canvas) / (LEAST_ROOM_AREA * copies));
    if (rule.min > 0)
        rooms = int_max(rooms, (int_min(rule.min, area) * 5 / 4 + 1 - present) / copies);
    return int_min(rooms, (rule.max - present) / copies);
}

Range loops_wanted(const Canvas *canvas) {
    Range rule = canvas->brief.loops;
    if (!range_is_bounded(rule))
        return rule;
    Offence loops = canvas_check(canvas, &(Rule){.type = &RULE_LOOPS.type});
    int present = loops.tiles.count;
    offence_free(&loops);
    return (Range){int_max(0, rule.min - present), int_max(0, rule.max - present)};
}
