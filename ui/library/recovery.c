#include "ui/library/recovery.h"

#include "src/base/guard.h"
#include "src/base/memory.h"
#include "src/base/threads.h"

#include <jansson.h>
#include <setjmp.h>
#include <stdint.h>

// NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
void __real_free(void *block);
void *__wrap_malloc(size_t size);
void *__wrap_calloc(size_t count, size_t size);
void *__wrap_realloc(void *block, size_t size);
void __wrap_free(void *block);
bool __wrap_threads_start(pthread_t *thread, void *(*run)(void *), void *context);

enum { FIRST_CAPACITY = 256 };

typedef struct {
    void *block;
    void (*release)(void *block);
} Entry;

/* The live blocks of one call, in a hash table with linear probing. */
typedef struct {
    jmp_buf escape;
    Entry *entries;
    size_t count, capacity;
    Guard *guards;
} Ledger;

/* An allocator takes no context, so these are the library's only state outside its levels. */
static _Thread_local Ledger *ledger;
static json_malloc_t host_json_malloc;
static json_free_t host_json_free;

static size_t home_of(const void *block) {
    return (size_t)((uintptr_t)block * UINT64_C(0x9E3779B97F4A7C15) >> 32) & (ledger->capacity - 1);
}

static size_t slot_of(const void *block) {
    size_t slot = home_of(block);
    while (ledger->entries[slot].block && ledger->entries[slot].block != block)
        slot = (slot + 1) & (ledger->capacity - 1);
    return slot;
}

/* Guards are released first, while the frames that hold them are still there. */
_Noreturn void mem_exhausted(void) {
    for (Guard *guard; (guard = ledger->guards);) {
        ledger->guards = guard->outer;
        guard->release(guard->thing);
    }
    longjmp(ledger->escape, 1);
}

/* Comes before the allocation, so that no block is ever without an entry. */
static void make_room(void) {
    if (!ledger || 2 * ledger->count < ledger->capacity)
        return;
    size_t old_capacity = ledger->capacity,
           capacity = old_capacity ? 2 * old_capacity : FIRST_CAPACITY;
    Entry *old = ledger->entries, *entries = __real_calloc(capacity, sizeof *entries);
    if (!entries)
        mem_exhausted();
    ledger->entries = entries;
    ledger->capacity = capacity;
    for (size_t i = 0; i < old_capacity; i++)
        if (old[i].block)
            entries[slot_of(old[i].block)] = old[i];
    __real_free(old);
}

static void *enter(void *block, void (*release)(void *block)) {
    if (!ledger)
        return block;
    if (!block)
        mem_exhausted();
    ledger->entries[slot_of(block)] = (Entry){block, release};
    ledger->count++;
    return block;
}

/* Later entries of the same run move back into the gap, so that probing still finds them. */
static void strike_out(const void *block) {
    if (!ledger || !ledger->count || !block)
        return;
    Entry *entries = ledger->entries;
    size_t gap = slot_of(block), last = ledger->capacity - 1;
    if (!entries[gap].block)
        return;
    for (size_t next = (gap + 1) & last; entries[next].block; next = (next + 1) & last) {
        if (((next - home_of(entries[next].block)) & last) >= ((next - gap) & last)) {
            entries[gap] = entries[next];
            gap = next;
        }
    }
    entries[gap].block = NULL;
    ledger->count--;
}

void *__wrap_calloc(size_t count, size_t size) {
    make_room();
    return enter(__real_calloc(count ? count : 1, size ? size : 1), __real_free);
}

void *__wrap_realloc(void *block, size_t size) {
    make_room();
    void *moved = __real_realloc(block, size ? size : 1);
    if (moved)
        strike_out(block);
    return enter(moved, __real_free);
}

void *__wrap_malloc(size_t size) {
    return __wrap_realloc(NULL, size);
}

void __wrap_free(void *block) {
    strike_out(block);
    __real_free(block);
}

/* No jump could get out of another thread; and a game likes to start its own. */
// NOLINTNEXTLINE(readability-non-const-parameter): the signature is that of threads_start
bool __wrap_threads_start(pthread_t *thread, void *(*run)(void *), void *context) {
    (void)thread, (void)run, (void)context;
    return false;
}
// NOLINTEND(bugprone-reserved-identifier)

static void *json_allocate(size_t size) {
    make_room();
    return enter(host_json_malloc(size), host_json_free);
}

static void json_release(void *block) {
    strike_out(block);
    host_json_free(block);
}

/* jansson has one allocator for the whole process. Outside our calls, ours only passes on. */
__attribute__((constructor)) static void watch_jansson(void) {
    json_get_alloc_funcs(&host_json_malloc, &host_json_free);
    json_set_alloc_funcs(json_allocate, json_release);
}

void guard_push(Guard *guard) {
    guard->outer = ledger->guards;
    ledger->guards = guard;
}

void guard_pop(Guard *guard) {
    Guard **link = &ledger->guards;
    while (*link != guard)
        link = &(*link)->outer;
    *link = guard->outer;
}

static bool attempt(void (*work)(void *context), void *context) {
    if (setjmp(ledger->escape))
        return false;
    work(context);
    return true;
}

bool recovery_run(void (*work)(void *context), void *context) {
    Ledger own = {0};
    ledger = &own;
    bool done = attempt(work, context);
    ledger = NULL;
    for (size_t i = 0; !done && i < own.capacity; i++)
        if (own.entries[i].block)
            own.entries[i].release(own.entries[i].block);
    __real_free(own.entries);
    return done;
}
