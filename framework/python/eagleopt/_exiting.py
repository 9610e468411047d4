"""Daemon threads go on while the program exits. They must start nothing then, and end without a word."""

import atexit
import multiprocessing.util  # noqa: F401 (Its exit handler ends workers. Registered first, it runs after ours.)
import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager


class Exit:
    def __init__(self) -> None:
        self.reset()
        atexit.register(self._begin)
        os.register_at_fork(after_in_child=self.reset)

    def reset(self) -> None:
        self._begun = False
        self._starting = threading.RLock()

    def _begin(self) -> None:
        self._begun = True
        with self._starting:
            pass

    def end_daemon_thread_if_begun(self) -> None:
        if self._begun and threading.current_thread().daemon:
            raise SystemExit

    @contextmanager
    def held_off(self) -> Iterator[None]:
        """For starting a thread, which the exit could crash in CPython before 3.11.6, or a worker, which it awaits."""
        with self._starting:
            self.end_daemon_thread_if_begun()
            yield


program_exit = Exit()
