"""The protocol of docs/peers.md for n-way tables, for adapters written in Python."""

import json
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from protocol import Floats, Unsupported


@dataclass(frozen=True)
class Margin:
    """Wanted sums. Each axis in `summed` has length 1, so that they broadcast over the table."""

    summed: tuple[int, ...]
    sums: Floats


@dataclass(frozen=True)
class TableProblem:
    """Costs, or a seed with the distance to minimise and the tolerance of its margins."""

    table: Floats
    margins: list[Margin]
    distance: str | None
    tolerance: float


@dataclass(frozen=True)
class TableOptimum:
    """The best table, with a dual for each wanted sum."""

    table: Floats
    objective: float
    duals: list[Floats]
    seconds: float
    steps: int | None = None


def serve_table(solve: Callable[[TableProblem], TableOptimum]) -> None:
    """Solves the folder named by the last argument, leaves the table there and prints the rest."""
    folder = Path(sys.argv[-1])
    answer: dict[str, object]
    try:
        best = solve(_read(folder))
        np.save(folder / "answer.npy", best.table)
        answer = {
            "status": "optimal",
            "objective": best.objective,
            "duals": [duals.ravel().tolist() for duals in best.duals],
            "seconds": best.seconds,
            "pivots": best.steps,
        }
    except Unsupported as reason:
        answer = {"status": "unsupported", "reason": str(reason)}
    print(json.dumps(answer, allow_nan=False))


def _read(folder: Path) -> TableProblem:
    if not folder.is_dir():
        raise Unsupported("the solver takes only tables")
    description = json.loads((folder / "problem.json").read_text())
    table = np.load(folder / description["table"])
    margins = []
    for margin in description["margins"]:
        summed = tuple(axis for axis in range(table.ndim) if axis not in margin["axes"])
        margins.append(Margin(summed, np.expand_dims(np.load(folder / margin["file"]), summed)))
    return TableProblem(table, margins, description["distance"], description["tolerance"] or 0.0)
