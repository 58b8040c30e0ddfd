"""A run's shares of ones on a canvas. Half blocks give two pixels to a cell."""

from collections.abc import Sequence
from functools import cache
from itertools import product

import numpy as np

from binval_tui.picture.charts.layers import Shades
from binval_tui.picture.charts.pixels import (
    CODES,
    EMPTY,
    FIXATED,
    LEVELS,
    SOLID,
    Indices,
    border_colour,
    pixel_colours,
    shade_pixels,
)
from binval_tui.picture.charts.placed import PlacedChart
from binval_tui.picture.palette import Palette, Role, Tone
from binval_tui.tui.canvas import Canvas, Pen
from binval_tui.tui.drawing.areas import cells_of
from binval_tui.tui.drawing.glyphs import PIXELS_PER_LINE

# The glyph of each code, where colours cannot tell the codes apart: first those of the past, then those in grey.
_PLAIN_PIXELS = " ...::░░▒█ " + "     ....░"
_LEAST_BLOCK_COLUMNS = 2.5
# A cell's two pixels are packed into one number, `CODES * upper + lower`, which indexes the tables of glyphs and pens.
_SOLID_PAIR = CODES * SOLID + SOLID


def draw_shades(canvas: Canvas, placed: PlacedChart, shades: Shades) -> None:
    left, top, _, height = map(round, placed.area)
    pixels_per_line = 1 if canvas.is_plain else PIXELS_PER_LINE
    edge_places = top + np.arange(pixels_per_line * height + 1) / pixels_per_line
    y_edges = placed.y.value(edge_places)
    codes = shade_pixels(shades, placed.cell_edges, y_edges)
    upper_codes = codes[::pixels_per_line]
    lower_codes = codes[pixels_per_line - 1 :: pixels_per_line]
    border_columns = _border_columns(placed, shades)
    border_glyph, border_pen = _border_cell(canvas)
    pairs = CODES * upper_codes + lower_codes
    is_drawn = (upper_codes[:, 0] != EMPTY) | (lower_codes[:, 0] != EMPTY)  # for each line, told by its first cell
    for y, line in enumerate(pairs[is_drawn].tolist(), top):
        _put_pixels(canvas, left, y, line)
        for x in border_columns:
            if line[x - left] == _SOLID_PAIR:
                canvas.put_cells(x, y, border_glyph, [border_pen])


def draw_pixels(canvas: Canvas, codes: Indices) -> None:
    """Fill the canvas with these codes, of which there are one or two rows to a line."""
    pixels_per_line = len(codes) // canvas.height
    upper_codes = codes[::pixels_per_line]
    lower_codes = codes[pixels_per_line - 1 :: pixels_per_line]
    pairs = CODES * upper_codes + lower_codes
    for y, line in enumerate(pairs.tolist()):
        _put_pixels(canvas, 0, y, line)


def draw_shade_key(canvas: Canvas, x: int, y: int) -> None:
    """Draw the shades from no ones to all."""
    _put_pixels(canvas, x, y, [CODES * level + level for level in range(LEVELS)])


def _border_columns(placed: PlacedChart, shades: Shades) -> list[int]:
    """Return the last column of each block, unless the blocks are too narrow for borders."""
    left, _, width, _ = map(round, placed.area)
    if width * shades.block_length < _LEAST_BLOCK_COLUMNS * shades.n:
        return []
    last_positions = np.arange(shades.block_length, shades.n, shades.block_length)
    right_edges = placed.x.place(last_positions + 0.5)
    return cells_of(right_edges - 0.5, left, width)  # the cell whose middle lies just left of each edge


def _border_cell(canvas: Canvas) -> tuple[str, Pen]:
    if canvas.is_plain:
        return "│", canvas.pen(Tone.GOOD)
    return "▕", Pen(border_colour(canvas.palette), canvas.palette.roles[Role.FIXATED].paper)


def _put_pixels(canvas: Canvas, x: int, y: int, pairs: Sequence[int]) -> None:
    if canvas.is_plain:
        glyphs, pens = _plain_cells(canvas.palette)
    else:
        glyphs, pens = _half_blocks(canvas.palette)
    canvas.put_cells(x, y, [glyphs[pair] for pair in pairs], [pens[pair] for pair in pairs])


@cache
def _half_blocks(palette: Palette) -> tuple[list[str], list[Pen]]:
    """Return the glyph and the pen for each pair of codes."""
    pairs = list(product(pixel_colours(palette), repeat=2))
    glyphs = [" " if upper == lower else "▀" for upper, lower in pairs]
    pens = [Pen(upper, lower) for upper, lower in pairs]
    return glyphs, pens


@cache
def _plain_cells(palette: Palette) -> tuple[list[str], list[Pen]]:
    """Return the glyph and the pen for each pair of codes, of which only the upper one shows."""
    upper_codes = [upper for upper, _ in product(range(CODES), repeat=2)]
    pens = [Pen(palette.tones[_plain_tone(code)], palette.background) for code in upper_codes]
    return [_PLAIN_PIXELS[code] for code in upper_codes], pens


def _plain_tone(code: int) -> Tone:
    if code < FIXATED:
        return Tone.FLIP
    if code <= SOLID:
        return Tone.GOOD
    return Tone.FAINT
