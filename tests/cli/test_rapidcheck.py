"""RC_PARAMS steers our generators as it does RapidCheck's own."""

import os
import re
import subprocess
import unittest
from pathlib import Path

from support import COMMAND


def failure_with(parameters):
    words = [Path(COMMAND).with_name("test_generators"), "--gtest_also_run_disabled_tests", "--gtest_filter=*HasFewEntries"]
    result = subprocess.run(words, env={**os.environ, "RC_PARAMS": parameters}, capture_output=True, text=True)
    return re.search(r"\(<.*>\)", result.stdout)[0], result.stdout + result.stderr


class RapidCheck(unittest.TestCase):
    def test_a_seed_gives_one_case(self):
        self.assertEqual(failure_with("seed=7 noshrink=1")[0], failure_with("seed=7 noshrink=1")[0])
        self.assertNotEqual(failure_with("seed=7 noshrink=1")[0], failure_with("seed=8 noshrink=1")[0])

    def test_reproduce_replays_the_shrunk_case(self):
        smallest, output = failure_with("seed=7")
        self.assertEqual(smallest, "(<0, [<0, []>, <0, []>]>)")
        again, output = failure_with(re.search(r"reproduce=[\w-]+", output)[0])
        self.assertEqual(again, smallest)
        self.assertIn("after 1 tests", output)


unittest.main()
