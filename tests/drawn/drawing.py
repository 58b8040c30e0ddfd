"""What the terminal or a file shows, as pixels and words. A chart is read as a person would: by its ticks."""

import math
from dataclasses import dataclass
from itertools import groupby, product
from typing import NamedTuple

import numpy as np

from binval_tui.picture.palette import Palette

CHANNEL_TOLERANCE = 2  # of 255, for smoothed edges


class Word(NamedTuple):
    text: str
    left: float
    right: float
    y: float  # of its middle

    @property
    def x(self):
        return (self.left + self.right) / 2

    @property
    def value(self):
        """The number that it stands for as a tick."""
        number = float(self.text.strip("≤≥%").replace("−", "-"))
        return number / 100 if self.text.endswith("%") else number


class Ruler:
    """Takes a value to its place in pixels, given two values and their places."""

    def __init__(self, values, places, *, is_log=False):
        self.scaled = math.log if is_log else float
        self.first_value, last_value = map(self.scaled, values)
        self.first_place, last_place = places
        self.slope = (last_place - self.first_place) / (last_value - self.first_value)

    def __call__(self, value):
        return self.first_place + self.slope * (self.scaled(value) - self.first_value)


class Run(NamedTuple):
    """Neighbouring columns or rows of pixels."""

    start: int
    stop: int

    @property
    def middle(self):
        return (self.start + self.stop) / 2


@dataclass(frozen=True)
class Drawing:
    pixels: np.ndarray  # by row, column and channel
    words: list[Word]
    palette: Palette
    x_slack: float  # how many pixels a thing may stand from its exact place
    y_slack: float

    def x_ruler(self, left, right, *, is_log=False):
        """Return the axis on which these two ticks stand side by side."""
        pairs = [(one, other) for one, other in self._pairs(left, right) if one.y == other.y and one.x < other.x]
        assert pairs, f"no axis has the ticks {left} and {right}"
        ticks = min(pairs, key=lambda pair: pair[1].x - pair[0].x)
        return Ruler([tick.value for tick in ticks], [tick.x for tick in ticks], is_log=is_log)

    def y_ruler(self, upper, lower):
        """Return the leftmost axis on which these two ticks stand one over the other."""
        aligned = [(one, other) for one, other in self._pairs(upper, lower) if abs(one.right - other.right) < 2]
        pairs = [(one, other) for one, other in aligned if one.y < other.y]
        assert pairs, f"no axis has the ticks {upper} and {lower}"
        ticks = min(pairs, key=lambda pair: (pair[0].x, pair[1].y - pair[0].y))
        return Ruler([tick.value for tick in ticks], [tick.y for tick in ticks])

    def _pairs(self, *texts):
        return product(*([word for word in self.words if word.text == text] for text in texts))

    def painted(self, paints, xs, ys):
        """Tell for each pixel of the whole drawing whether it lies within these bounds, in one of these paints."""
        within = (between(*ys), between(*xs))
        is_painted = np.zeros(self.pixels.shape[:2], bool)
        for paint in paints:
            colour = np.array(list(bytes.fromhex(self.palette.colour(paint)[1:])))
            is_painted[within] |= (abs(self.pixels[within] - colour) <= CHANNEL_TOLERANCE).all(axis=2)
        return is_painted

    def columns(self, paints, xs, ys):
        """Return the runs of columns that have one of these paints within these bounds, from the left."""
        return runs_of(self.painted(paints, xs, ys).any(axis=0))

    def rows(self, paints, xs, ys):
        """Return the runs of rows that have one of these paints within these bounds, from the top."""
        return runs_of(self.painted(paints, xs, ys).any(axis=1))

    def top(self, paints, x, ys):
        """Return the place of the highest pixel in one of these paints in one column, or None."""
        rows = self.rows(paints, (x, x), ys)
        return rows[0].start if rows else None

    def around_x(self, x):
        return x - self.x_slack, x + self.x_slack

    def around_y(self, y):
        return y - self.y_slack, y + self.y_slack

    def shows(self, paint, x, y):
        """Whether there is some of this paint at a place, or near it."""
        return self.painted([paint], self.around_x(x), self.around_y(y)).any()


def between(one, other):
    low, high = sorted((one, other))
    return slice(max(0, math.floor(low)), math.floor(high) + 1)


def runs_of(flags):
    runs = []
    start = 0
    for flag, equals in groupby(flags.tolist()):
        stop = start + len(list(equals))
        if flag:
            runs.append(Run(start, stop))
        start = stop
    return runs
