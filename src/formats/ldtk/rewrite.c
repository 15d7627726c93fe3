/* Makes the changes of a draft in the text of the LDtk level that it was made from, and works out
 * which files that comes to. */
#include "src/base/file.h"
#include "src/formats/ldtk/ldtk.h"
#include "src/formats/markup/id_list.h"

#include <strings.h>

static void resize(Splices *splices, const Map *draft) {
    splice_number(splices, draft->node, "pxWid", draft->size.x);
    splice_number(splices, draft->node, "pxHei", draft->size.y);
    NODE_ITEMS (layer, draft->node, "layerInstances") {
        double side = int_max(1, node_int(layer, "__gridSize"));
        splice_number(splices, layer, "__cWid", -cell_of(-draft->size.x / side));
        splice_number(splices, layer, "__cHei", -cell_of(-draft->size.y / side));
        splice_number_if_there(splices, layer, "__pxTotalOffsetX",
                               node_number(layer, "__pxTotalOffsetX") -
                                   node_number(layer, "pxOffsetX"));
        splice_number_if_there(splices, layer, "__pxTotalOffsetY",
                               node_number(layer, "__pxTotalOffsetY") -
                                   node_number(layer, "pxOffsetY"));
        splice_number_if_there(splices, layer, "pxOffsetX", 0);
        splice_number_if_there(splices, layer, "pxOffsetY", 0);
    }
}

static void change_cells(Splices *splices, const Rewrite *rewrite) {
    for (int i = 0; i < rewrite->map->layers.count; i++) {
        const Layer *old = &rewrite->map->layers.items[i];
        const Plane *plane = &rewrite->draft->layers.items[i].plane;
        if (old->kind == LAYER_TILES && !old->is_stacked)
            ldtk_change_tiles(splices, rewrite, i);
        else if (old->data && rewrite->afresh)
            id_list_replace(splices, old->data, plane->ids, plane->width * plane->height,
                            plane->width);
        else if (old->data)
            id_list_splice(splices, old->data, old->plane.ids, plane->ids,
                           plane->width * plane->height);
    }
    NODE_ITEMS (layer, rewrite->map->node, "layerInstances")
        ldtk_change_auto_tiles(splices, rewrite, layer);
}

static bool is_level(const Node *node, const Map *map) {
    return node == map->node ||
           (map->home != map->project &&
            string_is(node_string(node, "uid"), node_string(map->node, "uid")));
}

/* Puts `text`, unless it is NULL, in the level's place. False if the level is not in this list. */
static bool keep_only(Splices *splices, const Node *list, const Map *map, const char *text) {
    ListChange change = {0};
    bool found = false;
    NODE_CHILDREN (level, list) {
        if (!found && is_level(level, map) && text)
            splice_bytes(splices, level->start, node_end(level), text);
        if (found || !(found = is_level(level, map)))
            VEC_PUSH(&change.dropped, level);
    }
    splice_children(splices, list, &change);
    return found;
}

/* Makes a project of the one level, which it holds itself. */
static void leave_alone(LdtkWriter *writer) {
    const Map *map = writer->rewrite->map;
    const Node *root = map->project->root, *header = node_get(map->node, "__header__");
    if (header)
        splice_drop(writer->level, map->node, header);
    if (node_get(map->node, "__neighbours"))
        splice_member(writer->level, map->node, "__neighbours", "[]");
    char *text = map->home == map->project ? NULL : splices_copy(writer->level, map->node);
    if (node_get(root, "externalLevels"))
        splice_member(writer->project, root, "externalLevels", "false");
    keep_only(writer->project, node_get(root, "levels"), map, text);
    ListChange change = {0};
    NODE_ITEMS (world, root, "worlds")
        if (!keep_only(writer->project, node_get(world, "levels"), map, text))
            VEC_PUSH(&change.dropped, world);
    splice_children(writer->project, node_get(root, "worlds"), &change);
    free(text);
}

static bool check(const Rewrite *rewrite, const Text *text) {
    const Map *map = rewrite->map;
    Job *job = rewrite->writing->job;
    if (!rewrite_is_worth_checking(rewrite, text))
        return true;
    Document *changed = document_parse_like(map->home, text, job);
    if (!changed)
        return rewrite_check(rewrite, NULL);
    const Node *level = changed->root;
    NodeList levels = ldtk_levels(changed);
    VEC_EACH (const Node *, other, &levels)
        if (string_is(node_string(*other, "uid"), node_string(map->node, "uid")) &&
            string_is(node_string(*other, "identifier"), map->name))
            level = *other;
    Map again;
    bool read = ldtk_read(levels.count ? changed : map->project, changed, level, &again, job);
    bool right = rewrite_check(rewrite, read ? &again : NULL);
    map_free(&again);
    VEC_FREE(&levels);
    document_release(changed);
    return right;
}

static bool holds_path(const Node *parent, const Node *member) {
    return string_is(member->name, "relPath") || string_is(member->name, "__tilesetRelPath") ||
           string_is(member->name, "bgRelPath") || string_is(member->name, "externalRelPath") ||
           (string_is(member->name, "__value") &&
            string_is(node_string(parent, "__type"), "FilePath"));
}

static bool write_beside(const Document *document, Text *text, Job *job) {
    Text bytes = {0};
    document_encode(document, text, &bytes);
    bool written = file_write(document->path, &bytes, job);
    text_free(&bytes);
    return written;
}

/* Of a project and a level's own file, one is the output, and the other is written here. */
static bool write_both(LdtkWriter *writer) {
    const Rewrite *rewrite = writer->rewrite;
    const Map *map = rewrite->map;
    Job *job = rewrite->writing->job;
    bool opened_level = rewrite->writing->level->origin.original == map->home->original;
    bool project_changes = map->project && writer->project->list.count > 0;
    Text level = {0}, project = {0};
    splices_apply(writer->level, map->home->text, &level);
    if (map->project)
        splices_apply(writer->project, map->project->text, &project);
    bool written = check(rewrite, &level) &&
                   (opened_level ? !project_changes || write_beside(map->project, &project, job)
                                 : write_beside(map->home, &level, job));
    if (written)
        document_encode(opened_level ? map->home : map->project, opened_level ? &level : &project,
                        rewrite->writing->out);
    text_free(&level);
    text_free(&project);
    return written;
}

/* The paths in a level are as its project sees them, wherever its file lies. */
static bool write_level(LdtkWriter *writer) {
    const Rewrite *rewrite = writer->rewrite;
    const Map *map = rewrite->map;
    if (writer->defines)
        return job_fail(rewrite->writing->job,
                        "this level needs entities that the project does not define: write it "
                        "as a project of its own, to a .ldtk file");
    Text text = {0};
    if (map->node == map->home->root) {
        splices_apply(writer->level, map->home->text, &text);
    } else {
        char *copy = splices_copy(writer->level, map->node);
        text_add(&text, copy);
        free(copy);
    }
    bool written = check(rewrite, &text);
    if (written)
        document_encode(map->home, &text, rewrite->writing->out);
    text_free(&text);
    return written;
}

static bool write_project(LdtkWriter *writer) {
    const Rewrite *rewrite = writer->rewrite;
    Text text = {0};
    if (writer->alone)
        leave_alone(writer);
    splices_apply(writer->project, rewrite->map->project->text, &text);
    bool written =
        check(rewrite, &text) && rewrite_deliver(rewrite, rewrite->map->project, &text, holds_path);
    text_free(&text);
    return written;
}

bool ldtk_rewrite(const Rewrite *rewrite) {
    const Map *map = rewrite->map;
    const char *path = rewrite->writing->path;
    bool apart = map->home != map->project;
    bool level_only = !rewrite->in_place &&
                      (!map->project || (path && strcasecmp(path_extension(path), "ldtkl") == 0));
    Splices level = {0}, project = {0};
    LdtkWriter writer = {.rewrite = rewrite,
                         .level = &level,
                         .project = apart || level_only ? &project : &level,
                         .alone = !rewrite->in_place && (rewrite->afresh || apart)};
    if (rewrite->afresh)
        resize(&level, rewrite->draft);
    if (rewrite->header)
        job_note(rewrite->writing->job,
                 "LDtk has no place for the level's own `tile` lines: keep them in the legend");
    change_cells(&level, rewrite);
    bool written =
        ldtk_change_entities(&writer) && (level_only                   ? write_level
                                          : rewrite->in_place && apart ? write_both
                                                                       : write_project)(&writer);
    splices_free(&level);
    splices_free(&project);
    return written;
}
