/* The kind's table, and its header lines. */
#include "solver/kinds/asp/asp.h"

#include "solver/engine/engine.h"
#include "solver/kinds/asp/looks.h"
#include "solver/kinds/asp/released.h"
#include "src/base/file.h"
#include "src/bundle.h"
#include "src/formats/atoms.h"

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <string.h>

static const RuleType FLAW = {.usage = "",
                              .help = "no flaw(NAME, (X,Y)) atom of the program holds"};
static const RuleType *const RULE_TYPES[] = {&FLAW, NULL};

static bool resolve_space(const Level *level, const char *name, char real[PATH_MAX], Job *job) {
    char *path = path_beside(level->origin.path ? level->origin.path : "", name);
    Text bundled = {0};
    bundle_list("spaces", &bundled);
    bool found = realpath(path, real) ||
                 job_fail(job, "cannot read the space '%.200s': %s; the bundled ones are %s", name,
                          strerror(errno), text_string(&bundled));
    free(path);
    text_free(&bundled);
    /* A level from elsewhere must not have just any file of ours read, and quoted in an error. */
    return found && (!level->origin.path || string_is(path_extension(real), "lp") ||
                     job_fail(job, "a space that a level names must be a .lp file"));
}

static const char TAKEN_OVER[] = "taken over";

/* Each bundled space is a whole game, so one takes the place of another. The setting that this
 * leaves behind is for take_over(), and is never saved. */
static void retire_bundled(Level *level, const char *successor) {
    VEC_EACH (Setting, setting, &level->settings) {
        const char *name = setting->key + strcspn(setting->key, " ") + 1;
        if (string_starts(setting->key, "space ") && bundle_find("spaces", name) &&
            !string_is(name, successor)) {
            free(setting->key);
            setting->key = mem_string(TAKEN_OVER);
        }
    }
}

static bool apply_space(Level *level, Words *words, Job *job) {
    char *name = words_take_rest(words), real[PATH_MAX];
    bool bundled = bundle_find("spaces", name),
         found = bundled || (*name ? resolve_space(level, name, real, job)
                                   : job_fail(job, "expected a FILE.lp"));
    if (bundled)
        retire_bundled(level, name);
    if (found) {
        char *line = string_printf("space %s", bundled ? name : real);
        level_put_setting(level, line, line)->path_at = bundled ? 0 : (int)strlen("space ");
        free(line);
    }
    free(name);
    return found;
}

static bool is_identifier(Slice word) {
    int first = 0;
    while (first < word.length && word.text[first] == '_')
        first++;
    bool valid = first < word.length && islower((unsigned char)word.text[first]);
    for (int i = first; i < word.length; i++)
        valid &= isalnum((unsigned char)word.text[i]) || word.text[i] == '_';
    return valid;
}

/* A number, a name, a plain string, or a tuple or function of those. */
static bool is_term(Slice term, int depth) {
    Atom atom = atom_split(term);
    Slice name = atom.name;
    if (atom.arity == 0 && name.length >= 2 && name.text[0] == '"')
        return (int)strcspn(name.text + 1, "\"\\") == name.length - 2 &&
               name.text[name.length - 1] == '"';
    int sign = name.length > 1 && name.text[0] == '-';
    if (atom.arity == 0)
        return is_identifier(name) ||
               (name.length > 0 &&
                (int)strspn(name.text + sign, "0123456789") == name.length - sign);
    bool valid = (name.length == 0 || is_identifier(name)) && atom.arity <= ATOM_ARGS_MAX &&
                 depth < LIMIT_NESTING;
    for (int i = 0; valid && i < atom.arity; i++)
        valid = is_term(atom.args[i], depth + 1);
    return valid;
}

static bool apply_const(Level *level, Words *words, Job *job) {
    char *text = words_take_rest(words), *equals = strchr(text, '=');
    bool valid = equals && is_identifier((Slice){text, (int)(equals - text)}) &&
                 is_term(slice_of(equals + 1), 0);
    if (valid) {
        char *key = string_printf("const %.*s", (int)(equals - text), text),
             *line = string_printf("const %s", text);
        level_put_setting(level, key, line);
        free(key);
        free(line);
    }
    free(text);
    return valid || job_fail(job, "expected NAME=VALUE, where the value is a term: a number, a "
                                  "name, a string or a tuple");
}

static const Directive DIRECTIVES[] = {
    {.name = "space",
     .usage = "FILE.lp",
     .help = "an answer set program as the design space",
     .apply = apply_space,
     .early = true,
     .implies_kind = true},
    {.name = "const",
     .usage = "NAME=VALUE",
     .help = "sets a constant of that program",
     .apply = apply_const,
     .early = true},
    {0},
};

/* The rules of a retired space go with it. If the new one builds on what is there, as `base` does
 * on `terrain`, the map is pinned for it. */
static void take_over(Level *level) {
    Space space;
    Job quiet = {0};
    if (!level_setting(level, TAKEN_OVER))
        return;
    if (space_open(level, &space, &quiet) == OUTCOME_OK) {
        int kept = 0;
        VEC_EACH (const Rule, rule, &level->rules)
            if (space_knows_rule(&space, rule->word))
                level->rules.items[kept++] = *rule;
        level->rules.count = kept;
        if (space.underlays.count)
            grid_overlay(&level->pins, &level->map);
    }
    space_free(&space);
    job_free(&quiet);
    int kept = 0;
    VEC_EACH (Setting, setting, &level->settings) {
        if (!string_is(setting->key, TAKEN_OVER)) {
            level->settings.items[kept++] = *setting;
            continue;
        }
        free(setting->key);
        free(setting->line);
    }
    level->settings.count = kept;
}

/* A map that has just been read keeps its size, and asp_open() says if that is wrong. */
static bool take_size(Level *level, const Space *space, Job *job) {
    Grid size = space->size;
    if (!level->adopted && grid_count(&level->map, TILE_FREE) < grid_area(&level->map))
        return true;
    if (level->has_size && (size.width != level->map.width || size.height != level->map.height))
        job_note(job, "the program makes the map %dx%d; only its constants can change that",
                 size.width, size.height);
    return level_resize(level, size.width, size.height, job);
}

/* The program says what the tiles and the rules are, how they look, and how large the map is. */
static bool derive(Level *level, Job *job) {
    if (!level->memo)
        released_by_tiles(level);
    Space space;
    bool opened = space_open(level, &space, job) == OUTCOME_OK;
    opened = opened && take_size(level, &space, job);
    if (opened) {
        level->tiles = space.tiles;
        looks_apply(&space, level, job);
        memo_release(level->memo);
        level->memo = memo_share(&space.grounding->memo);
    }
    for (int i = 0; opened && i < space.flaws.count; i++)
        level_default_rule(level, space.flaws.items[i].rule);
    space_free(&space);
    if (opened && level->adopted)
        take_over(level);
    return opened;
}

Outcome asp_open(const Level *level, Space *space, Job *job) {
    Outcome outcome = space_open(level, space, job);
    if (outcome != OUTCOME_OK)
        return outcome;
    bool fits =
        (space->size.width == level->map.width && space->size.height == level->map.height) ||
        job_fail(job,
                 "the level is %dx%d, but the program makes %dx%d; set its constants to match, "
                 "with --const",
                 level->map.width, level->map.height, space->size.width, space->size.height);
    fits = fits && (space->tiles.count == level->tiles.count ||
                    job_fail(job, "the program has new tiles: open the level again"));
    VEC_EACH (const Rule, rule, &level->rules)
        fits =
            fits && (space_knows_rule(space, rule->word) ||
                     job_fail(job, "unknown rule '%s': the program has no such flaw", rule->word));
    return job_outcome(job, fits);
}

static void add_tiles(Tileset *tiles) {
    tileset_add_built_in(tiles, TILES_BUILT_IN);
    tiles->mechanics = false;
}

static void adopt(Level *level, Purpose purpose, bool bare, Job *job) {
    if (released_by_size(level))
        derive(level, job);
    take_over(level);
    if (bare && !level_is_sketch(level, purpose))
        level_unpin(level, mask_of(TILE_WALL) | mask_of(TILE_FLOOR));
}

const Kind ASP_KIND = {
    .schema = {.name = "asp",
               .summary = "your own game, as an answer set program (--space)",
               .rules = RULE_TYPES,
               .directives = DIRECTIVES,
               .width = 10,
               .height = 10,
               .add_tiles = add_tiles,
               .derive = derive,
               .adopt = adopt},
    .check = asp_check,
    .generate = asp_generate,
    .fix = asp_fix,
    .count = engine_count,
    .enumerate = asp_enumerate,
    .force = asp_force,
};
