"""The ways in which a call ends without an answer. Bad input is a ValueError or a TypeError."""

from typing import Any


class InfeasibleError(ValueError):
    """No plan or table meets the constraints. The message says why."""


class LimitError(RuntimeError):
    """A limit came before a proof. `best` is the feasible Plan or Rounding so far, or None."""

    def __init__(self, message: str, best: Any = None) -> None:
        super().__init__(message)
        self.best = best


class MismatchError(ValueError, AssertionError):
    """Masses that do not fit the costs or each other. Callers of POT expect an assertion."""
