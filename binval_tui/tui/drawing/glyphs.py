"""Large digits and bars, made of block and box glyphs."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

EIGHTHS = " ▁▂▃▄▅▆▇█"  # indexed by how many eighths of the cell are filled
EIGHTHS_PER_CELL = 8
PIXELS_PER_LINE = 2  # with half blocks
_HALF_BLOCKS = " ▀▄█"  # indexed by 1 for the upper pixel plus 2 for the lower


def _parse_font(drawing: str) -> NDArray[np.bool_]:
    """Return the pixels by digit, row and column, from a drawing that has the digits side by side."""
    characters = []
    for row in drawing.strip().splitlines():
        characters.append([list(digit_row) for digit_row in row.split()])
    pixels: NDArray[np.bool_] = np.array(characters) == "#"
    return pixels.swapaxes(0, 1)


# The fonts for 0 and 1, the largest first. Each has an odd width and whole lines, so that it has a middle in its cell.
_BIT_FONTS = (
    _parse_font("""
.#####. ..###..
##...## .####..
##...## ..###..
##...## ..###..
##...## ..###..
##...## ..###..
##...## ..###..
##...## ..###..
##...## ..###..
.#####. .#####.
"""),
    _parse_font("""
.###. ..#..
#...# .##..
#...# ..#..
#...# ..#..
#...# ..#..
.###. .###.
"""),
    _parse_font("""
### .#.
#.# ##.
#.# .#.
#.# .#.
#.# .#.
### ###
"""),
)
_NUMBER_FONT = _parse_font("""
.##. ..#. .##. ###. #..# #### .##. #### .##. .##.
#..# .##. #..# ...# #..# #... #... ...# #..# #..#
#..# ..#. ...# ...# #..# ###. #... ...# #..# #..#
#..# ..#. ..#. .##. #### ...# ###. ..#. .##. .###
#..# ..#. .#.. ...# ...# ...# #..# ..#. #..# ...#
#..# ..#. #... ...# ...# #..# #..# .#.. #..# ...#
.##. .### #### ###. ...# .##. .##. .#.. .##. .##.
""")
NUMBER_LINES = 4
_DIGIT_PITCH_COLUMNS = 5  # with the gap to the next
_NARROW_BIT_COLUMNS = 3
_NARROW_BIT_MARGIN_COLUMNS = 1
_WIDE_BIT_MARGIN_COLUMNS = 2  # a wide digit that stands close to its neighbour is hard to read
_BIT_MARGIN_PIXELS = 1  # above and below


def _in_half_blocks(pixels: NDArray[np.bool_], width: int, lines: int) -> tuple[str, ...]:
    """Centre pixels in a box of cells. A pixel is one cell wide and half a cell high."""
    rows, columns = pixels.shape
    box_rows = PIXELS_PER_LINE * lines
    top = (box_rows - rows + 1) // 2
    left = (width - columns) // 2
    box = np.zeros((box_rows, width), int)
    box[top : top + rows, left : left + columns] = pixels
    upper_pixels = box[::PIXELS_PER_LINE]
    lower_pixels = box[1::PIXELS_PER_LINE]
    glyph_indices = upper_pixels + 2 * lower_pixels
    return tuple("".join(_HALF_BLOCKS[index] for index in line) for line in glyph_indices)


def large_bit(bit: str, width: int, lines: int, row_height: int) -> tuple[str, ...] | None:
    """Return the lines of the largest 0 or 1 that touches no edge of its cell, if any does."""
    for font in _BIT_FONTS:
        pixels = font[int(bit)]
        rows, columns = pixels.shape
        margin = _WIDE_BIT_MARGIN_COLUMNS if columns > _NARROW_BIT_COLUMNS else _NARROW_BIT_MARGIN_COLUMNS
        fits_across = columns + 2 * margin <= width
        fits_row = rows + 2 * _BIT_MARGIN_PIXELS <= PIXELS_PER_LINE * row_height
        fits_lines = rows <= PIXELS_PER_LINE * lines
        if fits_across and fits_row and fits_lines:
            return _in_half_blocks(pixels, width, lines)
    return None


def number_width(digit_count: int, scale: int) -> int:
    return (_DIGIT_PITCH_COLUMNS * digit_count - 1) * scale


@cache
def large_number(digits: str, scale: int) -> tuple[str, ...]:
    """Return the lines that draw a number in large digits."""
    _, rows, _ = _NUMBER_FONT.shape
    gap = np.zeros((rows, 1), bool)
    pieces = []
    for digit in digits:
        pieces += [_NUMBER_FONT[int(digit)], gap]
    pieces.pop()  # no gap follows the last digit
    scaled_pixels = np.hstack(pieces).repeat(scale, axis=0).repeat(scale, axis=1)
    return _in_half_blocks(scaled_pixels, number_width(len(digits), scale), NUMBER_LINES * scale)


def bar(height: float, lines: int) -> str:
    """Return the glyphs of a bar, one for each line from the bottom up. Any height above zero shows."""
    if height <= 0:
        return " " * lines
    eighths = max(1, round(height * EIGHTHS_PER_CELL))
    full_cells, top_eighths = divmod(eighths, EIGHTHS_PER_CELL)
    bar_glyphs = "█" * full_cells + EIGHTHS[top_eighths]
    return bar_glyphs[:lines].ljust(lines)
