"""From the values of an axis to places on a surface and back, and the ticks that fit."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from binval_tui.picture.charts.layers import Axis, Reals, Tick
from binval_tui.picture.grid.window import round_step
from binval_tui.picture.words.numbers import brief

SHARE_TICKS = (Tick(1, "100%"), Tick(0, "0"), Tick(0.5, "50%"))
_LEAST_END_WITH_UNITS = 10**5  # on an axis that ends here or later, ticks have units, such as 250k
_UNITS = ((10**6, "M"), (10**3, "k"))
_LEADING_DIGITS = (range(1, 10), (1, 2, 5), (1,))  # choices for logarithmic ticks, the densest first
_STEPS_TO_AN_END = 25  # `rounded_up` uses a step of at least the value divided by this


@dataclass(frozen=True)
class Scale:
    """A piecewise linear map from rising `values` to `places`. Values outside their range go to the nearest end."""

    values: Sequence[float]
    places: Sequence[float]
    is_log: bool = False

    @classmethod
    def of(cls, axis: Axis, start: float, end: float) -> "Scale":
        places = (end, start) if axis.is_downward else (start, end)
        return cls((axis.low, axis.high), places, axis.is_log)

    def place(self, values: ArrayLike) -> Reals:
        """Return the places of these values on the surface."""
        if self.is_log:
            logarithms = np.log(np.maximum(values, self.values[0]))
            return np.asarray(np.interp(logarithms, np.log(self.values), self.places))
        return np.asarray(np.interp(np.asarray(values, np.float64), self.values, self.places))

    def value(self, places: ArrayLike) -> Reals:
        """Return the values at these places of the surface."""
        direction = 1 if self.places[0] < self.places[-1] else -1  # interp needs rising places
        given_places = np.asarray(places, np.float64)
        rising_places = self.places[::direction]
        if self.is_log:
            logarithms = np.interp(given_places, rising_places, np.log(self.values)[::direction])
            return np.asarray(np.exp(logarithms))
        return np.asarray(np.interp(given_places, rising_places, self.values[::direction]))


def ticks_of(axis: Axis, count: float) -> Sequence[Tick]:
    """Return the ticks that the axis lists or, if it lists none, about `count` round ones."""
    if axis.ticks is not None:
        return axis.ticks
    if axis.is_log:
        return [Tick(value, brief(value)) for value in _log_ticks(axis, max(2, count))]
    step = round_step((axis.high - axis.low) / max(1, count))
    return ticks_at_every(axis, step)


def ticks_at_every(axis: Axis, step: int) -> Sequence[Tick]:
    first_value = math.ceil(axis.low / step) * step
    values = range(first_value, math.floor(axis.high) + 1, step)
    if axis.high < _LEAST_END_WITH_UNITS:
        return [Tick(value, f"{value:,}") for value in values]
    return [Tick(value, _with_unit(value)) for value in values]


def _with_unit(value: int) -> str:
    """Write a round number with its unit, such as 250k, and with every digit that tells it from its neighbours."""
    for unit, letter in _UNITS:
        # Use a unit only if two decimals then write the value exactly.
        if value >= unit and value % (unit // 100) == 0:
            return f"{value / unit:.10g}{letter}"
    return f"{value:,}"


def _log_ticks(axis: Axis, most_ticks: float) -> list[float]:
    """Return the densest round values on a logarithmic axis of which there are at most `most_ticks`."""
    decades = range(math.floor(math.log10(axis.low)), math.ceil(math.log10(axis.high)) + 1)
    for digits in _LEADING_DIGITS:
        candidates = [digit * 10.0**power for power in decades for digit in digits]
        ticks = [tick for tick in candidates if axis.low <= tick <= axis.high]
        if len(ticks) <= most_ticks:
            break
    if not ticks:
        return [axis.low, axis.high]
    stride = max(1, math.ceil(len(ticks) / most_ticks))
    return ticks[::stride]


def rounded_up(value: float) -> int:
    """Return a round number a little above this one, for the end of an axis."""
    step = round_step(value / _STEPS_TO_AN_END)
    return (int(value) // step + 1) * step
