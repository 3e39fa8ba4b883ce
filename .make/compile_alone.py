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
# Reading these takes most of a file's time, so they are precompiled. The largest comes first.
COMMON_HEADERS = ("tests/support/values.h", "lib/vfd/protocol/command_set.h",
                  "lib/vfd/base/duration.h", "lib/vfd/base/bytes.h")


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


def header_unit(header: Path, sources: list[Unit]) -> Unit:
    """A header takes the options of the source file that is nearest to it."""
    nearest = max(sources, key=lambda unit: len(commonpath([unit.file, header])))
    return replace(nearest, file=header)


def run(unit: Unit, *options: str) -> subprocess.CompletedProcess[str]:
    command = [*unit.compiler, "-O0", "-w", *options, str(unit.file)]
    return subprocess.run(command, capture_output=True, text=True)


def precompile(unit: Unit, build: Path) -> Path:
    """Gives a file that stands for the header, with its compiled form beside it."""
    stand_in = build / unit.file.name
    stand_in.write_text(f'#include "{unit.file}"\n')
    run(replace(unit, file=stand_in), "-x", "c++-header")
    return stand_in


def head_start(unit: Unit, precompiled: dict[Path, Path]) -> list[str]:
    """Only a header that the file, or the header that it proves, includes anyway."""
    own_header = unit.file.with_suffix(".h")
    first = replace(unit, file=own_header) if own_header.exists() else unit
    included = {Path(word) for word in run(first, "-MM", "-x", "c++").stdout.split()}
    usable = [stand_in for header, stand_in in precompiled.items()
              if header in included and header != unit.file]
    return ["-include", str(usable[0])] if usable else []


def compiles(unit: Unit, precompiled: dict[Path, Path]) -> bool:
    result = run(unit, *head_start(unit, precompiled), "-fsyntax-only", "-x", "c++")
    if result.returncode != 0:
        print(f"{unit.file} does not compile alone:\n{result.stderr}", file=sys.stderr)
    return result.returncode == 0


def main(build: str, jobs: str) -> int:
    sources = source_units(Path(build))
    precompiled = {TOP / name: precompile(header_unit(TOP / name, sources), Path(build))
                   for name in COMMON_HEADERS}
    headers = [header_unit(header, sources) for header in project_files("*.h")
               if not is_proved_by_its_source(header)]
    with ThreadPoolExecutor(int(jobs)) as pool:
        outcomes = list(pool.map(lambda unit: compiles(unit, precompiled), sources + headers))
    return 0 if all(outcomes) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
