"""The sizes of a cell, and which of them fits."""

import math

from textual.geometry import Size

from binval_tui.controller.viewport import LENS, OVERVIEW, Zoom
from binval_tui.picture.grid.window import GridSpec

LOW_RULER_LINES = 2  # lines: the blocks, and the positions with their marks among them
TALL_RULER_LINES = 3  # the marks have a line of their own
_CELL_WIDTHS = (15, 13, 11, 9, 7, 5, 3, 2, 1)  # an odd width has a middle for the digit
_BADGE_WIDTH = 3
_LEAST_SEPARATED_BLOCK_COLUMNS = 3  # columns
# The largest zoom on offer keeps some rows in view, and leaves lines for the move.
_LARGEST_ZOOM_LINES = 4
_LARGEST_ZOOM_LEAST_COLUMNS = 5
_ROWS_IN_VIEW = 6
_MOVE_LINES = 5


def gutter_width(mu: int) -> int:
    """The width of the rows' labels and badges, left of the cells."""
    return len(f"parent #{mu}") + _BADGE_WIDTH


def margin_width(spec: GridSpec) -> int:
    """The width beside the cells: the gutter, and any fitness values."""
    return gutter_width(spec.mu) + len(spec.widest_fitness)


def separates_blocks(spec: GridSpec, cell_width: int) -> bool:
    """Are the blocks wide enough for gaps between them?"""
    return spec.has_blocks and cell_width * spec.block_length >= _LEAST_SEPARATED_BLOCK_COLUMNS


def width_needed(spec: GridSpec, position_count: int, cell_width: int) -> int:
    """The most width that this many positions take, wherever they begin."""
    boundaries = min(spec.blocks - 1, math.ceil((position_count - 1) / spec.block_length))
    return position_count * cell_width + boundaries * separates_blocks(spec, cell_width)


def straddles(cell_height: int) -> bool:
    """Tell whether cells of this height begin and end in mid-line. Even heights do, to centre their digit."""
    return cell_height % 2 == 0


def lines_needed(rows: int, cell_height: int) -> int:
    if not rows:
        return 0
    return rows * cell_height + straddles(cell_height)


def widest_cell(spec: GridSpec, room: int) -> int:
    """The widest cell with which all positions fit, or 0."""
    count = len(spec.positions)
    return next((width for width in _CELL_WIDTHS if width_needed(spec, count, width) <= room), 0)


def largest_fitting_zoom(spec: GridSpec, move_rows: int, room: Size) -> Zoom | None:
    """The largest zoom that shows all the digits, if any does. `room` is for the cells alone."""
    width = widest_cell(spec, room.width)
    if not width or spec.mu + move_rows > room.height:
        return None
    height = _tallest_cell(width)
    while height > 1 and _population_lines(spec.mu, height, move_rows) > room.height:
        height -= 1
    # Low rows get narrower cells, so that a cell is never much wider than it is tall.
    return Zoom(min(width, 2 * height + 3), height)


def _tallest_cell(width: int) -> int:
    """The height of a cell that is still not much taller than wide."""
    if width == 1:
        return 2
    return max(3, (width + 3) // 2)


def _population_lines(mu: int, height: int, move_rows: int) -> int:
    """The lines of a population in tall rows, over a move in single lines."""
    has_gap = move_rows > 0 and not straddles(height)
    return lines_needed(mu, height) + has_gap + move_rows


def zoom_levels(default_zoom: Zoom, spec: GridSpec, room: Size) -> list[Zoom]:
    """The zooms that the user can choose from, from the largest down."""
    lines_per_row = (room.height - _MOVE_LINES) // min(spec.mu, _ROWS_IN_VIEW)
    height = max(1, min(_LARGEST_ZOOM_LINES, lines_per_row))
    width = max(_LARGEST_ZOOM_LEAST_COLUMNS, 2 * height + 1)
    largest = max(default_zoom, Zoom(width, height))
    # Keep one zoom for each width; a later one wins. A lens or an overview has no width, and is added below.
    zoom_by_width = {zoom.width: zoom for zoom in (Zoom(3), Zoom(2), Zoom(1), largest, default_zoom) if zoom.width}
    zooms = sorted(zoom_by_width.values(), reverse=True)
    if spec.has_lens:
        zooms.append(LENS)
    return [*zooms, OVERVIEW]
