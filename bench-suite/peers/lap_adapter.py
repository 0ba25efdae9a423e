"""`lapjv` of lap or of lapx, behind the protocol of docs/peers.md. That call alone is timed."""

import math
import time

import lap
import numpy as np
from protocol import NoPlan, Optimum, Problem, require_assignment, serve


def solve(problem: Problem) -> Optimum | NoPlan:
    """Solves an assignment problem, square or not. Neither package gives duals."""
    require_assignment(problem)
    allowed = np.isfinite(problem.cost)
    greatest = np.abs(problem.cost).max(where=allowed, initial=0.0)
    # lap takes 10^6 for infinity. A power of two brings costs below 1 without rounding.
    cost = np.ldexp(problem.cost, -math.frexp(greatest)[1])
    # Any assignment of allowed cells then costs less than one with a forbidden cell.
    height, width = cost.shape
    cost[~allowed] = 2 * min(height, width)

    started = time.perf_counter()
    column_of_row, _ = lap.lapjv(cost, extend_cost=height != width, return_cost=False)
    seconds = time.perf_counter() - started
    rows = np.flatnonzero(column_of_row >= 0)
    columns = column_of_row[rows]
    if not allowed[rows, columns].all():
        return NoPlan("infeasible", seconds)
    return Optimum(rows, columns, np.ones(rows.size), seconds)


if __name__ == "__main__":
    serve(solve, balance=False)
