"""Solving and making puzzles, and maps in the style of a sample.

Other people's levels are not in the project. WARREN_BOXOBAN and WARREN_MICROBAN may name collections
to solve in place of levels that warren makes."""
import os
import tempfile
from pathlib import Path

from harness import BUILD, measure, run

SAMPLES = BUILD.parent / "levels/samples"


def collection(variable: str, folder: str, *options: object) -> tuple[Path, str]:
    """The path, and what to call it."""
    if variable in os.environ:
        path = Path(os.environ[variable]).resolve()
        return path, path.name
    path = Path(folder) / "made.xsb"
    run(BUILD / "warren", "generate", "--preset", "sokoban", "--seed", 1, "--time-limit", 60, "-o", path, *options)
    return path, "generated"


def solve(work: str, path: Path) -> tuple[list[int], list[float], float]:
    """Each level's route and milliseconds, and the peak memory."""
    result = run(BUILD / "bench/measure_puzzles", work, path)
    lines = [line.split() for line in result.output.splitlines()]
    return [int(route) for route, _ in lines], [float(ms) for _, ms in lines], result.mb


def sokoban_solving() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path, name = collection("WARREN_BOXOBAN", folder, "--count", 12)
        (routes, ours, our_mb), (plain_routes, plain, plain_mb) = solve("moves", path), solve("plain", path)
        assert routes == plain_routes, "the two searches disagree"
        print(f"fewest moves, {len(routes)} levels of 10x10 ({name}): {sum(ours) / len(ours):.2f} ms {our_mb:.0f} MB   "
              f"plain search {sum(plain) / len(plain):.0f} ms {plain_mb:.0f} MB   "
              f"{sum(plain) / sum(ours):.0f}x faster, {plain_mb / our_mb:.1f}x smaller")
        path, name = collection("WARREN_MICROBAN", folder, "--count", 10, "--size", "12x12",
                                "--rule", "count block 6", "--rule", "count target 6")
        for work, what in ("moves", "fewest moves"), ("both", "fewest moves and pushes"):
            routes, times, _ = solve(work, path)
            solved = sum(route >= 0 and ms <= 1000 for route, ms in zip(routes, times))
            print(f"{what} within a second ({name}): {solved} of {len(routes)}")


def percentiles(name: str, runs: int, header: str) -> None:
    result = measure("generate", runs, header)
    print(f"{name:52} median {result.median:6.1f} ms, 95th percentile {result.p95:6.1f} ms")


def puzzle_making() -> None:
    percentiles("sokoban 10x10, four blocks, pushes 18..", 40, "preset sokoban;rule pushes 18..")
    percentiles("ice 14x12", 200, "size 14x12;preset ice")


def like_a_sample() -> None:
    for path in sorted(SAMPLES.glob("*.txt")):
        rows = "/".join(path.read_text().split())
        percentiles(f"like {path.stem}, 48x28, connected, route 120..", 20,
                    f"size 48x28;preset bare;pattern sample {rows};rule like sample;rule connected;rule route 120..")


SECTIONS = [sokoban_solving, puzzle_making, like_a_sample]
