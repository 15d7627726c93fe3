#include "src/formats/layered/survey.h"

#include "src/base/random.h"
#include "src/formats/layered/import.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

/* A longer value is prose, such as what a sign says. */
enum { VALUE_LENGTH_MAX = 40, COMMENT_COLUMN = 44 };

/* Some things of one sort, and what they mean. */
typedef struct {
    Survey *survey;
    const char *name;
    bool understood;
    int count;
} Sighting;

static uint64_t hash_of(const char *pattern) {
    uint64_t hash = 0;
    for (; *pattern; pattern++)
        hash = random_mix(
            hash + (unsigned char)(*pattern >= 'A' && *pattern <= 'Z' ? *pattern | ' ' : *pattern));
    return hash;
}

static Finding *record(const Sighting *sighting, Subject subject, int number, const char *pattern) {
    Survey *survey = sighting->survey;
    survey->keys.words = 2;
    int index = keyset_add(&survey->keys,
                           (uint64_t[]){subject, pattern ? hash_of(pattern) : (uint64_t)number});
    if (index < 0)
        mem_exhausted();
    if (index == survey->findings.count)
        VEC_PUSH(&survey->findings, (Finding){subject, number, .pattern = mem_string(pattern)});
    Finding *finding = &survey->findings.items[index];
    int share = 0;
    while (share < finding->shares.count &&
           !string_is(finding->shares.items[share].name, sighting->name))
        share++;
    if (share == finding->shares.count) {
        VEC_PUSH(&finding->shares, (Share){0});
        snprintf(finding->shares.items[share].name, NAME_SIZE, "%s", sighting->name);
    }
    finding->shares.items[share].count += sighting->count;
    finding->understood |= sighting->understood;
    return finding;
}

static void record_text(const Sighting *sighting, Subject subject, const char *text,
                        const char *value) {
    Text pattern = {0};
    legend_add_pattern(&pattern, text);
    if (value && !string_is(value, "true")) {
        text_add_char(&pattern, '=');
        if (strlen(value) > VALUE_LENGTH_MAX)
            text_add_char(&pattern, '*');
        else
            legend_add_pattern(&pattern, value);
    }
    if (*text)
        record(sighting, subject, 0, pattern.data);
    text_free(&pattern);
}

static void record_properties(const Sighting *sighting, const Labels *labels) {
    for (int i = 0; i < labels->count; i++) {
        const Property *property = &labels->properties[i];
        if (*property->value && labels_get(labels, property->name) == property->value)
            record_text(sighting, BY_PROPERTY, property->name, property->value);
    }
}

static void record_thing(const Sighting *sighting, const Map *map, int index,
                         const Labels *labels) {
    record_text(sighting, BY_CLASS, labels_class(labels), NULL);
    record_text(sighting, BY_OBJECT, labels->name, NULL);
    record_properties(sighting, labels);
    for (; index >= 0; index = map->layers.items[index].parent) {
        const Labels *own = &map->layers.items[index].labels;
        record_text(sighting, BY_LAYER, own->name, NULL);
        if (strcasecmp(own->class, own->name) != 0)
            record_text(sighting, BY_LAYER, own->class, NULL);
        record_properties(sighting, own);
    }
}

static void record_number(const Sighting *sighting, Subject subject, int number,
                          const char *class) {
    Finding *finding = record(sighting, subject, number, NULL);
    if (!finding->about && *class)
        finding->about = string_printf("%.40s", class);
}

static Sighting sighting_of(Survey *survey, const Tileset *tiles, Meaning meaning, int count) {
    return (Sighting){survey,
                      meaning.tile < 0 ? "ignore" : tileset_name(tiles, (TileId)meaning.tile),
                      meaning.reason != FOR_NO_REASON, count};
}

bool survey_add(Survey *survey, const Level *level) {
    const Import *import = import_of(level);
    if (!import)
        return false;
    const Map *map = &import->map;
    const Composition *composition = &import->composition;
    VEC_EACH (const Use, use, &composition->uses) {
        const Layer *layer = &map->layers.items[use->layer];
        Sighting sighting = sighting_of(survey, &import->tiles, use->meaning, use->count);
        Stamp stamp = map_stamp(map, layer, use->id);
        record_thing(&sighting, map, use->layer, &stamp.labels);
        record_number(&sighting, layer->kind == LAYER_VALUES ? BY_VALUE : BY_GID,
                      map_number(map, layer, use->id), labels_class(&stamp.labels));
    }
    VEC_EACH (const Placing, placing, &composition->placings) {
        const Object *object = &map->layers.items[placing->layer].objects.items[placing->index];
        Sighting sighting = sighting_of(survey, &import->tiles, placing->meaning, 1);
        record_thing(&sighting, map, placing->layer, &object->labels);
        if (object->id)
            record_number(&sighting, BY_GID, (int)(object->id & ID_MASK),
                          labels_class(&object->labels));
    }
    Sighting empty =
        sighting_of(survey, &import->tiles, (Meaning){composition->empty_tile, FOR_ITS_WORDS},
                    composition->empty_cells);
    if (empty.count && !map->empty_is_floor)
        record_number(&empty, map->has_values ? BY_VALUE : BY_GID, 0, "empty in every layer");
    return true;
}

static int compare_findings(const void *left, const void *right) {
    const Finding *a = left, *b = right;
    if (a->subject != b->subject)
        return (int)a->subject - (int)b->subject;
    if (!a->pattern)
        return (a->number > b->number) - (a->number < b->number);
    return strcasecmp(a->pattern + (*a->pattern == '"'), b->pattern + (*b->pattern == '"'));
}

static void format_finding(const Finding *finding, Text *out) {
    const Share *most = finding->shares.items;
    long long total = 0;
    VEC_EACH (const Share, share, &finding->shares) {
        most = share->count > most->count ? share : most;
        total += share->count;
    }
    size_t start = out->length;
    text_printf(out, "// %s ", SUBJECT_NAMES[finding->subject]);
    if (finding->pattern)
        text_add(out, finding->pattern);
    else
        text_printf(out, "%d", finding->number);
    text_printf(out, " %s", most->name);
    text_printf(out, "%*s // %lld time%s", int_max(0, COMMENT_COLUMN - (int)(out->length - start)),
                "", total, plural(total));
    for (int i = 0; finding->shares.count > 1 && i < finding->shares.count; i++)
        text_printf(out, "%s%lld %s", i ? ", " : ": ", finding->shares.items[i].count,
                    finding->shares.items[i].name);
    if (finding->about) {
        text_add(out, "; ");
        text_add_printable(out, finding->about);
    }
    text_add(out, finding->understood ? "\n" : "; not recognised\n");
}

void survey_format(Survey *survey, Text *out) {
    text_add(
        out,
        "// Each line says what something means now, and how often it is used. To change one, take "
        "away\n"
        "// the slashes before it, and make its last word the name of a tile, or `ignore`.\n"
        "// Of several lines that match a thing, the last wins. Use this file with --legend.\n");
    keyset_free(&survey->keys);
    if (survey->findings.count)
        qsort(survey->findings.items, (size_t)survey->findings.count, sizeof(Finding),
              compare_findings);
    VEC_EACH (const Finding, finding, &survey->findings) {
        text_add(out, finding == survey->findings.items || finding[-1].subject != finding->subject
                          ? "\n"
                          : "");
        format_finding(finding, out);
    }
}

void survey_free(Survey *survey) {
    VEC_EACH (Finding, finding, &survey->findings) {
        free(finding->pattern);
        free(finding->about);
        VEC_FREE(&finding->shares);
    }
    VEC_FREE(&survey->findings);
    keyset_free(&survey->keys);
}
