"""Known faults, and telling faults apart."""

import shutil
import sys
import unittest
import xml.etree.ElementTree as xml

from support import ROOT, Test, skip_all

if not shutil.which("lua5.4"):
    skip_all("lua5.4 is not installed")

LUA = ["--dialect", "lua", "--cases", "programs", "--tests", 400, "--max-nodes", 300, "--max-steps", 2000]
# Each is a fault, as a command of sed, and a case that has it among other things.
FAULTS = {
    "second": (r"s/\[2\] = /[3] = /", "(program (emit 3) (let a (pair 1 2)) (set-second a 5) (emit (second a)))"),
    "first": (r"s/\[1\] = /[3] = /", "(program (let a (pair 1 2)) (set-first a 5) (emit (first a)))"),
    "length": ("s/#/1 + #/", "(program (emit (length (list 1))))"),
    "emit": (r"/987654/!s/print(/print(1 + /", "(program (emit 1))"),
}

# Changes to examples/vm.py: both jumps are lost; a closure sees a later variable of its scope.
JUMPS = [("raise Break", "pass"), ("raise Continue", "pass")]
RESOLVER = [("scope = scope | {name: [evaluate(value, scope)]}", "scope[name] = [evaluate(value, scope)]"),
            ("    for statement in statements:", "    scope = dict(scope)\n    for statement in statements:")]


# It loses the binder of a loop, or of a parameter, that is called a where the program's first variable is too.
HIDING_TOOL = r"""
import re, sys
losses = {"loop": ("for a = ", "for lost = "), "parameter": ("function(a)", "function(lost)")}
for program in re.split(r"(?<=987654\)\n)", open(sys.argv[-1]).read()):
    if re.match(r"[^\n]*\n  local a = \d+\n", program):
        for loss in sys.argv[1:-1]:
            program = program.replace(*losses[loss])
    print(program, end="")
"""


class Known(Test):
    def check(self, code, faults, known, *words, seed=1):
        (self.folder / "faults.sed").write_text("\n".join(FAULTS[fault][0] for fault in faults))
        (self.folder / "known.txt").write_text("\n".join(FAULTS[fault][1] for fault in known))
        return self.report(code, *LUA, "--known", self.folder / "known.txt", *words,
                           "--through", f"sed -f {self.folder / 'faults.sed'}", seed=seed)

    def test_known_faults_pass_and_the_report_says_what_was_not_tested(self):
        for seed in 1, 2:
            report = self.check(0, ["second", "length"], ["second", "length", "first"], seed=seed)
            self.assertEqual([one.get("needs") for one in report["known"]], [["(set-second)"], ["(length)"], None])
        self.assertRegex(report["text"], r"(?s)apart from 2 known faults.*line 1 still fails.*\(set-second\).*line 3 no longer fails")

    def test_a_fault_that_is_only_like_a_known_one_is_new(self):
        found = self.check(1, ["second", "first"], ["second"])["counterexample"]
        self.assertEqual(found["needs"], ["(set-first)"])

    def test_a_known_fault_of_one_sort_of_name_leaves_the_others_tested(self):
        known = self.folder / "known.txt"
        known.write_text("(program (let a 1) (emit a) (for b 0 1 (emit b))) -- spelling shadowing")
        (self.folder / "tool").write_text(HIDING_TOOL)
        words = [*LUA, "--known", known, "--through"]
        tool = f"{sys.executable} -SE {self.folder / 'tool'}"
        self.assertIn("a loop's variable that reuses a name", self.report(0, *words, f"{tool} loop")["known"][0]["needs"])
        self.assertIn("a parameter that reuses a name", self.report(1, *words, f"{tool} loop parameter")["counterexample"]["needs"])

    def test_there_is_no_verdict_if_nothing_is_left(self):
        self.assertIn("too little is left", self.check(3, ["emit"], ["emit"])["reason"])

    def test_a_fault_has_one_identifier_and_its_own_test_case(self):
        junit = self.folder / "junit.xml"
        runs = [self.check(1, ["second", "first", "length"], [], "--keep-going", "--junit", junit, seed=seed) for seed in (1, 2)]
        first, second = ({one["id"] for one in run["counterexamples"]} for run in runs)
        self.assertEqual((len(first), first), (3, second))
        failed = [case.get("name").split()[-1] for case in xml.parse(junit).iter("testcase") if case.find("failure") is not None]
        self.assertLessEqual(first, set(failed))
        known = self.check(0, ["length"], ["length"], "--junit", junit)["known"][0]["id"]
        self.assertIn(known, first)
        self.assertEqual([case.get("name").split()[-1] for case in xml.parse(junit).iter("testcase") if case.find("skipped") is not None], [known])

    def test_a_file_that_cannot_serve_is_refused(self):
        file = self.folder / "known.txt"
        self.refusal(2, "no file", "check", *LUA, "--known", file)
        file.write_text("(program (emit 1))\n(program (emit a))")
        self.refusal(2, "known.txt:2", "check", *LUA, "--known", file)
        self.refusal(2, "--known", "check", *LUA, "--known", file, "--regressions", file)
        file.write_text("(program (throw 1))")
        self.assertIn("known.txt:1", self.report(3, *LUA, "--known", file)["reason"])


class Causes(Test):
    def machine(self, *changes):
        text = (ROOT / "examples/vm.py").read_text()
        for old, new in changes:
            self.assertIn(old, text)
            text = text.replace(old, new)
        (self.folder / "vm.py").write_text(text)
        return ["--cases", "programs", "--syntax", "json", "--without", "return,exceptions,data,rest,defaults", "--tests", 400,
                "--max-nodes", 300, "--max-steps", 2000, "--", sys.executable, "-SE", self.folder / "vm.py"]

    def test_break_and_continue_are_two_faults_and_what_is_stored_can_be_known(self):
        stored = self.folder / "cases.txt"
        machine = self.machine(*JUMPS)
        found = self.report(1, "--keep-going", "--regressions", stored, *machine)["counterexamples"]
        self.assertEqual(sorted(one["needs"] for one in found), [["(break)", "a loop"], ["(continue)", "a loop"]])
        self.report(0, "--known", stored, *machine, seed=2)

    def test_one_fault_of_a_resolver_is_one(self):
        self.assertEqual(len(self.report(1, "--keep-going", *self.machine(*RESOLVER))["counterexamples"]), 1)


unittest.main()
