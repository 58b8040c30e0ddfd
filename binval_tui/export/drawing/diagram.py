"""A diagram as shapes. `size` is that of the panel's type."""

import math
from collections.abc import Iterator
from functools import partial
from itertools import chain, groupby, pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from binval_tui.export.drawing.chip import chip_shapes
from binval_tui.export.drawing.fonts import Vertex, size_to_fill, text_width
from binval_tui.export.drawing.shapes import Label, Polygon, Raster, Rect, Shape
from binval_tui.picture.charts.layers import SLIM_INSET, Band, Bars, Curve, Diagram, Rule, Shades, Stems
from binval_tui.picture.charts.layout import DiagramLayout
from binval_tui.picture.charts.lettering import Surface
from binval_tui.picture.charts.pixels import LEVELS, SOLID, bar_pixels, border_colour, pixel_colours, shade_pixels
from binval_tui.picture.charts.placed import PlacedChart
from binval_tui.picture.layout.area import Area
from binval_tui.picture.palette import Palette, Tint, Tone

# In units of the type's size.
_TITLE_SCALE = 1.25
_TITLE_HEIGHT = 1.6
_WORDS_SCALE = 0.88
_LINE_HEIGHT = 1.35
_AXIS_GAP = 0.35
_BASELINE_UNDER_MIDDLE = 0.35

# In units of the page.
_GRAIN = 5  # the side of the smallest patch that can be told from its neighbour
_AXIS_THICKNESS = 2
_X_TICK_LENGTH = 9
_Y_TICK_LENGTH = 8
_STROKE_WIDTH = 4.0
_DOT_SIDE = 3.0
_DOT_PITCH = 9.0
_FLAT_BAR_THICKNESS = 8.0  # beyond the axis
_NARROWEST_BORDERED_BLOCK = 12
_BORDER_WIDTH = 2

_BAR_INSET = 0.08  # of a bar's width, on either side
_KEY_STRIP_TOP = 0.15  # of the height of the key's line
_KEY_STRIP_HEIGHT = 0.7


def diagram_shapes(diagram: Diagram, area: Area, size: float, palette: Palette) -> Iterator[Shape]:
    if diagram.title:
        title_size = min(_TITLE_SCALE * size, size_to_fill(diagram.title, area.width, bold=True))
        yield Label(area.x, area.y + title_size, diagram.title, title_size, palette.tones[Tone.TEXT], bold=True)
        title_height = _TITLE_HEIGHT * title_size
        area = area._replace(y=area.y + title_height, height=area.height - title_height)
    words_size = size * _WORDS_SCALE
    surface = _surface(words_size)
    layout = DiagramLayout(diagram, area, surface)
    for placed_chart in layout.charts:
        yield from _ChartShapes(placed_chart, layout, palette).shapes()
    if layout.shade_key:
        yield from _shade_key(layout.shade_key, palette)
    for words in layout.words:
        middle = words.y + surface.line / 2
        if words.is_chip:
            side = surface.width_of(words)
            yield from chip_shapes((words.x + side / 2, middle), side, words.text.strip(), words.ink, palette)
        else:
            baseline = middle + _BASELINE_UNDER_MIDDLE * words_size
            yield Label(words.x, baseline, words.text, words_size, palette.ink(words.ink), bold=words.bold)


def _surface(size: float) -> Surface:
    return Surface(
        partial(text_width, size=size, bold=False),
        partial(text_width, size=size, bold=True),
        text_width("0", size),
        line=_LINE_HEIGHT * size,
        grain=_GRAIN,
        axis_gap=_AXIS_GAP * size,
        has_cells=False,
    )


def _shade_key(area: Area, palette: Palette) -> Iterator[Rect]:
    level_width = area.width / LEVELS
    top = area.y + _KEY_STRIP_TOP * area.height
    for level, colour in enumerate(pixel_colours(palette)[:LEVELS]):
        yield Rect(area.x + level * level_width, top, level_width, _KEY_STRIP_HEIGHT * area.height, colour)


class _ChartShapes:
    """All of a chart but its words."""

    def __init__(self, placed_chart: PlacedChart, layout: DiagramLayout, palette: Palette) -> None:
        self.placed_chart = placed_chart
        self.layout = layout
        self.palette = palette
        self.x_scale = placed_chart.x
        self.y_scale = placed_chart.y
        self.area = placed_chart.area
        self.bottom = placed_chart.bottom

    def shapes(self) -> Iterator[Shape]:
        if self.placed_chart.chart.draws_on_its_axis:
            return chain(self._axes(), self._layers())
        return chain(self._layers(), self._axes())

    def _layers(self) -> Iterator[Shape]:
        for layer in self.placed_chart.chart.layers:
            match layer:
                case Band():
                    yield self._band(layer)
                case Bars(is_sideways=True):
                    yield from self._sideways_bars(layer)
                case Bars():
                    yield from self._bars(layer)
                case Stems():
                    yield from self._stems(layer)
                case Curve():
                    yield from self._curve(layer)
                case Rule():
                    yield from self._rule(layer)
                case Shades():
                    yield from self._shades(layer)

    def _axes(self) -> Iterator[Rect]:
        area = self.area
        colour = self.palette.tones[Tone.FAINT]
        thickness = _AXIS_THICKNESS
        yield Rect(area.x - thickness, area.y, thickness, area.height + thickness, colour)
        yield Rect(area.x, self.bottom, area.width, thickness, colour)
        for x in self.placed_chart.x_ticks:
            yield Rect(x - thickness / 2, self.bottom, thickness, _X_TICK_LENGTH, colour)
        ticks_left = area.x - (thickness / 2 + _Y_TICK_LENGTH)
        for y in self.placed_chart.y_ticks:
            yield Rect(ticks_left, y - thickness / 2, _Y_TICK_LENGTH, thickness, colour)

    def _rule(self, rule: Rule) -> Iterator[Rect]:
        x = float(self.x_scale.place(rule.x))
        dot_ys = np.arange(self.area.y, self.bottom, _DOT_PITCH)
        for y in self.layout.clear_of_words(x, dot_ys):
            yield _dot(x, y, self.palette.tones[rule.tone])

    def _band(self, band: Band) -> Polygon:
        xs = self.x_scale.place(band.xs)
        xs[-1] = max(xs[-1], xs[0] + _STROKE_WIDTH)  # so that a band of no width is still seen
        lower_edge = list(zip(xs, self.y_scale.place(band.lows), strict=True))
        upper_edge = list(zip(xs, self.y_scale.place(band.highs), strict=True))
        return Polygon((*lower_edge, *reversed(upper_edge)), self.palette.colour(band.paint))

    def _curve(self, curve: Curve) -> Iterator[Shape]:
        xs = self.x_scale.place(curve.xs)
        ys = self.y_scale.place(curve.ys)
        points = list(zip(xs, ys, strict=True))
        if curve.is_filled and points:
            corners = ((xs[0], self.bottom), *points, (xs[-1], self.bottom))
            yield Polygon(corners, self.palette.colour(Tint(curve.tone)))
        draw = _dotted if curve.is_dotted else _stroke
        yield from draw(points, self.palette.tones[curve.tone])

    def _bars(self, bars: Bars) -> Iterator[Shape]:
        """Draw upright bars. Neighbours of one kind merge into one shape, which keeps files small."""
        edges = self.x_scale.place(bars.edges)
        kinds = np.broadcast_to(bars.kinds, np.size(bars.heights))
        tops = self.y_scale.place(bars.heights)
        if len(tops) > self.area.width:
            edges = _pixel_edges(edges[0], edges[-1])
            heights, kinds = bar_pixels(bars, self.x_scale.value(edges))
            tops = self.y_scale.place(heights)
        for kind, run in _runs(kinds, range(len(tops))):
            colour = self.palette.colour(bars.paints[kind])
            left = edges[run.start]
            right = edges[run.stop]
            if kind == bars.flat_kind:
                yield Rect(left, self.bottom, right - left, _FLAT_BAR_THICKNESS, colour)
            elif bars.has_gaps:
                inset = _BAR_INSET + SLIM_INSET if bars.is_slim else _BAR_INSET
                for index in run:
                    width = edges[index + 1] - edges[index]
                    height = self.bottom - tops[index]
                    yield Rect(edges[index] + inset * width, tops[index], (1 - 2 * inset) * width, height, colour)
            else:
                corners = [(left, self.bottom)]
                for top, plateau in _runs(tops, run):
                    corners += [(edges[plateau.start], top), (edges[plateau.stop], top)]
                yield Polygon((*corners, (right, self.bottom)), colour)

    def _stems(self, stems: Stems) -> Iterator[Rect]:
        top = float(self.y_scale.place(stems.height))
        for x in self.x_scale.place(stems.xs).tolist():
            left = max(self.area.x, x - _STROKE_WIDTH)
            yield Rect(left, top, _STROKE_WIDTH, self.bottom - top, self.palette.colour(stems.paint))

    def _sideways_bars(self, bars: Bars) -> Iterator[Shape]:
        left = self.area.x
        edges = self.y_scale.place(bars.edges)
        lengths = np.asarray(bars.heights, np.float64)
        kinds = np.broadcast_to(bars.kinds, np.size(bars.heights))
        if len(lengths) > self.area.height:
            edges = _pixel_edges(edges[0], edges[-1])
            lengths, kinds = bar_pixels(bars, self.y_scale.value(edges))
        ends = np.where(kinds == bars.flat_kind, left - _FLAT_BAR_THICKNESS, self.x_scale.place(lengths))
        for kind, run in _runs(kinds, range(len(ends))):
            corners = [(left, edges[run.start])]
            for end, plateau in _runs(ends, run):
                corners += [(end, edges[plateau.start]), (end, edges[plateau.stop])]
            corners.append((left, edges[run.stop]))
            yield Polygon(tuple(corners), self.palette.colour(bars.paints[kind]))

    def _shades(self, shades: Shades) -> Iterator[Shape]:
        area = self.area
        xs = np.linspace(area.x, area.x + area.width, round(area.width) + 1)
        ys = np.linspace(area.y, self.bottom, round(area.height) + 1)
        codes = shade_pixels(shades, self.x_scale.value(xs), self.y_scale.value(ys))
        yield Raster(*area, codes.astype(np.uint8), tuple(pixel_colours(self.palette)))
        has_narrow_blocks = area.width * shades.block_length < _NARROWEST_BORDERED_BLOCK * shades.n
        if has_narrow_blocks:
            return
        # A border runs between two blocks, as far up and down as the pixels on its right are solid.
        block_ends = np.arange(shades.block_length, shades.n, shades.block_length)
        for x in self.x_scale.place(block_ends + 0.5):
            column = round(x - area.x) + 1
            solid_rows = np.flatnonzero(codes[:, column] == SOLID)
            if len(solid_rows):
                top = area.y + solid_rows[0]
                height = solid_rows[-1] + 1 - solid_rows[0]
                yield Rect(x - _BORDER_WIDTH / 2, top, _BORDER_WIDTH, height, border_colour(self.palette))


def _pixel_edges(start: float, end: float) -> NDArray[np.float64]:
    """Return the edges of bars that are one unit of the page wide at most."""
    count = math.ceil(abs(end - start))
    return np.linspace(start, end, count + 1)


def _runs(values: NDArray[Any], indices: range) -> Iterator[tuple[Any, range]]:
    """Group the indices of equal neighbours, and yield each group with its value."""
    for value, group in groupby(indices, lambda index: values[index]):
        run = list(group)
        yield value, range(run[0], run[-1] + 1)


def _stroke(points: list[Vertex], colour: str) -> Iterator[Polygon]:
    """Draw a line through the points as thin rectangles, which overlap a little to leave no cracks."""
    # As complex numbers, points can be added, and multiplying by 1j is a quarter turn.
    for start, end in pairwise(complex(*point) for point in points):
        if start != end:
            along = _STROKE_WIDTH / 2 * (end - start) / abs(end - start)
            start -= along / 2
            end += along / 2
            across = along * 1j
            corners = (start + across, end + across, end - across, start - across)
            yield Polygon(tuple((corner.real, corner.imag) for corner in corners), colour)


def _dotted(points: list[Vertex], colour: str) -> Iterator[Rect]:
    if not points:
        return
    xs, ys = np.transpose(points)
    segment_lengths = np.hypot(np.diff(xs), np.diff(ys))
    distances = np.append(0, np.cumsum(segment_lengths))  # along the line, from its start
    dot_distances = np.arange(0, distances[-1], _DOT_PITCH)
    dot_xs = np.interp(dot_distances, distances, xs)
    dot_ys = np.interp(dot_distances, distances, ys)
    for x, y in zip(dot_xs, dot_ys, strict=True):
        yield _dot(x, y, colour)


def _dot(x: float, y: float, colour: str) -> Rect:
    return Rect(x - _DOT_SIDE / 2, y - _DOT_SIDE / 2, _DOT_SIDE, _DOT_SIDE, colour)
