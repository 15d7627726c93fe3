#include "ui/editor/view/screen.h"

#include "ui/editor/model/model.h"

#include <curses.h>
#include <langinfo.h>
#include <limits.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>
#include <wchar.h>

enum { KEY_MOUSE_REPORT = KEY_MAX + 1000, KEY_OLD_MOUSE_REPORT, SEQUENCE_WAIT = 25 /* ms */ };

/* The mouse is ours to read: ncurses asks for no drags, and of the reports that arrive together it
 * merges some and drops others. */
static void report_mouse(bool on) {
    if (!tigetstr("kmous"))
        return;
    fputs(on ? "\033[?1002h\033[?1006h" : "\033[?1006l\033[?1002l", stdout);
    fflush(stdout);
}

static void learn_mouse_reports(void) {
    define_key(NULL, KEY_MOUSE);
    define_key("\033[<", KEY_MOUSE_REPORT);
    define_key("\033[M", KEY_OLD_MOUSE_REPORT);
}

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
    nodelay(stdscr, true);
    keypad(stdscr, true);
    set_escdelay(SEQUENCE_WAIT);
    const char *refusal = getenv("NO_COLOR");
    if (has_colors() && !(refusal && *refusal) && start_color() == OK)
        use_default_colors();
    learn_mouse_reports();
    screen_resume();
    return true;
}

void screen_leave(void) {
    if (!stdscr || isendwin())
        return;
    report_mouse(false);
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
    report_mouse(true);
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
    int width = *glyph > '~' && screen_is_ascii() ? -1 : wcwidth((wchar_t)*glyph);
    if (width < 1 || glyph_is_control(*glyph))
        *glyph = '?';
    return *glyph == '?' ? 1 : width;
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

/* `code` is xterm's: a button in the low two bits, and flags above them. */
static bool decode_mouse(int code, Point from_one, bool released, Mouse *mouse) {
    enum { MIDDLE = 1, RIGHT = 2, NONE = 3, SHIFT = 4, CTRL = 16, MOVED = 32, WHEEL = 64 };
    int button = code & 3;
    *mouse = (Mouse){.at = {from_one.x - 1, from_one.y - 1}, .right = button == RIGHT};
    if (code & WHEEL) {
        bool sideways = button >= 2 || code & (SHIFT | CTRL);
        mouse->action = MOUSE_WHEEL;
        mouse->wheel = button % 2 ? (sideways ? EAST : SOUTH) : (sideways ? WEST : NORTH);
        return !released;
    }
    mouse->action = code & MOVED                 ? MOUSE_DRAG
                    : released || button == NONE ? MOUSE_RELEASE
                                                 : MOUSE_PRESS;
    return button != MIDDLE;
}

/* "CODE;X;YM", or "m" at the end for a release. */
static bool read_mouse_report(Mouse *mouse) {
    int numbers[3] = {0}, byte = ';';
    for (int i = 0; i < LENGTH(numbers) && byte == ';'; i++)
        while ((byte = getch()) >= '0' && byte <= '9')
            numbers[i] = int_min(numbers[i] * 10 + byte - '0', SHRT_MAX);
    return (byte == 'M' || byte == 'm') &&
           decode_mouse(numbers[0], (Point){numbers[1], numbers[2]}, byte == 'm', mouse);
}

/* The same three numbers as one byte each, from terminals that know no better. */
static bool read_old_mouse_report(Mouse *mouse) {
    int code = getch() - ' ', x = getch() - ' ', y = getch() - ' ';
    return code >= 0 && x > 0 && y > 0 && decode_mouse(code, (Point){x, y}, false, mouse);
}

static bool read_mouse(wint_t introduction, Mouse *mouse) {
    timeout(SEQUENCE_WAIT);
    bool read =
        introduction == KEY_MOUSE_REPORT ? read_mouse_report(mouse) : read_old_mouse_report(mouse);
    nodelay(stdscr, true);
    return read;
}

static Glyph named_key(wint_t code) {
    static const wint_t CODES[] = {KEY_UP,    KEY_RIGHT, KEY_DOWN, KEY_LEFT,      KEY_PPAGE,
                                   KEY_NPAGE, KEY_HOME,  KEY_END,  KEY_BACKSPACE, KEY_DC};
    for (int i = 0; i < LENGTH(CODES); i++)
        if (code == CODES[i])
            return (Glyph)(KEYS_NAMED + i);
    return code == KEY_ENTER ? '\n' : code == KEY_BTAB ? '\t' : 0;
}

bool screen_read(Input *input) {
    wint_t code = 0;
    for (int kind; (kind = get_wch(&code)) != ERR;) {
        *input = (Input){.is_mouse = kind == KEY_CODE_YES &&
                                     (code == KEY_MOUSE_REPORT || code == KEY_OLD_MOUSE_REPORT)};
        input->key = kind == KEY_CODE_YES           ? named_key(code)
                     : code == 0x7F || code == '\b' ? ERASE_BACK
                     : code == '\r'                 ? '\n'
                                                    : code;
        if (input->is_mouse ? read_mouse(code, &input->mouse) : input->key != 0)
            return true;
    }
    return false;
}
