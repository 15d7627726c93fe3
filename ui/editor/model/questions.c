/* Questions, which take one key for an answer. The message holds their words. */
#include "ui/editor/model/model.h"

#include <ctype.h>
#include <string.h>

/* Besides Esc. */
static const char *const ANSWERS[] = {
    [ASK_QUIT] = "yns",   [ASK_OVERWRITE] = "yn", [ASK_OPEN] = "yn",     [ASK_LEVEL] = "yns",
    [ASK_RECOVER] = "yn", [ASK_REDRAW] = "yn",    [ASK_PATTERN] = "cfln"};

static void use_pattern(Editor *editor, int answer) {
    char *line = string_printf(answer == 'c'   ? "rule contains %s 1.."
                               : answer == 'f' ? "rule forbid %s"
                                               : "rule like %s",
                               editor->subject);
    command_run(editor, line);
    if (!editor->message.length)
        editor_say(editor, "added `%s`; g fills the map anew", line);
    free(line);
}

static void agree(Editor *editor) {
    if (editor->question == ASK_OVERWRITE) {
        file_save(editor, editor->subject, true);
    } else if (editor->question == ASK_OPEN) {
        file_open(editor, editor->subject, true);
    } else if (editor->question == ASK_LEVEL) {
        file_go_to_level(editor, editor->next_level, true);
    } else if (editor->question == ASK_QUIT) {
        editor_quit(editor, true);
    } else if (editor->question == ASK_REDRAW) {
        editor->postponed.announces = true;
        solve_wish(editor, editor->postponed);
        editor->document.hand_made = false;
    }
}

void editor_answer(Editor *editor, Glyph key) {
    int answer = key == KEY_ESCAPE || key == CONTROL('C') ? 0 : key < 128 ? tolower((int)key) : '?';
    if (answer && !strchr(ANSWERS[editor->question], answer))
        return;
    editor->mode = editor->mode_before;
    text_clear(&editor->message);
    if (answer == 's')
        editor->after_save = editor->question == ASK_QUIT ? THEN_QUIT : THEN_LEAVE_LEVEL;
    else if (answer != 'y')
        editor->after_save = THEN_STAY;
    if (answer && editor->question == ASK_RECOVER)
        recovery_answer(editor, answer == 'y');
    else if (answer == 's')
        file_save(editor, NULL, false);
    else if (answer == 'y')
        agree(editor);
    else if (answer && answer != 'n')
        use_pattern(editor, answer);
}
