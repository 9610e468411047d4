"""The types that several modules share."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[np.float64]
PathLike: TypeAlias = str | os.PathLike[str]

# What a YAML file would hold, as dicts, lists, text, numbers and None.
Document: TypeAlias = Any

# A class of the form of Algorithm, or a functools.partial of one.
AlgorithmClass: TypeAlias = Callable[..., Any]
Pipeline: TypeAlias = PathLike | Mapping[str, Any] | AlgorithmClass
NamedProblem: TypeAlias = PathLike | Mapping[str, Any]
Start: TypeAlias = ArrayLike | Mapping[str, Any]
RandomSource: TypeAlias = np.random.Generator | np.random.BitGenerator | np.random.SeedSequence
Seed: TypeAlias = int | np.integer[Any] | Sequence[int] | RandomSource | np.random.RandomState
# A number of processes, or a function like `map`.
Workers: TypeAlias = int | Callable[..., Iterable[Any]]

# Hands the engine the values of some rows of a batch, from the given one on. False means that it wants no more.
Deliver: TypeAlias = Callable[[int, Array], bool]
# Gets a batch, one point to a row, and delivers the values of every row.
Evaluate: TypeAlias = Callable[[Array, Deliver], object]
