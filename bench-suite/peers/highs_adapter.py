"""HiGHS on the linear program, behind the protocol of docs/peers.md. `run` alone is timed."""

import math
import os
import time

import highspy
import numpy as np
from protocol import Floats, NoPlan, Optimum, Problem, has_whole_masses, is_whole, serve

# HiGHS's tolerances are absolute, 1e-7 by default. With the greatest mass and the greatest cost
# near 2^20 they are tighter than the checker's, and still well above rounding.
SCALED_EXPONENT = 20


def solve(problem: Problem) -> Optimum | NoPlan:
    """Solves a balanced problem by the method that HiGHS chooses."""
    rows, columns, costs, upper = problem.routes()
    if not rows.size:
        return NoPlan("infeasible", 0.0)
    height = problem.supply.size
    masses = np.concatenate([problem.supply, problem.demand])
    whole_masses, whole_costs = has_whole_masses(problem), is_whole(costs)
    mass_unit = 1.0 if whole_masses else _unit(masses)
    cost_unit = 1.0 if whole_costs else _unit(costs)

    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", int(os.environ.get("OMP_NUM_THREADS", "0")))
    masses = masses / mass_unit
    highs.addRows(masses.size, masses, masses, 0, [], [], [])
    lines = np.column_stack([rows, columns + height]).ravel()
    starts = np.arange(0, lines.size, 2)
    bounds = np.zeros(rows.size), upper / mass_unit
    highs.addCols(
        rows.size, costs / cost_unit, *bounds, lines.size, starts, lines, np.ones(lines.size)
    )
    started = time.perf_counter()
    highs.run()
    seconds = time.perf_counter() - started

    status, statuses = highs.getModelStatus(), highspy.HighsModelStatus
    # The masses bound every cell, so the program is never unbounded.
    if status in (statuses.kInfeasible, statuses.kUnboundedOrInfeasible):
        return NoPlan("infeasible", seconds)
    if status != statuses.kOptimal:
        raise RuntimeError(f"HiGHS ended with {status.name}")
    solution = highs.getSolution()
    amounts = (np.array(solution.col_value) * mass_unit).clip(0, upper)
    duals = np.array(solution.row_dual) * cost_unit
    # A basis of whole data has whole values, but for the rounding of its factors.
    amounts = np.rint(amounts) if whole_masses else amounts
    duals = np.rint(duals) if whole_costs else duals
    return Optimum(rows, columns, amounts, seconds, (duals[:height], duals[height:]))


def _unit(values: Floats) -> float:
    """A power of two, which scales without rounding."""
    return math.ldexp(1.0, math.frexp(np.abs(values).max())[1] - SCALED_EXPONENT)


if __name__ == "__main__":
    serve(solve)
