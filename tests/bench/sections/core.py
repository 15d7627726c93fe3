"""Dungeons beside clingo, and the other kinds."""
import os
import random
import statistics

from harness import BUILD, TUNED, clingo, compare, measure, run


def classic():
    for side, runs, seeds in (10, 2000, 20), (32, 500, 5), (64, 200, 2):
        compare(f"classic {side}x{side}", measure("generate", runs, f"preset classic;size {side}x{side}"), clingo(seeds, *TUNED, f"-cw={side}"))


def tight():
    compare("10x10, min-leg 24", measure("generate", 100, "preset classic;rule min-leg 24"), clingo(15, *TUNED, "-cleg=24"))
    ours, peer = measure("refute", 3, "preset classic;size 8x8;rule min-leg 22"), clingo(2, *TUNED, "-cw=8", "-cleg=22")
    compare("8x8, min-leg 22: the proof", ours._replace(mean=ours.figure), peer)
    compare("and its minimal conflict", ours, peer)


def cores():
    command = BUILD / "warren", "generate", "--preset", "classic", "--rule", "min-leg 24", "--seed", 1, "--count", 200
    one, every = run("taskset", "-c", min(os.sched_getaffinity(0)), *command), run(*command)
    print(f"--count 200 with min-leg 24: {one.ms:.0f} ms on one core, {every.ms:.0f} ms on {len(os.sched_getaffinity(0))}")


def scaling():
    small, large, largest = (measure("generate", runs, f"preset classic;size {side}x{side}") for side, runs in ((100, 200), (316, 40), (512, 10)))
    print(f"100x100 {small.mean:.1f} ms; 316x316 {large.mean:.1f} ms, {large.mean / small.mean:.1f}x the time and "
          f"{large.mb / small.mb:.1f}x the memory; 512x512 {largest.mean:.0f} ms")
    huge = measure("check", 3, "size 4096x4096;rule playable;rule no-softlock")
    print(f"check 4096x4096 {huge.mean:.0f} ms, {huge.mean / huge.figure:.1f}x one breadth-first search")


def pins():
    header = "preset classic;size 32x32"
    free = measure("generate", 500, header).median
    for percent in 2, 10, 30, 0:
        pinned = measure("pinned", 300, header, percent)
        print(f"32x32, {f'{percent}% pinned' if percent else 'a 12x12 block':15} median {pinned.median:.2f} ms, 95th percentile "
              f"{pinned.p95:.2f} ms, {pinned.p95 / free:.1f}x the unpinned median")


def mechanics():
    both = "preset keys;rule count boots 1;rule count lava 3..12;rule must lava"
    for name, header in ("lava", "preset lava"), ("keys", "preset keys"), ("lava and keys", both):
        print(f"{name:15}" + "; ".join(f"{side}x{side} 95th percentile {measure('generate', 100, f'{header};size {side}x{side}').p95:.1f} ms" for side in (10, 32)))
    rules = ["border", "symmetry x", "symmetry turn", "dead-ends ..2", "dead-ends 8..", "forbid W./.W", "route 90..110", "min-leg 26", "walls 60..65",
             "count treasure 4;rule count monster 4;rule near monster treasure 2", "count trap 6;rule apart trap start 5",
             "count east 2;rule count south 2", "count gem 1 in 1,11..10,20", "count treasure 1;rule must treasure",
             "count treasure 1;rule count monster 1;rule before monster treasure", "corners off;rule opposite-edges"]
    chance, times = random.Random(1), []
    while len(times) < 60:
        chosen = chance.sample(rules, 3)
        if len({rule.split()[0] for rule in chosen}) == 3:
            times.append(measure("generate", 1, "preset default;size 20x20;rule " + ";rule ".join(chosen)).mean)
    print(f"20x20, 60 mixes of three rules: median {statistics.median(times):.1f} ms, slowest {max(times):.0f} ms")


def looks():
    for look in "rooms", "caves", "tunnels":
        header = f"preset default;size 32x32;look {look}"
        print(f"{look:8} {measure('squares', 200, header).figure:4.0f} clear 3x3 squares; two seeds differ in {measure('differ', 200, header).figure:.0f}% of tiles")


def kinds():
    print(f"maze 200x200 {measure('generate', 5, 'kind maze;size 200x200').mean:.0f} ms; "
          f"chromatic 21x21, route 440: {measure('generate', 20, 'kind chromatic;size 21x21;rule route 440').mean:.0f} ms")
    compare("rooms 89x89", measure("generate", 20, "kind rooms;size 89x89"), clingo(1, "rooms.lp", "-cw=89"))
    for options in ["--kind", "rooms", "--size", "5x5"], ["--preset", "classic", "--size", "8x7", "--rule", "min-leg 13"]:
        counted = run(BUILD / "warren", "count", *options)
        print(f"count {' '.join(options)}: {counted.output.strip()} in {counted.ms:.0f} ms")


SECTIONS = classic, tight, cores, scaling, pins, mechanics, looks, kinds
