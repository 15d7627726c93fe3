#include "ui/editor/view/input.h"

#include "src/base/job.h"
#include "ui/editor/model/keys.h"

#include <curses.h>
#include <limits.h>
#include <string.h>

enum {
    KEY_MOUSE_REPORT = KEY_MAX + 1000,
    KEY_OLD_MOUSE_REPORT,
    SEQUENCE_WAIT = 25,   /* ms */
    PASTE_MAX = 32 << 20, /* bytes; the rest is dropped */
};

static const char PASTE_END[] = "\033[201~";
static const double PASTE_PATIENCE = 5; /* seconds of silence, after which the end must be lost */

/* The mouse is ours to read: ncurses asks for no drags, and of the reports that arrive together it
 * merges some and drops others. */
void input_ask_for_reports(bool on) {
    if (tigetstr("kmous"))
        fputs(on ? "\033[?1002h\033[?1006h" : "\033[?1006l\033[?1002l", stdout);
    fputs(on ? "\033[?2004h" : "\033[?2004l", stdout);
    fflush(stdout);
}

void input_set_up(void) {
    nodelay(stdscr, true);
    keypad(stdscr, true);
    set_escdelay(SEQUENCE_WAIT);
    define_key(NULL, KEY_MOUSE);
    define_key("\033[<", KEY_MOUSE_REPORT);
    define_key("\033[M", KEY_OLD_MOUSE_REPORT);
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
    static const wint_t CODES[] = {KEY_UP,    KEY_RIGHT,  KEY_DOWN, KEY_LEFT,      KEY_PPAGE,
                                   KEY_NPAGE, KEY_HOME,   KEY_END,  KEY_BACKSPACE, KEY_DC,
                                   KEY_SR,    KEY_SRIGHT, KEY_SF,   KEY_SLEFT};
    static const char *const MODIFIED_ARROWS[] = {"kUP", "kRIT", "kDN", "kLFT"};
    for (int i = 0; i < LENGTH(CODES); i++)
        if (code == CODES[i])
            return (Glyph)(KEYS_NAMED + i);
    const char *name = code > KEY_MAX ? keyname((int)code) : NULL;
    for (int way = 0; name && way < DIRECTIONS; way++)
        if (string_starts(name, MODIFIED_ARROWS[way]))
            return (Glyph)(STRIDE_UP + way);
    return code == KEY_ENTER ? '\n' : code == KEY_BTAB ? '\t' : 0;
}

static Glyph key_of(int kind, wint_t code) {
    return kind == KEY_CODE_YES           ? named_key(code)
           : code == 0x7F || code == '\b' ? ERASE_BACK
           : code == '\r'                 ? '\n'
                                          : code;
}

/* Takes in all of a sequence that ncurses does not know, so that none of it passes for keys. */
static Glyph read_sequence(Input *input, Glyph introduction) {
    char parameters[16] = "";
    int byte = getch();
    if (byte == ERR) {
        input->alt = true;
        return introduction;
    }
    timeout(SEQUENCE_WAIT);
    for (size_t length = 0; byte >= ' ' && byte < '@'; byte = getch())
        if (length + 1 < sizeof parameters)
            parameters[length++] = (char)byte;
    nodelay(stdscr, true);
    if (byte == '~' && string_is(parameters, "200")) {
        text_clear(&input->pasted);
        input->pasting = job_clock();
    }
    static const char ARROWS[] = "ACBD";
    const char *arrow = byte > 0 && byte < CHAR_MAX ? strchr(ARROWS, byte) : NULL;
    return arrow ? (Glyph)((*parameters ? STRIDE_UP : ARROW_UP) + (arrow - ARROWS)) : 0;
}

/* What an Esc begins; 0 if that is no key. */
static Glyph read_escaped(Input *input) {
    wint_t code = 0;
    int kind = get_wch(&code);
    if (kind == ERR)
        return KEY_ESCAPE;
    if (kind == OK && (code == '[' || code == 'O'))
        return read_sequence(input, code);
    Glyph key = key_of(kind, code);
    if (key && key != KEY_ESCAPE) {
        input->alt = true;
        return key;
    }
    if (kind == OK)
        unget_wch((wchar_t)code);
    else
        ungetch((int)code);
    return KEY_ESCAPE;
}

/* Says whether that was the end. */
static bool add_to_paste(Input *input, wint_t code) {
    Text *text = &input->pasted;
    size_t tail = strlen(PASTE_END);
    if (text->length >= PASTE_MAX) {
        memmove(text->data + PASTE_MAX / 2, text->data + text->length - tail, tail);
        text->length = PASTE_MAX / 2 + tail;
    }
    if (code != 0 && !(code == '\n' && input->key == '\r'))
        text_add_glyph(text, code == '\r' ? '\n' : code);
    input->key = code;
    bool ended = text->length >= tail && string_is(text->data + text->length - tail, PASTE_END);
    if (ended)
        text->data[text->length -= tail] = '\0';
    input->pasting = ended ? 0 : job_clock();
    return ended;
}

bool input_read(Input *input) {
    wint_t code = 0;
    for (int kind; (kind = get_wch(&code)) != ERR;) {
        bool read = false;
        input->alt = false;
        if (input->pasting > 0 && job_clock() < input->pasting + PASTE_PATIENCE) {
            input->kind = INPUT_PASTE;
            read = kind == OK && add_to_paste(input, code);
        } else if (kind == KEY_CODE_YES &&
                   (code == KEY_MOUSE_REPORT || code == KEY_OLD_MOUSE_REPORT)) {
            input->kind = INPUT_MOUSE;
            read = read_mouse(code, &input->mouse);
        } else {
            input->kind = INPUT_KEY;
            input->key =
                kind == OK && code == KEY_ESCAPE ? read_escaped(input) : key_of(kind, code);
            read = input->key != 0;
        }
        if (read)
            return true;
    }
    return false;
}
