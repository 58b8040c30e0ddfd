"""Thin lines in braille dots, of which a cell has two across and four down, and their form in ASCII."""

from collections.abc import Iterator

import numpy as np

from binval_tui.picture.charts.layers import Reals
from binval_tui.picture.layout.area import Area

_DOTS_ACROSS = 2
_DOTS_DOWN = 4
_DOTTED_PITCH = 4  # dots from one to the next, in a dotted line
_BLANK_CODE_POINT = 0x2800
_DOT_BITS = np.array([[1, 8], [2, 16], [4, 32], [64, 128]])  # by row and column
_ASCII_BY_ROW = "'--."


def line_cells(xs: Reals, ys: Reals, frame: Area, *, is_dotted: bool = False) -> Iterator[tuple[int, int, str]]:
    """Yield the cells of a line through these places, each with its glyph. The line stays within the frame."""
    left, top, width, height = map(round, frame)
    pitch = _DOTTED_PITCH if is_dotted else 1
    dot_xs, dot_ys = _sample_points(_DOTS_ACROSS * (xs - left), _DOTS_DOWN * (ys - top), pitch)
    dot_columns = dot_xs.astype(int).clip(0, _DOTS_ACROSS * width - 1)
    dot_rows = dot_ys.astype(int).clip(0, _DOTS_DOWN * height - 1)
    cell_xs, columns_in_cell = np.divmod(dot_columns, _DOTS_ACROSS)
    cell_ys, rows_in_cell = np.divmod(dot_rows, _DOTS_DOWN)
    patterns = np.zeros((height, width), int)
    np.bitwise_or.at(patterns, (cell_ys, cell_xs), _DOT_BITS[rows_in_cell, columns_in_cell])
    for y, x in np.argwhere(patterns).tolist():
        yield left + x, top + y, chr(_BLANK_CODE_POINT + patterns[y, x])


def _sample_points(xs: Reals, ys: Reals, pitch: int) -> tuple[Reals, Reals]:
    """Return points along a line, `pitch` apart as measured on the axis along which the line moves faster."""
    lengths = np.maximum(np.abs(np.diff(xs)), np.abs(np.diff(ys)))
    distances = np.append(0, np.cumsum(lengths))
    sampled_distances = np.append(np.arange(0, distances[-1], pitch), distances[-1])
    return np.interp(sampled_distances, distances, xs), np.interp(sampled_distances, distances, ys)


def without_braille(glyph: str) -> str:
    """Return the ASCII character that looks most like this piece of a line."""
    pattern = ord(glyph) - _BLANK_CODE_POINT
    dots = _DOT_BITS & pattern
    rows_with_dots = np.flatnonzero(dots.any(axis=1))
    if len(rows_with_dots) == _DOTS_DOWN:
        return "|"
    return _ASCII_BY_ROW[round(rows_with_dots.mean())]
