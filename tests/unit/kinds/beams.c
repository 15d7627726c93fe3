/* A solver for the beam puzzle that knows nothing of its program. It tries every way to lead the
 * beams from piece to piece, then every way to lay that out, and at last shines the light. */
#include "tests/support/support.h"
#include "tests/unit/kinds/bundled.h"

#include <ctype.h>
#include <string.h>

enum { WHOLE = 12, CELLS = 100, THINGS = 20, BEAMS = 4 * THINGS, NOWHERE = -1 };
typedef enum { SOURCE, TARGET, BENDER, SPLITTER, FORK, COMBINER, KINDS } Sort;

typedef struct {
    Sort sort;
    int way, turn; /* its first direction, and a bender's second */
    int strength;  /* of a source or a target */
    int cell;
    int fed, gathered; /* the directions that it has a beam from, as bits, and their sum */
} Thing;

typedef struct {
    int from, way, strength, to;
} Beam;

typedef struct {
    Grid board;
    bool blocked[CELLS];
    int lit[CELLS]; /* by beams that are laid out, so that nothing may be put there */
    Thing things[THINGS];
    Beam beams[BEAMS];
    int thing_count, beam_count;
    int finest; /* strength */
    const char *need;
    BeamsVerdict verdict;
} Puzzle;

static void add_thing(Puzzle *puzzle, const char *name, int cell) {
    static const char *const SORTS[] = {"source",   "target", "bender",
                                        "splitter", "fork",   "combiner"};
    Thing thing = {.cell = cell, .strength = WHOLE};
    int ways = 0, numbers[2] = {0, 4}, count = 0;
    while (!string_starts(name, SORTS[thing.sort]))
        thing.sort++;
    for (const char *at = name; (at = strpbrk(at, "(,"));) {
        if (isdigit(*++at))
            numbers[count++] = *at - '0';
        else
            *(ways++ ? &thing.turn : &thing.way) = (int)direction_of_letter((char)toupper(*at));
    }
    thing.strength = count ? WHOLE * numbers[0] / numbers[1] : WHOLE;
    puzzle->things[puzzle->thing_count++] = thing;
}

static bool takes(const Thing *thing, int way, int strength) {
    if (thing->sort == TARGET)
        return !thing->fed && strength == thing->strength;
    bool at_inlet = thing->sort == COMBINER ? (thing->way + way) % 2 : thing->way == way;
    return thing->sort != SOURCE && at_inlet && !(thing->fed >> way & 1);
}

/* Adds the beams that a thing gives off, as it is fed now. */
static void emit(Puzzle *puzzle, int index) {
    const Thing *thing = &puzzle->things[index];
    int parts = thing->sort == SPLITTER ? 2 : thing->sort == FORK ? 3 : 1;
    int power = thing->sort == SOURCE ? thing->strength : thing->gathered;
    if (thing->sort == TARGET || power > WHOLE || power % (parts * puzzle->finest) ||
        (thing->sort == COMBINER && !(thing->fed & (thing->fed - 1))))
        return;
    for (int way = 0; way < DIRECTIONS; way++) {
        bool ahead = way == (thing->sort == BENDER ? thing->turn : thing->way);
        if (parts == 1 ? ahead : (way + thing->way) % 2 || (parts == 3 && ahead))
            puzzle->beams[puzzle->beam_count++] = (Beam){index, way, power / parts, NOWHERE};
    }
}

static void feed(Puzzle *puzzle, Beam *beam, int index) {
    beam->to = index;
    puzzle->things[index].fed |= 1 << beam->way;
    puzzle->things[index].gathered += beam->strength;
    emit(puzzle, index);
}

static bool targets_are_fed(const Puzzle *puzzle) {
    for (int i = 0; i < puzzle->thing_count; i++)
        if (puzzle->things[i].sort == TARGET && !puzzle->things[i].fed)
            return false;
    return true;
}

static void switch_on(Puzzle *puzzle) {
    puzzle->beam_count = 0;
    for (int i = 0; i < puzzle->thing_count; i++) {
        puzzle->things[i].fed = puzzle->things[i].gathered = 0;
        if (puzzle->things[i].sort == SOURCE)
            emit(puzzle, i);
    }
}

static int next_cell(const Puzzle *puzzle, int cell, int way) {
    return grid_neighbour(&puzzle->board, cell, (Direction)way);
}

/* The game itself, on a copy of the board as it stands. */
static bool is_won(Puzzle game) {
    switch_on(&game);
    for (Beam *beam = game.beams; beam < game.beams + game.beam_count; beam++) {
        int cell = game.things[beam->from].cell;
        do
            cell = next_cell(&game, cell, beam->way);
        while (cell >= 0 && !game.blocked[cell]);
        for (int i = 0; cell >= 0 && i < game.thing_count; i++)
            if (game.things[i].cell == cell && takes(&game.things[i], beam->way, beam->strength))
                feed(&game, beam, i);
    }
    return targets_are_fed(&game);
}

static bool lay_out(Puzzle *puzzle, int index);

/* Follows a beam on from `cell`, to the thing that it is for, or to each place for that. */
static bool extend(Puzzle *puzzle, int index, int cell) {
    Thing *to = &puzzle->things[puzzle->beams[index].to];
    cell = next_cell(puzzle, cell, puzzle->beams[index].way);
    if (cell < 0 || puzzle->blocked[cell])
        return cell >= 0 && cell == to->cell && lay_out(puzzle, index + 1);
    bool laid = false;
    if (to->cell == NOWHERE && !puzzle->lit[cell]) {
        puzzle->blocked[to->cell = cell] = true;
        laid = lay_out(puzzle, index + 1);
        puzzle->blocked[cell] = false;
        to->cell = NOWHERE;
    }
    puzzle->lit[cell]++;
    laid = laid || extend(puzzle, index, cell);
    puzzle->lit[cell]--;
    return laid;
}

static bool lay_out(Puzzle *puzzle, int index) {
    if (index == puzzle->beam_count) {
        assert_true(is_won(*puzzle));
        return true;
    }
    const Beam *beam = &puzzle->beams[index];
    return beam->to == NOWHERE ? lay_out(puzzle, index + 1)
                               : extend(puzzle, index, puzzle->things[beam->from].cell);
}

static bool is_one_network(const Puzzle *puzzle) {
    int joined = 1;
    for (int round = 0; round < puzzle->thing_count; round++)
        for (const Beam *beam = puzzle->beams; beam < puzzle->beams + puzzle->beam_count; beam++)
            if (beam->to != NOWHERE && joined & (1 << beam->from | 1 << beam->to))
                joined |= 1 << beam->from | 1 << beam->to;
    return joined == (1 << puzzle->thing_count) - 1;
}

static bool meets_need(const Puzzle *puzzle) {
    int used[KINDS] = {0}, times = string_is(puzzle->need, "mix2") ? 2 : 1;
    for (int i = 0; i < puzzle->thing_count; i++)
        used[puzzle->things[i].sort] += puzzle->things[i].fed != 0;
    if (isdigit(*puzzle->need))
        return used[BENDER] >= *puzzle->need - '0';
    return string_is(puzzle->need, "network")
               ? is_one_network(puzzle)
               : used[SPLITTER] + used[FORK] >= times && used[COMBINER] >= times;
}

/* A play with a piece that feeds nothing wins without that piece too. */
static void judge(Puzzle *puzzle) {
    int useful = 0;
    for (int i = 0; i < puzzle->beam_count; i++)
        useful |= (puzzle->beams[i].to != NOWHERE) << puzzle->beams[i].from;
    for (int i = 0; i < puzzle->thing_count; i++)
        if (puzzle->things[i].sort > TARGET && puzzle->things[i].fed && !(useful >> i & 1))
            return;
    bool cheats = !meets_need(puzzle);
    if ((!puzzle->verdict.solvable || (cheats && !puzzle->verdict.shortcut)) && lay_out(puzzle, 0))
        puzzle->verdict = (BeamsVerdict){true, cheats};
}

static void lead(Puzzle *puzzle, int index) {
    if (targets_are_fed(puzzle))
        judge(puzzle);
    if (targets_are_fed(puzzle) || index == puzzle->beam_count)
        return;
    Beam *beam = &puzzle->beams[index];
    int count = puzzle->beam_count;
    for (int i = 0; i < puzzle->thing_count; i++) {
        Thing before = puzzle->things[i];
        if (!takes(&before, beam->way, beam->strength))
            continue;
        feed(puzzle, beam, i);
        lead(puzzle, index + 1);
        puzzle->things[i] = before;
        puzzle->beam_count = count;
        beam->to = NOWHERE;
    }
    lead(puzzle, index + 1);
}

BeamsVerdict beams_solve(const Level *level, const char *need) {
    int side = level->map.height - 2;
    Puzzle puzzle = {.board = {side, side, NULL}, .finest = side < 8 ? WHOLE / 4 : 1, .need = need};
    for (int cell = 0; cell < side * side; cell++) {
        const char *name = name_in(level, grid_point(&puzzle.board, cell));
        puzzle.blocked[cell] = !string_is(name, "floor");
        if (strchr(name, '('))
            add_thing(&puzzle, name, cell);
    }
    for (int slot = 0; strchr(name_in(level, (Point){slot, side + 1}), '('); slot++)
        add_thing(&puzzle, name_in(level, (Point){slot, side + 1}), NOWHERE);
    switch_on(&puzzle);
    lead(&puzzle, 0);
    return puzzle.verdict;
}
