"""Stars from a table, in the program and in Python."""

import math
import pickle
import resource
from pathlib import Path

import pytest
import quasibound
from support import rows, run

C = 2.99792458e10
SUN_SECONDS = 1.3271244e26 / C**3
WAVE = "--field scalar --l 0"


def write_table(name, stiffness=1.0):
    """A polytrope of Gamma = 2, as RNS has it."""
    densities = [10 ** (k / 2) for k in range(33)]
    lines = [f"{rho} {stiffness * 7e-17 * rho**2 * C**2} 1 {rho / 1.66e-24}" for rho in densities]
    Path(name).write_text("\n".join([str(len(lines)), *lines, ""]))


def test_a_table_gives_hertz_and_takes_electronvolts():
    write_table("Soft,1.dat")
    star = f"modes tov --eos Soft,1.dat --central-density 3e15 {WAVE}"
    (row,) = rows(star + " --boson-mass 3e-11")
    seconds = float(row["star_mass"]) * SUN_SECONDS
    assert float(row["mu"]) == pytest.approx(3e-11 * seconds / 6.582119569e-16, rel=1e-8)
    assert float(row["frequency_hz"]) * 2 * math.pi * seconds == pytest.approx(float(row["re"]))
    assert row["efolding_time_s"] == "" and row["status"] == "ok"
    assert "the table gives the star its mass" in run(star + " --mass 1.4", status=2).stderr

    found = quasibound.modes("tov", eos=Path("Soft,1.dat"), central_density=[3e15], field="scalar",
                             l=0, boson_mass=3e-11)
    for copy in (found, pickle.loads(pickle.dumps(found))):
        assert copy.omega[0] == float(row["re"]) and math.isnan(copy.efolding_time_s[0])
        for name in ("star_mass", "star_radius", "frequency_hz"):
            assert getattr(copy, name)[0] == float(row[name])


def test_results_are_read_back():
    write_table("Soft.dat")
    run(f"modes tov --eos Soft.dat --central-density 2e15,3e15 {WAVE} --mu 0.3 --output a.csv")
    assert run("modes --input a.csv --format csv").stdout == Path("a.csv").read_text()
    run("validate a.csv")


def test_a_scan_notices_a_changed_table_and_spares_it():
    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (700, 700))

    scan = f"modes tov --eos a,b --central-density 3e15 {WAVE} --mu 0.3 --n 0:7 --format csv"
    write_table("a")
    write_table("b", 1.1)
    run(scan + " --output out", status=1, preexec_fn=small_disk)
    write_table("a", 1.2)
    assert "has changed" in run(scan + " --output out --resume", status=2).stderr
    write_table("a")
    run(scan + " --output out --resume")
    write_table("a", 1.2)
    assert "its numbers differ" in run(scan + " --output out --resume", status=2).stderr
    run(scan + " --output a", status=2)
    assert Path("a").read_text().startswith("33\n")
