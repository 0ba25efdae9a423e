"""`fit`, `lad`, `round_table` and `distance`."""

from typing import Any

import numpy as np
import ot
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import linprog
from scipy.spatial.distance import cdist

import remblai


@pytest.mark.parametrize("method", ["ipf", "friedlander", "lagrange", "l1", "weighted-l1"])
def test_fits_meet_their_margins(method: Any) -> None:
    seed, truth = np.random.default_rng(0).random((2, 2, 3, 4)) + 1
    margins = {(2, 0): truth.sum(1).T, -2: truth.sum((0, 2))}
    table = remblai.fit(seed, margins, method=method).table
    assert_allclose(table.sum(1), truth.sum(1), rtol=1e-7)
    assert_allclose(table.sum((0, 2)), truth.sum((0, 2)), rtol=1e-7)


def test_ipf_scales_the_seed_by_its_multipliers() -> None:
    seed, truth = np.random.default_rng(1).random((2, 2, 3, 4, 5))
    fit = remblai.fit(seed, {(1, 2, 0): truth.sum(3).transpose(1, 2, 0), 3: truth.sum((0, 1, 2))})
    first, second = fit.multipliers
    assert_allclose(fit.table, seed * np.exp(np.add.outer(first.transpose(2, 0, 1), second)))


def test_fits_that_fail() -> None:
    with pytest.raises(remblai.InfeasibleError):
        remblai.fit(np.eye(2), [[1, 2], [2, 1]])
    with pytest.raises(remblai.InfeasibleError, match=r"10.*11"):
        remblai.fit(np.ones((2, 2)), [[5, 5], [5, 6]])
    with pytest.raises(remblai.InfeasibleError):
        remblai.fit([[0, 1], [0, 1]], [[1, 1], [1, 1]])
    with pytest.raises(remblai.LimitError, match="sweep"):
        remblai.fit([[1, 2], [3, 4]], [[7, 3], [6, 4]], max_sweeps=1)
    with pytest.raises(ValueError, match="shape"):
        remblai.fit(np.ones((2, 3)), {(0, 1): np.ones((3, 2))})
    with pytest.raises(ValueError, match="axis"):
        remblai.fit(np.ones((2, 3)), {2: [1, 1]})


def test_a_limit_on_the_boundary() -> None:
    assert_allclose(remblai.fit([[1, 1], [0, 1]], [[1, 1], [1, 1]]).table, np.eye(2), atol=1e-9)


@pytest.mark.parametrize("count", [1, 2, 3])
def test_lad_against_highs(count: int) -> None:
    random = np.random.default_rng(count)
    response, levels = random.normal(size=40), random.choice(["x", "y", "z"], (count, 40))
    factors = dict(zip("abc", levels, strict=False))
    fit = remblai.lad(response, factors)
    design = np.array([factor == level for factor in levels for level in "xyz"], dtype=float)
    dual = linprog(-response, A_eq=design, b_eq=np.zeros(len(design)), bounds=(-1, 1))
    assert -fit.objective == pytest.approx(dual.fun)
    effects = [[fit.effects[name][level] for level in factors[name]] for name in factors]
    assert_allclose(fit.intercept + np.sum(effects, axis=0) + fit.residuals, response, atol=1e-9)


def test_lad_warns_of_nesting_and_refuses_gaps() -> None:
    with pytest.warns(UserWarning, match="disconnected"):
        remblai.lad([1, 2, 3, 4], [[0, 0, 1, 1], [0, 1, 2, 3]])
    with pytest.raises(ValueError, match="missing"):
        remblai.lad([1, 2], [[0, np.nan]])
    with pytest.raises(ValueError, match="observation 1"):
        remblai.lad([1, np.nan], [[0, 1]])


@pytest.mark.parametrize("options", [{}, {"norm": np.inf}, {"random": 3}, {"unrestricted": True}])
def test_roundings_add_up(options: Any) -> None:
    table = np.random.default_rng(2).random((6, 7)) * 40
    rounding = remblai.round_table(table, 5, **options)
    assert (rounding.table % 5 == 0).all()
    assert rounding.status == ("feasible" if "random" in options else "optimal")
    change = rounding.table - table
    assert all(np.abs(change.sum(axis)).max() < 5 for axis in [(), (0,), (1,), (0, 1)])
    assert rounding.objective == pytest.approx(
        np.linalg.norm(change.ravel(), options.get("norm", 1))
    )


@pytest.mark.parametrize(
    "options", [{}, {"p": 2}, {"p": 1.5, "ground": "cityblock"}, {"metric": "bounded-lipschitz"}]
)
def test_distances_against_pot(options: Any) -> None:
    random = np.random.default_rng(3)
    (sources, targets), (a, b) = random.random((2, 20, 2)), random.random((2, 20))
    found = remblai.distance(sources, targets, a, b, **options)
    p, a, b = options.get("p", 1), a / a.sum(), b / b.sum()
    lengths = cdist(sources, targets, options.get("ground", "euclidean"))
    costs = lengths / (1 + lengths) if "metric" in options else lengths**p
    assert float(found) == pytest.approx(ot.emd2(a, b, costs) ** (1 / p))
    assert found.coupling.cost == pytest.approx((found.coupling.to_dense() * costs).sum())
    assert (found.witness is None) == (p > 1)
    if found.witness:
        assert abs(a @ found.witness[0] - b @ found.witness[1]) == pytest.approx(found.value)
