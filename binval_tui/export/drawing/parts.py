"""The parts of a panel as shapes, in type of a given size."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from binval_tui.export.drawing.chain import chain_shapes
from binval_tui.export.drawing.diagram import diagram_shapes
from binval_tui.export.drawing.fonts import text_width
from binval_tui.export.drawing.grid import GridFigure
from binval_tui.export.drawing.shapes import Rect, Shape
from binval_tui.export.drawing.text import Line, Type, height_of, stacked
from binval_tui.picture.charts.chain import Chain
from binval_tui.picture.charts.layers import Diagram
from binval_tui.picture.formulas import pieces
from binval_tui.picture.layout.area import Area
from binval_tui.picture.layout.arrangement import Need, arranged, height_needed
from binval_tui.picture.palette import Palette, Role, Tone
from binval_tui.picture.parts import (
    BREAK,
    Part,
    ProofPage,
    Sections,
    Step,
    Steps,
    Strings,
    Table,
    Text,
)

_NOTE_SCALE = 0.8  # of the type's size
_STRINGS_HEAD_HEIGHT = 70
_FOLDED_HEAD_HEIGHT = 50
_LOWEST_ROW = 20
_TALLEST_ROW = 84
_MOST_RANKS = 8  # that strings ask room for
_LEAST_ROWS = 9  # that strings need room for, if they have as many
_LEAST_FOLDED_ROWS = 5
_NARROWEST_PART = 17  # in units of the type's size, as are the next two
_IDEAL_WORDS_WIDTH = 22
_IDEAL_DRAWING_WIDTH = 30
_UNBROKEN = 1e9  # a width at which no line breaks


@dataclass
class PartSetter:
    """Measures and draws the parts of a panel in type of one size."""

    size: float
    palette: Palette

    def __post_init__(self) -> None:
        self.line = 1.4 * self.size
        self.gap = 2.5 * self.size

    def fits(self, sections: Sections, area: Area) -> bool:
        widest = max(self.width(part).least for section in sections for part in section)
        return widest <= area.width and height_needed(sections, area.width, self).least <= area.height

    def page(self, sections: Sections, area: Area) -> Iterator[Shape]:
        """Arrange the parts in the area, and draw them."""
        for part, place in arranged(sections, area, self):
            yield from self.shapes(part, place)

    def width(self, part: Part) -> Need:
        match part:
            case Text():
                return Need(min(_NARROWEST_PART * self.size, self._text_width(part)), _IDEAL_WORDS_WIDTH * self.size)
            case Table():
                widths = self._column_widths(part)
                notes = max((text_width(note, _NOTE_SCALE * self.size) for note in part.notes), default=0)
                return Need(max(notes, sum(widths) + self.size * (len(widths) - 1)), _IDEAL_WORDS_WIDTH * self.size)
            case Steps():
                return Need(sum(self._step_widths(part)) + 3 * self.size, math.inf)
            case _:
                return Need(_NARROWEST_PART * self.size, _IDEAL_DRAWING_WIDTH * self.size)

    def height(self, part: Part, width: float) -> Need:
        match part:
            case Text():
                height = height_of(self._lines(part, width))
                if part is BREAK:
                    return Need(height, 0.6 * self.line)
                return Need(height, height)
            case Table():
                height = self.line * (len(part.rows) + _NOTE_SCALE * len(part.notes) + 1.2 * bool(part.headings))
                air = 1 if part.fills_its_room else 0.3  # lines for each row
                return Need(height, height + air * self.line * len(part.rows))
            case Steps():
                height = sum(self.step_height(step, width) for step in part.lines)
                return Need(height, height + 0.25 * self.line * len(part.lines))
            case Diagram():
                return Need(5 * self.line, 0.4 * part.most_lines * self.line)
            case Chain():
                return Need(5 * self.line, 14 * self.line)
            case ProofPage():
                raise ValueError("a proof page is the only part of its panel")
            case Strings():
                return self._height_of_strings(part)

    def _height_of_strings(self, strings: Strings) -> Need:
        rows = min(strings.moment.settings.mu, _MOST_RANKS) + strings.most_move_rows
        ideal = self.line + _STRINGS_HEAD_HEIGHT + _TALLEST_ROW * rows
        if strings.folds:
            least = _FOLDED_HEAD_HEIGHT + _LOWEST_ROW * min(rows, _LEAST_FOLDED_ROWS)
            return Need(self.line + least, ideal)
        least = _STRINGS_HEAD_HEIGHT + _LOWEST_ROW * min(rows, _LEAST_ROWS)
        return Need(self.line + least, ideal)

    def shapes(self, part: Part, area: Area) -> Iterator[Shape]:
        match part:
            case Text():
                yield from self._text_shapes(area.x, area.y, part, area.width)
            case Steps():
                yield from self._steps(part, area)
            case Table():
                yield from self._table(part, area)
            case Diagram():
                yield from diagram_shapes(part, area, self.size, self.palette)
            case Chain():
                yield from chain_shapes(part, area, self.size, self.palette)
            case Strings():
                yield from self._text_shapes(area.x, area.y, part.title)
                below = area._replace(y=area.y + self.line, height=area.height - self.line)
                yield from GridFigure(part.moment, self.palette, below, part).shapes()

    def _text_width(self, text: Text, *, is_display: bool = False) -> float:
        return Type(self.size, bold=text.bold, is_display=is_display).width(*pieces(text.text))

    def _lines(self, text: Text, width: float = _UNBROKEN, scale: float = 1, *, is_display: bool = False) -> list[Line]:
        style = Type(scale * self.size, self.palette.tones[text.tone], text.bold, is_display)
        return style.lines(pieces(text.text), width)

    def _text_shapes(
        self, x: float, top: float, text: Text, width: float = _UNBROKEN, scale: float = 1
    ) -> Iterator[Shape]:
        return stacked(self._lines(text, width, scale), x, top)

    def _step_widths(self, steps: Steps) -> list[float]:
        """Return the widths of the claims, reasons and values. A board's lines are wrapped, so they need none."""
        if not any(step.reason for step in steps.lines):
            return [0, 0, 0]
        return [
            max(self._text_width(Text(step.claim), is_display=True) for step in steps.lines),
            max(self._text_width(Text(step.reason)) for step in steps.lines),
            max(self._text_width(Text(step.value)) for step in steps.lines),
        ]

    def _claim(self, step: Step, width: float) -> list[Line]:
        return self._lines(Text(step.claim), width - self.size, is_display=True) or [Line([], Type(self.size))]

    def step_height(self, step: Step, width: float) -> float:
        return height_of(self._claim(step, width)) + 0.12 * self.size

    def _steps(self, steps: Steps, area: Area) -> Iterator[Shape]:
        claim_width, reason_width, value_width = self._step_widths(steps)
        gap = (area.width - self.size - claim_width - reason_width - value_width) / 2
        heights = [self.step_height(step, area.width) for step in steps.lines]
        top = area.y
        spare = max(0, area.height - sum(heights)) / len(heights)
        for index, step in enumerate(steps.lines[: steps.shown]):
            x = area.x + self.size
            height = heights[index] + spare
            claim = self._claim(step, area.width)
            y = top + (height - height_of(claim)) / 2
            if index == steps.latest:
                yield Rect(area.x, top, area.width + 0.5 * self.size, height, self.palette.panel)
                yield Rect(area.x, top, 6, height, self.palette.roles[Role.CARRIER].paper)
            yield from stacked(claim, x, y)
            value_x = area.x + area.width - self._text_width(Text(step.value))
            reason = Text(step.reason, Tone.MUTED)
            value = Text(step.value, Tone.FLIP)
            for at, text in ((x + claim_width + gap, reason), (value_x, value)):
                for line in self._lines(text):
                    yield from line.shapes(at, y + claim[0].ascent)
            top += height

    def _column_widths(self, table: Table) -> list[float]:
        lines = list(table.rows)
        if table.headings:
            lines.append([Text(heading) for heading in table.headings])
        return [max(map(self._text_width, column)) for column in zip(*lines, strict=True)]

    def _table(self, table: Table, area: Area) -> Iterator[Shape]:
        widths = self._column_widths(table)
        top = area.y
        gap = (area.width - sum(widths)) / max(1, len(widths) - 1)
        if table.fills_its_room:
            gap = min(gap, 6 * self.size)
        if not table.headings:
            gap = min(gap, self.size)
        xs = [area.x + sum(widths[:column]) + gap * column for column in range(len(widths))]
        if table.headings:
            for x, text in zip(xs, table.headings, strict=True):
                yield from self._text_shapes(x, top, Text(text, Tone.MUTED))
            yield Rect(area.x, top + self.line, area.width, 2, self.palette.tones[Tone.FAINT])
            top += 1.2 * self.line
        row_height = (area.y + area.height - top) / len(table.rows)
        for index, row in enumerate(table.rows):
            for x, cell in zip(xs, row, strict=True):
                yield from self._text_shapes(x, top + index * row_height, cell)
            if table.notes:
                note = Text(table.notes[index], Tone.MUTED)
                yield from self._text_shapes(
                    area.x, top + index * row_height + 0.9 * self.line, note, scale=_NOTE_SCALE
                )
