"""The grid of a figure. Its place depends on the settings alone, so that it stands still from page to page."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import TypeVar

from binval_tui.export.fonts import text_width
from binval_tui.export.shapes import Box, Label, Shape
from binval_tui.picture.arrangement import Area
from binval_tui.picture.cells import DECIDING, SPOT_GLYPHS, TAKEN, Grid, Row, move_rows
from binval_tui.picture.fitness import highest_fitness
from binval_tui.picture.lens import Lens, LensSize, has_lens
from binval_tui.picture.palette import Palette, Role, Tone
from binval_tui.picture.parts import Strings
from binval_tui.picture.ruler import folds, numbered
from binval_tui.picture.scene import Scene
from binval_tui.picture.window import Columns, every_rank_in_bands

T = TypeVar("T")

_GUTTER, _GAP = 160, 16
_HEAD, _BLOCK_NAMES = 88, 36
_NARROWEST_DIGIT, _LOWEST_DIGIT = 18.5, 18.5
_SHADE_WIDTH, _LENS_GAP, _LOWEST_IN_THE_LENS = 10, 8, 28


class GridFigure:
    """With `only`, it draws those positions alone, without the blocks, and with the move in brief."""

    def __init__(self, scene: Scene, palette: Palette, area: Area, only: Strings | None = None) -> None:
        self.scene, self.settings, self.palette, self.tones = scene, scene.settings, palette, palette.tones
        self.only = only
        positions = only.positions if only else range(1, self.settings.n + 1)
        head = _HEAD - _BLOCK_NAMES if only else _HEAD
        gutter = min(_GUTTER, 0.3 * area.width)
        self.fitness_width = (
            0 if self.settings.has_phases else text_width(f" ≤{highest_fitness(self.settings)}", 22, True)
        )
        room = Area(area.x + gutter, area.y + head, area.width - gutter - self.fitness_width, area.height - head - _GAP)
        self.move_rows = only.move_rows(room.height / _LOWEST_DIGIT) if only else move_rows(self.settings)
        rows = self.settings.mu + self.move_rows
        self.lens: Lens | None = None
        if len(positions) * _NARROWEST_DIGIT <= room.width and (rows * _LOWEST_DIGIT <= room.height or rows < 5):
            self._place_evenly(Columns.over(positions), self.settings.mu, room)
        elif has_lens(scene, only):
            self._place_lens(only.positions if only else scene.block, room)
        else:
            bands = max(1, min(self.settings.mu, int(room.height / _LOWEST_DIGIT) - self.move_rows))
            self._place_evenly(Columns.over(positions, int(room.width / _SHADE_WIDTH)), bands, room)
        self.top = self.tops[0]
        self.move_tops = [self.tops[-1] + _GAP + row * self.height for row in range(self.move_rows + 1)]

    def _place_evenly(self, columns: Columns, rows: int, room: Area) -> None:
        """With digits, or as an overview."""
        self.width = min(100, room.width / len(columns))
        shaded = self.width < _NARROWEST_DIGIT or rows < self.settings.mu
        bands, bare = every_rank_in_bands(self.scene, rows), bool(self.only and self.only.bare)
        self.grid = Grid(self.scene, columns, bands, shaded=shaded, bare=bare)
        self.height = min(60, max(28, 1.3 * self.width), room.height / (rows + self.move_rows))
        self.left = room.x + (room.width - self.width * len(columns)) / 2
        self.spans = list(pairwise(self.left + column * self.width for column in range(len(columns) + 1)))
        top = room.y + (room.height - self.height * (rows + self.move_rows)) / 2
        self.tops = [top + row * self.height for row in range(rows + 1)]

    def _place_lens(self, block: range, room: Area) -> None:
        length = len(block) if self.only else self.settings.block_length
        is_alone = self.only is not None or self.settings.blocks == 1
        across = room.width - 2 * _LENS_GAP
        for_block = across if is_alone else 0.62 * across
        count = min(length, int(for_block / _LOWEST_IN_THE_LENS))
        self.width, self.left = min(80, for_block / count), room.x
        context = 0 if is_alone else int((across - count * self.width) / _SHADE_WIDTH)
        self.height = min(42, room.height / (self.move_rows + 4))
        down = room.height - self.move_rows * self.height
        size = LensSize(context // 3, count, context - context // 3)
        lens = self.lens = Lens.of(self.scene, block, size, max(3, int(down / _LOWEST_IN_THE_LENS)))
        self.grid = Grid(self.scene, lens.columns, lens.bands, counted=True, bare=bool(self.only and self.only.bare))
        self.spans = [(room.x + start, room.x + end) for start, end in lens.spans(_SHADE_WIDTH, self.width, _LENS_GAP)]
        self.tops = [room.y + top for top in lens.tops(down, min(self.height, down / len(lens.bands)))]

    def shapes(self) -> Iterator[Shape]:
        move = self.grid.move_up_to_the_offspring(self.move_rows) if self.only else self.grid.move
        for tops, rows in ((self.tops, self.grid.population), (self.move_tops, move)):
            yield from self._cells(tops, rows)
            for (top, bottom), row in zip(pairwise(tops), rows, strict=True):
                yield from self._row(top, bottom - top, row)
        if self.settings.has_phases and not self.only:
            yield from self._blocks()
        yield from self._ruler()
        yield from self._marks()

    def _middle(self, column: int) -> float:
        return sum(self.spans[column]) / 2

    def _runs(self, values: Sequence[T]) -> Iterator[tuple[T, int, int]]:
        """Each value with its first and last column, for equal neighbours within one part of a lens."""
        inside = self.lens.inside if self.lens else range(len(values))
        for (value, _), run in groupby(range(len(values)), lambda column: (values[column], column in inside)):
            columns = list(run)
            yield value, columns[0], columns[-1]

    def _cells(self, tops: Sequence[float], rows: Sequence[Row]) -> Iterator[Box]:
        """Equal neighbours make one box, across and then down, which keeps files small."""
        runs: dict[tuple[int, int, int], list[int]] = {}
        for index, row in enumerate(rows):
            for run in self._runs(row.roles):
                runs.setdefault(run, []).append(index)
        for (role, first, last), indices in runs.items():
            left, right = self.spans[first][0], self.spans[last][1]
            for _, run_down in groupby(enumerate(indices), lambda pair: pair[1] - pair[0]):
                down = [index for _, index in run_down]
                top, bottom = tops[down[0]], tops[down[-1] + 1]
                yield Box(left, top, right - left, bottom - top, self.palette.cells[role].paper)
        for top in tops[1:-1]:
            yield Box(self.left, top - 1, self.spans[-1][1] - self.left, 2, self.palette.background)

    def _row(self, y: float, height: float, row: Row) -> Iterator[Shape]:
        size, middle = min(22, 0.82 * min(height, self.height)), y + height / 2
        label, tone = f"{row.note}  {row.label}".strip(), row.label_tone
        yield Label(self.left - 32, middle + 0.36 * size, label, size, self.tones[tone], "end", tone is Tone.TEXT)
        if row.badge:
            colour = self.tones[row.badge_tone]
            yield Label(self.left - 16, middle + 0.3 * size, row.badge, 0.8 * size, colour, "middle")
        if row.fitness:
            end = self.spans[-1][1] + self.fitness_width
            yield Label(end, middle + 0.36 * size, row.fitness, size, self.tones[tone], "end", row.stands_out)
        inks = [self.palette.cells[role].ink for role in row.roles]
        faces = [
            SPOT_GLYPHS.get(role, " ") if digit == " " else digit
            for digit, role in zip(row.digits, row.roles, strict=True)
        ]
        for (ink, is_blank), first, last in self._runs(
            [(ink, face == " ") for ink, face in zip(inks, faces, strict=True)]
        ):
            pitch = (self.spans[last][1] - self.spans[first][0]) / (last - first + 1)
            size, text = min(0.62 * min(height, self.height), max(14, 0.9 * pitch)), "".join(faces[first : last + 1])
            if not is_blank:
                yield Label(self._middle(first), middle + 0.36 * size, text, size, ink, "middle", pitch=pitch)
        for column, brackets in row.brackets.items():
            if row.digits[column] != " ":
                left, right = self.spans[column]
                yield from _outline(Area(left, y, right - left, height), inks[column], brackets)

    def _extent(self, first_block: int, last_block: int) -> tuple[float, float]:
        first, last = self.settings.positions_of(first_block).start, self.settings.positions_of(last_block)[-1]
        return self.spans[self.grid.columns.of(first)][0], self.spans[self.grid.columns.of(last)][1]

    def _blocks(self) -> Iterator[Shape]:
        """Each block is named if there is room. Else those before and after the current one are named together."""
        blocks, y = self.settings.blocks, self.top - _HEAD
        current = min(self.grid.current_block, blocks)
        names_each = not self.lens and self.width * self.settings.block_length >= 30
        groups = [(block, block) for block in range(1, blocks + 1)]
        if not names_each:
            groups = [(1, current - 1), (current, current), (current + 1, blocks)]
        extents = {group: self._extent(*group) for group in groups if group[0] <= group[1]}
        for (first, last), (left, right) in extents.items():
            tone = self.grid.block_tone(first)
            colour, is_current, tick = self.tones[tone], tone is Tone.TEXT, " ✓" if tone is Tone.GOOD else ""
            yield Box(left + 2, y + 26, max(4, right - left - 4), 5 if is_current else 2, colour)
            names = [f"block {first}{tick}", str(first)]
            if first < last:
                names = [f"blocks {first} to {last}{tick}", f"{first} to {last}{tick}"]
            fitting = [name for name in names if text_width(name, 21, is_current) < right - left]
            if fitting or is_current:
                yield Label((left + right) / 2, y + 18, (fitting or names[-1:])[0], 21, colour, "middle", is_current)
        edges = dict.fromkeys((left for left, _ in list(extents.values())[1:]), self.palette.background)
        if self.scene.state.block:
            edges |= dict.fromkeys(self._extent(current, current), self.tones[Tone.TEXT])
        filled = max((number for number, row in enumerate(self.grid.move, 1) if row.roles), default=0)
        for top, bottom in ((self.top, self.tops[-1]), (self.move_tops[0], self.move_tops[filled])):
            if top < bottom:
                yield from (Box(x - 2, top, 4, bottom - top, colour) for x, colour in edges.items())

    def _ruler(self) -> Iterator[Label]:
        def step(digits: int) -> float:
            positions_each = 1 if self.lens else len(self.grid.columns.positions) / len(self.spans)
            return (text_width("0" * digits, 18) + 10) * positions_each / self.width

        labels = [(self.grid.columns.of(position), str(position)) for position in numbered(self.grid, self.lens, step)]
        taken: list[tuple[float, float]] = []
        for column, text in labels:
            x, reach, is_q = self._middle(column), text_width(text, 18) / 2 + 2, text == str(self.grid.q)
            if all(abs(x - other) >= reach + its_reach for other, its_reach in taken):
                taken.append((x, reach))
                yield Label(x, self.top - 34, text, 18, self.tones[Tone.SPREAD if is_q else Tone.MUTED], "middle", is_q)

    def _marks(self) -> Iterator[Shape]:
        for fixated, first, last in self._runs(self.grid.fixated.tolist()):
            if fixated:
                left, right = self.spans[first][0], self.spans[last][1]
                yield Box(left, self.top - 5, right - left, 3, self.palette.roles[Role.FIXATED].paper)
        by_column: dict[int, list[tuple[str, Tone]]] = {}
        for column, glyph, tone in dict.fromkeys(self.grid.marks()):
            if 0 <= column < len(self.spans):
                by_column.setdefault(column, []).append((glyph, tone))
            elif column < 0 and self.move_rows and glyph == "✗":
                yield Label(self.left - 8, self.top - 11, "◀ ✗", 21, self.tones[tone], "end", bold=True)
        for column in folds(self.lens):
            by_column.setdefault(column, [("…", Tone.MUTED)])
        taken: list[float] = []
        for column, marks in by_column.items():
            for index, (glyph, tone) in enumerate(marks):
                x = self._middle(column) + 17 * (index - (len(marks) - 1) / 2)
                free = [at for at in (x, x + 17, x - 17) if all(abs(at - other) >= 16 for other in taken)]
                if free:
                    taken.append(free[0])
                    yield Label(free[0], self.top - 11, glyph, 21, self.tones[tone], "middle", bold=True)


def _outline(cell: Area, ink: str, brackets: str) -> Iterator[Box]:
    """A frame for a flipped bit, its sides for one from the mate, and rules above and below for the deciding one."""
    inset = min(5, cell.width / 12, cell.height / 24)
    line, x, y = max(1.5, inset / 2), cell.x + inset, cell.y + inset
    width, height = cell.width - 2 * inset, cell.height - 2 * inset
    if brackets != TAKEN:
        yield from (Box(x, edge, width, line, ink) for edge in (y, y + height - line))
    if brackets != DECIDING:
        yield from (Box(edge, y, line, height, ink) for edge in (x, x + width - line))
