"""What a check leaves for CI: JSON, JUnit and regression files; and what it shows a terminal."""

import contextlib
import json
import os
import pty
import subprocess
import unittest
from xml.etree import ElementTree

from support import COMMAND, ROOT, Test, machine, run

FAILING = ["--machine", "krivine", "--strategy", "nf"]
DATA = ROOT / "tests" / "data"


def on_terminal(words, **environment):
    ours, theirs = pty.openpty()
    inherited = {name: value for name, value in os.environ.items() if name != "NO_COLOR"}
    subprocess.run([COMMAND, *words], stdout=theirs, stderr=theirs, env={**inherited, "TERM": "xterm", **environment})
    os.close(theirs)
    shown = b""
    # A terminal hands its text over in pieces, and then fails where a file would end.
    with open(ours, "rb", buffering=0) as terminal, contextlib.suppress(OSError):
        while piece := terminal.read(65536):
            shown += piece
    return shown.decode()


class Reports(Test):
    def assert_has_shape(self, found, stored):
        """Later releases may add keys, but keep those of a stored report."""
        if isinstance(stored, dict):
            for key in stored:
                self.assert_has_shape(found[key], stored[key])
        elif isinstance(stored, list) and stored:
            self.assert_has_shape(found[0], stored[0])
        else:
            self.assertIs(type(found), type(stored))

    def test_json_keeps_format_1(self):
        report = self.report(1, *FAILING)
        self.assert_has_shape(report, json.loads((DATA / "check-format-1.json").read_text()))
        self.assertEqual((report["format"], report["verdict"], report["seed"]), (1, "failed", 1))
        self.assertEqual({key: report["counterexample"][key] for key in ["kind", "closure", "size", "expected", "actual"]},
                         {"kind": "wrong", "closure": r"<\(\0) 0, []>", "size": 5, "expected": r"\0", "actual": r"\(\0) 0"})
        stats = json.loads(self.output("stats", "--machine", "krivine", "--size", 4, "--exhaustive", "--json", "-"))
        self.assert_has_shape(stats, json.loads((DATA / "stats-format-1.json").read_text()))

    def test_a_machines_words_stay_text_in_junit_json_and_the_replay_command(self):
        junit, marker = self.folder / "report.xml", self.folder / "ran"
        awkward = f"it's <&> $(touch {marker})"
        report = self.report(1, "--junit", junit, "--max-depth", 64, *machine("crashes", awkward))
        case = ElementTree.parse(junit).find("testsuite/testcase")
        self.assertIn("<&> $(touch", case.get("name"))
        self.assertEqual(case.find("failure").get("type"), "crash")
        self.assertIn('last words ]]> <&"', case.find("failure").text)
        self.assertNotIn("\x1b", report["text"])
        replayed = subprocess.run(report["counterexample"]["replay_command"], shell=True, capture_output=True)
        self.assertEqual((replayed.returncode, marker.exists()), (1, False))

    def test_junit_shows_no_verdict_as_an_error(self):
        suites = ElementTree.fromstring(run("check", "--junit", "-", "--replay", "0", *machine("declines")).stdout)
        self.assertEqual((suites.get("errors"), suites.get("failures")), ("1", "0"))

    def test_regressions_gain_each_failure_once_and_keep_comments(self):
        file, link = self.folder / "cases.txt", self.folder / "link"
        file.write_bytes("# mine, café\r\n\\0 -- fine".encode())
        file.chmod(0o640)
        link.symlink_to(file)
        self.report(1, "--regressions", link, *FAILING)
        kept = file.read_bytes().decode()
        self.assertTrue(kept.startswith("-- closurecheck regressions, format 2\r\n# mine, café\r\n\\0 -- fine\r\n"))
        self.assertTrue(kept.endswith("\r\n<\\(\\0) 0, []>\r\n"))
        self.assertEqual(self.report(1, "--regressions", link, *FAILING)["tests"], 2)
        self.assertEqual(file.read_bytes().decode(), kept)
        self.assertEqual((file.stat().st_mode & 0o777, sorted(os.listdir(self.folder))), (0o640, ["cases.txt", "link"]))

    def test_regressions_of_format_1_open_whole(self):
        report = self.report(0, "--regressions", DATA / "regressions-format-1.txt", "--tests", 0, "--machine", "u")
        self.assertEqual(report["coverage"]["generators"], {"stored": 3})

    def test_bad_regressions_are_left_as_they_are(self):
        file = self.folder / "cases.txt"
        for text, words in [("0\n(0\n", "cases.txt:2:1"), ("-- closurecheck regressions, format 3\n", "up to format 2 only")]:
            file.write_text(text)
            self.refusal(2, words, "check", "--regressions", file, *FAILING)
            self.assertEqual(file.read_text(), text)

    def test_a_counterexample_is_shown_even_if_it_cannot_be_stored(self):
        nowhere = self.folder / "no" / "file"
        self.assertIn("not stored", self.report(1, "--regressions", nowhere, *FAILING)["warnings"][0])
        self.assertIn("minimal", self.refusal(2, "cannot write", "check", "--json", "/dev/full", *FAILING).stdout)

    def test_budgets(self):
        self.assertGreater(self.report(0, "--time", 1, "--machine", "krivine")["tests"], 0)
        parts = [self.report(0, "--tests", 101, "--shard", f"{part}/2", "--machine", "u")["tests"] for part in (1, 2)]
        self.assertEqual(parts, [51, 50])
        self.assertEqual(self.report(0, "--tests", 50), self.report(0, "--tests", 50, "--jobs", 2))

    def test_progress_and_colour_are_for_terminals(self):
        words = ["check", "--machine", "krivine", "--time", "1"]
        shown = on_terminal(words)
        self.assertIn("\rtesting: ", shown)
        self.assertIn("\x1b[1;32mpassed", shown)
        self.assertNotIn("\x1b", on_terminal(words, NO_COLOR="1"))
        self.assertNotIn("\x1b", self.output(*words))


class RegressionFiles(Test):
    def check(self, code, text):
        self.file = self.folder / "cases.txt"
        self.file.write_text(text)
        return run("check", "--machine", "u", "--regressions", self.file, "--tests", 0, "--json", "-") if code == 2 else self.report(
            code, "--machine", "u", "--regressions", self.file, "--tests", 0)

    def test_they_are_read_as_eval_reads_them(self):
        text = "{- two\nlines -}\n(\\0)\n  (\\0) # one case\nlet i = \\x.x\nin i i\n; Scheme\n(let ((a b)) a)\n"
        self.assertEqual(len(self.output("eval", text=text).splitlines()), 3)
        self.assertEqual(self.check(3, text + "(program\n  (emit 1))\n\\0 -- after a program\n")["tests"], 4)
        self.assertIn("cases.txt:2:6: expected the end of the value, found '#'", self.check(2, "0\n(\\0) #1\n").stderr)

    def test_a_case_is_kept_once(self):
        file = self.folder / "cases.txt"
        for _ in range(2):
            self.report(1, "--machine", "krivine", "--strategy", "nf", "--regressions", file)
        self.assertEqual(file.read_text().count("\n-- wrong"), 1)


unittest.main()
