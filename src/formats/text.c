/* A level for a person to read: the words of its design space, and on request its board. */
#include "src/formats/format.h"

static void end_line(Text *out) {
    while (out->length > 0 && out->data[out->length - 1] == ' ')
        out->length--;
    text_add_char(out, '\n');
}

static void add_heading(const Level *level, bool ascii, Text *out) {
    const Appearance *appearance = &level->appearance;
    for (int line = 0, lines = appearance_heading(appearance); line < lines; line++) {
        appearance_add_margin(appearance, -1, ascii, out);
        for (int x = 0; x < level->map.width; x++) {
            text_add_glyph(out, appearance_heading_glyph(appearance, x, line, ascii));
            text_printf(out, "%*s", level_art_columns(level) - 1, "");
        }
        end_line(out);
    }
}

static void add_board(const Level *level, const Grid *grid, bool ascii, Text *out) {
    int rows = level_art_rows(level);
    add_heading(level, ascii, out);
    for (int line = 0; line < grid->height * rows; line++) {
        appearance_add_margin(&level->appearance, line / rows, ascii, out);
        for (Point at = {0, line / rows}; at.x < grid->width; at.x++) {
            Art art = level_art(level, grid, at, ascii);
            for (int column = 0; column < level_art_columns(level); column++)
                text_add_glyph(out, art.glyphs[line % rows][column]);
        }
        end_line(out);
    }
}

/* A level with no words is its board. With the overlay it is both, and the solution is drawn. */
static bool write_text(const Writing *writing) {
    const Annotations *annotations = writing->annotations;
    const Account *account = annotations->account ? annotations->account : &(Account){0};
    const Level *level = writing->level;
    bool solved = annotations->overlay && account->solution.cells;
    if (!account->given && level->appearance.has_palette)
        job_note(writing->job, "there are no words: the program has no model with this map");
    if (annotations->overlay || account->words.count == 0)
        add_board(level, solved ? &account->solution : &level->map, !annotations->unicode,
                  writing->out);
    if (annotations->overlay && account->words.count)
        text_add_char(writing->out, '\n');
    VEC_EACH (char *const, line, &account->words)
        text_printf(writing->out, "%s\n", *line);
    return true;
}

const Format TEXT_FORMAT = {.name = "text",
                            .extension = "text",
                            .shows_account = true,
                            .separator = "\n",
                            .write = write_text};
