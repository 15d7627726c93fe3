/* Rules about which tiles a play steps on, and in what order. */
#include "solver/kinds/dungeon/lemmas.h"
#include "solver/kinds/dungeon/rules/rules.h"

static void encode_must(Encoding *encoding, const Rule *rule, Lit guard) {
    TileMask blocking = traits_of(&encoding->problem->level->tiles).blocking;
    for (int i = 0; rule_must(rule, &(TileId){0}) > 0 && i < rule->tile_count; i++)
        encoding_count(encoding, guard, mask_of(rule->tiles[i]) & ~blocking,
                       grid_rect(&encoding->map), (Range){1, RANGE_OPEN});
}

/* For `must`, `before`, and `order`, which is made of them. */
static void verify_visits(Playtest *playtest, const Rule *rule) {
    Text moves = {0}, *witness = playtest_witness(playtest, &moves);
    TileId last = 0;
    int times = rule_must(rule, &last);
    int fewest = times > 0 ? play_fewest_onto(playtest->play, last, times, witness) : NO_PLAY;
    if (fewest != NO_PLAY && fewest < times) {
        playtest_fault(playtest, rule, times - fewest);
        lemma_spoil_play(playtest, text_string(&moves), (Named){.tiles = mask_of(last)});
    }
    for (int i = 1; rule_is_ordering(rule) && i < rule->tile_count; i++) {
        TileId earlier = rule->tiles[i - 1], later = rule->tiles[i];
        text_clear(&moves);
        if (play_out_of_order(playtest->play, earlier, later, witness) == NO_PLAY)
            continue;
        playtest_fault(playtest, rule, 1);
        lemma_spoil_play(playtest, text_string(&moves),
                         (Named){.tiles = mask_of(earlier) | mask_of(later)});
    }
    text_free(&moves);
}

const DungeonRule RULE_MUST = {
    .type = {.name = "must",
             .usage = "TILE [N]",
             .help = "every winning play steps on such a tile, N times or more",
             .args = {ARG_TILE, ARG_TIMES},
             .example = "door"},
    .encode = encode_must,
    .verify = verify_visits,
    .needs_win = true,
};

const DungeonRule RULE_BEFORE = {
    .type = {.name = "before",
             .usage = "A B",
             .help = "no winning play steps on a B before an A",
             .args = {ARG_TILE, ARG_TILE},
             .example = "gem altar"},
    .verify = verify_visits,
    .needs_win = true,
};

TileMask order_uncounted(const Level *level, const Rule *order) {
    TileMask tiles = NO_TILES;
    for (int i = 0; i < order->tile_count; i++)
        tiles |= mask_of(order->tiles[i]);
    VEC_EACH (const Rule, rule, &level->rules)
        if (dungeon_rule_is(rule, &RULE_COUNT))
            tiles &= ~mask_of(rule->tiles[0]);
    return tiles & ~(mask_of_grid(&level->pins) | mask_of(TILE_WALL) | mask_of(TILE_FLOOR));
}

const DungeonRule RULE_ORDER = {
    .type = {.name = "order",
             .usage = "A B ...",
             .help = "every winning play comes to these tiles, in this order",
             .args = {ARG_TILES},
             .example = "key door"},
    .encode = encode_must,
    .verify = verify_visits,
    .needs_win = true,
};

/* A tile that some play reaches has a guard nearby. */
static void encode_guards(Encoding *encoding, const Rule *rule, Lit guard) {
    const Problem *problem = encoding->problem;
    const Rule *connected = problem_find(problem, &RULE_CONNECTED.type);
    Traits traits = traits_of(&problem->level->tiles);
    if (connected && !problem->demands[problem_index(problem, connected)].excused &&
        !mask_has(traits.blocking | traits.pits, rule->tiles[1]))
        encode_near(encoding, rule,
                    gate_and(encoding->sat, LITS(guard, encoding_guard(encoding, connected))),
                    rule->tiles[1], mask_of(rule->tiles[0]), rule->number);
}

int play_unguarded(Play *play, const Rule *rule, const PointList *all, Point guarded, Text *moves) {
    PointList near = {0};
    VEC_EACH (const Point, at, all)
        if (!point_equal(*at, guarded) && point_distance(*at, guarded) <= rule->number)
            VEC_PUSH(&near, *at);
    int steps = play_first_met(play, &near, guarded, moves);
    VEC_FREE(&near);
    return steps;
}

static void verify_guards(Playtest *playtest, const Rule *rule) {
    PointList all = find_tiles(playtest->map, mask_of(rule->tiles[0]));
    PointList guarded = find_tiles(playtest->map, mask_of(rule->tiles[1]));
    playtest_drop_excused(playtest, rule, &guarded);
    VEC_EACH (const Point, at, &guarded) {
        Text moves = {0};
        if (play_unguarded(playtest->play, rule, &all, *at, playtest_witness(playtest, &moves)) !=
            NO_PLAY) {
            playtest_fault(playtest, rule, 1);
            lemma_spoil_play(playtest, text_string(&moves),
                             (Named){mask_of(rule->tiles[0]) | mask_of(rule->tiles[1]), *at,
                                     int_max(1, rule->number)});
        }
        text_free(&moves);
    }
    VEC_FREE(&all);
    VEC_FREE(&guarded);
}

const DungeonRule RULE_GUARDS = {
    .type = {.name = "guards",
             .usage = "A B N",
             .help = "no play reaches a B without passing an A within N of it",
             .args = {ARG_TILE, ARG_TILE, ARG_NUMBER},
             .example = "monster treasure 5"},
    .encode = encode_guards,
    .verify = verify_guards,
    .needs_play = true,
};

/* A tile that every win steps on is on the route. */
static void encode_aside(Encoding *encoding, const Rule *rule, Lit guard) {
    if (rule->number > 0 &&
        !encoding->problem->demands[problem_index(encoding->problem, rule)].excused)
        encoding_count(encoding, guard,
                       mask_of(rule->tiles[0]) & world_of(encoding->problem).required,
                       grid_rect(&encoding->map), (Range){0, 0});
}

/* The way by the tile has to get longer, or the route shorter. */
static void verify_aside(Playtest *playtest, const Rule *rule) {
    PointList tiles = find_tiles(playtest->map, mask_of(rule->tiles[0]));
    playtest_drop_excused(playtest, rule, &tiles);
    int route = play_shortest(playtest->play, ALL_LEGS, NO_SPOT, NULL, NULL);
    VEC_EACH (const Point, at, &tiles) {
        int steps = play_by_way_of(playtest->play, *at, route + rule->number, NULL);
        if (steps == NO_PLAY)
            continue;
        Text moves = {0};
        bool explain = playtest_fault(playtest, rule, rule->number - (steps - route));
        if (playtest_witness(playtest, &moves) &&
            play_by_way_of(playtest->play, *at, route + rule->number, &moves) != NO_PLAY)
            lemma_spoil_play(playtest, text_string(&moves), (Named){0});
        if (explain) {
            verdict_change(playtest->verdict, grid_cell(playtest->map, *at));
            lemma_add_plays(playtest, playtest->play);
        }
        text_free(&moves);
    }
    VEC_FREE(&tiles);
}

const DungeonRule RULE_ASIDE = {
    .type = {.name = "aside",
             .usage = "TILE N",
             .help = "to visit any such tile adds N steps or more to the route",
             .args = {ARG_TILE, ARG_NUMBER},
             .example = "treasure 6"},
    .encode = encode_aside,
    .verify = verify_aside,
    .needs_win = true,
};
