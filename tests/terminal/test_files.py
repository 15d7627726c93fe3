"""Saving, recovering and opening in the editor: no work is lost, on either side."""
import os

from tests.terminal import EditorTest

TILED = """<?xml version="1.0" encoding="UTF-8"?>
<map version="1.10" orientation="orthogonal" width="9" height="5" tilewidth="16" tileheight="16">
 <!-- the crypt -->
 <tileset firstgid="1" name="stone" tilewidth="16" tileheight="16" tilecount="1" columns="1"/>
 <layer id="1" name="Walls" width="9" height="5">
  <data encoding="csv">
1,1,1,1,1,1,1,1,1,
1,0,0,0,0,0,0,0,1,
1,1,1,0,1,1,1,0,1,
1,0,0,0,0,0,0,0,1,
1,1,1,1,1,1,1,1,1
</data>
 </layer>
 <objectgroup id="2" name="Things">
  <object id="1" class="player" x="16" y="16" width="16" height="16"/>
  <object id="2" class="exit" x="16" y="48" width="16" height="16"/>
  <object id="3" class="innkeeper" x="96" y="16" width="16" height="16"/>
 </objectgroup>
</map>
"""
SOKOBAN = "; a set\n\n#####\n#@$.#\n#####\nTitle: First\n\n######\n#@ $.#\n######\nTitle: Second\n"


class Files(EditorTest):
    def test_work_is_recovered_after_a_kill(self):
        self.start("a.warren --seed 1", see="no flaws")
        self.press("l", "j", "$", see="treasure, pinned")
        self.crash()
        self.launch("a.warren", see="behind. Recover it")
        self.press("y", see=r"a.warren \*.*\$'")
        self.command("wq", see="ended 0")
        self.assertEqual(list(self.folder.glob("state/warren/recovery*")), [])

    def test_a_file_that_is_newer_than_the_recovered_work_is_asked_about(self):
        self.start(self.write("a.warren", "warren 1\nmap\nS...E\n"))
        self.press("l", "$", see="treasure, pinned")
        self.crash()
        newer = "warren 1\nmap\nS..ME\n"
        self.write("a.warren", newer)
        for arguments in "a.warren", "":
            self.launch(arguments, see="the file is newer")
            self.press("y", see=r"S \$'\. \. E.*recovered")
            self.command("w", see=r"a.warren\s+is\s+newer")
            self.press("n")
            self.assertEqual((self.folder / "a.warren").read_text(), newer)
            self.crash()

    def test_a_save_goes_by_what_the_file_holds_and_not_by_its_date(self):
        path = self.folder / self.write("a.warren", "warren 1\nmap\nS...E\n")
        self.start("a.warren")
        os.utime(path, (1, 1))
        self.press("l", "$", "C-s", see="wrote a.warren")
        dates = path.stat()
        path.write_text(path.read_text().replace("$", "M"))
        os.utime(path, ns=(dates.st_atime_ns, dates.st_mtime_ns))
        self.press("l", "W", "q", "s", see="a.warren is newer")
        self.press("y", see="ended 0")
        self.assertIn("S$W.E", path.read_text())

    def test_a_tiled_map_is_checked_repaired_and_written_back(self):
        self.start(self.write("a.tmx", TILED), see="shortcut")
        self.wait("Left unread.*innkeeper")
        self.press("n", "f", see="4,3 floor to wall")
        self.press("Enter", see="no flaws")
        self.crash()
        self.launch("a.tmx", see="Recover it")
        self.press("y", "C-s", see="Write the changed tiles back")
        self.press("y", see="back in place")
        self.assertEqual((self.folder / "a.tmx").read_text(), TILED.replace("1,1,1,0,1,1,1,0,1", "1,1,1,1,1,1,1,0,1"))
        self.press("u", "C-s", "q", see="ended 0")
        self.assertEqual((self.folder / "a.tmx").read_text(), TILED)

    def test_the_levels_of_a_file_are_stepped_through_and_saved_alone(self):
        self.start(self.write("a.xsb", SOKOBAN), see="level 1/2.*route 1")
        self.press("C-p", see="go from 1 to 2")
        self.press("C-n", see="level 2/2 +Second.*route 2")
        self.press("lljS", see="route 1")
        self.crash()
        self.launch("a.xsb", see="Recover it")
        self.press("y", see=r"\*   level 2/2")
        self.press("C-p", see="Drop them and go to level 1")
        self.press("s", "y", see="xsb   level 1/2")
        self.assertEqual((self.folder / "a.xsb").read_text(), SOKOBAN.replace("#@ $.#", "# @$.#"))
        self.command("level Second", see="level 2/2")
