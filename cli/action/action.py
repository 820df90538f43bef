"""The steps of action.yml: action.py locate|build|check. Inputs come in the environment."""

import hashlib
import html
import json
import os
import platform
import re
import secrets
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
SOURCES = ["CMakeLists.txt", "CMakePresets.json", "dev", "lib", "machines", "generators", "runners", "engine",
           "dialects", "check", "properties", "cli"]
BAD_USAGE = 2
STATUS_OF = {"passed": 0, "failed": 1, "inconclusive": 3}
# GitHub drops a summary of over 1 MiB, and escaping can make a text six times as long.
LONGEST_SUMMARY = 100_000


class Refusal(Exception):
    """An input or a system that the action cannot work with."""


def prefix() -> Path:
    return Path(os.environ["RUNNER_TEMP"], "closurecheck")


def append(variable: str, text: str) -> None:
    with open(os.environ[variable], "a", encoding="utf-8") as file:
        file.write(text)


def set_output(name: str, value: object) -> None:
    append("GITHUB_OUTPUT", f"{name}={value}\n")


def annotate(level: str, title: str, text: str) -> None:
    escaped = text.strip().replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A")
    print(f"::{level} title=closurecheck%3A {title}::{escaped}", flush=True)


def summarise(title: str, text: str) -> None:
    append("GITHUB_STEP_SUMMARY", f"### closurecheck: {title}\n\n<pre>{html.escape(text[:LONGEST_SUMMARY])}</pre>\n\n")


def locate() -> int:
    """The key is a hash of the source, since the action's own ref may be a branch that moves."""
    if platform.system() != "Linux":
        raise Refusal("the action needs a Linux runner")
    digest = hashlib.sha256()
    for source in SOURCES:
        for file in [ROOT / source, *sorted((ROOT / source).rglob("*"))]:
            if file.is_file() and "__pycache__" not in file.parts:
                digest.update(f"{file.relative_to(ROOT)}\0".encode() + file.read_bytes())
    set_output("key", f"closurecheck-{platform.machine()}-{digest.hexdigest()}")
    set_output("prefix", prefix())
    return 0


def build() -> int:
    """The command is static, so a copy from the cache needs no packages."""
    if not (prefix() / "bin" / "closurecheck").exists():
        if subprocess.run(["bash", ROOT / "dev", "install", "--static", prefix()]).returncode != 0:
            raise Refusal("the build failed; its log is above")
        set_output("built", "true")
    append("GITHUB_PATH", f"{prefix() / 'bin'}\n")
    return 0


def without_continuations(line: str) -> str:
    """A shell drops a backslash and the line break after it, except between single quotes. shlex does not."""
    def joined(text: str) -> str:
        return re.sub(r"\\\r?\n|(\\.)", lambda escape: escape[1] or "", text)

    parts = r"""('[^']*')|"(?:\\.|[^"\\])*"|\\\r\n|\\."""
    return re.sub(parts, lambda part: part[1] or joined(part[0]), line, flags=re.S)


def words_of(name: str) -> list[str]:
    try:
        return shlex.split(without_continuations(os.environ.get(f"CLOSURECHECK_{name.upper()}", "")))
    except ValueError as error:
        raise Refusal(f"the input '{name}' cannot be split into words: {error}") from error


def check_line(report: Path) -> list[str]:
    options, command = words_of("options"), words_of("command")
    flags = {word.partition("=")[0] for word in options}
    if "--" in options:
        raise Refusal("put the evaluator in the input 'command', and not after -- in 'options'")
    if "--json" in flags:
        raise Refusal("leave out --json; the output 'report' is the path of the JSON report")
    # With none of these, the check would test its own machines and pass.
    if not command and not flags & {"--dialect", "--machine"}:
        raise Refusal("the input 'command' is empty, and 'options' names no --dialect")
    if known := os.environ.get("CLOSURECHECK_KNOWN", "").strip():
        options.append(f"--known={known}")
    return ["closurecheck", "check", *options, "--json", str(report), *(["--", *command] if command else [])]


def run_quoted(line: list[str]) -> "subprocess.CompletedProcess[str]":
    """A report quotes the evaluator, whose words the runner must not take for commands."""
    token = secrets.token_hex()
    print(f"::stop-commands::{token}", flush=True)
    result = subprocess.run(line, executable=prefix() / "bin" / "closurecheck", capture_output=True,
                            encoding="utf-8", errors="replace")
    print(f"{result.stderr}{result.stdout}\n::{token}::", flush=True)
    return result


def annotate_report(report: dict[str, Any], text: str) -> None:
    if report["verdict"] != "passed":
        annotate("error", "counterexample" if "counterexample" in report else "no verdict", text)
    for limit in report["limits"]:
        how = f"check {limit['cases']} alone with" if "cases" in limit else "use"
        advice = f"\nTo hold the machine to this bound, {how} {limit['option']}" if limit["option"] else ""
        lead = "Answers were seen within" if limit["declined"] else "Cases stayed within"
        annotate("warning", "limit", f"{lead} {limit['dimension']} {limit['largest']}. "
                 f"Past that: {limit['problem']}{advice}")
    for known in report.get("known", []):
        if not known["still_fails"]:
            annotate("warning", "mended", f"The known fault on line {known['line']} no longer fails.")
    for warning in report.get("warnings", []):
        annotate("warning", "warning", warning)


def check() -> int:
    file = Path(tempfile.mkdtemp(dir=os.environ["RUNNER_TEMP"]), "report.json")
    result = run_quoted(check_line(file))
    if not file.exists():
        raise Refusal(result.stderr or f"closurecheck ended with status {result.returncode} and no report")
    report = json.loads(file.read_text(encoding="utf-8"))
    # A report file that could not be written spoils a pass, but does not undo a counterexample.
    had_trouble = result.returncode != STATUS_OF[report["verdict"]]
    verdict = "error" if had_trouble and report["verdict"] != "failed" else report["verdict"]
    set_output("verdict", verdict)
    set_output("report", file)
    annotate_report(report, result.stdout)
    if had_trouble:
        annotate("error", "error", result.stderr or f"closurecheck ended with status {result.returncode}")
    summarise(verdict, result.stdout + (result.stderr if had_trouble else ""))
    return result.returncode


def main(step: str) -> int:
    try:
        return {"locate": locate, "build": build, "check": check}[step]()
    except Refusal as refusal:
        set_output("verdict", "error")
        annotate("error", "error", str(refusal))
        summarise("error", str(refusal))
        return BAD_USAGE


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
