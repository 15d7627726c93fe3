#include "solver/kinds/dungeon/textures/lexicon.h"

#include "src/base/keyset.h"

#include <string.h>

enum { MEMO_BITS = 14 };

Lexicon lexicon_new(Windows *windows) {
    int side = windows->side, words = words_for_bits(windows->count);
    Lexicon lexicon = {.windows = windows,
                       .side = side,
                       .words = words,
                       .middle = side / 2 * (side + 1),
                       .holders = NEW(uint64_t, side * side * words),
                       .fitting = NEW(uint64_t, words),
                       .memo = NEW(Completion, 1 << MEMO_BITS),
                       .steps = 20 * windows->count};
    for (int i = 0; i < windows->count; i++)
        for (uint64_t bits = windows->items[i].bits; bits; bits &= bits - 1)
            bit_set(lexicon.holders + __builtin_ctzll(bits) * words, i);
    return lexicon;
}

void lexicon_free(Lexicon *lexicon) {
    free(lexicon->windows);
    free(lexicon->holders);
    free(lexicon->fitting);
    free(lexicon->memo);
}

static void find_fitting(Lexicon *lexicon, Outline outline) {
    int words = lexicon->words;
    uint64_t *fitting = lexicon->fitting;
    memset(fitting, 0xFF, (size_t)words * sizeof *fitting);
    fitting[words - 1] = ((uint64_t)1 << lexicon->windows->count % 64) - 1;
    for (uint64_t bits = outline.known; bits; bits &= bits - 1) {
        int tile = __builtin_ctzll(bits);
        const uint64_t *holders = lexicon->holders + tile * words;
        uint64_t flip = outline.solid >> tile & 1 ? 0 : UINT64_MAX;
        for (int word = 0; word < words; word++)
            fitting[word] &= holders[word] ^ flip;
        lexicon->steps += 1 + words / 16;
    }
}

static Completion work_out(Lexicon *lexicon, Outline outline) {
    Completion completion = {outline, .first = NO_WINDOW, .valid = true};
    uint64_t in_all = UINT64_MAX, in_any = 0;
    int count = 0;
    find_fitting(lexicon, outline);
    for (int word = 0; word < lexicon->words; word++)
        for (uint64_t bits = lexicon->fitting[word]; bits; bits &= bits - 1) {
            int number = 64 * word + __builtin_ctzll(bits);
            const SampleWindow *window = &lexicon->windows->items[number];
            completion.first = count++ ? completion.first : number;
            completion.weights[window->bits >> lexicon->middle & 1] += window->weight;
            in_all &= window->bits;
            in_any |= window->bits;
        }
    uint64_t tiles = UINT64_MAX >> (64 - lexicon->side * lexicon->side);
    completion.agreed = (Outline){tiles & (in_all | ~in_any), in_all};
    lexicon->steps += count / 4;
    return completion;
}

const Completion *lexicon_complete(Lexicon *lexicon, Outline outline) {
    uint64_t hash = (outline.known * 0x9E3779B97F4A7C15U + outline.solid) * 0xBF58476D1CE4E5B9U;
    Completion *slot = &lexicon->memo[hash >> (64 - MEMO_BITS)];
    if (!slot->valid || slot->asked.known != outline.known || slot->asked.solid != outline.solid)
        *slot = work_out(lexicon, outline);
    lexicon->steps++;
    return slot;
}
