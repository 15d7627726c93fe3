#include "solver/play/blocks/warehouse.h"

#include <string.h>

enum {
    SQUARES_MAX = STEPS_BLOCKED - 1,
    PUSH_TABLE_MAX = 1 << 21, /* squares times blocks: a few milliseconds to fill */
};

/* Numbers the squares in the order of a flood from the start. Returns one more than each cell's
 * square, or 0; for the caller to free. It stops once there are too many. */
static Square *number_squares(Warehouse *house, const Grid *plan, int start_cell) {
    Square *numbers = NEW(Square, grid_area(plan));
    house->cells = NEW(int, int_min(grid_area(plan), SQUARES_MAX + DIRECTIONS));
    house->cells[house->size++] = start_cell;
    numbers[start_cell] = 1;
    for (int square = 0; square < house->size && house->size < SQUARES_MAX; square++)
        for (Direction way = NORTH; way < DIRECTIONS; way++) {
            int cell = grid_neighbour(plan, house->cells[square], way);
            if (cell < 0 || numbers[cell] || !(plan->cells[cell] & PLAN_OPEN))
                continue;
            house->cells[house->size++] = cell;
            numbers[cell] = (Square)house->size;
        }
    return numbers;
}

static void link_squares(Warehouse *house, const Grid *plan, const Square *numbers) {
    house->flags = NEW(uint8_t, house->size + 1);
    house->next = mem_zeroed((size_t)house->size + 1, sizeof *house->next);
    for (int square = 0; square <= house->size; square++)
        for (Direction way = NORTH; way < DIRECTIONS; way++) {
            int cell = square < house->size ? grid_neighbour(plan, house->cells[square], way) : -1;
            int next = cell >= 0 && numbers[cell] ? numbers[cell] - 1 : house->size;
            house->next[square][way] = (Square)next;
        }
    for (int square = 0; square < house->size; square++)
        house->flags[square] = plan->cells[house->cells[square]];
    for (int cell = 0; cell < grid_area(plan); cell++)
        if (!numbers[cell] && (plan->cells[cell] & (PLAN_TARGET | PLAN_BLOCK)) == PLAN_TARGET)
            house->short_of_blocks = true;
}

/* Returns how many squares have the flag, and lists those for which there is room. */
static int list_squares(const Warehouse *house, int flag, Square *list) {
    int count = 0;
    for (int square = 0; square < house->size; square++)
        if (house->flags[square] & flag && count++ < BLOCKS_MAX)
            list[count - 1] = (Square)square;
    return count;
}

/* Pulls a lone block away from a target, to wherever it will go. */
static void measure_pushes_to(Warehouse *house, int target) {
    int stride = house->block_count, *pushes = house->pushes + target, count = 0;
    Square *queue = house->reached;
    for (int square = 0; square < house->size; square++)
        pushes[square * stride] = NO_PUSHES;
    queue[count++] = house->targets[target];
    pushes[queue[0] * stride] = 0;
    for (int i = 0; i < count; i++) {
        house->live[queue[i]] = true;
        for (Direction way = NORTH; way < DIRECTIONS; way++) {
            Square from = house->next[queue[i]][way];
            if (house->flags[from] & PLAN_BEARS && house->next[from][way] != house->size &&
                pushes[from * stride] == NO_PUSHES) {
                pushes[from * stride] = pushes[queue[i] * stride] + 1;
                queue[count++] = from;
            }
        }
    }
}

static void measure_pushes(Warehouse *house) {
    house->pushes = NEW(int, house->size * house->block_count);
    for (int target = 0; target < house->target_count; target++)
        measure_pushes_to(house, target);
    for (int square = 0; warehouse_has_spares(house) && square < house->size; square++)
        house->live[square] = house->flags[square] & PLAN_BEARS;
    house->work += house->size * (house->block_count + 8);
}

bool warehouse_build(Warehouse *house, const Grid *plan, int start_cell) {
    *house = (Warehouse){0};
    Square *numbers = number_squares(house, plan, start_cell);
    bool fits = house->size < SQUARES_MAX;
    if (fits) {
        link_squares(house, plan, numbers);
        house->block_count = list_squares(house, PLAN_BLOCK, house->blocks);
        house->target_count = list_squares(house, PLAN_TARGET, house->targets);
        fits = house->block_count <= BLOCKS_MAX && house->target_count <= BLOCKS_MAX &&
               house->size * house->block_count <= PUSH_TABLE_MAX;
    }
    free(numbers);
    if (!fits) {
        warehouse_free(house);
        return false;
    }
    house->live = NEW(bool, house->size + 1);
    house->walk = NEW(uint16_t, house->size + 1);
    house->reached = NEW(Square, house->size + 1);
    if (house->block_count >= house->target_count)
        measure_pushes(house);
    else
        house->short_of_blocks = true;
    return true;
}

void warehouse_arrange(Warehouse *house, const Grid *plan, int start_cell) {
    for (int square = 0; square < house->size; square++) {
        house->flags[square] = plan->cells[house->cells[square]];
        if (house->cells[square] == start_cell)
            house->start = (Square)square;
    }
    list_squares(house, PLAN_BLOCK, house->blocks);
    house->work += house->size;
}

void warehouse_free(Warehouse *house) {
    free(house->cells);
    free(house->flags);
    free(house->next);
    free(house->pushes);
    free(house->live);
    free(house->walk);
    free(house->reached);
}

static void clear_flood(Warehouse *house) {
    memset(house->walk, 0xFF, (size_t)house->size * sizeof *house->walk);
    house->walk[house->size] = STEPS_BLOCKED;
    house->reached_count = 0;
}

static void add_source(Warehouse *house, Square square) {
    house->walk[square] = 0;
    house->reached[house->reached_count++] = square;
}

static void spread(Warehouse *house) {
    uint16_t *walk = house->walk;
    Square *reached = house->reached;
    int end = house->reached_count;
    for (int i = 0; i < end; i++) {
        const Square *next = house->next[reached[i]];
        uint16_t steps = (uint16_t)(walk[reached[i]] + 1);
        /* The search spends most of its time here, where a branch could not be predicted. */
#pragma GCC unroll 4
        for (int way = 0; way < DIRECTIONS; way++) {
            Square square = next[way];
            uint16_t known = walk[square];
            int fresh = known == STEPS_UNREACHED;
            walk[square] = (uint16_t)(known & (steps | (fresh - 1)));
            reached[end] = square;
            end += fresh;
        }
    }
    house->reached_count = end;
    house->work += end + house->size / 32;
}

void warehouse_flood(Warehouse *house, const Square *blocks, int count, Square player) {
    clear_flood(house);
    for (int i = 0; i < count; i++)
        house->walk[blocks[i]] = STEPS_BLOCKED;
    add_source(house, player);
    spread(house);
}

uint16_t *warehouse_steps_to_exit(Warehouse *house) {
    clear_flood(house);
    for (int square = 0; square < house->size; square++)
        if (house->flags[square] & PLAN_EXIT)
            add_source(house, (Square)square);
    spread(house);
    return mem_copy(house->walk, (size_t)house->size, sizeof *house->walk);
}

Square warehouse_zone(const Warehouse *house) {
    Square lowest = 0;
    while (!warehouse_reaches(house, lowest))
        lowest++;
    return lowest;
}

void warehouse_trace(const Warehouse *house, Square square, Text *moves) {
    int steps = house->walk[square];
    char *letters = NEW(char, steps + 1);
    for (Direction back = NORTH; steps > 0; square = house->next[square][back]) {
        steps--;
        while (house->walk[house->next[square][back]] != steps)
            back = (back + 1) % DIRECTIONS;
        letters[steps] = direction_letter(direction_opposite(back));
    }
    text_add(moves, letters);
    free(letters);
}

static int bits_per_square(const Warehouse *house) {
    return 32 - __builtin_clz((unsigned)house->size);
}

int position_words(const Warehouse *house, int count) {
    return count / (64 / bits_per_square(house)) + 1;
}

void position_pack(const Warehouse *house, const Square *blocks, int count, Square player,
                   uint64_t *words) {
    int bits = bits_per_square(house), shift = bits;
    uint64_t word = player;
    for (int i = 0; i < count; i++, shift += bits) {
        if (shift + bits > 64) {
            *words++ = word;
            word = 0;
            shift = 0;
        }
        word |= (uint64_t)blocks[i] << shift;
    }
    *words = word;
}

Square position_unpack(const Warehouse *house, const uint64_t *words, int count, Square *blocks) {
    int bits = bits_per_square(house), shift = bits;
    uint64_t mask = ((uint64_t)1 << bits) - 1;
    Square player = (Square)(*words & mask);
    for (int i = 0; i < count; i++, shift += bits) {
        if (shift + bits > 64) {
            words++;
            shift = 0;
        }
        blocks[i] = (Square)(*words >> shift & mask);
    }
    return player;
}
