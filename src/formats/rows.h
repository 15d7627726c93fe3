/* Rows of cells in a text, however they are spaced, separated and quoted. */
#ifndef SRC_FORMATS_ROWS_H
#define SRC_FORMATS_ROWS_H

#include "src/formats/reading.h"

/* A line that is not blank, without its trailing spaces. */
typedef struct {
    const char *text;
    int length;
    int number;     /* in the file, from 1 */
    bool after_gap; /* a blank line comes before it */

    /* In a file that may be a spreadsheet's, the length with the trailing blanks, which may be
     * empty cells; elsewhere 0. */
    int whole_length;
} Line;

typedef VEC(Line) LineList;

/* Some lines of a list. */
typedef struct {
    const Line *first;
    int count;
} Lines;

typedef struct {
    char separator; /* 0 for none, and a space for any run of blanks */
    int indent;
} Layout;

/* What a line looks like as a row. */
typedef struct {
    int width, unknown;
    bool has_start, has_floor;
} RowSurvey;

/* Adds the line unless it is blank. False past the limit on lines. */
bool lines_add(LineList *lines, const char *text, int length, int number, Job *job);

Layout rows_layout(Lines lines, const Tileset *tiles);
RowSurvey rows_survey(const Line *line, Layout layout, const Tileset *tiles);

/* Reads the lines into `grid`. With `remember`, the level keeps their places and spelling. */
bool rows_read(const Reading *reading, Lines lines, Level *level, bool remember, Grid *grid);

/* Fails for a glyph or a word that spells no tile. */
bool rows_fail_unknown(const char *spelt, int length, Point at, Job *job);

/* These add a cell, a row without its line ending, and a grid. `separator` may be 0. */
void rows_write_cell(const Level *level, const Grid *grid, int cell, char separator, Text *out);
void rows_write_one(const Level *level, const Grid *grid, int y, char separator, Text *out);
void rows_write(const Level *level, const Grid *grid, char separator, Text *out);

#endif
