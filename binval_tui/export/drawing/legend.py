"""The legend of a grid as shapes. It names only what that grid shows."""

from collections.abc import Iterator, Sequence

from binval_tui.export.drawing.fonts import text_width
from binval_tui.export.drawing.grid import DIGIT_SHARE, GridFigure, faces_of, outline
from binval_tui.export.drawing.shapes import Label, Rect, Shape
from binval_tui.picture.grid.cells import SHADED, Row
from binval_tui.picture.grid.legend import SHARE_OF_ONES, Swatch, swatches_of
from binval_tui.picture.layout.area import Area
from binval_tui.picture.palette import SHADES, Palette, Role, Tone

_CELL_SIDE = 32
_TYPE_SIZE = 22
_BEFORE_NAME = 10
_BETWEEN_SWATCHES = 30
_LINE_HEIGHT = 44
_SHADE_WIDTH = 10
# The roles that a swatch also stands for: right of the current block, its colour is paler.
_ALIKE = {
    Role.ZERO: (Role.ZERO, Role.ZERO_AHEAD),
    Role.ONE: (Role.ONE, Role.ONE_AHEAD),
    Role.FIXATED: (Role.FIXATED, Role.FIXATED_AHEAD),
    SHARE_OF_ONES.role: SHADES,
}


def legend_shapes(figure: GridFigure, left: float, top: float, width: float) -> Iterator[Shape]:
    """Draw the legend. Each swatch is a copy of one of the grid's own cells. They fill centred lines."""
    grid = figure.grid
    palette = figure.palette
    rows = [*grid.population, *grid.move]
    is_crossover = grid.moment.frame.mating is not None
    samples: dict[Swatch, tuple[Row, int]] = {}
    for swatch in swatches_of(grid.moment):
        if swatch.role is Role.FLIPPED and swatch.needs_crossover != is_crossover:
            continue
        if sample := _sample(swatch, rows):
            samples[swatch] = sample
    for number, line in enumerate(_lines(list(samples), width)):
        x = left + (width - _line_width(line)) / 2
        y = top + number * _LINE_HEIGHT
        for swatch in line:
            if swatch is SHARE_OF_ONES:
                yield from _shades(x, y, palette)
            else:
                yield from _cell(x, y, *samples[swatch], palette)
            x += _sample_width(swatch) + _BEFORE_NAME
            yield Label.centred(x, y + _CELL_SIDE / 2, swatch.name, _TYPE_SIZE, palette.tones[Tone.MUTED])
            x += text_width(swatch.name, _TYPE_SIZE) + _BETWEEN_SWATCHES


def _sample(swatch: Swatch, rows: Sequence[Row]) -> tuple[Row, int] | None:
    """Find the row and column of a cell in this swatch's colour. Prefer a cell that shows a digit."""
    roles = _ALIKE.get(swatch.role, (swatch.role,))
    cells = [(row, column) for role in roles for row in rows for column, own in enumerate(row.roles) if own == role]
    return min(cells, key=lambda cell: cell[0].digits[cell[1]] == SHADED, default=None)


def _sample_width(swatch: Swatch) -> float:
    if swatch is SHARE_OF_ONES:
        return len(SHADES) * _SHADE_WIDTH
    return _CELL_SIDE


def _line_width(line: Sequence[Swatch]) -> float:
    return (
        sum(
            _sample_width(swatch) + _BEFORE_NAME + text_width(swatch.name, _TYPE_SIZE) + _BETWEEN_SWATCHES
            for swatch in line
        )
        - _BETWEEN_SWATCHES
    )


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


def _cell(x: float, y: float, row: Row, column: int, palette: Palette) -> Iterator[Shape]:
    ink, paper = palette.cells[row.roles[column]]
    face = faces_of(row)[column]
    size = DIGIT_SHARE * _CELL_SIDE
    yield Rect(x, y, _CELL_SIDE, _CELL_SIDE, paper)
    if face != SHADED:
        yield Label.centred(x + _CELL_SIDE / 2, y + _CELL_SIDE / 2, face, size, ink, "middle")
    if column in row.brackets and row.digits[column] != SHADED:
        yield from outline(Area(x, y, _CELL_SIDE, _CELL_SIDE), ink, row.brackets[column])
