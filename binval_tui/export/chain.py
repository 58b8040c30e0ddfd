"""The spread lemma's chain as shapes. `size` is that of the panel's type."""

import math
from collections.abc import Iterator

from binval_tui.export.fonts import text_width
from binval_tui.export.shapes import Box, Label, Polygon, Shape
from binval_tui.picture.area import Area
from binval_tui.picture.palette import Palette, Role, Tone
from binval_tui.picture.parts import Chain

_CORNERS = 48  # of a disc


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
