"""HiGHS on the linear program, behind the protocol of docs/peers.md. `run` alone is timed.

An argument before the problem names its method, such as `simplex` or `ipm`.
"""

import math
import os
import sys
import time
from pathlib import Path

import highspy
import numpy as np
from protocol import (
    Floats,
    NoPlan,
    Optimum,
    Problem,
    Unsupported,
    has_whole_masses,
    is_whole,
    serve,
)
from tables import TableOptimum, TableProblem, serve_table

# HiGHS's tolerances are absolute, 1e-7 by default. With the greatest mass and the greatest cost
# near 2^20 they are tighter than the checker's, and still well above rounding.
SCALED_EXPONENT = 20


def solve(problem: Problem) -> Optimum | NoPlan:
    """Solves a balanced problem."""
    rows, columns, costs, upper = problem.routes()
    if not rows.size:
        return NoPlan("infeasible", 0.0)
    height = problem.supply.size
    masses = np.concatenate([problem.supply, problem.demand])
    whole_masses, whole_costs = has_whole_masses(problem), is_whole(costs)
    mass_unit = 1.0 if whole_masses else _unit(masses)
    cost_unit = 1.0 if whole_costs else _unit(costs)

    highs = _highs()
    masses = masses / mass_unit
    highs.addRows(masses.size, masses, masses, 0, [], [], [])
    lines = np.column_stack([rows, columns + height]).ravel()
    starts = np.arange(0, lines.size, 2)
    bounds = np.zeros(rows.size), upper / mass_unit
    highs.addCols(
        rows.size, costs / cost_unit, *bounds, lines.size, starts, lines, np.ones(lines.size)
    )
    seconds = _run(highs)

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


def solve_table(problem: TableProblem) -> TableOptimum:
    """Solves a multi-index problem, with a row for each wanted sum and a column for each cell."""
    if problem.distance is not None:
        raise Unsupported("the solver takes no fits")
    costs, margins = problem.table, problem.margins
    sums = np.concatenate([margin.sums.ravel() for margin in margins])
    firsts = np.cumsum([0] + [margin.sums.size for margin in margins[:-1]])
    rows = np.empty((*costs.shape, len(margins)), np.int32)
    for index, (first, margin) in enumerate(zip(firsts, margins, strict=True)):
        rows[..., index] = first + np.arange(margin.sums.size).reshape(margin.sums.shape)

    highs = _highs()
    highs.addRows(sums.size, sums, sums, 0, [], [], [])
    bounds = np.zeros(costs.size), np.full(costs.size, np.inf)
    starts = np.arange(0, rows.size, len(margins))
    entries = rows.size, starts, rows.ravel(), np.ones(rows.size)
    highs.addCols(costs.size, costs.ravel(), *bounds, *entries)
    seconds = _run(highs)

    if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        raise RuntimeError(f"HiGHS ended with {highs.getModelStatus().name}")
    solution = highs.getSolution()
    table = np.array(solution.col_value).clip(0).reshape(costs.shape)
    duals = np.split(np.array(solution.row_dual), firsts[1:])
    return TableOptimum(table, float(np.vdot(costs, table)), duals, seconds)


def _highs() -> highspy.Highs:
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", int(os.environ.get("OMP_NUM_THREADS", "0")))
    for method in sys.argv[1:-1]:
        if highs.setOptionValue("solver", method) != highspy.HighsStatus.kOk:
            raise Unsupported(f"HiGHS has no method {method}")
    return highs


def _run(highs: highspy.Highs) -> float:
    started = time.perf_counter()
    highs.run()
    return time.perf_counter() - started


def _unit(values: Floats) -> float:
    """A power of two, which scales without rounding."""
    return math.ldexp(1.0, math.frexp(np.abs(values).max())[1] - SCALED_EXPONENT)


if __name__ == "__main__":
    if Path(sys.argv[-1]).is_dir():
        serve_table(solve_table)
    else:
        serve(solve)
