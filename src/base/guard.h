/* In the library, a refused allocation jumps out of the whole call, and all memory that the call
 * took is freed. Anything else that is held across an allocation (a file, a child process, another
 * library's context) needs a guard, which lets go of it then.
 *
 *     Guard guard = {.release = close_file, .thing = &file};
 *     guard_push(&guard);
 *     ...
 *     guard_pop(&guard);
 */
#ifndef SRC_BASE_GUARD_H
#define SRC_BASE_GUARD_H

typedef struct Guard Guard;
struct Guard {
    void (*release)(void *thing); /* must not allocate */
    void *thing;
    Guard *outer;
};

/* The guard has to stay where it is until it is popped. They may be popped in any order. */
void guard_push(Guard *guard);
void guard_pop(Guard *guard);

#endif
