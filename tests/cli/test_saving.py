"""A save loses nothing, and what it writes can be read."""
import gzip
import os
import random
import resource
import struct
import subprocess
import unittest

from tests.support import WARREN, WarrenTest

LEVEL = "S.W\n..E\n"
CLEAR = (32, b"\0\0\0", b"\xff\0\xff")


class Files(WarrenTest):
    def setUp(self):
        super().setUp()
        self.write("level.txt", LEVEL)

    def test_a_descriptor_that_appends_goes_on_appending(self):
        for name in "/dev/stdout", "/dev/fd/1":
            self.write("log", "before\n")
            with open(self.folder / "log", "a") as log:
                subprocess.run([WARREN, "convert", "level.txt", "-o", name], cwd=self.folder, stdout=log, check=True)
            self.assertEqual((self.folder / "log").read_text(), "before\n" + LEVEL)

    def test_every_format_can_go_to_a_device(self):
        for format in "grid", "warren", "json", "tmx", "tmj", "xp", "png":
            self.warren("convert", "level.txt", "--format", format, "-o", "/dev/null")
        self.assertEqual(os.listdir(self.folder), ["level.txt"])

    def test_hard_links_stay_linked(self):
        for old in "x", "x" * 100:
            self.write("a.txt", old)
            (self.folder / "b.txt").unlink(missing_ok=True)
            os.link(self.folder / "a.txt", self.folder / "b.txt")
            self.warren("convert", "level.txt", "-o", "a.txt")
            self.assertEqual((self.folder / "b.txt").read_text(), LEVEL)
        self.assertEqual(sorted(os.listdir(self.folder)), ["a.txt", "b.txt", "level.txt"])

    def test_a_linked_file_survives_a_full_disk(self):
        self.write("a.txt", "old")
        os.link(self.folder / "a.txt", self.folder / "b.txt")
        self.warren("convert", "level.txt", "-o", "a.txt", status=2, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (5, 5)))
        self.assertEqual((self.folder / "b.txt").read_text(), "old")
        self.assertEqual(len(os.listdir(self.folder)), 3)

    @unittest.skipIf(os.geteuid(), "only root can give a file away")
    def test_the_owner_stays(self):
        os.chown(self.folder / self.write("a.txt", "old"), 1234, 4321)
        self.warren("convert", "level.txt", "-o", "a.txt")
        status = (self.folder / "a.txt").stat()
        self.assertEqual((status.st_uid, status.st_gid, status.st_size), (1234, 4321, len(LEVEL)))

    def test_attributes_stay(self):
        try:
            os.setxattr(self.folder / self.write("a.txt", "old"), "user.note", b"mine")
        except OSError:
            self.skipTest("this file system has no attributes")
        self.warren("convert", "level.txt", "-o", "a.txt")
        self.assertEqual(os.getxattr(self.folder / "a.txt", "user.note"), b"mine")


class Sheets(WarrenTest):
    def test_empty_cells_are_floor(self):
        for separator in ",;\t":
            for cells, rows in [("S,,W,,\n,,W,,W\n,,,,E\n", "S.W..\n..W.W\n....E\n"), ("S,,\n,,\n,,E\n", "S..\n...\n..E\n"),
                                ("Cellar,,\n,,\n,S,\n,,\nW,E,\n,,\n", ".S.\n...\nWE.\n"), ("W,W,W,\nS,E,W,\n", "WWW\nSEW\n")]:
                with self.subTest(cells, separator=separator):
                    self.assertEqual(self.warren("convert", "-", stdin=cells.replace(",", separator)).stdout, rows)

    def test_any_glyphs_read_back(self):
        chance = random.Random(1)
        for _ in range(40):
            glyphs = chance.sample(",;\"'{[]/%#:-1", 2)
            tiles = [word for number, glyph in enumerate(glyphs) for word in ("--tile", f"{glyph} t{number}")]
            width, height = chance.randint(1, 5), chance.randint(1, 3)
            pins = [word for y in range(height) for x in range(width) for word in ("--pin", f"{x + 1},{y + 1}={chance.choice(glyphs + ['W', '<', '?'])}")]
            level = ["-", "--size", f"{width}x{height}", *tiles, *pins]
            expected = self.warren("convert", *level, stdin="warren 1\n").stdout
            for extension in "csv", "txt", "warren", "json":
                with self.subTest(expected, extension=extension, glyphs=glyphs):
                    self.warren("convert", *level, "-o", f"a.{extension}", stdin="warren 1\n")
                    self.assertEqual(self.warren("convert", f"a.{extension}", *tiles).stdout, expected)


class RexPaint(WarrenTest):
    @staticmethod
    def image(*layers):
        return struct.pack("<ii", -1, len(layers)) + b"".join(
            struct.pack("<ii", len(cells), 1) + b"".join(struct.pack("<I3s3s", *cell) for cell in cells) for cells in layers)

    def setUp(self):
        super().setUp()
        self.ground = [(ord("."), b"abc", bytes([number, 0, 0])) for number in range(4)]
        self.things = [(ord("S"), b"sss", b"ttt"), (ord("#"), b"www", b"xxx"), CLEAR, (ord("E"), b"eee", b"fff")]
        self.original = gzip.compress(self.image(self.ground, self.things), 1)
        self.path = self.folder / self.write("a.xp", self.original)

    def test_nothing_changed_is_nothing_written(self):
        self.warren("convert", "a.xp", "-o", "a.xp", "--from", "3,1")
        self.assertEqual(self.path.read_bytes(), self.original)

    def test_a_wall_is_drawn_like_the_others_and_uncovers_its_floor(self):
        self.warren("convert", "a.xp", "-o", "a.xp", "--pin", "2,1=.", "--pin", "3,1=W")
        start, wall, _, way_out = self.things
        self.assertEqual(gzip.decompress(self.path.read_bytes()), self.image(self.ground, [start, CLEAR, wall, way_out]))

    def test_another_size_is_refused(self):
        self.assertIn("another size", self.warren("convert", "a.xp", "-o", "a.xp", "--size", "3x1", status=2).stderr)
        self.assertEqual(self.path.read_bytes(), self.original)
