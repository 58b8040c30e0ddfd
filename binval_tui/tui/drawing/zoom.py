"""The sizes of a cell, and which of them fits."""

from textual.geometry import Size

from binval_tui.controller.viewport import LENS, OVERVIEW, Zoom
from binval_tui.model.algorithm.settings import Settings
from binval_tui.picture.fitness import highest_fitness

_WIDEST = 15


def gutter_width(mu: int) -> int:
    return max(9, len(str(mu)) + 7) + 2


def margins(settings: Settings) -> int:
    """The columns beside the cells: the gutter, and off BinVal the fitness."""
    return gutter_width(settings.mu) + fitness_width(settings)


def fitness_width(settings: Settings) -> int:
    return 0 if settings.has_phases else len(f" ≤{highest_fitness(settings)}")


def separates_blocks(settings: Settings, cell_width: int) -> bool:
    return settings.has_phases and cell_width * settings.block_length >= 3


def width_needed(settings: Settings, positions: int, cell_width: int) -> int:
    """At most, wherever that many positions begin."""
    boundaries = min(settings.blocks - 1, -(-(positions - 1) // settings.block_length))
    return positions * cell_width + boundaries * separates_blocks(settings, cell_width)


def lines_needed(rows: int, cell_height: int) -> int:
    """Cells two high straddle their lines, so that the digit sits in the middle."""
    return rows * cell_height + (cell_height == 2)


def widest(settings: Settings, positions: int, room: int) -> int:
    """The widest cell with which that many positions fit, or 0."""
    return max(width for width in range(_WIDEST + 1) if width == 0 or width_needed(settings, positions, width) <= room)


def fitting(settings: Settings, positions: int, move_rows: int, room: Size) -> Zoom | None:
    """The largest zoom that shows all the digits, if any does. `room` is for the cells alone."""
    width = widest(settings, positions, room.width)
    if not width or settings.mu + move_rows > room.height:
        return None
    heights = [
        height
        for height in range(2, (width + 1) // 2 + 2)
        if lines_needed(settings.mu, height) + lines_needed(move_rows, height) + (height != 2) <= room.height
    ]
    # Short of that, the population alone may grow, over a move of single lines.
    can_grow_alone = width >= 3 and lines_needed(settings.mu, 2) + move_rows <= room.height
    height = max(heights, default=2 if can_grow_alone else 1)
    return Zoom(min(width, 3 * height + 2), height)


def levels(fit: Zoom, settings: Settings, room: Size) -> list[Zoom]:
    """From the largest down."""
    height = max(1, min(4, (room.height - 5) // min(settings.mu, 6)))
    largest = max(fit, Zoom(max(5, 2 * height + 1), height))
    by_width = {zoom.width: zoom for zoom in (Zoom(3), Zoom(2), Zoom(1), largest, fit) if zoom.width}
    return [*sorted(by_width.values(), reverse=True), *([LENS] if settings.has_phases else []), OVERVIEW]
