/* Solving one patch: depth first, with each choice followed by all that the rules make of it. */
#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/kinds/dungeon/textures/weave.h"

/* False if the cell is the other already. One outside the patch is left as it is. */
static bool assign(Weave *weave, int cell, bool solid) {
    int value = weave->cells.cells[cell];
    if (value != UNSET)
        return value == solid;
    if (weave->in_patch[cell]) {
        weave_set(weave, cell, solid);
        VEC_PUSH(&weave->trail, cell);
    }
    return true;
}

static bool follow_ban(Weave *weave, int ban) {
    int open = END_OF_BAN;
    for (const int *fact = weave->bans.facts.items + ban; *fact != END_OF_BAN; fact++) {
        int value = weave->cells.cells[fact_cell(*fact)];
        if (value == UNSET ? open != END_OF_BAN : value != fact_is_solid(*fact))
            return true;
        open = value == UNSET ? *fact : open;
    }
    return open != END_OF_BAN && assign(weave, fact_cell(open), !fact_is_solid(open));
}

static bool follow_bans(Weave *weave, int fact) {
    const int *first = weave->bans.first_use + fact;
    weave->problem->steps += 1 + (first[1] - first[0]) / 2;
    for (int use = first[0]; use < first[1]; use++)
        if (!follow_ban(weave, weave->bans.uses[use]))
            return false;
    return true;
}

static bool follow_windows(Weave *weave, Likeness *likeness, Rect corners) {
    int side = likeness->lexicon.side, width = weave->cells.width;
    for (int y = corners.first.y; y <= corners.last.y; y++)
        for (int corner = y * width + corners.first.x; corner <= y * width + corners.last.x;
             corner++) {
            Outline outline = likeness->outlines[corner];
            const Completion *completion = lexicon_complete(&likeness->lexicon, outline);
            if (completion->first == NO_WINDOW)
                return false;
            for (uint64_t bits = completion->agreed.known & ~outline.known; bits;
                 bits &= bits - 1) {
                int tile = __builtin_ctzll(bits);
                assign(weave, corner + tile / side * width + tile % side,
                       completion->agreed.solid >> tile & 1);
            }
        }
    return true;
}

static int images_of(const Weave *weave, int cell, int images[3]) {
    Point places[3];
    int count = weave->symmetry ? mirror_images(weave->symmetry, &weave->cells,
                                                grid_point(&weave->cells, cell), places)
                                : 0;
    for (int i = 0; i < count; i++)
        images[i] = grid_cell(&weave->cells, places[i]);
    return count;
}

/* Follows up the cells of the trail from `first` on. False at a contradiction. */
static bool propagate(Weave *weave, int first) {
    for (int i = first; i < weave->trail.count; i++) {
        int cell = weave->trail.items[i], images[3];
        bool solid = weave->cells.cells[cell] == SOLID;
        for (int k = images_of(weave, cell, images); k-- > 0;)
            if (!assign(weave, images[k], solid))
                return false;
        if (!follow_bans(weave, fact_of(cell, solid)))
            return false;
        VEC_EACH (Likeness, likeness, &weave->likenesses)
            if (!follow_windows(weave, likeness,
                                weave_windows_over(weave, likeness->lexicon.side, cell)))
                return false;
    }
    return true;
}

/* What the cells around the patch, and its facts, decide before any choice is made. */
static bool follow_surroundings(Weave *weave, Patch patch) {
    for (int i = 0; patch.facts && i < patch.facts->count; i++)
        if (!assign(weave, fact_cell(patch.facts->items[i]), fact_is_solid(patch.facts->items[i])))
            return false;
    VEC_EACH (const int, cell, &weave->unpicked)
        if (!follow_bans(weave, fact_of(*cell, false)) || !follow_bans(weave, fact_of(*cell, true)))
            return false;
    VEC_EACH (Likeness, likeness, &weave->likenesses) {
        int side = likeness->lexicon.side;
        Rect corners = {
            weave_windows_over(weave, side, grid_cell(&weave->cells, patch.rect.first)).first,
            weave_windows_over(weave, side, grid_cell(&weave->cells, patch.rect.last)).last};
        if (!follow_windows(weave, likeness, corners))
            return false;
    }
    return propagate(weave, 0);
}

static Outline outline_around(const Weave *weave, int cell, int side) {
    Point middle = grid_point(&weave->cells, cell);
    Outline outline = {0};
    for (int y = 0, tile = 0; y < side; y++)
        for (int x = 0; x < side; x++, tile++) {
            Point at = {middle.x + x - side / 2, middle.y + y - side / 2};
            int value = grid_contains(&weave->cells, at) ? grid_get(&weave->cells, at) : UNSET;
            outline.known |= (uint64_t)(value != UNSET) << tile;
            outline.solid |= (uint64_t)(value == SOLID) << tile;
        }
    weave->problem->steps += side;
    return outline;
}

static bool choose_by_sample(Weave *weave, int cell) {
    int64_t open = 0, solid = 0;
    for (int i = 0; !open && !solid && weave->likenesses.count && i <= weave->guides.count; i++) {
        Lexicon *lexicon =
            i < weave->guides.count ? &weave->guides.items[i] : &weave->likenesses.items[0].lexicon;
        const int *weights =
            lexicon_complete(lexicon, outline_around(weave, cell, lexicon->side))->weights;
        open = weights[OPEN];
        solid = weights[SOLID];
    }
    /* What a small sample happens to lack is still allowed, now and then. */
    int64_t chance = 1 + (open + solid) / 2;
    open = (32 * open + chance) << int_max(0, -weave->lean);
    solid = (32 * solid + chance) << int_max(0, weave->lean);
    return (int64_t)(random_next(weave->random) % (uint64_t)(open + solid)) < solid;
}

static bool choose(Weave *weave, int cell, int loyalty) {
    int before = weave->kept.cells[cell];
    before = before == UNSET && weave->liked.cells ? weave->liked.cells[cell] : before;
    return before != UNSET && loyalty && random_percent(weave->random, loyalty)
               ? before == SOLID
               : choose_by_sample(weave, cell);
}

typedef struct {
    int place; /* in the list of unpicked cells */
    int trail; /* its length before the choice */
    bool solid, second;
} Choice;

static void retreat(Weave *weave, int length) {
    while (weave->trail.count > length)
        weave_set(weave, weave->trail.items[--weave->trail.count], UNSET);
}

static bool search(Weave *weave, int loyalty) {
    const IntList *cells = &weave->unpicked;
    Choice *choices = NEW(Choice, cells->count);
    int depth = 0, patience = 10 + cells->count / 2;
    bool solved = true;
    for (int place = 0; solved && place < cells->count; place++) {
        if (weave->cells.cells[cells->items[place]] != UNSET)
            continue;
        Choice choice = {place, weave->trail.count, choose(weave, cells->items[place], loyalty),
                         false};
        while (solved && !(assign(weave, cells->items[choice.place], choice.solid) &&
                           propagate(weave, choice.trail))) {
            while (choice.second && depth > 0)
                choice = choices[--depth];
            solved = !choice.second && patience-- > 0;
            retreat(weave, choice.trail);
            choice = (Choice){choice.place, choice.trail, !choice.solid, true};
        }
        choices[depth++] = choice;
        place = choice.place;
    }
    free(choices);
    return solved;
}

/* Row by row or column by column, from any corner, so that no grain shows. A patch that has nothing
 * on one side yet goes towards that. */
static void unpick(Weave *weave, Rect rect) {
    int width = rect.last.x - rect.first.x + 1, height = rect.last.y - rect.first.y + 1;
    int order = random_below(weave->random, grid_get(&weave->kept, rect.last) == UNSET ? 2 : 8);
    for (int i = 0; i < width * height; i++) {
        Point by = order & 1 ? (Point){i / height, i % height} : (Point){i % width, i / width};
        Point at = {order & 2 ? rect.last.x - by.x : rect.first.x + by.x,
                    order & 4 ? rect.last.y - by.y : rect.first.y + by.y};
        int cell = grid_cell(&weave->cells, at), images[3];
        if (weave->held[cell])
            continue;
        weave_unpick(weave, cell);
        for (int k = images_of(weave, cell, images); k-- > 0;)
            if (!weave->held[images[k]])
                weave_unpick(weave, images[k]);
    }
}

bool weave_patch(Weave *weave, Patch patch) {
    unpick(weave, patch.rect);
    if (follow_surroundings(weave, patch) && search(weave, patch.loyalty))
        return true;
    weave_undo(weave);
    return false;
}
