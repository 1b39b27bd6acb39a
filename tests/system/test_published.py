"""Other people's numbers, each to the accuracy that its header supports. They are not part of
this project, and are read from ../shared/published where that exists."""

import csv
from decimal import Decimal

import pytest
from support import SOURCE, rows

FOLDER = SOURCE.parent / "shared" / "published"
pytestmark = pytest.mark.skipif(not FOLDER.is_dir(), reason="there is no ../shared/published")


def table(name):
    lines = (FOLDER / name).read_text().splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))


def ours(command, row, *names):
    options = [word for name in names for word in ("--" + name.lower(), row[name])]
    found = rows("modes " + command, *options)[0]
    assert found["status"] != "failed"
    return {part: Decimal(found[part]) for part in ("re", "im")}


def assert_near(found, row, slack=0, scale=1):
    for part in ("re", "im"):
        printed = Decimal(row[part])
        last_digit = Decimal(1).scaleb(printed.as_tuple().exponent)
        assert abs(found[part] * scale - printed) <= last_digit + Decimal(slack), (row, found)


def field(row):
    return "--field " + ["scalar", "electromagnetic", "axial"][int(row["spin"])]


def test_schwarzschild_bound_states():
    states = table("schwarzschild_massive_scalar_qbs.csv")
    assert len(states) == 48
    for row in states:
        assert_near(ours("schwarzschild --digits 28", row, "mu", "l", "n"), row,
                    row["resolution_spread"])


def test_kerr_rates():
    rates = table("kerr_massive_scalar_rates_axion_sr.csv")[:-1]  # the last is another overtone
    assert len(rates) == 23
    for row in rates:
        found = ours("kerr --digits 16", row, "a", "mu", "l", "m", "n")["im"]
        # That column has one digit.
        trusted = Decimal(row["rel_diff_from_50_digit_fraction"]) * Decimal("1.5")
        assert abs(Decimal(row["im"]) / found - 1) <= trusted, row


def test_maximum_growth_rates():
    maxima = table("dolan2007_max_growth.csv")
    assert len(maxima) == 6
    for row in maxima:
        scan = rows("modes kerr --l 1 --m 1 --mu 0.15:0.43:0.001 --a", row["a"])
        best = max(scan, key=lambda found: float(found["im"]))
        assert abs(Decimal(best["mu"]) - Decimal(row["mu"])) <= Decimal("0.001"), row
        assert_near({"re": 0, "im": Decimal(best["im"])}, {"re": "0", "im": row["im"]})


# Two published vector levels, by mu and m, are off by more than their neighbours: one by 1.4e-15 in
# Im omega, the other by 3e-4 in Re omega. These values are from a Runge-Kutta integration of the
# separated equations, with the angular eigenvalue by Chebyshev collocation.
CORRECTED_CLOUDS = {("0.15", "2"): {"re": "0.1495730055", "im": "3.644473e-12"},
                    ("0.6953505340682", "2"): {"re": "0.6453211986", "im": "4.451529e-6"}}


def assert_cloud(found, row, re_distance, im_share):
    row = CORRECTED_CLOUDS.get((row["mu"], row["m"]), row)
    assert abs(found["re"] - Decimal(row["re"])) <= Decimal(re_distance), (row, found)
    assert abs(found["im"] / Decimal(row["im"]) - 1) <= Decimal(im_share), (row, found)


def test_vector_clouds():
    clouds = table("kerr_proca_fell.csv")
    assert len(clouds) == 11
    for row in clouds:
        found = ours("kerr --field proca --l " + row["m"], row, "a", "mu", "m", "n", "polarization")
        assert_cloud(found, row, "1e-6", "2e-4")


def test_clouds_with_m_2():
    clouds = table("kerr_superrad_m2.csv")
    assert len(clouds) == 12
    for row in clouds:
        vector = row["field"] == "vector"
        command = "kerr --l 2" + (" --field proca --polarization -1" if vector else "")
        assert_cloud(ours(command, row, "a", "mu", "m", "n"), row,
                     "1e-6" if vector else "1e-7", "2e-4")


def test_ringdown_of_a_massive_scalar():
    for row in table("schwarzschild_massive_scalar_qnm.csv"):
        assert_near(ours("schwarzschild --spectrum ringdown --digits 20", row, "mu", "l", "n"), row,
                    row["resolution_spread"])


def test_ringdown_of_massless_fields():
    for row in table("schwarzschild_qnm_berti.csv"):
        command = "schwarzschild --spectrum ringdown --digits 12 " + field(row)
        # The header warns of l = 0. The gravitational l = 2 drifts too, as it nears the imaginary
        # axis; there the table is off by 1e-10 at n = 2 and by 2e-7 at n = 7.
        inexact = row["l"] == "0" or (row["spin"] == row["l"] == "2" and row["n"] in "2567")
        assert_near(ours(command, row, "l", "n"), row, "2e-7" if inexact else 0)


def test_ringdown_in_de_sitter_space():
    for row in table("sds_massless_qnm.csv"):
        command = "de-sitter --spectrum ringdown --digits 19 " + field(row)
        assert_near(ours(command, row, "Lambda", "l", "n"), row, "1e-16")


def test_the_series_at_the_barrier_top():
    command = "schwarzschild --spectrum ringdown --method wkb --digits 12 --pade "
    for row in table("wkb_pade_matyjasek_opala2017.csv"):
        pade = {"pade_6_6": "6/6", "pade_6_7": "6/7", "wkb6": "6/0"}[row["method"]]
        assert_near(ours(command + pade, row, "l", "n"), row)
    for row in table("wkb_orders_kzz2019_2M1.csv"):
        assert_near(ours(command + row["order"] + "/0", row, "l", "n"), row, scale=2)
