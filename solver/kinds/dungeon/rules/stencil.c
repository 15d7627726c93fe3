#include "solver/kinds/dungeon/rules/stencil.h"

static bool same_cells(const StencilCell *a, const StencilCell *b, int size) {
    for (int i = 0; i < size; i++)
        if (a[i].tile != b[i].tile || !point_equal(a[i].offset, b[i].offset))
            return false;
    return true;
}

static void add_form(Stencil *stencil, const Grid *form) {
    StencilCell *cells = stencil->cells + stencil->shape_count * stencil->size;
    Point anchor = {0};
    for (int cell = 0, count = 0; cell < grid_area(form); cell++) {
        if (form->cells[cell] == TILE_FREE)
            continue;
        Point at = grid_point(form, cell);
        anchor = count ? anchor : at;
        cells[count++] = (StencilCell){{at.x - anchor.x, at.y - anchor.y}, form->cells[cell]};
    }
    Shape *shape = stencil->shapes;
    while (shape < stencil->shapes + stencil->shape_count &&
           !same_cells(shape->cells, cells, stencil->size))
        shape++;
    if (!shape->cells) {
        shape->cells = cells;
        stencil->shape_count++;
    }
    Rect frame = {{-anchor.x, -anchor.y},
                  {form->width - 1 - anchor.x, form->height - 1 - anchor.y}};
    shape->frames[shape->frame_count++] = frame;
    Rect *reach = &stencil->reach;
    *reach =
        (Rect){{int_min(reach->first.x, frame.first.x), int_min(reach->first.y, frame.first.y)},
               {int_max(reach->last.x, frame.last.x), int_max(reach->last.y, frame.last.y)}};
}

Stencil *stencil_of(const Level *level, const Rule *rule) {
    Grid pattern = rule_pattern(rule, level);
    Turnings turnings = pattern.cells ? turnings_of(&pattern) : (Turnings){0};
    int size = pattern.cells ? grid_area(&pattern) - grid_count(&pattern, TILE_FREE) : 0;
    Stencil *stencil =
        mem_zeroed(1, sizeof *stencil + sizeof(StencilCell) * (size_t)(turnings.count * size));
    stencil->size = size;
    stencil->tiles = mask_of_grid(&pattern);
    for (int form = 0; form < turnings.count; form++)
        add_form(stencil, &turnings.forms[form]);
    turnings_free(&turnings);
    grid_free(&pattern);
    return stencil;
}

/* A shape with no cells covers the same tiles, none, wherever it lies: it has one place. */
bool stencil_fits(const Stencil *stencil, const Shape *shape, const Grid *map, Point anchor,
                  Rect *frame) {
    for (int i = 0; i < shape->frame_count && (stencil->size || anchor.x + anchor.y == 0); i++) {
        Rect own = shape->frames[i];
        *frame = (Rect){{anchor.x + own.first.x, anchor.y + own.first.y},
                        {anchor.x + own.last.x, anchor.y + own.last.y}};
        if (grid_contains(map, frame->first) && grid_contains(map, frame->last))
            return true;
    }
    return false;
}

int stencil_mismatch(const Stencil *stencil, const Shape *shape, const Grid *map, Point anchor,
                     int enough) {
    int count = 0;
    for (int i = 0; i < stencil->size && count < enough; i++)
        count += grid_get(map, stencil_point(shape, i, anchor)) != shape->cells[i].tile;
    return count;
}
