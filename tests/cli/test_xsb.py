"""Sokoban collections, as people publish them."""
import json

from tests.support import WarrenTest

ROWS = ["  ####", "###  #", "#@$ .#", "#  * #", "######"]
BOARD = "\n".join(ROWS) + "\n"
GRID = "######\n###--#\n#@$-.#\n#--*-#\n######\n"
PLAIN = "#######\n#@ $ .#\n#######\n"
COLLECTION = f"""\
::::::::::::::::::
:: Two of a kind ::
::::::::::::::::::

; first

{BOARD}Author: nobody
Comment:
#####
#@$.#
#####
Comment-End:

Solution
RR

{PLAIN}Title: Down the hall
"""


class Reading(WarrenTest):
    def read(self, contents, *options, name="level.txt", **more):
        return self.warren("convert", self.write(name, contents), *options, **more)

    def check(self, contents, *options, name="level.txt", status=0):
        output = self.warren("check", "--json", self.write(name, contents), *options, status=status).stdout
        return [json.loads(line) for line in output.splitlines()]

    def test_boards_as_people_spell_them(self):
        for name, contents in {
            "as it is": BOARD,
            "dashes": BOARD.replace(" ", "-"),
            "underscores": BOARD.replace(" ", "_"),
            "letters": BOARD.translate(str.maketrans("@$*", "pbB")),
            "run lengths": "2-4#\n3#2-#\n#@$-.#\n#2-*-#\n6#\n",
            "on one line": "2-4#|3#2-#|#@$-.#|#2-*-#|2(3#)|\n",
            "indented": "".join(f"\t{row}  \n" for row in ROWS),
            "CRLF and a BOM": "\ufeff" + BOARD.replace("\n", "\r\n"),
            "UTF-16": BOARD.encode("utf-16"),
            "a banner": "########\n# Mine #\n########\n\n" + BOARD,
            "a heading on it": "# Level one\n" + BOARD + "------\n",
        }.items():
            with self.subTest(name):
                self.assertEqual(self.read(contents).stdout.replace("_", "-"), GRID)

    def test_a_collection_is_checked_level_by_level(self):
        reports = self.check(COLLECTION)
        self.assertEqual([(r["level"], r["route"], r["pushes"], r["flaws"]) for r in reports],
                         [("first", 2, 2, []), ("Down the hall", 3, 2, [])])
        self.assertEqual(self.check(COLLECTION, "--level", "down the hall")[0]["route"], 3)

    def test_titles_stand_above_or_below(self):
        for contents in (f"; a\n{PLAIN}\n; b\n{PLAIN}", f"a\n\n{PLAIN}\nb\n\n{PLAIN}", f"{PLAIN}; a\n\n{PLAIN}; b\n",
                         f"Title: a\n{PLAIN}\nTitle: b\n{PLAIN}", f"; a\n{PLAIN}; b\n{PLAIN}"):
            with self.subTest(contents):
                self.assertEqual([r["level"] for r in self.check(contents, name="two.sok")], ["a", "b"])

    def test_a_start_on_a_target(self):
        self.assertEqual(self.check("######\n#    #\n#+$  #\n######\n")[0]["route"], 5)

    def test_a_grid_that_could_be_read_before_stays_one(self):
        result = self.read(PLAIN)
        self.assertEqual(result.stdout, "#######\n#@.$..#\n#######\n")
        self.assertIn("--legend sokoban", result.stderr)
        self.assertEqual(self.check(PLAIN, "--legend", "sokoban")[0]["route"], 3)
        self.assertEqual(self.check(PLAIN, name="level.XSB")[0]["route"], 3)
        self.assertIn("unknown glyph '*'", self.read("#######\n#@.$.*#\n#..$..#\n#######\n", status=2).stderr)

    def test_bad_boards_are_refused_with_their_place(self):
        for contents, message in {
            "; 1\n#####\n#@$.#\n# x #\n#####\n": "bad.xsb:4:3: error: unknown glyph 'x'",
            "5#\n#@$.#\n2(2#\n": "bad.xsb:3:5: error: a bracket",
            "9999999999#\n#@$.#\n": "4096",
            "99(99(99(#|)))\n#@$.#\n": "4096",
            "0#\n#@$.#\n": "run length",
        }.items():
            with self.subTest(contents):
                self.assertIn(message, self.read(contents, name="bad.xsb", status=2).stderr)

    def test_open_walls_get_a_warning(self):
        self.assertIn("open at 3,1", self.read("## ##\n#@$.#\n#####\n", name="open.xsb").stderr)


class Writing(WarrenTest):
    def test_a_collection_is_converted_whole(self):
        self.warren("convert", self.write("in.txt", COLLECTION), "-o", "out.sok")
        self.assertEqual((self.folder / "out.sok").read_text(), COLLECTION)

    def test_only_the_edit_is_written_back(self):
        edited = COLLECTION.replace("###  #", "### ##")
        for name, spell in {
            "UTF-8": str.encode,
            "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
            "UTF-16": lambda text: text.encode("utf-16"),
            "Latin-1": lambda text: text.replace("nobody", "Zoë").encode("latin-1"),
        }.items():
            with self.subTest(name):
                path = self.folder / self.write("all.xsb", spell(COLLECTION))
                self.warren("convert", path, "--level", 2, "-o", path)
                self.assertEqual(path.read_bytes(), spell(COLLECTION))
                result = self.warren("convert", path, "--level", 1, "--pin", "5,2=wall", "-o", path)
                self.assertEqual(path.read_bytes(), spell(edited))
                self.assertNotIn("warning", result.stderr)

    def test_run_lengths_stay_so(self):
        path = self.folder / self.write("short.xsb", "; one\n7#|#@-$-.#|7#\nrRR\n")
        self.warren("convert", path, "--pin", "2,2=wall", "--pin", "3,2=start", "-o", path)
        self.assertEqual(path.read_text(), "; one\n7#|2#@$-.#|7#\nrRR\n")

    def test_an_opened_wall_is_closed_again(self):
        path = self.folder / self.write("one.xsb", BOARD)
        self.warren("convert", path, "--pin", "3,2=floor", "--pin", "6,3=floor", "-o", path)
        self.assertEqual(path.read_text(), "#######\n##   ##\n#@$ . #\n#  * ##\n#######\n")

    def test_what_xsb_lacks_is_refused(self):
        path = self.folder / self.write("one.xsb", BOARD)
        self.assertIn("key at 4,2", self.warren("convert", path, "--pin", "4,2=key", "-o", path, status=2).stderr)
        self.assertEqual(path.read_text(), BOARD)

    def test_generated_levels_read_back(self):
        made = self.warren("generate", "--preset", "sokoban", "--seed", 1, "--format", "xsb").stdout
        report = self.json("check", "--json", "-", stdin=made)
        self.assertEqual(report["level"], "seed 1")
        self.assertGreaterEqual(report["pushes"], 16)
