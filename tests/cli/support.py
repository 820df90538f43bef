"""What the tests of the command share."""

import json
import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

COMMAND = os.environ["CLOSURECHECK"]
HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
# A `python3` that a version manager wraps takes several times as long to start.
os.environ["PATH"] = f"{Path(sys.executable).parent}:{os.environ['PATH']}"
SANITIZED = "CLOSURECHECK_SANITIZED" in os.environ


def run(*words, text="", **options):
    return subprocess.run([COMMAND, *map(str, words)], input=text, capture_output=True,
                          encoding="utf-8", errors="replace", timeout=300, **options)


def without_progress(text):
    """A slow computer adds such lines to any check."""
    return re.sub(r"(?m)^closurecheck: .*: \d+ after \d+ s\n", "", text)


def machine(habit, *arguments):
    """The end of a command line that checks machine.py with one habit."""
    return ["--strategy", "whnf", "--syntax", "json", "--", sys.executable, "-SE", HERE / "machine.py", habit, *arguments]


def stranger(*traits):
    """The end of a command line that checks stranger.py with some traits."""
    return ["--strategy", "whnf", "--syntax", "json", "--", sys.executable, "-SE", HERE / "stranger.py", *traits]


def repl(*traits):
    """The end of a command line that runs repl.py with some traits."""
    return ["--", sys.executable, "-BSE", HERE / "repl.py", *traits]


def skip_all(reason):
    print("skipped:", reason)
    sys.exit(77)


class Test(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def output(self, *words, text=""):
        result = run(*words, text=text)
        self.assertEqual((result.returncode, without_progress(result.stderr)), (0, ""))
        return result.stdout

    def refusal(self, code, part, *words, text="", **options):
        result = run(*words, text=text, **options)
        self.assertEqual(result.returncode, code, result.stderr)
        self.assertIn(part, result.stderr)
        return result

    def report(self, code, *words, seed=1):
        """The JSON report of a check, with the report for people under "text"."""
        result = run("check", "--seed", seed, "--json", "-", *words)
        self.assertEqual(result.returncode, code, result.stderr)
        return {**json.loads(result.stdout), "text": without_progress(result.stderr)}
