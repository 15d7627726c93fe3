#include "src/formats/xsb/collection.h"

#include "src/base/geometry.h"

#include <string.h>
#include <strings.h>

enum { LINES_MAX = 4 << 20, HEADING_LINES = 3 };

static const char BOARD_TEXT[] = "#@+$*.-_ \tpPbB?0123456789()|", PLAYERS[] = "@+pP";

static bool has_any(const CollectionLine *line, const char *glyphs) {
    for (; *glyphs; glyphs++)
        if (memchr(line->text, *glyphs, (size_t)line->length))
            return true;
    return false;
}

static CollectionLine trimmed(CollectionLine line, const char *padding) {
    for (; line.length > 0 && strchr(padding, line.text[0]); line.length--)
        line.text++;
    while (line.length > 0 && strchr(padding, line.text[line.length - 1]))
        line.length--;
    return line;
}

static LineKind kind_of(CollectionLine line) {
    line = trimmed(line, " \t");
    if (line.length == 0)
        return LINE_BLANK;
    bool spelt = (int)strspn(line.text, BOARD_TEXT) >= line.length &&
                 !strchr("0123456789", line.text[line.length - 1]);
    if (spelt)
        return has_any(&line, "#*") ? LINE_ROW : LINE_DOUBTFUL;
    return line.text[strspn(line.text, "-_")] == '#' ? LINE_DOUBTFUL : LINE_TEXT;
}

/* What follows "KEY:" in a line, which may be a comment; its text is NULL for another line. */
static CollectionLine value_of(CollectionLine line, const char *key) {
    int length = (int)strlen(key);
    line = trimmed(line, " \t;");
    if (line.length <= length || strncasecmp(line.text, key, (size_t)length) != 0 ||
        line.text[length] != ':')
        return (CollectionLine){0};
    return trimmed((CollectionLine){line.text + length + 1, line.length - length - 1, LINE_TEXT},
                   " \t");
}

static bool split_lines(Collection *collection, const char *at, Job *job) {
    int comment = -1; /* the last "Comment:" line; up to a "Comment-End:" nothing is a board */
    for (at += string_starts(at, "\xEF\xBB\xBF") ? 3 : 0; *at;) {
        if (collection->lines.count == LINES_MAX)
            return job_fail(job, "more than the limit of %d lines", LINES_MAX);
        CollectionLine line = {at, (int)strcspn(at, "\r\n\x1A"), LINE_TEXT};
        at += line.length;
        at += string_starts(at, "\r\r\n") ? 3 : string_starts(at, "\r\n") ? 2 : *at != '\0';
        line.kind = kind_of(line);
        if (value_of(line, "Comment").text)
            comment = collection->lines.count;
        if (value_of(line, "Comment-End").text || value_of(line, "Comment_End").text) {
            for (int i = comment; i >= 0 && i < collection->lines.count; i++)
                collection->lines.items[i].kind = LINE_TEXT;
            comment = -1;
        }
        VEC_PUSH(&collection->lines, line);
    }
    return true;
}

static LineKind kind_at(const Collection *collection, int index) {
    return index >= 0 && index < collection->lines.count ? collection->lines.items[index].kind
                                                         : LINE_BLANK;
}

static int skip_kind(const Collection *collection, int index, LineKind kind) {
    while (index < collection->lines.count && kind_at(collection, index) == kind)
        index++;
    return index;
}

static bool rows_have(const Collection *collection, int first, int end, const char *glyphs) {
    for (int i = first; i < end; i++)
        if (kind_at(collection, i) == LINE_ROW && has_any(&collection->lines.items[i], glyphs))
            return true;
    return false;
}

/* Doubtful lines join two runs of rows, unless each has a player of its own. */
static int end_of_board(const Collection *collection, int first) {
    int end = skip_kind(collection, first, LINE_ROW);
    for (bool manned = rows_have(collection, first, end, PLAYERS);;) {
        int next = skip_kind(collection, end, LINE_DOUBTFUL);
        int next_end = skip_kind(collection, next, LINE_ROW);
        bool next_manned = rows_have(collection, next, next_end, PLAYERS);
        if (next_end == next || (manned && next_manned))
            return end;
        manned |= next_manned;
        end = next_end;
    }
}

/* "Author: ..." and the like, or a play: these come after the board that they speak of. */
static bool is_note(CollectionLine line) {
    line = trimmed(line, " \t");
    int word = (int)strcspn(line.text, " :;\r\n");
    return (word > 0 && line.text[word] == ':') ||
           (has_any(&line, "lurdLURD") &&
            (int)strspn(line.text, "lurdLURD0123456789() ") >= line.length);
}

/* Where the heading of a board begins: at the paragraph above it, unless that is a note on the
 * board before, which ends at `after`. */
static int heading_of(const Collection *collection, int after, int board) {
    int end = board;
    while (end > after && kind_at(collection, end - 1) == LINE_BLANK)
        end--;
    int first = end;
    while (first > after && kind_at(collection, first - 1) != LINE_BLANK)
        first--;
    bool touches_this = end == board, touches_last = first == after && after > 0;
    if (touches_this && !touches_last)
        return first;
    if (touches_last && !touches_this)
        return board;
    int start = end;
    while (start > first && !is_note(collection->lines.items[start - 1]))
        start--;
    return start == first || (touches_this && start < end) ? start : board;
}

bool collection_scan(Collection *collection, const char *text, Job *job) {
    *collection = (Collection){0};
    if (!split_lines(collection, text, job))
        return false;
    for (int board = 0, end; board < collection->lines.count; board = end) {
        bool row = kind_at(collection, board) == LINE_ROW;
        end = row ? end_of_board(collection, board) : board + 1;
        if (!row || !rows_have(collection, board, end, "#") ||
            !rows_have(collection, board, end, end - board > 1 ? "@+pP$b." : PLAYERS))
            continue; /* an ornament */
        Entry entry = {0, board, end, collection->lines.count};
        if (collection->entries.count) {
            Entry *last = &collection->entries.items[collection->entries.count - 1];
            last->end = entry.first = heading_of(collection, last->notes, board);
        }
        VEC_PUSH(&collection->entries, entry);
    }
    return true;
}

void collection_free(Collection *collection) {
    VEC_FREE(&collection->lines);
    VEC_FREE(&collection->entries);
}

static CollectionLine find_value(const Collection *collection, int first, int end,
                                 const char *key) {
    for (int i = first; i < end; i++) {
        CollectionLine value = value_of(collection->lines.items[i], key);
        if (value.length)
            return value;
    }
    return (CollectionLine){0};
}

/* A heading is a title if it is short; of the file's own long one, only a line on the board. */
static CollectionLine title_above(const Collection *collection, const Entry *entry) {
    int first = entry->first ? entry->first : heading_of(collection, 0, entry->board), end = first;
    while (end < entry->board && kind_at(collection, end) != LINE_BLANK)
        end++;
    CollectionLine named = find_value(collection, first, end, "Title");
    if (named.length || first == end || (end - first > HEADING_LINES && end < entry->board))
        return named;
    CollectionLine line = collection->lines.items[end - first > HEADING_LINES ? end - 1 : first];
    return is_note(line) ? named : trimmed(line, " \t;");
}

char *collection_title(const Collection *collection, const Entry *entry) {
    CollectionLine title = find_value(collection, entry->notes, entry->end, "Title");
    if (!title.length)
        title = title_above(collection, entry);
    if (!title.length && entry->notes < entry->end &&
        collection->lines.items[entry->notes].text[0] == ';')
        title = trimmed(collection->lines.items[entry->notes], " \t;");
    return title.length ? string_printf("%.*s", int_min(title.length, 200), title.text) : NULL;
}
