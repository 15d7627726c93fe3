/* Alone in its file, so that the linker leaves it out when the program brings its own. */
#include "src/base/memory.h"

#include <stdlib.h>

_Noreturn void mem_exhausted(void) {
    abort();
}
