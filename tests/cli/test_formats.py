"""Files as people have them, and files that are bad."""
import base64
import gzip
import os
import resource
import struct
import subprocess
import xml.etree.ElementTree
import zlib

from tests.support import ROOT, SANITIZED, WARREN, WarrenTest

SAMPLES = ROOT / "tests/cases/formats"
CLEAN = "S.WW\nW.GW\nWA.E\n"
ROWS = CLEAN.split()


def tmx(data, attributes='width="2" height="1"'):
    return f'<map {attributes}><layer name="walls" {attributes}>{data}</layer></map>'


def packed(compression, data):
    return f'<data encoding="base64" compression="{compression}">{base64.b64encode(data).decode()}</data>'


class Reading(WarrenTest):
    def read(self, contents, *options):
        return self.warren("convert", self.write("level", contents), *options)

    def test_grids_as_people_save_them(self):
        joined = lambda between, quote="": "".join(between.join(quote + c + quote for c in row) + "\n" for row in ROWS)
        forms = [CLEAN.replace("\n", "\r\n"), CLEAN.replace("\n", "\r"), CLEAN.rstrip(), "\ufeff" + CLEAN, CLEAN.encode("utf-16"),
                 CLEAN.encode("utf-16-be"), CLEAN.lower(), joined(" "), joined("\t"), joined(","), joined("; "), joined(",", '"'), joined(" ", '"'),
                 "\n\n" + CLEAN + "\n\n", "Level 1\n" + CLEAN, "Caf\xe9\n\n".encode("latin-1") + CLEAN.encode(), "SEWAGE\n\n" + CLEAN,
                 "".join(f"    {row}  \n" for row in ROWS), CLEAN.replace("\n", "\n\n"), CLEAN.replace(".", " "), "My level,,,\n,,,\n" + joined(",")]
        for form in forms:
            with self.subTest(form):
                self.assertEqual(self.read(form).stdout.upper(), CLEAN)

    def test_what_is_guessed_is_said(self):
        self.assertIn("short row", self.read("S..\nW.\n..E").stderr)
        self.assertIn("title 'Level 1'", self.read("Level 1\n" + CLEAN).stderr)
        self.assertIn("several", self.warren("convert", "-", stdin=CLEAN + "\n" + CLEAN, status=2).stderr)
        self.assertRegex(self.warren("convert", self.write("a.txt", "S..\n.%E"), status=2).stderr, r"^a.txt:2:2: error: unknown glyph '%' at 2,2.*--legend")

    def test_a_displaced_glyph_is_noted(self):
        result = self.warren("generate", "--tile", "A start", "--seed", 1)
        self.assertEqual((result.stdout[0], result.stdout.count("a"), "written as 'a'" in result.stderr), ("A", 1, True))

    def test_a_design_keeps_its_comments_and_rules_that_are_off(self):
        design = "// mine\r\nwarren 1\r\npreset bare\r\n// long\r\nrule min-leg 3 // why\r\nrule min-leg off\r\ntile ~ water needs fins\r\n\r\npins\r\nS?~E\r\n"
        saved = self.read(design.encode("utf-16"), "--format", "warren").stdout
        for part in "// mine\n", "// long\n// why\nrule min-leg 3 off\n", "rule count start 1\n", "tile ~ water needs fins", "pins\nS?~E\n":
            self.assertIn(part, saved)
        self.assertEqual(self.read(saved, "--format", "warren").stdout, saved)

    def test_rows_that_spell_a_keyword_or_a_comment_survive_a_save(self):
        for row in "map", "S//", "seed":
            saved = self.warren("convert", "-", "--tile", "p potion", "--tile", "/ ramp", "--format", "warren", stdin=row).stdout
            self.assertEqual(self.warren("convert", "-", stdin=saved).stdout, row + "\n")

    def test_other_tools_files(self):
        for name, grid in (("objects.tmx", "SW.$\n.K..\n$.EW\n"), ("infinite.tmj", "W..\n..W\n"), ("small.map", "..WW\n..WW\n"), ("answer.out", "S.E\n")):
            self.assertEqual(self.warren("convert", SAMPLES / name).stdout, grid)
        self.assertIn("'torch'", self.warren("convert", SAMPLES / "objects.tmx").stderr)
        gids = struct.pack("<II", 7, 0)
        raw_zstd = b"\x28\xb5\x2f\xfd\x20\x08\x41\x00\x00" + gids
        for compression, data in ("zlib", zlib.compress(gids)), ("gzip", gzip.compress(gids)), ("zstd", raw_zstd):
            self.assertEqual(self.read(tmx(packed(compression, data))).stdout, "W.\n")
        self.assertEqual(self.read('{"Call": [{"Witnesses": [{"Value": ["tile_grid(2,1)", "tile_char(1,1,\\"#\\")"]}]}]}').stdout, "#.\n")

    def test_a_name_that_would_be_saved_as_a_comment_is_refused(self):
        self.assertIn("// begins a comment", self.warren("convert", self.write("a.lp", "tile((0,0)). tile((1,0)). sprite((1,0),//wall)."), status=2).stderr)

    def test_an_upper_rexpaint_layer_wins_unless_it_is_transparent(self):
        layer = lambda *cells: struct.pack("<II", 2, 1) + b"".join(struct.pack("<I3x3s", ord(glyph), paper) for glyph, paper in cells)
        image = struct.pack("<ii", -1, 2) + layer(("#", b""), ("#", b"")) + layer(("@", b""), ("E", b"\xff\0\xff"))
        self.assertEqual(self.read(gzip.compress(image)).stdout, "@#\n")

    def test_a_legend_gives_tile_ids_their_meaning(self):
        plain = tmx('<data encoding="csv">3,9</data>').replace("walls", "ground")
        self.assertRegex(self.warren("convert", self.write("a.tmx", plain), status=2).stderr, "ids are 3, 9.*`gid 3 wall`")
        self.assertEqual(self.read(plain, "--legend", self.write("my.legend", "\ufeff// ids\r\ngid 1..8 wall\r\n")).stdout, "W.\n")


class Writing(WarrenTest):
    def test_every_example_reads_back_unchanged(self):
        for example in "water", "hazards", "maze", "chromatic", "rooms":
            path = ROOT / f"levels/examples/{example}.warren"
            expected = self.warren("convert", path).stdout
            hints = {"water": ["--tile", "~ water", "--tile", "F flippers"], "hazards": []}.get(example, ["--kind", example])
            for extension in "txt", "csv", "xp", "warren", "json", "tmx", "tmj", "lp":
                with self.subTest(example, extension=extension):
                    self.warren("convert", path, "-o", f"a.{extension}")
                    self.assertEqual(self.warren("convert", f"a.{extension}", *(hints if extension in ("txt", "csv", "xp") else [])).stdout, expected)

    def test_tiled_itself_draws_what_we_write(self):
        for name in "a.tmx", "a.tmj":
            self.warren("convert", "-", "-o", name, stdin=CLEAN)
            subprocess.run(["tmxrasterizer", name, "a.ppm"], cwd=self.folder, env={**os.environ, "QT_QPA_PLATFORM": "offscreen"}, check=True, capture_output=True)
            pixels = (self.folder / "a.ppm").read_bytes()[-3 * 128 * 96:]
            self.assertEqual("".join("W" if pixels[3 * (y * 32 * 128 + x * 32)] < 100 else "." for y in range(3) for x in range(4)), "..WWW..WW...")

    def test_pictures_and_names_that_look_like_markup(self):
        self.write("<a&b>.txt", "S<%E")
        options = "--tile", '% <b>&"', "--tile", "< floor"
        svg = xml.etree.ElementTree.fromstring(self.warren("convert", "<a&b>.txt", *options, "--format", "svg", "--overlay", "route").stdout)
        self.assertEqual((svg.find("{*}title").text, len(svg.findall("{*}path"))), ("<a&b>.txt", 3))
        self.warren("convert", "<a&b>.txt", *options, "-o", "a.tmx")
        self.assertEqual(self.warren("convert", "a.tmx").stdout, "S<%E\n")
        self.warren("convert", "-", "-o", "a.png", stdin="S.\n.E")
        self.assertEqual(struct.unpack(">I", (self.folder / "a.png").read_bytes()[16:20]), (64,))

    def test_a_save_keeps_the_mode_and_follows_a_link(self):
        self.write("real.txt", "old")
        (self.folder / "real.txt").chmod(0o640)
        (self.folder / "link.txt").symlink_to("real.txt")
        self.warren("convert", "-", "-o", "link.txt", stdin=CLEAN)
        self.assertEqual(((self.folder / "real.txt").read_text(), (self.folder / "real.txt").stat().st_mode & 0o777), (CLEAN, 0o640))

    def test_a_full_disk_or_a_closed_pipe_loses_nothing(self):
        self.write("out.txt", "mine")
        self.warren("generate", "-o", "out.txt", status=2, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (8, 8)))
        self.assertEqual(([path.name for path in self.folder.iterdir()], (self.folder / "out.txt").read_text()), (["out.txt"], "mine"))
        closed, pipe = os.pipe()
        os.close(closed)
        self.assertEqual(subprocess.run([WARREN, "generate"], stdout=pipe, stderr=subprocess.DEVNULL).returncode, 2)
        os.close(pipe)


class BadInput(WarrenTest):
    def refused(self, contents, words):
        cap = None if SANITIZED else lambda: resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
        result = self.warren("check", self.write("bad", contents), status=2, preexec_fn=cap)
        self.assertRegex(result.stderr, f"(?m)^bad[:0-9]* error: .*{words}")
        self.assertNotIn("\x1b", result.stderr)

    def test_damaged_files(self):
        for contents, words in (("", "empty"), (b"\x7fELF\0\0\1", "binary"), ("warren 2\n", "version 2"), ("warren 1\nrule nonsense\n", "unknown rule"),
                                ("warren 1\nsize 2x2\nmap\nS.E\n", "3x1"), ('{"rows": ["S.', "JSON"), ("<map><layer>", "XML"), ("S\x1b[2JE", "unknown glyph"),
                                (gzip.compress(bytes(99))[:-9], "cut short"), (tmx('<data encoding="csv">1</data>'), "fewer"),
                                (struct.pack("<iiii", -1, 1, 99, 99), "cut short"), ("type octile\nheight 9\nwidth 1\nmap\n.\n", "ends after 1"),
                                ('<map width="1" height="1"><tileset source="gone.tsx"/><layer/></map>', "gone.tsx"), ('<map orientation="hexagonal"/>', "hexagonal"),
                                ('<map width="1" height="1"><tileset source="/dev/zero"/><layer/></map>', "regular file"),
                                ('<!DOCTYPE map [<!ENTITY a "b">]><map>&a;</map>', "entity"), ("tile((1,1)). sprite((1,1),X) :- p(X).", "--space"),
                                ("tile((1,1)).\ntile((2,1).\ntile(3,1)).", "plain fact"), ("% warren: kind chromatic\nsprite((1,1),pink).", "no new ones")):
            with self.subTest(words):
                self.refused(contents, words)

    def test_limits_are_refused_by_name(self):
        bomb = gzip.compress(bytes(300 << 20), 1)
        for contents, words in (("." * 4097, "4096"), (".\n" * 4097, "4096"), ("warren 1\nsize 9999x2\n", "4096"), (tmx("", 'width="99999" height="99999"'), "4096"),
                                ("tile((1..99999,1)).", "4096"), ("warren 1\n" + "".join(f"tile {chr(200 + i)} t{i}\n" for i in range(260)), "250 kinds"),
                                ("[" * 70 + "]" * 70, "64"), ("[" * 9999, "64"), ("<map>" + "<group>" * 70, "64"), (bytes(65 << 20), "64 MiB"),
                                (bomb, "256 MiB"), (tmx(packed("gzip", bomb)), "256 MiB")):
            with self.subTest(words):
                self.refused(contents, words)
