"""Where a picture's charts and all their words go. The terminal and the exports measure in their own units."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from binval_tui.picture.charts import chips
from binval_tui.picture.charts.even_ticks import evenly_ticked
from binval_tui.picture.charts.layers import (
    Annotation,
    Axis,
    Band,
    Bars,
    Chart,
    Curve,
    Diagram,
    Dots,
    Reals,
    Side,
    Tick,
)
from binval_tui.picture.charts.lettering import Lettering, Surface, Words
from binval_tui.picture.charts.pixels import LEVELS, bar_pixels
from binval_tui.picture.charts.scales import Scale, ticks_of
from binval_tui.picture.layout.area import Area
from binval_tui.picture.palette import Tone

_KEY_START = "share of 1s: none "
_KEY_END = " all"
_NAME_SIDES = (Side.RIGHT, Side.LEFT, Side.ABOVE)  # at a corner, a name could touch another mark and seem to name it
_MOST_TRIES = 12  # how many dots of a layer are tried for a free place for its name
_LINES_TO_A_TICK = 2.2
_ROOMY_CHART = 6  # with more lines than this per chart, a terminal's x axis gets a line apart from its numbers
_ROOMY_WITH_FLAT_BARS = 2  # the same, where the numbers would hide bars that lie on the axis
_TICK_NUDGE = 1e-6  # so that a tick on the edge between two lines belongs to the one that starts there
_RULE_MARGIN = 0.6  # characters between a rule and any words
_COLUMN_GAP_CHARACTERS = 3
_NARROWEST_CHART_CHARACTERS = 4
_X_TICK_GAP_CHARACTERS = 6
_WIDEST_X_TICK = 99_999  # larger values are shortened
_PATCHES_TO_A_COLUMN = 10**6  # more than any surface has, so that each patch gets a number of its own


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


class _YAxis(NamedTuple):
    axis: Axis
    ticks: Sequence[Tick]
    is_even: bool


class DiagramLayout:
    """A picture without its title, placed in an area. `shared_x` puts its positions under those of a grid."""

    def __init__(self, picture: Diagram, area: Area, surface: Surface, shared_x: Scale | None = None) -> None:
        self._surface = surface
        self._lettering = Lettering(area, surface)
        self.charts: list[PlacedChart] = []
        self.words = self._lettering.words
        self._x_ticks_top = 0.0  # of the latest column
        self.shade_key: Area | None = None  # where the shades from no ones to all are shown
        gap = _COLUMN_GAP_CHARACTERS * surface.character
        columns = picture.columns
        spans = _divided(area.x, area.width + gap, [column[0].weight for column in columns])
        for column, (left, right) in zip(columns, spans, strict=True):
            column_area = Area(left, area.y, right - left - gap, area.height)
            if not column[0].shares_y:
                self._place(column, column_area, shared_x, is_last=column is columns[-1])
            elif self.charts:
                self._place_beside(column[0], column_area, self.charts[-1])

    def clear_of_words(self, x: float, ys: Reals) -> list[float]:
        """Return those of these places on an upright line that touch no words."""
        surface = self._surface
        margin = _RULE_MARGIN * surface.character
        for words in self.words:
            if words.x - margin < x < words.x + surface.width_of(words) + margin:
                ys = ys[(ys < words.y) | (ys > words.y + surface.line)]
        return list(ys)

    def _place(self, charts: Sequence[Chart], area: Area, shared_x: Scale | None, *, is_last: bool) -> None:
        """Place one column. Short of room, the x axis's name is left out, and then the whole column."""
        surface = self._surface
        line = surface.line
        x_axis = charts[-1].x
        heading_height = line + 2 * surface.axis_gap
        heading_heights = [heading_height * bool(chart.y.name or chart.title) for chart in charts]
        room = area.height - surface.axis_gap - line - sum(heading_heights)
        has_name = bool(x_axis.name) and room >= (len(charts) + 1) * line
        if has_name:
            room -= line
        roomy_lines = _ROOMY_WITH_FLAT_BARS if charts[-1].draws_on_its_axis else _ROOMY_CHART
        axis_line = int(surface.has_cells and room > roomy_lines * len(charts))
        heights = _heights(charts, room - axis_line)
        if min(heights) < 1:
            return
        y_axes = [self._y_axis(chart, height) for chart, height in zip(charts, heights, strict=True)]
        tick_widths = [surface.text_width(tick.text) for own in y_axes for tick in own.ticks]
        gutter = surface.character + max(tick_widths, default=0)
        x = shared_x or Scale.of(x_axis, area.x + gutter, area.x + area.width)
        left = x.places[0]
        width = x.places[-1] - left
        if width < _NARROWEST_CHART_CHARACTERS * surface.character:
            return
        ticks_top = area.y + sum(heading_heights) + sum(heights) + surface.axis_gap + axis_line
        self._x_ticks_top = ticks_top
        x_ticks = self._x_ticks(x_axis, x, ticks_top)
        if has_name:
            self._x_name(charts[-1], Area(left, ticks_top + line, width, line), may_have_key=is_last)
        top = area.y
        for chart, heading, height, y_axis in zip(charts, heading_heights, heights, y_axes, strict=True):
            self._heading(chart, left - gutter * surface.has_cells, top + surface.axis_gap)
            frame = Area(left, top + heading, width, height)
            top = frame.y + height
            y = Scale.of(y_axis.axis, top, frame.y)
            own_x_ticks = x_ticks if chart is charts[-1] else ()
            y_ticks = self._y_ticks(y_axis.ticks, y, frame)
            self.charts.append(PlacedChart(chart, frame, x, y, own_x_ticks, y_ticks, y_axis.is_even))
            self._annotate(self.charts[-1])

    def _place_beside(self, chart: Chart, area: Area, other: PlacedChart) -> None:
        """Place a chart on the y axis of the latest one. Its title says what its x axis counts."""
        surface = self._surface
        if area.width < _NARROWEST_CHART_CHARACTERS * surface.character:
            return
        frame = other.area._replace(x=area.x, width=area.width)
        x = Scale.of(chart.x, area.x, area.x + area.width)
        self._lettering.put(Words(area.x, frame.y - surface.line - surface.axis_gap, chart.title), margin=0)
        x_ticks = self._x_ticks(chart.x, x, self._x_ticks_top)
        self.charts.append(PlacedChart(chart, frame, x, other.y, x_ticks, (), has_even_ticks=False))
        self._annotate(self.charts[-1])

    def _y_axis(self, chart: Chart, height: int) -> _YAxis:
        even = evenly_ticked(chart, height) if self._surface.has_cells else None
        axis = even or chart.y
        ticks = ticks_of(axis, height / self._surface.line / _LINES_TO_A_TICK)
        return _YAxis(axis, ticks, is_even=even is not None)

    def _heading(self, chart: Chart, x: float, top: float) -> None:
        axis_name = chart.y.name
        if chart.y.is_downward:
            axis_name += " ↓"
        for text, ink in ((axis_name, Tone.MUTED), (chart.title, Tone.TEXT)):
            if text and self._lettering.put(Words(x, top, text, ink, bold=ink is Tone.TEXT), margin=0):
                x += self._surface.text_width(text) + 2 * self._surface.character

    def _x_ticks(self, axis: Axis, x: Scale, top: float) -> list[float]:
        """Put the ticks that fit. Returns their places."""
        surface = self._surface
        left = x.places[0]
        width = x.places[-1] - left
        widest_text = f"{min(axis.high, _WIDEST_X_TICK):,.0f}"
        pitch = surface.text_width(widest_text) + _X_TICK_GAP_CHARACTERS * surface.character
        ticks = ticks_of(axis, width / pitch)
        places = x.place([tick.value for tick in ticks])
        middles = surface.snapped(places, left, width).tolist()
        marked = []
        for tick, place, middle in zip(ticks, places, middles, strict=True):
            text_width = surface.text_width(tick.text)
            start = min(middle - text_width / 2, left + width - text_width)
            if self._lettering.put(Words(start, top, tick.text), margin=2):
                marked.append(place)
        return marked

    def _y_ticks(self, ticks: Sequence[Tick], y: Scale, frame: Area) -> list[float]:
        surface = self._surface
        marked = []
        places = y.place([tick.value for tick in ticks])
        if surface.has_cells:
            places += math.copysign(_TICK_NUDGE, y.places[-1] - y.places[0])
        for tick, place, middle in zip(ticks, places, surface.snapped(places, frame.y, frame.height), strict=True):
            start = frame.x - surface.character - surface.text_width(tick.text)
            if self._lettering.put(Words(start, middle - surface.line / 2, tick.text), margin=0):
                marked.append(place)
        return marked

    def _x_name(self, chart: Chart, line: Area, *, may_have_key: bool) -> None:
        """Put the x axis's name and, right of it, the key to any shades or chips."""
        width_of = self._surface.text_width
        end = line.x + line.width
        key_width = LEVELS * self._surface.character
        key_x = end - width_of(_KEY_END) - key_width
        start = key_x - width_of(_KEY_START)
        key_fits = start >= line.x - width_of("0,000")  # it may reach under the numbers of the y axis
        if may_have_key and chart.has_shades and key_fits:
            self.shade_key = line._replace(x=key_x, width=key_width)
            self._lettering.put_anyway(Words(start, line.y, _KEY_START.strip()))
            self._lettering.put_anyway(Words(end - width_of(_KEY_END.strip()), line.y, _KEY_END.strip()))
            end = start
        kinds = self._kinds_of_chips(chart)
        if kinds:
            name_end = line.x + width_of(f"{chart.x.name} ")
            end = chips.put_key(self._lettering, kinds, line._replace(x=name_end, width=end - name_end))
        for name in self._x_names(chart, line.width):
            spare = end - line.x - width_of(name)
            if spare >= 0:
                self._lettering.put(Words(line.x + spare / 2, line.y, name))
                return

    def _x_names(self, chart: Chart, width: float) -> list[str]:
        """Return the names to try for the x axis, the longest first. Shades say so if a cell holds several bits."""
        name = chart.x.name
        has_more_bits_than_cells = self._surface.has_cells and chart.x.high - chart.x.low > width
        if chart.has_shades and has_more_bits_than_cells:
            return [f"{name} (a pixel blends several)", name]
        return [name]

    def _annotate(self, placed: PlacedChart) -> None:
        """Put the dots, and then the words where the data leave room for them."""
        layers = placed.chart.layers
        for layer in layers:
            if isinstance(layer, Bars | Curve) and _is_kept_clear(layer):
                self._keep_off(layer, placed)
        as_chips = self._kinds_of_chips(placed.chart)
        self._lifted_chips([dots for dots in as_chips if dots.is_lifted], placed)
        as_glyphs = [layer for layer in layers if isinstance(layer, Dots) and layer not in as_chips]
        named = [(dots, self._dots(dots, placed)) for dots in as_glyphs]
        self._chips_on_points([dots for dots in as_chips if not dots.is_lifted], placed)
        shown: set[str] = set()
        for note in (layer for layer in layers if isinstance(layer, Annotation)):
            is_said = note.is_alternative and note.text in shown
            if not is_said and self._annotation(note, placed):
                shown.add(note.text)
        for dots, points in named:
            if dots.name and points:
                self._name(dots, points, placed.area)

    def _name(self, dots: Dots, points: Sequence[tuple[float, float]], frame: Area) -> None:
        """Put the name of these dots beside the first that has room, or else over the frame."""
        for x, y in points[:_MOST_TRIES]:
            if self._lettering.put_beside(Words(x, y, dots.name, dots.tone), _NAME_SIDES, frame):
                return
        key = Words(frame.x + frame.width, 0, f"{dots.glyph} {dots.name}", dots.tone)
        self._lettering.put_over(key, frame)

    def _kinds_of_chips(self, chart: Chart) -> list[Dots]:
        """Return the layers whose dots are drawn as chips."""
        marks = (layer for layer in chart.layers if isinstance(layer, Dots) and (layer.is_lifted or layer.is_chip))
        return [dots for dots in marks if np.size(dots.xs)]

    def _points(self, dots: Dots, placed: PlacedChart) -> tuple[Reals, Reals]:
        frame = placed.area
        xs = self._surface.snapped(placed.x.place(dots.xs), frame.x, frame.width)
        ys = self._surface.snapped(placed.y.place(dots.ys), frame.y, frame.height)
        if dots.band and self._surface.has_cells:
            xs = _on_their_side(xs, np.asarray(dots.xs), dots.band, placed.cells_of(dots.band))
        return xs, ys

    def _marks(self, dots: Dots, placed: PlacedChart) -> list[Words]:
        xs, ys = self._points(dots, placed)
        return [Words(x, y, dots.glyph, dots.tone) for x, y in zip(xs.tolist(), ys.tolist(), strict=True)]

    def _chips_on_points(self, kinds: Sequence[Dots], placed: PlacedChart) -> None:
        marks = [mark for dots in kinds for mark in self._marks(dots, placed)]
        chips.put_on_points(self._lettering, marks, placed.area)

    def _lifted_chips(self, kinds: Sequence[Dots], placed: PlacedChart) -> None:
        frame = placed.area
        is_wide = chips.are_wide(sum(np.size(dots.xs) for dots in kinds), frame)
        for dots in kinds:
            for mark in self._marks(dots, placed):
                if self._surface.has_cells:
                    x, y = math.floor(mark.x), math.floor(mark.y)
                    chips.put_chip(self._lettering, dots, x, y, frame, is_wide=is_wide)
                else:
                    chips.lift(self._lettering, mark, frame, is_vital=dots.is_vital)

    def _annotation(self, note: Annotation, placed: PlacedChart) -> bool:
        frame = placed.area
        x = self._surface.snapped(placed.x.place(note.x), frame.x, frame.width)
        y = self._surface.snapped(placed.y.place(note.y), frame.y, frame.height)
        point = Words(float(x), float(y), note.text, note.ink, note.bold)
        if note.is_heading:
            return self._lettering.put_over(point, frame)
        if note.left_of is not None:
            frame = frame._replace(width=float(placed.x.place(note.left_of)) - frame.x)
        return self._lettering.put_beside(point, note.sides, frame)

    def _dots(self, dots: Dots, placed: PlacedChart) -> list[tuple[float, float]]:
        """Put the dots, but only one of those that would hide each other. Returns their middles."""
        surface = self._surface
        xs, ys = self._points(dots, placed)
        # Number the patch under each dot, so that `np.unique` finds the dots that share one.
        patches = xs // surface.grain * _PATCHES_TO_A_COLUMN + ys // surface.grain
        _, firsts, counts = np.unique(patches, return_index=True, return_counts=True)
        middles = list(zip(xs[firsts].tolist(), ys[firsts].tolist(), strict=True))
        half = surface.bold_width(dots.glyph) / 2
        glyphs = []
        for (x, y), count in zip(middles, counts.tolist(), strict=True):
            # A terminal cell has room for one digit, so ten or more dots show as the glyph.
            is_number = dots.is_counted and surface.has_cells and 1 < count < 10
            text = str(count) if is_number else dots.glyph
            bold = is_number or not surface.has_cells
            glyphs.append(Words(x - half, y - surface.line / 2, text, dots.tone, bold))
        self._lettering.put_all(glyphs)
        return middles

    def _keep_off(self, layer: Bars | Curve, placed: PlacedChart) -> None:
        """Mark the patches under these bars or this curve as taken, so that no words are put on them."""
        grain = self._surface.grain
        frame = placed.area
        edges = np.arange(frame.x, frame.x + frame.width + grain / 2, grain)
        if isinstance(layer, Bars):
            heights, kinds = bar_pixels(layer, placed.x.value(edges))
            has_bar = (kinds >= 0) & (heights > placed.chart.y.low)
            tops = np.where(has_bar, placed.y.place(heights), math.inf)
            bottoms = np.full(len(tops), placed.bottom - grain / 2)
            self._lettering.keep_off(frame.x, tops, bottoms)
        else:
            ys = np.interp(edges, placed.x.place(layer.xs), placed.y.place(layer.ys), left=math.nan, right=math.nan)
            self._lettering.keep_off(frame.x, np.minimum(ys[:-1], ys[1:]), np.maximum(ys[:-1], ys[1:]))


def _on_their_side(places: Reals, values: Reals, band: Band, cells: range) -> Reals:
    """Move each dot to the nearest cell that is left of the band, in it or right of it, as its value is."""
    left_of_it = np.minimum(places, cells.start - 0.5)
    right_of_it = np.maximum(places, cells.stop + 0.5)
    in_it = places.clip(cells.start + 0.5, cells.stop - 0.5)
    return np.select([values < band.xs[0], values > band.xs[-1]], [left_of_it, right_of_it], in_it)


def _is_kept_clear(layer: Bars | Curve) -> bool:
    """Tell whether words must keep off this layer."""
    if isinstance(layer, Bars):
        return not (layer.is_backdrop or layer.is_sideways)
    return np.size(layer.xs) > 0


def _heights(charts: Sequence[Chart], room: float) -> list[int]:
    """Share out a column's height. Charts of equal weight are to be compared, so they get equal heights."""
    weights = [chart.weight for chart in charts]
    heights = [stop - start for start, stop in _divided(0, room, weights)]
    if len(set(weights)) == 1:
        return [min(heights)] * len(charts)
    return heights


def _divided(start: float, length: float, weights: Sequence[float]) -> list[tuple[int, int]]:
    """Cut a stretch into whole parts in these proportions."""
    edges = start + length * np.cumsum([0, *weights]) / sum(weights)
    whole_edges = np.rint(edges).astype(int).tolist()
    return list(pairwise(whole_edges))
