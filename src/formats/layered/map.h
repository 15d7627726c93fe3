/* A designer's map, as Tiled and LDtk both have it: layers of tiles, numbers and objects, with the
 * designer's own words on them. Nothing here says what they mean. Places are in pixels; those of an
 * isometric map are measured along its grid. */
#ifndef SRC_FORMATS_LAYERED_MAP_H
#define SRC_FORMATS_LAYERED_MAP_H

#include "src/formats/layered/shape.h"
#include "src/formats/markup/document.h"

/* The top bits of a cell's id say how its tile is turned. The id 0 is an empty cell. */
enum { ID_MASK = 0x0FFFFFFF, FLIP_DIAGONAL = 1 << 29, FLIP_DOWN = 1 << 30 };
#define FLIP_ACROSS (UINT32_C(1) << 31)

typedef struct {
    const char *name, *value;
} Property;

/* No string is NULL. Of two properties with one name, the first counts: the other is a default. */
typedef struct {
    const char *class, *name;
    const Property *properties;
    int count;
} Labels;

#define NO_LABELS ((Labels){.class = "", .name = ""})

/* A tile of a tileset, or a value of an IntGrid. */
typedef struct {
    uint32_t id; /* within its sheet */
    Labels labels;
    Vector size;        /* of its image, or 0 */
    bool fits_cell;     /* it is drawn no larger than a cell, whatever its size */
    Vector offset;      /* of its bottom left corner from the cell's */
    Shapes collision;   /* from its top left corner */
    double solid_share; /* of it, that those cover */
} Stamp;

/* A tile of a terrain set has a colour at each edge and corner, clockwise from the top; 0 is none.
 */
enum { WANG_PLACES = 8 };
typedef struct {
    uint32_t id; /* as a cell has it */
    int set;
    uint8_t colours[WANG_PLACES];
} WangTile;

/* A tileset, or the values of an IntGrid. */
typedef struct {
    uint32_t first;    /* the id in a cell of its stamp 0 */
    bool is_spare;     /* only a template has it, so no cell may */
    Stamp plain;       /* what a stamp is like that has no entry */
    VEC(Stamp) stamps; /* by id */
} Sheet;

/* The ids of a layer. It may lie anywhere on the layer's grid. */
typedef struct {
    Point corner;
    int width, height;
    uint32_t *ids;
} Plane;

/* What a redrawing does with an object. Those that it adds come after those that were read. */
typedef enum { OBJECT_KEPT, OBJECT_REMOVED, OBJECT_MOVED, OBJECT_COPIED, OBJECT_NEW } Fate;

typedef struct {
    Labels labels;
    uint32_t id; /* of its tile, or 0 */
    Shape shape;
    Shapes collision;
    double solid_share; /* of it, that those cover */
    Vector anchor;      /* where its position in the file puts it */
    Vector pivot;       /* where that is in its box, from 0 to 1 */
    Vector size;
    bool upright;     /* it is just that box */
    const Node *node; /* in the file; for a new one, its definition or NULL */
    Fate fate;
    Vector shift;  /* how far its anchor has moved */
    bool reshaped; /* it has become an upright box of `size` */
} Object;

typedef enum { LAYER_GROUP, LAYER_TILES, LAYER_VALUES, LAYER_OBJECTS } LayerKind;

typedef struct {
    LayerKind kind;
    Labels labels;
    int parent; /* the group around it, or -1 */
    int sheet;  /* that of all its ids, or -1 to go by each id */
    bool hidden;
    bool scenery;    /* its floor is only decoration, and fills no empty cell */
    bool is_stacked; /* it holds the tiles that lie on those of the layer before, in one node */
    Vector offset, cell;
    Plane plane;
    bool borrowed; /* the plane belongs to the map that this is a draft of */
    VEC(Object) objects;
    const Node *data; /* the list of all its ids, if there is one */
    const Node *node; /* NULL for a layer that a redrawing adds */
} Layer;

/* An object that could be put in a layer, though there may be none like it yet. */
typedef struct {
    int layer;
    Object object;
} Model;

/* Which objects a format takes: none, those that the file defines, or any. */
typedef enum { CLASSES_NONE, CLASSES_DEFINED, CLASSES_ANY } Classes;

typedef struct {
    Vector size;
    Point corner;  /* the first cell that is read; 0,0 unless a draft is looked at in part */
    bool infinite; /* it has no size, and is cut to the cells in use */
    bool isometric;
    Vector cell; /* its size, unless a layer that matters has a grid of its own */
    bool empty_is_floor;
    bool has_values; /* some layer holds numbers, and not tiles */
    Classes classes;
    VEC(Layer) layers; /* from the bottom up; a group comes before what is in it */
    VEC(Sheet) sheets;
    VEC(WangTile) wang;
    VEC(Model) models;
    const char *name, *header; /* NULL if it has none */
    const Node *node;
    Document *home;       /* the file that holds `node` */
    Document *project;    /* the one that defines its layers and objects, or NULL */
    VEC(Document *) held; /* other files that its strings are from */
    bool is_draft;        /* all but its layers and its arena belong to another map */
    int64_t cells;        /* in all its planes */
    Arena arena;
} Map;

void map_free(Map *map);

/* A copy to make changes in, which must not outlive `map`. */
Map map_draft(const Map *map);

Layer *map_add_layer(Map *map, LayerKind kind, const Node *node, int parent);

/* Gives a layer a plane of empty cells. Refuses what is past the limits. */
bool map_add_plane(Map *map, Layer *layer, Point corner, int64_t width, int64_t height, Job *job);

/* Sorts the stamps, as map_stamp() needs them. */
void sheet_finish(Sheet *sheet);
Stamp *sheet_find(const Sheet *sheet, uint32_t id); /* NULL if it has no entry */

/* The index of the sheet that has a cell's id, or -1; and its stamp. `layer` may be NULL. */
int map_sheet_of(const Map *map, const Layer *layer, uint32_t id);
Stamp map_stamp(const Map *map, const Layer *layer, uint32_t id);

/* Whether something of this size takes up more than a cell; and whether a cell's tile does. */
bool size_exceeds(Vector size, Vector cell);
bool stamp_spreads(const Map *map, const Layer *layer, uint32_t id);

static inline bool layer_has_cells(const Layer *layer) {
    return layer->kind == LAYER_TILES || layer->kind == LAYER_VALUES;
}

/* The number that the editor, and so a legend, has for an id. */
int map_number(const Map *map, const Layer *layer, uint32_t id);
uint32_t map_id(const Map *map, const Layer *layer, int number);

/* From a tile's own pixels, where it is `size`, to those of the tile as an id flips it. */
Transform flip_transform(uint32_t id, Vector size);

static inline uint32_t plane_get(const Plane *plane, Point at) {
    int64_t x = (int64_t)at.x - plane->corner.x, y = (int64_t)at.y - plane->corner.y;
    return x >= 0 && y >= 0 && x < plane->width && y < plane->height
               ? plane->ids[y * plane->width + x]
               : 0;
}

static inline Rect plane_rect(const Plane *plane) {
    return (Rect){plane->corner,
                  {plane->corner.x + plane->width - 1, plane->corner.y + plane->height - 1}};
}

/* Copies the ids of `from` into the cells that `to` shares with it. */
void plane_copy(Plane *to, const Plane *from);

/* The value of the property called `name`, in any case; or NULL. */
const char *labels_get(const Labels *labels, const char *name);

/* Adds to `labels` the class, name and properties of `defaults`, where it has none of its own. */
void labels_inherit(Arena *arena, Labels *labels, const Labels *defaults);

typedef VEC(Property) PropertyList;

/* Gives `labels` these properties, and frees the list. */
void labels_take(Arena *arena, Labels *labels, PropertyList *properties);

#endif
