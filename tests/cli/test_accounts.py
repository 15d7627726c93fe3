"""What a space tells about a level, and the bundled spaces that tell most."""
import itertools
import json
import os
import re
import struct

from tests.support import ROOT, WarrenTest

UNICODE = {"env": {**os.environ, "LC_ALL": "C.UTF-8"}}
TWO_CRATES = "tile((0..2,0..1)). 2 { sprite(C,crate) : tile(C) } 2.\n"


def read_midi(data):
    """The notes of each named track, as (first beat, last beat, pitch)."""
    tag, length, layout, count, beat = struct.unpack(">4sIHHH", data[:14])
    assert (tag, length, layout) == (b"MThd", 6, 1)
    tracks, at = {}, 14
    for _ in range(count):
        assert data[at:at + 4] == b"MTrk"
        end = at + 8 + int.from_bytes(data[at + 4:at + 8], "big")
        events, at = iter(data[at + 8:end]), end
        now, sounding, notes, kind = 0, {}, [], None
        for byte in events:
            delta = byte & 127
            while byte & 128:
                byte = next(events)
                delta = delta << 7 | byte & 127
            now += delta
            status, kind, size = itertools.islice(events, 3)
            if status == 0xFF and kind == 3:
                tracks[bytes(itertools.islice(events, size)).decode()] = notes
            elif status == 0xFF:
                list(itertools.islice(events, size))
            elif status >> 4 == 9:
                sounding[kind] = now
            else:
                notes.append((sounding.pop(kind) // beat, now // beat - 1, kind))
        assert kind == 0x2F and not sounding
    assert at == len(data)
    return tracks


class Accounts(WarrenTest):
    def space(self, program):
        return "--space", self.write("a.lp", program)

    def test_words_are_in_order_and_follow_the_map(self):
        space = self.space(TWO_CRATES + 'say(10,"ten"). say(9,a,"b \\"c\\"",-1,f(x),5,6). say((X,Y),join(X,"/",Y)) :- sprite((X,Y),crate). say(z,"\x1b[31m").')
        lines = self.warren("convert", "-", *space, "--format", "text", stdin="..C\nC..").stdout.splitlines()
        self.assertEqual(lines[:2] + lines[3:], ['a b "c" -1 f(x) 5 6', "ten", "0/1", "2/0"])
        self.assertNotIn("\x1b", lines[2])
        self.assertIn("no model", self.warren("convert", "-", *space, "--format", "text", stdin="CCC\n...").stderr)

    def test_words_that_the_map_leaves_open_survive_a_save(self):
        space, told = self.space(TWO_CRATES + "1 { say(1,1..40) } 1."), set()
        for seed in 1, 2, 3:
            words = self.warren("generate", *space, "--seed", seed, "--format", "text").stdout
            self.warren("generate", *space, "--seed", seed, "-o", "a.warren")
            self.assertEqual(self.warren("convert", "a.warren", "--format", "text").stdout, words)
            told.add(words)
        self.assertGreater(len(told), 1)

    def test_labels_glyphs_and_colours(self):
        space = self.space(TWO_CRATES + 'label(row(1),"low"). label(column(0),ab; column(9),c). glyph(crate,("▣";x); floor,"語"). colour(crate,"#123456"; 7,3). #show tile/1. #show sprite/2.')
        shown = self.warren("convert", "-", *space, "--format", "text", stdin="..x\nx..", **UNICODE)
        self.assertEqual(shown.stdout, "    a\n    b\n    . . ▣\nlow ▣ . .\n")
        self.assertIn("glyph of floor is left out", shown.stderr)
        self.warren("generate", *space, "-o", "a.warren", **UNICODE)
        self.assertIn("tile x crate colour #123456", (self.folder / "a.warren").read_text("ascii"))
        before = self.warren("convert", "a.warren").stdout
        self.space(TWO_CRATES + "glyph(crate,y).")
        self.assertEqual(self.warren("convert", "a.warren").stdout, before)

    def test_wishes_are_obeyed_in_order(self):
        space = self.space(TWO_CRATES + "#minimize { 1@5,C : sprite(C,crate), C >= (2,0) }. #maximize { 100*X@-1,X,Y : sprite((X,Y),crate) }. { spare }. #minimize { 7@2 : not spare }.")
        made = self.warren("generate", *space)
        self.assertEqual(made.stdout, ".C.\n.C.\n")
        self.assertIn("cost 0 at priority 5, 0 at priority 2, -200 at priority -1", made.stderr)
        costs = self.json("check", "-", "--json", *space, stdin="C.C\n...")["costs"]
        self.assertEqual([(cost["priority"], cost["cost"]) for cost in costs], [(5, 1), (2, 0), (-1, -200)])

    def test_midi_has_chords_and_rests(self):
        self.warren("generate", *self.space(TWO_CRATES + "note(b,0,(60;64); b,1,60; b,200,72; a,2,40)."), "-o", "a.mid")
        self.assertEqual(read_midi((self.folder / "a.mid").read_bytes()), {"a": [(2, 2, 40)], "b": [(0, 0, 60), (0, 0, 64), (1, 1, 60), (200, 200, 72)]})
        self.assertIn("0..127", self.warren("generate", *self.space(TWO_CRATES + "note(a,1,128)."), "-o", "b.mid", status=2).stderr)
        self.assertIn("no music", self.warren("generate", "-o", "b.mid", status=2).stderr)
        self.assertFalse((self.folder / "b.mid").exists())


class Counterpoint(WarrenTest):
    SOPRANO, BASS = "C5 B4 A4 B4 C5 A4 B4 C5", "C3 E3 F3 G3 E3 F3 D3 C3"

    @staticmethod
    def roll(parts, minor=False):
        tones = [letter + octave for octave in "345" for letter in ("C D Eb F G Ab Bb B" if minor else "C D E F G A B").split()]
        rows = tones[:15 + len(parts) + 2 * minor][::-1]
        letters = "satb"[:len(parts) - 1] + "b"
        glyph = lambda row, chord: {0: ".", 1: letters[chord.index(row)] if row in chord else "", 2: "1"}[chord.count(row)]
        return "\n".join("".join(glyph(row, chord) for chord in zip(*map(str.split, parts))) for row in rows)

    def faults(self, *parts, minor=False):
        constants = f"beats={len(parts[0].split())}", f"parts={len(parts)}", "mode=minor" if minor else "mode=major"
        roll = self.roll(parts, minor)
        result = self.warren("check", "-", "--json", "--space", "counterpoint", *(f"--const={c}" for c in constants), stdin=roll,
                             status=int(parts != (self.SOPRANO, self.BASS)))
        flaws = json.loads(result.stdout)["flaws"]
        return {flaw["rule"]: " ".join(roll.split()[y - 1][x - 1] + str(x) for x, y in flaw["tiles"]) for flaw in flaws}

    def test_a_sound_piece(self):
        self.assertEqual(self.faults(self.SOPRANO, self.BASS), {})

    def test_a_worked_example_of_each_fault(self):
        """Each place is a part's letter and a beat."""
        for rule, places, *parts in (
                ("parallel_fifths", "s2", "G4 A4 G4 G4", "C3 D3 E3 C3"),
                ("parallel_octaves", "s3", "E4 F4 G4 E4", "C3 F3 G3 G3"),
                ("parallel_fifths", "a2", "E5 F5", "G4 A4", "C3 D3"),
                ("hidden_parallel", "s2", "E4 A4 G4 C5", "C3 D3 G3 E3"),
                ("dissonance", "s2 s3 s4", "E4 F4 B4 E4 A4", "C3 C3 F3 D3 C3"),
                ("dissonance", "s2", "C5 D5", "G4 C5", "E3 F3"),
                ("crossed_parts", "s2", "E4 B3 C4", "C4 D4 A3"),
                ("unanswered_leap", "s2 b3", "C4 G4 A4 E4 F4", "C3 D3 A3 F3 E3"),
                ("awkward_leap", "s2 b3", "F4 B4 A4 G4", "D3 E3 D4 C4"),
                ("three_leaps", "s4", "C4 E4 G4 B4 C5", "C3 E3 F3 A3 C4"),
                ("repeated_note", "b2 s3", "C4 E4 E4", "C3 C3 E3"),
                ("see_saw", "s4", "E4 F4 E4 F4", "C3 D3 E3 D3"),
                ("long_run", "s4", "E4 F4 G4 A4 G4", "C3 D3 E3 F3 G3"),
                ("unison", "12", "C4 C4 E4", "C3 C4 C4"),
                ("wide_gap", "s2", "C5 E5", "C3 C3"),
                ("out_of_range", "s1 b2", "A3 A4", "F3 F4"),
                ("bare_chord", "b2", "E4 A4 G4", "C4 D4 E4", "C3 D3 C3"),
                ("opening", "s1", "E4 D4 C4", "C3 B3 C4"),
                ("opening", "b1", "G4 D4 C4", "G3 B3 C4"),
                ("missing_cadence", "s3", "C5 G4 C5", "C3 G3 C3"),
                ("missing_cadence", "b3", "C5 B4 C5", "C3 D3 E3"),
                ("missing_note", "", "C5 - C5", "C3 D3 C3")):
            with self.subTest(rule=rule, parts=parts):
                self.assertEqual(self.faults(*parts).get(rule), places)
        minor = self.faults("C5 B4 Ab4 G4", "C3 D3 F3 Eb3", minor=True)
        self.assertEqual((minor["leading_note"], minor["awkward_leap"]), ("s2", "s3"))

    def test_a_fault_is_told_by_part_and_time(self):
        report = self.warren("check", "-", "--space", "counterpoint", "--const", "beats=2", stdin=self.roll(("G4 A4", "C3 D3")), status=1).stdout
        self.assertIn("parallel_fifths is broken at 2,5 (soprano, row A4, column 2)", report)

    def test_a_melody_is_harmonised_and_played(self):
        melody = self.roll((self.SOPRANO, "- " * 8)).replace(".", "?")
        self.warren("generate", "-", "--space", "counterpoint", "--const", "beats=8", "--seed", 1, "-o", "a.mid", stdin=melody)
        tracks = read_midi((self.folder / "a.mid").read_bytes())
        soprano, bass = ([pitch for _, _, pitch in tracks[part]] for part in ("soprano", "bass"))
        self.assertEqual((soprano, bass[-2:]), ([72, 71, 69, 71, 72, 69, 71, 72], [bass[-1] + 2, bass[-1]]))
        intervals = [(high - low) % 12 for high, low in zip(soprano, bass)]
        self.assertLessEqual(set(intervals), {0, 3, 4, 7, 8, 9})
        self.assertFalse([pair for pair in zip(intervals, intervals[1:]) if pair in ((0, 0), (7, 7))])


class Games(WarrenTest):
    def words(self, space, *options):
        result = self.warren("generate", "--space", space, "--seed", 1, "--format", "text", *options)
        self.assertNotIn("warns", result.stderr)
        return result.stdout

    def broken(self, space, rows, *options):
        report = self.json("check", "-", "--json", "--space", space, *options, stdin=rows.replace("/", "\n"), status=1)
        return {flaw["rule"] for flaw in report["flaws"]}

    def test_a_killer_who_is_no_aggressor(self):
        story = self.words("story", "--const", "require=(kills(ada,ben),victim(cleo))", "--const", "forbid=aggressor(ada)")
        self.assertRegex(story, r"Provoked, Ada kills Ben\.|Ada kills Ben, and regrets it\.")
        self.assertRegex(story, r"Cleo is .*a victim")
        self.assertNotRegex(story, r"Ada is .*aggressor")
        self.assertNotRegex(story.split("Ada kills Ben")[1], r"(?m)^(Provoked, )?Ben (?!is )")
        self.assertIn("known_statements", self.warren("generate", "--space", "story", "--const", "forbid=agressor(ada)", status=1).stderr)

    def test_roles_and_states_follow_from_the_story(self):
        short = "--const", "cast=2", "--const", "events=2"
        self.assertEqual(self.broken("story", "Fak../Poo..", *short), {"roles"})
        self.assertEqual(self.broken("story", "FkoX./Poi.V", *short), {"the_dead_rest", "slow_start"})
        self.assertEqual(self.broken("story", "NakX./Poo.V", *short), {"in_character"})

    def test_each_way_to_win_can_be_the_only_one(self):
        for way, hint in ("escape", "edge|hold you"), ("direct", "Run into"), ("push", "Shove"):
            hints = re.findall("Hint: .*", self.words("rulesets", "--const", f"only={way}"))
            self.assertTrue(hints and all(re.search(hint, line) for line in hints), hints)
        self.assertNotRegex(self.words("rulesets", "--const", "killing=0", "--const", "obstacles=0"), "kill|An obstacle")
        self.warren("generate", "--space", "rulesets", "--const", "only=push", "--const", "bouncing=0", status=1)

    def test_games_that_cannot_be_won(self):
        for rows in ("-b/k-/b-/pp/Y./e./o./O.", "-b/k-/b-/pp/Y./e./w./=.",  # walled in; nowhere to escape to
                     "-k/k-/b-/pp/Y./.X/o./=.", "-b/--/kk/pr/Y./.X/o./=."):  # both die; a rogue stands firm
            self.assertEqual(self.broken("rulesets", rows, "--const", "colours=2"), {"winnable"}, rows)

    def test_a_base_is_built_on_a_saved_terrain(self):
        saved = ROOT / "tests/cases/terrain-1.0.warren"
        land = self.warren("convert", saved).stdout.split()
        self.assertIn("proved best", self.warren("generate", saved, "--space", "base", "--seed", 1, "-o", "a.warren").stderr)
        built = self.warren("convert", "a.warren").stdout.split()
        sites = {(x, y) for y in range(8) for x in range(8) if built[y][x] != land[y][x]}
        self.assertEqual("".join(sorted(built[y][x] for x, y in sites)), "FFFFddddtt")
        for (x, y), (u, v) in itertools.combinations(sites, 2):
            if max(abs(x - u), abs(y - v)) == 1:
                self.assertEqual((built[y][x], land[y][x]), (built[v][u], land[v][u]))
        self.assertEqual(self.reach(land, sites), self.reach(land, set()) - sites)
        self.warren("check", "a.warren")

    @staticmethod
    def reach(land, blocked):
        height = {(x, y): int({"b": 2, "w": 1}.get(glyph, glyph)) for y, row in enumerate(land) for x, glyph in enumerate(row) if (x, y) not in blocked}
        found = [next(at for at in height if land[at[1]][at[0]] == "b")]
        for x, y in found:
            found += [at for at in ((x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)) if at not in found and height.get(at) and abs(height[at] - height[x, y]) < 2]
        return set(found)

    def test_what_version_1_0_saved_keeps_its_meaning(self):
        beams = ROOT / "tests/cases/beams-1.0.warren"
        self.warren("check", "--strict", beams, ROOT / "tests/cases/terrain-1.0.warren")
        rows = beams.read_text().split("\nmap\n")[1]
        self.assertIn("wants 3/4", self.warren("convert", "-", "--space", "beams", "--format", "text", stdin=rows).stdout)
        self.assertIn("[shortcut]", self.warren("check", beams, "--const", "need=5", status=1).stdout)
