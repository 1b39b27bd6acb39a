"""No command destroys a file that it was not asked to replace, or mixes two requests in one."""

import os
import resource
import subprocess
from pathlib import Path

import pytest
from support import PROGRAM, run

HOLE = "schwarzschild --mu 0.3 --l 1"
CLAIM = "model,mu,l,re\nschwarzschild,0.3,1,0.296192\n"
WRITERS = [(f"modes {HOLE}", "out.csv"), ("validate mine.csv", "out.csv"),
           (f"pade {HOLE}", "out.csv"), (f"plot wave {HOLE}", "out.csv"),
           (f"plot potential {HOLE}", "out.svg")]


@pytest.fixture(autouse=True)
def claim(in_empty_folder):
    Path("mine.csv").write_text(CLAIM)


def disk_of(size):
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


@pytest.mark.parametrize("kind", ["csv", "json", "latex", "table"])
@pytest.mark.parametrize("column, first, second", [
    ("mass", "10", "20"), ("digits", "8", "9"), ("arithmetic", "tuned", "mpfr"), ("n", "0", "1")])
def test_a_scan_does_not_resume_on_a_changed_table(kind, column, first, second):
    def save(early):
        cells = [early] * 3 + [first] * 1997
        Path("cases").write_text(f"mu,l,{column}\n" + "".join(f"0.3,1,{cell}\n" for cell in cells))

    command = f"modes schwarzschild --input cases --format {kind}"
    save(first)
    whole = run(command).stdout
    run(command + " --output out", status=1, preexec_fn=disk_of(len(whole) // 2))
    torn = Path("out.partial").read_bytes()
    save(second)
    assert "different request" in run(command + " --output out --resume", status=2).stderr
    assert Path("out.partial").read_bytes() == torn
    save(first)
    run(command + " --output out --resume")
    assert Path("out").read_text() == whole


@pytest.mark.parametrize("command", [f"modes {HOLE}", "validate mine.csv", f"pade {HOLE}"])
@pytest.mark.parametrize("stream", ["stdout", "stderr"])
def test_a_log_keeps_what_it_held(command, stream):
    Path("log").write_text("earlier\n")
    with open("log", "a") as log:
        subprocess.run([PROGRAM, *command.split(), "--output", "/dev/" + stream], check=True,
                       **{stream: log})
    assert Path("log").read_text().startswith("earlier\n") and "2.96" in Path("log").read_text()


@pytest.mark.parametrize("command", ["modes --input mine.csv", "validate mine.csv"])
@pytest.mark.parametrize("output", ["mine.csv", "./mine.csv", "symbolic", "hard"])
def test_the_input_is_not_overwritten(command, output):
    os.symlink("mine.csv", "symbolic")
    os.link("mine.csv", "hard")
    assert "same file" in run(command, "--output", output, status=2).stderr
    assert Path("mine.csv").read_text() == CLAIM


@pytest.mark.parametrize("command, name", WRITERS)
def test_a_read_only_file_stays(command, name):
    Path(name).write_text("old")
    Path(name).chmod(0o444)
    assert "read-only" in run(command, "--output", name, status=1).stderr
    assert Path(name).read_text() == "old" and sorted(os.listdir()) == ["mine.csv", name]


@pytest.mark.parametrize("command, name", WRITERS)
def test_a_missing_folder_gives_status_1(command, name):
    assert "cannot write" in run(command, "--output", "no/such/" + name, status=1).stderr


@pytest.mark.parametrize("name", ["p.svg", "p.png", "p.pdf"])
def test_a_picture_that_was_cut_short_does_not_replace_the_old_one(name):
    command = f"plot potential {HOLE} --output {name}"
    run(command)
    whole = Path(name).read_bytes()
    for size in (len(whole) // 2, len(whole) - 20):
        run(command, status=1, preexec_fn=disk_of(size))
        assert Path(name).read_bytes() == whole
