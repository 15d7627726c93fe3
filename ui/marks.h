/* Plays and offenders laid over a map, the same way in a report and in the editor. */
#ifndef UI_MARKS_H
#define UI_MARKS_H

#include "solver/solver.h"

/* What to show. Any part may be missing. */
typedef struct {
    const PointList *flagged;
    const Point *breach;
    Point start;
    const char *play;
    const Route *route;      /* if the play is this route's, so that its legs can be told apart */
    const Footprints *trail; /* of the play, where it is not the route's */
} Marks;

/* What that comes to for one cell. */
typedef struct {
    uint8_t step; /* 0, or one more than the move by which the play last leaves it */
    uint8_t gait; /* of that move */
    uint8_t leg;
    bool flagged, breach, last;
} Mark;

Marks marks_of_flaw(const Report *report, const Flaw *flaw);

/* One for each cell, for the caller to free. */
Mark *marks_lay_out(const Grid *grid, const Marks *marks);

/* Adds a sign beside the tile's glyph, which stays readable. */
void marks_draw_on(const Level *level, Mark mark, bool ascii, Art *art);

#endif
