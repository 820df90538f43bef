"""Every example in the docs is run, or is a piece of a file that is compiled or run."""

import os
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from support import COMMAND, ROOT, Test

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, languages):
    return re.findall(rf"^```(?:{languages})\n(.*?)^```", page.read_text(), re.M | re.S)


def squeezed(text):
    return "".join(text.split())


class Docs(Test):
    def shell(self, command):
        path = f"{Path(COMMAND).parent}:{os.environ['PATH']}"
        return subprocess.run(command, shell=True, cwd=self.folder, env={**os.environ, "PATH": path},
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)

    def test_commands_print_what_the_docs_show(self):
        for example in ["krivine.py", "repl.py"]:
            shutil.copy(ROOT / "examples" / example, self.folder)
        for page in PAGES:
            for block in blocks(page, "console"):
                for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
                    with self.subTest(page=page.name, command=command):
                        pattern = re.escape(shown).replace(re.escape("...\n"), "(?:.*\n)*")
                        self.assertRegex(self.shell(command).stdout, rf"\A{pattern}\Z")

    def test_code_comes_from_files_that_are_built_or_run(self):
        files = [*(ROOT / "examples").glob("*.*"), *(ROOT / "fuzz").glob("*.cpp"), ROOT / "tests/packaging/consumer/CMakeLists.txt"]
        sources = [squeezed(file.read_text()) for file in files]
        for page in PAGES:
            for block in blocks(page, "cpp|python|cmake|yaml"):
                self.assertTrue(any(squeezed(block) in source for source in sources), f"{page.name}:\n{block}")

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for target in re.findall(r"\]\((?!http)([^)#]+)", re.sub(r"```.*?```|`.*?`", "", page.read_text(), flags=re.S)):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")


unittest.main()
