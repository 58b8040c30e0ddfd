"""The grid of a figure. Its place depends on the settings alone, so that it stands still from page to page."""

from collections.abc import Iterator
from itertools import groupby

from binval_tui.export.shapes import Box, Label, Shape, text_width
from binval_tui.picture.arrangement import Area
from binval_tui.picture.cells import FLIPPED, Grid, Row
from binval_tui.picture.palette import Palette, Role, Tone
from binval_tui.picture.parts import Strings
from binval_tui.picture.scene import Scene
from binval_tui.picture.window import Columns, every_rank_in_bands, round_step

_GUTTER, _GAP = 140, 16
_HEAD, _BLOCK_NAMES = 88, 36
_NARROWEST_DIGIT, _LOWEST_DIGIT = 18.5, 18.5
_OVERVIEW_COLUMNS, _OVERVIEW_BANDS = 125, 14


class GridFigure:
    """With `only`, it draws those positions alone, without the blocks, the parent and the worst."""

    def __init__(self, scene: Scene, palette: Palette, area: Area, only: Strings | None = None) -> None:
        settings = self.settings = scene.settings
        self.scene, self.palette, self.tones, self.whole = scene, palette, palette.tones, only is None
        positions = only.positions if only else range(1, settings.n + 1)
        head, move_rows = (_HEAD, 3) if self.whole else (_HEAD - _BLOCK_NAMES, 1)
        across, down = area.width - _GUTTER, area.height - head - _GAP
        most_ranks = max(3, int(down / _LOWEST_DIGIT) - move_rows)
        shaded = len(positions) * _NARROWEST_DIGIT > across or settings.mu > most_ranks
        self.columns = Columns.over(positions, _OVERVIEW_COLUMNS)
        bands = every_rank_in_bands(scene, min(_OVERVIEW_BANDS, most_ranks) if shaded else settings.mu)
        self.grid = Grid(scene, self.columns, bands, shaded, bare=bool(only and only.bare))
        self.width = min(100, across / len(self.columns))
        tallest = 60 if shaded else max(28, 1.3 * self.width)
        self.height = min(60, tallest, down / (len(bands) + move_rows))
        self.left = area.x + _GUTTER + (across - self.width * len(self.columns)) / 2
        self.right = self.left + self.width * len(self.columns)
        self.top = area.y + head + (down - self.height * (len(bands) + move_rows)) / 2
        self.move_top = self.top + self.height * len(bands) + _GAP

    def shapes(self) -> Iterator[Shape]:
        move = self.grid.move if self.whole else self.grid.move[1:2]
        for top, rows in ((self.top, self.grid.population), (self.move_top, move)):
            yield from self._cells(top, rows)
            for index, row in enumerate(rows):
                yield from self._row(top + index * self.height, row)
        if self.whole:
            yield from self._blocks()
        yield from self._ruler()
        yield from self._marks()

    def _x(self, column: float) -> float:
        return self.left + column * self.width

    def _cells(self, top: float, rows: list[Row]) -> Iterator[Box]:
        """Equal neighbours make one box, across and then down, which keeps files small."""
        spans: dict[tuple[int, int, int], list[int]] = {}
        for index, row in enumerate(rows):
            start = 0
            for role, run in groupby(row.roles):
                count = len(list(run))
                spans.setdefault((start, count, role), []).append(index)
                start += count
        for (start, count, role), indices in spans.items():
            for _, run_down in groupby(enumerate(indices), lambda pair: pair[1] - pair[0]):
                (_, first), *more = run_down
                y, height = top + first * self.height, (1 + len(more)) * self.height
                yield Box(self._x(start), y, count * self.width, height, self.palette.cells[role].paper)
        if not self.grid.shaded:
            for index in range(1, len(rows)):
                yield Box(self.left, top + index * self.height - 1, self.right - self.left, 2, self.palette.background)

    def _row(self, y: float, row: Row) -> Iterator[Shape]:
        size, middle = min(22, 0.82 * self.height), y + self.height / 2
        label, tone = f"{row.note}  {row.label}".strip(), row.label_tone
        yield Label(self.left - 32, middle + 0.36 * size, label, size, self.tones[tone], "end", tone is Tone.TEXT)
        if row.badge:
            colour = self.tones[row.badge_tone]
            yield Label(self.left - 16, middle + 0.3 * size, row.badge, 0.8 * size, colour, "middle")
        size, start = min(0.62 * self.height, 0.9 * self.width), 0
        inks = [self.palette.cells[role].ink for role in row.roles]
        for ink, run in groupby(inks if row.digits else ()):
            digits = row.digits[start : start + len(list(run))]
            yield Label(self._x(start + 0.5), middle + 0.36 * size, digits, size, ink, "middle", pitch=self.width)
            start += len(digits)
        for column, brackets in row.brackets.items() if row.digits else ():
            yield from self._outline(column, y, inks[column], brackets == FLIPPED)

    def _outline(self, column: int, y: float, ink: str, closed: bool) -> Iterator[Box]:
        """A frame for a flipped bit; rules above and below for the deciding one."""
        inset = min(5, self.width / 12)
        line, x, y = max(1.5, inset / 2), self._x(column) + inset, y + inset
        width, height = self.width - 2 * inset, self.height - 2 * inset
        yield from (Box(x, edge, width, line, ink) for edge in (y, y + height - line))
        if closed:
            yield from (Box(edge, y, line, height, ink) for edge in (x, x + width - line))

    def _extent(self, first_block: int, last_block: int) -> tuple[float, float]:
        first, last = self.settings.positions_of(first_block).start, self.settings.positions_of(last_block)[-1]
        return self._x(self.columns.of(first)), self._x(self.columns.of(last) + 1)

    def _blocks(self) -> Iterator[Shape]:
        blocks, y = self.settings.blocks, self.top - _HEAD
        current = self.grid.current_block
        each = (self.right - self.left) * self.settings.block_length / self.settings.n
        spans = [(block, block) for block in range(1, blocks + 1)] if each >= 30 else []
        spans = spans or [(1, current - 1), (current + 1, blocks), (current, min(current, blocks))]
        name_left, name_right = self._extent(current, current) if current <= blocks else (0, 0)
        for first, last in (span for span in spans if span[0] <= span[1]):
            left, right = self._extent(first, last)
            tone = self.grid.block_tone(first)
            colour, is_current, tick = self.tones[tone], tone is Tone.TEXT, " ✓" if tone is Tone.GOOD else ""
            yield Box(left + 2, y + 26, max(4, right - left - 4), 5 if is_current else 2, colour)
            name = f"block {first}{tick}" if first == last else f"blocks {first} to {last}{tick}"
            if each >= 30:
                name = name if text_width(name, 21, True) < right - left else str(first)
            elif not is_current and text_width(name, 21) + 140 > right - left:
                continue
            yield Label((left + right) / 2, y + 18, name, 21, colour, "middle", is_current)
        edges = {self._extent(block, block)[0] for block in range(2, blocks + 1)} if each >= 30 else set()
        heavy = {name_left, name_right} - {0}
        for top, rows in ((self.top, self.grid.population), (self.move_top, self.grid.move)):
            height = self.height * sum(bool(row.roles) for row in rows)
            for x in sorted(edges | heavy) if height else ():
                thickness = 1.5 if self.grid.shaded else 4
                yield Box(
                    x - thickness / 2,
                    top,
                    thickness,
                    height,
                    self.tones[Tone.TEXT] if x in heavy else self.palette.background,
                )

    def _ruler(self) -> Iterator[Label]:
        shown, q = self.columns.positions, self.grid.q
        room = text_width(str(shown[-1]), 18) + (30 if self.grid.shaded else 10)
        step = round_step(room * len(shown) / (self.right - self.left))
        for position in (position for position in shown if position % step == 0 or (position == 1 and step > 2)):
            colour, x = (
                self.tones[Tone.SPREAD if position == q else Tone.MUTED],
                self._x(self.columns.of(position) + 0.5),
            )
            yield Label(x, self.top - 34, str(position), 18, colour, "middle", position == q)

    def _marks(self) -> Iterator[Shape]:
        start = 0
        for fixated, run in groupby(self.grid.fixated.tolist()):
            count = len(list(run))
            if fixated:
                yield Box(self._x(start), self.top - 5, count * self.width, 3, self.palette.roles[Role.FIXATED].paper)
            start += count
        by_column: dict[int, list[tuple[str, Tone]]] = {}
        for column, glyph, tone in dict.fromkeys(self.grid.marks()):
            if 0 <= column < len(self.columns):
                by_column.setdefault(column, []).append((glyph, tone))
        taken: list[float] = []
        for column, marks in by_column.items():
            for index, (glyph, tone) in enumerate(marks):
                x = self._x(column + 0.5) + 17 * (index - (len(marks) - 1) / 2)
                free = [at for at in (x, x + 17, x - 17) if all(abs(at - other) >= 16 for other in taken)]
                if free:
                    taken.append(free[0])
                    yield Label(free[0], self.top - 11, glyph, 21, self.tones[tone], "middle", bold=True)
