#include "solver/engine/encoding.h"

enum {
    STEPS_PER_CELL = 6,
    FORESEE_EVERY = 16, /* decisions: a look costs as much as many, and a late one does no harm */
};

static void add_cell(Encoding *encoding, int cell) {
    int count = mask_count(encoding->domains[cell]);
    encoding->first[cell] = count == 1 ? LIT_TRUE : sat_new_lit(encoding->sat);
    encoding->choices[cell] = (uint8_t)count;
    if (count <= 2)
        return;
    Lit lits[LIMIT_TILES];
    lits[0] = encoding->first[cell];
    for (int i = 1; i < count; i++)
        lits[i] = sat_new_lit(encoding->sat);
    sat_add_count(encoding->sat, LIT_TRUE, lits, count, (Range){1, 1});
    if (sat_halted(encoding->sat)) { /* the literals are no longer in a row */
        encoding->domains[cell] = mask_of(mask_first(encoding->domains[cell]));
        encoding->first[cell] = LIT_TRUE;
        encoding->choices[cell] = 1;
    }
}

Lit encoding_any(Encoding *encoding, int cell, TileMask tiles) {
    if (encoding->choices[cell] == 1)
        return lit_constant(mask_any(encoding->domains[cell] & tiles));
    TileMask domain = encoding->domains[cell], inside = domain & tiles, outside = domain & ~tiles;
    if (!mask_any(inside) || !mask_any(outside))
        return lit_constant(mask_any(inside));
    if (mask_is_single(inside))
        return encoding_is(encoding, cell, mask_first(inside));
    if (mask_is_single(outside))
        return lit_not(encoding_is(encoding, cell, mask_first(outside)));
    uint64_t key[MASK_WORDS + 1] = {[MASK_WORDS] = (uint64_t)cell};
    mask_store(inside, key);
    int number = keyset_add(&encoding->unions, key);
    if (number < 0)
        mem_exhausted();
    if (number == encoding->union_lits.count) {
        Lit any = sat_new_lit(encoding->sat);
        MASK_EACH (tile, domain)
            sat_add_clause(encoding->sat, LITS(lit_not(encoding_is(encoding, cell, tile)),
                                               mask_has(inside, tile) ? any : lit_not(any)));
        Lit lits[LIMIT_TILES + 1];
        lits[0] = lit_not(any);
        int count = 1;
        MASK_EACH (tile, inside)
            lits[count++] = encoding_is(encoding, cell, tile);
        sat_add_clause(encoding->sat, lits, count);
        VEC_PUSH(&encoding->union_lits, any);
    }
    return encoding->union_lits.items[number];
}

void encoding_gather(Encoding *encoding, TileMask tiles, Rect region, LitList *lits) {
    const Grid *map = &encoding->map;
    for (int y = int_max(region.first.y, 0); y <= int_min(region.last.y, map->height - 1); y++) {
        for (int x = int_max(region.first.x, 0); x <= int_min(region.last.x, map->width - 1); x++) {
            if (mask_any(encoding->domains[y * map->width + x] & tiles)) {
                Lit lit = encoding_any(encoding, y * map->width + x, tiles);
                VEC_PUSH(lits, lit);
            }
        }
    }
}

void encoding_count(Encoding *encoding, Lit guard, TileMask tiles, Rect region, Range range) {
    LitList lits = {0};
    encoding_gather(encoding, tiles, region, &lits);
    sat_add_count(encoding->sat, guard, lits.items, lits.count, range);
    VEC_FREE(&lits);
}

/* Needs no new variable, so it is safe in the middle of a search. */
static void add_term(Encoding *encoding, Term term) {
    TileMask domain = encoding->domains[term.cell], outside = domain & ~term.tiles;
    if (!mask_any(outside) || mask_is_single(outside)) {
        VEC_PUSH(&encoding->clause,
                 mask_any(outside) ? lit_not(encoding_is(encoding, term.cell, mask_first(outside)))
                                   : LIT_TRUE);
        return;
    }
    MASK_EACH (tile, domain & term.tiles)
        VEC_PUSH(&encoding->clause, encoding_is(encoding, term.cell, tile));
}

static void learn(Encoding *encoding, const Lemma *lemma) {
    const DesignSpace *space = encoding->problem->space;
    if (space->spy && lemma->term_count)
        space->spy(space->listener, encoding->problem, lemma);
    encoding->clause.count = 0;
    for (int i = 0; i < lemma->rule_count; i++)
        VEC_PUSH(&encoding->clause, lit_not(encoding->guards[lemma->rules[i]]));
    for (int i = 0; i < lemma->term_count; i++)
        add_term(encoding, lemma->terms[i]);
    for (int cell = 0; !lemma->term_count && cell < grid_area(&encoding->map); cell++)
        add_term(encoding, (Term){cell, ~mask_of(encoding->map.cells[cell])});
    sat_add_lemma(encoding->sat, encoding->clause.items, encoding->clause.count);
}

static void decode(Encoding *encoding) {
    const int8_t *values = sat_values(encoding->sat);
    for (int cell = 0; cell < grid_area(&encoding->map); cell++) {
        const TileMask *domain = &encoding->domains[cell];
        int tile = mask_next(domain, 0), left = encoding->choices[cell];
        for (Lit lit = encoding->first[cell]; --left > 0 && values[lit] != VALUE_TRUE; lit += 2)
            tile = mask_next(domain, tile + 1);
        encoding->map.cells[cell] = (TileId)tile;
    }
}

static bool check(void *context, bool complete) {
    Encoding *encoding = context;
    Verdict *verdict = &encoding->verdict;
    if (!complete && ++encoding->decisions % FORESEE_EVERY != 0)
        return true;

    verdict_clear(verdict);
    verdict->map = complete ? &encoding->map : NULL;
    if (complete) {
        decode(encoding);
        verdict->steps = STEPS_PER_CELL * grid_area(&encoding->map);
        if (!encoding->problem->space->verify(encoding->problem, verdict))
            return false;
    } else {
        encoding->problem->space->foresee(encoding, verdict);
    }
    for (int fault = 0; fault < verdict->faults.count; fault++) {
        Lemma lemma = verdict_lemma(verdict, fault);
        learn(encoding, &lemma);
    }
    sat_charge(encoding->sat, verdict->steps);
    return true;
}

static Encoding *build(Problem *problem, TileMask *domains, bool assumable) {
    const Level *level = problem->level;
    Encoding *encoding = NEW(Encoding, 1);
    *encoding = (Encoding){.problem = problem,
                           .sat = sat_new(problem->job),
                           .map = grid_copy(&level->map),
                           .choices = NEW(uint8_t, grid_area(&level->map)),
                           .first = NEW(Lit, grid_area(&level->map)),
                           .guards = NEW(Lit, level->rules.count),
                           .unions.words = MASK_WORDS + 1,
                           .verdict = {.encoded = true, .explain = true}};
    encoding->domains = domains;
    for (int cell = 0; cell < grid_area(&level->map); cell++)
        add_cell(encoding, cell);
    problem->space->encode(encoding, NULL, LIT_TRUE);
    for (int rule = 0; rule < level->rules.count; rule++) /* one rule's clause may name another */
        if (problem->demands[rule].in_force)
            encoding->guards[rule] = assumable ? sat_new_lit(encoding->sat) : LIT_TRUE;
    for (int rule = 0; rule < level->rules.count && !sat_halted(encoding->sat); rule++)
        if (problem->demands[rule].in_force)
            problem->space->encode(encoding, &level->rules.items[rule], encoding->guards[rule]);
    sat_set_checker(encoding->sat, check, encoding, false);
    return encoding;
}

Encoding *encoding_new(Problem *problem, TileMask *domains) {
    int area = grid_area(&problem->pins);
    TileMask *narrowed = domains ? domains : NEW(TileMask, area);
    for (int cell = 0; !domains && cell < area; cell++)
        narrowed[cell] = problem_domain(problem, cell);
    return build(problem, narrowed, false);
}

Encoding *encoding_new_assumable(Problem *problem) {
    size_t area = (size_t)grid_area(&problem->pins);
    return build(problem, mem_copy(problem->domains, area, sizeof(TileMask)), true);
}

void encoding_free(Encoding *encoding) {
    if (!encoding)
        return;
    sat_free(encoding->sat);
    grid_free(&encoding->map);
    free(encoding->domains);
    free(encoding->first);
    free(encoding->choices);
    free(encoding->guards);
    keyset_free(&encoding->unions);
    VEC_FREE(&encoding->assumptions);
    VEC_FREE(&encoding->union_lits);
    VEC_FREE(&encoding->clause);
    verdict_free(&encoding->verdict);
    free(encoding);
}

void encoding_hint(Encoding *encoding, const Grid *map) {
    TileMask common = encoding->problem->space->common;
    for (int cell = 0; cell < grid_area(map); cell++) {
        TileId hinted = map->cells[cell];
        if (encoding->choices[cell] == 1 || hinted == TILE_FREE)
            continue;
        MASK_EACH (tile, encoding->domains[cell]) {
            Lit lit = encoding_is(encoding, cell, tile);
            sat_hint_phase(encoding->sat, tile == hinted ? lit : lit_not(lit));
        }
        if (!mask_has(common, hinted))
            sat_hint_early(encoding->sat, encoding_is(encoding, cell, hinted));
    }
}

SatResult encoding_solve(Encoding *encoding, int64_t budget) {
    SatResult result =
        sat_solve(encoding->sat, encoding->assumptions.items, encoding->assumptions.count, budget);
    encoding->problem->steps += sat_steps(encoding->sat) - encoding->charged;
    encoding->charged = sat_steps(encoding->sat);
    return result;
}

/* A literal that keeps the anchor in the top left quarter, or else above the diagonal. */
static Lit confine_anchor(Encoding *encoding, bool to_quarter) {
    const Grid *map = &encoding->map;
    Lit guard = sat_new_lit(encoding->sat);
    for (int cell = 0; cell < grid_area(map); cell++) {
        Point at = grid_point(map, cell);
        if (to_quarter ? 2 * at.x >= map->width || 2 * at.y >= map->height : at.y > at.x)
            sat_add_clause(
                encoding->sat,
                LITS(lit_not(guard), lit_not(encoding_is(encoding, cell, encoding->anchor))));
    }
    return guard;
}

SatResult encoding_solve_any(Encoding *encoding, int64_t budget) {
    const DesignSpace *space = encoding->problem->space;
    Orientations may =
        space->orientations ? space->orientations(encoding->problem) : (Orientations){0};
    if ((may.flips || may.transposes) && (!encoding->flipped || may.anchor != encoding->anchor)) {
        encoding->anchor = may.anchor;
        encoding->flipped = confine_anchor(encoding, true);
        encoding->transposed = confine_anchor(encoding, false);
    }
    int count = encoding->assumptions.count;
    if (may.flips)
        VEC_PUSH(&encoding->assumptions, encoding->flipped);
    if (may.transposes)
        VEC_PUSH(&encoding->assumptions, encoding->transposed);
    SatResult result = encoding_solve(encoding, budget);
    encoding->assumptions.count = count;
    return result;
}

void encoding_probe(Encoding *encoding, int64_t budget) {
    sat_probe(encoding->sat, encoding->assumptions.items, encoding->assumptions.count, budget);
}

void encoding_reinforce(Encoding *encoding) {
    const DesignSpace *space = encoding->problem->space;
    if (encoding->stalls++ > 0)
        return;
    if (space->reinforce)
        space->reinforce(encoding);
    sat_set_checker(encoding->sat, check, encoding,
                    space->foresee && grid_area(&encoding->map) <= FORESEE_AREA);
}

Lit encoding_within(Encoding *encoding, const Grid *map, int most) {
    LitList changes = {0};
    for (int cell = 0; cell < grid_area(map); cell++)
        if (map->cells[cell] != TILE_FREE)
            VEC_PUSH(&changes, lit_not(encoding_is(encoding, cell, map->cells[cell])));
    Lit guard = sat_new_lit(encoding->sat);
    sat_add_at_most(encoding->sat, guard, changes.items, changes.count, most);
    VEC_FREE(&changes);
    return guard;
}
