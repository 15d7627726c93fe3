/* Large blocks that are about to be filled. A fault for each of their pages costs more than the
 * filling, so where the system can, it is asked for them all at once. */
#ifndef SRC_BASE_BULK_H
#define SRC_BASE_BULK_H

#include "src/base/text.h"

void bulk_expect(void *block, size_t size);

/* Makes room for that many more bytes. */
void bulk_reserve(Text *text, size_t count);

#endif
