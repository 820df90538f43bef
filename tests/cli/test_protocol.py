"""Real child processes that keep, bend and break the line protocol."""

import os
import signal
import subprocess
import sys
import time
import unittest
from pathlib import Path

from support import COMMAND, HERE, SANITIZED, Test, machine

TWO_ENTRIES = "<0, [<0, []>, <0, []>]>"
BRIEF = ["--tests", 60, "--max-depth", 64]


def is_running(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().rsplit(")")[-1].split()[0] != "Z"
    except OSError:
        return False


class Protocol(Test):
    def test_right_machines_pass_whatever_their_manners(self):
        for habit in ["right", "crlf", "no-newline", "chatters"]:
            with self.subTest(habit):
                self.assertEqual(self.report(0, *BRIEF, *machine(habit))["tests"], 60)
        self.report(0, *BRIEF, "--timeout", 1, *machine("slow-start"))
        self.report(0, *BRIEF, "--jobs", 2, *machine("right"))
        for habit in ["never-flushes", "no-newline"]:
            self.report(0, "--tests", 15, "--one-shot", *machine(habit))

    def test_each_kind_of_failure_is_told_apart_and_shrunk(self):
        for habit, kind, words in [
            ("wrong", "wrong", "expected 0, found 99"),
            ("crashes", "crash", "last words"),
            ("hangs", "timeout", "no answer within 1 s"),
            ("errs", "error", "my own error"),
            ("babbles", "unreadable", "what?"),
            ("twice", "unreadable", "more than one line"),
            ("twice-slowly", "unreadable", "more than one line"),
            ("endless", "unreadable", "bytes for one case"),
        ]:
            with self.subTest(habit):
                report = self.report(1, *BRIEF, "--generator", "exhaustive", "--timeout", 1 if habit == "hangs" else 20, *machine(habit))
                found = report["counterexample"]
                self.assertEqual((found["kind"], found["closure"], found["minimal"]), (kind, TWO_ENTRIES, True))
                self.assertIn(words, report["text"])

    def test_one_shot_failures_are_shrunk_too(self):
        found = self.report(1, *BRIEF, "--one-shot", *machine("crashes"))["counterexample"]
        self.assertEqual((found["kind"], found["closure"]), ("crash", TWO_ENTRIES))

    def test_a_machine_that_never_flushes_is_told_so(self):
        report = self.report(1, "--timeout", 0.5, "--start-timeout", 0.5, *machine("never-flushes"))
        self.assertIn("it does not flush", report["text"])

    def test_a_full_pipe_is_a_timeout_and_not_a_deadlock(self):
        report = self.report(1, "--timeout", 0.2, "--start-timeout", 0.2, "--replay", "0 " * 9000, *machine("deaf"))
        self.assertIn("did not read the whole case", report["text"])

    def test_no_verdict_and_no_start(self):
        self.assertEqual(self.report(3, *BRIEF, *machine("declines"))["tests"], 0)
        self.refusal(2, "cannot start", "check", "--", self.folder / "missing")
        self.assertEqual(self.report(1, "--", "true")["counterexample"]["kind"], "crash")

    def test_a_fitting_option_is_suggested(self):
        def suggestions(*words):
            return self.report(1, *BRIEF, *words)["counterexample"]["suggestions"]

        self.assertEqual(suggestions(*machine("right")[2:]), ["--strategy whnf"])
        self.assertEqual(suggestions(*machine("from-one")), ["--syntax json1"])
        self.assertEqual(suggestions(*machine("wrong")), [])

    def test_every_syntax_works_both_ways(self):
        syntaxes = ["debruijn1", "named", "named-lambda", "sexp", "json1", "blc"]
        for cases, answers in [*zip(syntaxes, syntaxes), ("sexp", "blc")]:
            with self.subTest(cases):
                self.report(0, "--tests", 150, *["--max-depth", 64] * SANITIZED, "--syntax", cases, "--answer-syntax", answers,
                            "--", COMMAND, "eval", "--protocol", "--from", cases, "--to", answers)

    def test_a_fresh_name_that_collides_is_caught_and_replayed_with_its_names(self):
        options = ["--syntax", "named", "--input", "term", "--closed", "--max-depth", 64]
        program = ["--", sys.executable, "-S", HERE / "named_machine.py"]
        self.report(0, *options, *program, "right", "digits")
        for suffix in ["digits", "primes"]:
            found = self.report(1, *options, *program, "collides", suffix)["counterexample"]
            self.assertLessEqual(found["size"], 8)
            replayed = subprocess.run(found["replay_command"], shell=True, capture_output=True, text=True)
            self.assertEqual(replayed.returncode, 1)
            self.assertIn(found["sent"], replayed.stdout)

    def assert_all_end(self, list_of_processes):
        processes = list_of_processes.read_text().split()
        self.assertGreaterEqual(len(processes), 2)
        for _ in range(500):
            if not any(map(is_running, processes)):
                return
            time.sleep(0.02)
        self.fail("a child outlived the run")

    def test_no_child_outlives_a_run(self):
        self.report(0, *BRIEF, *machine("forks", self.folder / "passed"))
        self.assert_all_end(self.folder / "passed")
        for number in [signal.SIGINT, signal.SIGTERM, signal.SIGKILL]:
            started = self.folder / number.name
            check = subprocess.Popen([COMMAND, "check", *machine("forks-and-hangs", started)],
                                     preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
            while check.poll() is None and not (started.exists() and started.read_text()):
                time.sleep(0.01)
            os.kill(check.pid, number)
            self.assertEqual(check.wait(), -number)
            self.assert_all_end(started)


unittest.main()
