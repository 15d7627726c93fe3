"""The rules of a dungeon with a purpose, as a designer meets them."""
from tests.support import ROOT, WarrenTest

TEMPLE = (ROOT / "tests/cases/temple.warren").read_text()


def level(rows, *header):
    return "\n".join(["warren 1", *header, "map", *rows.split("/"), ""])


class Checking(WarrenTest):
    def flaws(self, text, *args):
        report = self.json("check", "--json", "-", *args, stdin=text, status=1)
        return [flaw for flaw in report["flaws"] if flaw["severity"] == "error"]

    def test_the_drawn_temple_keeps_the_preset(self):
        self.assertEqual(self.json("check", "--json", "-", "--preset", "temple", stdin=TEMPLE)["route"], 94)

    def test_each_rule_finds_its_fault_in_the_temple(self):
        for rule, words in [
            ("rooms 12..", "there are 11 rooms"),
            ("loops 0", "loops, but the rule asks for 0"),
            ("nook treasure", "3 treasure tiles have fewer than three walls"),
            ("clearance boss 3", "the boss at 40,4 is on the edge or within 3 steps of a wall"),
            ("spacing monster treasure ..2", "steps from the nearest treasure"),
            ("guards monster treasure 2", "reaches the treasure at 4,3 without passing any monster within 2"),
            ("aside treasure 40", "adds only"),
            ("order red-key blue-key yellow-key", "before any blue-key"),
            ("contains M.$ 1..", "is in 0 places"),
            ("like WWW/WWW/.../.../...", "not in the pattern"),
        ]:
            with self.subTest(rule):
                flaws = self.flaws(TEMPLE, "--rule", rule)
                self.assertEqual({flaw["rule"] for flaw in flaws}, {rule.replace(" ..", " 0..")})
                self.assertIn(words, flaws[0]["message"])

    def test_a_room_with_one_doorway_needs_something_in_it(self):
        flaws = self.flaws(TEMPLE.replace("W..$..M", "W.....M"), "--rule", "count treasure 2")
        self.assertEqual([(flaw["rule"], len(flaw["tiles"])) for flaw in flaws], [("no-idle-rooms", 15)])

    def test_findings_of_play_come_with_the_play(self):
        for rows, rule, play in [("S.$M/E...", "guards monster treasure 1", "EE"), ("S.E/W$W", "aside treasure 3", "ESNE")]:
            self.assertEqual(self.flaws(level(rows, "rule " + rule))[0]["play"], play)
        self.assertEqual(self.flaws(level("SO../WWEW", "tile O block pushable", "rule pushes 3.."))[0]["play"], "EES")


class Lines(WarrenTest):
    def saved(self, *args, stdin="warren 1\nsize 9x9\n"):
        return self.warren("convert", "-", "--format", "warren", *args, stdin=stdin).stdout

    def rules(self, *lines):
        saved = self.saved(*(word for line in lines for word in ("--rule", line)))
        return [line[5:] for line in saved.splitlines() if line.startswith("rule ")]

    def test_rules_replace_by_their_keys(self):
        self.assertEqual(
            self.rules("order key door", "order gem altar exit", "order key boss", "order gem off", "like W. 2", "like W.",
                       "nook gem", "gem-nook", "guards monster gem 2", "guards monster key 3", "guards monster gem 4"),
            ["order key boss", "order gem altar exit off", "like W.", "nook gem", "gem-nook", "guards monster gem 4",
             "guards monster key 3"])

    def test_a_pattern_may_come_anywhere_and_survives_a_save(self):
        saved = self.saved(stdin="warren 1\nrule contains shop 1\npattern shop !?/W#\ntile ! till\nsize 9x9\n")
        self.assertIn("pattern shop !?/WW\n", saved)
        self.assertEqual(self.saved(stdin=saved), saved)

    def test_a_bad_pattern_is_refused_with_its_place(self):
        for rows, words in [("WW/W", "row 2 has 1 tile and row 1 has 2"), ("WW/W%", "'%' in the pattern, at row 2, column 2"),
                            ("W" * 257, "257x1 tiles is too large"), ("WW/", "row 2 of the pattern is empty")]:
            error = self.warren("generate", self.write("a.warren", f"warren 1\npattern p {rows}\n"), status=2).stderr
            self.assertIn("a.warren:2:11:", error)
            self.assertIn(words, error)
        self.assertIn("no pattern is called 'vault'", self.warren("generate", "--rule", "contains vault 1", status=2).stderr)

    def test_presets_bring_a_size_a_header_line_and_tiles(self):
        rows = self.saved("--preset", "temple", "--pin", "48,28=W", stdin="warren 1\n").split("pins\n")[1].split()
        self.assertEqual((len(rows[0]), rows.index("map")), (48, 28))
        self.assertIn("win goals\n", self.saved("--preset", "sokoban"))
        self.assertNotIn("win goals", self.saved(stdin="warren 1\npreset sokoban\npreset ice\n"))
        self.assertIn("rule count ice 33..\n", self.saved(stdin="warren 1\npreset ice\nsize 10x10\n"))


class Generating(WarrenTest):
    def notes(self, *args):
        return self.warren("generate", "--preset", "bare", "--seed", 1, *args).stderr

    def test_order_counts_the_tiles_that_nothing_else_does(self):
        saved = self.warren("generate", "--preset", "bare", "--rule", "count red-key 2", "--rule", "order red-key red-door boss",
                            "--seed", 1, "--format", "warren").stdout
        for count in "red-key 2", "red-door 1", "boss 1":
            self.assertIn(f"rule count {count}\n", saved)

    def test_pinned_locks_get_their_givers(self):
        self.assertIn("`rule count lever 1`", self.notes("--pin", "5,5=gate"))
        self.assertRegex(self.notes("--pin", "5,5=portcullis"), "count plate 1.*\n.*count block 1")
        self.assertIn("`rule count coin 2`", self.notes("--tile", "c coin gives coin 2", "--tile", "x toll spends coin 3", "--set",
                                                        "holding coin 2", "--pin", "5,5=x", "--pin", "7,7=x"))
        self.assertIn("`rule count key 1`", self.notes("--tile", "D door spends key joined", "--pin", "5,5=D", "--pin", "5,6=D"))
        self.assertEqual(self.notes("--set", "holding key", "--pin", "5,5=D"), "")

    def test_rules_that_do_nothing_get_a_note(self):
        self.assertIn("the 4 and 5 of `min-leg 3,4,5` do nothing", self.notes("--rule", "min-leg 3,4,5"))
        self.assertIn("`route` does nothing under `win none`", self.notes("--set", "win none", "--rule", "route 900.."))

    def test_pinned_floor_is_counted_against_walls(self):
        rows = ["?" * 5 + ("." if 2 <= y < 18 else "?") * 22 + "?" * 5 for y in range(20)]
        error = self.warren("generate", "-", stdin="\n".join(rows), status=1).stderr
        self.assertIn("352 tiles are pinned open; `walls 50..100` leaves room for 320.", error)

    def test_a_forbidden_pattern_among_the_pins_is_named_with_its_place(self):
        pins = (f"--pin={x},{y}=W" for x in range(40, 44) for y in range(20, 26))
        result = self.warren("generate", "--size", "96x96", "--preset", "bare", "--rule=forbid WW/WW", *pins, status=1)
        self.assertIn("The pins make the pattern WW/WW at 40,20.", result.stderr)

    def test_a_gem_that_its_nook_seals_in_is_a_proof_beside_a_one_way_tile_too(self):
        result = self.warren("generate", "--size", "20x13", "--preset", "classic", "--rule=count east 1", "--pin=1,5=G", status=1)
        self.assertIn("gem-nook", result.stderr)

    def test_thick_walls_make_a_solid_square_or_shut_floor_in(self):
        rules = "corners", "connected", "thick-walls", "forbid WW/WW", "walls 1.."
        result = self.warren("generate", "--size", "5x5", "--preset", "bare", *(f"--rule={rule}" for rule in rules), status=1)
        self.assertIn("leave room for none", result.stderr)

    def test_the_usual_clashes_are_proved_and_put_in_words(self):
        for preset, rules, words in [
            ("keys", ["before gem door"], "The gem lies in a dead end"),
            ("default", ["before altar gem"], "The altar can be walked round"),
            ("keys", ["order key altar gem"], "The altar can be walked round"),
            ("keys", ["order door altar gem"], "The altar can be walked round"),
            ("lava", ["order boots altar gem"], "The altar can be walked round"),
            ("default", ["count lever 1", "count gate 2", "before gem altar"], "The gem lies in a dead end"),
            ("default", ["count lever 1", "count gate 2", "order lever altar gem"], "The altar can be walked round"),
            ("default", ["count ice 6", "before gem altar"], "The gem lies in a dead end"),
            ("lava", ["apart altar lava 2", "before altar gem"], "The altar can be walked round"),
            ("classic", ["count block 1", "before altar gem"], "The altar can be walked round"),
            ("default", ["count portal 2", "before altar gem"], "The altar can be walked round"),
            ("default", ["count monster 1", "clearance monster 2", "before monster altar"], "The monster can be walked round"),
            ("bare", ["forbid ../..", "rooms 3"], "`rooms 3` needs 3 rooms; `forbid ../..` leaves room for 2"),
            ("bare", ["count east 1", "nook east", "must east"], "can't get off it again"),
            ("bare", ["forbid ../..", "count wall ..6 in 1,1..8,8"], "`forbid ../..` needs 8 wall tiles"),
            ("bare", ["forbid ../..", "thick-walls", "walls ..30"], "`forbid ../..` and `thick-walls` need 93 wall tiles"),
            ("default", ["count crack 2", "must crack"], "a play can step on each and back"),
            ("bare", ["count block 1", "count monster 1", "nook monster", "must monster"], "The monster lies in a dead end"),
            ("bare", ["count block 1", "nook block", "pushes 1.."], "jammed in its nook"),
            ("keys", ["order door key"], "The door has to come before the key, and the key before the door"),
            ("bare", ["count key 1", "count door 1", "connected", "guards door key 5"], "The door has to come before the key"),
            ("keys", ["aside key 4"], "so it lies on the route"),
            ("default", ["dead-ends 0", "symmetry xy"], "The gem's nook is mirrored into 4"),
            ("default", ["dead-ends 0", "symmetry x"], "The gem's nook is mirrored into 2"),
            ("bare", ["border", "walls ..5"], "`border` needs 58 wall tiles"),
            ("bare", ["forbid WW/WW", "walls 85.."], "leaves room for 38"),
            ("bare", ["rooms 20.."], "`rooms 20..` needs 20 rooms; a 16x16 map leaves room for 19"),
            ("bare", ["route 200.."], "needs 200 steps"),
            ("bare", ["must lava"], "add `count lava 1`"),
            ("classic", ["like WWWWWW/WWWWWW/WWWWWW/WWW.../WWW.../WWW..."], "has no dead end one tile wide"),
        ]:
            with self.subTest(rules):
                args = [word for rule in rules for word in ("--rule", rule)]
                self.assertIn(words, self.warren("generate", "--size", "16x16", "--preset", preset, *args, status=1).stderr)
