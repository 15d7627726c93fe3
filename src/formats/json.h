/* The members that a level's JSON and a report's have in common. */
#ifndef SRC_FORMATS_JSON_H
#define SRC_FORMATS_JSON_H

#include "src/level.h"
#include "src/route.h"

#include <jansson.h>

/* kind, width and height. */
void json_add_shape(json_t *object, const Level *level);

/* route, legs and solution: null where there is no route, or no play wins. */
void json_add_route(json_t *object, const Route *route);

json_t *json_point(Point point);
json_t *json_points(const PointList *points);

#endif
