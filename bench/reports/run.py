"""Measures how many publicly reported faults a check finds, on the releases that had them.

It installs each release from npm or conda-forge, and so needs Node, npm and micromamba.
"""

import argparse
import json
import re
import shlex
import statistics
import subprocess
import tempfile
import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
# The tools that are programs of their own, by their place in an installed release.
COMMANDS = {"esbuild": "node_modules/esbuild-linux-64/bin/esbuild --minify", "micropython": "bin/micropython"}
FROM_CONDA = {"micropython"}
COMPANIONS = {"babel-preset-babili": ["babel-core@6"], "babel-preset-minify": ["babel-core@6"]}
# Any other tool rewrites JavaScript, which Node then runs.
INTERPRETERS = {"biwascheme", "js-interpreter", "micropython", "sval"}
PRINTS_ONE = {"scheme": "(display 1) (newline)", "python": "print(1)"}
SECONDS_FOR_ONE_FILE = 60


@dataclass(frozen=True)
class Report:
    name: str
    url: str
    package: str
    adapter: str
    faulty: str
    fixed: str
    cause: str
    sign: str
    prints: str
    witness: str
    tuned: bool = False
    dialect: str = "javascript"

    @property
    def part(self) -> str:
        return "tuned" if self.tuned else "untuned"


@dataclass(frozen=True)
class Release:
    package: str
    adapter: str
    dialect: str
    version: str
    store: Path

    @property
    def folder(self) -> Path:
        return self.store / f"{self.package.replace('/', '_')}@{self.version}"

    def command(self) -> list[str]:
        """Installs the release if it is missing."""
        if self.package in FROM_CONDA:
            install = ["micromamba", "create", "-y", "-c", "conda-forge", "-p", str(self.folder),
                       f"{self.package}={self.version}"]
        else:
            install = ["npm", "install", "--ignore-scripts", "--legacy-peer-deps", "--prefix", str(self.folder),
                       f"{self.package}@{self.version}", *COMPANIONS.get(self.package, [])]
        if not self.folder.exists():
            subprocess.run(install, check=True, stdout=subprocess.DEVNULL)
        if self.adapter not in COMMANDS:
            return ["node", str(HERE / "adapters.js"), self.adapter, str(self.folder)]
        program, *options = COMMANDS[self.adapter].split()
        return [str(self.folder / program), *options]

    def prints(self, source: str, expected: str) -> bool:
        try:
            output = output_on(source, self.command())
            if self.adapter not in INTERPRETERS:
                output = output_on(output, ["node"])
        except subprocess.SubprocessError:
            return False
        return output.split() == expected.split()

    def runs(self) -> bool:
        """A release that is broken as a whole fails on any witness."""
        return self.prints(PRINTS_ONE.get(self.dialect, "console.log(1);"), "1")


def output_on(source: str, command: list[str]) -> str:
    with tempfile.NamedTemporaryFile("w", suffix=".js") as file:
        print(source, file=file, flush=True)
        return subprocess.run([*command, file.name], check=True, capture_output=True, errors="replace",
                              timeout=SECONDS_FOR_ONE_FILE).stdout


def releases_of(report: Report, store: Path) -> tuple[Release, Release]:
    return (Release(report.package, report.adapter, report.dialect, report.faulty, store),
            Release(report.package, report.adapter, report.dialect, report.fixed, store))


@cache
def check(release: Release, closurecheck: str, seconds: str, seed: str) -> Any:
    command = release.command()
    machine = ["--", *command] if release.adapter in INTERPRETERS else ["--through", shlex.join(command)]
    result = release.store / f"{Path(closurecheck).name}-{release.adapter}@{release.version}.json"
    result.unlink(missing_ok=True)
    subprocess.run([closurecheck, "check", "--keep-going", "--time", seconds, "--seed", seed, "--json", str(result),
                    "--dialect", release.dialect, *machine], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    if not result.exists():
        raise SystemExit(f"{closurecheck} refused to check {release.package} {release.version}")
    return json.loads(result.read_text())


def candidates(report: Report, result: Any, fixed: Release) -> list[str]:
    """The fixed release mends other faults too, so these must still be read for their cause."""
    failures = [found for found in result.get("counterexamples", []) if found["cases"] == "programs"]
    return [found["source"] for found in failures
            if re.search(report.sign, found["source"]) and fixed.prints(found["source"], found["expected"])]


def confirm(reports: list[Report], store: Path) -> None:
    for report in reports:
        faulty, fixed = releases_of(report, store)
        holds = (faulty.runs() and not faulty.prints(report.witness, report.prints)
                 and fixed.prints(report.witness, report.prints))
        print(f"{report.name} ({report.part}): {'confirmed' if holds else 'NOT CONFIRMED'}", flush=True)


def hunt(reports: list[Report], options: argparse.Namespace) -> None:
    programs = []
    finds = 0
    for report in reports:
        faulty, fixed = releases_of(report, options.store)
        result = check(faulty, options.closurecheck, options.time, options.seed)
        sources = candidates(report, result, fixed)
        programs.append(result["coverage"]["programs"]["tests"])
        finds += bool(sources)
        print(f"== {report.name}: {len(sources)} of {len(result.get('counterexamples', []))} faults in "
              f"{programs[-1]} programs may be that {report.cause}", *sorted(sources, key=len), sep="\n", flush=True)
    print(f"At most {finds} of {len(reports)} were found. The median run tested {statistics.median(programs)} programs.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("which", nargs="+", help="tuned, untuned, or the names of reports")
    parser.add_argument("--confirm", action="store_true", help="only run each witness on both releases")
    parser.add_argument("--closurecheck", default="closurecheck", help="the command to measure")
    parser.add_argument("--store", type=Path, default=HERE.parents[1] / "build/reports", help="where releases go")
    parser.add_argument("--time", default="60", help="the seconds for each release")
    parser.add_argument("--seed", default="1")
    options = parser.parse_args()
    options.store = options.store.resolve()
    options.store.mkdir(parents=True, exist_ok=True)
    every = [Report(name, **fields) for name, fields in tomllib.loads((HERE / "reports.toml").read_text()).items()]
    reports = [report for report in every if {report.name, report.part} & set(options.which)]
    if not reports:
        parser.error("no report has such a name or half")
    if options.confirm:
        confirm(reports, options.store)
    else:
        hunt(reports, options)


if __name__ == "__main__":
    main()
