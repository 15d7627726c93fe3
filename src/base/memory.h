/* Allocation that cannot fail.
 *
 * Sizes that come from input are checked against the limits before they get here. Whatever can
 * grow without bound (states of play, learnt clauses, unpacked data) uses plain realloc instead,
 * and gives up when that fails. */
#ifndef SRC_BASE_MEMORY_H
#define SRC_BASE_MEMORY_H

#include <stddef.h>

#define LENGTH(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* `count` zeroed values of `type`, to be released with free(). */
#define NEW(type, count) ((type *)mem_zeroed((size_t)(count), sizeof(type)))

void *mem_zeroed(size_t count, size_t size) __attribute__((returns_nonnull));
void *mem_resize(void *block, size_t count, size_t size) __attribute__((returns_nonnull));
void *mem_copy(const void *block, size_t count, size_t size) __attribute__((returns_nonnull));

/* A copy of `string`; NULL for NULL. */
char *mem_string(const char *string);

/* Called when memory runs out. The default aborts; a program may link a definition of its own. */
_Noreturn void mem_exhausted(void);

#endif
