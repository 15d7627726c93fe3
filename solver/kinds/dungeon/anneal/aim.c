/* Which move to try, and where: always at something that is broken. */
#include "solver/kinds/dungeon/anneal/moves.h"
#include "solver/kinds/dungeon/rules/rules.h"

enum { GREED_PERCENT = 25, FADING = 8 };

/* A menu's shares add up to 100. They are of the moves that are tried, and also the most of the
 * time that a move may take while it earns nothing. */
typedef struct {
    Tweak *move;
    int share;
} Choice;

static Tweak patch_nearby, patch_anywhere, cut_anywhere, patch_or_add;

/* The first are for each kind of snag. */
enum {
    FOR_DEADLOCK = SNAG_KINDS, /* aimed moves have stopped helping */
    FOR_GROUND,                /* a wall or floor offends, or is one too many */
    FOR_FEATURE,
    FOR_TOO_LITTLE,
    FOR_PATTERN, /* that is wanted more often */
    FOR_TIDYING,
};

static const Choice MENU[MENUS][MENU_LENGTH] = {
    [SNAG_SHORT] = {{move_push, 50},
                    {move_rewire, 12},
                    {move_narrow, 12},
                    {move_burrow, 8},
                    {move_nudge, 6},
                    {move_relocate, 5},
                    {patch_nearby, 6},
                    {move_swap, 1}},
    [SNAG_LONG] = {{move_tunnel, 50},
                   {move_push, 15},
                   {patch_nearby, 10},
                   {move_nudge, 10},
                   {move_relocate, 10},
                   {move_bring, 5}},
    [SNAG_CUT_OFF] = {{move_tunnel, 45},
                      {move_patch, 15},
                      {patch_nearby, 15},
                      {move_prune, 5},
                      {move_relocate, 15},
                      {move_swap, 5}},
    [SNAG_PLAY] = {{move_cut, 12},
                   {move_bring, 22},
                   {move_relocate, 14},
                   {move_nudge, 8},
                   {move_rewire, 8},
                   {move_tunnel, 6},
                   {move_burrow, 7},
                   {move_hide, 10},
                   {patch_nearby, 6},
                   {move_push, 4},
                   {move_swap, 3}},
    [SNAG_SHAPE] = {{move_collapse, 20},
                    {move_chamber, 20},
                    {move_tunnel, 18},
                    {cut_anywhere, 15},
                    {move_patch, 10},
                    {patch_nearby, 12},
                    {move_bring, 5}},
    [SNAG_SPACING] = {{move_relocate, 35},
                      {move_nudge, 15},
                      {move_bring, 15},
                      {move_burrow, 15},
                      {move_tunnel, 10},
                      {cut_anywhere, 10}},
    [FOR_DEADLOCK] = {{patch_anywhere, 90}, {move_nudge, 10}},
    [FOR_GROUND] = {{move_patch, 35},
                    {patch_nearby, 41},
                    {move_prune, 5},
                    {move_tunnel, 4},
                    {move_push, 6},
                    {move_suit, 2},
                    {patch_anywhere, 3},
                    {move_chamber, 1},
                    {move_collapse, 3}},
    [FOR_FEATURE] = {{move_relocate, 25},
                     {move_nudge, 20},
                     {move_suit, 15},
                     {move_bring, 15},
                     {patch_nearby, 10},
                     {move_remove, 10},
                     {move_swap, 5}},
    [FOR_TOO_LITTLE] = {{patch_or_add, 82},
                        {move_prune, 6},
                        {move_tunnel, 2},
                        {move_collapse, 6},
                        {move_chamber, 2},
                        {move_cut, 2}},
    [FOR_PATTERN] = {{move_stamp, 100}},
    [FOR_TIDYING] = {{move_patch, 30}, {patch_nearby, 50}, {move_push, 20}},
};

int aim_anywhere(const Aim *aim) {
    return draft_spot_of_cell(aim->draft, random_below(aim->random, grid_area(aim->draft->map)));
}

int aim_around(const Aim *aim, int spot, Rect offsets) {
    const Grid *map = aim->draft->map;
    Point at = draft_point(aim->draft, spot);
    at.x += random_between(aim->random, offsets.first.x, offsets.last.x);
    at.y += random_between(aim->random, offsets.first.y, offsets.last.y);
    return draft_spot(aim->draft, (Point){int_clamp(at.x, 0, map->width - 1),
                                          int_clamp(at.y, 0, map->height - 1)});
}

static bool patch_nearby(Aim *aim) {
    enum { REACH = 4 };
    Rect sight = aim->meter ? aim->meter->gauge.sight : gauge_sight(1);
    Rect near = {{int_clamp(sight.first.x, -REACH, -1), int_clamp(sight.first.y, -REACH, -1)},
                 {int_clamp(sight.last.x, 1, REACH), int_clamp(sight.last.y, 1, REACH)}};
    aim->spot = aim_around(aim, aim->spot, near);
    return draft_is_plain(aim->draft, aim->spot) ? move_patch(aim) : move_nudge(aim);
}

static bool patch_anywhere(Aim *aim) {
    aim->spot = aim_anywhere(aim);
    return move_patch(aim);
}

static bool cut_anywhere(Aim *aim) {
    aim->spot = aim_anywhere(aim);
    return move_cut(aim);
}

static bool patch_or_add(Aim *aim) {
    return aim->meter->subject[TILE_WALL] || aim->meter->subject[TILE_FLOOR] ? move_patch(aim)
                                                                             : move_add(aim);
}

void ledger_fade(Ledger *ledger) {
    ledger->spent -= ledger->spent / FADING;
    for (int menu = 0; menu < MENUS; menu++) {
        for (int i = 0; i < MENU_LENGTH; i++) {
            Credit *credit = &ledger->credits[menu][i];
            credit->spent -= credit->spent / FADING;
            credit->saved -= (credit->saved + FADING - 1) / FADING;
        }
    }
}

/* The move that has saved the most for its time, or `otherwise` if none has saved anything. */
static int most_rewarding(const Credit *credits, int otherwise) {
    int best = otherwise;
    for (int i = 0; i < MENU_LENGTH; i++)
        if (credits[i].saved * (credits[best].spent + 1) >
            credits[best].saved * (credits[i].spent + 1))
            best = i;
    return best;
}

static bool try_one_of(Aim *aim, int menu) {
    const Ledger *ledger = aim->ledger;
    int index = 0;
    for (int lot = random_below(aim->random, 100); lot >= MENU[menu][index].share; index++)
        lot -= MENU[menu][index].share;
    if (random_percent(aim->random, GREED_PERCENT))
        index = most_rewarding(ledger->credits[menu], index);
    aim->credit = &aim->ledger->credits[menu][index];
    int64_t owed = aim->credit->spent - aim->credit->saved * ledger->steps_per_cost;
    return 100 * owed <= MENU[menu][index].share * ledger->spent && MENU[menu][index].move(aim);
}

bool try_for_meter(Aim *aim, Meter *meter) {
    const Gauge *gauge = &meter->gauge;
    aim->meter = meter;
    if (meter->sum > gauge->wanted.max) {
        aim->spot = draft_spot_of_cell(aim->draft, meter_pick_cell(meter, aim->random));
        return try_one_of(aim, draft_is_plain(aim->draft, aim->spot) ? FOR_GROUND : FOR_FEATURE);
    }
    aim->spot = gauge->rule->has_region
                    ? aim_around(aim, draft_spot(aim->draft, (Point){0, 0}), gauge->rule->region)
                    : aim_anywhere(aim);
    return try_one_of(aim,
                      dungeon_rule_is(gauge->rule, &RULE_CONTAINS) ? FOR_PATTERN : FOR_TOO_LITTLE);
}

bool try_for_snag(Aim *aim, const Findings *findings, bool desperate) {
    const Snag *snag = &findings->snags.items[random_below(aim->random, findings->snags.count)];
    aim->snag = snag;
    aim->blamed = snag->count ? findings->spots.items + snag->first : NULL;
    aim->spot =
        snag->count ? aim->blamed[random_below(aim->random, snag->count)] : aim_anywhere(aim);
    return try_one_of(aim, desperate ? FOR_DEADLOCK : (int)snag->kind);
}

bool try_for_looks(Aim *aim, int spot) {
    aim->spot = spot;
    return try_one_of(aim, FOR_TIDYING);
}
