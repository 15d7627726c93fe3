"""Many levels and files at once, and the options that pick among them."""
import itertools
import json
import resource
import unittest

from tests.support import SANITIZED, WarrenTest


def corridor(steps):
    return "S" + "." * (steps - 1) + "E\n"


class Checking(WarrenTest):
    def test_results_come_in_the_order_of_the_files(self):
        files, routes = [], []
        for number in range(1, 80):
            steps = [number, number + 100, 3] if number % 7 == 0 else [number]
            files.append(self.write(f"{number}.txt", "\n".join(map(corridor, steps))))
            routes += steps
        lines = self.warren("check", "--json", *files, "missing.txt", "-", stdin=corridor(5), status=2).stdout.splitlines()
        self.assertEqual([json.loads(line).get("route") for line in lines], [*routes, None, 5])

    @unittest.skipIf(SANITIZED, "the sanitizer needs all the address space")
    def test_fifty_thousand_levels_fit_in_little_memory(self):
        self.write("many.txt", "\n".join([corridor(3)] * 50000))
        result = self.warren("check", "many.txt", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (64 << 20, 64 << 20)))
        self.assertEqual(result.stdout.count("ok\n"), 50000)

    def test_sarif_has_each_finding_at_its_place(self):
        files = [self.write("my levels/a.txt", "\n" + corridor(2)), self.write("b.txt", "S.W\nWWE\n"), self.write("c.txt", "S.E\n.!.\n"),
                 self.folder / self.write("d.txt", "\nS.EW.\n")]
        log = self.json("check", "--format", "sarif", "--rule", "route 3..", *files, status=2)
        run, = log["runs"]
        places = [(result, result["locations"][0]["physicalLocation"]) for result in run["results"]]
        self.assertEqual([(result["ruleId"], result["level"], place["artifactLocation"]["uri"], place["region"]["startLine"]) for result, place in places],
                         [("shortcut", "error", "my%20levels/a.txt", 2), ("unwinnable", "error", "b.txt", 2), ("unreadable", "error", "c.txt", 2),
                          ("shortcut", "error", "d.txt", 2), ("unreachable", "warning", "d.txt", 2)])
        self.assertLessEqual({result["ruleId"] for result in run["results"]}, {rule["id"] for rule in run["tool"]["driver"]["rules"]})
        self.assertEqual(self.json("check", "--format", "sarif", files[0])["runs"][0]["results"], [])


class Choosing(WarrenTest):
    def test_a_level_is_picked_by_its_number(self):
        self.write("three.txt", "\n".join(map(corridor, (2, 3, 4))))
        self.assertEqual(self.warren("convert", "three.txt", "--level", 2).stdout, corridor(3))
        self.assertIn("1 to 3", self.warren("convert", "three.txt", "--level", 4, status=2).stderr)
        self.assertIn("--level", self.warren("convert", "three.txt", status=2).stderr)
        self.warren("convert", "three.txt", "--level", 2, "-o", "three.txt", status=2)
        self.warren("convert", "three.txt", "-o", "part-%d.txt")
        self.assertEqual((self.folder / "part-3.txt").read_text(), corridor(4))

    def test_play_begins_where_from_says(self):
        self.assertEqual(self.json("check", "-", "--json", "--from", "4,1", stdin="S.S..E\n")["route"], 2)
        self.assertIn("wall", self.warren("check", "-", "--from", "2,1", stdin="SW.E\n", status=2).stderr)

    def test_set_applies_any_header_line_in_its_turn(self):
        lines = ["--set", "rule must water", "--set", "tile ~ water", "--set", "moves 8"]
        self.assertEqual(self.json("check", "-", "--json", *lines, stdin="S~.\n.~E\n")["route"], 2)
        self.assertIn("--set 'nonsense'", self.warren("check", "-", "--set", "nonsense", stdin="SE\n", status=2).stderr)

    def test_a_file_becomes_a_pattern(self):
        self.write("vault.txt", "W$W\n")
        rule = ["--pattern", "vault=vault.txt", "--rule", "contains vault 1"]
        self.warren("check", "-", *rule, stdin="S.E\nW$W\n")
        self.warren("check", "-", *rule, stdin="S.E\nW$.\n", status=1)


class Distinct(WarrenTest):
    def test_any_two_differ_that_much(self):
        grids = self.warren("generate", "--preset", "bare", "--size", "12x12", "--seed", 1, "--count", 12, "--distinct", 35).stdout.split("\n\n")
        self.assertEqual(len(grids), 12)
        for a, b in itertools.combinations(grids, 2):
            self.assertGreaterEqual(100 * sum(x != y for x, y in zip(a, b)), 35 * 144)

    def test_too_few_are_written_and_it_gives_up(self):
        result = self.warren("generate", "-", "--preset", "bare", "--count", 5, "--distinct", 60, "-o", "out.txt", stdin="S??\n..E\n", status=3)
        self.assertIn("found 1 of 5", result.stderr)
        self.assertEqual(len((self.folder / "out.txt").read_text().split()), 2)
