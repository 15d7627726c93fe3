#include "src/base/keyset.h"

#include "src/base/random.h"

#include <stdlib.h>
#include <string.h>

static size_t key_bytes(const KeySet *set) {
    return (size_t)set->words * sizeof(uint64_t);
}

/* The slot that holds the key, or the empty one where it belongs. */
static int *find_slot(const KeySet *set, const uint64_t *key) {
    uint64_t hash = 0;
    for (int i = 0; i < set->words; i++)
        hash = random_mix(hash + key[i]);
    for (;; hash++) {
        int *slot = &set->slots[hash & (2 * (uint64_t)set->capacity - 1)];
        if (!*slot || memcmp(keyset_key(set, *slot - 1), key, key_bytes(set)) == 0)
            return slot;
    }
}

static bool grow(KeySet *set) {
    size_t capacity = set->capacity ? 2 * (size_t)set->capacity : 8;
    uint64_t *keys = capacity < 1U << 30 ? realloc(set->keys, capacity * key_bytes(set)) : NULL;
    if (!keys)
        return false;
    set->keys = keys;
    int *slots = calloc(2 * capacity, sizeof *slots);
    if (!slots)
        return false;
    free(set->slots);
    set->slots = slots;
    set->capacity = (int)capacity;
    for (int number = 0; number < set->count; number++)
        *find_slot(set, keyset_key(set, number)) = number + 1;
    return true;
}

int keyset_add(KeySet *set, const uint64_t *key) {
    if (set->count == set->capacity && !grow(set))
        return -1;
    int *slot = find_slot(set, key);
    if (!*slot) {
        memcpy(set->keys + (size_t)set->count * (size_t)set->words, key, key_bytes(set));
        *slot = ++set->count;
    }
    return *slot - 1;
}

void keyset_free(KeySet *set) {
    free(set->keys);
    free(set->slots);
    *set = (KeySet){.words = set->words};
}
