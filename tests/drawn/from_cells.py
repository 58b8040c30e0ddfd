"""Cells as a drawing. Blocks and braille cover their part of a cell, and any other glyph is a spot in its middle."""

import re

import numpy as np

from binval_tui.picture.palette import PALETTES, Theme
from tests.drawn.drawing import Drawing, Word

WIDTH = 8  # of a cell, in pixels
HEIGHT = 8
LOWER_EIGHTHS = " ▁▂▃▄▅▆▇█"
LEFT_EIGHTHS = " ▏▎▍▌▋▊▉█"
QUARTERS = " ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█"  # the bits of an index are the quarters, in reading order
QUARTER_BITS = np.array([[1, 2], [4, 8]])
BRAILLE = range(0x2800, 0x2900)
BRAILLE_BITS = np.array([[1, 8], [2, 16], [4, 32], [64, 128]])
WORD = re.compile(r"[^\s\u2500-\u259f\u2800-\u28ff]+")  # lines, blocks and braille end a word


def drawing_of_cells(lines):
    pixels = np.zeros((HEIGHT * len(lines), WIDTH * len(lines[0]), 3), np.uint8)
    for y, line in enumerate(lines):
        for x, cell in enumerate(line):
            patch = pixels[HEIGHT * y : HEIGHT * (y + 1), WIDTH * x : WIDTH * (x + 1)]
            patch[:] = list(bytes.fromhex(cell.paper[1:]))
            patch[ink_of(cell.glyph)] = list(bytes.fromhex(cell.ink[1:]))
    # A tick may be off by half a cell, and so may the thing that is measured against it.
    return Drawing(pixels, list(words_in(lines)), PALETTES[Theme.DARK], x_slack=1.25 * WIDTH, y_slack=1.25 * HEIGHT)


def words_in(lines):
    for y, line in enumerate(lines):
        for match in WORD.finditer("".join(cell.glyph for cell in line)):
            yield Word(match[0], WIDTH * match.start(), WIDTH * match.end(), HEIGHT * (y + 0.5))


def ink_of(glyph):
    """Tell for each pixel of a cell whether the glyph covers it."""
    if ord(glyph) in BRAILLE:
        return stretched(BRAILLE_BITS & (ord(glyph) - BRAILLE.start))
    if glyph in QUARTERS:
        return stretched(QUARTER_BITS & QUARTERS.index(glyph))
    ink = np.zeros((HEIGHT, WIDTH), bool)
    if glyph in LOWER_EIGHTHS:
        ink[-LOWER_EIGHTHS.index(glyph) :] = True
    elif glyph in LEFT_EIGHTHS:
        ink[:, : LEFT_EIGHTHS.index(glyph)] = True
    elif glyph == "▔":
        ink[0] = True
    elif glyph == "▕":
        ink[:, -1] = True
    else:
        ink[2:-2, 2:-2] = True
    return ink


def stretched(parts):
    rows, columns = parts.shape
    return (parts > 0).repeat(HEIGHT // rows, axis=0).repeat(WIDTH // columns, axis=1)
