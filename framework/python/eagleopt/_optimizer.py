"""Ask and tell: a run whose caller owns the evaluation loop. The run waits for each batch's values on a thread."""

from __future__ import annotations

import math
import operator
import threading
import weakref
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import Path
from queue import SimpleQueue
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ._exiting import program_exit
from ._functions import Functions
from ._minimize import journal_identity
from ._numbers import as_numbers
from ._problem import Problem, Traits
from ._result import Result, final_result, interim_result
from ._types import AlgorithmClass, Array, Deliver, PathLike, Pipeline, Seed, Start
from ._workspace import Workspace, seed_of

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack


class Closed(BaseException):
    """Unwinds a run that nobody will tell anything more."""


class Exchange:
    """The run's side. It holds no reference to the Optimizer, so that dropping that one ends the run."""

    def __init__(self, run: Callable[..., dict[str, Any]], dimension: int) -> None:
        self.asked: SimpleQueue[Array | Result | BaseException] = SimpleQueue()
        self.told: SimpleQueue[Array | None] = SimpleQueue()
        self.best = (np.full(dimension, np.nan), math.nan, math.nan)
        self.evaluations = 0
        self.batches = 0
        self._thread = threading.Thread(target=self._work, args=(run,), name="eagleopt", daemon=True)
        with program_exit.held_off():
            self._thread.start()

    def close(self) -> None:
        self.told.put(None)
        # The garbage collector may call this on a thread that the run is waiting for.
        if self._thread is not threading.current_thread():
            self._thread.join(10)

    def _work(self, run: Callable[..., dict[str, Any]]) -> None:
        try:
            self.asked.put(final_result(run(evaluate=self._evaluate, progressed=self._progressed)))
        except BaseException as error:
            self.asked.put(error)

    def _evaluate(self, points: Array, deliver: Deliver) -> None:
        self.asked.put(points)
        values = self.told.get()
        if values is None:
            raise Closed
        deliver(0, values)
        self.evaluations += len(points)

    def _progressed(self, x: Array, objective: float, violation: float, evaluations: int, budget: int) -> bool:
        self.best = (x, objective, violation)
        self.evaluations = evaluations
        self.batches += 1
        return False


def as_rows(given: ArrayLike | None, name: str, count: int, width: int) -> Array:
    values = np.empty((count, 0)) if given is None else as_numbers(given, name)
    if values.shape != (count, width) and (width > 1 or values.size != count * width):
        found = "none" if given is None else f"the shape {values.shape}"
        raise ValueError(f"{name} must hold {width} for each of the {count} points that ask gave, but has {found}")
    return values.reshape(count, width)


def evaluated_by_the_caller(x: Array) -> float:
    raise AssertionError("an Optimizer has no objective of its own")


class Optimizer:
    """Runs any pipeline by ask and tell, and evaluates the same points as `minimize` would.

    Args:
        equalities: How many values of h(x) = 0 `tell` will get for each point.
        inequalities: How many values of g(x) <= 0 `tell` will get for each point.

    The other arguments are those of `minimize`. The functions in `constraints` are called by `tell`.
    """

    def __init__(
        self,
        bounds: Any,
        *,
        constraints: Any = (),
        equalities: int = 0,
        inequalities: int = 0,
        integrality: ArrayLike | None = None,
        x0: Start | None = None,
        pipeline: Pipeline | None = None,
        evaluations: float | None = None,
        seed: Seed | None = None,
        rng: Seed | None = None,
        stop: Mapping[str, float] | None = None,
        journal: PathLike | None = None,
        algorithms: Iterable[AlgorithmClass] = (),
        plugin_path: PathLike | Iterable[PathLike] = (),
        **traits: Unpack[Traits],
    ) -> None:
        self._equalities, self._inequalities = operator.index(equalities), operator.index(inequalities)
        if min(equalities, inequalities) < 0:
            raise ValueError("equalities and inequalities are counts, and cannot be negative")
        self._functions = Functions(
            Problem(evaluated_by_the_caller, bounds, constraints=constraints, integrality=integrality, x0=x0, **traits)
        )
        description = self._functions.description
        description["equalities"] += self._equalities
        description["inequalities"] += self._inequalities
        workspace = Workspace(algorithms, plugin_path)
        run = partial(
            workspace.engine.run,
            description,
            settings=workspace.run_settings(pipeline, evaluations, stop, seed_of(seed, rng)),
            jobs=1,
            journal=None if journal is None else Path(journal),
            identity="" if journal is None else journal_identity(self._functions),
        )
        self._exchange = Exchange(run, len(description["variables"]))
        self._close = weakref.finalize(self, self._exchange.close)
        # At exit a daemon thread may still be asking, and the journal holds all that was told.
        self._close.atexit = False
        self._points: Array | None = None
        self._result: Result | None = None
        self._catch_up()

    @property
    def done(self) -> bool:
        """Whether the run has stopped, or has been closed."""
        self._catch_up()
        return self._points is None

    @property
    def result(self) -> Result:
        """The best point so far, and once the run has stopped, all that `minimize` would return."""
        self._catch_up()
        if self._result is not None:
            return self._result
        x, objective, violation = self._exchange.best
        return interim_result(x.copy(), objective, violation, self._exchange.evaluations, self._exchange.batches)

    def ask(self) -> Array:
        """The points to evaluate next, one to a row. Until `tell`, asking again gives the same ones."""
        return self._open_points().copy()

    def tell(
        self, values: ArrayLike, *, equalities: ArrayLike | None = None, inequalities: ArrayLike | None = None
    ) -> None:
        """Takes each point's objective, in the order of `ask`, and its row of constraints. NaN marks a failure."""
        points = self._open_points()
        objectives = as_rows(values, "values", len(points), 1)
        h = as_rows(equalities, "equalities", len(points), self._equalities)
        g = as_rows(inequalities, "inequalities", len(points), self._inequalities)
        own_h, own_g = np.hsplit(self._functions.constraints_of(points), [self._functions.constraints.equalities])
        rows = np.ascontiguousarray(np.hstack([objectives, own_h, h, own_g, g]))
        self._points = None
        self._exchange.told.put(rows)
        self._catch_up()

    def close(self) -> None:
        """Ends the run, and lets go of its journal. `result` keeps the best point."""
        self._close()
        self._points = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _open_points(self) -> Array:
        self._catch_up()
        if self._points is None:
            raise RuntimeError("this run is done; see its result")
        return self._points

    def _catch_up(self) -> None:
        """Waits until the run asks or ends. If Ctrl-C cuts that short, the next call goes on waiting."""
        if self._points is not None or not self._close.alive:
            return
        news = self._exchange.asked.get()
        if isinstance(news, np.ndarray):
            self._points = news
            return
        self.close()
        if isinstance(news, BaseException):
            raise news
        self._result = news
