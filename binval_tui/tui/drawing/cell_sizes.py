"""The sizes of a cell, and which of them fits."""

import math

from textual.geometry import Size

from binval_tui.controller.viewport import LENS, OVERVIEW, Zoom
from binval_tui.picture.grid.window import GridSpec

LOW_RULER_LINES = 2  # the blocks, and the positions with their marks among them
TALL_RULER_LINES = 3  # the marks have a line of their own
_CELL_WIDTHS = (15, 13, 11, 9, 7, 5, 3, 2, 1)  # an odd width has a middle for the digit
SPACED_DIGIT_COLUMNS = 2  # in narrower cells, the digits touch
BRACKETED_DIGIT_COLUMNS = 3
_SMALL_ZOOMS = (Zoom(BRACKETED_DIGIT_COLUMNS), Zoom(SPACED_DIGIT_COLUMNS), Zoom(width=1))
_BADGE_WIDTH = 3  # with a blank on either side
BADGE_OFFSET_COLUMNS = 2  # from a row's badge to its first cell
_LEAST_SEPARATED_BLOCK_COLUMNS = 3
# A cell should look about square.
_COLUMNS_PER_LINE = 2  # this many columns are as wide as a line is tall
_SQUARE_TOLERANCE_COLUMNS = 3
_MOST_LINES_OF_ONE_COLUMN = 2  # the height of a cell that is one column wide
_MOST_LINES_OF_A_NARROW_CELL = 3
# The largest zoom on offer keeps some rows in view, and leaves lines for the move.
_LARGEST_ZOOM_LINES = 4
_LARGEST_ZOOM_LEAST_COLUMNS = 5
_ROWS_IN_VIEW = 6
_MOVE_LINES = 5


def gutter_width(mu: int) -> int:
    """Return the width of the rows' labels and badges, left of the cells."""
    return len(f"parent #{mu}") + _BADGE_WIDTH


def margin_width(spec: GridSpec) -> int:
    """Return the width beside the cells: the gutter, and any fitness values."""
    return gutter_width(spec.mu) + len(spec.widest_fitness)


def separates_blocks(spec: GridSpec, cell_width: int) -> bool:
    """Tell whether the blocks are wide enough for gaps between them."""
    return spec.has_blocks and cell_width * spec.block_length >= _LEAST_SEPARATED_BLOCK_COLUMNS


def width_needed(spec: GridSpec, position_count: int, cell_width: int) -> int:
    """Return the most width that this many positions take, wherever they begin."""
    cells_width = position_count * cell_width
    if not separates_blocks(spec, cell_width):
        return cells_width
    most_gaps = math.ceil((position_count - 1) / spec.block_length)
    return cells_width + min(most_gaps, spec.block_count - 1)


def straddles(cell_height: int) -> bool:
    """Tell whether cells of this height begin and end in mid-line. Even heights do, to centre their digit."""
    return cell_height % 2 == 0


def lines_needed(rows: int, cell_height: int) -> int:
    if not rows:
        return 0
    seam_lines = 1 if straddles(cell_height) else 0
    return rows * cell_height + seam_lines


def widest_cell(spec: GridSpec, room: int) -> int:
    """Return the width of the widest cell with which all positions fit, or 0 if they fit with none."""
    count = len(spec.positions)
    for width in _CELL_WIDTHS:
        if width_needed(spec, count, width) <= room:
            return width
    return 0


def largest_fitting_zoom(spec: GridSpec, move_row_count: int, room: Size) -> Zoom | None:
    """Return the largest zoom that shows all the digits, if any does. `room` is for the cells alone."""
    width = widest_cell(spec, room.width)
    if not width or spec.mu + move_row_count > room.height:
        return None
    height = _tallest_cell(width)
    while height > 1 and _population_lines(spec.mu, height, move_row_count) > room.height:
        height -= 1
    # Low rows get narrower cells, so that a cell is never much wider than it is tall.
    most_width = _COLUMNS_PER_LINE * height + _SQUARE_TOLERANCE_COLUMNS
    return Zoom(min(width, most_width), height)


def _tallest_cell(width: int) -> int:
    """Return the greatest height at which a cell is not much taller than wide."""
    if width == 1:
        return _MOST_LINES_OF_ONE_COLUMN
    nearly_square_height = (width + _SQUARE_TOLERANCE_COLUMNS) // _COLUMNS_PER_LINE
    return max(_MOST_LINES_OF_A_NARROW_CELL, nearly_square_height)


def _population_lines(mu: int, height: int, move_row_count: int) -> int:
    """Return the height of a population in tall rows, over a move in single lines."""
    gap = 1 if move_row_count > 0 and not straddles(height) else 0
    return lines_needed(mu, height) + gap + move_row_count


def zoom_levels(default_zoom: Zoom, spec: GridSpec, room: Size) -> list[Zoom]:
    """Return the zooms that the user can choose from, from the largest down."""
    lines_per_row = (room.height - _MOVE_LINES) // min(spec.mu, _ROWS_IN_VIEW)
    height = max(1, min(_LARGEST_ZOOM_LINES, lines_per_row))
    odd_width = _COLUMNS_PER_LINE * height + 1
    width = max(_LARGEST_ZOOM_LEAST_COLUMNS, odd_width)
    largest = max(default_zoom, Zoom(width, height))
    # Keep one zoom for each width; a later one wins. A lens or an overview has no width, and is added below.
    zoom_by_width = {zoom.width: zoom for zoom in (*_SMALL_ZOOMS, largest, default_zoom) if zoom.width}
    zooms = sorted(zoom_by_width.values(), reverse=True)
    if spec.has_lens:
        zooms.append(LENS)
    return [*zooms, OVERVIEW]
