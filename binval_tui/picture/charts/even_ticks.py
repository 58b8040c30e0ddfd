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
_MOST_UNUSED_SHARE = 0.2  # if a larger share of the chart's height stays unused, less round ticks are tried
_LESS_ROUND_STEPS = (0.25, 0.3, 0.4, 0.6, 0.8, 1.5, 2.5, 3, 4)  # times the axis's power of ten
_ROUNDING = 1e-9


def evenly_ticked(chart: Chart, lines: int) -> Axis | None:
    """Return the chart's y axis, lengthened so that whole lines lie between its ticks. None if they cannot be even."""
    tick_choices = (ticks_of(chart.y, lines / spacing) for spacing in _LINES_TO_A_TICK)
    best_axis = _best_axis(chart, tick_choices, lines)
    if best_axis is None or _unused_share(best_axis, chart.y) <= _MOST_UNUSED_SHARE:
        return best_axis
    if chart.y.ticks is not None or chart.y.is_log:  # given ticks and logarithmic ones have no alternatives
        return best_axis
    assert best_axis.ticks is not None, "a fitted axis has ticks"
    return _best_axis(chart, [best_axis.ticks, *_less_round_ticks(chart.y)], lines)


def _best_axis(chart: Chart, tick_choices: Iterable[Sequence[Tick]], lines: int) -> Axis | None:
    """Fit the y axis to each choice of ticks. Return the axis of the least cost, or None if none fits."""
    axes = (_fitted_axis(chart, ticks, lines) for ticks in tick_choices)
    possible_axes = [axis for axis in axes if axis]
    return min(possible_axes, key=lambda axis: _cost(axis, chart.y, lines), default=None)


def _less_round_ticks(axis: Axis) -> Iterator[Sequence[Tick]]:
    """Yield ticks such as those of 150 or 400, for a chart too low for the roundest to fill it."""
    decade = 10 ** math.floor(math.log10(axis.high - axis.low))
    for multiple in _LESS_ROUND_STEPS:
        step = round(multiple * decade)
        if step:
            yield ticks_at_every(axis, step)


def _unused_share(fitted_axis: Axis, given_axis: Axis) -> float:
    """Return the share of the fitted axis that the given axis does not need."""
    return 1 - _length(given_axis) / _length(fitted_axis)


def _fitted_axis(chart: Chart, ticks: Sequence[Tick], lines: int) -> Axis | None:
    """Return the y axis, lengthened so that these ticks are a whole number of lines apart, or None if it cannot be.

    Bars start at the edge of a line, so their ticks lie on edges. Other ticks lie in the middles of lines.
    """
    axis = chart.y
    values = sorted(_to_linear(axis, tick.value) for tick in ticks)
    if len(values) < _FEWEST_TICKS:
        return None
    step = values[1] - values[0]
    slack = _ROUNDING * step
    are_steps_unequal = np.ptp(np.diff(values)) > slack
    if are_steps_unequal:
        return None
    low = _to_linear(axis, axis.low)
    high = _to_linear(axis, axis.high)
    most_lines_to_a_step = math.floor(lines * step / (high - low) + _ROUNDING)
    for lines_to_a_step in range(most_lines_to_a_step, 0, -1):
        units_per_line = step / lines_to_a_step
        start = low
        if not chart.has_bars:
            lines_under_first_tick = math.ceil((values[0] - low) / units_per_line - 0.5) + 0.5
            start = values[0] - units_per_line * lines_under_first_tick
        end = start + lines * units_per_line
        overhang = _overhang_lines(chart, _from_linear(axis, end)) * units_per_line
        holds_the_data = end + overhang >= high - slack
        holds_the_ticks = end > values[-1] + slack
        if holds_the_data and holds_the_ticks:
            return replace(axis, low=_from_linear(axis, start), high=_from_linear(axis, end), ticks=ticks)
    return None


def _overhang_lines(chart: Chart, end: float) -> float:
    """Return how many lines of the axis may be cut off at this end. A dot is never more exact than half a line."""
    cuts_a_curve = any(np.greater(layer.ys, end).any() for layer in chart.layers if isinstance(layer, Curve))
    if chart.has_bars or chart.has_shades or cuts_a_curve:
        return 0
    return 0.5


def _cost(fitted_axis: Axis, given_axis: Axis, lines: int) -> float:
    """Weigh the room that a fitted axis leaves unused against ticks that are crowded or sparse."""
    assert fitted_axis.ticks is not None, "a fitted axis has ticks"
    spacing = lines / len(fitted_axis.ticks)
    spacing_error = abs(math.log(spacing / _BEST_LINES_TO_A_TICK))
    return _unused_share(fitted_axis, given_axis) + _WEIGHT_OF_SPACING * spacing_error


def _length(axis: Axis) -> float:
    return _to_linear(axis, axis.high) - _to_linear(axis, axis.low)


def _to_linear(axis: Axis, value: float) -> float:
    """Return what grows evenly along the axis: the value, or its logarithm."""
    return math.log(value) if axis.is_log else value


def _from_linear(axis: Axis, linear_value: float) -> float:
    """Return the axis value for a result of `_to_linear`, which this function undoes."""
    return math.exp(linear_value) if axis.is_log else linear_value
