/* cc embed.c $(pkg-config --cflags --libs warren) */
#include <stdio.h>
#include <warren.h>

int main(void) {
    warren_level *level = warren_new();
    warren_set(level, "size 24x14");
    warren_set(level, "preset keys");
    warren_pin(level, 12, 7, "altar");

    warren_status status = warren_generate(level, 7, 10);
    if (status == WARREN_OK)
        status = warren_check(level, 10);
    if (status == WARREN_OK)
        fputs(warren_write(level, "grid"), stdout);
    else
        fprintf(stderr, "%s\n", warren_message(level));
    warren_free(level);
    return (int)status;
}
