/* The objects of a redrawing. One that is taken away here and wanted there is moved, so that it
 * keeps its id and its properties. */
#include "src/formats/layered/redraw.h"

#include <string.h>

/* Past this many, objects that were taken away are not looked at for moving. */
enum { SPARES_MAX = 1 << 12 };

static Object *object_in(const Map *map, const Placing *placing) {
    return &map->layers.items[placing->layer].objects.items[placing->index];
}

static void shift(Arena *arena, Object *object, Vector by) {
    Transform move = transform_of((Vector){1, 1}, by);
    Shape *shapes = ARENA_NEW(arena, Shape, object->collision.count);
    for (int i = 0; i < object->collision.count; i++)
        shapes[i] = shape_transformed(arena, object->collision.items[i], move);
    object->collision.items = shapes;
    object->shape = shape_transformed(arena, object->shape, move);
    object->anchor = vector_add(object->anchor, by);
    object->shift = vector_add(object->shift, by);
}

static void reshape(Arena *arena, Object *object, Vector low, Vector high) {
    Vector size = vector_subtract(high, low);
    Vector anchor = vector_add(low, vector_times(object->pivot, size));
    object->shift = vector_add(object->shift, vector_subtract(anchor, object->anchor));
    object->anchor = anchor;
    object->size = size;
    object->shape = shape_of_box(arena, SHAPE_BOX, size, transform_of((Vector){1, 1}, low));
    object->collision.count = 0;
    object->reshaped = object->upright = true;
}

static Vector pixel_of(const Redrawing *task, int x, int y) {
    Composition frame = redrawing_frame(task);
    return vector_times(frame.cell, (Vector){x + frame.corner.x, y + frame.corner.y});
}

/* Takes the largest rectangle that it can, rightward and then downward from a cell that is marked,
 * and unmarks it. */
static Rect take_rectangle(const Grid *wanted, bool *marks, int cell, bool grows) {
    Rect rect = {grid_point(wanted, cell), grid_point(wanted, cell)};
    TileId tile = wanted->cells[cell];
    int width = 1;
    while (grows && rect.first.x + width < wanted->width && marks[cell + width] &&
           wanted->cells[cell + width] == tile)
        width++;
    rect.last.x += width - 1;
    for (bool full = true; full; rect.last.y += full) {
        memset(marks + cell, false, (size_t)width * sizeof *marks);
        cell += wanted->width;
        full = grows && cell < grid_area(wanted);
        for (int i = 0; full && i < width; i++)
            full = marks[cell + i] && wanted->cells[cell + i] == tile;
    }
    return rect;
}

/* Leaves of a rectangle only the parts on the cells that `marks` has. */
static void cut_back(const Redrawing *task, const Placing *placing, bool *marks) {
    const Object *whole = object_in(task->map, placing);
    Vector low, high;
    shape_bounds(whole->shape, transform_of((Vector){1, 1}, (Vector){0}), &low, &high);
    const Run *first = &task->composition->runs.items[placing->cells.first],
              *last = first + placing->cells.count - 1;
    bool is_first = true;
    SPAN_EACH (run, task->composition, placing->cells) {
        for (int x = run->first; x <= run->last; x++) {
            int cell = grid_cell(task->wanted, (Point){x, run->y});
            if (!marks[cell])
                continue;
            Rect rect = take_rectangle(task->wanted, marks, cell, true);
            Vector from = pixel_of(task, rect.first.x, rect.first.y),
                   to = pixel_of(task, rect.last.x + 1, rect.last.y + 1);
            Object part = *whole;
            reshape(&task->draft->arena, &part,
                    (Vector){rect.first.x == first->first ? low.x : from.x,
                             rect.first.y == first->y ? low.y : from.y},
                    (Vector){rect.last.x == last->last ? high.x : to.x,
                             rect.last.y == last->y ? high.y : to.y});
            part.fate = is_first ? OBJECT_MOVED : OBJECT_COPIED;
            if (is_first)
                *object_in(task->draft, placing) = part;
            else
                VEC_PUSH(&task->draft->layers.items[placing->layer].objects, part);
            is_first = false;
        }
    }
}

/* What is neither a rectangle nor wholly in the way stays, to be drawn over if that can be done. */
static void make_room_in(const Redrawing *task, const Placing *placing, bool *needs, bool *marks) {
    const Grid *wanted = task->wanted, *old = &task->composition->grid;
    int tile = placing->meaning.tile, lost = 0, kept = 0;
    SPAN_EACH (run, task->composition, placing->cells) {
        for (int x = run->first; x <= run->last; x++) {
            int cell = grid_cell(wanted, (Point){x, run->y});
            bool is_lost = wanted->cells[cell] != old->cells[cell] && wanted->cells[cell] != tile;
            needs[cell] &= wanted->cells[cell] != tile;
            marks[cell] = wanted->cells[cell] == tile;
            lost += is_lost;
            kept += marks[cell];
        }
    }
    const Object *object = object_in(task->map, placing);
    if (lost && !kept)
        object_in(task->draft, placing)->fate = OBJECT_REMOVED;
    else if (lost && object->upright && !object->id)
        cut_back(task, placing, marks);
    SPAN_EACH (run, task->composition, placing->cells)
        memset(marks + grid_cell(wanted, (Point){run->first, run->y}), false,
               (size_t)(run->last - run->first + 1) * sizeof *marks);
}

void objects_make_room(const Redrawing *task, bool *needs) {
    bool *marks = NEW(bool, grid_area(task->wanted));
    VEC_EACH (const Placing, placing, &task->composition->placings)
        if (placing->meaning.tile != TILE_FLOOR)
            make_room_in(task, placing, needs, marks);
    free(marks);
}

static bool can_be_copied(const Redrawing *task, const Placing *placing) {
    const Object *object = object_in(task->map, placing);
    return placing->area == 1 ||
           (placing->area > 1 && (!object->id || (object->upright && !object->collision.count)));
}

static bool try_model(const Redrawing *task, TileId tile, Model model, ObjectPlan *plan) {
    const Layer *layer = &task->draft->layers.items[model.layer];
    model.object.fate = OBJECT_NEW;
    if (layer->kind == LAYER_OBJECTS &&
        meaning_of_object(task->meanings, task->draft, layer, &model.object).tile == tile)
        *plan = (ObjectPlan){true, -1, model};
    return plan->known;
}

/* The legend's word for the tile comes before its own name. */
static bool try_classes(const Redrawing *task, TileId tile, int layer, ObjectPlan *plan) {
    Model model = {layer, {.labels = NO_LABELS}};
    VEC_EACH (const LegendLine, line, &task->meanings->legend->lines) {
        bool is_plain = line->text && !strpbrk(line->text, "*\\");
        model.object.labels.class = is_plain && line->subject == BY_CLASS ? line->text : "";
        model.object.labels.name = is_plain && line->subject == BY_OBJECT ? line->text : "";
        if ((*model.object.labels.class || *model.object.labels.name) &&
            try_model(task, tile, model, plan))
            return true;
    }
    model.object.labels = (Labels){.class = tileset_name(task->meanings->tiles, tile), .name = ""};
    return try_model(task, tile, model, plan);
}

/* It goes where the map has its start and the like; or else in the top layer that will do. */
static bool plan_new_class(const Redrawing *task, TileId tile, ObjectPlan *plan) {
    Map *draft = task->draft;
    VEC_EACH (const Placing, placing, &task->composition->placings)
        if (placing->meaning.tile == TILE_START && try_classes(task, tile, placing->layer, plan))
            return true;
    for (int i = draft->layers.count - 1; i >= 0; i--)
        if (layer_is_seen(draft, &draft->layers.items[i]) && try_classes(task, tile, i, plan))
            return true;
    map_add_layer(draft, LAYER_OBJECTS, NULL, -1)->labels.name = "Objects";
    draft->layers.count -= !try_classes(task, tile, draft->layers.count - 1, plan);
    return plan->known;
}

ObjectPlan objects_plan(const Redrawing *task, TileId tile, int placing) {
    ObjectPlan plan = {.placing = -1};
    for (int i = 0; placing >= 0 && i < task->composition->placings.count; i++) {
        const Placing *other = &task->composition->placings.items[i];
        if (other->meaning.tile == tile && can_be_copied(task, other) &&
            (!plan.known || other->area < task->composition->placings.items[plan.placing].area))
            plan = (ObjectPlan){.known = true, .placing = i};
    }
    VEC_EACH (const Model, model, &task->map->models)
        if (!plan.known)
            try_model(task, tile, *model, &plan);
    if (!plan.known && (task->map->classes == CLASSES_ANY ||
                        (task->map->classes == CLASSES_DEFINED && task->afresh)))
        plan_new_class(task, tile, &plan);
    return plan;
}

/* An object of one cell keeps its size and its place within the cell. */
static void put(const Redrawing *task, Object *object, const Placing *from, Rect rect) {
    Arena *arena = &task->draft->arena;
    Vector low = pixel_of(task, rect.first.x, rect.first.y),
           high = pixel_of(task, rect.last.x + 1, rect.last.y + 1);
    if (from && from->area == 1 && point_equal(rect.first, rect.last)) {
        const Composition *composition = task->composition;
        const Run *run = &composition->runs.items[from->cells.first];
        Vector old = {run->first + composition->corner.x, run->y + composition->corner.y};
        shift(arena, object, vector_subtract(low, vector_times(old, composition->cell)));
    } else if (!from && object->size.x > 0 && point_equal(rect.first, rect.last) &&
               !size_exceeds(object->size, task->composition->cell)) {
        Vector size = object->size, spare = vector_subtract(vector_subtract(high, low), size);
        low = vector_add(low, vector_times(object->pivot, spare));
        reshape(arena, object, low, vector_add(low, size));
    } else {
        reshape(arena, object, low, high);
    }
}

/* The nearest object that means `tile` and was taken away, or NULL. */
static const Placing *find_spare(const Redrawing *task, const IntList *spares, TileId tile,
                                 Point at) {
    const Placing *best = NULL;
    int least = INT32_MAX;
    VEC_EACH (const int, index, spares) {
        const Placing *placing = &task->composition->placings.items[*index];
        const Run *run = &task->composition->runs.items[placing->cells.first];
        int distance = point_distance(at, (Point){run->first, run->y});
        if (placing->meaning.tile == tile &&
            object_in(task->draft, placing)->fate == OBJECT_REMOVED && distance < least) {
            best = placing;
            least = distance;
        }
    }
    return best;
}

static void put_one(const Redrawing *task, const ObjectPlan *plan, const IntList *spares,
                    bool *needs, int cell) {
    TileId id = task->wanted->cells[cell];
    const Tile *tile = &task->meanings->tiles->tiles[id];
    const Placing *spare = find_spare(task, spares, id, grid_point(task->wanted, cell));
    const Placing *from =
        spare || plan->placing < 0 ? spare : &task->composition->placings.items[plan->placing];
    Object object = from ? *object_in(task->map, from) : plan->model.object;
    bool grows = !object.id && !tile->start && !tile->gives &&
                 (tile->solid || tile->joined || id == TILE_FLOOR);
    put(task, &object, from, take_rectangle(task->wanted, needs, cell, grows));
    object.fate = spare ? OBJECT_MOVED : from ? OBJECT_COPIED : OBJECT_NEW;
    if (spare)
        *object_in(task->draft, spare) = object;
    else
        VEC_PUSH(&task->draft->layers.items[from ? from->layer : plan->model.layer].objects,
                 object);
}

void objects_put(const Redrawing *task, const ObjectPlan *plans, bool *needs) {
    IntList spares = {0};
    for (int i = 0; i < task->composition->placings.count && spares.count < SPARES_MAX; i++) {
        const Placing *placing = &task->composition->placings.items[i];
        if (placing->meaning.tile != TILE_WALL &&
            object_in(task->draft, placing)->fate == OBJECT_REMOVED && can_be_copied(task, placing))
            VEC_PUSH(&spares, i);
    }
    for (int cell = 0, area = grid_area(task->wanted); cell < area; cell++)
        if (needs[cell])
            put_one(task, &plans[task->wanted->cells[cell]], &spares, needs, cell);
    VEC_FREE(&spares);
}
