/* A key is a Glyph, or one of these. */
#ifndef UI_EDITOR_MODEL_KEYS_H
#define UI_EDITOR_MODEL_KEYS_H

enum {
    KEY_ESCAPE = 27,
    KEYS_NAMED = 0x110000,
    ARROW_UP = KEYS_NAMED, /* in the order of Direction */
    ARROW_RIGHT,
    ARROW_DOWN,
    ARROW_LEFT,
    PAGE_UP,
    PAGE_DOWN,
    ROW_START,
    ROW_END,
    ERASE_BACK,
    ERASE_HERE,
    STRIDE_UP, /* the arrows with Shift, Ctrl or Alt */
    STRIDE_RIGHT,
    STRIDE_DOWN,
    STRIDE_LEFT,
};

#define CONTROL(letter) ((letter)&0x1F)

#endif
