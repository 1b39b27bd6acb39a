"""The ringdown of Kerr, and the polar and Dirac fields, in validate, find and the plots."""

from pathlib import Path

import pytest
import quasibound
from support import rows, run

REMNANT = "kerr --a 0.7 --field gravitational --spectrum ringdown --l 2 --m 2"


def test_the_module_gives_the_numbers_of_the_program():
    found = quasibound.modes("kerr", a=0.7, field="gravitational", spectrum="ringdown", l=2, m=2,
                             n=[0, 7])
    assert list(found.omega) == [complex(float(row["re"]), float(row["im"]))
                                 for row in rows(f"modes {REMNANT} --n 0,7")]


def test_validate_tells_a_mode_from_that_of_the_other_sense():
    command = "validate remnant.csv --model kerr --spectrum ringdown --tolerance 1e-8"
    for m, status in ((2, 0), (-2, 1)):
        Path("remnant.csv").write_text(f"s,a,l,m,re,im\n-2,0.7,2,{m},0.5326002436,-0.0807928731\n")
        run(command, status=status)


@pytest.mark.parametrize("hole", [REMNANT, "schwarzschild --field polar --spectrum ringdown --l 3",
                                  "schwarzschild --field dirac --spectrum ringdown --l 2"])
def test_a_count_finds_the_overtones_and_no_other_mode(hole):
    counted = rows(f"find {hole} --re 0.2:0.7 --im=-0.55:0")
    assert [row["n"] for row in counted] == ["0", "1", "2"]


def test_a_complex_potential_is_drawn_by_its_real_part():
    assert "Re V" in run(f"plot potential {REMNANT}").stdout


def test_no_convergence_is_drawn_where_no_series_applies():
    assert "depends on omega" in run(f"plot convergence {REMNANT}", status=1).stderr
