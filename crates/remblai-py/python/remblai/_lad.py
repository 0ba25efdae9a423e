"""L1 classification: additive effects of factors, by least absolute deviations."""

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arrays import Floats, floats


@dataclass(eq=False, slots=True)
class AdditiveFit:
    """An intercept and effects with the least sum of absolute residuals, which is `objective`."""

    objective: float
    intercept: float
    effects: dict[Any, dict[Any, float]]
    """By the factor's name or position, then by level. Each factor's effects sum to zero."""
    fitted: Floats
    residuals: Floats
    duals: Floats
    """The proof: from -1 to 1, each residual's sign unless it is 0, and 0 in sum on each level."""


def lad(
    response: ArrayLike,
    factors: Sequence[ArrayLike] | Mapping[Any, ArrayLike] | None = None,
    *,
    time_limit: float | None = None,
) -> AdditiveFit:
    """Fits `response` by an intercept and one effect for each level of each factor.

    `factors` lists, or maps names to, arrays that give each observation's level. Without them the
    response is a table, and its axes are the factors.

    >>> lad([[0, 4, 3], [3, 0, 2], [5, 5, 1]]).objective
    10.0
    """
    values = floats(response, "response")
    if factors is None:
        factors = list(np.indices(values.shape))
    # Asking for the method admits data frames, which are no Mapping.
    named = dict(factors.items() if hasattr(factors, "items") else enumerate(factors))
    coded = {name: _levels(name, levels, values.shape) for name, levels in named.items()}
    objective, intercept, effects, fitted, residuals, duals, disconnected = _native.lad(
        values.ravel(),
        [(str(name), [*map(str, labels)], codes) for name, (labels, codes) in coded.items()],
        time_limit,
    )
    for pair in disconnected:
        first, second = (list(named)[position] for position in pair)
        cause = f"the factors {first!r} and {second!r} are disconnected"
        warnings.warn(f"{cause}: their effects compare only within a part", stacklevel=2)
    by_level = {
        name: dict(zip(labels, effect, strict=True))
        for (name, (labels, _)), effect in zip(coded.items(), effects, strict=True)
    }
    shaped = (flat.reshape(values.shape) for flat in (fitted, residuals, duals))
    return AdditiveFit(objective, intercept, by_level, *shaped)


def _levels(
    name: object, levels: ArrayLike, shape: tuple[int, ...]
) -> tuple[list[Any], NDArray[np.uintp]]:
    array = np.asarray(levels)
    if array.shape != shape:
        raise ValueError(
            f"factors[{name!r}] has the shape {array.shape}, but the response has {shape}"
        )
    if (array != array).any() or (array.dtype.kind == "O" and None in array):
        raise ValueError(f"factors[{name!r}] has a missing level")
    labels, codes = np.unique(array.ravel(), return_inverse=True)
    return labels.tolist(), codes.astype(np.uintp)
