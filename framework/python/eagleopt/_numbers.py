"""What users' functions give, as real numbers. NumPy alone would make a number of nearly anything."""

import math
from typing import Any

import numpy as np

from ._types import Array


def to_real(value: Any) -> float:
    if isinstance(value, np.ndarray):
        return float(to_reals(value).item())
    if isinstance(value, str | bytes | np.complexfloating):
        raise TypeError
    return float(value)


def unmasked(values: Any) -> Any:
    """A conversion would drop each mask, and bare whatever number lies beneath it."""
    if isinstance(values, list | tuple):
        return [value if isinstance(value, float) else unmasked(value) for value in values]
    if type(values) is np.ndarray or not isinstance(values, np.ma.MaskedArray):
        return values
    return np.where(np.ma.getmaskarray(values), math.nan, values.data)


def to_reals(given: Any) -> Array:
    values = np.asarray(unmasked(given))
    if values.dtype.kind in "fiub":
        return values.astype(float)
    if values.dtype.kind != "O":
        raise TypeError
    return np.array([to_real(value) for value in values.flat]).reshape(values.shape)


def as_numbers(returned: Any, source: str) -> Array:
    """A copy of what a function gave, with NaN for what is masked. It refuses None, text and complex numbers."""
    try:
        return to_reals(returned)
    except (TypeError, ValueError):
        raise TypeError(f"{source} gave {returned!r:.200}, where real numbers are needed") from None
