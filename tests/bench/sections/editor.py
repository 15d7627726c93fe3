"""The editor, from a key to the screen."""
import fcntl
import os
import pty
import random
import select
import statistics
import struct
import subprocess
import tempfile
import termios
import time
from pathlib import Path

from harness import BUILD


class Terminal:
    """The editor on a pseudo-terminal that is large enough for the whole map."""

    def __init__(self, folder, *arguments):
        self.end, far = pty.openpty()
        fcntl.ioctl(far, termios.TIOCSWINSZ, struct.pack("HHHH", 72, 200, 0, 0))
        self.process = subprocess.Popen([BUILD / "warren", *arguments], stdin=far, stdout=far, cwd=folder, start_new_session=True,
                                        env={**os.environ, "TERM": "xterm-256color", "XDG_STATE_HOME": folder})
        os.close(far)
        self.press("", 0.3)

    def press(self, keys, quiet=0.04):
        """Milliseconds until the last byte of the answer, and the answer."""
        began = last = time.perf_counter()
        os.write(self.end, keys.encode())
        output = b""
        while select.select([self.end], [], [], quiet)[0]:
            output += os.read(self.end, 1 << 16)
            last = time.perf_counter()
        return 1000 * (last - began), output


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
            editor.process.kill()
        print(f"live {side}x{side}: key to screen, median {statistics.median(times):.1f} ms, 95th percentile {sorted(times)[56]:.1f} ms; "
              f"tiles changed, median {statistics.median(changes):.0f}, 95th percentile {sorted(changes)[56]}")


SECTIONS = (live,)
