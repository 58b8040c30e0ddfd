"""Where the parts of a panel go. The terminal and the exports measure in their own units, and share the rest."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple, Protocol

from binval_tui.picture.charts.layers import Diagram
from binval_tui.picture.layout.area import Area
from binval_tui.picture.parts import Part, Section, Sections, Steps


class Need(NamedTuple):
    least: float
    ideal: float


class Measure(Protocol):
    """The sizes of parts, in the units of the terminal or of a page."""

    gap: float  # between sections that stand side by side
    line: float

    def width(self, part: Part) -> Need: ...

    def height(self, part: Part, width: float) -> Need: ...


def arranged(sections: Sections, area: Area, measure: Measure) -> Iterator[tuple[Part, Area]]:
    """Give each part its area. Sections stand side by side as far as they fit, and parts grow towards their ideal."""
    rows = _rows(sections, area.width, measure)
    gap_need = Need(0, measure.line)
    needs = []  # of the rows, and of the gaps between them
    for row in rows:
        needs += [_height(row, measure), gap_need]
    # Heights alternate between a row and the gap under it. The gap under the last row is 0.
    heights = [*_distribute(needs[:-1], area.height), 0]
    y = area.y
    for row, height, gap in zip(rows, heights[::2], heights[1::2], strict=True):
        x = area.x
        for section, width in row:
            top = y
            part_needs = [measure.height(part, width) for part in section]
            for part, part_height in zip(section, _distribute(part_needs, height), strict=True):
                yield part, Area(x, top, width, min(part_height, area.y + area.height - top))
                top += part_height
            x += width + measure.gap
        y += height + gap


def height_needed(sections: Sections, width: float, measure: Measure) -> Need:
    needs = [_height(row, measure) for row in _rows(sections, width, measure)]
    least = sum(need.least for need in needs)
    ideal = sum(need.ideal for need in needs)
    return Need(least, ideal + measure.line * (len(needs) - 1))


def _rows(sections: Sections, width: float, measure: Measure) -> list[list[tuple[Section, float]]]:
    """Break the sections into rows, and give each section its width."""
    rows: list[list[tuple[Section, Need]]] = []
    free = 0.0
    for section in sections:
        part_needs = [measure.width(part) for part in section]
        least = max(need.least for need in part_needs)
        ideal = max(need.ideal for need in part_needs)
        if any(isinstance(part, Steps | Diagram) for part in section):  # they take a whole row
            least = width
        if least > free or not rows:
            rows.append([])
            free = width
        rows[-1].append((section, Need(min(least, width), max(least, ideal))))
        free -= least + measure.gap
    sized = []
    for row in rows:
        room = width - measure.gap * (len(row) - 1)
        widths = _distribute([need for _, need in row], room)
        extra = (room - sum(widths)) / len(row)
        sized.append(
            [(section, (section_width + extra) // 1) for (section, _), section_width in zip(row, widths, strict=True)]
        )
    return sized


def _height(row: list[tuple[Section, float]], measure: Measure) -> Need:
    """Return the height that a row needs, which is that of its tallest section."""
    leasts = []
    ideals = []
    for section, width in row:
        part_needs = [measure.height(part, width) for part in section]
        leasts.append(sum(need.least for need in part_needs))
        ideals.append(sum(need.ideal for need in part_needs))
    return Need(max(leasts), max(ideals))


def _distribute(needs: Sequence[Need], room: float) -> list[float]:
    """Divide `room` into one size for each need, in whole units. Small requests are met first."""
    sizes = [need.least for need in needs]
    spare = max(0, room - sum(sizes))
    requests = [need.ideal - need.least for need in needs]
    smallest_first = sorted(range(len(needs)), key=lambda index: requests[index])
    for served, index in enumerate(smallest_first):
        fair_share = math.ceil(spare / (len(smallest_first) - served))
        extra = min(requests[index], spare, fair_share)
        sizes[index] += extra
        spare -= extra
    return sizes
