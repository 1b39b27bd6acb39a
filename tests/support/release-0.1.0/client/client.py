"""Uses each name of the Python package of release 0.1.0. Its argument is a table of results."""

import sys
import warnings
from decimal import Decimal

import numpy as np
from quasibound import InputError, Modes, ModeWarning, Score, Validation, modes, validate

cloud: Modes = modes("kerr", a=np.array([[0.9], [0.99]]), mu=[0.2, 0.3], l=1, m=1, threads=2)
print(cloud.shape, *(f"{omega:.6e}" for omega in cloud.omega.ravel()))
print(*cloud.status.ravel(), (cloud.im_error < 1e-15).all(), (cloud.re_error < 1e-9).all())
print(modes("kerr", a="0.9", mu=Decimal("0.3"), l=1, m=1, digits=25).im)
print(modes("schwarzschild", mu=0.3, l=1, method="wkb", pade="8/8", digits=6).re)
print(modes("potential", V="x^2 + g*x^4", g=0.1, digits=8).re)
print(modes("de-sitter", lambda_=0.02, l=2, spectrum="ringdown", digits=8).im)
print(*(f"{width:.4e}" for width in modes("wormhole", throat=2.05, l=3).partial_widths))
heavy = modes("kerr", a=0.9, mass=10, boson_mass=4e-12, l=1, m=1)
print(f"{heavy.frequency_hz:.6e} {heavy.efolding_time_s:.6e}")

with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    none = modes("star", radius=4, l=2)
print(none.status, bool(none.note), np.isnan(none.omega), caught[0].category is ModeWarning)
try:
    modes("kerr", a=2, mu=0.3, l=1, m=1)
except InputError as error:
    print(isinstance(error, ValueError))

check: Validation = validate([dict(mu=0.3, l=1, re=0.29619, im=9.4557e-6)], tolerance=1e-4,
                             model="schwarzschild", threads=1)
score: Score = check.scores[0]
print(bool(check), check.passed, bool(check.summary), score.case, score.slip, score.passed)
print(f"{score.re:.8f} {score.im:.6e} {score.re_digits:.1f} {score.binding_digits:.1f}",
      f"{score.im_digits:.1f}", repr(score.note))
print(len(validate(sys.argv[1], tolerance=1e-8).scores))
