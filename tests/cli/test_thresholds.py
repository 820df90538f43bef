"""Faults that begin at some size, which a default run must reach."""

import sys
import unittest

from support import COMMAND, HERE, SANITIZED, Test

BARE = ["--shrink-time", 0.01, "--certify", 0]


def faulty(*arguments):
    return ["--strategy", "whnf", "--syntax", "sexp", "--", sys.executable, "-SE", HERE / "threshold_machine.py", *arguments]


class Thresholds(Test):
    def test_the_right_machine_passes_with_no_limit(self):
        self.assertEqual(self.report(0, *faulty("none", 0))["limits"], [])

    def test_a_default_run_finds_each(self):
        for fault in ["arguments", "entries", "binders", "captured"]:
            for threshold in [4000] if SANITIZED else [300, 4000]:
                with self.subTest(fault=fault, threshold=threshold):
                    report = self.report(1, *BARE, *faulty(fault, threshold))
                    self.assertEqual(report["counterexample"]["kind"], "wrong")
                    self.assertLessEqual(report["tests"], 100)

    def test_one_below_a_limit_is_still_found(self):
        report = self.report(1, *BARE, *faulty("arguments", 300, 40000))
        self.assertEqual((report["counterexample"]["kind"], report["limits"][0]["dimension"]), ("wrong", "text"))

    def test_a_silent_cap_on_steps_is_named_as_such(self):
        report = self.report(1, *BARE, *faulty("steps", 10000))
        self.assertIn("stopped part of the way", report["text"])
        self.report(0, "--max-steps", 1000, *faulty("steps", 10000))

    @unittest.skipIf(SANITIZED, "its lines are megabytes long")
    def test_unary_indices_keep_answers_readable(self):
        self.report(0, "--tests", 100, "--max-depth", 17000, "--timeout", 60, "--syntax", "blc", "--",
                    COMMAND, "eval", "--protocol", "--from", "blc", "--to", "blc", "--max-size", 10**10)


unittest.main()
