/* The terminal's state, and styled text. This and input.h are all that touches ncurses. */
#ifndef UI_EDITOR_VIEW_SCREEN_H
#define UI_EDITOR_VIEW_SCREEN_H

#include "src/base/geometry.h"
#include "src/colour.h"

enum { BOLD = 1, DIM = 2, REVERSE = 4, UNDERLINE = 8 };

/* A colour of 0 is the terminal's own. Where colours are few or refused, attributes remain. */
typedef struct {
    Colour ink, paper;
    int attributes;
} Style;

/* With `piped`, standard input was the level, and keys come from the terminal itself. */
bool screen_open(bool piped, Job *job);

/* Puts the terminal back as it was found; harmless at any time. */
void screen_leave(void);

/* Takes it again, at whatever size it now has, and has all of it drawn anew. */
void screen_resume(void);

/* Columns and rows. It works before the screen is opened, too. */
Point screen_size(void);
int screen_colours(void); /* 0, 8 or 256 */
bool screen_is_ascii(void);

void screen_clear(void);
void screen_blank(Rect area);

/* Each returns the columns that it took. Text is cut to `most` columns. */
int screen_glyph(Point at, Glyph glyph, Style style);
int screen_text(Point at, int most, const char *text, Style style);
int screen_glyph_width(Glyph glyph);
int screen_width_of(const char *text, size_t bytes);

/* Shows the frame, with the terminal's cursor at `caret`, or hidden for NULL. */
void screen_show(const Point *caret);

#endif
