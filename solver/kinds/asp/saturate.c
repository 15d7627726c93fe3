#include "solver/kinds/asp/saturate.h"

#include "solver/kinds/asp/slice.h"

enum { TEXT_MAX = 32 << 20 }; /* bytes, past which recursion is followed no further */

typedef enum {
    GUESSED,
    DERIVED, /* follows from earlier atoms of the copy */
    TIED,    /* is in the copy what it is in the model itself */
} Role;

typedef struct {
    const Ground *ground;
    Addition *out;
    uint8_t *roles;
    int *truths;  /* for each atom that is not tied: its copy is true; the next, that it is false */
    int *failing; /* for each rule, once it is needed: its body is false in the copy */
    int bot;
    IntList terms;
    bool exact;
} Saturation;

static const GroundRule *rule_at(const Saturation *work, int index) {
    return &work->ground->rules.items[index];
}

/* The literal that says that `lit` holds in the copy. */
static int in_copy(const Saturation *work, int lit) {
    return work->roles[abs(lit)] == TIED ? lit : work->truths[abs(lit)] + (lit < 0);
}

static bool is_tied(const Saturation *work, const GroundRule *rule) {
    bool tied = true;
    for (int i = 0; i < rule->terms; i++)
        tied &= work->roles[abs(rule_terms(work->ground, rule)[2 * i])] == TIED;
    return tied;
}

/* A design atom is tied; and so, if it merely repeats another, is that. */
static void tie(Saturation *work, int atom) {
    while (work->roles[atom] != TIED) {
        work->roles[atom] = TIED;
        int only = 0;
        VEC_EACH (const int, index, &work->ground->by_head[atom]) {
            const GroundRule *rule = rule_at(work, *index);
            int lit = !rule->choice && rule->heads == 1 && rule->terms == 1 && rule->bound > 0 &&
                              rule_terms(work->ground, rule)[1] >= rule->bound
                          ? rule_terms(work->ground, rule)[0]
                          : 0;
            if (!lit || (only && lit != only))
                return;
            only = lit;
        }
        atom = only ? abs(only) : atom;
    }
}

/* A component with no choice and no negation within it has one outcome for each input. */
static Role role_of_component(const Saturation *work, const Components *all, int component) {
    bool recursive = false, tied = true;
    for (int at = all->starts.items[component]; at < all->starts.items[component + 1]; at++) {
        VEC_EACH (const int, index, &work->ground->by_head[all->atoms.items[at]]) {
            const GroundRule *rule = rule_at(work, *index);
            if (rule->choice || rule->heads > 1)
                return GUESSED;
            for (int i = 0; i < rule->terms; i++) {
                int lit = rule_terms(work->ground, rule)[2 * i];
                bool within = all->of[abs(lit)] == component;
                recursive |= within;
                tied &= within ? lit > 0 : work->roles[abs(lit)] == TIED;
            }
        }
    }
    return tied ? TIED : recursive ? GUESSED : DERIVED;
}

static void assign_roles(Saturation *work, const IntList *design) {
    VEC_EACH (const int, atom, design)
        tie(work, *atom);
    const Components *all = &work->ground->components;
    for (int component = 0; component + 1 < all->starts.count; component++) {
        Role role = role_of_component(work, all, component);
        for (int at = all->starts.items[component]; at < all->starts.items[component + 1]; at++) {
            int atom = all->atoms.items[at];
            if (work->roles[atom] == TIED || work->ground->uses[atom] != USE_PLAY)
                continue;
            work->roles[atom] = (uint8_t)role;
            work->truths[atom] = role == TIED ? 0 : (work->out->atoms += 2) - 1;
        }
    }
}

/* Derives `head` if the body is true in the copy, or for a `sign` of -1 false. A positive literal
 * with an entry in `waiting` counts as false under that instead. */
static void derive_from_body(Saturation *work, int head, const GroundRule *rule, int sign,
                             const int *waiting) {
    int64_t total = 0;
    work->terms.count = 0;
    for (int i = 0; i < rule->terms; i++) {
        int lit = rule_terms(work->ground, rule)[2 * i],
            weight = rule_terms(work->ground, rule)[2 * i + 1];
        VEC_PUSH(&work->terms,
                 waiting && lit > 0 && waiting[lit] ? waiting[lit] : in_copy(work, sign * lit));
        VEC_PUSH(&work->terms, weight);
        total += weight;
    }
    add_weight_rule(work->out, head, sign > 0 ? rule->bound : (int)(total - rule->bound + 1),
                    work->terms.items, rule->terms);
}

/* An atom for "this rule does not support `atom`". */
static int no_support(Saturation *work, int index, int atom, const int *waiting) {
    const GroundRule *rule = rule_at(work, index);
    bool shared = rule->choice || rule->heads == 1, waits = false;
    for (int i = 0; waiting && i < rule->terms; i++)
        waits |= rule_terms(work->ground, rule)[2 * i] > 0 &&
                 waiting[rule_terms(work->ground, rule)[2 * i]];
    if (shared && !waits && work->failing[index])
        return work->failing[index];
    int head = ++work->out->atoms;
    derive_from_body(work, head, rule, -1, waiting);
    for (int i = 0; !shared && i < rule->heads; i++)
        if (rule_heads(work->ground, rule)[i] != atom)
            add_rule(work->out, head, BODY(in_copy(work, rule_heads(work->ground, rule)[i])));
    work->failing[index] = shared && !waits ? head : work->failing[index];
    return head;
}

/* Derives `head` if no rule supports the atom, and `also` holds. */
static void derive_from_lack(Saturation *work, int head, int atom, int also, const int *waiting) {
    IntList body = {0};
    VEC_PUSH(&body, also);
    VEC_EACH (const int, index, &work->ground->by_head[atom]) {
        int lack = no_support(work, *index, atom, waiting);
        VEC_PUSH(&body, lack);
    }
    add_rule(work->out, head, body.items, body.count);
    VEC_FREE(&body);
}

static void copy_atom(Saturation *work, int atom) {
    int yes = work->truths[atom], no = yes + 1;
    bool settled = work->roles[atom] == TIED;
    VEC_EACH (const int, index, &work->ground->by_head[atom])
        settled = settled && is_tied(work, rule_at(work, *index)) &&
                  (rule_at(work, *index)->choice || rule_at(work, *index)->heads == 1);
    if (work->roles[atom] == DERIVED)
        derive_from_lack(work, no, atom, work->ground->truth, NULL);
    else if (!settled)
        derive_from_lack(work, work->bot, atom, in_copy(work, atom), NULL);
    if (work->roles[atom] != GUESSED)
        return;
    add_disjunction(work->out, yes, no);
    add_rule(work->out, yes, BODY(work->bot));
    add_rule(work->out, no, BODY(work->bot));
}

static void copy_rule(Saturation *work, const GroundRule *rule) {
    const int *heads = rule_heads(work->ground, rule);
    bool settled = is_tied(work, rule);
    for (int i = 0; i < rule->heads; i++)
        settled &= work->roles[heads[i]] == TIED;
    work->exact &= rule->choice || rule->heads <= 1;
    if (rule->choice || settled)
        return;
    if (rule->heads == 1 && work->roles[heads[0]] == DERIVED) {
        derive_from_body(work, work->truths[heads[0]], rule, 1, NULL);
        return;
    }
    IntList broken = {0};
    VEC_PUSH(&broken, ++work->out->atoms);
    derive_from_body(work, broken.items[0], rule, 1, NULL);
    for (int i = 0; i < rule->heads; i++)
        VEC_PUSH(&broken, in_copy(work, -heads[i]));
    add_rule(work->out, work->bot, broken.items, broken.count);
    VEC_FREE(&broken);
}

/* Atoms that lean on each other must be derived in some order. At each step, `waiting` has an atom
 * for "not derived yet"; one that is true and still waits at the end is unfounded. */
static void found_loop(Saturation *work, const int *atoms, int count, int steps, int *waiting) {
    for (int i = 0; i < count; i++)
        waiting[atoms[i]] = work->ground->truth;
    for (int step = 0; step < steps; step++) {
        if (step > 0 && work->out->text.length > TEXT_MAX) {
            work->exact = false;
            break;
        }
        int first = work->out->atoms + 1;
        work->out->atoms += count;
        for (int i = 0; i < count; i++) {
            add_rule(work->out, first + i, BODY(in_copy(work, -atoms[i])));
            derive_from_lack(work, first + i, atoms[i], work->ground->truth, waiting);
        }
        for (int i = 0; i < count; i++)
            waiting[atoms[i]] = first + i;
    }
    for (int i = 0; i < count; i++) {
        add_rule(work->out, work->bot, BODY(waiting[atoms[i]], in_copy(work, atoms[i])));
        waiting[atoms[i]] = 0;
    }
}

/* Whether the atoms make a loop that could be unfounded in the copy, though not in the model. */
static bool is_open_loop(const Saturation *work, const int *atoms, int count) {
    bool loop = count > 1, open = false;
    for (int i = 0; i < count; i++) {
        open |= work->roles[atoms[i]] != TIED;
        VEC_EACH (const int, index, &work->ground->by_head[atoms[i]]) {
            open |= !is_tied(work, rule_at(work, *index));
            for (int term = 0; term < rule_at(work, *index)->terms; term++)
                loop |= rule_terms(work->ground, rule_at(work, *index))[2 * term] == atoms[i];
        }
    }
    return loop && open;
}

bool saturate(const Space *space, int depth, Addition *addition, bool *deeper) {
    const Ground *ground = space->ground;
    Saturation work = {.ground = ground,
                       .out = addition,
                       .roles = NEW(uint8_t, ground->atoms + 1),
                       .truths = NEW(int, ground->atoms + 1),
                       .failing = NEW(int, ground->rules.count),
                       .bot = ++addition->atoms,
                       .exact = true};
    assign_roles(&work, &space->design);
    for (int atom = 1; atom <= ground->atoms; atom++)
        if (ground->uses[atom] == USE_PLAY)
            copy_atom(&work, atom);
    VEC_EACH (const GroundRule, rule, &ground->rules)
        if (rule_use(ground, rule) == USE_PLAY)
            copy_rule(&work, rule);
    Components loops = components_find(ground, true);
    int *waiting = NEW(int, ground->atoms + 1);
    *deeper = false;
    for (int i = 0; i + 1 < loops.starts.count; i++) {
        const int *atoms = loops.atoms.items + loops.starts.items[i];
        int count = loops.starts.items[i + 1] - loops.starts.items[i];
        if (ground->uses[atoms[0]] == USE_PLAY && is_open_loop(&work, atoms, count)) {
            found_loop(&work, atoms, count, int_min(count, depth), waiting);
            *deeper |= count > depth;
        }
    }
    add_rule(addition, work.bot, BODY(in_copy(&work, space->concept)));
    add_rule(addition, 0, BODY(-work.bot));
    components_free(&loops);
    void *blocks[] = {waiting, work.roles, work.truths, work.failing, work.terms.items};
    for (int i = 0; i < LENGTH(blocks); i++)
        free(blocks[i]);
    return work.exact && !*deeper;
}
