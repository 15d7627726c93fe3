#include "solver/kinds/dungeon/sketch/build/guards.h"

#include "solver/kinds/dungeon/sketch/canvas/quota.h"

/* What is larger is taken to reach the start. */
enum { LARGEST_VAULT = 400 };

typedef struct {
    Canvas *canvas;
    const Rule *rule;
    int prize;
    int *seen, round; /* a spot has been seen if it has this round's number */
} Watch;

static bool is_in_reach(const Watch *watch, int spot) {
    return spots_apart(watch->canvas, spot, watch->prize) <= watch->rule->number;
}

/* Whether the guards near the prize, and one more at `post`, shut it in. Adds to `posts`, if there
 * is such a list, the doorways on the way out at which a guard would be near enough. */
static bool is_shut_in(Watch *watch, int post, IntList *posts) {
    const Canvas *canvas = watch->canvas;
    int count = 1;
    watch->seen[canvas->queue[0] = watch->prize] = watch->seen[post] = ++watch->round;
    for (int i = 0; i < count; i++) {
        int spot = canvas->queue[i];
        if (i == LARGEST_VAULT ||
            mask_has(canvas->traits.starts | canvas->traits.warping, canvas->tiles[spot]))
            return false;
        if (posts && canvas->tiles[spot] == TILE_FLOOR && is_neck(canvas, spot) &&
            is_in_reach(watch, spot))
            VEC_PUSH(posts, spot);
        for (int way = 0; way < DIRECTIONS; way++) {
            int next = spot + canvas->offsets[way];
            if (is_open(canvas, next) && watch->seen[next] != watch->round &&
                !(canvas->tiles[next] == watch->rule->tiles[0] && is_in_reach(watch, next)))
                watch->seen[canvas->queue[count++] = next] = watch->round;
        }
    }
    return true;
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
    IntList posts = {0};
    bool guarded = is_shut_in(watch, NOWHERE, &posts);
    for (int i = 0; !guarded && i < posts.count; i++)
        guarded = is_shut_in(watch, posts.items[i], NULL) && post_at(watch, posts.items[i]);
    VEC_FREE(&posts);
    canvas->blemishes += guarded ? 0 : open_around(canvas, watch->prize) - 1;
    for (int way = 0; !guarded && way < DIRECTIONS; way++)
        post_at(watch, watch->prize + canvas->offsets[way]);
}

void post_guards(Canvas *canvas) {
    if (!mask_any(canvas->brief.guards))
        return;
    Watch watch = {.canvas = canvas, .seen = NEW(int, canvas->size)};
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
}
