#include "src/base/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static void *checked(void *block) {
    if (!block)
        mem_exhausted();
    return block;
}

void *mem_zeroed(size_t count, size_t size) {
    return checked(calloc(count ? count : 1, size));
}

void *mem_resize(void *block, size_t count, size_t size) {
    if (count > SIZE_MAX / size)
        mem_exhausted();
    return checked(realloc(block, count ? count * size : 1));
}

void *mem_copy(const void *block, size_t count, size_t size) {
    void *copy = mem_resize(NULL, count, size);
    return count ? memcpy(copy, block, count * size) : copy;
}

char *mem_string(const char *string) {
    return string ? mem_copy(string, strlen(string) + 1, 1) : NULL;
}
