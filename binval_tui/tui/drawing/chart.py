"""One chart on a canvas: its axes, its grid lines and its layers, but none of its words."""

import math
from functools import partial

import numpy as np

from binval_tui.controller.actions.run import go_to
from binval_tui.controller.state import AppState, Effect
from binval_tui.picture.charts.layers import Band, Bars, Counts, Curve, Dots, Rule, Shades, Stems
from binval_tui.picture.charts.layout import DiagramLayout
from binval_tui.picture.charts.placed import PlacedChart
from binval_tui.picture.palette import Tone, blend
from binval_tui.tui.canvas import Canvas, Gesture, Pen
from binval_tui.tui.drawing.areas import cells_of, draw_band, draw_bars, draw_sideways_bars, draw_stems
from binval_tui.tui.drawing.braille import line_cells, without_braille
from binval_tui.tui.drawing.glyphs import EIGHTHS
from binval_tui.tui.drawing.shades import draw_shades

_GRID_STRENGTH = 0.3  # of the axes' colour
_FEWEST_GRID_LINES = 3
_LINE_EDGE_SHARE = 0.25  # the share of a line's height that is nearer to its top, or its foot, than to its middle
_MARKERS = "▀■▄"  # from the top of a line down
_BAR_TOPS = EIGHTHS[1:-1]  # the partly filled cells


def draw_chart(canvas: Canvas, placed: PlacedChart, layout: DiagramLayout) -> None:
    _draw_axes(canvas, placed)
    _draw_y_ticks(canvas, placed)
    for layer in placed.chart.layers:
        match layer:
            case Band():
                draw_band(canvas, placed, layer)
            case Bars(is_sideways=True):
                draw_sideways_bars(canvas, placed, layer)
            case Bars():
                draw_bars(canvas, placed, layer)
            case Stems():
                draw_stems(canvas, placed, layer)
            case Curve():
                _draw_curve(canvas, placed, layer)
            case Rule():
                _draw_rule(canvas, placed, layer, layout)
            case Shades():
                draw_shades(canvas, placed, layer)
    _take_clicks(canvas, placed)


def _draw_axes(canvas: Canvas, placed: PlacedChart) -> None:
    left, top, width, height = map(round, placed.area)
    if placed.x_ticks:
        ticks = cells_of(np.array(placed.x_ticks), left, width)
        axis = "".join("┬" if x in ticks else "─" for x in range(left, left + width))
        canvas.put(left - 1, top + height, f"└{axis}", Tone.FAINT)
    canvas.put_lines(left - 1, top, "│" * height, [canvas.pen(Tone.FAINT)])


def _draw_y_ticks(canvas: Canvas, placed: PlacedChart) -> None:
    """Show each tick as a line across the chart, as a mark on its axis or, for bars, as both."""
    tick_lines = _tick_lines(placed)
    has_grid = _has_grid(canvas, placed)
    if has_grid:
        _draw_grid(canvas, placed, tick_lines)
    if placed.chart.has_bars or not has_grid:
        axis_x = round(placed.area.x) - 1
        for place, y in zip(placed.y_ticks, tick_lines, strict=True):
            _mark_tick(canvas, axis_x, y, depth=place - y)


def _mark_tick(canvas: Canvas, x: int, y: int, depth: float) -> None:
    """Mark a tick that lies this far down in its line: at the line's foot or its middle. Its top has no mark."""
    pen = canvas.pen(Tone.FAINT)
    if depth > 1 - _LINE_EDGE_SHARE:
        canvas.put_cells(x, y, "│", [pen._replace(underline=True)])
    elif depth >= _LINE_EDGE_SHARE:
        canvas.put_cells(x, y, "┤", [pen])


def _tick_lines(placed: PlacedChart) -> list[int]:
    return cells_of(np.array(placed.y_ticks), round(placed.area.y), round(placed.area.height))


def _has_grid(canvas: Canvas, placed: PlacedChart) -> bool:
    if _measured_dots(placed):  # the label of a value would seem to name the line that it stands on
        return False
    has_heights = any(isinstance(layer, Bars | Curve) for layer in placed.chart.layers)
    most_grid_lines = (placed.area.height + 1) / 2  # one on every other line
    has_room = _FEWEST_GRID_LINES <= len(placed.y_ticks) <= most_grid_lines
    return has_heights and has_room and placed.has_even_ticks and not canvas.is_plain


def _draw_grid(canvas: Canvas, placed: PlacedChart, tick_lines: list[int]) -> None:
    """Draw a faint line at each tick: at the foot of its cells in a chart with bars, else through their middle."""
    left, _, width, _ = map(round, placed.area)
    ink = blend(canvas.paper, canvas.palette.tones[Tone.FAINT], _GRID_STRENGTH)
    pen = Pen(ink, canvas.paper)
    glyph = "_" if placed.chart.has_bars else "─"
    for y in tick_lines:
        if y < placed.bottom - 1:  # the lowest would double the axis
            canvas.put_cells(left, y, glyph * width, [pen] * width)


def _draw_curve(canvas: Canvas, placed: PlacedChart, curve: Curve) -> None:
    if not np.size(curve.xs):
        return
    xs = placed.x.place(curve.xs)
    ys = placed.y.place(curve.ys)
    for x, y, glyph in line_cells(xs, ys, placed.area, is_dotted=curve.is_dotted):
        if canvas.ascii_only:
            glyph = without_braille(glyph)
        canvas.put_over(x, y, glyph, curve.tone)


def refine_markers(canvas: Canvas, placed: PlacedChart) -> None:
    """Move each marker of measured data into the third of its line in which its value lies."""
    left, top, width, height = map(round, placed.area)
    for dots in _measured_dots(placed):
        places = placed.y.place(dots.ys)
        xs = cells_of(placed.x.place(dots.xs), left, width)
        ys = cells_of(places, top, height)
        for x, y, place in zip(xs, ys, places.tolist(), strict=True):
            if canvas.glyph_at(x, y) == dots.glyph:
                depth = max(0, place - y)
                third = min(int(len(_MARKERS) * depth), len(_MARKERS) - 1)
                canvas.put_over(x, y, _MARKERS[third], dots.tone)


def _measured_dots(placed: PlacedChart) -> list[Dots]:
    return [layer for layer in placed.chart.layers if isinstance(layer, Dots) and layer.is_measured]


def _draw_rule(canvas: Canvas, placed: PlacedChart, rule: Rule, layout: DiagramLayout) -> None:
    """Draw a vertical rule, skipping the cells where it would touch words or cover the top of a bar."""
    left, top, width, height = map(round, placed.area)
    (x,) = cells_of(placed.x.place([rule.x]), left, width)
    line_middles = np.arange(top + 0.5, top + height)
    for middle in layout.clear_of_words(x + 0.5, line_middles):
        y = math.floor(middle)
        if canvas.glyph_at(x, y) not in _BAR_TOPS:
            canvas.put_over(x, y, "┊", rule.tone)


def _take_clicks(canvas: Canvas, placed: PlacedChart) -> None:
    """Let a click on an axis of generations go to that generation."""
    left, top, width, height = map(round, placed.area)
    if placed.chart.x.counts is Counts.GENERATIONS:
        edges = placed.cell_edges
        column_middles = (edges[:-1] + edges[1:]) / 2
        column_generations = np.rint(column_middles).astype(int).tolist()
        plot_area = canvas.part(left, top, width, height)
        plot_area.add_hotspot(Gesture.CLICK, lambda state, x: go_to(state, column_generations[x]), Effect.MOVES)
    if placed.chart.y.counts is Counts.GENERATIONS:
        line_middles = np.arange(top, top + height) + 0.5
        generations = placed.y.value(line_middles).astype(int).tolist()
        for y, generation in enumerate(generations, top):
            canvas.part(left, y, width, 1).add_hotspot(Gesture.CLICK, partial(_on_row_click, generation), Effect.MOVES)


def _on_row_click(generation: int, state: AppState, _: int) -> AppState:
    return go_to(state, generation)
