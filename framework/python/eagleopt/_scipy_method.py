"""Lets `minimize` be called as SciPy's optimizers are, and be the `method` of scipy.optimize.minimize."""

import functools
import inspect
import math
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any, ParamSpec

import numpy as np

from ._problem import Traits, ends_of, pairs_of
from ._progress import with_result
from ._result import Result
from ._scipy_keywords import DEFAULT_EVALUATIONS, count_of
from ._warnings import warn

P = ParamSpec("P")

STOPS = {"tol": "tolerance", "f_target": "target"}


def clipped(x0: Any, bounds: Any) -> list[float]:
    """SciPy's own methods clip a start that is out of bounds. A bad bound is left for `minimize` to name."""
    start = list(x0)
    pairs = bounds.values() if isinstance(bounds, Mapping) else bounds
    for j, pair in zip(range(len(start)), pairs, strict=False):
        with suppress(TypeError, ValueError):
            lower, upper = np.array(ends_of(pair), dtype=float).ravel()
            if lower <= upper:
                start[j] = min(max(start[j], lower), upper)
    if np.any(np.greater(start, x0) | np.less(start, x0)):
        warn("x0 is out of bounds, so the run starts at the nearest point within them")
    return start


def translate_limits(options: dict[str, Any]) -> None:
    stop = {STOPS[key]: value for key in STOPS if key in options and math.isfinite(value := options.pop(key))}
    options["stop"] = stop = {**stop, **options.get("stop", {})}
    for key in ("maxfev", "maxfun"):
        if (count := count_of(options.pop(key, None), key, 1)) is not None:
            options.setdefault("evaluations", count)
    if isinstance(options.get("maxiter"), int | float):
        options["maxiter"] = max(options["maxiter"], 0)
    # Local methods take a huge maxiter to mean "until it converges", so it must not raise the budget.
    if "maxiter" in options and "evaluations" not in stop:
        options.setdefault("evaluations", DEFAULT_EVALUATIONS)


def call_from_scipy(minimize: Callable[..., Result], fun: Any, x0: Any, **options: Any) -> Any:
    from scipy.optimize import OptimizeResult

    options = {key: value for key, value in options.items() if value is not None}
    translate_limits(options)
    if "bounds" in options:
        if not isinstance(options["bounds"], Mapping):
            options["bounds"] = pairs_of(options["bounds"], len(x0))
        x0 = clipped(x0, options["bounds"])

    path = [np.array(x0)] if options.pop("return_all", False) else None
    callback = with_result(options.pop("callback"), OptimizeResult) if "callback" in options else None

    # Here only StopIteration ends the run, whatever the callback returns.
    def iterated(intermediate_result: Result) -> None:
        if path is not None:
            path.append(intermediate_result.x.copy())
        if callback is not None:
            callback(intermediate_result)

    if path is not None or callback is not None:
        options["callback"] = iterated
    known = {*inspect.signature(minimize).parameters, *Traits.__annotations__, "maxiter", "disp"}
    if unused := sorted(options.keys() - known):
        warn(f"eagleopt does not use {', '.join(unused)}")
    result = OptimizeResult(minimize(fun, x0=x0, **{key: options[key] for key in options.keys() & known}))
    if path is not None:
        result["allvecs"] = path
    return result


def also_called_as_in_scipy(minimize: Callable[P, Result]) -> Callable[P, Result]:
    @functools.wraps(minimize)
    def dispatch(*args: Any, **options: Any) -> Any:
        # scipy.optimize.minimize passes x0 where `minimize` takes the bounds.
        if len(args) == 2 and "bounds" in options:
            return call_from_scipy(minimize, *args, **options)
        # Its global optimizers begin with (func, bounds, args).
        leading = [options.pop("func")] if not args and "func" in options else list(args)
        if len(leading) == 3 and "args" not in options:
            options["args"] = leading.pop()
        return minimize(*leading, **options)

    return dispatch
