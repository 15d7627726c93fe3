#include "ui/marks.h"

Marks marks_of_flaw(const Report *report, const Flaw *flaw) {
    return (Marks){&flaw->tiles, flaw->has_breach ? &flaw->breach : NULL, report->route.start,
                   flaw->play, NULL};
}

Mark *marks_lay_out(const Grid *grid, const Marks *marks) {
    Mark *cells = NEW(Mark, grid_area(grid));
    Point at = marks->start;
    for (int step = 0; marks->play && marks->play[step]; step++) {
        Direction way = direction_of_letter(marks->play[step]);
        Mark *mark = &cells[grid_cell(grid, at)];
        mark->step = (uint8_t)(way + 1);
        mark->leg = (uint8_t)(marks->route ? route_leg_of_step(marks->route, step) : 0);
        at = grid_step_around(grid, at, way);
    }
    cells[grid_cell(grid, at)].last = marks->play != NULL;
    for (int i = 0; marks->flagged && i < marks->flagged->count; i++)
        cells[grid_cell(grid, marks->flagged->items[i])].flagged = true;
    if (marks->breach)
        cells[grid_cell(grid, *marks->breach)].breach = true;
    return cells;
}

void marks_draw_on(const Level *level, Mark mark, bool ascii, Art *art) {
    static const Glyph ARROWS[2][DIRECTIONS] = {{0x2191, 0x2192, 0x2193, 0x2190},
                                                {'^', '>', 'v', '<'}};
    Glyph *sign = &art->glyphs[level_art_rows(level) / 2][(level_art_columns(level) - 1) / 2 + 1];
    if (mark.breach)
        *sign = 'X';
    else if (mark.step && !mark.last)
        *sign = ARROWS[ascii][mark.step - 1];
    else if (mark.flagged)
        *sign = '!';
    else if (mark.last)
        *sign = '*';
}
