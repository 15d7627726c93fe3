/* The changes that local search tries. Each edits the draft near where a rule is broken. */
#ifndef SOLVER_KINDS_DUNGEON_ANNEAL_MOVES_H
#define SOLVER_KINDS_DUNGEON_ANNEAL_MOVES_H

#include "solver/kinds/dungeon/anneal/meters.h"
#include "solver/kinds/dungeon/anneal/trial.h"

enum { MENUS = 12, MENU_LENGTH = 14 };

/* How one move has done for one purpose. A zeroed one is new. */
typedef struct {
    int64_t spent, saved; /* steps, and cost; of late */
    int trust[RISKS];     /* how many such moves may share a trial */
} Credit;

typedef struct {
    Credit credits[MENUS][MENU_LENGTH];
    int64_t spent;      /* by all moves */
    int steps_per_cost; /* that a move earns by saving it */
    int marking;        /* the last number that a move has left in the marks */
} Ledger;

/* What a move has to go by. */
typedef struct {
    Draft *draft;
    const Meters *meters;
    Random *random;
    Ledger *ledger;
    int *near, *far; /* scratch, for floods */
    int *marks;      /* for each spot */

    int spot;           /* where to work */
    const Meter *meter; /* what is broken there: this, */
    const Snag *snag;   /* or this, or nothing */
    const int *blamed;  /* the snag's spots */

    Credit *credit; /* of the move that was made */
    int hope;       /* its guess at how much it lessens the snag's gap */
    bool sure;      /* that is a count, and no mere guess */
} Aim;

/* False if nothing came of it; whatever it has edited must be taken back even so. */
typedef bool Tweak(Aim *aim);

/* ---- wall_moves.c ---- */

Tweak move_patch;  /* turns a small block, or a whole face of a wall, to wall or to floor */
Tweak move_prune;  /* fills a dead end back to where it branched off */
Tweak move_narrow; /* walls up floor that the shortest plays have no use for, anywhere */
Tweak move_push;   /* shifts a straight run of the way sideways */
Tweak move_tunnel; /* digs straight on to other open ground */
Tweak move_cut;    /* walls up a passage */
Tweak move_rewire; /* the same, and joins up what that cuts off by a longer way */

/* Fills the dead end at a spot, if it is one. */
void prune_from(Draft *draft, int spot);

/* The walls that can be dug from `from` on, up to the first that has open ground ahead or beside
 * it. That ground is left in `met`, or NO_PLACE if the walls end otherwise. */
int rock_ahead(const Draft *draft, int from, Direction way, int most, int *met);

/* ---- room_moves.c ---- */

Tweak move_collapse; /* walls up a room, all but a way through it */
Tweak move_chamber;  /* digs a new one */
Tweak move_stamp;    /* draws the pattern that there is too little of */

/* ---- tile_moves.c ---- */

Tweak move_suit;     /* changes the walls around a tile to suit it */
Tweak move_nudge;    /* moves a feature a few steps */
Tweak move_relocate; /* moves a feature to anywhere that suits it */
Tweak move_burrow;   /* moves a feature to the end of a new passage */
Tweak move_bring;    /* fetches a tile that the broken rule speaks of */
Tweak move_hide;     /* puts one such tile at the end of a new passage, and another in it */
Tweak move_swap;     /* exchanges two features */
Tweak move_add;      /* adds one of what there are too few of */
Tweak move_remove;

/* A movable feature that is one of `tiles`, or NO_PLACE. */
int any_feature(const Aim *aim, TileMask tiles);

/* ---- aim.c ---- */

/* Each picks a spot and a move that suit what is broken, and makes it. */
bool try_for_meter(Aim *aim, Meter *meter);
bool try_for_snag(Aim *aim, const Findings *findings, bool desperate);
bool try_for_looks(Aim *aim, int spot);

/* Lets what the moves have done so far count for less. */
void ledger_fade(Ledger *ledger);

/* Any spot of the map; and one within a rectangle, given as offsets from `spot`. */
int aim_anywhere(const Aim *aim);
int aim_around(const Aim *aim, int spot, Rect offsets);

#endif
