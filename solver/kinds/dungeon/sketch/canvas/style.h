/* The numbers that shape each look. They steer which of the allowed levels comes out, and give way
 * wherever a rule asks for something else. */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_CANVAS_STYLE_H
#define SOLVER_KINDS_DUNGEON_SKETCH_CANVAS_STYLE_H

/* A level's `look`. */
typedef enum { LOOK_ROOMS, LOOK_CAVES, LOOK_TUNNELS, LOOKS } Look;

typedef enum {
    SHAPE_BOX,
    SHAPE_ROUND,
    SHAPE_CROSS,
    SHAPE_APSE,
    SHAPE_ELL,
    SHAPE_CAVE,
    SHAPES
} RoomShape;

typedef struct {
    int open_percent;          /* of the map, in rooms */
    int small_open_percent;    /* of a small map, with its corridors */
    int plots;                 /* on a map that is neither small nor large */
    int least_plot, most_plot; /* in tiles, with the rock around the room */
    int junction_percent;      /* of plots, where corridors meet and there is no room */
    int shapes[SHAPES];        /* how often each comes, where it fits */
    int pillar_percent;        /* of the rooms that are large enough */
    int corner_cost;           /* of a door in a room's corner, where a tile to dig costs 2 */
    int turn_cost;             /* of a bend in a corridor */
    int rock_noise;            /* how unevenly hard the rock is, which makes corridors wind */
    int winding_percent;       /* how often the way leads on from a room, and does not branch */
    int loop_percent;          /* loops for every hundred rooms */
    int weather_percent;       /* of the rock face, worn away in each round */
} Style;

extern const Style STYLES[LOOKS];

#endif
