/* Rules about the order in which a play comes to its tiles. */
#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/play/traits.h"

const DungeonRule RULE_BEFORE = {
    .type = {.name = "before",
             .usage = "A B",
             .help = "no winning play steps on a B before an A",
             .args = {ARG_TILE, ARG_TILE},
             .example = "gem altar"},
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
    .needs_win = true,
};

/* A tile that some play reaches has a guard nearby. */
static void encode_guards(Encoding *encoding, const Rule *rule, Lit guard) {
    const Problem *problem = encoding->problem;
    const Rule *connected = problem_find(problem, &RULE_CONNECTED.type);
    Traits traits = traits_of(&problem->level->tiles);
    if (connected && !problem->demands[problem_index(problem, connected)].excused &&
        !mask_has(traits.blocking | traits.pits, rule->tiles[1]))
        encode_near(encoding, rule, gate_and(encoding->sat, LITS(guard, encoding_guard(encoding, connected))),
                    rule->tiles[1], mask_of(rule->tiles[0]), rule->number);
}

const DungeonRule RULE_GUARDS = {
    .type = {.name = "guards",
             .usage = "A B N",
             .help = "no play reaches a B without passing an A within N of it",
             .args = {ARG_TILE, ARG_TILE, ARG_NUMBER},
             .example = "monster treasure 5"},
    .encode = encode_guards,
    .needs_play = true,
};
