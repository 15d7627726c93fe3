"""`warren fix`: repairs that respect the design."""
import json

from tests.support import WarrenTest

KEY_BEHIND_DOOR = """\
WWWWWWWWW
WS..W...W
W...D.K.W
W...W..EW
WWWWWWWWW
"""
KEY_WASTED = """\
WWWWWWWWW
WS.K..D.E
WW.WWWWWW
WWDWWWWWW
WW$WWWWWW
WWWWWWWWW
"""


def changes(before, after):
    return {(x + 1, y + 1): new for y, rows in enumerate(zip(before.split(), after.split()))
            for x, (old, new) in enumerate(zip(*rows)) if old != new}


class Fix(WarrenTest):
    def fix(self, level, *options, **more):
        return self.warren("fix", "-", *options, stdin=level, **more)

    def flaws(self, level, *options):
        return [flaw["code"] for flaw in self.json("check", "-", "--json", *options, stdin=level)["flaws"]]

    def test_of_the_smallest_fixes_one_that_keeps_the_door_and_the_outer_wall_is_chosen(self):
        level = "WWWWWWWW\nWS.KW.WW\nW...WDWW\nWWWWW.EW\nWWWWWWWW\n"
        self.assertEqual(changes(level, self.fix(level).stdout), {(5, 2): "."})
        level = "SWEWW\n.W.WW\n.W.WW\nWWWWW\nWWWWW\n"
        self.assertNotIn((2, 1), changes(level, self.fix(level).stdout))

    def test_a_shortcut_is_walled_up_where_it_seals_nothing_in(self):
        level = "WWWWWWW\nWS...EW\nW.W$W.W\nW.WWW.W\nW.....W\nWWWWWWW\n"
        fixed = self.fix(level, "--rule", "route 8..").stdout
        self.assertEqual(len(changes(level, fixed)), 1)
        self.assertEqual(self.flaws(fixed), [])

    def test_a_fix_says_what_it_spoils_and_offers_to_move_the_key(self):
        told = self.fix(KEY_BEHIND_DOOR).stderr
        self.assertIn("it digs round the door at 5,3", told)
        self.assertNotIn("outer wall", told)
        self.assertIn("`--move key`", told)
        self.assertIn("bricks up the door at 3,4 and seals in the treasure at 3,5", self.fix(KEY_WASTED).stderr)
        self.assertIn("`--move key`", self.fix("S..D.K.E", status=1).stderr)

    def test_an_exit_that_is_not_pinned_still_stays_where_it_is(self):
        level = "warren 1\nrule playable\nmap\nS..W.E\n"
        self.assertEqual(self.fix(level).stdout, "S....E\n")
        self.assertRegex(self.fix(level, "--count", 9).stderr, "but it (adds another exit|moves the (start|exit))")

    def test_a_larger_fix_that_is_clean_is_offered_too(self):
        level = "WWWWWWWW\nWKWW.S.W\nWWWW.WDW\nWWWW.W.W\nWWWWWWEW\nWWWWWWWW\n"
        result = self.fix(level)
        self.assertEqual(len(changes(level, result.stdout)), 1)
        self.assertIn("another fix is clean (3,2: wall becomes floor; 4,2: wall becomes floor)", result.stderr)
        self.assertEqual(self.flaws(self.fix(level, "--count", 2).stdout.split("\n\n")[-1]), [])

    def test_the_way_round_a_door_is_walled_up_on_a_large_map(self):
        rows = ["W.....WWWWWWWW", "W.WWW.WWWW...W", "WS..D......W.W", "W.WWWWWWWW...E", *["W.WWWWWWWWWWWW"] * 30, "WKWWWWWWWWWWWW"]
        level = "".join(row.ljust(40, "W") + "\n" for row in rows)
        self.assertEqual(list(changes(level, self.fix(level, "--rule", "route 60..").stdout).values()), ["W"])

    def test_a_key_is_moved_or_added_and_keeps_its_pin(self):
        result = self.fix(KEY_BEHIND_DOOR, "--move", "key")
        self.assertEqual(sorted(changes(KEY_BEHIND_DOOR, result.stdout).values()), [".", "K"])
        self.assertIn("7,3: the key moves to", result.stderr)
        self.assertEqual(self.flaws(result.stdout), [])
        for level in KEY_WASTED, "S..D..E\n":
            self.assertEqual(list(changes(level, self.fix(level, "--move", "key").stdout).values()), ["K"])
        pins = self.fix("S.D.K.E", "--move", "K", "--format", "warren").stdout.split("pins\n")[1].split()[0]
        self.assertEqual(pins, "SKD???E")
        self.assertEqual(self.fix("S.D.E", "--move", "door").stdout, "S...E\n")
        self.assertIn("--move", self.fix("S.E", "--move", "dragon", status=2).stderr)

    def test_count_gives_different_fixes_in_any_output(self):
        level = "S.W..\n..W..\n..W.E\n"
        result = self.fix(level, "--count", 9, "--format", "json")
        fixes = [changes(level, "\n".join(json.loads(line)["rows"])) for line in result.stdout.splitlines()]
        self.assertCountEqual(fixes, [{(3, y): "."} for y in (1, 2, 3)])
        self.assertIn("only 3 fixes", result.stderr)
        self.fix(level, "--count", 2, "-o", "fix-%d.txt")
        self.assertNotEqual((self.folder / "fix-1.txt").read_text(), (self.folder / "fix-2.txt").read_text())
        self.assertEqual(self.fix("S.E\n", "--count", 3).stdout, "S.E\n")

    def test_count_works_for_the_other_kinds(self):
        self.write("a.lp", "tile((1..3,1)). {sprite(T,coin)} :- tile(T). flaw(poor,(1,1)) :- not sprite(_,coin). #show tile/1. #show sprite/2.")
        for level, options in ("...", ("--space", "a.lp")), ("RgG\nccc", ("--kind", "chromatic")):
            fixes = self.fix(level, *options, "--count", 2).stdout.split("\n\n")
            self.assertEqual(len({fix.strip() for fix in fixes}), 2)
            for fix in fixes:
                self.warren("check", "-", *options, stdin=fix)

    def test_warnings_are_fixed_on_request(self):
        for level in "WWWWWWW\nWSK.D.E\nWWW...W\nWWWWWWW\n", "S...E\nWWWWW\nW$W.W\nWWWWW\n":
            self.assertEqual(self.fix(level).stdout, level)
            self.assertEqual(self.flaws(self.fix(level, "--warnings").stdout), [])
        self.assertIn("no fix was found", self.fix("SKE", "--pin", "1,1=K", "--pin", "2,1=S", "--warnings", status=3).stderr)
