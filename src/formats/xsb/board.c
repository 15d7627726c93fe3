#include "src/formats/xsb/board.h"

#include <string.h>

enum { TAB_STOP = 8 };

typedef struct {
    const char *at, *end;
    Text *out; /* rows, each ended by | */
    size_t row_start;
    int rows, width;
    bool encoded;
    Job *job;
} Expansion;

static bool add_square(Expansion *expansion, char square) {
    Text *out = expansion->out;
    do
        text_add_char(out, (char)(square == '\t' ? ' ' : square));
    while (square == '\t' && (out->length - expansion->row_start) % TAB_STOP);
    if (square == '|') {
        expansion->row_start = out->length;
        expansion->rows++;
    }
    expansion->width = int_max(expansion->width, (int)(out->length - expansion->row_start));
    return level_check_size(int_max(expansion->width, 1), int_max(expansion->rows, 1),
                            expansion->job);
}

static int take_count(Expansion *expansion) {
    int count = 0;
    const char *first = expansion->at;
    for (; expansion->at < expansion->end && *expansion->at >= '0' && *expansion->at <= '9';
         expansion->at++)
        count = int_min(10 * count + *expansion->at - '0', LIMIT_SIDE + 1);
    expansion->encoded |= expansion->at > first;
    return expansion->at > first ? count : 1;
}

/* Expands "3#2(-$)" up to the end of the line, or of the group that it is in. */
static bool expand(Expansion *expansion, int depth) {
    Job *job = expansion->job;
    if (depth > LIMIT_NESTING)
        return job_fail(job, "brackets nest deeper than the limit of %d", LIMIT_NESTING);
    const char *first = expansion->at;
    while (expansion->at < expansion->end && *expansion->at != ')') {
        int count = take_count(expansion);
        const char *item = expansion->at;
        if (count == 0 || item == expansion->end || *item == ')')
            return job_fail(job, "a run length has to be 1 or more, and stand before a square");
        if (!strchr("#@+$*.-_ \tpPbB?(|", *item))
            return job_fail(job, "unknown glyph '%c' in a Sokoban board, which is made of #@+$*.-_",
                            *item > ' ' && *item <= '~' ? *item : '?');
        expansion->encoded |= *item == '(' || *item == '|';
        for (; count > 0; count--) {
            expansion->at = item + 1;
            if (!(*item == '(' ? expand(expansion, depth + 1) : add_square(expansion, *item)))
                return false;
        }
    }
    if ((expansion->at < expansion->end) != (depth > 0) || expansion->at == first)
        return job_fail(job, "a bracket is empty, or has no partner");
    expansion->at++;
    return true;
}

static bool expand_line(Expansion *expansion, const CollectionLine *line) {
    expansion->at = line->text;
    expansion->end = line->text + line->length;
    while (expansion->end[-1] == ' ' || expansion->end[-1] == '\t')
        expansion->end--;
    return expand(expansion, 0) &&
           (expansion->row_start == expansion->out->length || add_square(expansion, '|'));
}

static void lay_out(const Expansion *expansion, SpeltBoard *board) {
    const char *rows = text_string(expansion->out);
    board->indent = expansion->width - 1;
    for (const char *row = rows; *row; row = strchr(row, '|') + 1)
        board->indent = int_min(board->indent, (int)strspn(row, " "));
    board->spelt = grid_new(expansion->width - board->indent, expansion->rows, PAST_THE_ROW);
    for (int y = 0; *rows; y++, rows = strchr(rows, '|') + 1)
        memcpy(board->spelt.cells + y * board->spelt.width, rows + board->indent,
               strcspn(rows + board->indent, "|"));
}

bool spelt_board_read(const Collection *collection, const Entry *entry, SpeltBoard *board,
                      Job *job) {
    Text rows = {0};
    Expansion expansion = {.out = &rows, .job = job};
    *board = (SpeltBoard){0};
    bool read = true;
    for (int index = entry->board; read && index < entry->notes; index++) {
        const CollectionLine *line = &collection->lines.items[index];
        read = expand_line(&expansion, line);
        if (!read)
            job_locate(job, NULL, index + 1, (int)(expansion.at - line->text) + 1);
        while (board->lines.count < expansion.rows)
            VEC_PUSH(&board->lines, index);
    }
    board->encoded = expansion.encoded;
    if (read)
        lay_out(&expansion, board);
    else
        spelt_board_free(board);
    text_free(&rows);
    return read;
}

void spelt_board_free(SpeltBoard *board) {
    grid_free(&board->spelt);
    VEC_FREE(&board->lines);
}

char board_meaning(int spelt) {
    static const char OTHERS[] = {'p', 'P', 'b', 'B', ' ', '_', PAST_THE_ROW, '\0'};
    const char *other = strchr(OTHERS, spelt);
    return (char)(other ? "@+$*----"[other - OTHERS] : spelt);
}

/* Marks what can be got to from the cells in `stack`, over cells that hold none of `stops`. */
static void flood(const Grid *board, IntList *stack, const char *stops, bool *marks) {
    while (stack->count) {
        int cell = stack->items[--stack->count];
        for (Direction way = NORTH; way < DIRECTIONS; way++) {
            int next = grid_neighbour(board, cell, way);
            if (next >= 0 && !marks[next] && !strchr(stops, board->cells[next])) {
                marks[next] = true;
                VEC_PUSH(stack, next);
            }
        }
    }
}

static bool is_at_brink(const Grid *board, int cell) {
    for (Direction way = NORTH; way < DIRECTIONS; way++) {
        int next = grid_neighbour(board, cell, way);
        if (next < 0 || board->cells[next] == PAST_THE_ROW)
            return true;
    }
    return false;
}

int board_interpret(Grid *board) {
    int area = grid_area(board), leak = -1;
    bool *inside = NEW(bool, area), *outside = NEW(bool, area);
    IntList stack = {0};
    for (int cell = 0; cell < area; cell++)
        if ((inside[cell] = strchr("@+pP", board->cells[cell])))
            VEC_PUSH(&stack, cell);
    flood(board, &stack, (char[]){'#', '?', PAST_THE_ROW, '\0'}, inside);
    for (int cell = 0; cell < area; cell++) {
        bool brink = board->cells[cell] == PAST_THE_ROW || is_at_brink(board, cell);
        if (leak < 0 && inside[cell] && brink && board_meaning(board->cells[cell]) != '*')
            leak = cell;
        if ((outside[cell] = brink && !inside[cell] && board_meaning(board->cells[cell]) == '-'))
            VEC_PUSH(&stack, cell);
    }
    flood(board, &stack, "#?@+$*.pPbB", outside);
    for (int cell = 0; cell < area; cell++) {
        bool walled = outside[cell] && !inside[cell];
        board->cells[cell] = (TileId)(walled ? '#' : board_meaning(board->cells[cell]));
    }
    VEC_FREE(&stack);
    free(inside);
    free(outside);
    return leak;
}
