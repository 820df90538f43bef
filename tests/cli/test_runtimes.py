"""The built-in dialects on real runtimes. The heavy ones run only with CLOSURECHECK_HEAVY set."""

import os
import re
import shutil
import subprocess
import sys
import unittest

from support import ROOT, Test

LETREC = "let = '(letrec (({name} {value})) {body})'"
# The dialect, the command, and a key that plants a fault: mostly dynamic scope, or a let that captures.
LIGHT = [
    ("lua", "lua5.4", "lambda = 'function(_) {name} = _; {body} end'"),
    ("javascript", "node", "lambda = 'function(_) { {name} = _; return {body}; }'"),
    ("javascript", "duk", "recursive-let = false"),
    ("python", sys.executable, "lambda = 'lambda _: globals().update({name}=_) or ({body})'"),
    ("perl", "perl", "let = '(do { my ${name}; ${name} = {value}; {body} })'"),
    ("scheme", "guile -s", LETREC),
    ("guile", "guile -s", LETREC),
    ("jsonnet", "jsonnet", "recursive-let = false"),
]
HEAVY = [
    ("elisp", "emacs -Q --batch -l", LETREC),
    ("nix", "nix-instantiate --eval", "recursive-let = false"),
    ("coq", "coqc", "case = 'Eval hnf in ({term}).'"),
]
IS_HEAVY = "CLOSURECHECK_HEAVY" in os.environ
SIZE = ["--tests", 500] if IS_HEAVY else ["--tests", 100, "--max-depth", 24]
BRIEF = ["--certify", 0, "--shrink-time", 0.5, "--max-depth", 24]
# A compiler that is known to be wrong, by a word of its version, with its smallest counterexample.
FAULTY = {"guile": ("3.0.8", r"<0 0, [<\0 (\1), []>]>"), "elisp": ("Emacs 28.", r"<0 (\0), [<\2, []>, <0, []>]>")}


def needs(dialect, program):
    """Skips a test whose runtime is missing, or too heavy for this run."""
    if dialect in [heavy for heavy, _, _ in HEAVY] and not IS_HEAVY:
        return unittest.skip(f"{dialect} runs only under ./dev runtimes")
    return unittest.skipUnless(shutil.which(program), f"{program} is not installed")


class Runtime:
    """The tests of one dialect on one command."""

    def output_of(self, program):
        (self.folder / program["file"]).write_text(program["text"])
        return subprocess.run([*self.command, program["file"]], cwd=self.folder, capture_output=True, text=True,
                              env={**os.environ, "GUILE_AUTO_COMPILE": "0", "NIX_REMOTE": "dummy://"}).stdout

    def test_it_can_fail(self):
        file = self.folder / "faulty.toml"
        file.write_text(f"extends = '{self.dialect}'\n{self.fault}\n")
        words = ["--cases", "closures", "--generator", "exhaustive", "--tests", 20000, "--shrink-time", 0.1, "--", *self.command]
        found = self.report(1, "--dialect", file, *words)["counterexample"]
        self.report(0, "--dialect", self.dialect, "--replay", found["replay"], "--", *self.command)

    def test_a_standalone_program_prints_what_it_promises(self):
        # Only a failure gives a program, so a stand-in answers everything with the identity.
        identity = "= fun a => a" if self.dialect == "coq" else "result: (fun x0 -> x0)"
        stand_in = ["sh", "-c", f"echo '{identity}'"]
        case = r"(\\1 (\0) (\1 (\0))) (\0)"
        program = self.report(1, "--dialect", self.dialect, "--replay", case, "--", *stand_in)["counterexample"]["program"]
        self.assertIn("Should print  " + program["should_print"], program["text"])
        printed = self.output_of(program)
        if self.dialect != "coq":
            return self.assertIn(program["should_print"], printed)
        self.assertIn("up to names, types and layout", program["text"])
        term = " ".join(printed.split()).rpartition(" : ")[0]
        bare = re.sub(r"fun (.*?) =>", lambda binders: "fun " + " ".join(re.findall(r"\b(?!o\b)\w+", binders[1])) + " =>", term)
        self.assertEqual(*(self.output("convert", text=text.removeprefix("= ")) for text in [bare, program["should_print"]]))


class Right(Runtime):
    def test_it_passes(self):
        self.assertGreaterEqual(self.report(0, "--cases", "closures", "--dialect", self.dialect, *SIZE, "--", *self.command)["tests"], SIZE[1])


class Faulty(Runtime):
    def test_its_fault_is_found_and_stands_alone(self):
        version, case = FAULTY[self.dialect]
        if version not in subprocess.run([self.command[0], "--version"], capture_output=True, text=True).stdout:
            self.skipTest(f"only {version} is known to have the fault")
        self.report(1, "--dialect", self.dialect, "--replay", case)
        for shown in re.findall(f"```report {self.dialect}\n(.*?)```", (ROOT / "README.md").read_text(), re.S):
            text = self.report(1, "--dialect", self.dialect, "--replay", case + " -- spelling 4")["text"]
            self.assertLessEqual(set(shown.splitlines()), set(text.splitlines()))
        # With this seed the fault comes early.
        found = self.report(1, "--cases", "closures", "--dialect", self.dialect, *([] if IS_HEAVY else BRIEF), seed=5)["counterexample"]
        if IS_HEAVY:
            self.assertLessEqual(found["size"], 14)
        self.assertEqual(found["program"]["command"], [*self.command, found["program"]["file"]])
        self.assertNotIn(found["program"]["should_print"], self.output_of(found["program"]))


def load_tests(loader, tests, pattern):
    """A class for each runtime, so that each reports its own skip."""
    for dialect, command, fault in LIGHT + HEAVY:
        words = command.split()
        suite = type(f"{dialect}_on_{os.path.basename(words[0])}", (Faulty if dialect in FAULTY else Right, Test),
                     {"dialect": dialect, "command": words, "fault": fault})
        tests.addTests(loader.loadTestsFromTestCase(needs(dialect, words[0])(suite)))
    return tests


result = unittest.main(exit=False, verbosity=2).result
sys.exit(77 if len(result.skipped) == result.testsRun else not result.wasSuccessful())
