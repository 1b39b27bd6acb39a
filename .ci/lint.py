"""Runs the formatter, the linters and the type checker: lint.py BUILD_DIR [FILES].

clang-tidy spends most of its time in library headers, so sources that are compiled with the same
options are checked together, as one unit that includes them all.
"""

import json
import os
import shlex
import subprocess
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SOURCES_PER_UNIT = 30

Command = list[str]


def tracked_files() -> list[Path]:
    listing = subprocess.run(["git", "ls-files", "-z"], cwd=ROOT, check=True,
                             capture_output=True, text=True).stdout
    return [ROOT / name for name in listing.split("\0") if (ROOT / name).is_file()]


def is_shell_script(path: Path) -> bool:
    with path.open("rb") as file:
        first = file.readline()
    return first.startswith(b"#!") and first.rstrip().endswith(b"sh")


def compile_options(command: str) -> tuple[str, ...]:
    """The options of 'compiler options -o object -c source' that clang-tidy needs."""
    words = shlex.split(command)
    return tuple(word for word in words[1:words.index("-o")] if not word.startswith("-W"))


def tidy_commands(build: Path, sources: list[Path]) -> list[Command]:
    entries = json.loads((build / "compile_commands.json").read_text())
    options = {Path(entry["file"]): compile_options(entry["command"]) for entry in entries}
    # A source outside the build uses the installed library, or stands in for an optional part.
    outside = ("-std=c++20", f"-I{ROOT}/solver/include", f"-I{ROOT}/validation/include",
               f"-I{ROOT}/solver")
    groups: dict[tuple[str, ...], list[Path]] = defaultdict(list)
    commands: list[Command] = []
    tidy = ["clang-tidy-16", "--quiet", f"--config-file={ROOT}/.clang-tidy"]
    for source in sources:
        if source in options and "int main(" not in source.read_text():
            groups[options[source]].append(source)
        else:
            commands.append([*tidy, str(source), "--", *options.get(source, outside)])
    for flags, members in groups.items():
        for first in range(0, len(members), SOURCES_PER_UNIT):
            unit = build / f"lint_unit_{len(commands)}.cpp"
            batch = members[first:first + SOURCES_PER_UNIT]
            unit.write_text("".join(f'#include "{source}"\n' for source in batch))
            commands.insert(0, [*tidy, str(unit), "--", *flags])
    return commands


def passes(command: Command) -> bool:
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    if done.returncode != 0:
        print(f"{command[0]} failed:\n{done.stdout}{done.stderr}", flush=True)
    return done.returncode == 0


def main() -> int:
    build = Path(sys.argv[1]).resolve()
    chosen = [Path(name).resolve() for name in sys.argv[2:]]
    files = chosen or tracked_files()

    def ending(*suffixes: str) -> list[Path]:
        return [file for file in files if file.suffix in suffixes]

    def on(tool: Command, paths: list[Path]) -> list[Command]:
        return [[*tool, *map(str, paths)]] if paths else []

    typed = [file for file in ending(".py", ".pyi") if ROOT / "tests" not in file.parents]
    commands = [
        *on(["clang-format", "--dry-run", "--Werror"], ending(".cpp", ".hpp")),
        *on(["shellcheck"], [file for file in files if is_shell_script(file)]),
        *on([sys.executable, "-m", "flake8", "--max-line-length=100"], ending(".py", ".pyi")),
        *on([sys.executable, "-m", "mypy", "--strict", f"--cache-dir={build}/mypy"], typed),
        *tidy_commands(build, ending(".cpp")),
    ]
    with ThreadPoolExecutor(1 if chosen else os.cpu_count()) as pool:
        results = list(pool.map(passes, commands))
    print(f"lint: {sum(results)} of {len(results)} checks passed")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
