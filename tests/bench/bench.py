"""warren beside clingo, in one run. docs/performance.md has the method."""
import fcntl
import os
import pty
import random
import re
import select
import statistics
import struct
import subprocess
import sys
import tempfile
import termios
import time
from collections import namedtuple
from pathlib import Path

BASELINE = Path(__file__).parent / "baseline"
BUILD = Path(__file__).parents[2] / "build"
TUNED = ["style.lp", "legs.lp", "--configuration=frumpy", "--sign-def=rnd"]
Run = namedtuple("Run", "ms mb output")
Measure = namedtuple("Measure", "median p95 mean figure mb")


def run(*command, statuses=(0, 10, 20, 30), stdin=""):
    began = time.perf_counter()
    result = subprocess.run(["time", "-f", "%M", *map(str, command)], cwd=BASELINE, input=stdin, text=True, capture_output=True)
    if result.returncode not in statuses:
        sys.exit(f"{command} failed:\n{result.stderr}")
    return Run(1000 * (time.perf_counter() - began), int(result.stderr.split()[-1]) / 1024, result.stdout)


def measure(work, runs, header, *more):
    result = run(BUILD / "measure", work, runs, header, *more)
    return Measure(*map(float, result.output.split()), result.mb)


def clingo(seeds, *arguments):
    """The mean time without start-up, and the peak memory."""
    start_up = min(run("clingo").ms for _ in range(5))
    runs = [run("clingo", "-q", f"--seed={seed}", *arguments) for seed in range(1, seeds + 1)]
    return statistics.mean(r.ms for r in runs) - start_up, max(r.mb for r in runs)


def compare(name, ours, peer):
    print(f"{name:30}{ours.mean:9.2f} ms {ours.mb:4.0f} MB   clingo {peer[0]:7.0f} ms {peer[1]:4.0f} MB"
          f"   {peer[0] / ours.mean:7.1f}x faster, {peer[1] / ours.mb:5.1f}x smaller")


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


def spaces():
    ours = statistics.mean(run(BUILD / "warren", "generate", "--space", "style.lp", "--space", "plays.lp", "--const", "w=9", "--seed", seed, "--time-limit", 60).ms for seed in range(1, 11))
    peer = statistics.mean(run("./saturate", seed, "style.lp", "plays.lp", "-cw=9").ms for seed in (1, 2))
    print(f"every play, w=9: {ours:.0f} ms; saturate {peer:.0f} ms; {peer / ours:.1f}x faster")


class Terminal:
    """The editor on a pseudo-terminal that is large enough for the whole map."""

    def __init__(self, folder, *arguments):
        self.end, far = pty.openpty()
        fcntl.ioctl(far, termios.TIOCSWINSZ, struct.pack("HHHH", 72, 200, 0, 0))
        self.process = subprocess.Popen([BUILD / "warren", *arguments], stdin=far, stdout=far, cwd=folder, start_new_session=True,
                                        env={**os.environ, "TERM": "xterm-256color", "XDG_STATE_HOME": folder})
        os.close(far)
        self.press("", 0.3)

    def press(self, keys, quiet=0.04):
        """Milliseconds until the last byte of the answer, and the answer."""
        began = last = time.perf_counter()
        os.write(self.end, keys.encode())
        output = b""
        while select.select([self.end], [], [], quiet)[0]:
            output += os.read(self.end, 1 << 16)
            last = time.perf_counter()
        return 1000 * (last - began), output


def live():
    for side in 32, 64:
        with tempfile.TemporaryDirectory() as folder:
            editor, chance = Terminal(folder, "--size", f"{side}x{side}", "--seed", "1"), random.Random(1)
            times, changes, before = [], [], None
            editor.press("i")
            for _ in range(61):
                x, y = chance.randint(2, side - 1), chance.randint(2, side - 1)
                editor.press(f":goto {x},{y}\r")
                if before:  # each stroke turns a wall to floor or back; undo ends its flash
                    times.append(editor.press("." if before[(y - 1) * (side + 1) + x - 1] == "W" else "W")[0])
                editor.press(":w! map.txt\r")
                after = Path(folder, "map.txt").read_text()
                if before:
                    changes.append(sum(a != b for a, b in zip(before, after)))
                    editor.press("u")
                before = before or after
            editor.process.kill()
        print(f"live {side}x{side}: key to screen, median {statistics.median(times):.1f} ms, 95th percentile {sorted(times)[56]:.1f} ms; "
              f"tiles changed, median {statistics.median(changes):.0f}, 95th percentile {sorted(changes)[56]}")


if __name__ == "__main__":
    sys.stdout.reconfigure(line_buffering=True)
    for section in classic, tight, cores, scaling, pins, mechanics, looks, kinds, spaces, live:
        if re.search("|".join(sys.argv[1:]), section.__name__):
            section()
