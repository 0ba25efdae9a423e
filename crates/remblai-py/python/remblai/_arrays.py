"""Whatever users pass, as float64 arrays: no needless copy, and no silent change of a number."""

import sys
from typing import Any, Protocol

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

FLOAT = np.dtype(np.float64)
LARGEST_WHOLE = 2.0**53


class Sparse(Protocol):
    """A matrix or array of scipy.sparse."""

    def tocsr(self) -> Any: ...


def is_sparse(values: object) -> bool:
    # SciPy is optional, and whoever holds one of its matrices has imported it.
    module = None if type(values) is np.ndarray else sys.modules.get("scipy.sparse")
    return module is not None and module.issparse(values)


def floats(
    values: ArrayLike, name: str, axes: int | None = None, *, fortran: bool = False
) -> Floats:
    """An aligned array in C order or, if that is allowed and saves a copy, in Fortran order."""
    is_float = type(values) is np.ndarray and values.dtype is FLOAT
    array: Floats = values if is_float else _converted(values, name)  # type: ignore[assignment]
    if axes is not None and array.ndim != axes:
        raise ValueError(f"{name} must be a {axes}-D array, but its shape is {array.shape}")
    flags = array.flags
    if flags.aligned and (flags.c_contiguous or (fortran and flags.f_contiguous)):
        return array
    return array.copy(order="C")


def _converted(values: ArrayLike, name: str) -> Floats:
    if is_sparse(values):
        raise TypeError(f"{name} must be a dense array")
    if hasattr(values, "_mask") and np.ma.is_masked(values):
        raise ValueError(f"{name} has masked entries; say what they mean with its filled()")
    given = np.asarray(values)
    kind = given.dtype.kind
    if kind not in "biufO":
        raise TypeError(f"{name} must hold real numbers, not {given.dtype}")
    try:
        array = given.astype(FLOAT, copy=False)
    except (OverflowError, TypeError, ValueError) as error:
        raise ValueError(f"{name} must hold real numbers: {error}") from None
    # NumPy has already rounded the integers of a list that also holds floats.
    if given.itemsize >= 8 and (kind != "f" or isinstance(values, list | tuple)):
        _refuse_rounded(values, array, name)
    return array


def _refuse_rounded(values: ArrayLike, array: Floats, name: str) -> None:
    if array.min(initial=0) > -LARGEST_WHOLE and array.max(initial=0) < LARGEST_WHOLE:
        return
    large = np.isfinite(array) & (np.abs(array) >= LARGEST_WHOLE)
    source = values if isinstance(values, np.ndarray) else np.asarray(values, dtype=object)
    for at, value in enumerate(np.asarray(source)[large].tolist()):
        if isinstance(value, int | np.integer) and int(float(value)) != int(value):
            place = np.argwhere(large)[at].tolist() or ""
            raise ValueError(f"{name}{place} is {value}, which a 64-bit float cannot hold")


def count(value: int | None, name: str) -> int | None:
    """A limit or a seed, which the compiled half takes as 64 bits."""
    if value is not None and not 0 <= value < 2**64:
        raise ValueError(f"{name} is {value}, but it must be from 0 to 2**64 - 1")
    return value
