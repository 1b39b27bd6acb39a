"""Every mode in a rectangle: the command, its plot, Python, and validate --nearest."""

import json
import math
import pickle
import resource
from decimal import Decimal
from pathlib import Path

import pytest
import quasibound
from support import rows, run

# The modes of Poschl and Teller's barrier h sech^2 x are sqrt(h - 1/4) - i (n + 1/2).
BARRIER = "potential --V h/cosh(x)^2"
SCAN = f"find {BARRIER} --set h=0.5:6:0.5 --re 1.2:2.2 --im -2.2:-0.1"
GAUSSIAN = "potential --V 2*exp(-x^2)"


def omega(row):
    return complex(float(row["re"]), float(row["im"]))


def test_each_case_lists_its_modes_by_damping():
    expected = [(h / 2, n) for h in range(4, 11) for n in range(2)]
    found = rows(SCAN)
    assert [(float(row["h"]), int(row["n"])) for row in found] == expected
    for row, (h, n) in zip(found, expected):
        assert omega(row) == pytest.approx(complex(math.sqrt(h - 0.25), -n - 0.5), abs=1e-9)
        assert row["status"] == "ok" and row["spectrum"] == "ringdown"
    assert "the count was met in 12 of 12 cases" in run(SCAN).stderr


def test_a_label_is_that_of_modes():
    star = "star --radius 2.26 --l 2"
    found = rows(f"find {star} --re 0.1:0.6 --im -0.01:0")
    labelled = rows(f"modes {star} --n 0:{len(found) - 1}")
    assert len(found) > 4 and list(found[0]) == list(labelled[0])
    for row, same in zip(found, labelled):
        assert all(row[key] == same[key] for key in ("n", "spectrum", "re", "im"))


def test_an_empty_rectangle_is_an_answer():
    empty = "find schwarzschild --l 2 --re 1:2 --im -0.5:-0.1"
    assert rows(empty) == [] and "the count was met" in run(empty).stderr
    assert json.loads(run(empty + " --format json").stdout) == []


def test_a_refused_rectangle_is_a_failed_row():
    (row,) = rows("find schwarzschild --l 1 --mu 0.3 --re 0.2:0.4 --im -0.1:0", status=1)
    assert row["status"] == "failed" and row["re"] == "" and "accumulate" in row["note"]
    with pytest.raises(quasibound.RectangleRefused, match="accumulate"):
        quasibound.find("schwarzschild", l=1, mu=0.3, re=(0.2, 0.4), im=(-0.1, 0))


@pytest.mark.parametrize("options, message", [
    ("--re 0.1:1", "needs --re LOW:HIGH and --im"),
    ("--re 0.1:1 --im 0:-1", "LOW below HIGH"),
    ("--re 0.1:1:0.1 --im -1:0", "such as 0.1:1"),
    ("--re 0.1:x --im -1:0", "'x'"),
    ("--re 0.1:1 --im -1:0 --n 1", "--n does not go"),
    ("--re 0.1:1 --im -1:0 --method wkb", "auto or direct"),
])
def test_bad_input(options, message):
    done = run(f"find schwarzschild --l 2 {options}", status=2)
    assert message in done.stderr and done.stdout == ""


@pytest.mark.parametrize("kind", ["csv", "json"])
def test_an_interrupted_scan_is_finished(kind):
    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (900, 900))

    command = f"{SCAN} --format {kind} --output out"
    run(command, status=1, preexec_fn=small_disk)
    assert "different request" in run(command + " --resume --digits 9", status=2).stderr
    run(command + " --resume")
    assert Path("out").read_text() == run(f"{SCAN} --format {kind} --threads 1").stdout
    if kind == "json":
        assert len(json.loads(Path("out").read_text())) == 14


def test_shards_hold_whole_cases():
    assert [row for k in (1, 2, 3) for row in rows(f"{SCAN} --shard {k}/3")] == rows(SCAN)


def test_the_plane_is_drawn():
    run(f"plot plane {BARRIER} --set h=2,3 --re 1:2 --im -3:-0.1 --output plane.svg")
    assert all(text in Path("plane.svg").read_text() for text in ("h = 2", "h = 3"))
    assert "plot plane" in run("plot spectrum star --radius 2.3 --l 2 --re 0:1", status=2).stderr


def test_python_gives_every_digit():
    found = quasibound.find("potential", V="h/cosh(x)^2", h=2.25, re=(1, 2), im=(-3, -0.1),
                            digits=20)
    for copy in (found, pickle.loads(pickle.dumps(found))):
        assert copy.n == [0, 1, 2] and copy.spectrum == ["ringdown"] * 3
        assert all(abs(re - Decimal(2).sqrt()) < 1e-19 for re in copy.re)
        assert list(copy.omega.imag) == [-0.5, -1.5, -2.5]
    assert len(quasibound.find("schwarzschild", l=2, re=(1, 2), im=(-0.5, -0.1)).omega) == 0
    with pytest.raises(quasibound.InputError, match="one value of l"):
        quasibound.find("schwarzschild", l=[2, 3], re=(0.1, 1), im=(-1, 0))


def test_frequencies_are_scored_against_the_nearest_mode():
    run(f"find {GAUSSIAN} --re 0.5:3 --im -3:-0.1 --digits 14 --output found.csv")
    found = rows(f"find {GAUSSIAN} --re 0.5:3 --im -3:-0.1 --digits 14")
    run("validate found.csv --nearest --tolerance 1e-12")
    # A frequency that is off by a tenth is still nearest to its own mode.
    lines = [f"{omega(row).real + 0.1},{omega(row).imag}" for row in found]
    Path("mine.csv").write_text("\n".join(["re,im", *lines]))
    scores = rows(f"validate mine.csv --model {GAUSSIAN} --nearest --tolerance 1e-3", status=1)
    assert len(scores) == len(found) > 3
    for score, row in zip(scores, found):
        assert float(score["reference_re"]) == pytest.approx(omega(row).real)
        assert score["verdict"] == "miss" and score["note"] == ""


def test_one_part_is_scored_against_the_labelled_modes():
    Path("mine.csv").write_text("im\n-2.5\n")
    (score,) = rows(f"validate mine.csv --model {BARRIER} --set h=2 --spectrum ringdown --nearest")
    assert "n=2" in score["case"] and "only the modes with a label" in score["note"]
