/* `like PATTERN N`: every window of the map is one of the sample's. */
#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/kinds/dungeon/rules/windows.h"
#include "solver/play/traits.h"

#include <assert.h>

static bool window_fits(const Grid *map, Point corner, int side) {
    return corner.x + side <= map->width && corner.y + side <= map->height;
}

/* The fewest tiles to change for the window to be one of the sample's. */
static int strangeness_at(const Gauge *gauge, const Grid *map, Point corner) {
    enum { COMPARED_MAX = 512 };
    const Windows *windows = gauge->data;
    if (!window_fits(map, corner, windows->side))
        return 0;
    uint64_t bits = windows_read(windows, map, corner);
    if (windows_have(windows, bits))
        return 0;
    int least = windows->side * windows->side;
    for (int i = 0; least > 1 && i < windows->count; i += 1 + windows->count / COMPARED_MAX)
        least = int_min(least, __builtin_popcountll(bits ^ windows->items[i].bits));
    return least;
}

static void gauge_like(Gauge *gauge) {
    gauge->at = strangeness_at;
    gauge->subjects = ALL_TILES;
    gauge->reads = traits_of(&gauge->level->tiles).solid;
    gauge->sight = (Rect){{0, 0}, {gauge->rule->number - 1, gauge->rule->number - 1}};
    gauge->data = windows_of(gauge->level, gauge->rule);
}

static void check_like(const Level *level, const Grid *map, const Rule *rule, Offence *offence) {
    Windows *windows = windows_of(level, rule);
    int side = windows->side, count = 0;
    bool *covered = NEW(bool, grid_area(map));
    for (Point at = {0}; window_fits(map, (Point){0, at.y}, side); at.y++) {
        for (at.x = 0; window_fits(map, at, side); at.x++) {
            if (windows_have(windows, windows_read(windows, map, at)))
                continue;
            count++;
            for (int i = 0; i < side * side; i++)
                covered[grid_cell(map, (Point){at.x + i % side, at.y + i / side})] = true;
        }
    }
    for (int cell = 0; count && cell < grid_area(map); cell++)
        if (covered[cell])
            VEC_PUSH(&offence->tiles, grid_point(map, cell));
    if (offence->tiles.count)
        text_printf(&offence->message,
                    "%d window%s of %dx%d tiles %s not in the pattern %s, %sat " POINT_FORMAT,
                    count, plural(count), side, side, count == 1 ? "is" : "are", rule->word,
                    count == 1 ? "" : "the first ", POINT_ARGS(offence->tiles.items[0]));
    offence->gap = count;
    free(covered);
    free(windows);
}

/* Some tiles of a window, set as no window of the sample has them. */
typedef struct {
    uint64_t tiles, solid;
} Ban;

typedef VEC(Ban) BanList;

static bool bans_a_window(const Windows *windows, Ban ban) {
    for (int i = 0; i < windows->count; i++)
        if ((windows->items[i].bits & ban.tiles) == ban.solid)
            return true;
    return false;
}

/* Short clauses propagate sooner, and one of them stands for many long ones. */
static void add_ban(const Windows *windows, Ban ban, BanList *bans) {
    enum { SHORTENED_MAX = 1024 }; /* windows; the work grows with their square */
    bool shorten = windows->count <= SHORTENED_MAX;
    for (int i = 0; shorten && i < bans->count; i++)
        if (!(bans->items[i].tiles & ~ban.tiles) &&
            (ban.solid & bans->items[i].tiles) == bans->items[i].solid)
            return;
    for (int bit = windows->side * windows->side; shorten && bit-- > 0;) {
        uint64_t rest = ~((uint64_t)1 << bit);
        Ban shorter = {ban.tiles & rest, ban.solid & rest};
        ban = bans_a_window(windows, shorter) ? ban : shorter;
    }
    VEC_PUSH(bans, ban);
}

/* Walks the sorted windows from `first` to `end`, which agree on the tiles of `path`, as a trie. */
static void find_bans(const Windows *windows, int first, int end, int bit, Ban path,
                      BanList *bans) {
    if (first == end)
        add_ban(windows, path, bans);
    if (first == end || bit < 0)
        return;
    assert(bit < 64);
    uint64_t tile = (uint64_t)1 << bit;
    int middle = first;
    while (middle < end && !(windows->items[middle].bits & tile))
        middle++;
    find_bans(windows, first, middle, bit - 1, (Ban){path.tiles | tile, path.solid}, bans);
    find_bans(windows, middle, end, bit - 1, (Ban){path.tiles | tile, path.solid | tile}, bans);
}

static void encode_window(Encoding *encoding, Lit guard, const Lit *solid, int count,
                          const BanList *bans) {
    Ban settled = {0};
    for (int bit = 0; bit < count; bit++) {
        settled.tiles |= (uint64_t)(solid[bit] == LIT_TRUE || solid[bit] == LIT_FALSE) << bit;
        settled.solid |= (uint64_t)(solid[bit] == LIT_TRUE) << bit;
    }
    VEC_EACH (const Ban, ban, bans) {
        if ((ban->solid ^ settled.solid) & ban->tiles & settled.tiles)
            continue;
        Lit clause[WINDOW_SIDE_MAX * WINDOW_SIDE_MAX + 1] = {lit_not(guard)};
        int length = 1;
        for (int bit = 0; bit < count; bit++)
            if (ban->tiles >> bit & 1)
                clause[length++] = ban->solid >> bit & 1 ? lit_not(solid[bit]) : solid[bit];
        sat_add_clause(encoding->sat, clause, length);
    }
}

static void encode_like(Encoding *encoding, const Rule *rule, Lit guard) {
    const Grid *map = &encoding->map;
    TileMask solid_tiles = traits_of(&encoding->problem->level->tiles).solid;
    Windows *windows = windows_of(encoding->problem->level, rule);
    int side = windows->side;
    BanList bans = {0};
    find_bans(windows, 0, windows->count, side * side - 1, (Ban){0}, &bans);
    for (int cell = 0; cell < grid_area(map) && !sat_halted(encoding->sat); cell++) {
        Point at = grid_point(map, cell);
        if (!window_fits(map, at, side) ||
            excuses_all(encoding->problem, rule, (Rect){at, {at.x + side - 1, at.y + side - 1}}))
            continue;
        Lit solid[WINDOW_SIDE_MAX * WINDOW_SIDE_MAX] = {0};
        for (int i = 0; i < side * side; i++)
            solid[i] = encoding_any(encoding, cell + i / side * map->width + i % side, solid_tiles);
        encode_window(encoding, guard, solid, side * side, &bans);
    }
    VEC_FREE(&bans);
    free(windows);
}

const DungeonRule RULE_LIKE = {
    .type = {.name = "like",
             .usage = "PATTERN [N]",
             .help = "the walls of every NxN window are as somewhere in the pattern",
             .args = {ARG_PATTERN, ARG_WINDOW},
             .example = "WWWW/WW../WW../W... 2"},
    .check = check_like,
    .encode = encode_like,
    .gauge = gauge_like,
};
