#include "ui/editor/view/screen.h"

#include "ui/editor/view/input.h"

#include <curses.h>
#include <langinfo.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>
#include <wchar.h>

bool screen_open(bool piped, Job *job) {
    if (piped && isatty(STDOUT_FILENO) && !freopen("/dev/tty", "r", stdin))
        return job_fail(job,
                        "the level came from standard input, and there is no terminal for keys");
    if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO))
        return job_fail(
            job,
            "this needs a terminal; for scripts there are `warren generate` and `warren check`");
    if (!newterm(NULL, stdout, stdin))
        return job_fail(job, "unknown type of terminal: set TERM, for instance to xterm-256color");
    if (!tigetstr("cup")) {
        endwin();
        return job_fail(job, "this terminal can't move its cursor, which the editor needs");
    }
    atexit(screen_leave);
    raw();
    noecho();
    const char *refusal = getenv("NO_COLOR");
    if (has_colors() && !(refusal && *refusal) && start_color() == OK)
        use_default_colors();
    input_set_up();
    screen_resume();
    return true;
}

void screen_leave(void) {
    if (!stdscr || isendwin())
        return;
    input_ask_for_reports(false);
    endwin();
}

Point screen_size(void) {
    struct winsize size = {0};
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0 || size.ws_col == 0)
        return (Point){80, 24};
    return (Point){size.ws_col, size.ws_row};
}

void screen_resume(void) {
    Point size = screen_size();
    resize_term(size.y, size.x);
    erase();
    clearok(curscr, true);
    refresh();
    input_ask_for_reports(true);
}

int screen_colours(void) {
    return COLORS == 256 ? 256 : COLORS >= 8 ? 8 : 0;
}

bool screen_is_ascii(void) {
    return !string_is(nl_langinfo(CODESET), "UTF-8");
}

void screen_clear(void) {
    erase();
}

static int terminal_colour(Colour colour) {
    if (!colour)
        return -1;
    if (screen_colours() == 256)
        return colour_to_256(colour);
    return colour & 0x808080 ? colour_to_8(colour) : COLOR_BLACK; /* dark in every channel */
}

static int width_of(Glyph *glyph) {
    if (*glyph >= ' ' && *glyph <= '~')
        return 1;
    int width = *glyph > '~' && screen_is_ascii() ? -1 : wcwidth((wchar_t)*glyph);
    if (width < 1 || glyph_is_control(*glyph))
        *glyph = '?';
    return *glyph == '?' ? 1 : width;
}

int screen_glyph_width(Glyph glyph) {
    return width_of(&glyph);
}

int screen_glyph(Point at, Glyph glyph, Style style) {
    attr_t attributes = (style.attributes & BOLD ? A_BOLD : 0) |
                        (style.attributes & DIM ? A_DIM : 0) |
                        (style.attributes & REVERSE ? A_REVERSE : 0) |
                        (style.attributes & UNDERLINE ? A_UNDERLINE : 0);
    int pair = screen_colours() && (style.ink || style.paper)
                   ? alloc_pair(terminal_colour(style.ink), terminal_colour(style.paper))
                   : 0;
    int width = width_of(&glyph);
    cchar_t cell;
    setcchar(&cell, (const wchar_t[]){(wchar_t)glyph, 0}, attributes, (short)int_max(pair, 0),
             NULL);
    mvadd_wch(at.y, at.x, &cell);
    return width;
}

void screen_blank(Rect area) {
    for (int y = area.first.y; y <= area.last.y; y++)
        mvhline(y, area.first.x, ' ', area.last.x - area.first.x + 1);
}

int screen_text(Point at, int most, const char *text, Style style) {
    int taken = 0;
    for (const char *end = text + strlen(text); text < end;) {
        Glyph glyph = utf8_next(&text, end);
        if (taken + width_of(&glyph) > most)
            break;
        taken += screen_glyph((Point){at.x + taken, at.y}, glyph, style);
    }
    return taken;
}

int screen_width_of(const char *text, size_t bytes) {
    int width = 0;
    for (const char *end = text + bytes; text < end;) {
        Glyph glyph = utf8_next(&text, end);
        width += width_of(&glyph);
    }
    return width;
}

void screen_show(const Point *caret) {
    curs_set(caret != NULL);
    if (caret)
        move(caret->y, caret->x);
    refresh();
}
