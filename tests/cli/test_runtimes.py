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
BRIEF = ["--certify", 0, "--shrink-time", 3]
# A compiler that is known to be wrong, by a word of its version, with its smallest counterexample.
FAULTY = {"guile": ("3.0.8", r"<0 0, [<\0 (\1), []>]>"), "elisp": ("Emacs 28.", r"<0 (\0), [<\2, []>, <0, []>]>")}


def is_known_faulty(dialect, program):
    return dialect in FAULTY and FAULTY[dialect][0] in subprocess.run([program, "--version"], capture_output=True, text=True).stdout


class Runtimes(Test):
    def runtimes(self):
        for dialect, command, fault in LIGHT + HEAVY:
            if (dialect, command, fault) in HEAVY and not IS_HEAVY:
                print(f"skipped: {dialect} runs only under ./dev runtimes")
            elif not shutil.which(command.split()[0]):
                print(f"skipped: {command} is not installed")
            else:
                yield dialect, command.split(), fault

    def test_right_runtimes_pass(self):
        for dialect, command, _ in self.runtimes():
            if dialect not in FAULTY:
                with self.subTest(command):
                    self.assertGreaterEqual(self.report(0, "--dialect", dialect, *SIZE, "--", *command)["tests"], SIZE[1])

    def test_each_dialect_can_fail(self):
        for dialect, command, fault in self.runtimes():
            with self.subTest(command):
                file = self.folder / "faulty.toml"
                file.write_text(f"extends = '{dialect}'\n{fault}\n")
                words = ["--generator", "exhaustive", "--tests", 20000, "--shrink-time", 0.1, "--", *command]
                found = self.report(1, "--dialect", file, *words)["counterexample"]
                self.report(0, "--dialect", dialect, "--replay", found["replay"], "--", *command)

    def test_real_faults_are_found_and_stand_alone(self):
        for dialect, command, _ in self.runtimes():
            if not is_known_faulty(dialect, command[0]):
                continue
            with self.subTest(dialect):
                self.report(1, "--dialect", dialect, "--replay", FAULTY[dialect][1])
                for shown in re.findall(f"```report {dialect}\n(.*?)```", (ROOT / "README.md").read_text(), re.S):
                    text = self.report(1, "--dialect", dialect, "--replay", FAULTY[dialect][1] + " -- spelling 4")["text"]
                    self.assertLessEqual(set(shown.splitlines()), set(text.splitlines()))
                found = self.report(1, "--dialect", dialect, *([] if IS_HEAVY else BRIEF))["counterexample"]
                if IS_HEAVY:
                    self.assertLessEqual(found["size"], 14)
                program = found["program"]
                (self.folder / program["file"]).write_text(program["text"])
                alone = subprocess.run(program["command"], cwd=self.folder, capture_output=True, text=True,
                                       env={**os.environ, "GUILE_AUTO_COMPILE": "0"})
                self.assertNotIn(program["should_print"], alone.stdout)


unittest.main()
