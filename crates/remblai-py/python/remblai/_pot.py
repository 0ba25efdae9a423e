"""`emd` and `emd2`, with the arguments and the results of the POT package's."""

import math
import warnings
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import FLOAT, Floats, Sparse, floats
from ._errors import MismatchError
from ._given import Routes, in_c_order, read_costs, require_shape, solve_in_place
from ._plan import Plan

# POT's test of the totals, and its codes for the two endings that are not exceptions here.
TOTALS_AGREE_WITHIN = 1.5e-6
OPTIMAL, STOPPED = 1, 3

Log = dict[str, Any]


def emd(
    a: ArrayLike | None,
    b: ArrayLike | None,
    M: ArrayLike | Sparse,
    numItermax: float | None = None,
    log: bool = False,
    center_dual: bool = True,
    numThreads: int | str = 1,
    check_marginals: bool = True,
    potentials_init: object = None,
) -> Any:
    """The cheapest plan from the weights `a` to the weights `b` under the costs `M`.

    Empty weights are uniform, and `b` is scaled to the total of `a`. The plan is sparse if `M` is.
    With `log`, the result is the plan and a dict of "cost", the duals "u" and "v", "warning" and
    "result_code". `center_dual` shifts the duals so that a @ u equals b @ v.

    There is no limit on pivots unless `numItermax` sets one; reaching it gives a warning and a
    feasible plan. `numThreads` and `potentials_init` have no effect.

    >>> emd([], [], [[0, 1], [1, 0]]).tolist()
    [[0.5, 0.0], [0.0, 0.5]]
    """
    call = _Call(a, b, M, 1)
    plan, entries = call.solve(call.demand, numItermax, check_marginals, log, center_dual)
    return (call.matrix(plan), entries) if log else call.matrix(plan)


def emd2(
    a: ArrayLike | None,
    b: ArrayLike | None,
    M: ArrayLike | Sparse,
    processes: int = 1,
    numItermax: float | None = None,
    log: bool = False,
    return_matrix: bool = False,
    center_dual: bool = True,
    numThreads: int | str = 1,
    check_marginals: bool = True,
    potentials_init: object = None,
) -> Any:
    """The cost of the plan that `emd` finds; no dense plan is built unless it is asked for.

    With `log` or `return_matrix` the result is [cost, log], and the latter adds the plan as "G".
    A 2-D `b` gives a list, with a result for each of its columns. `processes` has no effect.

    >>> emd2([0.5, 0.5], [0.25, 0.75], [[0, 1], [1, 0]])
    0.25
    """
    call = _Call(a, b, M, 2)
    logs = log or return_matrix
    is_single = call.demand.ndim == 1
    results = []
    for demand in [call.demand] if is_single else np.ascontiguousarray(call.demand.T):
        plan, entries = call.solve(demand, numItermax, check_marginals, logs, center_dual)
        if return_matrix:
            entries["G"] = call.matrix(plan)
        results.append([plan.cost, entries] if logs else plan.cost)
    return results[0] if is_single else results


class _Call:
    """The arguments of one call, and the type that its arrays go back in."""

    __slots__ = ("costs", "demand", "dtype", "shape", "supply")

    def __init__(self, a: Any, b: Any, costs: Any, most_axes: int) -> None:
        self.costs, self.shape = read_costs(costs, "M")
        supply = floats(() if a is None else a, "a", 1)
        demand = floats(() if b is None else b, "b")
        if not 1 <= demand.ndim <= most_axes:
            raise ValueError(f"b cannot have the shape {demand.shape}")
        model = b if len(demand) and not len(supply) else a
        dtype = getattr(model, "dtype", None)
        self.dtype = dtype if isinstance(dtype, np.dtype) and dtype.kind in "iuf" else FLOAT
        self.supply = supply if len(supply) else _uniform(self.shape[0])
        self.demand = demand if len(demand) else _uniform(self.shape[1])
        require_shape(self.supply, self.demand, self.shape)

    def solve(
        self, demand: Floats, limit: float | None, checks: bool, logs: bool, centres: bool
    ) -> tuple[Plan, Log]:
        demand = _scaled(demand, _native.total(self.supply), checks)
        given = (self.supply, demand, self.costs, None, None, False, False)
        max_pivots = math.ceil(limit) if limit is not None and 0 < limit < 2**64 else None
        priced, duals, _, ending = solve_in_place(given, max_pivots, None)
        warning = None
        if ending is not None:
            warning = "numItermax was reached, so the plan is feasible but not proven optimal"
            warnings.warn(warning, stacklevel=3)
        cells, cost, _ = priced or _native.start(in_c_order(given), "northwest")
        plan = Plan(self.shape, *cells, cost)
        if not logs:
            return plan, {}
        u, v = duals[:2] if duals else (np.full(length, np.nan) for length in self.shape)
        if centres and (total := _native.total(demand)) > 0:
            shift = (demand @ v - self.supply @ u) / (2 * total)
            u, v = u + shift, v - shift
        if self.dtype.kind == "f":
            u, v = u.astype(self.dtype, copy=False), v.astype(self.dtype, copy=False)
        code = OPTIMAL if ending is None else STOPPED
        return plan, {"cost": cost, "u": u, "v": v, "warning": warning, "result_code": code}

    def matrix(self, plan: Plan) -> Any:
        amounts = plan.amounts.astype(self.dtype, copy=False)
        # Integer weights give an integer plan only where that loses nothing.
        if self.dtype.kind != "f" and (amounts != plan.amounts).any():
            amounts = plan.amounts
        if isinstance(self.costs, Routes):
            return plan.to_sparse().astype(amounts.dtype)
        matrix = np.zeros(self.shape, amounts.dtype)
        matrix[plan.rows, plan.columns] = amounts
        return matrix


def _uniform(length: int) -> Floats:
    return np.full(length, 1 / max(length, 1))


def _scaled(demand: Floats, wanted: float, checks: bool) -> Floats:
    total = _native.total(demand)
    difference = abs(total - wanted)
    # NaN stands for a bad mass, which the solver names.
    if not difference > 0:
        return demand
    if total == 0 or (checks and difference >= max(TOTALS_AGREE_WITHIN, 1e-14 * total)):
        raise MismatchError(f"a and b must have the same sum, but they have {wanted} and {total}")
    return demand * wanted / total if 1e-150 < total < 1e150 else demand / total * wanted
