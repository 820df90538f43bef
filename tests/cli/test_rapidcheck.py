"""RC_PARAMS steers our generators as it does RapidCheck's own."""

import os
import re
import subprocess
import unittest
from pathlib import Path

from support import COMMAND, run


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

    def test_a_check_takes_its_seed_and_its_count(self):
        def check(parameters):
            return run("check", "--machine", "u", env={**os.environ, "RC_PARAMS": parameters})

        for parameters in ["seed=7 max_success=40", " noshrink seed = '7'\t\"max_success\"=40 reproduce='x seed=8'",
                           "seed=1 max_success=40 seed=7 max_size=5"]:
            self.assertIn("passed 40 conclusive cases (seed 7)", check(parameters).stdout)
        for parameters in ["seed=x", "seed", "max_success=-1"]:
            result = check(parameters)
            self.assertEqual((result.returncode, "RC_PARAMS" in result.stderr), (2, True))


unittest.main()
