"""The commands, their formats and their refusals."""

import json
import os
import re
import resource
from pathlib import Path

import pytest
from support import BUILD, SOURCE, call, rows, run

HOLE = "modes schwarzschild --mu 0.3 --l 1"


def capped():
    resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
    resource.setrlimit(resource.RLIMIT_CPU, (1, 1))


def test_the_four_formats_hold_the_same_number():
    assert run(HOLE + " --format csv").stdout.startswith(
        "model,mu,l,n,field,spectrum,method,re,im,re_error,im_error,status,note\n")
    assert rows(HOLE)[0]["im"] == "-9.455651670e-06"
    assert json.loads(run(HOLE + " --format json").stdout)[0]["im"] == -9.45565167e-06
    assert r"$-9.455651670 \times 10^{-6}$" in run(HOLE + " --format latex").stdout
    assert "exp(-i omega t)" in run(HOLE).stdout


def test_rows_come_in_the_order_asked_and_a_failure_stops_none():
    found = rows("modes star --radius 2.26 --l 2 --well 0 --n 9,0 --method wkb,direct", status=1)
    assert [(row["n"], row["method"], row["status"]) for row in found] == [
        ("9", "wkb", "failed"), ("9", "direct", "failed"),
        ("0", "wkb", "ok"), ("0", "direct", "ok")]
    assert found[0]["re"] == "" and "above the barrier" in found[0]["note"]


@pytest.mark.parametrize("name", ["out.csv", "out.txt"])
def test_results_can_be_read_back(name):
    run("modes potential --V=-g/cosh(x)^2 --set g=2,6 --output", name)
    assert [row["im"][:5] for row in rows("modes --input", name)] == ["1.000", "2.000"]
    run("validate --tolerance 1e-9", name)


def test_a_table_of_format_1_opens_whole():
    for file in (SOURCE / "reference" / "spectra").glob("*.csv"):
        scores = rows("validate --tolerance 1e-29", file)
        assert len(scores) == len(file.read_text().splitlines()) - 3


def test_physical_masses_stand_in_for_mu():
    row = rows("modes kerr --a 0.9 --mass 10 --boson-mass 4e-12 --l 1 --m 1")[0]
    assert float(row["mu"]) == pytest.approx(0.299326, rel=1e-5)
    assert float(row["frequency_hz"]) == pytest.approx(float(row["re"]) * 3231.25, rel=1e-5)


@pytest.mark.parametrize("words, phrase", [
    (["modes kerr --a 1.1 --mu 0.3 --l 1 --m 1"], "-1 <= a <= 1"),
    (["modes kerr --a 0.5 --mu 0.3 --l 1 --m 0:2"], "|m| <= l"),
    (["modes kerr --a nan --mu 0.3 --l 1 --m 1"], "--a must be"),
    (["modes star --radius 2.25 --l 2"], "2.25 < radius"),
    (["modes schwarzchild --l 1"], "did you mean 'schwarzschild'"),
    ([HOLE + " --digts 5"], "did you mean '--digits'"),
    ([HOLE + " --digits 1001"], "1000"),
    ([HOLE + " --method wkb --pade 101/101"], "100"),
    ([HOLE + " --method phase-integral --order 51"], "--order"),
    ([HOLE + " --method bohr-sommerfeld --order 3"], "1 or 2"),
    ([HOLE + " --n 501"], "500"),
    ([HOLE + " --shard 3/2"], "--shard"),
    ([HOLE + " --resume"], "--output"),
    (["modes schwarzschild --l 201"], "200"),
    (["modes schwarzschild --l 1 --mu 0:1:1e-11"], "limit"),
    (["modes potential --V", "(" * 1000 + "x" + ")" * 1000], "nesting"),
    (["modes potential --V", "x+" * 3000 + "x"], "4000"),
    (["modes potential --V x^2+y"], "unknown name 'y' at column 5"),
    (["modes --input /dev/zero"], "zero bytes"),
    (["validate missing.csv"], "missing.csv"),
    (["plot spectrum schwarzschild --l 1 --mu 0.3"], "range"),
    (["plot wave schwarzschild --l 1 --mu 0.3 --output a.gif"], ".svg"),
])
def test_bad_input_is_refused_at_once(words, phrase):
    done = run(*words, status=2, preexec_fn=capped)
    assert phrase in done.stderr and done.stdout == ""


def test_validate_exits_1_on_a_miss_and_writes_a_report():
    Path("mine.csv").write_text("Model;MU;l;Re;Im\nschwarzschild;0,3;1;0,296192;9,45565D-6\n")
    assert "opposite sign" in run("validate mine.csv").stdout
    run("validate mine.csv --tolerance 1e-3 --out report", status=1)
    assert "<img" in Path("report/report.html").read_text()


@pytest.mark.parametrize("plot, name, start", [
    ("potential star --radius 2.26 --l 2 --n 0:3", "p.svg", b"<?xml"),
    ("wave wormhole --throat 2.1 --l 2 --n 1", "p.png", b"\x89PNG"),
    ("spectrum kerr --a 0:0.9:0.1 --mu 0.1:0.3:0.02 --l 1 --m 1", "p.pdf", b"%PDF"),
    ("convergence potential --V x^2+x^4/10", "p.svg", b"<?xml"),
])
def test_each_plot_is_drawn(plot, name, start):
    run("plot " + plot, "--output", name)
    assert Path(name).read_bytes().startswith(start)
    assert "+---" in run("plot " + plot).stdout


def test_the_wave_function_has_n_nodes():
    for model in ("kerr --a 0.9 --mu 0.3 --l 1 --m 1", "potential --V x^2",
                  "star --radius 2.26 --l 3",
                  "kerr --field proca --polarization -1 --a 0.9 --mu 0.3 --l 2 --m 2",
                  "kerr-newman --a 0.9 --charge 0.3 --field-charge -0.3 --mu 0.3 --l 1 --m 1"):
        wave = rows(f"plot wave {model} --n 3")
        signs = [float(row["re_psi"]) > 0 for row in wave if abs(float(row["re_psi"])) > 0.03]
        assert sum(a != b for a, b in zip(signs, signs[1:])) == 3


def test_pade_gives_a_verdict_and_a_map():
    assert "is unstable" in run("pade schwarzschild --mu 0.36 --l 1").stdout
    assert "is stable" in run("pade schwarzschild --mu 0.1 --l 1 --map m.svg").stdout
    assert Path("m.svg").exists()


def test_names_run_no_command():
    name = "`touch ran`$(touch ran)\";system('touch ran');\"<b>@x"
    run("plot potential potential --V x^2 --output", name + ".svg")
    Path(name).write_text("model,V,re\npotential,x^2,1\n")
    run("validate --out report", name)
    assert not Path("ran").exists() and Path(name + ".svg").exists()
    assert "<b>" not in Path("report/report.html").read_text()


def test_without_gnuplot_the_tables_are_still_written():
    done = run("reproduce --chapter table2,figure1", status=1, env={**os.environ, "PATH": "/none"})
    assert "gnuplot-nox" in done.stderr
    assert Path("out/table2.csv").exists() and Path("out/report.md").exists()


def test_every_command_has_an_example_that_parses():
    commands = re.findall(r"^  (\w+)$", run("--help").stdout, re.M)
    assert len(commands) == 8
    for command in commands:
        assert f"Example:\n  quasibound {command}" in run(command, "--help").stdout


def test_no_code_of_a_newer_instruction_set_can_be_shared():
    """The linker keeps one copy of a weak symbol, so each has to name its own lanes."""
    for unit in BUILD.glob("solver/**/kernel_avx*.o"):
        lanes = "avx512" if "512" in unit.name else "avx"
        symbols = [line for line in call("nm", "-C", unit).splitlines() if " W " in line]
        assert symbols and [line for line in symbols if lanes not in line] == []
