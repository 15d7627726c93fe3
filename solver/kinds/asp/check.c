/* The program as a playtester: it is given the whole map, and asked what else holds. */
#include "solver/kinds/asp/asp.h"
#include "src/formats/atoms.h"

static void report_misfit(const Space *space, Report *report, Job *job) {
    Conflict conflict = {0};
    Text places = {0};
    asp_conflict(space, &space->level->map, NULL, false, &conflict, job);
    points_format(&conflict.pins, &places);
    Flaw *flaw = report_add(report, "rule", A_LAW, "the program has no model%s%s",
                            places.length ? " with the tiles at " : "", text_string(&places));
    VEC_COPY(&flaw->tiles, &conflict.pins);
    conflict_free(&conflict);
    text_free(&places);
}

static void report_flaws(const Space *space, const bool *model, Report *report) {
    for (int rule = 0; rule < space->level->rules.count; rule++) {
        PointList tiles = {0};
        Text places = {0};
        bool broken = false;
        VEC_EACH (const Blemish, flaw, &space->flaws) {
            bool holds = model[flaw->atom] && space_rule(space, flaw) == rule;
            broken |= holds;
            if (holds && flaw->cell >= 0)
                VEC_PUSH(&tiles, grid_point(&space->size, flaw->cell));
        }
        points_format(&tiles, &places);
        if (broken)
            report_add(report, "rule", rule, "%s is broken%s%s",
                       space->level->rules.items[rule].word, places.length ? " at " : "",
                       text_string(&places))
                ->tiles = tiles;
        text_free(&places);
    }
}

/* A program that has play/2 atoms tells a play by them; any other, by all that is not the level. */
static bool tells_play(const Space *space, const Atom *atom) {
    static const char *const NAMES[] = {"tile",       "sprite",    "start",
                                        "finish",     "tile_grid", "tile_char",
                                        "tile_color", "flaw",      "__level_design"};
    if (space->moves.count > 0)
        return atom_is(atom, "play", 2);
    for (int i = 0; i < LENGTH(NAMES); i++)
        if (slice_is(atom->name, NAMES[i]))
            return false;
    return true;
}

/* An atom that names a place marks it. */
static void report_shortcut(const Space *space, const bool *model, Report *report) {
    enum { WORDS_MAX = 400 };
    Text atoms = {0};
    PointList tiles = {0};
    VEC_EACH (const Symbol, symbol, &space->ground.symbols) {
        Atom atom = atom_split(slice_of(symbol->text));
        if (!model[symbol->atom] || !tells_play(space, &atom) || symbol->is_fact)
            continue;
        if (atoms.length < WORDS_MAX)
            text_printf(
                &atoms, " %s%s", symbol->text,
                atoms.length + 1 + (size_t)slice_of(symbol->text).length < WORDS_MAX ? "" : " ...");
        for (int i = 0; i < int_min(atom.arity, ATOM_ARGS_MAX); i++)
            if (space_cell(space, atom.args[i].text, atom.args[i].length) >= 0)
                VEC_PUSH(&tiles, grid_point(&space->size, space_cell(space, atom.args[i].text,
                                                                     atom.args[i].length)));
    }
    Flaw *flaw = report_add(report, "shortcut", A_LAW, "a model of this design lacks __concept%s%s",
                            atoms.length         ? ":"
                            : space->moves.count ? ", with no play/2 atom at all"
                                                 : "; #show the atoms of a play to see it",
                            text_string(&atoms));
    flaw->tiles = tiles;
    flaw->picture = space_map(space, model);
    VEC_EACH (const Option, move, &space->moves)
        if (model[move->atom])
            flaw->picture.cells[move->cell] = move->tile;
    text_free(&atoms);
}

/* The map may not tell the whole design, so one design without a shortcut is enough. */
static Outcome check_concept(const Space *space, const bool *model, Report *report, Job *job) {
    Query other, sound = query_new(space);
    Outcome outcome = query_shortcut(space, model, &other, job);
    if (outcome == OUTCOME_OK) {
        query_hold(&sound, &space->level->map);
        outcome = query_find(&sound, job);
        if (outcome == OUTCOME_IMPOSSIBLE)
            report_shortcut(space, other.model, report);
    }
    query_free(&other);
    query_free(&sound);
    return outcome == OUTCOME_IMPOSSIBLE ? OUTCOME_OK : outcome;
}

static Outcome check_map(const Space *space, Report *report, Job *job) {
    Query query = query_new(space);
    IntList flaws = {0};
    VEC_EACH (const Blemish, flaw, &space->flaws)
        if (space_rule(space, flaw) != NO_RULE)
            VEC_PUSH(&flaws, flaw->atom);
    query_hold(&query, &space->level->map);
    if (flaws.count)
        query_minimise(&query, &flaws);
    Outcome outcome = query_run(&query, job);
    if (outcome == OUTCOME_OK && job_expired(job))
        outcome = OUTCOME_GAVE_UP;
    if (outcome == OUTCOME_OK)
        report_flaws(space, query.model, report);
    if (outcome == OUTCOME_OK && space->concept)
        outcome = check_concept(space, query.model, report, job);
    if (outcome == OUTCOME_IMPOSSIBLE)
        report_misfit(space, report, job);
    VEC_FREE(&flaws);
    query_free(&query);
    return outcome == OUTCOME_IMPOSSIBLE ? OUTCOME_OK : outcome;
}

Outcome asp_check(const Level *level, CheckOptions options, Report *report, Job *job) {
    (void)options;
    Space space;
    Outcome outcome = asp_open(level, &space, job);
    if (outcome == OUTCOME_OK)
        outcome = check_map(&space, report, job);
    space_free(&space);
    return outcome;
}
