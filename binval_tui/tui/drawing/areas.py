"""The areas of a chart on a canvas: bands in whole cells, and bars in eighths of a cell."""

import math
from collections.abc import Sequence
from itertools import groupby

import numpy as np

from binval_tui.picture.charts.layers import GREY, SLIM_INSET, Band, Bars, Reals, Stems
from binval_tui.picture.charts.pixels import bar_pixels
from binval_tui.picture.charts.placed import PlacedChart
from binval_tui.picture.palette import Paint, Tint, Tone
from binval_tui.tui.canvas import Canvas, Pen
from binval_tui.tui.drawing.glyphs import EIGHTHS, EIGHTHS_PER_CELL

_LEFT_EIGHTHS = " ▏▎▍▌▋▊▉"
_LEAST_GAPPED_BAR_COLUMNS = 3
_LEAST_SLIM_BAR_COLUMNS = 5


def cells_of(places: Reals, first: int, count: int) -> list[int]:
    """Return the cell of each place, among `count` cells from `first` on."""
    cells: list[int] = np.floor(places).clip(first, first + count - 1).astype(int).tolist()
    return cells


def draw_band(canvas: Canvas, placed: PlacedChart, band: Band) -> None:
    _, top, _, height = map(round, placed.area)
    cells = placed.cells_of(band)
    middles = np.array(cells) + 0.5
    places = placed.x.place(band.xs)
    low_places = np.interp(middles, places, placed.y.place(band.lows))
    high_places = np.interp(middles, places, placed.y.place(band.highs))
    low_lines = cells_of(low_places, top, height)
    high_lines = cells_of(high_places, top, height)
    if _has_full_height(band, placed):
        if canvas.is_plain:
            _draw_sides(canvas, cells, range(top, top + height), band.paint)
            return
        low_lines = [top + height - 1] * len(cells)  # the axis may have been lengthened for its ticks
        high_lines = [top] * len(cells)
    glyph, pen = _full_cell(canvas, band.paint)
    x = cells.start
    for ends, columns in groupby(zip(low_lines, high_lines, strict=True)):
        width = len(list(columns))
        first_line = min(ends)
        line_count = max(ends) - first_line + 1
        canvas.put_lines(x, first_line, [glyph * width] * line_count, [pen] * width)
        x += width


def _has_full_height(band: Band, placed: PlacedChart) -> bool:
    """Tell whether a band reaches from the bottom of its chart to the top."""
    return max(band.lows) <= placed.chart.y.low and min(band.highs) >= placed.chart.y.high


def _draw_sides(canvas: Canvas, columns: range, lines: range, paint: Paint) -> None:
    """Draw only the sides of a band, since a pattern would bury what lies in it."""
    pen = Pen(_strong_colour(canvas, paint), canvas.paper)
    canvas.put_lines(columns[0], lines.start, "▏" * len(lines), [pen])
    canvas.put_lines(columns[-1], lines.start, "▕" * len(lines), [pen])


def draw_bars(canvas: Canvas, placed: PlacedChart, bars: Bars) -> None:
    heights, kinds = bar_pixels(bars, placed.cell_edges)
    has_bar = kinds >= 0
    heights_in_lines = np.where(has_bar, placed.bottom - placed.y.place(heights), 0)
    if bars.has_gaps:
        columns_for_gaps = _LEAST_GAPPED_BAR_COLUMNS * np.size(bars.heights)
        if np.count_nonzero(has_bar) >= columns_for_gaps:
            _cut_gaps(heights_in_lines, placed, bars)
    _fill_columns(canvas, placed, heights_in_lines, kinds.tolist(), bars.paints)
    if bars.flat_kind is not None:
        pen = Pen(_strong_colour(canvas, bars.paints[bars.flat_kind]), canvas.paper)
        glyph = "━" if canvas.ascii_only else "▀"
        for column in np.flatnonzero(kinds == bars.flat_kind).tolist():
            canvas.put_cells(round(placed.area.x) + column, round(placed.bottom), glyph, [pen])


def draw_stems(canvas: Canvas, placed: PlacedChart, stems: Stems) -> None:
    """Draw each stem in the last column that a bar ending at the stem's x would fill."""
    left, _, width, _ = map(round, placed.area)
    heights_in_lines = np.zeros(width)
    # Step back by half a column or by half a generation, whichever is less.
    column_middles = placed.x.place(stems.xs) - 0.5
    generation_middles = placed.x.place(np.asarray(stems.xs) - 0.5)
    places = np.maximum(column_middles, generation_middles)
    columns = cells_of(places - left, 0, width)
    heights_in_lines[columns] = placed.bottom - placed.y.place(stems.height)
    _fill_columns(canvas, placed, heights_in_lines, kinds=[0] * width, paints=[stems.paint])


def draw_sideways_bars(canvas: Canvas, placed: PlacedChart, bars: Bars) -> None:
    left, top, width, height = map(round, placed.area)
    runs_downwards = placed.y.places[0] < placed.y.places[-1]
    top_to_bottom = slice(None, None, 1 if runs_downwards else -1)
    edges = placed.y.value(top + np.arange(height + 1))[top_to_bottom]
    # Clip the edges to the end of the bars, so that a line which they cover only in part still shows.
    lengths, kinds = bar_pixels(bars, np.minimum(edges, np.max(bars.edges)))
    lengths_in_cells = placed.x.place(lengths) - left
    least_eighths = lengths > 0  # as a number: 1 for any length above 0, so that it shows
    eighths = np.maximum(np.rint(EIGHTHS_PER_CELL * lengths_in_cells), least_eighths).astype(int)
    rows = zip(eighths[top_to_bottom].tolist(), kinds[top_to_bottom].tolist(), strict=True)
    for y, (row_eighths, kind) in enumerate(rows, top):
        if kind == bars.flat_kind:
            pen = Pen(_strong_colour(canvas, bars.paints[kind]), canvas.paper)
            canvas.put_cells(left - 1, y, "┃", [pen])
        elif kind >= 0:  # a line without a bar has a negative kind
            line = canvas.part(left, y, width, 1)
            _fill_line(line, row_eighths, bars.paints[kind])


def _fill_line(canvas: Canvas, eighths: int, paint: Paint) -> None:
    """Fill this many eighths of a cell from the left."""
    glyph, pen = _full_cell(canvas, paint)
    whole_cells, extra_eighths = divmod(eighths, EIGHTHS_PER_CELL)
    if canvas.is_plain:
        whole_cells = math.ceil(eighths / EIGHTHS_PER_CELL)
    elif extra_eighths:
        canvas.put_cells(whole_cells, 0, _LEFT_EIGHTHS[extra_eighths], [Pen(pen.ink, canvas.paper)])
    canvas.put_cells(0, 0, glyph * whole_cells, [pen] * whole_cells)


def _cut_gaps(heights_in_lines: Reals, placed: PlacedChart, bars: Bars) -> None:
    """Zero the height of each bar's first column, and of the columns on both sides of a slim bar, in place."""
    edges = np.ceil(placed.x.place(bars.edges) - placed.area.x - 0.5).astype(int)
    least_bar_width = np.diff(edges).min()
    inset = 0
    if bars.is_slim and least_bar_width >= _LEAST_SLIM_BAR_COLUMNS:
        inset = max(1, round(SLIM_INSET * least_bar_width))
    for edge in edges.tolist():
        heights_in_lines[max(0, edge - inset) : edge + inset + 1] = 0


def _fill_columns(
    canvas: Canvas, placed: PlacedChart, heights_in_lines: Reals, kinds: Sequence[int], paints: Sequence[Paint]
) -> None:
    """Fill each column from the bottom, this many lines high, in the paint of its kind. Any height above 0 shows."""
    full_cells = [_full_cell(canvas, paint) for paint in paints]
    least_eighths = heights_in_lines > 0  # as a number: 1 or 0
    eighths = np.maximum(np.rint(EIGHTHS_PER_CELL * heights_in_lines), least_eighths).astype(int)
    eighths_below_line = np.arange(0, eighths.max(), EIGHTHS_PER_CELL)
    eighths_by_line = (eighths - eighths_below_line[:, None]).clip(0, EIGHTHS_PER_CELL)
    for line, line_eighths in enumerate(eighths_by_line.tolist()):
        x = round(placed.area.x)
        y = round(placed.bottom) - 1 - line
        for (cell_eighths, kind), equal_cells in groupby(zip(line_eighths, kinds, strict=True)):
            width = len(list(equal_cells))
            if cell_eighths:
                glyph, pen = full_cells[kind]
                pens = [pen] * width
                if cell_eighths < EIGHTHS_PER_CELL and glyph != "░":  # the pale pattern has no partly filled form
                    glyph = EIGHTHS[cell_eighths]
                    pens = _pens_keeping_paper(canvas, range(x, x + width), y, pen.ink)
                canvas.put_cells(x, y, glyph * width, pens)
            x += width


def _pens_keeping_paper(canvas: Canvas, columns: range, y: int, ink: str) -> list[Pen]:
    """Return pens in this ink that keep each cell's paper, so that a taller bar behind still shows."""
    cells = (canvas.cell(x, y) for x in columns)
    return [Pen(ink, pen.paper) for _, pen in cells]


def _full_cell(canvas: Canvas, paint: Paint) -> tuple[str, Pen]:
    """Return the glyph and the pen that fill a whole cell with this paint."""
    if not canvas.is_plain:
        colour = canvas.palette.colour(paint)
        return " ", Pen(colour, colour)  # a coloured space leaves no seams
    is_pale = paint is GREY or isinstance(paint, Tint)
    glyph = "░" if is_pale else "█"
    return glyph, Pen(_strong_colour(canvas, paint), canvas.paper)


def _strong_colour(canvas: Canvas, paint: Paint) -> str:
    """Return the colour for thin glyphs that stand for an area in this paint."""
    if isinstance(paint, Tint):
        return canvas.palette.colour(paint.of)
    if paint is GREY:
        return canvas.palette.colour(Tone.FAINT)
    return canvas.palette.colour(paint)
