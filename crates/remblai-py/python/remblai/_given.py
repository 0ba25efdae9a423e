"""A two-index problem in the form that the compiled half borrows."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arrays import Floats, Sparse, floats, is_sparse
from ._errors import MismatchError


@dataclass(frozen=True, eq=False)
class Points:
    """Costs that are computed from points when needed, so that no matrix is stored.

    `sources` and `targets` have one point a row; a 1-D array is points on a line.
    """

    sources: ArrayLike
    targets: ArrayLike
    metric: Literal["sqeuclidean", "euclidean", "cityblock"] = "sqeuclidean"


class Routes(NamedTuple):
    """Compressed sparse rows."""

    offsets: NDArray[np.uintp]
    columns: NDArray[np.uintp]
    costs: Floats


CostsLike = ArrayLike | Sparse | Points
BoundLike = ArrayLike | Sparse | None
PointArrays = tuple[Floats, Floats, str]
Costs = Floats | Routes | PointArrays
Shape = tuple[int, int]
# Supply, demand, costs, lower and upper bounds, whether to maximise, whether to require balance.
Given = tuple[Floats, Floats, Costs, Floats | None, Floats | None, bool, bool]


def coordinates(points: ArrayLike, name: str) -> Floats:
    array = floats(points, name)
    return array[:, np.newaxis] if array.ndim == 1 else floats(array, name, 2)


def read_costs(costs: Any, name: str) -> tuple[Costs, Shape]:
    if isinstance(costs, Points):
        sources = coordinates(costs.sources, "sources")
        targets = coordinates(costs.targets, "targets")
        return (sources, targets, costs.metric), (len(sources), len(targets))
    if not is_sparse(costs):
        dense = floats(costs, name, 2, fortran=True)
        return dense, dense.shape
    if costs.ndim != 2:
        raise ValueError(f"{name} must be a 2-D array, but its shape is {costs.shape}")
    matrix = costs.tocsr()
    if not matrix.has_canonical_format:
        matrix = matrix.copy()
        matrix.sum_duplicates()
    offsets, columns = matrix.indptr.astype(np.uintp), matrix.indices.astype(np.uintp)
    return Routes(offsets, columns, floats(matrix.data, f"{name}.data")), matrix.shape


def require_shape(supply: Floats, demand: Floats, shape: Shape) -> None:
    if (len(supply), len(demand)) != shape:
        raise MismatchError(
            f"the costs have {shape[0]} rows and {shape[1]} columns, "
            f"but the masses have lengths {len(supply)} and {len(demand)}"
        )


def read_bound(bound: Any, name: str, costs: Costs, shape: Shape) -> Floats | None:
    """One value for each cell, row by row, or for each route of sparse costs."""
    if bound is None:
        return None
    if is_sparse(bound):
        if bound.shape != shape:
            raise ValueError(f"{name} has the shape {bound.shape}, but the costs have {shape}")
        table = bound.tocsr() if isinstance(costs, Routes) else floats(bound.toarray(), name)
    else:
        table = floats(bound, name)
        if table.ndim == 0 and isinstance(costs, Routes):
            return np.full(len(costs.columns), table)
        try:
            table = np.broadcast_to(table, shape)
        except ValueError:
            raise ValueError(
                f"{name} has the shape {table.shape}, but the costs have {shape}"
            ) from None
    if not isinstance(costs, Routes):
        return table.ravel()
    rows = np.repeat(np.arange(shape[0]), np.diff(costs.offsets).astype(np.intp))
    on_routes = floats(table[rows, costs.columns], name).ravel() if len(rows) else np.empty(0)
    if name == "lower" and (table != 0).sum() > np.count_nonzero(on_routes):
        raise ValueError("lower is not 0 in a cell that the sparse costs leave out")
    return on_routes


def in_c_order(given: Given) -> Given:
    costs = given[2]
    if isinstance(costs, np.ndarray) and not costs.flags.c_contiguous:
        return (given[0], given[1], np.ascontiguousarray(costs), *given[3:])
    return given


def solve_in_place(
    given: Given, max_pivots: int | None, time_limit: float | None
) -> "_native.Solved":
    """Solves by the default method. Costs in Fortran order are read as those of the way back."""
    supply, demand, costs, lower, upper, maximize, balanced = given
    if not isinstance(costs, np.ndarray) or costs.flags.c_contiguous:
        return _native.solve(given, max_pivots, time_limit)
    if lower is None and upper is None:
        # A refusal would call rows columns, so it is left to the solve below.
        with suppress(ValueError):
            back = (demand, supply, costs.T, None, None, maximize, balanced)
            return _transposed(_native.solve(back, max_pivots, time_limit))
    return _native.solve(in_c_order(given), max_pivots, time_limit)


def _transposed(solved: "_native.Solved") -> "_native.Solved":
    plan, duals, pivots, ending = solved
    if plan is not None:
        columns, rows, amounts = plan[0]
        order = np.argsort(rows, kind="stable")
        plan = (rows[order], columns[order], amounts[order]), plan[1], plan[2]
    if duals is not None:
        duals = duals[1], duals[0], duals[2]
    return plan, duals, pivots, ending
