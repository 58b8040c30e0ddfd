"""Large digits and bars, made of block and box glyphs."""

from functools import cache

import numpy as np
from numpy.typing import NDArray


def _parse_font(rows: str) -> NDArray[np.bool_]:
    """The pixels of each digit, from rows that have the digits side by side."""
    pixels = [[[pixel == "#" for pixel in digit] for digit in row.split()] for row in rows.strip().split("\n")]
    return np.array(pixels).swapaxes(0, 1)


# The largest first. Each has an odd width and whole lines, so that it has a middle in its cell.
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
_DIGIT_PITCH_COLUMNS = 5  # columns, with the gap to the next
_NARROW_BIT_COLUMNS = 3


def _in_half_blocks(pixels: NDArray[np.bool_], width: int, lines: int) -> tuple[str, ...]:
    """Centre pixels in a box of cells. A pixel is one cell wide and half a cell high."""
    rows, columns = pixels.shape
    top = (2 * lines - rows + 1) // 2
    left = (width - columns) // 2
    box = np.zeros((2 * lines, width), int)
    box[top : top + rows, left : left + columns] = pixels
    halves = box[::2] + 2 * box[1::2]  # 1 for the upper half of a cell, and 2 for the lower
    return tuple("".join(" ▀▄█"[cell] for cell in line) for line in halves)


def large_bit(bit: str, width: int, lines: int, row_height: int) -> tuple[str, ...] | None:
    """The largest 0 or 1 that touches no edge of its cell, if any does."""
    for font in _BIT_FONTS:
        rows, columns = font[int(bit)].shape
        margin = 2 if columns > _NARROW_BIT_COLUMNS else 1  # a wide digit next to its neighbour is hard to tell from it
        fits_across = columns + 2 * margin <= width
        fits_down = rows + 2 <= 2 * row_height and rows <= 2 * lines
        if fits_across and fits_down:
            return _in_half_blocks(font[int(bit)], width, lines)
    return None


def number_width(digit_count: int, scale: int) -> int:
    return (_DIGIT_PITCH_COLUMNS * digit_count - 1) * scale


@cache
def large_number(digits: str, scale: int) -> tuple[str, ...]:
    """Return the lines that draw a number in large digits."""
    # Add a blank column after each digit, join the digits, and drop the blank column after the last.
    spaced = np.pad(_NUMBER_FONT[[int(digit) for digit in digits]], ((0, 0), (0, 0), (0, 1)))
    pixels = np.hstack(list(spaced))[:, :-1].repeat(scale, axis=0).repeat(scale, axis=1)
    return _in_half_blocks(pixels, number_width(len(digits), scale), NUMBER_LINES * scale)


def bar(height: float, lines: int) -> str:
    """The glyphs of a bar, from the bottom line up. Any height above zero shows."""
    eighths = max(round(height * 8), height > 0)
    return "".join(" ▁▂▃▄▅▆▇█"[max(0, min(8, eighths - 8 * line))] for line in range(lines))
