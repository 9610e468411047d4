"""The points that a run has proposed and that have no values yet."""

from collections import deque
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from ._types import Array
from ._warnings import warn

# Single precision, or its shortest decimal form, is off by no more than this share of a value.
SINGLE_PRECISION = 2.0**-22
# A row that is off by more than this share of a variable's range is another point, however few digits it has.
FARTHEST_ROUNDING = 1e-4
# Up to this share, it may still have been meant as that point.
COARSEST_ROUNDING = 1e-2


def half_units(row: Array) -> Array:
    """For each value, half a unit of its last decimal digit."""
    parts = (np.format_float_scientific(value, trim="-").partition("e") for value in row)
    return np.array([0.5 * 10.0 ** (int(power) - len(digits.partition(".")[2])) for digits, _, power in parts])


class OpenPoints:
    def __init__(self, extents: Array) -> None:
        lower, upper, levels, logarithmic = extents.T
        self.dimension = len(extents)
        self._ranges = np.where(upper > lower, upper - lower, np.inf)
        self._continuous = (levels == 0) & (upper > lower)
        self._logarithmic = logarithmic > 0
        self.points: dict[int, Array] = {}  # by ticket, in the order proposed
        self.handed_out: dict[int, float] = {}  # when
        self._waiting: deque[int] = deque()

    def add(self, first: int, points: Array) -> None:
        tickets = range(first, first + len(points))
        self.points.update(zip(tickets, points, strict=True))
        self._waiting.extend(tickets)

    def hand_out(self, count: int | None, now: float) -> list[int]:
        tickets = list(islice(self._waiting, count))
        for _ in tickets:
            self.handed_out[self._waiting.popleft()] = now
        return tickets

    def remove(self, tickets: list[int], now: float) -> float:
        """Gives the seconds for which they were out."""
        seconds = 0.0
        for ticket in tickets:
            del self.points[ticket]
            if ticket in self.handed_out:
                seconds += now - self.handed_out.pop(ticket)
            else:
                self._waiting.remove(ticket)
        return seconds

    def rows(self, tickets: list[int]) -> Array:
        return np.array([self.points[ticket] for ticket in tickets]).reshape(-1, self.dimension)

    def match(self, rows: Array) -> list[int | None]:
        """Each row's ticket, if it is an open point or a rounding of one. No ticket is given twice."""
        free: dict[bytes, deque[int]] = {}
        for ticket, point in self.points.items():
            free.setdefault(point.tobytes(), deque()).append(ticket)
        tickets = [same.popleft() if (same := free.get(row.tobytes())) else None for row in rows]
        if None not in tickets:
            return tickets
        left = sorted(ticket for same in free.values() for ticket in same)
        points, taken = self.rows(left), np.zeros(len(left), dtype=bool)
        for i, row in enumerate(rows):
            if tickets[i] is None and (nearest := self._rounded_from(row, points, taken)) is not None:
                tickets[i], taken[nearest] = left[nearest], True
        return tickets

    def _rounded_from(self, row: Array, points: Array, taken: NDArray[np.bool_]) -> int | None:
        offsets = np.abs(points - row)
        slack = SINGLE_PRECISION * np.abs(row)
        distances = np.max(offsets / np.where(self._logarithmic, np.abs(points), self._ranges), axis=1, initial=0)
        near = ~taken & (distances <= COARSEST_ROUNDING)
        if not near.any():
            return None
        rounded = near & np.all(offsets <= slack + np.where(self._continuous, half_units(row), 0), axis=1)
        if not rounded.any():
            return None
        # Points that differ by less than the rounding cannot be told apart, and go in the order asked.
        same = np.all(points.astype(np.float32) == row.astype(np.float32), axis=1)
        if not (rounded & same).any():
            closest = points[np.argmin(np.where(rounded, distances, np.inf))]
            same = np.all(np.abs(points - closest) <= slack, axis=1)
        nearest = int(np.argmax(rounded & same))
        if distances[nearest] <= FARTHEST_ROUNDING:
            return nearest
        warn(
            "a row of x looks like a point that ask gave, but is rounded too coarsely to stand for it, so that point "
            "is still out; tell it with all its digits, and NaN if it will not be evaluated"
        )
        return None
