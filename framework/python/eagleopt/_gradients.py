"""The gradients that a caller supplies, as rows for the engine."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ._constraints import Constraints
from ._numbers import as_numbers
from ._types import Array

# How many values of gradients are kept until a descent asks for them.
REMEMBERED_VALUES = 1 << 20


def as_jacobian(returned: Any, source: str, shape: tuple[int, int]) -> Array:
    if hasattr(returned, "toarray"):
        returned = returned.toarray()
    elif hasattr(returned, "matmat"):
        returned = returned.matmat(np.eye(returned.shape[1]))
    values = as_numbers(returned, source)
    if values.shape != shape and (min(shape) > 1 or values.size != shape[0] * shape[1]):
        expected = shape[1:] if shape[0] == 1 else shape
        raise ValueError(f"{source} gave the shape {values.shape}, where {expected} was expected")
    return values.reshape(shape)


class Paired:
    """An objective that gives its value and its gradient together."""

    def __init__(self, fun: Callable[..., Any], vectorized: bool) -> None:
        self._fun, self._vectorized = fun, vectorized
        self._remembered: dict[bytes, Array] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return Paired, (self._fun, self._vectorized)

    def __call__(self, x: Array, *args: Any) -> Any:
        keys = [point.tobytes() for point in x.reshape(len(x), -1).T]
        returned = self._fun(x, *args)
        if not (isinstance(returned, tuple | list) and len(returned) == 2):
            raise TypeError(f"the objective gave {returned!r:.200}, but with jac=True must give (value, gradient)")
        shape = (len(x), len(keys)) if self._vectorized else (1, len(x))
        slopes = as_jacobian(returned[1], "the objective's gradient", shape)
        if len(self._remembered) * len(x) > REMEMBERED_VALUES:
            self._remembered = {}
        self._remembered.update(zip(keys, slopes.T if self._vectorized else slopes, strict=True))
        return returned[0]

    def gradient(self, x: Array, *args: Any) -> Array:
        """Calls the objective again for a point that a worker, a journal or an earlier run has evaluated."""
        key = x.tobytes()
        if key not in self._remembered:
            self(x[:, np.newaxis] if self._vectorized else x, *args)
        return self._remembered[key]


class Jacobian:
    """A row of slopes for the objective, each equality and each inequality. `known` lists those that are supplied."""

    def __init__(self, jac: Callable[..., Any] | None, args: tuple[Any, ...], constraints: Constraints) -> None:
        self._jac, self._args, self._constraints = jac, args, constraints
        self._parts = [part for part in constraints.parts if part.constraint.jac is not None]
        self.known = ([0] if jac is not None else []) + [1 + row for row in constraints.rows_of(self._parts)]

    def __call__(self, x: Array) -> Array:
        objective = np.full((1, len(x)), np.nan)
        if self._jac is not None:
            objective = as_jacobian(self._jac(x.copy(), *self._args), "jac", objective.shape)
        own = np.full((len(self._constraints.names), len(x)), np.nan)
        for constraint, size, place, columns in self._parts:
            assert constraint.jac is not None
            returned = constraint.jac(x.copy(), *constraint.args)
            own[columns] = as_jacobian(returned, f"the jac of {place}", (size, len(x)))
        return np.ascontiguousarray(np.vstack([objective, self._constraints.standardize_slopes(own)]))
