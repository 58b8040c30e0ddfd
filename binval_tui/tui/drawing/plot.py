"""A sweep's curves on a canvas, with the chosen point and its curve's band."""

import math
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from binval_tui.picture.charts.layers import Annotation, Axis, Band, Chart, Curve, Diagram, Dots, Layer, Side, Tick
from binval_tui.picture.charts.placed import PlacedChart
from binval_tui.picture.grid.window import round_step
from binval_tui.picture.palette import Tint, Tone
from binval_tui.picture.words.numbers import brief
from binval_tui.sweep.curves import MeanCurve, Outcome, Plot
from binval_tui.tui.canvas import Canvas, Pen
from binval_tui.tui.drawing.diagram import draw_diagram

_TONES = (Tone.FLIP, Tone.DESTRUCTION, Tone.GOOD, Tone.INTERFERENCE, Tone.COLLATERAL, Tone.DECIDING, Tone.MUTED)
_MARKERS = "●■▲▼×+%&"
_UPPER_SIDES = (Side.RIGHT, Side.ABOVE, Side.ABOVE_LEFT, Side.ABOVE_RIGHT)
_LOWER_SIDES = (Side.RIGHT, Side.BELOW, Side.BELOW_RIGHT, Side.BELOW_LEFT)
_BESIDE_AXIS_COLUMNS = 14  # the y axis and the margins
_Y_MARGIN_FACTOR = 1.2
_LEAST_LOG_RANGE = 5  # the highest value over the lowest
_LEAST_RANGE_IN_TENS = 200
_MOST_NAMED_CURVES = 6
_MOST_LEGEND_CURVES = 30
_LEGEND_LINES = 3
_LEGEND_GAP_COLUMNS = 3
_LEAST_AXIS_COLUMNS = 8
_HALF_LABEL_COLUMNS = 3  # a label juts out this far at either end of the axis
_LONE_TICK_MARGIN_FACTOR = 2
_FEWEST_Y_TICKS = 3
_LINES_PER_Y_TICK = 3
_MOST_PLACES_FOR_A_NAME = 10


class PlotSpot(NamedTuple):
    """The cell that shows a point."""

    x: int
    y: int
    outcome: Outcome


class _LegendEntry(NamedTuple):
    """Words of the legend, and where they start."""

    x: int
    y: int
    text: str
    tone: Tone


def draw_plot(canvas: Canvas, plot: Plot, chosen: Outcome) -> list[PlotSpot]:
    """Draw a plot, and return the cells of its points. A legend is used if the names do not fit by their curves."""
    charts = _draw_with_names(canvas, plot, chosen)
    if not charts:
        charts = _draw_with_legend(canvas, plot, chosen)
    spots = [spot for placed in charts for curve in plot.curves for spot in _spots(curve, placed)]
    for x, y, outcome in spots:
        if outcome is chosen:
            pen = Pen(canvas.paper, canvas.palette.tones[Tone.SPREAD], bold=True)
            canvas.put(x, y, "@" if canvas.ascii_only else "◆", pen)
    return spots


def _draw_with_names(canvas: Canvas, plot: Plot, chosen: Outcome) -> list[PlacedChart]:
    """Draw the plot with a name beside each curve. Return its charts, or none if not all names found room."""
    if len(plot.curves) > _MOST_NAMED_CURVES:
        return []
    names = [name for curve in plot.curves for name in _name_candidates(curve, plot)]
    layout = draw_diagram(canvas, _diagram(canvas, plot, chosen, names))
    wanted_names = {name.text for name in names}
    drawn_texts = {words.text for words in layout.words}
    if not wanted_names <= drawn_texts:
        return []
    return layout.charts


def _draw_with_legend(canvas: Canvas, plot: Plot, chosen: Outcome) -> list[PlacedChart]:
    """Clear the canvas of any attempt with names, and draw the plot over a legend. Return its charts."""
    cleared_canvas = canvas.part(0, 0, canvas.width, canvas.height, canvas.paper)
    legend = _legend(canvas, plot, chosen)
    legend_height = legend[-1].y + 1
    chart_area = cleared_canvas.part(0, 0, canvas.width, canvas.height - legend_height)
    for x, y, text, tone in legend:
        cleared_canvas.put(x, chart_area.height + y, text, tone)
    return draw_diagram(chart_area, _diagram(chart_area, plot, chosen)).charts


def _diagram(canvas: Canvas, plot: Plot, chosen: Outcome, names: Sequence[Annotation] = ()) -> Diagram:
    curves = sorted(plot.curves, key=lambda curve: chosen in curve.outcomes)  # the chosen one lies on top
    banded_curves = [curve for curve in curves if chosen in curve.outcomes and curve.lows != curve.highs]
    layers: list[Layer] = [
        *(Band(curve.xs, curve.lows, curve.highs, Tint(_tone(curve))) for curve in banded_curves),
        *(Curve(curve.xs, curve.means, _tone(curve)) for curve in curves),
        *(Dots(curve.xs, curve.means, _tone(curve), _marker(curve)) for curve in curves),
        *names,
    ]
    chart = Chart(_x_axis(plot, canvas.width), _y_axis(plot, canvas.height), layers)
    return Diagram.of(chart, plot.title)


def _x_axis(plot: Plot, width: int) -> Axis:
    room = max(_LEAST_AXIS_COLUMNS, width - _BESIDE_AXIS_COLUMNS)
    xs = plot.ticks(room)
    margin: float = _LONE_TICK_MARGIN_FACTOR
    if len(xs) > 1:
        margin = (xs[-1] / xs[0]) ** (_HALF_LABEL_COLUMNS / room)
    # List the ticks at the two ends first, and each tick only once.
    ticks = [Tick(x, str(x)) for x in dict.fromkeys([xs[0], xs[-1], *xs])]
    return Axis(xs[0] / margin, xs[-1] * margin, ticks=ticks, is_log=True)


def _y_axis(plot: Plot, height: int) -> Axis:
    low = min(min(curve.lows) for curve in plot.curves) / _Y_MARGIN_FACTOR
    high = max(max(curve.highs) for curve in plot.curves) * _Y_MARGIN_FACTOR
    name = f"{plot.quantity} against {plot.axis}"
    most_ticks = max(_FEWEST_Y_TICKS, height / _LINES_PER_Y_TICK)
    if high < _LEAST_LOG_RANGE * low:
        return Axis(low, high, name, _even_ticks(low, high, most_ticks))
    return Axis(low, high, name, _power_ticks(low, high, most_ticks), is_log=True)


def _even_ticks(low: float, high: float, most_ticks: float) -> list[Tick]:
    """Return ticks of two digits, for a stretch that is too short for a logarithmic axis."""
    first_digit_exponent = math.floor(math.log10(high))
    unit = 10.0 ** (first_digit_exponent - 1)  # the value of the second digit
    step = unit * round_step((high - low) / unit / most_ticks)
    multiples = range(math.ceil(low / step), math.floor(high / step) + 1)
    return [Tick(k * step, brief(k * step)) for k in multiples]


def _power_ticks(low: float, high: float, most_ticks: float) -> list[Tick]:
    """Return ticks that are evenly spaced on a logarithmic axis: powers of 2 or, over a long stretch, of 10."""
    base = 2.0 if high < _LEAST_RANGE_IN_TENS * low else 10.0
    first_exponent = math.ceil(math.log(low, base))
    last_exponent = math.floor(math.log(high, base))
    exponents = range(first_exponent, last_exponent + 1)
    stride = math.ceil(len(exponents) / most_ticks)
    return [Tick(base**exponent, brief(base**exponent)) for exponent in exponents[::stride]]


def _name_candidates(curve: MeanCurve, plot: Plot) -> Iterator[Annotation]:
    """Yield the places to try for a curve's name: from right to left, on the side away from the nearest curve."""
    points = list(zip(curve.xs, curve.means, strict=True))
    other_curves = [other for other in plot.curves if other is not curve]
    stride = math.ceil(len(points) / _MOST_PLACES_FOR_A_NAME)
    for x, y in points[::-stride]:
        # The gaps are measured as on a logarithmic axis, and are positive for a curve above this one.
        gaps = (math.log(np.interp(x, other.xs, other.means) / y) for other in other_curves)
        nearest_gap = min(gaps, key=abs, default=0)
        sides = _LOWER_SIDES if nearest_gap > 0 else _UPPER_SIDES
        yield Annotation(x, y, f"{curve.name} ({_marker(curve)})", _tone(curve), sides, is_alternative=True)


def _legend(canvas: Canvas, plot: Plot, chosen: Outcome) -> list[_LegendEntry]:
    """Lay out the legend. If not all curves fit, it names the chosen one first and counts those left out."""
    chosen_first = sorted(plot.curves, key=lambda curve: chosen not in curve.outcomes)
    most_curves = min(_MOST_LEGEND_CURVES, len(chosen_first))
    shorter_lists = (chosen_first[:count] for count in range(most_curves, 0, -1))
    # Take the first list that fits. If none does, the shortest remains.
    for curves in chain([plot.curves], shorter_lists):
        legend = list(_legend_entries(canvas, curves, omitted_count=len(plot.curves) - len(curves)))
        if legend[-1].y < _LEGEND_LINES:
            break
    return legend


def _legend_entries(canvas: Canvas, curves: Sequence[MeanCurve], omitted_count: int) -> Iterator[_LegendEntry]:
    texts = [(f"{_marker(curve)} {curve.name}", _tone(curve)) for curve in curves]
    if omitted_count:
        texts.append((f"and {omitted_count} more", Tone.TEXT))
    x = y = 0
    for text, tone in texts:
        for line in canvas.wrap(text):
            if x > 0 and x + canvas.text_width(line) > canvas.width:
                x = 0
                y += 1
            yield _LegendEntry(x, y, line, tone)
            x += canvas.text_width(line) + _LEGEND_GAP_COLUMNS


def _spots(curve: MeanCurve, placed: PlacedChart) -> Iterator[PlotSpot]:
    for x, y, outcome in zip(placed.x.place(curve.xs), placed.y.place(curve.means), curve.outcomes, strict=True):
        yield PlotSpot(math.floor(x), math.floor(y), outcome)


def _tone(curve: MeanCurve) -> Tone:
    return _TONES[curve.colour % len(_TONES)]


def _marker(curve: MeanCurve) -> str:
    return _MARKERS[curve.marker % len(_MARKERS)]
