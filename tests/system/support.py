"""What the system tests share."""

import csv
import os
import subprocess
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("QUASIBOUND_BUILD", SOURCE / "build"))
PROGRAM = BUILD / "bin" / "quasibound"
RELEASE = SOURCE / "tests/support/release-0.1.0"


def arguments(words):
    """The first may be several words; the others are taken whole."""
    return [*words[0].split(), *map(str, words[1:])] if words else []


def run(*words, status=0, program=PROGRAM, **options):
    done = subprocess.run([program, *arguments(words)], capture_output=True, text=True, **options)
    assert done.returncode == status, done.stdout[-2000:] + done.stderr[-2000:]
    return done


def rows(*words, **options):
    return list(csv.DictReader(run(*words, "--format", "csv", **options).stdout.splitlines()))


def call(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout[-4000:] + done.stderr[-4000:]
    return done.stdout


def build_project(source, *options):
    """Builds another CMake project in `outside`, without what only our program and tests need."""
    unneeded = [f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON"
                for name in ("Boost", "benchmark", "CLI11")]
    call("cmake", "-GNinja", "-S", source, "-B", "outside", *unneeded, *options)
    call("cmake", "--build", "outside")


def check_the_cpp_client(*options):
    build_project(RELEASE / "client", *options)
    printed = call("outside/client", RELEASE / "results/kerr.csv")
    assert printed == (RELEASE / "client/client.cpp.out").read_text()
