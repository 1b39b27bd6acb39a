"""Scores the frequencies of another method."""

import csv
import io
import os
import stat
import warnings
from dataclasses import dataclass
from decimal import Decimal
from typing import Iterable, Mapping, Optional, Sequence, Union

from . import _core
from ._modes import typed_names
from ._task import answer_of


@dataclass(frozen=True)
class Score:
    """One row: our frequency, the digits of agreement, and the likely slip of a poor row."""

    case: str
    re: Decimal
    im: Decimal
    re_digits: Optional[float]
    binding_digits: Optional[float]
    im_digits: Optional[float]
    slip: str
    passed: bool
    note: str


@dataclass(frozen=True)
class Validation:
    """True if every row could be scored and is within the tolerance."""

    scores: list[Score]
    passed: bool
    summary: str

    def __bool__(self) -> bool:
        return self.passed


def _as_table(rows: Iterable[Mapping[str, object]]) -> bytes:
    cells = [typed_names(row) for row in rows]
    text = io.StringIO()
    writer = csv.DictWriter(text, list({name: None for row in cells for name in row}))
    writer.writeheader()
    writer.writerows(cells)
    return text.getvalue().encode()


def validate(table: Union[str, "os.PathLike[str]", Iterable[Mapping[str, object]]], *,
             tolerance: Optional[float] = None, model: str = "",
             columns: Union[str, Sequence[str]] = (), nearest: bool = False,
             threads: Optional[int] = None, **constants: object) -> Validation:
    """Does what `quasibound validate` does, for a file or for rows as dictionaries.

        validate([dict(model="schwarzschild", mu=0.3, l=1, re=0.296192, im=-9.45565e-6)])

    `tolerance` is relative, on each part, and `model` serves rows that name none. `columns` names
    the columns in order, and any other keyword is an option of `modes` for all rows. Raises
    InputError for a table that cannot be read, and OSError for a file that cannot be opened.
    """
    if isinstance(table, (str, os.PathLike)):
        if not stat.S_ISFIFO(os.stat(table).st_mode):
            open(table, "rb").close()  # for the OSError; a pipe can be opened only once
        source, is_path = os.fsencode(table), True
    else:
        source, is_path = _as_table(table), False
    names = columns.split(",") if isinstance(columns, str) else list(columns)
    texts = {name: str(value) for name, value in typed_names(constants).items()}
    rows, passed, summary, notices = answer_of(
        _core.validate(source, is_path, model, names, texts, tolerance, nearest, threads or 0))
    for notice in notices:
        warnings.warn(notice, stacklevel=2)
    scores = [Score(row[0], Decimal(row[1]), Decimal(row[2]), *row[3:]) for row in rows]
    return Validation(scores, passed, summary)
