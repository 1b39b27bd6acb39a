"""Programs written against release 0.1.0 keep working, and the files that it stored open whole."""

import re
import shlex
import shutil
import sys
from pathlib import Path

import pytest
from support import BUILD, RELEASE, call, check_the_cpp_client, rows, run


def commands(folder):
    lines = map(shlex.split, (RELEASE / folder / "commands.txt").read_text().splitlines())
    return [pytest.param(name, words, id=name) for name, *words in lines]


def essence(text):
    """The words of a table without its estimates of error and its notes, which may improve."""
    text = re.sub(r"\b\d\.\d(e[-+]\d+| \\times 10\^\{-\d+\})(?=[^\n]*\bok\b)", "error", text)
    return re.sub(r"(found a horizon|the potential has no).*", "", text).split()


def test_the_cpp_client():
    call("cmake", "--install", BUILD, "--prefix", "prefix")
    check_the_cpp_client(f"-DCMAKE_PREFIX_PATH={Path('prefix').resolve()}")


def test_the_python_client():
    printed = call(sys.executable, RELEASE / "client/client.py", RELEASE / "results/kerr.csv")
    assert printed == (RELEASE / "client/client.py.out").read_text()


@pytest.mark.parametrize("name, words", commands("results"))
def test_a_command_gives_what_it_gave(name, words):
    old = (RELEASE / "results" / name).read_text()
    run(*words, "--output", name, status=int("failed" in old))
    assert essence(Path(name).read_text()) == essence(old)


@pytest.mark.parametrize("name, words", commands("results"))
def test_a_result_is_read_whole(name, words):
    file = RELEASE / "results" / name
    statuses = re.findall(r"\b(ok|failed)\b", file.read_text())
    status = int("failed" in statuses)
    scores = rows("validate --tolerance 1e-9", file, status=status)
    assert [row["verdict"] == "scored" for row in scores] == [word == "ok" for word in statuses]
    assert [row["status"] for row in rows("modes --input", file, status=status)] == statuses


@pytest.mark.parametrize("name", ["kerr.csv", "metric.csv"])
def test_a_spectrum_is_read_whole(name):
    scores = rows("validate --tolerance 1e-28", RELEASE / "spectra" / name)
    assert [row["verdict"] for row in scores] == ["scored"] * 4


@pytest.mark.parametrize("name, words", commands("scans"))
def test_a_killed_scan_is_finished(name, words):
    shutil.copytree(RELEASE / "scans", ".", dirs_exist_ok=True)
    kept = Path(name + ".partial").read_text()
    run(*words, "--output", name, "--resume")
    finished = Path(name).read_text()
    assert finished.startswith(kept) and not list(Path().glob(name + ".*"))
    assert essence(finished) == essence(Path("whole-" + name).read_text())
