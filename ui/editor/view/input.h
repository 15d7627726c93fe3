/* What comes from the terminal: keys, the mouse and pasted text. */
#ifndef UI_EDITOR_VIEW_INPUT_H
#define UI_EDITOR_VIEW_INPUT_H

#include "src/base/geometry.h"
#include "src/base/text.h"

typedef enum { MOUSE_PRESS, MOUSE_DRAG, MOUSE_RELEASE, MOUSE_WHEEL } MouseAction;

typedef struct {
    MouseAction action;
    Point at;
    bool right; /* the button, for a press */
    Direction wheel;
} Mouse;

/* The last thing read. Start from a zeroed one and keep it, since a paste may take many reads. */
typedef struct {
    enum { INPUT_KEY, INPUT_MOUSE, INPUT_PASTE } kind;
    Glyph key;
    bool alt; /* the key came straight after an Esc */
    Mouse mouse;
    Text pasted;
    double pasting; /* when an unfinished paste last went on, or 0 */
} Input;

/* For screen.c. */
void input_set_up(void);
void input_ask_for_reports(bool on);

/* False if nothing whole is waiting. */
bool input_read(Input *input);

#endif
