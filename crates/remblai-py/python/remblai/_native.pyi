from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._arrays import Floats, Indices
from ._given import Given, PointArrays

VERSION: str

Cells: TypeAlias = tuple[Indices, Indices, Floats]
Priced: TypeAlias = tuple[Cells, float, int | None]
Solved: TypeAlias = tuple[Priced | None, tuple[Floats, Floats, float] | None, int, str | None]

def solve(
    given: Given,
    max_pivots: int | None = None,
    time_limit: float | None = None,
    method: str = "auto",
    start: str | None = None,
    pricing: str | None = None,
    seed: int = 0,
) -> Solved: ...
def start(given: Given, rule: str) -> Priced: ...
def total(masses: Floats) -> float: ...
def assign(matrix: Floats, maximize: bool) -> tuple[Indices, Indices]: ...
def measure(
    source: Floats,
    target: Floats,
    arrays: PointArrays,
    power: float | None,
    time_limit: float | None,
) -> tuple[float, Cells, tuple[Floats, Floats] | None]: ...
def fit(
    seed: Floats,
    margins: list[tuple[list[int], Floats]],
    method: str,
    non_negative: bool,
    tolerance: float,
    max_sweeps: int | None,
    time_limit: float | None,
) -> tuple[Floats, float, float, int, list[Floats]]: ...
def lad(
    responses: Floats,
    factors: list[tuple[str, list[str], NDArray[np.uintp]]],
    time_limit: float | None,
) -> tuple[float, float, list[list[float]], Floats, Floats, Floats, list[list[int]]]: ...
def round_table(
    cells: Floats,
    base: float,
    norm: float,
    unrestricted: bool,
    random: int | None,
    time_limit: float | None,
) -> tuple[tuple[Floats, float, float] | None, str, str | None]: ...
