/* The program as a playtester: it is given the whole map, and asked what else holds. */
#include "solver/kinds/asp/account.h"
#include "solver/kinds/asp/asp.h"
#include "solver/kinds/asp/search.h"

enum { WORDS_MAX = 400, ACCOUNT_CONFLICTS = 20000 };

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

static const char *label_at(const StringList *labels, int index) {
    return index < labels->count ? labels->items[index] : "";
}

/* "3,7 (alto, row G4, column 3)": where the grid has labels, those are how its user thinks of it.
 */
static void add_labelled(const Level *level, Point at, Text *out) {
    const char *row = label_at(&level->appearance.rows, at.y),
               *column = label_at(&level->appearance.columns, at.x);
    text_printf(out, POINT_FORMAT " (%s%s%s%s%s)", POINT_ARGS(at),
                tileset_name(&level->tiles, grid_get(&level->map, at)), *row ? ", row " : "", row,
                *column ? ", column " : "", column);
}

static void add_places(const Level *level, const PointList *tiles, Text *out) {
    enum { LABELLED_MAX = 4 };
    if (level->appearance.rows.count + level->appearance.columns.count == 0) {
        points_format(tiles, out);
        return;
    }
    int named = tiles->count > LABELLED_MAX ? LABELLED_MAX - 1 : tiles->count;
    for (int i = 0; i < named; i++) {
        text_add_separator(out, i, named + (named < tiles->count), "and");
        add_labelled(level, tiles->items[i], out);
    }
    if (named < tiles->count)
        text_printf(out, " and %d more", tiles->count - named);
}

static int by_place(const void *a, const void *b) {
    const Point *left = a, *right = b;
    return left->x != right->x ? left->x - right->x : left->y - right->y;
}

/* A flaw whose place is no cell is told by its term. */
static void report_rule(const Space *space, const bool *model, int rule, Report *report) {
    PointList tiles = {0};
    Text places = {0}, others = {0};
    VEC_EACH (const Blemish, flaw, &space->flaws) {
        if (!model[flaw->atom] || space_rule(space, flaw) != rule)
            continue;
        if (flaw->cell >= 0) {
            VEC_PUSH(&tiles, grid_point(&space->size, flaw->cell));
        } else if (others.length < WORDS_MAX) {
            text_add(&others, others.length ? ", " : ": ");
            term_add_words(flaw->place, &others);
        }
    }
    if (tiles.items)
        qsort(tiles.items, (size_t)tiles.count, sizeof(Point), by_place);
    add_places(space->level, &tiles, &places);
    if (tiles.count || others.length)
        report_add(report, "rule", rule, "%s is broken%s%s%s", space->level->rules.items[rule].word,
                   places.length ? " at " : "", text_string(&places), text_string(&others))
            ->tiles = tiles;
    text_free(&places);
    text_free(&others);
}

/* A program that has play/2 atoms tells a play by them; any other, by all that is not the level. */
static bool tells_play(const Space *space, const Symbol *symbol) {
    return symbol->atom != space->ground->truth &&
           (symbol->meaning == MEANS_PLAY ||
            (space->moves.count == 0 &&
             (symbol->meaning == MEANS_NOTHING || symbol->meaning > MEANS_CONCEPT)));
}

/* An atom that names a place marks it. */
static void report_shortcut(const Space *space, const bool *model, Report *report) {
    Text atoms = {0};
    PointList tiles = {0};
    VEC_EACH (const Symbol, symbol, &space->ground->symbols) {
        if (!model[symbol->atom] || !tells_play(space, symbol))
            continue;
        Slice text = slice_of(symbol->text);
        Atom atom = atom_split(text);
        if (atoms.length < WORDS_MAX)
            text_printf(&atoms, " %s%s", symbol->text,
                        atoms.length + 1 + (size_t)text.length < WORDS_MAX ? "" : " ...");
        for (int i = 0; i < int_min(atom.arity, ATOM_ARGS_MAX); i++)
            if (space_cell(space, atom.args[i]) >= 0)
                VEC_PUSH(&tiles, grid_point(&space->size, space_cell(space, atom.args[i])));
    }
    Flaw *flaw = report_add(report, "shortcut", A_LAW, "a model of this design lacks __concept%s%s",
                            atoms.length         ? ":"
                            : space->moves.count ? ", with no play/2 atom at all"
                                                 : "; #show the atoms of a play to see it",
                            text_string(&atoms));
    flaw->tiles = tiles;
    flaw->picture = space_picture(space, model);
    text_free(&atoms);
}

/* The same play again, with all that follows from it. */
static Outcome show_shortcut(Query *play, Report *report, Job *job) {
    const Ground *ground = play->space->ground;
    for (int atom = 1; atom <= ground->atoms; atom++)
        if (ground->guessed[atom] && ground->uses[atom] == USE_PLAY)
            query_require(play, play->model[atom] ? atom : -atom);
    play->use = USE_ACCOUNT;
    Outcome outcome = query_run(play, job);
    if (outcome == OUTCOME_OK)
        report_shortcut(play->space, play->model, report);
    return outcome;
}

static Query query_for_map(const Space *space, Use use) {
    Query query = query_new(space, use);
    query_hold(&query, &space->level->map);
    query_keep_underlays(&query);
    return query;
}

/* The map may not tell the whole design, so one design without a shortcut is enough. */
static Outcome check_concept(const Space *space, const bool *model, Report *report, Job *job) {
    Query other = query_for_shortcut(space, model, USE_PLAY),
          sound = query_for_map(space, USE_LEVEL);
    Outcome outcome = query_run(&other, job);
    if (outcome == OUTCOME_OK) {
        outcome = search_find(&sound, job);
        if (outcome == OUTCOME_IMPOSSIBLE)
            outcome = show_shortcut(&other, report, job);
    }
    query_free(&other);
    query_free(&sound);
    return outcome == OUTCOME_IMPOSSIBLE ? OUTCOME_OK : outcome;
}

/* What the map leaves open may change the costs, so they are brought down as far as a little work
 * will, among the models with no more flaws than this one. */
static Account best_account(const Query *checked, Job *job) {
    const Space *space = checked->space;
    Query query = query_for_map(space, USE_ACCOUNT);
    VEC_EACH (const Blemish, flaw, &space->flaws)
        if (!checked->model[flaw->atom] && space_rule(space, flaw) != NO_RULE)
            query_require(&query, -flaw->atom);
    query_vary(&query, checked->seed);
    query_obey_wishes(&query);
    query.conflicts = ACCOUNT_CONFLICTS;
    Job quiet = job_within(job);
    bool bettered = query.optimise && query_run(&query, &quiet) == OUTCOME_OK;
    Account account = account_of(space, bettered ? query.model : checked->model);
    job_free(&quiet);
    query_free(&query);
    return account;
}

/* The level's seed picks among the models of one map, so a saved level tells the same again. */
static Outcome check_map(const Space *space, Report *report, Job *job) {
    Query query = query_for_map(space, USE_ACCOUNT);
    IntList flaws = {0};
    VEC_EACH (const Blemish, flaw, &space->flaws)
        if (space_rule(space, flaw) != NO_RULE)
            VEC_PUSH(&flaws, flaw->atom);
    query_vary(&query, space->level->has_seed ? space->level->seed : 0);
    if (flaws.count)
        query_minimise(&query, &flaws);
    Outcome outcome = query_run(&query, job);
    if (outcome == OUTCOME_OK && query.optimise && !query.proved)
        outcome = OUTCOME_GAVE_UP;
    for (int rule = 0; outcome == OUTCOME_OK && rule < space->level->rules.count; rule++)
        report_rule(space, query.model, rule, report);
    if (outcome == OUTCOME_OK && space->concept)
        outcome = check_concept(space, query.model, report, job);
    if (outcome == OUTCOME_OK)
        report->account = best_account(&query, job);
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
