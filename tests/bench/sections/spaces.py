"""Design spaces beside the published method."""
import statistics
import tempfile

from harness import BUILD, run

BEAMS = BUILD.parent / "levels/spaces/beams.lp"
TIMED_OUT = 124


def generate(seeds, *arguments):
    """The milliseconds that the whole command takes for each seed."""
    return [run(BUILD / "warren", "generate", *arguments, "--seed", seed, "--time-limit", 140).ms for seed in range(1, seeds + 1)]


def spaces():
    ours = statistics.mean(generate(10, "--space", "style.lp", "--space", "plays.lp", "--const", "w=9"))
    peer = statistics.mean(run("./saturate", seed, "style.lp", "plays.lp", "-cw=9").ms for seed in (1, 2))
    print(f"every play, w=9: {ours:.0f} ms; saturate {peer:.0f} ms; {peer / ours:.1f}x faster")


def beams():
    """The peer gets one seed, and is stopped once it has taken fifteen times as long."""
    for need in "mix", "mix2":
        ours = statistics.median(generate(7, "--space", "beams", "--const", f"need={need}"))
        peer = run("timeout", f"{15 * ours / 1000:.1f}", "./saturate", 1, BEAMS, "flawless.lp", f"-cneed={need}", statuses=(10, 30, TIMED_OUT))
        more = "" if "Answer" in peer.output else "more than "
        print(f"beams 10x10, {need}: median {ours:.0f} ms; saturate {more}{peer.ms:.0f} ms; {more}{peer.ms / ours:.1f}x faster")
    times = generate(3, "--space", "beams", "--const", "need=network")
    print(f"beams 10x10, network: median {statistics.median(times):.0f} ms, longest {max(times):.0f} ms")


def small_spaces():
    with tempfile.NamedTemporaryFile(suffix=".warren") as land:
        run(BUILD / "warren", "generate", "--space", "terrain", "--seed", 1, "-o", land.name)
        for name, *given in ("rulesets",), ("counterpoint",), ("story",), ("terrain",), ("base", land.name):
            times = generate(5, *given, "--space", name)
            print(f"{name}: median {statistics.median(times):.0f} ms, longest {max(times):.0f} ms")


SECTIONS = (spaces, beams, small_spaces)
