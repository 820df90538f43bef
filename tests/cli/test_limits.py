"""Right machines that can take only so much, and faults that look like such limits."""

import unittest
from xml.etree import ElementTree

from support import Test, stranger

BRIEF = ["--tests", 100, "--certify", 0]


class Limits(Test):
    def limits(self, code, *words):
        return {limit["dimension"]: limit for limit in self.report(code, *BRIEF, *words)["limits"]}

    def test_a_limit_is_learned_and_named(self):
        for trait, dimension, sizes, problem in [
            ("depth=64", "depth", [63], "nested too deeply"),
            ("bytes=1000", "text", range(980, 1001), "line too long"),
            ("buffer=1023", "text", range(1000, 1023), "more than one line"),
            ("index=256", "index", [255], "at most one byte"),
            ("steps=100", "steps", range(90, 100), "out of steps"),
            ("mute-from-depth=100", "depth", range(50, 100), "error: too deep"),
        ]:
            with self.subTest(trait):
                limits = self.limits(0, "--timeout", 2 if "-from-" in trait else 20, *stranger(trait))
                self.assertEqual(list(limits), [dimension])
                self.assertIn(limits[dimension]["largest"], sizes)
                self.assertIn(problem, limits[dimension]["problem"])

    def test_the_named_options_hold_a_machine_that_recurses(self):
        limits = self.limits(0, *stranger("frames=300"))
        self.assertIn("RecursionError", limits["depth"]["problem"])
        options = [word for limit in limits.values() for word in limit["option"].split()]
        self.assertEqual(self.limits(0, *options, "--limits", "fail", *stranger("frames=300")), {})

    def test_a_json_library_that_stops_at_some_nesting_is_a_limit(self):
        [limit] = self.report(0, "--tests", 500, *stranger("nesting=128"))["limits"]
        self.assertEqual(limit["dimension"], "depth")
        self.assertIn(limit["largest"], range(32, 65))
        self.assertIn("maximum nesting", limit["problem"])

    def test_a_limit_is_a_skipped_test_and_a_line_for_people(self):
        junit = self.folder / "report.xml"
        text = self.report(0, *BRIEF, "--jobs", 2, "--junit", junit, *stranger("depth=64"))["text"]
        self.assertIn("depth up to 63", text)
        self.assertIn("--max-depth 63", text)
        suite = ElementTree.parse(junit).find("testsuite")
        self.assertEqual((suite.get("tests"), suite.get("skipped")), ("2", "1"))
        self.assertIn("nested too deeply", suite.find("testcase/skipped").get("message"))

    def test_a_stated_bound_is_a_demand(self):
        for code, trait, *options in [
            (0, "depth=64", "--max-depth", 63),
            (1, "depth=64", "--max-depth", 64),
            (0, "depth=9", "--max-depth", 8),
            (1, "bytes=1000", "--max-text", 5000),
            (1, "index=256", "--max-index", 256),
            (1, "depth=64", "--limits", "fail"),
        ]:
            with self.subTest(trait=trait, options=options):
                self.assertEqual(self.limits(code, "--shrink-time", 0.3, *options, *stranger(trait)), {})
        self.refusal(2, "from 8", "check", "--max-depth", 7, *stranger())


unittest.main()
