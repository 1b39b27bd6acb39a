"""As test_published.py, for Kerr ringdown, high overtones and scattering."""

from decimal import Decimal

from support import rows, run
from test_published import FOLDER, assert_near, ours, pytestmark, table

__all__ = ["pytestmark"]

KERR_FIELDS = ["scalar", "electromagnetic", "gravitational"]


def kerr_mode(row):
    command = "kerr --spectrum ringdown --digits 14 --field " + KERR_FIELDS[-int(row["s"])]
    return ours(command, row, "a", "l", "m", "n")


def transmission(command, row, *names):
    options = [word for name in names for word in ("--" + name, row[name])]
    field = KERR_FIELDS[abs(int(row["s"]))]
    (found,) = rows(f"scatter {command} --digits 13 --field {field}", *options)
    return float(found["transmission"])


def test_kerr_ringdown_of_the_package_qnm():
    modes = table("kerr_ringdown_qnm_package.csv")
    assert len(modes) == 35
    for row in modes:
        inexact = (row["a"], row["n"]) == ("0", "7") or (row["a"] == "0.999" and int(row["m"]) <= 0)
        assert_near(kerr_mode(row), row, "5e-9" if inexact else "1e-10")


def test_kerr_ringdown_of_the_tables_of_berti():
    modes = table("kerr_ringdown_berti.csv")
    assert len(modes) == 25
    for row in modes:
        assert_near(kerr_mode(row), row, Decimal("1e-9") + Decimal(row["diff_from_qnm"] or 0) * 2)


def test_validate_reads_a_table_with_a_spin_weight():
    run("validate --model kerr --spectrum ringdown --tolerance 1e-7",
        FOLDER / "kerr_ringdown_qnm_package.csv")


def test_high_overtones_of_schwarzschild():
    modes = [row for row in table("schwarzschild_gravitational_overtones_chen.csv")
             if row["kind"] == "ordinary"]
    assert len(modes) == 40
    for row in modes:
        command = "schwarzschild --spectrum ringdown --field axial --digits 16"
        assert_near(ours(command, row, "l", "n"), row, "1e-13")


def test_grey_body_factors():
    factors = table("static_greybody_factors.csv")
    assert len(factors) == 14
    for row in factors:
        miss = transmission("schwarzschild", row, "l", "omega") - float(row["transmission"])
        # That column has one digit.
        assert abs(miss) <= 1.5 * float(row["diff_from_integration"]) + 1e-12, row


def test_amplification_factors():
    factors = table("kerr_amplification_factors.csv")
    assert len(factors) == 17
    for row in factors:
        gain = -transmission("kerr", row, "a", "l", "m", "omega")
        assert abs(gain / float(row["Z_integration"]) - 1) < 1e-6, row
        trusted = 2e-3 if row["s"] == "-2" else 1e-5 * abs(gain)
        assert abs(gain - float(row["Z"])) < trusted, row
