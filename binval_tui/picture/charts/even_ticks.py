"""Fitting a y axis to the lines of a terminal, so that its ticks stand equally far apart."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from binval_tui.picture.charts.layers import Axis, Chart, Curve, Tick
from binval_tui.picture.charts.scales import ticks_at_every, ticks_of

_LINES_TO_A_TICK = (2, 3, 4.5, 7)  # the spacings of ticks to try, in terminal lines
_FEWEST_TICKS = 3  # fewer ticks cannot be unevenly spaced
_BEST_LINES_TO_A_TICK = 4
_WEIGHT_OF_SPACING = 0.12  # in `_cost`, where the unused share of the chart's height has weight 1
_MOST_UNUSED = 0.2  # if a larger share of the chart's height stays unused, less round ticks are tried
_LESS_ROUND_STEPS = (0.25, 0.3, 0.4, 0.6, 0.8, 1.5, 2.5, 3, 4)  # times the axis's power of ten
_ROUNDING = 1e-9


def evenly_ticked(chart: Chart, lines: int) -> Axis | None:
    """Return the chart's y axis, lengthened so that whole lines lie between its ticks. None if they cannot be even."""
    choices = (ticks_of(chart.y, lines / each) for each in _LINES_TO_A_TICK)
    best = _best(chart, choices, lines)
    if best is None or _unused(best, chart.y) <= _MOST_UNUSED:
        return best
    if chart.y.ticks is not None or chart.y.is_log:  # their ticks are not ours to choose
        return best
    return _best(chart, [best.ticks or (), *_less_round_ticks(chart.y)], lines)


def _best(chart: Chart, choices: Iterable[Sequence[Tick]], lines: int) -> Axis | None:
    fitted = (_fitted(chart, ticks, lines) for ticks in choices)
    possible = [axis for axis in fitted if axis]
    return min(possible, key=lambda axis: _cost(axis, chart.y, lines), default=None)


def _less_round_ticks(axis: Axis) -> Iterator[Sequence[Tick]]:
    """Yield ticks such as those of 150 or 400, for a chart too low for the roundest to fill it."""
    decade = 10 ** math.floor(math.log10(axis.high - axis.low))
    for share in _LESS_ROUND_STEPS:
        step = round(share * decade)
        if step:
            yield ticks_at_every(axis, step)


def _unused(fitted: Axis, given: Axis) -> float:
    """Return the share of the fitted axis that the given axis does not need."""
    return 1 - _length(given) / _length(fitted)


def _fitted(chart: Chart, ticks: Sequence[Tick], lines: int) -> Axis | None:
    """Return the y axis, lengthened so that these ticks are a whole number of lines apart, or None if it cannot be.

    Bars start at the edge of a line, so their ticks lie on edges. Other ticks lie in the middles of lines.
    """
    axis = chart.y
    values = sorted(_straight(axis, tick.value) for tick in ticks)
    if len(values) < _FEWEST_TICKS:
        return None
    step = values[1] - values[0]
    if np.ptp(np.diff(values)) > _ROUNDING * step:
        return None
    low = _straight(axis, axis.low)
    high = _straight(axis, axis.high)
    slack = _ROUNDING * step
    most_lines_to_a_step = math.floor(lines * step / (high - low) + _ROUNDING)
    for lines_to_a_step in range(most_lines_to_a_step, 0, -1):
        units_per_line = step / lines_to_a_step
        start = low
        if not chart.has_bars:
            lines_under_first_tick = math.ceil((values[0] - low) / units_per_line - 0.5) + 0.5
            start = values[0] - units_per_line * lines_under_first_tick
        end = start + lines * units_per_line
        holds_the_data = end + _overhang(chart, _bent(axis, end)) * units_per_line >= high - slack
        holds_the_ticks = end > values[-1] + slack
        if holds_the_data and holds_the_ticks:
            return replace(axis, low=_bent(axis, start), high=_bent(axis, end), ticks=ticks)
    return None


def _overhang(chart: Chart, end: float) -> float:
    """Return how many lines of the axis may be cut off at this end. A dot is never more exact than half a line."""
    cuts_a_curve = any(np.any(np.greater(layer.ys, end)) for layer in chart.layers if isinstance(layer, Curve))
    if chart.has_bars or chart.has_shades or cuts_a_curve:
        return 0
    return 0.5


def _cost(fitted: Axis, given: Axis, lines: int) -> float:
    """Weigh the room that a fitted axis leaves unused against ticks that are crowded or sparse."""
    spacing = lines / len(fitted.ticks or ())
    return _unused(fitted, given) + _WEIGHT_OF_SPACING * abs(math.log(spacing / _BEST_LINES_TO_A_TICK))


def _length(axis: Axis) -> float:
    return _straight(axis, axis.high) - _straight(axis, axis.low)


def _straight(axis: Axis, value: float) -> float:
    """Return what grows evenly along the axis: the value, or its logarithm."""
    return math.log(value) if axis.is_log else value


def _bent(axis: Axis, straight: float) -> float:
    """Return the axis value for a result of `_straight`, which this function undoes."""
    return math.exp(straight) if axis.is_log else straight
