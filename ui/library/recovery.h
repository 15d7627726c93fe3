/* Surviving a refused allocation. The core is written as if memory never ran out, which keeps it
 * short. Here the linker's --wrap shows us every block that a call takes; if one is refused, the
 * call is abandoned by longjmp() and those blocks are freed. */
#ifndef UI_LIBRARY_RECOVERY_H
#define UI_LIBRARY_RECOVERY_H

#include <stdbool.h>

/* False if `work` was abandoned. It must not change or free anything that was there before it: it
 * builds a result, which the caller puts in place afterwards. */
bool recovery_run(void (*work)(void *context), void *context);

#endif
