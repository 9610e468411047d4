"""Whatever evaluates a function's points while the run goes on."""

import math
import time
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future
from contextlib import suppress
from queue import Empty, SimpleQueue

from ._types import Array, Harvest

# Seconds after which the engine gets to look at its clock.
LONGEST_WAIT = 0.1


def timed(values_of: Callable[[Array], Array], points: Array, _ticket: int = 0) -> tuple[Array, float]:
    """The ticket keeps a scheduler that merges equal tasks, as Dask's does, from merging a noisy point's samples."""
    began = time.perf_counter()
    return values_of(points), time.perf_counter() - began


def tasks_of(first: int, points: Array, parts: float) -> deque[tuple[range, Array]]:
    """The points in about that many parts, each with its tickets."""
    size = max(1, math.ceil(len(points) / parts))
    tickets = range(first, first + len(points))
    return deque((tickets[row : row + size], points[row : row + size]) for row in range(0, len(points), size))


class ExecutorPool:
    """Sends points to the caller's executor, which it leaves open."""

    def __init__(self, executor: Executor, values_of: Callable[[Array], Array], parallel: int, whole: bool) -> None:
        size = getattr(executor, "_max_workers", None)
        self.headcount = min(parallel, size or parallel)
        self._parts = size if whole and size else math.inf
        self._executor = executor
        self._values_of = values_of
        self._tickets: dict[Future[tuple[Array, float]], range] = {}
        self._finished: SimpleQueue[Future[tuple[Array, float]]] = SimpleQueue()

    def collect(self, first: int, points: Array) -> Iterator[Harvest]:
        for tickets, part in tasks_of(first, points, self._parts):
            future = self._executor.submit(timed, self._values_of, part, tickets[0])
            self._tickets[future] = tickets
            future.add_done_callback(self._finished.put)
        finished = []
        with suppress(Empty):
            finished.append(self._finished.get(timeout=LONGEST_WAIT))
            while True:
                finished.append(self._finished.get_nowait())
        # Values before exceptions, so that none is lost.
        for future in sorted(finished, key=lambda future: future.cancelled() or future.exception() is not None):
            yield self._tickets.pop(future), *future.result()

    def close(self) -> None:
        for future in self._tickets:
            future.cancel()
