/* The `:` line, edited by readline, which is given keys and never the terminal. */
#ifndef UI_EDITOR_PROMPT_H
#define UI_EDITOR_PROMPT_H

#include "ui/editor/model/model.h"

/* Begins a line if the editor has asked for one, and none is open. */
void prompt_follow(Editor *editor);
void prompt_key(Glyph key);

/* The line so far, and how many of its bytes are before the caret. */
const char *prompt_line(int *caret);
void prompt_close(void);

#endif
