/* libFuzzer's way into each parser of ours. FUZZ_TARGET says which; fuzz.mk gives it its corpus. */
#include "solver/kinds/asp/clingo3.h"
#include "solver/kinds/asp/complaint.h"
#include "solver/solver.h"
#include "src/base/random.h"
#include "src/load.h"
#include "src/save.h"

#include <stdio.h>
#include <string.h>

enum { CELLS_WORTH_TRYING = 400 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Files that an input names are looked for here, and so are not found. */
static const char NOWHERE[] = "/nonexistent/input";

static void require(bool holds, const char *what, const Text *written, const Job *job) {
    if (holds)
        return;
    fprintf(stderr, "%s: %s\n%s\n", what, job->error.message, text_string(written));
    abort();
}

static bool same_tiles(const Level *a, const Level *b) {
    bool same = a->map.width == b->map.width && a->map.height == b->map.height;
    for (int cell = 0; same && cell < grid_area(&a->map); cell++)
        same = string_is(tileset_name(&a->tiles, a->map.cells[cell]),
                         tileset_name(&b->tiles, b->map.cells[cell]));
    return same;
}

static void require_reads_as(const Loader *loader, const Text *written, const Level *level,
                             const char *what) {
    Job job = {0};
    Level again;
    require(load_level_from(loader, NOWHERE, written, &again, &job) && same_tiles(&again, level),
            what, written, &job);
    level_free(&again);
    job_free(&job);
}

static void require_round_trip(const Loader *loader, const Level *level) {
    Job job = {0};
    Text saved = {0};
    require(save_to_text(level, &WARREN_FORMAT, &(Annotations){0}, NULL, &saved, &job), "save",
            &saved, &job);
    require_reads_as(&(Loader){.catalog = loader->catalog, .purpose = loader->purpose}, &saved,
                     level, "round trip");
    text_free(&saved);
    job_free(&job);
}

/* A level that is read must bear a check, and survive a save. */
static void try_as_level(Loader loader, const Text *contents) {
    Job job = job_start(0.2);
    Level level;
    if (load_level_from(&loader, NOWHERE, contents, &level, &job) &&
        grid_area(&level.map) <= CELLS_WORTH_TRYING) {
        Report report = {0};
        solver_check(&level, (CheckOptions){.breaches = true, .distances = true}, &report, &job);
        report_free(&report);
        require_round_trip(&loader, &level);
    }
    level_free(&level);
    job_free(&job);
}

static bool write_back(const Level *level, Text *out, Job *job) {
    const Format *format = save_format(level->origin.format, NULL, job);
    text_clear(out);
    return format && format->write_back(&(Writing){level, &(Annotations){0}, NOWHERE, out, job});
}

/* Unchanged, a map gives its own bytes. A change is either refused, or read back as it was made. */
static void try_writing_back(Loader loader, const Text *contents) {
    Job job = {0};
    Text out = {0};
    Level level;
    if (load_level_from(&loader, NOWHERE, contents, &level, &job) && level.origin.original &&
        grid_area(&level.map) <= 16 * CELLS_WORTH_TRYING) {
        if (write_back(&level, &out, &job))
            require(out.length == contents->length && !memcmp(out.data, contents->data, out.length),
                    "unchanged", &out, &job);
        Random random = random_seeded(contents->length + grid_hash(&level.map));
        for (int i = random_below(&random, 3); i >= 0; i--) {
            int cell = random_below(&random, grid_area(&level.map));
            level.map.cells[cell] = (TileId)random_below(&random, TILE_DOOR + 1);
        }
        if (write_back(&level, &out, &job) && !string_is(level.origin.format, "xsb"))
            require_reads_as(&loader, &out, &level, "changed");
    }
    level_free(&level);
    text_free(&out);
    job_free(&job);
}

/* A legend has to be a file. */
static void try_as_legend(Loader loader, const Text *contents) {
    static const char *const MAPS[] = {
        "S.W\nKDE\n", "1,2,3\n0,-1,7\n",
        ("<map width='2' height='1' tilewidth='8' tileheight='8'><tileset firstgid='1'><tile "
         "id='0' type='rock'>"
         "<properties><property name='hard' value='yes'/></properties></tile></tileset><layer "
         "name='ground' width='2' height='1'>"
         "<data encoding='csv'>1,2</data></layer><objectgroup><object name='bob' type='npc' x='9' "
         "y='1'/></objectgroup></map>")};
    FILE *file = tmpfile();
    fwrite(text_string(contents), 1, contents->length, file);
    fflush(file);
    char *path = string_printf("/dev/fd/%d", fileno(file));
    loader.options.legend = path;
    for (int i = 0; i < LENGTH(MAPS); i++)
        try_as_level(loader, &(Text){(char *)MAPS[i], strlen(MAPS[i]), 0});
    free(path);
    fclose(file);
}

static void try_as_program(const Text *contents) {
    Job job = {0};
    Source source = {0};
    if (source_add(&source, NOWHERE, NULL, contents->data, &job))
        complaint_blame(contents->data, &source, &job);
    complaint_warn(contents->data, &source, &job);
    free(clingo3_translate(contents->data));
    source_free(&source);
    job_free(&job);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const Schema *const kinds[] = {KINDS[0], KINDS[1], KINDS[2], KINDS[3],
                                   NULL}; /* asp runs clingo */
    Loader loader = {.catalog = kinds, .purpose = PURPOSE_CONVERT, .options.number = 1};
    const char *target = getenv("FUZZ_TARGET");
    Text contents = {0};
    text_add_bytes(&contents, data, size);
    if (string_is(target, "numbers"))
        loader.options.legend = "numbers.legend";
    if (string_is(target, "program"))
        try_as_program(&contents);
    else if (string_is(target, "legend"))
        try_as_legend(loader, &contents);
    else if (string_is(target, "write-back"))
        try_writing_back(loader, &contents);
    else
        try_as_level(loader, &contents);
    text_free(&contents);
    return 0;
}
