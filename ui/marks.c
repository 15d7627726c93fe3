#include "ui/marks.h"

Marks marks_of_flaw(const Report *report, const Flaw *flaw) {
    return (Marks){&flaw->tiles,
                   flaw->has_breach ? &flaw->breach : NULL,
                   report->route.start,
                   flaw->play,
                   NULL,
                   &flaw->trail};
}

Mark *marks_lay_out(const Grid *grid, const Marks *marks) {
    Mark *cells = NEW(Mark, grid_area(grid));
    Footprints trail = footprints_of(marks->route ? &marks->route->trail : marks->trail, grid,
                                     marks->start, marks->play);
    for (int i = 1; i < trail.count; i++) {
        const Footprint *next = &trail.items[i];
        Mark *mark = &cells[grid_cell(grid, next[-1].at)];
        mark->step = (uint8_t)(next->move + 1);
        mark->gait = next->gait;
        mark->leg = (uint8_t)(marks->route ? route_leg_of_step(marks->route, next->step) : 0);
    }
    cells[grid_cell(grid, trail.items[trail.count - 1].at)].last = marks->play != NULL;
    VEC_FREE(&trail);
    for (int i = 0; marks->flagged && i < marks->flagged->count; i++)
        cells[grid_cell(grid, marks->flagged->items[i])].flagged = true;
    if (marks->breach)
        cells[grid_cell(grid, *marks->breach)].breach = true;
    return cells;
}

/* Plain arrows for steps, barred ones for pushes, double ones for rides, and a zigzag for a warp.
 */
static Glyph arrow_of(Mark mark, bool ascii) {
    static const Glyph ARROWS[][MOVE_COUNT] = {
        [GAIT_WALK] = {0x2191, 0x2192, 0x2193, 0x2190, 0x2197, 0x2198, 0x2199, 0x2196},
        [GAIT_PUSH] = {0x21A5, 0x21A6, 0x21A7, 0x21A4},
        [GAIT_RIDE] = {0x21D1, 0x21D2, 0x21D3, 0x21D0, 0x21D7, 0x21D8, 0x21D9, 0x21D6}};
    static const char OTHERS[] = {[GAIT_PUSH] = '+', [GAIT_RIDE] = '~', [GAIT_WARP] = '%'};
    if (ascii)
        return (Glyph)(mark.gait == GAIT_WALK ? "^>v<9317"[mark.step - 1] : OTHERS[mark.gait]);
    return mark.gait == GAIT_WARP ? 0x21AF : ARROWS[mark.gait][mark.step - 1];
}

void marks_draw_on(const Level *level, Mark mark, bool ascii, Art *art) {
    Glyph *sign = &art->glyphs[level_art_rows(level) / 2][(level_art_columns(level) - 1) / 2 + 1];
    if (mark.breach)
        *sign = 'X';
    else if (mark.step && !mark.last)
        *sign = arrow_of(mark, ascii);
    else if (mark.flagged)
        *sign = '!';
    else if (mark.last)
        *sign = '*';
}
