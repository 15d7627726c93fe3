"""Runs the SECTIONS of each module in sections/. docs/performance.md has the method."""
import importlib
import re
import sys
from pathlib import Path

sys.stdout.reconfigure(line_buffering=True)
for path in sorted(Path(__file__).with_name("sections").glob("*.py")):
    for section in importlib.import_module(f"sections.{path.stem}").SECTIONS:
        if re.search("|".join(sys.argv[1:]), section.__name__):
            print(f"== {section.__name__}")
            section()
