/* What Tab offers at the prompt. */
#include "src/stock.h"
#include "ui/editor/model/bindings.h"

#include <string.h>

static void add_all(StringList *words, const char *const *choices) {
    for (; choices && *choices; choices++)
        strings_add(words, *choices);
}

static void add_tile_names(const Level *level, StringList *words) {
    for (int tile = 0; tile < level->tiles.count; tile++)
        if (appearance_offers(&level->appearance, (TileId)tile))
            strings_add(words, level->tiles.tiles[tile].name);
    for (const StockTile *stock = STOCK_TILES; stock->name; stock++)
        if (stock_offer(&level->tiles, stock->name))
            strings_add(words, stock->name);
}

static void complete_argument(const Level *level, const RuleType *type, int arg,
                              StringList *words) {
    ArgKind kind = type->args[0] == ARG_TILES ? ARG_TILES
                   : arg < RULE_ARGS_MAX      ? type->args[arg]
                                              : ARG_NONE;
    if (kind == ARG_TILE || kind == ARG_TILES)
        add_tile_names(level, words);
    for (int i = 0; kind == ARG_PATTERN && i < level->patterns.count; i++)
        strings_add(words, level->patterns.items[i].name);
    add_all(words, arg == 0 ? type->choices : NULL);
}

static void complete_rule(const Level *level, const Words *typed, StringList *words) {
    int arg = typed->all.count - 2;
    for (const RuleType *const *type = level->schema->rules; *type; type++) {
        if (arg < 0 && (*type)->name)
            strings_add(words, (*type)->name);
        if (arg >= 0 && string_is((*type)->name, typed->all.items[1]))
            complete_argument(level, *type, arg, words);
    }
    VEC_EACH (const Rule, rule, &level->rules)
        if (arg < 0 && !rule->type->name)
            strings_add(words, rule->word);
    add_all(words, words->count ? NULL : (const char *const[]){"on", "off", NULL});
}

static void complete_command(const Editor *editor, StringList *words) {
    commands_describe(editor, words);
    VEC_EACH (char *, line, words)
        (*line)[strcspn(*line, " ")] = '\0';
    for (const Action *action = ACTIONS; action->run; action++)
        if (action->name)
            strings_add(words, action->name);
}

bool command_complete(const Editor *editor, const char *before, StringList *words) {
    const Level *level = &editor->level;
    Words typed = words_split(before);
    const char *name = words_take(&typed);
    bool path = name && command_takes_path(name);
    if (!name)
        complete_command(editor, words);
    if (string_is(name, "rule"))
        complete_rule(level, &typed, words);
    if (string_is(name, "brush") || string_is(name, "stock") ||
        (string_is(name, "tile") && typed.all.count == 2))
        add_tile_names(level, words);
    add_all(words, string_is(name, "look") ? level->schema->looks : NULL);
    add_all(words, string_is(name, "overlay") ? OVERLAY_NAMES : NULL);
    add_all(words,
            string_is(name, "win") ? (const char *const[]){"exit", "goals", "none", NULL} : NULL);
    for (const Preset *preset = level->schema->presets;
         string_is(name, "preset") && preset && preset->name; preset++)
        strings_add(words, preset->name);
    for (const Schema *const *kind = level->catalog; string_is(name, "kind") && *kind; kind++)
        strings_add(words, (*kind)->name);
    words_free(&typed);
    return !path;
}
