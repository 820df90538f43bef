"""Checks every built-in dialect whose runtime is installed: runtimes.py CLOSURECHECK [DIALECT...]"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from typing import Any, NamedTuple

RUNTIMES = [("lua", "lua5.4"), ("lua", "lua5.1"), ("lua", "luajit"), ("javascript", "node"), ("javascript", "duk"),
            ("javascript", "mujs"), ("python", "python3"), ("perl", "perl"), ("scheme", "guile -s"),
            ("scheme", "chezscheme --script"), ("guile", "guile -s"), ("elisp", "emacs -Q --batch -l"),
            ("nix", "nix-instantiate --eval"), ("jsonnet", "jsonnet"), ("coq", "coqc")]
VERDICT = ["--tests", "500"]
RATES = [["--time", "3", "--max-depth", "24"], ["--time", "3", "--max-depth", "24", "--generator", "exhaustive"]]
# Where /proc/PID/stat gives a process's own user and system time, counted from after its name.
OWN_TIMES = slice(11, 13)


class Run(NamedTuple):
    report: Any
    seconds: float
    own_seconds: float


def check(words: list[str]) -> Run:
    with tempfile.NamedTemporaryFile("r") as report:
        start = time.monotonic()
        with subprocess.Popen([sys.argv[1], "check", "--seed", "1", "--json", report.name, *words],
                              stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
            os.waitid(os.P_PID, process.pid, os.WEXITED | os.WNOWAIT)
            with open(f"/proc/{process.pid}/stat") as stat:
                ticks = sum(map(int, stat.read().rpartition(")")[2].split()[OWN_TIMES]))
        with open(report.name) as written:
            return Run(json.load(written), time.monotonic() - start, ticks / os.sysconf("SC_CLK_TCK"))


def describe(dialect: str, command: str) -> str:
    runtime = ["--dialect", dialect, "--", *command.split()]
    verdict = check([*VERDICT, *runtime])
    limits = ", ".join(f"{limit['dimension']} {limit['largest']}" for limit in verdict.report["limits"])
    line = f"{verdict.report['verdict']} in {verdict.seconds:.1f} s; limits: {limits or 'none'}"
    if found := verdict.report.get("counterexample"):
        return f"{line}; case {verdict.report['tests']}, size {found['size']}: {found['closure']}"
    for options in RATES:
        run = check([*options, *runtime])
        line += f"; {run.report['tests'] / run.seconds:.0f} cases/s ({run.own_seconds / run.seconds:.0%} ours)"
    return line


def main() -> None:
    print("500 cases; then the rates for the default mix to depth 24, and for the smallest closures")
    for dialect, command in RUNTIMES:
        if dialect in (sys.argv[2:] or [dialect]):
            outcome = describe(dialect, command) if shutil.which(command.split()[0]) else "skipped: not installed"
            print(f"{dialect:<11}{command.split()[0]:<16}{outcome}", flush=True)


if __name__ == "__main__":
    main()
