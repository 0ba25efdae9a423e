"""`emd` and `emd2` against POT's."""

from typing import Any

import numpy as np
import ot
import pytest
from numpy.testing import assert_allclose
from scipy import sparse

import remblai


def problem(seed: int, rows: int = 7, columns: int = 9) -> tuple[Any, Any, Any]:
    """Real masses and costs, so that the plan and the duals are unique."""
    random = np.random.default_rng(seed)
    a, b = random.random(rows), random.random(columns)
    return a / a.sum(), b / b.sum(), random.normal(size=(rows, columns)) + 5


def assert_same(ours: Any, theirs: Any) -> None:
    assert type(ours) is type(theirs)
    if isinstance(ours, dict):
        assert ours.keys() == theirs.keys()
        assert_same([ours[key] for key in theirs], list(theirs.values()))
    elif isinstance(ours, list | tuple):
        for pair in zip(ours, theirs, strict=True):
            assert_same(*pair)
    elif sparse.issparse(ours):
        assert_same(ours.toarray(), theirs.toarray())
    elif ours is not None:
        dtype = np.asarray(theirs).dtype
        assert np.asarray(ours).dtype == dtype
        assert_allclose(ours, theirs, rtol=0, atol=1e-6 if dtype == np.float32 else 1e-9)


@pytest.mark.parametrize("shape", [(1, 1), (1, 5), (6, 1), (7, 9), (40, 25), (300, 280)])
@pytest.mark.parametrize("order", "CF")
def test_plans_and_logs(shape: tuple[int, int], order: Any) -> None:
    a, b, costs = problem(sum(shape), *shape)
    costs = np.asarray(costs, order=order)
    assert_same(remblai.emd(a, b, costs, log=True), ot.emd(a, b, costs, log=True))


@pytest.mark.parametrize("options", [{}, {"log": True}, {"return_matrix": True}])
@pytest.mark.parametrize(
    "form",
    [
        lambda a, b, costs: (a, b, costs),
        lambda a, b, costs: (a.tolist(), b.tolist(), costs.tolist()),
        lambda a, b, costs: (a.astype("f4"), b.astype("f4"), costs.astype("f4")),
        lambda a, b, costs: (a, b, costs.astype("f4")),
        lambda a, b, costs: ([], b, costs),
        lambda a, b, costs: (a, None, costs),
        lambda a, b, costs: ([], [], costs),
        lambda a, b, costs: (a, b[::-1], costs[::-1, ::-1]),
        lambda a, b, costs: (a, b, sparse.coo_matrix(costs)),
    ],
)
def test_forms_of_input(form: Any, options: dict[str, Any]) -> None:
    given = form(*problem(1))
    assert_same(remblai.emd(*given), ot.emd(*given))
    assert_same(remblai.emd2(*given, **options), ot.emd2(*given, **options))


def test_a_column_of_b_is_a_problem() -> None:
    a, _, costs = problem(2)
    b = np.column_stack([problem(seed)[1] for seed in range(3)])
    assert_same(remblai.emd2(a, b, costs), ot.emd2(a, b, costs))
    assert_same(remblai.emd2(a, b, costs, log=True), ot.emd2(a, b, costs, log=True))


def test_arguments_by_position() -> None:
    given: Any = (*problem(3), 100_000, True, True, 1, True, None)
    assert_same(remblai.emd(*given), ot.emd(*given))
    given = (*problem(3), 1, 100_000, False, True, True, "max", True, None)
    assert remblai.emd2(*given)[1]["G"].shape == (7, 9)


@pytest.mark.parametrize("center_dual", [False, True])
def test_zero_weights_have_feasible_duals(center_dual: bool) -> None:
    a, b, costs = problem(4)
    a[[0, 3]] = b[[3, 8]] = 0
    a, b = a / a.sum(), b / b.sum()
    plan, log = remblai.emd(a, b, costs, log=True, center_dual=center_dual)
    assert_same(plan, ot.emd(a, b, costs))
    assert (costs - log["u"][:, None] - log["v"]).min() > -1e-12
    assert a @ log["u"] + b @ log["v"] == pytest.approx(log["cost"])


def test_unequal_totals() -> None:
    a, b, costs = problem(5)
    for module in (remblai, ot):
        with pytest.raises(AssertionError, match="same sum"):
            module.emd(a, 2 * b, costs)
        with pytest.raises(AssertionError):
            module.emd2(b, a, costs)
    assert_same(remblai.emd(a, b * (1 + 1e-6), costs), ot.emd(a, b * (1 + 1e-6), costs))
    options: Any = {"check_marginals": False, "log": True}
    assert_same(remblai.emd(a, 2 * b, costs, **options), ot.emd(a, 2 * b, costs, **options))


@pytest.mark.filterwarnings("ignore:Input histogram")
def test_integer_weights_lose_nothing() -> None:
    a, costs = np.array([1, 1]), np.array([[3, 1], [1, 4]])
    assert_same(remblai.emd(a, a, costs), ot.emd(a, a, costs))
    assert remblai.emd(a, [0.5, 1.5], costs).tolist() == [[0, 1], [0.5, 0.5]]


def test_a_limit_warns_and_leaves_a_feasible_plan() -> None:
    a, b, costs = problem(6, 60, 60)
    with pytest.warns(UserWarning, match="numItermax"):
        plan, log = remblai.emd(a, b, costs, numItermax=1, log=True)
    with pytest.warns(UserWarning, match="numItermax"):
        assert log["result_code"] == ot.emd(a, b, costs, numItermax=1, log=True)[1]["result_code"]
    assert_allclose([plan.sum(1), plan.sum(0)], [a, b])
    assert log["cost"] == pytest.approx((plan * costs).sum())


@pytest.mark.parametrize("b", [[1.5, -0.5], [np.nan, 1], [np.inf, 1], [0, 0], 1.0])
def test_bad_weights(b: Any) -> None:
    with pytest.raises(ValueError, match=r"column|same sum|shape"):
        remblai.emd([0.5, 0.5], b, np.eye(2), check_marginals=False)
