"""Any panel as shapes, in the largest type that fits."""

from collections.abc import Iterator
from dataclasses import dataclass

from binval_tui.export.charts import chain_shapes, chart_shapes
from binval_tui.export.grid import GridFigure
from binval_tui.export.shapes import Box, Label, Shape, text_width, wrapped
from binval_tui.picture.arrangement import Area, Need, arranged, height_needed, with_block_in_sight
from binval_tui.picture.palette import Palette, Tone
from binval_tui.picture.parts import BREAK, Chain, Chart, Part, Sections, Strings, Table, Text
from binval_tui.picture.scene import Scene

_SIZES = range(27, 7, -1)
_READABLE = 21
_NOTE = 0.8  # of the type's size


def panel_shapes(scene: Scene, area: Area, palette: Palette) -> Iterator[Shape]:
    own = [[part for part in section if not (isinstance(part, Text) and part.for_app)] for section in scene.panel]
    sections = with_block_in_sight(scene, own, lambda both: _Typesetter(_READABLE, palette).fits(both, area))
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
            case _:
                return Need(17 * self.size, 30 * self.size)

    def height(self, part: Part, width: float) -> Need:
        match part:
            case Text():
                height = self.line * len(wrapped(part.text, self.size, width, part.bold))
                return Need(height, 0.6 * self.line if part is BREAK else height)
            case Table():
                height = self.line * (len(part.rows) + _NOTE * len(part.notes) + 1.2 * bool(part.headings))
                return Need(height, height + 0.3 * self.line * len(part.rows))
            case Chart():
                return Need(5 * self.line, 14 * self.line)
            case Chain():
                return Need(4 * self.line, 5 * self.line)
            case Strings():
                rows = min(part.scene.settings.mu, 8) + part.with_offspring
                return Need(self.line + 70 + 20 * min(rows, 5), self.line + 70 + 50 * rows)

    def shapes(self, part: Part, area: Area) -> Iterator[Shape]:
        match part:
            case Text():
                for index, line in enumerate(wrapped(part.text, self.size, area.width, part.bold)):
                    yield self._label(area.x, area.y + index * self.line, Text(line, part.tone, part.bold))
            case Table():
                yield from self._table(part, area)
            case Chart():
                yield from chart_shapes(part, area, self.size, self.palette)
            case Chain():
                yield from chain_shapes(part, area, self.size, self.palette)
            case Strings():
                yield self._label(area.x, area.y, part.title)
                below = area._replace(y=area.y + 0.8 * self.line, height=area.height - self.line)
                yield from GridFigure(part.scene, self.palette, below, part).shapes()

    def _span(self, text: Text) -> float:
        return text_width(text.text, self.size, text.bold)

    def _label(self, x: float, top: float, text: Text, scale: float = 1) -> Label:
        size = scale * self.size
        return Label(x, top + size, text.text, size, self.palette.tones[text.tone], bold=text.bold)

    def _column_widths(self, table: Table) -> list[float]:
        lines = [*table.rows, [Text(heading) for heading in table.headings]] if table.headings else table.rows
        return [max(map(self._span, column)) for column in zip(*lines, strict=True)]

    def _table(self, table: Table, area: Area) -> Iterator[Shape]:
        widths, top = self._column_widths(table), area.y
        gap = (area.width - sum(widths)) / max(1, len(widths) - 1)
        gap = gap if table.headings else min(gap, self.size)
        xs = [area.x + sum(widths[:column]) + gap * column for column in range(len(widths))]
        if table.headings:
            yield from (self._label(x, top, Text(text, Tone.MUTED)) for x, text in zip(xs, table.headings, strict=True))
            yield Box(area.x, top + self.line, area.width, 2, self.palette.tones[Tone.FAINT])
            top += 1.2 * self.line
        each = (area.y + area.height - top) / len(table.rows)
        for index, row in enumerate(table.rows):
            yield from (self._label(x, top + index * each, cell) for x, cell in zip(xs, row, strict=True))
            if table.notes:
                note = Text(table.notes[index], Tone.MUTED)
                yield self._label(area.x, top + index * each + 0.9 * self.line, note, _NOTE)
