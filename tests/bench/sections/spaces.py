"""Design spaces beside the published method."""
import statistics

from harness import BUILD, run


def spaces():
    ours = statistics.mean(run(BUILD / "warren", "generate", "--space", "style.lp", "--space", "plays.lp", "--const", "w=9", "--seed", seed, "--time-limit", 60).ms for seed in range(1, 11))
    peer = statistics.mean(run("./saturate", seed, "style.lp", "plays.lp", "-cw=9").ms for seed in (1, 2))
    print(f"every play, w=9: {ours:.0f} ms; saturate {peer:.0f} ms; {peer / ours:.1f}x faster")


SECTIONS = (spaces,)
