"""POT's exact solver, `ot.emd`, behind the protocol of docs/peers.md. That call alone is timed."""

import math
import time
import warnings

import numpy as np
import ot
from protocol import NoPlan, Optimum, Problem, Unsupported, has_whole_masses, serve
from scipy import sparse

# By default POT gives up after 100,000 pivots and returns the plan that it has.
NO_PIVOT_LIMIT = 2**62
INFEASIBLE, OPTIMAL = 0, 1


def solve(problem: Problem) -> Optimum | NoPlan:
    """Solves a balanced problem, in the form that keeps clear of POT's false infeasibilities."""
    if problem.upper is not None:
        raise Unsupported("the solver takes no upper bounds on cells")
    # POT tests balance to an absolute tolerance. A power of two scales masses without rounding.
    unit = 2.0 ** math.frexp(problem.supply.sum())[1]
    supply, demand = problem.supply / unit, problem.demand / unit
    # Its artificial cost comes from the greatest cost, and is too small if costs are negative.
    least = min(problem.cost.min(), 0.0)
    cost = problem.cost - least if least else problem.cost
    allowed = np.isfinite(cost)
    if not (allowed.any(axis=0).all() and allowed.any(axis=1).all()):
        return NoPlan("infeasible", 0.0)
    if not allowed.all():
        cost = sparse.coo_matrix((cost[allowed], np.nonzero(allowed)), shape=cost.shape)

    # The result code says all that POT's warnings do.
    with warnings.catch_warnings(action="ignore"):
        started = time.perf_counter()
        # Centring would give fractions to the duals of whole costs.
        plan, log = ot.emd(
            supply, demand, cost, numItermax=NO_PIVOT_LIMIT, log=True, center_dual=False
        )
        seconds = time.perf_counter() - started
    if log["result_code"] != OPTIMAL:
        return NoPlan("infeasible" if log["result_code"] == INFEASIBLE else "limit", seconds)

    cells = sparse.coo_matrix(plan)
    amounts = cells.data * unit
    if has_whole_masses(problem):
        # POT rescales the demands, which can disturb their last bit.
        amounts = np.rint(amounts)
    return Optimum(cells.row, cells.col, amounts, seconds, (log["u"] + least, log["v"]))


if __name__ == "__main__":
    serve(solve)
