#include "solver/kinds/asp/space.h"

#include "solver/kinds/asp/looks.h"
#include "solver/report/report.h"
#include "src/formats/atoms.h"

#include <string.h>

/* A stamp on one cell, and the atom under which it is there. */
typedef struct {
    int cell, atom;
    Stamp stamp;
    const Tileset *tiles;
} Claim;

typedef VEC(Claim) ClaimList;

int space_cell(const Space *space, Slice term) {
    Point at = {0};
    bool is_point = term_point(term, &at);
    at = (Point){at.x - space->origin.x, at.y - space->origin.y};
    return is_point && grid_contains(&space->size, at) ? grid_cell(&space->size, at) : -1;
}

static int by_cell_and_rank(const void *a, const void *b) {
    const Claim *left = a, *right = b;
    if (left->cell != right->cell)
        return left->cell - right->cell;
    int order = stamp_beats(&right->stamp, &left->stamp, left->tiles) -
                stamp_beats(&left->stamp, &right->stamp, left->tiles);
    return order ? order : left->atom - right->atom;
}

static int option_for(Space *space, int cell, TileId tile) {
    for (int i = space->options.count - 1; i >= 0 && space->options.items[i].cell == cell; i--)
        if (space->options.items[i].tile == tile)
            return space->options.items[i].atom;
    VEC_PUSH(&space->options, (Option){cell, tile, ++space->definitions.atoms});
    return space->definitions.atoms;
}

/* A cell has the tile of its best claim that holds, and `bare` if none does. */
static void define_options(Space *space, ClaimList *claims, TileId bare) {
    Addition *out = &space->definitions;
    int truth = space->ground->truth;
    if (claims->items)
        qsort(claims->items, (size_t)claims->count, sizeof(Claim), by_cell_and_rank);
    for (int cell = 0, next = 0; cell < grid_area(&space->size); cell++) {
        int open = truth; /* no better claim holds */
        for (; next < claims->count && claims->items[next].cell == cell; next++) {
            const Claim *claim = &claims->items[next];
            if (open == -truth)
                continue;
            add_rule(out, option_for(space, cell, claim->stamp.tile), BODY(open, claim->atom));
            if (claim->atom != truth)
                add_rule(out, ++out->atoms, BODY(open, -claim->atom));
            open = claim->atom == truth ? -truth : out->atoms;
        }
        if (open != -truth)
            add_rule(out, option_for(space, cell, bare), BODY(open));
    }
}

static bool read_map_symbols(Space *space, Job *job) {
    StampList stamps = {0};
    ClaimList claims = {0};
    bool read = true, has_ground = false;
    VEC_EACH (const Symbol, symbol, &space->ground->symbols) {
        int before = stamps.count;
        if (read && symbol->meaning == MEANS_MAP)
            read = stamps_add(&stamps, slice_of(symbol->text), &space->tiles, job);
        if (stamps.count > before && stamps.items[before].rank != RANK_GRID &&
            stamps.items[before].tile != TILE_FREE)
            VEC_PUSH(&claims, (Claim){0, symbol->atom, stamps.items[before], &space->tiles});
    }
    Rect bounds = {0};
    read = read && stamps_bounds(&stamps, &bounds, job);
    space->origin = bounds.first;
    space->size =
        (Grid){bounds.last.x - bounds.first.x + 1, bounds.last.y - bounds.first.y + 1, NULL};
    VEC_EACH (Claim, claim, &claims) {
        Point at = claim->stamp.place.first;
        claim->cell =
            read ? grid_cell(&space->size, (Point){at.x - bounds.first.x, at.y - bounds.first.y})
                 : 0;
        has_ground |= claim->stamp.rank == RANK_GROUND;
    }
    if (read)
        define_options(space, &claims, has_ground ? TILE_WALL : TILE_FLOOR);
    VEC_FREE(&stamps);
    VEC_FREE(&claims);
    return read;
}

/* A rule's name is one word, so a string loses its quotes and spaces. */
static char *rule_word(Slice term) {
    bool quoted = term.length > 2 && term.text[0] == '"';
    char *word = string_printf("%.*s", int_min(term.length - 2 * quoted, RULE_WORD_SIZE - 1),
                               term.text + quoted);
    for (char *space = word; (space = strchr(space, ' '));)
        *space = '_';
    return word;
}

/* Takes in an atom NAME((X,Y),TILE). */
static bool read_placing(Space *space, const Symbol *symbol, OptionList *list, Job *job) {
    Atom atom = atom_split(slice_of(symbol->text));
    Option option = {.cell = space_cell(space, atom.args[0]), .atom = symbol->atom};
    if (option.cell < 0)
        return true;
    if (!term_tile(atom.args[1], &space->tiles, &option.tile, job))
        return false;
    VEC_PUSH(list, option);
    return true;
}

static bool read_other_symbol(Space *space, const Symbol *symbol, Job *job) {
    if (symbol->meaning == MEANS_FLAW) {
        Atom atom = atom_split(slice_of(symbol->text));
        VEC_PUSH(&space->flaws, (Blemish){rule_word(atom.args[0]), atom.args[1],
                                          space_cell(space, atom.args[1]), symbol->atom});
    }
    if (symbol->meaning == MEANS_DESIGN)
        VEC_PUSH(&space->design, symbol->atom);
    if (symbol->meaning == MEANS_CONCEPT)
    space->concept = symbol->atom;
    OptionList *list = symbol->meaning == MEANS_PLAY    ? &space->moves
                       : symbol->meaning == MEANS_TRACE ? &space->traces
                       : symbol->meaning == MEANS_UNDER ? &space->underlays
                                                        : NULL;
    return !list || read_placing(space, symbol, list, job);
}

static int by_cell(const void *a, const void *b) {
    const Option *left = a, *right = b;
    return left->cell != right->cell ? left->cell - right->cell : left->tile - right->tile;
}

static void define_underlays(Space *space) {
    Addition *out = &space->definitions;
    if (space->underlays.items)
        qsort(space->underlays.items, (size_t)space->underlays.count, sizeof(Option), by_cell);
    VEC_EACH (Option, underlay, &space->underlays) {
        add_rule(out, ++out->atoms, BODY(underlay->atom));
        underlay->atom = out->atoms;
        add_rule(out, underlay->atom, BODY(space_literal(space, underlay->cell, underlay->tile)));
    }
}

Outcome space_open(const Level *level, Space *space, Job *job) {
    *space = (Space){.level = level, .tiles = level->tiles, .grounding = grounding_for(level, job)};
    if (!space->grounding)
        return job_outcome(job, false);
    space->ground = &space->grounding->ground;
    space->definitions.atoms = space->ground->atoms;
    looks_spell_tiles(space->ground, &space->tiles);
    bool read = read_map_symbols(space, job);
    for (int i = 0; read && i < space->ground->symbols.count; i++)
        read = read_other_symbol(space, &space->ground->symbols.items[i], job);
    define_underlays(space);
    if (read && space->concept && space->ground->has_theory)
        read = job_fail(job, "__concept can't be combined with #edge or theory atoms");
    if (!read)
        job_locate(job, space->grounding->source.excerpts.items[0].file, 0, 0);
    return job_outcome(job, read);
}

void space_free(Space *space) {
    if (space->grounding)
        memo_release(&space->grounding->memo);
    text_free(&space->definitions.text);
    VEC_EACH (Blemish, flaw, &space->flaws)
        free(flaw->rule);
    VEC_FREE(&space->flaws);
    VEC_FREE(&space->options);
    VEC_FREE(&space->underlays);
    VEC_FREE(&space->moves);
    VEC_FREE(&space->traces);
    VEC_FREE(&space->design);
}

/* 0 if there is none. */
static int find_atom(const OptionList *list, int cell, TileId tile) {
    int low = 0;
    for (int high = list->count; low < high;) {
        int middle = (low + high) / 2;
        low = list->items[middle].cell < cell ? middle + 1 : low;
        high = list->items[middle].cell < cell ? high : middle;
    }
    for (; low < list->count && list->items[low].cell == cell; low++)
        if (list->items[low].tile == tile)
            return list->items[low].atom;
    return 0;
}

int space_literal(const Space *space, int cell, TileId tile) {
    int atom = find_atom(&space->options, cell, tile);
    return atom ? atom : -space->ground->truth;
}

int space_pin_literal(const Space *space, int cell, TileId tile) {
    int atom = find_atom(&space->underlays, cell, tile);
    return atom ? atom : space_literal(space, cell, tile);
}

int space_rule(const Space *space, const Blemish *flaw) {
    const RuleList *rules = &space->level->rules;
    for (int index = 0; index < rules->count; index++)
        if (rules->items[index].on && string_is(rules->items[index].word, flaw->rule))
            return index;
    return NO_RULE;
}

bool space_knows_rule(const Space *space, const char *name) {
    VEC_EACH (const Blemish, flaw, &space->flaws)
        if (string_is(flaw->rule, name))
            return true;
    const char *program = space->grounding->source.text.data;
    return strstr(program, name) && strstr(program, "flaw");
}

static void lay_out(const OptionList *list, const bool *model, Grid *map) {
    VEC_EACH (const Option, option, list)
        if (model[option->atom])
            map->cells[option->cell] = option->tile;
}

Grid space_map(const Space *space, const bool *model) {
    Grid map = grid_new(space->size.width, space->size.height, TILE_FREE);
    lay_out(&space->options, model, &map);
    return map;
}

Grid space_picture(const Space *space, const bool *model) {
    Grid picture = space_map(space, model);
    lay_out(&space->traces, model, &picture);
    lay_out(&space->moves, model, &picture);
    return picture;
}
