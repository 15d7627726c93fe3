"""The editor, from a key to the screen."""
import fcntl
import os
import pty
import random
import select
import statistics
import struct
import subprocess
import sys
import tempfile
import termios
import time
from pathlib import Path

from broken import FAULTS, broken_level
from harness import BUILD


class Terminal:
    """The editor on a pseudo-terminal that is large enough for the whole map."""

    def __init__(self, folder, *arguments, quiet=0.3):
        self.end, far = pty.openpty()
        fcntl.ioctl(far, termios.TIOCSWINSZ, struct.pack("HHHH", 72, 200, 0, 0))
        self.process = subprocess.Popen([BUILD / "warren", *arguments], stdin=far, stdout=far, cwd=folder, start_new_session=True,
                                        env={**os.environ, "TERM": "xterm-256color", "LC_ALL": "C.UTF-8", "XDG_STATE_HOME": folder})
        os.close(far)
        select.select([self.end], [], [], 30)
        self.press("", quiet)

    def press(self, keys, quiet=0.04):
        """Milliseconds until the last byte of the answer, and the answer."""
        began = last = time.perf_counter()
        os.write(self.end, keys.encode())
        output = b""
        while select.select([self.end], [], [], quiet)[0]:
            output += os.read(self.end, 1 << 16)
            last = time.perf_counter()
        return 1000 * (last - began), output

    def until(self, keys, *signs):
        """Milliseconds until the screen shows one of the signs."""
        began, output = time.perf_counter(), b""
        os.write(self.end, keys.encode())
        while not any(sign.encode() in output for sign in signs):
            if not select.select([self.end], [], [], 30)[0]:
                sys.exit(f"the editor never showed {signs}")
            output += os.read(self.end, 1 << 16)
        return 1000 * (time.perf_counter() - began)

    def answer(self, key):
        """Milliseconds until the end of the first frame after a key. What the solver adds comes later."""
        began = time.perf_counter()
        os.write(self.end, key.encode())
        if not select.select([self.end], [], [], 1)[0]:
            return None  # the key has changed nothing
        first = 1000 * (time.perf_counter() - began)
        rest = self.press("", 0.002)[0]
        self.press("", 0.03)
        return first + rest

    def close(self):
        self.process.kill()
        self.process.wait()
        os.close(self.end)


def spread(times):
    return f"median {statistics.median(times):.1f} ms, 95th percentile {sorted(times)[int(0.95 * len(times))]:.1f} ms"


def keys():
    """On a map of 256x256, against a frame of 16.7 ms. The paging keys scroll all of the map."""
    moving = ["l", "j", "\x1b[6~", "\x1bOF", "\x1b[6~", "\x1bOH"] * 3 + ["\x1b[5~"] * 6
    editing = ["W", "l", ".", "x", "u", "p", "v", "j", "W", "u", "F", "\r", "u", "\t", " ", " ", "\t"]
    overlays = ["o", "j"] * 6
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([BUILD / "warren", "generate", "--size", "256x256", "--seed", "1", "-o", "a.warren"], cwd=folder, check=True)
        editor = Terminal(folder, "a.warren")
        for zoom in "two columns", "one column", "half-blocks", "the whole map":
            times = list(filter(None, map(editor.answer, moving + editing + overlays)))
            print(f"keys 256x256, {zoom}: {spread(times)}, slowest {max(times):.1f} ms; {sum(t <= 16.7 for t in times)} of {len(times)} within a frame")
            editor.press("-")
        editor.close()


def repairs():
    """From f to the proposal, on plain 64x64 grids with a fault each; and the whole of `warren fix`, beside `warren check`."""
    proposals, commands = [], {"fix": [], "check": []}
    for level, options in filter(None, (broken_level(fault, seed) for fault in FAULTS for seed in range(1, 16))):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "a.txt").write_text(level)
            editor = Terminal(folder, "a.txt", *options, quiet=0.08)
            proposals.append(editor.until("f", "drops it", "impossible"))
            editor.close()
            for command, times in commands.items():
                began = time.perf_counter()
                subprocess.run([BUILD / "warren", command, "a.txt", *options], cwd=folder, capture_output=True)
                times.append(1000 * (time.perf_counter() - began))
    print(f"repair 64x64, {len(proposals)} levels: key to proposal, {spread(proposals)} (target 100)")
    print(f"repair 64x64: warren fix, {spread(commands['fix'])}; warren check, {spread(commands['check'])}")


def live():
    for side in 32, 64:
        with tempfile.TemporaryDirectory() as folder:
            editor, chance = Terminal(folder, "--size", f"{side}x{side}", "--seed", "1"), random.Random(1)
            times, changes, before = [], [], None
            editor.press("i")
            for _ in range(61):
                x, y = chance.randint(2, side - 1), chance.randint(2, side - 1)
                editor.press(f":goto {x},{y}\r")
                if before:  # each stroke turns a wall to floor or back; undo ends its flash
                    times.append(editor.press("." if before[(y - 1) * (side + 1) + x - 1] == "W" else "W")[0])
                editor.press(":w! map.txt\r")
                after = Path(folder, "map.txt").read_text()
                if before:
                    changes.append(sum(a != b for a, b in zip(before, after)))
                    editor.press("u")
                before = before or after
            editor.close()
        print(f"live {side}x{side}: key to screen, median {statistics.median(times):.1f} ms, 95th percentile {sorted(times)[56]:.1f} ms; "
              f"tiles changed, median {statistics.median(changes):.0f}, 95th percentile {sorted(changes)[56]}")


SECTIONS = (live, keys, repairs)
