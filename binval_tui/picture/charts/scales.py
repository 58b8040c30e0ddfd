"""From the values of an axis to places on a surface and back, and the ticks that fit."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from binval_tui.picture.charts.layers import Axis, Reals, Tick
from binval_tui.picture.grid.window import round_step
from binval_tui.picture.words.numbers import brief


@dataclass(frozen=True)
class Scale:
    """Takes each of these rising values to its place, and those between in proportion. Others go to the ends."""

    values: Sequence[float]
    places: Sequence[float]
    is_log: bool = False

    @classmethod
    def of(cls, axis: Axis, start: float, end: float) -> "Scale":
        return cls((axis.low, axis.high), (end, start) if axis.is_downward else (start, end), axis.is_log)

    def place(self, values: ArrayLike) -> Reals:
        if self.is_log:
            return np.asarray(np.interp(np.log(np.maximum(values, self.values[0])), np.log(self.values), self.places))
        return np.asarray(np.interp(np.asarray(values, np.float64), self.values, self.places))

    def value(self, places: ArrayLike) -> Reals:
        order = slice(None, None, 1 if self.places[0] < self.places[-1] else -1)
        knots = np.log(self.values) if self.is_log else np.array(self.values)
        values = np.interp(np.asarray(places, np.float64), self.places[order], knots[order])
        return np.asarray(np.exp(values) if self.is_log else values)


def ticks_of(axis: Axis, most: float) -> Sequence[Tick]:
    """The axis's own ticks, or about this many round ones."""
    if axis.ticks is not None:
        return axis.ticks
    if axis.is_log:
        return [Tick(value, brief(value)) for value in _log_ticks(axis, max(2, most))]
    return ticks_at_every(axis, round_step((axis.high - axis.low) / max(1, most)))


def ticks_at_every(axis: Axis, step: int) -> Sequence[Tick]:
    values = range(math.ceil(axis.low / step) * step, math.floor(axis.high) + 1, step)
    return [Tick(value, f"{value:,}" if axis.high < 10**5 else _short(value)) for value in values]


def _short(value: int) -> str:
    """A round number with its unit, such as 250k, and with every digit that tells it from its neighbours."""
    for unit, letter in ((10**6, "M"), (10**3, "k")):
        if value >= unit and value % (unit // 100) == 0:
            return f"{value / unit:.10g}{letter}"
    return f"{value:,}"


def _log_ticks(axis: Axis, most: float) -> list[float]:
    decades = range(math.floor(math.log10(axis.low)), math.ceil(math.log10(axis.high)) + 1)
    for units in (range(1, 10), (1, 2, 5), (1,)):
        ticks = [tick for power in decades for unit in units if axis.low <= (tick := unit * 10.0**power) <= axis.high]
        if len(ticks) <= most:
            break
    return ticks[:: math.ceil(len(ticks) / most) or 1] or [axis.low, axis.high]


def rounded_up(value: float) -> int:
    """A round number a little above this one, for the end of an axis."""
    step = round_step(value / 25)
    return (int(value) // step + 1) * step
