"""A chart with its place on a surface, and the scales that lead there from its data."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from binval_tui.picture.charts.layers import (
    Band,
    Chart,
    Reals,
)
from binval_tui.picture.charts.scales import Scale
from binval_tui.picture.layout.area import Area


class PlacedChart(NamedTuple):
    chart: Chart
    area: Area  # between its axes
    x: Scale
    y: Scale
    x_ticks: Sequence[float]  # places; none on a chart that stands over another
    y_ticks: Sequence[float]
    has_even_ticks: bool  # in a terminal, its y axis was fitted to the lines

    @property
    def bottom(self) -> float:
        return self.area.y + self.area.height

    @property
    def cell_edges(self) -> Reals:
        """In a terminal, the x value at each edge of its columns."""
        return self.x.value(round(self.area.x) + np.arange(round(self.area.width) + 1))

    def cells_of(self, band: Band) -> range:
        """Return the terminal columns that a band mostly covers or, if there are none, the one at its middle."""
        left, right = self.x.place([band.xs[0], band.xs[-1]]).tolist()
        if round(left) < round(right):
            return range(round(left), round(right))
        last_column = round(self.area.x + self.area.width) - 1
        middle = min(math.floor((left + right) / 2), last_column)
        return range(middle, middle + 1)
