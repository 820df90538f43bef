"""Rewrites the machines of tests/faults so that small changes can be switched on at run time.

    mutate.py OUTPUT SOURCE...

Each change is a mutant: an operator replaced, a constant changed, two arguments swapped, a condition
negated or a statement dropped. With none switched on, the output behaves as the sources do.
mutation.h holds the switches. The rules rely on the layout that clang-format gives.
"""

import json
import re
import sys
from collections import Counter
from pathlib import Path
from typing import Callable

NAME = r"[a-z_]\w*(?:(?:\.|->)\w+(?:\(\))?)*"
OPERATOR = re.compile(r"(?<=[\w)\]]) (\+|-|<=|>=|<|>|==|!=) (?=[\w(*])")
CONSTANT = re.compile(r"(?<=[ (\[])[01](?=[ ,;)\]])")
ARGUMENTS = re.compile(rf"(?:(?<=\w\()|(?<=, ))({NAME}), ({NAME})(?=[,)])")
CONDITION = re.compile(r"^(\s*if \()([^()]*(?:\((?:[^()]|\([^()]*\))*\)[^()]*)*)(\)(?: .*)?)$")
STATEMENT = re.compile(r"^(\s+)((?:\+\+|--|\*)?[a-z_][\w.>()\[\]-]*(?: = .*|\(.*\))?);$")
# Planted faults, fuel and declarations are no part of the right machine's logic.
EXEMPT = re.compile(r"has_[.(]|Plant|constexpr|template|^\s*(#|//|\"|(return|break|continue);)")


class Mutator:
    def __init__(self) -> None:
        self.names: list[str] = []
        self.seen: Counter[str] = Counter()
        self.place = ""

    def add(self, change: str) -> int:
        """Names a mutant by its text, so that an edit elsewhere does not move it to the other half."""
        name = f"{self.place} [{change}]"
        self.seen[name] += 1
        self.names.append(name if self.seen[name] == 1 else f"{name} {self.seen[name]}")
        return len(self.names)

    def operator(self, found: re.Match[str]) -> str:
        return f" {found[1]} Changed{{{self.add('operator ' + found[1])}}} {found[1]} "

    def constant(self, found: re.Match[str]) -> str:
        return f"changed({self.add('constant ' + found[0])}, {found[0]})"

    def arguments(self, found: re.Match[str]) -> str:
        # With a suffix, the next rule cannot take mutant 1 for a constant of the source.
        number = f"{self.add(f'swap {found[0]}')}L"
        return f"swapped({number}, {found[1]}, {found[2]}), swapped({number}, {found[2]}, {found[1]})"

    def condition(self, found: re.Match[str]) -> str:
        return f"{found[1]}isOn({self.add('negate')}) != static_cast<bool>({found[2]}){found[3]}"

    def statement(self, found: re.Match[str]) -> str:
        return f"{found[1]}isOn({self.add('drop')}) ? void() : void({found[2]});"

    def line(self, text: str, starts_statement: bool) -> str:
        rules: list[tuple[re.Pattern[str], Callable[[re.Match[str]], str]]] = [
            (ARGUMENTS, self.arguments), (CONSTANT, self.constant), (OPERATOR, self.operator)]
        is_statement = starts_statement and STATEMENT.match(text)
        for pattern, rule in rules:
            text = pattern.sub(rule, text)
        text = CONDITION.sub(self.condition, text)
        return STATEMENT.sub(self.statement, text) if is_statement else text

    def source(self, path: Path) -> str:
        lines = []
        is_in_machine = is_exempt = False
        starts_statement = True
        for text in path.read_text().splitlines():
            is_in_machine = text.startswith("class ") or (is_in_machine and text != "};")
            is_exempt = (is_exempt and not starts_statement) or bool(EXEMPT.search(text))
            # Members and their default values stand at the first level.
            is_code = is_in_machine and text.startswith("    ") and not is_exempt
            self.place = f"{path.stem}/{text.strip()}"
            lines.append(self.line(text, starts_statement) if is_code else text)
            starts_statement = text.endswith((";", "{", "}", ":")) or not text or "//" in text
        return "\n".join(lines)


def main() -> None:
    mutator = Mutator()
    sources = [mutator.source(Path(path)) for path in sys.argv[2:]]
    names = ",\n".join(json.dumps(name) for name in mutator.names)
    table = f"std::vector<std::string> closurecheck::faults::mutantNames() {{ return {{{names}}}; }}"
    Path(sys.argv[1]).write_text("\n".join(['#include "mutation.h"', *sources, table, ""]))


if __name__ == "__main__":
    main()
