"""The playtester's known answers, and what scripts and editors read of them."""
import json

from tests.support import ROOT, WarrenTest

CASES = ROOT / "tests/cases"
KNOWN = {  # route, legs, errors, warnings
    "gap-in-the-wall": (34, [23, 4, 7], [], ["detour", "shortcut"]),
    "hole-in-the-wall": (14, [14], [], ["shortcut"]),
    "gem-on-the-way": (12, [4, 4, 4], [], ["detour"]),
    "exit-on-the-way": (20, [6, 9, 5], [], []),
    "two-gems": (11, [1, 2, 2], [], ["detour", "shortcut"]),
    "gem-walled-off": (None, None, ["unwinnable"], []),
    "sealed-pocket": (10, [10], [], ["unreachable"]),
    "trap-blocks": (8, [8], [], ["unreachable"]),
    "lava-done-right": (25, [25], [], []),
    "boots-across-lava": (None, None, ["unwinnable"], []),
    "key-behind-its-door": (None, None, ["unwinnable"], []),
    "key-wasted": (7, [7], ["softlock"], []),
    "one-way-pit": (7, [7], ["softlock"], []),
    "door-walked-around": (8, [8], [], ["skippable"]),
}


def codes(report, severity):
    return sorted({flaw["code"] for flaw in report["flaws"] if flaw["severity"] == severity})


class Check(WarrenTest):
    def test_known_answers(self):
        for name, expected in KNOWN.items():
            with self.subTest(name):
                report = self.json("check", "--json", CASES / f"check/{name}.txt", status=int(bool(expected[2])))
                self.assertEqual((report["route"], report["legs"], codes(report, "error"), codes(report, "warning")), expected)

    def test_a_finding_is_a_line_to_jump_to_and_a_map(self):
        self.write("a.txt", "My level\n\n" + (CASES / "check/hole-in-the-wall.txt").read_text())
        lines = self.warren("check", "a.txt").stdout.splitlines()
        self.assertRegex(lines[0], r"^a.txt:5:4: warning: .*a wall at 4,3 makes it 32 steps, not 14 \[shortcut\]$")
        self.assertIn(".X", lines[3])
        self.warren("check", "a.txt", "--strict", status=1)

    def test_a_rule_makes_only_its_own_leg_an_error(self):
        report = self.json("check", "--json", CASES / "check/gap-in-the-wall.txt", "--rule", "min-leg 7", status=1)
        errors = [flaw for flaw in report["flaws"] if flaw["severity"] == "error"]
        self.assertEqual([(flaw["rule"], len(flaw["tiles"])) for flaw in errors], [("min-leg 7", 5)])

    def test_levels_that_cannot_be_played(self):
        for grid, code in ("S?E", "incomplete"), ("W.E", "no-start"), ("SSE", "many-starts"), ("S..", "no-exit"):
            self.assertEqual(codes(self.json("check", "--json", "-", stdin=grid, status=1), "error"), [code])

    def test_corners_stand_in_for_start_and_exit(self):
        result = self.warren("check", "-", stdin="..G\nW.W\nA..\n")
        self.assertIn("route 8", result.stdout)
        self.assertIn("taking 1,1 and 3,3", result.stderr)

    def test_many_pickups_are_checked_exactly(self):
        report = self.json("check", "--json", CASES / "many-pickups.warren")
        self.assertTrue(report["winnable"])
        greedy = (CASES / "many-pickups.warren").read_text().replace("W.c.W..E..W.c.W", "W.c.W..E.RW.c.W")
        self.assertIn("is wasted on the ruby-door at 10,2", self.warren("check", "-", stdin=greedy, status=1).stdout)

    def test_too_many_states_is_giving_up(self):
        grid = "S" + "K" * 40 + "\n" + "." * 41 + "\n" + "D" * 40 + "E\n"
        self.assertIn("gave up", self.warren("check", "-", "--time-limit", "0.3", stdin=grid, status=3).stderr)

    def test_it_goes_on_past_a_bad_file(self):
        result = self.warren("check", "--json", self.write("bad.txt", "S.%E"), "missing.txt", self.write("good.txt", "S.E"), status=2)
        self.assertEqual([json.loads(line)["ok"] for line in result.stdout.splitlines()], [False, False, True])

    def test_bundled_legends(self):
        self.assertEqual(self.json("check", "--json", "--legend", "gvgai-zelda", "-", stdin="w+.A1gw")["route"], 6)
        self.assertEqual(self.json("check", "--json", "--legend", "minidungeons", "-", stdin="#EpmrX#")["route"], 4)

    def test_examples_are_sound_and_flawed_ones_have_their_flaw(self):
        self.warren("check", *sorted((ROOT / "levels/examples").glob("*.warren")))
        for path in sorted((ROOT / "levels/examples/flaws").iterdir()):
            with self.subTest(path.name):
                self.assertIn(f"[{path.stem}]", self.warren("check", "--strict", path, status=1).stdout)


class Fix(WarrenTest):
    def test_it_says_what_it_changed_and_why(self):
        result = self.warren("fix", CASES / "check/hole-in-the-wall.txt", "--rule", "route 30..")
        self.assertEqual(result.stdout.splitlines()[2], "WWWWWWWWWWWW.W")
        self.assertRegex(result.stderr, r"4,3: floor becomes wall; otherwise the route takes 14 .*\n1 tile changed, proved")

    def test_a_sound_level_comes_back_as_it_was_spelt(self):
        self.assertEqual(self.warren("fix", "-", stdin="#@.#\nW#.E\n").stdout, "#@.#\nW#.E\n")

    def test_one_that_cannot_be_fixed_gets_the_conflict(self):
        conflict = self.json("fix", "-", "--format", "json", stdin="S.T.E", status=1)["conflict"]
        self.assertEqual((conflict["rules"], [3, 1] in conflict["pins"]), (["playable"], True))
