/* The mission: what the player has to do, in an order in which it can be done. It follows from the
 * rules and the tiles' properties, and says nothing yet of where anything is, unless it is there.
 *
 * Takes for granted: the walls around what is already placed are drawn.
 * Leaves true: the start is the first stage; whatever opens a gate comes before it; and the stages
 * keep every `before` and `order` that a gate can enforce. */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_PLAN_MISSION_H
#define SOLVER_KINDS_DUNGEON_SKETCH_PLAN_MISSION_H

#include "solver/kinds/dungeon/sketch/canvas/canvas.h"

#include <assert.h>

enum { STAGES_MAX = 64 };

/* A bit for each stage. */
typedef uint64_t StageMask;

/* A gate stands in a corridor, with a part of the dungeon behind it. Any other stage is a visit to
 * a room. */
typedef struct {
    TileId tile;
    int spot;          /* NOWHERE if it is still to be placed */
    const Rule *rule;  /* the `count` rule that it is placed for, if any */
    int opens;         /* the first stage that wants what it gives, or 0 */
    bool fungible;     /* what it gives could be spent on another gate than that */
    int returns_to;    /* the gate that it is a second visit to, with what that accepts; or 0 */
    bool with_last;    /* it shares a room with the stage before */
    StageMask openers; /* what it wants comes from these */
    StageMask after;   /* no play may get here without passing these gates */
    StageMask within;  /* it lies behind these gates, since there is no coming back through them */
} Stage;

typedef struct {
    Stage stages[STAGES_MAX];
    int count;
    StageMask gates, unplaced;
    StageMask before_rewards; /* the gates that all rewards have to lie behind */
    StageMask ends;           /* the goals and the exit: a win takes these, and what they take */
} Mission;

void mission_compose(Canvas *canvas, Mission *mission);

/* The gates that a play must have passed before it may meet such a tile. */
StageMask mission_gates_before(const Mission *mission, const Canvas *canvas, TileId tile);

/* The fewest steps that the rules on legs want between two stages, the earlier first. */
int mission_least_walk(const Mission *mission, const Canvas *canvas, int first, int second);

/* Whether the tile at a spot divides the map as a gate does. */
bool is_barrier(const Canvas *canvas, int spot);

/* The spot of a tile that is both a hall's and a gate, or NOWHERE. */
static inline int find_gatehouse(const Canvas *canvas) {
    TileMask tiles = canvas->brief.halls & canvas->brief.gates & ~canvas->brief.locks;
    return mask_any(tiles) ? canvas_find(canvas, tiles, NOWHERE) : NOWHERE;
}

static inline StageMask stage_bit(int stage) {
    assert(stage < STAGES_MAX);
    return (StageMask)1 << stage;
}

static inline StageMask stages_before(int stage) {
    return stage_bit(stage) - 1;
}

static inline int stages_count(StageMask stages) {
    int count = 0;
    for (; stages; stages &= stages - 1)
        count++;
    return count;
}

static inline bool mission_is_gate(const Mission *mission, int stage) {
    return mission->gates & stage_bit(stage);
}

#endif
