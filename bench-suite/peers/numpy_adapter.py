"""IPF and Friedlander's method in NumPy, in place, behind the protocol of docs/peers.md.

The sweeps alone are timed. They allocate nothing of the table's size, and the sums that correct a
margin also test it, so no pass is spent on testing until the margins hold.
"""

import itertools
import time
from collections.abc import Iterator

import numpy as np
from protocol import Floats, Unsupported
from tables import Margin, TableOptimum, TableProblem, serve_table


def solve(problem: TableProblem) -> TableOptimum:
    """Fits a seed whose cells and wanted sums are positive."""
    if problem.distance not in ("entropy", "chi-square"):
        raise Unsupported("the solver takes only fits by entropy or chi-square")
    return _ipf(problem) if problem.distance == "entropy" else _friedlander(problem)


def _ipf(problem: TableProblem) -> TableOptimum:
    seed, margins = problem.table, problem.margins
    table, factors = seed.copy(), [np.ones_like(margin.sums) for margin in margins]
    started, sweeps = time.perf_counter(), 0
    for sweep, index, sums in _unmet(problem, table, [margin.sums for margin in margins]):
        ratios = margins[index].sums / sums
        table *= ratios
        factors[index] *= ratios
        sweeps = sweep
    seconds = time.perf_counter() - started
    distance = float(np.sum(table * np.log(table / seed)))
    return TableOptimum(table, distance, [np.log(each) for each in factors], seconds, sweeps)


def _friedlander(problem: TableProblem) -> TableOptimum:
    seed, margins = problem.table, problem.margins
    table, change = seed.copy(), seed.copy()
    duals = [np.zeros_like(margin.sums) for margin in margins]
    scales = [np.maximum(margin.sums, margin.sums.mean()) for margin in margins]
    started, sweeps = time.perf_counter(), 0
    seed_sums = [_sums(seed, margin) for margin in margins]
    for sweep, index, sums in _unmet(problem, table, scales):
        shares = (margins[index].sums - sums) / seed_sums[index]
        table += np.multiply(seed, shares, out=change)
        duals[index] += shares
        sweeps = sweep
    seconds = time.perf_counter() - started
    distance = float(np.sum((table - seed) ** 2 / seed))
    return TableOptimum(table, distance, duals, seconds, sweeps)


def _unmet(
    problem: TableProblem, table: Floats, scales: list[Floats]
) -> Iterator[tuple[int, int, Floats]]:
    """The sweep, number and sums of each margin in turn that the caller must correct."""
    met = 0
    for sweep in itertools.count(1):
        for index, margin in enumerate(problem.margins):
            if met == len(scales):
                return
            sums = _sums(table, margin)
            if np.all(np.abs(sums - margin.sums) <= problem.tolerance * scales[index]):
                met += 1
            else:
                yield sweep, index, sums
                met = 1


def _sums(table: Floats, margin: Margin) -> Floats:
    sums: Floats = table.sum(axis=margin.summed, keepdims=True)
    return sums


if __name__ == "__main__":
    serve_table(solve)
