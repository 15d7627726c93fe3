"""The worst case: requests that designers would type, and mixes of rules."""
import json
import shlex
import statistics
import subprocess
from pathlib import Path
from typing import NamedTuple

import mixes
from harness import BUILD, measure, run

MIXES = 500
LEVEL, PROOF, ERROR, GAVE_UP = range(4)


class Answer(NamedTuple):
    outcome: int
    ms: float
    words: str
    header: str


class Solver:
    def __init__(self, program: Path = BUILD / "bench/measure_tail") -> None:
        self.process = subprocess.Popen([program], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def ask(self, question: str) -> str:
        print(question, file=self.process.stdin, flush=True)
        return self.process.stdout.readline().rstrip("\n")

    def solve(self, header: str, limit_ms: int, seed: int = 1) -> Answer:
        outcome, ms, words = self.ask(f"solve {limit_ms} {seed} {header}").split(" ", 2)
        return Answer(int(outcome), float(ms), words, header)

    def witness(self, header: str) -> list[str] | None:
        answer = self.solve(header, 300, seed=1000)
        return answer.words.split() if answer.outcome == LEVEL else None

    def holds(self, rule: str) -> bool:
        return self.ask(f"holds {rule}") == "1"


def header_of(options: str) -> str:
    words = shlex.split(options)
    lines = [f"{name[2:]} {value}" for name, value in zip(words[::2], words[1::2])]
    return ";".join(lines if "--preset" in words else ["preset default", *lines])


def requests() -> list[str]:
    return [header_of(line) for line in (Path(__file__).parents[1] / "requests.txt").read_text().splitlines()]


def is_large(header: str) -> bool:
    width, height = header.split("size ")[1].split(";")[0].split("x")
    return int(width) * int(height) > 48 * 48


def summarise(name: str, answers: list[Answer]) -> None:
    counts = [sum(answer.outcome == outcome for answer in answers) for outcome in (LEVEL, PROOF, GAVE_UP, ERROR)]
    print("{}: {} levels, {} proofs, {} gave up, {} refused".format(name, *counts))
    for label, large in ("up to 48x48", False), ("larger", True):
        times = sorted(answer.ms for answer in answers if is_large(answer.header) == large)
        print(f"    {label:12} median {statistics.median(times):6.1f} ms, 95th percentile {times[len(times) * 95 // 100]:6.1f} ms")


def tail_requests() -> None:
    solver = Solver()
    answers = [solver.solve(header, 1000, seed) for header in requests() for seed in (1, 2, 3)]
    summarise("requests.txt, three seeds each, within 1 s", answers)
    for answer in answers:
        if answer.ms > 100:
            print(f"    {answer.ms:5.0f} ms  {answer.header[:150]}")


def tail_known() -> None:
    solver, headers, seed = Solver(), [], 0
    while len(headers) < MIXES:
        seed += 1
        headers += filter(None, [mixes.known(seed, solver.witness, solver.holds)])
    answers = [solver.solve(header, 1000) for header in headers]
    summarise(f"{MIXES} mixes that have a level, within 1 s ({seed - MIXES} more had none to read rules off)", answers)
    wrong = [answer.header for answer in answers if answer.outcome == PROOF]
    assert not wrong, f"called impossible: {wrong[0]}"


def tail_blind() -> None:
    solver = Solver()
    summarise(f"{MIXES} blind mixes, within 2 s", [solver.solve(mixes.blind(seed), 2000) for seed in range(1, MIXES + 1)])


def tail_counting() -> None:
    pins = ";".join(f"pin {x},{y}=floor" for x in range(6, 28) for y in range(3, 19))
    answer = Solver().solve(f"preset default;size 32x20;{pins}", 10000)
    print(f"32x20 with 22x16 pinned open: {answer.ms:.1f} ms. {answer.words}")


def tail_maximize() -> None:
    routes = [json.loads(run(BUILD / "warren", "generate", "--size", "24x24", "--rule", "maximize route", "--seed", seed,
                             "--format", "json").output)["route"] for seed in range(1, 6)]
    timed = measure("generate", 5, "preset default;size 24x24;rule maximize route")
    print(f"maximize route, 24x24: {min(routes)} to {max(routes)} steps in {timed.mean:.0f} ms")


SECTIONS = tail_requests, tail_known, tail_blind, tail_counting, tail_maximize
