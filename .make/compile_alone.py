"""compile_alone.py BUILD JOBS: proves that each C++ file and header compiles by itself.

The usual build joins files into batches, where one can lean on another's includes. BUILD must be
configured without batches, so that its compile_commands.json has a command for each file.
"""

import json
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from os.path import commonpath
from pathlib import Path

TOP = Path(__file__).resolve().parent.parent
FOLDERS = ("cmd", "lib", "tests")


@dataclass(frozen=True)
class Unit:
    file: Path
    compiler: tuple[str, ...]  # With its options, but no input or output.


def project_files(pattern: str) -> list[Path]:
    found = (file for folder in FOLDERS for file in (TOP / folder).rglob(pattern))
    return sorted(file for file in found if not file.is_relative_to(TOP / "tests/data"))


def source_units(build: Path) -> list[Unit]:
    compilers = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        compilers[Path(entry["file"]).resolve()] = tuple(words[:words.index("-o")])
    sources = project_files("*.cpp")
    if unbuilt := [str(file) for file in sources if file not in compilers]:
        sys.exit(f"no target builds {', '.join(unbuilt)}")
    return [Unit(file, compilers[file]) for file in sources]


def is_proved_by_its_source(header: Path) -> bool:
    """A header that its own source file includes first is compiled alone there."""
    source = header.with_suffix(".cpp")
    first = source.exists() and re.search(r'^#include [<"](.*)[>"]', source.read_text(), re.M)
    return bool(first and header.match(first[1]))


def header_units(sources: list[Unit]) -> list[Unit]:
    """Each header takes the options of the source file that is nearest to it."""
    def nearest(header: Path) -> Unit:
        return max(sources, key=lambda unit: len(commonpath([unit.file, header])))

    return [replace(nearest(header), file=header) for header in project_files("*.h")
            if not is_proved_by_its_source(header)]


def compiles(unit: Unit) -> bool:
    command = [*unit.compiler, "-fsyntax-only", "-w", "-x", "c++", str(unit.file)]
    result = subprocess.run(command, capture_output=True, text=True)
    if result.returncode != 0:
        print(f"{unit.file} does not compile alone:\n{result.stderr}", file=sys.stderr)
    return result.returncode == 0


def main(build: str, jobs: str) -> int:
    sources = source_units(Path(build))
    with ThreadPoolExecutor(int(jobs)) as pool:
        outcomes = list(pool.map(compiles, sources + header_units(sources)))
    return 0 if all(outcomes) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
