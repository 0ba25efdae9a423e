"""`linear_sum_assignment` against SciPy's."""

import re
from typing import Any

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from scipy.optimize import linear_sum_assignment

import remblai


def assert_as_scipy(costs: Any, maximize: bool) -> None:
    try:
        expected = linear_sum_assignment(costs, maximize)
    except ValueError as error:
        with pytest.raises(ValueError, match=re.escape(str(error))):
            remblai.linear_sum_assignment(costs, maximize)
    else:
        found = remblai.linear_sum_assignment(costs, maximize)
        for ours, theirs in zip(found, expected, strict=True):
            assert_array_equal(ours, theirs, strict=True)


@pytest.mark.parametrize("maximize", [False, True])
@pytest.mark.parametrize("order", "CF")
def test_random_matrices(maximize: bool, order: Any) -> None:
    random = np.random.default_rng(1)
    for shape in [*random.integers(0, 9, (300, 2)), (270, 300), (300, 270)]:
        costs = np.asarray(random.normal(size=shape), order=order)
        costs[random.random(shape) < random.choice([0, 0.3, 0.7])] = -np.inf if maximize else np.inf
        assert_as_scipy(costs, maximize)


@pytest.mark.parametrize("maximize", [False, True])
@pytest.mark.parametrize("odd", [np.nan, np.inf, -np.inf, 1e305, -1e305, np.finfo(float).max])
def test_odd_numbers(maximize: bool, odd: float) -> None:
    assert_as_scipy([[odd, 1], [2, 5]], maximize)


@pytest.mark.parametrize("dtype", [bool, np.uint8, np.int64, np.float32, ">f8"])
def test_types(dtype: Any) -> None:
    assert_as_scipy(np.eye(3)[[2, 0, 1]].astype(dtype), True)


def test_ties_give_the_same_total() -> None:
    costs = np.random.default_rng(2).integers(0, 4, (30, 50)) + np.arange(50) // 9
    assert (
        costs[remblai.linear_sum_assignment(costs)].sum()
        == costs[linear_sum_assignment(costs)].sum()
    )


@pytest.mark.parametrize("costs", [[], [1, 2], np.ones((2, 2, 2)), [[1, 2], [3]]])
def test_what_is_no_matrix(costs: Any) -> None:
    for function in (linear_sum_assignment, remblai.linear_sum_assignment):
        with pytest.raises(ValueError):
            function(costs)
