#include "solver/kinds/asp/space.h"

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

int space_cell(const Space *space, const char *term, int length) {
    Point at = {0};
    bool is_point = term_point((Slice){term, length}, &at);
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

static int option_for(Space *space, Addition *addition, int cell, TileId tile) {
    for (int i = space->options.count - 1; i >= 0 && space->options.items[i].cell == cell; i--)
        if (space->options.items[i].tile == tile)
            return space->options.items[i].atom;
    VEC_PUSH(&space->options, (Option){cell, tile, ++addition->atoms});
    return addition->atoms;
}

/* A cell has the tile of its best claim that holds, and `bare` if none does. */
static void define_options(Space *space, ClaimList *claims, TileId bare) {
    Addition addition = {space->ground.statements, space->ground.atoms};
    IntList body = {0};
    if (claims->items)
        qsort(claims->items, (size_t)claims->count, sizeof(Claim), by_cell_and_rank);
    for (int cell = 0, next = 0; cell < grid_area(&space->size); cell++) {
        for (body.count = 0; next < claims->count && claims->items[next].cell == cell; next++) {
            VEC_PUSH(&body, claims->items[next].atom);
            add_rule(&addition, option_for(space, &addition, cell, claims->items[next].stamp.tile),
                     body.items, body.count);
            body.items[body.count - 1] *= -1;
        }
        add_rule(&addition, option_for(space, &addition, cell, bare), body.items, body.count);
    }
    VEC_FREE(&body);
    space->ground.statements = addition.text;
    space->ground.atoms = addition.atoms;
}

static bool read_map_symbols(Space *space, Job *job) {
    StampList stamps = {0};
    ClaimList claims = {0};
    bool read = true, has_ground = false;
    VEC_EACH (const Symbol, symbol, &space->ground.symbols) {
        int before = stamps.count;
        read = read && stamps_add(&stamps, slice_of(symbol->text), &space->tiles, job);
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

static bool read_other_symbol(Space *space, const Symbol *symbol, Job *job) {
    Atom atom = atom_split(slice_of(symbol->text));
    if (atom_is(&atom, "flaw", 2))
        VEC_PUSH(&space->flaws, (Blemish){rule_word(atom.args[0]),
                                          space_cell(space, atom.args[1].text, atom.args[1].length),
                                          symbol->atom});
    if (atom_is(&atom, "__level_design", 1))
        VEC_PUSH(&space->design, symbol->atom);
    if (atom_is(&atom, "__concept", 0))
    space->concept = symbol->atom;
    int cell =
        atom_is(&atom, "play", 2) ? space_cell(space, atom.args[0].text, atom.args[0].length) : -1;
    TileId tile = 0;
    if (cell >= 0 && !term_tile(atom.args[1], &space->tiles, &tile, job))
        return false;
    if (cell >= 0)
        VEC_PUSH(&space->moves, (Option){cell, tile, symbol->atom});
    return true;
}

Outcome space_open(const Level *level, Space *space, Job *job) {
    *space = (Space){.level = level, .tiles = level->tiles};
    Outcome outcome = job_outcome(job, source_read(level, &space->source, job));
    if (outcome == OUTCOME_OK)
        outcome = ground_source(level, &space->source, &space->ground, job);
    if (outcome != OUTCOME_OK)
        return outcome;
    bool read = read_map_symbols(space, job);
    for (int i = 0; read && i < space->ground.symbols.count; i++)
        read = read_other_symbol(space, &space->ground.symbols.items[i], job);
    /* If nothing can derive the concept, grounding drops it; it is still asked for. */
    if (!space->concept && strstr(space->source.text.data, "__concept") &&
        strstr(space->source.text.data, "__level_design"))
    space->concept = ++space->ground.atoms;
    if (read && space->concept && space->ground.has_theory)
        read = job_fail(job, "__concept can't be combined with #edge or theory atoms");
    if (!read)
        job_locate(job, space->source.excerpts.items[0].file, 0, 0);
    return job_outcome(job, read);
}

void space_free(Space *space) {
    source_free(&space->source);
    ground_free(&space->ground);
    VEC_EACH (Blemish, flaw, &space->flaws)
        free(flaw->rule);
    VEC_FREE(&space->flaws);
    VEC_FREE(&space->options);
    VEC_FREE(&space->moves);
    VEC_FREE(&space->design);
}

int space_literal(const Space *space, int cell, TileId tile) {
    int low = 0;
    for (int high = space->options.count; low < high;) {
        int middle = (low + high) / 2;
        low = space->options.items[middle].cell < cell ? middle + 1 : low;
        high = space->options.items[middle].cell < cell ? high : middle;
    }
    for (; low < space->options.count && space->options.items[low].cell == cell; low++)
        if (space->options.items[low].tile == tile)
            return space->options.items[low].atom;
    return -space->ground.truth;
}

int space_rule(const Space *space, const Blemish *flaw) {
    const RuleList *rules = &space->level->rules;
    for (int index = 0; index < rules->count; index++)
        if (rules->items[index].on && string_is(rules->items[index].word, flaw->rule))
            return index;
    return NO_RULE;
}

Grid space_map(const Space *space, const bool *model) {
    Grid map = grid_new(space->size.width, space->size.height, TILE_FREE);
    VEC_EACH (const Option, option, &space->options)
        if (model[option->atom])
            map.cells[option->cell] = option->tile;
    return map;
}
