"""Drives the editor in tmux. A test waits for what it expects to see, and never for the clock."""
import contextlib
import os
import re
import signal
import subprocess
import time
from pathlib import Path

from tests.support import ROOT, WARREN, WarrenTest

EXAMPLES = ROOT / "levels/examples"
PATIENCE = float(os.environ.get("WARREN_PATIENCE", 90))  # seconds, before a test fails


class EditorTest(WarrenTest):
    def tmux(self, *arguments):
        return subprocess.run(["tmux", "-u", "-S", self.folder / "tmux", "-f", os.devnull, *arguments], text=True, capture_output=True).stdout

    def start(self, arguments="", environment="", see="Playtest", size=(80, 24)):
        self.tmux("new-session", "-d", f"-x{size[0]}", f"-y{size[1]}", "-c", self.folder, "env PS1='$ ' bash --norc --noprofile +o history")
        self.addCleanup(self.stop)
        self.press(f"export XDG_STATE_HOME=$PWD/state LC_ALL=C.UTF-8 {environment}; stty -g >before", "Enter")
        return self.launch(arguments, see)

    def stop(self):
        # A hang-up would make the editor write its recovery file while the folder is being removed.
        with contextlib.suppress(StopIteration, ProcessLookupError):
            os.kill(self.pid(), signal.SIGKILL)
        self.tmux("kill-server")

    def launch(self, arguments, see):
        return self.press(f"clear; {WARREN} {arguments}; echo ended $?", "Enter", see=see)

    def press(self, *keys, see=None):
        self.tmux("send-keys", "--", *(r"\;" if key == ";" else key for key in keys))
        return self.wait(see) if see else None

    def command(self, line, see=None):
        return self.press(f":{line}", "Enter", see=see)

    def paste(self, text, see="."):
        self.tmux("set-buffer", "--", text)
        self.tmux("paste-buffer", "-p")
        return self.wait(see)

    def rows(self):
        """The map, by way of a save to a new file."""
        self.exports = getattr(self, "exports", 0) + 1
        self.command(f"w {self.exports}.txt", see=f"wrote {self.exports}.txt")
        return (self.folder / f"{self.exports}.txt").read_text().split()

    def until(self, condition, describe):
        deadline, pause = time.monotonic() + PATIENCE, 0.01
        while not (result := condition()):
            if time.monotonic() > deadline:
                self.fail(describe())
            time.sleep(pause)
            pause = min(1.5 * pause, 0.3)
        return result

    def wait(self, pattern):
        screen = lambda: self.tmux("capture-pane", "-p")
        return self.until(lambda: re.search(pattern, screen(), re.S), lambda: f"no {pattern!r} in\n{screen()}").string

    def pid(self):
        shell = self.tmux("display", "-p", "#{pane_pid}").strip()
        return int(next(path.parent.name for path in Path("/proc").glob("[0-9]*/stat") if re.search(rf"\(warren\) \S {shell} ", self.peek(path))))

    def peek(self, path):
        try:
            return path.read_text()
        except OSError:
            return ""

    def crash(self):
        """Kills the editor once its work is in a recovery file."""
        self.until(lambda: list(self.folder.glob("state/warren/recovery-*.warren")), lambda: "no recovery file")
        os.kill(self.pid(), signal.SIGKILL)
        self.press("stty sane", "C-j")

    def assert_terminal_is_as_found(self):
        self.press("stty -g | cmp before && echo same$?", "Enter", see="same0")
        self.assertEqual(self.tmux("display", "-p", "#{alternate_on}#{mouse_any_flag}#{cursor_flag}"), "001\n")
