#include "ui/editor/prompt.h"

#include <stdio.h>
#include <string.h>

#include <readline/history.h>
#include <readline/readline.h>

enum { HISTORY_LINES = 500 };

/* Readline's callbacks take no context. */
static struct {
    Editor *editor;
    bool ready, open;
    Text keys; /* bytes that readline has yet to take */
    size_t taken;
    StringList words;
    int offered;
    char *entered;
} prompt;

static int has_byte(void) {
    return prompt.taken < prompt.keys.length;
}

static int next_byte(FILE *unused) {
    (void)unused;
    return has_byte() ? (unsigned char)prompt.keys.data[prompt.taken++] : CONTROL('G');
}

static void do_nothing(void) {
}

static char *next_match(const char *start, int index) {
    prompt.offered = index ? prompt.offered : 0;
    while (prompt.offered < prompt.words.count)
        if (string_starts(prompt.words.items[prompt.offered++], start))
            return mem_string(prompt.words.items[prompt.offered - 1]);
    return NULL;
}

static char **complete(const char *start, int from, int to) {
    (void)to;
    char *before = string_printf("%.*s", from, rl_line_buffer);
    strings_free(&prompt.words);
    rl_attempted_completion_over = command_complete(prompt.editor, before, &prompt.words);
    free(before);
    return rl_attempted_completion_over ? rl_completion_matches(start, next_match) : NULL;
}

static void show_matches(char **matches, int count, int longest) {
    (void)longest;
    editor_say(prompt.editor, "%s", matches[1]);
    for (int i = 2; i <= count; i++)
        text_printf(&prompt.editor->message, "  %s", matches[i]);
}

static void set_up(void) {
    rl_readline_name = "warren";
    rl_catch_signals = rl_catch_sigwinch = rl_change_environment = 0;
    rl_prep_term_function = NULL;
    rl_deprep_term_function = NULL;
    rl_outstream = fopen("/dev/null", "we");
    rl_getc_function = next_byte;
    rl_input_available_hook = has_byte;
    rl_redisplay_function = do_nothing;
    rl_attempted_completion_function = complete;
    rl_completion_display_matches_hook = show_matches;
    rl_completer_word_break_characters = " ";
    rl_initialize();
    rl_variable_bind("editing-mode", "emacs"); /* Esc leaves the prompt, so vi mode can't work */
    rl_variable_bind("show-all-if-ambiguous", "on");
    char *path = state_path("history");
    if (path)
        read_history(path);
    free(path);
    stifle_history(HISTORY_LINES);
    prompt.ready = true;
}

static void on_line(char *line) {
    prompt.entered = line ? line : mem_string("");
    rl_callback_handler_remove();
}

void prompt_follow(Editor *editor) {
    if (editor->mode != MODE_PROMPT || prompt.open)
        return;
    if (!prompt.ready)
        set_up();
    prompt.editor = editor;
    prompt.open = true;
    rl_callback_handler_install("", on_line);
    using_history();
    rl_insert_text(editor->subject);
}

static void remember(const char *line) {
    const HIST_ENTRY *last = history_get(history_base + history_length - 1);
    char *path = state_path("history");
    if (*line && !(last && string_is(last->line, line)))
        add_history(line);
    if (path)
        write_history(path);
    free(path);
}

static bool is_searching(void) {
    return RL_ISSTATE(RL_STATE_ISEARCH | RL_STATE_NSEARCH);
}

/* As a terminal would send it to readline. Named keys become the keys of Emacs that do the same. */
static void add_key(Glyph key, bool alt, Text *bytes) {
    static const char *const NAMED[] = {"\020", "\006", "\016", "\002", "\020",  "\016", "\001",
                                        "\005", "\177", "\004", "\020", "\033f", "\016", "\033b"};
    if (alt && (key == ARROW_LEFT || key == ARROW_RIGHT))
        key += STRIDE_UP - ARROW_UP;
    else if (alt)
        text_add_char(bytes, KEY_ESCAPE);
    if (key >= KEYS_NAMED)
        text_add(bytes, alt && key == ERASE_HERE ? "d" : NAMED[key - KEYS_NAMED]);
    else
        text_add_glyph(bytes, key);
}

static void feed(Glyph key, bool alt) {
    text_clear(&prompt.keys);
    add_key(key, alt, &prompt.keys);
    for (prompt.taken = 0; has_byte() && !prompt.entered;)
        rl_callback_read_char();
}

static void cancel(void) {
    if (is_searching())
        feed(CONTROL('G'), false);
    rl_callback_sigcleanup();
    rl_free_undo_list();
    rl_callback_handler_remove();
    prompt.open = false;
    prompt.editor->mode = prompt.editor->mode_before;
}

void prompt_key(Glyph key, bool alt) {
    bool empty = rl_end == 0 && !alt && !is_searching();
    text_clear(&prompt.editor->message);
    if (key == KEY_ESCAPE && is_searching()) {
        feed(RL_ISSTATE(RL_STATE_ISEARCH) ? '\n' : CONTROL('G'), false); /* ends the search alone */
    } else if (key == KEY_ESCAPE || key == CONTROL('C') || (key == ERASE_BACK && empty)) {
        cancel();
    } else if (!(empty && (key == ERASE_HERE || key == CONTROL('D')))) {
        feed(key == '\n' && !alt ? '\r' : key, alt);
    }
    if (!prompt.entered)
        return;
    char *line = prompt.entered;
    prompt.entered = NULL;
    prompt.open = false;
    remember(line);
    command_run(prompt.editor, line);
    free(line);
}

/* Line breaks become spaces, so that a paste never enters the line. */
void prompt_paste(const char *text) {
    enum { PASTED_MAX = 1 << 17 };
    Text line = {0};
    for (const char *end = text + strlen(text); text < end && line.length < PASTED_MAX;) {
        Glyph glyph = utf8_next(&text, end);
        if (!glyph_is_control(glyph) || text < end)
            text_add_glyph(&line, glyph_is_control(glyph) ? ' ' : glyph);
    }
    if (is_searching())
        prompt_key(KEY_ESCAPE, false);
    rl_insert_text(text_string(&line));
    text_free(&line);
}

PromptLine prompt_line(void) {
    if (!prompt.open)
        return (PromptLine){"", "", 0};
    return (PromptLine){rl_display_prompt ? rl_display_prompt : "", rl_line_buffer,
                        int_clamp(rl_point, 0, rl_end)};
}

void prompt_close(void) {
    if (prompt.open)
        cancel();
    text_free(&prompt.keys);
    strings_free(&prompt.words);
}
