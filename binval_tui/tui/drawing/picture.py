"""A picture on a canvas. Half blocks give two pixels to a cell, and eighths give smooth bars."""

import math
from collections.abc import Sequence
from functools import cache, partial
from itertools import groupby, product

import numpy as np

from binval_tui.controller.actions.run import go_to
from binval_tui.controller.state import AppState, Effect
from binval_tui.picture.area import Area
from binval_tui.picture.charts.layers import Band, Bars, Counts, Curve, Picture, Reals, Rule, Shades
from binval_tui.picture.charts.layout import PictureLayout, PlacedChart
from binval_tui.picture.charts.lettering import Surface
from binval_tui.picture.charts.pixels import (
    EMPTY,
    LEVELS,
    SOLID,
    bar_pixels,
    border_colour,
    pixel_colours,
    shade_pixels,
)
from binval_tui.picture.charts.scales import Scale
from binval_tui.picture.palette import Paint, Palette, Role, Tint, Tone
from binval_tui.tui.canvas import Canvas, Gesture, Pen
from binval_tui.tui.drawing import glyphs

_PLAIN_PIXELS = " ..::░░▒▒█ "  # for each code, where colours cannot tell them apart
_CODES = EMPTY + 1
_NARROWEST_BLOCK = 3  # cells


def draw_picture(canvas: Canvas, picture: Picture, columns: Sequence[range] | None = None) -> PictureLayout:
    """Draw a picture, with its positions in these columns if any are given. Returns where its parts went."""
    title = canvas.wrap(picture.title)[:2]
    for y, line in enumerate(title):
        canvas.put(0, y, line, bold=True)
    top = len(title) + (bool(title) and canvas.height >= 22)
    surface = Surface(canvas.span, canvas.span, character=1, line=1, grain=1, axis_gap=0, has_cells=True)
    layout = PictureLayout(picture, Area(0, top, canvas.width, canvas.height - top), surface, _scale_of(columns))
    for placed in layout.charts:
        _ChartDrawing(canvas, placed).draw()
    if key := layout.shade_key:
        _put_pixels(canvas, round(key.x), round(key.y), [_CODES * level + level for level in range(LEVELS)])
    axis_lines = {placed.area.y + placed.area.height for placed in layout.charts if placed.x_ticks}
    for words in layout.words:
        x, y = math.floor(words.x + 0.5), math.floor(words.y + 0.5)
        if y in axis_lines:
            canvas.put(x - 1, y, f" {words.text} ")  # a tick, which stands in a gap of the axis
        canvas.put_over(x, y, words.text, words.ink, words.bold)
    return layout


def _scale_of(columns: Sequence[range] | None) -> Scale | None:
    """Each position reaches from the start of its column to the start of the next."""
    if not columns:
        return None
    edges = [*(column.start for column in columns), columns[-1].stop]
    return Scale([0.5 + index for index in range(len(edges))], edges)


def _has_plain_pixels(canvas: Canvas) -> bool:
    return canvas.ascii_only or not canvas.palette.has_shades


@cache
def _pixel_cells(palette: Palette, is_plain: bool) -> tuple[list[str], list[Pen]]:
    """The glyph and the pen for each pair of codes, one over the other."""
    pairs, colours = list(product(range(_CODES), repeat=2)), pixel_colours(palette)
    if is_plain:
        inks = [palette.tones[Tone.GOOD if upper == SOLID else Tone.FLIP] for upper, _ in pairs]
        return [_PLAIN_PIXELS[upper] for upper, _ in pairs], [Pen(ink, palette.background) for ink in inks]
    halves = [" " if upper == lower else "▀" for upper, lower in pairs]
    return halves, [Pen(colours[upper], colours[lower]) for upper, lower in pairs]


def _put_pixels(canvas: Canvas, x: int, y: int, pairs: Sequence[int]) -> None:
    faces, pens = _pixel_cells(canvas.palette, _has_plain_pixels(canvas))
    canvas.put_cells(x, y, [faces[pair] for pair in pairs], [pens[pair] for pair in pairs])


class _ChartDrawing:
    """Draws all of a chart but its words."""

    def __init__(self, canvas: Canvas, placed: PlacedChart) -> None:
        self.canvas, self.placed, self.palette = canvas, placed, canvas.palette
        self.left, self.top, self.width, self.height = map(round, placed.area)
        self.bottom = self.top + self.height
        self.x_edges = placed.x.value(self.left + np.arange(self.width + 1))

    def draw(self) -> None:
        self._axes()
        for layer in self.placed.chart.layers:
            match layer:
                case Band():
                    self._band(layer)
                case Bars():
                    self._bars(layer)
                case Curve():
                    self._curve(layer)
                case Rule():
                    self._rule(layer)
                case Shades():
                    self._shades(layer)
        self._take_clicks()

    def _rule(self, rule: Rule) -> None:
        """Draw it where it cuts no bar's top."""
        (x,) = _cells(self.placed.x.place([rule.x]), self.left, self.width)
        for y in range(self.top, self.bottom):
            if self.canvas.glyph_at(x, y) not in "▁▂▃▄▅▆▇":
                self.canvas.put_over(x, y, "┊", rule.tone)

    def _axes(self) -> None:
        if self.placed.x_ticks:
            self.canvas.put(self.left - 1, self.bottom, "└" + "─" * self.width, Tone.FAINT)
        ticks = _cells(np.array(self.placed.y_ticks), self.top, self.height)
        for y in range(self.top, self.bottom):
            self.canvas.put(self.left - 1, y, "┤" if y in ticks else "│", Tone.FAINT)

    def _band(self, band: Band) -> None:
        places, colour = self.placed.x.place(band.xs), self.palette.colour(band.paint)
        cells = self.placed.cells_of(band)
        x, middles = cells.start, np.array(cells) + 0.5
        edges = (np.interp(middles, places, self.placed.y.place(edge)) for edge in (band.lows, band.highs))
        is_plain = _has_plain_pixels(self.canvas)
        glyph, pen = "░" if is_plain else " ", Pen(colour, self.canvas.paper if is_plain else colour)
        for ends, columns in groupby(zip(*(_cells(edge, self.top, self.height) for edge in edges), strict=True)):
            width = len(list(columns))
            self.canvas.put_lines(x, min(ends), [glyph * width] * (max(ends) - min(ends) + 1), [pen] * width)
            x += width

    def _bars(self, bars: Bars) -> None:
        heights, kinds = bar_pixels(bars, self.x_edges)
        lines = np.where(kinds < 0, 0, self.bottom - self.placed.y.place(heights))
        if bars.has_gaps and 3 * np.size(bars.heights) <= np.count_nonzero(kinds >= 0):
            first_cells = np.ceil(self.placed.x.place(bars.edges)[:-1] - 0.5).astype(int) - self.left
            lines[np.minimum(first_cells, self.width - 1)] = 0
        self._fill(lines, kinds.tolist(), bars.paints)

    def _fill(self, lines: Reals, kinds: Sequence[int], paints: Sequence[Paint]) -> None:
        """Fill each column from the bottom, this many lines high, in the paint of its kind."""
        colours, paper = [self.palette.colour(paint) for paint in paints], self.canvas.paper
        partly = [Pen(colour, paper) for colour in colours]
        # A coloured space leaves no seams.
        full, fully = ("█", partly) if _has_plain_pixels(self.canvas) else (" ", [Pen(each, each) for each in colours])
        eighths = np.maximum(np.rint(8 * lines), lines > 0).astype(int)
        faces, bottoms = f" ▁▂▃▄▅▆▇{full}", np.arange(0, eighths.max(), 8)
        for line, cells in enumerate((eighths - bottoms[:, None]).clip(0, 8).tolist()):
            pens = [(fully if filled == 8 else partly)[kind] for filled, kind in zip(cells, kinds, strict=True)]
            self.canvas.put_cells(self.left, self.bottom - 1 - line, [faces[filled] for filled in cells], pens)

    def _curve(self, curve: Curve) -> None:
        xs, ys = self.placed.x.place(curve.xs), self.placed.y.place(curve.ys)
        if not len(xs):
            return
        if curve.is_filled and not _has_plain_pixels(self.canvas):
            tops = np.interp(self.left + 0.5 + np.arange(self.width), xs, ys, self.bottom, self.bottom)
            self._fill(self.bottom - tops, [0] * self.width, [Tint(curve.tone)])
            return
        first, last = _cells(xs[[0, -1]], self.left, self.width)
        if curve.is_thick and not self.canvas.ascii_only:
            halves = _cells(2 * np.interp(np.arange(first, last + 2), xs, ys), 2 * self.top, 2 * self.height)
            for x, y, glyph in glyphs.thick_line(halves):
                self.canvas.put_over(first + x, y, glyph, curve.tone)
            return
        # A dot stands in the middle of its cell, and a line is drawn from the cell's left edge to its right.
        places = np.arange(first, last + 1) + 0.5 if curve.is_dotted else np.arange(first, last + 2)
        rows = _cells(np.interp(places, xs, ys), self.top, self.height)
        dot = "." if self.canvas.ascii_only else "·"
        cells = ((x, y, dot) for x, y in enumerate(rows)) if curve.is_dotted else glyphs.thin_line(rows)
        for x, y, glyph in cells:
            self.canvas.put_over(first + x, y, glyph, curve.tone)

    def _shades(self, shades: Shades) -> None:
        each = 1 if _has_plain_pixels(self.canvas) else 2
        y_edges = self.placed.y.value(self.top + np.arange(each * self.height + 1) / each)
        codes = shade_pixels(shades, self.x_edges, y_edges)
        pairs = _CODES * codes[::each] + codes[each - 1 :: each]
        borders = []
        if self.width * shades.block_length >= _NARROWEST_BLOCK * shades.n:
            places = self.placed.x.place(np.arange(shades.block_length, shades.n, shades.block_length) + 0.5)
            borders = _cells(places - 0.5, self.left, self.width)
        ink, paper = border_colour(self.palette), self.palette.roles[Role.FIXATED].paper
        border = ("│", self.canvas.pen(Tone.GOOD)) if each == 1 else ("▕", Pen(ink, paper))
        for y, line in enumerate(pairs[codes[::each, 0] != EMPTY].tolist(), self.top):
            _put_pixels(self.canvas, self.left, y, line)
            for x in (x for x in borders if line[x - self.left] == _CODES * SOLID + SOLID):
                self.canvas.put_cells(x, y, border[0], [border[1]])

    def _take_clicks(self) -> None:
        chart = self.placed.chart
        if chart.x.counts is Counts.GENERATIONS:
            middles = np.rint((self.x_edges[:-1] + self.x_edges[1:]) / 2).astype(int).tolist()
            place = self.canvas.part(self.left, self.top, self.width, self.height)
            place.on(Gesture.CLICK, lambda state, x: go_to(state, middles[x]), Effect.MOVES)
        if chart.y.counts is Counts.GENERATIONS:
            generations = self.placed.y.value(np.arange(self.top, self.bottom) + 0.5).astype(int).tolist()
            for y, generation in enumerate(generations, self.top):
                self.canvas.part(self.left, y, self.width, 1).on(Gesture.CLICK, partial(_go, generation), Effect.MOVES)


def _go(generation: int, state: AppState, _: int) -> AppState:
    return go_to(state, generation)


def _cells(places: Reals, first: int, count: int) -> list[int]:
    """The cell of each place, among `count` cells from `first` on."""
    cells: list[int] = np.floor(places).clip(first, first + count - 1).astype(int).tolist()
    return cells
