"""shrink makes a user's own case small, by the oracle or by a test of theirs."""

import os
import signal
import subprocess
import sys
import time
import unittest
from unittest import mock

from support import COMMAND, HERE, Test, machine, repl, run

NAMED = ["--syntax", "named", "--input", "term"]
NORMALISER = [sys.executable, "-BSE", HERE / "named_machine.py", "right", "digits"]


def choking_on(word):
    """The right normaliser, but for lines with this word."""
    return ["--", "sh", "-c", 'sed -u "s/.*$0.*/wrong/" | "$@"', word, *NORMALISER]


class Shrink(Test):
    def shrink(self, text, *words, code=0):
        file = self.folder / "it's mine.txt"
        file.write_text(text)
        result = run("shrink", file, *words)
        self.assertEqual(result.returncode, code, result.stderr)
        self.assertEqual(file.read_text(), text)
        self.errors = result.stderr
        return result.stdout

    def large_term(self, binder):
        """Among hundreds of binders, one has this name."""
        parts = self.output("sample", "term", "--closed", "--typed", "--size", 40, "--count", 40, "--seed", 1, "--to", "named").splitlines()
        parts[17] = f"\\first.\\{binder}.first ({parts[17]}) {binder}"
        return "-- mine\n\\keep.keep\n" + "".join(f"  ({part})\n" for part in parts)

    def test_a_closure_becomes_the_minimum_in_its_own_syntax(self):
        least = self.report(1, *machine("forgets"))["counterexample"]["closure"]
        samples = self.output("sample", "closure", "--generator", "live", "--size", 80, "--count", 30, "--seed", 1).splitlines()
        large = next(one for one in samples if run("check", "--replay", one, *machine("forgets")).returncode == 1)
        for syntax in ["debruijn", "json", "sexp"]:
            with self.subTest(syntax):
                smallest = self.shrink(self.output("convert", "-e", large, "--to", syntax), *machine("forgets"))
                self.assertEqual(smallest, self.output("convert", "-e", least, "--to", syntax))
                self.assertIn("minimal", self.errors)

    def test_the_name_that_fails_is_kept_and_the_others_are_shortened(self):
        dialect = self.folder / "mine.toml"
        dialect.write_text("lambda = '\\{name}.{body}'\n")
        for options in [NAMED, ["--dialect", dialect]]:
            with self.subTest(options):
                self.assertEqual(self.shrink(self.large_term("tmp0"), "--closed", *options, *choking_on("tmp0")), "\\tmp0.tmp0\n")
                replay = self.errors.split("--replay '")[1].split("'")[0]
                self.report(1, "--replay", replay, *options, *choking_on("tmp0"))
        self.assertEqual(self.shrink("\\long.\\longer.long (\\x.x tmp0) longer", *NAMED, *choking_on("tmp0")), "tmp0\n")

    def test_a_test_of_ones_own_needs_no_oracle(self):
        self.assertEqual(self.shrink(self.large_term("tmp0"), "--still-fails", "grep -q tmp0"), "\\tmp0.tmp0\n")
        self.assertRegex(self.errors, r"shrunk from size \d{4} to 2")
        omega = "(fun self -> self self) (fun again -> fun other -> again again)"
        self.assertEqual(self.shrink(omega, "--still-fails", "grep -q 'again again' {file} && true", "--certify", 0, "--shrink-time", 1),
                         "fun again -> again again\n")

    def test_the_path_is_one_word_inside_any_quotes(self):
        spaced = self.folder / "a b"
        spaced.mkdir()
        for test in ["grep -q tmp0 '{file}'", 'grep -q tmp0 "{file}"', """test -n "$(grep tmp0 '{file}')" """,
                     "has() { grep -q $1 {file}; }; has tmp0", """sh -c "grep -q tmp0 '{file}'" """, r"echo \' | grep -q tmp0 {file}"]:
            with self.subTest(test), mock.patch.dict(os.environ, TMPDIR=str(spaced)):
                self.assertEqual(self.shrink(r"\x.\tmp0.x tmp0", "--still-fails", test), "\\tmp0.tmp0\n")

    def test_a_program_keeps_its_names_and_its_layout(self):
        text = "(program\n  (let total 1)\n  (let tmp0 (fun (step) (+ total step)))\n  (emit (call tmp0 2))\n  (emit total))\n"
        for layout, start in [(text, "(program"), (self.output("convert", "--cases", "programs", "--to", "json", text=text), "{")]:
            smallest = self.shrink(layout, "--still-fails", "grep -q tmp0")
            self.assertTrue(smallest.startswith(start) and "tmp0" in smallest and "total" not in smallest, smallest)
            self.output("eval", "--cases", "programs", text=smallest)
        vm = ["--", "sh", "-c", 'sed -u "s/.*tmp0.*/(program (emit 99))/" | "$@"', "sh", COMMAND, "eval", "--protocol", "--cases", "programs"]
        self.assertRegex(self.shrink(text, *vm), r"^\(program\s+\(let tmp0 0\)\s+\(emit 0\)\)\n$")

    def test_a_program_may_follow_comments_as_in_a_regression_file(self):
        text = "-- closurecheck regressions, format 2\n# mine\n(program -- why\n  (let tmp0 1) (emit 2) (emit tmp0))\n"
        self.assertRegex(self.shrink(text, "--still-fails", "grep -q tmp0"), r"^\(program\s+\(let tmp0 0\)")

    def test_a_case_that_needs_many_steps_shrinks_too(self):
        doubled = "(\\\\1 (1 0)) (" * 11 + "\\0" + ")" * 11
        self.assertEqual(self.shrink(f"({doubled}) (\\(\\0) 0)", "--closed", "--strategy", "nf", "--machine", "cek"), "\\(\\0) 0\n")

    def test_a_case_that_passes_is_no_result(self):
        self.assertEqual(self.shrink("\\x.x", *NAMED, *repl(), code=3), "")
        self.assertIn("does not fail to begin with", self.errors)
        self.assertEqual(self.shrink("\\x.x", "--still-fails", "false", code=3), "")

    def test_a_test_that_accepts_everything_is_found_out(self):
        for text in [r"\x.x x", "(program (emit 1) (emit 2))"]:
            for test, code in [("! ./no-such-tool {file}", 3), ("grep -q '[a-z]'", 0)]:
                self.assertEqual(self.shrink(text, "--still-fails", test, code=code) == "", code == 3)
                self.assertIn("accepts every candidate", self.errors)

    def test_mistakes_are_named(self):
        for text, words, message in [("\\x.x\n(y", ["--still-fails", "true"], "mine.txt:2:1"),
                                     ("\\x.x", [], "end the line with -- COMMAND"),
                                     ("\\x.x", ["--still-fails", "true", "--", "cat"], "not both"),
                                     ("\\x.x", ["--still-fails", "no-such-program"], "no-such-program"),
                                     ("\\x.x", ["--json", "-", "--", "cat"], "standard output is for the smallest case"),
                                     ("\\x.x", ["--json", self.folder / "it's mine.txt", "--", "cat"], "the same file")]:
            with self.subTest(message):
                self.shrink(text, *words, code=2)
                self.assertIn(message, self.errors)

    def test_the_clock_and_an_interruption_leave_the_best_so_far(self):
        large = self.large_term("tmp0")
        smaller = self.shrink(large, "--still-fails", "sleep 0.1; grep -q tmp0", "--shrink-time", 0.2)
        self.assertTrue("tmp0" in smaller and "cut short" in self.errors, self.errors)
        seen = self.folder / "seen"
        # It hangs on the fifth text that fails. The first three are the original.
        test = f"grep -q tmp0 {{file}} && echo >> {seen}.count && if [ $(wc -l < {seen}.count) = 5 ]; then touch {seen}; sleep 60; fi"
        words = [COMMAND, "shrink", self.folder / "it's mine.txt", "--still-fails", test, "--timeout", "100", "--certify", "0"]
        with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as child:
            while not seen.exists() and child.poll() is None:
                time.sleep(0.02)
            child.send_signal(signal.SIGINT)
            smaller, errors = child.communicate()
        self.assertTrue("tmp0" in smaller and len(smaller) < len(large) and "interrupted" in errors, errors)


unittest.main()
