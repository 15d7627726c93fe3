#include "src/base/bulk.h"

#include "src/base/memory.h"

#include <sys/mman.h>

enum { PAGE = 1 << 16, WORTHWHILE = 1 << 20 }; /* a multiple of every page size in use */

void bulk_expect(void *block, size_t size) {
#if defined(MADV_HUGEPAGE) && defined(MADV_POPULATE_WRITE)
    size_t lead = (PAGE - (uintptr_t)block % PAGE) % PAGE;
    if (size < WORTHWHILE)
        return;
    madvise((char *)block + lead, (size - lead) / PAGE * PAGE, MADV_HUGEPAGE);
    madvise((char *)block + lead, (size - lead) / PAGE * PAGE, MADV_POPULATE_WRITE);
#else
    (void)block, (void)size;
#endif
}

void bulk_reserve(Text *text, size_t count) {
    if (text->length + count < text->capacity)
        return;
    text->capacity = text->length + count + 1;
    text->data = mem_resize(text->data, text->capacity, 1);
    text->data[text->length] = '\0';
    bulk_expect(text->data + text->length, count);
}
