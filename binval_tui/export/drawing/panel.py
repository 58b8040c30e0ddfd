"""Any panel as shapes, in the largest type that fits."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from binval_tui.export.drawing import proof_page
from binval_tui.export.drawing.chain import chain_shapes
from binval_tui.export.drawing.diagram import diagram_shapes
from binval_tui.export.drawing.fonts import text_width
from binval_tui.export.drawing.grid import GridFigure
from binval_tui.export.drawing.shapes import Label, Rect, Shape
from binval_tui.export.drawing.text import SMALLEST, Line, Type, height_of, page_starts, stacked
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
    steps_in,
)
from binval_tui.picture.scene import Scene

_SIZES = range(27, 7, -1)
_BOARD_SIZES = range(32, SMALLEST - 1, -1)
_READABLE_SIZE = 19
_TABLE_SIZES = range(40, _READABLE_SIZE - 1, -1)
_HEADLINE_SIZE = 34
_CAVEAT_SIZE = 22
_NOTE_SCALE = 0.8  # of the type's size
_LINES_SHARE = 0.62  # of a proof page's height at most, if it has a figure
_LOW_FIGURE_HEIGHT = 300  # up to which a figure has smaller type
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


def panel_pages(scene: Scene, area: Area, palette: Palette) -> list[list[Shape]]:
    """Return the shapes of each page. Only a board can have more than one."""
    if scene.picture:
        return [list(diagram_shapes(scene.picture, area, _SIZES[0], palette))]
    if scene.proof_page:
        return [list(_proof_page(scene.proof_page, area, palette))]
    sections = [[part for part in section if not (isinstance(part, Text) and part.for_app)] for section in scene.panel]
    board = steps_in(sections)
    sizes = _BOARD_SIZES if board else _SIZES
    setter = _largest_that_fits(sections, area, palette, sizes)
    pages = [sections]
    if board and not setter.fits(sections, area):
        pages = [[[steps]] for steps in _pages_of_board(board, _shown_before(scene), setter, area)]
    return [list(setter.page(page, area)) for page in pages]


def _proof_page(page: ProofPage, area: Area, palette: Palette) -> Iterator[Shape]:
    """Draw the headline, the figure, and under it the line in hand or, on a whole page, all lines."""
    top = area.y
    bottom = area.y + area.height
    gap = 0.5 * _HEADLINE_SIZE
    if page.headline:
        yield Label(area.x, top + _HEADLINE_SIZE, page.headline, _HEADLINE_SIZE, palette.tones[Tone.TEXT], bold=True)
        top += 1.6 * _HEADLINE_SIZE
    for line in Type(_CAVEAT_SIZE, palette.tones[Tone.DESTRUCTION]).lines([page.caveat], area.width):
        yield from line.shapes(area.x, top + line.ascent)
        top += line.height
    if page.steps.latest is not None and page.figure:
        lines_area = Area(area.x, bottom - proof_page.HEIGHT, area.width, proof_page.HEIGHT)
        yield from proof_page.line_in_hand(page.steps.lines[page.steps.latest], lines_area, palette)
    else:
        most_height = bottom - top
        if page.figure:
            most_height *= _LINES_SHARE
        setter = _largest_that_fits([[page.steps]], area._replace(height=most_height), palette)
        height = min(most_height, setter.height(page.steps, area.width).ideal)
        lines_area = Area(area.x, top, area.width, height)
        if page.figure:
            lines_area = lines_area._replace(y=bottom - height)
        yield from setter.shapes(page.steps, lines_area)
    if page.figure:
        room = Area(area.x, top, area.width, lines_area.y - gap - top)
        if page.so_far:
            room = room._replace(width=room.width - proof_page.RESULTS_WIDTH - 2 * gap)
            beside = room._replace(x=area.x + area.width - proof_page.RESULTS_WIDTH, width=proof_page.RESULTS_WIDTH)
            yield from proof_page.results(page.so_far, beside, palette)
        yield from _typesetter_of_figure(page.figure, room, palette).page(page.figure, room)


def _typesetter_of_figure(figure: Sections, room: Area, palette: Palette) -> "_Typesetter":
    """Choose the type of a proof page's figure. A table that fills its room is set as large as fits."""
    if room.height <= _LOW_FIGURE_HEIGHT:
        return _Typesetter(_READABLE_SIZE, palette)
    if all(isinstance(part, Table) and part.fills_its_room for section in figure for part in section):
        return _largest_that_fits(figure, room, palette, _TABLE_SIZES)
    return _Typesetter(_SIZES[0], palette)


def _largest_that_fits(sections: Sections, area: Area, palette: Palette, sizes: range = _SIZES) -> "_Typesetter":
    setters = [_Typesetter(size, palette) for size in sizes]
    return next((setter for setter in setters if setter.fits(sections, area)), setters[-1])


def _shown_before(scene: Scene) -> int:
    """Return how many lines of this board the slide before has shown."""
    if not scene.slide.index:
        return 0
    before = scene.lecture.slides[scene.slide.index - 1]
    if before.board != scene.slide.board:
        return 0
    return before.reveal or 0


def _pages_of_board(board: Steps, shown_before: int, setter: "_Typesetter", area: Area) -> list[Steps]:
    """Split a board into pages. Return those with newly shown lines, or else the one with the latest line."""
    starts = page_starts([setter.step_height(step, area.width) for step in board.lines], area.height)
    first_new = min(shown_before, board.shown - 1)
    pages = []
    for first, stop in pairwise([*starts, len(board.lines)]):
        if stop > first_new and first < max(1, board.shown):
            has_latest = board.reveal is not None and board.shown <= stop
            reveal = board.shown - first if has_latest else None
            pages.append(Steps(board.lines[first:stop], reveal))
    return pages


@dataclass
class _Typesetter:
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
