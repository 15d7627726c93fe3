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
    Puzzle puzzle = puzzle_new(problem, random, map, ground);
    puzzle.attempt = attempt;
    sort->draw(&puzzle);
    refine(&puzzle, sort, true);
    grid_overlay(map, &puzzle.map);
    puzzle_free(&puzzle);
    return true;
}

bool puzzle_mend(Problem *problem, Random *random, Grid *map) {
    TileId ground = TILE_FLOOR;
    const PuzzleSort *sort = sort_of(problem, &ground);
    if (!sort)
        return false;
    Grid fixed = problem_fixed(problem);
    Puzzle puzzle = puzzle_new(problem, random, &fixed, ground);
    grid_free(&fixed);
    puzzle_resume(&puzzle, map);
    puzzle_scatter(&puzzle);
    refine(&puzzle, sort, false);
    grid_overlay(map, &puzzle.map);
    puzzle_free(&puzzle);
    return true;
}
