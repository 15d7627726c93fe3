"""Seeded requests of two to five rules, from every rule that a dungeon can have.

A blind mix is drawn with no regard to whether it has a level. A known one is read off a level: that
level is made with the mix's tiles and its rules of shape, and the other rules are fitted to it.
"""
import random
from collections.abc import Callable
from dataclasses import dataclass, field

Holds = Callable[[str], bool]

SIDES = 12, 16, 20, 24, 32, 40, 48, 64, 96
PRESETS = {"bare": [], "classic": ["gem", "altar"], "default": ["gem", "altar"],
           "lava": ["gem", "altar", "boots", "lava"], "keys": ["gem", "altar", "key", "door"]}
# What can be added to a level, with the most of each. The tiles of a group come together.
GROUPS = [{"treasure": 5}, {"monster": 6}, {"trap": 6}, {"treasure": 3, "monster": 4}, {"key": 2, "door": 2},
          {"boots": 1, "lava": 12}, {"gem": 2, "altar": 2}, {"red-key": 1, "red-door": 1}, {"boss": 1}, {"east": 2},
          {"north": 1}, {"lever": 1, "gate": 2}, {"portal": 2}, {"ice": 12}, {"crack": 2}, {"belt-east": 3}]
PATTERNS = "W./.W", "W.W", ".W.", "../..", "WW/WW", "...../...../.....", "W..W", "WWW/W.W"
SET_PIECES = "WWW/W$W/W.W", ".../.M./...", "..../.WW./.WW./...."
SAMPLE = "WWWWWWWWWWWW/WW....WWWWWW/WW........WW/WW....WW..WW/WW....WW..WW/WWW..WWW..WW/WWW..WWW..WW/WWW.......WW/WWW.......WW/WWWWWWWWWWWW/WWWWWWWWWWWW"
SHAPES = "thick-walls", "gem-nook", "altar-room", "corners", "opposite-edges", "border", "symmetry", "forbid", "like", "contains", "nook"
FLAGS = "playable", "connected", "no-softlock", "no-idle-rooms"
MEASURES = ("count", "count-in", "walls-in", "walls", "dead-ends", "near", "apart", "min-leg", "route", "must", "before", "order",
            "clearance", "aside", "guards", "spacing", "rooms", "loops", "pushes")


@dataclass
class Wish:
    """A rule line. In `words`, {range} or {least} or {most} stands for what `value` gives."""
    words: str
    value: int = 0

    def line(self) -> str:
        slack = self.value // 8
        return self.words.format(range=f"{self.value - slack}..{self.value + slack}", least=self.value, most=self.value)

    def fit(self, holds: Holds) -> bool:
        """Takes the value from a level. False if it keeps the rule with none."""
        if "{" not in self.words:
            return holds(self.words)
        rising, floor = "{most}" not in self.words, int("{range}" not in self.words)
        ceiling = 100 if self.words.startswith("walls") else 1 << 14

        def beyond(value: int) -> bool:
            return holds(self.words.format(range=f"{value}..", least=value, most=value)) != rising

        low, high = floor - 1, floor
        while high <= ceiling and not beyond(high):
            low, high = high, min(2 * high + 1, ceiling + 1)
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (low, middle) if beyond(middle) else (middle, high)
        self.value = low if rising else high
        return floor <= self.value <= ceiling and holds(self.line())


@dataclass
class Mix:
    chance: random.Random
    width: int
    height: int
    preset: str
    look: str
    tiles: list[str]
    counts: list[str] = field(default_factory=list)
    wishes: list[Wish] = field(default_factory=list)
    pins: list[str] = field(default_factory=list)

    def header(self, wishes: list[Wish] | None = None) -> str:
        rules = self.counts + [wish.line() for wish in (self.wishes if wishes is None else wishes)]
        return ";".join([f"preset {self.preset}", f"size {self.width}x{self.height}", f"look {self.look}", f"pattern sample {SAMPLE}",
                         *(f"rule {rule}" for rule in rules), *self.pins])

    def add_group(self, group: dict[str, int]) -> str:
        share = self.chance.random()
        self.counts += [f"count {tile} {max(1 + (tile == 'portal'), round(share * most))}" for tile, most in group.items()]
        self.tiles += [tile for tile in group if tile not in self.tiles]
        return self.chance.choice(list(group))

    def some_tiles(self, count: int) -> list[str]:
        while len(self.tiles) < count or self.chance.random() < 0.3:
            self.add_group(self.chance.choice(GROUPS))
        return self.chance.sample(self.tiles, count)

    def region(self) -> tuple[str, int]:
        width, height = (self.chance.randint(side // 4, side // 2) for side in (self.width, self.height))
        x, y = self.chance.randint(1, self.width - width + 1), self.chance.randint(1, self.height - height + 1)
        return f"in {x},{y}..{x + width - 1},{y + height - 1}", width * height

    def wish(self, name: str) -> Wish:
        between, choice, tiles = self.chance.randint, self.chance.choice, self.some_tiles
        area, span = self.width * self.height, self.width + self.height
        region, cells = self.region()
        makers: dict[str, Callable[[], Wish]] = {
            "symmetry": lambda: Wish("symmetry " + choice(["x", "y", "xy", "turn"])),
            "forbid": lambda: Wish("forbid " + choice(PATTERNS)),
            "like": lambda: Wish("like sample"),
            "contains": lambda: Wish(f"contains {choice(SET_PIECES)} {between(1, 2)}.."),
            "nook": lambda: Wish(f"nook {tiles(1)[0]}"),
            "count": lambda: Wish(f"count {self.add_group(choice(GROUPS))} 1.. in 1,1..{self.width},{self.height}"),
            "count-in": lambda: Wish(f"count {tiles(1)[0]} {{range}} {region}", between(0, 1)),
            "walls-in": lambda: Wish(f"count wall {{range}} {region}", cells * between(0, 9) // 10),
            "walls": lambda: Wish("walls {range}", between(20, 80)),
            "dead-ends": lambda: Wish("dead-ends {range}", choice([0, between(1, 2 + area // 60)])),
            "near": lambda: Wish("near {} {} {{most}}".format(*tiles(2)), between(2, span // 6)),
            "apart": lambda: Wish("apart {} {} {{least}}".format(*tiles(2)), between(2, span // 4)),
            "min-leg": lambda: Wish("min-leg {least}", between(span // 4, span)),
            "route": lambda: Wish("route {range}", between(span, 4 * span)),
            "must": lambda: Wish(f"must {tiles(1)[0]}"),
            "before": lambda: Wish("before {} {}".format(*tiles(2))),
            "order": lambda: Wish("order " + " ".join(tiles(3))),
            "clearance": lambda: Wish(f"clearance {tiles(1)[0]} {{least}}", between(1, 3)),
            "aside": lambda: Wish(f"aside {tiles(1)[0]} {{least}}", between(2, span // 3)),
            "guards": lambda: Wish("guards {} {} {{most}}".format(*tiles(2)), between(2, 8)),
            "spacing": lambda: Wish("spacing {} {} {{least}}..".format(*tiles(2)), between(3, span // 3)),
            "rooms": lambda: Wish("rooms {range}", between(1, 2 + area // 130)),
            "loops": lambda: Wish("loops {range}", between(0, 1 + area // 400)),
            "pushes": lambda: Wish(self.add_group({"block": 1}) and "pushes {range}", between(0, 3)),
        }
        return makers.get(name, lambda: Wish(name))()

    def pin(self, cells: list[int], tile_at: Callable[[int], str]) -> None:
        self.pins += [f"pin {cell % self.width + 1},{cell // self.width + 1}={tile_at(cell)}" for cell in cells]

    def block(self, most: int) -> list[int]:
        width, height = self.chance.randint(1, most), self.chance.randint(1, most)
        left, top = self.chance.randint(0, self.width - width), self.chance.randint(0, self.height - height)
        return [(top + y) * self.width + left + x for y in range(height) for x in range(width)]


def draw(seed: int) -> Mix:
    chance = random.Random(seed)
    width, preset = chance.choice(SIDES), chance.choice(list(PRESETS))
    height = chance.choice([width, max(12, width * 2 // 3)])
    mix = Mix(chance, width, height, preset, chance.choice(["rooms", "rooms", "caves", "tunnels"]), list(PRESETS[preset]))
    mix.wishes = [mix.wish(name) for name in chance.sample(SHAPES + FLAGS + MEASURES, chance.randint(2, 5))]
    return mix


def blind(seed: int) -> str:
    """Every other one has pins: a block of floor, a block of wall, and one of its own tiles."""
    mix = draw(seed)
    if seed % 2:
        mix.pin(mix.block(mix.height // 4), lambda _: "floor")
        mix.pin(mix.block(mix.height // 4), lambda _: "wall")
        mix.pin(mix.block(1), lambda _: mix.chance.choice(mix.tiles or ["exit"]))
    return mix.header()


def known(seed: int, make: Callable[[str], list[str] | None], holds: Holds) -> str | None:
    """`make` gives the tiles of a level, of which `holds` then speaks. None if there was no level.

    A rule that the level can't be said to keep gives way to another. Every other mix has pins from
    the level: scattered, or a block."""
    mix = draw(seed)
    wanted, spare = len(mix.wishes), mix.wishes
    mix.wishes = [wish for wish in spare if wish.words.split()[0] in SHAPES]
    spare = [wish for wish in spare if wish not in mix.wishes]
    tiles = make(mix.header())
    if not tiles:
        return None
    counts, names = list(mix.counts), list(mix.tiles)
    while len(mix.wishes) < wanted:
        wish = spare.pop() if spare else mix.wish(mix.chance.choice(FLAGS + MEASURES))
        is_new = all(wish.words != other.words for other in mix.wishes)
        if is_new and mix.counts == counts and wish.fit(holds):
            mix.wishes.append(wish)
        mix.counts, mix.tiles = list(counts), list(names)
    if seed % 2:
        scattered = mix.chance.sample(range(len(tiles)), len(tiles) * mix.chance.choice([1, 3, 10]) // 100)
        mix.pin(mix.chance.choice([scattered, mix.block(mix.height // 2)]), tiles.__getitem__)
    return mix.header()
