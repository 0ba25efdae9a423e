"""The protocol of docs/peers.md, for adapters written in Python.

An adapter passes `serve` a function that solves a balanced problem with positive masses. Unequal
totals, lower bounds and empty lines are dealt with here, outside the time that the adapter reports.
"""

import json
import math
import sys
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from zipfile import BadZipFile

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

# Real totals this close differ only by the rounding of their terms.
BALANCE_TOLERANCE = 1e-12

# A solve shorter than this is made several times and the median counts, as for remblai.
SHORT_SECONDS = 0.005
SHORT_SOLVES = 7


class Unsupported(Exception):
    """The solver cannot take this problem; the message says why."""


@dataclass(frozen=True)
class Problem:
    """Masses, costs in which inf forbids a route, and any upper bounds."""

    supply: Floats
    demand: Floats
    cost: Floats
    upper: Floats | None = None

    def routes(self) -> tuple[Indices, Indices, Floats, Floats]:
        """The row, column, cost and upper bound of each allowed cell."""
        rows, columns = np.nonzero(np.isfinite(self.cost))
        upper = np.full(rows.size, np.inf) if self.upper is None else self.upper[rows, columns]
        return rows, columns, self.cost[rows, columns], upper


@dataclass(frozen=True)
class Optimum:
    """The cells of a plan, the time that the solver took, and any duals of rows and columns."""

    rows: Indices
    columns: Indices
    amounts: Floats
    seconds: float
    duals: tuple[Floats, Floats] | None = None


@dataclass(frozen=True)
class NoPlan:
    """A run that ended with status `infeasible` or `limit`."""

    status: str
    seconds: float


Solver = Callable[[Problem], Optimum | NoPlan]


def serve(solve: Solver, *, balance: bool = True) -> None:
    """Solves the file named by the last argument and prints the answer.

    Without `balance`, the solver gets unequal totals and empty lines as they are.
    """
    solve = partial(_median_solve, solve)
    try:
        problem, lower = _read(sys.argv[-1])
        above = problem if lower is None else _above(problem, lower)
        if above is None:
            result: Optimum | NoPlan = NoPlan("infeasible", 0.0)
        else:
            result = _solve_positive_lines(_balanced(above), solve) if balance else solve(above)
        answer = _answer(problem, lower, result)
    except Unsupported as reason:
        answer = {"status": "unsupported", "reason": str(reason)}
    print(json.dumps(answer, allow_nan=False))


def is_whole(*arrays: Floats | None) -> bool:
    """Whether every finite value is a whole number."""
    return all(array is None or np.array_equal(array, np.rint(array)) for array in arrays)


def has_whole_masses(problem: Problem) -> bool:
    """Whether every vertex of the problem is a whole plan."""
    return is_whole(problem.supply, problem.demand, problem.upper)


def require_assignment(problem: Problem) -> None:
    """Declines all but an assignment problem, square or not."""
    if np.any(problem.supply != 1) or np.any(problem.demand != 1):
        raise Unsupported("the solver takes only masses of 1")
    if problem.upper is not None and np.any(problem.upper < 1):
        raise Unsupported("the solver takes no upper bounds on cells")


def _median_solve(solve: Solver, problem: Problem) -> Optimum | NoPlan:
    results = [solve(problem)]
    if results[0].seconds < SHORT_SECONDS:
        results += [solve(problem) for _ in range(SHORT_SOLVES - 1)]
    return sorted(results, key=lambda result: result.seconds)[len(results) // 2]


def _read(path: str) -> tuple[Problem, Floats | None]:
    """The problem and its lower bounds. Bounds that bind nothing are dropped."""
    if Path(path).is_dir():
        raise Unsupported("the solver takes only two-index problems")
    try:
        with np.load(path) as arrays:
            lower, upper = arrays.get("lower"), arrays.get("upper")
            upper = upper if upper is not None and np.isfinite(upper).any() else None
            lower = lower if lower is not None and lower.any() else None
            return Problem(arrays["supply"], arrays["demand"], arrays["cost"], upper), lower
    except (OSError, EOFError, KeyError, ValueError, BadZipFile) as error:
        print(f"error: {path} is not a problem in .npz form: {error}", file=sys.stderr)
        sys.exit(2)


def _above(problem: Problem, lower: Floats) -> Problem | None:
    """What is left once the lower bounds are shipped, unless they overdraw a line."""
    supply, demand = problem.supply - lower.sum(axis=1), problem.demand - lower.sum(axis=0)
    if min(supply.min(), demand.min()) < -_rounding(problem, lower):
        return None
    upper = None if problem.upper is None else problem.upper - lower
    return Problem(supply.clip(0), demand.clip(0), problem.cost, upper)


def _rounding(problem: Problem, lower: Floats | None = None) -> float:
    exact = is_whole(problem.supply, problem.demand, lower)
    return 0.0 if exact else BALANCE_TOLERANCE * float(problem.supply.sum())


def _answer(problem: Problem, lower: Floats | None, result: Optimum | NoPlan) -> dict[str, object]:
    if isinstance(result, NoPlan):
        return {"status": result.status, "seconds": result.seconds}
    height, width = problem.cost.shape
    real = (result.rows < height) & (result.columns < width) & (result.amounts != 0)
    rows, columns, amounts = result.rows[real], result.columns[real], result.amounts[real]
    if lower is not None:
        plan = lower.copy()
        plan[rows, columns] += amounts
        rows, columns = np.nonzero(plan)
        amounts = plan[rows, columns]
    answer = {
        "status": "optimal",
        "plan": list(zip(rows.tolist(), columns.tolist(), amounts.tolist(), strict=True)),
        "seconds": result.seconds,
    }
    if result.duals is not None:
        row_duals, column_duals = result.duals
        # Measuring from the spare line, if any, gives dual 0 to each line that has something left.
        shift = column_duals[width:].sum() - row_duals[height:].sum()
        answer["row_duals"] = (row_duals[:height] + shift).tolist()
        answer["column_duals"] = (column_duals[:width] - shift).tolist()
    return {"objective": math.fsum(problem.cost[rows, columns] * amounts), **answer}


def _balanced(problem: Problem) -> Problem:
    """Adds a spare line, free of cost and of bounds, where the totals differ."""
    supply, demand, upper = problem.supply, problem.demand, problem.upper
    surplus = math.fsum(np.concatenate([supply, -demand]))
    if abs(surplus) <= _rounding(problem):
        return problem
    if surplus > 0:
        demand, padding = np.append(demand, surplus), ((0, 0), (0, 1))
    else:
        supply, padding = np.append(supply, -surplus), ((0, 1), (0, 0))
    upper = None if upper is None else np.pad(upper, padding, constant_values=np.inf)
    return Problem(supply, demand, np.pad(problem.cost, padding), upper)


def _solve_positive_lines(problem: Problem, solve: Solver) -> Optimum | NoPlan:
    """Solves without the lines of mass 0, then gives those duals that are feasible."""
    supply, demand, cost = problem.supply, problem.demand, problem.cost
    if supply.all() and demand.all():
        return solve(problem)
    rows, columns = np.flatnonzero(supply), np.flatnonzero(demand)
    if not rows.size:
        return Optimum(rows, rows, supply[rows], 0.0)
    kept = np.ix_(rows, columns)
    upper = None if problem.upper is None else problem.upper[kept]
    result = solve(Problem(supply[rows], demand[columns], cost[kept], upper))
    if isinstance(result, NoPlan):
        return result
    result = replace(result, rows=rows[result.rows], columns=columns[result.columns])
    if result.duals is None:
        return result
    column_duals = np.min(cost[rows] - result.duals[0][:, None], axis=0, initial=0.0)
    column_duals[columns] = result.duals[1]
    row_duals = np.min(cost - column_duals, axis=1, initial=0.0)
    row_duals[rows] = result.duals[0]
    return replace(result, duals=(row_duals, column_duals))
