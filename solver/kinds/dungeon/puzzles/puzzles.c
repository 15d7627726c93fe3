#include "solver/kinds/dungeon/puzzles/puzzles.h"

#include "solver/kinds/dungeon/puzzles/refine.h"

static const PuzzleSort *sort_of(const Problem *problem, TileId *ground) {
    static const PuzzleSort *const SORTS[] = {&BLOCK_PUZZLE, &SLIDING_PUZZLE};
    Traits traits = traits_of(&problem->level->tiles);
    for (int i = 0; i < LENGTH(SORTS); i++)
        if (SORTS[i]->suits(problem, &traits, ground))
            return SORTS[i];
    return NULL;
}

bool puzzle_sketch(Problem *problem, Random *random, int attempt, Grid *map) {
    TileId ground = TILE_FLOOR;
    const PuzzleSort *sort = sort_of(problem, &ground);
    if (!sort)
        return false;
    Draft draft = draft_new(problem, random, map, ground);
    draft.attempt = attempt;
    sort->draw(&draft);
    refine(&draft, sort, true);
    grid_overlay(map, &draft.map);
    draft_free(&draft);
    return true;
}

bool puzzle_mend(Problem *problem, Random *random, Grid *map) {
    TileId ground = TILE_FLOOR;
    const PuzzleSort *sort = sort_of(problem, &ground);
    if (!sort)
        return false;
    Grid fixed = problem_fixed(problem);
    Draft draft = draft_new(problem, random, &fixed, ground);
    grid_free(&fixed);
    draft_resume(&draft, map);
    draft_scatter(&draft);
    refine(&draft, sort, false);
    grid_overlay(map, &draft.map);
    draft_free(&draft);
    return true;
}
