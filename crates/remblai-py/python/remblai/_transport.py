"""The transportation problem, its starts, and assignment."""

from typing import Literal

from numpy.typing import ArrayLike

from . import _native
from ._arrays import Indices, count, floats
from ._errors import LimitError
from ._given import (
    BoundLike,
    CostsLike,
    Given,
    Shape,
    in_c_order,
    read_bound,
    read_costs,
    require_shape,
    solve_in_place,
)
from ._plan import Plan, Solution

Rule = Literal[
    "northwest",
    "southwest",
    "least-cost",
    "row-minimum",
    "column-minimum",
    "vogel",
    "russell",
    "berka",
]
Method = Literal[
    "auto",
    "simplex",
    "modi",
    "hungarian",
    "ford-fulkerson",
    "local-search",
    "genetic",
    "softassign",
]


def solve(
    supply: ArrayLike,
    demand: ArrayLike,
    costs: CostsLike,
    *,
    lower: BoundLike = None,
    upper: BoundLike = None,
    maximize: bool = False,
    require_balance: bool = False,
    method: Method = "auto",
    start: Rule | None = None,
    pricing: str | None = None,
    seed: int = 0,
    max_pivots: int | None = None,
    time_limit: float | None = None,
) -> Solution:
    """Ships the rows' supply to meet the columns' demand at the least total cost.

    `costs` is a matrix, in which inf forbids a route; a SciPy sparse matrix, whose stored entries
    are the only routes; or `Points`. `lower` and `upper` bound each cell's amount: a number, an
    array that broadcasts to the costs, or a sparse matrix that is 0 where nothing is stored.
    Of unequal totals the smaller is shipped, unless `require_balance` is set. `seed` decides the
    choices of a heuristic, and `time_limit` is in seconds.

    Raises InfeasibleError if no plan exists, and LimitError if a limit stops an exact method.

    >>> solve([2, 2], [2, 2], [[0, 1], [1, 0]], upper=1).plan.to_dense().tolist()
    [[1.0, 1.0], [1.0, 1.0]]
    """
    given, shape = _read(supply, demand, costs, lower, upper, maximize, require_balance)
    limits = count(max_pivots, "max_pivots"), time_limit
    if method == "auto" and start is None and pricing is None:
        solved = solve_in_place(given, *limits)
    else:
        count(seed, "seed")
        solved = _native.solve(in_c_order(given), *limits, method, start, pricing, seed)
    priced, duals, pivots, ending = solved
    plan = None if priced is None else Plan(shape, *priced[0], priced[1], priced[2])
    if plan is None or duals is None:
        raise LimitError(str(ending), plan)
    return Solution("optimal" if ending is None else "feasible", plan, *duals, pivots)


def start(
    supply: ArrayLike,
    demand: ArrayLike,
    costs: CostsLike,
    rule: Rule = "vogel",
    *,
    lower: BoundLike = None,
    upper: BoundLike = None,
    maximize: bool = False,
    require_balance: bool = False,
) -> Plan:
    """The first plan of a rule, for a problem given as to `solve`.

    Where forbidden routes or bounds lead the rule into a dead end, pivots make its plan feasible.

    >>> start([2, 2], [1, 3], [[9, 2], [3, 1]], "northwest").cost
    13.0
    """
    given, shape = _read(supply, demand, costs, lower, upper, maximize, require_balance)
    cells, cost, exact_cost = _native.start(in_c_order(given), rule)
    return Plan(shape, *cells, cost, exact_cost)


def linear_sum_assignment(
    cost_matrix: ArrayLike, maximize: bool = False
) -> tuple[Indices, Indices]:
    """SciPy's `linear_sum_assignment`: the rows, in rising order, and the column of each.

    Each line of the shorter side gets a partner. inf forbids a pair; when maximising, -inf does.

    >>> linear_sum_assignment([[4, 1], [2, 6]])[1].tolist()
    [1, 0]
    """
    return _native.assign(floats(cost_matrix, "cost_matrix", 2, fortran=True), bool(maximize))


def _read(
    supply: ArrayLike,
    demand: ArrayLike,
    costs: CostsLike,
    lower: BoundLike,
    upper: BoundLike,
    maximize: bool,
    require_balance: bool,
) -> tuple[Given, Shape]:
    masses = floats(supply, "supply", 1), floats(demand, "demand", 1)
    arrays, shape = read_costs(costs, "costs")
    require_shape(*masses, shape)
    bounds = read_bound(lower, "lower", arrays, shape), read_bound(upper, "upper", arrays, shape)
    return (*masses, arrays, *bounds, bool(maximize), bool(require_balance)), shape
