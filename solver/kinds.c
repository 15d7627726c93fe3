#include "solver/dungeon/dungeon.h"

const Schema *const KINDS[] = {&DUNGEON_KIND.schema, NULL};
