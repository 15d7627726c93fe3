"""Answer set programs as design spaces."""
import os
import random
import subprocess
from collections import defaultdict

from tests.support import WarrenTest

STRIP = "#const n = 3. tile((0..n-1,0)). { sprite(C,crate) } :- tile(C).\n"
TIDY = STRIP + "flaw(no_pairs,(X,0)) :- sprite((X,0),crate), sprite((X+1,0),crate).\n#show tile/1. #show sprite/2."


class Spaces(WarrenTest):
    def space(self, program, name="a.lp"):
        return "--space", self.write(name, program)

    def test_flaws_are_rules_that_work_both_ways(self):
        space = self.space(TIDY)
        self.assertEqual(self.warren("count", *space).stdout, "5\n")
        self.assertEqual(self.warren("count", *space, "--const", "n=4", "--rule", "no_pairs off").stdout, "16\n")
        flaw, = self.json("check", "-", "--json", *space, stdin=".CC", status=1)["flaws"]
        self.assertEqual((flaw["rule"], flaw["tiles"]), ("no_pairs", [[2, 1]]))
        self.assertEqual(self.warren("fix", "-", *space, "--pin", "1,1=C", "--pin", "3,1=C", stdin="???").stdout, "C.C\n")
        self.assertIn("unknown rule", self.warren("count", *space, "--rule", "no_piars off", status=2).stderr)

    def test_conflicts_seeds_and_saved_designs(self):
        space = self.space(TIDY)
        conflict = self.json("generate", "-", *space, "--format", "json", stdin=".CC", status=1)["conflict"]
        self.assertEqual((conflict["pins"], conflict["rules"]), ([[2, 1], [3, 1]], ["no_pairs"]))
        self.assertEqual(len(set(self.warren("generate", *space, "--count", 9).stdout.split())), 5)
        (self.folder / "levels").mkdir()
        self.warren("generate", *space, "-o", "levels/a.warren")
        self.assertIn("space ../a.lp", (self.folder / "levels/a.warren").read_text())
        self.assertIsNone(self.json("check", "--json", "levels/a.warren")["route"])
        self.assertIn("can't be played", self.warren("play", "levels/a.warren", status=2).stderr)

    def test_several_files_includes_and_minimize(self):
        self.write("parts/more.lp", "% #script in a comment is harmless\n#maximize { 1,C : sprite(C,crate) }.")
        level = self.json("generate", *self.space(TIDY), *self.space('#include "parts/more.lp".', "b.lp"), "--format", "json")
        self.assertEqual((level["rows"], level["proved"]), (["C.C"], True))

    def test_errors_have_their_file_and_line(self):
        self.write("b.lp", "\n\np(X) :- not q(X).")
        self.assertRegex(self.warren("generate", *self.space(STRIP + '#include "b.lp".'), status=2).stderr, r"b.lp:3:1: error: .*unsafe")
        self.assertRegex(self.warren("generate", *self.space(STRIP + "#domain tile(C)."), status=2).stderr, r"a.lp:2:1: error: .*clingo 3")
        self.assertIn("gringo", self.warren("generate", "--space", "chess", status=2, env={**os.environ, "PATH": "/nonexistent"}).stderr)

    def test_no_code_runs_and_nothing_outside_is_read(self):
        self.write("secret.lp", "p.")
        self.write("game/inner.lp", '#script (lua) io.open("ran", "w") #end.')
        (self.folder / "game/link.lp").symlink_to("../secret.lp")
        for attack in ('#script(python)\n#end.', '%* x *% #script %* y *% (lua) #end.', 'p("%"). #script (lua) #end.', '#include "inner.lp".', '#include "../secret.lp".',
                       '#include\n% x\n"link.lp".', f'#include "{self.folder}/secret.lp".', "#include <incmode>."):
            with self.subTest(attack):
                self.assertIn("refused", self.warren("generate", *self.space(STRIP + attack, "game/a.lp"), status=2).stderr)
        self.assertFalse((self.folder / "ran").exists())
        for constant in "n=1. #script", "--help", "n=1;2", 'n="a").p("':
            self.assertIn("NAME=VALUE", self.warren("generate", *self.space(STRIP), f"--const={constant}", status=2).stderr)

    def test_a_grounding_without_end_gives_up(self):
        self.warren("generate", *self.space(STRIP + "n(0). n(X+1) :- n(X)."), "--time-limit", "0.3", status=3)

    def test_a_shortcut_is_shown(self):
        program = STRIP + "__level_design(C) :- sprite(C,crate). 1 { play(C,hero) : tile(C), not sprite(C,crate) } 1. __concept :- play((2,0),hero)."
        self.assertEqual(self.warren("generate", *self.space(program)).stdout, "CC.\n")
        self.assertRegex(self.warren("check", "-", *self.space(program), stdin="C..", status=1).stdout, r"concept: play\(\(1,0\),hero\) \[shortcut\]\n +C H!")

    def random_program(self, chance):
        atoms = [f"p{i}" for i in range(6)]
        literal = lambda: chance.choice(["", "", "not "]) + chance.choice(atoms + [f"sprite(({x},0),crate)" for x in range(3)])
        body = lambda: ", ".join(literal() for _ in range(chance.randint(1, 2)))
        forms = [lambda a, b: f"{{ {a} }}.", lambda a, b: f"{{ {a}; {b} }} :- {body()}.", lambda a, b: f"{a} :- {body()}.", lambda a, b: f"{a} :- {b}. {b} :- {a}, {literal()}.",
                 lambda a, b: f"{a} :- 2 {{ {literal()}; {literal()}; {b} }}.", lambda a, b: f":- {body()}, {a}.", lambda a, b: f"{a} | {b} :- {body()}."]
        rules = [chance.choice(forms)(*chance.sample(atoms, 2)) for _ in range(7)]
        return STRIP + "\n".join(rules) + f"\n__concept :- {body()}. __concept :- {body()}. __level_design(C) :- sprite(C,crate)."

    def test_every_play_against_brute_force(self):
        chance, mixed = random.Random(1), 0
        for _ in range(40):
            program = self.random_program(chance)
            output = subprocess.run(["clingo", "0", "-V0", "--warn=none"], input=program, text=True, capture_output=True).stdout
            designs = defaultdict(list)
            for model in output.splitlines()[:-1]:
                designs["".join("C" if f"sprite(({x},0)" in model else "." for x in range(3))].append("__concept" in model)
            sound = {design for design, models in designs.items() if all(models)}
            mixed += any(any(models) and not all(models) for models in designs.values())
            with self.subTest(program):
                self.assertEqual(int(self.warren("count", *self.space(program)).stdout), len(sound))
                self.assertIn(self.warren("generate", *self.space(program), status=int(not sound)).stdout.strip(), sound or {""})
        self.assertGreater(mixed, 8)
