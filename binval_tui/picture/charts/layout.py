"""Where a diagram's charts and their axes go. The terminal and the exports measure in their own units."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from binval_tui.picture.charts import chips
from binval_tui.picture.charts.annotator import Annotator
from binval_tui.picture.charts.even_ticks import evenly_ticked
from binval_tui.picture.charts.layers import (
    Axis,
    Chart,
    Diagram,
    Reals,
    Tick,
)
from binval_tui.picture.charts.lettering import Lettering, Surface, Words
from binval_tui.picture.charts.pixels import LEVELS
from binval_tui.picture.charts.placed import PlacedChart
from binval_tui.picture.charts.scales import Scale, ticks_of
from binval_tui.picture.layout.area import Area
from binval_tui.picture.palette import Tone

_KEY_START = "share of 1s: none "
_KEY_END = " all"
_LINES_TO_A_TICK = 2.2
_ROOMY_CHART_LINES = 6  # if each chart has more terminal lines, the x axis and its numbers get a line each
_ROOMY_FLAT_BARS_LINES = 2  # that limit for a chart with bars on its axis, which the numbers would hide
_TICK_NUDGE_LINES = 1e-6
_RULE_MARGIN = 0.6  # characters between a rule and any words
_COLUMN_GAP_CHARACTERS = 3
_NARROWEST_CHART_CHARACTERS = 4
_X_TICK_GAP_CHARACTERS = 6
_X_TICK_MARGIN_CHARACTERS = 2  # a tick with less free room on either side is left out
_HEADING_GAP_CHARACTERS = 2  # between the y axis's name and the title
_TYPICAL_Y_TICK = "0,000"
_WIDEST_X_TICK = 99_999  # larger values are shortened


class _YAxis(NamedTuple):
    axis: Axis
    ticks: Sequence[Tick]
    is_even: bool


class DiagramLayout:
    """A diagram without its title, placed in an area. `shared_x` puts its positions under those of a grid."""

    def __init__(self, diagram: Diagram, area: Area, surface: Surface, shared_x: Scale | None = None) -> None:
        self._surface = surface
        self._lettering = Lettering(area, surface)
        self._annotator = Annotator(self._lettering)
        self.charts: list[PlacedChart] = []
        self.words = self._lettering.words
        self._x_ticks_top = 0.0  # of the latest column; `_place_beside` puts its ticks in the same line
        self.shade_key: Area | None = None  # where the shades from no ones to all are shown
        gap = _COLUMN_GAP_CHARACTERS * surface.digit_width
        columns = diagram.columns
        weights = [column[0].weight for column in columns]
        spans = _divide(area.x, area.width + gap, weights)  # each span includes the gap on its right, even the last
        for column, (left, right) in zip(columns, spans, strict=True):
            column_area = Area(left, area.y, right - left - gap, area.height)
            top_chart = column[0]
            if not top_chart.shares_y:
                self._place_column(column, column_area, shared_x, is_last=column is columns[-1])
            elif self.charts:  # it is left out if its neighbour found no room
                self._place_beside(top_chart, column_area, self.charts[-1])

    def clear_of_words(self, x: float, ys: Reals) -> list[float]:
        """Return those of these places on an upright line that touch no words."""
        surface = self._surface
        margin = _RULE_MARGIN * surface.digit_width
        for words in self.words:
            if words.x - margin < x < words.x + surface.width_of(words) + margin:
                ys = ys[(ys < words.y) | (ys > words.y + surface.line)]
        return list(ys)

    def _place_column(self, charts: Sequence[Chart], area: Area, shared_x: Scale | None, *, is_last: bool) -> None:
        """Place one column. Short of room, the x axis's name is left out, and then the whole column."""
        surface = self._surface
        line = surface.line
        bottom_chart = charts[-1]
        x_axis = bottom_chart.x
        heading_height = line + 2 * surface.axis_gap
        heading_heights = [heading_height if chart.y.name or chart.title else 0 for chart in charts]
        room = area.height - surface.axis_gap - line - sum(heading_heights)
        has_name = bool(x_axis.name) and room >= (len(charts) + 1) * line
        if has_name:
            room -= line
        roomy_lines = _ROOMY_FLAT_BARS_LINES if bottom_chart.draws_on_its_axis else _ROOMY_CHART_LINES
        has_axis_line = surface.has_cells and room > roomy_lines * line * len(charts)
        axis_line_height = line if has_axis_line else 0
        heights = _heights(charts, room - axis_line_height)
        if min(heights) < 1:
            return
        y_axes = [self._y_axis(chart, height) for chart, height in zip(charts, heights, strict=True)]
        tick_widths = [surface.text_width(tick.text) for y_axis in y_axes for tick in y_axis.ticks]
        gutter = surface.digit_width + max(tick_widths, default=0)
        x = shared_x or Scale.of(x_axis, area.x + gutter, area.x + area.width)
        left = x.places[0]
        width = x.places[-1] - left
        if width < _NARROWEST_CHART_CHARACTERS * surface.digit_width:
            return
        ticks_top = area.y + sum(heading_heights) + sum(heights) + surface.axis_gap + axis_line_height
        self._x_ticks_top = ticks_top
        x_ticks = self._put_x_ticks(x_axis, x, ticks_top)
        if has_name:
            self._put_x_name(bottom_chart, Area(left, ticks_top + line, width, line), may_have_key=is_last)
        heading_x = left - gutter if surface.has_cells else left
        top = area.y
        for chart, headroom, height, y_axis in zip(charts, heading_heights, heights, y_axes, strict=True):
            self._put_heading(chart, heading_x, top + surface.axis_gap)
            frame = Area(left, top + headroom, width, height)
            bottom = frame.y + height
            y = Scale.of(y_axis.axis, bottom, frame.y)
            chart_x_ticks = x_ticks if chart is bottom_chart else ()
            y_ticks = self._put_y_ticks(y_axis.ticks, y, frame)
            placed = PlacedChart(chart, frame, x, y, chart_x_ticks, y_ticks, y_axis.is_even)
            self.charts.append(placed)
            self._annotator.annotate(placed)
            top = bottom

    def _place_beside(self, chart: Chart, area: Area, neighbour: PlacedChart) -> None:
        """Place a chart on its left neighbour's y axis. Its title says what its x axis counts."""
        surface = self._surface
        if area.width < _NARROWEST_CHART_CHARACTERS * surface.digit_width:
            return
        frame = neighbour.area._replace(x=area.x, width=area.width)
        x = Scale.of(chart.x, area.x, area.x + area.width)
        title = Words(area.x, frame.y - surface.line - surface.axis_gap, chart.title)
        self._lettering.put(title, margin=0)
        x_ticks = self._put_x_ticks(chart.x, x, self._x_ticks_top)
        placed = PlacedChart(chart, frame, x, neighbour.y, x_ticks, y_ticks=(), has_even_ticks=False)
        self.charts.append(placed)
        self._annotator.annotate(placed)

    def _y_axis(self, chart: Chart, height: int) -> _YAxis:
        even_axis = evenly_ticked(chart, height) if self._surface.has_cells else None
        axis = chart.y if even_axis is None else even_axis
        ticks = ticks_of(axis, height / self._surface.line / _LINES_TO_A_TICK)
        return _YAxis(axis, ticks, is_even=even_axis is not None)

    def _put_heading(self, chart: Chart, x: float, top: float) -> None:
        """Put the y axis's name and then the title, in the line over the chart."""
        axis_name = chart.y.name
        if chart.y.is_downward:
            axis_name += " ↓"
        if axis_name and self._lettering.put(Words(x, top, axis_name, Tone.MUTED), margin=0):
            x += self._surface.text_width(axis_name) + _HEADING_GAP_CHARACTERS * self._surface.digit_width
        if chart.title:
            self._lettering.put(Words(x, top, chart.title, Tone.TEXT, bold=True), margin=0)

    def _put_x_ticks(self, axis: Axis, x: Scale, top: float) -> list[float]:
        """Put the ticks that fit. Returns their places."""
        surface = self._surface
        left = x.places[0]
        width = x.places[-1] - left
        widest_text = f"{min(axis.high, _WIDEST_X_TICK):,.0f}"
        pitch = surface.text_width(widest_text) + _X_TICK_GAP_CHARACTERS * surface.digit_width
        ticks = ticks_of(axis, width / pitch)
        places = x.place([tick.value for tick in ticks])
        middles = surface.snapped(places, left, width).tolist()
        marked_places = []
        for tick, place, middle in zip(ticks, places, middles, strict=True):
            text_width = surface.text_width(tick.text)
            start = min(middle - text_width / 2, left + width - text_width)
            if self._lettering.put(Words(start, top, tick.text), margin=_X_TICK_MARGIN_CHARACTERS):
                marked_places.append(place)
        return marked_places

    def _put_y_ticks(self, ticks: Sequence[Tick], y: Scale, frame: Area) -> list[float]:
        """Put the ticks that fit, and return their places."""
        surface = self._surface
        marked_places = []
        places = y.place([tick.value for tick in ticks])
        if surface.has_cells:
            # A tick on the edge between two lines goes to the line of the higher values.
            towards_higher_values = y.places[-1] - y.places[0]
            places += math.copysign(_TICK_NUDGE_LINES, towards_higher_values)
        middles = surface.snapped(places, frame.y, frame.height)
        for tick, place, middle in zip(ticks, places, middles, strict=True):
            start = frame.x - surface.digit_width - surface.text_width(tick.text)
            if self._lettering.put(Words(start, middle - surface.line / 2, tick.text), margin=0):
                marked_places.append(place)
        return marked_places

    def _put_x_name(self, chart: Chart, line: Area, *, may_have_key: bool) -> None:
        """Put the x axis's name and, right of it, the key to any shades or chips."""
        width_of = self._surface.text_width
        end = line.x + line.width  # of the room for the name; each key that is put moves it left
        key_width = LEVELS * self._surface.digit_width
        key_x = end - width_of(_KEY_END) - key_width
        key_start = key_x - width_of(_KEY_START)
        key_fits = key_start >= line.x - width_of(_TYPICAL_Y_TICK)  # it may reach under the numbers of the y axis
        if may_have_key and chart.has_shades and key_fits:
            self.shade_key = line._replace(x=key_x, width=key_width)
            self._lettering.put_anyway(Words(key_start, line.y, _KEY_START.strip()))
            self._lettering.put_anyway(Words(end - width_of(_KEY_END.strip()), line.y, _KEY_END.strip()))
            end = key_start
        chip_layers = chips.layers_of(chart)
        if chip_layers:
            name_end = line.x + width_of(f"{chart.x.name} ")
            key_line = line._replace(x=name_end, width=end - name_end)
            end = chips.put_key(self._lettering, chip_layers, key_line)
        for name in self._x_names(chart, line.width):
            spare_width = end - line.x - width_of(name)
            if spare_width >= 0:
                self._lettering.put(Words(line.x + spare_width / 2, line.y, name))
                return

    def _x_names(self, chart: Chart, width: float) -> list[str]:
        """Return the names to try for the x axis. The first says if a cell shades several bits."""
        name = chart.x.name
        has_more_bits_than_cells = self._surface.has_cells and chart.x.high - chart.x.low > width
        if chart.has_shades and has_more_bits_than_cells:
            return [f"{name} (a pixel blends several)", name]
        return [name]


def _heights(charts: Sequence[Chart], room: float) -> list[int]:
    """Share out a column's height. Charts of equal weight are to be compared, so they get equal heights."""
    weights = [chart.weight for chart in charts]
    heights = [stop - start for start, stop in _divide(0, room, weights)]
    if len(set(weights)) == 1:
        return [min(heights)] * len(charts)
    return heights


def _divide(start: float, length: float, weights: Sequence[float]) -> list[tuple[int, int]]:
    """Cut a stretch into whole parts in these proportions."""
    edges = start + length * np.cumsum([0, *weights]) / sum(weights)
    whole_edges = np.rint(edges).astype(int).tolist()
    return list(pairwise(whole_edges))
