"""What an earlier release saved still opens, and means the same."""
import json
import shutil

from tests.support import ROOT, WarrenTest

RELEASES = sorted((ROOT / "tests/cases/released").iterdir())


class Released(WarrenTest):
    def cases(self):
        for release in RELEASES:
            shutil.copytree(release, self.folder, dirs_exist_ok=True)
            yield from map(json.loads, (release / "answers.jsonl").read_text().splitlines())

    def assert_same_answers(self, file, case):
        report = self.json("check", file, "--json", *case["options"], status=case["status"])
        self.assertEqual({key: report[key] for key in case["check"]}, case["check"])
        self.assertEqual([[flaw["code"], flaw["severity"], flaw["rule"]] for flaw in report["flaws"]], case["flaws"])
        self.assertEqual(self.warren("convert", file, *case["options"]).stdout, case["grid"])

    def test_each_file_gets_the_answers_that_it_got(self):
        cases = list(self.cases())
        self.assertGreater(len(cases), 40)
        for case in cases:
            with self.subTest(case["file"]):
                self.assert_same_answers(case["file"], case)

    def test_a_design_means_the_same_when_it_is_saved_again(self):
        for case in self.cases():
            if case["file"].endswith(".warren"):
                with self.subTest(case["file"]):
                    self.warren("convert", case["file"], "-o", "again.warren")
                    self.assert_same_answers("again.warren", case)
                    self.warren("check", "again.warren", "--strict", status=case["strict"])
