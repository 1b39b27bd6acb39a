"""The command scatter, and plot transmission."""

import json
import math
import pickle
from decimal import Decimal
from pathlib import Path

import pytest
import quasibound
from support import rows, run

WAVE = "kerr --a 0.8 --l 2 --m 2"


def test_the_sign_turns_at_the_threshold_of_superradiance():
    found = rows(f"scatter {WAVE} --field gravitational --omega 0.4:0.6:0.1")
    assert [row["omega"] for row in found] == ["0.4", "0.5", "0.6"]
    below, at, above = (float(row["transmission"]) for row in found)
    assert below < at == 0 < above < 1


def test_the_formats_hold_the_same_number():
    command = f"scatter {WAVE} --omega 0.3"
    share = rows(command)[0]["transmission"]
    assert json.loads(run(command + " --format json").stdout)[0]["transmission"] == float(share)
    assert share in run(command).stdout
    run(command + " --output shares.csv")
    assert share in Path("shares.csv").read_text()


def test_methods_and_orders_vary_fastest():
    found = rows("scatter schwarzschild --l 2 --omega 0.45,0.5 --method auto,wkb --order 3,6")
    assert [(row["omega"], row["method"], row["order"]) for row in found] == [
        (omega, *way) for omega in ("0.45", "0.5") for way in (("auto", ""), ("wkb", "3"),
                                                               ("wkb", "6"))]
    exact, third, sixth = (float(row["transmission"]) for row in found[:3])
    assert abs(sixth - exact) < abs(third - exact) < 0.01


def test_a_failed_row_stops_no_other():
    found = rows("scatter schwarzschild --mu 0.3 --l 1 --omega 0.2,0.4", status=1)
    assert [row["status"] for row in found] == ["failed", "ok"]
    assert found[0]["transmission"] == "" and "no wave comes in" in found[0]["note"]


@pytest.mark.parametrize("command, reason", [
    (f"scatter {WAVE}", "needs --omega"),
    (f"scatter {WAVE} --omega=-0.1", "0 < omega"),
    (f"scatter {WAVE} --omega 0.1 --method frobenius", "auto, direct or wkb"),
    (f"scatter {WAVE} --omega 0.1 --order 3", "applies to --method wkb"),
    ("scatter kerr --a 0.5 --l 1 --m 1 --field gravitational --omega 0.1", "at least 2"),
    (f"plot transmission {WAVE} --omega 0.1", "a range or a list"),
    (f"plot transmission {WAVE} --omega 0.1,0.2 --n 1", "does not apply"),
    (f"plot spectrum {WAVE} --mu 0.1,0.2 --omega 0.1", "belongs to plot transmission")])
def test_refusals(command, reason):
    refused = run(command, status=2)
    assert reason in refused.stderr and not refused.stdout


def test_the_plot_names_its_curves_and_marks_amplification():
    run("plot transmission kerr --a 0,0.99 --l 1 --m 1 --omega 0.1:0.7:0.1 --output shares.svg")
    picture = Path("shares.svg").read_text()
    assert "a = 0.99" in picture and "amplified" in picture


def test_the_module_gives_the_numbers_of_the_program():
    found = quasibound.scatter("kerr", a=[[0.5], [0.8]], l=2, m=2, omega=[0.3, 0.7], digits=20)
    typed = rows("scatter kerr --a 0.5,0.8 --l 2 --m 2 --omega 0.3,0.7 --digits 20")
    assert found.shape == (2, 2) and (found.status == "ok").all()
    assert list(found.exact.ravel()) == [Decimal(row["transmission"]) for row in typed]
    assert found.transmission[1, 0] == float(typed[2]["transmission"]) < 0
    assert pickle.loads(pickle.dumps(found)).error[0, 1] == float(typed[1]["error"])
    series = quasibound.scatter("schwarzschild", l=2, omega="0.5", method="wkb", order=3)
    assert series.exact == Decimal(
        rows("scatter schwarzschild --l 2 --omega 0.5 --method wkb --order 3")[0]["transmission"])


def test_the_module_warns_and_refuses():
    with pytest.warns(quasibound.ModeWarning, match="1 of 2 rows.*no wave comes in"):
        found = quasibound.scatter("schwarzschild", mu=0.3, l=1, omega=[0.2, 0.4])
    assert math.isnan(found.transmission[0]) and 0 < found.transmission[1] < 1
    for fault, reason in [({"n": 1}, "does not apply"), ({"omega": [0.1, 0]}, "0 < omega"),
                          ({"method": "frobenius"}, "auto, direct or wkb")]:
        with pytest.raises(quasibound.InputError, match=reason):
            quasibound.scatter("schwarzschild", **{"l": 1, "omega": 0.1, **fault})
