#include "solver/play/hops.h"

enum { HOPS_MAX = 1 << 24 };

void hops_flood(const Hops *hops, int phase, int place) {
    const Phases *phases = hops->phases;
    Terrain terrain = hops->terrain;
    terrain.blocked |= keyset_key(&phases->climates, phases->phases[phase].climate)[0];
    terrain.exits_open = phases->phases[phase].exits_open;
    board_flood(phases->board, phases_spot(phases, place), terrain);
}

int hops_arrival(const Hops *hops, int place) {
    const Board *board = hops->phases->board;
    if (place != phases_win(hops->phases))
        return phases_spot(hops->phases, place);
    VEC_EACH (const Arrival, arrival, &board->arrivals)
        if (!board_holds(board, arrival->spot, board->stateful))
            return arrival->spot;
    return NO_SPOT;
}

static HopEntry record(Hops *hops, int phase, int place) {
    const Board *board = hops->phases->board;
    if (hops->hops.count == 0)
        VEC_PUSH(&hops->hops, (Hop){0});
    hops_flood(hops, phase, place);
    int first = hops->hops.count;
    bool won = false; /* only the nearest exit matters */
    VEC_EACH (const Arrival, arrival, &board->arrivals) {
        int site = board_site(board, arrival->spot);
        if (site >= 0 || !won)
            VEC_PUSH(&hops->hops,
                     (Hop){site >= 0 ? site : phases_win(hops->phases), arrival->cost});
        won |= site < 0;
    }
    for (int i = 0; hops->reached && i < board->reached; i++)
        hops->reached[board->order[i]] |= !mask_has(board->stateful, board->spots[board->order[i]]);
    hops->phases->overflowed |= hops->hops.count > HOPS_MAX;
    return (HopEntry){first, hops->hops.count - first};
}

HopSpan hops_from(Hops *hops, int phase, int place) {
    int index = hops->phases->phases[phase].climate * hops->phases->row + place;
    while (hops->entries.count <= index)
        VEC_PUSH(&hops->entries, (HopEntry){0});
    if (!hops->entries.items[index].first)
        hops->entries.items[index] = record(hops, phase, place);
    HopEntry entry = hops->entries.items[index];
    return (HopSpan){hops->hops.items + entry.first, entry.count};
}

void hops_free(Hops *hops) {
    VEC_FREE(&hops->entries);
    VEC_FREE(&hops->hops);
}
