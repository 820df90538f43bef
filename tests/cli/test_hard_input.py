"""Input that is deep, endless or absurd, and output that cannot be written."""

import resource
import subprocess
import unittest

from support import COMMAND, SANITIZED, Test, run

MACHINES = ["beta", "krivine", "krivine-fetch", "u", "upsilon", "cek"]


def capped():
    resource.setrlimit(resource.RLIMIT_STACK, (1 << 20, 1 << 20))
    if not SANITIZED:  # They need terabytes of address space.
        resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30))


class HardInput(Test):
    def test_endless_evaluations_stop_at_a_named_limit(self):
        doubling = "<0 0, [" * 70 + "<0, []>" + "]>" * 70
        growing = r"(\0 0 0) (\0 0 0)"
        for term in [r"(\0 0) (\0 0)", growing, doubling]:
            for machine in MACHINES[: 5 if term == doubling else 6]:
                # Only a term that grows can show that the default limits keep memory within the cap, and that takes seconds.
                limits = [] if (term, machine) == (growing, "upsilon") and not SANITIZED else ["--max-work", 300000]
                with self.subTest(term=term[:20], machine=machine):
                    self.refusal(3, "raise it with --", "eval", "--machine", machine, *limits, text=term, preexec_fn=capped)

    def test_a_replayed_case_that_does_not_end_names_the_limit(self):
        report = self.report(3, "--machine", "u", "--fuel", 100, "--replay", r"(\0 0) (\0 0)")
        self.assertIn("was not tested: out of fuel", report["warnings"][0])

    def test_one_bad_case_does_not_hide_the_others(self):
        result = self.refusal(3, "<stdin>:2:1: out of fuel", "eval", "--fuel", 9, text="(\\0) 1\n(\\0 0) (\\0 0)\n(\\0) 2\n")
        self.assertEqual(result.stdout, "1\n2\n")
        self.assertEqual(self.refusal(2, "<stdin>:1:1", "eval", text="[]\n0\n").stdout, "0\n")

    def test_absurd_numbers_are_refused(self):
        self.refusal(2, "limit of 18 digits", "eval", text="9" * 30)
        self.refusal(3, "size limit", "eval", text="9" * 18)
        for command in ["count", "enumerate", "sample"]:
            for size in [-1, 10**12, 2**64 - 1, 10**30]:
                self.refusal(2, "limit", command, "closure", "--closed", "--size", size, preexec_fn=capped)
        for size in [10**12, f"1..{10**12}"]:
            self.refusal(2, "limit", "stats", "--machine", "u", "--size", size, preexec_fn=capped)

    def test_deep_input_needs_no_stack(self):
        depth = 50_000 if SANITIZED else 1_000_000
        binders = "\\" * depth + "0\n"
        nested = "<0, [" * depth + "<0, []>" + "]>" * depth + "\n"
        for words, text, expected in [(["eval"], binders + nested, binders + "0\n"),
                                      (["convert"], nested + "(" * depth + "0" + ")" * depth, nested + "0\n")]:
            self.assertTrue(run(*words, text=text, preexec_fn=capped).stdout == expected)
        (self.folder / "deep").write_text(binders + nested)
        result = run("check", "--regressions", self.folder / "deep", "--tests", 0, "--", COMMAND, "eval", "--protocol", preexec_fn=capped)
        self.assertIn("passed 2 ", result.stdout)

    def test_a_failed_write_is_never_exit_0(self):
        for words in [["count", "term", "--size", "5"], ["--help"], ["check", "--machine", "u", "--tests", "5"]]:
            with open("/dev/full", "w") as full:
                result = subprocess.run([COMMAND, *words], stdout=full, stderr=subprocess.PIPE, text=True)
            self.assertEqual(result.returncode, 2)
            self.assertIn("No space left", result.stderr)
        self.refusal(2, "No space left", "stats", "--machine", "u", "--size", 3, "--csv", "/dev/full")

    def test_a_file_that_cannot_be_finished_is_left_as_it_was(self):
        file = self.folder / "report.json"
        file.write_text("old")
        self.refusal(2, "cannot write", "check", "--machine", "u", "--tests", 5, "--json", file,
                     preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20, 20)))
        self.assertEqual([path.read_text() for path in self.folder.iterdir()], ["old"])

    def test_a_closed_pipe_ends_the_command_quietly(self):
        with subprocess.Popen([COMMAND, "enumerate", "term", "--size", "60"], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as listing:
            listing.stdout.readline()
            listing.stdout.close()
            self.assertEqual((listing.wait(), listing.stderr.read()), (2, b""))


unittest.main()
