from typing import Optional

import numpy as np
from numpy.typing import NDArray

from ._task import Task

_Digits = Optional[float]
_Score = tuple[str, str, str, _Digits, _Digits, _Digits, str, bool, str]


class InputError(ValueError):
    ...


class Results:
    def numbers(self) -> NDArray[np.float64]:
        """Five lines: the status as 0, 1 or 2, re, im, re_error and im_error."""

    def texts(self, column: str) -> list[str]:
        """re, im, im_left, im_right, frequency_hz, efolding_time_s or note."""


def word_options(model: str) -> list[str]:
    """The options of the model that take one value for all rows."""


class Columns:
    def __init__(self, model: str, words: dict[str, str], numbers: dict[str, NDArray[np.float64]],
                 exact: dict[str, list[str]]) -> None:
        """The rows of a call. Each column holds one value, or one for each row."""


def solve(columns: Columns, count: int, threads: int) -> Task[Results]:
    """The mode of each row."""


def scatter(columns: Columns, count: int, threads: int) -> Task[list[list[str]]]:
    """The status, transmission, error and note of each row. One column is omega."""


def is_idle_in_scattering(name: str) -> bool:
    """Whether an option says nothing about a scattered wave, as n does."""


def find(model: str, words: dict[str, str], numbers: dict[str, str], re: str,
         im: str) -> Task[tuple[Results, list[tuple[Optional[int], bool, int]], bool, str]]:
    """The modes; for each n, whether it is of the ringdown, and its multiplicity; the verdict."""


def validate(source: bytes, is_path: bool, model: str, columns: list[str],
             constants: dict[str, str], tolerance: Optional[float], nearest: bool,
             threads: int) -> Task[tuple[list[_Score], bool, str, list[str]]]:
    """The scores, the verdict, the summary, and what was passed over."""
