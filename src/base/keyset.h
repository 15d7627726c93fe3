/* A set of keys, each a fixed number of 64-bit words, numbered in the order of their adding. */
#ifndef SRC_BASE_KEYSET_H
#define SRC_BASE_KEYSET_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Start from (KeySet){.words = N}. */
typedef struct {
    int words;
    int count, capacity;
    uint64_t *keys;
    int *slots; /* twice `capacity` of them: a key's number plus one, or 0 */
} KeySet;

/* The key's number, which is `count` - 1 if it is new. -1 if memory ran out. */
int keyset_add(KeySet *set, const uint64_t *key);
void keyset_free(KeySet *set);

/* The pointer holds until a key is added. */
static inline const uint64_t *keyset_key(const KeySet *set, int number) {
    return set->keys + (size_t)number * (size_t)set->words;
}

static inline int words_for_bits(int bits) {
    return bits / 64 + 1;
}

static inline bool bit_get(const uint64_t *words, int bit) {
    return words[bit / 64] >> bit % 64 & 1;
}

static inline void bit_set(uint64_t *words, int bit) {
    words[bit / 64] |= (uint64_t)1 << bit % 64;
}

#endif
