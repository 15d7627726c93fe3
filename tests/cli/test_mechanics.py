"""The mechanics of real games, from the lines that declare them to the findings that explain them."""
import re
import shutil
import subprocess
import unittest

from tests.support import ROOT, SANITIZED, WarrenTest

CASES = ROOT / "tests/cases/mechanics"
KNOWN = {  # the route, the steps to a softlock, and what the first finding says
    "all-the-coins": (10, None, None),
    "belt-into-trap": (None, None, "the belt takes you into the trap at 4,1"),
    "belt-round": (None, None, "round for ever"),
    "block-and-pit": (6, 2, "the block at 2,3 is pushed against a wall"),
    "cracked-bridge": (None, None, "at 4,1 the crack has crumbled away"),
    "cracked-bridges": (11, 3, "the crack at 4,2 crumbles"),
    "diagonal-entrance": (3, None, None),
    "diagonal-leak": (7, None, "the route takes 7 steps, the rule asks 9"),
    "diagonal-no-squeeze": (None, None, "the exit at 4,4 is out of reach"),
    "hit-points": (8, 2, "4 health is wasted on the ogre at 2,2"),
    "ice-rink": (2, None, "no play reaches 5 tiles"),
    "ice-strands": (None, None, "the ice carries you past the turning"),
    "lever": (10, None, None),
    "one-way-portal": (1, 2, "the portal at 4,1 leads to 6,1, and there is no way back"),
    "plate-and-gate": (9, 2, "the block at 2,3 is pushed"),
    "stairs": (9, None, None),
    "two-cloaks": (7, 3, "drops the red"),
}


class MechanicsTest(WarrenTest):
    def level(self, rows, *lines):
        return self.write("a.warren", "\n".join(["warren 1", *lines, "map", *rows.split("/"), ""]))

    def check(self, rows, *lines, status=0):
        return self.json("check", "--json", self.level(rows, "stock all", *lines), status=status)


class Findings(MechanicsTest):
    def test_known_answers(self):
        self.assertEqual(sorted(KNOWN), sorted(path.stem for path in CASES.iterdir()))
        for name, (route, softlock, words) in KNOWN.items():
            with self.subTest(name):
                report = self.json("check", "--json", CASES / f"{name}.warren", status=int(bool(words) and name != "ice-rink"))
                self.assertEqual(report["route"], route)
                self.assertEqual([len(flaw["play"]) for flaw in report["flaws"] if flaw["code"] == "softlock"], [softlock] if softlock else [])
                self.assertIn(words or "", report["flaws"][0]["message"] if words else "")
                self.assertEqual(bool(report["flaws"]), bool(words))

    def test_messages_name_the_cause(self):
        for rows, lines, words in [
            ("S.D.E", [], "nothing on the map gives the key that the door at 3,1 takes"),
            ("S.D.E/.....", ["rule must door"], "nothing on the map gives the key that the door at 3,1 takes"),
            ("S.A.E", [], "nothing on the map gives the gem that the altar at 3,1 takes"),
            ("SDE/RWW/KWW", [], "also, nothing on the map gives the red that the red-door at 1,2 takes"),
            ("S2E", ["tile 2 ogre spends health 4", "holding health 3"], "the map gives only 3 of the 4 health"),
            ("SGG>AAA.E", [], "with no gem left for it"),
            ("ESA>G", [], "that tile leads only east"),
            ("SGAE/WWWE/WWWW/EW.W", ["tile E exit exit needs hat"], "nothing on the map gives the hat"),
            ("SE.>GA/WWWWWW/EWWWWW", [], "has used every goal"),
            ("SpPE", [], "there is no block to press a plate"),
            ("SOWE", [], "the portal at 2,1 leads nowhere, since the map has no other portal"),
            ("S.Xoo", ["win goals"], "2 goals each need a block, and the map has 1"),
            ("XS./.o.", ["win goals"], "the block at 1,1 can never be pushed onto a target"),
            ("o.../..S./..X./W...", ["win goals", "rule no-softlock"], "the block at 3,4 is pushed against a wall"),
            ("SXo/...", ["win goals", "rule pushes 2.."], "1 push"),
            ("S..../.o.X./....W/E....", ["rule no-softlock", "moves 8"], "the block at 5,2 is pushed into a corner"),
        ]:
            with self.subTest(rows):
                report = self.check(rows, "rule playable", *lines, status=1)
                self.assertIn(words, " ".join(flaw["message"] for flaw in report["flaws"]))

    def test_a_level_with_no_exit_or_many_starts_is_told_the_way_out(self):
        self.write("a.txt", "S.S\n.W.\n")
        said = self.warren("check", "a.txt", status=1).stdout
        self.assertIn("--from 1,1", said)
        self.assertIn("--set 'win none'", said)
        report = self.json("check", "--json", "a.txt", "--from", "1,1", "--set", "win none")
        self.assertEqual((report["route"], report["flaws"]), (None, []))

    def test_win_none_checks_only_what_can_be_reached(self):
        report = self.check("S.E.W.", "win none", "rule playable", "rule no-softlock")
        self.assertEqual([(flaw["code"], flaw["tiles"]) for flaw in report["flaws"]], [("unreachable", [[6, 1]])])

    def test_win_goals_needs_a_goal(self):
        self.assertEqual([flaw["code"] for flaw in self.check("S.E", "win goals", status=1)["flaws"]], ["no-exit"])

    def test_with_blocks_flaws_are_looked_for_only_where_a_rule_asks(self):
        rows = "S....WK/.X..UEW/....WWW"
        report = self.check(rows, "rule playable")
        self.assertEqual((report["route"], report["pushes"], report["flaws"]), (6, 3, []))
        asked = self.check(rows, "rule no-softlock", "rule connected", status=1)
        self.assertEqual([flaw["code"] for flaw in asked["flaws"]], ["softlock", "unreachable"])
        self.assertNotIn("pushes", self.check("S.E"))

    def test_the_drawn_play_shows_rides_pushes_warps_and_diagonals(self):
        name = self.level("SWWWWWWWW/W.IIIOWOE", "stock all", "moves 8 squeeze", "rule route 9..")
        for locale, drawn in (("C.UTF-8", ["S↘", "I⇒I⇒I⇒O↯", "O→E"]), ("C", ["S3", "I~I~I~O%", "O>E"])):
            said = self.warren("check", name, status=1, env={"LC_ALL": locale}, encoding="utf-8").stdout
            for part in drawn:
                self.assertIn(part, said)
        pushed = self.warren("check", self.level("SXUE", "stock all", "rule route 9.."), status=1, env={"LC_ALL": "C"})
        self.assertIn("S+X>U>E", pushed.stdout)


class Scale(MechanicsTest):
    def test_the_route_is_found_among_blocks_and_cracks_too_many_to_explore(self):
        blocks = ["S" + "." * 29, *(["." * 30, "..X" * 10, "." * 30] * 3), "." * 29 + "E"]
        self.assertEqual(self.check("/".join(blocks), "rule playable")["route"], 39)
        cracks = ["S" + "C" * 39, *["C" * 40] * 38, "C" * 39 + "E"]
        report = self.check("/".join(cracks), "rule playable", "rule no-softlock", status=1)
        self.assertEqual((report["route"], [len(flaw["play"]) for flaw in report["flaws"]]), (78, [4]))

    def test_stairs_do_not_make_a_level_of_keys_too_large(self):
        rows = ["S" + "K." * 5 + "." * 52 + "O", *["." * 64] * 30, "W" * 64, "O" + "D." * 5 + "." * 53, *["." * 64] * 30, "." * 63 + "E"]
        self.assertEqual(self.check("/".join(rows), "rule playable", "rule no-softlock")["route"], 157)

    @unittest.skipIf(SANITIZED, "it fills the whole budget of memory")
    def test_too_many_states_give_up_and_say_why(self):
        rows = ["S" + "." * 11 + "E", *["." + "X." * 6, "." * 13] * 5, "K" * 13]
        said = self.warren("check", self.level("/".join(rows), "stock all", "rule aside key 2"), status=3).stderr
        self.assertRegex(said, "memory limit.*30 block tiles")


class Declaring(MechanicsTest):
    def test_what_means_nothing_is_refused_at_its_line(self):
        for lines, words in [
            (["tile x a solid slides"], "`solid` and `slides`"),
            (["tile x a slides carries E"], "one way only"),
            (["tile x a warps a slides"], "one way only"),
            (["tile x a pit plate"], "`pit` and `plate`"),
            (["tile x a pit gives key"], "`pit` and `gives`"),
            (["tile x a plate spends key"], "weight does nothing"),
            (["tile x a pushable start"], "inside a block"),
            (["tile x a deadly crumbles"], "`deadly` and `crumbles`"),
            (["tile x a needs hat bars hat"], "never be entered"),
            (["tile x a joined"], "nothing uses this one"),
            (["tile x a gives key 0"], "from 1 to"),
            (["tile x a bars key 2"], "'2'"),
            (["tile x a toggles key"], "can only be needed or barred"),
            (["tile x a toggles on", "tile y b drops on"], "but the b drops it"),
            (["tile y b spends on", "tile x a plate gives on"], "but the b spends it"),
            (["tile x a toggles on", "holding on"], "can't set out with it"),
            (["moves 6"], "moves 8 squeeze"),
            (["moves 4 squeeze"], "squeeze"),
            (["win always"], "goals"),
        ]:
            with self.subTest(lines):
                said = self.warren("check", self.level("S.E", *lines), status=2).stderr
                self.assertRegex(said, rf"^a.warren:{len(lines) + 1}:\d+: .*{re.escape(words)}")

    def test_a_save_keeps_every_property_and_setting(self):
        lines = ["tile 1 a gives x 3 needs y 2 spends z 4 bars w drops v crumbles joined oneway N carries W colour red",
                 "tile 2 b pushable plate gives weight 2 goal colour red", "tile 3 c pit colour red",
                 "tile 4 d accepts x 5 toggles on warps b colour red", "tile 5 e slides colour red",
                 "moves 8 squeeze", "holding z 7", "win goals"]
        saved = self.warren("convert", self.level("S12345E", *lines), "--format", "warren").stdout
        self.assertEqual([line for line in saved.splitlines() if line in lines], lines)

    def test_a_built_in_tile_that_became_a_lever_is_saved_so_that_it_loads(self):
        name = self.level("SKDE", "tile D door needs key", "tile K key toggles key")
        self.write("b.warren", self.warren("convert", name, "--format", "warren").stdout)
        self.assertEqual(self.json("check", "--json", "b.warren")["route"], 3)

    def test_a_stock_tile_leaves_the_levels_own_names_and_glyphs_alone(self):
        name = self.level("SIOE", "tile I ice colour blue", "tile O orb", "rule count ice 1", "rule count portal 0")
        saved = self.warren("convert", name, "--format", "warren").stdout
        self.assertIn("tile I ice colour blue\n", saved)
        self.assertRegex(saved, r"tile [^IO] portal warps portal")
        self.assertEqual(self.json("check", "--json", name)["route"], 3)

    def test_a_plain_grid_has_stock_tiles_only_when_asked(self):
        self.write("a.txt", "SIIIE\n")
        self.warren("check", "a.txt", status=2)
        self.assertEqual(self.json("check", "--json", "a.txt", "--legend", "stock")["route"], 1)


class Progression(MechanicsTest):
    def graph(self, rows, *lines):
        return self.warren("convert", self.level(rows, "stock all", *lines), "--format", "dot").stdout

    def edges(self, rows, *lines):
        found = re.findall(r'(\w+) -> (\w+)(?: \[label="([\w-]+))?(.*)', self.graph(rows, *lines))
        return [(a, b, label, "both" if "dir=none" in rest else "back" if "dir=back" in rest else "on") for a, b, label, rest in found]

    def test_zones_are_numbered_as_the_player_opens_them(self):
        rows = "EY.rSR.y"
        self.assertEqual(self.edges(rows), [("zone1", "zone2", "red-door", "both"), ("zone1", "zone3", "yellow-door", "both")])
        self.assertRegex(self.graph(rows), r'zone2 \[label="zone 2, 2 tiles\\nyellow-key"')

    def test_one_way_tiles_belts_and_warps_have_their_direction(self):
        self.assertEqual(self.edges("S>.<E"), [("zone1", "zone2", "east", "on"), ("zone2", "zone3", "west", "back")])
        self.assertEqual(self.edges("S}uW/WW}E"), [("zone1", "zone2", "belt-east", "on")])
        self.assertEqual(self.edges("SOWOE"), [("zone1", "zone2", "portal", "both")])
        self.assertEqual(self.edges("S1W2E", "tile 1 chute warps landing", "tile 2 landing"), [("zone1", "zone2", "chute", "on")])

    def test_a_lock_that_divides_nothing_is_among_the_contents(self):
        self.assertEqual(self.edges("SLLE/...."), [])
        self.assertIn("lava x2", self.graph("SLLE/...."))

    def test_a_leak_between_corners_joins_two_zones(self):
        self.assertEqual(len(self.edges("SD./.W./W.E")), 1)
        self.assertEqual(self.edges("SD./.W./W.E", "moves 8 squeeze"), [])

    @unittest.skipUnless(shutil.which("dot"), "graphviz is not installed")
    def test_graphviz_reads_it_whatever_the_names(self):
        graph = self.graph("S1L.W$/2WLWWW/WE.WWW", 'tile 1 a"b\\ gives boots', "tile 2 <&> needs hat")
        self.assertIn("shape=hexagon", graph)
        self.assertIn("dashed", graph)
        self.assertEqual(subprocess.run(["dot", "-Tsvg"], input=graph, text=True, capture_output=True).stderr, "")

    def test_pictures_give_each_zone_a_colour(self):
        name = self.level("S.K.D../....W.E")
        plain, tinted = (set(re.findall(r'<rect[^>]*fill="(#\w+)"', self.warren("convert", name, "--format", "svg", *more).stdout))
                         for more in ((), ("--overlay", "zones")))
        self.assertEqual(len(tinted - plain), 2)
