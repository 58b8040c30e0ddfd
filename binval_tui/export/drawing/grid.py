"""A grid as shapes: its cells, their labels, and the frames around what a stop points at."""

from collections.abc import Container, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from binval_tui.export.drawing.grid_layout import ROW_LABEL_SIZE, GridLayout, filled_rows
from binval_tui.export.drawing.grid_ruler import GridRuler
from binval_tui.export.drawing.shapes import Label, Rect, Shape
from binval_tui.picture.grid import pointing
from binval_tui.picture.grid.cells import HIGHLIGHTS, SHADED, Brackets, Row
from binval_tui.picture.layout.area import Area
from binval_tui.picture.moment import Moment
from binval_tui.picture.palette import Palette, Tone
from binval_tui.picture.parts import Strings

ROW_LABEL_GAP = 32  # between a row's label and its cells
DIGIT_SHARE = 0.62  # a digit's size, as a share of its cell's height
_DIGIT_SIZE_PER_WIDTH = 0.9
_NARROW_DIGIT_SIZE = 14  # however narrow its cell
_SMALLEST_DIGIT_WIDTH = 13  # with some space around it
_ROW_GAP = 2
_ROW_LABEL_SHARE = 0.82  # of its row's height, at most
_BADGE_SCALE = 0.8  # of the label's size
_BADGE_BASELINE = 0.3  # under the middle, in units of the label's size

_THINNEST_FRAME = 2.5
_THICKEST_FRAME = 5
_FRAMES_PER_CELL_WIDTH = 10

_MOST_OUTLINE_INSET = 5
_INSETS_PER_CELL_WIDTH = 12
_INSETS_PER_CELL_HEIGHT = 24
_THINNEST_OUTLINE = 1.5


class _Edges(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float


class GridFigure:
    """A grid as shapes: the whole population and the move, or an `excerpt` for a panel."""

    def __init__(self, moment: Moment, palette: Palette, area: Area, excerpt: Strings | None = None) -> None:
        self.layout = GridLayout(moment, area, excerpt)
        self.grid = self.layout.grid
        self.palette = palette
        self._is_excerpt = excerpt is not None

    def shapes(self, *, with_empty_rows: bool = True) -> Iterator[Shape]:
        layout = self.layout
        move = self.grid.move
        if self._is_excerpt:
            move = self.grid.move_up_to_the_offspring(layout.move_row_count)
        move = [row for row in move if row.roles or with_empty_rows]  # any empty rows come last
        yield from self._rows(layout.tops, self.grid.population, pointing.labelled_rows(layout.outlines))
        yield from self._rows(layout.move_tops[: len(move) + 1], move, pointed_rows=())
        yield from GridRuler(layout, self.palette).shapes()
        # Each frame lies on a pale rim, which sets it off from cells of any colour.
        thickness = min(_THICKEST_FRAME, max(_THINNEST_FRAME, layout.cell_width / _FRAMES_PER_CELL_WIDTH))
        edges = [self._frame_edges(outline, thickness, filled_rows(move)) for outline in layout.outlines]
        yield from _frames(edges, 2 * thickness, self.palette.background)
        yield from _frames(edges, thickness, self.palette.tones[Tone.POINTED])

    def _rows(self, tops: Sequence[float], rows: Sequence[Row], pointed_rows: Container[int]) -> Iterator[Shape]:
        yield from self._cells(tops, rows)
        for index, row in enumerate(rows):
            height = tops[index + 1] - tops[index]
            yield from self._row_labels(tops[index], height, row, is_pointed_at=index in pointed_rows)
            yield from self._digits(tops[index], height, row)

    def _frame_edges(self, outline: pointing.Outline, thickness: float, move_row_count: int) -> _Edges:
        layout = self.layout
        left, right = layout.edges_of(outline.columns)
        least_width = 2 * thickness + _SMALLEST_DIGIT_WIDTH  # so that no digit is covered
        overhang = max(0, least_width - (right - left)) / 2
        top = layout.tops[outline.rows.start]
        bottom = layout.tops[outline.rows.stop]
        if outline.includes_move and move_row_count:
            bottom = layout.move_tops[move_row_count]
        return _Edges(left - overhang, top, right + overhang, bottom)

    def _cells(self, tops: Sequence[float], rows: Sequence[Row]) -> Iterator[Rect]:
        """Draw the cells' backgrounds. Equal neighbours merge into one box, across and down, to keep files small."""
        layout = self.layout
        rows_by_run: dict[tuple[int, range], list[int]] = {}
        for index, row in enumerate(rows):
            for run in layout.runs(row.roles):
                rows_by_run.setdefault(run, []).append(index)
        for (role, columns), indices in rows_by_run.items():
            left, right = layout.edges_of(columns)
            for stretch in _consecutive(indices):
                top = tops[stretch.start]
                bottom = tops[stretch.stop]
                yield Rect(left, top, right - left, bottom - top, self.palette.cells[role].paper)
        inner_edges = tops[1:-1]
        for y in inner_edges:
            yield Rect(layout.left, y - _ROW_GAP / 2, layout.right - layout.left, _ROW_GAP, self.palette.background)

    def _row_labels(self, y: float, height: float, row: Row, *, is_pointed_at: bool) -> Iterator[Label]:
        layout = self.layout
        tones = self.palette.tones
        size = min(ROW_LABEL_SIZE, _ROW_LABEL_SHARE * min(height, layout.cell_height))
        middle = y + height / 2
        label = f"{row.note} {row.name}".strip()
        tone = Tone.POINTED if is_pointed_at else row.label_tone
        is_bold = row.stands_out or is_pointed_at
        yield Label.centred(layout.left - ROW_LABEL_GAP, middle, label, size, tones[tone], "end", bold=is_bold)
        if row.badge:
            x = layout.left - ROW_LABEL_GAP / 2
            baseline = middle + _BADGE_BASELINE * size
            yield Label(x, baseline, row.badge.glyph, _BADGE_SCALE * size, tones[row.badge.tone], "middle")
        if row.fitness:
            end = layout.right + layout.fitness_width
            yield Label.centred(end, middle, row.fitness, size, tones[row.label_tone], "end", bold=row.stands_out)

    def _digits(self, y: float, height: float, row: Row) -> Iterator[Shape]:
        """Draw what the cells of a row hold, and the outlines around single bits."""
        layout = self.layout
        middle = y + height / 2
        size_for_height = DIGIT_SHARE * min(height, layout.cell_height)
        inks = [self.palette.cells[role].ink for role in row.roles]
        faces = faces_of(row)
        looks = [(ink, face == SHADED) for ink, face in zip(inks, faces, strict=True)]
        for (ink, is_blank), columns in layout.runs(looks):
            if is_blank:
                continue
            left, right = layout.edges_of(columns)
            pitch = (right - left) / len(columns)
            size_for_width = max(_NARROW_DIGIT_SIZE, _DIGIT_SIZE_PER_WIDTH * pitch)
            size = min(size_for_height, size_for_width)
            text = "".join(faces[columns.start : columns.stop])
            yield Label.centred(layout.middle_of(columns.start), middle, text, size, ink, "middle", pitch=pitch)
        for column, brackets in row.brackets.items():
            if row.digits[column] != SHADED:
                left, right = layout.spans[column]
                yield from cell_outline(Area(left, y, right - left, height), inks[column], brackets)


def _frames(edges: Sequence[_Edges], thickness: float, colour: str) -> Iterator[Rect]:
    half = thickness / 2
    for left, top, right, bottom in edges:
        for y in (top, bottom):
            yield Rect(left - half, y - half, right - left + thickness, thickness, colour)
        for x in (left, right):
            yield Rect(x - half, top, thickness, bottom - top, colour)


def _consecutive(indices: Sequence[int]) -> Iterator[range]:
    """Split ascending indices into ranges without gaps."""
    start = indices[0]
    for previous, index in pairwise(indices):
        if index != previous + 1:
            yield range(start, previous + 1)
            start = index
    yield range(start, indices[-1] + 1)


def faces_of(row: Row) -> list[str]:
    """Return what each cell holds: its digit, a highlight's glyph, or SHADED for nothing."""
    faces = []
    for digit, role in zip(row.digits, row.roles, strict=True):
        if digit == SHADED and role in HIGHLIGHTS:
            faces.append(HIGHLIGHTS[role].glyph)
        else:
            faces.append(digit)
    return faces


def cell_outline(cell: Area, ink: str, brackets: Brackets) -> Iterator[Rect]:
    """Outline a cell: all round if flipped, at the sides if from the mate, and above and below if deciding."""
    inset = min(_MOST_OUTLINE_INSET, cell.width / _INSETS_PER_CELL_WIDTH, cell.height / _INSETS_PER_CELL_HEIGHT)
    thickness = max(_THINNEST_OUTLINE, inset / 2)
    x = cell.x + inset
    y = cell.y + inset
    width = cell.width - 2 * inset
    height = cell.height - 2 * inset
    if brackets is not Brackets.FROM_MATE:
        yield Rect(x, y, width, thickness, ink)
        yield Rect(x, y + height - thickness, width, thickness, ink)
    if brackets is not Brackets.DECIDING:
        yield Rect(x, y, thickness, height, ink)
        yield Rect(x + width - thickness, y, thickness, height, ink)
