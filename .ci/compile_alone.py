"""Compiles each source file by itself, which a unity build does not: compile_alone.py FLAG... -- FILE...

Nearly all of the time would go to the headers of libraries, so files share precompiled ones. A file is
given only such as it includes anyway, and so a missing include still shows.
"""

import functools
import os
import re
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

FLAGS = sys.argv[1:sys.argv.index("--")]
FILES = sys.argv[sys.argv.index("--") + 1:]
INCLUDE_FOLDERS = [Path(flag[2:]) for flag in FLAGS if flag.startswith("-I")]
# To precompile costs as much as it saves on about this many files.
FILES_FOR_PRELUDE = 2

Headers = frozenset[str]


def clang(*words: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(["clang++", *FLAGS, *words], capture_output=True, text=True)


@functools.cache
def library_headers(file: Path) -> Headers:
    """Those that a file includes, itself or through ours, outside any #if."""
    text = re.sub(r"(?ms)^#if.*?^#endif", "", file.read_text())
    headers = frozenset(re.findall(r"(?m)^#include <(.*)>", text))
    for name in re.findall(r'(?m)^#include "(.*)"', text):
        found = [folder / name for folder in [file.parent, *INCLUDE_FOLDERS] if (folder / name).exists()]
        headers = headers.union(*map(library_headers, found[:1]))
    return headers


def choose_preludes(needs: dict[str, Headers]) -> dict[str, Headers]:
    """Takes the set that spares most headers, again and again, while that pays."""
    candidates = {first & second for first in set(needs.values()) for second in set(needs.values())}
    chosen: dict[str, Headers] = dict.fromkeys(needs, frozenset())
    while True:
        gains = Counter({prelude: sum(max(len(prelude) - len(chosen[file]), 0) for file in needs if prelude <= needs[file])
                         - FILES_FOR_PRELUDE * len(prelude) for prelude in candidates})
        [(best, gain)] = gains.most_common(1)
        if gain <= 0:
            return chosen
        chosen.update({file: best for file in needs if best <= needs[file] and len(best) > len(chosen[file])})


def precompile(prelude: Headers, stem: Path) -> list[str]:
    """Gives the flags that use it."""
    # RapidCheck's headers need the standard ones and GoogleTest's first.
    in_order = sorted(prelude, key=lambda header: ("/" in header or "." in header, header))
    stem.with_suffix(".h").write_text("".join(f"#include <{header}>\n" for header in in_order))
    clang("-fpch-instantiate-templates", "-xc++-header", f"{stem}.h", "-o", f"{stem}.pch").check_returncode()
    return ["-include-pch", f"{stem}.pch"]


def main() -> None:
    with ThreadPoolExecutor(os.cpu_count()) as pool, tempfile.TemporaryDirectory() as folder:
        chosen = choose_preludes({file: library_headers(Path(file)) for file in FILES})
        preludes = list(set(chosen.values()))
        stems = [Path(folder, str(number)) for number in range(len(preludes))]
        flags = dict(zip(preludes, pool.map(precompile, preludes, stems)))
        results = list(pool.map(lambda file: clang("-fsyntax-only", *flags[chosen[file]], file), FILES))
    sys.exit("".join(result.stderr for result in results if result.returncode != 0) or None)


if __name__ == "__main__":
    main()
