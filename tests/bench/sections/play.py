"""What each mechanic costs the playtester, beside the same map with none."""
import random

from harness import BUILD, run

SIDE = 512
MECHANICS = {  # header lines, and tiles to scatter
    "keys only": ("", ""),
    "diagonals": ("moves 8", ""),
    "stairs": ("", "OO"),
    "a lever": ("", "!HHH"),
    "ice": ("", "I" * 5000),
    "50 blocks": ("", "X" * 50),
    "5000 cracks": ("", "C" * 5000),
}


def level(lines: str, tiles: str) -> str:
    chance = random.Random(1)
    cells = ["W" if chance.random() < 0.2 else "." for _ in range(SIDE * SIDE)]
    for glyph in "KD" + tiles:
        cells[chance.randrange(len(cells))] = glyph
    cells[:SIDE] = "S" + "." * (SIDE - 1)
    cells[-SIDE:] = "." * (SIDE - 1) + "E"
    rows = ("".join(cells[y * SIDE:(y + 1) * SIDE]) for y in range(SIDE))
    return "\n".join(["warren 1", "stock all", lines, "rule playable", "map", *rows])


def playtests() -> None:
    plain = None
    for name, (lines, tiles) in MECHANICS.items():
        checked = run(BUILD / "warren", "check", "--json", "-", stdin=level(lines, tiles))
        plain = plain or checked
        print(f"check {SIDE}x{SIDE}, {name:12}{checked.ms:8.0f} ms {checked.mb:4.0f} MB   {checked.ms / plain.ms:5.1f}x the time of keys only")


SECTIONS = playtests,
