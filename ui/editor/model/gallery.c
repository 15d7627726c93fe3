/* The gallery: different fills of the same pins, or variations of one map. */
#include "src/base/random.h"
#include "ui/editor/model/model.h"

static const int DIAL[] = {5, 10, 20, 35, 50, 75}; /* percent of the map */
enum { DIAL_AT_FIRST = 2 };

void gallery_ask(Editor *editor) {
    solve_wish(editor,
               (Wish){.kind = TASK_SUGGEST, .request = solve_request(editor, random_fresh_seed())});
}

static int turned(int percent, int turn) {
    int notch = DIAL_AT_FIRST;
    for (int i = 0; i < LENGTH(DIAL); i++)
        notch = DIAL[i] == percent ? i : notch;
    return DIAL[int_clamp(notch + turn, 0, LENGTH(DIAL) - 1)];
}

void gallery_vary(Editor *editor, int turn) {
    Gallery *gallery = &editor->gallery;
    const Grid *model = editor->mode != MODE_GALLERY ? &editor->level.map
                        : turn                       ? &gallery->model
                                                     : &gallery->list.items[gallery->choice].map;
    if (!model->cells)
        return;
    if (grid_find(model, TILE_FREE) >= 0) {
        editor_say(editor, "there is no level to vary yet: g fills the free tiles");
        return;
    }
    grid_replace(&gallery->next_model, grid_copy(model));
    gallery->percent = turned(gallery->percent, turn);
    solve_wish(editor, (Wish){.kind = TASK_VARY, .request.seed = random_fresh_seed()});
}

void gallery_receive(Editor *editor, Task *task) {
    Gallery *gallery = &editor->gallery;
    if (task->suggestions.count == 0) {
        editor_say(editor, "no variation was found: the pins and rules hold too much of the map");
        return;
    }
    suggestions_free(&gallery->list);
    gallery->list = task->suggestions;
    task->suggestions = (SuggestionList){0};
    grid_replace(&gallery->model,
                 task->kind == TASK_VARY ? grid_copy(&task->level.map) : (Grid){0});
    gallery->request = task->request;
    gallery->choice = 0;
    editor->mode = MODE_GALLERY;
}

void gallery_take(Editor *editor, int index) {
    Gallery *gallery = &editor->gallery;
    if (index >= gallery->list.count)
        return;
    editor->mode = MODE_MAP;
    /* No seed gives a variation, so it is taken as a repair is. */
    editor->wish = (Wish){.request = gallery->request, .announces = editor->document.hand_made};
    editor->wish.request.keep_map = gallery->model.cells;
    editor->ticket++;
    editor_take_map(editor, &gallery->list.items[index].map, gallery->list.items[index].seed);
}
