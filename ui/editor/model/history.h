/* One undo history for every kind of change. "Modified" follows from it. */
#ifndef UI_EDITOR_MODEL_HISTORY_H
#define UI_EDITOR_MODEL_HISTORY_H

#include "src/level.h"

typedef struct {
    int cell;
    TileId pin, tile;
} CellState;

/* The level on the other side of a change. Unless the size changed, it has no grids, and `cells`
 * says where they differ. Undoing and redoing are the same exchange. */
typedef struct {
    Level level;
    VEC(CellState) cells;
} Step;

typedef struct {
    Level present;
    VEC(Step) steps;
    int done;  /* the steps before this are in effect */
    int saved; /* what `done` was at the last save; -1 if that state is gone */
} History;

History history_new(const Level *level);
void history_free(History *history);

/* Records the level if it differs from the present one, and says whether it did. With `amend`, the
 * change becomes part of the last step. */
bool history_commit(History *history, const Level *level, bool amend);

/* Goes one step back (-1) or on (1), and sets `level`. False if there is none. */
bool history_travel(History *history, int direction, Level *level);

static inline bool history_is_modified(const History *history) {
    return history->done != history->saved;
}

#endif
