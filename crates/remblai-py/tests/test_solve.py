"""`solve` and `start`: numbers that break solvers, and bounds against SciPy's HiGHS."""

from typing import Any, get_args

import numpy as np
import pytest
from numpy import inf, nan
from scipy import sparse
from scipy.optimize import linprog
from scipy.spatial.distance import cdist

import remblai
from remblai._transport import Method, Rule

K = np.array([[4, 1, 3], [2, 0, 5], [3, 2, 2]])
ONES = [1, 1, 1]
TEXTBOOK = [7, 9, 18], [5, 8, 7, 14], [[19, 30, 50, 10], [70, 30, 40, 60], [40, 8, 70, 20]]


@pytest.mark.parametrize(
    ("supply", "demand", "costs", "optimum"),
    [
        ([1e9 + 1, 2e9 + 3], [1e9 + 7, 2e9 - 3], [[1, 2], [2, 1]], 3000000010),
        ([0.1, 0.2], [0.3], [[1], [2]], 0.5),
        (ONES, ONES, [[7, 6, 1e18], [7, 3, 1e18], [1e18, 1e18, 3]], 13),
        (ONES, ONES, K * 1e-16, 5e-16),
        (ONES, ONES, (K + 1) * 1e7, 8e7),
        ([1, 1], [1, 1], [[-10, -20], [-30, -50]], -60),
        (ONES, ONES, [[4, 1, inf], [2, 0, 5], [3, 2, 2]], 5),
        ([2, 0], [1, 1], [[5, 7], [-3, 1]], 12),
        ([4 * 10**9], [4 * 10**9], [[4 * 10**9]], 1.6e19),
        (np.array([1, 1]), [0.5, 1.5], [[3, 1], [1, 4]], 3.5),
        (ONES, ONES, 0.1 * (np.indices((3, 3)).sum(0) + 1), 0.9),
    ],
)
def test_hard_numbers(supply: Any, demand: Any, costs: Any, optimum: float) -> None:
    solution = remblai.solve(supply, demand, costs, require_balance=True)
    expected = pytest.approx(optimum, rel=1e-14, abs=0)
    assert solution.cost == expected
    assert remblai.emd2(supply, demand, costs) == expected
    assert (costs - solution.row_duals[:, None] - solution.column_duals).min() >= -1e-12 * abs(
        optimum
    )


def test_exact_cost() -> None:
    odd = 4 * 10**9 + 1
    assert remblai.solve([odd], [odd], [[odd]]).plan.exact_cost == odd * odd


def test_rectangular_assignment() -> None:
    assert remblai.solve([1, 1], ONES, [[-5, -9, -1], [-8, -7, -2]]).cost == -17


def test_capacities() -> None:
    assert remblai.solve([2, 2], [2, 2], [[0, 1], [1, 0]], upper=1).cost == 2
    with pytest.raises(remblai.InfeasibleError):
        remblai.solve([2], [2], [[1]], upper=1)


@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("function", [remblai.solve, remblai.start, remblai.emd])
@pytest.mark.parametrize(
    ("supply", "costs", "cause"),
    [
        ([1, 1], [[1, inf], [2, inf]], "column 2"),
        ([1, 1], [[1, nan], [2, 3]], "row 1, column 2"),
        ([3, -1], K[:2, :2], "row 2"),
        ([inf, 1], K[:2, :2], "row 1"),
        ([1, 1], K, "3 rows and 3 columns"),
        ([], np.empty((0, 2)), "empty"),
    ],
)
def test_refusals(function: Any, order: Any, supply: Any, costs: Any, cause: str) -> None:
    with pytest.raises(ValueError, match=f"{cause}|same sum" if not supply else cause):
        function(supply, [1, 1], np.asarray(costs, order=order))


@pytest.mark.parametrize(
    "costs",
    [
        np.array([[2**53 + 1, 2**53], [2**53, 2**53 + 1]]),
        np.array([[2**64 - 1, 0], [0, 0]], dtype=np.uint64),
        [[2**53 + 1, inf], [0.5, 0]],
        [[-(2**70) - 1, 0], [0, 0]],
    ],
)
def test_integers_that_floats_cannot_hold(costs: Any) -> None:
    with pytest.raises(ValueError, match=r"costs\[0, 0\] is .* cannot hold"):
        remblai.solve([1, 1], [1, 1], costs)


def test_large_integers_that_floats_hold() -> None:
    assert remblai.solve([1], [1], np.array([[2**60]])).plan.exact_cost == 2**60


@pytest.mark.parametrize(
    "costs", [[["1"]], [[1j]], [[None]], [[10**400]], np.ma.MaskedArray([[1]], True)]
)
def test_what_is_no_number(costs: Any) -> None:
    with pytest.raises((TypeError, ValueError), match="cost"):
        remblai.solve([1], [1], costs)


@pytest.mark.parametrize(
    "option", ["method", "start", "pricing", "time_limit", "max_pivots", "upper"]
)
def test_bad_options(option: str) -> None:
    options: Any = {option: -1 if option in ("time_limit", "max_pivots", "upper") else "best"}
    with pytest.raises(ValueError, match=option):
        remblai.solve(*TEXTBOOK, **options)


@pytest.mark.parametrize("limit", [{"max_pivots": 1}, {"time_limit": 0}])
def test_a_limit_is_never_an_optimum(limit: Any) -> None:
    costs = np.random.default_rng(0).random((300, 300))
    with pytest.raises(remblai.LimitError, match="limit") as caught:
        remblai.solve(np.ones(300), np.ones(300), costs, start="northwest", **limit)
    assert "time_limit" in limit or caught.value.best.amounts.sum() == 300


@pytest.mark.parametrize(
    "form", [np.asarray, np.asfortranarray, sparse.csc_array, sparse.coo_matrix]
)
@pytest.mark.parametrize("seed", range(12))
def test_bounds_against_highs(form: Any, seed: int) -> None:
    random = np.random.default_rng(seed)
    allowed = random.random((5, 6)) < 0.7
    plan, costs = random.integers(0, 6, (5, 6)) * allowed, random.integers(1, 20, (5, 6)) * allowed
    lower, upper, sign = plan // 3, (plan + 2) * allowed, (-1) ** seed
    supply, demand = plan.sum(1), plan.sum(0)
    sums = np.vstack([np.repeat(np.eye(5), 6, axis=1), np.tile(np.eye(6), 5)])
    bounds = np.column_stack([lower.ravel(), upper.ravel()])
    best = linprog(sign * costs.ravel(), A_eq=sums, b_eq=np.r_[supply, demand], bounds=bounds)
    solution = remblai.solve(
        supply, demand, form(costs), lower=form(lower), upper=upper, maximize=sign < 0
    )
    assert sign * solution.cost == pytest.approx(best.fun)
    assert (solution.plan.to_dense() * costs).sum() == solution.cost
    assert (solution.plan.to_sparse().toarray() == solution.plan.to_dense()).all()


def test_sparse_costs_keep_zeros_and_are_not_sorted_in_place() -> None:
    costs = sparse.csr_array(([5.0, 0.0, 1.0], [1, 0, 1], [0, 2, 3]))
    assert remblai.solve([1, 1], [1, 1], costs, upper=1).cost == 1
    assert costs.indices.tolist() == [1, 0, 1]
    with pytest.raises(ValueError, match="leave out"):
        remblai.solve([1, 1], [1, 1], costs, lower=[[0, 0], [1, 0]])


@pytest.mark.parametrize("metric", ["sqeuclidean", "euclidean", "cityblock"])
def test_points(metric: Any) -> None:
    sources, targets = np.random.default_rng(1).random((2, 30, 3))
    masses = np.ones(30)
    by_matrix = remblai.solve(masses, masses, cdist(sources, targets, metric))
    by_points = remblai.solve(masses, masses, remblai.Points(sources, targets, metric))
    assert by_points.cost == pytest.approx(by_matrix.cost)


def test_more_than_two_billion_cells() -> None:
    line = np.arange(46_341.0)
    masses = np.ones_like(line)
    assert remblai.solve(masses, masses, remblai.Points(line, line[::-1] + 2)).cost == 4 * len(line)


@pytest.mark.parametrize("method", get_args(Method))
def test_methods(method: Method) -> None:
    solution = remblai.solve(*TEXTBOOK, method=method)
    assert solution.bound <= 743 <= solution.cost
    assert (solution.status == "optimal") <= (solution.bound == solution.cost)


def test_starts() -> None:
    costs = {rule: remblai.start(*TEXTBOOK, rule).cost for rule in get_args(Rule)}
    assert (costs["northwest"], costs["least-cost"], costs["vogel"]) == (1015, 814, 779)
