"""Where the parts of a panel go. The terminal and the exports measure in their own units, and share the rest."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple, Protocol, TypeAlias

from binval_tui.picture.charts.layers import Diagram
from binval_tui.picture.layout.area import Area
from binval_tui.picture.parts import Part, Section, Sections, Steps


class Need(NamedTuple):
    """The smallest size that something can do with, and the size that it would like."""

    least: float
    ideal: float


class _SizedSection(NamedTuple):
    parts: Section
    width: float


_Row: TypeAlias = list[_SizedSection]  # sections that stand side by side


class Measure(Protocol):
    """The sizes of parts, in the units of the terminal or of a page."""

    gap: float  # between sections that stand side by side
    line: float  # the height of a line of text

    def width(self, part: Part) -> Need: ...

    def height(self, part: Part, width: float) -> Need: ...


def arranged(sections: Sections, area: Area, measure: Measure) -> Iterator[tuple[Part, Area]]:
    """Give each part its area. Sections stand side by side as far as they fit, and parts grow towards their ideal."""
    rows = _rows(sections, area.width, measure)
    row_heights, gaps = _heights_and_gaps(rows, area.height, measure)
    bottom = area.y + area.height
    y = area.y
    for row, row_height, gap in zip(rows, row_heights, gaps, strict=True):
        x = area.x
        for section, width in row:
            top = y
            part_needs = [measure.height(part, width) for part in section]
            part_heights = _distribute(part_needs, row_height)
            for part, part_height in zip(section, part_heights, strict=True):
                yield part, Area(x, top, width, min(part_height, bottom - top))
                top += part_height
            x += width + measure.gap
        y += row_height + gap


def _heights_and_gaps(rows: list[_Row], room: float, measure: Measure) -> tuple[list[float], list[float]]:
    """Divide `room` into the height of each row, and the gap under each row. The last gap is 0."""
    needs: list[Need] = []  # rows and gaps alternate
    for row in rows:
        if needs:
            needs.append(Need(least=0, ideal=measure.line))
        needs.append(_row_height(row, measure))
    sizes = _distribute(needs, room)
    row_heights = sizes[::2]
    gaps = sizes[1::2]
    return row_heights, [*gaps, 0]


def height_needed(sections: Sections, width: float, measure: Measure) -> Need:
    needs = [_row_height(row, measure) for row in _rows(sections, width, measure)]
    least = sum(need.least for need in needs)
    ideal = sum(need.ideal for need in needs)
    return Need(least, ideal + measure.line * (len(needs) - 1))


def _rows(sections: Sections, width: float, measure: Measure) -> list[_Row]:
    """Break the sections into rows, and give each section its width."""
    rows: list[list[tuple[Section, Need]]] = []
    free_width = 0.0
    for section in sections:
        part_needs = [measure.width(part) for part in section]
        least = max(need.least for need in part_needs)
        ideal = max(need.ideal for need in part_needs)
        takes_whole_row = any(isinstance(part, Steps | Diagram) for part in section)
        if takes_whole_row:
            least = width
        if least > free_width or not rows:
            rows.append([])
            free_width = width
        section_need = Need(least=min(least, width), ideal=max(least, ideal))
        rows[-1].append((section, section_need))
        free_width -= least + measure.gap
    return [_share_width(row, width, measure.gap) for row in rows]


def _share_width(row: list[tuple[Section, Need]], row_width: float, gap: float) -> _Row:
    """Give each section of a row its width, in whole units. What none of them needs is shared out evenly."""
    sections = [section for section, _ in row]
    needs = [need for _, need in row]
    room = row_width - gap * (len(row) - 1)
    widths = _distribute(needs, room)
    extra = (room - sum(widths)) / len(row)
    return [_SizedSection(section, (width + extra) // 1) for section, width in zip(sections, widths, strict=True)]


def _row_height(row: _Row, measure: Measure) -> Need:
    """Return the height that a row needs, which is that of its tallest section."""
    least_heights = []
    ideal_heights = []
    for section, width in row:
        part_needs = [measure.height(part, width) for part in section]
        least_heights.append(sum(need.least for need in part_needs))
        ideal_heights.append(sum(need.ideal for need in part_needs))
    return Need(max(least_heights), max(ideal_heights))


def _distribute(needs: Sequence[Need], room: float) -> list[float]:
    """Divide `room` into one size for each need, in whole units. Small requests are met first."""
    sizes = [need.least for need in needs]
    spare_room = max(0, room - sum(sizes))
    requests = [need.ideal - need.least for need in needs]
    smallest_first = sorted(range(len(needs)), key=lambda index: requests[index])
    for served_count, index in enumerate(smallest_first):
        waiting_count = len(needs) - served_count
        fair_share = math.ceil(spare_room / waiting_count)
        extra = min(requests[index], spare_room, fair_share)
        sizes[index] += extra
        spare_room -= extra
    return sizes
