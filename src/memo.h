/* Costly work that a kind has done for a level, such as grounding its program. Copies of the level
 * share it, on any thread, so it never changes once it is made. A kind embeds a Memo as the first
 * member of what it keeps, and must see for itself whether that still fits the level. */
#ifndef SRC_MEMO_H
#define SRC_MEMO_H

#include <stdatomic.h>

typedef struct Memo Memo;
struct Memo {
    atomic_int holders; /* starts at 1 */
    void (*destroy)(Memo *memo);
};

/* Both take NULL. */
static inline Memo *memo_share(Memo *memo) {
    if (memo)
        atomic_fetch_add(&memo->holders, 1);
    return memo;
}

static inline void memo_release(Memo *memo) {
    if (memo && atomic_fetch_sub(&memo->holders, 1) == 1)
        memo->destroy(memo);
}

#endif
