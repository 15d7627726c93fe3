#include "solver/kinds/dungeon/rules/rules.h"

void offence_free(Offence *offence) {
    text_free(&offence->message);
    VEC_FREE(&offence->tiles);
}

void offence_word(Offence *offence, const char *noun, const char *of_one, const char *of_many) {
    int count = offence->tiles.count;
    if (count == 1)
        text_printf(&offence->message, "the %s at " POINT_FORMAT " %s", noun,
                    POINT_ARGS(offence->tiles.items[0]), of_one);
    else if (count > 1)
        text_printf(&offence->message, "%d %s tiles %s, the first at " POINT_FORMAT, count, noun,
                    of_many, POINT_ARGS(offence->tiles.items[0]));
}
