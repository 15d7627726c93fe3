#include "solver/asp/asp.h"
#include "solver/chromatic/chromatic.h"
#include "solver/dungeon/dungeon.h"
#include "solver/maze/maze.h"
#include "solver/rooms/rooms.h"

const Schema *const KINDS[] = {&DUNGEON_KIND.schema, &MAZE_KIND.schema, &CHROMATIC_KIND.schema,
                               &ROOMS_KIND.schema,   &ASP_KIND.schema,  NULL};
