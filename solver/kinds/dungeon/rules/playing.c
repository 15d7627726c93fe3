/* Rules about where plays can get to, and what it takes to win. */
#include "solver/kinds/dungeon/lemmas.h"
#include "solver/kinds/dungeon/rules/rules.h"

const DungeonRule RULE_PLAYABLE = {
    .type = {.name = "playable", .usage = "", .help = "some play wins"},
    .needs_win = true,
};

static void verify_connected(Playtest *playtest, const Rule *rule) {
    const Traits *traits = &playtest->world.traits;
    PointList lost = {0};
    play_unreachable(playtest->play, &lost);
    playtest_drop_excused(playtest, rule, &lost);
    bool explained = lost.count == 0 ||
                     (playtest->verdict->explain &&
                      lemma_cut_off_tiles(playtest, problem_index(playtest->problem, rule), &lost));
    if (!explained && playtest_fault(playtest, rule, lost.count)) {
        verdict_allow(playtest->verdict, grid_cell(playtest->map, lost.items[0]),
                      traits->blocking | traits->pits | traits->starts);
        lemma_add_plays(playtest, playtest->play);
    }
    for (int i = 0; !explained && i < lost.count; i++)
        verdict_blame(playtest->verdict, grid_cell(playtest->map, lost.items[i]));
    VEC_FREE(&lost);
}

const DungeonRule RULE_CONNECTED = {
    .type = {.name = "connected",
             .usage = "",
             .help = "some play reaches each tile that can be stood on"},
    .verify = verify_connected,
    .needs_play = true,
};

static void verify_no_softlock(Playtest *playtest, const Rule *rule) {
    Text moves = {0}, *witness = playtest_witness(playtest, &moves);
    bool stuck = play_softlock(playtest->play, witness) != NO_PLAY;
    bool explain = stuck && playtest_fault(playtest, rule, 1);
    if (stuck && witness)
        lemma_softlock(playtest, text_string(&moves));
    text_clear(&moves);
    /* The rule also holds where no play wins, unless another forbids that. */
    const Rule *needs_win = explain ? world_needs_win(playtest->problem) : NULL;
    if (needs_win)
        verdict_rely_on(playtest->verdict, problem_index(playtest->problem, needs_win));
    else if (explain && play_shortest(playtest->play, ALL_LEGS, NO_SPOT, &moves, NULL) != NO_PLAY)
        lemma_spoil_play(playtest, text_string(&moves), (Named){0});
    text_free(&moves);
}

const DungeonRule RULE_NO_SOFTLOCK = {
    .type = {.name = "no-softlock", .usage = "", .help = "no play gets stuck for good"},
    .verify = verify_no_softlock,
    .needs_play = true,
};

static void encode_pushes(Encoding *encoding, const Rule *rule, Lit guard) {
    if (rule->range.min > 0)
        encoding_count(encoding, guard, traits_of(&encoding->problem->level->tiles).pushable,
                       grid_rect(&encoding->map), (Range){1, RANGE_OPEN});
}

static void verify_pushes(Playtest *playtest, const Rule *rule) {
    Text moves = {0};
    int pushes = play_fewest_pushes(playtest->play, playtest_witness(playtest, &moves));
    int gap = pushes == NO_PLAY ? 0 : range_distance(rule->range, pushes);
    bool explain = gap > 0 && playtest_fault(playtest, rule, gap);
    playtest->verdict->gravity += int_min(gap, GRAVITY_OF_PLAY);
    if (gap > 0 && pushes < rule->range.min)
        lemma_spoil_play(playtest, text_string(&moves), (Named){0});
    else if (explain)
        lemma_add_plays(playtest, playtest->play);
    text_free(&moves);
}

const DungeonRule RULE_PUSHES = {
    .type = {.name = "pushes",
             .usage = "RANGE",
             .help = "the fewest pushes of a block in any winning play are that many",
             .args = {ARG_RANGE},
             .example = "4.."},
    .encode = encode_pushes,
    .verify = verify_pushes,
    .needs_win = true,
};
