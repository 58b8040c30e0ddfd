"""The legend of a grid as shapes. It names only what that grid shows."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from binval_tui.export.drawing.fonts import text_width
from binval_tui.export.drawing.grid import DIGIT_SHARE, GridFigure, cell_outline, faces_of
from binval_tui.export.drawing.shapes import Label, Rect, Shape
from binval_tui.picture.grid.cells import SHADED, Grid, Row
from binval_tui.picture.grid.legend import SHARE_OF_ONES, Swatch, swatches_of
from binval_tui.picture.layout.area import Area
from binval_tui.picture.palette import SHADES, Palette, Role, Tone

_CELL_SIDE = 32
_TYPE_SIZE = 22
_GAP_BEFORE_NAME = 10
_SWATCH_GAP = 30
_LINE_HEIGHT = 44
_SHADE_WIDTH = 10
# The roles that a swatch also stands for: right of the current block, its colour is paler.
_ROLES_OF_SWATCH = {
    Role.ZERO: (Role.ZERO, Role.ZERO_AHEAD),
    Role.ONE: (Role.ONE, Role.ONE_AHEAD),
    Role.FIXATED: (Role.FIXATED, Role.FIXATED_AHEAD),
    SHARE_OF_ONES.role: SHADES,
}


class _Cell(NamedTuple):
    row: Row
    column: int

    @property
    def has_digit(self) -> bool:
        return self.row.digits[self.column] != SHADED


def legend_shapes(figure: GridFigure, left: float, top: float, width: float) -> Iterator[Shape]:
    """Draw the legend in centred lines. Each swatch is a copy of one of the grid's own cells."""
    palette = figure.palette
    samples = _samples(figure.grid)
    for number, line in enumerate(_lines(list(samples), width)):
        x = left + (width - _line_width(line)) / 2
        y = top + number * _LINE_HEIGHT
        for swatch in line:
            if swatch is SHARE_OF_ONES:
                yield from _shades(x, y, palette)
            else:
                yield from _cell_shapes(x, y, samples[swatch], palette)
            x += _sample_width(swatch) + _GAP_BEFORE_NAME
            yield Label.centred(x, y + _CELL_SIDE / 2, swatch.name, _TYPE_SIZE, palette.tones[Tone.MUTED])
            x += text_width(swatch.name, _TYPE_SIZE) + _SWATCH_GAP


def _samples(grid: Grid) -> dict[Swatch, _Cell]:
    """Return a cell for each swatch whose colour the grid shows."""
    rows = [*grid.population, *grid.move]
    is_crossover = grid.moment.frame.mating is not None
    samples = {}
    for swatch in swatches_of(grid.moment):
        if swatch.role is Role.FLIPPED and swatch.needs_crossover != is_crossover:
            continue
        sample = _find_sample(swatch, rows)
        if sample is not None:
            samples[swatch] = sample
    return samples


def _find_sample(swatch: Swatch, rows: Sequence[Row]) -> _Cell | None:
    """Find a cell in this swatch's colour. Prefer a cell that shows a digit."""
    cells = []
    for swatch_role in _ROLES_OF_SWATCH.get(swatch.role, (swatch.role,)):
        for row in rows:
            cells += [_Cell(row, column) for column, role in enumerate(row.roles) if role == swatch_role]
    return max(cells, key=lambda cell: cell.has_digit, default=None)


def _sample_width(swatch: Swatch) -> float:
    if swatch is SHARE_OF_ONES:
        return len(SHADES) * _SHADE_WIDTH
    return _CELL_SIDE


def _line_width(line: Sequence[Swatch]) -> float:
    widths = [_sample_width(swatch) + _GAP_BEFORE_NAME + text_width(swatch.name, _TYPE_SIZE) for swatch in line]
    return sum(width + _SWATCH_GAP for width in widths) - _SWATCH_GAP


def _lines(swatches: Sequence[Swatch], width: float) -> list[list[Swatch]]:
    lines: list[list[Swatch]] = []
    for swatch in swatches:
        if lines and _line_width([*lines[-1], swatch]) <= width:
            lines[-1].append(swatch)
        else:
            lines.append([swatch])
    return lines


def _shades(x: float, y: float, palette: Palette) -> Iterator[Shape]:
    for index, shade in enumerate(SHADES):
        yield Rect(x + index * _SHADE_WIDTH, y, _SHADE_WIDTH, _CELL_SIDE, palette.cells[shade].paper)


def _cell_shapes(x: float, y: float, cell: _Cell, palette: Palette) -> Iterator[Shape]:
    row, column = cell
    ink, paper = palette.cells[row.roles[column]]
    face = faces_of(row)[column]
    size = DIGIT_SHARE * _CELL_SIDE
    yield Rect(x, y, _CELL_SIDE, _CELL_SIDE, paper)
    if face != SHADED:
        yield Label.centred(x + _CELL_SIDE / 2, y + _CELL_SIDE / 2, face, size, ink, "middle")
    if column in row.brackets and cell.has_digit:
        yield from cell_outline(Area(x, y, _CELL_SIDE, _CELL_SIDE), ink, row.brackets[column])
