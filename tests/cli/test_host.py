"""Trouble with the system around a check is never the machine's fault, nor the user's loss."""

import json
import os
import pty
import resource
import signal
import subprocess
import unittest
from xml.etree import ElementTree

from support import COMMAND, SANITIZED, Test, run, stranger

FAILING = ["--machine", "krivine", "--strategy", "nf"]


def limited(kind, most):
    return lambda: resource.setrlimit(kind, (most, most))


class Host(Test):
    def test_jobs_are_cut_to_the_descriptors_there_are(self):
        jobs, descriptors = (32, 64) if SANITIZED else (256, 1024)
        result = run("check", "--jobs", jobs, "--seed", 1, "--", COMMAND, "eval", "--protocol",
                     preexec_fn=limited(resource.RLIMIT_NOFILE, descriptors))
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertRegex(result.stdout, r"(?s)^passed 1000 .*ulimit -n")

    @unittest.skipIf(SANITIZED, "UBSan needs a pipe of its own to check a virtual call")
    def test_no_descriptor_to_spare_is_our_trouble(self):
        self.refusal(2, "Too many open files", "check", "--", "cat", preexec_fn=limited(resource.RLIMIT_NOFILE, 8))

    def test_a_crash_is_seen_where_children_are_not_waited_for(self):
        result = run("check", "--one-shot", *stranger("aborts-after-answer"), preexec_fn=lambda: signal.signal(signal.SIGCHLD, signal.SIG_IGN))
        self.assertEqual(result.returncode, 1)
        self.assertIn("killed by signal 6", result.stdout)

    def test_a_machine_that_touches_the_terminal_is_not_stopped(self):
        process, terminal = pty.fork()
        if process == 0:
            os.execv(COMMAND, [COMMAND, "check", "--tests", "5", *map(str, stranger("touches-terminal"))])
        self.assertEqual(os.waitpid(process, 0)[1], 0)
        os.close(terminal)

    def test_a_log_behind_standard_output_is_added_to(self):
        log = self.folder / "log"
        for path in ["/dev/stdout", "/dev/fd/1", log]:
            log.write_text("earlier\n")
            with open(log, "a") as output:
                subprocess.run([COMMAND, "check", "--machine", "u", "--tests", "5", "--junit", path], stdout=output, stderr=subprocess.DEVNULL)
            self.assertRegex(log.read_text(), r"(?s)^earlier\n.*</testsuites>\n$")

    def test_one_file_is_not_written_twice(self):
        file, link = self.folder / "f", self.folder / "link"
        link.symlink_to(file)
        self.refusal(2, "same file", "check", "--json", file, "--junit", link, *FAILING)
        file.write_text("0\n")
        self.refusal(2, "same file", "check", "--regressions", file, "--json", link, *FAILING)
        self.refusal(2, "same file", "stats", "--machine", "u", "--size", 3, "--csv", file, "--html", file)
        self.assertEqual(file.read_text(), "0\n")

    def test_a_missing_folder_is_found_before_the_run(self):
        started = self.folder / "started"
        for path in [self.folder / "no" / "report", self.folder]:
            self.refusal(2, "cannot write", "check", "--json", path, "--", "touch", started)
        self.assertFalse(started.exists())

    def test_merged_junit_reports_do_not_collide(self):
        names = set()
        for options in ["", "--strategy whnf", "--shard 1/2", "--shard 2/2", "--closed"]:
            suites = ElementTree.fromstring(run("check", "--machine", "u", "--tests", 20, "--junit", "-", *options.split()).stdout)
            self.assertTrue(all(float(part.get("time")) >= 0 for part in [suites, suites[0], suites[0][0]]))
            names.add(suites[0][0].get("name"))
        self.assertEqual(len(names), 5)

    def test_a_large_seed_is_also_a_string(self):
        for words in [["check", "--tests", 5], ["stats", "--size", 3]]:
            report = json.loads(run(*words, "--machine", "u", "--seed", 2**63 + 1, "--json", "-").stdout)
            self.assertEqual((report["seed"], report["seed_text"]), (2**63 + 1, str(2**63 + 1)))


@unittest.skipIf(SANITIZED, "sanitizers need terabytes of address space")
class Memory(Test):
    def test_numbers_that_outgrow_memory_are_an_error(self):
        self.refusal(2, "out of memory", "count", "closure", "--closed", "--size", 1500, preexec_fn=limited(resource.RLIMIT_AS, 24 << 20))

    def test_a_thread_that_cannot_start_is_named(self):
        self.refusal(2, "cannot start thread", "check", "--machine", "u", "--jobs", 256, preexec_fn=limited(resource.RLIMIT_AS, 100 << 20))

    def test_a_huge_line_is_declined_and_the_next_answered(self):
        script = '{ head -c 600000000 /dev/zero; printf "\\n0\\n"; } | "$0" eval --protocol'
        result = subprocess.run(["sh", "-c", script, COMMAND], capture_output=True, text=True, preexec_fn=limited(resource.RLIMIT_AS, 200 << 20))
        self.assertRegex(result.stdout, r"^\? a line of 600000000 bytes is past the fixed limit.*\n0\n$")


unittest.main()
