/* Signals, turned into bytes on a pipe that the editor's loop can wait on. */
#ifndef UI_EDITOR_SIGNALS_H
#define UI_EDITOR_SIGNALS_H

/* Returns the descriptor to wait on. On a crash, `last_words` is called before the program dies. */
int signals_catch(void (*last_words)(void));

/* The next signal that has come, or 0. */
int signals_next(void);

/* Stops the program as Ctrl-Z does, and returns when it is continued. */
void signals_suspend(void);

#endif
