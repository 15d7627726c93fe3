/* Annealing frays a drawing. This goes on to mend it, as far as the legs allow. */
#include "solver/kinds/dungeon/sketch/anneal.h"

enum { MOVES_PER_SPOT = 30, WARMTH_PERCENT = 40 };

/* What each look minds: in a square of four tiles a corner and open ground, and a changed tile. */
static const struct {
    int corner, open, changed;
} DISLIKES[] = {[LOOK_ROOMS] = {3, 0, 2}, [LOOK_CAVES] = {1, 0, 3}, [LOOK_TUNNELS] = {1, 4, 2}};

/* Of the square that has this spot at its top left, and of the spot's having changed. */
static int ugliness_at(const Annealer *annealer, int spot) {
    const Canvas *canvas = annealer->canvas;
    int below = spot + canvas->stride;
    int open = is_open(canvas, spot) + is_open(canvas, spot + 1) + is_open(canvas, below) +
               is_open(canvas, below + 1);
    bool crossed = open == 2 && is_open(canvas, spot) == is_open(canvas, below + 1);
    return (open % 2 + 3 * crossed) * DISLIKES[canvas->look].corner +
           (open == 4) * DISLIKES[canvas->look].open +
           (canvas->tiles[spot] != annealer->drawn.cells[spot]) * DISLIKES[canvas->look].changed;
}

static int ugliness_of(const Annealer *annealer, int first, int last) {
    int sum = 0, stride = annealer->canvas->stride;
    for (int spot = int_max(0, first - stride - 1); spot <= last; spot++)
        sum += ugliness_at(annealer, spot);
    return sum;
}

/* What the move adds. Only the squares between its first spot and its last can have changed. */
static int ugliness_added(Annealer *annealer) {
    int first = FAR, last = 0;
    VEC_EACH (const int, spot, &annealer->flipped) {
        first = int_min(first, *spot);
        last = int_max(last, *spot);
    }
    int after = ugliness_of(annealer, first, last);
    anneal_toggle(annealer);
    int before = ugliness_of(annealer, first, last);
    anneal_toggle(annealer);
    return after - before;
}

void anneal_smooth(Annealer *annealer) {
    Canvas *canvas = annealer->canvas;
    int moves = MOVES_PER_SPOT * canvas->size;
    for (int move = 0; move < moves && anneal_may_go_on(annealer); move++) {
        int bearable = anneal_tolerance(annealer, WARMTH_PERCENT * (moves - move) / moves);
        /* The second look is for the pockets that anneal_cost() fills. */
        if (!anneal_move(annealer) || ugliness_added(annealer) > bearable ||
            anneal_cost(annealer) > 0 || ugliness_added(annealer) > bearable)
            anneal_take_back(annealer);
    }
}
