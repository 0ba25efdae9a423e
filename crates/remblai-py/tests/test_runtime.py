"""Life in an interpreter: memory, threads, signals and forks."""

import doctest
import multiprocessing
import os
import pickle
import signal
import threading
import time
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import remblai

PAGES = [Path(__file__).parents[3] / page for page in ("README.md", "docs/python.md")]


def optimum(size: int) -> float:
    """On a line, where even a small problem forks its work."""
    line, masses = np.arange(size), np.ones(size)
    return remblai.solve(masses, masses, remblai.Points(line, line + 1)).cost


@pytest.mark.parametrize("order", "CF")
def test_costs_are_neither_copied_nor_changed(order: Any) -> None:
    costs = np.asarray(np.random.default_rng(0).random((400, 400)), order=order)
    a, b = np.ones(400), np.full(400, 2.0)
    before = pickle.dumps((a, b, costs))
    tracemalloc.start()
    remblai.solve(a, b, costs, maximize=True)
    remblai.emd2(a, b, costs, check_marginals=False, log=True)
    remblai.linear_sum_assignment(costs, maximize=True)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < costs.nbytes / 10
    assert pickle.dumps((a, b, costs)) == before


def test_unaligned_and_read_only_arrays() -> None:
    costs = np.frombuffer(b"." + np.eye(2).tobytes(), offset=1).reshape(2, 2)
    assert remblai.linear_sum_assignment(costs)[1].tolist() == [1, 0]


@pytest.mark.skipif(os.name != "posix", reason="needs SIGINT")
@pytest.mark.parametrize("size", [250, 1500])
def test_ctrl_c_from_a_thread_that_needs_the_gil(size: int) -> None:
    """Left alone, each call runs to its time limit: one on this thread, one on the pool."""
    band = sum(np.eye(size, k=offset) for offset in (-1, 0, 1))
    truth = band * np.random.default_rng(0).random((size, size))
    margins = [truth.sum(1), truth.sum(0)]
    started, limit = time.monotonic(), 60
    timer = threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT))
    # A process that a shell starts in the background ignores the signal.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            remblai.fit(band, margins, tolerance=1e-300, max_sweeps=10**12, time_limit=limit)
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, previous)
    assert time.monotonic() - started < limit, "the signal was seen only after the call"
    assert optimum(size) == size


def test_threads() -> None:
    sizes = [5, 400] * 8
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(optimum, sizes)) == sizes


@pytest.mark.skipif(os.name != "posix", reason="needs fork")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_child() -> None:
    sizes = [5, 400]
    assert list(map(optimum, sizes)) == sizes
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.map_async(optimum, sizes).get(60) == sizes
        with pytest.raises(remblai.InfeasibleError):
            pool.apply_async(remblai.solve, ([1], [1], [[np.inf]])).get(60)


def test_results_and_errors_pickle() -> None:
    plan = remblai.solve([1], [1], [[3]]).plan
    assert pickle.loads(pickle.dumps(remblai.LimitError("late", plan))).best.cost == 3


@pytest.mark.parametrize("module", ["", "._transport", "._pot", "._tables", "._lad", "._distance"])
def test_examples_in_docstrings(module: str) -> None:
    failed, attempted = doctest.testmod(import_module(f"remblai{module}"))
    assert attempted and not failed


@pytest.mark.parametrize("page", PAGES)
def test_examples_in_the_manual(page: Path) -> None:
    text = page.read_text(encoding="utf-8").replace("```", "")
    examples = doctest.DocTestParser().get_doctest(text, {}, page.name, None, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert attempted and not failed
