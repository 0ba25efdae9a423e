"""Distances between two distributions on weighted points."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import Floats, floats
from ._given import coordinates, require_shape
from ._plan import Plan


@dataclass(eq=False, slots=True)
class Distance:
    """A distance, and a coupling that attains it, whose amounts total 1."""

    value: float
    coupling: Plan
    witness: tuple[Floats, Floats] | None
    """For p = 1: a function at the sources and targets, whose means differ by the distance."""

    def __float__(self) -> float:
        return self.value


def distance(
    sources: ArrayLike,
    targets: ArrayLike,
    source_masses: ArrayLike | None = None,
    target_masses: ArrayLike | None = None,
    *,
    metric: Literal["wasserstein", "bounded-lipschitz"] = "wasserstein",
    p: float = 1,
    ground: Literal["euclidean", "cityblock"] = "euclidean",
    time_limit: float | None = None,
) -> Distance:
    """The Wasserstein-p or bounded Lipschitz distance between two sets of points, one a row.

    Masses are equal unless given, and each side is scaled to total 1. `ground` is the metric
    between two points. Memory is linear in the number of points.

    >>> distance([0, 1], [1, 2], p=2).value
    1.0
    """
    if metric not in ("wasserstein", "bounded-lipschitz"):
        raise ValueError(f"unknown metric {metric!r}; choose from wasserstein, bounded-lipschitz")
    if metric != "wasserstein" and p != 1:
        raise ValueError("the bounded Lipschitz distance takes no p")
    points = coordinates(sources, "sources"), coordinates(targets, "targets"), ground
    shape = len(points[0]), len(points[1])
    source = floats(
        np.ones(shape[0]) if source_masses is None else source_masses, "source_masses", 1
    )
    target = floats(
        np.ones(shape[1]) if target_masses is None else target_masses, "target_masses", 1
    )
    require_shape(source, target, shape)
    power = p if metric == "wasserstein" else None
    value, cells, witness = _native.measure(source, target, points, power, time_limit)
    with np.errstate(over="ignore"):
        cost = float(np.float64(value) ** p)
    return Distance(value, Plan(shape, *cells, cost), witness)
