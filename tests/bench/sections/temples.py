"""Planned dungeons: the temple, and the mechanics that a plan places."""
from harness import BUILD, Measure, measure, run

TEMPLE = "preset temple;size 48x28"
SCALED = "preset temple;size 160x100;rule rooms 84..;rule loops 24..;rule count treasure 36..72;rule count monster 48..120"
MECHANICS = {"portals": "rule count portal 2;rule must portal",
             "a lever": "rule count lever 1;rule count gate 1;rule must gate",
             "belts": "rule count belt-west 3..6;rule must belt-west",
             "cracks": "rule count crack 2..4;rule must crack;rule no-softlock off",
             "ice": "rule count ice 8..20;rule must ice",
             "a pit": "rule count block 1;rule count pit 1;rule must pit",
             "a plate": "rule count block 1;rule count plate 1;rule count portcullis 1;rule must portcullis;rule no-softlock off"}


def edit(work: str, runs: int) -> Measure:
    result = run(BUILD / "bench/measure_temples", work, runs, TEMPLE)
    return Measure(*map(float, result.output.split()), result.mb)


def temple() -> None:
    plain = measure("generate", 300, TEMPLE)
    rows = {"temple 48x28": plain, "2% pinned": measure("pinned", 200, TEMPLE, 2), "one half pinned": edit("half", 100)}
    for name, row in rows.items():
        print(f"{name:16} median {row.median:.1f} ms, 95th percentile {row.p95:.1f} ms")
    large = measure("generate", 30, SCALED)
    print(f"temple 160x100 {large.mean:.0f} ms: {160 * 100 / (48 * 28):.1f}x the tiles, {large.mean / plain.mean:.1f}x the time")
    stroke = edit("stroke", 100)
    print(f"a stroke on a temple: median {stroke.median:.1f} ms, 95th percentile {stroke.p95:.1f} ms; tiles changed, median {stroke.figure:.0f}")


def musts() -> None:
    for name, rules in MECHANICS.items():
        print(f"32x20 with a `must` for {name:8} 95th percentile {measure('generate', 100, f'preset default;size 32x20;{rules}').p95:.1f} ms")


SECTIONS = temple, musts
