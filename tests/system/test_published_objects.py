"""As test_published.py, for other metrics, potentials and stars, and for the proofs."""

from decimal import Decimal

from support import rows
from test_published import assert_near, ours, pytestmark, table

__all__ = ["pytestmark"]


def found_beside(row, *case):
    """The one mode in a small square around that of a row."""
    sides = [f"--{part}={float(row[part]) - 1e-3}:{float(row[part]) + 1e-3}"
             for part in ("re", "im")]
    (mode,) = rows("find", *case, *sides, "--digits", "14")
    return {part: Decimal(mode[part]) for part in ("re", "im")}


def test_regular_and_deformed_holes():
    for row in table("modified_black_holes_scalar_qnm.csv"):
        found = ours("metric --spectrum ringdown --digits 16", row, "f", "l", "n")
        assert_near(found, row, Decimal(row["tolerance"]) + Decimal("1e-16"))


def test_holes_in_anti_de_sitter_space():
    for row in table("schwarzschild_ads_scalar.csv"):
        hole = f"metric --f 1+r^2-h*(1+h^2)/r --set h={row['rh']}"
        assert_near(ours(hole + " --spectrum ringdown --digits 21", row, "l", "n"), row)


def test_resonances_on_a_line_and_a_half_line():
    for row in table("resonances_1d.csv"):
        wall = [] if row["domain"] == "even" else ["--from", "0"]
        found = found_beside(row, "potential", "--V", row["V"], *wall)
        assert_near(found, row, Decimal(row["check"]) + Decimal("1e-11"))


def test_uniform_stars():
    for row in table("star_uniform_axial.csv"):
        found = found_beside(row, "star", "--radius", row["R"], "--l", row["l"])
        assert_near(found, {"re": row["re_check"], "im": row["im_check"]})


def test_certified_modes_lie_in_our_enclosures():
    for row in table("schwarzschild_scalar_qnm_certified.csv"):
        (proof,) = rows("modes schwarzschild --spectrum ringdown --method proved --digits 32",
                        "--l", row["l"], "--n", row["n"])
        for part in ("re", "im"):
            assert abs(Decimal(proof[part]) - Decimal(row[part])) <= Decimal(row["radius"])
