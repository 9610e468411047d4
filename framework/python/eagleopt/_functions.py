"""Calls a problem's functions for the engine."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from . import _engine
from ._constraints import Constraints
from ._documents import to_document
from ._numbers import as_numbers
from ._problem import Problem, describe
from ._suites import complete, is_coco, is_ioh
from ._types import Array, Deliver, Evaluate

# The rule under which results on benchmarks are published.
BENCHMARK_EQUALITY_TOLERANCE = 1e-4


def as_number(returned: Any) -> float:
    values = as_numbers(returned, "the objective")
    if values.size != 1:
        raise ValueError(f"the objective gave {values.size} values for one point, where one is needed")
    return values.item()


class Functions:
    """A checked problem. A row of its values is the objective, the equalities, and then the inequalities.

    No array that a function gets is ever written to again, or given to another.
    """

    def __init__(self, problem: Problem) -> None:
        benchmark = is_ioh(problem.fun) or is_coco(problem.fun)
        self.problem = problem = complete(problem)
        if not callable(problem.fun):
            raise TypeError(f"the objective is {problem.fun!r:.200}, but must be a function")
        self.args = problem.args if isinstance(problem.args, tuple) else (problem.args,)
        self.description = to_document(describe(problem))
        self.constraints = Constraints(problem.constraints, _engine.sample_point(self.description), problem.vectorized)
        self.description.update(equalities=self.constraints.equalities, inequalities=self.constraints.inequalities)
        if benchmark and self.constraints.equalities:
            self.description.setdefault("equality_tolerance", BENCHMARK_EQUALITY_TOLERANCE)

    def values_of(self, points: Array) -> Array:
        fun, args, constraints = self.problem.fun, self.args, self.constraints
        if self.problem.vectorized:
            objectives = self._call_vectorized(points)
            return np.column_stack([objectives, self.constraints_of(points)]) if constraints.parts else objectives
        if not constraints.parts:
            numbers = [value if isinstance(value := fun(x, *args), float) else as_number(value) for x in points]
            return np.array(numbers)[:, np.newaxis]
        # Point by point, so that the functions can share the work of one simulation.
        rows = np.array([[as_number(fun(x.copy(), *args)), *constraints.call_at(x)] for x in points])
        return np.column_stack([rows[:, 0], constraints.standardize(rows[:, 1:])])

    def constraints_of(self, points: Array) -> Array:
        if self.problem.vectorized:
            return self.constraints.standardize(self.constraints.call_vectorized(points))
        return self.constraints.standardize(np.array([self.constraints.call_at(x) for x in points]))

    def _call_vectorized(self, points: Array) -> Array:
        values = as_numbers(self.problem.fun(points.T.copy(), *self.args), "the objective")
        if values.size != len(points):
            raise ValueError(
                f"the vectorized objective gave the shape {values.shape} for {len(points)} points; as in SciPy, it "
                "gets an array of shape (variables, points), and must give a value for each column"
            )
        return values.reshape(-1, 1)

    def in_this_process(self, pointwise: bool) -> Evaluate:
        """With `pointwise`, an error or a crash loses no point that was paid for."""
        return self._evaluate_in_turn if pointwise and not self.problem.vectorized else self._evaluate_together

    def _evaluate_together(self, points: Array, deliver: Deliver) -> None:
        deliver(0, self.values_of(points))

    def _evaluate_in_turn(self, points: Array, deliver: Deliver) -> None:
        for row in range(len(points)):
            if not deliver(row, self.values_of(points[row : row + 1])):
                return

    def evaluate_by_map(self, mapper: Callable[..., Iterable[Array]], points: Array, deliver: Deliver) -> None:
        count = 0
        for count, values in enumerate(mapper(self.values_of, list(points[:, np.newaxis])), start=1):
            if not deliver(count - 1, values):
                return
        if count < len(points):
            raise RuntimeError(f"workers gave {count} results for {len(points)} points")
