"""--sharing on a machine in another process, with counts and without."""

import os
import shutil
import subprocess
import sys
import unittest

from support import COMMAND, HERE, Test

COUNTS = "ends= -- beta {}"
BY_NAME_JSONNET = """
extends = "jsonnet"
variable = "{name}()"
apply = "Call({function}, function() {argument})"
let = "local {name}() = {value}; {body}"
prelude = '''
local Call(f, a) = if std.type(f) == "function" then f(a) else [f, a];
local text(v, n) =
  if std.type(v) == "function" then "(fun x" + n + " -> " + text(v(function() "x" + n), n + 1) + ")"
  else if std.type(v) == "array" then "(" + text(v[0], n) + " " + text(v[1](), n) + ")"
  else v;
std.join("", ["\\nresult: " + text(v, 0) + "\\n" for v in [
'''
"""


def lazy(*traits):
    return ["--tests", 60, "--max-depth", 150, "--closed", "--strategy", "whnf", "--syntax", "json",
            "--", sys.executable, "-SE", HERE / "lazy_machine.py", *traits]


class Counts(Test):
    def test_a_right_machine_passes_on_cases_that_need_sharing(self):
        for words in [lazy(COUNTS), ["--tests", 100, "--", COMMAND, "eval", "--protocol", "--machine", "lazy", "--steps"]]:
            self.assertGreaterEqual(self.report(0, "--sharing", *words)["coverage"]["sharing"]["counted_cases"], 8)

    def test_call_by_name_fails_on_a_minimal_case(self):
        found = self.report(1, "--sharing", *lazy(COUNTS, "by-name"))["counterexample"]
        self.assertEqual((found["kind"], found["size"], found["minimal"]), ("cost", 8, True))
        self.assertEqual(found["sharing"], {"by_need": 2, "by_name": 3, "by_machine": 3, "repeated": r"(\0) (\0)"})
        self.assertEqual(subprocess.run(found["replay_command"], shell=True, capture_output=True).returncode, 1)

    def test_a_count_matters_only_under_sharing(self):
        for count in ["x", "-1", "1.5", ""]:
            words = ["--replay", r"\0", *lazy(f"ends= -- beta {count}")]
            self.assertEqual(self.report(1, "--sharing", *words)["counterexample"]["kind"], "unreadable")
            self.report(0, *words)
        self.report(0, "--sharing", "--replay", r"\0", *lazy("ends= -- a comment"))
        self.report(0, *lazy(COUNTS, "by-name"))
        self.refusal(2, "nf and whnf", "check", "--sharing", "--strategy", "cbv", "--", "cat")


class Towers(Test):
    def test_a_right_machine_passes(self):
        self.assertGreaterEqual(self.report(0, "--sharing", *lazy())["coverage"]["sharing"]["towers"], 20)

    def test_call_by_name_fails_though_its_counter_says_nothing_and_the_tower_is_kept(self):
        stored = ["--sharing", "--timeout", 0.4, "--regressions", self.folder / "cases.txt"]
        report = self.report(1, *stored, *lazy("by-name", "ends= -- beta 0"))
        loss = report["counterexample"]["sharing"]
        self.assertEqual((report["counterexample"]["kind"], loss["context"], report["limits"]), ("cost", "0 0", []))
        self.assertGreater(loss["by_name"], 10**6 * loss["by_need"])
        self.assertGreater(len(loss["times"]), 2)
        for code, traits in [(1, ["by-name"]), (0, [])]:
            self.assertEqual(self.report(code, *stored, "--tests", 0, *lazy(*traits)[2:])["tests"], 1)

    def test_fuel_does_not_hide_lost_sharing(self):
        words = ["--sharing", "--shrink-time", 0.001]
        self.assertEqual(self.report(0, *words, *lazy("fuel=30000"))["trouble"], [])
        for traits in [["by-name"], ["forgets-redexes"], ["forgets-redexes", "declines"]]:
            with self.subTest(traits):
                found = self.report(1, *words, *lazy("fuel=30000", *traits))["counterexample"]
                self.assertEqual(found["kind"], "cost")
                self.assertIn("it gave up", found["problem"])
                self.assertEqual(subprocess.run(found["replay_command"], shell=True, capture_output=True).returncode, 1)

    def test_a_stack_that_towers_fill_is_a_limit(self):
        report = self.report(0, "--sharing", "--generator", "exhaustive", "--tests", 20, *lazy("forces=50")[4:])
        self.assertEqual([limit["dimension"] for limit in report["limits"]], ["height"])
        self.assertEqual({trouble["fate"] for trouble in report["trouble"]}, {"limit"})

    def test_a_machine_that_is_slow_or_gives_up_gets_no_verdict(self):
        words = ["--sharing", "--timeout", 0.3, "--generator", "exhaustive"]
        self.assertIn("--timeout", self.report(3, *words, *lazy("slow=1"))["reason"])
        self.assertRegex(self.report(3, *words, *lazy("by-name", "fuel=200"))["reason"], "gave up .* raise its own limits$")
        self.assertIn("--typed", self.report(3, "--sharing", "--typed", *lazy())["reason"])

    @unittest.skipUnless(shutil.which("jsonnet"), "it needs jsonnet")
    @unittest.skipUnless("CLOSURECHECK_HEAVY" in os.environ, "it is slow, and `./dev runtimes` runs it")
    def test_jsonnet_shares_unless_its_prelude_goes_by_name(self):
        words = ["--sharing", "--tests", 20, "--generator", "exhaustive"]
        self.report(0, *words, "--dialect", "jsonnet")
        file = self.folder / "by-name.toml"
        file.write_text(BY_NAME_JSONNET)
        found = self.report(1, *words, "--timeout", 0.5, "--shrink-time", 0.1, "--dialect", file)["counterexample"]
        self.assertEqual(found["kind"], "cost")


unittest.main()
