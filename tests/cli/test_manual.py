"""The manual is true: each `sh` block succeeds, and each `console` block prints what it shows."""
import os
import re
import subprocess
import unittest

from tests.support import ROOT, SANITIZED, WARREN, WarrenTest

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


@unittest.skipIf(SANITIZED, "the commands have the default time limit")
class Manual(WarrenTest):
    def shell(self, script):
        environment = {**os.environ, "LC_ALL": "C.UTF-8", "PATH": f"{WARREN.parent}:{os.environ['PATH']}"}
        return subprocess.run(["bash", "-ec", script], cwd=self.folder, env=environment, text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)

    def test_commands(self):
        (self.folder / "levels").symlink_to(ROOT / "levels")
        blocks = [(page.name, *block) for page in PAGES for block in re.findall(r"^```(sh|console)\n(.*?)^```", page.read_text(), re.M | re.S)]
        self.assertGreater(len(blocks), 20)
        for page, language, text in blocks:
            with self.subTest(page, text=text):
                if language == "sh":
                    result = self.shell(text)
                    self.assertEqual(result.returncode, 0, result.stdout)
                else:
                    commands = re.findall(r"^\$ (.*)", text, re.M)
                    self.assertEqual("".join(f"$ {command}\n{self.shell(command).stdout}" for command in commands), text)

    def test_links(self):
        for page in PAGES:
            for path, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text()):
                with self.subTest(page.name, link=path):
                    self.assertTrue((page.parent / path).exists())
                    if anchor:
                        headings = re.findall(r"^#+ (.*)", (page.parent / path).read_text(), re.M)
                        self.assertIn(anchor, [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings])
