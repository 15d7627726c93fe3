/* measure_maps expat|unchanged|changed MAP: prints the processor time in ms that the work takes,
 * and then that of the check within it. `changed` turns one floor into wall before the save. */
#include "src/load.h"
#include "src/save.h"
#include "tests/bench/harness.h"

#include <expat.h>
#include <stdio.h>
#include <time.h>

static double processor_ms(void) {
    return 1000.0 * (double)clock() / CLOCKS_PER_SEC;
}

/* In pieces and with no handlers, which is expat at its fastest. */
static bool parse_alone(const char *path) {
    enum { PIECE = 1 << 16 };
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    XML_Parser expat = XML_ParserCreate(NULL);
    bool parsed = true;
    for (size_t got = 1; parsed && got > 0;) {
        got = fread(XML_GetBuffer(expat, PIECE), 1, PIECE, file);
        parsed = XML_ParseBuffer(expat, (int)got, got == 0) == XML_STATUS_OK;
    }
    XML_ParserFree(expat);
    fclose(file);
    return parsed;
}

static bool read_check_write(const char *path, bool changes, double *check_ms) {
    Job job = {0};
    Level level;
    Report report = {0};
    if (!load_level(&(Loader){.catalog = KINDS, .purpose = PURPOSE_INSPECT}, path, &level, &job))
        return false;
    *check_ms = -processor_ms();
    bool done = solver_prepare(&level, PURPOSE_INSPECT, &job) == OUTCOME_OK &&
                solver_check(&level, (CheckOptions){0}, &report, &job) == OUTCOME_OK &&
                report.route.winnable;
    *check_ms += processor_ms();
    int cell = grid_area(&level.map) / 2;
    while (level.map.cells[cell] != TILE_FLOOR)
        cell++;
    level.map.cells[cell] = changes ? TILE_WALL : TILE_FLOOR;
    done =
        done && save_to_file(&level, save_format(NULL, path, &job), &(Annotations){0}, path, &job);
    report_free(&report);
    level_free(&level);
    job_free(&job);
    return done;
}

int main(int argc, char **argv) {
    double began = processor_ms(), check_ms = 0;
    if (argc != 3 || !(string_is(argv[1], "expat")
                           ? parse_alone(argv[2])
                           : read_check_write(argv[2], string_is(argv[1], "changed"), &check_ms)))
        return EXIT_FAILURE;
    printf("%f %f\n", processor_ms() - began, check_ms);
    return EXIT_SUCCESS;
}
