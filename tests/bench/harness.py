"""What the benchmark's sections share."""
import statistics
import subprocess
import sys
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
    result = run(BUILD / "bench/measure_core", work, runs, header, *more)
    return Measure(*map(float, result.output.split()), result.mb)


def clingo(seeds, *arguments):
    """The mean time without start-up, and the peak memory."""
    start_up = min(run("clingo").ms for _ in range(5))
    runs = [run("clingo", "-q", f"--seed={seed}", *arguments) for seed in range(1, seeds + 1)]
    return statistics.mean(r.ms for r in runs) - start_up, max(r.mb for r in runs)


def compare(name, ours, peer):
    print(f"{name:30}{ours.mean:9.2f} ms {ours.mb:4.0f} MB   clingo {peer[0]:7.0f} ms {peer[1]:4.0f} MB"
          f"   {peer[0] / ours.mean:7.1f}x faster, {peer[1] / ours.mb:5.1f}x smaller")
