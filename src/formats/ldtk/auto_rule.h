/* The rules by which LDtk draws tiles over an IntGrid. They follow LDtk 1.5, down to its chance, so
 * that the editor draws the same when it next runs them. */
#ifndef SRC_FORMATS_LDTK_AUTO_RULE_H
#define SRC_FORMATS_LDTK_AUTO_RULE_H

#include "src/formats/ldtk/ldtk.h"

enum { RULE_SIDE_MAX = 9 };

typedef struct {
    int uid, side;
    int pattern[RULE_SIDE_MAX * RULE_SIDE_MAX];
    int outside; /* the value beyond the level; -1 if the rule does not match there */
    int flips;   /* those that it may be matched with */
    double chance, alpha;
    bool breaks, has_noise, is_stamp;
    Point modulo, start;
    char checker; /* 'H', 'V', or neither */
    Point offset, jitter_low, jitter_high;
    Vector pivot;
    IntList ids, ends; /* the tiles of each choice, and where each ends among them */
} AutoRule;

/* The rules that apply in one layer of one level, in the order in which they are tried. */
typedef struct {
    VEC(AutoRule) rules;
    const Node *source; /* the definition of the IntGrid */
    const char *opaque; /* '1' for each tile that hides what is under it */
    int opaque_count;
    int seed, side, columns;
    Vector pivot;
    int reach; /* how far from a cell its rules look */
} AutoRules;

typedef VEC(LdtkTile) LdtkTileList;

AutoRules auto_rules_read(const Map *map, const Node *instance);
void auto_rules_free(AutoRules *rules);

/* Adds the tiles of one cell. LDtk's noise is not reproduced: a rule that has it applies only if
 * its uid is among `noisy`. */
void auto_rules_draw(const AutoRules *rules, const Plane *values, Point at, const IntList *noisy,
                     LdtkTileList *tiles);

#endif
