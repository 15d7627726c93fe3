#include "solver/kinds/asp/looks.h"

#include "src/formats/atoms.h"

#include <locale.h>
#include <string.h>
#include <wchar.h>

static bool is_fact(const Ground *ground, const Symbol *symbol, Meaning meaning) {
    return symbol->meaning == meaning && symbol->atom == ground->truth;
}

static char *words_of(Slice term) {
    Text words = {0};
    term_add_words(term, &words);
    return text_take(&words);
}

/* 0 unless the term is one character. */
static Glyph glyph_of(Slice term) {
    char *words = words_of(term);
    Glyph glyph = 0;
    bool single = parse_glyph(words, &glyph, &(Job){0});
    free(words);
    return single ? glyph : 0;
}

static void spell_tile(Tileset *tiles, const char *name, Glyph glyph) {
    int known = tileset_by_name(tiles, name), holder = tileset_by_glyph(tiles, glyph);
    bool taken = holder >= 0 && holder != TILE_FREE && tiles->tiles[holder].respelt &&
                 tiles->tiles[holder].glyph == glyph;
    if (glyph <= ' ' || glyph > '~' || glyph == GLYPH_FREE || taken ||
        (known >= 0 && tiles->tiles[known].respelt))
        return;
    char *line = string_printf("%c %s", (char)glyph, name);
    Words words = words_split(line);
    (void)tileset_declare(tiles, &words, &(Job){0});
    words_free(&words);
    free(line);
}

void looks_spell_tiles(const Ground *ground, Tileset *tiles) {
    VEC_EACH (const Symbol, symbol, &ground->symbols) {
        if (!is_fact(ground, symbol, MEANS_GLYPH))
            continue;
        Atom atom = atom_split(slice_of(symbol->text));
        char name[NAME_SIZE];
        term_spell_name(atom.args[0], name);
        spell_tile(tiles, name, glyph_of(atom.args[1]));
    }
}

/* By Unicode's tables, whatever the user's locale. A system that lacks them takes any glyph. */
static bool is_one_column(Glyph glyph) {
    locale_t unicode = glyph > '~' ? newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0) : (locale_t)0;
    if (!unicode)
        return true;
    locale_t before = uselocale(unicode);
    int columns = wcwidth((wchar_t)glyph);
    uselocale(before);
    freelocale(unicode);
    return columns == 1;
}

static void take_glyph(Level *level, int tile, Slice term, Job *job) {
    Glyph glyph = glyph_of(term);
    if (!glyph || !is_one_column(glyph))
        job_note(job, "the glyph of %s is left out: it must be one character, one column wide",
                 level->tiles.tiles[tile].name);
    else if (glyph > '~' || (!level->appearance.glyphs[tile] && strchr(" ?", (int)glyph)))
        level->appearance.glyphs[tile] = glyph;
}

static void take_colour(Tile *tile, Slice term, Job *job) {
    char *words = words_of(term);
    Job parse = {0};
    if (!colour_parse(words, &tile->colour, &parse))
        job_note(job, "the colour of %s is left out: %s", tile->name, parse.error.message);
    free(words);
}

static void put_label(StringList *labels, int index, Slice term) {
    while (labels->count <= index)
        strings_add(labels, "");
    char *words = words_of(term);
    Text label = {0};
    for (const char *at = words, *end = at + strlen(at); at < end;) {
        Glyph glyph = utf8_next(&at, end);
        text_add_glyph(&label, is_one_column(glyph) ? glyph : '?');
    }
    free(words);
    free(labels->items[index]);
    labels->items[index] = text_take(&label);
}

static void take_label(const Space *space, const Atom *label, Appearance *appearance) {
    Atom line = atom_split(label->args[0]);
    bool row = atom_is(&line, "row", 1);
    int place = 0;
    if ((!row && !atom_is(&line, "column", 1)) || !term_number(line.args[0], &place))
        return;
    int64_t index = (int64_t)place - (row ? space->origin.y : space->origin.x);
    if (index >= 0 && index < (row ? space->size.height : space->size.width))
        put_label(row ? &appearance->rows : &appearance->columns, (int)index, label->args[1]);
}

void looks_apply(const Space *space, Level *level, Job *job) {
    Appearance *appearance = &level->appearance;
    appearance_free(appearance);
    appearance->has_palette = true;
    VEC_EACH (const Option, option, &space->options)
        appearance->palette[option->tile] = true;
    VEC_EACH (const Symbol, symbol, &space->ground->symbols) {
        if (symbol->meaning < MEANS_LABEL || symbol->atom != space->ground->truth)
            continue;
        Atom atom = atom_split(slice_of(symbol->text));
        char name[NAME_SIZE];
        term_spell_name(atom.args[0], name);
        int tile = tileset_by_name(&level->tiles, name);
        if (symbol->meaning == MEANS_LABEL)
            take_label(space, &atom, appearance);
        else if (symbol->meaning == MEANS_GLYPH && tile >= 0)
            take_glyph(level, tile, atom.args[1], job);
        else if (tile >= 0)
            take_colour(&level->tiles.tiles[tile], atom.args[1], job);
    }
}
