"""A picture as shapes. `size` is that of the panel's type."""

import math
from collections.abc import Iterator
from functools import partial
from itertools import chain, groupby, pairwise

import numpy as np

from binval_tui.export.drawing.chip import chip_shapes
from binval_tui.export.drawing.fonts import Point, text_width
from binval_tui.export.drawing.shapes import Label, Polygon, Raster, Rect, Shape
from binval_tui.picture.charts.layers import SLIM_INSET, Band, Bars, Curve, Diagram, Rule, Shades, Stems
from binval_tui.picture.charts.layout import DiagramLayout, PlacedChart
from binval_tui.picture.charts.lettering import Surface
from binval_tui.picture.charts.pixels import LEVELS, SOLID, bar_pixels, border_colour, pixel_colours, shade_pixels
from binval_tui.picture.layout.area import Area
from binval_tui.picture.palette import Palette, Tint, Tone

_TITLE_SCALE = 1.25  # of the type's size
_WORDS_SCALE = 0.88
_STROKE_WIDTH = 4.0
_DOT_SIDE = 3.0
_DOT_PITCH = 9.0
_FLAT_BAR = 8.0  # its thickness, beyond the axis
_NARROWEST_BLOCK = 12
_BAR_INSET = 0.08  # of a bar's stretch, on either side


def diagram_shapes(picture: Diagram, area: Area, size: float, palette: Palette) -> Iterator[Shape]:
    if picture.title:
        title_size = min(_TITLE_SCALE * size, area.width / text_width(picture.title, 1, bold=True))
        yield Label(area.x, area.y + title_size, picture.title, title_size, palette.tones[Tone.TEXT], bold=True)
        area = area._replace(y=area.y + 1.6 * title_size, height=area.height - 1.6 * title_size)
    size *= _WORDS_SCALE
    plain = partial(text_width, size=size, bold=False)
    bold = partial(text_width, size=size, bold=True)
    surface = Surface(plain, bold, plain("0"), line=1.35 * size, grain=5, axis_gap=0.35 * size, has_cells=False)
    layout = DiagramLayout(picture, area, surface)
    for placed in layout.charts:
        yield from _ChartShapes(placed, layout, palette).shapes()
    if key := layout.shade_key:
        level_width = key.width / LEVELS
        for level, colour in enumerate(pixel_colours(palette)[:LEVELS]):
            yield Rect(key.x + level * level_width, key.y + 0.15 * key.height, level_width, 0.7 * key.height, colour)
    for words in layout.words:
        middle = words.y + surface.line / 2
        if words.is_chip:
            side = surface.width_of(words)
            yield from chip_shapes((words.x + side / 2, middle), side, words.text.strip(), words.ink, palette)
        else:
            yield Label(words.x, middle + 0.35 * size, words.text, size, palette.ink(words.ink), bold=words.bold)


class _ChartShapes:
    """All of a chart but its words."""

    def __init__(self, placed: PlacedChart, layout: DiagramLayout, palette: Palette) -> None:
        self.placed = placed
        self.layout = layout
        self.palette = palette
        self.area = placed.area
        self.bottom = placed.bottom

    def shapes(self) -> Iterator[Shape]:
        if self.placed.chart.draws_on_its_axis:
            return chain(self._axes(), self._layers())
        return chain(self._layers(), self._axes())

    def _layers(self) -> Iterator[Shape]:
        for layer in self.placed.chart.layers:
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
        yield Rect(area.x - 2, area.y, 2, area.height + 2, colour)
        yield Rect(area.x, self.bottom, area.width, 2, colour)
        yield from (Rect(x - 1, self.bottom, 2, 9, colour) for x in self.placed.x_ticks)
        yield from (Rect(area.x - 9, y - 1, 8, 2, colour) for y in self.placed.y_ticks)

    def _rule(self, rule: Rule) -> Iterator[Rect]:
        x = float(self.placed.x.place(rule.x))
        for y in self.layout.clear_of_words(x, np.arange(self.area.y, self.bottom, _DOT_PITCH)):
            yield _dot(x, y, self.palette.tones[rule.tone])

    def _band(self, band: Band) -> Polygon:
        xs = self.placed.x.place(band.xs)
        xs[-1] = max(xs[-1], xs[0] + _STROKE_WIDTH)
        lower = list(zip(xs, self.placed.y.place(band.lows), strict=True))
        upper = list(zip(xs, self.placed.y.place(band.highs), strict=True))
        return Polygon((*lower, *reversed(upper)), self.palette.colour(band.paint))

    def _curve(self, curve: Curve) -> Iterator[Shape]:
        points = list(zip(self.placed.x.place(curve.xs), self.placed.y.place(curve.ys), strict=True))
        if curve.is_filled and points:
            corners = ((points[0][0], self.bottom), *points, (points[-1][0], self.bottom))
            yield Polygon(corners, self.palette.colour(Tint(curve.tone)))
        draw = _dotted if curve.is_dotted else _stroke
        yield from draw(points, self.palette.tones[curve.tone])

    def _bars(self, bars: Bars) -> Iterator[Shape]:
        """Draw upright bars. Neighbours of one kind merge into one shape, which keeps files small."""
        edges = self.placed.x.place(bars.edges)
        kinds = np.broadcast_to(bars.kinds, np.size(bars.heights))
        tops = self.placed.y.place(bars.heights)
        if len(tops) > self.area.width:
            edges = np.linspace(edges[0], edges[-1], math.ceil(edges[-1] - edges[0]) + 1)
            heights, kinds = bar_pixels(bars, self.placed.x.value(edges))
            tops = self.placed.y.place(heights)
        for kind, indices_of_kind in groupby(range(len(tops)), lambda index: kinds[index]):
            colour = self.palette.colour(bars.paints[kind])
            run = list(indices_of_kind)
            if kind == bars.flat_kind:
                yield Rect(edges[run[0]], self.bottom, edges[run[-1] + 1] - edges[run[0]], _FLAT_BAR, colour)
                continue
            if bars.has_gaps:
                inset = _BAR_INSET + SLIM_INSET * bars.is_slim
                for index in run:
                    width = edges[index + 1] - edges[index]
                    height = self.bottom - tops[index]
                    yield Rect(edges[index] + inset * width, tops[index], (1 - 2 * inset) * width, height, colour)
                continue
            corners = [(edges[run[0]], self.bottom)]
            for top, level in groupby(run, lambda index: tops[index]):
                flat = list(level)
                corners += [(edges[flat[0]], top), (edges[flat[-1] + 1], top)]
            yield Polygon((*corners, (corners[-1][0], self.bottom)), colour)

    def _stems(self, stems: Stems) -> Iterator[Rect]:
        top = float(self.placed.y.place(stems.height))
        for x in self.placed.x.place(stems.xs).tolist():
            left = max(self.area.x, x - _STROKE_WIDTH)
            yield Rect(left, top, _STROKE_WIDTH, self.bottom - top, self.palette.colour(stems.paint))

    def _sideways_bars(self, bars: Bars) -> Iterator[Shape]:
        left = self.area.x
        edges = self.placed.y.place(bars.edges)
        lengths = np.asarray(bars.heights, np.float64)
        kinds = np.broadcast_to(bars.kinds, np.size(bars.heights))
        if len(lengths) > self.area.height:
            edges = np.linspace(edges[0], edges[-1], math.ceil(abs(edges[-1] - edges[0])) + 1)
            lengths, kinds = bar_pixels(bars, self.placed.y.value(edges))
        ends = np.where(kinds == bars.flat_kind, left - _FLAT_BAR, self.placed.x.place(lengths))
        for kind, indices_of_kind in groupby(range(len(ends)), lambda index: kinds[index]):
            run = list(indices_of_kind)
            corners = [(left, edges[run[0]])]
            for end, level in groupby(run, lambda index: ends[index]):
                flat = list(level)
                corners += [(end, edges[flat[0]]), (end, edges[flat[-1] + 1])]
            yield Polygon((*corners, (left, corners[-1][1])), self.palette.colour(bars.paints[kind]))

    def _shades(self, shades: Shades) -> Iterator[Shape]:
        area = self.area
        x = self.placed.x
        y = self.placed.y
        xs = np.linspace(area.x, area.x + area.width, round(area.width) + 1)
        ys = np.linspace(area.y, self.bottom, round(area.height) + 1)
        codes = shade_pixels(shades, x.value(xs), y.value(ys))
        yield Raster(*area, codes.astype(np.uint8), tuple(pixel_colours(self.palette)))
        if area.width * shades.block_length < _NARROWEST_BLOCK * shades.n:
            return
        for border in x.place(np.arange(shades.block_length, shades.n, shades.block_length) + 0.5):
            column = round(border - area.x) + 1
            solid = np.flatnonzero(codes[:, column] == SOLID)
            if len(solid):
                top = area.y + solid[0]
                height = solid[-1] + 1 - solid[0]
                yield Rect(border - 1, top, 2, height, border_colour(self.palette))


def _stroke(points: list[Point], colour: str) -> Iterator[Polygon]:
    """Draw a line through the points as thin rectangles, which overlap a little to leave no cracks."""
    for start, end in pairwise(complex(*point) for point in points):
        if start != end:
            along = _STROKE_WIDTH / 2 * (end - start) / abs(end - start)
            start -= along / 2
            end += along / 2
            across = along * 1j  # points are complex numbers here, so this is a quarter turn
            corners = (start + across, end + across, end - across, start - across)
            yield Polygon(tuple((corner.real, corner.imag) for corner in corners), colour)


def _dotted(points: list[Point], colour: str) -> Iterator[Rect]:
    if not points:
        return
    xs, ys = np.transpose(points)
    distances = np.append(0, np.cumsum(np.hypot(np.diff(xs), np.diff(ys))))
    dot_distances = np.arange(0, distances[-1], _DOT_PITCH)
    for x, y in zip(np.interp(dot_distances, distances, xs), np.interp(dot_distances, distances, ys), strict=True):
        yield _dot(x, y, colour)


def _dot(x: float, y: float, colour: str) -> Rect:
    return Rect(x - _DOT_SIDE / 2, y - _DOT_SIDE / 2, _DOT_SIDE, _DOT_SIDE, colour)
