#include "solver/kinds/asp/refute.h"

#include "solver/kinds/asp/slice.h"

typedef struct {
    const Ground *ground;
    const bool *play;
    Addition *out;
    int *copies;   /* for each atom, a literal: the atom itself where the copy can't differ */
    bool *assumed; /* a rule took the atom to be as it was in the play, which must be borne out */
    IntList terms; /* the body in hand, less what is known to be true or false, */
    int bound;     /* and what they have still to reach */
} Copy;

static int copy_of(const Copy *copy, int literal) {
    return literal > 0 ? copy->copies[literal] : -copy->copies[-literal];
}

static bool is_shared(const Copy *copy, const GroundRule *rule, int component) {
    const int *terms = rule_terms(copy->ground, rule);
    for (int i = 0; i < 2 * rule->terms; i += 2)
        if (copy->ground->components.of[abs(terms[i])] != component &&
            copy_of(copy, terms[i]) != terms[i])
            return false;
    return true;
}

/* Takes a body in hand, and says whether it can hold. A negation within the component of its head
 * would be a guess, so it is settled as it was in the play. */
static bool take_body(Copy *copy, const GroundRule *rule, int component) {
    const Ground *ground = copy->ground;
    const int *terms = rule_terms(ground, rule);
    int64_t within_reach = 0, bound = rule->bound;
    copy->terms.count = 0;
    for (int i = 0; i < 2 * rule->terms; i += 2) {
        int literal = copy_of(copy, terms[i]);
        if (terms[i] < 0 && ground->components.of[-terms[i]] == component) {
            copy->assumed[-terms[i]] = true;
            literal = copy->play[-terms[i]] ? -ground->truth : ground->truth;
        }
        bound -= literal == ground->truth ? terms[i + 1] : 0;
        if (abs(literal) != ground->truth) {
            VEC_PUSH(&copy->terms, literal);
            VEC_PUSH(&copy->terms, terms[i + 1]);
            within_reach += terms[i + 1];
        }
    }
    copy->bound = bound > 0 ? (int)bound : 0;
    return within_reach >= bound;
}

/* A choice derives what the play chose, and a disjunction the head that the play had alone. */
static bool may_derive(Copy *copy, const GroundRule *rule, int atom) {
    if (rule->choice)
        return copy->play[atom];
    bool alone = true;
    for (int i = 0; i < rule->heads; i++) {
        int other = rule_heads(copy->ground, rule)[i];
        copy->assumed[other] |= rule->heads > 1;
        alone &= other == atom || !copy->play[other];
    }
    return alone;
}

/* Writes the atom's rules, and returns the literal that it turns out to be. */
static int derive(Copy *copy, int atom) {
    const Ground *ground = copy->ground;
    int result = -ground->truth;
    VEC_EACH (const int, index, &ground->by_head[atom]) {
        const GroundRule *rule = &ground->rules.items[*index];
        if (!may_derive(copy, rule, atom) || !take_body(copy, rule, ground->components.of[atom]))
            continue;
        add_weight_rule(copy->out, copy->copies[atom], copy->bound, copy->terms.items,
                        copy->terms.count / 2);
        if (copy->bound == 0)
            return ground->truth;
        result = copy->copies[atom];
    }
    return result;
}

static void copy_component(Copy *copy, const int *atoms, int count) {
    const Ground *ground = copy->ground;
    bool shared = !ground->guessed[atoms[0]];
    for (int i = 0; shared && i < count; i++)
        VEC_EACH (const int, index, &ground->by_head[atoms[i]])
            shared = shared &&
                     is_shared(copy, &ground->rules.items[*index], ground->components.of[atoms[0]]);
    for (int i = 0; !shared && i < count; i++)
        copy->copies[atoms[i]] = ++copy->out->atoms;
    for (int i = 0; !shared && i < count; i++)
        copy->copies[atoms[i]] = derive(copy, atoms[i]);
}

/* All that the design depends on is shared, so the copy has that design. */
static void copy_atoms(Copy *copy, const IntList *design) {
    const Ground *ground = copy->ground;
    const Components *components = &ground->components;
    uint8_t *of_design = NEW(uint8_t, ground->atoms + 1);
    VEC_EACH (const int, atom, design)
        mark_dependencies(ground, *atom, true, of_design);
    for (int atom = 1; atom <= ground->atoms; atom++)
        copy->copies[atom] = atom;
    for (int i = 0; i + 1 < components->starts.count; i++) {
        const int *atoms = components->atoms.items + components->starts.items[i];
        if (ground->uses[atoms[0]] == USE_PLAY && !of_design[atoms[0]])
            copy_component(copy, atoms,
                           components->starts.items[i + 1] - components->starts.items[i]);
    }
    free(of_design);
}

void refute(const Space *space, const bool *play, Addition *addition) {
    enum { NO_COMPONENT = -1 };
    const Ground *ground = space->ground;
    Copy copy = {.ground = ground,
                 .play = play,
                 .out = addition,
                 .copies = NEW(int, ground->atoms + 1),
                 .assumed = NEW(bool, ground->atoms + 1)};
    copy_atoms(&copy, &space->design);
    int foiled = ++addition->atoms;
    VEC_EACH (const GroundRule, rule, &ground->rules)
        if (rule->heads == 0 && !is_shared(&copy, rule, NO_COMPONENT) &&
            take_body(&copy, rule, NO_COMPONENT))
            add_weight_rule(addition, foiled, copy.bound, copy.terms.items, copy.terms.count / 2);
    for (int atom = 1; atom <= ground->atoms; atom++)
        if (copy.assumed[atom])
            add_rule(addition, foiled, BODY(copy_of(&copy, play[atom] ? -atom : atom)));
    add_rule(addition, foiled, BODY(copy_of(&copy, space->concept)));
    add_rule(addition, 0, BODY(-foiled));
    free(copy.copies);
    free(copy.assumed);
    VEC_FREE(&copy.terms);
}
