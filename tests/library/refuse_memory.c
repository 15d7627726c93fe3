/* Refuses each allocation of each call in turn, as SQLite's tests do. Every such call has to give
 * up with the level as it was and nothing leaked, and to work when it is tried again. It
 * stands in for glibc's allocator, so it also sees what other libraries take. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
#include <warren.h>

// NOLINTBEGIN(bugprone-reserved-identifier,readability-inconsistent-declaration-parameter-name)
void *__libc_realloc(void *block, size_t size);
void *__libc_calloc(size_t count, size_t size);
void __libc_free(void *block);

static long live, countdown;
static long live_without_levels;
static bool refused, keep_refusing;

static bool refuses(void) {
    bool now = (refused && keep_refusing) || (countdown > 0 && --countdown == 0);
    refused |= now;
    return now;
}

void *realloc(void *block, size_t size) {
    void *moved = refuses() ? NULL : __libc_realloc(block, size ? size : 1);
    live += moved && !block;
    return moved;
}

void *malloc(size_t size) {
    return realloc(NULL, size);
}

void *calloc(size_t count, size_t size) {
    void *block = refuses() ? NULL : __libc_calloc(count, size);
    live += block != NULL;
    return block;
}

void free(void *block) {
    live -= block != NULL;
    __libc_free(block);
}
// NOLINTEND(bugprone-reserved-identifier,readability-inconsistent-declaration-parameter-name)

/* A call is a word and its argument: "set size 8x8". */
static warren_status call(warren_level *level, const char *line) {
    const char *argument = strchr(line, ' ') ? strchr(line, ' ') + 1 : "";
    int steps = 0;
    switch (line[0]) {
    case 's':
        return line[1] == 'e' ? warren_set(level, argument) : warren_step(level, *argument);
    case 'l':
        return line[1] == 'o' ? warren_load(level, argument) : warren_legend(level, argument);
    case 'r':
        return warren_read(level, argument, strlen(argument));
    case 'p':
        return warren_pin(level, 2, 2, argument);
    case 'g':
        return warren_generate(level, 1, 0);
    case 'c':
        return warren_check(level, 0);
    case 'o':
        return warren_outlook(level, 0, &steps);
    default:
        return warren_write(level, argument) ? WARREN_OK : WARREN_GAVE_UP;
    }
}

enum { STATE_SIZE = 1 << 16 };

static void describe(warren_level *level, char *state) {
    const warren_state *play = warren_play_state(level);
    int length = snprintf(state, STATE_SIZE, "%s\n", play ? play->moves : "-");
    snprintf(state + length, STATE_SIZE - (size_t)length, "%s", warren_write(level, "warren"));
}

static int lowest_free_descriptor(void) {
    int descriptor = dup(STDERR_FILENO);
    close(descriptor);
    return descriptor;
}

static void require(bool holds, const char *what, const char *line, long turn) {
    if (holds)
        return;
    fprintf(stderr, "'%s', with allocation %ld refused: %s\n", line, turn, what);
    exit(1);
}

typedef struct {
    const char *line;
    warren_status status; /* with all the memory it wants */
    char before[STATE_SIZE], after[STATE_SIZE];
} Expected;

/* Whether the call came to that many allocations. */
static bool try_one(warren_level *level, warren_level *plain, const Expected *expected, long turn) {
    static char state[STATE_SIZE];
    const char *line = expected->line;
    long blocks = live;
    int descriptor = lowest_free_descriptor();
    countdown = turn;
    warren_status status = call(level, line);
    bool hit = refused, leaked = live > blocks || lowest_free_descriptor() != descriptor;
    refused = false;
    countdown = 0;
    require(waitpid(-1, NULL, WNOHANG) < 0, "a child is left", line, turn);
    describe(level, state);
    if (status == WARREN_GAVE_UP && hit) {
        require(!leaked, "a leak", line, turn);
        require(!strcmp(state, expected->before), "the level changed", line, turn);
        status = call(level, line);
        describe(level, state);
    }
    require(status == expected->status && !strcmp(state, expected->after), "another result", line,
            turn);
    warren_free(level);
    warren_free(plain);
    require(live == live_without_levels, "a leak that outlasts the level", line, turn);
    return hit;
}

/* Each turn has a process of its own, since one that succeeds changes the level. Only a long search
 * comes to so many allocations that some have to be skipped. Returns the number of turns. */
static long try_each(warren_level *level, warren_level *plain, const char *line) {
    enum { EVERY_ONE_UP_TO = 1000, PAST_THE_LAST = 2 };
    static Expected expected;
    expected.line = line;
    expected.status = call(plain, line);
    require(expected.status <= WARREN_NO, warren_message(plain), line, 0);
    describe(plain, expected.after);
    describe(level, expected.before);
    long turns = 0;
    for (long turn = 1;; turn += turn < EVERY_ONE_UP_TO ? 1 : turn / 20, turns++) {
        int status = 0;
        if (fork() == 0)
            _exit(try_one(level, plain, &expected, turn) ? 0 : PAST_THE_LAST);
        wait(&status);
        if (WIFEXITED(status) && WEXITSTATUS(status) == PAST_THE_LAST)
            break;
        require(status == 0, "it failed", line, turn);
    }
    call(level, line);
    return turns;
}

static warren_level *new_at_last(void) {
    for (long turn = 1;; turn++) {
        long blocks = live;
        countdown = turn;
        warren_level *level = warren_new();
        refused = false;
        countdown = 0;
        if (level)
            return level;
        require(live == blocks, "a leak", "new", turn);
    }
}

/* The arguments are "once" or "always", and then the calls. Prints how many were refused. */
int main(int argc, char **argv) {
    keep_refusing = argc > 1 && !strcmp(argv[1], "always");
    warren_level *plain = warren_new();
    for (int i = 2; i < argc; i++) /* other libraries keep what they take on their first use */
        call(plain, argv[i]);
    warren_free(plain);
    long turns = 0;
    live_without_levels = live;
    warren_level *level = new_at_last();
    plain = warren_new();
    for (int i = 2; i < argc; i++)
        turns += try_each(level, plain, argv[i]);
    warren_free(level);
    warren_free(plain);
    require(live == live_without_levels, "a leak at the end", "free", 0);
    printf("%ld\n", turns);
    return 0;
}
