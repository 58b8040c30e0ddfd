"""A grid as shapes. Its place depends on the settings alone, so that it stands still from page to page."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import TypeVar

from binval_tui.export.drawing.chip import chip_shapes
from binval_tui.export.drawing.fonts import text_width
from binval_tui.export.drawing.shapes import Label, Rect, Shape
from binval_tui.picture.grid import pointing, ruler
from binval_tui.picture.grid.cells import HIGHLIGHTS, SHADED, Brackets, Grid, Row, move_rows
from binval_tui.picture.grid.lens import Lens, LensSize
from binval_tui.picture.grid.ruler import STAGE_TONES, Mark, Stage
from binval_tui.picture.grid.window import Columns, GridSpec, every_rank_in_bands
from binval_tui.picture.layout.area import Area
from binval_tui.picture.moment import Moment
from binval_tui.picture.palette import Palette, Role, Tone
from binval_tui.picture.parts import Strings

T = TypeVar("T")

_GUTTER, _GAP = 160, 16
_BLOCK_NAMES, _NUMBERS = 36, 28  # the heights of their lines
_MARK, _MARK_IN_A_PANEL = 42, 24  # the side of a mark
_UNDER_MARKS, _BETWEEN_MARKS = 7, 2
_NARROWEST_DIGIT, _LOWEST_DIGIT = 18.5, 18.5
_SMALLEST_DIGIT = 13  # its width, with some air
_SHADE_WIDTH, _LENS_GAP, _LEAST_IN_THE_LENS = 10, 8, 28


class GridFigure:
    """A grid as shapes: the whole population and the move, or an `excerpt` for a panel."""

    def __init__(self, moment: Moment, palette: Palette, area: Area, excerpt: Strings | None = None) -> None:
        self.moment, self.palette, self.tones, self.excerpt = moment, palette, palette.tones, excerpt
        spec = self.spec = excerpt.spec if excerpt else GridSpec.of(moment)
        self.mark_side = _MARK_IN_A_PANEL if excerpt else _MARK
        self.full_head = _BLOCK_NAMES + _NUMBERS + self.mark_side
        head = self.full_head - _BLOCK_NAMES if excerpt else self.full_head
        gutter = min(_GUTTER, 0.3 * area.width)
        self.fitness_width = text_width(spec.widest_fitness, 22, bold=True)
        room = Area(area.x + gutter, area.y + head, area.width - gutter - self.fitness_width, area.height - head - _GAP)
        self.move_rows = excerpt.move_rows(room.height / _LOWEST_DIGIT) if excerpt else move_rows(moment.settings)
        rows = spec.mu + self.move_rows
        if len(spec.positions) * _NARROWEST_DIGIT <= room.width and (rows * _LOWEST_DIGIT <= room.height or rows < 5):
            self._place_evenly(Columns.over(spec.positions), spec.mu, room)
        elif spec.has_lens:
            self._place_lens(room)
        else:
            bands = max(1, min(spec.mu, int(room.height / _LOWEST_DIGIT) - self.move_rows))
            self._place_evenly(Columns.over(spec.positions, int(room.width / _SHADE_WIDTH)), bands, room)
        self.top, self.framed = self.tops[0], pointing.outlines(self.grid)
        self.move_tops = [self.tops[-1] + _GAP + row * self.height for row in range(self.move_rows + 1)]

    def _place_evenly(self, columns: Columns, rows: int, room: Area) -> None:
        """Give all cells one size, with digits or as an overview."""
        self.width = min(130, room.width / len(columns))
        shaded = self.width < _NARROWEST_DIGIT or rows < self.spec.mu
        self.grid = Grid(self.moment, self.spec, columns, every_rank_in_bands(self.moment, rows), shaded=shaded)
        self.height = min(84, max(28, 1.3 * self.width), room.height / (rows + self.move_rows))
        self.left = room.x + (room.width - self.width * len(columns)) / 2
        self.spans = list(pairwise(self.left + column * self.width for column in range(len(columns) + 1)))
        top = room.y + (room.height - self.height * (rows + self.move_rows)) / 2
        self.tops = [top + row * self.height for row in range(rows + 1)]

    def _place_lens(self, room: Area) -> None:
        size = LensSize.fitting(self.spec, int(room.width) - 2 * _LENS_GAP, _SHADE_WIDTH, _LEAST_IN_THE_LENS, widest=80)
        self.left, self.width, self.height = room.x, size.digit_width, min(42, room.height / (self.move_rows + 4))
        down = room.height - self.move_rows * self.height
        lens = Lens.of(self.moment, self.spec, size, max(3, int(down / _LEAST_IN_THE_LENS)))
        self.grid = Grid.in_lens(self.moment, self.spec, lens)
        self.spans = [(room.x + start, room.x + end) for start, end in lens.spans(_LENS_GAP)]
        self.tops = [room.y + top for top in lens.tops(down, min(self.height, down / len(lens.bands)))]

    def shapes(self, *, with_empty_rows: bool = True) -> Iterator[Shape]:
        move = self.grid.move_up_to_the_offspring(self.move_rows) if self.excerpt else self.grid.move
        move = [row for row in move if row.roles or with_empty_rows]  # the empty ones are the last
        for tops, rows in ((self.tops, self.grid.population), (self.move_tops[: len(move) + 1], move)):
            yield from self._cells(tops, rows)
            pointed = pointing.labelled_rows(self.framed) if tops is self.tops else set()
            for index, ((top, bottom), row) in enumerate(zip(pairwise(tops), rows, strict=True)):
                yield from self._row(top, bottom - top, row, is_pointed_at=index in pointed)
        yield from self._blocks()
        yield from self._numbers()
        yield from self._marks()
        yield from self._frames(max((number for number, row in enumerate(move, 1) if row.roles), default=0))

    def _frames(self, move_rows: int) -> Iterator[Rect]:
        """The frames around what the stop points at. A pale rim sets them off from cells of any colour."""
        line = min(5, max(2.5, self.width / 10))
        for colour, reach in ((self.palette.background, line), (self.tones[Tone.POINTED], line / 2)):
            for each in self.framed:
                left, right = self.spans[each.columns[0]][0], self.spans[each.columns[-1]][1]
                spare = max(0, 2 * line + _SMALLEST_DIGIT - (right - left)) / 2  # so that no digit is covered
                left, right = left - spare, right + spare
                top, bottom = self.tops[each.rows.start], self.tops[each.rows.stop]
                bottom = self.move_tops[move_rows] if each.includes_move and move_rows else bottom
                for y in (top, bottom):
                    yield Rect(left - reach, y - reach, right - left + 2 * reach, 2 * reach, colour)
                for x in (left, right):
                    yield Rect(x - reach, top, 2 * reach, bottom - top, colour)

    def _middle(self, column: int) -> float:
        return sum(self.spans[column]) / 2

    def _runs(self, values: Sequence[T]) -> Iterator[tuple[T, int, int]]:
        """Each value with its first and last column, for equal neighbours within one part of a lens."""
        inside = self.grid.lens.inside if self.grid.lens else range(len(values))
        for (value, _), run in groupby(range(len(values)), lambda column: (values[column], column in inside)):
            columns = list(run)
            yield value, columns[0], columns[-1]

    def _cells(self, tops: Sequence[float], rows: Sequence[Row]) -> Iterator[Rect]:
        """The cells' backgrounds. Equal neighbours make one box, across and then down, which keeps files small."""
        runs: dict[tuple[int, int, int], list[int]] = {}
        for index, row in enumerate(rows):
            for run in self._runs(row.roles):
                runs.setdefault(run, []).append(index)
        for (role, first, last), indices in runs.items():
            left, right = self.spans[first][0], self.spans[last][1]
            for _, run_down in groupby(enumerate(indices), lambda pair: pair[1] - pair[0]):
                down = [index for _, index in run_down]
                top, bottom = tops[down[0]], tops[down[-1] + 1]
                yield Rect(left, top, right - left, bottom - top, self.palette.cells[role].paper)
        for top in tops[1:-1]:
            yield Rect(self.left, top - 1, self.spans[-1][1] - self.left, 2, self.palette.background)

    def _row(self, y: float, height: float, row: Row, *, is_pointed_at: bool) -> Iterator[Shape]:
        size, middle = min(22, 0.82 * min(height, self.height)), y + height / 2
        label, tone = f"{row.note} {row.name}".strip(), row.label_tone
        ink, is_bold = self.tones[Tone.POINTED if is_pointed_at else tone], row.stands_out or is_pointed_at
        yield Label(self.left - 32, middle + 0.36 * size, label, size, ink, "end", is_bold)
        if row.badge:
            colour = self.tones[row.badge.tone]
            yield Label(self.left - 16, middle + 0.3 * size, row.badge.glyph, 0.8 * size, colour, "middle")
        if row.fitness:
            end = self.spans[-1][1] + self.fitness_width
            yield Label(end, middle + 0.36 * size, row.fitness, size, self.tones[tone], "end", row.stands_out)
        inks = [self.palette.cells[role].ink for role in row.roles]
        faces = faces_of(row)
        looks = [(ink, face == SHADED) for ink, face in zip(inks, faces, strict=True)]
        for (ink, is_blank), first, last in self._runs(looks):
            pitch = (self.spans[last][1] - self.spans[first][0]) / (last - first + 1)
            size, text = min(0.62 * min(height, self.height), max(14, 0.9 * pitch)), "".join(faces[first : last + 1])
            if not is_blank:
                yield Label(self._middle(first), middle + 0.36 * size, text, size, ink, "middle", pitch=pitch)
        for column, brackets in row.brackets.items():
            if row.digits[column] != SHADED:
                left, right = self.spans[column]
                yield from outline(Area(left, y, right - left, height), inks[column], brackets)

    def _blocks(self) -> Iterator[Shape]:
        """The labels of the blocks and the lines between them. Narrow blocks are labelled in groups."""
        has_room = not self.grid.lens and self.width * self.spec.block_length >= 30
        labels = ruler.label_each_block(self.grid) if has_room else ruler.label_in_three_groups(self.grid)
        if not labels:
            return
        y = self.top - self.full_head
        edges = dict.fromkeys((self.spans[label.columns[0]][0] for label in labels[1:]), self.palette.background)
        for columns, stage, names in labels:
            left, right = self.spans[columns[0]][0], self.spans[columns[-1]][1]
            colour, is_current = self.tones[STAGE_TONES[stage]], stage is Stage.CURRENT
            yield Rect(left + 2, y + 26, max(4, right - left - 4), 5 if is_current else 2, colour)
            fitting = [name for name in map(str.strip, names) if text_width(name, 21, bold=is_current) < right - left]
            if fitting or is_current:
                yield Label((left + right) / 2, y + 18, (fitting or names[-1:])[0], 21, colour, "middle", is_current)
            if is_current:
                edges |= dict.fromkeys((left, right), colour)
        filled = max((number for number, row in enumerate(self.grid.move, 1) if row.roles), default=0)
        for top, bottom in ((self.top, self.tops[-1]), (self.move_tops[0], self.move_tops[filled])):
            if top < bottom:
                yield from (Rect(x - 2, top, 4, bottom - top, colour) for x, colour in edges.items())

    def _numbers(self) -> Iterator[Label]:
        """The numbers of the positions, but for those that would touch a more important one."""

        def least_step(digits: int) -> float:
            positions_each = 1 if self.grid.lens else len(self.grid.columns.positions) / len(self.spans)
            return (text_width("0" * digits, 18) + 10) * positions_each / self.width

        baseline = self.top - self.mark_side - 11
        taken: list[tuple[float, float]] = []
        numbers = [(position, Tone.POINTED) for position in pointing.numbered_bits(self.grid, self.framed)]
        numbers += [
            (each.position, Tone.SPREAD if each.is_q else Tone.MUTED) for each in ruler.numbers(self.grid, least_step)
        ]
        for position, tone in numbers:
            text = str(position)
            x, reach = self._middle(self.grid.columns.of(position)), text_width(text, 18) / 2 + 2
            if all(abs(x - other) >= reach + its_reach for other, its_reach in taken):
                taken.append((x, reach))
                yield Label(x, baseline, text, 18, self.tones[tone], "middle", tone is not Tone.MUTED)

    def _marks(self) -> Iterator[Shape]:
        for fixated, first, last in self._runs(self.grid.fixated.tolist()):
            if fixated:
                left, right = self.spans[first][0], self.spans[last][1]
                yield Rect(left, self.top - 5, right - left, 3, self.palette.roles[Role.FIXATED].paper)
        by_column: dict[int, list[Mark]] = {}
        for mark in ruler.marks(self.grid):
            if 0 <= mark.column < len(self.spans):
                by_column.setdefault(mark.column, []).append(mark)
            elif mark.column < 0 and self.move_rows and mark.is_rejection:
                yield Label(self.left - 8, self.top - 11, f"◀ {mark.glyph}", 21, self.tones[mark.tone], "end", True)
        for column in ruler.folded_columns(self.grid):
            by_column.setdefault(column, [Mark(column, "…", Tone.MUTED, priority=0)])
        pitch = self.mark_side + _BETWEEN_MARKS
        taken: list[float] = []
        for column, marks in by_column.items():
            for index, mark in enumerate(marks):
                x = self._middle(column) + pitch * (index - (len(marks) - 1) / 2)
                places = [x, *(other + step for other in taken for step in (pitch, -pitch))]
                free = [at for at in places if all(abs(at - other) >= self.mark_side for other in taken)]
                nearest = min(free, key=lambda at: abs(at - x))
                if abs(nearest - x) <= pitch:
                    taken.append(nearest)
                    yield from self._mark(mark, nearest)

    def _mark(self, mark: Mark, x: float) -> Iterator[Shape]:
        side = self.mark_side
        middle = self.top - _UNDER_MARKS - side / 2
        if mark.is_chip:
            yield from chip_shapes((x, middle), side, mark.glyph, mark.tone, self.palette)
        else:
            yield Label(x, middle + 0.3 * side, mark.glyph, 0.85 * side, self.tones[mark.tone], "middle", bold=True)


def faces_of(row: Row) -> list[str]:
    """What each cell holds: its digit, a highlight's glyph, or SHADED for nothing."""
    return [
        HIGHLIGHTS[role].glyph if digit == SHADED and role in HIGHLIGHTS else digit
        for digit, role in zip(row.digits, row.roles, strict=True)
    ]


def outline(cell: Area, ink: str, brackets: Brackets) -> Iterator[Rect]:
    """A frame for a flipped bit, its sides for one from the mate, and rules above and below for the deciding one."""
    inset = min(5, cell.width / 12, cell.height / 24)
    line, x, y = max(1.5, inset / 2), cell.x + inset, cell.y + inset
    width, height = cell.width - 2 * inset, cell.height - 2 * inset
    if brackets is not Brackets.FROM_MATE:
        yield from (Rect(x, edge, width, line, ink) for edge in (y, y + height - line))
    if brackets is not Brackets.DECIDING:
        yield from (Rect(edge, y, line, height, ink) for edge in (x, x + width - line))
