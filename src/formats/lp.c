/* Levels as answer set facts, and as clingo prints them in text or JSON. */
#include "src/formats/atoms.h"
#include "src/formats/format.h"
#include "src/header.h"

#include <string.h>

/* So many cells fit in a file that can be read back, whatever the names of their tiles. */
enum { CELL_BY_CELL_MAX = 512 * 512 };

static const char HEADER_COMMENT[] = "% warren: ";

static Slice line_at(const char *at) {
    return (Slice){at, (int)strcspn(at, "\n")};
}

static const char *next_line(const char *at) {
    at += strcspn(at, "\n");
    return at + (*at != '\0');
}

static bool is_verdict(const char *line) {
    static const char *const VERDICTS[] = {"SATISFIABLE",   "UNSATISFIABLE", "UNKNOWN",
                                           "OPTIMUM FOUND", "INCONSISTENT",  "OPTIMUM"};
    for (int i = 0; i < LENGTH(VERDICTS); i++)
        if (slice_is(slice_trimmed(line, line_at(line).length), VERDICTS[i]))
            return true;
    return false;
}

/* What clingo prints among the answers of -V0, if its standard error is there too. */
static bool is_remark(const char *line) {
    Slice word = {line, term_length(line, line_at(line).length, " ")};
    return *line == ' ' || string_starts(line, "***") ||
           (word.length > 0 && word.text[word.length - 1] == ':');
}

typedef struct {
    bool printed; /* the text is what clingo printed, and not a file of facts */
    int count;
    const char *last; /* the line of the last answer */
} Answers;

/* An answer follows "Answer: 1", to which clingo 5.8 adds the time, or --outf=1's "ANSWER". With
 * -V0 each line before the verdict is one. */
static Answers find_answers(const char *text) {
    Answers headed = {.printed = string_starts(text, "clingo version")}, bare = {0};
    bool after_remark = false;
    for (const char *line = text; *line; line = next_line(line)) {
        if (string_starts(line, "Answer: ") || slice_is(line_at(line), "ANSWER"))
            headed = (Answers){true, headed.count + 1, next_line(line)};
        bare.printed |= is_verdict(line);
        if (!bare.printed && !is_remark(line) && !(after_remark && *line == '\n'))
            bare = (Answers){false, bare.count + 1, line};
        after_remark = *line == ' ';
    }
    return headed.printed ? headed : bare;
}

/* The output of -V0 may be cut off before its verdict. Then it is known by having no full stop, and
 * many atoms on each line, of which the first comes again in the last. */
static bool is_cut_short(const char *text, const Answers *answers) {
    if (answers->count < 2 || text[statement_length(text)])
        return false;
    int length = term_length(text, line_at(text).length, " ");
    char *atom = string_printf(" %.*s ", length, text),
         *last = string_printf(" %.*s ", line_at(answers->last).length, answers->last);
    bool again = length > 0 && length < line_at(text).length && strstr(last, atom);
    free(atom);
    free(last);
    return again;
}

static bool recognise(const Reading *reading) {
    const char *text = text_string(reading->text);
    if (reading->documents)
        return json_object_get(json_array_get(reading->documents, 0), "Call") != NULL;
    return strstr(text, "tile((") || strstr(text, "sprite((") || strstr(text, "tile_char(") ||
           strstr(text, "tile_color(") || string_starts(text, "clingo version");
}

static bool fail_at(const Reading *reading, const char *text, const char *at) {
    int line = 1;
    for (; text < at; text++)
        line += *text == '\n';
    return reading_fail_at(reading, line, 0);
}

/* These leave the facts as they are. Any other makes the file a program. */
static bool is_harmless_directive(const char *at) {
    return string_starts(at, "#show") || string_starts(at, "#hide") ||
           string_starts(at, "#const") || string_starts(at, "#defined") ||
           string_starts(at, "#program base");
}

/* An atom of the map that made no stamp has a place that only a grounder could work out. */
static bool needs_grounding(Slice term) {
    Atom atom = atom_split(term);
    bool placed = atom_is(&atom, "tile", 1) || atom_is(&atom, "start", 1) ||
                  atom_is(&atom, "finish", 1) || atom_is(&atom, "tile_char", 3) ||
                  atom_is(&atom, "tile_color", 3);
    for (int at = 0; placed && at + 1 < term.length; at++)
        if (term.text[at] == ';' || string_starts(term.text + at, ".."))
            return true;
    return atom_is(&atom, "sprite", 2);
}

static bool read_atom(Reading *reading, Slice term, Tileset *tiles, StampList *stamps) {
    int before = stamps->count;
    const char *line_end = memchr(term.text, '\n', (size_t)term.length);
    bool unclosed = line_end && line_end[-1] == '.';
    bool plain = term.length > 0 && !unclosed && !strchr("#{", *term.text) &&
                 (atom_split(term).arity > 0 || !memchr(term.text, '(', (size_t)term.length));
    if (plain && !stamps_add(stamps, term, tiles, reading->job))
        return false;
    return (plain && (stamps->count > before || !needs_grounding(term))) ||
           job_fail(reading->job,
                    "this is not a plain fact; to solve a program, give it to --space");
}

/* Atoms with full stops or spaces between, from `at` to the end of `text`. */
static bool read_atoms(Reading *reading, const char *text, const char *at, Tileset *tiles,
                       StampList *stamps) {
    const char *end = at + strlen(at);
    for (int length; (at += strspn(at, " \t\n.")) < end; at += length) {
        bool skipped = is_harmless_directive(at);
        length = skipped ? statement_length(at) : term_length(at, (int)(end - at), " \t\n.:;");
        if (!skipped && !read_atom(reading, (Slice){at, length}, tiles, stamps))
            return fail_at(reading, text, at);
    }
    return true;
}

static bool read_text(Reading *reading, Tileset *tiles, StampList *stamps) {
    char *text = mem_string(text_string(reading->text));
    const char *unclosed = comments_blank(text);
    bool read = !unclosed || job_fail(reading->job, "this %%* comment is never closed") ||
                fail_at(reading, text, unclosed);
    Answers answers = find_answers(text);
    answers.printed = answers.printed || is_cut_short(text, &answers);
    if (read && answers.printed && answers.count == 0)
        read = job_fail(reading->job, "this output of clingo has no answer");
    if (read && answers.printed && answers.count > 1)
        job_note(reading->job, "%s: took the last of several answers", reading->name);
    if (read && answers.printed)
        text[answers.last - text + line_at(answers.last).length] = '\0';
    read = read && read_atoms(reading, text, answers.printed ? answers.last : text, tiles, stamps);
    free(text);
    return read;
}

static json_t *last_of(json_t *array) {
    return json_array_get(array, json_array_size(array) - 1);
}

static bool read_witness(Reading *reading, Tileset *tiles, StampList *stamps) {
    json_t *call = last_of(json_object_get(json_array_get(reading->documents, 0), "Call"));
    json_t *witnesses = json_object_get(call, "Witnesses");
    json_t *atoms = json_object_get(last_of(witnesses), "Value");
    if (json_array_size(witnesses) > 1)
        job_note(reading->job, "%s: took the last of several answers", reading->name);
    for (size_t i = 0; i < json_array_size(atoms); i++) {
        const char *atom = json_string_value(json_array_get(atoms, i));
        if (atom && !stamps_add(stamps, slice_of(atom), tiles, reading->job))
            return false;
    }
    return atoms || job_fail(reading->job, "this output of clingo has no answer");
}

static bool read_lp(Reading *reading) {
    Text header = {0};
    for (const char *at = text_string(reading->text); string_starts(at, HEADER_COMMENT);) {
        at += strlen(HEADER_COMMENT);
        int length = (int)strcspn(at, "\n");
        text_printf(&header, "%.*s\n", length, at);
        at += length + (at[length] != '\0');
    }
    Level *level = reading_open(reading, NULL, header.data);
    text_free(&header);
    StampList stamps = {0};
    Rect bounds = {0};
    bool read = level &&
                (reading->documents ? read_witness : read_text)(reading, &level->tiles, &stamps) &&
                stamps_bounds(&stamps, &bounds, reading->job);
    if (read)
        reading_set_map(level, stamps_draw(&stamps, bounds, &level->tiles));
    VEC_FREE(&stamps);
    return read;
}

/* Adds the fact for `run` cells from `at` on, unless they are floor. */
static void add_sprite(const Level *level, Point at, int run, Text *out) {
    TileId tile = grid_get(&level->map, at);
    const char *name = tile == TILE_FREE ? "?" : tileset_name(&level->tiles, tile);
    if (string_is(name, "floor"))
        return;
    if (run > 1)
        text_printf(out, " sprite((%d..%d,%d),", at.x + 1, at.x + run, at.y + 1);
    else
        text_printf(out, " sprite((" POINT_FORMAT "),", POINT_ARGS(at));
    term_add_name(name, out);
    text_add(out, ").");
}

static void write_cells(const Level *level, Text *out) {
    for (int cell = 0; cell < grid_area(&level->map); cell++) {
        Point at = grid_point(&level->map, cell);
        text_printf(out, "tile((" POINT_FORMAT ")).", POINT_ARGS(at));
        add_sprite(level, at, 1, out);
        text_add_char(out, '\n');
    }
}

/* A line for each row, with intervals. It stops once the text is too large to be read back. */
static void write_runs(const Level *level, Text *out) {
    const Grid *map = &level->map;
    for (int y = 0; y < map->height && out->length <= LIMIT_INPUT_BYTES; y++) {
        const TileId *row = map->cells + grid_cell(map, (Point){0, y});
        text_printf(out, "tile((1..%d,%d)).", map->width, y + 1);
        for (int x = 0, run; x < map->width; x += run) {
            for (run = 1; x + run < map->width && row[x + run] == row[x];)
                run++;
            add_sprite(level, (Point){x, y}, run, out);
        }
        text_add_char(out, '\n');
    }
}

static bool write_lp(const Writing *writing) {
    const Level *level = writing->level;
    Text header = {0};
    header_format_meaning(level, writing->path, &header);
    char *rest = header.data;
    for (const char *line; (line = string_next_line(&rest));)
        text_printf(writing->out, "%s%s\n", HEADER_COMMENT, line);
    text_free(&header);
    (grid_area(&level->map) <= CELL_BY_CELL_MAX ? write_cells : write_runs)(level, writing->out);
    return writing->out->length <= LIMIT_INPUT_BYTES ||
           job_fail(writing->job,
                    "as facts, this map would be larger than the limit of %d MiB, and could not be "
                    "read back: choose another format",
                    LIMIT_INPUT_BYTES >> 20);
}

const Format LP_FORMAT = {
    .name = "lp", .extension = "lp", .recognise = recognise, .read = read_lp, .write = write_lp};
