/* Perfect mazes are spanning trees, and by Kirchhoff's theorem their number is a determinant. A
 * pinned wall deletes its link, and a pinned passage merges two cells.
 *
 * Bareiss's elimination keeps to whole numbers. Going through the cells in order, it needs only the
 * rows of those that border on what is done: about one row of the maze. */
#include "solver/kinds/maze/maze.h"
#include "src/base/groups.h"

enum { WAITING = -1, DONE = -2 };

typedef struct {
    IntList *neighbours; /* for each merged cell; one entry for each link */
    int *slots;          /* for each merged cell: its row, WAITING or DONE */
    int width, *owners;  /* for each row: its cell, or WAITING */
    mpz_t *matrix, pivot;
} Elimination;

static mpz_ptr entry(const Elimination *work, int row, int column) {
    return work->matrix[int_min(row, column) * work->width + int_max(row, column)];
}

/* Its entries are still those of the Laplacian, but for the factor that all have gained. */
static void admit(Elimination *work, int cell) {
    if (work->slots[cell] != WAITING)
        return;
    int row = 0;
    while (work->owners[row] != WAITING)
        row++;
    work->owners[work->slots[cell] = row] = cell;
    for (int column = 0; column < work->width; column++)
        mpz_set_ui(entry(work, row, column), 0);
    mpz_mul_ui(entry(work, row, row), work->pivot, (unsigned long)work->neighbours[cell].count);
    VEC_EACH (const int, other, &work->neighbours[cell])
        if (work->slots[*other] >= 0)
            mpz_sub(entry(work, row, work->slots[*other]), entry(work, row, work->slots[*other]),
                    work->pivot);
}

static void eliminate(Elimination *work, int cell) {
    admit(work, cell);
    VEC_EACH (const int, other, &work->neighbours[cell])
        admit(work, *other);
    int row = work->slots[cell];
    work->owners[row] = WAITING;
    work->slots[cell] = DONE;
    for (int i = 0; i < work->width; i++) {
        for (int j = i; work->owners[i] != WAITING && j < work->width; j++) {
            if (work->owners[j] == WAITING)
                continue;
            mpz_mul(entry(work, i, j), entry(work, i, j), entry(work, row, row));
            mpz_submul(entry(work, i, j), entry(work, i, row), entry(work, row, j));
            mpz_divexact(entry(work, i, j), entry(work, i, j), work->pivot);
        }
    }
    mpz_set(work->pivot, entry(work, row, row));
}

/* Each group is known by its last cell. False if the pinned passages make a loop. */
static bool merge_cells(const Grid *pins, int *groups, IntList *neighbours) {
    for (int pass = 0; pass < 2; pass++) {
        for (int cell = 0; cell < grid_area(pins); cell++) {
            Point at = grid_point(pins, cell);
            if (!maze_is_link(pins, at) || pins->cells[cell] == TILE_WALL ||
                (pins->cells[cell] == TILE_FREE) != pass)
                continue;
            int a = groups_find(groups, maze_end_of(pins, at, 0)),
                b = groups_find(groups, maze_end_of(pins, at, 1));
            if (pass == 0 && !groups_join(groups, int_max(a, b), int_min(a, b)))
                return false;
            if (pass == 1 && a != b) {
                VEC_PUSH(&neighbours[a], b);
                VEC_PUSH(&neighbours[b], a);
            }
        }
    }
    return true;
}

static bool count_trees(const Grid *pins, mpz_t total, Job *job) {
    Grid lattice = maze_lattice(pins);
    int cells = grid_area(&lattice), width = lattice.width + 2, *groups = groups_new(cells),
        cell = 0;
    Elimination work = {.neighbours = NEW(IntList, cells),
                        .slots = NEW(int, cells),
                        .width = width,
                        .owners = NEW(int, width),
                        .matrix = NEW(mpz_t, width * width)};
    mpz_init_set_ui(work.pivot, merge_cells(pins, groups, work.neighbours));
    for (int i = 0; i < width * width; i++) {
        mpz_init(work.matrix[i]);
        work.owners[i % width] = WAITING;
    }
    for (int i = 0; i < cells; i++)
        work.slots[i] = WAITING;
    /* All but the last cell. */
    for (; cell < cells - 1 && mpz_sgn(work.pivot) && !job_expired(job); cell++) {
        if (groups_find(groups, cell) == cell)
            eliminate(&work, cell);
        job_progress(job, "counting: %d%%", (int)(100LL * cell / cells));
    }
    bool finished = cell == cells - 1 || !mpz_sgn(work.pivot);
    if (finished)
        mpz_set(total, work.pivot);
    for (int i = 0; i < width * width; i++)
        mpz_clear(work.matrix[i]);
    for (int i = 0; i < cells; i++)
        VEC_FREE(&work.neighbours[i]);
    mpz_clear(work.pivot);
    void *blocks[] = {work.neighbours, work.slots, work.owners, work.matrix, groups};
    for (int i = 0; i < LENGTH(blocks); i++)
        free(blocks[i]);
    return finished;
}

/* The ways to place the start and the exit; 0 if a pin breaks the frame. */
static unsigned long count_ends(const Level *level) {
    const Grid *pins = &level->pins;
    unsigned long ways = grid_count(pins, TILE_START) <= 1, room = 0;
    for (int cell = 0; cell < grid_area(pins); cell++) {
        Point at = grid_point(pins, cell);
        room += maze_is_cell(pins, at) && pins->cells[cell] == TILE_FREE;
        if (pins->cells[cell] != TILE_FREE && !maze_is_link(pins, at) &&
            maze_is_cell(pins, at) == (pins->cells[cell] == TILE_WALL))
            return 0;
    }
    for (int end = TILE_START; end <= TILE_EXIT && ways; end++) {
        Point corner = {0};
        if (corner_of(level, (TileId)end, &corner)) {
            ways *= rules_find(&level->rules, &RULE_CORNERS.type)
                        ? room && grid_get(pins, corner) == TILE_FREE
                        : room;
            room--;
        }
    }
    return ways;
}

Outcome maze_count(const Level *level, mpz_t total, Job *job) {
    if (!rules_find(&level->rules, &RULE_PERFECT.type) ||
        rules_find(&level->rules, &RULE_ROUTE.type) || level->tiles.count > TILE_EXIT + 1 ||
        rules_find(&level->rules, &RULE_DEAD_ENDS.type) || !maze_has_shape(&level->pins))
        return engine_count(level, total, job);
    unsigned long ends = count_ends(level);
    bool finished = !ends || count_trees(&level->pins, total, job);
    mpz_mul_ui(total, total, ends);
    return finished ? OUTCOME_OK : OUTCOME_GAVE_UP;
}
