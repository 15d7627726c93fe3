"""Saving, recovering and opening in the editor: no work is lost, on either side."""
import os

from tests.terminal import EditorTest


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
