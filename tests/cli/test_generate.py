"""Filling and counting, from the command line."""
import hashlib
import json
import re
import subprocess

from tests.support import ROOT, WarrenTest

FILL = ROOT / "tests/cases/fill"
BASELINE = ROOT / "tests/bench/baseline"
CATALOGUE = ROOT / "tests/cases/seeds.txt"


class Generate(WarrenTest):
    def test_sketches_are_filled_around_their_pins(self):
        for path in sorted(FILL.glob("[!n]*.txt")):
            for look in "rooms", "caves", "tunnels":
                with self.subTest(path.name, look=look):
                    self.warren("generate", path, "--look", look, "--seed", 1, "-o", "a.warren")
                    self.assertRegex(self.warren("convert", "a.warren").stdout, re.escape(path.read_text()).replace(r"\?", "[^?]"))
                    self.warren("check", "a.warren")

    def test_legs_far_longer_than_any_sketch_has(self):
        for options in (["--look", "caves", "--pin", "12,4=G"], ["--look", "tunnels", "--pin", "5,5=A"], ["--rule", "symmetry x"], ["--rule", "border"],
                        ["--preset", "keys"], ["--rule", "count gem 1 in 1,9..8,16"], ["--preset", "bare"]):
            with self.subTest(options):
                self.warren("generate", "--size", "16x16", *options, "--rule", "min-leg 44", "--seed", 1, "-o", "a.warren")
                self.assertGreaterEqual(min(self.json("check", "--json", "a.warren")["legs"]), 44)

    def test_rules_that_a_plain_sketch_does_not_meet(self):
        for rules in (["dead-ends 25.."], ["forbid ../.."], ["count south 2", "must south 2"], ["count west 1", "must west"],
                      ["count gem 2", "count altar 2", "dead-ends 20.."]):
            with self.subTest(rules):
                self.warren("generate", "--size", "20x20", *(f"--rule={rule}" for rule in rules), "--seed", 1, "--time-limit", 60, "-o", "a.warren")
                self.warren("check", "a.warren")
        self.warren("generate", "--kind", "maze", "--rule", "dead-ends 50..", "--seed", 1, "-o", "a.warren")
        self.warren("check", "a.warren")

    def test_legs_that_add_up_to_more_than_the_route(self):
        result = self.warren("generate", "--size", "20x20", "--rule", "route ..59", "--format", "json", status=1)
        self.assertEqual(json.loads(result.stdout)["conflict"]["rules"], ["min-leg auto", "route 0..59"])
        self.assertIn("add up to 60 steps", result.stderr)
        self.assertEqual(self.json("generate", "--size", "20x20", "--rule", "route ..60", "--seed", 1, "--format", "json")["legs"], [20, 20, 20])

    def test_giving_up_names_the_hardest_rule(self):
        result = self.warren("generate", "--size", "12x12", "--rule", "min-leg 62", "--seed", 1, "--time-limit", 1, "--count", 2, status=3)
        self.assertIn("most drafts broke is `min-leg 62`; --time-limit", result.stderr)

    def test_routes_that_take_up_the_whole_map(self):
        for size, preset, rule in (("64x64", "bare", "route 1900.."), ("32x32", "bare", "route 600.."), ("24x24", "default", "min-leg 170")):
            with self.subTest(rule):
                self.warren("generate", "--size", size, "--preset", preset, "--rule", rule, "--seed", 1, "--time-limit", 60, "-o", "a.warren")
                self.warren("check", "a.warren")

    def test_the_way_is_led_through_pinned_tiles_from_the_right_side(self):
        for options in (["--pin=10,25=<", "--pin=30,8=>", "--rule=must west", "--rule=must east"], ["--preset=keys", "--pin=24,16=A", "--rule=before altar door"],
                        ["--pin=20,12=block", "--rule=pushes 5"]):
            with self.subTest(options):
                self.warren("generate", "--size", "48x32", *options, "--seed", 2, "--time-limit", 60, "-o", "a.warren")
                self.warren("check", "a.warren")

    def test_an_altar_in_its_room_can_bar_the_way(self):
        for preset, *rules in (("keys", "before altar door"), ("lava", "before altar boots"), ("default", "count trap 2", "before altar gem")):
            with self.subTest(rules):
                self.warren("generate", "--size", "32x24", "--preset", preset, *(f"--rule={rule}" for rule in rules), "--seed", 1, "--time-limit", 60, "-o", "a.warren")
                self.warren("check", "a.warren")

    def test_nothing_lies_behind_a_gem_in_a_nook(self):
        result = self.warren("generate", "--size", "20x20", "--rule", "before gem altar", status=1)
        self.assertIn("The gem lies in a dead end, so it can't guard the way to the altar. Turn off gem-nook or before gem altar.", result.stderr)

    def test_conflicts(self):
        for name, pins, rules in (("altar-beside-wall", [[4, 4], [5, 4]], ["altar-room"]), ("gem-in-the-open", [[1, 6], [2, 6]], ["gem-nook"]),
                                  ("way-through", [[x, 5] for x in range(1, 11)], ["playable", "corners"])):
            conflict = self.json("generate", FILL / f"no-{name}.txt", "--format", "json", status=1)["conflict"]
            self.assertEqual((conflict["pins"], conflict["rules"], conflict["minimal"]), (pins, rules, True))

    def test_a_conflict_reads_as_advice_and_touches_no_file(self):
        result = self.warren("generate", FILL / "no-altar-beside-wall.txt", "-o", self.write("out.txt", "mine"), status=1)
        self.assertIn("The altar at 4,4 needs two clear steps around it, but 5,4 is pinned as wall. Free one of them, or turn off altar-room.", result.stderr)
        self.assertEqual((self.folder / "out.txt").read_text(), "mine")

    def test_wishes_far_out_of_reach_are_refuted(self):
        for rule in "min-leg 90", "route ..10", "route 41", "must lava", "count altar 2", "walls 99..100":
            with self.subTest(rule):
                self.warren("generate", "--rule", rule, status=1)

    def test_running_out_of_time_is_not_impossible(self):
        result = self.json("generate", "--size", "12x12", "--rule", "min-leg 62", "--format", "json", "--time-limit", "0.05", status=3)
        self.assertEqual((result["status"], "conflict" in result), ("gave-up", False))

    def test_a_pinned_door_gets_a_key(self):
        result = self.warren("generate", FILL / "just-a-door.txt")
        self.assertEqual((result.stdout.count("K"), "count key 1" in result.stderr), (1, True))

    def test_the_seed_that_is_printed_gives_the_level_again(self):
        first = self.warren("generate")
        self.assertEqual(self.warren("generate", "--seed", re.search(r"seed (\d+)", first.stderr)[1]).stdout, first.stdout)

    def test_count_gives_every_level_of_a_small_space_each_with_its_seed(self):
        options = "--size", "7x7", "--rule", "min-leg 11", "--format", "json"
        result = self.warren("generate", *options, "--count", 20, "--seed", 1)
        levels = [json.loads(line) for line in result.stdout.splitlines()]
        self.assertEqual(len({tuple(level["rows"]) for level in levels}), 12)
        self.assertIn("only 12 levels", result.stderr)
        for level in levels[0], levels[-1]:
            self.assertEqual(self.json("generate", *options, "--seed", level["seed"])["rows"], level["rows"])

    def test_seeds_seldom_repeat_even_on_the_smallest_usual_map(self):
        last = self.warren("generate", "--seed", 1, "--count", 200, "--format", "json").stdout.splitlines()[-1]
        self.assertLess(json.loads(last)["seed"], 240)

    def test_count_writes_a_stream_or_a_file_each(self):
        self.assertEqual(len(self.warren("check", "--json", "-", stdin=self.warren("generate", "--count", 3).stdout).stdout.splitlines()), 3)
        self.warren("generate", "--count", 2, "-o", "level-%d.tmx")
        self.warren("check", "level-1.tmx", "level-2.tmx")
        self.warren("generate", "--count", 2, "-o", "one.tmx", status=2)

    def test_optimisation_says_whether_it_is_proved(self):
        maze = self.json("generate", "--kind", "maze", "--size", "9x9", "--rule", "minimize vertical", "--format", "json")
        self.assertEqual((sum(row.count(".") for row in maze["rows"][::2]), maze["proved"]), (8, True))

    def test_chromatic_routes_up_to_the_longest(self):
        for size, route in ("21x21", 440), ("6x6", 35):
            self.assertEqual(self.json("generate", "--kind", "chromatic", "--size", size, "--rule", f"route {route}", "--format", "json")["route"], route)
        self.warren("generate", "--kind", "chromatic", "--size", "6x6", "--rule", "route 36", status=1)

    def test_an_own_room_set_and_the_potion(self):
        rooms = "warren 1\nkind rooms\nsize 3x1\nhp 2\nroom 1 E initial\nroom 2 W boss\nroom 9 WE\nrule rooms 3\n"
        level = self.json("generate", "-", "--format", "json", stdin=rooms)
        self.assertEqual((level["rows"], level["potion"], level["rooms"][0]["feature"]), ([[1, 9, 2]], True, "initial"))
        self.assertFalse(self.json("generate", "-", "--format", "json", "--const", "hp=3", stdin=rooms)["potion"])

    def test_the_catalogue_of_seeds(self):
        """Both builds must give these. A change to the sketch or the solver may rewrite them."""
        for line in CATALOGUE.read_text().splitlines():
            digest, *options = line.split("|")
            with self.subTest(line):
                self.assertEqual(hashlib.md5(self.warren("generate", *options).stdout.encode()).hexdigest()[:8], digest)

    def test_bad_usage(self):
        for arguments, words in ((["--size", "0x3"], "--size"), (["--size", "513x9"], "512"), (["--rule", "walls"], "usage: walls RANGE"),
                                 (["--rule", "count dragon 1"], "unknown tile"), (["--pin", "11,1=W"], "outside"), (["--look", "x"], "caves"),
                                 (["--json"], "does not take"), (["--frobnicate"], "unknown option"), (["--format", "map"], "not written")):
            self.assertIn(words, self.warren("generate", *arguments, status=2).stderr)

    def test_every_command_has_help_with_examples(self):
        for command in "generate", "check", "fix", "play", "convert", "count":
            self.assertIn(f"Examples:\n  warren {command}", self.warren(command, "--help").stdout)
        self.assertRegex(self.warren("--version").stdout, r"^warren \d+\.\d+")


class Count(WarrenTest):
    def count(self, *arguments):
        return int(self.warren("count", *arguments).stdout)

    def clingo(self, *arguments, program=""):
        output = subprocess.run(["clingo", "0", "-q", "-", *arguments], cwd=BASELINE, input=program, text=True, capture_output=True).stdout
        return int(re.search(r"Models +: (\d+)\n", output)[1])

    def test_the_known_table(self):
        for size in "4x4", "5x5", "6x6":
            self.assertEqual(self.count("--preset", "classic", "--size", size), 0)
        for preset, counts in ("classic", {1: 1108, 7: 52, 11: 26, 12: 2, 13: 0}), ("default", {1: 456, 7: 22, 11: 12}):
            for leg, count in counts.items():
                options = "--preset", preset, "--size", "7x7", "--rule", f"min-leg {leg}"
                self.assertEqual(self.count(*options), count)
                self.warren("generate", *options, status=int(count == 0))
        for kind, counts in ("maze", {"3x3": 192, "4x4": 100352}), ("rooms", {"3x3": 8, "4x4": 2064, "5x5": 1360822}):
            for size, count in counts.items():
                self.assertEqual(self.count("--kind", kind, "--size", size), count)

    def test_legs_that_leave_no_room_to_spare(self):
        for leg, status in (18, 0), (22, 1):
            self.warren("generate", "--preset", "classic", "--size", "8x8", "--rule", f"min-leg {leg}", "--seed", 1, "--time-limit", 60, status=status)
        self.assertEqual(self.count("--preset", "classic", "--size", "8x7", "--rule", "min-leg 15"), self.clingo("style.lp", "legs.lp", "-cw=8", "-ch=7", "-cleg=15"))

    def test_odd_sizes_and_pins_against_clingo(self):
        self.assertEqual(self.count("--preset", "classic", "--size", "9x6", "--rule", "min-leg 10", "--pin", "5,3=W", "--pin", "9,5=."),
                         self.clingo("style.lp", "legs.lp", "-cw=9", "-ch=6", "-cleg=10", program=":- not sprite((5,3),wall). :- sprite((9,5),_)."))
        self.assertEqual(self.count("--kind", "rooms", "--size", "5x4", "--pin", "2,2=8", "--pin", "5,1=."),
                         self.clingo("rooms.lp", "-cw=5", "-ch=4", program=":- not at(2,2,8). :- used(5,1)."))

    def test_what_is_argued_of_before_agrees_with_the_playtester(self):
        """The levels without the rule, checked one by one, against the count with it."""
        quest = "--preset", "bare", "--rule", "count gem 1", "--rule", "count altar 1"
        nook, hall = ("--size", "4x3", "--rule", "gem-nook", "--pin", "2,2=G", "--pin", "1,3=S"), ("--size", "4x3", "--rule", "altar-room", "--pin", "1,1=S", "--pin", "2,2=A")
        treasure, door = ("--pin", "4,3=$"), ("--pin", "4,2=D", "--pin", "3,3=K")
        for options, order in ((nook, "gem altar"), (nook + treasure, "gem treasure"), (nook + treasure + ("--rule", "connected"), "gem treasure"),
                               (nook + treasure + ("--rule", "connected") + door, "gem treasure"), (hall, "altar exit"), (hall + treasure, "altar treasure"),
                               (hall + ("--pin", "2,1=T", "--pin", "2,3=T"), "altar exit")):
            with self.subTest(options):
                levels = self.warren("generate", *quest, *options, "--count", self.count(*quest, *options), "--seed", 1).stdout
                reports = self.warren("check", "--json", "-", "--preset", "bare", "--rule", f"before {order}", stdin=levels, status=1).stdout
                self.assertEqual(self.count(*quest, *options, "--rule", f"before {order}"), sum(json.loads(line)["ok"] for line in reports.splitlines()))

    def test_formulas_agree_with_enumeration(self):
        for options in (["--kind", "maze", "--size", "4x3", "--pin", "3,2=W", "--pin", "4,3=.", "--pin", "5,4=."],
                        ["--kind", "maze", "--size", "2x3", "--rule", "corners off"], ["--kind", "rooms", "--size", "3x4", "--rule", "rooms 4..", "--rule", "count initial 1..2"]):
            self.assertEqual(self.count(*options), self.count(*options, "--rule", "route 0.."))

    def test_large_numbers_do_not_wrap_and_giving_up_has_a_lower_bound(self):
        self.assertEqual(self.count("--kind", "maze", "--size", "8x8"), 126231322912498539682594816)
        self.assertRegex(self.warren("count", "--time-limit", "0.3", status=3).stdout, r"^at least \d+\n$")
