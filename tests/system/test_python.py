"""The Python package."""

import ctypes
import multiprocessing
import pickle
import signal
import subprocess
import sys
import threading
from decimal import Decimal

import numpy as np
import pytest
import quasibound
from support import rows


def test_arrays_are_broadcast_and_give_the_rows_of_the_program():
    found = quasibound.modes("kerr", a=np.array([[0.5], [0.9]]), mu=[0.1, 0.2, 0.3], l=1, m=1)
    listed = rows("modes kerr --a 0.5,0.9 --mu 0.1:0.3:0.1 --l 1 --m 1")
    assert found.shape == (2, 3) and (found.status == "ok").all()
    assert list(found.omega.ravel()) == [complex(float(r["re"]), float(r["im"])) for r in listed]
    assert quasibound.modes("kerr", a=[], mu=0.1, l=1, m=1).omega.shape == (0,)


def test_charged_and_vector_fields_are_options():
    vector = quasibound.modes("kerr", field="proca", polarization=[-1, 0, 1], a=0.9,
                              mu=[0.1, 0.3, 0.3], l=1, m=1)
    assert vector.omega.imag == pytest.approx([8.572348702e-8, 1.258720772e-7, 1.932219268e-11],
                                              rel=1e-9, abs=0)
    charged = quasibound.modes("kerr-newman", a=0.9, charge=0.3, field_charge=-0.3, mu=0.3, l=1,
                               m=1)
    assert charged.im == Decimal("3.032788025e-8")


def test_high_precision_comes_back_whole():
    found = quasibound.modes("kerr", a="0.9", mu=Decimal("0.3"), l=1, m=1, digits=40)
    assert found.im == Decimal("1.477759534972360789922543419320897338063e-8")


def test_formulas_and_settings_are_options():
    found = quasibound.modes("metric", f="1-2/r+q^2/r^2", q=[0.6], mu=0.3, l=1, method="wkb",
                             pade="8/8", digits=12)
    assert found.re[0] == Decimal("0.296251928934")
    both = quasibound.modes("de-sitter", lambda_=3e-7, mu=0.25, l=1)
    assert float(sum(both.partial_widths)) == pytest.approx(both.omega.imag)


def test_physical_units_are_those_of_the_program():
    found = quasibound.modes("kerr", a=0.9, mass=[10, 20], boson_mass=2e-12, l=1, m=1)
    listed = rows("modes kerr --a 0.9 --mass 10,20 --boson-mass 2e-12 --l 1 --m 1")
    for name in ("frequency_hz", "efolding_time_s"):
        assert list(getattr(found, name)) == [float(row[name]) for row in listed]
    with pytest.raises(quasibound.InputError, match="needs mass"):
        quasibound.modes("kerr", a=0.9, mu=0.3, l=1, m=1).frequency_hz


@pytest.mark.parametrize("options", [dict(a=0, mass=-1), dict(a=0, mass=1, boson_mass=1e-12),
                                     dict(a=1.5), dict(a=np.nan), dict(a="x"), dict(a=0, spin=1),
                                     dict(a=0, digits=0), dict(a=None), dict(a=0, method="fast")])
def test_bad_input_is_a_value_error(options):
    with pytest.raises(quasibound.InputError):
        quasibound.modes("kerr", mu=0.3, l=1, m=1, **options)
    assert issubclass(quasibound.InputError, ValueError)


def test_a_failed_row_is_nan_and_warns():
    with pytest.warns(quasibound.ModeWarning, match="above the barrier"):
        found = quasibound.modes("star", radius=2.26, l=2, well=0, n=[0, 9])
    assert list(found.status) == ["ok", "failed"] and np.isnan(found.omega[1])


def test_validate_takes_rows_and_files(tmp_path):
    row = dict(model="schwarzschild", mu=0.3, l=1, re=0.296192, im=9.45565e-6)
    check = quasibound.validate([row], tolerance=1e-3)
    assert not check and "sign" in check.scores[0].slip
    (tmp_path / "t.txt").write_text("mu l re\n0.3 1 0.296192\n")
    assert quasibound.validate(tmp_path / "t.txt", model="schwarzschild", tolerance=1e-5)


def test_other_threads_run_meanwhile():
    ticks = []
    solver = threading.Thread(target=quasibound.modes, args=["star"],
                              kwargs=dict(radius=2.26, l=2, digits=100))
    solver.start()
    while solver.is_alive():
        ticks.append(solver.join(0.001))
    assert len(ticks) > 10


def test_a_long_scan_can_be_interrupted():
    script = ("import quasibound, signal\n"
              "signal.signal(signal.SIGALRM, signal.default_int_handler)\n"
              "signal.alarm(1)\n"
              "quasibound.modes('star', radius=[2.26] * 10000, l=2, digits=300)")
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=120)
    assert done.returncode == -signal.SIGINT and b"KeyboardInterrupt" in done.stderr


def test_validate_takes_columns_and_constants(tmp_path):
    (tmp_path / "t.dat").write_text("7 0.3736716844 -0.0889623157\n")
    check = quasibound.validate(tmp_path / "t.dat", model="schwarzschild", columns="_,re,im",
                                l=2, field="axial", spectrum="ringdown", tolerance=1e-8)
    assert check and len(check.scores) == 1
    assert quasibound.validate([dict(mu=0.3, l=1, omega=0.296192 - 9.45565e-6j)],
                               model="schwarzschild", tolerance=1e-5)
    with pytest.raises(quasibound.InputError, match="column 3"):
        quasibound.validate([dict(mu=0.3, l=1, gamma=1e-5, re=0.296192)], model="schwarzschild")


def python(script):
    return subprocess.run([sys.executable, "-c", script], capture_output=True, text=True,
                          timeout=120)


SLOW_CALLS = [
    "quasibound.modes('star', radius=[2.26] * 10000, l=2, digits=60)",
    "quasibound.validate([dict(model='star', radius=2.26 + k * 1e-6, l=2, re=0.109)\n"
    "                     for k in range(1, 5000)], tolerance=1e-3)"]


@pytest.mark.parametrize("call", SLOW_CALLS)
def test_python_exits_cleanly_while_a_daemon_thread_is_at_work(call):
    for wait in (0.01, 0.1, 0.3):
        done = python("import quasibound, threading, time\n"
                      f"threading.Thread(target=lambda: {call}, daemon=True).start()\n"
                      f"time.sleep({wait})")
        assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.parametrize("call", SLOW_CALLS)
def test_the_work_stops_after_an_interruption(call):
    done = python("import quasibound, signal, time\n"
                  "signal.signal(signal.SIGALRM, signal.default_int_handler)\n"
                  "signal.alarm(1)\n"
                  f"try: {call}\n"
                  "except KeyboardInterrupt: print('interrupted')\n"
                  "for _ in range(20):\n"
                  "    before = time.process_time()\n"
                  "    time.sleep(0.25)\n"
                  "    if time.process_time() < before + 0.002: print('idle'); break")
    assert (done.returncode, done.stdout) == (0, "interrupted\nidle\n")


def test_calls_at_high_precision_leak_nothing():
    class Heap(ctypes.Structure):
        _fields_ = [("before", ctypes.c_size_t * 7), ("in_use", ctypes.c_size_t),
                    ("after", ctypes.c_size_t * 2)]

    heap = ctypes.CDLL(None).mallinfo2
    heap.restype = Heap

    def in_use_after(calls):
        for _ in range(calls):
            quasibound.modes("kerr", a=0.9, mu=0.3, l=1, m=1, digits=40, threads=1)
        return heap().in_use

    calls = 200
    before = in_use_after(20)
    assert in_use_after(calls) - before < 200 * calls


def growth_rate(mu):
    return quasibound.modes("kerr", a=0.9, mu=mu, l=1, m=1, mass=10, digits=20)


def test_results_come_back_from_a_pool():
    here = [growth_rate(mu) for mu in (0.2, [0.3, 0.31])]
    with multiprocessing.Pool(2) as pool:
        there = pool.map(growth_rate, (0.2, [0.3, 0.31]))
    for ours, theirs in zip(here, there):
        for name in ("omega", "re", "im", "im_error", "status", "note", "frequency_hz"):
            assert np.array_equal(getattr(ours, name), getattr(theirs, name))


def test_scores_and_errors_can_be_pickled():
    check = quasibound.validate([dict(model="schwarzschild", mu=0.3, l=1, re=0.296192)])
    assert pickle.loads(pickle.dumps(check)) == check
    error = pickle.loads(pickle.dumps(quasibound.InputError("why")))
    assert isinstance(error, quasibound.InputError) and str(error) == "why"
