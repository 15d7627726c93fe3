/* The plan: the mission laid on the chart. It says which corridors are dug, which of them the gates
 * stand in, and which room each visit is to; and then where the rewards and the loops are.
 *
 * A spanning tree is drawn by lot, zones are cut from it by gates, and the visits go to its leaves.
 * Many such plans are tried, each a small change from the best so far, since one costs
 * microseconds. The ideas are those of Dormans's missions and cycles for Unexplored.
 *
 * Takes for granted: the mission and the chart are of one canvas.
 * Leaves true: the canvas is as it was. If the plan has no flaw, a map built to it can be won, by
 * the mission's order and no other that the rules forbid, and no key can be wasted. */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_PLAN_PLAN_H
#define SOLVER_KINDS_DUNGEON_SKETCH_PLAN_PLAN_H

#include "solver/kinds/dungeon/sketch/plan/chart.h"
#include "solver/kinds/dungeon/sketch/plan/mission.h"

/* What a broken rule costs a plan. All lapses of taste together seldom come to as much. */
enum { FLAW = 1000 };

/* A site's part in the plan. */
typedef struct {
    int parent, door; /* towards the start; the door is the site's own. NO_SITE for the start */
    int distance;     /* from the start to that door, or FAR */
    int depth;        /* the same, in sites */
    int children;
    int aside;        /* from that door back to the nearest site that a win goes through */
    int guests;       /* the visits to it */
    int loops;        /* that end here */
    StageMask behind; /* the gates between the start and here, which make its zone */
    bool on_cycle;    /* there is a way round its door */
    bool sealed;      /* it should be the end of a branch */
    bool needed;      /* a win goes through it */
    bool vault;       /* it is for a reward */

    bool filled; /* it has no purpose, and becomes rock again */
} Place;

typedef struct {
    const Chart *chart;
    const Mission *mission;
    int *ranking; /* all links, in the order in which the tree prefers them */
    int haste; /* what a step of the route costs, where a rule bounds it; below 0 to make it long */
    StageMask anchored;    /* the stages whose sites were settled before the tree */
    int sites[STAGES_MAX]; /* for a gate, the first site behind it; NO_SITE if there is none */
    int spots[STAGES_MAX]; /* of the stages that are placed */
    bool *open;            /* for each link */
    Place *places;         /* for each site */
    IntList order;         /* the sites that are reached, each after its parent */
    int *walks;            /* scratch, with room for every site */
    int vaults;
    int cost;
    int flaws;     /* the rules that it is sure to break */
    bool doubtful; /* it costs so much that a rule is likely to be broken */
} Plan;

Plan plan_make(const Chart *chart, const Mission *mission);
void plan_free(Plan *plan);

/* The steps out through `door` at which the stage's gate could stand, or -1. */
int gate_position(const Chart *chart, const Stage *stage, int door);

/* ---- The parts of plan_make() ---- */

/* tree.c */
void choose_anchors(Plan *plan);
void rank_links(Plan *plan);
void rerank_a_link(Plan *plan);
void grow_tree(Plan *plan);

/* zones.c */
bool has_heading(const Canvas *canvas, TileId tile, int step); /* it can be entered by that step */
void cut_zones(Plan *plan);

/* visits.c */
void assign_visits(Plan *plan);

/* What a win has done by the time of each stage. */
void trace_needs(const Plan *plan, int stages, StageMask *needs);

/* lengths.c. Sets the plan's `walks` to the steps from a stage to each site. */
void measure_walks(Plan *plan, int stage);

/* About the steps by which the legs and the route miss their rules. */
int lengths_missed(Plan *plan);

/* Marks the links that could make some leg too short, whichever others were opened with them. */
void mark_shortcuts(Plan *plan, bool *shortcuts);

/* cost.c. Adds to the plan's cost, and sets its flaws and doubt. */
void judge_plan(Plan *plan, int vaults_wanted);

/* branches.c. Adds vaults until there are that many, or no idle branch will do for one. */
void choose_vaults(Plan *plan, int wanted);
bool may_loop(const Plan *plan, const Link *link);
void add_loops(Plan *plan);
void fill_idle_branches(Plan *plan);

static inline const Site *plan_site(const Plan *plan, int site) {
    return &plan->chart->sites.items[site];
}

static inline Point stage_point(const Plan *plan, int stage) {
    return plan->spots[stage] ? canvas_point(plan->chart->canvas, plan->spots[stage])
                              : plan_site(plan, plan->sites[stage])->heart;
}

/* A river that has no corridor to cross is a moat around the exit. */
static inline bool is_moat(const Plan *plan, int stage) {
    const Mission *mission = plan->mission;
    const Canvas *canvas = plan->chart->canvas;
    return plan->sites[stage] == NO_SITE && mission_is_gate(mission, stage) &&
           mask_has(canvas->brief.terrain, mission->stages[stage].tile) &&
           mask_has(canvas->traits.exits, mission->stages[mission->count - 1].tile);
}

/* Whether it is the end of a branch with nothing in it. */
static inline bool is_idle_leaf(const Plan *plan, int site) {
    const Place *place = &plan->places[site];
    return !place->children && !place->needed && !place->vault && !place->loops && !place->filled &&
           !plan_site(plan, site)->prize;
}

#endif
