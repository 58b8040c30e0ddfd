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

# In units of the type's size.
_LINE_HEIGHT = 1.4
_SECTION_GAP = 2.5
_NOTE_SCALE = 0.8
_NARROWEST_PART = 17
_IDEAL_WORDS_WIDTH = 22
_IDEAL_DRAWING_WIDTH = 30
_STEP_GAPS_WIDTH = 3  # before a step's claim, reason and value, together
_STEP_PADDING = 0.12
_HIGHLIGHT_OVERHANG = 0.5
_WIDEST_COLUMN_GAP = 6

# In lines.
_BREAK_LINES = 0.6
_HEADING_LINES = 1.2
_NOTE_DROP_LINES = 0.9  # from the top of its row
_ROW_GAP_LINES = 0.3
_WIDE_ROW_GAP_LINES = 1  # in a table that fills its room
_STEP_GAP_LINES = 0.25
_LEAST_DRAWING_LINES = 5
_IDEAL_CHAIN_LINES = 14
_LINES_PER_TERMINAL_LINE = 0.4  # of a diagram

# In units of the page.
_STRIPE_WIDTH = 6
_RULE_THICKNESS = 2
_STRINGS_HEAD_HEIGHT = 70
_FOLDED_HEAD_HEIGHT = 50
_LEAST_ROW_HEIGHT = 20
_IDEAL_ROW_HEIGHT = 84
_UNLIMITED_WIDTH = 1e9  # at which no line breaks

_MOST_RANKS = 8  # that strings ask room for
_LEAST_ROWS = 9  # that strings need room for, if they have as many
_LEAST_FOLDED_ROWS = 5


@dataclass
class PartSetter:
    """Measures and draws the parts of a panel in type of one size."""

    size: float
    palette: Palette

    def __post_init__(self) -> None:
        self.line = _LINE_HEIGHT * self.size
        self.gap = _SECTION_GAP * self.size

    def fits(self, sections: Sections, area: Area) -> bool:
        least_width = max(self.width(part).least for section in sections for part in section)
        return least_width <= area.width and height_needed(sections, area.width, self).least <= area.height

    def page(self, sections: Sections, area: Area) -> Iterator[Shape]:
        """Arrange the parts in the area, and draw them."""
        for part, place in arranged(sections, area, self):
            yield from self.shapes(part, place)

    def width(self, part: Part) -> Need:
        match part:
            case Text():
                least_width = min(_NARROWEST_PART * self.size, self._text_width(part))
                return Need(least_width, _IDEAL_WORDS_WIDTH * self.size)
            case Table():
                return Need(self._least_table_width(part), _IDEAL_WORDS_WIDTH * self.size)
            case Steps():
                return Need(sum(self._step_widths(part)) + _STEP_GAPS_WIDTH * self.size, math.inf)
            case _:
                return Need(_NARROWEST_PART * self.size, _IDEAL_DRAWING_WIDTH * self.size)

    def _least_table_width(self, table: Table) -> float:
        widths = self._column_widths(table)
        columns_width = sum(widths) + self.size * (len(widths) - 1)
        notes_width = max((text_width(note, _NOTE_SCALE * self.size) for note in table.notes), default=0)
        return max(notes_width, columns_width)

    def height(self, part: Part, width: float) -> Need:
        match part:
            case Text():
                height = height_of(self._lines(part, width))
                if part is BREAK:
                    return Need(height, _BREAK_LINES * self.line)
                return Need(height, height)
            case Table():
                return self._height_of_table(part)
            case Steps():
                height = sum(self.step_height(step, width) for step in part.lines)
                return Need(height, height + _STEP_GAP_LINES * self.line * len(part.lines))
            case Diagram():
                return Need(_LEAST_DRAWING_LINES * self.line, _LINES_PER_TERMINAL_LINE * part.most_lines * self.line)
            case Chain():
                return Need(_LEAST_DRAWING_LINES * self.line, _IDEAL_CHAIN_LINES * self.line)
            case ProofPage():
                raise ValueError("a proof page is the only part of its panel")
            case Strings():
                return self._height_of_strings(part)

    def _height_of_table(self, table: Table) -> Need:
        lines = len(table.rows) + _NOTE_SCALE * len(table.notes)
        if table.headings:
            lines += _HEADING_LINES
        height = self.line * lines
        gap_lines = _WIDE_ROW_GAP_LINES if table.fills_its_room else _ROW_GAP_LINES
        return Need(height, height + gap_lines * self.line * len(table.rows))

    def _height_of_strings(self, strings: Strings) -> Need:
        rows = min(strings.moment.settings.mu, _MOST_RANKS) + strings.most_move_rows
        title_height = self.line
        ideal_height = title_height + _STRINGS_HEAD_HEIGHT + _IDEAL_ROW_HEIGHT * rows
        if strings.folds:
            least_height = _FOLDED_HEAD_HEIGHT + _LEAST_ROW_HEIGHT * min(rows, _LEAST_FOLDED_ROWS)
        else:
            least_height = _STRINGS_HEAD_HEIGHT + _LEAST_ROW_HEIGHT * min(rows, _LEAST_ROWS)
        return Need(title_height + least_height, ideal_height)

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
                grid_area = area._replace(y=area.y + self.line, height=area.height - self.line)
                yield from GridFigure(part.moment, self.palette, grid_area, part).shapes()

    def _text_width(self, text: Text, *, is_display: bool = False) -> float:
        return Type(self.size, bold=text.bold, is_display=is_display).width(*pieces(text.text))

    def _lines(
        self, text: Text, width: float = _UNLIMITED_WIDTH, scale: float = 1, *, is_display: bool = False
    ) -> list[Line]:
        style = Type(scale * self.size, self.palette.tones[text.tone], text.bold, is_display)
        return style.lines(pieces(text.text), width)

    def _text_shapes(
        self, x: float, top: float, text: Text, width: float = _UNLIMITED_WIDTH, scale: float = 1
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

    def _claim_lines(self, step: Step, width: float) -> list[Line]:
        """Break a claim into lines. An empty claim still takes one line."""
        lines = self._lines(Text(step.claim), width - self.size, is_display=True)
        return lines or [Line([], Type(self.size))]

    def step_height(self, step: Step, width: float) -> float:
        return height_of(self._claim_lines(step, width)) + _STEP_PADDING * self.size

    def _steps(self, steps: Steps, area: Area) -> Iterator[Shape]:
        claim_width, reason_width, value_width = self._step_widths(steps)
        gap = (area.width - self.size - claim_width - reason_width - value_width) / 2
        heights = [self.step_height(step, area.width) for step in steps.lines]
        top = area.y
        spare_height = max(0, area.height - sum(heights)) / len(heights)  # for each step
        claim_x = area.x + self.size
        reason_x = claim_x + claim_width + gap
        for index, step in enumerate(steps.lines[: steps.shown]):
            height = heights[index] + spare_height
            if index == steps.latest:
                yield Rect(area.x, top, area.width + _HIGHLIGHT_OVERHANG * self.size, height, self.palette.panel)
                yield Rect(area.x, top, _STRIPE_WIDTH, height, self.palette.roles[Role.CARRIER].paper)
            claim_lines = self._claim_lines(step, area.width)
            claim_top = top + (height - height_of(claim_lines)) / 2
            yield from stacked(claim_lines, claim_x, claim_top)
            baseline = claim_top + claim_lines[0].ascent
            value_x = area.x + area.width - self._text_width(Text(step.value))
            yield from self._on_baseline(Text(step.reason, Tone.MUTED), reason_x, baseline)
            yield from self._on_baseline(Text(step.value, Tone.FLIP), value_x, baseline)
            top += height

    def _on_baseline(self, text: Text, x: float, baseline: float) -> Iterator[Shape]:
        for line in self._lines(text):
            yield from line.shapes(x, baseline)

    def _column_widths(self, table: Table) -> list[float]:
        lines = list(table.rows)
        if table.headings:
            lines.append([Text(heading) for heading in table.headings])
        return [max(map(self._text_width, column)) for column in zip(*lines, strict=True)]

    def _column_xs(self, table: Table, area: Area) -> list[float]:
        widths = self._column_widths(table)
        gap = (area.width - sum(widths)) / max(1, len(widths) - 1)
        if table.fills_its_room:
            gap = min(gap, _WIDEST_COLUMN_GAP * self.size)
        if not table.headings:
            gap = min(gap, self.size)
        return [area.x + sum(widths[:column]) + gap * column for column in range(len(widths))]

    def _table(self, table: Table, area: Area) -> Iterator[Shape]:
        xs = self._column_xs(table, area)
        top = area.y
        if table.headings:
            for x, heading in zip(xs, table.headings, strict=True):
                yield from self._text_shapes(x, top, Text(heading, Tone.MUTED))
            yield Rect(area.x, top + self.line, area.width, _RULE_THICKNESS, self.palette.tones[Tone.FAINT])
            top += _HEADING_LINES * self.line
        row_height = (area.y + area.height - top) / len(table.rows)
        for index, row in enumerate(table.rows):
            row_top = top + index * row_height
            for x, cell in zip(xs, row, strict=True):
                yield from self._text_shapes(x, row_top, cell)
            if table.notes:
                note = Text(table.notes[index], Tone.MUTED)
                yield from self._text_shapes(area.x, row_top + _NOTE_DROP_LINES * self.line, note, scale=_NOTE_SCALE)
