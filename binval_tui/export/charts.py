"""Bar charts, curves and the spread chain as shapes. `size` is that of the panel's type."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from binval_tui.export.fonts import text_width
from binval_tui.export.shapes import Box, Label, Polygon, Shape
from binval_tui.picture.arrangement import Area
from binval_tui.picture.numbers import brief
from binval_tui.picture.palette import Palette, Role, Tone
from binval_tui.picture.parts import Chain, Chart, Curves

_MOST_BARS = 160
_STEPS = 400  # of a curve
_CORNERS = 48  # of a disc


def chart_shapes(chart: Chart, area: Area, size: float, palette: Palette) -> Iterator[Shape]:
    tones, small, bars = palette.tones, 0.8 * size, chart.thinned(_MOST_BARS)
    high, low = chart.high or (0 if chart.low else 1), chart.low
    left = area.x + max(text_width(brief(end), small) for end in (high, low)) + 0.5 * size
    top, bottom = area.y + 0.6 * size, area.y + area.height - 2.6 * small
    unit = (bottom - top) / (high - low)
    axis, slots = top + high * unit, max(chart.slots, len(bars))
    widest = max([4 * size, *(text_width(bar.label, small) + size for bar in bars)])
    each = min(widest, (area.x + area.width - left) / slots)
    for value in {0, high, low}:
        if not value or abs(value) * unit > small:
            y = axis - value * unit
            yield Label(left - 0.4 * size, y + 0.35 * small, brief(value), small, tones[Tone.MUTED], "end")
            yield Box(left, y - 0.5, each * slots, 1 if value else 2, tones[Tone.FAINT])
    inset = 0.12 * each if each > 10 else 0
    for index, bar in enumerate(bars):
        height = abs(bar.value) * unit
        yield Box(
            left + index * each + inset, axis - max(0, bar.value) * unit, each - 2 * inset, height, tones[bar.tone]
        )
    labelled: list[float] = []
    for index in sorted(range(len(bars)), key=lambda index: (not bars[index].mark, 0 < index < len(bars) - 1)):
        bar, x = bars[index], left + (index + 0.5) * each
        colour = tones[bar.mark.tone if bar.mark else Tone.MUTED]
        if bar.mark:
            yield Label(x, bottom + small, bar.mark.text, small, colour, "middle")
        if all(
            abs(x - other) > text_width(bar.label, small) + (0.4 if each > size else 2) * size for other in labelled
        ):
            labelled.append(x)
            yield Label(x, bottom + 2.1 * small, bar.label, small, colour, "middle", bold=bool(bar.mark))


def curve_shapes(curves: Curves, area: Area, size: float, palette: Palette) -> Iterator[Shape]:
    tones, small = palette.tones, 0.8 * size
    names = [(curves.title, Tone.MUTED), *((curve.name, curve.tone) for curve in curves.curves)]
    left = area.x + text_width(f"{curves.high:,}", small) + 0.5 * size
    right = area.x + area.width - max(text_width(name, size, bold=True) for name, _ in names) - size
    top, bottom = area.y + 0.5 * size, area.y + area.height - 1.4 * small
    for index, (name, tone) in enumerate(names):
        yield Label(right + size, top + (0.35 + 1.3 * index) * size, name, size, tones[tone], bold=index > 0)
    for y, value in ((top, curves.high), (bottom, 0)):
        yield Label(left - 0.4 * size, y + 0.35 * small, f"{value:,}", small, tones[Tone.MUTED], "end")
        yield Box(left, y - 0.5, right - left, 1, tones[Tone.FAINT])
    yield Label(right, bottom + 1.2 * small, f"{curves.length} generations", small, tones[Tone.MUTED], "end")
    yield Box(left + (right - left) * curves.now / max(1, curves.last) - 1, top, 2, bottom - top, tones[Tone.TEXT])
    for curve, half in zip(curves.curves, (3, 1.5), strict=True):  # the thinner leaves the other in sight
        ys = [bottom - share * (bottom - top) for share in curves.shares(curve, _STEPS + 1)]
        yield from _stairs(ys, left, (right - left) / _STEPS, half, tones[curve.tone])


def _stairs(ys: Sequence[float], left: float, step: float, half: float, colour: str) -> Iterator[Box]:
    turns = [0, *(index for index in range(1, len(ys)) if ys[index] != ys[index - 1]), len(ys) - 1]
    for first, last in pairwise(turns):
        yield Box(left + first * step - half, ys[first] - half, (last - first) * step + 2 * half, 2 * half, colour)
        yield Box(left + last * step - half, min(ys[first], ys[last]), 2 * half, abs(ys[last] - ys[first]), colour)


def chain_shapes(chain: Chain, area: Area, size: float, palette: Palette) -> Iterator[Shape]:
    tones, radius = palette.tones, 1.05 * size
    states = chain.states(int(area.width / (3 * radius)))
    each = min(6 * radius, (area.width - 2 * radius) / (len(states) - 1))
    xs = [area.x + radius + index * each for index in range(len(states))]
    upper, lower = area.y + 1.2 * radius, area.y + area.height - 1.3 * radius
    yield from _arrow(xs[0] - 1, xs[-1] - radius, lower, tones[Tone.MUTED])
    for x, state in zip(xs, states, strict=True):
        is_lit = state is not None and state == chain.lit
        if state != chain.mu:
            yield from _arrow(x + radius, x + each - radius, upper, tones[Tone.GOOD if is_lit else Tone.MUTED])
        if state is None:
            yield Label(x, upper + 0.1 * size, "…", size, tones[Tone.MUTED], "middle")
            continue
        if state != chain.mu:
            yield Box(x - 1, upper, 2, lower - upper, tones[Tone.DESTRUCTION if is_lit else Tone.MUTED])
        yield from _node(x, upper, radius, str(state), chain.role(state), palette)
    yield from _node(xs[-1], lower, radius, "F", Role.DESTRUCTION if chain.failed else Role.ZERO, palette)


def _arrow(start: float, tip: float, y: float, colour: str) -> Iterator[Shape]:
    yield Box(start, y - 1, tip - start - 10, 2, colour)
    yield Polygon(((tip - 2, y), (tip - 16, y - 7), (tip - 16, y + 7)), colour)


def _node(x: float, y: float, radius: float, name: str, role: Role, palette: Palette) -> Iterator[Shape]:
    ink, paper = palette.roles[role]
    angles = (math.tau * corner / _CORNERS for corner in range(_CORNERS))
    yield Polygon(tuple((x + radius * math.cos(angle), y + radius * math.sin(angle)) for angle in angles), paper)
    size = min(radius, 1.6 * radius / text_width(name, 1, bold=True))
    yield Label(x, y + 0.36 * size, name, size, ink, "middle", bold=role is not Role.ZERO)
