"""Runs every test against each build that is named, and adds up the results.

    python3 tests/run.py build build/asan          everything
    python3 tests/run.py build --only=editor       the programs and modules with that in their path
"""
import os
import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
THREADED = "tests/unit/test_threads", "tests/unit/engine/test_race"
# A sanitizer's finding must not pass for one of warren's own exit codes.
SANITIZERS = {"ASAN_OPTIONS": "exitcode=99", "UBSAN_OPTIONS": "exitcode=99:print_stacktrace=1"}


def suites(build):
    if build.endswith("tsan"):
        yield from ((build, name, [ROOT / build / name]) for name in THREADED)
        return
    for source in sorted(ROOT.glob("tests/unit/**/test_*.c")):
        name = source.relative_to(ROOT).with_suffix("")
        yield build, str(name), [ROOT / build / name]
    for source in sorted(ROOT.glob("tests/*/test_*.py")):
        name = source.relative_to(ROOT).with_suffix("")
        yield build, str(name), [sys.executable, "-m", "unittest", "-v", ".".join(name.parts)]


def run(suite):
    build, name, command = suite
    began = time.monotonic()
    environment = {**os.environ, **SANITIZERS, "WARREN": str(ROOT / build / "warren")}
    result = subprocess.run(command, cwd=ROOT, env=environment, stdin=subprocess.DEVNULL, text=True,
                            errors="replace", stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    passed = len(re.findall(r"^\[ +OK \]|\.\.\. ok$", result.stdout, re.M))
    failed = len(re.findall(r"^\[  ERROR   \] ---|^(?:FAIL|ERROR): ", result.stdout, re.M))
    if "FATAL: ThreadSanitizer" in result.stdout and not passed:
        print(f"skipped {build}: ThreadSanitizer does not run on this kernel")
        return 0, 0
    if result.returncode or not (passed or "skipped" in result.stdout):
        failed = max(failed, 1)
    print(f"{'FAILED' if failed else 'ok':6} {build}: {name} ({passed}, {time.monotonic() - began:.1f} s)"
          + (f"\n{result.stdout[-6000:]}" if failed else ""), flush=True)
    return passed, failed


def main():
    builds = [word for word in sys.argv[1:] if not word.startswith("--only=")]
    only = "".join(word[7:] for word in sys.argv[1:] if word.startswith("--only="))
    chosen = [suite for build in reversed(builds) for suite in suites(build) if only in suite[1]]
    # One more than there are cores, since the terminal tests mostly wait.
    with ThreadPoolExecutor(os.cpu_count() + 1) as pool:
        results = list(pool.map(run, chosen))
    passed, failed = sum(r[0] for r in results), sum(r[1] for r in results)
    print(f"{passed} passed, {failed} failed")
    return bool(failed or not passed)


if __name__ == "__main__":
    sys.exit(main())
