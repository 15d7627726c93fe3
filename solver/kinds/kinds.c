#include "solver/kinds/kinds.h"

#include "solver/kinds/asp/asp.h"
#include "solver/kinds/chromatic/chromatic.h"
#include "solver/kinds/dungeon/dungeon.h"
#include "solver/kinds/maze/maze.h"
#include "solver/kinds/rooms/rooms.h"

const Schema *const KINDS[] = {&DUNGEON_KIND.schema, &MAZE_KIND.schema, &CHROMATIC_KIND.schema,
                               &ROOMS_KIND.schema,   &ASP_KIND.schema,  NULL};
