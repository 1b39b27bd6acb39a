"""Every mode in a rectangle of the complex frequency."""

from typing import Optional, Sequence, Union

import numpy as np

from . import _core
from ._modes import Modes, typed_names, warn_of_trouble
from ._task import answer_of


class RectangleRefused(RuntimeError):
    """The modes of the rectangle could not be counted, or not all be found; the text says why."""


class FoundModes(Modes):
    """All modes of a rectangle, by -Im omega, as arrays of one dimension.

    n, spectrum: lists of the labels with which `modes` gives each one; None where it has none.
    multiplicity: 2 for a double root, which is listed once.
    summary: says that the count was met.
    """

    def __init__(self, results: _core.Results, labels: list[tuple[Optional[int], bool, int]],
                 summary: str) -> None:
        super().__init__(results, (len(labels),))
        self.n = [n for n, _, _ in labels]
        self.spectrum = [None if n is None else "ringdown" if ringdown else "trapped"
                         for n, ringdown, _ in labels]
        self.multiplicity = np.array([times for _, _, times in labels], int)
        self.summary = summary

    def __len__(self) -> int:
        return len(self.n)

    def __repr__(self) -> str:
        return f"FoundModes(omega={self.omega!r}, n={self.n!r})"


def _side(name: str, ends: Union[str, Sequence[object]]) -> str:
    if isinstance(ends, str):
        return ends
    if np.shape(np.asarray(ends, object)) != (2,):
        raise _core.InputError(f"{name} takes a pair (low, high), not {ends!r}")
    return ":".join(map(str, ends))


def find(model: str, *, re: Union[str, Sequence[object]], im: Union[str, Sequence[object]],
         method: str = "auto", digits: int = 10, **options: object) -> FoundModes:
    """Lists every mode with Re omega and Im omega in these ranges, which include their ends.

    The options are those of `modes`, without n and with one value each:

        find("star", radius=2.26, l=2, re=(0.1, 0.8), im=(-0.1, 0)).omega

    Raises InputError for a bad request, and RectangleRefused where the list cannot be completed.
    """
    options = typed_names(options)
    if "n" in options:
        raise _core.InputError("n does not go with a rectangle, of which every mode is listed")
    for name, value in options.items():
        if np.ndim(np.asarray(value, object)) > 0:
            raise _core.InputError(f"find takes one value of {name}; call it once for each")
    options.update(method=method, digits=digits)
    word_names = _core.word_options(model)
    words = {name: str(value) for name, value in options.items() if name in word_names}
    numbers = {name: str(value) for name, value in options.items() if name not in words}
    results, labels, complete, note = answer_of(
        _core.find(model, words, numbers, _side("re", re), _side("im", im)))
    if not complete:
        raise RectangleRefused(note)
    found = FoundModes(results, labels, note)
    warn_of_trouble(found._codes, lambda: found.note)
    return found
