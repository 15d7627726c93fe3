/* Most faults are local, so the solver is first given only the cells around them. */
#include "solver/engine/finder.h"

enum { EVERYWHERE = 255 };

static const struct {
    int radius;
    bool narrow; /* tiles that are not common may stay or go, but not appear */
} WINDOWS[] = {{2, true}, {4, true}, {4, false}, {EVERYWHERE, true}, {EVERYWHERE, false}};

int changes_from(const Grid *old, const Grid *map) {
    return grid_difference(old, map) - grid_count(old, TILE_FREE);
}

/* Sets to 0 the cells where a fault lies; all of them, for one that lies nowhere. */
static void mark_faults(const Verdict *verdict, Grid *distances) {
    for (int fault = 0; fault < verdict->faults.count; fault++) {
        Lemma lemma = verdict_lemma(verdict, fault);
        for (int i = 0; i < lemma.blamed_count; i++)
            distances->cells[lemma.blamed[i]] = 0;
        for (int i = 0; !lemma.blamed_count && i < lemma.term_count; i++)
            distances->cells[lemma.terms[i].cell] = 0;
        if (!lemma.blamed_count && !lemma.term_count)
            grid_fill(distances, 0);
    }
}

/* Two sweeps give each cell its distance, as a rook walks, from the nearest 0. */
static void spread_distances(Grid *distances) {
    TileId *cells = distances->cells;
    int width = distances->width, area = grid_area(distances);
    for (int way = 1; way >= -1; way -= 2) {
        for (int i = 0, column = 0; i < area; i++, column = column + 1 < width ? column + 1 : 0) {
            int cell = way > 0 ? i : area - 1 - i;
            int beside = column > 0 ? cells[cell - way] : EVERYWHERE;
            int above = i >= width ? cells[cell - way * width] : EVERYWHERE;
            cells[cell] = (TileId)int_min(cells[cell], int_min(beside, above) + 1);
        }
    }
}

static TileMask *window_domains(const Problem *problem, const Grid *draft, const Grid *distances,
                                int window) {
    TileMask *domains = NEW(TileMask, grid_area(draft));
    TileMask offered = WINDOWS[window].narrow ? problem->space->common : ALL_TILES;
    for (int cell = 0; cell < grid_area(draft); cell++) {
        domains[cell] = mask_of(draft->cells[cell]);
        if (distances->cells[cell] <= WINDOWS[window].radius)
            domains[cell] |= problem_domain(problem, cell) & offered;
    }
    return domains;
}

static void draw_nearer(Finder *finder, Encoding *encoding, const Grid *old, int64_t budget) {
    int64_t last_step = finder->problem->steps + budget;
    encoding_hint(encoding, old);
    while (finder->problem->steps < last_step && changes_from(old, &finder->map) > 0) {
        Lit fewer = encoding_within(encoding, old, changes_from(old, &finder->map) - 1);
        sat_add_clause(encoding->sat, LITS(fewer));
        if (encoding_solve(encoding, last_step - finder->problem->steps) != SAT_SATISFIED)
            break;
        grid_replace(&finder->map, grid_copy(&encoding->map));
    }
}

SatResult repair_draft(Finder *finder, const Grid *draft, const Grid *old, int64_t budget) {
    SatResult result = finder_judge(finder, draft, true);
    if (result != SAT_STALLED)
        return result;
    Grid distances = grid_new(draft->width, draft->height, EVERYWHERE);
    mark_faults(&finder->verdict, &distances);
    spread_distances(&distances);
    int windows = LENGTH(WINDOWS) - (old ? 0 : 2); /* for a mere sketch, another is cheaper */
    for (int window = 0; window < windows && result != SAT_SATISFIED && result != SAT_HALTED;
         window++) {
        Encoding *encoding = encoding_new(
            finder->problem, window_domains(finder->problem, draft, &distances, window));
        sat_set_loyal(encoding->sat, true);
        encoding_hint(encoding, draft);
        result = encoding_solve(encoding, budget / windows);
        if (result == SAT_SATISFIED)
            grid_replace(&finder->map, grid_copy(&encoding->map));
        if (result == SAT_SATISFIED && old)
            draw_nearer(finder, encoding, old, budget / 8);
        encoding_free(encoding);
    }
    grid_free(&distances);
    return result == SAT_REFUTED ? SAT_STALLED : result;
}
