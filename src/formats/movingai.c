/* The pathfinding maps of the Moving AI Lab: four header lines, then the rows. */
#include "src/formats/format.h"

#include <string.h>

static bool recognise(const Reading *reading) {
    const char *text = text_string(reading->text);
    const char *second = strchr(text, '\n');
    return string_starts(text, "type octile") ||
           (string_starts(text, "type ") && second && string_starts(second, "\nheight "));
}

/* Reads up to and including the `map` line. */
static bool read_header(Reading *reading, char **rest, int *number, int *width, int *height) {
    for (const char *line; (line = string_next_line(rest));) {
        ++*number;
        Words words = words_split(line);
        const char *key = words_take(&words);
        int *value = string_is(key, "width") ? width : string_is(key, "height") ? height : NULL;
        bool last = string_is(key, "map");
        bool valid = value ? parse_number(words_take(&words), value, reading->job)
                           : last || !key || string_is(key, "type") ||
                                 job_fail(reading->job, "expected `height`, `width` or `map`");
        words_free(&words);
        if (!valid || last)
            return valid && level_check_size(*width, *height, reading->job);
    }
    return job_fail(reading->job, "the file ends before its `map` line");
}

static bool read_rows(Reading *reading, char *rest, int *number, Level *level) {
    Grid *map = &level->map;
    for (int y = 0; y < map->height; y++) {
        const char *line = string_next_line(&rest);
        if (!line)
            return job_fail(reading->job, "the file ends after %d of its %d rows", y, map->height);
        VEC_PUSH(&level->origin.rows, (RowPlace){++*number, 1, 1});
        int length = (int)strcspn(line, " \t");
        if (length != map->width)
            return job_fail(reading->job, "this row has %d tiles, but the width is %d", length,
                            map->width);
        for (int x = 0; x < length; x++)
            grid_set(map, (Point){x, y}, strchr(".GS", line[x]) ? TILE_FLOOR : TILE_WALL);
    }
    return !rest || !rest[strspn(rest, " \t\n")] ||
           job_fail(reading->job, "there are more rows than the height of %d", map->height);
}

static bool read_map(Reading *reading) {
    char *copy = mem_string(text_string(reading->text)), *rest = copy;
    int number = 0, width = 0, height = 0;
    Level *level = read_header(reading, &rest, &number, &width, &height)
                       ? reading_open(reading, NULL, NULL)
                       : NULL;
    if (level)
        reading_set_map(level, grid_new(width, height, TILE_WALL));
    bool read = level && read_rows(reading, rest, &number, level);
    free(copy);
    return read || reading_fail_at(reading, number, 0);
}

const Format MOVING_AI_FORMAT = {
    .name = "map", .extension = "map", .recognise = recognise, .read = read_map};
