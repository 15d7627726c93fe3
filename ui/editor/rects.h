/* Rectangles, of tiles or of a screen's cells. One whose corners are crossed is empty. */
#ifndef UI_EDITOR_RECTS_H
#define UI_EDITOR_RECTS_H

#include "src/base/geometry.h"

#define NO_RECT ((Rect){{0, 0}, {-1, -1}})

static inline Rect rect_sized(Point first, int width, int height) {
    return (Rect){first, {first.x + width - 1, first.y + height - 1}};
}

static inline Rect rect_grown(Rect rect, int by) {
    return (Rect){{rect.first.x - by, rect.first.y - by}, {rect.last.x + by, rect.last.y + by}};
}

static inline Rect rect_including(Rect rect, Point at) {
    if (rect_width(rect) <= 0)
        return (Rect){at, at};
    return (Rect){{int_min(rect.first.x, at.x), int_min(rect.first.y, at.y)},
                  {int_max(rect.last.x, at.x), int_max(rect.last.y, at.y)}};
}

#endif
