"""The rows of a grid, with their labels and their cells as digits or shades."""

from collections.abc import Sequence
from functools import cache
from itertools import accumulate, chain, pairwise, repeat
from typing import NamedTuple

from binval_tui.picture.cells import HIGHLIGHTS, SHADED, Brackets, Row
from binval_tui.picture.palette import SHADES, Palette, Tone
from binval_tui.tui.canvas import Canvas, Pen, remembered
from binval_tui.tui.drawing import glyphs
from binval_tui.tui.drawing.placing import Placement

_SHADE_GLYPHS: dict[int, str] = dict(zip(SHADES, " .:░▒▓▓▓█", strict=True))  # for a terminal without shades


class _ColumnPlaces(NamedTuple):
    """Where the cells of every row lie, from the first cell on."""

    starts: tuple[int, ...]
    widths: tuple[int, ...]
    separators: tuple[tuple[int, bool], ...]


class _Cells(NamedTuple):
    digits: str
    roles: tuple[int, ...]
    brackets: tuple[tuple[int, Brackets], ...]


class RowDrawing:
    def __init__(self, canvas: Canvas, place: Placement) -> None:
        self.canvas, self.place = canvas, place
        left = place.cells.start
        self.columns = _ColumnPlaces(
            tuple(span.start - left for span in place.spans),
            tuple(map(len, place.spans)),
            tuple((x - left, is_heavy) for x, is_heavy in place.separators.items()),
        )

    def population(self, top: int) -> None:
        self._draw(self.place.grid.population, top, self.place.heights, self.place.straddles)

    def move(self, rows: Sequence[Row], top: int) -> None:
        self._draw(rows, top, [self.place.move_height] * len(rows), self.place.move_height == 2)

    def _draw(self, rows: Sequence[Row], top: int, heights: Sequence[int], straddles: bool) -> None:
        if not straddles:
            for row, at, height in zip(rows, accumulate(heights, initial=top), heights, strict=False):
                is_ruled = self.place.grid.lens is not None and height > 1 and row is not rows[-1]
                self._row(row, at, height, min(heights), is_ruled)
            return
        for index, (above, row) in enumerate(pairwise([Row(), *rows, Row()])):
            if above.roles or row.roles:
                _draw_seam(self._lines(top + 2 * index, 1), self.columns, tuple(above.roles), tuple(row.roles))
            self._row(row, top + 2 * index + 1, 1, 1, is_ruled=False)

    def _lines(self, top: int, height: int) -> Canvas:
        return self.canvas.part(self.place.cells.start, top, len(self.place.cells), height)

    def _row(self, row: Row, top: int, height: int, lowest: int, is_ruled: bool) -> None:
        if row.label:
            self._label(row, top + (height - 1) // 2)
        if row.roles and top < self.canvas.height:
            cells = _Cells(row.digits, tuple(row.roles), tuple(row.brackets.items()))
            _draw_cells(self._lines(top, height), self.columns, cells, lowest, is_ruled)

    def _label(self, row: Row, at: int) -> None:
        place, digits = self.place, len(str(self.place.grid.spec.mu))
        room = place.cells.start - place.left - 2
        label = row.label.rjust(digits + 2) if row.is_count else row.label.ljust(digits)
        self.canvas.put(place.left, at, f"{label} {row.note}"[:room], row.label_tone, row.stands_out)
        if row.badge:
            self.canvas.put(place.left + room, at, row.badge.glyph, row.badge.tone)
        if row.fitness:
            end = place.cells.stop + len(place.grid.spec.widest_fitness)
            self.canvas.put_right(end, at, row.fitness, row.label_tone, row.stands_out)


@remembered
def _draw_cells(canvas: Canvas, columns: _ColumnPlaces, cells: _Cells, lowest: int, is_ruled: bool) -> None:
    """Draw one row's cells, with digits as large as the `lowest` row allows. A rule ends a row of the lens."""
    brackets, role_pens, faces = dict(cells.brackets), _pens(canvas.palette), []
    pens = [role_pens[role] for role in cells.roles]
    largest = 0 if canvas.ascii_only else (2 * lowest - 1) // 5
    for column, (digit, width) in enumerate(zip(cells.digits, columns.widths, strict=True)):
        if digit == SHADED:
            faces.append(_shade_face(cells.roles[column], width, canvas.height, canvas.palette.has_shades))
            continue
        faces.append(_digit_face(digit, brackets.get(column), width, canvas.height, largest))
        if column in brackets:
            pens[column] = pens[column]._replace(bold=True, underline=width == 1)
    _put_lines(canvas, columns, list(zip(*faces, strict=True)), pens)
    if is_ruled and not canvas.ascii_only:
        ruled = [_ruled(face[-1], pen, canvas.paper) for face, pen in zip(faces, pens, strict=True)]
        last_line = canvas.part(0, canvas.height - 1, canvas.width, 1)
        _put_lines(last_line, columns, [[text for text, _ in ruled]], [pen for _, pen in ruled])
    _put_separators(canvas, columns)


@remembered
def _draw_seam(canvas: Canvas, columns: _ColumnPlaces, above: Sequence[int], below: Sequence[int]) -> None:
    """Draw the line between two rows that straddle it: half a line of each, given by their roles."""
    nothing = [canvas.paper] * len(columns.widths)
    upper, lower = ([canvas.palette.cells[role].paper for role in roles] or nothing for roles in (above, below))
    pens = list(map(Pen, upper, lower))
    halves = ("▀" if pen.ink != pen.paper and not canvas.ascii_only else " " for pen in pens)
    _put_lines(canvas, columns, [[half * width for half, width in zip(halves, columns.widths, strict=True)]], pens)
    if above and below:
        _put_separators(canvas, columns)


def _put_lines(canvas: Canvas, columns: _ColumnPlaces, lines: Sequence[Sequence[str]], pens: Sequence[Pen]) -> None:
    """Put lines that have a text for each column. Columns with nothing between them are put in one go."""
    starts, widths, _ = columns
    breaks = [index for index in range(1, len(starts)) if starts[index - 1] + widths[index - 1] != starts[index]]
    for first, stop in pairwise([0, *breaks, len(starts)]):
        wide = list(chain.from_iterable(map(repeat, pens[first:stop], widths[first:stop])))
        canvas.put_lines(starts[first], 0, ("".join(texts[first:stop]) for texts in lines), wide)


def _put_separators(canvas: Canvas, columns: _ColumnPlaces) -> None:
    for x, is_heavy in columns.separators:
        glyph, tone = ("┃", Tone.TEXT) if is_heavy else ("│", Tone.FAINT)
        canvas.put_lines(x, 0, [glyph] * canvas.height, [canvas.pen(tone)])


@cache
def _pens(palette: Palette) -> dict[int, Pen]:
    return {role: Pen(*colours) for role, colours in palette.cells.items()}


@cache
def _ruled(text: str, pen: Pen, colour: str) -> tuple[str, Pen]:
    """A cell's last line, with a rule in this colour if it is blank."""
    return ("▁" * len(text), Pen(colour, pen.paper)) if text.isspace() else (text, pen)


def _on_the_middle_line(text: str, others: str, height: int) -> tuple[str, ...]:
    return tuple(text if y == (height - 1) // 2 else others for y in range(height))


@cache
def _shade_face(role: int, width: int, height: int, has_shades: bool) -> tuple[str, ...]:
    """The lines of a shaded cell, from the top."""
    fill = " " if has_shades else _SHADE_GLYPHS.get(role, " ")
    glyph = HIGHLIGHTS[role].glyph if role in HIGHLIGHTS else fill
    return _on_the_middle_line(glyph.center(width, fill), fill * width, height)


@cache
def _digit_face(digit: str, brackets: Brackets | None, width: int, height: int, largest: int) -> tuple[str, ...]:
    """The lines of a cell with a digit, from the top. `largest` limits the scale of a large digit."""
    if (scale := min(largest, (width - 2) // 4)) > 0 and height > 2:
        sides = _on_the_middle_line(brackets or "  ", "  ", height)
        if brackets is Brackets.FLIPPED:
            sides = ("┌┐", *["││"] * (height - 2), "└┘")
        lines = glyphs.large_bit(digit, width, height, min(scale, (2 * height - 1) // 5))
        return tuple(f"{side[0]}{line[1:-1]}{side[1]}" for side, line in zip(sides, lines, strict=True))
    if brackets and width > 2:
        digit = f"{brackets[0]}{digit}{brackets[1]}"
    elif brackets and width > 1:
        digit = (">" if brackets is Brackets.DECIDING else "*") + digit
    return _on_the_middle_line(digit.rjust(width // 2 + 1 + (len(digit) == 3)).ljust(width), " " * width, height)
