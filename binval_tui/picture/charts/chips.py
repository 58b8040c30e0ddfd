"""Marks as inverted chips, which keep clear of each other."""

from collections.abc import Sequence
from itertools import chain, product

import numpy as np

from binval_tui.picture.charts.layers import Chart, Dots
from binval_tui.picture.charts.lettering import Lettering, Words
from binval_tui.picture.layout.area import Area

_COLUMNS_FOR_A_WIDE_CHIP = 9  # chips are wide if the chart has this many columns for each mark
_KEY_GAP = 2  # characters
_LARGE_CHIP = 1.35  # lines, in a file
_PITCH = 1.05  # lines, from a lifted chip to the one over it
_ASIDES = (0, -0.3, 0.3)  # lines, that a lifted chip may stand beside its point
_CLOSEST = 0.9  # the least distance between the middles of two chips, as a share of a chip's side


def layers_of(chart: Chart) -> list[Dots]:
    """Return the layers whose dots are drawn as chips, except those without a dot."""
    marks = (layer for layer in chart.layers if isinstance(layer, Dots) and (layer.is_lifted or layer.is_chip))
    return [dots for dots in marks if np.size(dots.xs)]


def are_wide(marks: int, frame: Area) -> bool:
    """Tell whether this many chips have room for a space on either side of their glyphs."""
    return _COLUMNS_FOR_A_WIDE_CHIP * marks <= frame.width


def put_key(lettering: Lettering, kinds: Sequence[Dots], line: Area) -> float:
    """Name each kind of chip in this line, from the right, as far as there is room. Returns where the key starts."""
    surface = lettering.surface
    end = line.x + line.width
    for dots in kinds:
        chip = Words(0, line.y, f" {dots.glyph} ", dots.tone, is_chip=True)
        name = Words(end - surface.text_width(dots.name), line.y, dots.name, dots.tone)
        start = name.x - surface.character - surface.width_of(chip)
        if start >= line.x:
            lettering.put_anyway(chip._replace(x=start))
            lettering.put_anyway(name)
            end = start - _KEY_GAP * surface.character
    return end


def put_on_points(lettering: Lettering, marks: Sequence[Words], frame: Area) -> None:
    """Put a large chip on the point of each mark, or else beside the chip that is there already."""
    surface = lettering.surface
    side = 1 if surface.has_cells else _LARGE_CHIP * surface.line
    chips: list[Words] = []
    for mark in marks:
        chip = mark._replace(x=mark.x - side / 2, y=mark.y - surface.line / 2, is_chip=True, chip_lines=_LARGE_CHIP)
        neighbours = [other.x for other in chips if abs(other.y - chip.y) < side]
        overlapped = [x for x in neighbours if abs(x - chip.x) < side]
        places = [chip.x]
        for x in overlapped:
            places += [x - side, x + side]
        free = [x for x in places if all(abs(x - other) > _CLOSEST * side for other in neighbours)]
        if free:
            nearest = min(free, key=lambda x: abs(x - chip.x))
            chips.append(chip._replace(x=nearest))
    for chip in chips:
        lettering.put_anyway(chip)
    if surface.has_cells:
        for chip in chips:
            _widen(lettering, chip, frame)


def _widen(lettering: Lettering, chip: Words, frame: Area) -> None:
    """Give a chip the cells on both its sides, if they hold nothing."""
    sides = [chip._replace(x=chip.x + step, text=" ") for step in (-1, 1)]
    are_inside = all(frame.x <= side.x < frame.x + frame.width for side in sides)
    if are_inside and all(lettering.is_free(side, margin=0) for side in sides):
        for side in sides:
            lettering.put_anyway(side)


def put_chip(lettering: Lettering, dots: Dots, x: int, y: int, frame: Area, *, is_wide: bool) -> None:
    """Put a chip above this terminal cell, with free cells all round. Short of room, it is narrow and may touch."""
    ys = range(y - 1, round(frame.y) - 2, -1)  # up to the line over the frame
    texts = [dots.glyph]
    if is_wide:
        texts.insert(0, f" {dots.glyph} ")
    chips = [
        Words(max(frame.x, x - len(text) // 2), chip_y, text, dots.tone, is_chip=True)
        for text, chip_y in product(texts, ys)
    ]
    alone = (chip for chip in chips if _stands_alone(lettering, chip, frame))
    spaced = (chip for chip in chips if lettering.is_free(chip, margin=1))
    touching = (chip for chip in chips if chip.text == dots.glyph and lettering.is_free(chip, margin=0))
    chip = next(chain(alone, spaced, touching), None)
    if chip:
        lettering.put_anyway(chip)
    elif dots.is_vital:
        lettering.put_anyway(Words(x, y, dots.glyph, dots.tone, is_chip=True))


def lift(lettering: Lettering, mark: Words, frame: Area, *, is_vital: bool) -> None:
    """In a file, put a chip in the first free line over the point of this mark."""
    line = lettering.surface.line
    chip = mark._replace(x=mark.x - line / 2, y=mark.y - line / 2, is_chip=True)
    lowest = chip.y - line / 2 - lettering.surface.axis_gap
    for y in np.arange(lowest, frame.y - 1.5 * line, -_PITCH * line).tolist():
        for aside in _ASIDES:
            if lettering.put(chip._replace(x=chip.x + aside * line, y=y), margin=0):
                return
    if is_vital:
        lettering.put_anyway(chip)


def _stands_alone(lettering: Lettering, chip: Words, frame: Area) -> bool:
    """Are the cells on all four sides of a chip free? A chip that touches a bar or chip would seem part of it."""
    if chip.y < frame.y or not lettering.is_free(chip, margin=1):
        return False
    return all(lettering.is_free(chip._replace(y=y), margin=0) for y in (chip.y - 1, chip.y + 1))
