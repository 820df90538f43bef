"""Commands that show only numbers."""

import shlex
import sys
import unittest

from support import HERE, ROOT, Test, repl, run, stranger

NAMED = ["--numbers", "--syntax", "named"]
ML = ["--dialect", ROOT / "examples/ml.toml"]


def machine(*traits):
    return ["--", sys.executable, "-SE", HERE / "number_machine.py", *traits]


def ml(*traits):
    return machine("ml", "shows=val it = {value}", *traits)


class Numbers(Test):
    def test_strict_and_lazy_machines_pass_without_a_strategy(self):
        for options, command in [(NAMED, machine()), ([*NAMED, "--arithmetic", "add"], machine("lazy", "adds")), (ML, ml())]:
            with self.subTest(command[4:]):
                self.report(0, *options, "--tests", 150, *command)

    def test_a_failure_is_shrunk_replayed_and_kept(self):
        kept = self.folder / "cases.txt"
        found = self.report(1, *NAMED, "--regressions", kept, *machine("outermost"))
        self.assertRegex(found["text"], r"case +\(\\(\w+)\.\\\1\.\1\) 1 2\n")
        replay = shlex.split(found["text"].partition("replay ")[2].splitlines()[0])
        self.assertEqual(run(*replay[1:]).returncode, 1)
        self.report(1, *NAMED, "--regressions", kept, "--tests", 0, *machine("outermost"))
        self.report(0, *NAMED, "--regressions", kept, "--tests", 0, *machine())

    def test_a_function_is_no_right_answer(self):
        self.assertIn("<fun>", self.report(1, *NAMED, "--shrink-time", 0.1, *machine("shows=<fun>"))["text"])

    def test_pure_programs_need_no_emit(self):
        programs = [*ML, "--cases", "programs", "--tests", 150, "--shrink-time", 1]
        self.report(0, *programs, *ml("lazy"))
        self.report(1, *programs, *ml("dynamic"))

    def test_detect_falls_back_on_numbers(self):
        self.assertEqual(run("detect", *machine()).stdout, "--numbers --syntax named\n")
        result = run("detect", "--draft", self.folder / "draft.toml", *ml())
        self.assertEqual(result.returncode, 0, result.stderr)
        self.report(1, *shlex.split(result.stdout), "--shrink-time", 1, *ml("dynamic"))


class Edges(Test):
    def test_an_index_of_exactly_64_is_sent(self):
        self.report(1, "--shrink-time", 0.1, *stranger("errs-at-index=64"))

    def test_a_name_that_a_machine_makes_up_is_sent_back(self):
        options = ["--strategy", "nf", "--input", "term", "--syntax", "named", "--names", "letter", "--shrink-time", 1]
        self.assertIn("_0", self.report(1, *options, *repl("letters", "stem=_"))["text"])


unittest.main()
