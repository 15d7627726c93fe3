#include "src/base/random.h"

#include <sys/random.h>
#include <time.h>
#include <unistd.h>

void random_shuffle(Random *random, int *values, int count) {
    for (int last = count - 1; last > 0; last--) {
        int pick = random_below(random, last + 1);
        int value = values[pick];
        values[pick] = values[last];
        values[last] = value;
    }
}

uint64_t random_fresh_seed(void) {
    uint64_t bits = 0;
    if (getentropy(&bits, sizeof bits) != 0)
        bits = random_mix((uint64_t)time(NULL) << 20 ^ (uint64_t)getpid());
    return 1 + bits % 999999;
}
