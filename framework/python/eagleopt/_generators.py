"""A fork copies every random generator, so that all workers would draw the same numbers."""

import gc
import pickle
import random
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import numpy as np


def family_of(ancestor: type[Any]) -> Iterator[type[Any]]:
    yield ancestor
    for child in ancestor.__subclasses__():
        yield from family_of(child)


def state_of(generator: Any) -> bytes | None:
    with suppress(NotImplementedError):
        return pickle.dumps(generator.getstate() if isinstance(generator, random.Random) else generator.state)
    return None


def reseed(generator: Any) -> None:
    if isinstance(generator, random.Random):
        generator.seed()
        return
    # A generator from another package may need arguments.
    with suppress(TypeError, NotImplementedError):
        generator.state = type(generator)().state


class Generators:
    """The generators of NumPy and `random` that exist before a fork, wherever they are kept."""

    def __init__(self, noisy: bool) -> None:
        kinds = {*family_of(np.random.BitGenerator), *family_of(random.Random)}
        self._generators = [item for item in gc.get_objects() if type(item) in kinds]
        self._noisy = noisy
        self._states: list[bytes | None] | None = None

    def part_ways(self) -> None:
        """In a worker. Only a noisy problem's own generators are seeded, since another may copy a fixed stream."""
        if self._noisy:
            for generator in self._generators:
                reseed(generator)
            self._generators = []
            return
        inherited = [state_of(generator) for generator in self._generators]
        np.random.seed()
        random.seed()
        self._generators = [g for g, state in zip(self._generators, inherited, strict=True) if state_of(g) == state]

    def have_moved(self) -> bool:
        """Whether one of those that all workers still have alike has been drawn from since the last call."""
        earlier, self._states = self._states, [state_of(generator) for generator in self._generators]
        return earlier is not None and earlier != self._states
