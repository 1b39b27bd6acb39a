"""Frequencies over arrays of parameters."""

import warnings
from contextlib import suppress
from decimal import Decimal
from typing import Any, Callable, Mapping, Optional, Union

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._task import answer_of


class ModeWarning(RuntimeWarning):
    """Some rows failed or are doubtful."""


class _CopiedResults:
    """The texts of compiled results, in a form that can be pickled."""

    def __init__(self, results: Union[_core.Results, "_CopiedResults"]) -> None:
        self._columns: dict[str, list[str]] = {}
        with suppress(_core.InputError):  # the last two need a mass
            for name in ("note", "re", "im", "im_left", "im_right", "star_mass", "star_radius",
                         "frequency_hz", "efolding_time_s"):
                self._columns[name] = results.texts(name)

    def texts(self, column: str) -> list[str]:
        if column not in self._columns:
            raise _core.InputError(f"{column} needs mass, in solar masses")
        return self._columns[column]


class Modes:
    """Frequencies in the shape of the broadcast parameters; scalars for scalar parameters.

    omega: complex, in double precision; NaN where the row failed.
    re_error, im_error: the estimated error of each part.
    status: "ok", "doubtful" or "failed"; `note` gives the reason.
    """

    def __init__(self, results: _core.Results, shape: tuple[int, ...]) -> None:
        self._results = results
        self.shape = shape
        status, re, im, re_error, im_error = results.numbers()
        self._codes = status.astype(np.int8)
        self.omega = self._shaped(re + 1j * im)
        self.re_error = self._shaped(re_error)
        self.im_error = self._shaped(im_error)

    def __getstate__(self) -> dict[str, object]:
        return {**self.__dict__, "_results": _CopiedResults(self._results)}

    def _shaped(self, values: NDArray[Any]) -> Any:
        return values.reshape(self.shape)[()]

    def _column(self, name: str, kind: Callable[[str], object] = Decimal) -> Any:
        return self._shaped(np.array([kind(text) for text in self._results.texts(name)], object))

    def _floats(self, name: str) -> Any:
        return self._shaped(np.array([float(text) for text in self._results.texts(name)]))

    @property
    def status(self) -> Any:
        """One of "ok", "doubtful" and "failed" for each row."""
        return self._shaped(np.array(["ok", "doubtful", "failed"])[self._codes])

    @property
    def note(self) -> Any:
        """Why a row failed or is doubtful, and what was found on the way."""
        return self._column("note", str)

    @property
    def re(self) -> Any:
        """Re omega with every digit, as decimal.Decimal."""
        return self._column("re")

    @property
    def im(self) -> Any:
        """Im omega with every digit, also where it lies below the range of a float."""
        return self._column("im")

    @property
    def partial_widths(self) -> tuple[Any, Any]:
        """The shares of Im omega that leave to the left and to the right; NaN unless both leak."""
        return self._column("im_left"), self._column("im_right")

    @property
    def star_mass(self) -> Any:
        """Of a `tov` star, as floats: in solar masses for a table, else in the units of K."""
        return self._floats("star_mass")

    @property
    def star_radius(self) -> Any:
        """Of a `tov` star, as floats: in km for a table, else in the units of K."""
        return self._floats("star_radius")

    @property
    def frequency_hz(self) -> Any:
        """Re omega / 2 pi in hertz, as floats. It needs the option `mass` or `eos`."""
        return self._floats("frequency_hz")

    @property
    def efolding_time_s(self) -> Any:
        """Of the amplitude, in seconds; NaN for a bound state. It needs `mass` or `eos`."""
        return self._floats("efolding_time_s")

    def __repr__(self) -> str:
        return f"Modes(omega={self.omega!r}, status={self.status!r})"


def typed_names(options: Mapping[str, object]) -> dict[str, object]:
    """With the names of the command line. The parameters of a formula keep their underscores."""
    hyphenated = ["boson_mass"]
    if "f" not in options and "V" not in options:
        hyphenated += ["field_charge", "central_density", "polytrope_k", "polytrope_gamma"]
    return {name.replace("_", "-") if name in hyphenated else name.removesuffix("_"): value
            for name, value in options.items()}


def columns_of(model: str, options: Mapping[str, object]) -> tuple[_core.Columns, tuple[int, ...]]:
    """The rows that the options give when they are broadcast, and their shape."""
    options = typed_names(options)
    word_names = _core.word_options(model)
    words = {name: str(value) for name, value in options.items() if name in word_names}
    arrays = {name: np.asarray(value) for name, value in options.items() if name not in words}
    shape = np.broadcast_shapes(*(array.shape for array in arrays.values()))
    numbers = {}
    exact = {}
    for name, array in arrays.items():
        column = (array if array.size == 1 else np.broadcast_to(array, shape)).ravel()
        if column.dtype == np.float64 or column.dtype.kind in "iu":
            if not np.isfinite(column).all():
                raise _core.InputError(f"{name} must be finite")
            numbers[name] = column.astype(np.float64)
        else:
            exact[name] = [str(value) for value in column]
    return _core.Columns(model, words, numbers, exact), shape


def warn_of_trouble(troubled: NDArray[Any], notes: Callable[[], Any]) -> None:
    """One warning for all rows that are not ok, at the line that called the package."""
    rows = np.flatnonzero(troubled)
    if rows.size:
        warnings.warn(f"{rows.size} of {troubled.size} rows failed or are doubtful; "
                      f"the first: {np.ravel(notes())[rows[0]]}", ModeWarning, stacklevel=3)


def modes(model: str, *, method: str = "auto", digits: int = 10, threads: Optional[int] = None,
          **options: object) -> Modes:
    """Computes frequencies. The options are those of `quasibound modes`, without the dashes.

    Numbers may be arrays, which are broadcast. A float stands for the shortest decimal that rounds
    to it, so 0.3 is three tenths; a str or a Decimal is taken exactly. `lambda` is spelled
    `lambda_`. `mass` in solar masses and `boson_mass` in eV may stand in for `mu`. The parameters
    of a formula are options like any other:

        modes("kerr", a=0.9, mu=numpy.linspace(0.1, 0.4, 31), l=1, m=1).omega
        modes("metric", f="1 - 2/r + q^2/r^2", q=0.6, mu=0.3, l=1, digits=30).im

    Raises InputError for a bad request. Rows that fail or are doubtful give one ModeWarning.
    """
    columns, shape = columns_of(model, {**options, "method": method, "digits": digits})
    found = Modes(answer_of(_core.solve(columns, int(np.prod(shape)), threads or 0)), shape)
    warn_of_trouble(found._codes, lambda: found.note)
    return found
