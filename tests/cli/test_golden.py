"""Whole reports, word for word. After a deliberate change, run with CLOSURECHECK_UPDATE_GOLDEN=1."""

import os
import re
import subprocess
import unittest
from pathlib import Path

from support import COMMAND, HERE, ROOT, without_progress

GOLDEN = ROOT / "tests" / "golden" / "command.txt"
KRIVINE = "--tests 60 --max-depth 64 --strategy whnf --syntax json"
NAMED = "--syntax named --input term --closed --max-depth 64 --certify 100"
CHECKS = [
    "--tests 100",
    "--machine u --tests 200 --jobs 2 --shard 2/3 --json -",
    "--machine cek --generator uniform --tests 300",
    "--machine krivine --strategy nf --json -",
    "--machine krivine --strategy hnf --compare beta-eta --junit -",
    r"--machine u --fuel 100 --replay '(\0 0) (\0 0)'",
    "--machine u --tests 0 --regressions ../data/regressions-format-1.txt",
    *(f"{KRIVINE} -- python3 -SE machine.py {habit}"
      for habit in ["right", "wrong", "errs", "babbles", "twice", "declines", "from-one"]),
    f"{KRIVINE} --one-shot --json - -- python3 -SE machine.py crashes",
    "--max-depth 64 --strategy whnf --syntax json -- python3 -SE machine.py remembers",
    f"{NAMED} -- python3 -S named_machine.py collides digits",
]


def transcript(words):
    path = f"{Path(COMMAND).parent}:{os.environ['PATH']}"
    result = subprocess.run(f"closurecheck check --seed 1 {words}", shell=True, cwd=HERE, capture_output=True,
                            env={**os.environ, "PATH": path}, encoding="ascii", errors="backslashreplace")
    text = f"$ {words}\n{result.stdout}-- standard error\n{without_progress(result.stderr)}-- exit {result.returncode}\n\n"
    # A traceback names this checkout, and differs between versions of Python.
    text = re.sub(r"(Traceback).*?(IndexError)", r"\1 ... \2", text, flags=re.S)
    return re.sub(r'time="[\d.]+"', 'time="..."', text)


class Golden(unittest.TestCase):
    maxDiff = None

    def test_reports_are_as_pinned(self):
        found = "".join(map(transcript, CHECKS))
        if "CLOSURECHECK_UPDATE_GOLDEN" in os.environ:
            GOLDEN.write_text(found)
        self.assertEqual(found, GOLDEN.read_text())


unittest.main()
