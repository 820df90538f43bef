"""The includes point one way, as docs/architecture.md shows."""

import graphlib
import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
USES = {"lib": [], "machines": ["lib"], "generators": ["lib"], "runners": ["lib"], "engine": ["lib", "runners"],
        "dialects": ["lib", "generators", "runners"]}
for upper in ["check", "properties", "cli"]:
    USES[upper] = list(USES)
SOURCES = {file.relative_to(ROOT): file.read_text() for library in USES for file in (ROOT / library).rglob("*.*")
           if file.suffix in [".h", ".cpp"]}


def includes(sources):
    """For each file, those of ours that it includes."""
    def find(file, name):
        places = [file.parent, Path(file.parts[0], "src"), Path(), *(Path(library, "include") for library in USES)]
        found = [Path(re.sub(r"[^/]+/\.\./", "", str(place / name))) for place in places]
        return next(path for path in found if path in sources)

    return {file: [find(file, name) for name in re.findall(r'#include "(.*)"', text)] for file, text in sources.items()}


def reached(graph, files):
    found = set(files)
    while more := {other for file in found for other in graph[file]} - found:
        found |= more
    return found


def wrong_arrows(sources):
    return [(str(file), str(other)) for file, others in includes(sources).items() for other in others
            if other.parts[0] != file.parts[0] and (other.parts[0] not in USES[file.parts[0]] or other.parts[1] != "include")]


def cycle(sources):
    """A library's headers for others count as one folder."""
    def folder(file):
        return str(Path(*file.parts[:2]) if file.parts[1] == "include" else file.parent)

    order = graphlib.TopologicalSorter()
    for file, others in includes(sources).items():
        order.add(folder(file), *{folder(other) for other in others} - {folder(file)})
    try:
        order.prepare()
    except graphlib.CycleError as error:
        return error.args[1]
    return []


def knowing_cases(sources):
    """The files of the runners and the engine that name a kind of case, or see its type."""
    graph = includes(sources)
    return [str(file) for file, text in sources.items() if file.parts[0] in ["runners", "engine"] and (
        re.search(r"(?<!Hole::)\b(Term|Closure|Program|Plan)\b", text) or any(seen.name == "term.h" for seen in reached(graph, [file])))]


def naming_flags(sources):
    """The files below the check that have an option of the command in a string."""
    return [str(file) for file, text in sources.items() if "check" not in [file.parts[0], *USES[file.parts[0]]]
            and re.search(r'"[^"\n]*--[a-z]', text)]


def with_line(file, line):
    return {**SOURCES, Path(file): f"{line}\n{SOURCES[Path(file)]}"}


class Layers(unittest.TestCase):
    def test_a_library_uses_only_those_below_it(self):
        self.assertEqual(wrong_arrows(SOURCES), [])
        self.assertTrue(wrong_arrows(with_line("runners/src/session.cpp", '#include "closurecheck/verdict.h"')))
        self.assertTrue(wrong_arrows(with_line("engine/src/search.cpp", '#include "runners/src/session.h"')))

    def test_lower_layers_name_no_flag(self):
        self.assertEqual(naming_flags(SOURCES), [])
        self.assertTrue(naming_flags(with_line("lib/src/errors.cpp", 'auto advice = "raise --fuel";')))

    def test_the_picture_has_every_folder(self):
        picture = re.search("```text(.*?)```", (ROOT / "docs/architecture.md").read_text(), re.S)[1]
        folders = {file.parts[0] for file in SOURCES} | {file.parent.name for file in SOURCES if file.parts[1] == "src"} - {"src"}
        self.assertEqual([folder for folder in folders if not re.search(rf"\b{folder}/", picture)], [])

    def test_no_folders_include_each_other(self):
        self.assertEqual(cycle(SOURCES), [])
        self.assertIn("check/src/runs", cycle(with_line("check/src/runs/run.cpp", '#include "closures/hints.h"')))

    def test_the_runners_and_the_engine_know_no_kind_of_case(self):
        self.assertEqual(knowing_cases(SOURCES), [])
        for line in ["class Closure;", '#include "closurecheck/print.h"']:
            self.assertEqual(knowing_cases(with_line("engine/src/search.cpp", line)), ["engine/src/search.cpp"])

    def test_only_the_internal_headers_that_public_ones_need_are_installed(self):
        public = [file for file in SOURCES if file.parent.name == "closurecheck"]
        needed = {str(file) for file in reached(includes(SOURCES), public) if file.parent.name == "detail"}
        self.assertEqual(set(re.findall(r"\S+/detail/\w+\.h", (ROOT / "lib/cmake/install.cmake").read_text())), needed)

    def test_rapidchecks_internals_serve_only_to_catch_what_its_macros_throw(self):
        self.assertEqual([file.name for file, text in SOURCES.items() if re.search("rc::detail|rapidcheck/detail", text)], ["exception.h"])


unittest.main()
