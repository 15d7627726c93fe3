"""The editor on a real terminal, in tmux."""
import os
import re
import signal
import time
from pathlib import Path

from tests.terminal import EXAMPLES, EditorTest


class Editor(EditorTest):
    def test_the_main_loop(self):
        self.start("--seed 1", see="no flaws")
        self.command("goto 6,6")
        self.press("A", see=r"A'.*6,6  altar, pinned")
        self.command("goto 16,3")
        self.press("G", see="16,3  gem, pinned")
        self.command("generate 5", see="seed 5.*no flaws")
        self.press("Tab", *"j" * 10, "+", see=r">\[x\] min-leg 19")
        self.press("Space", "Tab", "q", see="unsaved changes")
        self.press("n", ":wri", "Tab", "a.warren", "Enter", see="wrote a.warren")
        self.press("q", see="ended 0")
        self.assert_terminal_is_as_found()
        self.assertIn("rule min-leg 19 off", (self.folder / "a.warren").read_text())
        rows = self.warren("convert", "a.warren").stdout.split()
        self.assertEqual((rows[5][5], rows[2][15]), ("A", "G"))
        self.launch("", see="no flaws")
        self.press(":", "Up", see=":write a.warren")

    def test_a_conflict_lights_up_and_one_key_removes_a_cause(self):
        self.start("--seed 1", see="no flaws")
        self.press(*"llljjjAlWg", see=r"A!W!.*!\[x\] altar-room.*Impossible")
        self.press(*"nnxg", see="no flaws")
        self.command("rule walls many", see="expected a range")

    def test_flaws_fix_and_play_in_the_c_locale_without_colour(self):
        self.start(EXAMPLES / "flaws/softlock.txt", "LC_ALL=C NO_COLOR=1", see=r"\[S\].*softlock")
        self.assertNotRegex(self.tmux("capture-pane", "-pe"), r"\x1b\[[0-9;]*[34][0-8][m;]")
        self.press("n", see=r"S>\.>K>\.v")
        self.press("t", "Right", "Right", see="steps 2   best 7.*holding key")
        self.press("Right", "Down", "Down", see="no longer be won")
        self.press("r", *["Right"] * 7, see="You won in 7 steps")
        self.press("Escape", "f", see="Proposed fix.*5,1 floor to key")
        self.press("Enter", see="route 7")
        self.command("w", see="was imported")

    def drag(self, button, *places, old=False):
        """All the reports at once, as a slow link delivers them."""
        reports = [(button, *places[0], "M"), *((button + 32, *place, "M") for place in places[1:]), (3 if old else button, *places[-1], "m")]
        encode = lambda *report: "M" + "".join(chr(32 + n) for n in report[:3]) if old else "<%d;%d;%d%s" % report
        self.tmux("send-keys", "-l", "".join("\x1b[" + encode(*report) for report in reports))

    def test_the_mouse_paints_frees_and_toggles(self):
        self.start(self.write("a.txt", "?????\n?????\n"))
        self.drag(0, (2, 3), (8, 3))
        self.wait(r"W'W'W'W'\? ")
        self.drag(2, (4, 3), old=True)
        self.wait(r"W'\? W'W'")
        self.drag(0, (15, 5))
        self.wait(r"\[ \] playable")
        self.press("u", "u", "u", see=r"a.txt   dungeon")

    def test_a_long_solve_shows_progress_and_is_cancelled(self):
        self.write("pigeons.lp", """tile((1..3,1)). {sprite(T,coin)} :- tile(T). #const pigeons=0.
            1 {in(P,1..29)} 1 :- P=1..pigeons. :- in(P,H), in(Q,H), P < Q. #show tile/1. #show sprite/2.""")
        self.start("--space pigeons.lp --time-limit 1000", see="no flaws")
        self.command("const pigeons=30")
        self.press("g", see="Esc cancels")
        self.press("l", see="2,1 ")
        self.press("Escape", see="cancelled")
        self.command("q!", see="ended 0")

    def test_resizing_suspending_idling_and_signals(self):
        self.start("--seed 1", "TERM=xterm", see="no flaws")
        self.tmux("resize-window", "-x40", "-y10")
        self.wait("too small")
        self.tmux("resize-window", "-x80", "-y24")
        self.wait("no flaws")
        self.press("C-z", see="Stopped")
        self.assert_terminal_is_as_found()
        self.press("fg", "Enter", see="no flaws")
        wakings = lambda: re.search(r"\nvoluntary_ctxt_switches:\s*(\d+)", Path(f"/proc/{self.pid()}/status").read_text())[1]
        self.until(lambda: (wakings(), time.sleep(1.2), wakings())[::2].count(wakings()) == 2, lambda: "it never idles")
        os.kill(self.pid(), signal.SIGTERM)
        self.wait(r"\$ *\n")
        self.assert_terminal_is_as_found()

    def test_every_kind_is_drawn_and_played(self):
        self.start(EXAMPLES / "rooms.warren", see="no flaws.*pI")
        for kind in "maze", "chromatic":
            self.command(f"kind {kind}", see=f"{kind} 10x10.*no flaws")
            self.press("t", see="steps 0   best")
            self.press("Escape")
        self.command("space chess", see="asp 8x8.*enemy_count.*no flaws.*too_short")
        self.command("q!", see="ended 0")
        self.launch(f"play {EXAMPLES / 'flaws/detour.txt'}", see="best 13")
        self.press("q", see="ended 0")

    def test_without_a_terminal(self):
        self.assertIn("needs a terminal", self.warren(status=2).stderr)
