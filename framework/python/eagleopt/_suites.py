"""Problems from the packages `ioh` and `cocoex`, which are known by their attributes and never imported."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from ._constraints import Constraint, as_list
from ._problem import Problem
from ._types import Array


def is_ioh(fun: Any) -> bool:
    return hasattr(fun, "meta_data") and hasattr(fun.meta_data, "optimization_type")


def is_coco(fun: Any) -> bool:
    return hasattr(fun, "id_triple") and hasattr(fun, "number_of_integer_variables")


def fill_in(problem: Problem, **known: Any) -> Problem:
    return replace(problem, **{key: value for key, value in known.items() if getattr(problem, key) is None})


def from_ioh(problem: Problem) -> Problem:
    source: Any = problem.fun
    whole = np.asarray(source.bounds.lb).dtype.kind == "i"

    # It converts a list faster than an array.
    def call(x: Array) -> Any:
        return source((x.astype(int) if whole else x).tolist())

    problem = fill_in(
        problem,
        bounds=source.bounds,
        integrality=whole,
        name=f"f{source.meta_data.problem_id} {source.meta_data.name}",
        best_known=source.optimum.y if math.isfinite(source.optimum.y) else None,
    )
    return replace(problem, fun=call, vectorized=False, maximize=source.meta_data.optimization_type.name == "MAX")


def from_coco(problem: Problem) -> Problem:
    source: Any = problem.fun
    if source.number_of_objectives != 1:
        raise ValueError(f"{source.id} has {source.number_of_objectives} objectives, but only one can be optimized")
    problem = fill_in(
        problem,
        bounds=np.column_stack([source.lower_bounds, source.upper_bounds]),
        integrality=np.arange(source.dimension) < source.number_of_integer_variables,
        name=source.id.rsplit("_", 2)[0],
    )
    constraints = as_list(problem.constraints)
    if source.number_of_constraints > 0:
        constraints.append(Constraint(source.constraint, -np.inf, 0, source.number_of_constraints))
    return replace(problem, constraints=constraints, vectorized=False, noisy=problem.noisy or "noisy" in source.id)


def complete(problem: Problem) -> Problem:
    """The problem with what its function knows about itself."""
    if is_ioh(problem.fun):
        return from_ioh(problem)
    return from_coco(problem) if is_coco(problem.fun) else problem


def instance_of(fun: Any) -> int:
    return int(fun.meta_data.instance if is_ioh(fun) else fun.id_instance if is_coco(fun) else 1)


def numbered_name(fun: Any) -> str:
    """The suite and the function's number in it, such as "BBOB f8". Empty for a function of no suite."""
    if is_coco(fun):
        return str(fun.id.rsplit("_", 2)[0])
    if not is_ioh(fun):
        return ""
    # A suite of ioh is the class between a function's own and the one for all real or integer problems.
    suites = [kind.__name__ for kind in type(fun).__mro__[1:-2]]
    return " ".join([*suites[-1:], f"f{fun.meta_data.problem_id}"])


def published_name(fun: Any) -> str | None:
    """What singles out one of the suites' own problems. None for any other function, even if ioh wraps it."""
    kind = type(fun)
    if is_ioh(fun) and kind.__module__.startswith("ioh.") and "Wrapped" not in kind.__name__:
        return f"{kind.__name__} {fun.meta_data} {fun.optimum.x.tolist()} {fun.optimum.y}"
    return str(fun.id) if is_coco(fun) else None
