"""Large digits and bars, made of block glyphs."""

from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np

_PIXELS = """
.##. ..#. ###. ###. #..# #### .##. #### .##. .##.
#..# .##. ...# ...# #..# #... #... ...# #..# #..#
#..# ..#. .##. .##. #### ###. ###. ..#. .##. .###
#..# ..#. #... ...# ...# ...# #..# .#.. #..# ...#
.##. .### #### ###. ...# ###. .##. .#.. .##. .##.
"""
_FONT = np.array([[pixel == "#" for pixel in line + " "] for line in _PIXELS.strip().split("\n")])
_SEGMENTS = (
    " _       _   _       _   _   _   _   _ ",
    "| |   |  _|  _| |_| |_  |_    | |_| |_|",
    "|_|   | |_   _|   |  _| |_|   | |_|  _|",
)


@cache
def large_digit(digit: str, width: int, height: int, scale: int) -> tuple[str, ...]:
    """Centred in a box of cells. A pixel is `scale` cells wide and `scale` half cells high."""
    pixels = _FONT[:, 5 * int(digit) : 5 * int(digit) + 4].repeat(scale, axis=0).repeat(scale, axis=1)
    box = np.zeros((2 * height, width), int)
    top, left = (2 * height - 5 * scale) // 2, (width - 4 * scale + 1) // 2
    box[top : top + 5 * scale, left : left + 4 * scale] = pixels
    return tuple("".join(" ▀▄█"[halves] for halves in line) for line in box[::2] + 2 * box[1::2])


def segment_digit(digit: str) -> tuple[str, ...]:
    """Three lines of ASCII."""
    return tuple(line[4 * int(digit) : 4 * int(digit) + 3] for line in _SEGMENTS)


def bar(height: float, lines: int) -> str:
    """Its glyphs from the bottom line up. Anything above zero shows."""
    eighths = max(round(height * 8), height > 0)
    return "".join(" ▁▂▃▄▅▆▇█"[max(0, min(8, eighths - 8 * line))] for line in range(lines))


def thin_line(points: Sequence[tuple[int, int]]) -> Iterator[tuple[int, int, str]]:
    """The cells of an unbroken line through these, from left to right, with y downwards."""
    xs, ys = zip(*points, strict=True)
    y = ys[0]
    for x in range(xs[0], xs[-1] + 1):
        goal = round(np.interp(x + 0.5, xs, ys))
        if goal == y:
            yield x, y, "─"
        else:
            leaving, arriving = "╮╰" if goal > y else "╯╭"
            yield from ((x, y, leaving), (x, goal, arriving))
            yield from ((x, between, "│") for between in range(min(y, goal) + 1, max(y, goal)))
        y = goal
