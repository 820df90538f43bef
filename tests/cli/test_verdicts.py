"""A right machine passes, an empty run does not, and a failure is told soon and truly."""

import json
import signal
import subprocess
import sys
import unittest

from support import COMMAND, HERE, Test, machine, run, stranger

STRICT = ["--syntax", "json", "--", sys.executable, "-SE", HERE / "strict_machine.py"]
STRICT_LOOPS = r"(\(\\0) (0 0)) (\0 0)"


class StrongCallByValue(Test):
    def test_a_strict_normaliser_passes(self):
        self.assertEqual(self.report(0, "--strategy", "strong-cbv", "--tests", 300, *STRICT)["limits"], [])

    def test_under_another_strategy_it_is_told_which(self):
        for strategy in ["nf", "applicative"]:
            found = self.report(1, "--strategy", strategy, "--replay", STRICT_LOOPS, *STRICT)["counterexample"]
            self.assertEqual(found["suggestions"], ["--strategy strong-cbv"])

    def test_it_is_not_asked_where_an_unused_entry_loops(self):
        report = self.report(3, "--strategy", "strong-cbv", "--fuel", 99, "--replay", r"<\0, [<(\0 0) (\0 0), []>]>", *STRICT)
        self.assertIn("out of fuel", report["warnings"][0])

    def test_eval_follows_it(self):
        for name in ["beta", "cek"]:
            words = ["eval", "--machine", name, "--strategy", "strong-cbv", "--fuel", 99]
            self.assertEqual(self.output(*words, text=r"(\\(\0) 0 2) (\(\0 0) (\0 0))"), "\\0 1\n")
            self.refusal(3, "out of fuel", *words, text=STRICT_LOOPS)


class Evidence(Test):
    def test_a_machine_that_does_nothing_does_not_pass(self):
        self.assertIn("--fuel", self.report(3, "--fuel", 0, "--", "cat")["reason"])
        self.assertEqual(self.report(1, "--generator", "exhaustive", "--tests", 10, "--", "cat")["counterexample"]["size"], 4)

    def test_declined_and_uncomparable_answers_are_no_evidence(self):
        for words, advice in [(stranger("declines-steps"), "that take a beta-step"),
                              (stranger("declines-from-entries=1"), "--input term"),
                              (["--compare", "beta", *stranger("omega-from-entries=2")], "--compare exact")]:
            with self.subTest(advice):
                self.assertIn(advice, self.report(3, "--tests", 20, "--max-depth", 64, *words)["reason"])
        self.report(0, "--tests", 100, "--input", "term", *stranger("declines-from-entries=1"))

    def test_a_short_run_of_a_right_machine_goes_on_and_passes(self):
        for generator in ["all", "exhaustive", "uniform", "live"]:
            report = self.report(0, "--tests", 1, "--generator", generator, *stranger())
            self.assertGreaterEqual(report["coverage"]["cases_with_beta_step"], 8)

    def test_a_forgotten_command_is_bad_usage(self):
        self.refusal(2, "-- COMMAND", "check", "--strategy", "whnf", "--syntax", "json", "--one-shot")
        for option in ["--syntax json", "--answer-syntax json", "--one-shot", "--timeout 1", "--start-timeout 1", "--max-text 99"]:
            self.refusal(2, option.split()[0], "check", *option.split())

    def test_a_stored_case_must_be_answered(self):
        file = self.folder / "cases.txt"
        missing = run("check", "--tests", 5, "--regressions", file, "--machine", "u")
        self.assertEqual(missing.returncode, 0)
        self.assertIn(f"no regression file {file}", missing.stderr)
        file.write_text("<0, [" + ", ".join(["<0, []>"] * 9) + "]>\n")
        report = self.report(3, "--tests", 50, "--regressions", file, *stranger("declines-from-entries=9"))
        self.assertIn("declined", report["warnings"][0])


class Failures(Test):
    SLOW = stranger("delay=0.05", "wrong-from-depth=100")

    def test_shrinking_is_bounded_and_says_so(self):
        for option in ["--shrink-time", "--time"]:
            report = self.report(1, option, 2, *self.SLOW)
            self.assertEqual((report["counterexample"]["cut_short"], report["counterexample"]["minimal"]), (True, False))
            self.assertIn("--shrink-time", report["warnings"][0])

    def test_a_failure_is_announced_and_survives_an_interruption(self):
        for number in [signal.SIGINT, signal.SIGTERM]:
            files = {option: self.folder / f"{number.name}{option}" for option in ["--json", "--junit", "--regressions"]}
            files["--regressions"].touch()
            words = [COMMAND, "check", "--seed", "1", "--shrink-time", "0", *(word for pair in files.items() for word in pair), *self.SLOW]
            with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True,
                                  preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as check:
                self.assertIn("found a wrong answer", check.stderr.readline())
                check.send_signal(number)
                self.assertIn("--replay", check.communicate()[0])
            self.assertEqual(check.returncode, -number)
            found = json.loads(files["--json"].read_text())["counterexample"]
            self.assertIn(found["replay"], files["--regressions"].read_text())
            self.assertIn("<failure", files["--junit"].read_text())

    def test_named_cases_are_not_called_minimal(self):
        program = ["--", sys.executable, "-S", HERE / "named_machine.py", "collides", "digits"]
        found = self.report(1, "--syntax", "named", "--input", "term", "--closed", "--max-depth", 64, *program)["counterexample"]
        self.assertEqual((found["minimal"], found["clean_up_to_size"]), (False, 0))

    def test_the_raw_answer_is_whole_in_json_and_short_for_people(self):
        report = self.report(1, "--replay", "0", "--", sys.executable, "-c", "input(); print('#' * 50000)")
        self.assertEqual(report["counterexample"]["answer"], "#" * 50000)
        self.assertIn("answered     ###", report["text"])
        self.assertLess(max(map(len, report["text"].splitlines())), 500)

    def test_the_line_that_names_the_error_is_kept(self):
        script = "read case; echo 'Exception in thread main: no such entry' >&2; seq -f '\tat frame %g' 3000 >&2; exit 1"
        found = self.report(1, "--replay", "0", "--", "sh", "-c", script)["counterexample"]
        self.assertRegex(found["stderr"], r"(?s)^Exception in thread main: no such entry\n.*frame 3000\n$")
        self.assertLess(len(found["stderr"]), 1000)

    def test_a_slow_machine_is_not_told_to_flush(self):
        report = self.report(1, "--timeout", 0.2, "--start-timeout", 0.2, "--shrink-time", 3, *stranger("delay=0.6"))
        self.assertEqual(report["counterexample"]["kind"], "timeout")
        self.assertNotIn("flush", report["text"])

    def test_an_option_that_only_hides_a_fault_is_no_hint(self):
        self.assertEqual(self.report(1, "--tests", 60, *stranger("wrong-at-entries=2"))["counterexample"]["suggestions"], [])
        takes_terms = ["--syntax", "json", "--", "sh", "-c", 'sed -u s/.*env.*/?/ | "$0" eval --protocol --to json', COMMAND]
        self.assertEqual(self.report(1, *takes_terms)["counterexample"]["suggestions"], ["--input term"])
        self.assertEqual(self.report(1, "--tests", 60, *machine("errs"))["counterexample"]["suggestions"], [])


unittest.main()
