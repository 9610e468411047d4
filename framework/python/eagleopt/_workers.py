"""Processes that evaluate points. They are forked, so the functions need not be picklable."""

import io
import itertools
import multiprocessing
import operator
import os
import pickle
import signal
import sys
import threading
import traceback
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import suppress
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import Any

from . import _engine
from ._exiting import program_exit
from ._generators import Generators, family_of
from ._pools import LONGEST_WAIT, tasks_of, timed
from ._types import Array, Harvest
from ._warnings import warn

MAX_WORKERS = 1024


def count_workers(workers: Any) -> int:
    count = len(os.sched_getaffinity(0)) if workers == -1 else operator.index(workers)
    if not 1 <= count <= MAX_WORKERS:
        raise ValueError(f"workers is {workers}, but must be between 1 and {MAX_WORKERS}, or -1 for every core")
    return count


class Inheritance:
    """Made just before a fork, it settles what a worker must not take over as it is."""

    def __init__(self, noisy: bool) -> None:
        self.generators = Generators(noisy)
        self._free_of_openmp_pools = _engine.end_openmp_pools()

    def settle_in_worker(self) -> None:
        self.generators.part_ways()
        if not self._free_of_openmp_pools:
            _engine.run_openmp_serially()


def fork_study_worker(noisy: bool) -> int:
    for stream in (sys.stdout, sys.stderr):
        with suppress(AttributeError, ValueError):
            stream.flush()
    inheritance = Inheritance(noisy)
    pid = os.fork()
    if pid == 0:
        # A worker ends without flushing.
        sys.stdout = sys.stderr
        inheritance.settle_in_worker()
    return pid


class WorkerTraceback(Exception):
    """The cause of an exception from a worker, with the traceback that it had there."""


def rebuild(kind: type[BaseException], args: tuple[Any, ...]) -> BaseException:
    return kind.__new__(kind, *args)


class ExceptionCarrier:
    """Pickles the exceptions that pickle alone cannot: those of local classes, or with arguments of their own."""

    def __init__(self) -> None:
        # A fork keeps every id.
        self._classes = {id(kind): kind for kind in family_of(BaseException)}

    def pack(self, error: BaseException) -> bytes:
        classes = self._classes

        class Packer(pickle.Pickler):
            def persistent_id(self, value: Any) -> int | None:
                return id(value) if id(value) in classes else None

            def reducer_override(self, value: Any) -> Any:
                kind: Any = type(value)
                if kind.__reduce__ is BaseException.__reduce__ and hasattr(kind.__init__, "__code__"):
                    return rebuild, (kind, value.args), vars(value)
                return NotImplemented

        packed = io.BytesIO()
        try:
            Packer(packed).dump(error)
            self.unpack(packed.getvalue())
        except Exception:
            return pickle.dumps(RuntimeError(f"a worker raised {error!r}, which cannot be pickled"))
        return packed.getvalue()

    def unpack(self, packed: bytes) -> Any:
        classes = self._classes

        class Unpacker(pickle.Unpickler):
            def persistent_load(self, key: Any) -> Any:
                return classes[key]

        return Unpacker(io.BytesIO(packed)).load()


class WorkerPool:
    """Shares each batch among processes, each of which gets about `tasks_each` parts of it."""

    def __init__(self, values_of: Callable[[Array], Array], count: int, tasks_each: float, noisy: bool) -> None:
        self._values_of = values_of
        self.headcount = count
        self._tasks_each = tasks_each
        self._noisy = noisy
        self._warned = False
        self._carrier = ExceptionCarrier()
        self._processes: dict[Connection, BaseProcess] = {}
        self._busy: dict[Connection, range] = {}
        self._waiting: deque[tuple[range, Array]] = deque()

    def start(self) -> None:
        """Before the run, so that no worker inherits its threads or its journal's lock."""
        inheritance = Inheritance(self._noisy)
        for _ in range(self.headcount):
            self._spawn(inheritance)

    def collect(self, first: int, points: Array) -> Iterator[Harvest]:
        self._waiting += tasks_of(first, points, self.headcount * self._tasks_each)
        for pipe in [pipe for pipe in self._processes if pipe not in self._busy][: len(self._waiting)]:
            self._busy[pipe], part = self._waiting.popleft()
            # If it has died, receiving says how.
            with suppress(ConnectionError):
                pipe.send(part)
        ready = wait(self._busy, LONGEST_WAIT)
        errors = []
        for pipe in [pipe for pipe in self._busy if pipe in ready]:
            try:
                values, seconds = self._receive(pipe)
            except Exception as error:
                errors.append(error)
            else:
                yield self._busy.pop(pipe), values, seconds
        if errors:
            raise errors[0]

    def close(self) -> None:
        for pipe, process in self._processes.items():
            if pipe in self._busy:
                process.terminate()
            pipe.close()
        for process in self._processes.values():
            process.join(1)
            process.kill()
            process.join()
        self._processes.clear()
        self._busy.clear()

    def _spawn(self, inheritance: Inheritance) -> None:
        ours, theirs = multiprocessing.Pipe()
        process = multiprocessing.get_context("fork").Process(target=self._serve, args=(theirs, ours, inheritance))
        # Or the program could not end while a daemon thread is in a run.
        process.daemon = threading.current_thread().daemon
        with program_exit.held_off():
            process.start()
        theirs.close()
        self._processes[ours] = process

    def _receive(self, pipe: Connection) -> tuple[Array, float]:
        try:
            reply, drawn_alike = pipe.recv()
        except (EOFError, ConnectionError):
            program_exit.end_daemon_thread_if_begun()
            process = self._processes[pipe]
            process.join(1)
            raise RuntimeError(f"a worker died while evaluating, with the exit code {process.exitcode}") from None
        if drawn_alike and not self._warned:
            self._warned = True
            warn(
                "each worker draws the same numbers from its copy of a random generator that was made before the run; "
                "with noisy=True, each copy gets a seed of its own"
            )
        if not isinstance(reply[0], bytes):
            return reply[0], reply[1]
        raise self._carrier.unpack(reply[0]) from WorkerTraceback("\n" + reply[1])

    def _serve(self, pipe: Connection, other_end: Connection, inheritance: Inheritance) -> None:
        # So that the functions may start processes of their own.
        multiprocessing.current_process().daemon = False
        # The parent hears of Ctrl-C too, and ends the workers. Unlike SIG_IGN, a handler spares their commands.
        signal.signal(signal.SIGINT, lambda *_: None)
        signal.signal(signal.SIGTERM, signal.SIG_DFL)
        for inherited in (other_end, *self._processes):
            inherited.close()
        inheritance.settle_in_worker()
        try:
            for task in itertools.count(1):
                reply = self._attempt(pipe.recv())
                # Ever more rarely, since looking costs more than a cheap function does.
                pipe.send((reply, task.bit_count() == 1 and inheritance.generators.have_moved()))
        except (EOFError, ConnectionError):
            return

    def _attempt(self, points: Array) -> tuple[Array, float] | tuple[bytes, str]:
        try:
            return timed(self._values_of, points)
        except BaseException as error:
            return self._carrier.pack(error), traceback.format_exc()
