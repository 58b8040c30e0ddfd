"""The legend of a grid as shapes. It names only what that grid shows."""

from collections.abc import Iterator, Sequence

from binval_tui.export.drawing.fonts import text_width
from binval_tui.export.drawing.grid import GridFigure, faces_of, outline
from binval_tui.export.drawing.shapes import Label, Rect, Shape
from binval_tui.picture.grid.cells import SHADED, Row
from binval_tui.picture.grid.legend import SHARE_OF_ONES, Swatch, swatches_of
from binval_tui.picture.layout.area import Area
from binval_tui.picture.palette import SHADES, Palette, Role, Tone

_CELL, _TYPE, _SPACE, _GAP, _LINE = 32, 22, 10, 30, 44
_SHADE_WIDTH = 10
# The roles that a swatch also stands for: right of the current block, its colour is paler.
_ALIKE = {
    Role.ZERO: (Role.ZERO, Role.ZERO_AHEAD),
    Role.ONE: (Role.ONE, Role.ONE_AHEAD),
    Role.FIXATED: (Role.FIXATED, Role.FIXATED_AHEAD),
    SHARE_OF_ONES.role: SHADES,
}


def legend_shapes(figure: GridFigure, left: float, top: float, width: float) -> Iterator[Shape]:
    """Each swatch is a copy of one of the grid's own cells. They fill centred lines of this width."""
    grid, palette = figure.grid, figure.palette
    rows, is_crossover = [*grid.population, *grid.move], grid.moment.frame.mating is not None
    samples = {
        swatch: sample
        for swatch in swatches_of(grid.moment)
        if (swatch.role is not Role.FLIPPED or swatch.needs_crossover == is_crossover)
        and (sample := _sample(swatch, rows))
    }
    for number, line in enumerate(_lines(list(samples), width)):
        x, y = left + (width - _line_width(line)) / 2, top + number * _LINE
        for swatch in line:
            yield from _shades(x, y, palette) if swatch is SHARE_OF_ONES else _cell(x, y, *samples[swatch], palette)
            x += _sample_width(swatch) + _SPACE
            yield Label(x, y + _CELL / 2 + 0.36 * _TYPE, swatch.name, _TYPE, palette.tones[Tone.MUTED])
            x += text_width(swatch.name, _TYPE) + _GAP


def _sample(swatch: Swatch, rows: Sequence[Row]) -> tuple[Row, int] | None:
    """The row and the column of a cell in this swatch's colour, with a digit if there is such a one."""
    roles = _ALIKE.get(swatch.role, (swatch.role,))
    cells = [(row, column) for role in roles for row in rows for column, own in enumerate(row.roles) if own == role]
    return min(cells, key=lambda cell: cell[0].digits[cell[1]] == SHADED, default=None)


def _sample_width(swatch: Swatch) -> float:
    return len(SHADES) * _SHADE_WIDTH if swatch is SHARE_OF_ONES else _CELL


def _line_width(line: Sequence[Swatch]) -> float:
    return sum(_sample_width(swatch) + _SPACE + text_width(swatch.name, _TYPE) + _GAP for swatch in line) - _GAP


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
        yield Rect(x + index * _SHADE_WIDTH, y, _SHADE_WIDTH, _CELL, palette.cells[shade].paper)


def _cell(x: float, y: float, row: Row, column: int, palette: Palette) -> Iterator[Shape]:
    (ink, paper), face, size = palette.cells[row.roles[column]], faces_of(row)[column], 0.62 * _CELL
    yield Rect(x, y, _CELL, _CELL, paper)
    if face != SHADED:
        yield Label(x + _CELL / 2, y + _CELL / 2 + 0.36 * size, face, size, ink, "middle")
    if column in row.brackets and row.digits[column] != SHADED:
        yield from outline(Area(x, y, _CELL, _CELL), ink, row.brackets[column])
