"""Any panel as shapes, in the largest type that fits."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from binval_tui.export.charts import chain_shapes, chart_shapes, curve_shapes
from binval_tui.export.grid import GridFigure
from binval_tui.export.maths import line_shapes, lines_of, width_of
from binval_tui.export.shapes import Box, Label, Shape, text_width
from binval_tui.picture.arrangement import Area, Need, arranged, as_much_as_fits, height_needed
from binval_tui.picture.formulas import pieces
from binval_tui.picture.palette import Palette, Role, Tone
from binval_tui.picture.parts import BREAK, Chain, Chart, Curves, Part, Sections, Step, Steps, Strings, Table, Text
from binval_tui.picture.scene import Scene

_SIZES = range(27, 7, -1)
_READABLE = 19
_NOTE = 0.8  # of the type's size


def panel_shapes(scene: Scene, area: Area, palette: Palette) -> Iterator[Shape]:
    own = [[part for part in section if not (isinstance(part, Text) and part.for_app)] for section in scene.panel]
    sections = as_much_as_fits(scene, own, lambda both: _Typesetter(_READABLE, palette).fits(both, area))
    settings = [_Typesetter(size, palette) for size in _SIZES]
    setter = next((setter for setter in settings if setter.fits(sections, area)), settings[-1])
    for part, place in arranged(sections, area, setter):
        yield from setter.shapes(part, place)


@dataclass
class _Typesetter:
    size: float
    palette: Palette

    def __post_init__(self) -> None:
        self.line, self.gap = 1.4 * self.size, 2.5 * self.size

    def fits(self, sections: Sections, area: Area) -> bool:
        widest = max(self.width(part).least for section in sections for part in section)
        return widest <= area.width and height_needed(sections, area.width, self).least <= area.height

    def width(self, part: Part) -> Need:
        match part:
            case Text():
                return Need(min(17 * self.size, self._span(part)), 22 * self.size)
            case Table():
                widths = self._column_widths(part)
                notes = max((text_width(note, _NOTE * self.size) for note in part.notes), default=0)
                return Need(max(notes, sum(widths) + self.size * (len(widths) - 1)), 22 * self.size)
            case Steps():
                return Need(sum(self._step_widths(part)) + 3 * self.size, math.inf)
            case _:
                return Need(17 * self.size, 30 * self.size)

    def height(self, part: Part, width: float) -> Need:
        match part:
            case Text():
                height = self.line * len(lines_of(part.text, self.size, width, part.bold))
                return Need(height, 0.6 * self.line if part is BREAK else height)
            case Table():
                height = self.line * (len(part.rows) + _NOTE * len(part.notes) + 1.2 * bool(part.headings))
                return Need(height, height + 0.3 * self.line * len(part.rows))
            case Steps():
                height = sum(self._step_height(step, width) for step in part.lines)
                return Need(height, height + 0.25 * self.line * len(part.lines))
            case Chart():
                return Need(4 * self.line, 14 * self.line)
            case Curves():
                return Need(3.5 * self.line, 3.5 * self.line)
            case Chain():
                return Need(3.6 * self.line, 5 * self.line)
            case Strings():
                rows = min(part.scene.settings.mu, 8) + part.most_move_rows
                least = 50 + 20 * min(rows, 5) if part.folds else 70 + 20 * min(rows, 9)
                return Need(self.line + least, self.line + 70 + 50 * rows)

    def shapes(self, part: Part, area: Area) -> Iterator[Shape]:
        match part:
            case Text():
                yield from self._written(area.x, area.y, part, area.width)
            case Steps():
                yield from self._steps(part, area)
            case Table():
                yield from self._table(part, area)
            case Chart():
                yield from chart_shapes(part, area, self.size, self.palette)
            case Curves():
                yield from curve_shapes(part, area, self.size, self.palette)
            case Chain():
                yield from chain_shapes(part, area, self.size, self.palette)
            case Strings():
                yield from self._written(area.x, area.y, part.title)
                below = area._replace(y=area.y + self.line, height=area.height - self.line)
                yield from GridFigure(part.scene, self.palette, below, part).shapes()

    def _span(self, text: Text) -> float:
        return width_of(text.text, self.size, text.bold)

    def _written(self, x: float, top: float, text: Text, width: float = math.inf, scale: float = 1) -> Iterator[Shape]:
        size = scale * self.size
        for index, line in enumerate(lines_of(text.text, size, width, text.bold)):
            y = top + size + index * self.line
            yield from line_shapes(line, Label(x, y, "", size, self.palette.tones[text.tone], bold=text.bold))

    def _step_widths(self, steps: Steps) -> list[float]:
        """Of the claims, the reasons and the values. A board's lines are wrapped, so only its formulas need room."""
        if not any(step.reason for step in steps.lines):
            formulas = [f"${text}$" for step in steps.lines for text, is_formula in pieces(step.claim) if is_formula]
            return [max((width_of(formula, self.size) for formula in formulas), default=0), 0, 0]
        return [max(width_of(step[column], self.size) for step in steps.lines) for column in range(3)]

    def _step_height(self, step: Step, width: float) -> float:
        is_tall = any(command in step.claim for command in ("frac", r"\sum", r"\prod", r"\binom"))
        return self.line * (
            max(1, len(lines_of(step.claim, self.size, width - self.size))) + (0.6 if is_tall else 0.05)
        )

    def _steps(self, steps: Steps, area: Area) -> Iterator[Shape]:
        claims, reasons, values = self._step_widths(steps)
        gap = (area.width - self.size - claims - reasons - values) / 2
        heights = [self._step_height(step, area.width) for step in steps.lines]
        top, spare = area.y, max(0, area.height - sum(heights)) / len(heights)
        for index, step in enumerate(steps.lines[: steps.shown]):
            x, height = area.x + self.size, heights[index] + spare
            y = top + (height - self.line * max(1, len(lines_of(step.claim, self.size, area.width - self.size)))) / 2
            if index == steps.latest:
                yield Box(area.x, top, area.width + 0.5 * self.size, height, self.palette.panel)
                yield Box(area.x, top, 6, height, self.palette.roles[Role.CARRIER].paper)
            yield from self._written(x, y, Text(step.claim), area.width - self.size)
            yield from self._written(x + claims + gap, y, Text(step.reason, Tone.MUTED))
            yield from self._written(
                area.x + area.width - width_of(step.value, self.size), y, Text(step.value, Tone.FLIP)
            )
            top += height

    def _column_widths(self, table: Table) -> list[float]:
        lines = [*table.rows, [Text(heading) for heading in table.headings]] if table.headings else table.rows
        return [max(map(self._span, column)) for column in zip(*lines, strict=True)]

    def _table(self, table: Table, area: Area) -> Iterator[Shape]:
        widths, top = self._column_widths(table), area.y
        gap = (area.width - sum(widths)) / max(1, len(widths) - 1)
        gap = gap if table.headings else min(gap, self.size)
        xs = [area.x + sum(widths[:column]) + gap * column for column in range(len(widths))]
        if table.headings:
            for x, text in zip(xs, table.headings, strict=True):
                yield from self._written(x, top, Text(text, Tone.MUTED))
            yield Box(area.x, top + self.line, area.width, 2, self.palette.tones[Tone.FAINT])
            top += 1.2 * self.line
        each = (area.y + area.height - top) / len(table.rows)
        for index, row in enumerate(table.rows):
            for x, cell in zip(xs, row, strict=True):
                yield from self._written(x, top + index * each, cell)
            if table.notes:
                note = Text(table.notes[index], Tone.MUTED)
                yield from self._written(area.x, top + index * each + 0.9 * self.line, note, scale=_NOTE)
