"""The rows of a grid, with their labels and their cells as digits or shades."""

from collections.abc import Sequence
from functools import cache
from itertools import accumulate, chain, pairwise, repeat
from typing import NamedTuple

from binval_tui.picture.grid.cells import SHADED, Brackets, Row
from binval_tui.picture.palette import Palette, Tone
from binval_tui.tui.canvas import Canvas, Pen, cached_drawing
from binval_tui.tui.drawing import cell_sizes, faces
from binval_tui.tui.drawing.placing import Placement


class _ColumnPlaces(NamedTuple):
    """Where the cells of every row lie, from the first cell on."""

    starts: tuple[int, ...]
    widths: tuple[int, ...]
    separators: tuple[tuple[int, bool], ...]  # the x of each, and whether it is an edge of the current block


class _Cells(NamedTuple):
    """A row's cells in a hashable form, so that their drawing can be cached."""

    digits: str
    roles: tuple[int, ...]
    brackets: tuple[tuple[int, Brackets], ...]


class RowDrawing:
    """Draws the rows of a placed grid."""

    def __init__(self, canvas: Canvas, placement: Placement) -> None:
        self.canvas = canvas
        self.placement = placement
        left = placement.cells.start
        self.columns = _ColumnPlaces(
            starts=tuple(span.start - left for span in placement.spans),
            widths=tuple(map(len, placement.spans)),
            separators=tuple((x - left, is_heavy) for x, is_heavy in placement.separators.items()),
        )

    def draw_population(self, top: int) -> None:
        rows = self.placement.grid.population
        if self.placement.straddles:
            self._draw_straddling(rows, top, self.placement.heights[0])
        else:
            self._draw_on_whole_lines(rows, top, self.placement.heights)

    def draw_move(self, rows: Sequence[Row], top: int) -> None:
        height = self.placement.move_height
        if cell_sizes.straddles(height):
            self._draw_straddling(rows, top, height)
        else:
            self._draw_on_whole_lines(rows, top, [height] * len(rows))

    def _draw_on_whole_lines(self, rows: Sequence[Row], top: int, heights: Sequence[int]) -> None:
        tops = accumulate(heights, initial=top)
        for row, y, height in zip(rows, tops, heights, strict=False):
            is_ruled = height > 1 and row is not rows[-1]
            self._draw_row(row, y, height, min(heights), is_ruled=is_ruled)

    def _draw_straddling(self, rows: Sequence[Row], top: int, height: int) -> None:
        """Draw rows that share a line with each neighbour."""
        padded_rows = [Row(), *rows, Row()]  # the first and the last row share a line with an empty one
        for index, (previous_row, row) in enumerate(pairwise(padded_rows)):
            seam_y = top + height * index
            if previous_row.roles or row.roles:
                _draw_seam(self._cell_area(seam_y, 1), self.columns, tuple(previous_row.roles), tuple(row.roles))
            self._draw_row(row, seam_y + 1, height - 1, height, is_ruled=False)

    def _cell_area(self, top: int, height: int) -> Canvas:
        return self.canvas.part(self.placement.cells.start, top, len(self.placement.cells), height)

    def _draw_row(self, row: Row, top: int, height: int, least_row_height: int, *, is_ruled: bool) -> None:
        if row.label:
            self._draw_label(row, top + (height - 1) // 2)
        if row.roles and top < self.canvas.height:
            cells = _Cells(row.digits, tuple(row.roles), tuple(row.brackets.items()))
            _draw_cells(self._cell_area(top, height), self.columns, cells, least_row_height, is_ruled=is_ruled)

    def _draw_label(self, row: Row, y: int) -> None:
        placement = self.placement
        badge_x = placement.cells.start - cell_sizes.BADGE_OFFSET_COLUMNS
        label_end = badge_x - 1
        forms = (f"{row.note} {row.name}".strip(), row.name)
        label = self.canvas.first_that_fits(forms, label_end - placement.left)
        self.canvas.put_right(label_end, y, label, row.label_tone, bold=row.stands_out)
        if row.badge:
            self.canvas.put(badge_x, y, row.badge.glyph, row.badge.tone)
        if row.fitness:
            end = placement.cells.stop + len(placement.grid.spec.widest_fitness)
            self.canvas.put_right(end, y, row.fitness, row.label_tone, bold=row.stands_out)


@cached_drawing
def _draw_cells(
    canvas: Canvas, columns: _ColumnPlaces, cells: _Cells, least_row_height: int, *, is_ruled: bool
) -> None:
    """Draw one row's cells, with digits as large as the lowest row allows, and perhaps a rule under them."""
    brackets = dict(cells.brackets)
    role_pens = _pens_by_role(canvas.palette)
    pens = [role_pens[role] for role in cells.roles]
    digit_room = 1 if canvas.ascii_only else least_row_height  # large digits need block glyphs
    has_shades = canvas.palette.has_shades
    cell_faces = []
    for column, (digit, width) in enumerate(zip(cells.digits, columns.widths, strict=True)):
        if digit == SHADED:
            cell_faces.append(faces.shade(cells.roles[column], width, canvas.height, has_shades=has_shades))
            continue
        cell_faces.append(faces.digit(digit, brackets.get(column), width, canvas.height, digit_room))
        if column in brackets:
            lacks_brackets = width == 1
            pens[column] = pens[column]._replace(bold=True, underline=lacks_brackets)
    texts_by_line = list(zip(*cell_faces, strict=True))
    _put_lines(canvas, columns, texts_by_line, pens)
    if is_ruled and not canvas.ascii_only:
        ruled_lines = [_ruled_line(face[-1], pen, canvas.paper) for face, pen in zip(cell_faces, pens, strict=True)]
        last_line = canvas.part(0, canvas.height - 1, canvas.width, 1)
        ruled_texts = [text for text, _ in ruled_lines]
        ruled_pens = [pen for _, pen in ruled_lines]
        _put_lines(last_line, columns, [ruled_texts], ruled_pens)
    _put_separators(canvas, columns)


@cached_drawing
def _draw_seam(canvas: Canvas, columns: _ColumnPlaces, upper_roles: Sequence[int], lower_roles: Sequence[int]) -> None:
    """Draw the line that two rows share, given by their roles: half of each colour, or a rule where they are equal."""
    paper_colours = [canvas.paper] * len(columns.widths)
    upper_colours = [canvas.palette.cells[role].paper for role in upper_roles] if upper_roles else paper_colours
    lower_colours = [canvas.palette.cells[role].paper for role in lower_roles] if lower_roles else paper_colours
    texts = []
    pens = []
    for upper_colour, lower_colour, width in zip(upper_colours, lower_colours, columns.widths, strict=True):
        if upper_colour == lower_colour:
            glyph = "─"
            ink = canvas.paper
        else:
            glyph = "▀"
            ink = upper_colour
        if canvas.ascii_only:
            glyph = " "
        texts.append(glyph * width)
        pens.append(canvas.pen_of_colours(ink, lower_colour))
    _put_lines(canvas, columns, [texts], pens)
    if upper_roles and lower_roles:
        _put_separators(canvas, columns)


def _put_lines(canvas: Canvas, columns: _ColumnPlaces, lines: Sequence[Sequence[str]], pens: Sequence[Pen]) -> None:
    """Put lines that have a text for each column. Columns with nothing between them are put in one go."""
    starts, widths, _ = columns
    # These are the columns that do not begin where the previous one ends.
    gap_indices = [index for index in range(1, len(starts)) if starts[index - 1] + widths[index - 1] != starts[index]]
    for first, stop in pairwise([0, *gap_indices, len(starts)]):
        # Repeat each column's pen for each of its cells. This runs for every row, so it has no Python loop.
        cell_pens = list(chain.from_iterable(map(repeat, pens[first:stop], widths[first:stop])))
        canvas.put_lines(starts[first], 0, ("".join(texts[first:stop]) for texts in lines), cell_pens)


def _put_separators(canvas: Canvas, columns: _ColumnPlaces) -> None:
    """Draw lines between the blocks where zeros have no colour, since a mere gap would not show there."""
    if not canvas.is_plain:
        return
    for x, is_heavy in columns.separators:
        if is_heavy:
            canvas.put_lines(x, 0, ["┃"] * canvas.height, [canvas.pen(Tone.TEXT)])
        else:
            canvas.put_lines(x, 0, ["│"] * canvas.height, [canvas.pen(Tone.FAINT)])


@cache
def _pens_by_role(palette: Palette) -> dict[int, Pen]:
    return {role: Pen(*colours) for role, colours in palette.cells.items()}


@cache
def _ruled_line(text: str, pen: Pen, colour: str) -> tuple[str, Pen]:
    """Return a cell's last line and its pen, with a rule in this colour if it is blank."""
    if text.isspace():
        return "▁" * len(text), Pen(colour, pen.paper)
    return text, pen
