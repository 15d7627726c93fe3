#include "src/preset.h"

static const Preset *find_preset(const Schema *schema, const char *name, Job *job) {
    const char *names[16] = {0};
    if (!schema->presets) {
        job_set_error(job, "the %s kind has no presets", schema->name);
        return NULL;
    }
    for (int i = 0; schema->presets[i].name; i++)
        names[i] = schema->presets[i].name;
    int index = 0;
    return parse_choice(name, names, "preset", &index, job) ? &schema->presets[index] : NULL;
}

void preset_follow_size(Level *level) {
    int inside = int_max(0, level->map.width - 2) * int_max(0, level->map.height - 2);
    VEC_EACH (Rule, rule, &level->rules)
        if (rule->follows_size)
            rule->range.min = inside / 2 + 1;
}

static bool add_rules(Level *level, const Preset *preset, Job *job) {
    if (preset->base && !add_rules(level, find_preset(level->schema, preset->base, job), job))
        return false;
    for (const char *const *rule = preset->rules; *rule; rule++)
        if (!level_add_rule(level, *rule, job))
            return false;
    if (!preset->mostly)
        return true;
    char *count = string_printf("count %s 1..", preset->mostly);
    bool added = level_add_rule(level, count, job);
    free(count);
    level->rules.items[level->rules.count - 1].follows_size = added;
    preset_follow_size(level);
    return added;
}

/* The size stays one that nothing gave, so that a grid or a `size` line may still give another. */
static bool set_line_and_size(Level *level, const Preset *preset, ApplyLine *apply_line, Job *job) {
    const Preset *last = level->preset;
    if (last && last != preset && last->undo && !apply_line(level, last->undo, job))
        return false;
    level->preset = preset;
    if (preset->width && !level->has_size &&
        level_resize(level, preset->width, preset->height, job))
        level->has_size = false;
    return !preset->line || apply_line(level, preset->line, job);
}

bool preset_apply(Level *level, const char *name, ApplyLine *apply_line, Job *job) {
    const Preset *preset = find_preset(level->schema, name, job);
    if (!preset)
        return false;
    level->rules.count = 0;
    return set_line_and_size(level, preset, apply_line, job) && add_rules(level, preset, job);
}
