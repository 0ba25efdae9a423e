"""SciPy's `linear_sum_assignment`, behind the protocol of docs/peers.md. It alone is timed."""

import time

import numpy as np
from protocol import NoPlan, Optimum, Problem, require_assignment, serve
from scipy.optimize import linear_sum_assignment


def solve(problem: Problem) -> Optimum | NoPlan:
    """Solves an assignment problem, square or not. SciPy gives no duals."""
    require_assignment(problem)
    started = time.perf_counter()
    try:
        rows, columns = linear_sum_assignment(problem.cost)
    except ValueError as error:
        if "infeasible" not in str(error):
            raise
        return NoPlan("infeasible", time.perf_counter() - started)
    seconds = time.perf_counter() - started
    return Optimum(rows, columns, np.ones(rows.size), seconds)


if __name__ == "__main__":
    serve(solve, balance=False)
