/* What LDtk 1.5 writes for a new entity or layer of entities, as formats for printf(). Loaders that
 * are generated from its schema want every member. */
#ifndef SRC_FORMATS_LDTK_BLANKS_H
#define SRC_FORMATS_LDTK_BLANKS_H

/* Its identifier in quotes, uid, width and height. */
#define LDTK_ENTITY_DEFINITION                                                                     \
    "{ \"identifier\": %s, \"uid\": %d, \"tags\": [], \"exportToToc\": false, "                    \
    "\"allowOutOfBounds\": false, "                                                                \
    "\"doc\": null, \"width\": %d, \"height\": %d, \"resizableX\": true, \"resizableY\": true, "   \
    "\"minWidth\": null, "                                                                         \
    "\"maxWidth\": null, \"minHeight\": null, \"maxHeight\": null, \"keepAspectRatio\": false, "   \
    "\"tileOpacity\": 1, "                                                                         \
    "\"fillOpacity\": 1, \"lineOpacity\": 1, \"hollow\": false, \"color\": \"#BE4A2F\", "          \
    "\"renderMode\": \"Rectangle\", "                                                              \
    "\"showName\": true, \"tilesetId\": null, \"tileRenderMode\": \"FitInside\", \"tileRect\": "   \
    "null, \"uiTileRect\": null, "                                                                 \
    "\"nineSliceBorders\": [], \"maxCount\": 0, \"limitScope\": \"PerLevel\", \"limitBehavior\": " \
    "\"MoveLastOne\", "                                                                            \
    "\"pivotX\": 0, \"pivotY\": 0, \"fieldDefs\": [] }"

/* Its identifier, uid and grid size. */
#define LDTK_LAYER_DEFINITION                                                                      \
    "{ \"__type\": \"Entities\", \"identifier\": \"%s\", \"type\": \"Entities\", \"uid\": %d, "    \
    "\"doc\": null, "                                                                              \
    "\"uiColor\": null, \"gridSize\": %d, \"guideGridWid\": 0, \"guideGridHei\": 0, "              \
    "\"displayOpacity\": 1, "                                                                      \
    "\"inactiveOpacity\": 0.6, \"hideInList\": false, \"hideFieldsWhenInactive\": true, "          \
    "\"canSelectWhenInactive\": true, \"renderInWorldView\": true, \"pxOffsetX\": 0, "             \
    "\"pxOffsetY\": 0, "                                                                           \
    "\"parallaxFactorX\": 0, \"parallaxFactorY\": 0, \"parallaxScaling\": true, "                  \
    "\"requiredTags\": [], "                                                                       \
    "\"excludedTags\": [], \"autoTilesKilledByOtherLayerUid\": null, \"uiFilterTags\": [], "       \
    "\"useAsyncRender\": false, "                                                                  \
    "\"intGridValues\": [], \"intGridValuesGroups\": [], \"autoRuleGroups\": [], "                 \
    "\"autoSourceLayerDefUid\": null, "                                                            \
    "\"tilesetDefUid\": null, \"tilePivotX\": 0, \"tilePivotY\": 0, \"biomeFieldUid\": null }"

/* Its identifier, width, height, grid size and iid, its level's uid and its definition's. It stops
 * where the entities go. */
#define LDTK_LAYER_INSTANCE                                                                        \
    "{ \"__identifier\": \"%s\", \"__type\": \"Entities\", \"__cWid\": %d, \"__cHei\": %d, "       \
    "\"__gridSize\": %d, "                                                                         \
    "\"__opacity\": 1, \"__pxTotalOffsetX\": 0, \"__pxTotalOffsetY\": 0, \"__tilesetDefUid\": "    \
    "null, "                                                                                       \
    "\"__tilesetRelPath\": null, \"iid\": \"%s\", \"levelId\": %d, \"layerDefUid\": %d, "          \
    "\"pxOffsetX\": 0, "                                                                           \
    "\"pxOffsetY\": 0, \"visible\": true, \"optionalRules\": [], \"intGridCsv\": [], "             \
    "\"autoLayerTiles\": [], "                                                                     \
    "\"seed\": 0, \"overrideTilesetUid\": null, \"gridTiles\": [], \"entityInstances\": ["

#endif
