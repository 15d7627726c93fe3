"""What the command-line and terminal tests share."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
WARREN = Path(os.environ.get("WARREN", ROOT / "build/warren")).resolve()
SANITIZED = WARREN.parent.name != "build"


class WarrenTest(unittest.TestCase):
    """Each test runs in an empty folder of its own, `self.folder`."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="warren-test-")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, contents):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return name

    def warren(self, *args, status=0, stdin="", **options):
        """Runs the program and requires that exit status. The time limit is generous unless the
        test gives one, so that a busy machine fails nothing."""
        args = [str(arg) for arg in args]
        if args and not args[0].startswith("-") and "--time-limit" not in args:
            args[1:1] = ["--time-limit", "120"]
        result = subprocess.run([WARREN, *args], input=stdin, cwd=self.folder, text=True,
                                errors="replace", capture_output=True, timeout=300, **options)
        self.assertEqual(result.returncode, status, f"{args}\n{result.stdout}{result.stderr}")
        return result

    def json(self, *args, **options):
        return json.loads(self.warren(*args, **options).stdout)
