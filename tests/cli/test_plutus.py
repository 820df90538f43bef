"""A machine that we did not write."""

import os
import shutil
import unittest

from support import ROOT, Test, skip_all

EXAMPLE = ROOT / "examples" / "plutus"
if not shutil.which("node") or not (EXAMPLE / "node_modules").is_dir():
    skip_all("it needs Node, and `npm ci` in examples/plutus")
ADAPTER = ["--strategy", "cbv", "--syntax", "json", "--", "node", EXAMPLE / "adapter.js"]


class Plutus(Test):
    def test_the_cek_machine_passes(self):
        self.assertEqual(self.report(0, "--tests", 2000, "--max-depth", 300, *ADAPTER)["tests"], 2000)

    @unittest.skipUnless("CLOSURECHECK_HEAVY" in os.environ, "its cases have millions of nodes; ./dev runtimes runs it")
    def test_the_stack_of_the_adapter_is_a_limit(self):
        self.assertIn("Maximum call stack size exceeded", self.report(0, "--tests", 150, *ADAPTER)["text"])

    def test_a_broken_read_back_fails_with_a_minimal_closure(self):
        found = self.report(1, "--generator", "exhaustive", "--shrink-time", 3, *ADAPTER, "--forget-entries")["counterexample"]
        self.assertEqual((found["closure"], found["minimal"]), (r"<\1, [<\0, []>]>", True))


unittest.main()
