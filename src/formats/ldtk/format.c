#include "src/base/file.h"
#include "src/formats/ldtk/ldtk.h"

#include <limits.h>
#include <string.h>
#include <unistd.h>

static bool recognise(const Reading *reading) {
    return markup_has_member(reading->bytes,
                             (const char *[]){"__header__", "jsonVersion", "layerInstances", NULL});
}

static bool read_level(Reading *reading, Document *project, Document *home, const Node *node) {
    Map map;
    if (ldtk_read(project, home, node, &map, reading->job))
        return import_read(reading, &map, ldtk_rewrite);
    map_free(&map);
    return false;
}

/* LDtk keeps the levels of game.ldtk in the folder game. Without that file, values have no names.
 */
static bool read_level_file(Reading *reading, Document *home) {
    char folder[PATH_MAX], *beside = path_beside(home->path, ".");
    char *name = string_printf("../%s.ldtk", realpath(beside, folder) ? path_name(folder) : "");
    char *path = path_beside(home->path, name);
    bool has_project = access(path, F_OK) == 0;
    Document *project = has_project ? document_load(home, name, NULL, reading->job) : NULL;
    if (!has_project)
        job_note(reading->job,
                 "%s: its project, %s, is not there to say what its values are called", home->path,
                 name);
    bool read = (project || !has_project) && read_level(reading, project, home, home->root);
    document_release(project);
    free(path);
    free(name);
    free(beside);
    return read;
}

static bool read_listed_level(Reading *reading, Document *project, const Node *level) {
    const Node *path = node_get(level, "externalRelPath");
    if (!path || !*path->text || node_first(level, "layerInstances", NULL))
        return read_level(reading, project, project, level);
    Document *home = document_load(project, path->text, path, reading->job);
    bool read = home && read_level(reading, project, home, home->root);
    document_release(home);
    return read;
}

static bool read_project(Reading *reading, Document *project) {
    NodeList levels = ldtk_levels(project);
    bool read =
        levels.count || node_get(project->root, "defs") ||
        job_fail(reading->job, "this JSON is not a level: it has a header, but no LDtk levels");
    for (int i = 0; read && i < levels.count; i++)
        read = reading_skips(reading, node_string(levels.items[i], "identifier")) ||
               read_listed_level(reading, project, levels.items[i]);
    VEC_FREE(&levels);
    return read;
}

static bool read_ldtk(Reading *reading) {
    Document *document = document_parse(reading->name, reading_original(reading), reading->job);
    bool read =
        document && (node_get(document->root, "layerInstances") ? read_level_file
                                                                : read_project)(reading, document);
    document_release(document);
    return read;
}

/* There is no project without definitions, so a level that brings none needs a template. */
static bool write_ldtk(const Writing *writing) {
    if (string_is(writing->level->origin.format, LDTK_FORMAT.name))
        return import_write_like(writing, writing->level);
    return job_fail(writing->job,
                    "an LDtk file is written in the manner of a project of yours: name one with "
                    "`--template game.ldtk`");
}

const Format LDTK_FORMAT = {.name = "ldtk",
                            .extension = "ldtk",
                            .other_extension = "ldtkl",
                            .verbatim = true,
                            .recognise = recognise,
                            .read = read_ldtk,
                            .write = write_ldtk,
                            .write_back = import_write_back,
                            .write_like = import_write_like};
