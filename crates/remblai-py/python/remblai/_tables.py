"""N-way tables: fits to margins, and controlled rounding."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from operator import index
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import Floats, count, floats
from ._errors import LimitError


@dataclass(eq=False, slots=True)
class Fit:
    """A table that meets its margins."""

    table: Floats
    objective: float
    """The distance from the seed that the method minimises."""
    residual: float
    """The greatest relative miss of a wanted sum."""
    sweeps: int
    multipliers: list[Floats]
    """One array for each margin, in its shape."""


@dataclass(eq=False, slots=True)
class Rounding:
    """A rounded table. The status is "optimal" if no rounding is nearer, and else "feasible"."""

    status: Literal["optimal", "feasible"]
    table: Floats
    objective: float
    """The norm of the change of the cells."""
    largest_change: float


def fit(
    seed: ArrayLike,
    margins: Sequence[ArrayLike] | Mapping[Any, ArrayLike],
    *,
    method: Literal["ipf", "friedlander", "lagrange", "l1", "weighted-l1"] = "ipf",
    non_negative: bool = False,
    tolerance: float = 1e-9,
    max_sweeps: int | None = None,
    time_limit: float | None = None,
) -> Fit:
    """The table nearest to `seed` that has the wanted sums. The seed's zeros stay.

    `margins` lists the sums along each axis in turn, or maps the axis or tuple of axes that a
    margin keeps to its sums. Raises InfeasibleError or LimitError if they are not met.

    >>> fit([[1, 1], [1, 1]], [[6, 2], [4, 4]]).table.tolist()
    [[3.0, 3.0], [1.0, 1.0]]
    """
    table = floats(seed, "seed")
    pairs = margins.items() if isinstance(margins, Mapping) else enumerate(margins)
    wanted = [_margin(table.shape, kept, sums) for kept, sums in pairs]
    rising = [(sorted(axes), sums.transpose(np.argsort(axes)).copy()) for axes, sums in wanted]
    limits = count(max_sweeps, "max_sweeps"), time_limit
    values, objective, residual, sweeps, multipliers = _native.fit(
        table, rising, method, bool(non_negative), tolerance, *limits
    )
    shaped = [
        flat.reshape(sums.shape).transpose(np.argsort(np.argsort(axes)))
        for flat, (axes, _), (_, sums) in zip(multipliers, wanted, rising, strict=True)
    ]
    return Fit(values.reshape(table.shape), objective, residual, sweeps, shaped)


def _margin(shape: tuple[int, ...], kept: Any, sums: ArrayLike) -> tuple[list[int], Floats]:
    name = f"margins[{kept}]"
    axes = [index(axis) for axis in (kept if isinstance(kept, tuple) else [kept])]
    if not all(-len(shape) <= axis < len(shape) for axis in axes):
        raise ValueError(f"{name} keeps an axis that a {len(shape)}-D seed does not have")
    array, needed = floats(sums, name), tuple(shape[axis] for axis in axes)
    if array.shape != needed:
        raise ValueError(f"{name} has the shape {array.shape}, but its axes have {needed}")
    return [axis % len(shape) for axis in axes], array


def round_table(
    table: ArrayLike,
    base: float = 1,
    *,
    norm: float = 1,
    unrestricted: bool = False,
    random: int | None = None,
    time_limit: float | None = None,
) -> Rounding:
    """Rounds each cell to a neighbouring multiple of `base`, so that each total goes to one too.

    The change is least in the `norm`, from 1 to inf. `unrestricted` lets multiples rise by one
    base. With a seed as `random`, an unbiased rounding is drawn instead. From three axes on a
    rounding may not exist, which raises InfeasibleError.

    >>> round_table([[0.4, 0.6], [1.6, 0.4]]).table.tolist()
    [[0.0, 1.0], [2.0, 0.0]]
    """
    cells = floats(table, "table")
    if isinstance(random, bool):
        raise TypeError("random takes a seed, such as 1, or None for the nearest rounding")
    found, status, limit = _native.round_table(
        cells, base, norm, bool(unrestricted), count(random, "random"), time_limit
    )
    if found is None:
        raise LimitError(str(limit))
    values, objective, largest = found
    rounding = Rounding(
        "optimal" if status == "optimal" else "feasible",
        values.reshape(cells.shape),
        objective,
        largest,
    )
    if limit is not None:
        raise LimitError(limit, rounding)
    return rounding
