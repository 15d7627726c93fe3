#include "src/tile_properties.h"

#include <stddef.h>
#include <stdio.h>
#include <string.h>

/* In the order in which they are written. */
typedef enum {
    PUSHABLE,
    PIT,
    PLATE,
    GIVES,
    NEEDS,
    SPENDS,
    ACCEPTS,
    BARS,
    DROPS,
    TOGGLES,
    SOLID,
    DEADLY,
    START,
    EXIT,
    GOAL,
    CRUMBLES,
    SLIDES,
    JOINED,
    ONEWAY,
    CARRIES,
    WARPS,
    PROPERTY_COUNT,
} PropertyId;

/* What follows a property's word. */
typedef enum { TAKES_NOTHING, TAKES_ITEM, TAKES_AMOUNT, TAKES_DIRECTION, TAKES_NAME } Takes;

typedef struct {
    const char *word;
    Takes takes;
    size_t field; /* in a Tile; its first byte is 0 where the tile lacks the property */
    size_t value; /* of its amount or direction */
} Property;

#define AT(field) offsetof(Tile, field)

static const Property PROPERTIES[PROPERTY_COUNT] = {
    [PUSHABLE] = {"pushable", TAKES_NOTHING, AT(pushable), 0},
    [PIT] = {"pit", TAKES_NOTHING, AT(pit), 0},
    [PLATE] = {"plate", TAKES_NOTHING, AT(plate), 0},
    [GIVES] = {"gives", TAKES_AMOUNT, AT(gives), AT(amount.gives)},
    [NEEDS] = {"needs", TAKES_AMOUNT, AT(needs), AT(amount.needs)},
    [SPENDS] = {"spends", TAKES_AMOUNT, AT(spends), AT(amount.spends)},
    [ACCEPTS] = {"accepts", TAKES_AMOUNT, AT(accepts), AT(amount.accepts)},
    [BARS] = {"bars", TAKES_ITEM, AT(bars), 0},
    [DROPS] = {"drops", TAKES_ITEM, AT(drops), 0},
    [TOGGLES] = {"toggles", TAKES_ITEM, AT(toggles), 0},
    [SOLID] = {"solid", TAKES_NOTHING, AT(solid), 0},
    [DEADLY] = {"deadly", TAKES_NOTHING, AT(deadly), 0},
    [START] = {"start", TAKES_NOTHING, AT(start), 0},
    [EXIT] = {"exit", TAKES_NOTHING, AT(exit), 0},
    [GOAL] = {"goal", TAKES_NOTHING, AT(goal), 0},
    [CRUMBLES] = {"crumbles", TAKES_NOTHING, AT(crumbles), 0},
    [SLIDES] = {"slides", TAKES_NOTHING, AT(slides), 0},
    [JOINED] = {"joined", TAKES_NOTHING, AT(joined), 0},
    [ONEWAY] = {"oneway", TAKES_DIRECTION, AT(oneway), AT(direction)},
    [CARRIES] = {"carries", TAKES_DIRECTION, AT(carries), AT(carried)},
    [WARPS] = {"warps", TAKES_NAME, AT(warps), 0},
};

enum {
    RIDES = 1 << SLIDES | 1 << CARRIES | 1 << WARPS,
    BLOCKS = 1 << PUSHABLE | 1 << PIT | 1 << PLATE,
    ON_ENTRY = 1 << DROPS | 1 << TOGGLES | 1 << CRUMBLES | 1 << JOINED,
    TRADES = 1 << SPENDS | 1 << ACCEPTS,
    WORTH_JOINING =
        TRADES | 1 << GIVES | 1 << NEEDS | 1 << BARS | 1 << DROPS | 1 << GOAL | 1 << CRUMBLES,
};

/* A property, those that it can't go with, and why not. */
static const struct {
    PropertyId property;
    unsigned others;
    const char *reason;
} CLASHES[] = {
    {SPENDS, 1 << ACCEPTS, "a tile can spend or accept, but not both"},
    {SOLID, RIDES | BLOCKS | ON_ENTRY | 1 << BARS, "nothing ever enters a solid tile"},
    {DEADLY, RIDES | BLOCKS | ON_ENTRY, "no play goes on from a deadly tile"},
    {SLIDES, 1 << CARRIES | 1 << WARPS, "a tile moves the player in one way only"},
    {CARRIES, 1 << WARPS, "a tile moves the player in one way only"},
    {PIT, ~(1U << PIT | 1U << GOAL),
     "a pit can be a goal, and is otherwise floor once it is filled"},
    {PLATE, TRADES | ON_ENTRY, "the player's weight does nothing to a plate"},
    {PUSHABLE, 1 << START, "the player can't set out from inside a block"},
    {CRUMBLES, 1 << ACCEPTS, "a tile that accepts is always open"},
};

static void *field_of(Tile *tile, size_t offset) {
    return (char *)tile + offset;
}

static unsigned properties_of(const Tile *tile) {
    unsigned has = 0;
    for (int id = 0; id < PROPERTY_COUNT; id++)
        has |= (unsigned)(((const char *)tile)[PROPERTIES[id].field] != 0) << id;
    return has;
}

int tile_property_count(const Tile *tile) {
    return __builtin_popcount(properties_of(tile));
}

static bool check_combination(const Tile *tile, Job *job) {
    unsigned has = properties_of(tile);
    for (int i = 0; i < LENGTH(CLASHES); i++)
        if (has >> CLASHES[i].property & 1 && has & CLASHES[i].others)
            return job_fail(
                job, "`%s` and `%s` don't go together: %s", PROPERTIES[CLASHES[i].property].word,
                PROPERTIES[__builtin_ctz(has & CLASHES[i].others)].word, CLASHES[i].reason);
    if (tile->bars && (tile->bars == tile->needs || tile->bars == tile->spends))
        return job_fail(job, "a tile that wants the item that it bars can never be entered");
    if (tile->joined && !(has & WORTH_JOINING))
        return job_fail(job, "`joined` tiles are used together, but nothing uses this one; "
                             "list all its properties, as in 'spends key joined'");
    return true;
}

static bool parse_amount(Words *words, int *amount, Job *job) {
    const char *next = words_peek(words);
    *amount = 1;
    if (!next || !strchr("-0123456789", *next))
        return true;
    return (parse_number(words_take(words), amount, job) && *amount >= 1 &&
            *amount <= AMOUNT_MAX) ||
           job_fail(job, "an amount is a whole number from 1 to %d", AMOUNT_MAX);
}

static bool parse_item(Tileset *set, const Property *property, Words *words, Tile *tile, Job *job) {
    ItemId *item = field_of(tile, property->field);
    const char *name = words_take(words);
    if (!name)
        return job_fail(job, "an item is missing, as in '%s boots'", property->word);
    if (*item)
        return job_fail(job, "a tile can have this property for one item only");
    return tileset_ensure_item(set, name, item, job) &&
           (property->takes == TAKES_ITEM ||
            parse_amount(words, field_of(tile, property->value), job));
}

static bool parse_property(Tileset *set, const Property *property, Words *words, Tile *tile,
                           Job *job) {
    static const char *const WAYS[] = {"N", "E", "S", "W", NULL};
    if (property->takes == TAKES_ITEM || property->takes == TAKES_AMOUNT)
        return parse_item(set, property, words, tile, job);
    if (property->takes == TAKES_NAME) {
        const char *name = words_take(words);
        if (!name)
            return job_fail(job, "the tile that it leads to is missing, as in 'warps stairs'");
        snprintf(field_of(tile, property->field), NAME_SIZE, "%s", name);
        return tile_name_check(name, job);
    }
    if (property->takes == TAKES_DIRECTION) {
        int way = 0;
        if (!parse_choice(words_take(words), WAYS, "direction", &way, job))
            return false;
        *(Direction *)field_of(tile, property->value) = (Direction)way;
    }
    return *(bool *)field_of(tile, property->field) = true;
}

static void clear_properties(Tile *tile) {
    for (int id = 0; id < PROPERTY_COUNT; id++)
        *(char *)field_of(tile, PROPERTIES[id].field) = 0;
    tile->amount = (Amounts){0};
}

bool tile_parse_properties(Tileset *set, Words *words, Tile *tile, Job *job) {
    enum { PLAIN = PROPERTY_COUNT, COLOUR, CHOICES };
    const char *choices[CHOICES + 1] = {[PLAIN] = "plain", [COLOUR] = "colour"};
    for (int id = 0; id < PROPERTY_COUNT; id++)
        choices[id] = PROPERTIES[id].word;
    bool cleared = false;
    for (const char *word; (word = words_take(words));) {
        int id = 0;
        if (!parse_choice(string_is(word, "color") ? "colour" : word, choices, "property", &id,
                          job))
            return false;
        if (id != COLOUR && !cleared)
            clear_properties(tile);
        cleared |= id != COLOUR;
        tile->declared = true;
        if (id == COLOUR ? !colour_parse(words_take(words), &tile->colour, job)
                         : id != PLAIN && !parse_property(set, &PROPERTIES[id], words, tile, job))
            return false;
    }
    return check_combination(tile, job);
}

void tile_format_properties(const Tileset *set, const Tile *tile, Text *out) {
    Tile copy = *tile;
    for (unsigned has = properties_of(tile); has; has &= has - 1) {
        const Property *property = &PROPERTIES[__builtin_ctz(has)];
        const void *field = field_of(&copy, property->field),
                   *value = field_of(&copy, property->value);
        text_printf(out, " %s", property->word);
        if (property->takes == TAKES_ITEM || property->takes == TAKES_AMOUNT)
            text_printf(out, " %s", set->items[*(const ItemId *)field]);
        if (property->takes == TAKES_AMOUNT && *(const int *)value > 1)
            text_printf(out, " %d", *(const int *)value);
        if (property->takes == TAKES_DIRECTION)
            text_printf(out, " %c", direction_letter(*(const Direction *)value));
        if (property->takes == TAKES_NAME)
            text_printf(out, " %s", (const char *)field);
    }
}

/* What `user` does with the item of `switcher` that it may not, or NULL. */
static const char *misuse(const Tile *switcher, const Tile *user, ItemId item) {
    bool toggled = switcher->toggles == item;
    if (user->gives == item && (toggled || !user->plate))
        return "gives";
    return user->spends == item    ? "spends"
           : user->accepts == item ? "accepts"
           : user->drops == item   ? "drops"
                                   : NULL;
}

static bool check_switch(const Tileset *set, const Tile *switcher, Job *job) {
    ItemId item = switcher->toggles ? switcher->toggles : switcher->gives;
    const char *name = set->items[item], *how = switcher->toggles ? "toggled" : "given";
    if (set->holding[item])
        return job_fail(job,
                        "'%s' is %s by the %s, so it can only be needed or barred, and the player "
                        "can't set out with it",
                        name, how, switcher->name);
    for (const Tile *user = set->tiles; user < set->tiles + set->count; user++)
        if (misuse(switcher, user, item))
            return job_fail(
                job, "'%s' is %s by the %s, so it can only be needed or barred, but the %s %s it",
                name, how, switcher->name, user->name, misuse(switcher, user, item));
    return true;
}

bool tileset_check_switches(const Tileset *set, Job *job) {
    for (const Tile *tile = set->tiles; tile < set->tiles + set->count; tile++)
        if (tile_is_switch(tile) && !check_switch(set, tile, job))
            return false;
    return true;
}
