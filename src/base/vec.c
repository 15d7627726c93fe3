#include "src/base/vec.h"

#include <limits.h>

void *vec_grow(void *items, int *capacity, int wanted, size_t size) {
    int doubled = *capacity > INT_MAX / 2 ? INT_MAX : *capacity * 2;
    int least = wanted > 8 ? wanted : 8;
    *capacity = doubled > least ? doubled : least;
    return mem_resize(items, (size_t)*capacity, size);
}

void strings_add(StringList *list, const char *string) {
    VEC_PUSH(list, mem_string(string));
}

StringList strings_copy(const StringList *list) {
    StringList copy = {0};
    for (int i = 0; i < list->count; i++)
        strings_add(&copy, list->items[i]);
    return copy;
}

void strings_free(StringList *list) {
    for (int i = 0; i < list->count; i++)
        free(list->items[i]);
    VEC_FREE(list);
}
