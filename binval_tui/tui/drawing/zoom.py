"""The sizes of a cell, and which of them fits."""

from textual.geometry import Size

from binval_tui.controller.viewport import LENS, OVERVIEW, Zoom
from binval_tui.picture.window import GridSpec

_WIDEST = 15


def gutter_width(mu: int) -> int:
    """The width of the rows' labels and badges, left of the cells."""
    return max(9, len(str(mu)) + 7) + 2


def margins(spec: GridSpec) -> int:
    """The width beside the cells: the gutter, and any fitness values."""
    return gutter_width(spec.mu) + len(spec.widest_fitness)


def separates_blocks(spec: GridSpec, cell_width: int) -> bool:
    """Are the blocks wide enough for lines between them?"""
    return spec.has_blocks and cell_width * spec.block_length >= 3


def width_needed(spec: GridSpec, positions: int, cell_width: int) -> int:
    """The most width that this many positions take, wherever they begin."""
    boundaries = min(spec.blocks - 1, -(-(positions - 1) // spec.block_length))
    return positions * cell_width + boundaries * separates_blocks(spec, cell_width)


def lines_needed(rows: int, cell_height: int) -> int:
    """The lines that this many rows take. Cells two high straddle their lines, and so need one more."""
    return rows * cell_height + (cell_height == 2)


def widest(spec: GridSpec, room: int) -> int:
    """The widest cell with which all positions fit, or 0."""
    count = len(spec.positions)
    widths = range(min(_WIDEST, room // max(1, count)), 0, -1)
    return next((width for width in widths if width_needed(spec, count, width) <= room), 0)


def fitting(spec: GridSpec, move_rows: int, room: Size) -> Zoom | None:
    """The largest zoom that shows all the digits, if any does. `room` is for the cells alone."""
    width = widest(spec, room.width)
    if not width or spec.mu + move_rows > room.height:
        return None
    heights = [
        height
        for height in range(2, (width + 1) // 2 + 2)
        if lines_needed(spec.mu, height) + lines_needed(move_rows, height) + (height != 2) <= room.height
    ]
    # Short of that, the population alone may grow, over a move of single lines.
    can_grow_alone = width >= 3 and lines_needed(spec.mu, 2) + move_rows <= room.height
    height = max(heights, default=2 if can_grow_alone else 1)
    return Zoom(min(width, 3 * height + 2), height)


def levels(fit: Zoom, spec: GridSpec, room: Size) -> list[Zoom]:
    """The zooms that the user can choose from, from the largest down."""
    height = max(1, min(4, (room.height - 5) // min(spec.mu, 6)))
    largest = max(fit, Zoom(max(5, 2 * height + 1), height))
    by_width = {zoom.width: zoom for zoom in (Zoom(3), Zoom(2), Zoom(1), largest, fit) if zoom.width}
    return [*sorted(by_width.values(), reverse=True), *([LENS] if spec.has_lens else []), OVERVIEW]
