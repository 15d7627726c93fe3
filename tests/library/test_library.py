"""Programs that link libwarren as it is built."""
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from tests.support import ROOT, SANITIZED, WARREN, WarrenTest

RELEASED = ROOT / "tests/cases/released/1.0.0"


@unittest.skipIf(SANITIZED, "only the release build has the library")
class Library(WarrenTest):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory(prefix="warren-test-")
        cls.addClassCleanup(scratch.cleanup)
        cls.programs = Path(scratch.name)
        for source in *(ROOT / "tests/library").glob("*.c"), RELEASED / "embed.c":
            subprocess.run(["cc", "-fno-builtin", "-pthread", f"-I{ROOT}/ui/library", source, WARREN.with_name("libwarren.so.1"),
                            f"-Wl,-rpath,{WARREN.parent}", "-o", cls.programs / source.stem], check=True)

    def run_program(self, name, *args, **environment):
        result = subprocess.run([self.programs / name, *args], cwd=self.folder, env={**os.environ, **environment}, text=True, capture_output=True, timeout=300)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout

    def refuse(self, *calls, mode="once"):
        self.assertGreater(int(self.run_program("refuse_memory", mode, *calls, MALLOC_PERTURB_="165")), 10 * len(calls))

    def test_the_first_release_s_example(self):
        self.assertEqual(self.run_program("embed").split()[6][11], "A")

    def test_stepping_through_a_play(self):
        self.run_program("game", "play")

    def test_a_legend_and_a_choice_of_level(self):
        self.run_program("game", "legend")

    def test_cancelling(self):
        self.run_program("game", "cancel")

    def test_a_decimal_comma(self):
        subprocess.run(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", self.folder / "de_DE"], check=True)
        self.run_program("game", "locale", LOCPATH=str(self.folder), LC_ALL="de_DE")

    def test_no_memory_while_designing(self):
        self.refuse("set size 24x16", "set preset keys", "pin ?", "generate", "check", "write json", "write tmx", "pin ice")
        self.refuse("read S.?\nWWW\n??E", "set preset bare", "generate", "set kind maze", "generate", "set kind rooms", "generate", mode="always")

    def test_no_memory_while_playing(self):
        self.refuse("legend gvgai-zelda", "read wA+gw", "check", "step E", "outlook")
        self.refuse(*(call for design in ("tile O block pushable\ntile U pit pit\nmap\nSO.UE", "tile I ice slides\nmap\nSIIE") for call in (f"read warren 1\n{design}", "check")))

    def test_no_memory_while_reading(self):
        self.write("wide.txt", "S.E\n".encode("utf-16"))
        files = [RELEASED / f"names.{extension}" for extension in ("warren", "json", "tmx", "tmj", "lp")]
        files += [RELEASED / "dungeon.xp", "wide.txt", *(ROOT / "tests/cases/formats" / name for name in ("infinite.tmj", "objects.tmx"))]
        self.refuse(*(f"load {file}" for file in files), "set seed 1")

    def test_no_memory_while_clingo_runs(self):
        self.write("tiny.lp", "tile((1..2,1)). {sprite(T,wall)} :- tile(T).")
        self.refuse("set space tiny.lp", "generate", mode="always")
