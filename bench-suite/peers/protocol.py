"""The protocol of docs/peers.md, for adapters written in Python.

An adapter passes `serve` a function that solves a balanced problem with positive masses. Unequal
totals and empty lines are dealt with here, outside the time that the adapter reports.
"""

import json
import math
import sys
from collections.abc import Callable
from dataclasses import dataclass, replace
from zipfile import BadZipFile

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

# Real totals this close differ only by the rounding of their terms.
BALANCE_TOLERANCE = 1e-12


class Unsupported(Exception):
    """The solver cannot take this problem; the message says why."""


@dataclass(frozen=True)
class Problem:
    """Masses, and costs in which inf forbids a route."""

    supply: Floats
    demand: Floats
    cost: Floats


@dataclass(frozen=True)
class Optimum:
    """The cells of a plan, its duals, and the time that the solver took."""

    rows: Indices
    columns: Indices
    amounts: Floats
    row_duals: Floats
    column_duals: Floats
    seconds: float


@dataclass(frozen=True)
class NoPlan:
    """A run that ended with status `infeasible` or `limit`."""

    status: str
    seconds: float


Solver = Callable[[Problem], Optimum | NoPlan]


def serve(solve: Solver) -> None:
    """Solves the file named by the last argument and prints the answer."""
    try:
        answer = _answer(_read(sys.argv[-1]), solve)
    except Unsupported as reason:
        answer = {"status": "unsupported", "reason": str(reason)}
    print(json.dumps(answer, allow_nan=False))


def has_whole_masses(problem: Problem) -> bool:
    """Whether every vertex of the problem is a whole plan."""
    return not (np.any(problem.supply % 1) or np.any(problem.demand % 1))


def _read(path: str) -> Problem:
    try:
        with np.load(path) as arrays:
            if ("lower" in arrays and arrays["lower"].any()) or (
                "upper" in arrays and np.isfinite(arrays["upper"]).any()
            ):
                raise Unsupported("the solver takes no bounds on cells")
            return Problem(arrays["supply"], arrays["demand"], arrays["cost"])
    except (OSError, EOFError, KeyError, ValueError, BadZipFile) as error:
        print(f"error: {path} is not a problem in .npz form: {error}", file=sys.stderr)
        sys.exit(2)


def _answer(problem: Problem, solve: Solver) -> dict[str, object]:
    result = _solve_positive_lines(_balanced(problem), solve)
    if isinstance(result, NoPlan):
        return {"status": result.status, "seconds": result.seconds}
    height, width = problem.cost.shape
    real = (result.rows < height) & (result.columns < width) & (result.amounts != 0)
    rows, columns, amounts = result.rows[real], result.columns[real], result.amounts[real]
    # Measuring from the spare line, if any, gives dual 0 to each line that has something left.
    shift = result.column_duals[width:].sum() - result.row_duals[height:].sum()
    return {
        "status": "optimal",
        "objective": math.fsum(problem.cost[rows, columns] * amounts),
        "plan": list(zip(rows.tolist(), columns.tolist(), amounts.tolist(), strict=True)),
        "row_duals": (result.row_duals[:height] + shift).tolist(),
        "column_duals": (result.column_duals[:width] - shift).tolist(),
        "seconds": result.seconds,
    }


def _balanced(problem: Problem) -> Problem:
    """Adds a spare line, free of cost, where the totals differ."""
    supply, demand, cost = problem.supply, problem.demand, problem.cost
    surplus = math.fsum(np.concatenate([supply, -demand]))
    if abs(surplus) <= (0 if has_whole_masses(problem) else BALANCE_TOLERANCE * supply.sum()):
        return problem
    if surplus > 0:
        return Problem(supply, np.append(demand, surplus), np.pad(cost, ((0, 0), (0, 1))))
    return Problem(np.append(supply, -surplus), demand, np.pad(cost, ((0, 1), (0, 0))))


def _solve_positive_lines(problem: Problem, solve: Solver) -> Optimum | NoPlan:
    """Solves without the lines of mass 0, then gives those duals that are feasible."""
    supply, demand, cost = problem.supply, problem.demand, problem.cost
    if supply.all() and demand.all():
        return solve(problem)
    rows, columns = np.flatnonzero(supply), np.flatnonzero(demand)
    result: Optimum | NoPlan
    if rows.size:
        result = solve(Problem(supply[rows], demand[columns], cost[np.ix_(rows, columns)]))
    else:
        result = Optimum(rows, columns, supply[rows], supply[rows], demand[columns], 0.0)
    if isinstance(result, NoPlan):
        return result
    column_duals = np.min(cost[rows] - result.row_duals[:, None], axis=0, initial=0.0)
    column_duals[columns] = result.column_duals
    row_duals = np.min(cost - column_duals, axis=1, initial=0.0)
    row_duals[rows] = result.row_duals
    return replace(
        result,
        rows=rows[result.rows],
        columns=columns[result.columns],
        row_duals=row_duals,
        column_duals=column_duals,
    )
