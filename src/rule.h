/* Rule lines: reading, merging, adjusting and writing them. What a rule means is for its kind of
 * level to say, which embeds a RuleType as the first member of its own entry for the rule. */
#ifndef SRC_RULE_H
#define SRC_RULE_H

#include "src/pattern.h"

typedef struct Level Level;

enum { RULE_ARGS_MAX = 3, RULE_TILES_MAX = 64, RULE_WORD_SIZE = 128, LEGS_MAX = 3, LEG_AUTO = -1 };
enum { WINDOW_SIDE_DEFAULT = 3, WINDOW_SIDE_MAX = 8 };

/* The arguments that a rule can take, and the member of Rule that each fills. Those marked (*)
 * tell rules of one name apart; a new line replaces the rule that agrees with it in all of them. */
typedef enum {
    ARG_NONE,
    ARG_TILE,    /* (*) tiles[0], then tiles[1] */
    ARG_TILES,   /* (*, by the first) tiles: two or more */
    ARG_SUBJECT, /* (*) choice: one of the type's choices */
    ARG_REGION,  /* (*) region, optional: in X,Y..X,Y */
    ARG_PATTERN, /* (*) word: a pattern's name, or its rows */
    ARG_CHOICE,  /* choice: one of the type's choices */
    ARG_RANGE,   /* range */
    ARG_PERCENT, /* range, within 0..100 */
    ARG_NUMBER,  /* number */
    ARG_TIMES,   /* number, optional: 1 if left out */
    ARG_WINDOW,  /* number, optional: the side of a square, WINDOW_SIDE_DEFAULT if left out */
    ARG_LEGS,    /* legs: N, A,B,C or auto */
} ArgKind;

typedef struct RuleType RuleType;
struct RuleType {
    const char *name;  /* NULL for a type that takes any name, kept in the rule's word */
    const char *usage; /* its arguments, as help shows them: "TILE RANGE [in X,Y..X,Y]" */
    const char *help;  /* one line: when it holds */
    ArgKind args[RULE_ARGS_MAX];
    const char *const *choices; /* ends with NULL */
    const char *example;        /* the arguments that it starts with when first switched on */

    /* For a rule without arguments that is short for another: that one, with `example` as its. */
    const RuleType *short_for;
};

/* Holds no pointer that it owns: assignment copies it. */
typedef struct {
    const RuleType *type;
    bool on;
    TileId tiles[RULE_TILES_MAX];
    int tile_count;
    int choice;
    Range range;
    bool follows_size; /* a preset worked out the range, and does so again for a new size */
    int number;
    int legs[LEGS_MAX]; /* all LEG_AUTO for auto */
    bool has_region;
    Rect region;
    char word[RULE_WORD_SIZE];
} Rule;

typedef VEC(Rule) RuleList;

/* Takes the rest of a `rule` line, NAME [ARGS] [on|off], and merges it into the level's rules. A
 * stock tile that it names joins the level. On failure the rules are as they were. */
bool rule_line_apply(Level *level, Words *words, Job *job);

/* The type that says what the rule means: its own, or the one that it is short for. */
static inline const RuleType *rule_meaning(const Rule *rule) {
    return rule->type->short_for ? rule->type->short_for : rule->type;
}

bool rule_arg_is_key(ArgKind kind);

/* Whether one would replace the other. */
bool rule_same_key(const Rule *a, const Rule *b);

/* A rule of that type with its example arguments, switched off. False if they do not fit. */
bool rule_from_example(const RuleType *type, const Tileset *tiles, Rule *rule);

/* Adds `rule`, or puts it in the place of the one that it replaces. Returns its index. */
int rules_put(RuleList *rules, const Rule *rule);

/* The first rule of that type that is on, or NULL. */
const Rule *rules_find(const RuleList *rules, const RuleType *type);

const char *rule_name(const Rule *rule);

/* Adds NAME ARGS, without the "off". */
void rule_format(const Rule *rule, const Tileset *tiles, Text *out);

/* The least length that an ARG_LEGS rule asks of a leg on `map`. */
int rule_leg(const Rule *rule, int leg, const Grid *map);

/* An ARG_PATTERN rule's pattern, with TILE_FREE for anything; for the caller to free. */
Grid rule_pattern(const Rule *rule, const Level *level);

/* Moves the rule's value up (1) or down (-1) a notch. False if it has none, or is at its end. */
bool rule_adjust(Rule *rule, int direction, const Grid *map);

#endif
