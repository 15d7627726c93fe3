"""A program means to warren what it means to clingo, and warren passes on what clingo says of it."""
import json
import os
import signal
import subprocess

from tests.support import WarrenTest

STRIP = "tile((1..3,1)). { sprite(C,crate) } :- tile(C).\n"


class ProgramTest(WarrenTest):
    def space(self, program, name="a.lp"):
        return "--space", self.write(name, program)

    def levels(self, program):
        return set(self.warren("generate", *self.space(program), "--count", 64, "--seed", 1).stdout.split())

    def count(self, program):
        return int(self.warren("count", *self.space(program)).stdout)

    def clingo_count(self, program):
        shown = "\n#program base. #show. #show sprite/2."
        run = subprocess.run(["clingo", "0", "--outf=2", "--project", self.write("peer.lp", program + shown)], cwd=self.folder, capture_output=True)
        return json.loads(run.stdout)["Models"]["Number"]


class Meaning(ProgramTest):
    def test_externals_includes_and_odd_loops(self):
        self.write("b.lp", ":- sprite((1,1),crate).")
        self.write("c.lp", "#program later. :- sprite((1,1),crate).")
        needs_e = ":- sprite((1,1),crate), not e. :- sprite((2,1),crate), e."
        for program in ("#external e." + needs_e, "#external e. [true]" + needs_e, "#external e. [free]" + needs_e,
                        "#external e. [true] e :- sprite((3,1),crate). :- not e.", "#external e. [free] e :- sprite((3,1),crate). :- not e.",
                        "#external e. [free] #external e. [false]" + needs_e, "#external e. [true] #external e. [release]" + needs_e,
                        '#program later. #include "b.lp". :- sprite(C,crate), C > (1,1).', '#include "c.lp". :- sprite((2,1),crate).',
                        '#include "b.lp". #program later. #include "b.lp". :- sprite((2,1),crate).',
                        "p :- sprite((1,1),crate), not p.", "p | q :- sprite((1,1),crate). r :- p, not r. s :- q, not s.",
                        "#edge (1,2) : sprite((1,1),crate). #edge (2,1) : sprite((2,1),crate).",
                        "%* a %* nested *% :- sprite(_,_). *% :- sprite((1,1),crate)."):
            with self.subTest(program):
                self.assertEqual(self.count(STRIP + program), self.clingo_count(STRIP + program))

    def test_an_unclosed_comment_is_an_error(self):
        for comment in "%* open", "%* %* inner *%", "%* % hides *%":
            result = self.warren("generate", *self.space(STRIP + "p. " + comment + "\n:- sprite(_,_)."), status=2)
            self.assertRegex(result.stderr, r"a.lp:2:4: error: .*never closed")

    def test_warnings_have_their_place(self):
        self.write("b.lp", "\n:- sprit(C,crate), tile(C).\nq(1/0).")
        notes = self.warren("generate", *self.space(STRIP + '#include "b.lp". #show tile/1. #show sprite/2. restart.'), "--seed", 1).stderr
        self.assertRegex(notes, r"b.lp:2:4: clingo warns: atom does not occur in any rule head: sprit\(C,crate\)")
        self.assertRegex(notes, r"b.lp:3:3: clingo warns: operation undefined")
        self.assertEqual(notes.count("warns"), 2)

    def test_show_does_not_change_the_level(self):
        program = ("tile((1..6,1..4)). { sprite(C,wall) } :- tile(C). open(C) :- tile(C), not sprite(C,wall). { spare(1..5) }."
                   "pair(X,Y) :- open((X,Y)), open((X+1,Y)). :- pair(X,Y), pair(X,Y+1). flaw(lone,C) :- open(C), C = (1,1).")
        shows = ("", "#show tile/1. #show sprite/2.", "#show pair/2.", "#show.", "#show sprite/2.", "#show tile/1.", "#show x(C) : open(C), spare(1).")
        made = {self.warren("generate", *self.space(program + show), "--seed", 5, "--count", 2).stdout for show in shows}
        self.assertEqual(len(made), 1, made)

    def test_what_is_hidden_from_a_whole_level_stays_off_it(self):
        result = self.warren("generate", *self.space("tile((1..2,1)). start((1,1)). sprite((2,1),wall). #show tile/1. #show sprite/2."))
        self.assertEqual(result.stdout, ".W\n")
        self.assertIn("hides start/1", result.stderr)

    def test_heuristics_are_obeyed(self):
        program = "tile((1..30,1)). { sprite(C,crate) } :- tile(C). #heuristic sprite((X,1),crate) : X = 1..20. [1,true]"
        levels = self.warren("generate", *self.space(program), "--seed", 1, "--count", 3).stdout.split()
        self.assertEqual({level[:20] for level in levels}, {"C" * 20})
        self.assertEqual(len(set(levels)), 3)

    def test_a_parent_that_ignores_its_children(self):
        deaf = {"preexec_fn": lambda: signal.signal(signal.SIGCHLD, signal.SIG_IGN)}
        self.assertEqual(self.warren("count", *self.space(STRIP), **deaf).stdout, "8\n")
        self.assertIn("unsafe", self.warren("count", *self.space("p(X)."), status=2, **deaf).stderr)
        self.assertIn("gringo", self.warren("count", *self.space(STRIP), status=2, env={**os.environ, "PATH": "/nonexistent"}, **deaf).stderr)

    def wrapped_clingo(self, script):
        self.write("bin/clingo", f'#!/bin/sh\nPATH="{os.environ["PATH"]}"\n{script}\n')
        (self.folder / "bin/clingo").chmod(0o755)
        return {"env": {**os.environ, "PATH": str(self.folder / "bin")}}

    def test_output_that_is_cut_short_is_no_verdict(self):
        for stage in "intermediate", "clasp":
            cut = self.wrapped_clingo(f'case "$*" in *{stage}*) clingo "$@" | head -n 4;; *) exec clingo "$@";; esac')
            self.warren("count", *self.space(STRIP), status=3, **cut)

    def test_a_program_is_grounded_once(self):
        self.warren("generate", *self.space(STRIP), "--count", 4, "--format", "json", **self.wrapped_clingo('echo "$*" >>runs; exec clingo "$@"'))
        self.assertEqual((self.folder / "runs").read_text().count("intermediate"), 1)


class EveryPlay(ProgramTest):
    # Each design has a shortcut of its own, so a refutation rules out only that design.
    RARE = ("tile((1..14,1)). { sprite(C,crate) } :- tile(C). __level_design(C) :- sprite(C,crate). { guess(C) } :- tile(C)."
            "wrong :- guess(C), not sprite(C,crate). wrong :- sprite(C,crate), not guess(C). __concept :- wrong.")

    def test_saturation_proves_what_refuting_would_take_thousands_of_steps_for(self):
        self.assertIn("no design", self.warren("generate", *self.space(self.RARE), status=1).stderr)
        full = self.RARE + "__concept :- sprite(C,crate) : tile(C)."
        self.assertEqual(self.warren("generate", *self.space(full)).stdout, "C" * 14 + "\n")

    def test_one_core_or_two_make_the_same_level(self):
        space = self.space(self.RARE + "__concept :- sprite((X,1),crate) : X = 1..4.")
        one_core = {"preexec_fn": lambda: os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})}
        for seed in 1, 2, 3:
            self.assertEqual(*(self.warren("generate", *space, "--seed", seed, **how).stdout for how in ({}, one_core)))


class Clingo3(ProgramTest):
    BOARD = "dim(1..3). tile((X,Y)) :- dim(X;Y). sprite((X,Y),crate) :- on(X,Y).\n"
    FREE = BOARD + "{ on(X,Y) : dim(X) : dim(Y) }.\n"

    def test_counts_that_are_known(self):
        for program, count in (
                (self.BOARD + "2 { on(X,Y) : dim(X;Y) } 2. #hide. #show tile/1. #show sprite(C,N).", 36),
                (self.BOARD + "1 { on(X,1), on(X,2), on(X,3) } 1 :- dim(X). :- 2 #count { on(X,Y) : dim(X) }, dim(Y).", 6),
                (self.FREE + ":- on(A,B), on(C,D), #abs(A-C) + #abs(B-D) == 1.", 63),
                (self.FREE + ":- on(X,Y), (X+Y) #mod 2 == 1. :- on(X,Y), #div(X,3) == 1.", 8),
                (self.FREE + ":- not 3 [ on(X,Y) : dim(X;Y) = X ] 3.", 3 + 9 + 1),
                (self.FREE + "n(N) :- N := #sum [ on(X,Y) = 2 : dim(X;Y), on(1,1) = 2 ]. :- not n(4).", 1 + 28),
                (self.FREE + ":- 2 [ on(_,_) ].", 10),
                (self.FREE + "full :- on(X,1) : dim(X), on(1;2,2). :- not full.", 16),
                (self.FREE + ":- not on(1,1;;2,2).", 384),
                (self.BOARD + "3 [ on(X,1) = X : dim(X) ] 3.", 2),
                (self.BOARD + "on(1;2,1). on(1,3) | on(2,3).", 2)):
            with self.subTest(program):
                result = self.warren("count", *self.space(program))
                self.assertEqual(int(result.stdout), count)
                self.assertIn("a.lp: translated from the syntax of clingo 3", result.stderr)

    def test_a_later_wish_weighs_more(self):
        wishes = "#maximize [ on(X,Y) = 2 : dim(X;Y) ].\n#minimize { on(X,2) : dim(X), not on(1,1) }."
        level = self.json("generate", *self.space(self.FREE + wishes), "--format", "json")
        self.assertEqual(level["rows"], ["CCC", "...", "CCC"])
        self.assertEqual(level["costs"], [{"priority": 2, "cost": 0}, {"priority": 1, "cost": -12}])

    def test_only_the_old_file_is_translated(self):
        modern = self.space(":- on(X,Y), X = (1;2).", "new.lp")
        result = self.warren("count", *self.space(self.FREE), *modern)
        self.assertEqual((result.stdout, result.stderr.count("translated")), ("8\n", 1))

    def test_what_is_left_has_its_line_and_a_hint(self):
        self.assertRegex(self.warren("count", *self.space(self.FREE + "p :-\n  on(1,1).\n#domain dim(X)."), status=2).stderr, r"a.lp:5:1: error: .*clingo 3")
        modern = self.warren("count", *self.space(STRIP + "{ a; b : tile(C), c }.\np(X) :- not q(X)."), status=2).stderr
        self.assertRegex(modern, r"a.lp:3:1: error: .*unsafe")
        self.assertNotIn("clingo 3", modern)


class SavedOutput(WarrenTest):
    FIRST, LAST = "tile((1,1)) tile((2,1)) sprite((1,1),wall)\n", "tile((1,1)) tile((2,1)) sprite((2,1),gem)\n"

    def read(self, text, **options):
        return self.warren("convert", self.write("a.lp", text), **options)

    def test_the_last_answer_is_taken(self):
        first, last = self.FIRST, self.LAST
        for text in (first + last + "SATISFIABLE\n", first + last, f"{first}Optimization: 2\n{last}Optimization: 1\nOPTIMUM FOUND\n",
                     f"-:1:1-2: info: atom does not occur in any rule head:\n  p\n\n{first}{last}SATISFIABLE\n\nModels       : 2\n",
                     f"clingo version 5.8.0\nSolving...\nAnswer: 1 (Time: 0.001s)\n{first}Answer: 2 (Time: 0.002s)\n{last}SATISFIABLE\n",
                     "".join(f"% Answer: 1\nANSWER\n{line.replace(') ', '). ')}COST 1\n" for line in (first, last))):
            with self.subTest(text):
                result = self.read(text)
                self.assertEqual(result.stdout, ".G\n")
                self.assertIn("last of several", result.stderr)

    def test_one_answer_needs_no_note(self):
        for text in (f"clingo version 5.8.0\nAnswer: 1 (Time: 0.000s)\n{self.LAST}SATISFIABLE\n", self.LAST + "SATISFIABLE\n", self.LAST.replace(" ", "\n")):
            result = self.read(text)
            self.assertEqual((result.stdout, result.stderr), (".G\n", ""))

    def test_facts_among_comments_and_directives(self):
        for text in ("%* a %* b *% sprite((1,1),wall). *% sprite((2,1),gem).", "#show sprite/2. sprite((2,1),gem).", "#show\n  p(1..2,\".\"). sprite((2,1), % x\n gem).",
                     "%* % *%\nsprite((1,1),wall). *% sprite((2,1),gem). % SATISFIABLE"):
            with self.subTest(text):
                self.assertEqual(self.read("tile((1..2,1)).\n" + text).stdout, ".G\n")
        for text in "%* sprite((2,1),gem).", '#include "b.lp".', "tile((1..w,2)).", "#program later.", "{ sprite((1,1),gem) }.":
            with self.subTest(text):
                self.assertIn("a.lp:2", self.read("tile((1..2,1)).\n" + text, status=2).stderr)

    def test_a_large_map_is_written_so_that_it_can_be_read(self):
        tile = "--tile", "x " + "x" * 31
        rows = ("." * 3 + "x" * 1097 + "\n") * 1000
        self.warren("convert", self.write("plain.txt", rows), *tile, "-o", "plain.lp")
        self.assertEqual(self.warren("convert", "plain.lp").stdout, rows)
        refusal = self.warren("convert", self.write("noise.txt", ("x." * 1000 + "\n") * 1400), *tile, "-o", "noise.lp", status=2)
        self.assertIn("could not be read back", refusal.stderr)
        self.assertFalse((self.folder / "noise.lp").exists())
