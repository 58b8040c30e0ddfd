"""A grid as shapes. Its place depends on the settings alone, so that it stands still from page to page."""

from collections.abc import Container, Iterator, Sequence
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

_GUTTER_WIDTH = 160
_GAP = 16
_BLOCK_NAMES_HEIGHT = 36
_BLOCK_NAME_BASELINE = 18  # from the top of their line
_BLOCK_RULE_TOP = 26
_UNDER_BASELINE = 11  # the air under the ruler's words
_NUMBERS_HEIGHT = 28
_MARK_SIDE = 42
_MARK_SIDE_IN_A_PANEL = 24
_UNDER_MARKS = 7
_BETWEEN_MARKS = 2
_NARROWEST_DIGIT = 18.5
_LOWEST_DIGIT = 18.5
_SMALLEST_DIGIT = 13  # its width, with some air
_WIDEST_CELL = 130
_TALLEST_CELL = 84
_TALLEST_CELL_IN_THE_LENS = 42
_FEW_ROWS = 5  # fewer keep their digits, however low they get
_NARROWEST_NAMED_BLOCK = 30
_ROW_LABEL_SIZE = 22
_RULER_LABEL_SIZE = 21
_NUMBER_SIZE = 18
ROW_LABEL_GAP = 32  # between a row's label and its cells
DIGIT_SHARE = 0.62  # a digit's size, as a share of its cell's height
_SHADE_WIDTH = 10
_LENS_GAP = 8
_LEAST_IN_THE_LENS = 28


class GridFigure:
    """A grid as shapes: the whole population and the move, or an `excerpt` for a panel."""

    def __init__(self, moment: Moment, palette: Palette, area: Area, excerpt: Strings | None = None) -> None:
        self.moment = moment
        self.palette = palette
        self.tones = palette.tones
        self.excerpt = excerpt
        if excerpt:
            spec = excerpt.spec
            self.mark_side = _MARK_SIDE_IN_A_PANEL
        else:
            spec = GridSpec.of(moment)
            self.mark_side = _MARK_SIDE
        self.spec = spec
        self.full_head = _BLOCK_NAMES_HEIGHT + _NUMBERS_HEIGHT + self.mark_side
        head = self.full_head
        if excerpt:
            head -= _BLOCK_NAMES_HEIGHT
        gutter = min(_GUTTER_WIDTH, 0.3 * area.width)
        self.fitness_width = text_width(spec.widest_fitness, _ROW_LABEL_SIZE, bold=True)
        room = Area(area.x + gutter, area.y + head, area.width - gutter - self.fitness_width, area.height - head - _GAP)
        if excerpt:
            self.move_rows = excerpt.move_rows(room.height / _LOWEST_DIGIT)
        else:
            self.move_rows = move_rows(moment.settings)
        rows = spec.mu + self.move_rows
        digits_fit_across = len(spec.positions) * _NARROWEST_DIGIT <= room.width
        digits_fit_down = rows * _LOWEST_DIGIT <= room.height or rows < _FEW_ROWS
        if digits_fit_across and digits_fit_down:
            self._place_evenly(Columns.over(spec.positions), spec.mu, room)
        elif spec.has_lens:
            self._place_lens(room)
        else:
            bands = max(1, min(spec.mu, int(room.height / _LOWEST_DIGIT) - self.move_rows))
            self._place_evenly(Columns.over(spec.positions, int(room.width / _SHADE_WIDTH)), bands, room)
        self.top = self.tops[0]
        self.framed = pointing.outlines(self.grid)
        self.move_tops = [self.tops[-1] + _GAP + row * self.height for row in range(self.move_rows + 1)]

    def _place_evenly(self, columns: Columns, rows: int, room: Area) -> None:
        """Give all cells one size, with digits or as an overview."""
        self.width = min(_WIDEST_CELL, room.width / len(columns))
        shaded = self.width < _NARROWEST_DIGIT or rows < self.spec.mu
        self.grid = Grid(self.moment, self.spec, columns, every_rank_in_bands(self.moment, rows), shaded=shaded)
        self.height = min(_TALLEST_CELL, max(28, 1.3 * self.width), room.height / (rows + self.move_rows))
        self.left = room.x + (room.width - self.width * len(columns)) / 2
        self.spans = list(pairwise(self.left + column * self.width for column in range(len(columns) + 1)))
        top = room.y + (room.height - self.height * (rows + self.move_rows)) / 2
        self.tops = [top + row * self.height for row in range(rows + 1)]

    def _place_lens(self, room: Area) -> None:
        size = LensSize.fitting(self.spec, int(room.width) - 2 * _LENS_GAP, _SHADE_WIDTH, _LEAST_IN_THE_LENS, widest=80)
        self.left = room.x
        self.width = size.digit_width
        self.height = min(_TALLEST_CELL_IN_THE_LENS, room.height / (self.move_rows + 4))
        down = room.height - self.move_rows * self.height
        lens = Lens.of(self.moment, self.spec, size, max(3, int(down / _LEAST_IN_THE_LENS)))
        self.grid = Grid.in_lens(self.moment, self.spec, lens)
        self.spans = [(room.x + start, room.x + end) for start, end in lens.spans(_LENS_GAP)]
        self.tops = [room.y + top for top in lens.tops(down, min(self.height, down / len(lens.bands)))]

    def shapes(self, *, with_empty_rows: bool = True) -> Iterator[Shape]:
        move = self.grid.move
        if self.excerpt:
            move = self.grid.move_up_to_the_offspring(self.move_rows)
        move = [row for row in move if row.roles or with_empty_rows]  # the empty ones are the last
        yield from self._rows(self.tops, self.grid.population, pointing.labelled_rows(self.framed))
        yield from self._rows(self.move_tops[: len(move) + 1], move, pointed_at=())
        yield from self._blocks()
        yield from self._numbers()
        yield from self._marks()
        yield from self._frames(_filled_rows(move))

    def _rows(self, tops: Sequence[float], rows: Sequence[Row], pointed_at: Container[int]) -> Iterator[Shape]:
        yield from self._cells(tops, rows)
        for index, row in enumerate(rows):
            height = tops[index + 1] - tops[index]
            yield from self._row_labels(tops[index], height, row, is_pointed_at=index in pointed_at)
            yield from self._digits(tops[index], height, row)

    def _frames(self, move_rows: int) -> Iterator[Rect]:
        """Draw the frames around what the stop points at. A pale rim sets them off from cells of any colour."""
        line = min(5, max(2.5, self.width / 10))
        for colour, reach in ((self.palette.background, line), (self.tones[Tone.POINTED], line / 2)):
            for each in self.framed:
                left, right = self.spans[each.columns[0]][0], self.spans[each.columns[-1]][1]
                spare = max(0, 2 * line + _SMALLEST_DIGIT - (right - left)) / 2  # so that no digit is covered
                left, right = left - spare, right + spare
                top, bottom = self.tops[each.rows.start], self.tops[each.rows.stop]
                if each.includes_move and move_rows:
                    bottom = self.move_tops[move_rows]
                for y in (top, bottom):
                    yield Rect(left - reach, y - reach, right - left + 2 * reach, 2 * reach, colour)
                for x in (left, right):
                    yield Rect(x - reach, top, 2 * reach, bottom - top, colour)

    def _middle(self, column: int) -> float:
        return sum(self.spans[column]) / 2

    def _runs(self, values: Sequence[T]) -> Iterator[tuple[T, int, int]]:
        """Group equal neighbours, and yield each group's value, first column and last column.

        A group does not cross the edge of the lens.
        """
        inside: Container[int] = range(len(values))
        if self.grid.lens:
            inside = self.grid.lens.inside
        for (value, _), run in groupby(range(len(values)), lambda column: (values[column], column in inside)):
            columns = list(run)
            yield value, columns[0], columns[-1]

    def _cells(self, tops: Sequence[float], rows: Sequence[Row]) -> Iterator[Rect]:
        """Draw the cells' backgrounds. Equal neighbours merge into one box, across and down, to keep files small."""
        runs: dict[tuple[int, int, int], list[int]] = {}
        for index, row in enumerate(rows):
            for run in self._runs(row.roles):
                runs.setdefault(run, []).append(index)
        for (role, first, last), indices in runs.items():
            left, right = self.spans[first][0], self.spans[last][1]
            # Consecutive rows have the same difference between their index and their place in the list.
            for _, run_down in groupby(enumerate(indices), lambda pair: pair[1] - pair[0]):
                down = [index for _, index in run_down]
                top, bottom = tops[down[0]], tops[down[-1] + 1]
                yield Rect(left, top, right - left, bottom - top, self.palette.cells[role].paper)
        for top in tops[1:-1]:
            yield Rect(self.left, top - 1, self.spans[-1][1] - self.left, 2, self.palette.background)

    def _row_labels(self, y: float, height: float, row: Row, *, is_pointed_at: bool) -> Iterator[Label]:
        size = min(_ROW_LABEL_SIZE, 0.82 * min(height, self.height))
        middle = y + height / 2
        label = f"{row.note} {row.name}".strip()
        tone = Tone.POINTED if is_pointed_at else row.label_tone
        is_bold = row.stands_out or is_pointed_at
        yield Label.centred(self.left - ROW_LABEL_GAP, middle, label, size, self.tones[tone], "end", bold=is_bold)
        if row.badge:
            colour = self.tones[row.badge.tone]
            x = self.left - ROW_LABEL_GAP / 2
            yield Label(x, middle + 0.3 * size, row.badge.glyph, 0.8 * size, colour, "middle")
        if row.fitness:
            end = self.spans[-1][1] + self.fitness_width
            yield Label.centred(end, middle, row.fitness, size, self.tones[row.label_tone], "end", bold=row.stands_out)

    def _digits(self, y: float, height: float, row: Row) -> Iterator[Shape]:
        """Draw what the cells of a row hold, and the frames around single bits."""
        middle = y + height / 2
        largest = DIGIT_SHARE * min(height, self.height)
        inks = [self.palette.cells[role].ink for role in row.roles]
        faces = faces_of(row)
        looks = [(ink, face == SHADED) for ink, face in zip(inks, faces, strict=True)]
        for (ink, is_blank), first, last in self._runs(looks):
            if is_blank:
                continue
            pitch = (self.spans[last][1] - self.spans[first][0]) / (last - first + 1)
            size = min(largest, max(14, 0.9 * pitch))
            text = "".join(faces[first : last + 1])
            yield Label.centred(self._middle(first), middle, text, size, ink, "middle", pitch=pitch)
        for column, brackets in row.brackets.items():
            if row.digits[column] != SHADED:
                left, right = self.spans[column]
                yield from outline(Area(left, y, right - left, height), inks[column], brackets)

    def _blocks(self) -> Iterator[Shape]:
        """Draw the labels of the blocks and the lines between them. Narrow blocks are labelled in groups."""
        has_room = not self.grid.lens and self.width * self.spec.block_length >= _NARROWEST_NAMED_BLOCK
        label_blocks = ruler.label_each_block if has_room else ruler.label_in_three_groups
        labels = label_blocks(self.grid)
        if not labels:
            return
        y = self.top - self.full_head
        borders = [self.spans[label.columns[0]][0] for label in labels[1:]]
        edges = dict.fromkeys(borders, self.palette.background)
        for columns, stage, names in labels:
            left, right = self.spans[columns[0]][0], self.spans[columns[-1]][1]
            colour = self.tones[STAGE_TONES[stage]]
            is_current = stage is Stage.CURRENT
            thickness = 5 if is_current else 2
            yield Rect(left + 2, y + _BLOCK_RULE_TOP, max(4, right - left - 4), thickness, colour)
            stripped = map(str.strip, names)
            fitting = [name for name in stripped if text_width(name, _RULER_LABEL_SIZE, bold=is_current) < right - left]
            if is_current and not fitting:
                fitting = [names[-1]]
            if fitting:
                middle = (left + right) / 2
                yield Label(
                    middle, y + _BLOCK_NAME_BASELINE, fitting[0], _RULER_LABEL_SIZE, colour, "middle", bold=is_current
                )
            if is_current:
                edges |= dict.fromkeys((left, right), colour)
        filled = _filled_rows(self.grid.move)
        for top, bottom in ((self.top, self.tops[-1]), (self.move_tops[0], self.move_tops[filled])):
            if top < bottom:
                yield from (Rect(x - 2, top, 4, bottom - top, colour) for x, colour in edges.items())

    def _numbers(self) -> Iterator[Label]:
        """Draw the numbers of the positions. Leave out any that would touch a more important one."""

        def least_step(digits: int) -> float:
            positions_each = 1.0
            if not self.grid.lens:
                positions_each = len(self.grid.columns.positions) / len(self.spans)
            return (text_width("0" * digits, _NUMBER_SIZE) + 10) * positions_each / self.width

        baseline = self.top - self.mark_side - _UNDER_BASELINE
        taken: list[tuple[float, float]] = []
        numbers = [(position, Tone.POINTED) for position in pointing.numbered_bits(self.grid, self.framed)]
        for each in ruler.numbers(self.grid, least_step):
            tone = Tone.SPREAD if each.is_q else Tone.MUTED
            numbers.append((each.position, tone))
        for position, tone in numbers:
            text = str(position)
            x = self._middle(self.grid.columns.of(position))
            reach = text_width(text, _NUMBER_SIZE) / 2 + 2
            if all(abs(x - other) >= reach + its_reach for other, its_reach in taken):
                taken.append((x, reach))
                yield Label(x, baseline, text, _NUMBER_SIZE, self.tones[tone], "middle", bold=tone is not Tone.MUTED)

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
                text = f"◀ {mark.glyph}"
                colour = self.tones[mark.tone]
                yield Label(
                    self.left - 8, self.top - _UNDER_BASELINE, text, _RULER_LABEL_SIZE, colour, "end", bold=True
                )
        for column in ruler.folded_columns(self.grid):
            by_column.setdefault(column, [Mark(column, "…", Tone.MUTED, priority=0)])
        yield from self._marks_side_by_side(by_column)

    def _marks_side_by_side(self, by_column: dict[int, list[Mark]]) -> Iterator[Shape]:
        """Put each mark in the nearest free place, and leave it out if that is far from its column."""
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


def _filled_rows(move: Sequence[Row]) -> int:
    """Count the rows of a move, up to the last one that has cells."""
    return max((number for number, row in enumerate(move, 1) if row.roles), default=0)


def faces_of(row: Row) -> list[str]:
    """Return what each cell holds: its digit, a highlight's glyph, or SHADED for nothing."""
    faces = []
    for digit, role in zip(row.digits, row.roles, strict=True):
        if digit == SHADED and role in HIGHLIGHTS:
            faces.append(HIGHLIGHTS[role].glyph)
        else:
            faces.append(digit)
    return faces


def outline(cell: Area, ink: str, brackets: Brackets) -> Iterator[Rect]:
    """Outline a cell: all round if flipped, at the sides if from the mate, and above and below if deciding."""
    inset = min(5, cell.width / 12, cell.height / 24)
    line = max(1.5, inset / 2)
    x = cell.x + inset
    y = cell.y + inset
    width, height = cell.width - 2 * inset, cell.height - 2 * inset
    if brackets is not Brackets.FROM_MATE:
        yield from (Rect(x, edge, width, line, ink) for edge in (y, y + height - line))
    if brackets is not Brackets.DECIDING:
        yield from (Rect(edge, y, line, height, ink) for edge in (x, x + width - line))
