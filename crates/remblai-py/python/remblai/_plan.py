"""Plans. They list only the cells that carry something, so they stay small."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from ._arrays import Floats, Indices


@dataclass(eq=False, slots=True)
class Plan:
    """`amounts[k]` goes from `rows[k]` to `columns[k]`, sorted by row and then by column."""

    shape: tuple[int, int]
    rows: Indices
    columns: Indices
    amounts: Floats
    cost: float
    exact_cost: int | None = None
    """The cost without rounding, if all the plan's costs and amounts are whole numbers."""

    def to_dense(self) -> Floats:
        """The amount of every cell."""
        matrix = np.zeros(self.shape)
        matrix[self.rows, self.columns] = self.amounts
        return matrix

    def to_sparse(self) -> Any:
        """The amounts as a `scipy.sparse.coo_array`."""
        from scipy.sparse import coo_array

        return coo_array((self.amounts, (self.rows, self.columns)), shape=self.shape, copy=True)


@dataclass(eq=False, slots=True)
class Solution:
    """A plan, and duals which prove that no plan beats `bound`.

    The status is "optimal", where the bound is the cost, or "feasible" after a heuristic.
    """

    status: Literal["optimal", "feasible"]
    plan: Plan
    row_duals: Floats
    column_duals: Floats
    bound: float
    pivots: int

    @property
    def cost(self) -> float:
        """The total of cost times amount."""
        return self.plan.cost
