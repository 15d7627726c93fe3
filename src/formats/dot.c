/* A dungeon's progression as a graph for Graphviz: a box for each zone with what it holds, and a
 * line for each lock, one-way tile or warp between two. A gate that has more sides, or that leads
 * straight to another, gets a shape of its own. */
#include "src/formats/format.h"
#include "src/zones.h"

enum {
    PARTS_MAX = 20000,
    WHITE = 0xFFFFFF,
    INK = 0x23262E,
    ZONE_PALENESS = 65,
    LINE_DARKNESS = 25
};

typedef enum { DRAWN_AS_NODE, DRAWN_AS_EDGE, DRAWN_INSIDE, DRAWN_WITH_TWIN } Drawn;

/* The parts on either side of a gate. */
typedef struct {
    int sides[2], side_count; /* more than two are counted as three */
    bool enters[2], leaves[2];
    Drawn drawn;
} Gate;

typedef struct {
    const Level *level;
    Zones zones;
    Gate *gates;  /* for each part */
    int *holding; /* for each part and tile, how many */
    bool toured;  /* there is a start, so it means something not to be reached */
    Text *out;
} Chart;

static const Part *part_at(const Chart *chart, int part) {
    return &chart->zones.parts.items[part];
}

static const Tile *tile_of(const Chart *chart, int part) {
    return &chart->level->tiles.tiles[chart->level->map.cells[part_at(chart, part)->first]];
}

static void note_side(Gate *gate, int part, bool enters) {
    int side = 0;
    while (side < int_min(gate->side_count, 2) && gate->sides[side] != part)
        side++;
    gate->side_count = int_max(gate->side_count, side + 1);
    if (side == 2)
        return;
    gate->sides[side] = part;
    (enters ? gate->enters : gate->leaves)[side] = true;
}

static bool passes(const Gate *gate, int side) {
    return gate->enters[side] && gate->leaves[!side];
}

static Drawn way_to_draw(const Chart *chart, const Gate *gate) {
    if (gate->side_count == 0 || gate->side_count > 2)
        return DRAWN_AS_NODE;
    for (int side = 0; side < gate->side_count; side++)
        if (part_at(chart, gate->sides[side])->is_gate)
            return DRAWN_AS_NODE;
    if (gate->side_count == 1)
        return DRAWN_INSIDE;
    return passes(gate, 0) || passes(gate, 1) ? DRAWN_AS_EDGE : DRAWN_AS_NODE;
}

/* Two warps that lead back and forth between the same zones are one line. */
static void pair_warps(Chart *chart, int part) {
    Gate *gate = &chart->gates[part];
    for (int other = part + 1; other < chart->zones.parts.count; other++) {
        Gate *twin = &chart->gates[other];
        int from = passes(gate, 1), back = passes(twin, 1);
        if (twin->drawn == DRAWN_AS_EDGE && tile_of(chart, other)->warps[0] &&
            tile_of(chart, other) == tile_of(chart, part) &&
            twin->sides[back] == gate->sides[!from] && twin->sides[!back] == gate->sides[from]) {
            twin->drawn = DRAWN_WITH_TWIN;
            gate->enters[!from] = gate->leaves[from] = true;
            return;
        }
    }
}

static void lay_out(Chart *chart) {
    const Zones *zones = &chart->zones;
    const Grid *map = &chart->level->map;
    VEC_EACH (const PartLink, link, &zones->links) {
        note_side(&chart->gates[link->to], link->from, true);
        note_side(&chart->gates[link->from], link->to, false);
    }
    for (int part = 0; part < zones->parts.count; part++) {
        chart->gates[part].drawn =
            part_at(chart, part)->is_gate ? way_to_draw(chart, &chart->gates[part]) : DRAWN_AS_NODE;
        chart->toured |= part_at(chart, part)->reached;
    }
    for (int part = 0; part < zones->parts.count; part++)
        if (chart->gates[part].drawn == DRAWN_AS_EDGE && tile_of(chart, part)->warps[0])
            pair_warps(chart, part);
    for (int cell = 0; cell < grid_area(map); cell++) {
        int part = zones->part_of[cell];
        if (part >= 0 && chart->gates[part].drawn == DRAWN_INSIDE)
            part = chart->gates[part].sides[0];
        if (part >= 0)
            chart->holding[part * chart->level->tiles.count + map->cells[cell]]++;
    }
}

static void add_quoted(const char *words, Text *out) {
    for (; *words; words++) {
        text_add(out, *words == '"' || *words == '\\' ? "\\" : "");
        text_add_char(out, *words);
        text_add(out, *words == '&' ? "amp;" : "");
    }
}

static void add_name(const Chart *chart, int part) {
    if (part_at(chart, part)->is_gate)
        text_printf(chart->out, "gate%d", part + 1);
    else
        text_printf(chart->out, "zone%d", part_at(chart, part)->zone + 1);
}

/* What the play turns on comes first, a line each; then the rest on one. */
static void add_contents(const Chart *chart, int part) {
    const Tileset *tiles = &chart->level->tiles;
    const int *counts = chart->holding + part * tiles->count;
    for (int round = 0, listed = 0; round < 2; round++, listed = 0) {
        for (int id = 0; id < tiles->count; id++) {
            const Tile *tile = &tiles->tiles[id];
            bool matters = tile->start || tile->exit || tile->goal || tile->gives || tile->toggles;
            if (!counts[id] || id == TILE_FLOOR || matters == round)
                continue;
            text_add(chart->out, round && listed++ % 3 ? ", " : "\\n");
            add_quoted(tile->name, chart->out);
            if (counts[id] > 1)
                text_printf(chart->out, " x%d", counts[id]);
        }
    }
}

static void add_zone(const Chart *chart, int part) {
    const Part *zone = part_at(chart, part);
    text_printf(chart->out, "    zone%d [label=\"zone %d, %d tile%s", zone->zone + 1,
                zone->zone + 1, zone->area, plural(zone->area));
    add_contents(chart, part);
    text_printf(chart->out, "\", fillcolor=\"#%06X\"%s];\n",
                colour_blend(zone_colour(zone->zone), WHITE, ZONE_PALENESS),
                chart->toured && !zone->reached ? ", style=\"rounded,dashed\"" : "");
}

/* The gate's name, place and colour, as the first attributes of a node or an edge. */
static void add_gate_attributes(const Chart *chart, int part) {
    const Tile *tile = tile_of(chart, part);
    text_add(chart->out, " [label=\"");
    add_quoted(tile->name, chart->out);
    text_printf(chart->out, "\\n" POINT_FORMAT "\", color=\"#%06X\"",
                POINT_ARGS(grid_point(&chart->level->map, part_at(chart, part)->first)),
                colour_blend(tile->colour, INK, LINE_DARKNESS));
}

static void add_ends(const Chart *chart, int from, int to) {
    text_add(chart->out, "    ");
    add_name(chart, from);
    text_add(chart->out, " -> ");
    add_name(chart, to);
}

/* Lines run from the earlier zone to the later, so that the graph reads in the order of play. */
static void add_gate_edge(const Chart *chart, int part) {
    const Gate *gate = &chart->gates[part];
    int early = part_at(chart, gate->sides[1])->zone < part_at(chart, gate->sides[0])->zone;
    add_ends(chart, gate->sides[early], gate->sides[!early]);
    add_gate_attributes(chart, part);
    text_printf(chart->out, "%s%s];\n",
                !passes(gate, !early) ? ""
                : passes(gate, early) ? ", dir=none"
                                      : ", dir=back",
                tile_of(chart, part)->warps[0] ? ", style=dashed" : "");
}

static bool has_link(const Chart *chart, int from, int to) {
    const PartLink *link = chart->zones.links.items + zones_first_link(&chart->zones, from);
    for (; link < chart->zones.links.items + chart->zones.links.count && link->from == from; link++)
        if (link->to == to)
            return true;
    return false;
}

static void add_link(const Chart *chart, PartLink link) {
    if (chart->gates[link.from].drawn != DRAWN_AS_NODE ||
        chart->gates[link.to].drawn != DRAWN_AS_NODE)
        return;
    bool both = has_link(chart, link.to, link.from);
    if (both && part_at(chart, link.to)->order < part_at(chart, link.from)->order)
        return;
    add_ends(chart, link.from, link.to);
    text_add(chart->out, both ? " [dir=none];\n" : ";\n");
}

static void add_graph(const Chart *chart) {
    const Zones *zones = &chart->zones;
    int *in_order = NEW(int, zones->parts.count);
    for (int part = 0; part < zones->parts.count; part++)
        in_order[part_at(chart, part)->order] = part;
    text_add(chart->out, "digraph progression {\n"
                         "    rankdir=LR;\n"
                         "    node [shape=box, style=\"rounded,filled\", fontname=Helvetica];\n"
                         "    edge [penwidth=2, fontname=Helvetica, fontsize=11];\n");
    for (const int *part = in_order; part < in_order + zones->parts.count; part++)
        if (!part_at(chart, *part)->is_gate)
            add_zone(chart, *part);
    for (const int *part = in_order; part < in_order + zones->parts.count; part++) {
        if (chart->gates[*part].drawn == DRAWN_AS_EDGE) {
            add_gate_edge(chart, *part);
        } else if (chart->gates[*part].drawn == DRAWN_AS_NODE && part_at(chart, *part)->is_gate) {
            text_add(chart->out, "    ");
            add_name(chart, *part);
            add_gate_attributes(chart, *part);
            text_add(chart->out, ", shape=hexagon, style=bold, fontsize=11];\n");
        }
    }
    VEC_EACH (const PartLink, link, &zones->links)
        add_link(chart, *link);
    text_add(chart->out, "}\n");
    free(in_order);
}

static bool write_dot(const Writing *writing) {
    const Level *level = writing->level;
    if (level->tiles.cased || level->tiles.numbered)
        return job_fail(writing->job, "dot shows the zones between locks, and the %s kind has none",
                        level->schema->name);
    Chart chart = {
        .level = level, .zones = zones_of(&level->tiles, &level->map), .out = writing->out};
    int parts = chart.zones.parts.count;
    if (parts <= PARTS_MAX) {
        chart.gates = NEW(Gate, parts);
        chart.holding = NEW(int, parts * level->tiles.count);
        lay_out(&chart);
        add_graph(&chart);
    }
    free(chart.gates);
    free(chart.holding);
    zones_free(&chart.zones);
    return parts <= PARTS_MAX ||
           job_fail(writing->job,
                    "the map has %d zones and gates, past the limit of %d for a graph", parts,
                    PARTS_MAX);
}

const Format DOT_FORMAT = {.name = "dot",
                           .extension = "dot",
                           .other_extension = "gv",
                           .separator = "\n",
                           .write = write_dot};
