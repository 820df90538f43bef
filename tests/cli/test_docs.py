"""Every example in the docs is run, or is a piece of a file that is compiled or run."""

import os
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from support import COMMAND, ROOT, Test, without_progress

LIBRARIES = ["lib", "machines", "generators", "runners", "engine", "dialects", "check", "properties"]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, languages):
    return re.findall(rf"^```(?:{languages})\n(.*?)^```", page.read_text(), re.M | re.S)


def exit_code_for(command, output):
    """The one that goes with what a command has printed. A test that expects a failure passes."""
    if command.startswith("example_gtest"):
        return 0
    for pattern, code in [(r"^failed after", 1), (r"^inconclusive after", 3), (r"^closurecheck: \S+:\d+:\d+: ", 2)]:
        if re.search(pattern, output, re.M):
            return code
    return 0


def without_layout(text):
    return "".join(text.split())


class Docs(Test):
    def shell(self, command):
        path = f"{Path(COMMAND).parent}:{os.environ['PATH']}"
        return subprocess.run(command, shell=True, cwd=self.folder, env={**os.environ, "PATH": path},
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)

    def test_commands_print_and_exit_with_what_the_docs_show(self):
        for example in ["krivine.py", "repl.py", "ruby.toml", "vm.py"]:
            shutil.copy(ROOT / "examples" / example, self.folder)
        for page in PAGES:
            for block in blocks(page, "console"):
                for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
                    with self.subTest(page=page.name, command=command):
                        pattern = re.escape(shown).replace(re.escape("...\n"), "(?:.*\n)*")
                        result = self.shell(command)
                        self.assertRegex(without_progress(result.stdout), rf"\A{pattern}\Z")
                        self.assertEqual(result.returncode, exit_code_for(command, result.stdout))

    def test_code_comes_from_files_that_are_built_or_run(self):
        files = [*(ROOT / "examples").glob("*.*"), *(ROOT / "examples/tutorial").iterdir(), *(ROOT / "fuzz").glob("*.cpp"),
                 *(ROOT / "dialects/built_in").iterdir(), ROOT / "tests/packaging/consumer/CMakeLists.txt"]
        sources = [without_layout(file.read_text()) for file in files]
        for page in PAGES:
            for block in blocks(page, "cpp|python|cmake|yaml|toml"):
                self.assertTrue(any(without_layout(block) in source for source in sources), f"{page.name}:\n{block}")

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)", re.sub(r"```.*?```|`.*?`", "", page.read_text(), flags=re.S)):
                target = page.parent / file if file else page
                self.assertTrue(target.exists(), f"{page.name}: {file}")
                if anchor:
                    titles = re.findall(r"^#+ (.*)", target.read_text().lower(), re.M)
                    self.assertIn(anchor, [re.sub(r"[^\w -]", "", title).replace(" ", "-") for title in titles], page.name)

    def test_pages_that_the_code_names_exist(self):
        files = [file for part in LIBRARIES + ["cli"] for file in (ROOT / part).rglob("*.*") if file.suffix in [".h", ".cpp", ".toml"]]
        named = {(file.name, page) for file in files for page in re.findall(r"docs/[\w-]+\.md", file.read_text())}
        self.assertGreater(len(named), 5)
        self.assertEqual([pair for pair in named if not (ROOT / pair[1]).exists()], [])

    def test_every_header_option_and_page_is_listed(self):
        headers = [file.name for part in LIBRARIES for file in (ROOT / part / "include/closurecheck").glob("*.h")]
        options = set(re.findall(r"--[a-z][\w-]+", self.output("check", "--help"))) - {"--help"}
        for page, words in [("docs/library.md", headers), ("docs/checking.md", options), ("README.md", [page.name for page in PAGES[1:]])]:
            self.assertEqual([word for word in words if word not in (ROOT / page).read_text()], [])

    def test_every_spelling_in_the_table_is_one_term(self):
        table = re.search(r"\| From \| Spelling \|\n(.*?)\n\n", (ROOT / "docs/syntaxes.md").read_text(), re.S)[1]
        spellings = re.findall(r"`(.*?)`", re.sub("also with.*", "", table))
        self.assertEqual(self.output("convert", text="\n".join(spellings)), "\\\\1 0\n" * 15)


unittest.main()
