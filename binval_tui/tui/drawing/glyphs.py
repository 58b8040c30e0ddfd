"""Large digits and bars, made of block and box glyphs."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray


def _font(rows: str) -> NDArray[np.bool_]:
    """The pixels of each digit, from rows that have the digits side by side."""
    pixels = [[[pixel == "#" for pixel in digit] for digit in row.split()] for row in rows.strip().split("\n")]
    return np.array(pixels).swapaxes(0, 1)


_BITS = _font("""
.##. ..#.
#..# .##.
#..# ..#.
#..# ..#.
.##. .###
""")
_TALL_DIGITS = _font("""
.#####. ...##.. .#####. .#####. ....##. ####### ..####. ####### .#####. .#####.
##...## ..###.. ##...## ##...## ...###. ##..... .##.... .....## ##...## ##...##
##...## .####.. .....## .....## ..####. ##..... ##..... ....##. ##...## ##...##
##...## ...##.. ....##. .....## .##.##. ######. ##..... ....##. ##...## ##...##
##...## ...##.. ...##.. ..####. ##..##. .....## ######. ...##.. .#####. .######
##...## ...##.. ..##... .....## ####### .....## ##...## ...##.. ##...## .....##
##...## ...##.. .##.... .....## ....##. .....## ##...## ..##... ##...## .....##
##...## ...##.. ##..... ##...## ....##. ##...## ##...## ..##... ##...## ....##.
.#####. .###### ####### .#####. ....##. .#####. .#####. ..##... .#####. .####..
""")
# Three lines have too few pixels to tell 6 from 8.
_LINE_DIGITS = (
    "╭─╮ ╶┐  ╭─╮ ╶─╮ ╷ ╷ ┌─╴ ╭─╴ ╶─┐ ╭─╮ ╭─╮",
    "│ │  │  ╭─╯  ─┤ ╰─┤ └─╮ ├─╮   │ ├─┤ ╰─┤",
    "╰─╯ ╶┴╴ └─╴ ╶─╯   ╵ ╶─╯ ╰─╯   ╵ ╰─╯ ╶─╯",
)


def _in_half_blocks(pixels: NDArray[np.bool_], width: int, height: int) -> tuple[str, ...]:
    """Centre pixels in a box of cells. A pixel is one cell wide and half a cell high."""
    box, (rows, columns) = np.zeros((2 * height, width), int), pixels.shape
    top, left = (2 * height - rows) // 2, (width - columns + 1) // 2
    box[top : top + rows, left : left + columns] = pixels
    return tuple("".join(" ▀▄█"[halves] for halves in line) for line in box[::2] + 2 * box[1::2])


@cache
def large_bit(bit: str, width: int, height: int, scale: int) -> tuple[str, ...]:
    """A 0 or 1 for a cell of the grid."""
    return _in_half_blocks(_BITS[int(bit)].repeat(scale, axis=0).repeat(scale, axis=1), width, height)


@cache
def large_digit(digit: str, height: int) -> tuple[str, ...]:
    """The lines of a counter's digit, three or five high, with a gap on its left."""
    if height == 5:
        return _in_half_blocks(_TALL_DIGITS[int(digit)], 8, height)
    return tuple(f" {line[4 * int(digit) : 4 * int(digit) + 3]}" for line in _LINE_DIGITS)


def bar(height: float, lines: int) -> str:
    """The glyphs of a bar, from the bottom line up. Any height above zero shows."""
    eighths = max(round(height * 8), height > 0)
    return "".join(" ▁▂▃▄▅▆▇█"[max(0, min(8, eighths - 8 * line))] for line in range(lines))


def thin_line(rows: Sequence[int]) -> Iterator[tuple[int, int, str]]:
    """The cells of an unbroken line that enters column x in `rows[x]`, and leaves it in `rows[x + 1]`."""
    for x, (y, goal) in enumerate(pairwise(rows)):
        if goal == y:
            yield x, y, "─"
        else:
            leaving, arriving = "╮╰" if goal > y else "╯╭"
            yield from ((x, y, leaving), (x, goal, arriving))
            yield from ((x, between, "│") for between in range(min(y, goal) + 1, max(y, goal)))


def thick_line(halves: Sequence[int]) -> Iterator[tuple[int, int, str]]:
    """The cells of a line in half blocks. It is given like a thin line, but in half rows."""
    for x, (half, goal) in enumerate(pairwise(halves)):
        covered = range(half, goal, 1 if goal > half else -1) or [half]
        for y in {each // 2 for each in covered}:
            yield x, y, " ▀▄█"[(2 * y in covered) + 2 * (2 * y + 1 in covered)]
