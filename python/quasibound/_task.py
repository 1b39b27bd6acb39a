"""Waits for the work of the compiled half."""

import select
from typing import Protocol, TypeVar

Answer = TypeVar("Answer", covariant=True)

# Ctrl-C may be delivered to another thread, which does not end the wait of this one.
_LOOK_FOR_SIGNALS_MS = 50


class Task(Protocol[Answer]):
    def fileno(self) -> int:
        """A descriptor that becomes readable when there is an answer."""

    def cancel(self) -> None:
        """No further row is begun."""

    def answer(self) -> Answer:
        """Raises what the work has raised."""


def answer_of(task: Task[Answer]) -> Answer:
    """Other threads run meanwhile, and an exception such as Ctrl-C cancels the task."""
    try:
        finished = select.poll()
        finished.register(task.fileno(), select.POLLIN)
        while not finished.poll(_LOOK_FOR_SIGNALS_MS):
            pass
        return task.answer()
    finally:
        task.cancel()
