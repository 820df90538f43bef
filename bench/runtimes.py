"""Checks every built-in dialect whose runtime is installed: runtimes.py CLOSURECHECK [DIALECT...]"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from typing import Any, Callable, NamedTuple

RUNTIMES = [("lua", "lua5.4"), ("lua", "lua5.1"), ("lua", "luajit"), ("javascript", "node"), ("javascript", "duk"),
            ("javascript", "mujs"), ("python", "python3"), ("perl", "perl"), ("scheme", "guile -s"),
            ("scheme", "chezscheme --script"), ("guile", "guile -s"), ("elisp", "emacs -Q --batch -l"),
            ("nix", "nix-instantiate --eval"), ("jsonnet", "jsonnet"), ("coq", "coqc")]
OF_PROGRAMS = [("lua52", "lua5.4"), ("lua", "lua5.1"), ("lua52", "luajit"), ("javascript", "node"), ("python", "python3"),
               ("perl", "perl"), ("scheme", "guile -s"), ("scheme", "csi -s"), ("lox", "clox")]
PROGRAMS = ["--cases", "programs", "--tests", "20000"]
VERDICT = ["--tests", "500"]
RATES = [["--time", "3", "--max-depth", "24"], ["--time", "3", "--max-depth", "24", "--generator", "exhaustive"]]
# Where /proc/PID/stat gives user and system time, counted from after its name: a process's own, and its children's.
OWN_TIMES = slice(11, 13)
ALL_TIMES = slice(11, 15)


class Run(NamedTuple):
    report: Any
    seconds: float
    own_share: float

    def rate(self) -> str:
        return f"{self.report['tests'] / self.seconds:.0f} cases/s ({self.own_share:.0%} ours)"


def check(words: list[str]) -> Run:
    with tempfile.NamedTemporaryFile("r") as report:
        start = time.monotonic()
        with subprocess.Popen([sys.argv[1], "check", "--seed", "1", "--json", report.name, *words],
                              stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
            os.waitid(os.P_PID, process.pid, os.WEXITED | os.WNOWAIT)
            with open(f"/proc/{process.pid}/stat") as stat:
                fields = stat.read().rpartition(")")[2].split()
        with open(report.name) as written:
            return Run(json.load(written), time.monotonic() - start,
                       sum(map(int, fields[OWN_TIMES])) / sum(map(int, fields[ALL_TIMES])))


def describe(dialect: str, command: str) -> str:
    runtime = ["--cases", "closures", "--dialect", dialect, "--", *command.split()]
    verdict = check([*VERDICT, *runtime])
    limits = ", ".join(f"{limit['dimension']} {limit['largest']}" for limit in verdict.report["limits"])
    line = f"{verdict.report['verdict']} in {verdict.seconds:.1f} s; limits: {limits or 'none'}"
    if found := verdict.report.get("counterexample"):
        return f"{line}; case {verdict.report['tests']}, size {found['size']}: {found['closure']}"
    for options in RATES:
        line += f"; {check([*options, *runtime]).rate()}"
    return line


def describe_programs(dialect: str, command: str) -> str:
    run = check([*PROGRAMS, "--dialect", dialect, "--", *command.split()])
    return f"{run.report['verdict']}; {run.rate()}"


def table(title: str, runtimes: list[tuple[str, str]], row: Callable[[str, str], str]) -> None:
    print(title)
    for dialect, command in runtimes:
        if dialect in (sys.argv[2:] or [dialect]):
            outcome = row(dialect, command) if shutil.which(command.split()[0]) else "skipped: not installed"
            print(f"{dialect:<11}{command.split()[0]:<16}{outcome}", flush=True)


def main() -> None:
    table("500 closures; then the rates for the default mix to depth 24, and for the smallest", RUNTIMES, describe)
    table("20,000 programs", OF_PROGRAMS, describe_programs)


if __name__ == "__main__":
    main()
