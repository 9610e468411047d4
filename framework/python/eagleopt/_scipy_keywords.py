"""The keywords of SciPy's differential_evolution that are no part of eagleopt's own vocabulary."""

import math
import numbers
from typing import Any

from ._problem import Traits
from ._warnings import warn

DEFAULT_POPSIZE = 15  # SciPy's
DEFAULT_EVALUATIONS = 10_000  # the engine's
MOST_EVALUATIONS = 10**12  # as good as no limit, and within the engine's


class Keywords(Traits, total=False):
    """The further keywords of `minimize`."""

    maxiter: float | None
    popsize: float | None
    disp: bool
    strategy: Any
    mutation: Any
    recombination: Any
    init: Any
    updating: Any
    polish: Any
    tol: Any
    atol: Any


SCIPY_KEYWORDS = Keywords.__annotations__.keys() - Traits.__annotations__.keys()


def count_of(value: Any, name: str, least: int) -> int | None:
    """As in SciPy, a limit may be a float, and infinity is none."""
    if value is None or value == math.inf:
        return None
    if not (isinstance(value, numbers.Real) and float(value) >= least):
        raise ValueError(f"{name} is {value!r:.200}, but must be a number, at least {least}")
    return int(float(value))


def warn_of_unused(keywords: dict[str, Any], default_pipeline: bool) -> None:
    # A batch is evaluated as a whole, and the default pipeline ends its searches with descents.
    honoured = {"maxiter", "disp", "popsize" if keywords.get("maxiter") is not None else ""}
    honoured.add("updating" if keywords.get("updating") == "deferred" else "")
    honoured.add("polish" if keywords.get("polish") is True and default_pipeline else "")
    if unused := sorted(key for key, value in keywords.items() if key not in honoured and value is not None):
        warn(f"eagleopt does not use {', '.join(unused)}; choose its algorithms with pipeline, and its end with stop")


def limit_generations(stop: dict[str, float], keywords: dict[str, Any], dimension: int) -> int | None:
    """With maxiter, holds `stop` to the most that SciPy would spend, and gives the evaluations of one generation."""
    maxiter = count_of(keywords.get("maxiter"), "maxiter", 0)
    if maxiter is None:
        return None
    generation = (count_of(keywords.get("popsize"), "popsize", 1) or DEFAULT_POPSIZE) * dimension
    most = min((maxiter + 1) * generation, MOST_EVALUATIONS)
    # SciPy ends when it has converged, so its users are generous with maxiter.
    if not stop:
        stop["stall"] = DEFAULT_EVALUATIONS
    stop["evaluations"] = min(stop.get("evaluations", most), most)
    return generation
