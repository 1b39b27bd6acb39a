"""Grey-body and amplification factors over arrays of parameters."""

from decimal import Decimal
from typing import Any, Callable, Optional

import numpy as np

from . import _core
from ._modes import columns_of, warn_of_trouble
from ._task import answer_of


class Transmissions:
    """Results in the shape of the broadcast parameters; scalars for scalar parameters.

    transmission: 1 - |reflection|^2 as floats, negative if amplified; NaN where the row failed.
    exact: the same with every digit, as decimal.Decimal, also below the range of a float.
    error: its estimated error.
    status: "ok", "doubtful" or "failed"; `note` gives the reason.
    """

    def __init__(self, rows: list[list[str]], shape: tuple[int, ...]) -> None:
        def column(index: int, kind: Callable[[str], object], dtype: type) -> Any:
            return np.array([kind(row[index]) for row in rows], dtype).reshape(shape)[()]

        self.shape = shape
        self.status = column(0, str, str)
        self.transmission = column(1, float, float)
        self.exact = column(1, Decimal, object)
        self.error = column(2, float, float)
        self.note = column(3, str, object)

    def __repr__(self) -> str:
        return f"Transmissions(transmission={self.transmission!r}, status={self.status!r})"


def scatter(model: str, *, omega: object, method: str = "auto", digits: int = 10,
            threads: Optional[int] = None, **options: object) -> Transmissions:
    """Computes transmissions. The options are those of `quasibound scatter`, as for `modes`:

        scatter("kerr", a=0.99, l=1, m=1, omega=numpy.linspace(0.1, 0.5, 41)).transmission

    Raises InputError for a bad request. Rows that fail or are doubtful give one ModeWarning.
    """
    for name in filter(_core.is_idle_in_scattering, options):
        raise _core.InputError(f"{name} does not apply to a transmission")
    options.update(omega=omega, method=method, digits=digits)
    columns, shape = columns_of(model, options)
    rows = answer_of(_core.scatter(columns, int(np.prod(shape)), threads or 0))
    found = Transmissions(rows, shape)
    warn_of_trouble(np.asarray(found.status != "ok"), lambda: found.note)
    return found
