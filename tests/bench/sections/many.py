"""Many levels and many files, and how the cost grows with the input."""
import os
import tempfile
from pathlib import Path

from harness import BUILD, run

WARREN = BUILD / "warren"


def distinct():
    request = "--preset", "bare", "--size", "14x14", "--rule", "connected", "--rule", "route 28.."
    runs = [run(WARREN, "generate", *request, "--count", 100, "--distinct", 40, "--time-limit", 1, "--seed", 100000 * seed, statuses=(0, 3)) for seed in range(1, 6)]
    print(f"100 levels, --distinct 40, five seeds: {', '.join(f'{r.output.count(chr(10) * 2) + 1} in {r.ms:.0f} ms' for r in runs)}")


def census():
    counted = run(WARREN, "count", "--kind", "rooms", "--size", "7x7")
    print(f"count 7x7 room grids: {counted.output.strip()} in {counted.ms:.0f} ms and {counted.mb:.0f} MB")


def files():
    with tempfile.TemporaryDirectory() as folder:
        run(WARREN, "generate", "--preset", "keys", "--size", "48x48", "--seed", 1, "--count", 200, "-o", f"{folder}/%d.tmx")
        command = WARREN, "check", *Path(folder).glob("*.tmx")
        one, every = run("taskset", "-c", min(os.sched_getaffinity(0)), *command), run(*command)
    print(f"check 200 Tiled maps: {one.ms:.0f} ms on one core, {every.ms:.0f} ms on {len(os.sched_getaffinity(0))}")


def growth():
    """Each input at a usual size, and at ten times that."""
    def series(format):
        return lambda scale: ("--preset", "bare", "--size", "12x12", "--count", 5000 * scale, "--format", format)

    def one_map(format):
        return lambda scale: ("--size", "160x160" if scale == 1 else "506x506", "--format", format)

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "input")
        for name, options in [("5,000 grids", series("grid")), ("5,000 JSON lines", series("json")),
                              *((f"a 160x160 {format}", one_map(format)) for format in ("warren", "tmx", "tmj", "xp", "lp"))]:
            runs = []
            for scale in 1, 10:
                run(WARREN, "generate", "--seed", 1, *options(scale), "-o", path)
                runs.append(min(run(WARREN, "check", path, statuses=(0, 1)) for _ in range(2)))
            small, large = runs
            print(f"check {name:18}{small.ms:6.0f} ms {small.mb:4.0f} MB; ten times as much: {large.ms / small.ms:4.1f}x the time, {large.mb / small.mb:4.1f}x the memory")


SECTIONS = distinct, census, files, growth
