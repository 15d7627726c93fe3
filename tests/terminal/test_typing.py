"""What comes from the keyboard and the clipboard does what was meant, and nothing else."""
from tests.terminal import EditorTest

BLANK = "warren 1\nmap\nS.......\n........\n........\n.......E\n"


class Typing(EditorTest):
    def setUp(self):
        super().setUp()
        self.write("a.warren", BLANK)

    def test_a_paste_is_a_stamp_and_never_keys(self):
        self.start("a.warren")
        self.press("l", "j")
        self.paste("WWW\nW$?\n", see=r"a.warren   .*W\+W\+W\+.*stamp of 3x2")
        self.press("l", "Enter", see="3,2  wall, pinned")
        self.paste("quit now\n:q!\n", see="not a map, so nothing was done")
        self.paste("K,M\r\n.,D", see="stamp of 2x2")
        self.press("Escape", "t", see="Playing")
        self.paste("llll", see=r"steps 0.*can be pasted on the map")
        self.press("Escape", "q", see="unsaved changes")
        self.paste("y")
        self.press("n", ":")
        self.paste("goto\n8,4\n", see=":goto 8,4")
        self.press("Enter", see="8,4  exit")
        self.assertEqual(self.rows(), ["S.......", "..WWW...", "..W$....", ".......E"])

    def test_readlines_keys_work_at_the_prompt(self):
        self.start("a.warren")
        self.press(":goto 1,1 WWW", "M-b", "M-d", "M-BSpace", "M-BSpace", "3,2", see=r":goto 3,2\n")
        self.press("C-a", "M-u", see=":GOTO 3,2")
        self.press("C-_", "C-e", "C-w", "C-y", "C-Left", "C-t", "C-t", "C-_", "C-_", "M-f", "Enter", see="3,2  floor")
        self.command("brush key")
        self.press(":", "C-r", "got", see=r"reverse-i-search.*goto 3,2")
        self.press("Escape", see=r"\n:goto 3,2")
        self.press("End", "BSpace", "4", "Enter", see="3,4  floor")
        self.press(":", "C-r", "zz", "C-c", ":goto ", "M-2", "x", see=r"\n:goto xx")
        self.press("Escape", see=r"a.warren   dungeon.*3,4  floor")

    def test_a_sequence_that_is_not_known_paints_nothing(self):
        self.start("a.warren")
        self.tmux("send-keys", "-l", "\x1b[27;5;65~\x1b[9;9W\x1bOT")
        self.press("S-Right", see=r"a.warren   dungeon.*6,1  floor")

    def test_the_palette_shows_the_keys_that_paint(self):
        self.start("a.warren --tile 'X crate solid' --tile 'h hay'")
        self.wait(r"\\X crate  \\h hay")
        self.press("l", "\\", "X", see="2,1  crate, pinned")
        self.press("X", see=r"freed everything: 32 tiles, 1 of them pinned; u undoes it; \\X paints the\s+crate")
        self.press("u", "l", "I", see="3,1  ice, pinned")
        self.press(";", see=r"\\O +portal.*V +south")
        self.press("warps", see=r"> \\O +portal.*find: warps")
        self.press("Enter", "l", "Space", see="4,1  portal, pinned, with no partner")
        self.press("j", "j", "Space", see=r"O\*.*leads to 4,1")
        self.command("brush red-d\t")
        self.press("l", "Space", "l", "r", see="6,3  red-key, pinned")

    def test_a_flood_stops_at_an_outline(self):
        self.start("--size 12x10 --seed 1", see="no flaws")
        before = self.rows()
        self.command("goto 3,3")
        self.press("O", "S-Right", "S-Down", "Enter", "h", "k", "F", "$", see="fill the outline.*with treasure")
        self.press("Enter")
        after = self.rows()
        self.assertEqual([row[2:8] for row in after[2:8]], ["WWWWWW", *["W$$$$W"] * 4, "WWWWWW"])
        self.assertEqual(after[:2] + [row[8:] for row in after], before[:2] + [row[8:] for row in before])

    def test_nothing_large_happens_unannounced(self):
        self.write("b.txt", "S..W....\n.WWW.WW.\n.....W$E\n")
        self.start("b.txt")
        self.command("size 7x3", see="1 pin lost; u undoes it")
        self.press("u", "g", see="would redraw all the walls")
        self.press("n", "]", see="would redraw")
        self.press("Escape", see=r"b.txt   dungeon 8x3.*1,1  start")
        self.press("g", "y", see=r"redrew \d+ tiles? of the imported level; u undoes it")
        self.command("preset bare", see="replaced all rules")
        self.command("kind maze", see="3 pins lost")

    def test_a_selection_becomes_a_pattern_and_a_rule(self):
        self.start("a.warren")
        self.press("l", "W", "j", "$", "v", "k", "l", '"', "vault", "Enter", see="The pattern vault is 2x2")
        self.press("c", see=r"\[x\] contains vault 1")
        self.command("rule forbid va\t", see=r"\[x\] forbid vault")
        self.command("w", see="wrote")
        self.assertIn("pattern vault W./$.", (self.folder / "a.warren").read_text())
