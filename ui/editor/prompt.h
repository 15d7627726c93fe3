/* The `:` line, edited by readline, which is given keys and never the terminal. */
#ifndef UI_EDITOR_PROMPT_H
#define UI_EDITOR_PROMPT_H

#include "ui/editor/view/view.h"

/* Begins a line if the editor has asked for one, and none is open. */
void prompt_follow(Editor *editor);
void prompt_key(Glyph key, bool alt);
void prompt_paste(const char *text);
PromptLine prompt_line(void);
void prompt_close(void);

#endif
