"""Fast, exact solvers for the transportation problem, assignment and n-way tables.

>>> import remblai
>>> remblai.solve([2, 2], [1, 3], [[1, 2], [3, 1]]).cost
5.0

`emd` and `emd2` stand in for POT's functions, and `linear_sum_assignment` for SciPy's.
"""

from ._distance import Distance, distance
from ._errors import InfeasibleError, LimitError
from ._given import Points
from ._lad import AdditiveFit, lad
from ._native import VERSION as _VERSION
from ._plan import Plan, Solution
from ._pot import emd, emd2
from ._tables import Fit, Rounding, fit, round_table
from ._transport import linear_sum_assignment, solve, start

__version__ = _VERSION
__all__ = [
    "AdditiveFit",
    "Distance",
    "Fit",
    "InfeasibleError",
    "LimitError",
    "Plan",
    "Points",
    "Rounding",
    "Solution",
    "distance",
    "emd",
    "emd2",
    "fit",
    "lad",
    "linear_sum_assignment",
    "round_table",
    "solve",
    "start",
]
