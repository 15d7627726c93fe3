/* Every key, in one table, which also feeds the help page, the hints and completion. */
#ifndef UI_EDITOR_MODEL_BINDINGS_H
#define UI_EDITOR_MODEL_BINDINGS_H

#include "ui/editor/model/model.h"

/* For hints, these take the place of MODE_MAP or MODE_GALLERY. */
enum { WHILE_SELECTING = MODE_PROMPT << 1, WHILE_VARYING = MODE_PROMPT << 2 };

typedef struct {
    const char *name; /* at the prompt; NULL for one that needs none */
    Glyph keys[3];
    int modes;
    void (*run)(Editor *editor, int argument);
    int argument;
    const char *label; /* its keys as help shows them; NULL where the line above covers it */
    const char *help;
    const char *hint; /* for the bottom line, if it deserves a place there */
    int hinted;       /* the modes in which it does */
} Action;

/* Ends with a NULL `run`. */
extern const Action ACTIONS[];

/* NULL if the key is no command in that mode. */
const Action *action_for(Mode mode, Glyph key);

#endif
