#include "solver/play/cheapest.h"

typedef struct {
    States *states;
    Guide *guide;
    const Query *query;
    bool one_goal_a_step;
    Price *paid; /* for each node */
    int *via, covered;
    Heap heap;
} Hunt;

static bool takes_a_step_for_each_goal(const Game *game) {
    MASK_EACH (id, game->present)
        if (tile_is_ride(&game->tiles->tiles[id]))
            return false;
    return game->blocks.count == 0;
}

static Price bound(const Hunt *hunt, int node) {
    Price guided = hunt->guide ? guide_bound(hunt->guide, node) : 0;
    int steps = hunt->one_goal_a_step ? states_facts(hunt->states, node)->goals_left : 0;
    Price counted = price_of(hunt->query->counting == COUNT_STEPS ? steps : 0, steps);
    return guided > counted ? guided : counted;
}

static void offer(Hunt *hunt, int node, int link, Price paid) {
    States *states = hunt->states;
    if (!hunt->paid || hunt->covered < states->capacity) {
        hunt->paid = states_cover(states, hunt->paid, hunt->covered, sizeof(Price));
        hunt->via = mem_resize(hunt->via, (size_t)states->capacity, sizeof(int));
        hunt->covered = states->capacity;
    }
    if (paid >= hunt->paid[node])
        return;
    hunt->paid[node] = paid;
    hunt->via[node] = link;
    Price rest = bound(hunt, node);
    if (rest != PRICE_UNREACHED)
        heap_push(&hunt->heap, (Waiting){paid + rest, node, (int)(uint32_t)paid});
}

static void go_on_from(Hunt *hunt, int node) {
    States *states = hunt->states;
    int moves = states->game->move_count;
    const Arc *arcs = states_arcs(states, node);
    for (int move = 0, link = node * moves; move < moves; move++, link++) {
        Price price =
            arcs[move] == NO_ARC ? PRICE_UNREACHED : query_price(hunt->query, states, link, false);
        if (price != PRICE_UNREACHED)
            offer(hunt, arc_node(arcs[move]), link, hunt->paid[node] + price);
    }
}

int cheapest_win(States *states, Guide *guide, const Query *query, Text *moves, int *spent) {
    Hunt hunt = {.states = states,
                 .guide = guide,
                 .query = query,
                 .one_goal_a_step = takes_a_step_for_each_goal(states->game)};
    int cost = -1;
    if (guide)
        guide_aim(guide, query);
    if (!states->halt)
        offer(&hunt, 0, -1, 0);
    while (cost < 0 && hunt.heap.count > 0 && states_spend(states, 2)) {
        Waiting next = heap_pop(&hunt.heap);
        if (states_won(states, next.place)) {
            cost = (int)(hunt.paid[next.place] >> 32);
            states_trace(states, hunt.via, next.place, moves, spent);
        } else if ((uint32_t)hunt.paid[next.place] == (uint32_t)next.progress) {
            go_on_from(&hunt, next.place);
        }
    }
    free(hunt.paid);
    free(hunt.via);
    VEC_FREE(&hunt.heap);
    return cost;
}
