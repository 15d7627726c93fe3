/* Local search on a puzzle: small changes are kept or undone by how the result plays. */
#ifndef SOLVER_KINDS_DUNGEON_PUZZLES_REFINE_H
#define SOLVER_KINDS_DUNGEON_PUZZLES_REFINE_H

#include "solver/kinds/dungeon/puzzles/puzzle.h"

typedef struct {
    int shortfall; /* how far it is from keeping the rules of play, in steps or pushes */
    int merit;     /* how good a puzzle it is */
    bool complete; /* no rule of play is in force that has been left out of account */
} Appraisal;

/* In steps: for how long a valid puzzle is improved, and for how long one is looked for. */
typedef struct {
    int64_t polish, patience;
} Effort;

typedef struct {
    /* Whether the request is for a puzzle of this sort; if so, it sets the ground. */
    bool (*suits)(const Problem *problem, const Traits *traits, TileId *ground);

    /* Makes a first draft, with all its pieces. */
    void (*draw)(Puzzle *puzzle);

    /* Plays the draft, counts the steps that this takes, and sets the trail. */
    Appraisal (*appraise)(Puzzle *puzzle);
    Effort (*effort)(const Puzzle *puzzle);
} PuzzleSort;

extern const PuzzleSort BLOCK_PUZZLE, SLIDING_PUZZLE;

/* Leaves the best draft that it had. Without `polish` it stops at the first that is valid, and
 * changes as little as it can. */
void refine(Puzzle *puzzle, const PuzzleSort *sort, bool polish);

/* Whether each rule of play in force is one of `names`, which ends with NULL. */
bool only_rules_of_play(const Problem *problem, const char *const *names);

#endif
