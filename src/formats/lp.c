/* Levels as answer set facts, and as clingo prints them in text or JSON. */
#include "src/formats/atoms.h"
#include "src/formats/format.h"
#include "src/header.h"

#include <string.h>

static const char HEADER_COMMENT[] = "% warren: ";

static const char *last_answer(const char *text) {
    const char *last = string_starts(text, "Answer: ") ? text : NULL;
    for (const char *at = text; (at = strstr(at, "\nAnswer: ")); at++)
        last = at + 1;
    return last;
}

static bool recognise(const Reading *reading) {
    const char *text = text_string(reading->text);
    if (reading->documents)
        return json_object_get(json_array_get(reading->documents, 0), "Call") != NULL;
    return strstr(text, "tile((") || strstr(text, "sprite((") || strstr(text, "tile_char(") ||
           string_starts(text, "clingo version");
}

static const char *skip_comments(const char *at) {
    for (at += strspn(at, " \t\n."); *at == '%' || *at == '#'; at += strspn(at, " \t\n.")) {
        const char *end = string_starts(at, "%*") ? strstr(at + 2, "*%") : NULL;
        at = end ? end + 2 : at + strcspn(at, "\n");
    }
    return at;
}

/* Atoms with full stops or spaces between. */
static bool read_atoms(Reading *reading, const char *at, const char *end, Tileset *tiles,
                       StampList *stamps) {
    for (int length; (at = skip_comments(at)) < end; at += length) {
        length = term_length(at, (int)(end - at), " \t\n.:;%");
        Atom atom = atom_split((Slice){at, length});
        int before = stamps->count;
        const char *line_end = memchr(at, '\n', (size_t)length);
        bool unclosed = line_end && line_end[-1] == '.';
        bool plain =
            length > 0 && !unclosed && (atom.arity > 0 || !memchr(at, '(', (size_t)length));
        bool read = plain && stamps_add(stamps, (Slice){at, length}, tiles, reading->job);
        if (!plain || (read && stamps->count == before && atom_is(&atom, "sprite", 2)))
            read = job_fail(reading->job,
                            "this is not a plain fact; to solve a program, give it to --space");
        if (!read) {
            int line = 1;
            for (const char *c = reading->text->data; c < at; c++)
                line += *c == '\n';
            return reading_fail_at(reading, line, 0);
        }
    }
    return true;
}

static bool read_text(Reading *reading, Tileset *tiles, StampList *stamps) {
    const char *text = text_string(reading->text), *answer = last_answer(text);
    if (!answer && string_starts(text, "clingo version"))
        return job_fail(reading->job, "this output of clingo has no answer");
    if (!answer)
        return read_atoms(reading, text, text + reading->text->length, tiles, stamps);
    if (!string_starts(answer, "Answer: 1\n"))
        job_note(reading->job, "%s: took the last of several answers", reading->name);
    answer += strcspn(answer, "\n");
    answer += *answer != '\0';
    return read_atoms(reading, answer, answer + strcspn(answer, "\n"), tiles, stamps);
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

static bool write_lp(const Writing *writing) {
    const Level *level = writing->level;
    Text header = {0};
    header_format_meaning(level, writing->path, &header);
    char *rest = header.data;
    for (const char *line; (line = string_next_line(&rest));)
        text_printf(writing->out, "%s%s\n", HEADER_COMMENT, line);
    text_free(&header);
    for (int cell = 0; cell < grid_area(&level->map); cell++) {
        Point at = grid_point(&level->map, cell);
        TileId tile = level->map.cells[cell];
        const char *name = tile == TILE_FREE ? "?" : tileset_name(&level->tiles, tile);
        text_printf(writing->out, "tile((" POINT_FORMAT ")).", POINT_ARGS(at));
        if (!string_is(name, "floor")) {
            text_printf(writing->out, " sprite((" POINT_FORMAT "),", POINT_ARGS(at));
            term_add_name(name, writing->out);
            text_add(writing->out, ").");
        }
        text_add_char(writing->out, '\n');
    }
    return true;
}

const Format LP_FORMAT = {
    .name = "lp", .extension = "lp", .recognise = recognise, .read = read_lp, .write = write_lp};
