"""A large Tiled map, read, checked and written back, beside expat alone."""
import random
import tempfile
from pathlib import Path
from typing import Callable

from harness import BUILD, run

SIDE = 1000


def layer(name: str, tile: Callable[[], int]) -> str:
    rows = ",\n".join(",".join(str(tile()) for _ in range(SIDE)) for _ in range(SIDE))
    return f' <layer name="{name}" width="{SIDE}" height="{SIDE}">\n  <data encoding="csv">\n{rows}\n</data>\n </layer>\n'


def large_map() -> str:
    """Tiles are scattered at random, which is the worst case for a reader."""
    chance = random.Random(1)

    def some(share: float, first: int) -> Callable[[], int]:
        return lambda: first + chance.randrange(16) if chance.random() < share else 0

    layers = (("Ground", some(1, 1)), ("Paths", some(0.2, 20)), ("Walls", some(0.15, 100)), ("Decor", some(0.05, 200)), ("Above", some(0.02, 300)))
    return (f'<?xml version="1.0" encoding="UTF-8"?>\n<map orientation="orthogonal" width="{SIDE}" height="{SIDE}" tilewidth="16" tileheight="16">\n'
            + "".join(layer(*each) for each in layers)
            + ' <objectgroup name="Things">\n  <object id="1" name="player" x="160" y="160"/>\n  <object id="2" name="exit" x="15800" y="15800"/>\n </objectgroup>\n</map>\n')


def maps() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "large.tmx")
        size = path.write_text(large_map()) / 2**20

        def best(work: str) -> tuple[float, float, float]:
            runs = [run(BUILD / "bench/measure_maps", work, path) for _ in range(5)]
            total, check = min(tuple(map(float, each.output.split())) for each in runs)
            return total, check, max(each.mb for each in runs)

        expat = best("expat")[0]
        for work in "unchanged", "changed":
            total, check, mb = best(work)
            print(f"{SIDE}x{SIDE} tmx, 5 layers, {size:.0f} MiB, read, checked, written back {work}: {total:.0f} ms; expat {expat:.0f} ms, the check {check:.0f} ms; "
                  f"{total / (expat + check):.1f}x both, {(total - check) / expat:.1f}x expat without the check; {mb:.0f} MB, {mb / size:.1f}x the file")


SECTIONS = (maps,)
