"""Large levels with the faults that designers make, for the benchmarks of repairs."""
import json
import random
import subprocess

from harness import BUILD

STEPS = {"N": (0, -1), "E": (1, 0), "S": (0, 1), "W": (-1, 0)}
FAULTS = ("blocked way", "key behind its door", "wasted key", "shortcut")


def warren(*arguments, rows=None):
    result = subprocess.run([BUILD / "warren", *map(str, arguments)], input=rows and text_of(rows), text=True, capture_output=True)
    return json.loads(result.stdout)


def text_of(rows):
    return "".join("".join(row) + "\n" for row in rows)


def find(rows, glyph):
    return [(x, y) for y, row in enumerate(rows) for x, tile in enumerate(row) if tile == glyph]


def trace(rows, moves):
    cells = find(rows, "S")
    for move in moves:
        cells.append((cells[-1][0] + STEPS[move][0], cells[-1][1] + STEPS[move][1]))
    return cells


def is_between(rows, x, y, glyph):
    return 0 < x < len(rows[0]) - 1 and 0 < y < len(rows) - 1 and (
        rows[y][x - 1] == rows[y][x + 1] == glyph or rows[y - 1][x] == rows[y + 1][x] == glyph)


def damage(rows, fault, route, chance):
    """One try. It changes `rows`."""
    corridors = [(x, y) for x, y in find(rows, ".") if is_between(rows, x, y, "W")]
    if fault == "blocked way":
        first = chance.randrange(len(route))
        for x, y in route[first:first + chance.randint(1, 4)]:
            rows[y][x] = "W" if rows[y][x] == "." else rows[y][x]
    elif fault == "key behind its door":
        (x, y), (to_x, to_y) = chance.choice(find(rows, "K")), chance.choice([at for at in route[-len(route) // 4:] if rows[at[1]][at[0]] == "."])
        rows[y][x], rows[to_y][to_x] = ".", "K"
    elif fault == "wasted key":
        x, y = chance.choice([at for at in corridors if at not in route] or corridors)
        rows[y][x] = "D"
    else:
        for _ in range(3):
            (x, y), (dx, dy) = chance.choice(route), chance.choice(list(STEPS.values()))
            for step in range(1, 9):
                at_x, at_y = x + dx * step, y + dy * step
                if 0 < at_x < len(rows[0]) - 1 and 0 < at_y < len(rows) - 1 and rows[at_y][at_x] == "W":
                    rows[at_y][at_x] = "."


def broken_level(fault, seed, side=64):
    """The text of a plain grid with that fault, and the options that it is checked with; or None."""
    made = warren("generate", "--size", f"{side}x{side}", "--preset", "keys", "--seed", seed, "--format", "json",
                  "--look", ("rooms", "caves", "tunnels")[seed % 3])
    options = ["--rule", "min-leg %d,%d,%d" % tuple(made["legs"])] * (fault == "shortcut")
    code = {"wasted key": "softlock", "shortcut": "shortcut"}.get(fault, "unwinnable")
    chance = random.Random(seed)
    for _ in range(20):
        rows = [list(row) for row in made["rows"]]
        damage(rows, fault, trace(rows, made["solution"]), chance)
        flaws = warren("check", "-", "--json", *options, rows=rows)["flaws"]
        if any(flaw["code"] == code and flaw["severity"] == "error" for flaw in flaws):
            return text_of(rows), options
    return None
