#include "solver/kinds/asp/symbols.h"

#include "src/formats/terms.h"

#include <string.h>

typedef enum {
    SEEN_IF_SHOWN,
    SEEN_ALWAYS,
    SEEN_AS_GROUND,  /* a hidden one counts if nothing that is shown gives the map its shape, */
    SEEN_AS_CONTENT, /* or puts anything on it */
    SIGHTS,
} Sight;

typedef struct {
    const char *name;
    int arity; /* or -1 for any from 1 up */
    Meaning meaning;
    Sight sight;
} Predicate;

static const Predicate PREDICATES[] = {
    {"tile", 1, MEANS_MAP, SEEN_AS_GROUND},
    {"tile_grid", 2, MEANS_MAP, SEEN_AS_GROUND},
    {"sprite", 2, MEANS_MAP, SEEN_AS_CONTENT},
    {"start", 1, MEANS_MAP, SEEN_AS_CONTENT},
    {"finish", 1, MEANS_MAP, SEEN_AS_CONTENT},
    {"tile_char", 3, MEANS_MAP, SEEN_AS_CONTENT},
    {"tile_color", 3, MEANS_MAP, SEEN_AS_CONTENT},
    {"flaw", 2, MEANS_FLAW, SEEN_ALWAYS},
    {"__level_design", 1, MEANS_DESIGN, SEEN_ALWAYS},
    {"__concept", 0, MEANS_CONCEPT, SEEN_ALWAYS},
    {"label", 2, MEANS_LABEL, SEEN_ALWAYS},
    {"glyph", 2, MEANS_GLYPH, SEEN_ALWAYS},
    {"colour", 2, MEANS_COLOUR, SEEN_ALWAYS},
    {"__under", 2, MEANS_UNDER, SEEN_ALWAYS},
    {"play", 2, MEANS_PLAY, SEEN_IF_SHOWN},
    {"trace", 2, MEANS_TRACE, SEEN_IF_SHOWN},
    {"say", -1, MEANS_SAY, SEEN_IF_SHOWN},
    {"note", 3, MEANS_NOTE, SEEN_IF_SHOWN},
};

/* Atoms of the map are asked for within this, to tell them from those that the program shows. */
static const char SPARE[] = "__spare(";

void symbols_ask(const char *program, Text *out) {
    static const char *const ARGUMENTS[] = {"", "(A)", "(A,B)", "(A,B,C)"};
    bool may_hide = strstr(program, "#show");
    text_add(out, "\n#program base.\n");
    for (const Predicate *wanted = PREDICATES; wanted < PREDICATES + LENGTH(PREDICATES); wanted++) {
        if (!may_hide || wanted->sight == SEEN_IF_SHOWN || !strstr(program, wanted->name))
            continue;
        const char *arguments = ARGUMENTS[wanted->arity];
        bool spare = wanted->sight != SEEN_ALWAYS;
        text_printf(out, "#show %s%s%s%s : %s%s.\n", spare ? SPARE : "", wanted->name, arguments,
                    spare ? ")" : "", wanted->name, arguments);
    }
}

static const Predicate *predicate_of(const char *text) {
    Atom atom = atom_split(slice_of(text));
    for (const Predicate *known = PREDICATES; known < PREDICATES + LENGTH(PREDICATES); known++)
        if (known->arity < 0 ? atom.arity > 0 && slice_is(atom.name, known->name)
                             : atom_is(&atom, known->name, known->arity))
            return known;
    return NULL;
}

/* Returns whether it was a spare. */
static bool unwrap(char *text) {
    if (!string_starts(text, SPARE))
        return false;
    size_t length = strlen(text) - strlen(SPARE) - 1;
    memmove(text, text + strlen(SPARE), length);
    text[length] = '\0';
    return true;
}

/* The level is what the program shows. But a #show that is there for another purpose hides all
 * else, and must not leave the map without a shape, or empty. */
static void choose_spares(Ground *ground, Job *job) {
    bool shown[LENGTH(PREDICATES)] = {0}, covered[SIGHTS] = {0}, by_characters = false;
    VEC_EACH (Symbol, symbol, &ground->symbols) {
        const Predicate *predicate = predicate_of(symbol->text);
        if (!predicate)
            continue;
        shown[predicate - PREDICATES] = covered[predicate->sight] = true;
        by_characters |= string_starts(predicate->name, "tile_c");
    }
    covered[SEEN_AS_GROUND] |= by_characters;
    int kept = 0;
    VEC_EACH (Symbol, symbol, &ground->symbols) {
        bool spare = unwrap(symbol->text);
        const Predicate *predicate = predicate_of(symbol->text);
        if (!spare || (predicate && !covered[predicate->sight])) {
            symbol->meaning = predicate ? predicate->meaning : MEANS_NOTHING;
            ground->symbols.items[kept++] = *symbol;
            continue;
        }
        if (predicate && predicate->sight == SEEN_AS_CONTENT && !shown[predicate - PREDICATES] &&
            strstr(symbol->text, "((") && !by_characters)
            job_note(job, "the program's #show hides %s/%d, so that is not on the map",
                     predicate->name, predicate->arity);
        free(symbol->text);
    }
    ground->symbols.count = kept;
}

static int by_text(const void *a, const void *b) {
    const Symbol *left = a, *right = b;
    int order = strcmp(left->text, right->text);
    return order ? order : left->condition.first_term - right->condition.first_term;
}

/* An atom that holds where any condition of these symbols does. */
static int atom_for(Ground *ground, const Symbol *first, const Symbol *last) {
    int only = first->condition.terms ? rule_terms(ground, &first->condition)[0] : 0;
    for (const Symbol *symbol = first; symbol <= last; symbol++) {
        if (symbol->condition.terms == 0)
            return ground->truth;
        if (symbol->condition.terms > 1 || rule_terms(ground, &symbol->condition)[0] != only)
            only = 0;
    }
    if (only > 0)
        return only;
    int atom = ++ground->atoms;
    for (const Symbol *symbol = first; symbol <= last; symbol++)
        ground_derive(ground, atom, symbol->condition);
    return atom;
}

static void merge_repeats(Ground *ground) {
    Symbol *symbols = ground->symbols.items;
    int kept = 0;
    if (symbols)
        qsort(symbols, (size_t)ground->symbols.count, sizeof *symbols, by_text);
    for (int first = 0, end; first < ground->symbols.count; first = end) {
        for (end = first + 1;
             end < ground->symbols.count && string_is(symbols[first].text, symbols[end].text);
             end++)
            free(symbols[end].text);
        symbols[first].atom = atom_for(ground, &symbols[first], &symbols[end - 1]);
        symbols[kept++] = symbols[first];
    }
    ground->symbols.count = kept;
}

void symbols_settle(Ground *ground, const char *program, Job *job) {
    /* If nothing can derive the concept, grounding drops it; it is still asked for. */
    bool dropped = strstr(program, "__concept") && strstr(program, "__level_design");
    VEC_EACH (const Symbol, symbol, &ground->symbols)
        dropped = dropped && !string_is(symbol->text, "__concept");
    choose_spares(ground, job);
    merge_repeats(ground);
    if (dropped)
        VEC_PUSH(&ground->symbols, (Symbol){.text = mem_string("__concept"),
                                            .atom = ++ground->atoms,
                                            .meaning = MEANS_CONCEPT});
}

Use symbol_use(const Symbol *symbol) {
    switch (symbol->meaning) {
    case MEANS_DESIGN:
    case MEANS_CONCEPT:
        return USE_PLAY;
    case MEANS_MAP:
    case MEANS_UNDER:
    case MEANS_FLAW:
        return USE_LEVEL;
    default:
        return USE_ACCOUNT;
    }
}
