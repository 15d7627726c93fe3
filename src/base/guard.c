/* A program ends when memory runs out, so it has no use for guards. The library brings its own pair
 * of these, and the linker then leaves this file out. */
#include "src/base/guard.h"

void guard_push(Guard *guard) {
    (void)guard;
}

void guard_pop(Guard *guard) {
    (void)guard;
}
