#include "solver/kinds/dungeon/sketch/build/guards.h"

#include "solver/kinds/dungeon/sketch/canvas/quota.h"

/* What is larger is taken to reach the start. */
enum { LARGEST_VAULT = 400 };

typedef struct {
    Canvas *canvas;
    const Rule *rule;
    int prize;
    int *seen, round; /* a spot has been seen if it has this round's number */
    int *from;        /* the spot from which each was seen */
} Watch;

static bool is_in_reach(const Watch *watch, int spot) {
    return spots_apart(watch->canvas, spot, watch->prize) <= watch->rule->number;
}

/* A spot that shows a way out, past the guards near the prize and one more at `post`; or NOWHERE if
 * they shut it in. */
static int find_way_out(Watch *watch, int post) {
    const Canvas *canvas = watch->canvas;
    int count = 1;
    watch->seen[canvas->queue[0] = watch->prize] = watch->seen[post] = ++watch->round;
    for (int i = 0; i < count; i++) {
        int spot = canvas->queue[i];
        if (i == LARGEST_VAULT ||
            mask_has(canvas->traits.starts | canvas->traits.warping, canvas->tiles[spot]))
            return spot;
        for (int way = 0; way < DIRECTIONS; way++) {
            int next = spot + canvas->offsets[way];
            if (!is_open(canvas, next) || watch->seen[next] == watch->round ||
                (canvas->tiles[next] == watch->rule->tiles[0] && is_in_reach(watch, next)))
                continue;
            watch->seen[canvas->queue[count++] = next] = watch->round;
            watch->from[next] = spot;
        }
    }
    return NOWHERE;
}

/* The doorways on that way at which a guard would be near enough; the nearest is the last. */
static IntList list_posts(const Watch *watch, int way_out) {
    const Canvas *canvas = watch->canvas;
    IntList posts = {0};
    for (int spot = way_out; spot != watch->prize; spot = watch->from[spot])
        if (canvas->tiles[spot] == TILE_FLOOR && is_neck(canvas, spot) && is_in_reach(watch, spot))
            VEC_PUSH(&posts, spot);
    return posts;
}

static bool post_at(Watch *watch, int spot) {
    Canvas *canvas = watch->canvas;
    bool may = canvas->tiles[spot] == TILE_FLOOR &&
               quota_permits(canvas, NULL, watch->rule->tiles[0], spot);
    if (may)
        canvas_place(canvas, spot, watch->rule->tiles[0]);
    return may;
}

static void guard(Watch *watch) {
    Canvas *canvas = watch->canvas;
    int way_out = find_way_out(watch, NOWHERE);
    if (!way_out)
        return;
    IntList posts = list_posts(watch, way_out);
    bool guarded = false;
    for (int i = posts.count - 1; !guarded && i >= 0; i--)
        guarded = !find_way_out(watch, posts.items[i]) && post_at(watch, posts.items[i]);
    VEC_FREE(&posts);
    canvas->blemishes += guarded ? 0 : open_around(canvas, watch->prize) - 1;
    for (int way = 0; !guarded && way < DIRECTIONS; way++)
        post_at(watch, watch->prize + canvas->offsets[way]);
}

void post_guards(Canvas *canvas) {
    if (!mask_any(canvas->brief.guards))
        return;
    Watch watch = {
        .canvas = canvas, .seen = NEW(int, canvas->size), .from = NEW(int, canvas->size)};
    VEC_EACH (const Rule, rule, &canvas->problem->level->rules) {
        if (!dungeon_rule_is(rule, &RULE_GUARDS) || !problem_in_force(canvas->problem, rule) ||
            rule->tiles[0] <= TILE_FLOOR || rule->tiles[1] <= TILE_FLOOR)
            continue;
        watch.rule = rule;
        for (watch.prize = NOWHERE;
             (watch.prize = canvas_find(canvas, mask_of(rule->tiles[1]), watch.prize));)
            guard(&watch);
    }
    free(watch.seen);
    free(watch.from);
}
