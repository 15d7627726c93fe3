#include "solver/engine/verdict.h"

void verdict_fault(Verdict *verdict, int rule) {
    VEC_PUSH(&verdict->faults,
             (Fault){verdict->rules.count, verdict->terms.count, verdict->blamed.count, 1});
    verdict->gravity++;
    verdict_rely_on(verdict, rule);
}

void verdict_blame(Verdict *verdict, int cell) {
    VEC_PUSH(&verdict->blamed, cell);
}

void verdict_rely_on(Verdict *verdict, int rule) {
    if (rule != NO_RULE)
        VEC_PUSH(&verdict->rules, rule);
}

Lemma verdict_lemma(const Verdict *verdict, int fault) {
    Fault first = verdict->faults.items[fault];
    Fault end = fault + 1 < verdict->faults.count
                    ? verdict->faults.items[fault + 1]
                    : (Fault){verdict->rules.count, verdict->terms.count, verdict->blamed.count, 0};
    Lemma lemma = {.rule_count = end.first_rule - first.first_rule,
                   .blamed_count = end.first_blamed - first.first_blamed,
                   .term_count = end.first_term - first.first_term};
    lemma.rules = lemma.rule_count ? verdict->rules.items + first.first_rule : NULL;
    lemma.blamed = lemma.blamed_count ? verdict->blamed.items + first.first_blamed : NULL;
    lemma.terms = lemma.term_count ? verdict->terms.items + first.first_term : NULL;
    return lemma;
}

void verdict_clear(Verdict *verdict) {
    verdict->faults.count = verdict->rules.count = verdict->terms.count = verdict->blamed.count = 0;
    verdict->gravity = 0;
    verdict->steps = 0;
}

void verdict_free(Verdict *verdict) {
    VEC_FREE(&verdict->faults);
    VEC_FREE(&verdict->rules);
    VEC_FREE(&verdict->terms);
    VEC_FREE(&verdict->blamed);
}

bool lemma_holds(const Lemma *lemma, const Grid *map) {
    for (int i = 0; i < lemma->term_count; i++)
        if (mask_has(lemma->terms[i].tiles, map->cells[lemma->terms[i].cell]))
            return true;
    return false;
}
